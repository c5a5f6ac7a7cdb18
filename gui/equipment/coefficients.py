"""Which coefficients a reference's equation has, so that its form shows those and no others."""

from engine.equipment import Reference
from engine.problems import Problem
from engine.subranges import SUBRANGES

_CVD = ("R0", "A", "B", "C")
_POWERS = tuple(f"c{power}" for power in range(10))
_LEAST_POWERS = 2
ITS90_NAMES = tuple(sorted({name for subrange in SUBRANGES.values() for name in subrange.coefficient_names}))
# The c1 to c5 of the cold subranges share their fields with a polynomial's.
ALL_NAMES = (*(name for name in ITS90_NAMES if name not in _POWERS), *_CVD, *_POWERS)


def needed_names(reference: Reference, key: str) -> tuple[str, ...]:
    """The names that `coefficients` or `coefficients_below` must have. A polynomial has its degree so far."""
    if reference.fit == "its90":
        subrange = reference.subrange if key == "coefficients" else reference.subrange_below
        return tuple(SUBRANGES[subrange].coefficient_names) if subrange else ()
    if key != "coefficients":
        return ()
    if reference.fit == "cvd":
        return _CVD
    given = [power + 1 for power, name in enumerate(_POWERS) if name in reference.coefficients]
    return _POWERS[: max([_LEAST_POWERS, *given])]


def offered_names(reference: Reference, key: str) -> tuple[str, ...]:
    """Those, and for a polynomial the next power."""
    names = needed_names(reference, key)
    return _POWERS[: len(names) + 1] if names and reference.fit == "polynomial" else names


def with_own_coefficients(reference: Reference) -> Reference:
    """Without those of an equation that was chosen before. There must be all of them, or none yet."""
    changes = {}
    for key in ("coefficients", "coefficients_below"):
        names = needed_names(reference, key)
        own = changes[key] = {name: value for name, value in getattr(reference, key).items() if name in names}
        # C acts only below 0 °C, so a certificate for higher temperatures has none.
        if "R0" in own and not (reference.range_C and reference.range_C[0] < 0):
            own.setdefault("C", 0.0)
        missing = [name for name in names if name not in own]
        if missing and (own or key == "coefficients_below"):
            raise Problem("field.needed").at(key=f"{key}.{missing[0]}")
    if reference.fit == "its90":
        return reference.changed(**changes)
    return reference.changed(**changes, subrange_below=None)

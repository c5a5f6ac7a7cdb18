"""The sizes that a job's figures can have. One beyond them is in the wrong unit, or mistyped.

The spans are far wider than any real equipment needs. They also keep every square and quotient finite.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from engine.job import Job
from engine.labels import reported_readings
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.quantity import Quantity
from engine.record import Record

_LARGEST, _SMALLEST = 1e12, 1e-30

# The first entry that ends a key gives its span. Zero is left to the job's own types to allow or refuse.
_SPANS: dict[str, tuple[float, float]] = {
    "ratio": (1e-7, 1e5),
    "resistance_ohm": (1e-4, 1e5),
    "rtpw_ohm": (1e-2, 1e5),
    "nominal_ohm": (1e-2, 1e5),
    "leads_ohm": (0.0, 100.0),
    "_ohm": (0.0, 10.0),
    "_Mohm": (1e-3, 1e9),
    "_V": (0.1, 1e4),
    "duration_h": (1e-2, 1e4),
    "resolution_C": (1e-6, 10.0),
    "current_mA": (5e-3, 100.0),
    "current_relative": (0.0, 0.1),
    "_relative": (0.0, 0.01),
    "bridge.calibration": (0.0, 0.01),
    "bridge.drift": (0.0, 0.01),
    "bridge.resolution": (0.0, 0.01),
    "coefficient_per_K": (-1e-3, 1e-3),
    "coefficients": (-0.5, 0.5),
    "coefficients_below": (-0.5, 0.5),
    "calibrated_at_C": (0.0, 60.0),
    "bath_C": (0.0, 60.0),
    "ambient_C": (-50.0, 70.0),
    "humidity_percent": (0.0, 100.0),
    "depth_m": (0.0, 1.0),
    "_mm": (1.0, 1e4),
    "pressure_Pa": (0.0, 1e6),
    "_permil": (-1e3, 1e3),
    "fraction": (0.0, 0.01),
    "slope_K": (-1e5, 1e5),
    "temperature_K": (1.0, 2e3),
    "U_mK": (1e-3, 1e4),
    "_mK": (-1e4, 1e4),
    "_C": (-2e3, 2e3),
}
_WORST_RELATIVE = 0.01  # the uncertainty of a standard resistor or of a point's temperature in kelvin
_COVERAGE_FACTOR = (1.0, 20.0)  # Student's t for one degree of freedom is 13.97
# Metals freeze under about an atmosphere of gas, so a lower figure is in kPa, hPa or bar.
_FREEZING_PRESSURE_PA = (1e4, 1e6)
_READING_NUMBERS = ("ratio", "resistance_ohm", "current_mA", "t90_C", "U_mK", "U_ohm", "indication_C")


@lru_cache(maxsize=1024)
def span_of(key: str) -> tuple[float, float]:
    """The lowest and the highest value that a job key can have, in the unit of its suffix."""
    return next((span for ending, span in _SPANS.items() if key.endswith(ending)), (-_LARGEST, _LARGEST))


def check_size(value: float | None, span: tuple[float, float], **place: Any) -> None:
    """Raise, naming the place, if a value other than zero lies outside the span."""
    low, high = span
    if value and not low <= value <= high:
        raise Problem("job.wrong_size", given=value, low=low, high=high).at(**place)
    if value and abs(value) < _SMALLEST:
        raise Problem("job.vanishing", given=value).at(**place)


def _numbers(value: Any, key: str, kind: str) -> Iterator[tuple[float | None, tuple[float, float], str]]:
    """Each number with its span and key. `kind` is the key without indices and a mapping's own names."""
    if isinstance(value, float):
        # A laboratory may set a limit so wide that its check never fails.
        yield value, span_of("" if kind.startswith("limits.") else kind), key
    elif isinstance(value, Quantity):
        low, high = span_of(kind)
        yield value.value, (low, high), key
        yield value.quoted, (0.0, _WORST_RELATIVE * value.value if low > 0 else high), key
        yield value.k, _COVERAGE_FACTOR, f"{key}.k"
    elif isinstance(value, Record):
        # The coefficients of other fits have units, and `engine.stated_curves` judges them.
        explicit = vars(value).get("fit", "its90") != "its90"
        for name, part in vars(value).items():
            if part:
                own_kind = "" if explicit and name == "coefficients" else f"{kind}.{name}"
                yield from _numbers(part, f"{key}.{name}", own_kind)
    elif isinstance(value, dict | tuple):
        for label, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _numbers(part, f"{key}.{label}", kind)


def check_magnitudes(job: Job) -> None:
    """Raise at the first figure in use that no thermometer or equipment could have."""
    for name, part in job:
        if name != "readings":
            for value, span, key in _numbers(part, name, name):
                if value:
                    check_size(value, span, key=key)
    for name, cell in job.cells.items():
        if cell.pressure_Pa and name in FIXED_POINTS and FIXED_POINTS[name].state == "freezing":
            check_size(cell.pressure_Pa.value, _FREEZING_PRESSURE_PA, key=f"cells.{name}.pressure_Pa")
    spans = {name: span_of(name) for name in _READING_NUMBERS}
    for index, reading in reported_readings(job):
        for name, span in spans.items():
            if value := getattr(reading, name):
                check_size(value, span, reading=index)

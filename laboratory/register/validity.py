"""What is refused when a standard's certificate is entered or imported."""

from typing import Any

from engine.cells.references import certified_curve
from engine.equipment import Reference, Standard
from engine.job import Job
from engine.magnitudes import check_magnitudes
from engine.problems import Problem
from engine.stated_curves import looks_like_cvd


def check_dates(standard: Standard) -> None:
    """Raise if it is due before it was calibrated."""
    if standard.calibrated and standard.due and standard.due < standard.calibrated:
        raise Problem("laboratory.due_before_calibration").at(key="due")


def _check_coefficients(reference: Reference) -> None:
    try:
        if reference.fit != "its90":
            certified_curve(reference)
        elif looks_like_cvd(reference.coefficients):
            raise Problem("job.cvd_as_its90")
    except Problem as problem:
        raise problem.at(key="fit") from None


def check_standard(kind: str, standard: Standard, point: str) -> None:
    """Raise for what a job would refuse days later, such as a depth in millimetres where metres are asked."""
    check_dates(standard)
    if isinstance(standard, Reference) and standard.coefficients:
        _check_coefficients(standard)
    places: dict[str, tuple[str, Any]] = {
        "cell": (f"cells.{point}.", {point: standard}),
        "reference": ("references.0.", (standard,)),
    }
    prefix, held = places.get(kind, (f"{kind}.", standard))
    place = prefix.partition(".")[0]
    try:
        if place in Job.model_fields:
            check_magnitudes(Job().model_copy(update={place: held}))
    except Problem as problem:
        key = problem.place.key.removeprefix(prefix)
        raise Problem(problem.code, **problem.message.values).at(key=key) from None

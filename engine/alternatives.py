"""The fits that a job could have, side by side."""

from dataclasses import dataclass
from typing import Any

from engine.compute import compute
from engine.job import UNIT, Job
from engine.methods import method_of, uses
from engine.problems import Problem
from engine.result import FitResult


@dataclass(frozen=True)
class Alternative:
    """One kind of fit, as it would come out for the job."""

    changes: dict[str, Any]  # `job.changed(**changes)` chooses it: `fit`, and `subranges` or `degree`
    chosen: bool
    fits: tuple[FitResult, ...] = ()  # at the working current
    problem: Problem | None = None  # why it cannot be fitted

    @property
    def max_residual_mK(self) -> float:
        """The size of the largest residual of any of its curves."""
        return max((fit.max_residual_mK for fit in self.fits), default=0.0)

    @property
    def max_U_mK(self) -> float | None:
        """The largest expanded uncertainty of any of its curves."""
        return max((max(fit.uncertainty.U_mK) for fit in self.fits if fit.uncertainty), default=None)


def _candidates(job: Job) -> list[dict[str, Any]]:
    subranges = method_of(job).subrange_choices(job)
    degrees = sorted({2, 3, 4, job.degree})
    return [
        *({"fit": "its90", "subranges": each} for each in subranges if len(set(each)) == len(each)),
        {"fit": "cvd"},
        *({"fit": "polynomial", "degree": degree} for degree in degrees),
    ]


def _tried(job: Job, changes: dict[str, Any]) -> Alternative:
    chosen = all(getattr(job, key) == value for key, value in changes.items())
    try:
        fits = compute(job.model_copy(update={**changes, "conformity": None})).fits
    except Problem as problem:
        return Alternative(changes, chosen, problem=problem)
    return Alternative(changes, chosen, tuple(fit for fit in fits if fit.current_mA == fits[-1].current_mA))


def alternatives(job: Job) -> list[Alternative]:
    """ITS-90 in one range and split at zero, Callendar-Van Dusen and polynomials, weighted as the job is."""
    tried = [_tried(job, changes) for changes in _candidates(job) if uses(job, "fit", UNIT)]
    # A split at zero is worth showing only where there are points on both sides.
    return [each for each in tried if each.chosen or each.fits or len(each.changes.get("subranges", ())) < 2]

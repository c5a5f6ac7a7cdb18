"""Computes simulated jobs, and counts how often U covers the truth and how often a fault is noticed."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from engine.calibration import annex_table
from engine.compute import compute
from engine.job import Job
from engine.problems import Problem
from tests.simulation import baths, fixed_points, options, pairs


class Method(NamedTuple):
    simulate: Callable
    faults: tuple
    options: dict


METHODS = {
    "fixed-points": Method(fixed_points.simulate, fixed_points.FAULTS, options.AT_FIXED_POINTS),
    "comparison": Method(baths.simulate, baths.FAULTS, options.IN_BATHS),
    "least-squares": Method(pairs.simulate, pairs.FAULTS, {}),
    "indicator": Method(baths.simulate_indicator, baths.INDICATOR_FAULTS, options.WITH_AN_INDICATOR),
}


@dataclass
class Outcome:
    """One job. A trial is a point or a row of the table: its true error and its unrounded U, in mK."""

    points: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    failed: frozenset = frozenset()
    refused: str = ""

    @property
    def worst(self):
        """The largest error, in units of its own U."""
        return max(abs(error) / U for error, U in self.points + self.rows)


@lru_cache(maxsize=1000)
def outcome(method, seed, fault=None, edition=None, option=None):
    simulated = METHODS[method].simulate(seed, fault, option and METHODS[method].options[option])
    try:
        result = compute(Job.parse(simulated.job).under_edition(edition))
    except Problem as problem:
        return Outcome(refused=problem.code)
    rows = [
        (simulated.curve_error_mK(row.t90_C, row.resistance_ohm, fit.current_mA), row.U_mK)
        for fit in result.fits
        for row in annex_table(fit)
    ]
    points = [(simulated.point_error_mK(point), point.budget.U_mK) for point in result.points]
    points, rows = ([trial for trial in trials if trial[0] is not None] for trials in (points, rows))
    return Outcome(points, rows, frozenset(check.name for check in result.failed_checks))


def covered(trials):
    """The share of trials whose truth lies within U."""
    return sum(abs(error) <= U for error, U in trials) / len(trials)


@dataclass
class Coverage:
    """Of sound jobs. A job with a failed check counts too, since a signer can accept the check."""

    jobs: int
    points: list
    rows: list
    alarms: Counter  # jobs by failed check, or by the code of the refusal


def coverage(method, seeds, edition=None, option=None):
    outcomes = [outcome(method, seed, edition=edition, option=option) for seed in seeds]
    return Coverage(
        jobs=len(outcomes),
        points=[trial for each in outcomes for trial in each.points],
        rows=[trial for each in outcomes for trial in each.rows],
        alarms=Counter(
            name for each in outcomes for name in ([each.refused] if each.refused else each.failed)
        ),
    )


@dataclass
class Detection:
    """Of jobs with one fault. `missed` holds the seeds, each with its worst error in U and in mK."""

    noticed: Counter = field(default_factory=Counter)
    harmless: int = 0
    missed: dict = field(default_factory=dict)


def detection(method, fault, seeds, edition=None):
    """A fault is noticed if the job is refused, or fails a check that the same seed passes without it."""
    found = Detection()
    for seed in seeds:
        sound, faulty = outcome(method, seed, None, edition), outcome(method, seed, fault, edition)
        if by := faulty.refused or min(faulty.failed - sound.failed, default=""):
            found.noticed[by] += 1
        elif faulty.worst > 2 and faulty.worst > sound.worst + 1:
            found.missed[seed] = (faulty.worst, max(abs(error) for error, _U in faulty.points + faulty.rows))
        else:
            found.harmless += 1
    return found

"""Whether an indicator's readings agree with one another."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from engine.budget import shared_mK
from engine.comparison.baths import MeasuredBath
from engine.evaluation import caution, verdict
from engine.fits.covariance import least_squares_solver
from engine.fits.least_squares import distinct_count
from engine.indicator.visits import indicator_visits
from engine.job import UNIT, Job
from engine.labels import reported_readings, set_point_C
from engine.result import Check, PointResult, Result

# Indications at one point that lie further apart than both of these, plus the bath's movement, hold a slip.
_MOST_SCATTER_DIGITS, _MOST_SCATTER_K = 5, 0.1
_DEGREE = 2
_TIMES_U = 3.0


def _scatter(job: Job, baths: Sequence[MeasuredBath]) -> Iterator[Check]:
    allowed_K = max(_MOST_SCATTER_DIGITS * (job.thermometer.resolution_C or 0.0), _MOST_SCATTER_K)
    spans = [
        (
            max(values) - min(values),
            allowed_K + 2 * (each.judgement.stability_limit_mK or 0.0) / 1e3,
            each.sequence.point,
        )
        for each in baths
        if len(values := each.sequence.values(UNIT)) > 1
    ]
    if spans:
        size_K, limit_K, point = max(spans, key=lambda span: span[0] / span[1])
        yield verdict(
            "indication_scatter",
            round(size_K - limit_K, 9) <= 0,
            t_C=set_point_C(point),
            size_K=size_K,
            limit_K=limit_K,
        )
    if single := [set_point_C(each.sequence.point) for each in baths if len(each.sequence.values(UNIT)) == 1]:
        yield caution("single_indication", points=single)


def _at_zero(job: Job) -> Iterator[Check]:
    """As for a resistance, with one digit more for the display's rounding."""
    visits, digit_mK = indicator_visits(job), 1e3 * (job.thermometer.resolution_C or 0.0)
    if spans := [
        (max(read) - min(read), each.point) for each in visits if len(read := each.indications_C.values()) > 1
    ]:
        size_mK, limit_mK = round(1e3 * max(spans)[0], 6), job.limits.tpw_agreement_mK + digit_mK
        yield verdict(
            "indication_agreement",
            size_mK <= limit_mK,
            point=max(spans)[1],
            size_mK=size_mK,
            limit_mK=limit_mK,
        )
    if len(errors_C := [each.error_C for each in visits]) > 1:
        size_mK, limit_mK = (
            round(1e3 * (max(errors_C) - min(errors_C)), 6),
            job.limits.unit_change_mK + digit_mK,
        )
        yield verdict("indicator_stability", size_mK <= limit_mK, size_mK=size_mK, limit_mK=limit_mK)


def reading_checks(job: Job, baths: Sequence[MeasuredBath]) -> list[Check]:
    """Whether the indications at each point agree with one another."""
    return [*_scatter(job, baths), *_at_zero(job)]


def _smoothness(points: Sequence[PointResult]) -> Iterator[Check]:
    """Where all errors but one lie on a parabola within their U, that one must not lie far from it."""
    rows = [
        (
            each.t90_C,
            1e3 * (each.error_C or 0.0),
            budget.U_mK,
            math.sqrt(max(budget.u_mK**2 - shared_mK(budget) ** 2, 0)),
        )
        for each in points
        if (budget := each.budget)
    ]
    t_C, errors_mK, U_mK, own_mK = np.array(rows).T
    design, judged = np.vander(t_C, _DEGREE + 1), []
    for index in range(len(rows)):
        others = np.arange(len(rows)) != index
        if distinct_count(t_C[others]) > _DEGREE + 1:
            weights = design @ least_squares_solver(design[others])
            misses_mK = np.abs(errors_mK - weights @ errors_mK[others])
            if (misses_mK <= U_mK)[others].all():
                expected_mK = math.hypot(
                    *weights[index] * np.maximum(own_mK[others], misses_mK[others].max())
                )
                judged.append((float(misses_mK[index]), _TIMES_U * (float(U_mK[index]) + expected_mK), index))
    if judged:
        size_mK, limit_mK, index = max(judged, key=lambda each: each[0] / each[1])
        yield verdict(
            "smooth_errors", size_mK <= limit_mK, t_C=float(t_C[index]), size_mK=size_mK, limit_mK=limit_mK
        )


def _found_without_references(job: Job) -> Iterator[Check]:
    """The bath may have stood elsewhere when the references were read on another stay at that set point."""
    alone_C = []
    for t_C, run in groupby(reported_readings(job), key=lambda pair: set_point_C(pair[1].point)):
        stay = [reading for _index, reading in run]
        if all(each.thermometer == UNIT for each in stay) and any(each.stage == "as-found" for each in stay):
            alone_C.append(t_C)
    if points := [t_C for t_C in dict.fromkeys(alone_C) if t_C is not None]:
        yield caution("as_found_without_references", points=points)


def indicator_checks(job: Job, baths: Sequence[MeasuredBath], result: Result) -> Iterator[Check]:
    """Those that a comparison of resistances does not have."""
    yield from reading_checks(job, baths)
    yield from _smoothness(result.points)
    for used in baths[0].references:
        if len(used.tpw_values_ohm) == 1:
            yield caution("reference_read_once", id=used.reference.id)
    if job.thermometer.adjustment and not result.before_adjustment:
        yield verdict("before_adjustment", False)
    yield from _found_without_references(job)

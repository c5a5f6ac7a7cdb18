"""From a result to its certificate, in which every figure is rounded once."""

from collections import Counter
from dataclasses import replace
from decimal import ROUND_CEILING, Decimal

from engine.curves import Curve, CvdCurve
from engine.editions import edition_of
from engine.job import Job
from engine.result import FitResult, Result
from engine.rounding import printed_coefficients, printed_rtpw_ohm, round_uncertainty, significant
from engine.subranges import SUBRANGES
from reports.certificate.budgets import printed_budgets
from reports.certificate.digits import as_given, as_given_or_none, to_places
from reports.certificate.figures import figures
from reports.certificate.interpolation import printed_tables
from reports.certificate.model import Certificate, PrintedFit, PrintedPoint, PrintedResidual, UncertaintyCurve
from reports.certificate.points import (
    difference_places,
    point_label,
    printed_conformity,
    printed_point,
    printed_visits,
    rtpw_places,
)
from reports.certificate.printed_findings import (
    printed_drift,
    printed_immersion,
    printed_purity,
    printed_self_heating,
    printed_stage,
)
from reports.letterhead import Issue, Letterhead
from reports.wording.phrases import Text, Voice, finding, say
from reports.wording.terms import FITS, subrange_ends


def build_certificate(
    job: Job, result: Result, issue: Issue, letterhead: Letterhead, *, budget_inputs: bool = True
) -> Certificate:
    """Everything that the job's documents print, under the edition of its result.

    Without `budget_inputs` it is quicker and has the same `figures`, but cannot be printed.
    """
    has_scope = bool(letterhead.accreditation_number or letterhead.accreditation_mark)
    points = tuple(printed_point(point, result, has_scope) for point in result.points)
    fits = tuple(_fit(fit, result, points, has_scope) for fit in result.fits)
    budgets = printed_budgets(result.points, points, inputs=budget_inputs)
    hysteresis = [
        source.u_mK for budget in budgets for source in budget.sources if source.key == "hysteresis"
    ]
    divided = [
        (visit.point, visit.tpw_visit > index)
        for index, visit in enumerate(result.visits)
        if visit.tpw_visit is not None
    ]
    ohm_places, mK_places = rtpw_places(points), difference_places(points)
    divisors_ohm = [point.resistance_ohm / point.W for point in result.points if point.W]
    certificate = Certificate(
        job=job,
        edition=edition_of(result),
        issue=issue,
        letterhead=letterhead,
        voice=Voice.of(job.presentation.language or letterhead.language, letterhead.decimal_sign),
        accredited=has_scope and not all(point.outside_scope for point in points),
        points=points,
        tpw_visits=printed_visits(result, points),
        fits=fits,
        budgets=budgets,
        tables=printed_tables(job, result.fits, fits, has_scope),
        conformity=printed_conformity(result.conformity, result, points) if result.conformity else None,
        immersion=printed_immersion(result.immersion, result.points) if result.immersion else None,
        hysteresis_mK=max(hysteresis, default=None) or None,
        failed_checks=tuple(finding(check.message) for check in result.failed_checks),
        without_tpw_after=tuple(dict.fromkeys(name for name, followed in divided if not followed)),
        averaged_points=tuple(
            name for name, count in Counter(name for name, _ in divided).items() if count > 1
        ),
        rtpw_of_results_ohm=to_places(divisors_ohm[0], ohm_places) if divisors_ohm else None,
        corrections=_corrections(result),
        currents_mA=tuple(as_given(current) for current in result.currents_mA if current),
        purity=tuple(map(printed_purity, result.purity)),
        stages=tuple(
            printed_stage(each, ohm_places=ohm_places, mK_places=mK_places) for each in result.stages
        ),
        self_heating=tuple(printed_self_heating(each, mK_places) for each in result.self_heating),
        drift=printed_drift(result.drift, job.thermometer.previous, ohm_places) if result.drift else None,
        before_adjustment=tuple(printed_point(each, result, has_scope) for each in result.before_adjustment),
    )
    return replace(certificate, figures_by_key=figures(certificate))


def _corrections(result: Result) -> dict[str, tuple[str, ...]]:
    """The ice bath is left out, since the method's description explains that conversion."""
    return {
        source: tuple(dict.fromkeys(each.point for each in result.visits if each.corrections_mK.get(source)))
        for source in result.corrections_applied
        if source != "ice_bath"
    }


def _printed_t90(t90_C: float, result: Result, points: tuple[PrintedPoint, ...]) -> Decimal:
    """A temperature as the table of points prints it, if it is one of theirs."""
    for point, printed in zip(result.points, points, strict=True):
        if abs(point.t90_C - t90_C) < 1e-9:
            return printed.t90_C
    return as_given(float(to_places(t90_C, 4)))


def subrange_label(subrange: str) -> Text:
    """A subrange by its end points, such as TPW – Sn."""
    low, high = subrange_ends(subrange)
    return say("{low:point} – {high:point}", low=low, high=high)


def _readout_below(fit: FitResult) -> dict[str, Decimal]:
    below = fit.readout_below
    if below is None:
        return {}
    subrange = SUBRANGES[below.subrange]
    return {subrange.readout_name(name): value for name, value in printed_coefficients(below).items()}


def _callendar(curve: Curve, coefficients: dict[str, Decimal]) -> dict[str, Decimal]:
    digits = max(len(value.as_tuple().digits) for value in coefficients.values())
    constants = curve.alpha_delta_beta if isinstance(curve, CvdCurve) else {}
    return {name: significant(value, digits + 1) for name, value in constants.items()}


def _fit(fit: FitResult, result: Result, points: tuple[PrintedPoint, ...], has_scope: bool) -> PrintedFit:
    curve, spread, places = fit.curve, fit.uncertainty, difference_places(points)
    spread = spread if spread and spread.max_u_mK > 0 else None
    coefficients = printed_coefficients(curve)
    cmc_mK = max((cmc for cmc in spread.cmc_mK if cmc), default=None) if spread else None
    departure_mK = fit.readout_departure_mK
    return PrintedFit(
        kind=fit.kind,
        subrange=fit.subrange,
        name=subrange_label(fit.subrange) if fit.subrange else say(FITS[fit.kind]),
        current_mA=as_given_or_none(fit.current_mA),
        low_C=_printed_t90(curve.low_C, result, points),
        high_C=_printed_t90(curve.high_C, result, points),
        equation=curve.equation,
        rtpw_ohm=printed_rtpw_ohm(curve),
        coefficients=coefficients,
        readout_names={
            name: SUBRANGES[fit.subrange].readout_name(name) if fit.subrange else name
            for name in coefficients
        },
        callendar=_callendar(curve, coefficients),
        least_squares=fit.least_squares,
        residuals=tuple(
            PrintedResidual(
                point=each.point,
                label=point_label(each.point),
                t90_C=_printed_t90(each.t90_C, result, points),
                residual_mK=to_places(each.residual_mK, places),
                fitted=each.fitted,
            )
            for each in fit.residuals
        ),
        max_residual_mK=to_places(fit.max_residual_mK, places) if fit.least_squares else None,
        max_U_mK=round_uncertainty(max(spread.U_mK), cmc_mK) if spread else None,
        k=to_places(spread.k, 2) if spread else None,
        uncertainty=UncertaintyCurve(spread.t90_C, spread.U_mK) if spread else None,
        outside_scope=has_scope and (spread is None or None in spread.cmc_mK),
        readout_below=_readout_below(fit),
        # It is a bound, so it rounds upward; below 0.01 mK it is the arithmetic's noise.
        readout_departure_mK=None
        if departure_mK is None
        else significant(max(departure_mK, 0.01), 2, ROUND_CEILING),
    )

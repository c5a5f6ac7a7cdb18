"""From a result to its certificate. Values are rounded to the place of their U (JCGM 100, 7.2.6)."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal

from engine.curves import CvdCurve
from engine.editions import edition_of
from engine.job import ICE, Job
from engine.labels import set_point_C
from engine.points import FIXED_POINTS, TPW_C
from engine.result import ConformityResult, FitResult, ImmersionFit, PointResult, Result
from engine.rounding import printed_coefficients, printed_rtpw_ohm, round_like, round_uncertainty, significant
from engine.subranges import SUBRANGES
from reports.certificate.budgets import printed_budgets
from reports.certificate.digits import as_given, as_given_or_none, places_of, to_places
from reports.certificate.figures import figures
from reports.certificate.interpolation import printed_tables
from reports.certificate.model import (
    Certificate,
    JudgedPoint,
    PrintedConformity,
    PrintedFit,
    PrintedImmersion,
    PrintedPoint,
    PrintedResidual,
    TpwVisit,
    UncertaintyCurve,
)
from reports.letterhead import Issue, Letterhead
from reports.wording.phrases import Text, Voice, finding, say
from reports.wording.terms import FITS

# A draft may have no uncertainty yet. Its values then keep the digits that this one would give them.
_NOMINAL_U_MK = 1.0


def build_certificate(job: Job, result: Result, issue: Issue, letterhead: Letterhead) -> Certificate:
    has_scope = bool(letterhead.accreditation_number or letterhead.accreditation_mark)
    points = tuple(_point(point, has_scope) for point in result.points)
    fits = tuple(_fit(fit, result, points, has_scope) for fit in result.fits)
    budgets = printed_budgets(result.points, points)
    hysteresis = [
        source.u_mK for budget in budgets for source in budget.sources if source.key == "hysteresis"
    ]
    divided = [
        (visit.point, visit.tpw_visit > index)
        for index, visit in enumerate(result.visits)
        if visit.tpw_visit is not None
    ]
    certificate = Certificate(
        job=job,
        edition=edition_of(result),
        issue=issue,
        letterhead=letterhead,
        voice=Voice.of(job.presentation.language or letterhead.language, letterhead.decimal_sign),
        accredited=has_scope and not all(point.outside_scope for point in points),
        points=points,
        tpw_visits=_tpw_visits(result, points),
        fits=fits,
        budgets=budgets,
        tables=printed_tables(job, result.fits, fits, has_scope),
        conformity=_conformity(result.conformity, result, points) if result.conformity else None,
        immersion=_immersion(result.immersion) if result.immersion else None,
        hysteresis_mK=max(hysteresis, default=None) or None,
        failed_checks=tuple(finding(check.message) for check in result.failed_checks),
        without_tpw_after=tuple(dict.fromkeys(name for name, followed in divided if not followed)),
        averaged_points=tuple(
            name for name, count in Counter(name for name, _ in divided).items() if count > 1
        ),
    )
    return replace(certificate, figures_by_key=figures(certificate))


def _label(point: str) -> Text:
    """A fixed point's symbol, a set point with its unit, or a local point's own name."""
    if (t_C := set_point_C(point)) is not None:
        return say("{t} °C", t=as_given(t_C))
    return say("{point:point}", point=point)


def _is_defined(point: str, t90_C: float) -> bool:
    fixed = FIXED_POINTS.get(point)
    exact = fixed is not None and fixed.state != "measured" and abs(t90_C - fixed.t90_C) < 1e-9
    return exact or abs(t90_C - TPW_C) < 1e-9


def _point(point: PointResult, has_scope: bool) -> PrintedPoint:
    budget = point.budget if point.budget and point.budget.U_mK > 0 else None
    U_mK, cmc_mK = (budget.U_mK, point.cmc_mK) if budget else (_NOMINAL_U_MK, None)
    ohm_per_mK = abs(point.sensitivity_ohm_per_K) / 1e3
    rounded_mK = round_uncertainty(U_mK, cmc_mK)
    rounded_ohm = round_uncertainty(U_mK * ohm_per_mK, cmc_mK and cmc_mK * ohm_per_mK)
    W = None
    if point.W is not None:
        U_W = round_uncertainty(float(rounded_ohm) * point.W / point.resistance_ohm)
        W = Decimal(1) if point.W == 1 else round_like(point.W, U_W)
    defined = _is_defined(point.point, point.t90_C)
    return PrintedPoint(
        point=point.point,
        label=_label(point.point),
        current_mA=as_given_or_none(point.current_mA),
        t90_C=as_given(point.t90_C) if defined else round_like(point.t90_C, rounded_mK.scaleb(-3)),
        resistance_ohm=round_like(point.resistance_ohm, rounded_ohm),
        W=W,
        U_mK=rounded_mK if budget else None,
        U_ohm=rounded_ohm if budget else None,
        k=to_places(budget.k, 2) if budget else None,
        outside_scope=has_scope and point.cmc_mK is None,
        at_cmc=rounded_mK > round_uncertainty(U_mK),
    )


def _small_places(points: tuple[PrintedPoint, ...]) -> int:
    """Of a difference in mK: one more than the finest U has, so that small ones can be told apart."""
    return min(3, max((places_of(point.U_mK) + 1 for point in points if point.U_mK), default=2))


def _tpw_visits(result: Result, points: tuple[PrintedPoint, ...]) -> tuple[TpwVisit, ...]:
    at_water = [point for point in points if point.point == "TPW"] or points
    # One place more than the result has, since it is the small changes that matter here.
    places = 1 + max(places_of(point.resistance_ohm) for point in at_water)
    visits = [(index, visit) for index, visit in enumerate(result.visits) if visit.point in ("TPW", ICE)]
    shared = set.intersection(*(set(visit.resistance_ohm) for _index, visit in visits)) if visits else set()
    printed = []
    for index, visit in visits:
        first = visits[0][1].resistance_ohm
        current = min(shared) if shared else None
        change_ohm = visit.resistance_ohm[current] - first[current] if current is not None else 0.0
        heating_mK = visit.self_heating_mK
        printed.append(
            TpwVisit(
                point=visit.point,
                after=result.visits[index - 1].point if index else "",
                resistance_ohm={
                    None if points[0].current_mA is None else as_given(at): to_places(ohm, places)
                    for at, ohm in sorted(visit.resistance_ohm.items())
                },
                change_mK=to_places(1e3 * change_ohm / visit.sensitivity_ohm_per_K, _small_places(points)),
                self_heating_mK=None if heating_mK is None else to_places(heating_mK, 2),
            )
        )
    return tuple(printed)


def _printed_t90(t90_C: float, result: Result, points: tuple[PrintedPoint, ...]) -> Decimal:
    """A temperature as the table of points prints it, if it is one of theirs."""
    for point, printed in zip(result.points, points, strict=True):
        if abs(point.t90_C - t90_C) < 1e-9:
            return printed.t90_C
    return as_given(float(to_places(t90_C, 4)))


def subrange_label(subrange: str) -> Text:
    ends = ({"tpw": "TPW", "h2": "e-H2"}.get(end, end.title()) for end in subrange.split("-"))
    return say("{low:point} – {high:point}", **dict(zip(("low", "high"), ends, strict=True)))


def _fit(fit: FitResult, result: Result, points: tuple[PrintedPoint, ...], has_scope: bool) -> PrintedFit:
    curve, spread, places = fit.curve, fit.uncertainty, _small_places(points)
    spread = spread if spread and spread.max_u_mK > 0 else None
    coefficients = printed_coefficients(curve)
    digits = max(len(value.as_tuple().digits) for value in coefficients.values())
    callendar = curve.alpha_delta_beta if isinstance(curve, CvdCurve) else {}
    cmc_mK = max((cmc for cmc in spread.cmc_mK if cmc), default=None) if spread else None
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
        callendar={name: significant(value, digits + 1) for name, value in callendar.items()},
        least_squares=fit.least_squares,
        residuals=tuple(
            PrintedResidual(
                each.point,
                _label(each.point),
                _printed_t90(each.t90_C, result, points),
                to_places(each.residual_mK, places),
                each.fitted,
            )
            for each in fit.residuals
        ),
        max_residual_mK=to_places(fit.max_residual_mK, places) if fit.least_squares else None,
        max_U_mK=round_uncertainty(max(spread.U_mK), cmc_mK) if spread else None,
        k=to_places(spread.k, 2) if spread else None,
        uncertainty=UncertaintyCurve(spread.t90_C, spread.U_mK) if spread else None,
        outside_scope=has_scope and (spread is None or None in spread.cmc_mK),
    )


def _conformity(
    judged: ConformityResult, result: Result, points: tuple[PrintedPoint, ...]
) -> PrintedConformity:
    by_t90 = {point.t90_C: printed for point, printed in zip(result.points, points, strict=True)}
    printed_points = []
    for point in judged.points:
        U_C, measured = round_uncertainty(point.U_C or _NOMINAL_U_MK / 1e3), by_t90[point.t90_C]
        printed_points.append(
            JudgedPoint(
                t90_C=measured.t90_C,
                error_C=round_like(point.error_C, U_C),
                U_C=U_C if point.U_C else None,
                k=measured.k,
                lower_C=None if point.lower_C is None else round_like(point.lower_C, U_C),
                upper_C=None if point.upper_C is None else round_like(point.upper_C, U_C),
                verdict=point.verdict,
                outside_scope=measured.outside_scope,
            )
        )
    return PrintedConformity(as_given(judged.nominal_ohm), tuple(printed_points), judged.verdict)


def _immersion(fit: ImmersionFit) -> PrintedImmersion:
    error_mK = None if fit.error_mK is None else to_places(fit.error_mK, 2)
    return PrintedImmersion(to_places(fit.t0_C, 3), significant(fit.x0_mm, 3), error_mK)

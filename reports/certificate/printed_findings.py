"""What a result says of the thermometer besides its points and curves, rounded as it is printed."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from engine.findings import Drift, PurityCriterion, SelfHeating, StageResult
from engine.history import PreviousCertificate
from engine.job import ICE
from engine.result import ImmersionFit, PointResult
from engine.rounding import round_like, round_uncertainty, significant
from reports.certificate.digits import as_given, as_given_or_none, places_of, to_places

_DRIFT_ROWS = 6


@dataclass(frozen=True, kw_only=True)
class PrintedImmersion:
    """The fit t = t0 − D exp(−x/x0), and its error at the depth used."""

    t0_C: Decimal
    x0_mm: Decimal
    error_mK: Decimal | None
    D_K: Decimal | None  # none in edition 1, where D is t0
    in_budget: bool  # whether its error is part of U


@dataclass(frozen=True, kw_only=True)
class PrintedPurity:
    """One of the ITS-90's criteria for an SPRT."""

    point: str
    W: Decimal
    relation: str  # ≥ or ≤
    limit: Decimal
    met: bool
    interpolated: bool


@dataclass(frozen=True, kw_only=True)
class PrintedStage:
    """The resistance as found, after an anneal, or as left."""

    stage: str
    point: str
    current_mA: Decimal | None
    resistance_ohm: Decimal
    change_mK: Decimal | None
    anneal_C: Decimal | None
    anneal_h: Decimal | None
    limit_mK: Decimal | None
    settled: bool | None

    @property
    def is_rtpw(self) -> bool:
        """Whether it is R(TPW), and not a resistance at some other point."""
        return self.point in ("TPW", ICE)


@dataclass(frozen=True, kw_only=True)
class PrintedSelfHeating:
    """The self-heating at the working current, from one point of a comparison."""

    point: str
    t90_C: Decimal
    working_mA: Decimal
    second_mA: Decimal
    heating_mK: Decimal
    mK_per_mW: Decimal


@dataclass(frozen=True, kw_only=True)
class DriftRow:
    """What the previous coefficients read now, minus t90."""

    t90_C: Decimal
    error_mK: Decimal
    U_mK: Decimal | None


@dataclass(frozen=True, kw_only=True)
class PrintedDrift:
    """The thermometer against its previous certificate."""

    current_mA: Decimal | None
    previous_rtpw_ohm: Decimal | None
    rtpw_ohm: Decimal | None
    change_mK: Decimal | None
    U_mK: Decimal | None
    as_found_change_mK: Decimal | None
    rows: tuple[DriftRow, ...]
    old_U_known: bool
    unrounded: Drift  # for the plot alone


def printed_immersion(fit: ImmersionFit, points: Sequence[PointResult]) -> PrintedImmersion:
    """To 1 mK, three digits of depth, and 0.01 mK of error."""
    rows = (row for point in points if point.budget for row in point.budget.rows)
    return PrintedImmersion(
        t0_C=to_places(fit.t0_C, 3),
        x0_mm=significant(fit.x0_mm, 3),
        error_mK=None if fit.error_mK is None else to_places(fit.error_mK, 2),
        D_K=None if fit.D_K is None else significant(fit.D_K, 3),
        in_budget=any(given.name == "immersion_test" for row in rows for given in row.inputs),
    )


def printed_purity(criterion: PurityCriterion) -> PrintedPurity:
    """W has six places, as the finest of the limits has."""
    return PrintedPurity(
        point=criterion.point,
        W=to_places(criterion.W, 6),
        relation="≤" if criterion.point == "Hg" else "≥",
        limit=as_given(criterion.limit),
        met=criterion.met,
        interpolated=criterion.interpolated,
    )


def printed_stage(stage: StageResult, *, ohm_places: int, mK_places: int) -> PrintedStage:
    """With the places that R(TPW) and its change have through the calibration."""
    anneal = stage.anneal
    return PrintedStage(
        stage=stage.stage,
        point=stage.point,
        current_mA=as_given_or_none(stage.current_mA),
        resistance_ohm=to_places(stage.resistance_ohm, ohm_places),
        change_mK=None if stage.change_mK is None else to_places(stage.change_mK, mK_places),
        anneal_C=as_given(anneal.temperature_C) if anneal else None,
        anneal_h=as_given(anneal.duration_h) if anneal else None,
        limit_mK=as_given_or_none(stage.limit_mK),
        settled=stage.settled,
    )


def printed_self_heating(heating: SelfHeating, mK_places: int) -> PrintedSelfHeating:
    """The temperature is to 0.01 °C, since it only says where the test was made."""
    return PrintedSelfHeating(
        point=heating.point,
        t90_C=to_places(heating.t90_C, 2),
        working_mA=as_given(heating.working_mA),
        second_mA=as_given(heating.second_mA),
        heating_mK=to_places(heating.heating_mK, mK_places),
        mK_per_mW=significant(heating.mK_per_mW, 3),
    )


def _beside_U(value_mK: float, U_mK: float | None) -> tuple[Decimal, Decimal | None]:
    U = round_uncertainty(U_mK) if U_mK else None
    return (round_like(value_mK, U) if U else to_places(value_mK, 1)), U


def _drift_rows(drift: Drift) -> tuple[DriftRow, ...]:
    last = len(drift.t90_C) - 1
    rows = []
    for index in sorted({round(row * last / (_DRIFT_ROWS - 1)) for row in range(_DRIFT_ROWS) if last >= 0}):
        error_mK, U_mK = _beside_U(drift.error_mK[index], drift.U_mK[index])
        rows.append(DriftRow(t90_C=to_places(drift.t90_C[index], 1), error_mK=error_mK, U_mK=U_mK))
    return tuple(rows)


def _previous_rtpw(previous: PreviousCertificate | None, places: int) -> Decimal | None:
    """As it was typed. One from the archive has more digits than were printed, so it is rounded."""
    if previous is None or not previous.rtpw_ohm:
        return None
    return to_places(previous.rtpw_ohm, min(places, places_of(as_given(previous.rtpw_ohm))))


def printed_drift(drift: Drift, previous: PreviousCertificate | None, ohm_places: int) -> PrintedDrift:
    """Each difference is to the place of its U. A few temperatures stand for the whole curve."""
    change, found = drift.rtpw_change_mK, drift.as_found_change_mK
    change_mK, U_mK = (None, None) if change is None else _beside_U(change, drift.rtpw_U_mK)
    return PrintedDrift(
        current_mA=as_given_or_none(drift.current_mA),
        previous_rtpw_ohm=_previous_rtpw(previous, ohm_places),
        rtpw_ohm=None if drift.rtpw_ohm is None else to_places(drift.rtpw_ohm, ohm_places),
        change_mK=change_mK,
        U_mK=U_mK,
        as_found_change_mK=None if found is None else _beside_U(found, drift.rtpw_U_mK)[0],
        rows=_drift_rows(drift),
        old_U_known=drift.old_U_known,
        unrounded=drift,
    )

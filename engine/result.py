"""What `engine.compute.compute` makes of a job. Nothing here is rounded but k."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from engine.curves import Curve, FitKind, Its90Curve, reaches_zero
from engine.editions import CURRENT
from engine.equipment import Origin
from engine.findings import Drift, PurityCriterion, SelfHeating, StageResult
from engine.job import Construction, Method
from engine.problems import Message
from engine.quantity import Distribution
from engine.scope import Scope
from engine.subranges import SUBRANGES


@dataclass(frozen=True, kw_only=True)
class BudgetInput:
    """One input quantity of a measurement model. `quoted` is u, U or the half-width, in `unit`."""

    name: str
    estimate: float
    unit: str
    quoted: float
    divisor: float
    distribution: Distribution
    dof: float
    sensitivity_mK: float  # per unit

    @property
    def u(self) -> float:
        """The standard uncertainty, in `unit`."""
        return self.quoted / self.divisor

    @property
    def contribution_mK(self) -> float:
        """What it adds to the standard uncertainty of the point, in mK."""
        return abs(self.sensitivity_mK) * self.u


@dataclass(frozen=True, kw_only=True)
class BudgetRow:
    """One source of uncertainty: the root sum of squares of its inputs' contributions."""

    source: str
    inputs: tuple[BudgetInput, ...]
    u_mK: float
    dof: float
    share: float  # of the variance
    stated: bool = False
    of: str = ""  # the reference's id, on a row that each reference has; the name of a laboratory's own row
    origin: Origin | None = None


@dataclass(frozen=True, kw_only=True)
class Budget:
    """u_mK² = Σ row.u_mK² + correlation_mK2."""

    rows: tuple[BudgetRow, ...]
    u_mK: float
    dof: float
    k: float
    correlation_mK2: float = 0.0  # 2 u(references' reading) u(unit's reading), TH-005 equation 15
    correlated: tuple[str, ...] = ()  # the sources of those rows; a point may have only one of them
    shared: frozenset[str] = frozenset()  # the sources whose error is the same at every point of the job
    groups: Mapping[str, str] = field(
        default_factory=dict
    )  # a shared source here is shared within its group only

    @property
    def U_mK(self) -> float:
        """The expanded uncertainty in mK, whatever the CMC."""
        return self.k * self.u_mK


@dataclass(frozen=True, kw_only=True)
class Visit:
    """Consecutive readings at one fixed point, or the unit's at the triple point or in ice in a comparison.

    The mappings are by current in mA: 0 where it was given or extrapolated, and the working current.
    """

    point: str
    readings: tuple[int, ...]  # indices into the job's readings, without the excluded ones
    measured_ohm: Mapping[float, float]  # before the corrections
    corrections_mK: Mapping[str, float]  # ΔT by budget source
    sensitivity_ohm_per_K: float  # s, which turns the corrections into ohms
    resistance_ohm: Mapping[float, float]  # corrected to the defined temperature
    tpw_visit: int | None = None  # index of the visit whose resistance divides this one's
    self_heating_mK: float | None = None


# `zero` is the thermometer's own reading in ice or at the triple point of water, in a comparison.
PointKind = Literal["fixed_point", "bath", "zero", "pair"]


@dataclass(frozen=True, kw_only=True)
class PointResult:
    """One calibration point. At the fixed points there is one for each reported current.

    A thermometer with its own indicator has `indication_C`, and its resistance and sensitivity are NaN.
    """

    point: str
    t90_C: float
    current_mA: float | None
    resistance_ohm: float
    W: float | None  # none if the job has no resistance at the triple point
    sensitivity_ohm_per_K: float
    budget: Budget | None  # none for a pair that states no uncertainty
    cmc_mK: float | None  # none outside the laboratory's scope
    readings: tuple[int, ...] = ()
    # A comparison only. `budget` has every row; this has those of the bath's temperature (TH-005 table II).
    reference_budget: Budget | None = None
    stability_mK: float | None = None
    uniformity_mK: float | None = None
    kind: PointKind = "pair"
    resistance_budget: Budget | None = None  # of R, where the resistor's value cancels from `budget`
    tpw_budget: Budget | None = None  # of the R(TPW) that divides a fixed point
    realised: bool = False  # `t90_C` is the temperature stated for the cell, not the defined one
    stands_in_for: str = ""  # the fixed point that this bath point replaces
    indication_C: float | None = None  # the mean
    visit_errors_C: tuple[float, ...] = ()  # an indicator's at each visit to ice or to the triple point

    @property
    def error_C(self) -> float | None:
        """The indication minus t90, in °C."""
        return None if self.indication_C is None else self.indication_C - self.t90_C

    @property
    def U_W(self) -> float | None:
        """The expanded uncertainty of W, never below the CMC."""
        if self.budget is None or self.W is None:
            return None
        U_mK = max(self.budget.U_mK, self.cmc_mK or 0.0)
        return U_mK / 1e3 * self.sensitivity_ohm_per_K * self.W / self.resistance_ohm


@dataclass(frozen=True, kw_only=True)
class Residual:
    """The curve's temperature at the measured resistance, minus the point's."""

    point: str
    t90_C: float
    residual_mK: float
    fitted: bool  # false for a check point
    weight: float = 1.0  # what the point's row was multiplied by in the fit


@dataclass(frozen=True, kw_only=True)
class CurveUncertainty:
    """Standard uncertainty against temperature, over the fit's whole range, with one k."""

    t90_C: tuple[float, ...]
    u_mK: tuple[float, ...]
    k: float
    cmc_mK: tuple[float | None, ...]
    scope: Scope | None = None  # gives the CMC at any other temperature
    # The `engine.evaluation.Propagation` behind these figures, for a workbook that repeats it as formulas.
    propagation: Any = field(default=None, compare=False, repr=False)

    @property
    def max_u_mK(self) -> float:
        """The largest standard uncertainty, in mK."""
        return max(self.u_mK)

    @property
    def U_mK(self) -> tuple[float, ...]:
        """Expanded, and never below the CMC."""
        return tuple(max(self.k * u, cmc or 0.0) for u, cmc in zip(self.u_mK, self.cmc_mK, strict=True))


@dataclass(frozen=True, kw_only=True)
class FitResult:
    """One curve at one current."""

    kind: FitKind
    subrange: str | None
    current_mA: float | None
    curve: Curve  # its `coefficients`, `equation`, `rtpw_ohm` and its range `low_C` to `high_C`
    least_squares: bool  # false where the curve passes through its points
    residuals: tuple[Residual, ...]  # of a least-squares fit's points, and of check points
    uncertainty: CurveUncertainty | None
    # Where a subrange from 6 to 11 serves below zero: the curve that a readout takes there, on the same
    # R(TPW), and how far at most it departs from `curve`.
    readout_below: Its90Curve | None = None
    readout_departure_mK: float | None = None

    @property
    def readout_coefficients(self) -> dict[str, float]:
        """The coefficients under the names that a readout gives them, such as a4, b4, a8 and b8."""
        if not isinstance(self.curve, Its90Curve):
            return dict(self.curve.coefficients)
        return {
            SUBRANGES[curve.subrange].readout_name(name): value
            for curve in (self.readout_below, self.curve)
            if curve
            for name, value in curve.coefficients.items()
        }

    @property
    def max_residual_mK(self) -> float:
        """The size of the largest residual of a fitted point, in mK."""
        return max((abs(each.residual_mK) for each in self.residuals if each.fitted), default=0.0)


@dataclass(frozen=True, kw_only=True)
class Check:
    """A failed check blocks issue. One passed with `caution` does not, but the technician should read it."""

    name: str
    passed: bool
    message: Message
    caution: bool = False

    @property
    def awaits_readings(self) -> bool:
        """Whether it may only mean that the work is not finished."""
        return self.name in _AWAITING_READINGS


_AWAITING_READINGS = {
    "point_count",
    "tpw_twice",
    "no_tpw",
    "one_tpw",
    "tpw_follows",
    "no_spare_point",
    "short_sequence",
}

Verdict = Literal["pass", "conditional-pass", "conditional-fail", "fail"]


@dataclass(frozen=True, kw_only=True)
class ConformityPoint:
    """The error against the IEC 60751 curve, or an indicator's, judged with the U that is printed."""

    t90_C: float
    error_C: float
    U_C: float
    lower_C: float | None
    upper_C: float | None
    verdict: Verdict | None  # none outside the range of the class, where there are no limits either


@dataclass(frozen=True, kw_only=True)
class ConformityResult:
    """Each of `points` has the t90 of its `PointResult`. In ice or at TPW, the error is the worse visit's."""

    nominal_ohm: float | None  # none for a thermometer with its own indicator
    points: tuple[ConformityPoint, ...]
    verdict: Verdict | None  # the worst of the points'; none if no point was judged
    range_C: tuple[float, float] | None = None  # in which the class holds; a customer's limits have none
    construction: Construction | None = None
    construction_assumed: bool = False


@dataclass(frozen=True, kw_only=True)
class ImmersionFit:
    """t = t0 − D exp(−x/x0), and what that loses at the depth of the calibration."""

    t0_C: float
    x0_mm: float
    error_mK: float | None = None
    D_K: float | None = None  # none in edition 1, where D is t0
    room_C: float | None = None


@dataclass(frozen=True, kw_only=True)
class Result:
    """A job's points, curves and checks."""

    method: Method
    points: tuple[PointResult, ...]  # in the order in which they were first measured
    fits: tuple[FitResult, ...]
    checks: tuple[Check, ...]
    visits: tuple[Visit, ...] = ()
    resistor_ohm: float | None = None  # Rs, corrected to its bath's temperature
    conformity: ConformityResult | None = None
    immersion: ImmersionFit | None = None
    edition: int = CURRENT  # of the methods
    currents_mA: tuple[float, ...] = ()  # every current that was applied in the calibration, lowest first
    purity: tuple[PurityCriterion, ...] = ()  # of an SPRT at the fixed points
    stages: tuple[StageResult, ...] = ()  # as found, after each anneal, as left; none without such readings
    table_step_C: float | None = None  # of the annex table, if the job chooses one
    drift: Drift | None = None  # since the previous certificate
    self_heating: tuple[SelfHeating, ...] = ()  # in a comparison
    before_adjustment: tuple[PointResult, ...] = ()  # an indicator's `as-found` points

    def rtpw_ohm(self, fit: FitResult) -> float | None:
        """R(TPW) at the fit's current: the last visit's, or else the curve's unless that is extrapolated."""
        if visits := [visit for visit in self.visits if visit.tpw_visit is None]:
            return visits[-1].resistance_ohm[fit.current_mA or 0.0]
        curve = fit.curve
        return curve.rtpw_ohm if fit.kind == "its90" or reaches_zero((curve.low_C, curve.high_C)) else None

    @property
    def corrections_applied(self) -> list[str]:
        """The budget sources whose correction was not zero at some visit."""
        applied = (source for visit in self.visits for source, size in visit.corrections_mK.items() if size)
        return list(dict.fromkeys(applied))

    @property
    def has_budget(self) -> bool:
        """Whether every point has an uncertainty, without which nothing can be issued."""
        return all(point.budget and 0 < point.budget.u_mK < math.inf for point in self.points)

    @property
    def failed_checks(self) -> tuple[Check, ...]:
        """Those that block issue."""
        return tuple(check for check in self.checks if not check.passed)

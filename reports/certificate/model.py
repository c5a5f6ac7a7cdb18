"""What a certificate prints. Every number is a decimal, rounded here once; none means that there is none."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from engine.job import Construction, FitKind, Job
from engine.quantity import Distribution
from engine.result import PointKind, Verdict
from reports.certificate.printed_findings import (
    PrintedDrift,
    PrintedImmersion,
    PrintedPurity,
    PrintedSelfHeating,
    PrintedStage,
)
from reports.letterhead import Issue, Letterhead
from reports.wording.phrases import Text, Voice


@dataclass(frozen=True, kw_only=True)
class PrintedPoint:
    """One point at one current. It has either a resistance, or an indication and its error."""

    point: str
    label: Text
    kind: PointKind
    current_mA: Decimal | None
    t90_C: Decimal
    resistance_ohm: Decimal | None
    W: Decimal | None
    indication_C: Decimal | None
    error_C: Decimal | None
    U_mK: Decimal | None
    U_ohm: Decimal | None
    U_W: Decimal | None  # none where W is 1 by definition
    k: Decimal | None
    k_of_resistance: Decimal | None  # differs from `k` only if the resistor cancels
    outside_scope: bool  # only ever true for an accredited laboratory
    at_cmc: bool  # U was raised to the laboratory's CMC
    resistor_cancels: bool  # its value is in U_ohm, but not in U_W or U_mK
    realised: bool  # `t90_C` is the cell's own temperature
    stands_in_for: str  # the fixed point that this bath point replaces

    @property
    def U_C(self) -> Decimal | None:
        """The same digits as `U_mK`, in °C."""
        return self.U_mK and self.U_mK.scaleb(-3)


@dataclass(frozen=True)
class TpwVisit:
    """The thermometer at the triple point of water or in ice. `after` is the point measured just before."""

    point: str
    after: str
    resistance_ohm: dict[Decimal | None, Decimal]  # by current in mA
    change_mK: Decimal  # since the first visit
    self_heating_mK: Decimal | None


@dataclass(frozen=True)
class PrintedResidual:
    """The curve's temperature minus the point's, at a fitted point or a check point."""

    point: str
    label: Text
    t90_C: Decimal
    residual_mK: Decimal
    fitted: bool


@dataclass(frozen=True)
class UncertaintyCurve:
    """For the plot alone, so not rounded."""

    t90_C: tuple[float, ...]
    U_mK: tuple[float, ...]


@dataclass(frozen=True)
class PrintedFit:
    """One curve at one current, with digits enough to give it back."""

    kind: FitKind
    subrange: str | None
    name: Text
    current_mA: Decimal | None
    low_C: Decimal
    high_C: Decimal
    equation: str
    rtpw_ohm: Decimal
    coefficients: dict[str, Decimal]
    readout_names: dict[str, str]
    callendar: dict[str, Decimal]  # alpha, delta and beta of a Callendar-Van Dusen curve
    least_squares: bool
    residuals: tuple[PrintedResidual, ...]
    max_residual_mK: Decimal | None
    max_U_mK: Decimal | None
    k: Decimal | None
    uncertainty: UncertaintyCurve | None
    outside_scope: bool  # in any part of its range
    readout_below: dict[str, Decimal]  # a4 and b4, where a readout needs them besides
    readout_departure_mK: Decimal | None  # of the curve that they give, from this one


@dataclass(frozen=True)
class PrintedInput:
    """One input quantity of a budget."""

    name: Text
    estimate: Decimal
    unit: str
    distribution: Distribution
    divisor: Decimal
    u: Decimal
    sensitivity_mK: Decimal
    contribution_mK: Decimal
    dof: Decimal


@dataclass(frozen=True)
class PrintedSource:
    """One row of a budget, with its inputs."""

    key: str  # the budget's `source`, and after a colon the reference's id
    name: Text
    inputs: tuple[PrintedInput, ...]
    u_mK: Decimal
    dof: Decimal
    share_percent: Decimal
    stated: bool
    origin: Text | None

    @property
    def evaluated(self) -> bool:
        """False if it does not apply at this point, or if nothing was entered for it."""
        return self.stated or bool(self.u_mK) or any(given.u for given in self.inputs)


@dataclass(frozen=True)
class PrintedBudget:
    """The budget of one point, which all its currents share."""

    point: PrintedPoint
    sources: tuple[PrintedSource, ...]
    u_mK: Decimal
    u_ohm: Decimal | None
    dof: Decimal
    sensitivity_ohm_per_K: Decimal | None
    correlation_mK2: Decimal | None
    correlation_percent: Decimal | None
    of_bath: "PrintedBudget | None"  # of the bath's temperature in a comparison (TH-005 table II)
    bath_percent: Decimal | None  # that budget's share of this one's variance


@dataclass(frozen=True)
class TableRow:
    """One temperature of an interpolation table."""

    t90_C: Decimal
    resistance_ohm: tuple[Decimal, ...]  # one for each of the table's fits
    W: tuple[Decimal, ...]
    slope_K_per_ohm: Decimal
    U_mK: Decimal | None
    outside_scope: bool


@dataclass(frozen=True)
class PrintedTable:
    """The interpolation table of one curve."""

    fits: tuple[PrintedFit, ...]  # one curve at each of its currents
    rows: tuple[TableRow, ...]


@dataclass(frozen=True)
class JudgedPoint:
    """One point of a statement of conformity."""

    t90_C: Decimal
    error_C: Decimal
    U_C: Decimal | None
    k: Decimal | None
    lower_C: Decimal | None
    upper_C: Decimal | None
    verdict: Verdict | None  # none outside the range of the class
    outside_scope: bool


@dataclass(frozen=True, kw_only=True)
class PrintedConformity:
    """`range_C` and `construction` are those of an IEC 60751 class."""

    nominal_ohm: Decimal | None  # none for a thermometer with its own indicator
    points: tuple[JudgedPoint, ...]
    verdict: Verdict | None  # none if no point was judged
    range_C: tuple[Decimal, Decimal] | None
    construction: Construction | None
    construction_assumed: bool


@dataclass(frozen=True)
class Certificate:
    """`points` and `fits` stand in the order of the result's."""

    job: Job
    edition: int  # of the methods
    issue: Issue
    letterhead: Letterhead
    voice: Voice
    accredited: bool  # whether it bears the mark: a result lies within an accredited laboratory's scope
    points: tuple[PrintedPoint, ...]
    tpw_visits: tuple[TpwVisit, ...]
    fits: tuple[PrintedFit, ...]
    budgets: tuple[PrintedBudget, ...]
    tables: tuple[PrintedTable, ...]
    conformity: PrintedConformity | None
    immersion: PrintedImmersion | None
    hysteresis_mK: Decimal | None  # its largest standard uncertainty in any budget
    failed_checks: tuple[Text, ...]
    without_tpw_after: tuple[str, ...] = ()  # fixed points whose W divides by the visit before
    averaged_points: tuple[str, ...] = ()  # fixed points that were visited more than once
    rtpw_of_results_ohm: Decimal | None = None  # that divides the first point's resistance
    corrections: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the points, by budget source
    currents_mA: tuple[Decimal, ...] = ()  # all that were applied
    purity: tuple[PrintedPurity, ...] = ()
    stages: tuple[PrintedStage, ...] = ()
    self_heating: tuple[PrintedSelfHeating, ...] = ()
    drift: PrintedDrift | None = None
    before_adjustment: tuple[PrintedPoint, ...] = ()
    figures_by_key: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_draft(self) -> bool:
        """Whether it has no number yet."""
        return not self.issue.number

    @property
    def is_short(self) -> bool:
        """Whether it is the short form, which has no annexes."""
        return self.job.presentation.style == "short"

    @property
    def annexes_budgets(self) -> bool:
        """Whether the budgets are printed."""
        return self.job.presentation.annex_budgets and not self.is_short

    @property
    def annexes_tables(self) -> bool:
        """Whether the interpolation tables are printed."""
        return self.job.presentation.annex_table and not self.is_short

    @property
    def printed_drift(self) -> PrintedDrift | None:
        """The drift, if the customer asked for it."""
        return self.drift if self.job.presentation.show_previous else None

    @property
    def range_C(self) -> tuple[Decimal, Decimal]:
        """From the lowest to the highest end of its curves, or of its points if it has none."""
        ends = [end for fit in self.fits for end in (fit.low_C, fit.high_C)]
        ends = ends or [point.t90_C for point in self.points]
        return min(ends), max(ends)

    @property
    def zero_point(self) -> PrintedPoint | None:
        """A comparison's result in ice or at the triple point of water."""
        return next((point for point in self.points if point.kind == "zero"), None)

    def curves(self) -> list[tuple[PrintedFit, ...]]:
        """The fits, with those that differ only in their current together."""
        return [table.fits for table in self.tables]

    def figures(self) -> dict[str, str]:
        """The printed numbers, under keys that depend on neither the language nor the release."""
        return dict(self.figures_by_key)

"""What a certificate prints. Every number is a decimal, rounded here once; none means that there is none."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from engine.job import FitKind, Job
from engine.quantity import Distribution
from engine.result import Verdict
from reports.letterhead import Issue, Letterhead
from reports.wording.phrases import Text, Voice

INFINITE = Decimal("Infinity")


@dataclass(frozen=True)
class PrintedPoint:
    point: str
    label: Text
    current_mA: Decimal | None
    t90_C: Decimal
    resistance_ohm: Decimal
    W: Decimal | None
    U_mK: Decimal | None
    U_ohm: Decimal | None
    k: Decimal | None
    outside_scope: bool  # only ever true for an accredited laboratory
    at_cmc: bool  # U was raised to the laboratory's CMC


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


@dataclass(frozen=True)
class PrintedInput:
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
    u_ohm: Decimal
    dof: Decimal
    sensitivity_ohm_per_K: Decimal
    correlation_mK2: Decimal | None
    correlation_percent: Decimal | None
    of_bath: "PrintedBudget | None"  # of the bath's temperature in a comparison (TH-005 table II)
    bath_percent: Decimal | None  # that budget's share of this one's variance


@dataclass(frozen=True)
class TableRow:
    t90_C: Decimal
    resistance_ohm: tuple[Decimal, ...]  # one for each of the table's fits
    W: tuple[Decimal, ...]
    slope_K_per_ohm: Decimal
    U_mK: Decimal | None
    outside_scope: bool


@dataclass(frozen=True)
class PrintedTable:
    fits: tuple[PrintedFit, ...]  # one curve at each of its currents
    rows: tuple[TableRow, ...]


@dataclass(frozen=True)
class JudgedPoint:
    t90_C: Decimal
    error_C: Decimal
    U_C: Decimal | None
    k: Decimal | None
    lower_C: Decimal | None
    upper_C: Decimal | None
    verdict: Verdict
    outside_scope: bool


@dataclass(frozen=True)
class PrintedConformity:
    nominal_ohm: Decimal
    points: tuple[JudgedPoint, ...]
    verdict: Verdict


@dataclass(frozen=True)
class PrintedImmersion:
    t0_C: Decimal
    x0_mm: Decimal
    error_mK: Decimal | None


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
    figures_by_key: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_draft(self) -> bool:
        return not self.issue.number

    def curves(self) -> list[tuple[PrintedFit, ...]]:
        """The fits, with those that differ only in their current together."""
        return [table.fits for table in self.tables]

    def figures(self) -> dict[str, str]:
        """The printed numbers, under keys that depend on neither the language nor the release."""
        return dict(self.figures_by_key)

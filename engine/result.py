"""What `engine.compute.compute` makes of a job. Nothing here is rounded but k."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from engine.curves import Curve
from engine.editions import CURRENT
from engine.equipment import Origin
from engine.job import FitKind, Method
from engine.problems import Message
from engine.quantity import Distribution


@dataclass(frozen=True)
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
        return self.quoted / self.divisor

    @property
    def contribution_mK(self) -> float:
        return abs(self.sensitivity_mK) * self.u


@dataclass(frozen=True)
class BudgetRow:
    """One source of uncertainty: the root sum of squares of its inputs' contributions."""

    source: str
    inputs: tuple[BudgetInput, ...]
    u_mK: float
    dof: float
    share: float  # of the variance
    stated: bool = False
    of: str = ""  # the reference's id, on a row that each reference has
    origin: Origin | None = None


@dataclass(frozen=True)
class Budget:
    """u_mK² = Σ row.u_mK² + correlation_mK2."""

    rows: tuple[BudgetRow, ...]
    u_mK: float
    dof: float
    k: float
    correlation_mK2: float = 0.0  # 2 u(references' reading) u(unit's reading), TH-005 equation 15

    @property
    def U_mK(self) -> float:
        return self.k * self.u_mK


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class PointResult:
    """One calibration point. At the fixed points there is one for each reported current."""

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


@dataclass(frozen=True)
class Residual:
    """The curve's temperature at the measured resistance, minus the point's."""

    point: str
    t90_C: float
    residual_mK: float
    fitted: bool  # false for a check point
    weight: float = 1.0  # what the point's row was multiplied by in the fit


@dataclass(frozen=True)
class CurveUncertainty:
    """Standard uncertainty against temperature, over the fit's whole range, with one k."""

    t90_C: tuple[float, ...]
    u_mK: tuple[float, ...]
    k: float
    cmc_mK: tuple[float | None, ...]

    @property
    def max_u_mK(self) -> float:
        return max(self.u_mK)

    @property
    def U_mK(self) -> tuple[float, ...]:
        """Expanded, and never below the CMC."""
        return tuple(max(self.k * u, cmc or 0.0) for u, cmc in zip(self.u_mK, self.cmc_mK, strict=True))


@dataclass(frozen=True)
class FitResult:
    kind: FitKind
    subrange: str | None
    current_mA: float | None
    curve: Curve  # its `coefficients`, `equation`, `rtpw_ohm` and its range `low_C` to `high_C`
    least_squares: bool  # false where the curve passes through its points
    residuals: tuple[Residual, ...]  # of a least-squares fit's points, and of check points
    uncertainty: CurveUncertainty | None

    @property
    def max_residual_mK(self) -> float:
        return max((abs(each.residual_mK) for each in self.residuals if each.fitted), default=0.0)


@dataclass(frozen=True)
class Check:
    """A failed check blocks issue. One passed with `caution` does not, but the technician should read it."""

    name: str
    passed: bool
    message: Message
    caution: bool = False


Verdict = Literal["pass", "conditional-pass", "conditional-fail", "fail"]


@dataclass(frozen=True)
class ConformityPoint:
    """The error against the IEC 60751 curve, judged with the U that the certificate prints."""

    t90_C: float
    error_C: float
    U_C: float
    lower_C: float | None
    upper_C: float | None
    verdict: Verdict


@dataclass(frozen=True)
class ConformityResult:
    nominal_ohm: float
    points: tuple[ConformityPoint, ...]
    verdict: Verdict  # the worst of the points'


@dataclass(frozen=True)
class ImmersionFit:
    """t = t0 (1 − exp(−x/x0)), and what that loses at the depth of the calibration."""

    t0_C: float
    x0_mm: float
    error_mK: float | None = None


@dataclass(frozen=True)
class Result:
    method: Method
    points: tuple[PointResult, ...]  # in the order in which they were first measured
    fits: tuple[FitResult, ...]
    checks: tuple[Check, ...]
    visits: tuple[Visit, ...] = ()
    resistor_ohm: float | None = None  # Rs, corrected to its bath's temperature
    conformity: ConformityResult | None = None
    immersion: ImmersionFit | None = None
    edition: int = CURRENT  # of the methods

    @property
    def has_budget(self) -> bool:
        """Whether every point has an uncertainty, without which nothing can be issued."""
        return all(point.budget and 0 < point.budget.u_mK < math.inf for point in self.points)

    @property
    def failed_checks(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if not check.passed)

"""What a result says of the thermometer besides its points and curves."""

from dataclasses import dataclass
from typing import Literal

from engine.history import Anneal


@dataclass(frozen=True, kw_only=True)
class PurityCriterion:
    """One of ITS-90 equations 8a to 8c. W must be at most the limit at mercury, and otherwise at least."""

    point: Literal["Ga", "Hg", "Ag"]
    W: float
    limit: float
    met: bool
    interpolated: bool = False


@dataclass(frozen=True, kw_only=True)
class StageResult:
    """The thermometer's resistance as found, after an anneal, or as left at the end of the calibration.

    At the triple point or in ice it is R(TPW), with the calibration's corrections. Elsewhere it is as read.
    """

    stage: Literal["as-found", "annealed", "as-left"]
    point: str
    readings: tuple[int, ...]  # indices into the job's readings
    current_mA: float | None
    resistance_ohm: float
    change_mK: float | None  # since the R(TPW) before it, at the same current
    anneal: Anneal | None = None  # that came just before
    limit_mK: float | None = None  # on the change that an anneal makes

    @property
    def settled(self) -> bool | None:
        """Whether an anneal changed R(TPW) by less than the limit; none for another stage."""
        if self.change_mK is None or self.limit_mK is None:
            return None
        return abs(self.change_mK) < self.limit_mK


@dataclass(frozen=True, kw_only=True)
class Drift:
    """The thermometer against its previous certificate. What that does not state is none, or empty."""

    current_mA: float | None  # at which the two are compared
    rtpw_ohm: float | None  # now
    rtpw_change_mK: float | None  # now minus then
    rtpw_U_mK: float | None  # of that change
    as_found_change_mK: float | None = None  # the same on receipt, if it was read then
    # What the old R(TPW) and coefficients read now, minus t90, where both certificates hold.
    t90_C: tuple[float, ...] = ()
    error_mK: tuple[float, ...] = ()
    U_mK: tuple[float, ...] = ()  # of that difference
    old_U_known: bool = True  # if not, each U is this calibration's alone


@dataclass(frozen=True, kw_only=True)
class SelfHeating:
    """From two currents at one point of a comparison. `heating_mK` is at the working current."""

    point: str
    t90_C: float
    working_mA: float
    second_mA: float
    heating_mK: float
    mK_per_mW: float
    readings: tuple[int, ...]  # those at the second current, which serve for nothing else

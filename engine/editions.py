"""The editions of the methods, and the one table of what differs between them.

A certificate recomputes under the edition that issued it, digit for digit. Code asks whether a rule holds,
as in `Rule.ICE_POINT_RESULT.holds(job)`, and never compares edition numbers.
"""

from enum import Enum
from typing import Protocol

FIRST = 1  # of release 1.0.0, whose jobs state none
CURRENT = 2


class HasEdition(Protocol):
    """A job or a result."""

    @property
    def edition(self) -> int | None:
        """The number of the edition, if it states one."""


def edition_of(subject: HasEdition) -> int:
    """The edition that a job or a result states, or else the current one."""
    return subject.edition or CURRENT


class Rule(Enum):
    """Each rule, with the edition that brought it in. docs/methods.md explains them."""

    EDITION_STATED = (
        2,
        "The result names its edition, and gives U(W), the table and a readout's coefficients.",
    )
    FULL_CERTIFICATE = 2, "The certificate states every current, the purity criterion and each R(TPW) used."

    UNIFORMITY_SHARED = (
        2,
        "A bath's uniformity is common to its points, and the curve's U is not below theirs.",
    )
    ICE_POINT_RESULT = 2, "The reading in ice or at the triple point is a result of a comparison."
    READOUT_BELOW_ZERO = 2, "A subrange from 6 to 11 that serves below zero also gives a4 and b4."
    IMMERSION_ROW = 2, "The immersion test has a free amplitude, and its error is a budget row."
    REFERENCE_SHIFT = 2, "A reference at the triple point or in ice is compared with its certificate."
    REFERENCE_SUBRANGES = 2, "A reference far outside its subranges fails a check."
    UNIT_STABILITY = 2, "The thermometer's change at the triple point or in ice has a limit."
    TPW_READINGS_AGREE = 2, "Successive readings at the triple point or in ice must agree."
    PLATINUM_CURVE = 2, "A fitted curve must be one that platinum can have."
    RESIDUALS_EXPLAINED = 2, "A residual that the points' own scatter explains passes, if it is within U."
    GALLIUM_IN_LOWER_FIT = 2, "Beside an upper subrange, mercury to gallium takes its points up to gallium."
    TPW_FROM_ICE = 2, "Pairs with an ice point and none at 0.01 °C get R(TPW) from it."

    STAGES = 2, "A reading as found or after an anneal is reported, and enters nothing else."
    SECOND_CURRENT = 2, "Readings at a second current give a comparison's self-heating, and nothing else."

    INDICATOR = 2, "A thermometer with its own indicator can be calibrated."

    U_BELOW_TOLERANCE = 2, "U must be smaller than the tolerance."
    CLASS_RANGE = 2, "An IEC 60751 class is judged only within its range."

    RESISTOR_STAYS_IN_R = 2, "The resistor's value cancels from W and t90 only, never from R."
    CELLS_DESCRIBED = 2, "A cell of which nothing is known fails a check."
    TWO_TPW_VISITS = 2, "Fewer than two visits to the triple point fail a check."
    REPEATS_ROW = 2, "The scatter of repeat visits is a budget row."
    STATED_WORKING_CURRENT = 2, "The working current is the stated one, if it was measured."
    AUTOCORRELATION = 2, "Filtered readings count as fewer independent ones."
    CELL_TEMPERATURE = 2, "A cell's stated temperature is the one that it realised."
    BATH_POINT_STANDS_IN = 2, "A bath point can stand in for a fixed point that was not measured."
    BATH_POINT_CMC = 2, "A bath point takes the CMC and the scope of a comparison."

    def holds(self, subject: HasEdition) -> bool:
        """Whether this job or result follows the rule."""
        since: int = self.value[0]
        return edition_of(subject) >= since

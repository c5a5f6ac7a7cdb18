"""What happened to a thermometer before its calibration: its anneals, and its previous certificate."""

import datetime

from pydantic import Field

from engine.curves import FitKind
from engine.quantity import NotNegative, Number, Positive, Span, Uncertainty, UncertaintyAt
from engine.record import Record
from engine.subranges import SubrangeName


class Anneal(Record):
    """One anneal. The readings whose `stage` is `annealed` say what it did."""

    temperature_C: Number
    duration_h: Positive


class StatedCurve(Record):
    """One set of coefficients from a certificate: a, b, … of a subrange; R0, A, B, C; or c0, c1, …"""

    fit: FitKind = "its90"
    subrange: SubrangeName | None = None
    coefficients: dict[str, Number] = Field(default_factory=dict)
    range_C: Span | None = None  # none means the subrange's, or wherever the thermometer is calibrated now


class PreviousCertificate(Record):
    """The thermometer's last calibration. `uncertainty_table`, if given, replaces `uncertainty_mK`."""

    number: str = ""
    issuer: str = ""
    date: datetime.date | None = None
    current_mA: NotNegative | None = None  # at which its R(TPW) and its coefficients hold
    rtpw_ohm: Positive | None = None
    rtpw_uncertainty_mK: Uncertainty | None = None
    curves: tuple[StatedCurve, ...] = ()
    uncertainty_mK: Uncertainty | None = None  # of its curves
    uncertainty_table: tuple[UncertaintyAt, ...] = ()

"""What is kept of each study of a standard. These records are stored: a key may be added, never renamed."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, Literal, Self, TypeVar

from pydantic import Field, model_validator

from engine.equipment import Impurity
from engine.problems import Problem
from engine.quantity import NotNegative, Number, Positive, Span
from engine.record import Fault, Record, added

FORMAT = 1


class Evidence(Record):
    """What every kind of study has: the version of its stored form."""

    format: int = FORMAT

    @model_validator(mode="before")
    @classmethod
    def _be_of_a_known_format(cls, data: object) -> object:
        if isinstance(data, dict) and data.get("format", FORMAT) != FORMAT:
            raise Fault(Problem("cells.newer_study"))
        return data


class Move(Record):
    """A limit of the plateau that a person moved."""

    limit: Literal["start", "end"]
    from_s: Number
    to_s: Number


class ValueRule(Record):
    """How a plateau's value is taken. A `window` is the mean between two liquid fractions."""

    kind: Literal["mean", "liquidus", "window"] = "mean"
    liquid_fraction: Span | None = None

    @model_validator(mode="after")
    def _have_fractions_for_a_window_alone(self) -> Self:
        fractions = self.liquid_fraction
        sound = fractions is not None and 0 <= fractions[0] < fractions[1] <= 1
        if not (sound if self.kind == "window" else fractions is None):
            raise Fault(Problem("cells.bad_window"), "liquid_fraction")
        return self


class Analysis(Record):
    """How a realisation's figures came from its log, with enough of the curve to draw it again."""

    log: str
    rtpw_ohm: Positive
    method: Literal["spline", "lines", "power", "manual", "log"]
    start_s: Number
    end_s: Number
    mean_ohm: Positive
    slope_mK_per_h: Number
    supercool_mK: Number | None = None
    moves: tuple[Move, ...] = ()
    reason: str = ""  # for the moves
    curve_s: tuple[Number, ...] = ()
    curve_mK: tuple[Number, ...] = ()  # from the mean
    value_rule: ValueRule = added(ValueRule())
    value_ohm: Positive | None = None  # by that rule, and the source of W; none means the mean


class Realisation(Evidence):
    """One plateau. `change_mK` is counted the way that it runs: the fall of a freeze, the rise of a melt."""

    transition: Literal["freeze", "melt"]
    change_mK: Number
    duration_h: Positive | None = None
    thermometer: str = ""
    W: Positive | None = None
    T90_K: Positive | None = None  # as a calibrated thermometer read it
    analysis: Analysis | None = None  # none if the figures were typed


class Purity(Evidence):
    """The total impurity from a 1/F fit or from the supplier, or an assay of each element."""

    method: Literal["fit", "maximum", "assay"]
    fraction: Annotated[float, Field(strict=True, ge=0, le=0.01)] | None = None
    assay: tuple[Impurity, ...] = ()
    source: str = ""

    @classmethod
    def of_ppm(cls, ppm: float, **others: str) -> Self:
        """With the total impurity given in µmol/mol."""
        if not 0 <= ppm <= 1e4:
            raise Problem("cells.bad_ppm").at(key="fraction")
        return cls.parse({"fraction": ppm / 1e6, **others})

    @model_validator(mode="after")
    def _hold_what_the_method_needs(self) -> Self:
        if self.method == "assay" and not self.assay:
            raise Fault(Problem("cells.empty_assay"), "assay")
        if self.method != "assay" and self.fraction is None:
            raise Fault(Problem("job.missing"), "fraction")
        return self


class Height(Record):
    """The thermometer's reading when it is raised from the bottom of the well."""

    height_cm: Annotated[float, Field(strict=True, ge=0, le=100)]
    reading: Number


class Profile(Evidence):
    """An immersion profile. Readings in ohms need `rtpw_ohm`."""

    unit: Literal["mK", "ohm"] = "mK"
    rtpw_ohm: Positive | None = None
    heights: tuple[Height, ...] = ()


class Comparison(Evidence):
    """This cell and a reference cell, each with its expanded uncertainty (k = 2)."""

    reference: str = ""
    T90_K: Positive
    U_mK: Positive
    reference_T90_K: Positive
    reference_U_mK: Positive
    adopted: bool = False  # as the cell's offset from the defined temperature


class IntermediateCheck(Evidence):
    """One check of a standard between its calibrations."""

    against: str = ""  # the cell, the ice bath or the other resistor
    limit: Positive  # of the deviation from the certificate: in mK for a reference, in ppm for a resistor
    remarks: str = ""


class ReferenceCheck(IntermediateCheck):
    """A reference thermometer's resistance at the triple point of water or in ice."""

    point: Literal["TPW", "ice"] = "TPW"
    resistance_ohm: Positive


class ResistorCheck(IntermediateCheck):
    """`ratio` is this resistor over the other, whose value is `against_ohm`."""

    ratio: Positive
    against_ohm: Positive

    @property
    def resistance_ohm(self) -> float:
        """This resistor's value, as the other one gives it."""
        return self.ratio * self.against_ohm


class BathRow(Record):
    """One thermometer in one position. `difference_mK` is its temperature minus the fixed thermometer's."""

    t_C: Annotated[float, Field(strict=True, ge=-273.15, le=2000)]
    thermometer: str = ""
    position: str = ""
    placed: Literal["apart", "together"] = "apart"  # `together` is beside the fixed one
    stability_mK: NotNegative  # half the range of the fixed thermometer
    difference_mK: Number


class BathStudy(Evidence):
    """A bath at several set points, with thermometers in several positions."""

    medium: str = ""
    rows: tuple[BathRow, ...] = ()


E_co = TypeVar("E_co", bound=Evidence, covariant=True)
E = TypeVar("E", bound=Evidence)


@dataclass(frozen=True)
class Study(Generic[E_co]):
    """A study's evidence, with its day and the person who recorded it."""

    id: int
    date: datetime.date
    evidence: E_co
    person: str = ""


def of_kind(studies: Sequence[Study[Evidence]], kind: type[E]) -> list[Study[E]]:
    """Oldest first."""
    found = [
        Study(id=study.id, date=study.date, evidence=study.evidence, person=study.person)
        for study in studies
        if isinstance(study.evidence, kind)
    ]
    return sorted(found, key=lambda study: (study.date, study.id))

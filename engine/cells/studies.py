"""What is kept of each study of a cell. These records are stored, so a key may be added but never renamed."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, Literal, Self, TypeVar

from pydantic import Field, model_validator

from engine.equipment import Impurity
from engine.problems import Problem
from engine.quantity import Number, Positive
from engine.record import Fault, Record

FORMAT = 1


class Evidence(Record):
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


E_co = TypeVar("E_co", bound=Evidence, covariant=True)
E = TypeVar("E", bound=Evidence)


@dataclass(frozen=True)
class Study(Generic[E_co]):
    id: int
    date: datetime.date
    evidence: E_co
    person: str = ""


def of_kind(studies: Sequence[Study[Evidence]], kind: type[E]) -> list[Study[E]]:
    """Oldest first."""
    found = [
        Study(study.id, study.date, study.evidence, study.person)
        for study in studies
        if isinstance(study.evidence, kind)
    ]
    return sorted(found, key=lambda study: (study.date, study.id))

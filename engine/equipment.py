"""Each piece of equipment as it was on the day of a job. A quantity left out counts as not evaluated."""

import datetime
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from engine.curves import FitKind
from engine.problems import Problem
from engine.quantity import (
    NotNegative,
    NotNegativeQuantity,
    Number,
    Positive,
    PositiveQuantity,
    Quantity,
    Span,
    Uncertainty,
    UncertaintyAt,
)
from engine.record import Fault, Record, added, unknown_key
from engine.subranges import SUBRANGES, SubrangeName

# The rows of a fixed-point budget, in the order in which they are shown.
FixedPointSource = Literal[
    "resistor",
    "bridge",
    "self_heating",
    "hydrostatic",
    "gas_pressure",
    "impurities",
    "isotopes",
    "cell_certificate",
    "plateau",
    "immersion",
    "realisation",
    "thermometer_repeatability",
    "tpw_propagation",
]
FIXED_POINT_SOURCES: tuple[FixedPointSource, ...] = get_args(FixedPointSource)
# Every budget shows the rows of release 1.0.0. One that is added after them shows only where it has an input,
# so that old certificates still recompute as they were issued.
ALWAYS_SHOWN = FIXED_POINT_SOURCES[: FIXED_POINT_SOURCES.index("tpw_propagation") + 1]


def _known_sources(rows: Any) -> Any:
    for key in rows if isinstance(rows, dict) else ():
        if key not in FIXED_POINT_SOURCES:
            raise unknown_key(str(key), list(FIXED_POINT_SOURCES))
    return rows


def check_coefficient_names(subrange: str, given: dict[str, float]) -> None:
    """Raise unless these are exactly the subrange's coefficients."""
    names = SUBRANGES[subrange].coefficient_names
    if set(given) != set(names):
        raise Problem("job.wrong_coefficients", subrange=subrange, needed=list(names), given=list(given))


class Standard(Record):
    """What identifies a piece of equipment and makes it traceable."""

    id: str = ""
    maker: str = ""
    model: str = ""
    serial: str = ""
    certificate: str = ""
    issuer: str = ""
    calibrated: datetime.date | None = None
    due: datetime.date | None = None


class Origin(Record):
    """The study of a piece of equipment from which a budget row's figure was taken."""

    study: Literal["plateau", "impurity_fit", "assay", "immersion", "history", "comparison", "checks", "bath"]
    date: datetime.date
    record: str = ""


class Resistor(Standard):
    """A standard resistor. `origins` says, by the name of a field, which study gave its figure."""

    resistance_ohm: PositiveQuantity | None = None
    drift_ohm: Uncertainty | None = None
    calibrated_at_C: Number | None = None
    bath_C: Quantity | None = None
    coefficient_per_K: Quantity | None = None
    ac_dc_relative: Uncertainty | None = None  # if it is certified in DC and used in AC; a fraction
    origins: dict[str, Origin] = added({})


class Bridge(Standard):
    """`calibration`, `drift` and `resolution` are ratios; `current_relative` is a fraction of the current."""

    calibration: Uncertainty | None = None
    drift: Uncertainty | None = None
    resolution: NotNegative | None = None
    current_relative: Uncertainty | None = None


class Multimeter(Standard):
    """Reads ohms directly. The `_relative` parts are fractions of the reading."""

    calibration_ohm: Uncertainty | None = None
    calibration_relative: Uncertainty | None = None
    drift_ohm: Uncertainty | None = None
    drift_relative: Uncertainty | None = None
    resolution_ohm: NotNegative | None = None
    current_relative: Uncertainty | None = None


class Impurity(Record):
    """One line of an assay: a mole fraction, and the liquidus slope in kelvin per unit mole fraction."""

    element: str
    fraction: NotNegativeQuantity
    slope_K: Quantity


class Cell(Standard):
    """A fixed-point cell, with what is known of each effect on its temperature."""

    depth_m: NotNegativeQuantity | None = None
    sealed: bool = False
    pressure_Pa: PositiveQuantity | None = None
    impurity_fraction: Annotated[float, Field(strict=True, ge=0, le=0.01)] | None = None
    assay: tuple[Impurity, ...] = ()
    delta_D_permil: Quantity | None = None
    delta_18O_permil: Quantity | None = None
    # The cell's temperature minus the defined one, and the effects that this figure already accounts for.
    offset_mK: Quantity | None = None
    certificate_includes: tuple[Literal["isotopes", "impurities", "gas_pressure"], ...] = ()
    plateau_mK: Uncertainty | None = None
    immersion_mK: Uncertainty | None = None
    realisation_mK: Uncertainty | None = None
    # The temperature that the cell realised. The 17 K and 20.3 K points need it.
    temperature_K: PositiveQuantity | None = None
    stated_mK: Annotated[dict[FixedPointSource, NotNegative], BeforeValidator(_known_sources)] = Field(
        default_factory=dict
    )
    origins: dict[FixedPointSource, Origin] = Field(default_factory=dict)


class Reference(Standard):
    """A reference thermometer.

    With the fit `its90` it has a subrange's coefficients, and the `_below` pair, if given, serves below
    0.01 °C. With `cvd` its coefficients are R0, A, B and C, and with `polynomial` c0, c1 and so on.
    """

    subrange: SubrangeName = "tpw-zn"
    coefficients: dict[str, Number] = Field(default_factory=dict)
    subrange_below: SubrangeName | None = None
    coefficients_below: dict[str, Number] = Field(default_factory=dict)
    rtpw_ohm: Positive | None = None
    range_C: Span | None = None
    calibration_mK: Uncertainty | None = None
    drift_mK: Uncertainty | None = None
    other_mK: Uncertainty | None = None
    fit: FitKind = added("its90")
    calibration_table: tuple[UncertaintyAt, ...] = added(())  # if given, it replaces `calibration_mK`
    origins: dict[str, Origin] = added({})

    @property
    def rough_rtpw_ohm(self) -> float | None:
        """R(TPW) in ohms, or else its curve's R at 0 °C. It serves to choose a range or to catch a slip."""
        return self.rtpw_ohm or self.coefficients.get("R0") or self.coefficients.get("c0")


class BathValues(Record):
    """A bath's stability and uniformity at one temperature."""

    t_C: Number
    stability_mK: Uncertainty | None = None
    uniformity_mK: Uncertainty | None = None


class Bath(Standard):
    """A bath or a block. Where `profile` gives a figure, each point takes its own from it."""

    range_C: Span | None = None
    stability_mK: Uncertainty | None = None
    uniformity_mK: Uncertainty | None = None
    profile: tuple[BathValues, ...] = added(())
    origins: dict[str, Origin] = added({})


class IceBath(Standard):
    """`temperature_mK` is the uncertainty of its 0 °C."""

    temperature_mK: Uncertainty | None = None


class LocalPoint(Record):
    """A reference point that the laboratory defines, such as the triple point of CO2."""

    name: str
    temperature_K: PositiveQuantity
    use: Literal["check", "fit"] = "check"

    @model_validator(mode="after")
    def _lie_in_the_platinum_range(self) -> Self:
        if not 13.8033 <= self.temperature_K.value <= 1234.93:
            raise Fault(Problem("job.outside_platinum_range"), "temperature_K")
        return self

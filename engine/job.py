"""A job: everything that a result depends on, and nothing else.

The wizard, a job file, the database and a certificate's attachment all hold this one model. A job may be
unfinished, so nearly every key has a default; `engine.compute.compute` says what is still missing.
"""

import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from engine.curves import FitKind as FitKind
from engine.editions import CURRENT, FIRST
from engine.equipment import (
    Bath,
    Bridge,
    Cell,
    IceBath,
    LocalPoint,
    Multimeter,
    Reference,
    Resistor,
    Standard,
)
from engine.history import Anneal, PreviousCertificate
from engine.problems import Problem
from engine.quantity import NotNegative, NotNegativeQuantity, Number, Positive, Span, Uncertainty
from engine.record import Fault, Record, added
from engine.subranges import SubrangeName

FORMAT = 1
UNIT = "unit"  # in a reading, the thermometer under calibration
ICE = "ice"

Method = Literal["fixed-points", "comparison", "least-squares", "indicator"]
Stage = Literal["", "as-found", "annealed"]
Construction = Literal["wire", "film"]
DecisionRule = Literal["simple", "guarded", "four-way"]
Language = Literal["en", "es", "both"]


class Reading(Record):
    """One reading as it came: a `ratio`, a `resistance_ohm` or an `indication_C`, and where it was taken.

    Each method's entry in `engine.methods` says which other fields it needs.
    """

    point: str = ""
    thermometer: str = UNIT
    current_mA: NotNegative | None = None
    ratio: Positive | None = None
    resistance_ohm: Positive | None = None
    t90_C: Number | None = None
    U_mK: NotNegative | None = None  # of a pair, with k = 2
    time: datetime.datetime | None = None
    source: str = ""  # the file's name or the instrument's identity; empty if typed
    line: int | None = None
    excluded: str = ""  # the reason, if the reading is kept but not used
    U_ohm: NotNegative | None = None  # of a pair's resistance, with k = 2; it adds to `U_mK` in quadrature
    indication_C: Number | None = None  # what a thermometer's own indicator showed
    # A reading with a stage comes before the calibration. An indicator's `as-found` are before adjustment.
    stage: Stage = added("")
    anneal: Annotated[int, Field(strict=True, ge=1)] | None = None  # which anneal an `annealed` one follows
    settings: str = added("")  # how the instrument was set, such as its filter and range; a record only


class Customer(Record):
    """Who the certificate is for."""

    name: str = ""
    address: str = ""
    contact: str = ""
    order: str = ""


class Thermometer(Record):
    """The thermometer under calibration, and what was found of it before the calibration."""

    maker: str = ""
    model: str = ""
    serial: str = ""
    description: str = ""
    nominal_ohm: Positive | None = None
    range_C: Span | None = None  # as its maker states it
    condition: str = ""  # on receipt
    annealing: str = ""
    immersion_mm: Positive | None = None
    hysteresis_mK: Uncertainty | None = None
    other_mK: Uncertainty | None = None
    construction: Construction | None = None  # sets the range of an IEC 60751 class; none counts as wire
    wires: Literal[2, 3, 4] | None = None
    leads_ohm: NotNegativeQuantity | None = None  # with 2 or 3 wires: subtracted from each of its readings
    insulation_Mohm: Positive | None = None
    insulation_V: Positive | None = None  # the voltage of that test
    anneals: tuple[Anneal, ...] = added(())
    previous: PreviousCertificate | None = None
    resolution_C: Positive | None = None  # of its own indicator
    adjustment: str = added("")  # what was done to its indicator after the `as-found` readings


class Conditions(Record):
    """When, where and in what surroundings the work was done."""

    received: datetime.date | None = None
    started: datetime.date | None = None
    finished: datetime.date | None = None
    ambient_C: Span | None = None
    humidity_percent: Span | None = None
    current_mA: Positive | None = None  # the working current; it serves for a reading that states none
    location: str = ""  # empty means the laboratory's own address
    departures: str = ""  # from the method
    remarks: str = ""
    recalibration_due: datetime.date | None = None  # only if the customer asked for one


class Cycle(Record):
    """One determination of the hysteresis test (TH-005 5.4.3)."""

    t90_C: Number
    resistance_ohm: Positive


class Depth(Record):
    """One step of the immersion test (TH-005 5.3.1)."""

    depth_mm: Positive
    t_C: Number


class BathPoint(Record):
    """An extra point of a fixed-point job, measured in a bath at the working current. `U_mK` has k = 2."""

    t90_C: Number
    resistance_ohm: Positive
    U_mK: Positive
    use: Literal["check", "fit"] = "fit"


class Conformity(Record):
    """A statement of conformity to an IEC 60751 class, or to the customer's own limits on the error.

    The customer's limits are lower_C − per_degree |t| and upper_C + per_degree |t|; either may be left out.
    """

    specification: Literal["AA", "A", "B", "C", "customer"] = "B"
    rule: DecisionRule = "simple"
    lower_C: Number | None = None
    upper_C: Number | None = None
    per_degree: NotNegative = 0.0

    @model_validator(mode="before")
    @classmethod
    def _take_limits_as_the_customers(cls, data: Any) -> Any:
        if isinstance(data, dict) and any(data.get(name) is not None for name in ("lower_C", "upper_C")):
            return {"specification": "customer"} | data
        return data


class Companion(Record):
    """Another thermometer in the same bath run or on the same plateau. Its readings carry its `id`."""

    id: str
    thermometer: Thermometer = Thermometer()
    customer: Customer | None = None  # none means the job's own
    received: datetime.date | None = None  # likewise
    hysteresis_cycles: tuple[Cycle, ...] = ()
    method: Method | None = None  # none means the job's; thermometers in one bath can differ in it
    conformity: Conformity | None = None  # none means the job's, if the method is the job's too


class BudgetAddition(Record):
    """A laboratory's own budget row. It serves every point, unless `points` or `range_C` narrows it."""

    name: Annotated[str, Field(min_length=1)]
    uncertainty_mK: Uncertainty
    points: tuple[str, ...] = ()  # labels, such as Zn or ice
    range_C: Span | None = None


class Cmc(Record):
    """The laboratory's calibration and measurement capability over a range, for one method or for all."""

    range_C: Span
    U_mK: Positive
    method: Method | None = None


class Limits(Record):
    """The limits of the checks."""

    tpw_change_mK: Positive = 1.0  # at the fixed points
    self_heating_mK: Positive = 10.0  # at the working current, for a 25 Ω thermometer; scaled above that
    consistency: Positive = 2e-4  # the spread of (W − 1)/(Wr − 1) from argon upwards
    residual_mK: Positive = 10.0
    least_points: Annotated[int, Field(ge=1)] = 5  # of a comparison
    unit_change_mK: Positive = added(50.0)  # at the triple point or in ice, over a comparison
    tpw_agreement_mK: Positive = added(10.0)  # of successive readings there
    # The last anneal's change. None means `tpw_change_mK` at the fixed points, or else `tpw_agreement_mK`.
    anneal_change_mK: Positive | None = None
    insulation_Mohm: Positive = added(100.0)  # the least; IEC 60751 asks this at room temperature
    ambient_C: Span | None = None  # none means no check
    humidity_percent: Span | None = None


class Options(Record):
    """The laboratory's choices within a method."""

    resistor_cancels: bool = False  # CCT Guide 5, 6.1.2
    non_uniqueness_below_neon_mK: NotNegative | None = None


class Presentation(Record):
    """How this job's certificate is set. No `language` means the laboratory's."""

    language: Language | None = None
    annex_budgets: bool = True
    annex_table: bool = True
    table_step_C: Annotated[float, Field(strict=True, ge=0.1)] | None = None
    style: Literal["full", "short"] = added("full")
    show_previous: bool = added(False)  # print the drift since the previous certificate


class Job(Record):
    """One calibration, with a copy of its equipment and of the laboratory's CMC, limits and options."""

    format: Annotated[int, Field(strict=True, ge=1)] = FORMAT
    # Of the methods. None means the current one; a certificate's attachment without one is of the first.
    edition: Annotated[int, Field(strict=True, ge=FIRST)] | None = None
    method: Method = "fixed-points"
    subranges: tuple[SubrangeName, ...] = ()
    fit: FitKind = "its90"
    degree: Annotated[int, Field(strict=True, ge=1, le=9)] = 2  # of a polynomial fit
    weighted: bool = False
    set_points_C: tuple[Number, ...] = ()  # the plan of a comparison

    customer: Customer = Customer()
    thermometer: Thermometer = Thermometer()
    companions: tuple[Companion, ...] = ()
    conditions: Conditions = Conditions()

    resistor: Resistor | None = None
    bridge: Bridge | None = None
    multimeter: Multimeter | None = None
    cells: dict[str, Cell] = Field(default_factory=dict)  # by the name of the fixed or local point
    local_points: tuple[LocalPoint, ...] = ()
    references: tuple[Reference, ...] = ()
    bath: Bath | None = None
    other_baths: tuple[Bath, ...] = ()  # each serves the set points in its `range_C`
    ice_bath: IceBath | None = None
    other_standards: tuple[Standard, ...] = ()  # traceable but in no budget, such as ambient sensors

    readings: tuple[Reading, ...] = ()
    bath_points: tuple[BathPoint, ...] = ()
    hysteresis_cycles: tuple[Cycle, ...] = ()
    immersion_test: tuple[Depth, ...] = ()
    budget_rows: tuple[BudgetAddition, ...] = added(())

    conformity: Conformity | None = None
    cmc: tuple[Cmc, ...] = ()
    limits: Limits = Limits()
    options: Options = Options()
    presentation: Presentation = Presentation()

    @model_validator(mode="before")
    @classmethod
    def _be_no_newer(cls, data: Any) -> Any:
        """Before the keys are looked at, since a newer format's are not known here."""
        given = data.get("format") if isinstance(data, dict) else None
        if isinstance(given, int) and given > FORMAT:
            raise Fault(Problem("job.newer_format", given=given, known=FORMAT), "format")
        edition = data.get("edition") if isinstance(data, dict) else None
        if isinstance(edition, int) and edition > CURRENT:
            raise Fault(Problem("job.newer_edition", given=edition, known=CURRENT), "edition")
        return data

    def under_edition(self, edition: int | None) -> Self:
        """The same job, to be computed under this edition; under the current one, if that is none."""
        return self.model_copy(update={"edition": edition})

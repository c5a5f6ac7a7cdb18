"""The made-up jobs on the demonstration's board. Together they use every optional part of a job."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from engine.cells.references import certified_curve
from engine.curves import CvdCurve
from engine.history import Anneal
from engine.job import (
    UNIT,
    BudgetAddition,
    Companion,
    Conditions,
    Conformity,
    Job,
    Limits,
    Presentation,
    Reading,
    Thermometer,
)
from engine.points import TPW_C
from engine.quantity import Quantity
from laboratory import clock
from laboratory.certificates.previous import previous_certificate
from laboratory.laboratory import Laboratory
from laboratory.register.customers import CustomerRecord
from laboratory.register.places import EquipmentCodes
from reports.wording import _

_SET_POINTS_C = (50.0, 100.0, 150.0, 200.0, 250.0)
_IN_THE_BATH = EquipmentCodes(
    cells={"TPW": "CELL-TPW"},
    places={
        "references": ("P1", "P3"),
        "bath": ("BATH-OIL",),
        "bridge": ("BRIDGE-AC",),
        "resistor": ("RS-100-B",),
        "other_standards": ("AMBIENT-1",),
    },
)
_PT100 = CvdCurve.over({"R0": 100.012, "A": 3.9087e-3, "B": -5.79e-7, "C": 0.0}, 0.0, 250.0)
_LEADS_OHM, _SELF_HEATING_K = 0.084, 0.004  # of that thermometer; the second at 1 mA
_DISPLAY = "display"


def day(offset: int) -> datetime.date:
    """So many days after today."""
    return clock.today() + datetime.timedelta(days=offset)


def _conditions() -> Conditions:
    return Conditions(
        received=day(-6),
        started=day(-4),
        finished=day(-1),
        ambient_C=(22.7, 23.5),
        humidity_percent=(42.0, 50.0),
        current_mA=1.0,
    )


def returning_sprt(lab: Laboratory, example: Job) -> Job:
    """Back after its first certificate: read as found, annealed, and compared with that certificate."""

    def moved(reading: Reading, fraction: float, **others: Any) -> Reading:
        ratio = round((reading.ratio or 0) * (1 + fraction), 9)
        return reading.changed(ratio=ratio, source="", line=None, **others)

    first = example.readings[:3]
    readings = [
        *(moved(each, 9e-6, stage="as-found") for each in first),
        *(moved(each, 2.6e-6, stage="annealed", anneal=1) for each in first),
        *(moved(each, 2.1e-6, stage="annealed", anneal=2) for each in first),
        *(moved(each, 2e-6) for each in example.readings),
    ]
    anneal = Anneal(temperature_C=450.0, duration_h=4.0)
    job = example.changed(
        readings=readings,
        conditions=_conditions(),
        thermometer=example.thermometer.changed(anneals=(anneal, anneal), range_C=(-200.0, 480.0)),
        presentation=Presentation(show_previous=True),
    )
    job = lab.equipment.recopied(job)
    return job.changed(thermometer=job.thermometer.changed(previous=previous_certificate(lab.session, job)))


def _reference_reading(job: Job, point: str, code: str, t90_C: float) -> Reading:
    reference = next(each for each in job.references if each.id == code)
    return _bridge_reading(job, point, code, float(certified_curve(reference).resistance_ohm(t90_C)))


def _bridge_reading(job: Job, point: str, thermometer: str, ohm: float, current_mA: float = 1.0) -> Reading:
    assert job.resistor and job.resistor.resistance_ohm
    ratio = round(ohm / job.resistor.resistance_ohm.value, 7)
    return Reading(point=point, thermometer=thermometer, current_mA=current_mA, ratio=ratio)


def _sequence(set_C: float, order: Sequence[str]) -> Iterator[tuple[str, str, float]]:
    """The point, thermometer and t90 of each reading, in a bath that wanders by a millikelvin or two."""
    for place, thermometer in enumerate(order):
        yield f"{set_C:g}", thermometer, set_C + 0.013 + 0.0004 * ((3 * place + set_C // 50) % 5)


def _bath_readings(job: Job) -> Iterator[Reading]:
    """The sequence of CEM TH-005 at each set point, between two visits to the triple point of water."""

    def read(point: str, thermometer: str, t90_C: float, current_mA: float = 1.0) -> Reading:
        if thermometer == _DISPLAY:
            return Reading(point=point, thermometer=_DISPLAY, indication_C=round(0.04 + 1.0006 * t90_C, 2))
        if thermometer != UNIT:
            return _reference_reading(job, point, thermometer, t90_C)
        ohm = float(_PT100.resistance_ohm(t90_C + _SELF_HEATING_K * (current_mA**2 - 1))) + _LEADS_OHM
        return _bridge_reading(job, point, UNIT, ohm, current_mA)

    first, second = (each.id for each in job.references)
    yield from (read("TPW", each, TPW_C) for each in (first, UNIT, second))
    for set_C in job.set_points_C:
        taken = list(_sequence(set_C, (first, UNIT, _DISPLAY, second, _DISPLAY, UNIT, first)))
        yield from (read(*each) for each in taken)
        if set_C == job.set_points_C[0]:
            yield read(*taken[-2], current_mA=1.414)
    yield from (read("TPW", each, TPW_C + 0.0008) for each in (first, UNIT, second))


def bath_plan(lab: Laboratory) -> Job:
    """How an industrial Pt100 is calibrated here, with no thermometer and no readings."""
    own_row = BudgetAddition(
        name=_("Heat conduction along the stem"), uncertainty_mK=Quantity(half_width=4.0)
    )
    plan = Job(
        method="comparison",
        fit="cvd",
        set_points_C=_SET_POINTS_C,
        conditions=_conditions(),
        thermometer=Thermometer(immersion_mm=200.0, hysteresis_mK=Quantity(u=3.0)),
        conformity=Conformity(specification="A"),
        budget_rows=(own_row,),
        presentation=Presentation(style="short"),
    )
    return lab.equipment.equipped(plan, _IN_THE_BATH)


def bath_run(plan: Job, customer: CustomerRecord) -> Job:
    """A two-wire Pt100 and a probe with its own display, in one bath."""
    maker, good = "Example Instruments", _("Good")
    probe = Thermometer(
        maker=maker,
        model="D-200",
        serial="D-1187",
        condition=good,
        immersion_mm=200.0,
        resolution_C=0.01,
        hysteresis_mK=Quantity(u=5.0),
    )
    limits = Conformity(specification="customer", lower_C=-0.3, upper_C=0.3)
    run = plan.changed(
        customer=customer.for_job().changed(order="PO-2207"),
        thermometer=plan.thermometer.changed(
            maker=maker,
            model="Pt100-2W",
            serial="P-4471",
            condition=good,
            nominal_ohm=100.0,
            construction="wire",
            wires=2,
            leads_ohm=Quantity(value=_LEADS_OHM, u=0.001),
            insulation_Mohm=2000.0,
            insulation_V=100.0,
        ),
        companions=[Companion(id=_DISPLAY, thermometer=probe, method="indicator", conformity=limits)],
        limits=Limits(ambient_C=(21.0, 25.0), humidity_percent=(0.0, 70.0)),
    )
    return run.changed(readings=list(_bath_readings(run)))


def _indicator_readings(job: Job) -> Iterator[Reading]:
    """The display reads 0.4 K high as found, and within two digits after its adjustment."""
    first, second = (each.id for each in job.references)
    yield from (_reference_reading(job, "TPW", each, TPW_C) for each in (first, second))
    for stage, offset_C in (("as-found", 0.4), ("", 0.0)):
        for set_C in job.set_points_C:
            for point, thermometer, t90_C in _sequence(set_C, (first, UNIT, second, UNIT, first)):
                if thermometer == UNIT:
                    reading = Reading(point=point, indication_C=round(offset_C + 1.0001 * t90_C, 2))
                else:
                    reading = _reference_reading(job, point, thermometer, t90_C)
                yield reading.changed(stage=stage)
    yield from (_reference_reading(job, "TPW", each, TPW_C + 0.0008) for each in (first, second))


def adjusted_indicator(lab: Laboratory, customer: CustomerRecord) -> Job:
    """A probe with its own display, against the SPRT that was calibrated here and a polynomial one."""
    probe = Thermometer(
        maker="Example Instruments",
        model="D-200",
        serial="D-1203",
        condition=_("Good"),
        immersion_mm=200.0,
        resolution_C=0.01,
        hysteresis_mK=Quantity(u=5.0),
        adjustment=_("The display's offset was changed by −0.40 °C."),
    )
    job = Job(
        method="indicator",
        set_points_C=_SET_POINTS_C,
        customer=customer.for_job().changed(order="PO-2208"),
        thermometer=probe,
        conditions=_conditions(),
        conformity=Conformity(specification="customer", lower_C=-0.3, upper_C=0.3),
    )
    codes = _IN_THE_BATH.changed(places={**_IN_THE_BATH.places, "references": ("P4", "P5")})
    job = lab.equipment.equipped(job, codes)
    return job.changed(readings=list(_indicator_readings(job)))

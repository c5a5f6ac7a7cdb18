"""The demonstration's made-up routine: its studies, procedures, customers and the jobs on its board."""

import datetime
from collections.abc import Iterator
from typing import Any

from drivers.jobfile import load_job
from engine.cells.references import certified_curve
from engine.curves import CvdCurve
from engine.equipment import Reference, Resistor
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
from engine.quantity import Quantity, UncertaintyAt
from laboratory import clock
from laboratory.certificates.issuing import DEMONSTRATION_TECHNICIAN
from laboratory.certificates.previous import previous_certificate
from laboratory.demonstration import as_registered, certified, example_jobs
from laboratory.demonstration_studies import add_studies
from laboratory.laboratory import Laboratory
from laboratory.register.customers import Contact, CustomerRecord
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


def _day(offset: int) -> datetime.date:
    return clock.today() + datetime.timedelta(days=offset)


def _conditions() -> Conditions:
    return Conditions(
        received=_day(-6),
        started=_day(-4),
        finished=_day(-1),
        ambient_C=(22.7, 23.5),
        humidity_percent=(42.0, 50.0),
        current_mA=1.0,
    )


def _complete_register(lab: Laboratory, comparison: Job) -> None:
    """What the worked examples do without: R(TPW) of the references, an AC/DC term, and a third reference."""
    assert comparison.resistor and comparison.resistor.resistance_ohm
    resistor_ohm = comparison.resistor.resistance_ohm.value
    added: dict[str, dict[str, Any]] = {"RS-100-B": {"ac_dc_relative": {"half_width": 2e-7}}}
    added["MICROK"] = {"calibration": {"U": 1e-7, "k": 2}, "resolution": 1e-8}
    for reference in comparison.references:
        first = next(
            each for each in comparison.readings if (each.point, each.thermometer) == ("TPW", reference.id)
        )
        added[reference.id] = {"rtpw_ohm": round((first.ratio or 0) * resistor_ohm, 4), "range_C": (0, 420)}
    for code, keys in added.items():
        if item := lab.equipment.find(code):
            reason = _("More figures from its certificate")
            lab.equipment.correct(
                lab.equipment.calibrations(item.id)[0].id, item.standard.changed(**keys), reason
            )
    third = Reference(
        id="P3",
        fit="cvd",
        coefficients={"R0": 99.9921, "A": 3.9855e-3, "B": -5.868e-7, "C": 0.0},
        range_C=(0.0, 300.0),
        calibration_table=tuple(
            UncertaintyAt(t90_C=t_C, uncertainty_mK=Quantity(U=U_mK, k=2.0))
            for t_C, U_mK in ((0.0, 12.0), (150.0, 18.0), (300.0, 28.0))
        ),
        drift_mK=Quantity(half_width=2.0),
    )
    third = third.changed(rtpw_ohm=round(certified_curve(third).rtpw_ohm, 6))
    lab.equipment.add("reference", certified(third, len(lab.equipment.all()) + 1))


def _returning_sprt(lab: Laboratory, example: Job) -> Job:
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


def _bath_readings(job: Job, resistor: Resistor) -> Iterator[Reading]:
    """The sequence of CEM TH-005 at each set point, between two visits to the triple point of water."""
    assert resistor.resistance_ohm
    curves = {each.id: certified_curve(each) for each in job.references}
    resistor_ohm = resistor.resistance_ohm.value

    def read(point: str, thermometer: str, t90_C: float, current_mA: float = 1.0) -> Reading:
        if thermometer == _DISPLAY:
            return Reading(point=point, thermometer=_DISPLAY, indication_C=round(0.04 + 1.0006 * t90_C, 2))
        if thermometer == UNIT:
            ohm = float(_PT100.resistance_ohm(t90_C + _SELF_HEATING_K * (current_mA**2 - 1))) + _LEADS_OHM
        else:
            ohm = float(curves[thermometer].resistance_ohm(t90_C))
        return Reading(
            point=point, thermometer=thermometer, current_mA=current_mA, ratio=round(ohm / resistor_ohm, 7)
        )

    first, second = curves
    yield from (read("TPW", each, TPW_C) for each in (first, UNIT, second))
    for number, set_C in enumerate(_SET_POINTS_C):
        label, order = f"{set_C:g}", (first, UNIT, _DISPLAY, second, _DISPLAY, UNIT, first)
        yield from (
            read(label, each, set_C + 0.013 + 0.0004 * ((3 * place + number) % 5))
            for place, each in enumerate(order)
        )
        if number == 0:
            yield read(label, UNIT, set_C + 0.0134, current_mA=1.414)
    yield from (read("TPW", each, TPW_C + 0.0008) for each in (first, UNIT, second))


def _bath_plan(lab: Laboratory) -> Job:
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


def _bath_run(plan: Job, customer: CustomerRecord) -> Job:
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
    assert run.resistor
    return run.changed(readings=list(_bath_readings(run, run.resistor)))


def _customers(lab: Laboratory, example: Job) -> CustomerRecord:
    """Stores two, and returns the one whom the examples do not name."""
    quality = Contact(name=_("Quality manager"), email="quality@example.com")
    usual = CustomerRecord(name=example.customer.name, address=example.customer.address, contacts=(quality,))
    lab.customers.save(usual.changed(code="C-001"), usual.name)
    purchasing = Contact(name=_("Purchasing"), email="orders@example.org")
    other = CustomerRecord(
        name=_("Made-up Dairy Ltd"),
        address=_("7 Made-up Lane, Example City"),
        code="C-002",
        contacts=(purchasing,),
    )
    lab.customers.save(other)
    return other


def add_routine_work(lab: Laboratory) -> None:
    """Fill a new demonstration as a working laboratory would be. Call it after the examples are issued."""
    sprt, comparison = (
        as_registered(lab, load_job(example_jobs()[name]).job)
        for name in ("sprt-ar-to-zn", "th005-comparison")
    )
    technician = next(each.id for each in lab.people.all() if each.login == DEMONSTRATION_TECHNICIAN)
    with lab.session.writing("equipment", action="study.added"):
        _complete_register(lab, comparison)
        add_studies(lab.session)
        dairy, plan = _customers(lab, sprt), _bath_plan(lab)
        lab.procedures.save(_("SPRT, argon to zinc"), sprt)
        procedure = lab.procedures.save(_("Pt100 class A, 0 °C to 250 °C"), plan)
        unit = Thermometer(maker="Example Instruments", model="Pt100", serial="P-4502", condition=_("Good"))
        waiting = lab.procedures.apply(procedure, Job(customer=dairy.for_job(), thermometer=unit))
        for days, job in ((4, _returning_sprt(lab, sprt)), (6, _bath_run(plan, dairy)), (12, waiting)):
            lab.jobs.intake_order([job], promised=_day(days), assignee_id=technician)

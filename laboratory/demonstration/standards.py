"""What the demonstration's register holds beyond the equipment of the worked examples."""

import datetime
from typing import Any

from engine.cells.references import certified_curve
from engine.equipment import Reference
from engine.job import Job
from engine.quantity import Quantity, UncertaintyAt
from laboratory import clock
from laboratory.adoption import adopt, adoption_of
from laboratory.demonstration.creation import certified
from laboratory.laboratory import Laboratory
from reports.wording import _

_DRIFT_MK = Quantity(half_width=2.0)
_CVD_REFERENCE = Reference(
    id="P3",
    fit="cvd",
    coefficients={"R0": 99.9921, "A": 3.9855e-3, "B": -5.868e-7, "C": 0.0},
    range_C=(0.0, 300.0),
    calibration_table=tuple(
        UncertaintyAt(t90_C=t_C, uncertainty_mK=Quantity(U=U_mK, k=2.0))
        for t_C, U_mK in ((0.0, 12.0), (150.0, 18.0), (300.0, 28.0))
    ),
    drift_mK=_DRIFT_MK,
)
_POLYNOMIAL_REFERENCE = Reference(
    id="P5",
    fit="polynomial",
    coefficients={"c0": 100.0315, "c1": 0.398712, "c2": -5.9104e-5, "c3": 1.2e-9},
    range_C=(0.0, 300.0),
    calibration_mK=Quantity(U=20.0, k=2.0),
    drift_mK=_DRIFT_MK,
)


def _add_figures(lab: Laboratory, code: str, **keys: Any) -> None:
    if item := lab.equipment.find(code):
        certificate = lab.equipment.calibrations(item.id)[0]
        lab.equipment.correct(
            certificate.id, item.standard.changed(**keys), _("More figures from its certificate")
        )


def complete_register(lab: Laboratory, *, comparison: Job, sprt: Job) -> None:
    """R(TPW) of the references, an AC/DC term, and three more references. The jobs are issued examples."""
    assert comparison.resistor and comparison.resistor.resistance_ohm
    _add_figures(lab, "RS-100-B", ac_dc_relative={"half_width": 2e-7})
    _add_figures(lab, "MICROK", calibration={"U": 1e-7, "k": 2}, resolution=1e-8)
    for code in (each.id for each in comparison.references):
        first = next(each for each in comparison.readings if (each.point, each.thermometer) == ("TPW", code))
        rtpw_ohm = round((first.ratio or 0) * comparison.resistor.resistance_ohm.value, 4)
        _add_figures(lab, code, rtpw_ohm=rtpw_ohm, range_C=(0, 420))
    for reference in (_CVD_REFERENCE, _POLYNOMIAL_REFERENCE):
        complete = reference.changed(rtpw_ohm=round(certified_curve(reference).rtpw_ohm, 6))
        lab.equipment.add("reference", certified(complete, len(lab.equipment.all()) + 1))
    _adopt(lab, sprt.thermometer.serial)


def _adopt(lab: Laboratory, serial: str) -> None:
    """The SPRT that was calibrated here becomes the reference P4."""
    number = next(entry.number for entry in lab.archive.search(serial) if entry.serial == serial)
    due = clock.today() + datetime.timedelta(days=365)
    adopt(lab.session, adoption_of(lab.session, number), code="P4", due=due, current_mA=None)
    _add_figures(lab, "P4", drift_mK=_DRIFT_MK)

"""Intermediate checks, bath studies, a corrected code, and a certificate of ours as a reference's."""

import datetime
import json
import math

import numpy as np
import pytest

from drivers.files.logs import read_logs
from drivers.files.source import SourceFile
from engine.cells.checks import last_good_day
from engine.cells.studies import BathRow, BathStudy, ReferenceCheck, ResistorCheck
from engine.compute import compute
from engine.equipment import Reference, Resistor
from engine.job import Job
from engine.problems import Problem
from laboratory import clock
from laboratory.adoption import adopt, adoption_of
from laboratory.audit.integrity import audit
from laboratory.register.checks import BathStudies, Checks, rows_from_logs
from laboratory.register.reminders import doubts, reminders
from tests.laboratories import empty_laboratory, issued_demonstration
from tests.support import EXAMPLES, example_job

# ITS-90: dWr/dT at the triple point of water, and Wr and dWr/dT at zinc.
TPW_SLOPE, WR_ZN, ZN_SLOPE = 3.98853e-3, 2.56891730, 3.49537e-3
PT100 = {"R0": 100.0, "A": 3.9083e-3, "B": -5.775e-7, "C": 0.0}


def ago(days):
    return clock.today() - datetime.timedelta(days=days)


@pytest.fixture
def lab(tmp_path):
    with empty_laboratory(tmp_path) as lab:
        yield lab


def checks_of(lab, kind, standard):
    return Checks(lab.session, lab.equipment.add(kind, standard.changed(calibrated=ago(400))).id)


def at_tpw(mK, rtpw_ohm=25.5):
    return ReferenceCheck(resistance_ohm=rtpw_ohm * (1 + TPW_SLOPE * mK / 1e3), limit=3.0)


def test_a_references_checks_give_its_drift_row_but_never_lower_it(lab):
    checks = checks_of(lab, "reference", Reference(id="P", rtpw_ohm=25.5, drift_mK={"half_width": 2.0}))
    assert reminders(lab.session) == []
    checks.add(at_tpw(0.5), ago(300))
    assert checks.as_used().drift_mK.half_width == 2.0
    checks.add(at_tpw(-1.2), ago(200))
    used = checks.as_used()
    assert used.drift_mK.half_width == pytest.approx(1.2 * WR_ZN * TPW_SLOPE / ZN_SLOPE, abs=1e-3)
    assert (used.origins["drift_mK"].study, used.origins["drift_mK"].date) == ("checks", ago(200))
    assert lab.equipment.copy(checks.equipment.id, ago(250)).drift_mK.half_width == 2.0
    assert [each.message.code for each in reminders(lab.session)] == ["cells.check_overdue"]


@pytest.mark.parametrize(
    ("reference", "check", "expected_mK"),
    [
        # Wr(0 °C) is 0.999 960 11.
        (Reference(rtpw_ohm=25.5), {"point": "ice", "resistance_ohm": 25.5 * 0.99996011}, 0.0),
        (Reference(fit="cvd", coefficients=PT100), {"point": "ice", "resistance_ohm": 100.002}, 5.117),
        (Reference(fit="cvd", coefficients=PT100), {"resistance_ohm": 100.0039083}, 0.0),
        (
            Reference(fit="polynomial", coefficients={"c0": 100.0, "c1": 0.4}),
            {"resistance_ohm": 100.0},
            -10.0,
        ),
    ],
)
def test_the_deviation_from_each_kind_of_certificate(lab, reference, check, expected_mK):
    checks = checks_of(lab, "reference", reference.changed(id="P"))
    assert checks.deviation(ReferenceCheck(limit=1.0, **check), ago(0)) == pytest.approx(
        expected_mK, abs=2e-3
    )


def test_a_resistor_against_another(lab):
    checks = checks_of(lab, "resistor", Resistor(id="R", resistance_ohm=25.0001))
    checks.add(ResistorCheck(ratio=0.2500010, against_ohm=100.0002, limit=5.0), ago(1))
    # 0.250 001 0 × 100.0002 Ω = 25.000 15 Ω, which is 50 µΩ or 2 ppm above the certificate.
    assert checks.judged()[0].deviation == pytest.approx(2.0, abs=1e-3)
    assert checks.as_used().drift_ohm.standard_u == pytest.approx(50e-6 / math.sqrt(3), rel=1e-3)
    with pytest.raises(Problem, match="far_from_certificate"):
        checks.add(ResistorCheck(ratio=4.0, against_ohm=100.0002, limit=5.0), ago(1))
    with pytest.raises(Problem, match="no_certified_value"):
        checks_of(lab, "resistor", Resistor(id="Bare")).add(checks.all()[0].evidence, ago(1))


def test_a_failed_check_puts_the_work_since_the_last_good_one_in_doubt(lab):
    checks = checks_of(lab, "reference", Reference(id="P", rtpw_ohm=25.5))
    for days, mK in ((300, 1.0), (200, 2.0), (100, 9.0)):
        checks.add(at_tpw(mK), ago(days))
    judged = checks.judged()
    assert [each.passed for each in judged] == [True, True, False]
    assert last_good_day(judged, judged[2]) == ago(200)
    assert [each.message.code for each in reminders(lab.session)] == ["cells.check_failed"]

    def doubted():
        standard = checks.equipment.standard
        return [
            days for days in (350, 250, 150, 50, 5) if doubts(lab.session, standard, ago(days), ago(days))
        ]

    assert doubted() == [150, 50, 5]
    renewed = Reference(rtpw_ohm=at_tpw(9.0).resistance_ohm, calibrated=ago(20))
    lab.equipment.add_calibration(checks.equipment.id, renewed)
    assert (doubted(), reminders(lab.session)) == ([150, 50], [])
    assert checks.as_used().drift_mK.half_width == pytest.approx(2.0 * WR_ZN * TPW_SLOPE / ZN_SLOPE, abs=1e-3)


def test_each_point_of_a_job_takes_its_own_values_from_the_baths_study(lab):
    job = example_job("th005-comparison")
    study = BathStudies(lab.session, lab.equipment.add("bath", job.bath).id)
    rows = [
        BathRow(t_C=t_C, stability_mK=mK, difference_mK=-2 * mK) for t_C, mK in ((0.0, 20.0), (500.0, 70.0))
    ]
    study.add(BathStudy(rows=rows), datetime.date(2020, 1, 1))
    points = [each for each in compute(lab.equipment.recopied(job)).points if each.kind == "bath"]
    assert len(points) > 3
    for point in points:
        found = {row.source: row.u_mK * math.sqrt(3) for row in point.budget.rows}
        expected_mK = 20.0 + max(point.t90_C, 0.0) / 10
        # The set point, which picks the values, is within 2 K of the point's t90.
        assert (found["stability"], found["uniformity"]) == pytest.approx(
            (expected_mK, 2 * expected_mK), abs=0.4
        )


def test_a_log_in_ohms_is_read_through_each_channels_reference():
    time_s = np.arange(0, 1800, 10)
    t_C = 100.0 + 0.004 * np.sin(2 * np.pi * time_s / 120)
    columns = [100 * (1 + PT100["A"] * t + PT100["B"] * t**2) for t in (t_C, t_C + 0.006)]
    lines = [
        f"{s},{first:.7f},{1.01 * second:.7f}" for s, first, second in zip(time_s, *columns, strict=True)
    ]
    logs = read_logs(SourceFile("bath.csv", "\n".join(["time (s),Ch1 (ohm),Ch2 (ohm)", *lines]).encode()))
    references = [Reference(fit="cvd", coefficients=PT100 | {"R0": R0}) for R0 in (100.0, 101.0)]
    (row,) = rows_from_logs(logs, references)
    assert (row.t_C, row.stability_mK, row.difference_mK) == (100.0, 4.0, 6.0)
    with pytest.raises(Problem, match="channel_needs_reference"):
        rows_from_logs(logs, [references[0], None])


def test_a_corrected_code_still_leads_from_old_jobs_to_its_standard(lab):
    register = lab.equipment
    unused, used = (register.add("resistor", Resistor(id=code)) for code in ("R-1", "R-2"))
    job = lab.jobs.load(lab.jobs.intake(Job(resistor=used.standard)).id)
    register.correct_code(used.id, "RS-100", "Mistyped")
    register.correct_code(unused.id, "RS-25", "Mistyped")
    assert (register.codes(used.id), register.codes(unused.id)) == (["RS-100", "R-2"], ["RS-25"])
    assert register.registered_copy(job.resistor, clock.today()) == job.resistor
    assert register.recopied(job).resistor.id == register.calibrations(used.id)[0].standard.id == "RS-100"
    register.add("resistor", Resistor(id="R-1"))
    for code, fault in (("R-2", "former_code"), ("RS-100", "code_taken"), (" ", "code_needed")):
        with pytest.raises(Problem, match=fault):
            register.correct_code(unused.id, code, "Again")
    assert audit(lab).passed


def test_a_certificate_issued_here_becomes_a_references_calibration(tmp_path):
    done = example_job("sprt-ar-to-zn")
    expected = json.loads((EXAMPLES / "sprt-ar-to-zn" / "expected.json").read_text())
    below, above = (fit for fit in expected["fits"] if fit["current_mA"] == 1.0)
    with issued_demonstration(tmp_path) as lab:
        number = lab.archive.search(done.thermometer.serial)[0].number
        adoption = adoption_of(lab.session, number)
        assert adoption.currents_mA == [1.0, 0.0]
        item = adopt(lab.session, adoption, code="OWN-1", due=ago(-365), current_mA=1.0)
        reference = item.standard
        assert (reference.subrange_below, reference.subrange) == (below["subrange"], above["subrange"])
        assert reference.coefficients == pytest.approx(above["coefficients"], abs=2e-8)
        assert reference.coefficients_below == pytest.approx(below["coefficients"], abs=2e-8)
        assert reference.range_C == (-189.3442, 419.527)
        assert (reference.certificate, reference.serial) == (number, done.thermometer.serial)
        assert lab.archive.file(lab.equipment.calibrations(item.id)[0].files[0].digest) == lab.archive.pdf(
            number
        )
        table = reference.calibration_table
        assert (table[0].t90_C, table[-1].t90_C) == (-189.344, 419.527)

        lab.equipment.add("reference", Reference(id="OTHER", serial="Another"))
        for code, fault in (
            ("OWN-1", "already_adopted"),
            ("OTHER", "another_thermometer"),
            (done.bridge.id, "taken"),
        ):
            with pytest.raises(Problem, match=fault):
                adopt(lab.session, adoption, code=code, due=None, current_mA=1.0)
        assert doubts(lab.session, reference, ago(0), ago(0)) == []
        lab.issuing.withdraw(number, "A wrong cell")
        assert [each.code for each in doubts(lab.session, reference, ago(0), ago(0))] == [
            "register.certificate_recalled"
        ]

import datetime
import json
from unittest.mock import patch

import pypdfium2
import pytest

from drivers.files.logs import load_log
from engine.cells import outcomes
from engine.cells.plateau import analyse
from engine.cells.realised import from_log
from engine.cells.studies import Comparison, Height, Profile, Purity, Realisation
from engine.compute import compute
from engine.equipment import Cell, LocalPoint
from engine.job import Job, Reading
from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.audit.integrity import audit
from laboratory.audit.verification import verify
from laboratory.jobs.cell_jobs import cell_budget, give_readings, measuring_jobs, open_jobs
from laboratory.jobs.cell_reports import draft_report, sign_report, signed_reports
from laboratory.register.cell_studies import CellStudies
from laboratory.register.reminders import reminders
from reports.signing.archival import attachments
from reports.signing.inspection import inspect
from tests.engine.cells import thesis
from tests.laboratories import PASSWORD, as_person, demonstration, empty_laboratory
from tests.reports.signing.outside import pdfa_faults
from tests.support import DATA, EXAMPLES, example_job

PROFILE = Profile(heights=[Height(height_cm=float(cm), reading=-0.2 * cm) for cm in range(6)])
COMPARED = Comparison(
    reference="Open <cell>", T90_K=429.746493, U_mK=2.7, reference_T90_K=429.747455, reference_U_mK=2.0
)


@pytest.fixture
def lab(tmp_path):
    with demonstration(tmp_path) as lab:
        yield lab


@pytest.fixture
def cell(lab):
    return CellStudies(lab.session, lab.equipment.find(example_job("inm-in-sn").cells["In"].id).id)


def freeze(change_mK):
    return Realisation(transition="freeze", change_mK=change_mK)


def analysed():
    log = load_log(EXAMPLES / "plateaus" / "indium.csv")
    curve = from_log(log, "In", 25.408)
    return log, curve, analyse(curve)


def todays_job(lab):
    job = example_job("inm-in-sn")
    days = dict.fromkeys(("received", "started", "finished"), clock.today())
    return lab.equipment.equip(job.changed(cells={}, conditions=job.conditions.changed(**days)))


def indium_rows(job):
    return {row.source: row for row in next(p for p in compute(job).points if p.point == "In").budget.rows}


def text_of(pdf):
    return " ".join(
        " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)).split()
    )


def test_a_changed_result_shows_in_the_next_job_and_in_no_past_certificate(lab, cell):
    cell.add(freeze(0.3), clock.today())
    (first,) = lab.issuing.issue_job(todays_job(lab))
    pdf = lab.archive.pdf(first.number)

    cell.add(freeze(0.9), clock.today())
    cell.add(PROFILE, clock.today())
    rows = indium_rows(todays_job(lab))
    assert rows["plateau"].u_mK == pytest.approx(0.9 / 3**0.5)
    assert rows["immersion"].u_mK == pytest.approx((0.6 - 0.099) / 3**0.5)
    assert (rows["immersion"].origin.study, rows["immersion"].origin.date) == ("immersion", clock.today())

    past = indium_rows(lab.archive.job(first.number))
    assert past["plateau"].u_mK == pytest.approx(0.3 / 3**0.5)
    assert past["immersion"].origin is None
    assert lab.archive.pdf(first.number) == pdf
    assert verify(pdf, lab).verdict == "valid"
    assert audit(lab).passed


def test_a_job_takes_what_was_known_on_its_day_and_was_not_withdrawn(lab, cell):
    cell.add(freeze(0.3), datetime.date(2024, 1, 10))
    later = cell.add(freeze(0.9), datetime.date(2024, 6, 10))
    assert lab.equipment.copy(cell.equipment.id, datetime.date(2024, 3, 1)).plateau_mK.half_width == 0.3
    assert cell.cell().plateau_mK.half_width == 0.9
    cell.withdraw(later, "The furnace tripped")
    assert cell.cell().plateau_mK.half_width == 0.3


@pytest.mark.parametrize(
    ("evidence", "days_on", "code"),
    [
        (freeze(0.3), 1, "bad_date"),
        (Profile(), 0, "few_heights"),
        (COMPARED.changed(T90_K=156.5985), 0, "not_this_point"),
    ],
)
def test_what_could_not_serve_in_a_budget_is_not_stored(cell, evidence, days_on, code):
    with pytest.raises(Problem, match=code):
        cell.add(evidence, clock.today() + datetime.timedelta(days=days_on))
    assert cell.all() == []


def test_pasted_realisations_are_added_whole_and_once(cell):
    with pytest.raises(Problem, match="in_row"):
        cell.add_all([*thesis.realisations(), (datetime.date(2999, 1, 1), freeze(1.0))])
    assert cell.all() == []
    cell.add_all(thesis.realisations()[:4])
    cell.add_all(thesis.realisations())
    assert cell.cell().realisation_mK.u == pytest.approx(0.475, abs=5e-4)


def test_a_reminder_comes_after_six_months_with_no_check(tmp_path):
    with empty_laboratory(tmp_path) as lab:
        cell = CellStudies(lab.session, lab.equipment.add("cell", Cell(id="In-1"), "In").id)
        assert reminders(lab.session) == []
        with patch("laboratory.clock.today", return_value=clock.today() + datetime.timedelta(days=185)):
            assert [each.message.code for each in reminders(lab.session)] == ["cells.never_checked"]
        cell.add(freeze(0.3), clock.today() - datetime.timedelta(days=185))
        assert [each.message.code for each in reminders(lab.session)] == ["cells.check_overdue"]
        cell.add(freeze(0.3), clock.today() - datetime.timedelta(days=179))
        assert reminders(lab.session) == []


def test_the_plateau_becomes_a_jobs_readings(lab, cell):
    log, curve, plateau = analysed()
    water = Reading(point="TPW", current_mA=1.0, resistance_ohm=25.408)
    entry = lab.jobs.intake(Job(subranges=["tpw-in"], readings=[water]))
    readings = outcomes.as_readings(curve, plateau, 1.0, log.source.name)
    assert [each.id for each in open_jobs(cell)] == [entry.id]
    give_readings(cell, entry.id, readings, log=log.source, reason="From the plateau")

    job = lab.jobs.load(entry.id)
    visit = compute(job.changed(readings=[*job.readings, water])).visits[1]
    assert visit.measured_ohm[1.0] == pytest.approx(40.8971538, abs=0.02 * thesis.OHM_PER_MK)
    assert job.cells["In"].id == cell.equipment.code
    assert [each.name for each in lab.jobs.sources(entry.id)] == ["indium.csv"]
    with pytest.raises(Problem, match="already_there"):
        give_readings(cell, entry.id, readings, log=log.source, reason="Again")
    other = lab.jobs.intake(Job(cells={"In": Cell(id="Another")}))
    with pytest.raises(Problem, match="another_cell"):
        give_readings(cell, other.id, readings, log=log.source, reason="Wrong cell")


def test_a_saved_log_is_read_again_only_if_it_needs_no_answers(cell):
    log, curve, plateau = analysed()
    realisation = outcomes.as_realisation(curve, plateau, "log")
    ratios = load_log(DATA / "files" / "indium-bridge-log.txt")
    plain, of_ratios = (cell.add(realisation, clock.today(), each.source) for each in (log, ratios))
    assert (cell.read_again(plain).values == log.values).all()
    assert cell.read_again(of_ratios) is None


def test_a_local_point_reaches_a_job_with_its_cells_findings(lab):
    local = LocalPoint(name="CO2", temperature_K={"value": 216.591, "u": 0.001})
    lab.save_settings(lab.settings().changed(local_points=[local]))
    cell = CellStudies(lab.session, lab.equipment.add("cell", Cell(id="CO2-1"), "CO2").id)
    cell.add(Realisation(transition="melt", change_mK=0.6), clock.today())
    with pytest.raises(Problem, match="no_coefficient"):
        cell.add(Purity(method="maximum", fraction=1e-6), clock.today())
    own = {row.source: row.u_mK for row in cell_budget(cell).rows}
    assert (own["cell_certificate"], own["plateau"]) == pytest.approx((1.0, 0.6 / 3**0.5))

    water = Reading(point="TPW", current_mA=1.0, resistance_ohm=25.0)
    ours = [
        Reading(point=name, current_mA=1.0, resistance_ohm=ohm)
        for name, ohm in (("Hg", 21.1036), ("Ga", 27.9535))
    ]
    entry = lab.jobs.intake(Job(subranges=["hg-ga"], readings=[water, *ours, water]))
    log = analysed()[0].source
    give_readings(
        cell, entry.id, [water.changed(point="CO2", resistance_ohm=19.31), water], log=log, reason="Made up"
    )
    result = compute(lab.jobs.load(entry.id))
    rows = {row.source: row.u_mK for row in next(p for p in result.points if p.point == "CO2").budget.rows}
    assert (rows["cell_certificate"], rows["plateau"]) == pytest.approx((1.0, 0.6 / 3**0.5))


def test_the_signed_report(lab, cell):
    log, curve, plateau = analysed()
    cell.add_all(thesis.realisations())
    for evidence in (outcomes.as_realisation(curve, plateau, "indium.csv"), PROFILE, COMPARED):
        cell.add(evidence, clock.today())
    cell.add(outcomes.as_purity(plateau, log.source.name), clock.today())
    entry = lab.jobs.intake(todays_job(lab))
    assert [each.id for each in measuring_jobs(cell)] == [entry.id]

    report = sign_report(cell, entry.id)
    pdf = lab.archive.file(report.file.digest)
    inspection = inspect(pdf)
    assert inspection.state == "intact"
    assert inspection.signatures[0].key.fingerprint == lab.keys.current().fingerprint
    assert pdfa_faults(pdf) == []
    assert len(json.loads(attachments(pdf)["cell.json"])["studies"]) == 14
    for said in (
        report.number,
        "En = 0.29",
        "Open <cell>",
        "Standard resistor",
        "0.289",
        "Shapiro-Wilk",
        entry.number,
    ):
        assert said in text_of(pdf)
    assert audit(lab).passed


def test_a_real_laboratory_signs_with_a_password_and_only_with_a_budget(tmp_path):
    with empty_laboratory(tmp_path) as lab:
        cell = CellStudies(lab.session, lab.equipment.add("cell", Cell(id="In/1"), "In").id)
        assert "DRAFT" in text_of(draft_report(cell)).upper()
        with pytest.raises(Refusal, match="nothing_to_report"):
            sign_report(cell, key_password=PASSWORD)
        cell.add(PROFILE, clock.today())
        with pytest.raises(Problem, match="wrong_password"):
            sign_report(cell, key_password="not this one")
        report = sign_report(cell, key_password=PASSWORD)
        assert (report.number, report.file.name) == ("In/1-R1", "In_1-R1.pdf")
        assert signed_reports(cell) == [report]


def test_an_auditor_reads_but_does_not_write(lab, cell):
    seen = CellStudies(as_person(lab, "auditor").session, cell.equipment.id)
    assert cell_budget(seen).u_mK > 0
    for writing in (lambda: seen.add(freeze(0.3), clock.today()), lambda: sign_report(seen)):
        with pytest.raises(Refusal):
            writing()

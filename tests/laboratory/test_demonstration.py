"""The demonstration looks like a laboratory that is well run."""

import pypdfium2
import pytest

from engine.cells.studies import Realisation, of_kind
from engine.compute import compute
from engine.methods import standards_of
from engine.runs import split_run
from laboratory import clock
from laboratory.demonstration_work import add_routine_work
from laboratory.register.cell_studies import CellStudies
from laboratory.register.reminders import reminders
from tests.laboratories import issued_demonstration
from tests.support import example_job


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with issued_demonstration(tmp_path_factory.mktemp("demonstration")) as lab:
        add_routine_work(lab)
        yield lab


def test_each_issued_example_is_traceable_to_the_register_and_keeps_its_figures(lab):
    entries = sorted(lab.archive.search(), key=lambda entry: entry.number)
    for entry, name in zip(entries, ("inm-in-sn", "sprt-ar-to-zn", "th005-comparison"), strict=True):
        job = lab.archive.job(entry.number)
        for _kind, standard in standards_of(job):
            assert standard.certificate == lab.equipment.find(standard.id).standard.certificate != ""
        pages = " ".join(
            page.get_textpage().get_text_range()
            for page in pypdfium2.PdfDocument(lab.archive.pdf(entry.number))
        )
        assert job.bridge.certificate in pages
        figures = [
            [(p.resistance_ohm, p.budget.U_mK) for p in compute(each).points]
            for each in (job, example_job(name))
        ]
        assert figures[0] == figures[1]


def test_every_standard_is_up_to_date_and_the_studies_bear_out_the_register(lab):
    assert reminders(lab.session) == []
    for item in lab.equipment.all():
        assert bool(lab.studies.of(item.id)) == (item.kind in ("cell", "reference", "resistor", "bath")), (
            item.code
        )
    zinc = CellStudies(lab.session, lab.equipment.find("CELL-Zn").id)
    stated, studied = example_job("sprt-ar-to-zn").cells["Zn"], zinc.cell()
    for key in ("plateau_mK", "immersion_mK", "realisation_mK"):
        assert getattr(studied, key).standard_u == pytest.approx(getattr(stated, key).standard_u, abs=0.005)
    (logged,) = (each for each in of_kind(zinc.all(), Realisation) if each.evidence.analysis)
    assert logged.evidence.analysis.value_rule.kind == "liquidus" and zinc.read_again(logged.id)
    assert (
        lab.equipment.copy(lab.equipment.find("P3").id, clock.today()).origins["drift_mK"].study == "checks"
    )


def test_the_measured_jobs_show_the_whole_job_and_are_ready_to_submit(lab):
    run, sprt = lab.jobs.board().columns["measuring"]
    for entry in (run, sprt):
        review = lab.issuing.review(entry.id)
        assert (review.obstacles, review.concerns) == ([], [])
    result = compute(lab.jobs.load(sprt.id))
    assert [stage.stage for stage in result.stages][:3] == ["as-found", "annealed", "annealed"]
    assert result.drift is not None
    pt100, probe = map(compute, split_run(lab.jobs.load(run.id)))
    assert {"own", "leads"} <= {row.source for row in pt100.points[0].budget.rows}
    assert pt100.self_heating and pt100.conformity.verdict == probe.conformity.verdict == "pass"
    assert probe.points[-1].error_C == pytest.approx(0.04 + 0.0006 * 250, abs=0.01)
    assert len(lab.procedures.all()) == 2 and lab.jobs.board().columns["received"][0].promised

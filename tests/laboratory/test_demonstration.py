"""The demonstration looks like a laboratory that is well run."""

import pypdfium2
import pytest

from engine.cells.studies import Realisation, of_kind
from engine.compute import compute
from engine.methods import standards_of
from laboratory import clock
from laboratory.demonstration.routine import add_routine_work
from laboratory.jobs.monte_carlo import stored_monte_carlo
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


@pytest.fixture(scope="module")
def measured(lab):
    """By serial number: each measured job's id, and its own part of its run with the result."""
    found = {}
    for entry in lab.jobs.board().columns["measuring"]:
        review = lab.issuing.review(entry.id)
        assert (review.obstacles, review.concerns) == ([], [])
        found |= {job.thermometer.serial: (entry.id, job, result) for job, result in review.parts}
    return found


def test_an_sprt_returns_and_is_annealed(measured):
    _id, job, result = measured["8405"]
    assert [stage.stage for stage in result.stages] == ["as-found", "annealed", "annealed", "as-left"]
    assert job.thermometer.previous.number.endswith("-0002") and job.presentation.show_previous
    # Its readings are those of that certificate, raised by 2 ppm, and W rises by 3.9885 ppm for each mK.
    assert result.drift.rtpw_change_mK == pytest.approx(2 / 3.9885, abs=0.01)


def test_a_pt100_and_an_indicator_share_a_run_that_has_the_optional_rows_and_checks(measured):
    (run, job, pt100), (same_run, _job, probe) = measured["P-4471"], measured["D-1187"]
    assert run == same_run and pt100.conformity.verdict == probe.conformity.verdict == "pass"
    assert probe.points[-1].error_C == pytest.approx(0.04 + 0.0006 * 250, abs=0.01)
    assert {"own", "leads"} <= {row.source for row in pt100.points[0].budget.rows}
    assert job.thermometer.wires == 2 and job.resistor.ac_dc_relative and pt100.self_heating
    assert {"insulation", "ambient"} <= {check.name for check in pt100.checks if check.passed}
    cvd = job.references[1]
    assert cvd.fit == "cvd" and cvd.calibration_table and job.bath.profile
    assert cvd.origins["drift_mK"].study == "checks"
    assert {origin.study for origin in job.bath.origins.values()} == {"bath"}


def test_an_indicator_is_adjusted_against_a_reference_that_was_calibrated_here(lab, measured):
    job_id, job, result = measured["D-1203"]
    own, polynomial = job.references
    assert lab.archive.entry(own.certificate).serial == own.serial == "8405" and own.calibration_table
    assert own.issuer == lab.settings().letterhead.name and polynomial.fit == "polynomial"
    assert result.before_adjustment[0].error_C == pytest.approx(0.405, abs=0.006)
    assert result.points[0].error_C == pytest.approx(0.005, abs=0.006)
    assert stored_monte_carlo(lab.session, job_id, job).outcome.agrees


def test_a_job_waits_with_a_saved_procedure(lab):
    (waiting,) = lab.jobs.board().columns["received"]
    assert len(lab.procedures.all()) == 2 and waiting.promised and lab.jobs.load(waiting.id).references

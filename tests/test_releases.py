"""Whatever a release stored opens whole in this one."""

import io
import json
import shutil

import openpyxl
import pytest
from pytest import approx

from drivers.jobfile import load_job
from engine.compute import compute
from engine.version import VERSION
from laboratory.audit.integrity import audit
from laboratory.audit.verification import verify
from laboratory.backup import restore
from laboratory.laboratory import open_laboratory
from tests.laboratories import PASSWORD
from tests.laboratory.offices import DAY
from tests.release_fixtures import RELEASES
from tests.support import EXAMPLES, example_job

each_release = pytest.mark.parametrize("release", sorted(RELEASES.glob("*")), ids=lambda path: path.name)
STATES = ["superseded", "issued", "issued", "issued", "withdrawn", "void", "signing"]


def test_this_release_has_its_fixtures():
    assert (RELEASES / VERSION).is_dir()


@each_release
@pytest.mark.parametrize("kept_as", ["database", "backup"])
def test_its_laboratory_opens_whole(release, kept_as, tmp_path):
    folder = tmp_path / "laboratory"
    if kept_as == "database":
        shutil.copytree(release / "laboratory", folder)
    else:
        restore(shutil.copy(release / "laboratory.sprtcal-backup", tmp_path / "backup"), folder)
    with open_laboratory(folder) as lab:
        lab.sign_in("signer", PASSWORD)
        assert audit(lab, copies=[release / "certificates"]).findings == []
        assert [lab.archive.entry(f"T/{number:03}").state for number in range(1, 8)] == STATES
        found = verify((release / "certificates" / "T-002.pdf").read_bytes(), lab)
        assert (found.verdict, found.recomputes) == ("valid", True)
        jobs = lab.jobs.search()
        assert len(jobs) == 8
        assert all(lab.jobs.load(job.id).readings and lab.jobs.sources(job.id) for job in jobs)
        cell = lab.equipment.copy(lab.equipment.find("SPARE-CELL").id, DAY)
        assert (cell.plateau_mK.half_width, cell.origins["immersion"].date) == (0.3, DAY)
        assert lab.settings().number_pattern == "T/{number:03}"
        lab.issuing.withdraw("T/003", "The laboratory still takes changes")
        assert audit(lab, quick=True).findings == []


@pytest.mark.parametrize(
    "path", sorted(RELEASES.glob("*/demonstration.*")), ids=lambda path: path.parent.name
)
def test_its_demonstration_opens_whole(path, tmp_path):
    restore(shutil.copy(path, tmp_path / "backup"), tmp_path / "laboratory")
    with open_laboratory(tmp_path / "laboratory") as lab:
        assert audit(lab).findings == []
        entries = lab.archive.search()
        assert [entry.number for entry in entries if entry.state == "imported"] == ["OLD-7"]
        numbers = [entry.number for entry in entries if entry.state == "issued"]
        assert len(numbers) >= 7
        for number in numbers:
            found = verify(lab.archive.pdf(number), lab)
            assert (found.verdict, found.recomputes, found.pages_agree) == ("valid", True, True), number
        [run] = [entry for entry in lab.jobs.search() if entry.state == "split" and entry.serial == "165"]
        assert len(lab.jobs.load(run.id).readings) == 2 * len(example_job("inm-in-sn").readings)
        [source] = lab.jobs.sources(run.id)
        assert lab.archive.file(source.digest) == (EXAMPLES / "inm-in-sn" / "readings.csv").read_bytes()
        summary = openpyxl.load_workbook(io.BytesIO(lab.archive.workbook(numbers[0])), read_only=True).active
        assert any(numbers[0] in str(cell) for row in summary.values for cell in row)
        assert all(lab.jobs.load(entry.id).thermometer.serial for entry in lab.jobs.search())


@each_release
def test_its_certificates_recompute_with_no_database(release):
    found = [verify(path.read_bytes()) for path in sorted(release.glob("certificates/*.pdf"))]
    assert [(each.verdict, each.differences, each.recomputes) for each in found] == [("intact", [], True)] * 3


@each_release
def test_its_job_files_give_the_expected_coefficients(release):
    paths = sorted((release / "jobs").iterdir())
    assert len(paths) == 8
    for path in paths:
        expected = json.loads((EXAMPLES / path.stem / "expected.json").read_text())["fits"]
        for fit, wanted in zip(compute(load_job(path).job).fits, expected, strict=True):
            assert dict(fit.curve.coefficients) == approx(wanted["coefficients"], abs=1e-10)

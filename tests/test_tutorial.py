"""The tutorial's files give what it says, and the buttons that it names exist."""

import re

import pytest

from engine.compute import compute
from laboratory.lists.transfer import carry_out, preview
from reports.certificate.completeness import missing_details
from reports.wording import catalogue, speaking
from scripts.tutorial import practice_job, practice_laboratory, saved_files
from tests.laboratories import quick_passwords
from tests.support import ROOT


@pytest.mark.parametrize("code", ["en", "es"])
def test_its_files_give_a_job_that_can_be_issued(code, tmp_path):
    with speaking(code), quick_passwords(), practice_laboratory(tmp_path / "practice") as lab:
        equipment, readings = saved_files(tmp_path)
        found = preview(lab.session, "equipment", equipment)
        assert (found.ignored, carry_out(lab.session, found)) == ([], 5)
        job = practice_job(lab, readings)
    result = compute(job)
    assert (len(job.readings), result.failed_checks, missing_details(job)) == (27, (), [])
    assert result.conformity.verdict == "pass"
    assert result.fits[0].curve.coefficients["R0"] == pytest.approx(100.07, abs=0.005)


@pytest.mark.parametrize(("page", "words"), [("tutorial.md", dict.keys), ("es/tutorial.md", dict.values)])
def test_every_word_in_bold_is_in_the_window(page, words):
    known = {each.replace("&", "").rstrip("…") for each in words(catalogue("es"))} | {"F1"}
    named = re.findall(r"\*\*(.+?)…?\*\*", (ROOT / "docs" / page).read_text(encoding="utf-8"))
    assert [each for each in named if each not in known] == []

"""Past certificates under the current edition. The laboratory is the one that release 1.0.0 left."""

import io
import json
import shutil

import openpyxl
import pytest

from cli.main import main
from engine.compute import compute
from engine.editions import CURRENT, FIRST
from laboratory.audit import impact as impacts
from laboratory.audit import parallel
from laboratory.audit.impact import accept, impact, pending_changes, record_offer, should_offer
from laboratory.audit.impact_export import impact_workbook
from laboratory.audit.integrity import audit
from laboratory.audit.verification import verify
from laboratory.laboratory import open_laboratory
from reports.certificate.attachments import Attached
from reports.certificate.build import build_certificate
from reports.edition_changes import edition_changes
from reports.letterhead import Issue, Letterhead
from reports.result_json import result_json
from tests.engine.made_up import case
from tests.laboratories import PASSWORD
from tests.laboratory.offices import as_, raises
from tests.release_fixtures import RELEASES
from tests.support import example_job

OLD = RELEASES / "1.0.0"


def changes_of(job):
    """As if release 1.0.0 had issued it."""
    result = compute(job.under_edition(FIRST))
    figures = build_certificate(job.under_edition(FIRST), result, Issue(), Letterhead()).figures()
    issued = {
        "issue": Issue(),
        "letterhead": Letterhead(),
        "version": "1.0.0",
        "dcc": b"",
        "page_digests": (),
    }
    return edition_changes(
        Attached(job=job.under_edition(None), figures=figures, result=result_json(result), **issued)
    )


def by_key(changes):
    return {each.key: each for each in changes.figures}


@pytest.fixture
def old(tmp_path):
    shutil.copytree(OLD / "laboratory", tmp_path / "old")
    with open_laboratory(tmp_path / "old") as lab:
        lab.sign_in("signer", PASSWORD)
        yield lab


def test_figures_that_are_only_new_do_not_count():
    """Edition 2 adds U(W) and the purity criterion to this certificate, and changes nothing."""
    assert changes_of(example_job("sprt-ar-to-zn")) is None


def test_a_pass_that_becomes_a_fail():
    first, in_ice = changes_of(case("ice-not-judged")).figures[:2]
    assert in_ice.texts() == ["Conformity, 0 °C: verdict", "—", "Fail", ""]
    assert (first.key, first.old, first.new) == ("conformity/verdict//", "pass", "fail")
    assert first.texts()[1:] == ["Pass", "Fail", ""]


def test_the_size_of_a_change_is_a_multiple_of_the_printed_U():
    """The bath point's U rises from 8.0 mK to the comparison's CMC of 20 mK."""
    change = by_key(changes_of(case("bath-point-cmc")))["point/U_mK/1/300"]
    assert (change.old, change.new, change.size) == ("8.0", "20", pytest.approx((20 - 8) / 8))


def test_a_check_that_fails_only_now():
    changes = changes_of(case("one-tpw"))
    assert (changes.figures, [each.name for each in changes.failed_checks]) == ([], ["one_tpw"])


def test_a_check_that_had_failed_at_issue_was_judged_then():
    job = example_job("sprt-ar-to-zn")
    job = job.changed(limits=job.limits.changed(tpw_change_mK=1e-6))
    assert compute(job).failed_checks and changes_of(job) is None


def test_another_working_current_is_compared_with_the_old_one():
    changes = changes_of(case("half-power"))
    assert changes.currents_mA == ("0.7071", "1") and "0.7071 mA" in changes.findings()[0]
    assert all(each.new for each in changes.figures)


def test_the_worst_come_first(old, monkeypatch):
    names = iter(["bath-point-cmc", "ice-not-judged", "one-tpw"])
    monkeypatch.setattr(impacts, "changes_in_pdf", lambda _pdf: changes_of(case(next(names))))
    assert [each.entry.number for each in impact(old).affected] == ["T/003", "T/004", "T/002"]


def test_the_list_of_an_upgraded_laboratory(old, tmp_path, capsys):
    assert main(["impact", "--lab", str(old.folder), "--json", "--export", str(tmp_path / "list.xlsx")]) == 0
    listed = json.loads(capsys.readouterr().out)
    comparison = next(each for each in listed["affected"] if each["number"] == "T/003")
    assert (listed["checked"], comparison["customer"]) == (3, old.archive.entry("T/003").customer)
    assert all(each["old"] != each["new"] for each in comparison["differences"]) and comparison["differences"]
    assert "T/003" in [row[0] for row in openpyxl.load_workbook(tmp_path / "list.xlsx")["Changes"].values]
    found = verify((OLD / "certificates" / "T-003.pdf").read_bytes(), old)
    assert (found.passed, found.edition, found.as_data()["current_edition"]["edition"]) == (
        True,
        FIRST,
        CURRENT,
    )
    assert main(["verify", str(OLD / "certificates" / "T-003.pdf")]) == 0
    assert "gives something else" in capsys.readouterr().out


def test_a_signer_decides(old):
    def decision():
        return next(each.decision for each in impact(old).affected if each.entry.number == "T/003")

    with raises("not_allowed"):
        accept(as_(old, "technician"), "T/003", "Small")
    with raises("reason_needed"):
        accept(old, "T/003", " ")
    with raises("not_current"):
        accept(old, "T/001", "Superseded long ago")
    accept(old, "T/003", "=Small against U")
    assert (decision().action, decision().person) == ("accepted", "Test signer")
    assert old.history.of_job(old.archive.entry("T/003").job_id)[0].reason == "=Small against U"
    sheet = openpyxl.load_workbook(io.BytesIO(impact_workbook(impact(old), Letterhead())))["Certificates"]
    assert any("=Small against U" in str(row[-1]) for row in sheet.values)
    job = old.issuing.replace("T/003", "On second thoughts", "U of the curve")
    assert (decision().action, decision().job_id) == ("replacing", job.id)
    old.issuing.withdraw("T/003", "Wrong U")
    assert "T/003" not in [each.entry.number for each in impact(old).affected]
    assert audit(old, quick=True).findings == []


def test_it_is_offered_once_and_to_a_signer(old, local_stocked):
    assert not should_offer(as_(old, "technician")) and not should_offer(as_(local_stocked, "signer"))
    assert should_offer(old)
    record_offer(old)
    assert not should_offer(old)
    assert impact(local_stocked).affected == []


def test_a_job_that_was_approved_before_the_upgrade(old, monkeypatch):
    waiting, issued = (old.archive.entry(number).job_id for number in ("T/007", "T/003"))
    changed = changes_of(case("one-tpw"))
    monkeypatch.setattr(impacts, "changes_in_pdf", lambda pdf: pdf == old.archive.pdf("T/007") and changed)
    assert (pending_changes(old, waiting), pending_changes(old, issued)) == (changed, None)


def test_other_processes_give_the_same_list(old, monkeypatch):
    alone = impact(old).as_data()
    monkeypatch.setattr(parallel, "_FEWEST_PDFS", 1)
    monkeypatch.setattr(parallel, "_AHEAD", 1)
    assert impact(old).as_data() == alone and alone["affected"]

"""From an empty job to a certificate, with every reading taken from the simulated microK."""

import pytest

from drivers.acquisition.journal import Journal, has_pending
from drivers.simulators.bench import SPRT_A
from gui.wizard.readings.instrument import journal_folder
from laboratory.audit.verification import verify
from reports.documents import read_attachments
from tests.drivers.acquisition.conftest import unmeasured
from tests.gui.acquisition.conftest import attend
from tests.gui.wizard.conftest import demo, sit_down  # noqa: F401
from tests.gui.wizard.user import answering, click, field, fill
from tests.laboratories import as_person
from tests.support import example_job


def test_an_in_sn_job_is_acquired_across_a_disconnection_and_issued(qtbot, demo, sit_down):  # noqa: F811
    user = sit_down(demo)
    fill(user.wizard, {"customer.name": "Made-up Customer"})
    fill(user.next(), {"thermometer.serial": "165"})
    service = user.next()
    for name in ("tpw-in", "tpw-sn"):
        click(field(service, "subranges").boxes[name])
    click(user.next().fill_button)
    click(user.wizard.page.banner.action_button)
    panel = user.go("readings", "instrument").panel
    click(panel.start_button)

    # The cable comes out at tin, at the higher current.
    microk, port, answer = (
        panel.cable.simulation.microk,
        panel.cable.simulation.bridge_port,
        panel.cable.simulation.microk.answer,
    )

    def pull_once(line):
        reply = answer(line)
        if line.endswith("1.4142") and float(reply) > 1.5 * water_ratio:
            microk.answer, port.plugged_in = answer, False
        return reply

    attend(qtbot, panel, lambda: user.wizard.draft.job.readings)
    water_ratio = user.job.readings[0].ratio
    microk.answer = pull_once
    attend(qtbot, panel, lambda: "was lost" in panel.banner.text())
    assert [reading.point for reading in user.job.readings] == ["TPW"] * 30
    port.plugged_in = True
    click(panel.banner.action_button)
    attend(qtbot, panel)

    assert (panel.status.state, panel.banner.text()) == ("good", "")
    points = ("TPW", "Sn", "TPW", "In", "TPW")
    expected = [(point, current) for point in points for current in (1, 1.4142, 1) for _ in range(10)]
    assert [(reading.point, reading.current_mA) for reading in user.job.readings] == expected
    assert len(demo.jobs.sources(user.wizard.draft.job_id)) == 5
    assert user.go("results", "summary").verdict.text().startswith("All checks passed")

    certificate = user.act("issue")
    assert "was issued" in certificate.headline.text()
    assert verify(certificate.preview.pdf, demo).verdict == "valid"
    attached = read_attachments(certificate.preview.pdf)
    assert {reading.source for reading in attached.job.readings} == {microk.identity}
    # With W − Wr = a (W − 1) and ITS-90's Wr(In). 2e-6 is 0.5 mK, for the cells' corrections.
    W_In = next(point["W"] for point in attached.result["points"] if point["point"] == "In")
    assert pytest.approx((1.60980185 - SPRT_A) / (1 - SPRT_A), abs=2e-6) == W_In
    assert user.wizard.leave()


def test_steps_measured_during_a_conflict_all_follow_the_merge(qtbot, demo, sit_down):  # noqa: F811
    user = sit_down(demo, unmeasured("inm-in-sn"))
    panel = user.go("readings", "instrument").panel
    other = as_person(demo, "desk").jobs.edit(user.wizard.draft.job_id)
    other.save(other.job.changed(customer={"name": "Made-up Customer", "order": "PO-1"}))
    click(panel.start_button)
    attend(qtbot, panel)
    assert user.job.readings == () and "safe on disk" in panel.pending.text()
    with answering():
        click(user.wizard.banner.action_button)
    user.wait(lambda: not has_pending(journal_folder(user.wizard.draft)))
    points = ("TPW", "Sn", "TPW", "In", "TPW")
    assert [each.point for each in user.job.readings] == [point for point in points for _ in range(30)]
    assert (user.job.customer.order, panel.pending.isVisible()) == ("PO-1", False)


def test_readings_left_on_disk_are_shown_first_and_stop_the_issue(demo, sit_down):  # noqa: F811
    job_id = demo.jobs.intake(example_job("inm-in-sn")).id
    first = sit_down(demo, job_id)
    first.go("results")
    journal = Journal(journal_folder(first.wizard.draft), "step")
    journal.hold([first.job.readings[0].changed(source="Made-up bridge")])
    journal.close()

    user = sit_down(demo, job_id)
    panel = user.wizard.page.tabs.pages["instrument"].panel
    user.wait(lambda: "cut short" in panel.pending.text())
    certificate = user.go("certificate")
    click(certificate.buttons["issue"])
    assert "not in the job yet" in certificate.banner.text()
    user.go("readings")
    click(panel.pending.buttons[1])
    assert "was issued" in user.act("issue").headline.text()

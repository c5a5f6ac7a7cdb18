"""Reconciling, scheduled backups, keys that need confirming and the laboratory's rules, in the window."""

import datetime

from engine.job import BudgetAddition
from gui.settings.reminders import records_reminders
from gui.settings.schedule import BackupSchedule
from laboratory import clock
from laboratory.backup import backup, restore
from laboratory.laboratory import open_laboratory
from tests.gui.desk import become, dismiss, wait, words_on
from tests.gui.wizard.user import accept, answering, click, field, fill, give_reason, paste_into, pick
from tests.laboratories import PASSWORD, add_key
from tests.laboratory.offices import measured_job


def reminders(window):
    return " ".join(text for text, _state, _action in records_reminders(window.workspace.context))


def test_a_restored_laboratory_is_reconciled(own_window, tmp_path):
    lab = own_window.lab
    lab.save_settings(lab.settings().changed(number_pattern="T-{number}"))
    restore(backup(lab, tmp_path).path, tmp_path / "restored")
    lab.issuing.issue_job(measured_job(), (), PASSWORD, out=tmp_path / "sent")
    own_window.release()
    lab = open_laboratory(tmp_path / "restored")
    lab.sign_in("head", PASSWORD)
    own_window.adopt(lab)
    assert "on hold" in reminders(own_window)
    storage = own_window.workspace.show_section("settings", "storage").panels["storage"]

    def answer(dialog):
        assert "Missing from the archive (1): T-1." in words_on(dialog)
        accept(dialog, folder=str(tmp_path / "sent"), last_number="2", reason="The disk failed")
        assert field(dialog, "sure").problem_text
        click(field(dialog, "sure").editor)
        accept(dialog)
        assert "pattern" in field(dialog, "last_number").problem_text
        accept(dialog, last_number="T-2")

    with answering(answer):
        click(storage.reconcile_button)
    assert [(each.number, each.state) for each in lab.archive.search()] == [
        ("T-2", "lost"),
        ("T-1", "issued"),
    ]
    assert "Recorded as lost (1): T-2." in storage.banner.text()
    assert "on hold" not in reminders(own_window)


def test_a_clock_behind_the_log_can_be_confirmed(own_window, monkeypatch):
    earlier = clock.now() - datetime.timedelta(hours=1)
    monkeypatch.setattr(clock, "now", lambda: earlier)
    assert "clock says" in reminders(own_window)
    storage = own_window.workspace.show_section("settings", "storage").panels["storage"]
    with answering(give_reason("Summer time was set by hand")):
        click(storage.clock_button)
    assert "clock says" not in reminders(own_window) and not storage.clock_button.isVisible()


def test_the_window_backs_up_on_its_schedule_and_says_when_it_cannot(qtbot, own_window, tmp_path):
    own_window.lab.jobs.intake()
    page = own_window.workspace.show_section("settings", "backups")
    fill(page, {"backups.folder": str(tmp_path / "other disk")})
    click(page.save_button)
    schedule = BackupSchedule(own_window.workspace, own_window.workspace.context)

    def look():
        schedule.timer.timeout.emit()
        wait(qtbot, lambda: not schedule.task.running)

    look()
    assert "The automatic backup failed" in reminders(own_window) and "No good backup" in reminders(
        own_window
    )
    (tmp_path / "other disk").mkdir()
    look()
    look()
    assert len(list((tmp_path / "other disk").iterdir())) == 1
    assert "backup" not in reminders(own_window)


def test_a_colleague_confirms_a_key_and_its_owner_is_told(own_window):
    lab = own_window.lab
    owner = lab.people.add("bench", "Test technician", ["technician"], PASSWORD)
    lab.people.add("desk", "Test desk", ["front-desk"], PASSWORD)
    lab.people.set_password(owner.id, PASSWORD)
    add_key(lab, "Test technician", owner.id)
    assert "needs another person's confirmation" not in reminders(own_window)
    become(own_window, "desk", PASSWORD)
    assert "needs another person's confirmation" in reminders(own_window)
    people = own_window.workspace.show_section("settings", "people").panels["people"]

    def answer(dialog):
        click(field(dialog, "asked").editor)
        accept(dialog)

    with answering(answer):
        click(people.banner.action_button)
    assert not lab.keys.current(owner.id).unconfirmed
    become(own_window, "bench", PASSWORD)
    assert "reset your password" in reminders(own_window) and "in your name" in reminders(own_window)


def test_a_sole_administrator_is_asked_to_make_a_recovery_code(own_window):
    assert "no recovery code" in reminders(own_window)
    account = own_window.workspace.show_section("settings", "account").panels["account"]
    with answering():
        click(account.code_button)
    assert "no recovery code" not in reminders(own_window)
    last_line = own_window.lab.history.recent(1)
    with answering(dismiss):
        click(account.code_button)
    assert own_window.lab.history.recent(1) == last_line


def test_limits_budget_rows_and_the_style_reach_a_new_job(own_window):
    page = own_window.workspace.show_section("settings", "checks")
    fill(page, {"limits.unit_change_mK": "20", "limits.ambient_C": ("21", "25")})
    page.show_part("documents")
    pick(field(page, "presentation.style").editor, "Short")
    page.show_part("budget")
    paste_into(field(page, "budget_rows").editor, "Scanner\t0.4\tExpanded, U (k = 2)\tSn, Zn")
    click(page.save_button)
    job = own_window.lab.jobs.load(own_window.lab.jobs.intake().id)
    assert (job.limits.unit_change_mK, job.limits.ambient_C, job.presentation.style) == (
        20,
        (21, 25),
        "short",
    )
    row = {"name": "Scanner", "uncertainty_mK": {"U": 0.4, "k": 2.0}, "points": ["Sn", "Zn"]}
    assert job.budget_rows == (BudgetAddition.parse(row),)
    assert field(page, "budget_rows").value() == job.budget_rows

"""What the job board says about the records, the backups and one's own account."""

import datetime
from collections.abc import Iterator
from functools import partial

from engine.problems import Message
from gui.context import Context
from gui.kit.marks import State
from gui.kit.notices import Action
from laboratory import clock
from laboratory.access.timekeeping import clock_doubts
from laboratory.backup import last_backup_had_faults
from laboratory.certificates.holds import hold_warnings
from laboratory.laboratory import Laboratory
from reports.wording import N_, _, describe

Reminder = tuple[str, State, Action]

_PARTS = {
    "storage": N_("Storage"),
    "backups": N_("Backups"),
    "account": N_("My account"),
    "people": N_("People and keys"),
}
# How serious a message is, and the part of the settings that deals with it.
_KINDS: dict[str, tuple[State, str]] = {
    "laboratory.demonstration_moved": ("info", "storage"),
    "laboratory.clock_ahead": ("caution", "storage"),
    "laboratory.log_unprotected": ("caution", "storage"),
    "laboratory.automatic_backup_failed": ("bad", "backups"),
    "laboratory.password_was_reset": ("caution", "account"),
    "laboratory.key_was_added": ("caution", "account"),
    "laboratory.key_unconfirmed": ("caution", "account"),
    "laboratory.key_expires": ("caution", "account"),
    "laboratory.key_expired": ("bad", "account"),
    "laboratory.no_recovery_code": ("caution", "account"),
    "laboratory.key_to_confirm": ("caution", "people"),
}
_FOUND_AGAIN = (
    "laboratory.on_hold",
    "laboratory.demonstration_moved",
    "laboratory.clock_behind",
    "laboratory.clock_ahead",
)
_UNSCHEDULED_DAYS = 30


def current_warnings(lab: Laboratory) -> list[Message]:
    """The laboratory's warnings as they stand now, which another computer may have caused or cured."""
    with lab.session.reading() as connection:
        doubts = clock_doubts(connection)
    # A pause of months is questioned once, at signing in, and then only in the review of a job.
    asked = not any(each.code == "laboratory.clock_ahead" for each in lab.warnings)
    doubts = [each for each in doubts if not (asked and each.code == "laboratory.clock_ahead")]
    return [
        *hold_warnings(lab.session),
        *doubts,
        *(each for each in lab.warnings if each.code not in _FOUND_AGAIN),
    ]


def backup_status(lab: Laboratory) -> tuple[str, State]:
    """The age of the last good backup in words, and whether that is in order."""
    last, plan = lab.history.last_backup(), lab.settings().backups
    days = (clock.today() - last.astimezone().date()).days if last else 0
    if last is None:
        words = _("No good backup of this laboratory is on record.")
    elif days < 1:
        words = _("The last good backup was made today at {time}.", time=f"{last.astimezone():%H:%M}")
    elif days == 1:
        words = _("The last good backup was made yesterday.")
    else:
        words = _(
            "The last good backup was made {days} days ago, on {date}.",
            days=days,
            date=last.astimezone().date(),
        )
    if last_backup_had_faults(lab):
        return _("The records were not in order at the last backup. Run the audit.") + " " + words, "bad"
    # Some days more than the schedule, or every Monday would begin with a warning.
    limit = datetime.timedelta(days=plan.every_days + 4 if plan.automatic else _UNSCHEDULED_DAYS)
    return words, "caution" if last is None or clock.now() - last > limit else "good"


def records_reminders(context: Context) -> Iterator[Reminder]:
    """Safe off the window's thread."""
    lab = context.lab

    def opening(part: str) -> Action:
        return _(_PARTS[part]), partial(context.open_section, "settings", part)

    for each in (*current_warnings(lab), *lab.notices()):
        state, part = _KINDS.get(each.code, ("bad", "storage"))
        yield describe(each), state, opening(part)
    if not lab.demonstration and lab.jobs.search(limit=1):
        words, state = backup_status(lab)
        if state == "bad" or (state == "caution" and lab.may("administer")):
            yield words, state, opening("backups")

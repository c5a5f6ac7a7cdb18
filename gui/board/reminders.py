"""What needs attention, under the job board."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from gui.context import Context
from gui.kit.layout import STRETCH, button, clear, column, literal, row, scrolled
from gui.kit.marks import State
from gui.kit.notices import Action, Banner, Prompt
from laboratory.jobs.board import JobEntry
from reports.wording import N_, _, describe

_SHOWN_AT_FIRST = 2
_MOST_NAMES = 6
_WAITING = {
    "sign": N_("Waiting for your signature: {jobs}"),
    "approve": N_("Waiting for your approval: {jobs}"),
}


@dataclass(frozen=True)
class Reminder:
    """One line under the board, with the button that leads to the cure."""

    text: str
    state: State
    action: Action
    checklist_step: str = ""  # the step of the first checklist that says the same


def _some(names: list[str]) -> list[str]:
    return names if len(names) <= _MOST_NAMES else [*names[:_MOST_NAMES], "…"]


def _of_equipment(context: Context) -> Iterator[Reminder]:
    register = (_("Open the register"), partial(context.open_section, "equipment"))
    items = context.lab.equipment.all()
    if not items and context.lab.may("equipment"):
        yield Reminder(
            _("No equipment is registered yet. Jobs copy their standards from the register."),
            "info",
            register,
            "equipment",
        )
    named = {
        status: _some([f"{item.code} ({item.standard.due})" for item in items if item.status == status])
        for status in ("overdue", "due-soon")
    }
    if named["overdue"]:
        yield Reminder(_("Overdue for calibration: {items}", items=named["overdue"]), "bad", register)
    if named["due-soon"]:
        yield Reminder(_("Due for calibration soon: {items}", items=named["due-soon"]), "caution", register)


def _of_checks(context: Context) -> Iterator[Reminder]:
    from laboratory.register.reminders import reminders

    found = reminders(context.lab.session)
    for each in (each for each in found if each.failed):
        opening = literal(_("Open {name}", name=each.equipment.code))
        yield Reminder(
            describe(each.message), "bad", (opening, partial(context.open_cell, each.equipment.id))
        )
    if standards := [each.equipment for each in found if not each.failed]:
        words = _(
            "Standards with no check for six months: {items}", items=_some([each.code for each in standards])
        )
        opening = literal(_("Open {name}", name=standards[0].code))
        yield Reminder(words, "caution", (opening, partial(context.open_cell, standards[0].id)))


def _of_signing(context: Context, in_review: list[JobEntry]) -> Iterator[Reminder]:
    lab = context.lab
    actions = {job: lab.issuing.actions(job.id) for job in in_review}
    for action, words in _WAITING.items():
        if mine := [job for job, allowed in actions.items() if action in allowed]:
            opening = (_("Open {name}", name=mine[0].number), partial(context.open_job, mine[0].id))
            yield Reminder(_(words, jobs=_some([job.number for job in mine])), "info", opening)
    signs = lab.may("approve") or (lab.may("measure") and lab.settings().technician_signs)
    if signs and lab.keys.current() is None:
        account = (_("Add a key"), partial(context.open_section, "settings", "account"))
        yield Reminder(
            _("You have no signing key yet, and will need one to sign a certificate."),
            "caution",
            account,
            "key",
        )


def _of_administration(context: Context) -> Iterator[Reminder]:
    from gui.settings.sections import scope_warning

    lab = context.lab
    if not lab.may("administer") or lab.demonstration:
        return
    settings, people = lab.settings(), lab.people.all()
    measuring, approving = ({each.id for each in people if each.may(what)} for what in ("measure", "approve"))
    if not settings.one_person and not (measuring and approving and len(measuring | approving) > 1):
        words = _(
            "One person submits a job and another approves it, so nothing can be issued yet. Add a "
            "technician or a signer, or allow one person both under Settings, Approval."
        )
        yield Reminder(
            words,
            "caution",
            (_("People and keys"), partial(context.open_section, "settings", "people")),
            "people",
        )
    if words := scope_warning(settings):
        yield Reminder(
            words, "caution", (_("Enter the scope"), partial(context.open_section, "settings", "scope"))
        )


def gather(context: Context, in_review: list[JobEntry]) -> list[Reminder]:
    """The most urgent first. Safe off the window's thread."""
    from gui.settings.reminders import records_reminders

    of_records = [Reminder(*each) for each in records_reminders(context)]
    kinds = (_of_equipment, _of_administration, _of_checks)
    found = [*of_records, *_of_signing(context, in_review), *(each for of in kinds for each in of(context))]
    return sorted(found, key=lambda each: each.state != "bad")


class Reminders(QWidget):
    """The first few reminders, and a link to the rest."""

    def __init__(self) -> None:
        super().__init__()
        self.reminders: list[Reminder] = []
        self.banners: list[Banner] = []
        self._layout = column(gap=6)
        self.setLayout(self._layout)
        self.hide()

    def show_reminders(self, reminders: list[Reminder]) -> None:
        if [each.text for each in reminders] != [each.text for each in self.reminders]:
            self.reminders = reminders
            self._fill()

    def _fill(self) -> None:
        clear(self._layout)
        self.banners = [_banner(each) for each in self.reminders[:_SHOWN_AT_FIRST]]
        for banner in self.banners:
            self._layout.addWidget(banner)
        if more := len(self.reminders) - len(self.banners):
            self._layout.addLayout(
                row(button(_("More reminders: {count}", count=more), self._show_all, "link"), STRETCH)
            )
        self.setVisible(bool(self.reminders))

    def _show_all(self) -> None:
        banners = [_banner(each) for each in self.reminders]
        dialog = Prompt(self, _("Reminders"), "", _("Close"), (scrolled(*banners, STRETCH), 1), width=820)
        dialog.cancel_button.hide()
        for banner in banners:
            banner.action_button.clicked.connect(dialog.accept)
        dialog.exec()


def _banner(reminder: Reminder) -> Banner:
    banner = Banner()
    banner.say(reminder.text, reminder.state, reminder.action)
    return banner

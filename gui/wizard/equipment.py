"""Step 4: the standards, copied from the register as they were on the job's date, or typed for this job."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QGridLayout, QWidget

from engine.equipment import Reference, Standard
from engine.job import Job
from engine.methods import method_of
from engine.problems import Problem
from gui.audit.key_names import key_name
from gui.context import Context
from gui.equipment.forms import EquipmentForm, edit_equipment
from gui.kit.expander import Expander
from gui.kit.fields import DateField
from gui.kit.forms import value_at, with_value
from gui.kit.layout import STRETCH, button, card, clear, column, label, page, scrolled
from gui.kit.notices import Banner, confirm, inform, showing_problems
from gui.kit.tasks import Reader, read_records
from gui.kit.theme import set_role
from gui.wizard.budget_rows import budget_rows_card
from gui.wizard.draft import Draft
from gui.wizard.equipment_places import (
    Group,
    Place,
    empty_places,
    groups,
    lacks_equipment,
    without_guesses,
)
from gui.wizard.equipment_row import NONE, TYPE_NEW, PlaceRow
from gui.wizard.findings import Findings
from gui.wizard.methods.table import view_of
from gui.wizard.page import JobForm, Page
from gui.wizard.steps import is_within
from laboratory.jobs.board import job_date
from laboratory.register.equipment import Equipment
from laboratory.storage.changes import differences
from reports.wording import _

_MOST_DIFFERENCES = 4


class EquipmentPage(Page):
    """A row for each place that the job's method has, with the state of its standard."""

    def __init__(self, draft: Draft, context: Context) -> None:
        super().__init__(draft)
        self._to_register = (_("Open the register"), lambda: context.open_section("equipment"))
        self.banner = Banner()
        self.rows: dict[str, PlaceRow] = {}
        self._groups: list[Group] = []
        self._register: list[Equipment] | None = None  # until the database has answered
        self._reader = Reader(self, self._show_failure)
        self._cards = column()
        self.date = JobForm(draft)
        hint = _("The job keeps a copy of each standard as it was on this day.")
        self.setFocusProxy(self.date.add("conditions.started", _("Measurements start on"), DateField(), hint))
        self.fill_button = button(_("Fill in from the register"), self._fill_in)
        self.budget_rows = Expander(_("Additional budget rows"), lambda: budget_rows_card(draft))
        self.hint = label(role="muted")
        content = scrolled(card("", self.date), self._cards, self.budget_rows, STRETCH)
        page(self, _("Equipment"), self.hint, self.banner, (content, 1), actions=[self.fill_button])
        draft.computed.connect(self._show_statuses)

    def refresh(self) -> None:
        draft = self.draft
        if self._groups != (wanted := groups(draft.job)):
            self._rebuild(wanted)
        self.budget_rows.open_once(bool(draft.job.budget_rows))
        self.hint.setText(_(view_of(draft.job).equipment_hint))
        required = "required" in method_of(draft.job).equipment(draft.job).values()
        self.fill_button.setVisible(draft.may_measure and required)
        set_role(self.fill_button, "primary" if empty_places(draft.job) else "")
        self.banner.clear()
        self._show_rows()
        # While the database is not answering, the register as last seen still serves.
        if draft.records.busy or draft.records.trouble:
            self._reader.cancel()
            self._show_failure()
            return
        if self._register is None:
            self.banner.say(_("Reading the records…"))
        lab, job, comparing = draft.lab, draft.job, draft.may_measure
        self._reader.read(
            lambda: (lab.equipment.all(), job, lab.jobs.refreshed(job) if comparing else job),
            lambda found: self._show_register(*found),
        )

    def _show_rows(self) -> None:
        found = Findings(self.draft)
        for each in self.rows.values():
            each.show(found, self._register)

    def _show_register(self, register: list[Equipment], job: Job, fresh: Job) -> None:
        """`fresh` is `job` with new copies of its standards."""
        if self._register is None:
            self.banner.clear()
        if register != self._register:
            self._register = register
            self._show_rows()
        if fresh != job:
            self._say_differences(job, fresh)
        elif self.draft.may_measure and not self.banner.text() and lacks_equipment(job, register):
            text = _("The register lacks equipment that this job needs. Add it there, and come back.")
            self.banner.say(text, action=self._to_register)

    def _show_failure(self, _problem: Problem | None = None) -> None:
        if self.draft.may_measure and self._register is None:
            self._say_unanswered()

    def _say_unanswered(self) -> None:
        text = _("The database has not answered yet. Try again in a moment.")
        self.banner.say(text, "caution", (_("Try again"), self.draft.records.reload))

    def _show_statuses(self) -> None:
        found = Findings(self.draft)
        for each in self.rows.values():
            each.show_status(found, self._register)

    def reveal(self, key: str, reading: int | None) -> None:
        self.budget_rows.open_once(is_within(key, "budget_rows"))
        super().reveal(key, reading)
        for own, each in self.rows.items():
            if is_within(key, own):
                (each.details if each.details.isVisible() else each.choice).setFocus()
                # Rows that were only just made have no place on the page yet.
                QTimer.singleShot(0, self, self.scroll_to_focus)

    def choose(self, place: Place, choice: int | str) -> None:
        job = self.draft.job
        if isinstance(choice, int) and self.draft.records.busy:
            self.refresh()
            self._say_unanswered()
            return
        with showing_problems(self):
            if isinstance(choice, int):
                register = self.draft.lab.equipment
                self._put(place, read_records(self, lambda: register.copy(choice, job_date(job))))
            elif choice == NONE:
                self._put(place, None)
            elif choice == TYPE_NEW:
                named = Reference(id=f"P{int(place.key[-1]) + 1}") if place.kind == "reference" else None
                if typed := edit_equipment(self, _form_kind(place), named, point=place.point):
                    self._put(place, typed)
        self.refresh()

    def show_details(self, place: Place) -> None:
        standard = value_at(self.draft.job, place.key)
        if not self.draft.may_measure:
            form = EquipmentForm(_form_kind(place), standard, point=place.point)
            form.set_read_only(True)
            form.setMinimumSize(860, 480)
            inform(self, place.title, (form, 1))
        elif altered := edit_equipment(self, _form_kind(place), standard, point=place.point):
            with showing_problems(self):
                self._put(place, altered)

    def _put(self, place: Place, standard: Standard | None) -> None:
        before, renamed = value_at(self.draft.job, place.key), {}
        if isinstance(before, Reference) and standard and self._relabelling(before.id, standard.id):
            renamed = {before.id: standard.id}
        # Taken after the question, during which an instrument may have added readings.
        job = with_value(self.draft.job, place.key, standard)
        readings = (
            each.changed(thermometer=renamed[each.thermometer]) if each.thermometer in renamed else each
            for each in job.readings
        )
        self.draft.save(job.changed(readings=tuple(readings)))

    def _relabelling(self, old: str, new: str) -> bool:
        named = {reading.thermometer for reading in self.draft.job.readings}
        if old not in named or new in named:
            return False
        text = _("The job has readings of {old}. Were they really taken with {new}?", old=old, new=new)
        return confirm(self, _("Readings of the reference"), text, _("Yes, relabel them"))

    def _fill_in(self) -> None:
        # A silent server would hold the window until it answers.
        if self.draft.records.busy:
            self._say_unanswered()
            return
        with showing_problems(self):
            register = self.draft.lab.equipment
            filled, undecided = self.draft.work_out(
                self, lambda job: without_guesses(job, register.equip(job), register.all())
            )
            unchanged = filled == self.draft.job
            self.draft.save(filled)
            if undecided:
                text = _(
                    "More than one item is suitable. Choose these yourself: {places}.",
                    places=[place.title for place in undecided],
                )
                # Nothing was really measured in the demonstration, so there no choice can be wrong.
                any_will_do = (_("Use the first of each"), partial(self._save_from, register.equip))
                self.banner.say(text, "caution", any_will_do if self.draft.lab.demonstration else None)
                self.reveal(undecided[0].key, None)
            elif unchanged:
                text = _("The register has no suitable equipment for the remaining fields.")
                self.banner.say(text, action=self._to_register)

    def _say_differences(self, job: Job, fresh: Job) -> None:
        names = [key_name(each.key) for each in differences(job.as_data(), fresh.as_data())]
        more = len(names) - _MOST_DIFFERENCES
        names[_MOST_DIFFERENCES:] = [_("and {count} more", count=more)] if more > 0 else []
        text = _("This job's copy differs from the register in: {names}.", names="; ".join(names))
        update = partial(self._save_from, self.draft.lab.jobs.refreshed)
        self.banner.say(text, "caution", (_("Update from the register"), update))

    def _save_from(self, equipped: Callable[[Job], Job]) -> None:
        with showing_problems(self):
            self.draft.save(self.draft.work_out(self, equipped))

    def _rebuild(self, wanted: list[Group]) -> None:
        focused = next((key for key, each in self.rows.items() if each.choice.editor.hasFocus()), None)
        clear(self._cards)
        self._groups, self.rows = wanted, {}
        for group in wanted:
            self._cards.addWidget(self._card(group))
        if focused in self.rows:
            self.rows[focused].choice.setFocus()

    def _card(self, group: Group) -> QWidget:
        grid = QGridLayout()
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(6)
        grid.setColumnStretch(2, 1)
        self.rows |= {
            place.key: PlaceRow(place, grid, self.choose, self.show_details) for place in group.places
        }
        return card(group.title, *([label(group.hint, "muted")] if group.hint else []), grid)


def _form_kind(place: Place) -> str:
    return "other" if place.kind == "ambient" else place.kind

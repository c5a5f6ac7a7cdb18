"""Step 4: the standards, copied from the register as they were on the job's date, or typed for this job."""

from collections.abc import Sequence

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QGridLayout, QWidget

from engine.equipment import Cell, Reference, Standard
from engine.job import Job
from engine.methods import method_of
from gui.audit.key_names import key_name
from gui.context import Context
from gui.equipment.forms import EquipmentForm, edit_equipment
from gui.kit.expander import Expander
from gui.kit.fields import ChoiceField, DateField
from gui.kit.forms import caption, value_at, with_value
from gui.kit.layout import STRETCH, button, card, clear, column, label, page, scrolled
from gui.kit.marks import State, StateLabel
from gui.kit.notices import Banner, confirm, inform, showing_problems
from gui.kit.theme import set_role
from gui.wizard.budget_rows import budget_rows_card
from gui.wizard.draft import Draft
from gui.wizard.equipment_places import (
    Group,
    Place,
    empty_places,
    groups,
    is_replaceable,
    missing_data,
    without_guesses,
)
from gui.wizard.findings import Findings
from gui.wizard.methods.table import view_of
from gui.wizard.page import JobForm, Page
from gui.wizard.steps import is_within
from laboratory.jobs.board import job_date
from laboratory.register.equipment import Equipment
from laboratory.storage.changes import differences
from reports.wording import _, describe, terms

_NONE, _TYPED, _TYPE_NEW = "none", "typed", "type-new"
_CHOICE_PX = 290
_MOST_DIFFERENCES = 4


def _name(standard: Standard) -> str:
    return " · ".join(part for part in (standard.id, f"{standard.maker} {standard.model}".strip()) if part)


def _status(found: Findings, place: Place) -> tuple[str, State]:
    job = found.job
    standard: Standard | None = value_at(job, place.key)
    if standard is None:
        return "" if place.optional else _("Still to be chosen"), "pending"
    for fault in found.wrong_values:
        if is_within(fault.place.key, place.key):
            return (
                f"{key_name(fault.place.key.removeprefix(f'{place.key}.'))}: {describe(fault.message)}",
                "bad",
            )
    if standard.due and standard.due < (job.conditions.finished or job_date(job)):
        return _("Overdue since {date}. A signer must give a reason to issue.", date=standard.due), "bad"
    if standard.calibrated and standard.calibrated > job_date(job):
        return _("Calibrated on {date}, after this job started.", date=standard.calibrated), "caution"
    for each in (problem.message for problem in found.missing_fields("equipment")):
        its_list = place.key.startswith(f"{each.values['key']}.")
        named = str(each.values.get("standard")).endswith(f" {standard.id}")
        if str(each.values["key"]).startswith(f"{place.key}.") or (its_list and named):
            return _("Not stated: {detail}", detail=each.values["detail"]), "caution"
    if not found.draft.lab.demonstration and (missing := missing_data(job, place)):
        return _("Not stated: {detail}", detail=missing[0]), "caution"
    if standard.due:
        return _("Valid until {date}", date=standard.due), "good"
    return _("No due date stated"), "info"


def _origins(standard: Standard | None) -> str:
    if not isinstance(standard, Cell):
        return ""
    return "\n".join(
        f"{_(terms.SOURCES[row])}: {terms.origin_name(origin)}" for row, origin in standard.origins.items()
    )


class _PlaceRow:
    """The widgets of one place, in two lines of a grid."""

    def __init__(self, place: Place, grid: QGridLayout, owner: "EquipmentPage") -> None:
        self.place = place
        self.choice, self.status, self.origins = ChoiceField({}), StateLabel(), label(role="muted")
        self.choice.editor.setAccessibleName(place.title)
        self.choice.editor.setFixedWidth(_CHOICE_PX)
        self.choice.edited.connect(lambda: owner.choose(place, self.choice.value()))
        self.details = button(_("Details…"), lambda: owner.show_details(place))
        keeping = self.details.sizePolicy()
        keeping.setRetainSizeWhenHidden(True)
        self.details.setSizePolicy(keeping)
        self.origins.setContentsMargins(24, 0, 0, 0)
        line = grid.rowCount()
        grid.addWidget(caption(place.title), line, 0)
        grid.addWidget(self.choice, line, 1)
        grid.addLayout(column(self.status, self.origins, gap=0), line, 2)
        grid.addWidget(self.details, line, 3)

    def show(self, found: Findings, register: Sequence[Equipment] | None) -> None:
        place, draft = self.place, found.draft
        standard: Standard | None = value_at(draft.job, place.key)
        taken = place.taken_beside(draft.job)
        suitable = [item for item in place.suitable(register or ()) if item.code not in taken]
        choices: dict[int | str, str] = {_NONE: _("None") if place.optional else _("Choose…")}
        for item in suitable:
            name = _name(item.standard)
            choices[item.id] = _("{name} (overdue)", name=name) if item.status == "overdue" else name
        chosen: int | str = _NONE
        if standard is not None:
            chosen = next((item.id for item in suitable if item.code == standard.id), _TYPED)
        if standard is not None and chosen == _TYPED:
            name = _name(standard) or _("Unnamed")
            choices[_TYPED] = name if register is None else _("{name} (not registered)", name=name)
        self.choice.set_choices(choices | {_TYPE_NEW: _("Enter unregistered equipment…")})
        self.choice.set_value(chosen)
        self.choice.set_read_only(not draft.may_measure)
        self.show_status(found, register)
        self.origins.setText(_origins(standard))
        self.origins.setVisible(bool(self.origins.text()))
        self.details.setVisible(standard is not None)

    def show_status(self, found: Findings, register: Sequence[Equipment] | None) -> None:
        place = self.place
        if value_at(found.job, place.key) or place.optional or register is None or place.suitable(register):
            self.status.set(*_status(found, place))
        elif is_replaceable(place, register):
            self.status.set(_("Not needed if you choose a multimeter"), "pending")
        else:
            self.status.set(_("None is in the register"), "pending")


class EquipmentPage(Page):
    """A row for each place that the job's method has, with the state of its standard."""

    def __init__(self, draft: Draft, context: Context) -> None:
        super().__init__(draft)
        self._to_register = (_("Open the register"), lambda: context.open_section("equipment"))
        self.banner = Banner()
        self.rows: dict[str, _PlaceRow] = {}
        self._groups: list[Group] = []
        self._register: list[Equipment] | None = None  # until the database has answered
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
        # While the database is not answering, the register as last seen still serves.
        self._register = draft.records.look_up(draft.lab.equipment.all, self._register)
        self.banner.clear()
        if draft.may_measure and self._register is None:
            self._say_unanswered()
        elif draft.may_measure:
            self._compare_with_register()
        found = Findings(draft)
        for each in self.rows.values():
            each.show(found, self._register)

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
                self._put(place, self.draft.lab.equipment.copy(choice, job_date(job)))
            elif choice == _NONE:
                self._put(place, None)
            elif choice == _TYPE_NEW:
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
        job = self.draft.job
        before = value_at(job, place.key)
        job = with_value(job, place.key, standard)
        if isinstance(before, Reference) and standard is not None:
            job = self._with_readings_passed_on(job, before.id, standard.id)
        self.draft.save(job)

    def _with_readings_passed_on(self, job: Job, old: str, new: str) -> Job:
        named = {reading.thermometer for reading in job.readings}
        text = _("The job has readings of {old}. Were they really taken with {new}?", old=old, new=new)
        if (
            old not in named
            or new in named
            or not confirm(self, _("Readings of the reference"), text, _("Yes, relabel them"))
        ):
            return job
        relabelled = (
            each.changed(thermometer=new) if each.thermometer == old else each for each in job.readings
        )
        return job.changed(readings=tuple(relabelled))

    def _fill_in(self) -> None:
        # A silent server would hold the window until it answers.
        if self.draft.records.busy:
            self._say_unanswered()
            return
        with showing_problems(self):
            job, register = self.draft.job, self.draft.lab.equipment
            filled, undecided = without_guesses(job, register.equip(job), register.all())
            self.draft.save(filled)
            if undecided:
                text = _(
                    "More than one item is suitable. Choose these yourself: {places}.",
                    places=[place.title for place in undecided],
                )
                # Nothing was really measured in the demonstration, so there no choice can be wrong.
                any_will_do = (_("Use the first of each"), self._take_first)
                self.banner.say(text, "caution", any_will_do if self.draft.lab.demonstration else None)
                self.reveal(undecided[0].key, None)
            elif filled == job:
                text = _("The register has no suitable equipment for the remaining fields.")
                self.banner.say(text, action=self._to_register)

    def _take_first(self) -> None:
        with showing_problems(self):
            self.draft.save(self.draft.lab.equipment.equip(self.draft.job))

    def _compare_with_register(self) -> None:
        job, jobs, register = self.draft.job, self.draft.lab.jobs, self._register or []
        fresh = self.draft.records.look_up(lambda: jobs.refreshed(job), job)
        if fresh != job:
            names = [key_name(each.key) for each in differences(job.as_data(), fresh.as_data())]
            more = len(names) - _MOST_DIFFERENCES
            names[_MOST_DIFFERENCES:] = [_("and {count} more", count=more)] if more > 0 else []
            text = _("This job's copy differs from the register in: {names}.", names="; ".join(names))
            self.banner.say(text, "caution", (_("Update from the register"), self._take_registers))
        elif any(
            not (each.suitable(register) or is_replaceable(each, register)) for each in empty_places(job)
        ):
            text = _("The register lacks equipment that this job needs. Add it there, and come back.")
            self.banner.say(text, action=self._to_register)

    def _take_registers(self) -> None:
        with showing_problems(self):
            self.draft.save(self.draft.lab.jobs.refreshed(self.draft.job))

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
        self.rows |= {place.key: _PlaceRow(place, grid, self) for place in group.places}
        return card(group.title, *([label(group.hint, "muted")] if group.hint else []), grid)


def _form_kind(place: Place) -> str:
    return "other" if place.kind == "ambient" else place.kind

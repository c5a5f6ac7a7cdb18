"""One line of the Equipment step: the choice of a standard, and whether it is fit for this job."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QGridLayout

from engine.equipment import Cell, Standard
from gui.audit.key_names import key_name
from gui.kit.fields import ChoiceField
from gui.kit.forms import caption, value_at
from gui.kit.layout import button, column, label
from gui.kit.marks import State, StateLabel
from gui.wizard.equipment_places import (
    Place,
    is_replaceable,
    missing_data,
)
from gui.wizard.findings import Findings
from gui.wizard.steps import is_within
from laboratory.jobs.board import job_date
from laboratory.register.equipment import Equipment
from reports.wording import _, describe, terms

NONE, TYPE_NEW, _TYPED = "none", "type-new", "typed"
_CHOICE_PX = 290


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


class PlaceRow:
    """The widgets of one place, in a line of a grid. `choose` gets an item's id, `NONE` or `TYPE_NEW`."""

    def __init__(
        self,
        place: Place,
        grid: QGridLayout,
        choose: Callable[[Place, int | str], None],
        show_details: Callable[[Place], None],
    ) -> None:
        self.place = place
        self.choice, self.status, self.origins = ChoiceField({}), StateLabel(), label(role="muted")
        self.choice.editor.setAccessibleName(place.title)
        self.choice.editor.setFixedWidth(_CHOICE_PX)
        self.choice.edited.connect(lambda: choose(place, self.choice.value()))
        self.details = button(_("Details…"), lambda: show_details(place))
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
        choices: dict[int | str, str] = {NONE: _("None") if place.optional else _("Choose…")}
        for item in suitable:
            name = _name(item.standard)
            choices[item.id] = _("{name} (overdue)", name=name) if item.status == "overdue" else name
        chosen: int | str = NONE
        if standard is not None:
            chosen = next((item.id for item in suitable if item.code == standard.id), _TYPED)
        if standard is not None and chosen == _TYPED:
            name = _name(standard) or _("Unnamed")
            choices[_TYPED] = name if register is None else _("{name} (not registered)", name=name)
        self.choice.set_choices(choices | {TYPE_NEW: _("Enter unregistered equipment…")})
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

"""Amending stored readings. None is deleted, and each change has its reason (ISO/IEC 17025, 7.5.2)."""

from collections.abc import Collection, Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from engine.problems import Problem
from gui.kit.asking import require
from gui.kit.fields import TextField
from gui.kit.forms import Form
from gui.kit.notices import Prompt, ask_reason
from gui.wizard.draft import Draft
from gui.wizard.readings.entry import ReadingEditor
from gui.wizard.readings.labels import value_of
from reports.wording import _

_LABELS = ("point", "t90_C", "thermometer", "current_mA", "U_mK", "U_ohm", "stage", "anneal")


def amend(draft: Draft, rows: Collection[int], reason: str, **changes: Any) -> None:
    """Change these fields of the readings at these indices, and log the reason."""
    chosen = set(rows)
    readings = (
        each.changed(**changes) if row in chosen else each for row, each in enumerate(draft.job.readings)
    )
    draft.change(reason, readings=tuple(readings))


def exclude(parent: QWidget, draft: Draft, rows: Sequence[int]) -> None:
    """Ask for a reason, and exclude the readings at these indices."""
    rows = [row for row in rows if not draft.job.readings[row].excluded]
    text = _(
        "Selected readings: {count}. They stay in the table and in the records, but are not used. "
        "Give a reason.",
        count=len(rows),
    )
    if rows and (reason := ask_reason(parent, _("Exclude readings"), text, _("Exclude"))):
        amend(draft, rows, reason, excluded=reason)


def restore(parent: QWidget, draft: Draft, rows: Sequence[int]) -> None:
    """Ask for a reason, and use the excluded readings at these indices again."""
    rows = [row for row in rows if draft.job.readings[row].excluded]
    text = _("Selected readings: {count}. Give a reason for using them again.", count=len(rows))
    if rows and (reason := ask_reason(parent, _("Use readings again"), text, _("Use again"))):
        amend(draft, rows, reason, excluded="")


def correct(parent: QWidget, draft: Draft, rows: Sequence[int]) -> None:
    """Labels are changed in place. A changed value is a new reading, under the old one, which is excluded."""
    first = draft.job.readings[rows[0]]
    editor, form = ReadingEditor(draft.job, correcting=True), Form(label_characters=8)
    editor.show_reading(first)
    editor.value.setEnabled(len(rows) == 1)
    reason = form.add("reason", _("Reason"), TextField())

    def apply() -> None:
        typed = editor.reading()
        if typed is None:
            raise Problem("window.mend_field")
        require(form, "reason")
        typed = typed.changed(anneal=first.anneal if typed.stage == first.stage else None)
        if value_of(typed)[1] != value_of(first)[1]:
            readings = list(draft.job.readings)
            old = first.changed(excluded=first.excluded or _("Corrected: {reason}", reason=reason.value()))
            readings[rows[0] : rows[0] + 1] = old, typed.changed(time=first.time)
            draft.change(reason.value(), readings=tuple(readings))
            return
        changes = {key: getattr(typed, key) for key in _LABELS if getattr(typed, key) != getattr(first, key)}
        chosen, quantity = set(rows), editor.quantity.value()
        in_other_unit = getattr(first, quantity) is None
        corrected = (
            each.changed(**changes, **(_as(quantity, value_of(each)[1]) if in_other_unit else {}))
            if row in chosen
            else each
            for row, each in enumerate(draft.job.readings)
        )
        draft.change(reason.value(), readings=tuple(corrected))

    if len(rows) == 1:
        text = _("If you change the value, the old one stays in the table as excluded.")
    else:
        text = _(
            "Your changes apply to all {count} readings. Their measured values do not change.",
            count=len(rows),
        )
    Prompt(parent, _("Correct readings"), text, _("Correct"), editor, form, act=apply).exec()


def _as(quantity: str, value: float | None) -> dict[str, float | None]:
    return {"ratio": None, "resistance_ohm": None, "indication_C": None, quantity: value}

"""Two people changed one job: show what each did, and merge."""

from typing import Any

from PySide6.QtWidgets import QWidget

from gui.audit.key_names import key_name, value_text
from gui.kit.fields import ChoiceField
from gui.kit.layout import Item, label, scrolled
from gui.kit.notices import Prompt
from gui.kit.tables import TextTable
from gui.wizard.draft import Draft
from laboratory.jobs.editing import Conflict
from reports.wording import _

_MOST_ROWS = 50


def _table(headers: list[str], rows: list[tuple[str, Any, Any]]) -> TextTable:
    table = TextTable(headers)
    shown = [
        [key_name(key), value_text(first, key), value_text(second, key)]
        for key, first, second in rows[:_MOST_ROWS]
    ]
    if len(rows) > _MOST_ROWS:
        shown.append([_("and {count} more", count=len(rows) - _MOST_ROWS)])
    table.set_rows(shown)
    return table


def settle_conflict(parent: QWidget, draft: Draft) -> None:
    """If the draft is in conflict, ask whose values to keep, and merge."""
    conflict = draft.records.trouble
    if not isinstance(conflict, Conflict):
        return
    theirs = [(change.key, change.old, change.new) for change in conflict.theirs]
    items: list[Item] = [
        label(_("What {person} changed", person=conflict.person), "strong"),
        _table([_("Where"), _("Before"), _("Now")], theirs),
    ]
    keep = ChoiceField({"mine": _("Keep my values"), "theirs": _("Keep their values")})
    if not draft.lab.jobs.entry(draft.job_id).editable:
        mine = [(clash.key, clash.theirs, clash.mine) for clash in conflict.clashes]
        items = [_table([_("Where"), _("Before"), _("Mine")], mine)]
        text = _(
            "This job can no longer be edited, so your changes are only recorded in its history. "
            "To apply them, ask for the job to be sent back and enter them again."
        )
    elif conflict.clashes:
        clashes = [(clash.key, clash.mine, clash.theirs) for clash in conflict.clashes]
        items = [
            label(_("You both changed these"), "strong"),
            _table([_("Where"), _("Mine"), _("Theirs")], clashes),
            keep,
            *items,
        ]
        text = _(
            "All other changes by both of you are kept. The discarded values are recorded in the "
            "job's history."
        )
    else:
        text = _("You changed different fields, so the merged job keeps the changes of both.")
    dialog = Prompt(parent, _("Merge the two sets of changes"), text, _("Merge"), (scrolled(*items, None), 1))
    dialog.resize(1100, 460)
    if dialog.exec():
        draft.records.merge(keep.value())

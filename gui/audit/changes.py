"""Who changed what, when and why: a list of log lines, and the old and new values of the chosen one."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from gui.audit.key_names import key_name, value_text
from gui.kit.layout import column, label, row
from gui.kit.listing import Listing, Row, time_text
from gui.kit.notices import EmptyPage
from laboratory.jobs.history import Event
from reports.wording import _

# What ties one stored record to another. The line's own words already say what it is about.
_LINKS = {"equipment_id", "job_id", "submitter_id", "person_id", "assignee_id"}
_LINKS |= {"identity", "owner", "area", "series", "position"}


def _touched(event: Event) -> str:
    """A job is edited dozens of times, and the auditor looks for the one edit of a reading or a standard."""
    if event.action not in ("job.edited", "settings.changed"):
        return ""
    return ", ".join(dict.fromkeys(key_name(change.key).partition(" › ")[0] for change in event.changes[:50]))


def _row(event: Event) -> Row:
    what = " · ".join(filter(None, (event.about, event.words, _touched(event), event.reason)))
    return Row(event, [str(event.sequence), f"{event.time.astimezone():%Y-%m-%d %H:%M}", what, event.person])


class ChangeList(QWidget):
    """Log lines, beside the chosen line's old and new values."""

    def __init__(self, events: Sequence[Event] = ()) -> None:
        super().__init__()
        nothing = EmptyPage(_("Nothing on record"), _("Each change will be listed here."))
        self.events = Listing([_("Line"), _("When"), _("What"), _("Who")], nothing)
        no_values = EmptyPage(_("No values changed"), _("Choose a line to see its old and new values."))
        self.values = Listing([_("Where"), _("Before"), _("After")], no_values)
        self.heading, self.reason = label(role="strong"), label(selectable=True)
        self.stamp = label(role="muted", selectable=True)
        details = column(self.heading, self.stamp, self.reason, (self.values, 1), gap=4)
        self.setLayout(row((self.events, 5), (details, 3), gap=12))
        self.setFocusProxy(self.events)
        self.events.chosen.connect(self._show_values)
        self.set_events(events)

    def set_events(self, events: Sequence[Event]) -> None:
        self.events.set_rows([_row(event) for event in events])

    def _show_values(self, event: Event | None) -> None:
        self.heading.setText(" · ".join(filter(None, (event.about, event.words))) if event else "")
        self.stamp.setText(f"{event.person} · {time_text(event.time)}" if event else "")
        self.reason.setText(_("Reason: {reason}", reason=event.reason) if event and event.reason else "")
        self.reason.setVisible(bool(self.reason.text()))
        texts = [
            [key_name(change.key), value_text(change.old, change.key), value_text(change.new, change.key)]
            for change in (event.changes if event else ())
            if change.key not in _LINKS
        ]
        self.values.set_rows([Row(None, cells) for cells in texts if cells[1] != cells[2]])

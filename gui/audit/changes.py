"""Who changed what, when and why: a list of deeds, and the old and new values of the chosen one."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from gui.audit.key_names import key_name, value_text
from gui.kit.layout import row
from gui.kit.listing import Listing, Row, time_text
from gui.kit.notices import EmptyPage
from laboratory.history import Event
from reports.wording import _


class ChangeList(QWidget):
    def __init__(self, events: Sequence[Event] = ()) -> None:
        super().__init__()
        nothing = EmptyPage(_("Nothing on record"), _("Each change will be listed here."))
        self.deeds = Listing([_("Line"), _("When"), _("Who"), _("What"), _("Reason")], nothing)
        no_values = EmptyPage(_("No values changed"), _("Choose a line to see its old and new values."))
        self.values = Listing([_("Where"), _("Before"), _("After")], no_values)
        self.setLayout(row((self.deeds, 3), (self.values, 2), gap=12))
        self.setFocusProxy(self.deeds)
        self.deeds.chosen.connect(self._show_values)
        self.set_events(events)

    def set_events(self, events: Sequence[Event]) -> None:
        self.deeds.set_rows(
            [
                Row(each, [str(each.sequence), time_text(each.time), each.person, each.words, each.reason])
                for each in events
            ]
        )

    def _show_values(self, event: Event | None) -> None:
        texts = [
            [key_name(change.key), *(value_text(each, change.key) for each in (change.old, change.new))]
            for change in (event.changes if event else ())
        ]
        self.values.set_rows([Row(None, cells) for cells in texts if cells[1] != cells[2]])

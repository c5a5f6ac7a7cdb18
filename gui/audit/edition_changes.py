"""What the current edition of the methods would change in one certificate, old beside new."""

from PySide6.QtWidgets import QWidget

from gui.kit.layout import STRETCH, Item, column, scrolled
from gui.kit.listing import Listing, Row
from gui.kit.marks import StateLabel
from gui.kit.notices import EmptyPage
from reports.edition_changes import EditionChanges
from reports.wording import _

_MOST_FINDINGS = 3


class EditionChangesView(QWidget):
    """The checks that would fail, and then each figure that would change, with the largest change first."""

    def __init__(self, changes: EditionChanges) -> None:
        super().__init__()
        findings = changes.findings()
        self.findings = [StateLabel(text, "bad") for text in findings]
        shown: list[Item] = [*self.findings]
        if len(findings) > _MOST_FINDINGS:
            shown = [(scrolled(*self.findings, STRETCH), 1)]
        self.figures = Listing(
            [_("Figure"), _("As issued"), _("Current edition"), _("Size of the change")],
            EmptyPage("", _("No printed figure changes.")),
        )
        self.figures.set_rows(
            [Row(each, each.texts(), "bad" if each.is_verdict else None) for each in changes.figures]
        )
        self.figures.tree.resizeColumnToContents(0)
        self.figures.setMinimumHeight(120)
        self.setLayout(column(*shown, (self.figures, 1), gap=6))
        self.setFocusProxy(self.figures)

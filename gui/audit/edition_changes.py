"""What the current edition of the methods would change in one certificate, old beside new."""

from PySide6.QtWidgets import QWidget

from gui.kit.layout import column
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
        self.findings = [StateLabel(text, "bad") for text in findings[:_MOST_FINDINGS]]
        self.figures = Listing(
            [_("Figure"), _("As issued"), _("Current edition"), _("Size of the change")],
            EmptyPage("", _("No printed figure changes.")),
        )
        self.figures.set_rows(
            [Row(text, [text], "bad") for text in findings[_MOST_FINDINGS:]]
            + [Row(each, each.texts(), "bad" if each.is_verdict else None) for each in changes.figures]
        )
        self.figures.setMinimumHeight(120)
        self.setLayout(column(*self.findings, (self.figures, 1), gap=6))
        self.setFocusProxy(self.figures)

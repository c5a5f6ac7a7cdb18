"""The manual, read offline from the pages that come with the program. F1 opens it at the page in hand."""

import re
from itertools import product
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QImage,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from gui.kit.layout import STRETCH, button, column, row
from gui.kit.theme import MARGIN
from gui.shell.topics import CONTENTS
from reports.wording import _, language

_PACKAGE = Path(__file__).resolve().parent.parent
FOLDER = _PACKAGE / "manual" if (_PACKAGE / "manual").is_dir() else _PACKAGE.parent / "docs"
_PICTURE_PX = 760


def page_in_users_language(name: str) -> Path:
    """A page's translation, or else the English page."""
    translated = FOLDER / language() / name
    return translated if translated.is_file() else FOLDER / name


def anchor_of(heading: str) -> str:
    """The name by which a link refers to a heading, as in other Markdown viewers."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


def anchors(page: Path) -> list[str]:
    """Those of the page's headings, in order."""
    text = re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text(encoding="utf-8"))
    return [anchor_of(heading) for heading in re.findall(r"(?m)^#+ (.+)$", text)]


def address_of(topic: str) -> QUrl:
    """Where `page.md#anchor` is in the user's language. A translation has the same headings, in order."""
    name, _mark, anchor = topic.partition("#")
    page = page_in_users_language(name)
    address = QUrl.fromLocalFile(page)
    if anchor:
        address.setFragment(anchors(page)[anchors(FOLDER / name).index(anchor)])
    return address


class _Browser(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.anchorClicked.connect(self._follow)

    def _follow(self, link: QUrl) -> None:
        address = self.source().resolved(link)
        if not address.isLocalFile():
            QDesktopServices.openUrl(address)
        elif address.path().endswith(".md") and Path(address.toLocalFile()).is_file():
            self.setSource(address)

    def doSetSource(self, name: QUrl | str, /, type: object = None) -> None:
        super().doSetSource(name, QTextDocument.ResourceType.MarkdownResource)
        # Formats that change one by one while Qt lays the page out make it leave paragraphs out.
        editing = QTextCursor(self.document())
        editing.beginEditBlock()
        self._set_spacing()
        editing.endEditBlock()
        self.document().markContentsDirty(0, self.document().characterCount())
        heading = next(
            (each for each in self._headings() if anchor_of(each.text()) == QUrl(name).fragment()), None
        )
        if heading:
            top = self.document().documentLayout().blockBoundingRect(heading).top()
            self.verticalScrollBar().setValue(round(top))

    def loadResource(self, type: int, name: QUrl | str, /) -> object:
        """A picture is made to fit the page."""
        if type != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(type, name)
        picture = QImage(self.source().resolved(QUrl(name)).toLocalFile())
        picture.setDevicePixelRatio(self.devicePixelRatio())
        widest = round(_PICTURE_PX * self.devicePixelRatio())
        if picture.width() <= widest:
            return picture
        return picture.scaledToWidth(widest, Qt.TransformationMode.SmoothTransformation)

    def _headings(self) -> list[QTextBlock]:
        blocks = map(self.document().findBlockByNumber, range(self.document().blockCount()))
        return [block for block in blocks if block.blockFormat().headingLevel()]

    def _set_spacing(self) -> None:
        """Qt sets headings and table cells with no room around them."""
        self.document().setDocumentMargin(MARGIN)
        for heading in self._headings()[1:]:
            spacing = heading.blockFormat()
            spacing.setTopMargin(MARGIN)
            spacing.setBottomMargin(MARGIN / 3)
            QTextCursor(heading).setBlockFormat(spacing)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                self._rule(table)

    def _rule(self, table: QTextTable) -> None:
        """A line under each row."""
        whole = table.format()
        whole.setCellPadding(5)
        whole.setBorder(0)
        table.setFormat(whole)
        for place in product(range(table.rows()), range(table.columns())):
            cell = table.cellAt(*place)
            lined = cell.format().toTableCellFormat()
            lined.setBottomBorder(1)
            lined.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            lined.setBottomBorderBrush(self.palette().mid())
            cell.setFormat(lined)


class Manual(QDialog):
    """A window of its own, so that the user can work beside it."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("SPRTcal manual"))
        self.browser = _Browser()
        self.browser.setAccessibleName(_("SPRTcal manual"))
        back = button(_("Back"), self.browser.backward)
        back.setEnabled(False)
        self.browser.backwardAvailable.connect(back.setEnabled)
        self.sought = QLineEdit(placeholderText=_("Find on this page"))
        self.sought.setMinimumWidth(240)
        self.sought.setAccessibleName(_("Find on this page"))
        self.sought.returnPressed.connect(self._find)
        contents = button(_("Contents"), lambda: self.show_topic(CONTENTS))
        inside = column(row(back, contents, STRETCH, self.sought), (self.browser, 1))
        inside.setContentsMargins(*[MARGIN // 2] * 4)
        self.setLayout(inside)
        self.resize(880, min(760, self.screen().availableGeometry().height() - 60))

    def show_topic(self, topic: str) -> None:
        self.show()
        self.browser.setSource(address_of(topic))
        self.browser.setFocus()
        self.raise_()
        self.activateWindow()

    def _find(self) -> None:
        if not self.browser.find(self.sought.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self.sought.text())


def show_manual(window: QWidget, topic: str) -> Manual:
    """Open the window's one manual at `page.md#anchor`, which names the English page and heading."""
    manual = window.findChild(Manual) or Manual(window)
    manual.show_topic(topic)
    return manual

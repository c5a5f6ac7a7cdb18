"""The blocks that pages are built of. All text is shown as it is, never read as markup."""

import html
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from gui.kit.theme import GAP, ICON, MARGIN, set_role

STRETCH = None
Item = QWidget | QLayout | None | tuple[QWidget | QLayout, int]
_Box = TypeVar("_Box", bound=QBoxLayout)


def label(text: str = "", role: str = "", *, wrap: bool = True, selectable: bool = False) -> QLabel:
    """Plain text in one of the theme's roles, such as muted or heading."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if selectable:
        made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    if role:
        set_role(made, role)
    return made


class _Button(QPushButton):
    """Enter presses the button that has the focus, and not a dialog's default one."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)


def button(text: str, on_click: Callable[[], object] | None = None, role: str = "") -> QPushButton:
    """A button in one of the theme's roles, such as primary or link."""
    made = _Button(text)
    made.setAutoDefault(False)
    if role:
        set_role(made, role)
    if on_click:
        made.clicked.connect(lambda: on_click())
    return made


def emblem(size: int) -> QLabel:
    """The application's icon, so many pixels wide."""
    made = QLabel()
    made.setPixmap(QIcon(str(ICON)).pixmap(size))
    return made


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so it is given markup that can only mean this text."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>" if text else ""


def literal(text: str) -> str:
    """For buttons, tabs and menus, where & would mark a key."""
    return text.replace("&", "&&")


def _filled(box: _Box, items: Iterable[Item], gap: int) -> _Box:
    box.setContentsMargins(0, 0, 0, 0)
    box.setSpacing(gap)
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QWidget):
            box.addWidget(part, stretch)
        else:
            box.addLayout(part, stretch)
    return box


def row(*items: Item, gap: int = 8) -> QHBoxLayout:
    """Side by side. An item may be `STRETCH`, or a pair of a widget and its share of the spare room."""
    return _filled(QHBoxLayout(), items, gap)


def column(*items: Item, gap: int = GAP) -> QVBoxLayout:
    """One under another. The items are as for `row`."""
    return _filled(QVBoxLayout(), items, gap)


def holder(layout: QLayout) -> QWidget:
    """A widget around a layout, so that it can be hidden as one."""
    made = QWidget()
    made.setLayout(layout)
    return made


def card(title: str, *items: Item) -> QFrame:
    """A framed block, with a heading unless `title` is empty."""
    made = QFrame()
    set_role(made, "card")
    inside = column(*([label(title, "heading")] if title else []), *items, gap=8)
    inside.setContentsMargins(16, 12, 16, 14)
    made.setLayout(inside)
    return made


def scrolled(*items: Item) -> QScrollArea:
    """A column that scrolls when it has too little room."""
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(holder(column(*items)))
    return area


def centred(width: int, *items: Item) -> QScrollArea:
    """A narrow column in the middle of the window."""
    middle = holder(column(*items))
    middle.setMaximumWidth(width)
    across = row(STRETCH, (middle, 100), STRETCH)
    across.setContentsMargins(MARGIN, MARGIN, MARGIN, MARGIN)
    return scrolled(STRETCH, across, STRETCH)


def page(
    widget: QWidget, title: str, hint: str | QLabel, *items: Item, actions: Sequence[QWidget] = ()
) -> QVBoxLayout:
    """Lay a widget out as a page: a title with its actions, a hint, and the items."""
    heading = column(label(title, "title"), gap=2)
    if hint:
        heading.addWidget(label(hint, "muted") if isinstance(hint, str) else hint)
    layout = column(row((heading, 1), *actions), *items)
    layout.setContentsMargins(MARGIN, MARGIN - 4, MARGIN, MARGIN - 4)
    widget.setLayout(layout)
    return layout


def facts(pairs: Iterable[tuple[str, str]]) -> QWidget:
    """Names and values to be read. A name with no value is left out."""
    grid = QGridLayout()
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setHorizontalSpacing(16)
    grid.setVerticalSpacing(5)
    grid.setColumnStretch(1, 1)
    for line, (name, value) in enumerate(pair for pair in pairs if pair[1]):
        grid.addWidget(label(name, "muted", wrap=False), line, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(label(value, selectable=True), line, 1)
    return holder(grid)


def clear(layout: QLayout) -> None:
    """Remove and delete everything in a layout."""
    while (item := layout.takeAt(0)) is not None:
        if (widget := item.widget()) is not None:
            widget.hide()
            widget.deleteLater()
        elif (inner := item.layout()) is not None:
            clear(inner)

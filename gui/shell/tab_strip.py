"""The row of tabs. The sections stay in view, however many jobs and certificates are open."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QMenu, QTabBar, QToolButton

from gui.kit.layout import button, literal, row
from gui.kit.theme import set_role
from gui.shell.pages import SECTIONS
from reports.wording import _

_LONGEST_TITLE_PX = 180
_MARGIN_PX = 8


class TabStrip(QFrame):
    """Tabs for which there is no room are listed under a button. The one in front always has room."""

    def __init__(self) -> None:
        super().__init__()
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName(_("Pages"))
        for title in SECTIONS.values():
            self.tabs.addTab(_(title))
        self.more_button = button("", role="small")
        self.more_button.setMenu(QMenu(self.more_button))
        self.more_button.hide()
        set_role(self, "top")
        self.setLayout(inside := row((self.tabs, 1), self.more_button, gap=0))
        inside.setContentsMargins(_MARGIN_PX, 0, _MARGIN_PX, 0)

    def add(self, title: str, close: Callable[[], object]) -> None:
        """Add a tab with a button that closes it."""
        index = self.tabs.addTab("")
        closer = QToolButton()
        closer.setText("×")
        set_role(closer, "flat")
        closer.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        closer.setToolTip(_("Close the tab") + " (Ctrl+W)")
        closer.setAccessibleName(_("Close the tab"))
        closer.clicked.connect(lambda: close())
        self.tabs.setTabButton(index, QTabBar.ButtonPosition.RightSide, closer)
        self.set_title(index, title)

    def set_title(self, index: int, title: str) -> None:
        """A long title is shortened in the middle."""
        short = self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideMiddle, _LONGEST_TITLE_PX)
        self.tabs.setTabText(index, literal(short))
        self._fit()

    def select(self, index: int) -> None:
        """Bring a tab to the front, with no signal."""
        self.tabs.blockSignals(True)
        self.tabs.setTabVisible(index, True)
        self.tabs.setCurrentIndex(index)
        self.tabs.blockSignals(False)
        self._fit()

    def remove(self, index: int) -> None:
        """Remove a tab that is not in front, with no signal."""
        self.tabs.blockSignals(True)
        self.tabs.removeTab(index)
        self.tabs.blockSignals(False)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """The tab in front comes first, then those that are shown already, and then the newest."""
        tabs, menu = self.tabs, self.more_button.menu()
        others = sorted(
            range(len(SECTIONS), tabs.count()),
            key=lambda index: (index != tabs.currentIndex(), not tabs.isTabVisible(index), -index),
        )
        for index in others:
            tabs.setTabVisible(index, True)
        hidden: list[int] = []
        room_px = self.width() - 2 * _MARGIN_PX
        while others and others[-1] != tabs.currentIndex() and self._width_px(bool(hidden)) > room_px:
            hidden.append(others.pop())
            tabs.setTabVisible(hidden[-1], False)
            self.more_button.setText(_("{count} more", count=len(hidden)))
        menu.clear()
        for index in sorted(hidden):
            menu.addAction(tabs.tabText(index), partial(self._chosen, index))
        self.more_button.setVisible(bool(hidden))

    def _width_px(self, with_button: bool) -> int:
        shown = filter(self.tabs.isTabVisible, range(self.tabs.count()))
        tabs_px = sum(self.tabs.tabSizeHint(index).width() for index in shown)
        return tabs_px + with_button * self.more_button.sizeHint().width()

    def _chosen(self, index: int) -> None:
        self.select(index)
        self.tabs.currentChanged.emit(index)

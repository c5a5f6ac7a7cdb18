"""Tabs whose contents are built when they are first shown."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget, QWidget

from engine.problems import Problem
from gui.kit.layout import clear, column, holder
from gui.kit.notices import EmptyPage
from reports.wording import _, describe


class LazyTabs(QTabWidget):
    """A tab that cannot be built says why, and offers to try again."""

    def __init__(self) -> None:
        super().__init__()
        self._makers: dict[str, Callable[[], QWidget]] = {}
        self.built: dict[str, QWidget] = {}
        self.currentChanged.connect(self._build)

    def add(self, name: str, title: str, make: Callable[[], QWidget]) -> None:
        self._makers[name] = make
        self.addTab(holder(column()), title)

    @property
    def current_name(self) -> str:
        return list(self._makers)[self.currentIndex()]

    def show_tab(self, name: str) -> QWidget:
        self.setCurrentIndex(list(self._makers).index(name))
        return self.built[name]

    def offer(self, name: str, offered: bool) -> None:
        """Show or hide a tab."""
        self.setTabVisible(list(self._makers).index(name), offered)

    def forget(self, *names: str) -> None:
        """Have these built afresh."""
        for name in names:
            self.built.pop(name, None)
        self._build()

    def _build(self) -> None:
        name = self.current_name
        if name in self.built or (layout := self.currentWidget().layout()) is None:
            return
        try:
            self.built[name] = self._makers[name]()
        except Problem as problem:
            again = (_("Try again"), lambda: self.forget(name))
            self.built[name] = EmptyPage(_("This page cannot be shown"), describe(problem), again)
        clear(layout)  # only now, since a tab that waits for its records may be asked for again meanwhile
        layout.addWidget(self.built[name])
        # The layout would only show it after the next event, too late to take the focus.
        self.built[name].show()

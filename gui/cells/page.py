"""The studies of one standard. A cell has several kinds, each in its tab."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from engine.problems import Problem
from gui.cells.bath import BathTab
from gui.cells.budget import BudgetTab
from gui.cells.checks import ReferenceChecksTab, ResistorChecksTab
from gui.cells.comparison import ComparisonTab
from gui.cells.history import HistoryTab
from gui.cells.immersion import ImmersionTab
from gui.cells.impurities import ImpuritiesTab
from gui.cells.planner import PlannerTab
from gui.cells.plateau import PlateauTab
from gui.cells.tab import CellTab, StandardTab
from gui.context import Context
from gui.kit.layout import column
from gui.kit.lazy_tabs import LazyTabs
from gui.kit.notices import EmptyPage, confirm
from laboratory.register.cell_studies import CellStudies
from laboratory.register.checks import BathStudies, Checks
from laboratory.register.equipment import Equipment
from reports.wording import N_, _, describe

_TABS: dict[str, tuple[str, Callable[[Context, CellStudies], CellTab]]] = {
    "budget": (N_("Budget and report"), BudgetTab),
    "plateau": (N_("Plateau"), PlateauTab),
    "impurities": (N_("Impurities"), ImpuritiesTab),
    "immersion": (N_("Immersion"), ImmersionTab),
    "history": (N_("Realisations"), HistoryTab),
    "comparison": (N_("Comparison"), ComparisonTab),
    "planner": (N_("Freeze planner"), PlannerTab),
}


class CellPage(QWidget):
    def __init__(self, context: Context, equipment_id: int) -> None:
        super().__init__()
        self._context = context
        self._built: dict[str, CellTab] = {}
        try:
            self._cell = CellStudies(context.lab.session, equipment_id)
        except Problem as problem:
            self.setLayout(column(EmptyPage(_("This cell cannot be studied"), describe(problem))))
            return
        self.tabs = LazyTabs()
        for key, (title, _make) in _TABS.items():
            self.tabs.add(key, _(title), partial(self._build, key))
        self.setLayout(column(self.tabs))
        self.setFocusProxy(self.tabs)

    def _build(self, key: str) -> CellTab:
        tab = self._built[key] = _TABS[key][1](self._context, self._cell)
        tab.stored.connect(self.refresh)
        tab.plateau_requested.connect(self._reopen)
        tab.refresh()
        return tab

    def show_tab(self, key: str) -> CellTab:
        self.tabs.show_tab(key)
        return self._built[key]

    def _reopen(self, study_id: int) -> None:
        tab = self.show_tab("plateau")
        assert isinstance(tab, PlateauTab)
        tab.reopen(study_id)

    def refresh(self) -> None:
        for tab in self._built.values():
            tab.refresh()

    def leave(self) -> bool:
        unsaved = [_(_TABS[key][0]) for key, tab in self._built.items() if tab.unsaved]
        text = _("What you entered under {tabs} is not saved, and will be lost.", tabs=unsaved)
        return not unsaved or confirm(self, _("Leave without saving?"), text, _("Leave"), danger=True)


class StandardPage(QWidget):
    """The one tab of a reference, a resistor or a bath."""

    def __init__(self, tab: StandardTab[Any]) -> None:
        super().__init__()
        self.tab = tab
        tab.stored.connect(self.refresh)
        self.setLayout(column(tab))
        self.refresh()

    def refresh(self) -> None:
        self.tab.refresh()

    def leave(self) -> bool:
        text = _("What you entered is not saved, and will be lost.")
        return not self.tab.unsaved or confirm(
            self, _("Leave without saving?"), text, _("Leave"), danger=True
        )


def studies_page(context: Context, item: Equipment) -> QWidget:
    """The studies or checks of a cell, a reference, a resistor or a bath."""
    session = context.lab.session
    if item.kind == "cell":
        return CellPage(context, item.id)
    if item.kind == "bath":
        return StandardPage(BathTab(context, BathStudies(session, item.id)))
    tab = ReferenceChecksTab if item.kind == "reference" else ResistorChecksTab
    return StandardPage(tab(context, Checks(session, item.id)))

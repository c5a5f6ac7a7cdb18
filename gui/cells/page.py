"""The studies of one cell, each in its tab."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.problems import Problem
from gui.cells.budget import BudgetTab
from gui.cells.comparison import ComparisonTab
from gui.cells.history import HistoryTab
from gui.cells.immersion import ImmersionTab
from gui.cells.impurities import ImpuritiesTab
from gui.cells.planner import PlannerTab
from gui.cells.plateau import PlateauTab
from gui.cells.tab import CellTab
from gui.context import Context
from gui.kit.layout import column
from gui.kit.lazy_tabs import LazyTabs
from gui.kit.notices import EmptyPage, confirm
from laboratory.register.cell_studies import CellStudies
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

"""The readings step: a tab for each thing that the job's method measures."""

from drivers.acquisition.journal import has_pending
from gui.kit.fields import Field
from gui.kit.layout import page
from gui.wizard.draft import Draft
from gui.wizard.methods.table import views_of
from gui.wizard.page import Page, Tabs
from gui.wizard.readings.conditions import ConditionsTab
from gui.wizard.readings.entry import ReadingEditor
from gui.wizard.readings.extra_points import ExtraPointsTab
from gui.wizard.readings.hysteresis import HysteresisTab
from gui.wizard.readings.immersion import ImmersionTab
from gui.wizard.readings.instrument import InstrumentTab, journal_folder
from gui.wizard.readings.self_heating import SelfHeatingTab
from gui.wizard.readings.stages import StagesTab
from gui.wizard.readings.tab import TableTab
from reports.wording import _

_TAB_OF_KEY = {
    "hysteresis_cycles": "hysteresis",
    "immersion_test": "immersion",
    "bath_points": "extra",
    "local_points": "extra",
    "conditions": "conditions",
    "instrument": "instrument",
    "anneals": "stages",
    "stage_reading": "stages",
}


def _tab_of(key: str) -> str:
    return next((_TAB_OF_KEY[part] for part in key.split(".") if part in _TAB_OF_KEY), "table")


class ReadingsPage(Page):
    """It opens on the tab that holds unfinished input, if any does."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.tabs = Tabs(self)
        self.tabs.add_page("table", _("Table"), lambda: TableTab(draft))
        self.tabs.add_page("instrument", _("From an instrument"), lambda: InstrumentTab(draft))
        self.tabs.add_page("stages", _("As found and annealing"), lambda: StagesTab(draft))
        self.tabs.add_page("hysteresis", _("Hysteresis"), lambda: HysteresisTab(draft))
        self.tabs.add_page("immersion", _("Immersion test"), lambda: ImmersionTab(draft))
        self.tabs.add_page("self-heating", _("Self-heating"), lambda: SelfHeatingTab(draft))
        self.tabs.add_page("extra", _("Extra points"), lambda: ExtraPointsTab(draft))
        self.tabs.add_page("conditions", _("Dates and conditions"), lambda: ConditionsTab(draft))
        page(self, _("Readings"), "", (self.tabs, 1))
        self.tabs.currentChanged.connect(self._lead_with_tab)
        self._lead_with_tab()
        for key in draft.unfinished_input.kept if draft.may_measure else ():
            self.tabs.open(_tab_of(key))
        if draft.may_measure and has_pending(journal_folder(draft)):
            self.tabs.open("instrument")

    @property
    def acquiring(self) -> bool:
        tab = self.tabs.pages.get("instrument")
        return isinstance(tab, InstrumentTab) and tab.panel.busy

    @property
    def holds_typed_reading(self) -> bool:
        boxes = [editor.value for editor in self.findChildren(ReadingEditor)]
        boxes += [tab.value.editor for tab in self.findChildren(SelfHeatingTab)]
        return self.draft.may_measure and any(box.text().strip() for box in boxes)

    def stop_acquiring(self) -> None:
        if isinstance(tab := self.tabs.pages.get("instrument"), InstrumentTab):
            tab.panel.shutdown()

    def refresh(self) -> None:
        job = self.draft.job
        self.tabs.offer("instrument", self.draft.may_measure or self.acquiring)
        for name in ("stages", "hysteresis", "immersion", "self-heating", "extra"):
            self.tabs.offer(
                name, any(name in view.reading_tabs for view in views_of(job)) or self._is_unfinished(name)
            )

    def _is_unfinished(self, name: str) -> bool:
        """Half a row keeps the job from review, so it must stay in reach when the method changes."""
        tab = self.tabs.pages.get(name)
        return tab is not None and any(field.unfinished for field in tab.findChildren(Field))

    def _lead_with_tab(self) -> None:
        table = self.tabs.pages["table"]
        self.setFocusProxy(table if self.tabs.currentIndex() == 0 else self.tabs)

    def reveal(self, key: str, reading: int | None) -> None:
        if tab := self.tabs.open(_tab_of(key)):
            tab.reveal(key, reading)

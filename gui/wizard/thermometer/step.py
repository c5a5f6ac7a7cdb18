"""Step 2: the thermometer, and any others that share its bath run or its plateaus."""

from itertools import count

from PySide6.QtWidgets import QTabWidget

from engine.job import UNIT, Companion, Thermometer
from gui.kit.forms import with_value
from gui.kit.layout import button, holder, label, literal, page, row, tooltip
from gui.kit.notices import confirm
from gui.wizard.draft import Draft
from gui.wizard.methods.table import view_of
from gui.wizard.page import JobForm, Page
from gui.wizard.readings.labels import thermometers_of
from gui.wizard.thermometer.tab import OF_THIS_VISIT, ThermometerTab
from reports.wording import _


class ThermometerPage(Page):
    """A tab for each thermometer of the run."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.tabs = QTabWidget(tabBarAutoHide=True)
        self.tabs.addTab(own := ThermometerTab(draft, ""), "")
        self.setFocusProxy(own)
        self._companions: list[str] = []
        self.add_button = button(_("Add a thermometer to this run"), self._add)
        self.remove_button = button(_("Remove from this run"), self._remove, "danger")
        self._label_in_files = label(role="muted")
        self._companion_bar = holder(row((self._label_in_files, 1), self.remove_button))
        self.tabs.currentChanged.connect(self._show_companion_bar)
        hint = _(
            "Thermometers that are measured together share the standards' readings, and get a "
            "certificate each."
        )
        self.add_button.setToolTip(tooltip(hint))
        hint = _("The certificate identifies the thermometer by these details.")
        page(self, _("Thermometer"), hint, (self.tabs, 1), self._companion_bar, actions=[self.add_button])

    def refresh(self) -> None:
        job = self.draft.job
        if self._companions != (ids := [companion.id for companion in job.companions]):
            self._companions = ids
            while tab := self.tabs.widget(1):
                tab.setParent(None)
                tab.deleteLater()
            for index in range(len(ids)):
                self.tabs.addTab(ThermometerTab(self.draft, f"companions.{index}."), "")
        for index, name in enumerate(thermometers_of(job).values()):
            self.tabs.setTabText(index, literal(name))
        self.add_button.setVisible(self.draft.editable and view_of(job).shares_runs)
        self.remove_button.setVisible(self.draft.may_measure)
        self._show_companion_bar()

    def reveal(self, key: str, reading: int | None) -> None:
        name, _dot, rest = key.partition(".")
        place = rest.partition(".")[0]
        self.tabs.setCurrentIndex(int(place) + 1 if name == "companions" and place.isdigit() else 0)
        for tab in self.findChildren(ThermometerTab):
            tab.open_card_of(key)
        super().reveal(key, reading)

    def _show_companion_bar(self) -> None:
        index = self.tabs.currentIndex() - 1
        self._companion_bar.setVisible(0 <= index < len(self._companions))
        if 0 <= index < len(self._companions):
            text = _("In a file of readings, call this thermometer “{name}”.", name=self._companions[index])
            self._label_in_files.setText(text)

    def _add(self) -> None:
        job = self.draft.job
        self._finish_typing()
        taken = {reading.thermometer for reading in job.readings} | set(self._companions)
        name = next(name for number in count(2) if (name := f"{UNIT}{number}") not in taken)
        # A batch is usually of one model.
        own = {"serial", *OF_THIS_VISIT} - {"other_mK"}
        alike = Thermometer(**{name: value for name, value in self.draft.job.thermometer if name not in own})
        self.draft.change(companions=(*self.draft.job.companions, Companion(id=name, thermometer=alike)))
        self.tabs.setCurrentIndex(self.tabs.count() - 1)
        self.tabs.currentWidget().setFocus()

    def _remove(self) -> None:
        self._finish_typing()
        index = self.tabs.currentIndex() - 1
        text = _("It gets no certificate from this run. Its readings stay in the table, marked as excluded.")
        if not confirm(self, _("Remove from this run"), text, _("Remove"), danger=True):
            return
        job, reason = self.draft.job, _("The thermometer was removed from the run")
        readings = tuple(
            reading.changed(excluded=reading.excluded or reason)
            if reading.thermometer == job.companions[index].id
            else reading
            for reading in job.readings
        )
        self.draft.save(with_value(job.changed(readings=readings), f"companions.{index}", None), reason)

    def _finish_typing(self) -> None:
        for form in self.findChildren(JobForm):
            form.commit()

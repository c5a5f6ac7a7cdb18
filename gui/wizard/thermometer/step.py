"""Step 2: the thermometer, and any others that share its bath run or its plateaus."""

from itertools import count

from PySide6.QtWidgets import QTabWidget, QWidget

from engine.job import UNIT, Companion, Customer, Thermometer
from engine.methods import uses
from gui.kit.expander import Expander
from gui.kit.fields import CheckField, ChoiceField, DateField, NotesField, NumberField, TextField
from gui.kit.forms import LABEL_CHARACTERS, value_at, with_value
from gui.kit.layout import STRETCH, button, card, column, holder, label, literal, page, row, scrolled, tooltip
from gui.kit.notices import confirm, showing_problems
from gui.kit.quantities import QuantityField, SpanField, UncertaintyField
from gui.wizard.conformity_form import ConformityForm, construction_field
from gui.wizard.customer import add_customer
from gui.wizard.draft import Draft
from gui.wizard.methods.table import view_of
from gui.wizard.page import JobForm, Page, thermometer_name
from gui.wizard.readings.labels import thermometers_of
from gui.wizard.suggestions import Suggestions
from gui.wizard.thermometer.previous import PreviousCard
from laboratory.jobs.board import KnownThermometer
from laboratory.storage.searching import folded
from reports.wording import _

# These belong to one visit to the laboratory, and are not carried over from an earlier one.
_OF_THIS_VISIT: tuple[str, ...] = (
    "condition",
    "annealing",
    "hysteresis_mK",
    "other_mK",
    "anneals",
    "previous",
    "adjustment",
)
_OF_THIS_VISIT += ("leads_ohm", "insulation_Mohm", "insulation_V")
_ELECTRICAL = ("wires", "leads_ohm", "insulation_Mohm", "insulation_V")


class _ThermometerTab(Page):
    """`prefix` is where the job keeps this thermometer: nothing for its own, or `companions.N.`."""

    def __init__(self, draft: Draft, prefix: str) -> None:
        super().__init__(draft)
        self._prefix, self._key = prefix, f"{prefix}thermometer"
        self.form = self._identity()
        cards: list[QWidget] = [card("", self.form), card(_("In this calibration"), self._treatment())]
        self.electrical = Expander(_("Wires, leads and insulation"), self._electrical)
        self.previous = Expander(_("Previous certificate"), lambda: PreviousCard(draft, self._key))
        cards += [self.electrical, self.previous]
        if prefix:
            question = _("This thermometer has its own specification for conformity")
            self.conformity = ConformityForm(draft, question, prefix, LABEL_CHARACTERS)
            cards[1:1] = [self._owner(), card("", self.conformity)]
        serial = self.form.fields[f"{self._key}.serial"]
        self.suggestions = Suggestions(serial.editor, self._returning, self._fill_in)
        self.setFocusProxy(serial)
        self.setLayout(column(scrolled(*cards, STRETCH)))

    def refresh(self) -> None:
        thermometer = value_at(self.draft.job, self._key)
        if thermometer is None:  # it has just been taken out of the run
            return
        self.electrical.open_once(any(getattr(thermometer, name) for name in _ELECTRICAL))
        self.previous.open_once(thermometer.previous is not None)
        job = self.draft.job
        name = value_at(job, f"{self._prefix}id") if self._prefix else UNIT
        for form in (self.form, self.treatment):
            for key in form.fields:
                form.show_row(key, uses(job, key.removeprefix(self._prefix), name))
        self.electrical.setVisible(uses(job, "thermometer.wires", name))
        self.previous.setVisible(uses(job, "thermometer.previous", name))
        if self._prefix:
            own = value_at(self.draft.job, f"{self._prefix}customer") is not None
            self.own_customer.set_value(own)
            self.own_customer.set_read_only(not self.draft.editable)
            self.customer.setVisible(own)
            self.conformity.refresh()

    def _identity(self) -> JobForm:
        form, key = JobForm(self.draft), self._key
        form.add(
            f"{key}.serial",
            _("Serial number"),
            TextField(_("Or your own code. A known number fills in the other fields.")),
        )
        form.add(f"{key}.maker", _("Maker"), TextField())
        form.add(f"{key}.model", _("Model"), TextField())
        form.add(f"{key}.description", _("Description"), TextField(_("Sheath, length, diameter")))
        form.add(f"{key}.nominal_ohm", _("Nominal resistance"), NumberField("Ω"))
        form.add(f"{key}.range_C", _("Manufacturer's range"), SpanField("°C"))
        return form

    def _treatment(self) -> JobForm:
        self.treatment = form = JobForm(self.draft)
        key = self._key
        if self._prefix:
            hint = _("Leave it empty if it arrived on the same day as the first thermometer.")
            form.add(f"{self._prefix}received", _("Received on"), DateField(), hint)
        form.add(f"{key}.condition", _("Condition on receipt"), NotesField(lines=2))
        form.add(
            f"{key}.annealing", _("Annealing"), TextField(_("Temperature and duration, if it was annealed"))
        )
        form.add(f"{key}.immersion_mm", _("Immersion depth"), NumberField("mm"))
        hint = _("Leave it empty if you measure hysteresis cycles in the readings step.")
        form.add(f"{key}.hysteresis_mK", _("Hysteresis"), UncertaintyField("mK"), hint)
        form.add(f"{key}.other_mK", _("Other influences"), UncertaintyField("mK"))
        return form

    def _electrical(self) -> JobForm:
        form, key = JobForm(self.draft), self._key
        wires = ChoiceField({None: _("Not stated")} | {count: str(count) for count in (2, 3, 4)})
        form.add(f"{key}.wires", _("Number of wires"), wires)
        form.add(f"{key}.construction", _("Sensor"), construction_field())
        hint = _(
            "With 2 or 3 wires, it is subtracted from each reading. If you leave it empty, the results "
            "include the leads, and the certificate says so."
        )
        form.add(f"{key}.leads_ohm", _("Lead resistance"), QuantityField("Ω"), hint)
        form.add(f"{key}.insulation_Mohm", _("Insulation resistance"), NumberField("MΩ"))
        form.add(f"{key}.insulation_V", _("Test voltage"), NumberField("V"))
        return form

    def _owner(self) -> QWidget:
        self.own_customer = CheckField(_("This thermometer belongs to another customer"))
        self.own_customer.edited.connect(self._change_owner)
        self.customer = JobForm(self.draft)
        add_customer(self.customer, f"{self._prefix}customer")
        self._set_aside = Customer()
        return card("", self.own_customer, self.customer)

    def _change_owner(self) -> None:
        key = f"{self._prefix}customer"
        self._set_aside = value_at(self.draft.job, key) or self._set_aside
        self.draft.save(
            with_value(self.draft.job, key, self._set_aside if self.own_customer.value() else None)
        )

    def _returning(self, text: str) -> dict[str, KnownThermometer]:
        return {
            f"{thermometer_name(known.thermometer)} · {known.customer.name}": known
            for known in self.draft.lab.jobs.thermometers(text)
            if known.job_id != self.draft.job_id
        }

    def _fill_in(self, known: KnownThermometer) -> None:
        present = value_at(self.draft.job, self._key)
        thermometer = known.thermometer.changed(**{name: getattr(present, name) for name in _OF_THIS_VISIT})
        job = with_value(self.draft.job, self._key, thermometer)
        # Otherwise another customer's thermometer would be certified in the name of the run's.
        key, owner = f"{self._prefix}customer", folded(known.customer.name)
        if self._prefix and owner not in ("", folded((value_at(job, key) or job.customer).name)):
            job = with_value(job, key, None if owner == folded(job.customer.name) else known.customer)
        self.draft.save(job)
        self.form.set_record(self.draft.job)
        if self._prefix and known.job_id:
            with showing_problems(self):
                self._take_over_job(known.job_id)

    def _take_over_job(self, job_id: int) -> None:
        """A thermometer that the front desk has just registered would otherwise have two jobs."""
        draft, jobs, prefix = self.draft, self.draft.lab.jobs, self._prefix
        entry = draft.records.look_up(lambda: jobs.entry(job_id), None)
        if entry is None or entry.state != "received":
            return
        text = _(
            "This thermometer is waiting as job {job}. Move it into this run? Its details come with it, and "
            "{job} is cancelled.",
            job=entry.number,
        )
        if not confirm(self, _("Add a thermometer to this run"), text, _("Move it")):
            return
        waiting, job = jobs.load(job_id), draft.job
        own = {
            "thermometer": waiting.thermometer.changed(
                immersion_mm=waiting.thermometer.immersion_mm or job.thermometer.immersion_mm
            ),
            "customer": None if waiting.customer == job.customer else waiting.customer,
            "received": waiting.conditions.received,
            "conformity": waiting.conformity,
        }
        for name, value in own.items():
            job = with_value(job, prefix + name, value)
        draft.save(job)
        if not draft.records.trouble:
            jobs.cancel(job_id, _("Moved into the run {job}", job=draft.entry.number))


class ThermometerPage(Page):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.tabs = QTabWidget(tabBarAutoHide=True)
        self.tabs.addTab(own := _ThermometerTab(draft, ""), "")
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
                self.tabs.addTab(_ThermometerTab(self.draft, f"companions.{index}."), "")
        for index, name in enumerate(thermometers_of(job).values()):
            self.tabs.setTabText(index, literal(name))
        self.add_button.setVisible(self.draft.editable and view_of(job).shares_runs)
        self.remove_button.setVisible(self.draft.may_measure)
        self._show_companion_bar()

    def reveal(self, key: str, reading: int | None) -> None:
        name, _dot, rest = key.partition(".")
        place = rest.partition(".")[0]
        self.tabs.setCurrentIndex(int(place) + 1 if name == "companions" and place.isdigit() else 0)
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
        own = {"serial", *_OF_THIS_VISIT} - {"other_mK"}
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

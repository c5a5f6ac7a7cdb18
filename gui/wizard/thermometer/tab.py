"""The fields of one thermometer in a run."""

from PySide6.QtWidgets import QWidget

from engine.job import UNIT, Customer
from engine.methods import uses
from gui.kit.expander import Expander
from gui.kit.fields import CheckField, ChoiceField, DateField, NotesField, NumberField, TextField
from gui.kit.forms import LABEL_CHARACTERS, value_at, with_value
from gui.kit.layout import STRETCH, card, column, scrolled
from gui.kit.notices import confirm, showing_problems
from gui.kit.quantities import QuantityField, SpanField, UncertaintyField
from gui.wizard.conformity_form import ConformityForm, construction_field
from gui.wizard.customer import add_customer
from gui.wizard.draft import Draft
from gui.wizard.methods.table import view_of, views_of
from gui.wizard.page import JobForm, Page, thermometer_name
from gui.wizard.suggestions import Suggestions
from gui.wizard.thermometer.previous import PreviousCard
from laboratory.jobs.board import KnownThermometer
from laboratory.storage.searching import folded
from reports.wording import _, terms

# These belong to one visit to the laboratory, and are not carried over from an earlier one.
_MEASURED = ("leads_ohm", "insulation_Mohm", "insulation_V")
_TREATMENT = ("annealing", "anneals", "adjustment")
OF_THIS_VISIT = ("condition", "hysteresis_mK", "other_mK", "previous", *_TREATMENT, *_MEASURED)
_ELECTRICAL = ("wires", *_MEASURED)


class ThermometerTab(Page):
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
        self.suggestions = Suggestions(serial.editor, self._returning, self._fill_in, self._is_meant)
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
        cycles = any("hysteresis" in view.reading_tabs for view in views_of(job))
        self.treatment.hints[f"{self._key}.hysteresis_mK"].setVisible(cycles)
        self.electrical.setVisible(uses(job, "thermometer.wires", name))
        self.previous.setVisible(uses(job, "thermometer.previous", name))
        if self._prefix:
            own = value_at(self.draft.job, f"{self._prefix}customer") is not None
            self.own_customer.set_value(own)
            self.own_customer.set_read_only(not self.draft.editable)
            self.customer.setVisible(own)
            self.conformity.refresh()
            self._offer_methods()

    def open_card_of(self, key: str) -> None:
        """A closed card has no fields yet, so it must be opened before one of them can be shown."""
        name = key.removeprefix(f"{self._key}.").partition(".")[0]
        if name in _ELECTRICAL:
            self.electrical.set_open(True)

    def _offer_methods(self) -> None:
        key, job = f"{self._prefix}method", self.draft.job
        own = value_at(job, key)
        others = [
            name
            for name in terms.METHODS
            if name == own or name in set(view_of(job).run_methods) - {job.method}
        ]
        self._method.set_choices(
            {None: _("As the first thermometer"), **{name: _(terms.METHODS[name]) for name in others}}
        )
        self._method.set_value(own)
        self.form.show_row(key, bool(others))

    def _identity(self) -> JobForm:
        form, key = JobForm(self.draft), self._key
        form.add(
            f"{key}.serial",
            _("Serial number"),
            TextField(_("Or your own code. A known number fills in the other fields.")),
        )
        if self._prefix:
            self._method = form.add(f"{self._prefix}method", _("Method"), ChoiceField({}))
        form.add(f"{key}.maker", _("Maker"), TextField())
        form.add(f"{key}.model", _("Model"), TextField())
        form.add(f"{key}.description", _("Description"), TextField(_("Sheath, length, diameter")))
        form.add(f"{key}.nominal_ohm", _("Nominal resistance"), NumberField("Ω"))
        hint = _("The smallest step of its display.")
        form.add(f"{key}.resolution_C", _("Resolution"), NumberField("°C"), hint)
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
        form.add(
            f"{key}.adjustment",
            _("Adjustment"),
            TextField(_("What was done to the indicator, if it was adjusted")),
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

    def _is_meant(self, known: KnownThermometer) -> bool:
        """A whole serial number fills in the rest, as long as that is still empty."""
        serial, maker, model = (
            self.form.fields[f"{self._key}.{key}"].value() for key in ("serial", "maker", "model")
        )
        return folded(known.thermometer.serial) == folded(serial) and not (maker or model)

    def _fill_in(self, known: KnownThermometer) -> None:
        present = value_at(self.draft.job, self._key)
        thermometer = known.thermometer.changed(**{name: getattr(present, name) for name in OF_THIS_VISIT})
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
            "method": waiting.method
            if waiting.method in set(view_of(job).run_methods) - {job.method}
            else None,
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

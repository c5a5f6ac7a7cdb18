"""The front desk: one page from a thermometer on the counter to its receipt."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from engine.job import Conditions, Customer, Job, Thermometer
from gui.board.receipt import offer_receipt
from gui.context import Context
from gui.kit.asking import require
from gui.kit.fields import ChoiceField, DateField, NotesField, NumberField, TextField
from gui.kit.forms import RecordForm
from gui.kit.layout import STRETCH, button, card, column, page, row, scrolled
from gui.kit.notices import Banner, confirm, showing_problems
from gui.wizard.suggestions import Suggestions
from laboratory import clock
from laboratory.jobs.board import JobEntry, KnownThermometer
from laboratory.storage.searching import folded
from reports.wording import _
from reports.wording.terms import METHODS

_LABEL_CHARACTERS = 21
# What a returning thermometer is most likely back for.
_SERVICE = ("method", "subranges", "fit", "degree", "weighted", "set_points_C")


class IntakePage(QWidget):
    closed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self.thermometer, self.customer, self.service = self._thermometer(), self._customer(), self._service()
        self.banner = Banner()
        self.receipt_button = button(
            _("Register and print the receipt"), self._register_with_receipt, "primary"
        )
        self.receipt_button.setShortcut("Ctrl+Return")
        self.receipt_button.setToolTip("Ctrl+Enter")
        self.open_button = button(_("Register and open the job"), self._register_and_open)
        left = column(card(_("Thermometer"), self.thermometer), STRETCH)
        right = column(card(_("Customer"), self.customer), card(_("Service"), self.service), STRETCH)
        page(
            self,
            _("New job"),
            _("Start with the serial number: a thermometer that has been here before fills in the rest."),
            self.banner,
            (scrolled(row((left, 1), (right, 1), gap=12)), 1),
            row(STRETCH, self.open_button, self.receipt_button),
        )
        self.setFocusProxy(self.thermometer.fields["serial"])

    def _thermometer(self) -> RecordForm[Thermometer]:
        form = RecordForm(Thermometer(), _LABEL_CHARACTERS)
        serial = form.add("serial", _("Serial number"), TextField(_("Or a code that you give it")))
        self.known_thermometers = Suggestions(
            serial.editor, self._returning_thermometers, self._take_thermometer
        )
        serial.editor.editingFinished.connect(self._recognise_thermometer)
        form.add("maker", _("Maker"), TextField())
        form.add("model", _("Model"), TextField())
        form.add("description", _("Description"), TextField(_("Sheath, length, number of wires")))
        form.add("nominal_ohm", _("Nominal resistance"), NumberField("Ω"))
        hint = _("Any damage, and what came with it. The receipt and the certificate print this.")
        form.add("condition", _("Condition on receipt"), NotesField(), hint)
        return form

    def _customer(self) -> RecordForm[Customer]:
        form = RecordForm(Customer(), _LABEL_CHARACTERS)
        name = form.add("name", _("Name"), TextField())
        self.known_customers = Suggestions(name.editor, self._returning_customers, self._take_customer)
        name.editor.editingFinished.connect(self._recognise_customer)
        form.add("address", _("Address"), NotesField())
        form.add("contact", _("Contact"), TextField(_("Person, telephone or e-mail")))
        form.add("order", _("Order or reference"), TextField())
        return form

    def _service(self) -> RecordForm[Job]:
        form = RecordForm(Job(conditions=Conditions(received=clock.today())), _LABEL_CHARACTERS)
        methods = ChoiceField({method: _(name) for method, name in METHODS.items()})
        form.add(
            "method",
            _("Method"),
            methods,
            _("The technician chooses the points, starting from the last visit's."),
        )
        form.add("conditions.received", _("Received on"), DateField())
        return form

    def _returning_thermometers(self, text: str) -> dict[str, KnownThermometer]:
        return {
            " · ".join(filter(None, (each.serial, each.maker, each.model, known.customer.name))): known
            for known in self._lab.jobs.thermometers(text)
            for each in [known.thermometer]
        }

    def _returning_customers(self, text: str) -> dict[str, Customer]:
        return {
            " · ".join([known.name, *known.address.splitlines()[:1]]): known
            for known in self._lab.jobs.customers(text)
        }

    def _take_thermometer(self, known: KnownThermometer) -> None:
        self.thermometer.set_record(
            known.thermometer.changed(condition=self.thermometer.fields["condition"].value())
        )
        if not self.customer.fields["name"].value():
            self._take_customer(known.customer)
        with self.banner.catching():
            earlier = self._lab.jobs.load(known.job_id)
            self.service.set_record(
                self.service.record.changed(**{key: getattr(earlier, key) for key in _SERVICE})
            )
        self.thermometer.fields["condition"].setFocus()

    def _recognise_thermometer(self) -> None:
        """A whole serial number fills in the rest, unless the customer on the page is not its owner."""
        given = self.thermometer.fields
        serial, owner = folded(given["serial"].value()), folded(self.customer.fields["name"].value())
        offered = self.known_thermometers.found.values()
        same = [known for known in offered if folded(known.thermometer.serial) == serial]
        untouched = not any(
            given[key].editor.text() for key in ("maker", "model", "description", "nominal_ohm")
        )
        if len(same) == 1 and untouched and owner in ("", folded(same[0].customer.name)):
            self._take_thermometer(same[0])

    def _recognise_customer(self) -> None:
        """A whole name, typed without looking up, fills in the rest as choosing it from the list does."""
        given = self.customer.values()
        offered = self.known_customers.found.values()
        same = [known for known in offered if folded(known.name) == folded(given["name"])]
        if len(same) == 1 and not (given["address"] or given["contact"]):
            self._take_customer(same[0])

    def _take_customer(self, known: Customer) -> None:
        self.customer.set_record(known.changed(order=self.customer.fields["order"].value()))

    def _register(self) -> JobEntry | None:
        """The customer stays on the page, since one often brings several thermometers."""
        with self.banner.catching():
            require(self.thermometer, "serial")
            require(self.customer, "name")
            require(self.service, "conditions.received")
            service = self.service.record
            entry = self._lab.jobs.intake(
                service.changed(customer=self.customer.record, thermometer=self.thermometer.record)
            )
            self.thermometer.set_record(Thermometer())
            self.service.set_record(Job(method=service.method, conditions=service.conditions))
            words = _(
                "{job} is registered. The customer stays below, for their next thermometer.", job=entry.number
            )
            self.banner.say(
                words, "good", (_("Open {name}", name=entry.number), lambda: self._context.open_job(entry.id))
            )
            self.setFocus()
            return entry
        return None

    def _register_with_receipt(self) -> None:
        if entry := self._register():
            with showing_problems(self):
                offer_receipt(self, self._lab, entry)

    def _register_and_open(self) -> None:
        if entry := self._register():
            self._context.open_job(entry.id)
            self.closed.emit()

    def leave(self) -> bool:
        if self.thermometer.commit() and self.thermometer.record == Thermometer():
            return True
        words = _("This thermometer has not been registered.")
        if not confirm(self, _("Discard what you typed?"), words, _("Discard"), danger=True):
            return False
        self.thermometer.set_record(Thermometer())
        return True

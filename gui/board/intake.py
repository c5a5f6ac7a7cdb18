"""The front desk: one page from a thermometer on the counter to its receipt."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from engine.job import Conditions, Customer, Job, Thermometer
from engine.problems import Problem
from gui.board.order import OrderList
from gui.board.printouts import offer_receipt
from gui.board.procedure_choice import ProcedureChoice
from gui.board.schedule import add_schedule_fields, assignees
from gui.context import Context
from gui.kit.asking import marking_fields, refuse, require
from gui.kit.fields import DateField, NotesField, NumberField, TextField
from gui.kit.forms import Form, RecordForm
from gui.kit.layout import STRETCH, button, card, column, page, row, scrolled
from gui.kit.notices import Banner, confirm, showing_problems
from gui.kit.tasks import Reader
from gui.wizard.suggestions import Suggestions, suggest_customers
from laboratory import clock
from laboratory.jobs.board import JobEntry, KnownThermometer
from laboratory.jobs.procedures import Procedure
from laboratory.storage.searching import folded, thermometer_key
from reports.wording import _

_LABEL_CHARACTERS = 21
_OF_A_MODEL = ("maker", "model", "description", "nominal_ohm")


class IntakePage(QWidget):
    """One customer's order, of one thermometer or several. Each gets its own job."""

    closed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self.thermometer, self.customer, self.service = self._thermometer(), self._customer(), self._service()
        self.banner, self.order = Banner(), OrderList()
        self._reader = Reader(self, self.banner.show_problem)
        self._blank = Thermometer()  # what the form held before anything was typed for this thermometer
        self.another_button = button(_("Add another thermometer to this order"), self._add_another)
        # Tab goes straight from the thermometer to the customer, since most orders have one.
        self.another_button.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.another_button.setShortcut("Ctrl+Shift+Return")
        self.another_button.setToolTip("Ctrl+Shift+Enter")
        self.receipt_button = button(
            _("Register and print the receipt"), self._register_with_receipt, "primary"
        )
        self.receipt_button.setShortcut("Ctrl+Return")
        self.receipt_button.setToolTip("Ctrl+Enter")
        self.open_button = button(_("Register and open the job"), self._register_and_open)
        left = column(
            card(_("Thermometer"), self.thermometer, row(self.another_button, STRETCH)), self.order, STRETCH
        )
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
        self.refresh()

    def _thermometer(self) -> RecordForm[Thermometer]:
        form = RecordForm(Thermometer(), _LABEL_CHARACTERS)
        serial = form.add("serial", _("Serial number"), TextField(_("Or your own code")))
        self.known_thermometers = Suggestions(
            serial.editor, self._returning_thermometers, self._take_thermometer, self._is_this_thermometer
        )
        form.add("maker", _("Maker"), TextField())
        form.add("model", _("Model"), TextField())
        form.add("description", _("Description"), TextField(_("Sheath, length, diameter")))
        form.add("nominal_ohm", _("Nominal resistance"), NumberField("Ω"))
        hint = _("Any damage, and what came with it. The receipt and the certificate print this.")
        form.add("condition", _("Condition on receipt"), NotesField(), hint)
        return form

    def _customer(self) -> RecordForm[Customer]:
        form = RecordForm(Customer(), _LABEL_CHARACTERS)
        form.add("name", _("Name"), TextField())
        form.add("address", _("Address"), NotesField())
        form.add("contact", _("Contact"), TextField(_("Person, telephone or e-mail")))
        form.add("order", _("Order or reference"), TextField())
        self.known_customers = suggest_customers(self._lab, form, "", self._take_customer)
        return form

    def _service(self) -> Form:
        form = Form(_LABEL_CHARACTERS)
        hint = _("With a method alone, the technician chooses the points and the equipment.")
        self.procedure = form.add("procedure", _("Procedure or method"), ProcedureChoice(self._lab), hint)
        form.add("received", _("Received on"), DateField()).set_value(clock.today())
        self._assignee = add_schedule_fields(form)
        return form

    def refresh(self) -> None:
        """Procedures and people may have changed since the page was last shown."""
        lab = self._lab
        self._reader.read(
            lambda: (lab.procedures.all(), assignees(lab), lab.jobs.search(limit=1)), self._show_choices
        )

    def _show_choices(self, found: tuple[list[Procedure], dict[int | None, str], list[JobEntry]]) -> None:
        procedures, people, latest = found
        self.procedure.show_saved(procedures)
        self._assignee.set_choices(people)
        for job in latest:
            self.procedure.suggest_method(job.method)

    def _returning_thermometers(self, text: str) -> dict[str, KnownThermometer]:
        return {
            " · ".join(filter(None, (each.serial, each.maker, each.model, known.customer.name))): known
            for known in self._lab.jobs.thermometers(text)
            for each in [known.thermometer]
        }

    def _take_thermometer(self, known: KnownThermometer) -> None:
        self.thermometer.set_record(
            known.thermometer.changed(condition=self.thermometer.fields["condition"].value())
        )
        if not self.customer.fields["name"].value():
            self._take_customer(known.customer)
        self.procedure.set_returning(True)
        if self.thermometer.isAncestorOf(self.focusWidget()):
            self.thermometer.fields["condition"].setFocus()

    def _is_this_thermometer(self, known: KnownThermometer) -> bool:
        """A whole serial number fills in the rest, unless the customer on the page is not its owner."""
        given, owner = self.thermometer.fields, folded(self.customer.fields["name"].value())
        untouched = all(
            not given[key].unfinished and getattr(self.thermometer.record, key) == getattr(self._blank, key)
            for key in _OF_A_MODEL
        )
        same_serial = folded(known.thermometer.serial) == folded(given["serial"].value())
        return same_serial and untouched and owner in ("", folded(known.customer.name))

    def _take_customer(self, known: Customer) -> None:
        self.customer.set_record(known.changed(order=self.customer.fields["order"].value()))

    def _job_in_hand(self) -> Job:
        """The thermometer in the form, planned as chosen. Its customer is added on registration."""
        self.known_thermometers.finish()
        require(self.thermometer, "serial")
        require(self.service, "received")
        thermometer = self.thermometer.record
        if any(thermometer_key(each.thermometer) == thermometer_key(thermometer) for each in self.order.jobs):
            raise refuse(
                self.thermometer, "serial", Problem("register.listed_twice", serial=thermometer.serial)
            )
        conditions = Conditions(received=self.service.fields["received"].value())
        return self.procedure.applied_to(Job(thermometer=thermometer, conditions=conditions))

    def _add_another(self) -> None:
        """The next one is usually of the same model, so those fields stay."""
        with self.banner.catching():
            self.order.add(self._job_in_hand(), self.procedure.editor.currentText())
            before = self.thermometer.record
            self._start_again(Thermometer(**{key: getattr(before, key) for key in _OF_A_MODEL}))

    def _start_again(self, thermometer: Thermometer) -> None:
        self._blank = thermometer
        self.thermometer.set_record(thermometer)
        self.procedure.set_returning(False)
        self.setFocus()

    def _is_blank(self) -> bool:
        return self.thermometer.commit() and self.thermometer.record in (self._blank, Thermometer())

    def _register(self) -> list[JobEntry]:
        """The customer stays on the page, since they may bring another order."""
        with self.banner.catching():
            self.known_customers.finish()
            jobs = self.order.jobs
            if not (jobs and self._is_blank()):
                jobs.append(self._job_in_hand())
            require(self.customer, "name")
            require(self.service, "received")
            typed = self.service.values()
            order = [
                job.changed(
                    customer=self.customer.record,
                    conditions=job.conditions.changed(received=typed["received"]),
                )
                for job in jobs
            ]
            with marking_fields(self.service):
                entries = self._lab.jobs.intake_order(
                    order, promised=typed["promised"], assignee_id=typed["assignee_id"]
                )
            self.order.clear()
            self.procedure.forget_pick()
            self._start_again(Thermometer())
            words = _(
                "Registered: {jobs}. The customer stays in the form.", jobs=[each.number for each in entries]
            )
            first = entries[0]
            self.banner.say(
                words, "good", (_("Open {name}", name=first.number), lambda: self._context.open_job(first.id))
            )
            return entries
        return []

    def _register_with_receipt(self) -> None:
        if entries := self._register():
            with showing_problems(self):
                offer_receipt(self, self._lab, entries)

    def _register_and_open(self) -> None:
        if entries := self._register():
            self._context.open_job(entries[0].id)
            self.closed.emit()

    def leave(self) -> bool:
        """False if the user would rather stay and register what they typed."""
        if self._is_blank() and not self.order.jobs:
            return True
        words = _("The thermometers on this page have not been registered.")
        if not confirm(self, _("Discard what you typed?"), words, _("Discard"), danger=True):
            return False
        self.order.clear()
        self._start_again(Thermometer())
        return True

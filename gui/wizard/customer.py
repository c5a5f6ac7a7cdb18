"""Step 1: whose thermometer it is."""

from engine.job import Customer
from gui.kit.fields import DateField, NotesField, TextField
from gui.kit.layout import STRETCH, card, page, scrolled
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from gui.wizard.suggestions import suggest_customers
from reports.wording import _


def add_customer(form: JobForm, key: str, hint: str = "") -> None:
    """Add a customer's fields under this dotted key of the job."""
    form.add(f"{key}.name", _("Name"), TextField(), hint)
    form.add(f"{key}.address", _("Address"), NotesField())
    form.add(f"{key}.contact", _("Contact"), TextField(_("Person, telephone or e-mail")))
    form.add(f"{key}.order", _("Order or reference"), TextField())


class CustomerPage(Page):
    """The customer, and the dates that are agreed with them."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.form = form = JobForm(draft)
        add_customer(form, "customer", _("Start typing to find an existing customer."))
        dates = JobForm(draft)
        dates.add("conditions.received", _("Received on"), DateField())
        hint = _("Enter a date only if the customer asks for one. The certificate then prints it.")
        dates.add("conditions.recalibration_due", _("Next calibration due"), DateField(), hint)
        self.suggestions = suggest_customers(draft.lab, form, "customer.", self._fill_in)
        self.setFocusProxy(form.fields["customer.name"])
        content = scrolled(card("", form), card("", dates), STRETCH)
        page(self, _("Customer"), _("The certificate is issued to this name and address."), (content, 1))

    def _fill_in(self, known: Customer) -> None:
        self.draft.change(customer=known.changed(order=self.draft.job.customer.order))
        self.form.set_record(self.draft.job)

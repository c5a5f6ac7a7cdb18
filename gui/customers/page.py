"""The customers: each with its contacts and its thermometers, and the merging of duplicates."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.context import Context
from gui.customers.dialogs import edit_customer, merge_customers, separate_name
from gui.kit.layout import STRETCH, button, card, clear, column, facts, holder, label, page, row
from gui.kit.listing import Listing, Row, SearchBar
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Reader
from gui.lists.buttons import list_buttons
from laboratory.register.customers import CustomerEntry, customer_key, likely_duplicates
from laboratory.register.thermometers import KnownThermometer, thermometers_of
from laboratory.storage.searching import folded
from reports.wording import _

_MOST_SHOWN = 2000


def _words(entry: CustomerEntry) -> str:
    record = entry.record
    contacts = (contact.line for contact in record.contacts)
    return folded(" ".join((record.name, record.address, record.code, record.tax_id, *entry.keys, *contacts)))


class CustomersPage(QWidget):
    """The list on the left, and the chosen customer on the right."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self._entries: list[tuple[CustomerEntry, str]] = []  # each with the words that find it
        self._wanted = ""  # the name to choose once the list is read
        self._may_edit = self._lab.may("intake") or self._lab.may("equipment")
        self.banner = Banner()
        self._reader, self._details_reader = (Reader(self, self.banner.show_problem) for _each in range(2))
        self.search = SearchBar(_("Search by name, address, number or contact"))
        self.listing = Listing([_("Customer"), _("Address")], EmptyPage(_("Reading the list…"), ""))
        self.name, self._facts = label(role="heading", selectable=True), column()
        headers = [_("Serial number"), _("Thermometer"), _("Last visit"), _("Certificate")]
        self.thermometers = Listing(headers, EmptyPage(_("No thermometer yet"), ""))
        self.add_button = button(_("Add a customer…"), lambda: self._edit(None), "primary")
        self.edit_button = button(_("Edit…"), lambda: self._edit(self.listing.current()))
        self.merge_button = button(_("Merge…"), lambda: self.merge(self.listing.current()))
        self.separate_button = button(_("Undo a merge…"), self._separate)
        self.add_button.setEnabled(self._may_edit)
        self.list_button = list_buttons(self, context, "customers", self.refresh)
        buttons = row(self.edit_button, self.merge_button, self.separate_button, STRETCH)
        self._details = holder(column(card("", self.name, self._facts, buttons), (self.thermometers, 1)))
        page(
            self,
            _("Customers"),
            _("A job keeps its own copy of the name and address, so a change here affects only new jobs."),
            self.search,
            self.banner,
            (row((self.listing, 4), (self._details, 5), gap=12), 1),
            actions=[self.list_button, self.add_button],
        )
        self.setFocusProxy(self.search)
        self.search.changed.connect(self._filter)
        self.search.entered.connect(self.listing.setFocus)
        self.listing.chosen.connect(self._show_details)
        self.listing.opened.connect(lambda _entry: self.edit_button.click())
        self.thermometers.opened.connect(self._open_thermometer)
        self._details.hide()
        self.refresh()

    def refresh(self) -> None:
        customers = self._lab.customers

        def read() -> tuple[list[tuple[CustomerEntry, str]], list[list[CustomerEntry]]]:
            entries = sorted(customers.search(), key=lambda entry: customer_key(entry.record.name))
            return [(entry, _words(entry)) for entry in entries], likely_duplicates(entries)

        self._reader.read(read, lambda found: self._show(*found))

    def _show(self, entries: list[tuple[CustomerEntry, str]], duplicates: list[list[CustomerEntry]]) -> None:
        self._entries = entries
        self._filter()
        self.banner.clear()
        if duplicates and self._may_edit:
            first, second = duplicates[0][:2]
            text = _(
                "“{first}” and “{second}” may be the same customer. Possible duplicates in all: {count}.",
                first=first.record.name,
                second=second.record.name,
                count=len(duplicates),
            )
            self.banner.say(text, "info", (_("Merge these…"), partial(self.merge, first, second)))

    def _filter(self) -> None:
        wanted = folded(self.search.text()).split()
        found = [entry for entry, words in self._entries if all(word in words for word in wanted)][
            :_MOST_SHOWN
        ]
        self.listing.set_rows([Row(each, [each.record.name, each.record.address]) for each in found])
        for index, entry in enumerate(found):
            if entry.record.name == self._wanted:
                self.listing.choose(index)
        self._wanted = ""
        if self._entries:
            self.listing.empty.set(_("No customer matches"), _("Try fewer words."))
        else:
            text = _(
                "Import your list of customers, or add one. The customer of each new job appears here too."
            )
            self.listing.empty.set(_("No customers yet"), text)

    def _show_details(self, entry: CustomerEntry | None) -> None:
        self._details.setVisible(entry is not None)
        if entry is None:
            return
        record, session = entry.record, self._lab.session
        self.name.setText(record.name)
        clear(self._facts)
        pairs = [
            (_("Address"), record.address),
            (_("Contacts"), "\n".join(contact.line for contact in record.contacts)),
            (_("Customer number"), record.code),
            (_("Tax number"), record.tax_id),
            (_("Former names"), "\n".join(entry.former_names)),
            (_("Notes"), record.notes),
        ]
        self._facts.addWidget(facts(pairs))
        self.edit_button.setEnabled(self._may_edit)
        self.merge_button.setEnabled(self._may_edit and len(self._entries) > 1)
        self.separate_button.setVisible(self._may_edit and bool(entry.former_names))
        self.thermometers.set_rows([])

        def read() -> list[KnownThermometer]:
            with session.reading() as connection:
                return thermometers_of(connection, entry.keys)

        self._details_reader.start(read, self._show_thermometers)

    def _show_thermometers(self, found: list[KnownThermometer]) -> None:
        self.thermometers.set_rows(
            [
                Row(known, [unit.serial, f"{unit.maker} {unit.model}", str(known.date), known.certificate])
                for known in found
                for unit in [known.thermometer]
            ]
        )

    def _open_thermometer(self, known: KnownThermometer) -> None:
        if known.certificate:
            self._context.open_certificate(known.certificate)
        elif known.job_id:
            self._context.open_job(known.job_id)

    def _changed(self, name: str | None) -> None:
        if name:
            self._wanted = name
            self.refresh()

    def _edit(self, entry: CustomerEntry | None) -> None:
        self._changed(edit_customer(self, self._lab, entry.record if entry else None))

    def merge(self, entry: CustomerEntry, other: CustomerEntry | None = None) -> None:
        """Ask which other customer is the same, and which name stays."""
        others = [each for each, _words in self._entries if each.keys != entry.keys]
        self._changed(merge_customers(self, self._lab, entry, others, other))

    def _separate(self) -> None:
        self._changed(separate_name(self, self._lab, self.listing.current()))

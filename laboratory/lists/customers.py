"""The list of customers: a row for each customer, and one more for each further contact."""

from collections.abc import Sequence
from functools import partial

from engine.problems import Problem
from laboratory.access.session import Session
from laboratory.lists.headings import Column
from laboratory.lists.plan import PlannedRow, Request, given, planned, reconciled, required
from laboratory.lists.rows import ListRow
from laboratory.register.customers import (
    Contact,
    CustomerRecord,
    Customers,
    add_former_name,
    customer_key,
    store_customer,
)
from laboratory.storage.copying import Progress
from laboratory.storage.ledger import Ledger
from laboratory.storage.searching import folded
from reports.list_workbook import ListColumn, ListSheet, Value
from reports.wording import N_, _

_EXPORTED = (
    Column(
        "name",
        N_("Customer"),
        "customer name, client, client name, company, company name, organisation, organization, account "
        "name, business name, nombre cliente, empresa, nombre empresa, razon social, nombre o razon social, "
        "compania, entidad, solicitante, organizacion, institucion, cliente razon social",
        note=N_("As certificates print it. Repeat the name on a new row for each further contact."),
    ),
    Column(
        "address",
        N_("Address"),
        "address 1, address 2, address line 1, address line 2, street, street address, postal address, "
        "city, town, postcode, post code, postal code, zip, zip code, state, province, county, country, "
        "domicilio, domicilio fiscal, calle, ciudad, localidad, poblacion, municipio, colonia, codigo "
        "postal, cp, provincia, departamento, pais, direccion cliente, customer address",
        note=N_("Separate columns for the city, the postal code and the country are joined to it."),
        joiner=", ",
    ),
    Column(
        "code",
        N_("Customer number"),
        "code, customer code, customer id, client id, client code, id, account, account no, codigo, "
        "codigo cliente, cod cliente, cod, id cliente, no cliente",
    ),
    Column(
        "tax_id",
        N_("Tax number"),
        "tax id, vat, vat no, vat id, ein, nit, nif, cif, cif nif, rut, ruc, rfc, cuit, rif, identificacion "
        "fiscal",
    ),
    Column(
        "contact",
        N_("Contact"),
        "contact name, contact person, attention, attn, persona contacto, nombre contacto, responsable, "
        "atencion",
    ),
    Column(
        "phone",
        N_("Telephone"),
        "phone, phone no, telephone no, tel, mobile, cell phone, contact phone, tlf, tfno, movil, celular, "
        "telefono contacto, no telefono, telefonos",
        joiner=" / ",
    ),
    Column(
        "email",
        N_("Email"),
        "e mail, mail, email address, e mail address, contact email, correo, correo electronico, correo e, "
        "correo contacto, email contacto",
        joiner="; ",
    ),
    Column("notes", N_("Notes"), "remarks, comments, note, observaciones, comentarios, notas", joiner="\n"),
    Column(
        "former_names", N_("Former names"), note=N_("Names under which old jobs stand, one on each line.")
    ),
)
# Beside a column for the company, a bare "Name" is the contact's.
COLUMNS = (*_EXPORTED, Column("bare_name", N_("Name")))
_DETAILS = ("address", "code", "tax_id", "notes")


def is_complete(keys: set[str], sheet: str) -> bool:
    """Whether a table with these columns can be a list of customers."""
    return bool(keys & {"name", "bare_name"})


def _with_contact(
    record: CustomerRecord, contact: Contact, plan: PlannedRow, replace: bool
) -> CustomerRecord:
    """A contact of the same name is the same person, and one with no name is known by the whole line."""
    lines = [folded(each.line) for each in record.contacts]
    if not contact.line or folded(contact.line) in lines:
        return record
    contacts, names = list(record.contacts), [folded(each.name) for each in record.contacts]
    if contact.name and folded(contact.name) in names:
        at, headings = names.index(folded(contact.name)), {"phone": _("Telephone"), "email": _("Email")}
        data = given({"phone": contact.phone, "email": contact.email})
        try:
            contacts[at] = reconciled(contacts[at], data, plan, replace=replace, names=headings)
        except Problem:
            contacts.append(contact)
    else:
        contacts.append(contact)
    return record.changed(contacts=contacts)


def _write(record: CustomerRecord, former_names: Sequence[str], ledger: Ledger) -> None:
    ledger = ledger.about(action="customer.saved")
    row = store_customer(ledger, record)
    for name in former_names:
        add_former_name(ledger, name, row)


def plan_rows(rows: Sequence[ListRow], request: Request) -> list[PlannedRow]:
    """A customer is known by name, whatever its case or accents."""
    entries = Customers(request.session).search()
    main_key = {key: customer_key(entry.record.name) for entry in entries for key in entry.keys}
    records = {customer_key(entry.record.name): entry.record for entry in entries}
    listed: set[str] = set()
    names = {column.key: column.heading() for column in _EXPORTED}

    def work_out(row: ListRow, name_key: str, plan: PlannedRow) -> None:
        name = required(row, name_key)
        key = main_key.get(customer_key(name), customer_key(name))
        before = records.get(key)
        data = given({each: row.text(each) for each in _DETAILS})
        # Two rows of one file that disagree are an error, whatever may be replaced.
        replace = request.replace and key not in listed
        record = reconciled(before or CustomerRecord(name=name), data, plan, replace=replace, names=names)
        person = row.text("contact") or (row.text("bare_name") if name_key == "name" else "")
        contact = Contact(name=person, phone=row.text("phone"), email=row.text("email"))
        record = _with_contact(record, contact, plan, replace)
        former = [each.strip() for each in row.text("former_names").splitlines()]
        former = [each for each in former if each and main_key.get(customer_key(each)) != key]
        if taken := next((each for each in former if customer_key(each) in main_key), None):
            raise Problem("lists.former_name_in_use", name=taken)
        plan.summary = " · ".join(filter(None, (" ".join(record.address.split()), contact.line)))
        plan.outcome = "new" if before is None else "changed" if record != before or former else "same"
        if plan.outcome != "same":
            plan.write = partial(_write, record, former)
        records[key] = record
        main_key.update(dict.fromkeys([key, *map(customer_key, former)], key))
        listed.add(key)

    keyed = [(row, "name" if row.has_column("name") else "bare_name") for row in rows]
    return [planned(row, name_key, partial(work_out, row, name_key)) for row, name_key in keyed]


def sheets(session: Session | None, progress: Progress | None = None) -> list[ListSheet]:
    """Every customer; or, with no session, the annotated columns alone."""
    shown = _EXPORTED if session else _EXPORTED[:-1]
    columns = [
        ListColumn(
            each.heading(), note="" if session else _(each.note), required=not session and each.key == "name"
        )
        for each in shown
    ]
    rows: list[list[Value]] = []
    entries = Customers(session).search() if session else []
    for entry in sorted(entries, key=lambda entry: customer_key(entry.record.name)):
        record = entry.record
        for number, contact in enumerate(record.contacts or (Contact(),)):
            cells = {
                "name": record.name,
                "contact": contact.name,
                "phone": contact.phone,
                "email": contact.email,
            }
            if number == 0:
                cells |= {key: getattr(record, key) for key in _DETAILS}
                cells["former_names"] = "\n".join(entry.former_names)
            rows.append([cells.get(column.key) for column in shown])
    return [ListSheet(_("Customers"), columns, rows)]

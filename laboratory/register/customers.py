"""The customers: those in the register, and those that only a job or a past certificate names.

A customer is known by name, whatever its case or accents. A job keeps its own copy of the name and address,
so nothing here changes a job or a certificate.
"""

import json
from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import Connection, bindparam, func, select

from engine.job import Customer
from engine.problems import Problem
from engine.record import Record
from laboratory.access.session import Session
from laboratory.register.tables import customers, past_certificates
from laboratory.storage.ledger import Ledger, Row, as_json, fetch
from laboratory.storage.searching import compact, folded
from laboratory.storage.tables import job_contents, jobs

_LONGEST_KEY = 300
_BY_KEY = select(customers).where(customers.c.key == bindparam("key"))
_JOBS_AT_ONCE = 200
# Words that state a company's legal form, and tell no two customers apart.
_LEGAL_FORMS = {"sa", "sas", "sl", "slu", "srl", "sac", "cv", "de", "ltda", "cia"}
_LEGAL_FORMS |= {"ltd", "limited", "inc", "llc", "co", "corp", "plc", "gmbh", "ag", "bv"}


class Contact(Record):
    """A person at a customer."""

    name: str = ""
    phone: str = ""
    email: str = ""

    @property
    def line(self) -> str:
        """As a job and its receipt state it."""
        return ", ".join(filter(None, (self.name, self.phone, self.email)))


class CustomerRecord(Record):
    """`code` is the laboratory's own number for the customer. The first contact is the usual one."""

    name: str = ""
    address: str = ""
    code: str = ""
    tax_id: str = ""
    notes: str = ""
    contacts: tuple[Contact, ...] = ()

    def for_job(self) -> Customer:
        """What a new job copies."""
        contact = self.contacts[0].line if self.contacts else ""
        return Customer(name=self.name, address=self.address, contact=contact)

    def completed_from(self, other: "CustomerRecord") -> "CustomerRecord":
        """With the other's details where this one has none, and with its further contacts."""
        empty = {key: value for key, value in other if not getattr(self, key)}
        known = {folded(contact.line) for contact in self.contacts}
        further = [contact for contact in other.contacts if folded(contact.line) not in known]
        return self.changed(**empty | {"contacts": (*self.contacts, *further)})


@dataclass(frozen=True)
class CustomerEntry:
    """`keys` are the folded names under which its jobs and certificates stand."""

    record: CustomerRecord
    former_names: tuple[str, ...]
    keys: tuple[str, ...]


def customer_key(name: str) -> str:
    """The form in which names are compared."""
    return folded(name)[:_LONGEST_KEY]


def likely_duplicates(entries: Collection[CustomerEntry]) -> list[list[CustomerEntry]]:
    """Groups whose names differ only in punctuation or legal form, or that share a tax number."""
    groups: dict[tuple[str, str], list[CustomerEntry]] = {}
    for entry in entries:
        words = [compact(word) for word in entry.record.name.replace(",", " ").split()]
        while len(words) > 1 and (words[-1] in _LEGAL_FORMS or len(words[-1]) < 2):
            words.pop()
        for sign in (("name", "".join(words)), ("tax", compact(entry.record.tax_id))):
            if sign[1]:
                groups.setdefault(sign, []).append(entry)
    found = [group for group in groups.values() if len(group) > 1]
    return [group for index, group in enumerate(found) if group not in found[:index]]


def _record(row: Row) -> CustomerRecord:
    return CustomerRecord.parse(json.loads(row["data"]))


def _row(connection: Connection, name: str) -> Row | None:
    return connection.execute(_BY_KEY, {"key": customer_key(name)}).mappings().first()


def current_details(connection: Connection, named: Customer) -> Customer:
    """A job's customer with the register's name and address, if the register has that customer."""
    row = _row(connection, named.name)
    if row is None:
        return named
    own = _record(fetch(connection, customers, row["merged_into"]) if row["merged_into"] else row).for_job()
    return own.changed(address=own.address or named.address, contact=named.contact or own.contact)


def _from_jobs(connection: Connection, job_ids: list[int]) -> dict[str, CustomerRecord]:
    found = {}
    for start in range(0, len(job_ids), _JOBS_AT_ONCE):
        chosen = job_contents.c.id.in_(job_ids[start : start + _JOBS_AT_ONCE])
        for data in connection.scalars(select(job_contents.c.data).where(chosen)):
            named = Customer.parse(json.loads(data)["customer"])
            contacts = (Contact(name=named.contact),) if named.contact.strip() else ()
            record = CustomerRecord(name=named.name, address=named.address, contacts=contacts)
            found[customer_key(named.name)] = record
    return found


class Customers:
    """Lists, changes and merges customers."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def search(self, text: str = "", limit: int | None = None) -> list[CustomerEntry]:
        """Those with each word in a present or former name. The customers of the latest jobs come first."""
        words = folded(text).split()
        with self._session.reading() as connection:
            rows = {row["key"]: row for row in connection.execute(select(customers)).mappings()}
            latest = select(jobs.c.customer_key, func.max(jobs.c.id)).group_by(jobs.c.customer_key)
            last_job = dict(connection.execute(latest).all())
            past = past_certificates.c
            named = select(past.customer_key, func.max(past.customer)).group_by(past.customer_key)
            past_names = dict(connection.execute(named).all())
            key_of = {row["id"]: key for key, row in rows.items()}
            groups: dict[str, list[str]] = {}
            for key in sorted((rows.keys() | last_job.keys() | past_names.keys()) - {""}):
                main = key_of.get(rows[key]["merged_into"], key) if key in rows else key
                groups.setdefault(main, []).append(key)
            job_of = {main: max(last_job.get(key, 0) for key in keys) for main, keys in groups.items()}
            matching = [
                main for main, keys in groups.items() if any(all(w in key for w in words) for key in keys)
            ]
            chosen = sorted(matching, key=lambda main: -job_of[main])[:limit]
            records = {main: _record(rows[main]) for main in chosen if main in rows}
            unknown = [main for main in chosen if not (main in records and records[main].address)]
            on_jobs = _from_jobs(connection, [last_job[main] for main in unknown if main in last_job])

        def entry(main: str) -> CustomerEntry:
            on_job = on_jobs.get(main) or CustomerRecord(name=past_names.get(main, main))
            record = records.get(main, on_job)
            return CustomerEntry(
                record=record if record.address else record.changed(address=on_job.address),
                former_names=tuple(_record(rows[key]).name for key in groups[main] if key != main),
                keys=tuple(groups[main]),
            )

        return [entry(main) for main in chosen]

    def find(self, name: str) -> CustomerEntry | None:
        """The customer who has, or once had, this name."""
        key = customer_key(name)
        return next((entry for entry in self.search(key) if key in entry.keys), None)

    def save(self, record: CustomerRecord, name_before: str = "") -> None:
        """Add a customer, or change the one named `name_before`, whose jobs follow a change of name."""
        record = record.changed(name=record.name.strip())
        with self._session.writing("intake", "equipment", action="customer.saved") as ledger:
            if not record.name:
                raise Problem("register.name_needed").at(key="name")
            holder = self.find(record.name)
            if holder and customer_key(name_before) not in holder.keys:
                raise Problem("register.customer_exists", name=holder.record.name).at(key="name")
            row = store_customer(ledger, record)
            if name_before and customer_key(name_before) != row["key"]:
                _point_at(ledger, self._entry_row(ledger, name_before), row)

    def merge(self, kept: str, duplicate: str) -> None:
        """The duplicate's thermometers, contacts and missing details go to the customer that is kept."""
        with self._session.writing("intake", "equipment", action="customer.merged") as ledger:
            first, second = (self._entry(name) for name in (kept, duplicate))
            if first.keys == second.keys:
                raise Problem("register.same_customer")
            row = store_customer(ledger, first.record.completed_from(second.record))
            _point_at(ledger, self._entry_row(ledger, second.record.name), row)

    def separate(self, former_name: str) -> None:
        """Undo a merge: that name is a customer of its own again, with the details that it had."""
        with self._session.writing("intake", "equipment", action="customer.separated") as ledger:
            if row := _row(ledger.connection, former_name):
                ledger.about(topic=_topic(row["id"])).update(customers, row, merged_into=None)

    def _entry(self, name: str) -> CustomerEntry:
        entry = self.find(name)
        if entry is None:
            raise Problem("register.no_such_customer", name=name)
        return entry

    def _entry_row(self, ledger: Ledger, name: str) -> Row:
        """A customer whom only jobs name gets a row first."""
        return _row(ledger.connection, name) or store_customer(ledger, self._entry(name).record)


def _topic(customer_id: int) -> str:
    return f"customer:{customer_id}"


def store_customer(ledger: Ledger, record: CustomerRecord) -> Row:
    """Write the record under its name, within the caller's transaction."""
    row, data = _row(ledger.connection, record.name), as_json(record.as_data())
    if row:
        return ledger.about(topic=_topic(row["id"])).update(customers, row, data=data, merged_into=None)
    new_id = ledger.next_id(customers)
    about = ledger.about(topic=_topic(new_id))
    return about.insert(customers, id=new_id, key=customer_key(record.name), data=data)


def add_former_name(ledger: Ledger, name: str, kept: Row) -> None:
    """Have the jobs of that name count as this customer's, within the caller's transaction."""
    _point_at(ledger, store_customer(ledger, CustomerRecord(name=name)), kept)


def _point_at(ledger: Ledger, former: Row, kept: Row) -> None:
    """The former name's own former names follow it, so that no row is more than one step from the record."""
    following = select(customers.c.id).where(customers.c.merged_into == former["id"])
    for row_id in (former["id"], *ledger.connection.scalars(following).all()):
        row = fetch(ledger.connection, customers, row_id)
        ledger.about(topic=_topic(kept["id"])).update(customers, row, merged_into=kept["id"])

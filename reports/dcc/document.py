"""A certificate as a DCC: its administrative data here, its measurements in `results`."""

import datetime
import re

from lxml import etree

from engine.version import VERSION
from reports.certificate import cover, procedure, statements
from reports.certificate.model import Certificate
from reports.certificate.statements import stated
from reports.dcc.conformity import add_conformity_statement
from reports.dcc.elements import CELSIUS, NAMESPACES, Element, Writer, add, add_if_given
from reports.dcc.results import add_results
from reports.wording import N_
from reports.wording.phrases import DEMONSTRATION, Value, own_words, say

_SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance"
# The schema demands a country. ISO 3166-1 leaves this code to its users, who take it for "unknown".
_UNKNOWN_COUNTRY = "ZZ"


def dcc_xml(certificate: Certificate) -> bytes:
    """The certificate as XML for PTB's schema 3.3.0, with the printed digits."""
    root = etree.Element(
        f"{{{NAMESPACES['dcc']}}}digitalCalibrationCertificate", nsmap={**NAMESPACES, "xsi": _SCHEMA_INSTANCE}
    )
    root.set(f"{{{_SCHEMA_INSTANCE}}}schemaLocation", "https://ptb.de/dcc https://ptb.de/dcc/v3.3.0/dcc.xsd")
    root.set("schemaVersion", "3.3.0")
    writer = Writer(certificate.voice)
    administrative = add(root, "administrativeData")
    add(writer.named(administrative, "dccSoftware/software", "SPRTcal"), "release", VERSION)
    for write in (_core_data, _item, _laboratory, _people, _customer, _statements):
        write(writer, administrative, certificate)
    add_results(writer, root, certificate)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _identification(writer: Writer, parent: Element, issuer: str, value: Value, name: str) -> None:
    identification = add(parent, "identification")
    add(identification, "issuer", issuer)
    add(identification, "value", writer.voice.plain(value))
    writer.words(identification, "name", say(name))


def _core_data(writer: Writer, parent: Element, certificate: Certificate) -> None:
    job, issue = certificate.job, certificate.issue
    conditions, country = job.conditions, certificate.letterhead.country.strip().upper()
    core = add(parent, "coreData")
    add(core, "countryCodeISO3166_1", country if re.fullmatch("[A-Z]{2}", country) else _UNKNOWN_COUNTRY)
    for language in writer.voice.languages:
        add(core, "usedLangCodeISO639_1", language)
    add(core, "mandatoryLangCodeISO639_1", writer.voice.languages[0])
    add(core, "uniqueIdentifier", issue.number or "DRAFT")
    if job.customer.order.strip():
        _identification(
            writer, add(core, "identifications"), "customer", job.customer.order, N_("Customer's order")
        )
    add_if_given(core, "receiptDate", conditions.received)
    # The schema demands both dates. Where one is not stated, a statement below says so.
    known = conditions.started or conditions.finished or issue.date or datetime.date.min
    add(core, "beginPerformanceDate", conditions.started or known)
    add(core, "endPerformanceDate", conditions.finished or known)
    add(core, "performanceLocation", "other" if conditions.location.strip() else "laboratory")
    add_if_given(core, "issueDate", issue.date)
    if issue.replaces:
        replaced = add(core, "reportAmendedSubstituted")
        add(replaced, "typeOfChange", "substituted")
        add(replaced, "replacedUniqueIdentifier", issue.replaces)


def _item(writer: Writer, parent: Element, certificate: Certificate) -> None:
    thermometer = certificate.job.thermometer
    item = writer.named(parent, "items/item", statements.item_name(certificate.job))
    writer.named(item, "manufacturer", stated(thermometer.maker))
    add_if_given(item, "model", thermometer.model)
    serial = stated(thermometer.serial)
    _identification(writer, add(item, "identifications"), "manufacturer", serial, N_("Serial number or code"))


def _contact(writer: Writer, parent: Element, path: str, name: str, *lines: str) -> None:
    contact = writer.named(parent, path, stated(name))
    writer.words(contact, "location/further", stated(lines[0]), *(line for line in lines[1:] if line.strip()))


def _laboratory(writer: Writer, parent: Element, certificate: Certificate) -> None:
    head = certificate.letterhead
    laboratory = add(parent, "calibrationLaboratory")
    if certificate.accredited:
        add_if_given(laboratory, "calibrationLaboratoryCode", head.accreditation_number)
    _contact(writer, laboratory, "contact", head.name, head.address, head.contact)


def _customer(writer: Writer, parent: Element, certificate: Certificate) -> None:
    customer = certificate.job.customer
    _contact(writer, parent, "customer", customer.name, customer.address)


def _people(writer: Writer, parent: Element, certificate: Certificate) -> None:
    issue = certificate.issue
    people = [(each.role, each.name) for each in issue.signatories]
    if all(role != "technician" for role, _name in people):
        people.insert(0, ("technician", issue.measured_by))
    responsible = add(parent, "respPersons")
    for role, name in people:
        person = add(responsible, "respPerson")
        writer.named(person, "person", stated(name))
        add(person, "role", writer.voice.plain(cover.ROLES[role]))
        add(person, "mainSigner", "true" if role == "signer" else "false")


def _validity_range(writer: Writer, parent: Element, certificate: Certificate) -> None:
    low_C, high_C = certificate.range_C
    data = add(writer.named(parent, "statement", cover.RANGE, "range"), "data")
    writer.real(data, say(N_("Lower end")), low_C, CELSIUS, "range_low")
    writer.real(data, say(N_("Upper end")), high_C, CELSIUS, "range_high")


def _statements(writer: Writer, parent: Element, certificate: Certificate) -> None:
    job, issue, head = certificate.job, certificate.issue, certificate.letterhead
    listed = add(parent, "statements")

    def state(*texts: Value | None, ref: str = "", name: Value | None = None) -> None:
        given = [text for text in texts if text and (not isinstance(text, str) or text.strip())]
        if given:
            statement = add(listed, "statement", ref=ref)
            if name:
                writer.words(statement, "name", name)
            writer.words(statement, "declaration", *given)

    state(DEMONSTRATION if head.demonstration else None, ref="demonstration")
    state(statements.ONLY_THIS_ITEM)
    state(statements.NO_PARTIAL_COPY)
    _validity_range(writer, listed, certificate)
    add_conformity_statement(writer, listed, certificate)
    state(statements.traceability(certificate), ref="traceability")
    state(*statements.scope(certificate), ref="scope")
    if notice := cover.replacement(certificate):
        state(
            notice.title,
            *(say("{name}: {text}", name=name, text=text) for name, text in notice.facts),
            ref="replacement",
        )
    if issue.concession:
        state(*certificate.failed_checks, issue.concession, ref="concession", name=cover.CONCESSION)
    for name, detail in cover.item_details(job):
        state(detail, name=name)
    state(procedure.annealing(certificate), name=procedure.ANNEALING)
    state(job.conditions.location, name=procedure.PLACE)
    state(job.conditions.departures, name=procedure.DEPARTURES)
    if not (job.conditions.started and job.conditions.finished):
        state(cover.work_dates(job), name=cover.WORK_DATES)
    state(job.conditions.remarks, own_words(head.texts, "remarks"), name=say(N_("Remarks")))
    state(*statements.chain(certificate), ref="chain")
    if job.conditions.recalibration_due:
        due = writer.named(listed, "statement", statements.NEXT_CALIBRATION, "recalibration")
        add(due, "date", job.conditions.recalibration_due)

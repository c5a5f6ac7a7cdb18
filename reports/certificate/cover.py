"""The first page: what was calibrated, for whom and when, and who answers for it."""

from collections.abc import Iterator

from engine.job import UNIT, Job
from engine.methods import uses
from reports.certificate import conformity, statements
from reports.certificate.digits import as_given
from reports.certificate.model import Certificate
from reports.certificate.statements import stated
from reports.pdf.blocks import Block, Fact, Facts, Notice, Paragraph, Signatures, Signer, Stretch
from reports.wording import N_
from reports.wording.phrases import Value, say
from reports.wording.terms import METHODS

ROLES = {"technician": say(N_("Measured by")), "signer": say(N_("Authorised by"))}
RANGE = say(N_("Calibrated range"))
WORK_DATES = say(N_("Dates of calibration"))
CONCESSION = say(N_("Issued under concession"))


def item_facts(job: Job) -> list[Fact]:
    """What identifies the thermometer, and its details."""
    item = job.thermometer
    return [
        (say(N_("Item")), statements.item_name(job)),
        (say(N_("Maker")), stated(item.maker)),
        (say(N_("Model")), stated(item.model)),
        (say(N_("Serial number or code")), stated(item.serial)),
        *item_details(job),
    ]


def item_details(job: Job) -> list[Fact]:
    """The thermometer's resolution or nominal resistance, and its condition."""
    item = job.thermometer
    facts: list[Fact] = []
    if item.resolution_C and uses(job, "thermometer.resolution_C", UNIT):
        facts.append((say(N_("Resolution")), say("{step} °C", step=as_given(item.resolution_C))))
    if item.nominal_ohm and uses(job, "thermometer.nominal_ohm", UNIT):
        facts.append((say(N_("Nominal resistance")), say("{R} Ω", R=as_given(item.nominal_ohm))))
    return [*facts, (say(N_("Condition on receipt")), stated(item.condition))]


def customer_facts(job: Job) -> list[Fact]:
    """The customer's name, address and order."""
    customer = job.customer
    facts: list[Fact] = [
        (say(N_("Customer")), stated(customer.name)),
        (say(N_("Address")), stated(customer.address)),
    ]
    return [*facts, (say(N_("Customer's order")), customer.order)] if customer.order.strip() else facts


def work_dates(job: Job) -> Value:
    """The first and the last day of the measurements, as far as they are stated."""
    first, last = job.conditions.started, job.conditions.finished
    if first == last:
        return stated(first)
    if last is None:
        return say(N_("Started on {date}; the last day is not stated"), date=first)
    if first is None:
        return say(N_("Finished on {date}; the first day is not stated"), date=last)
    return say(N_("{low} to {high}"), low=first, high=last)


def _work_facts(certificate: Certificate) -> list[Fact]:
    job, issue = certificate.job, certificate.issue
    low_C, high_C = certificate.range_C
    facts: list[Fact] = [
        (say(N_("Method")), say(METHODS[job.method])),
        (RANGE, say(N_("{low} °C to {high} °C"), low=low_C, high=high_C)),
    ]
    if certificate.conformity:
        facts.append((say(N_("Conformity")), conformity.summary(certificate.conformity)))
    facts += [
        (say(N_("Date of receipt")), stated(job.conditions.received)),
        (WORK_DATES, work_dates(job)),
        (say(N_("Date of issue")), say(N_("not issued")) if certificate.is_draft else stated(issue.date)),
    ]
    signs = any(each.role == "technician" for each in issue.signatories)
    if not signs and not certificate.is_draft:
        facts.append((ROLES["technician"], stated(issue.measured_by)))
    return facts


def replacement(certificate: Certificate) -> Notice | None:
    """Which certificate this one replaces, what changed and why (ISO/IEC 17025:2017, 7.8.8)."""
    issue = certificate.issue
    if not issue.replaces:
        return None
    return Notice(
        say(
            N_("This certificate replaces certificate {number}, which is no longer valid."),
            number=issue.replaces,
        ),
        facts=[
            (say(N_("What changed")), stated(issue.replacement_changes)),
            (say(N_("Reason")), stated(issue.replacement_reason)),
        ],
    )


def _concession(certificate: Certificate) -> Iterator[Block]:
    failed = [(say(N_("Check not passed")), each) for each in certificate.failed_checks]
    if certificate.issue.concession:
        yield Notice(CONCESSION, facts=[*failed, (say(N_("Reason")), certificate.issue.concession)])
    elif failed:
        yield Notice(say(N_("Not all checks were passed")), facts=failed)


def signatures(certificate: Certificate) -> Signatures:
    """A box for each signatory. A draft has an empty one for each role."""
    signers = [
        Signer(each.role, ROLES[each.role], each.name, each.title) for each in certificate.issue.signatories
    ]
    return Signatures(signers or [Signer("", role, "") for role in ROLES.values()])


def notices(certificate: Certificate) -> Iterator[Block]:
    """What a reader must not miss: that it replaces another certificate, and any failed check."""
    if notice := replacement(certificate):
        yield notice
    yield from _concession(certificate)


def fact_groups(certificate: Certificate) -> list[list[Fact]]:
    """The item, the customer and the work."""
    return [item_facts(certificate.job), customer_facts(certificate.job), _work_facts(certificate)]


def small_print(certificate: Certificate) -> Iterator[Block]:
    """The accreditation, and the limits on the certificate's use."""
    for text in statements.scope(certificate):
        yield Paragraph(text, small=True)
    limits = say("{item} {copy}", item=statements.ONLY_THIS_ITEM, copy=statements.NO_PARTIAL_COPY)
    yield Paragraph(limits, small=True)


def cover(certificate: Certificate) -> Iterator[Block]:
    """The first page of the full certificate."""
    yield from notices(certificate)
    yield from (Facts(facts, large=True) for facts in fact_groups(certificate))
    yield Stretch()
    yield signatures(certificate)
    yield Stretch()
    yield from small_print(certificate)

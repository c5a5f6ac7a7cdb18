"""The first page: what was calibrated, for whom and when, and who answers for it."""

from collections.abc import Iterator

from engine.job import Job
from reports.certificate import statements
from reports.certificate.digits import as_given
from reports.certificate.model import Certificate
from reports.certificate.statements import stated
from reports.pdf.blocks import Block, Fact, Facts, Notice, Paragraph, Signatures, Signer, Stretch
from reports.wording import N_
from reports.wording.phrases import say
from reports.wording.terms import METHODS, VERDICTS

ROLES = {"technician": say(N_("Measured by")), "signer": say(N_("Authorised by"))}
CONCESSION = say(N_("Issued under concession"))


def item_facts(job: Job) -> list[Fact]:
    item = job.thermometer
    facts: list[Fact] = [
        (say(N_("Item")), statements.item_name(job)),
        (say(N_("Maker")), stated(item.maker)),
        (say(N_("Model")), stated(item.model)),
        (say(N_("Serial number or code")), stated(item.serial)),
    ]
    if item.nominal_ohm:
        facts.append((say(N_("Nominal resistance")), say("{R} Ω", R=as_given(item.nominal_ohm))))
    return [*facts, (say(N_("Condition on receipt")), stated(item.condition))]


def customer_facts(job: Job) -> list[Fact]:
    customer = job.customer
    facts: list[Fact] = [
        (say(N_("Customer")), stated(customer.name)),
        (say(N_("Address")), stated(customer.address)),
    ]
    return [*facts, (say(N_("Customer's order")), customer.order)] if customer.order.strip() else facts


def _work_facts(certificate: Certificate) -> list[Fact]:
    job, issue = certificate.job, certificate.issue
    first, last = job.conditions.started, job.conditions.finished
    worked = (
        stated(first) if first == last else say(N_("{low} to {high}"), low=stated(first), high=stated(last))
    )
    ends = [end for fit in certificate.fits for end in (fit.low_C, fit.high_C)]
    ends = ends or [point.t90_C for point in certificate.points]
    facts: list[Fact] = [
        (say(N_("Method")), say(METHODS[job.method])),
        (say(N_("Calibrated range")), say(N_("{low} °C to {high} °C"), low=min(ends), high=max(ends))),
    ]
    if certificate.conformity:
        verdict = say(VERDICTS[certificate.conformity.verdict])
        facts.append(
            (say(N_("Conformity")), say(N_("{verdict}: see the statement of conformity"), verdict=verdict))
        )
    facts += [
        (say(N_("Date of receipt")), stated(job.conditions.received)),
        (say(N_("Dates of calibration")), worked),
        (say(N_("Date of issue")), say(N_("not issued")) if certificate.is_draft else stated(issue.date)),
    ]
    signs = any(each.role == "technician" for each in issue.signatories)
    if not signs and not certificate.is_draft:
        facts.append((ROLES["technician"], stated(issue.measured_by)))
    return facts


def replacement(certificate: Certificate) -> Notice | None:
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


def _signatures(certificate: Certificate) -> Signatures:
    signers = [
        Signer(each.role, ROLES[each.role], each.name, each.title) for each in certificate.issue.signatories
    ]
    return Signatures(signers or [Signer("", role, "") for role in ROLES.values()])


def cover(certificate: Certificate) -> Iterator[Block]:
    if notice := replacement(certificate):
        yield notice
    yield Facts(item_facts(certificate.job), large=True)
    yield Facts(customer_facts(certificate.job), large=True)
    yield Facts(_work_facts(certificate), large=True)
    yield from _concession(certificate)
    yield Stretch()
    yield _signatures(certificate)
    yield Stretch()
    for text in statements.scope(certificate):
        yield Paragraph(text, small=True)
    limits = say("{item} {copy}", item=statements.ONLY_THIS_ITEM, copy=statements.NO_PARTIAL_COPY)
    yield Paragraph(limits, small=True)

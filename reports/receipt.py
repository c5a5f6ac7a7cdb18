"""The receipt that the front desk hands over when it takes in a thermometer."""

from collections.abc import Iterator

from engine.job import Job
from reports.certificate import conformity
from reports.certificate.build import subrange_label
from reports.certificate.cover import Fact, customer_facts, item_facts
from reports.certificate.digits import as_given
from reports.certificate.statements import stated
from reports.letterhead import Letterhead
from reports.pdf.blocks import Block, Facts, Paragraph, Signatures, Signer, Stretch
from reports.wording import N_
from reports.wording.phrases import joined, say
from reports.wording.terms import METHODS, RULES


def _service(job: Job) -> list[Fact]:
    """Only what has been agreed: a new job has a method by default, but no plan."""
    facts: list[Fact] = [(say(N_("Date of receipt")), stated(job.conditions.received))]
    if job.subranges or job.set_points_C or job.method != Job().method:
        facts.append((say(N_("Method")), say(METHODS[job.method])))
    if job.subranges and job.fit == "its90":
        facts.append((say(N_("Subranges")), joined("; ", [subrange_label(name) for name in job.subranges])))
    if job.set_points_C and job.method == "comparison":
        points = [say("{t} °C", t=as_given(t_C)) for t_C in job.set_points_C]
        facts.append((say(N_("Calibration points")), joined("; ", points)))
    if job.conformity:
        facts.append((conformity.SPECIFICATION, conformity.specification(job.conformity)))
        facts.append((conformity.RULE, say(RULES[job.conformity.rule])))
    if job.conditions.remarks.strip():
        facts.append((say(N_("Remarks")), job.conditions.remarks))
    return facts


def _blocks(job: Job) -> Iterator[Block]:
    contact: list[Fact] = [(say(N_("Contact")), job.customer.contact)] if job.customer.contact.strip() else []
    yield Facts([*customer_facts(job), *contact], large=True)
    yield Facts(item_facts(job), large=True)
    yield Facts(_service(job), large=True)
    yield Stretch()
    yield Signatures([Signer("", say(N_("Handed in by")), ""), Signer("", say(N_("Received by")), "")])
    words = N_(
        "Please quote the number of this receipt when you ask about the thermometer or collect it. "
        "This receipt is not a calibration certificate."
    )
    yield Paragraph(say(words), small=True)


def receipt_pdf(job: Job, job_number: str, letterhead: Letterhead) -> bytes:
    from reports.pdf.document import render

    title = say(N_("Receipt for calibration"))
    return render(list(_blocks(job)), letterhead, title, job_number, language=job.presentation.language).pdf

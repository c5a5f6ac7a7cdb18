"""The receipt that the front desk hands over when it takes in one thermometer or several."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.job import Job
from engine.methods import method_of, uses
from reports.certificate import conformity
from reports.certificate.build import subrange_label
from reports.certificate.cover import customer_facts, item_facts
from reports.certificate.digits import as_given
from reports.certificate.statements import stated
from reports.letterhead import Letterhead
from reports.pdf.blocks import Block, Column, Fact, Facts, Paragraph, Row, Signatures, Signer, Stretch, Table
from reports.wording import N_
from reports.wording.phrases import Value, joined, say
from reports.wording.terms import METHODS, RULES

_RECEIVED, _PROMISED = say(N_("Date of receipt")), say(N_("Promised date"))
_ASSIGNEE = say(N_("Assigned to"))


@dataclass(frozen=True, kw_only=True)
class Intake:
    """One thermometer as the front desk took it in."""

    number: str  # of its job
    job: Job
    promised: datetime.date | None = None
    assignee: str = ""


def _service(job: Job) -> list[Fact]:
    """Only what has been agreed: a new job has a method by default, but no plan."""
    facts: list[Fact] = []
    if job.subranges or job.set_points_C or method_of(job) is not method_of(Job()):
        facts.append((say(N_("Method")), say(METHODS[job.method])))
    if uses(job, "subranges") and job.subranges and job.fit == "its90":
        facts.append((say(N_("Subranges")), joined("; ", [subrange_label(name) for name in job.subranges])))
    if uses(job, "set_points_C") and job.set_points_C:
        points = [say("{t} °C", t=as_given(t_C)) for t_C in job.set_points_C]
        facts.append((say(N_("Calibration points")), joined("; ", points)))
    if job.conformity:
        facts.append((conformity.SPECIFICATION, conformity.specification(job.conformity)))
        facts.append((conformity.RULE, say(RULES[job.conformity.rule])))
    if job.conditions.remarks.strip():
        facts.append((say(N_("Remarks")), job.conditions.remarks))
    return facts


def _agreement(item: Intake) -> list[Fact]:
    facts: list[Fact] = [(_RECEIVED, stated(item.job.conditions.received))]
    facts += [(_PROMISED, item.promised)] if item.promised else []
    facts += [(_ASSIGNEE, item.assignee)] if item.assignee.strip() else []
    return [*facts, *_service(item.job)]


def _several(items: Sequence[Intake]) -> Iterator[Block]:
    """What all the thermometers share is printed once. The rest goes into each one's row."""
    agreements = [_agreement(item) for item in items]
    shared = [fact for fact in agreements[0] if all(fact in each for each in agreements)]
    own = [
        [
            say("{name}: {value}", name=name, value=value)
            for name, value in each
            if (name, value) not in shared
        ]
        for each in agreements
    ]
    names = [N_("Job"), N_("Thermometer"), N_("Condition on receipt")]
    names += [N_("Agreed service")] * any(own)
    rows = []
    for item, facts in zip(items, own, strict=True):
        thermometer = item.job.thermometer
        serial = say(N_("Serial no. {serial}"), serial=stated(thermometer.serial))
        cells: list[Value] = [
            item.number,
            joined("\n", [stated(f"{thermometer.maker} {thermometer.model}".strip()), serial]),
            stated(thermometer.condition),
            joined("\n", facts),
        ]
        rows.append(Row(cells[: len(names)], rule=True))
    if shared:
        yield Facts(shared, large=True)
    caption = say(N_("Thermometers received: {count}"), count=len(items))
    yield Table([Column(say(name)) for name in names], rows, caption)


def _blocks(items: Sequence[Intake]) -> Iterator[Block]:
    job = items[0].job
    contact: list[Fact] = [(say(N_("Contact")), job.customer.contact)] if job.customer.contact.strip() else []
    yield Facts([*customer_facts(job), *contact], large=True)
    if len(items) > 1:
        yield from _several(items)
    else:
        yield Facts(item_facts(job), large=True)
        yield Facts(_agreement(items[0]), large=True)
    yield Stretch()
    yield Signatures([Signer("", say(N_("Handed in by")), ""), Signer("", say(N_("Received by")), "")])
    words = N_(
        "Please quote the job number when you ask about a thermometer or collect it. "
        "This receipt is not a calibration certificate."
    )
    yield Paragraph(say(words), small=True)


def order_receipt_pdf(items: Sequence[Intake], letterhead: Letterhead) -> bytes:
    """One receipt for the thermometers of one order. The customer and the language are the first job's."""
    from reports.pdf.document import render

    numbers = [item.number for item in items]
    number = ", ".join(numbers if len(numbers) <= 3 else [numbers[0], "…", numbers[-1]])
    title, language = say(N_("Receipt for calibration")), items[0].job.presentation.language
    return render(list(_blocks(items)), letterhead, title, number, language=language).pdf

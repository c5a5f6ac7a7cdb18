"""Labels with a QR code: for a thermometer that was taken in, and for one that was calibrated."""

from collections.abc import Sequence

from engine.job import Job
from reports.certificate.statements import stated
from reports.letterhead import Issue, Letterhead
from reports.pdf.blocks import Label
from reports.receipt import Intake
from reports.wording import N_
from reports.wording.phrases import Text, Value, Voice, say

_LONGEST_SERIAL = 60  # characters in the code; more would make its squares too small to print


def _label(letterhead: Letterhead, job: Job, *, kind: str, number: str, lines: Sequence[Value]) -> Label:
    serial = " ".join(job.thermometer.serial.split())
    demo = letterhead.demonstration
    return Label(
        heading=f"DEMO · {letterhead.name}" if demo else letterhead.name,
        number=number,
        lines=[say(N_("Serial no. {serial}"), serial=stated(serial)), *lines],
        code=f"{kind}={number}\nSerial={serial[:_LONGEST_SERIAL]}" + "\nDEMO" * demo,
    )


def _printed(labels: Sequence[Label], job: Job, letterhead: Letterhead) -> bytes:
    from reports.pdf.label_pages import render_labels

    # A label has room for one language.
    voice = Voice.of(job.presentation.language or letterhead.language, letterhead.decimal_sign)
    return render_labels(labels, Voice(voice.languages[:1], voice.decimal_sign), letterhead.label_size_mm)


def intake_labels_pdf(items: Sequence[Intake], letterhead: Letterhead) -> bytes:
    """One label for each thermometer, with its job's number, its customer and its dates."""
    labels = []
    for item in items:
        received = say(N_("Received {date}"), date=stated(item.job.conditions.received))
        lines: list[Text] = [item.job.customer.name, received]
        lines += [say(N_("Promised for {date}"), date=item.promised)] if item.promised else []
        labels.append(_label(letterhead, item.job, kind="Job", number=item.number, lines=lines))
    return _printed(labels, items[0].job, letterhead)


def calibration_label_pdf(job: Job, issue: Issue, letterhead: Letterhead) -> bytes:
    """A calibrated item's label, with a due date only if the customer asked (ISO/IEC 17025, 7.8.4.3)."""
    conditions = job.conditions
    lines = [say(N_("Calibrated {date}"), date=stated(conditions.finished or conditions.started))]
    if conditions.recalibration_due:
        lines.append(say(N_("Next calibration {date}"), date=conditions.recalibration_due))
    return _printed(
        [_label(letterhead, job, kind="Certificate", number=issue.number, lines=lines)], job, letterhead
    )

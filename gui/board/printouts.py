"""What the front desk prints: the receipt that the customer takes away, and the thermometers' labels."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from gui.kit.layout import button
from gui.kit.notices import showing_problems
from gui.kit.print_preview import offer_printing
from gui.kit.tasks import wait_for
from laboratory.jobs.board import JobEntry
from laboratory.laboratory import Laboratory
from reports.wording import _


def _numbers(jobs: Sequence[JobEntry]) -> str:
    return jobs[0].number if len(jobs) == 1 else f"{jobs[0].number} – {jobs[-1].number}"


def offer_receipt(parent: QWidget, lab: Laboratory, jobs: Sequence[JobEntry]) -> None:
    """One receipt for the jobs of one order, with a way on to their labels."""
    ids = [job.id for job in jobs]
    pdf = wait_for(parent, _("Making the receipt…"), lambda _progress: lab.jobs.receipt(*ids))
    labels = button(_("Labels…"), lambda: offer_labels(labels, lab, jobs), "link")
    offer_printing(parent, _("Receipt for {job}", job=_numbers(jobs)), _numbers(jobs), pdf, labels)


def offer_labels(parent: QWidget, lab: Laboratory, jobs: Sequence[JobEntry]) -> None:
    """The intake label of each job."""
    ids, title = [job.id for job in jobs], _("Labels for {job}", job=_numbers(jobs))
    with showing_problems(parent):
        pdf = wait_for(parent, _("Making the labels…"), lambda _progress: lab.jobs.labels(*ids))
        offer_printing(parent, title, title, pdf, own_size=True)

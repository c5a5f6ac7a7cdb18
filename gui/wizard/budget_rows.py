"""The rows that a laboratory adds to a job's uncertainty budgets."""

from PySide6.QtWidgets import QWidget

from engine.job import BudgetAddition
from engine.methods import method_of
from gui.kit.fields import ChecksField, TextField
from gui.kit.forms import Form
from gui.kit.layout import column, holder, label
from gui.kit.quantities import SpanField, UncertaintyField, uncertainty_words
from gui.kit.record_list import RecordList
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm
from gui.wizard.readings.labels import point_words
from reports.wording import _


class _Rows(RecordList[BudgetAddition]):
    record_type = BudgetAddition
    required = ("name", "uncertainty_mK")

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        super().__init__(_("Additional budget row"), [_("Name"), _("Uncertainty"), _("Applies to")])

    def texts(self, record: BudgetAddition) -> list[str]:
        where = [point_words(point) for point in record.points]
        if record.range_C:
            where.append(_("{low} °C to {high} °C", low=record.range_C[0], high=record.range_C[1]))
        return [
            record.name,
            uncertainty_words(record.uncertainty_mK, "mK"),
            "; ".join(where) or _("Every point"),
        ]

    def make_form(self) -> Form:
        job, form = self._draft.job, Form(label_characters=14)
        form.add("name", _("Name"), TextField(_("As the certificate will print it")))
        form.add("uncertainty_mK", _("Uncertainty"), UncertaintyField("mK"))
        measured = (reading.point for reading in job.readings if reading.point)
        chosen = (point for row in job.budget_rows for point in row.points)
        if points := dict.fromkeys([*method_of(job).planned_points(job), *measured, *chosen]):
            boxes = ChecksField({point: point_words(point) for point in points}, columns=4)
            form.add("points", _("Only at"), boxes, _("Tick none if it applies to every point."))
        form.add("range_C", _("Only from"), SpanField("°C"))
        return form


def budget_rows_card(draft: Draft) -> QWidget:
    """The list of the job's own rows, with a line that says what they are for."""
    form = JobForm(draft, measuring=True, label_characters=0)
    form.add("budget_rows", _("Additional budget rows"), _Rows(draft))
    about = _("For a source of uncertainty that the method's budget does not have.")
    return holder(column(label(about, "muted"), form, gap=8))

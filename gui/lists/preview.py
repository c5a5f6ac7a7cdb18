"""The preview of an import: what each row would do, before anything is stored."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from drivers.files.options import NO_OPTIONS, Question
from engine.problems import Problem
from gui.context import Context
from gui.equipment.missing_fields import missing_fields
from gui.kit.fields import CheckField, ChoiceField
from gui.kit.file_fields import PathField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, label, row
from gui.kit.listing import Listing, Row
from gui.kit.marks import State
from gui.kit.notices import Banner, EmptyPage, Prompt
from gui.kit.tasks import Cancelled, Task, TaskBar, wait_for
from laboratory.lists.plan import Outcome, PlannedRow
from laboratory.lists.transfer import ListName, Preview, carry_out, preview
from reports.list_report import OUTCOMES, counts_text
from reports.wording import N_, _, describe

# In the order in which the rows are shown.
_STATES: dict[Outcome, State] = {
    "error": "bad",
    "changed": "caution",
    "left_out": "pending",
    "new": "good",
    "same": "info",
}
_ANSWERS = {
    "point": N_("The decimal sign is a point"),
    "comma": N_("The decimal sign is a comma"),
    "dmy": N_("Day, month, year"),
    "mdy": N_("Month, day, year"),
    "ymd": N_("Year, month, day"),
}
_MOST_SHOWN = 3000


def _missing(planned: PlannedRow) -> list[str]:
    return missing_fields(*planned.standard) if planned.standard and planned.write else []


def _notes(planned: PlannedRow) -> str:
    notes = [describe(each) for each in planned.notes]
    if missing := _missing(planned):
        notes.append(_("Still missing: {items}.", items=missing))
    return " ".join(notes)


def _summary(found: Preview) -> tuple[str, State]:
    """Green only if everything in the file comes in, and is ready to use."""
    doubts = []
    if incomplete := sum(bool(_missing(each)) for each in found.rows):
        doubts.append(_("Incomplete: {count}. You can complete them after the import.", count=incomplete))
    if found.ignored:
        doubts.append(_("Not imported: {names}", names=found.ignored) + ".")
    cure = [_("Correct the file, save it, and read it again.")] if found.counts["error"] else []
    text = " ".join([counts_text(found.counts), *cure, *doubts])
    return text, "bad" if cure else "caution" if doubts else "good"


def _row(planned: PlannedRow) -> Row:
    place = f"{planned.sheet}, {planned.line}" if planned.sheet else str(planned.line)
    cells = [place, _(OUTCOMES[planned.outcome]), planned.label, planned.summary, _notes(planned)]
    return Row(planned, cells, "caution" if _missing(planned) else _STATES[planned.outcome])


class PreviewDialog(Prompt):
    """Errors come first. The file can be corrected while this is open, and read again."""

    def __init__(self, parent: QWidget, context: Context, name: ListName, path: Path) -> None:
        summary, answer, progress = Banner(), ChoiceField({}), TaskBar()
        headers = [_("Row"), _("Result"), _("Name or number"), _("Details"), _("Notes")]
        listing = Listing(headers, EmptyPage("", ""), state_column=1)
        detail, columns, folder = label(selectable=True), label(role="muted", selectable=True), Form()
        replace = CheckField(_("Replace values that differ from those in SPRTcal"))
        skip = CheckField(_("Leave out the rows with errors"))
        choices = row(replace, skip, STRETCH, button(_("Read the file again"), lambda: self.read()), gap=16)
        items = (summary, answer, progress, (listing, 1), detail, columns, folder, choices)
        title = _("Import {name}", name=path.name)
        super().__init__(parent, title, "", _("Import"), *items, act=self._import, width=900)
        self._context, self._name, self._path, self._options = context, name, path, NO_OPTIONS
        self._question: Question | None = None
        self._task: Task | None = None
        self.found: Preview | None = None
        self.summary, self.answer, self.progress, self.listing = summary, answer, progress, listing
        self.columns, self.replace, self.skip = columns, replace, skip
        self.pdf_folder = folder.add("pdf_folder", _("Folder of the PDFs"), PathField())
        self.pdf_folder.editor.setPlaceholderText(_("Only if they are not beside the list"))
        folder.setVisible(name == "certificates")
        answer.editor.setAccessibleName(_("Answer"))
        self.resize(1100, 660)
        self.accept_button.setDefault(False)
        listing.chosen.connect(
            lambda planned: detail.setText(f"{planned.summary}\n{_notes(planned)}".strip() if planned else "")
        )
        answer.edited.connect(self._answered)
        skip.edited.connect(self._offer)
        for field in (replace, self.pdf_folder):
            field.edited.connect(self.read)
        self.read()

    def read(self) -> None:
        """Work out the preview afresh, off the window's thread."""
        if self._task and self._task.running:
            self._task.cancel()
        self.found = None
        self.answer.hide()
        for each in (self.summary, self.banner, self.columns):
            each.clear()
        self.listing.set_rows([])
        self.listing.empty.set("", "")
        self._offer()
        session, name, path, options = self._context.lab.session, self._name, self._path, self._options
        replacing, folder = self.replace.value(), self.pdf_folder.value()
        self._task = Task(
            self,
            lambda progress: preview(
                session, name, path, options=options, replace=replacing, pdf_folder=folder, progress=progress
            ),
            self._show,
            self._failed,
        )
        self.progress.follow(self._task, _("Reading the list…"))

    def _failed(self, problem: Problem) -> None:
        if not isinstance(problem, Question):
            self.summary.show_problem(problem)
            text = _("The blank workbook shows the columns that it can have.")
            self.listing.empty.set(_("The list cannot be read"), text)
            return
        self._question = problem
        self.summary.say(describe(problem.cause), "caution")
        choices = {each: _(_ANSWERS.get(each, each)) for each in problem.choices}
        self.answer.set_choices({None: _("Choose…"), **choices})
        self.answer.set_value(None)
        self.answer.show()
        self.answer.setFocus()

    def _answered(self) -> None:
        if self._question and self.answer.value():
            self._options = self._options.answered(self._question, self.answer.value())
            self.read()

    def _show(self, found: Preview) -> None:
        self.found, order = found, list(_STATES)
        rows = sorted(found.rows, key=lambda each: (order.index(each.outcome), not _missing(each)))
        self.listing.set_rows([_row(each) for each in rows[:_MOST_SHOWN]])
        self.summary.say(*_summary(found))
        renamed = [f"{heading} → {name}" for heading, name in found.used if not heading.startswith(name)]
        self.columns.setText(_("Columns read as: {names}", names=renamed) if renamed else "")
        self._offer()

    def _offer(self) -> None:
        errors = bool(self.found and self.found.counts["error"])
        self.skip.setVisible(errors)
        stores = bool(self.found and any(each.write for each in self.found.rows))
        self.accept_button.setEnabled(stores and (self.skip.value() or not errors))

    def _import(self) -> None:
        session, found, skipping = self._context.lab.session, self.found, self.skip.value()
        assert found is not None
        try:
            count = wait_for(
                self,
                _("Importing…"),
                lambda progress: carry_out(session, found, skip_errors=skipping, progress=progress),
                cancellable=True,
            )
        except (Cancelled, Problem) as error:
            self.read()  # a long list is stored in batches, so some of its rows may be in
            raise (Problem("lists.stopped") if isinstance(error, Cancelled) else error) from None
        self._context.tell(_("Rows imported: {count}.", count=count))

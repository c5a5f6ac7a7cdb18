"""The import dialog: the file, what its columns hold, any question, and what would be imported."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from drivers.files.options import NO_OPTIONS, ImportOptions, Question
from drivers.files.preview import Preview, mapping_for, preview, saved_mapping
from drivers.files.readings.importing import Imported
from drivers.files.roles.names import Names
from drivers.files.source import SourceFile
from drivers.files.tables.layout import Layout
from engine.job import Job
from engine.problems import Problem
from gui.importing.facts_view import FactsView
from gui.importing.format_bar import FormatBar, MappingBar, Mappings, titled
from gui.importing.log_plot import LogPlot
from gui.importing.meanings import offered_meanings
from gui.importing.outcome import Outcome, Reused, outcome_of, wait_for_file
from gui.importing.question_bar import QuestionBar
from gui.importing.readings_view import ReadingsView
from gui.importing.sheet_panel import SheetPanel
from gui.importing.stretch_picker import StretchPicker
from gui.kit.fields import ChoiceField
from gui.kit.layout import STRETCH, button, column, holder, label, row, scrolled
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Cancelled
from gui.kit.theme import MARGIN
from reports.wording import _, describe


class ImportDialog(QDialog):
    """For a job it gives `imported`. With no job it gives the `logs` of one channel, or of `several`."""

    def __init__(
        self,
        parent: QWidget | None,
        source: SourceFile,
        job: Job | None,
        mappings: Mappings | None,
        *,
        reused: Reused | None = None,
        several: bool = False,
    ) -> None:
        super().__init__(parent)
        self._source, self._job, self._reused, self._several = source, job, reused, several
        self._mappings = mappings
        self._is_log: bool | None = None
        self.options = NO_OPTIONS
        self.preview = self._plain = Preview(is_log=job is None)
        self.picker: StretchPicker | None = None
        self._plot: LogPlot | None = None
        self.setWindowTitle(_("Import readings") if job else _("Import a log"))
        self.setSizeGripEnabled(True)
        self.resize(1180, 700)
        self._build(mappings)

    def _build(self, mappings: Mappings | None) -> None:
        self.kind = ChoiceField({False: _("A table of readings"), True: _("A log against time")})
        self.kind.edited.connect(self._kind_chosen)
        self.format = FormatBar([titled(_("The file is"), self.kind)] if self._job else [])
        self.format.chosen.connect(self._choose)
        self.sheets, self.facts = SheetPanel(), FactsView()
        self.sheets.changed.connect(self._changed_on_the_sheet)
        self.question, self.banner = QuestionBar(), Banner()
        self.question.answered.connect(self._answer)
        self.readings, self.status, self.notes = (
            ReadingsView(),
            StateLabel(),
            label(role="muted", selectable=True),
        )
        self._nothing = EmptyPage(
            _("Nothing to import yet"), _("Answer the question or correct the problem above.")
        )
        self._results = QStackedWidget()
        for page in (self._nothing, self.readings):
            self._results.addWidget(page)
        self._notes_area = scrolled(self.notes, STRETCH)
        self._notes_area.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 4)
        sides = row(
            (column(label(_("In the file"), "strong"), (self.sheets, 1), gap=4), 5),
            (column(label(_("As it will be imported"), "strong"), (self._results, 1), self.facts, gap=4), 4),
            gap=12,
        )
        self._pages = QStackedWidget()
        self._pages.addWidget(
            holder(column(self.format, self.question, self.banner, (sides, 1), self._notes_area))
        )
        self.mappings = MappingBar({} if mappings is None else mappings)
        self.mappings.applied.connect(self.read)
        self.back_button = button(_("Back"), self._back)
        self.reset_button = button(_("Undo my choices"), self._reset)
        self.accept_button = button(_("Import"), self.accept, "primary")
        self.accept_button.setDefault(True)
        layout = column(
            row((label(self._source.name, "heading"), 1), self.mappings),
            (self._pages, 1),
            row(
                (holder(row((self.status, 1))), 1),
                self.reset_button,
                self.back_button,
                self.accept_button,
                button(_("Cancel"), self.reject),
            ),
        )
        layout.setContentsMargins(MARGIN, MARGIN - 4, MARGIN, MARGIN - 4)
        self.setLayout(layout)

    @property
    def imported(self) -> Imported | None:
        """The readings, with those facts of the title block that are ticked."""
        if self.picker:
            return self.picker.imported
        return self.preview.imported and replace(self.preview.imported, facts=self.facts.ticked())

    def start(self) -> None:
        """Read the file; and again with a saved mapping, if one was made for its layout."""
        self.read()
        stored = dict(self._mappings or {})
        if name := mapping_for(self._plain, stored, self._job):
            self.mappings.select(name)
            self.read(ImportOptions.from_mapping(stored[name]))
            if not self.banner.text():
                text = _(
                    "The saved mapping “{name}” was applied, since this file has the same headings.",
                    name=name,
                )
                self.banner.say(text, "info", (_("Do not apply it"), self._reset))

    def read(self, options: ImportOptions = NO_OPTIONS) -> None:
        """Read the file with these options, and show what comes of it."""
        look = partial(preview, self._source, options, self._job, self._is_log, self._several)
        waiting_on = self if self.isVisible() else self.parentWidget()
        try:
            outcome = wait_for_file(waiting_on, lambda: outcome_of(look(), self._job, self._reused))
        except Cancelled:
            if not self.isVisible():
                raise
            self._is_log = self._is_log if self._is_log is None else self.preview.is_log
            self._show_file()
            return
        self.options, self.preview = options, outcome.preview
        if options == NO_OPTIONS and self._is_log is None:
            self._plain = self.preview
        self.mappings.to_save = saved_mapping(options, self._plain)
        self._show_file()
        self._show_problem(self.preview.problem)
        if outcome.warnings:
            self.banner.say("\n".join(map(describe, outcome.warnings[:3])), "caution")
        self._show_result(outcome)
        self._show_buttons()
        if not self.isVisible() and self.preview.problem is None:
            self.accept_button.setFocus()

    def _show_file(self) -> None:
        found = self.preview
        self.kind.set_value(found.is_log)
        header_line = next((each.header_line for each in found.layouts if each.of("value")), 0)
        self.format.show_options(self.options, [each.name for each in found.sheets if each.name], header_line)
        self.sheets.show_preview(found, self.options, offered_meanings(None if found.is_log else self._job))

    def _layout_of(self, problem: Problem) -> Layout | None:
        """The table in which a problem lies."""
        place = problem.place
        layouts = [each for each in self.preview.layouts if place.key in ("", each.sheet.name)]
        return next((each for each in reversed(layouts) if each.header_line <= (place.line or 0)), None)

    def _show_problem(self, problem: Problem | None) -> None:
        self.banner.clear()
        self.question.hide()
        layout = self._layout_of(problem) if problem else None
        if isinstance(problem, Question):
            self.question.ask(problem, layout.columns if layout else ())
        elif problem:
            line, action, text = problem.place.line, None, describe(problem)
            if line and layout and all(row.line != line for row in layout.table.header):
                skipped = (
                    *self.options.skip_line,
                    f"{problem.place.key}!{line}" if problem.place.key else line,
                )
                action = (_("Leave line {line} out", line=line), lambda: self._choose("skip_line", skipped))
            self.banner.say(text[:1].upper() + text[1:], "bad", action)

    def _show_result(self, outcome: Outcome) -> None:
        found = self.preview
        facts = found.imported.facts if found.imported else ()
        self.facts.show_facts(facts)
        notes = [note for note in found.notes if note not in (fact.note for fact in facts)]
        self.notes.setText("\n".join(map(describe, notes)))
        self._notes_area.setVisible(bool(notes))
        self.status.setVisible(found.problem is None)
        self._results.setCurrentWidget(self._nothing)
        if found.imported and self._job:
            readings, several = found.imported.readings, len(Names(self._job, NO_OPTIONS).ids) > 1
            self.readings.show_readings(readings, outcome.approximations, several)
            self._results.setCurrentWidget(self.readings)
            self.status.set(*outcome.status)
        elif found.logs:
            if self._plot is None:
                self._plot = LogPlot()
                self._results.addWidget(self._plot)
            self._plot.show_logs(found.logs)
            self._results.setCurrentWidget(self._plot)

    def _show_buttons(self) -> None:
        picking = self.picker is not None
        to_pick = bool(self._job and self.preview.is_log and not picking)
        self.accept_button.setText(_("Pick the stretches") if to_pick else _("Import"))
        self.accept_button.setEnabled(bool(self.imported) if picking else self.preview.problem is None)
        if logs := self.preview.logs:
            text = _(
                "Channels: {channels}. Rows: {rows}.",
                channels=len(logs),
                rows=sum(len(each.values) for each in logs),
            )
            self.status.set(
                _("Readings: {count}.", count=len(self.imported.readings)) if self.imported else text, "info"
            )
        self.back_button.setVisible(picking)
        self.reset_button.setVisible(not picking and self.options != NO_OPTIONS)
        self.mappings.setVisible(self._mappings is not None and not picking)

    def _choose(self, option: str, value: Any) -> None:
        self.read(replace(self.options, **{option: value}))

    def _kind_chosen(self) -> None:
        self._is_log = self.kind.value()
        self.read(self.options)

    def _changed_on_the_sheet(self, options: ImportOptions) -> None:
        self._is_log = self.preview.is_log
        self.read(options)

    def _answer(self, answer: str) -> None:
        if isinstance(question := self.preview.problem, Question):
            try:
                options = self.options.answered(question, answer)
            except Problem as problem:
                self.banner.show_problem(problem)
            else:
                self.read(options)

    def _reset(self) -> None:
        self.mappings.select("")
        self._is_log = None
        self.read()

    def _back(self) -> None:
        if self.picker:
            self._pages.removeWidget(self.picker)
            self.picker.deleteLater()
            self.picker = None
        self._show_buttons()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field must not import what has not been looked at yet."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.question.answers.hasFocus():
            self.question.answer_button.click()

    def accept(self) -> None:
        if self._job and self.preview.logs and not self.picker:
            self.picker = StretchPicker(self.preview.logs, self._job)
            self.picker.changed.connect(self._show_buttons)
            self._pages.setCurrentIndex(self._pages.addWidget(self.picker))
            self.picker.point.setFocus()
            self._show_buttons()
        elif self.imported or (self.preview.logs and not self._job):
            super().accept()

"""The table of readings, with the ways of adding to it: typing, pasting, dropping and importing."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QCheckBox, QStackedWidget

from drivers.acquisition.plan import plan
from gui.importing.drops import accept_drops, paste
from gui.kit.layout import STRETCH, button, card, column, holder, row
from gui.kit.notices import Banner, EmptyPage, showing_problems
from gui.wizard.draft import Draft
from gui.wizard.findings import Findings, problem_words
from gui.wizard.page import Page
from gui.wizard.readings import amending
from gui.wizard.readings.entry import ReadingEditor
from gui.wizard.readings.progress import ProgressPanel
from gui.wizard.readings.table import ReadingsView
from reports.wording import _


class TableTab(Page):
    """The table, the boxes for typing a reading, and the measuring sequence."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.view, self.banner, self.progress = ReadingsView(), Banner(), ProgressPanel(draft)
        self.add_button = button(_("Add"), self._add_typed, "primary")
        self.editor = ReadingEditor(draft.job, self.add_button)
        self.insert = QCheckBox(_("Insert typed readings above the selected one"))
        self.import_button = button(_("Import a file…"), self.import_readings)
        self.paste_button = button(_("Paste"), self._paste)
        self.worksheet_button = button(_("Blank worksheet…"), self._save_worksheet)
        self.correct_button = button(_("Correct…"), self._correct)
        self.exclude_button = button(_("Exclude…"), self._exclude)
        self.restore_button = button(
            _("Use again…"), lambda: amending.restore(self, draft, self.view.selected())
        )
        self._lay_out()
        if draft.may_measure and (typed := draft.unfinished_input.kept.get("readings")):
            self.editor.restore_input(typed)
        self.progress.show_stage(self.editor.stage.value())
        self.editor.retyped.connect(
            lambda: draft.unfinished_input.keep("readings", self.editor.unfinished_input())
        )
        self.editor.entered.connect(self._add_typed)
        self.editor.point.currentTextChanged.connect(self.editor.offer_next_thermometer)
        self.editor.stage.editor.currentIndexChanged.connect(
            lambda: self.progress.show_stage(self.editor.stage.value())
        )
        self.progress.chosen.connect(self.editor.go_to)
        self.progress.chosen.connect(lambda: self.editor.setFocus())
        self.view.selectionModel().selectionChanged.connect(self._offer_amending)
        self.view.doubleClicked.connect(self._correct)
        draft.computed.connect(self._show_news)
        accept_drops(
            self, lambda path: self.import_readings(path=path), lambda text: self.import_readings(text=text)
        )
        QShortcut(QKeySequence.StandardKey.Paste, self, self._paste)
        for key, action in (("Del", self._exclude), ("F2", self._correct)):
            QShortcut(QKeySequence(key), self.view, action, context=Qt.ShortcutContext.WidgetShortcut)
        for box in (self.editor.point, *self.editor.number_boxes):
            box.installEventFilter(self)
        self.setFocusProxy(self.editor)

    def refresh(self) -> None:
        job = self.draft.job
        self.view.show_job(job)
        self.editor.show_job(job)
        if not self.editor.value.text():
            self.editor.offer_next_point()
        self._stack.setCurrentIndex(bool(job.readings))
        self.progress.setVisible(bool(plan(job)))
        self._tools.setVisible(self.draft.may_measure)
        self._typing.setVisible(self.draft.may_measure)
        self._offer_amending()
        self._show_news()

    def reveal(self, key: str, reading: int | None) -> None:
        if reading is not None and reading < len(self.draft.job.readings):
            self.view.reveal(reading)
            self.view.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Rows that are pasted go to the table, even with the cursor in a box; one number goes to the box."""
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        return event.matches(QKeySequence.StandardKey.Paste) and any(
            parting in QGuiApplication.clipboard().text().strip() for parting in "\t\n"
        )

    def import_readings(self, path: Path | None = None, text: str | None = None) -> None:
        """From a file, from pasted text, or from a file that is asked for."""
        from drivers.files.readings.facts import with_facts
        from gui.importing.opening import import_readings
        from laboratory.certificates.reused_readings import reused_in

        draft = self.draft
        if not draft.may_measure:
            return
        with showing_problems(self):
            mappings = draft.lab.stored("import-mappings")
            reused = partial(reused_in, draft.lab.session, job_id=draft.job_id)
            if imported := import_readings(
                self, draft.job, path=path, text=text, mappings=mappings, reused=reused
            ):
                if imported.facts:
                    draft.save(with_facts(draft.job, imported.facts))
                draft.add_readings(imported.readings, [imported.source])
                self.view.scrollToBottom()

    def _save_worksheet(self) -> None:
        from gui.importing.worksheet import save_blank_worksheet

        with showing_problems(self):
            save_blank_worksheet(self, self.draft.job)

    def _lay_out(self) -> None:
        self._stack = QStackedWidget()
        how = _("Type them below, paste them from a spreadsheet, or drop a file here.")
        self._stack.addWidget(card("", (EmptyPage(_("No readings yet"), how), 1)))
        self._stack.addWidget(self.view)
        amend = (self.correct_button, self.exclude_button, self.restore_button)
        self._tools = holder(
            row(self.import_button, self.paste_button, self.worksheet_button, STRETCH, *amend)
        )
        self._typing = holder(column(self.editor, self.insert, gap=0))
        table = column(self._tools, self.banner, (self._stack, 1), self._typing, gap=8)
        self.setLayout(row((table, 1), self.progress, gap=12))

    def _paste(self) -> None:
        with showing_problems(self):
            if not paste(
                lambda path: self.import_readings(path=path), lambda text: self.import_readings(text=text)
            ):
                self.banner.say(_("There is nothing to paste. Copy the rows in your spreadsheet first."))

    def _add_typed(self) -> None:
        if not self.draft.may_measure or (reading := self.editor.reading()) is None:
            return
        selected = self.view.selected()
        self.draft.unfinished_input.note_adding("readings", len(self.draft.job.readings) + 1)
        if selected and self.insert.isChecked():
            self.draft.add_readings([reading], before=selected[0])
            self.view.reveal(selected[0] + 1)
            self.editor.value.clear()
        else:
            self.draft.add_readings([reading])
            self.view.scrollToBottom()
            self.editor.value.setFocus()
            self.editor.advance()

    def _correct(self) -> None:
        if self.draft.may_measure and (rows := self.view.selected()):
            count = len(self.draft.job.readings)
            amending.correct(self, self.draft, rows)
            if len(self.draft.job.readings) > count:
                self.view.selectRow(rows[0] + 1)

    def _exclude(self) -> None:
        if self.draft.may_measure:
            amending.exclude(self, self.draft, self.view.selected())

    def _offer_amending(self) -> None:
        excluded = {bool(self.view.readings.job.readings[row].excluded) for row in self.view.selected()}
        self.correct_button.setEnabled(bool(excluded))
        self.exclude_button.setEnabled(False in excluded)
        self.restore_button.setVisible(True in excluded)
        self.insert.setVisible(bool(excluded))
        self.insert.setChecked(self.insert.isChecked() and bool(excluded))

    def _show_news(self) -> None:
        """What most needs doing: a slip to look at, or else what keeps the job from computing."""
        if not self.isVisible():
            return
        suspects = self.view.readings.suspects()
        problem = next((each.problem for each in self.draft.outcomes or () if each.problem), None)
        if suspects:
            current = self.view.currentIndex().row()
            later = [row for row in suspects if row > current]
            # The table has too little room for a long note.
            told = current if current in suspects else (later or suspects)[0]
            text = _("Readings that do not match their point: {count}.", count=len(suspects))
            text += "\n" + _("Row {row}: {fault}", row=told + 1, fault=self.view.readings.text(told, "note"))
            self.banner.say(text, "caution", (_("Show"), lambda: self._show_suspect((later or suspects)[0])))
        elif problem and Findings(self.draft).needs_attention(problem):
            go = (_("Show"), lambda: self.wanted.emit(problem.place.key or "readings", problem.place.reading))
            self.banner.say(problem_words(problem), "caution", go)
        elif self.draft.outcomes is not None:
            self.banner.clear()

    def _show_suspect(self, row: int) -> None:
        self.reveal("readings", row)
        self._show_news()

"""Acquisition, as the wizard's readings step hosts it. The work is done on a `Run`'s own thread."""

from collections.abc import Callable, MutableMapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from drivers.acquisition import operator as events
from drivers.acquisition import tasks
from drivers.acquisition.awake import keep_awake
from drivers.acquisition.bench import Bench
from drivers.acquisition.run import Run, Work
from drivers.acquisition.settings import InstrumentSettings
from drivers.acquisition.setup import Rules
from engine.job import Job
from engine.labels import set_point_C
from engine.problems import Problem, message
from gui.acquisition.attention import Attention
from gui.acquisition.chooser import PlanStrip, TaskChooser
from gui.acquisition.commissioning import CommissioningBar, Register
from gui.acquisition.connection import ConnectionBar
from gui.acquisition.live import LiveView
from gui.acquisition.notes import NoteList
from gui.acquisition.pending import PendingBar
from gui.acquisition.question import QuestionBar
from gui.acquisition.simulation import SimulatedCable
from gui.acquisition.wiring import thermometer_name
from gui.kit.layout import STRETCH, button, column, row
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, inform
from reports.wording import _, describe

_LONGEST_SHUTDOWN_S = 5.0


class AcquisitionPanel(QWidget):
    """`save` stores the job with its new results before it returns. `folder` is this job's alone."""

    busy_changed = Signal(bool)
    file_finished = Signal(object)

    def __init__(
        self,
        job: Callable[[], Job],
        save: Callable[[Job], None],
        *,
        settings: MutableMapping[str, Any],
        folder: Path,
        demonstration: bool,
        register: Register,
    ) -> None:
        super().__init__()
        self._job, self._stored, self._folder = job, InstrumentSettings(settings), folder
        self._run: Run | None = None
        self._rules, self._paused, self._settling = Rules(), False, False
        self._identity = ""
        self._log: Path | None = None
        practice = self._practice_ports if demonstration else list
        self.connection = ConnectionBar(job, self._stored, demonstration, practice)
        self.pending = PendingBar(job, save, folder)
        self.commissioning = CommissioningBar(register)
        self.attention = Attention(self)
        self._lay_out()
        self._timer = QTimer(self, interval=80)
        self._timer.timeout.connect(self._hear)
        self.connection.changed.connect(self._show_state)
        self.connection.identify_button.clicked.connect(lambda: self._start(lambda bench: tasks.identify))
        self.live.accept_button.clicked.connect(lambda: self._run and self._run.operator.accept_as_stable())
        self.pending.saved.connect(self._saved)
        self.refresh()
        # The host must first have had the chance to connect its signals.
        QTimer.singleShot(0, self, lambda: self.pending.hand_over(self.busy))

    def _lay_out(self) -> None:
        self.chooser, self.plan, self.live = TaskChooser(), PlanStrip(), LiveView()
        self.banner = Banner()
        self.status = StateLabel(
            _("Choose the instrument and its port, check the wiring, and start."), "info"
        )
        self.start_button = button(_("Start measuring"), lambda: self._start(self._chosen_work), "primary")
        self.pause_button = button(_("Pause"), self._toggle_pause)
        self.stop_button = button(_("Stop"), self._stop)
        self.question = QuestionBar(afterwards=self.pause_button)
        self.cable = SimulatedCable()
        self.notes = NoteList()
        controls = row(
            self.chooser, self.start_button, self.pause_button, self.stop_button, (self.plan, 100), STRETCH
        )
        status = row((self.status, 1), self.cable)
        bars = (self.banner, self.pending, self.commissioning, self.question)
        self.setLayout(column(self.connection, controls, *bars, status, (self.live, 1), self.notes, gap=8))

    @property
    def busy(self) -> bool:
        """Whether a run is on."""
        return self._run is not None

    def refresh(self) -> None:
        """Show the job as it is now."""
        job = self._job()
        self.plan.show_plan(job)
        if not self.busy:
            self.chooser.show_job(job)
            self.connection.refresh()
        self._show_state()

    def shutdown(self) -> None:
        """Stop any run, before the panel is closed."""
        if self._run:
            # If the instrument is silent, the run's thread goes on trying to restore its settings.
            self._run.stop(_LONGEST_SHUTDOWN_S)
            self._hear()
            # The panel is about to go, and a bath or a current may still need a hand.
            if self._run is None and self.banner.text() and self.banner.state == "bad":
                inform(self, _("Check the instruments"), StateLabel(self.banner.text(), "caution"))
            self._run = None
        self._timer.stop()
        self.attention.dismiss()
        self.cable.stop()

    def _show_state(self) -> None:
        busy = self.busy
        for widget in (self.connection, self.chooser, self.start_button):
            widget.setEnabled(not busy)
        self.pause_button.setEnabled(busy)
        self.pause_button.setText(_("Resume") if self._paused else _("Pause"))
        self.stop_button.setEnabled(busy)
        self.cable.setVisible(self.connection.simulated)

    def _bench(self, simulated: bool) -> Bench:
        bench = Bench(
            job=self._job(),
            setup=self.connection.setup(),
            rules=self._stored.rules(),
            instrument=self.connection.instrument,
            folder=self._folder,
            describe=describe,
        )
        if simulated:
            return self.cable.wire(bench)
        if not bench.setup.address:
            raise Problem("instruments.no_port")
        return replace(bench, awake=keep_awake)

    def _practice_ports(self) -> list[str]:
        return [self._bench(simulated=True).setup.address]

    def _chosen_work(self, bench: Bench) -> Work | None:
        if self.chooser.task.value() == "commissioning":
            return self.commissioning.prepare(bench)
        if self.pending.buttons:
            raise Problem("instruments.pending_first")
        return self.chooser.work(bench)

    def _start(self, work_for: Callable[[Bench], Work | None]) -> None:
        with self.banner.catching():
            bench = self._bench(self.connection.simulated)
            if (work := work_for(bench)) is None:
                return
            # Remembering the port is a convenience, which must not stand in the way of a plateau.
            with suppress(Problem):
                self._stored.save_setup(self.connection.setup())
            self._rules, self._run = bench.rules, Run(bench, work)
            self.live.clear()
            self.attention.sound = bench.rules.sound
            self.attention.dismiss(by_user=True)
            cancel = self._run.operator.cancel
            self.destroyed.connect(lambda: cancel())
            self._timer.start()
            self._show_state()
            self.pause_button.setFocus()
            self.busy_changed.emit(True)

    def _toggle_pause(self) -> None:
        if self._run:
            self._paused = not self._paused
            self._run.operator.pause(self._paused)
            self.notes.add(
                _("Paused. The thermometer must settle again afterwards.") if self._paused else _("Resumed.")
            )
            self._show_state()

    def _stop(self) -> None:
        if self._run:
            self._run.operator.cancel()
            self.attention.dismiss(by_user=True)
            self.status.set(_("Stopping, and restoring the instruments' settings…"), "current")

    def _hear(self) -> None:
        sampled = False
        for event in self._run.operator.events() if self._run else ():
            sampled |= isinstance(event, events.NewSample)
            self._handle(event)
        if sampled and self.isVisible():
            self.live.draw()
        if self._paused:
            self.live.rest()

    def _handle(self, event: events.Event) -> None:
        match event:
            case events.NewSample(sample, state):
                limits = self._rules.cell if set_point_C(sample.point) is None else self._rules.bath
                self.live.add(sample, state, limits, thermometer_name(self._job(), sample.thermometer))
                self.live.accept_button.setEnabled(self._settling)
            case events.Status(what, settling):
                self._settling = settling
                self.live.clear_if_finished()
                self.status.set(describe(what), "current")
            case events.Note(what, is_fault):
                self.notes.add(describe(what), "caution" if is_fault else "info")
            case events.Identified(identity):
                self._identity = _("The instrument answers “{identity}”.", identity=identity)
                self.notes.add(self._identity, "good")
            case events.Configured(name, settings):
                self.notes.add(
                    _("Settings for {thermometer}: {settings}.", thermometer=name, settings=settings)
                )
            case events.Commissioned():
                self.commissioning.file(event)
            case events.Logging(path):
                self._log = path
                self.notes.add(_("The log is written to {path}.", path=str(path)))
            case events.Question():
                self.live.clear_if_finished()
                self._ask(event)
            case events.Interrupted(problem):
                self._interrupted(problem)
            case events.StepFinished():
                self.live.finish()
                self.pending.hand_over(running=True)
            case events.Ended():
                self._ended(event)

    def _ask(self, question: events.Question) -> None:
        if self._run is None:
            return
        text, operator = describe(question.message), self._run.operator

        def answer(choice: str | float) -> None:
            self.attention.dismiss(by_user=True)
            operator.answer(choice)

        answers = {describe(message(code)): partial(answer, code) for code in question.choices}
        if question.unit is None:
            self.question.ask(text, answers)
        else:
            self.question.ask_number(text, question.unit, answer, answers)
        self.status.set(_("Waiting for you."), "pending")
        self.live.rest()
        self.attention.call(text)
        if self.pause_button.hasFocus():
            self.question.take_focus()

    def _interrupted(self, problem: Problem | None) -> None:
        if problem is None or self._run is None:
            self.banner.clear()
            self.attention.dismiss()
            return
        text = _(
            "{problem} Nothing is lost: the run continues by itself once this is fixed.", problem=problem
        )
        self.banner.say(text, "bad", (_("Try now"), self._run.operator.retry_now))
        self.live.rest()
        self.attention.call(describe(problem))

    def _ended(self, ended: events.Ended) -> None:
        self._run, self._paused = None, False
        self._timer.stop()
        self.question.clear()
        self.live.rest()
        self.live.draw()
        self.banner.say(" ".join(describe(problem) for problem in ended.problems), "bad")
        for problem in ended.problems:
            self.notes.add(describe(problem), "bad")
        log, self._log = self._log, None
        if log and log.exists() and not ended.problems:
            text = _(
                "The log is saved as {name}. Import it here, or analyse it on the cell's page.", name=log.name
            )
            folder = QUrl.fromLocalFile(str(log.parent))
            self.banner.say(text, "good", (_("Show its folder"), partial(QDesktopServices.openUrl, folder)))
        if log:
            self.status.set(_("The log has stopped."), "info")
        elif ended.cancelled or ended.problems:
            self.status.set(
                _("Stopped. You can continue later from the first point that is not yet measured."), "info"
            )
        else:
            self.status.set(_("Finished. {identity}", identity=self._identity), "good")
        self.attention.dismiss()
        if not ended.cancelled:
            news = self.banner.text() if ended.problems else _("The measurement has finished.")
            self.attention.call(news, until_answered=False)
        self.pending.hand_over(running=False)
        self.refresh()
        self.busy_changed.emit(False)

    def _saved(self, samples_file: Path) -> None:
        self.plan.show_plan(self._job())
        self.file_finished.emit(samples_file)

"""Acquisition, as the wizard's readings step hosts it. The work is done on a `Run`'s own thread."""

import datetime
from collections.abc import Callable, MutableMapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, QTimer, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QWidget

from drivers.acquisition import operator as events
from drivers.acquisition.run import Run, Work, identify
from drivers.acquisition.setup import Rules
from drivers.acquisition.station import Bench
from drivers.acquisition.stored import Stored
from drivers.simulators.bench import SimulatedBench
from engine.job import Job, Reading
from engine.labels import set_point_C
from engine.problems import Problem, message
from gui.acquisition.chooser import PlanStrip, TaskChooser
from gui.acquisition.connection import ConnectionBar
from gui.acquisition.live import LiveView
from gui.acquisition.question import QuestionBar
from gui.acquisition.unkept import UnkeptBar
from gui.kit.layout import STRETCH, button, column, row, tooltip
from gui.kit.marks import State, StateLabel, state_icon
from gui.kit.notices import Banner, inform
from reports.wording import _, describe

DEMONSTRATION_SPEED: float | None = 80.0
_MOST_NOTES = 500
_LONGEST_SHUTDOWN_S = 5.0


class AcquisitionPanel(QWidget):
    """`keep` appends readings to the job and returns once they are stored. `folder` is this job's alone."""

    busy_changed = Signal(bool)
    file_finished = Signal(object)

    def __init__(
        self,
        job: Callable[[], Job],
        keep: Callable[[Sequence[Reading]], None],
        settings: MutableMapping[str, Any],
        folder: Path,
        demonstration: bool,
        parent: QWidget | None = None,
    ) -> None:
        super().__init__(parent)
        self._job, self._stored, self._folder = job, Stored(settings), folder
        self._run: Run | None = None
        self._rules, self._paused, self._settling = Rules(), False, False
        self._identity = ""
        self._log: Path | None = None
        self.simulation: SimulatedBench | None = None
        practice = self._practice_ports if demonstration else list
        self.connection = ConnectionBar(job, self._stored, demonstration, practice)
        self.unkept = UnkeptBar(job, keep, folder)
        self._lay_out()
        self._timer = QTimer(self, interval=80)
        self._timer.timeout.connect(self._hear)
        self.connection.changed.connect(self._show_state)
        self.connection.identify_button.clicked.connect(lambda: self._start(lambda bench: identify))
        self.live.accept_button.clicked.connect(lambda: self._run and self._run.operator.accept_as_stable())
        self.unkept.kept.connect(self._kept)
        self.refresh()
        # The host must first have had the chance to connect its signals.
        QTimer.singleShot(0, self, lambda: self.unkept.hand_over(self.busy))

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
        self.cable = QCheckBox(_("Pull the simulated cable"))
        self.cable.toggled.connect(self._pull_cable)
        self.notes = QListWidget()
        self.notes.setAccessibleName(_("What has happened"))
        self.notes.setIconSize(QSize(16, 16))
        self.notes.hide()
        self.notes.setFixedHeight(self.fontMetrics().height() * 3 + 34)
        controls = row(
            self.chooser, self.start_button, self.pause_button, self.stop_button, (self.plan, 100), STRETCH
        )
        status = row((self.status, 1), self.cable)
        bars = (self.banner, self.unkept, self.question)
        self.setLayout(column(self.connection, controls, *bars, status, (self.live, 1), self.notes, gap=8))

    @property
    def busy(self) -> bool:
        return self._run is not None

    def refresh(self) -> None:
        job = self._job()
        self.plan.show_plan(job)
        if not self.busy:
            self.chooser.show_job(job)
            self.connection.refresh()
        self._show_state()

    def shutdown(self) -> None:
        if self._run:
            # If the instrument is silent, the run's thread finishes its farewell unwatched.
            self._run.stop(_LONGEST_SHUTDOWN_S)
            self._hear()
            # The panel is about to go, and a bath or a current may still need a hand.
            if self._run is None and self.banner.text() and self.banner.state == "bad":
                inform(self, _("Check the instruments"), StateLabel(self.banner.text(), "caution"))
            self._run = None
        self._timer.stop()
        if self.simulation:
            self.simulation.close()
            self.simulation = None

    def _show_state(self) -> None:
        busy = self.busy
        for widget in (self.connection, self.chooser, self.start_button):
            widget.setEnabled(not busy)
        self.pause_button.setEnabled(busy)
        self.pause_button.setText(_("Resume") if self._paused else _("Pause"))
        self.stop_button.setEnabled(busy)
        self.cable.setVisible(self.connection.simulated)

    def _bench(self) -> Bench:
        job, setup = self._job(), self.connection.setup()
        bench = Bench(job, setup, self._stored.rules(), self.connection.instrument, self._folder, describe)
        if not self.connection.simulated:
            if not setup.address:
                raise Problem("instruments.no_port")
            return bench
        simulation = self._simulation()
        return replace(
            bench, setup=simulation.wire(job, setup), clock=simulation.clock, moved=simulation.move
        )

    def _simulation(self) -> SimulatedBench:
        if self.simulation is None:
            self.simulation = SimulatedBench(DEMONSTRATION_SPEED)
            self._pull_cable(self.cable.isChecked())
        return self.simulation

    def _practice_ports(self) -> list[str]:
        return [self._simulation().wire(self._job(), self.connection.setup()).address]

    def _pull_cable(self, pulled: bool) -> None:
        if self.simulation:
            self.simulation.bridge_port.plugged_in = not pulled

    def _chosen_work(self, bench: Bench) -> Work:
        if self.unkept.buttons:
            raise Problem("instruments.unkept_first")
        return self.chooser.work(bench)

    def _start(self, work_for: Callable[[Bench], Work]) -> None:
        with self.banner.catching():
            bench = self._bench()
            work = work_for(bench)
            # Remembering the port is a convenience, which must not stand in the way of a plateau.
            with suppress(Problem):
                self._stored.save_setup(self.connection.setup())
            self._rules, self._run = bench.rules, Run(bench, work)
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
            self._note(
                _("Paused. The thermometer must settle again afterwards.") if self._paused else _("Resumed.")
            )
            self._show_state()

    def _stop(self) -> None:
        if self._run:
            self._run.operator.cancel()
            self.status.set(_("Stopping, and restoring the instruments' settings…"), "current")

    def _hear(self) -> None:
        sampled = False
        for event in self._run.operator.events() if self._run else ():
            sampled |= isinstance(event, events.Sampled)
            self._handle(event)
        if sampled and self.isVisible():
            self.live.draw()
        if self._paused:
            self.live.rest()

    def _handle(self, event: events.Event) -> None:
        match event:
            case events.Sampled(sample, state) if state is not None:
                in_cell = set_point_C(sample.point) is None
                self.live.add(sample, state, self._rules.cell if in_cell else self._rules.bath)
                self.live.accept_button.setEnabled(self._settling)
            case events.Doing(what, settling):
                self._settling = settling
                self.status.set(describe(what), "current")
            case events.Noted(what, is_fault):
                self._note(describe(what), "caution" if is_fault else "info")
            case events.Identified(identity):
                self._identity = _("The instrument answers “{identity}”.", identity=identity)
                self._note(self._identity, "good")
            case events.Logging(path):
                self._log = path
                self._note(_("The log is written to {path}.", path=str(path)))
            case events.Asked():
                self._ask(event)
            case events.Interrupted(problem):
                self._interrupted(problem)
            case events.Taken():
                self.unkept.hand_over(running=True)
            case events.Ended():
                self._ended(event)

    def _ask(self, asked: events.Asked) -> None:
        if self._run:
            answer = self._run.operator.answer
            answers = {describe(message(code)): partial(answer, code) for code in asked.choices}
            self.question.ask(describe(asked.message), answers)
            self.status.set(_("Waiting for you."), "pending")
            self.live.rest()
            if self.pause_button.hasFocus():
                self.question.buttons[0].setFocus()

    def _interrupted(self, problem: Problem | None) -> None:
        if problem is None or self._run is None:
            self.banner.clear()
            return
        text = _("{problem} Nothing is lost: the run goes on by itself once this is mended.", problem=problem)
        self.banner.say(text, "bad", (_("Try now"), self._run.operator.retry_now))
        self.live.rest()

    def _ended(self, ended: events.Ended) -> None:
        self._run, self._paused = None, False
        self._timer.stop()
        self.question.clear()
        self.live.rest()
        self.live.draw()
        self.banner.say(" ".join(describe(problem) for problem in ended.problems), "bad")
        for problem in ended.problems:
            self._note(describe(problem), "bad")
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
                _("Stopped. You can go on later from the first step that is not yet measured."), "info"
            )
        else:
            self.status.set(_("Finished. {identity}", identity=self._identity), "good")
        self.unkept.hand_over(running=False)
        self.refresh()
        self.busy_changed.emit(False)

    def _kept(self, samples_file: Path) -> None:
        self.plan.show_plan(self._job())
        self.file_finished.emit(samples_file)

    def _note(self, text: str, state: State = "info") -> None:
        item = QListWidgetItem(state_icon(state), f"{datetime.datetime.now():%H:%M:%S}  {text}", self.notes)
        item.setToolTip(tooltip(text))
        if self.notes.count() > _MOST_NOTES:
            self.notes.takeItem(0)
        self.notes.show()
        self.notes.scrollToBottom()

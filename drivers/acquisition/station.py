"""The bench while it runs: each reading is journalled, then shown; each fault is reported, then outlasted."""

import datetime
import statistics
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeVar

from drivers.acquisition import thermometers
from drivers.acquisition.journal import Journal, Sample
from drivers.acquisition.operator import Doing, Interrupted, Noted, Operator, Sampled, Taken
from drivers.acquisition.plan import temperature_of
from drivers.acquisition.setup import Rules, Setup, Stability
from drivers.acquisition.stability import Gauge, Statistics, Window
from drivers.instruments.clock import Clock
from drivers.instruments.driver import Driver, Instrument, Readout, Request
from engine.job import Job, Reading
from engine.problems import Message, Problem, message

T = TypeVar("T")

_FAULTS_IN_A_ROW = 3
_RETRY_S = 3.0
# A block of readings that scatters this many times the limit holds a spike, or the plateau's end.
_UNSTEADY = 3.0


class Disturbed(Exception):
    """The run was paused or interrupted, so what came before is not of a piece with what follows."""


@dataclass(frozen=True)
class Bench:
    """Everything that a run is given. `word` words the reason for leaving a reading out.

    `moved(thermometer, point)` is told where the operator has put a thermometer, for a simulation's sake;
    no point means that it was only connected.
    """

    job: Job
    setup: Setup
    rules: Rules
    instrument: Instrument[Readout]
    folder: Path
    word: Callable[[Message], str]
    clock: Clock = field(default_factory=Clock)
    moved: Callable[[str, str], None] = lambda thermometer, point: None


@dataclass(frozen=True)
class Target:
    point: str
    thermometer: str
    current_mA: float


class Station:
    def __init__(self, bench: Bench, operator: Operator) -> None:
        self.bench, self.operator = bench, operator
        self.job = bench.job
        self.readout = bench.instrument.at(bench.setup.address, bench.setup.line, bench.clock)
        self.readout.link.checkpoint = operator.stop_if_cancelled
        self.drivers: list[Driver] = [self.readout]
        self.hand_set_mA: dict[int, float] = {}  # by channel, as the operator last set it
        self._connected: dict[int, str] = {}
        self._largest_ohm: dict[str, float] = {}
        self._vouched_for: set[Target] = set()
        self._journal: Journal | None = None
        self._start_s = 0.0

    @property
    def journal(self) -> Journal:
        assert self._journal is not None
        return self._journal

    @contextmanager
    def recording(self, kind: Literal["log", "step"]) -> Iterator[None]:
        self._journal, self._start_s = Journal(self.bench.folder, kind), self.bench.clock.now_s()
        try:
            yield
        finally:
            self._journal.close()

    def job_with(self, readings: Sequence[Reading]) -> Job:
        return self.job.model_copy(update={"readings": (*self.job.readings, *readings)})

    def hand_over(self, last: Sequence[Reading]) -> None:
        """Finish a step with these readings, after those that its journal holds already."""
        self.journal.hold(last, complete=True)
        self.job = self.job_with(self.journal.held)
        self.operator.tell(Taken(self.journal.pending_path))

    def say(self, code: str, target: Target, **values: object) -> Message:
        """A message that can name the target's thermometer, point, channel and current."""
        return message(
            code,
            thermometer=thermometers.label(self.job, target.thermometer),
            point=target.point,
            channel=self.bench.setup.channels[target.thermometer],
            current=target.current_mA,
            **values,
        )

    def put_in_cell(self, target: Target) -> None:
        code = "instruments.put_in_ice" if target.point == "ice" else "instruments.put_in_cell"
        self.operator.ask(self.say(code, target))
        self.bench.moved(target.thermometer, target.point)
        self._now_connected(target.thermometer)

    def _now_connected(self, thermometer: str) -> None:
        self._connected[self.bench.setup.channels[thermometer]] = thermometer
        self.bench.moved(thermometer, "")

    def select(self, target: Target) -> bool:
        """Have the operator do what the instrument cannot. Returns whether anything had to be done."""
        channels = self.bench.setup.channels
        channel = channels[target.thermometer]
        shared = list(channels.values()).count(channel) > 1
        switched = shared and self._connected.get(channel) != target.thermometer
        if switched:
            self.operator.ask(self.say("instruments.connect", target))
            self._now_connected(target.thermometer)
        if self.bench.instrument.current == "operator" and self.hand_set_mA.get(channel) != target.current_mA:
            self.operator.ask(self.say("instruments.set_current", target))
            self.hand_set_mA[channel] = target.current_mA
            return True
        return switched

    def nap(self, duration_s: float) -> None:
        clock = self.bench.clock
        end_s = clock.now_s() + duration_s
        while (left_s := end_s - clock.now_s()) > 1e-6:
            self.operator.stop_if_cancelled()
            clock.sleep(min(left_s, clock.longest_nap_s()))

    def persist(self, driver: Driver, action: Callable[[], T]) -> T:
        """Try until it works. Raises `Disturbed` in place of a result that came after a pause or a break."""
        if self.operator.wait_while_paused():
            raise Disturbed
        for attempt in range(1, _FAULTS_IN_A_ROW + 1):
            try:
                return action()
            except Problem as problem:
                self.operator.tell(Noted(problem.message, is_fault=True))
                if attempt == _FAULTS_IN_A_ROW or not driver.link.is_open:
                    self._recover(driver, action, problem)
                    break
        raise Disturbed

    def _recover(self, driver: Driver, action: Callable[[], object], problem: Problem) -> None:
        while True:
            self.operator.tell(Interrupted(problem))
            self.operator.wait_to_retry(_RETRY_S)
            self.operator.wait_while_paused()
            try:
                driver.open()
                action()
            except Problem as another:
                problem = another
            else:
                self.operator.tell(Interrupted(None))
                self.operator.tell(Noted(message("instruments.resumed", name=driver.name)))
                return

    def insist(self, driver: Driver, action: Callable[[], T]) -> T:
        """The same, for work that a break does not spoil."""
        while True:
            with suppress(Disturbed):
                return self.persist(driver, action)

    def read(
        self, target: Target, stage: Literal["settling", "measuring"], window: Window | None = None
    ) -> tuple[Sample, Statistics | None]:
        request = self._request(target)
        measured = self.persist(self.readout, lambda: self.readout.measure(request))
        ratio = measured.value if measured.unit == "ratio" else None
        sample = Sample(
            time_s=round(self.bench.clock.now_s() - self._start_s, 3),
            resistance_ohm=measured.value if ratio is None else ratio * thermometers.resistor_ohm(self.job),
            time=datetime.datetime.now().astimezone(),
            current_mA=measured.current_mA or target.current_mA,
            channel=request.channel,
            instrument=self.readout.identity,
            ratio=ratio,
            point=target.point,
            thermometer=target.thermometer,
            stage=stage,
        )
        self.journal.write(sample)
        state = window.add(sample.time_s, sample.resistance_ohm) if window else None
        self.operator.tell(Sampled(sample, state))
        return sample, state

    def _request(self, target: Target) -> Request:
        setup, name = self.bench.setup, target.thermometer
        if name not in self._largest_ohm:
            resistor_ohm = thermometers.resistor_ohm(self.job) if self.bench.instrument.references else 0.0
            self._largest_ohm[name] = max(thermometers.largest_ohm(self.job, name), resistor_ohm)
        return Request(
            setup.channels[name], target.current_mA, self._largest_ohm[name], setup.reference_channel
        )

    def gauge(self, target: Target) -> Gauge:
        rtpw_ohm = thermometers.rough_rtpw_ohm(self.job, target.thermometer)
        return Gauge(rtpw_ohm, temperature_of(self.job, target.point))

    def settle(self, target: Target, limits: Stability) -> tuple[Window, bool]:
        """Read until stable at the right temperature. Also returns whether the operator cut that short."""
        self.select(target)
        window = Window(limits, self.gauge(target))
        self.operator.was_satisfied()
        self.operator.tell(Doing(self.say("instruments.settling", target), settling=True))
        while True:
            try:
                _sample, state = self.read(target, "settling", window)
            except Disturbed:
                window.clear()
                continue
            assert state is not None
            overruled = self.operator.was_satisfied() and not state.stable
            if overruled or state.stable:
                if self.is_in_place(target, state.mean_ohm):
                    if overruled:
                        self.operator.tell(Noted(self.say("instruments.overruled", target)))
                    return window, overruled
                window.clear()
                self.operator.tell(Doing(self.say("instruments.settling", target), settling=True))

    def is_in_place(self, target: Target, resistance_ohm: float) -> bool:
        """A thermometer on the table, or on the wrong channel, is perfectly stable too."""
        gauge = self.gauge(target)
        if gauge.rtpw_ohm is None or gauge.expected_C is None or target in self._vouched_for:
            return True
        # An industrial thermometer strays 2 % from the reference function, and "25 Ω" may mean 25.5 Ω.
        measured = thermometers.measured_rtpw_ohm(self.job, target.thermometer) is not None
        within_K = (2 if measured else 10) + (0.03 if measured else 0.06) * abs(gauge.expected_C)
        t_C = gauge.t90_C(resistance_ohm)
        if t_C is not None and abs(t_C - gauge.expected_C) <= within_K:
            return True
        question = self.say("instruments.elsewhere", target, ohm=resistance_ohm, expected=gauge.expected_C)
        if (
            self.operator.ask(question, ("instruments.keep_waiting", "instruments.go_on"))
            != "instruments.go_on"
        ):
            return False
        self._vouched_for.add(target)
        return True

    def block(self, target: Target, count: int) -> list[Sample]:
        """Settle, then take readings in an unbroken, steady row."""
        limits = self.bench.rules.cell
        while True:
            window, overruled = self.settle(target, limits)
            self.operator.tell(Doing(self.say("instruments.measuring", target, count=count)))
            # A single reading has no scatter, so it is held against the level that it settled at.
            values = [window.mean_ohm] if count == 1 else []
            with suppress(Disturbed):
                samples = [self.read(target, "measuring", window)[0] for _ in range(count)]
                values += [sample.resistance_ohm for sample in samples]
                scatter_mK = statistics.pstdev(values) / self.gauge(target).ohm_per_mK(values[0])
                if overruled or scatter_mK <= _UNSTEADY * limits.scatter_mK:
                    return samples
                self.operator.tell(Noted(self.say("instruments.unsteady", target, scatter=scatter_mK), True))

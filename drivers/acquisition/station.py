"""The bench while it runs. Each reading is written to disk and then shown, and each fault is reported."""

import datetime
import statistics
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Literal

from drivers.acquisition import thermometers
from drivers.acquisition.bench import Bench, Target
from drivers.acquisition.journal import Journal, Sample
from drivers.acquisition.operator import Configured, NewSample, Note, Operator, Status, StepFinished
from drivers.acquisition.recovery import Disturbed, attempt
from drivers.acquisition.room import Room
from drivers.acquisition.setup import Connection, Stability
from drivers.acquisition.stability import Gauge, Statistics, Window
from drivers.instruments.driver import D, Driver, Instrument, Measurement, Request
from engine.job import Reading
from engine.labels import temperature_of
from engine.problems import Message, Problem, message

# A block of readings that scatters this many times the limit holds a spike, or the plateau's end.
_UNSTEADY = 3.0


class Station:
    """The instruments and the journal of one run. `job` has the results of the steps finished so far."""

    def __init__(self, bench: Bench, operator: Operator) -> None:
        self.bench, self.operator = bench, operator
        self.job = bench.job
        self.readout = bench.instrument.at(bench.setup.address, bench.setup.line, bench.clock)
        self.readout.link.checkpoint = operator.stop_if_cancelled
        self.drivers: list[Driver] = [self.readout]
        self.room = Room(operator, bench.clock)
        self.hand_set_mA: dict[int, float] = {}  # by channel, as the operator last set it
        self._connected: dict[int, str] = {}
        self._largest_ohm: dict[tuple[str, str], float] = {}
        self._settings: dict[str, tuple[tuple[Message, ...], str]] = {}  # by thermometer, and in words
        self._filter_confirmed = False
        self._confirmed: set[Target] = set()
        self._journal: Journal | None = None
        self._start_s = 0.0

    def connect(self, table: Mapping[str, Instrument[D]], connection: Connection) -> D:
        """Open a bath or an ambient logger, which is closed when the run ends."""
        if connection.model not in table:
            raise Problem("instruments.unknown_model", model=connection.model)
        driver = table[connection.model].at(connection.address, connection.line, self.bench.clock)
        driver.link.checkpoint = self.operator.stop_if_cancelled
        self.drivers.append(driver)
        driver.open()
        return driver

    @property
    def journal(self) -> Journal:
        """That of the step or log under way."""
        assert self._journal is not None
        return self._journal

    @contextmanager
    def recording(self, kind: Literal["log", "step"]) -> Iterator[None]:
        """Write every sample within this block to a new journal."""
        self._journal, self._start_s = Journal(self.bench.folder, kind), self.bench.clock.now_s()
        try:
            yield
        finally:
            self._journal.close()

    def finish_step(self, last: Sequence[Reading] = (), **other: object) -> None:
        """Give the job what the journal holds, with these readings and any other field of `StepResult`."""
        self.journal.hold(last, complete=True, **self.room.take_spans(), **other)
        self.job = self.journal.held.added_to(self.job)
        self.operator.tell(StepFinished(self.journal.pending_path))

    def target(self, point: str, thermometer: str) -> Target:
        """At the working current, which on a multimeter is that of the thermometer's range."""
        ranges = self.bench.instrument.ranges
        current_mA = ranges.holding(self._largest(point, thermometer))[1] if ranges else None
        return Target(point, thermometer, current_mA or self.bench.setup.current_mA)

    def say(self, code: str, target: Target, **values: object) -> Message:
        """A message that can name the target's thermometer, point, channel and current."""
        return message(
            code,
            thermometer=thermometers.label(self.job, target.thermometer),
            point=target.point,
            channel=self.bench.setup.channels.get(target.thermometer),
            current=target.current_mA,
            **values,
        )

    def put_in_cell(self, target: Target) -> None:
        """Have the operator put the thermometer in its cell, or in ice."""
        code = "instruments.put_in_ice" if target.point == "ice" else "instruments.put_in_cell"
        self.operator.ask(self.say(code, target))
        self.bench.moved(target.thermometer, target.point)
        self._now_connected(target.thermometer)

    def _now_connected(self, thermometer: str) -> None:
        self._connected[self.bench.setup.channels[thermometer]] = thermometer
        self.bench.moved(thermometer, "")

    def select(self, target: Target) -> bool:
        """Have the operator do what the instrument cannot. Returns whether anything had to be done."""
        if self.bench.instrument.filter_by_hand and not self._filter_confirmed:
            self.operator.ask(message("instruments.switch_filter_off", name=self.readout.name))
            self._filter_confirmed = True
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

    def wait(self, duration_s: float) -> None:
        """Wait this many seconds, unless the run is stopped."""
        self.bench.clock.wait(duration_s, self.operator.stop_if_cancelled)

    def read(
        self, target: Target, stage: Literal["settling", "measuring"], window: Window | None = None
    ) -> tuple[Sample, Statistics | None]:
        """One reading, and the statistics of `window` with it. Raises `Disturbed` after a break."""
        if stage == "settling":
            self.room.read_if_due()
        request, ambient = self._request(target), self.room.latest
        measured = attempt(self.operator, self.readout, lambda: self.readout.measure(request))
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
            settings=self._settings_in_words(target.thermometer, measured),
            ambient_C=ambient.t_C if ambient else None,
            humidity_percent=ambient.humidity_percent if ambient else None,
        )
        self.journal.write(sample)
        state = window.add(sample.time_s, sample.resistance_ohm) if window else None
        self.operator.tell(NewSample(sample, state))
        return sample, state

    def _settings_in_words(self, name: str, measured: Measurement) -> str:
        by_hand = [message("instruments.filter_off_by_hand")] if self._filter_confirmed else []
        settings = (*measured.settings, *by_hand)
        if name not in self._settings or self._settings[name][0] != settings:
            self._settings[name] = settings, "; ".join(map(self.bench.describe, settings))
            if settings:
                self.operator.tell(Configured(thermometers.label(self.job, name), self._settings[name][1]))
        return self._settings[name][1]

    def _largest(self, point: str, name: str) -> float:
        if (point, name) not in self._largest_ohm:
            job = self.bench.job
            resistor_ohm = thermometers.resistor_ohm(job) if self.bench.instrument.references else 0.0
            self._largest_ohm[point, name] = max(thermometers.largest_ohm(job, name, point), resistor_ohm)
        return self._largest_ohm[point, name]

    def _request(self, target: Target) -> Request:
        setup = self.bench.setup
        return Request(
            channel=setup.channels[target.thermometer],
            current_mA=target.current_mA,
            largest_ohm=self._largest(target.point, target.thermometer),
            reference=setup.reference_channel,
            options=setup.options,
        )

    def gauge(self, target: Target) -> Gauge:
        """What turns this thermometer's ohms into rough temperatures."""
        rtpw_ohm = thermometers.rough_rtpw_ohm(self.job, target.thermometer)
        return Gauge(rtpw_ohm, temperature_of(self.job, target.point))

    def settle(self, target: Target, limits: Stability) -> tuple[Window, bool]:
        """Read until stable at the right temperature. Also returns whether the operator cut that short."""
        self.select(target)
        window = Window(limits, self.gauge(target))
        self.operator.accepted_as_stable()
        self.operator.tell(Status(self.say("instruments.settling", target), settling=True))
        while True:
            try:
                _sample, state = self.read(target, "settling", window)
            except Disturbed:
                window.clear()
                continue
            assert state is not None
            overruled = self.operator.accepted_as_stable() and not state.stable
            if overruled or state.stable:
                if self.is_in_place(target, state.mean_ohm):
                    if overruled:
                        self.operator.tell(Note(self.say("instruments.overruled", target)))
                    return window, overruled
                window.clear()
                self.operator.tell(Status(self.say("instruments.settling", target), settling=True))

    def is_in_place(self, target: Target, resistance_ohm: float) -> bool:
        """Whether it reads about the right temperature. One on the table is perfectly stable too."""
        gauge = self.gauge(target)
        if gauge.rtpw_ohm is None or gauge.expected_C is None or target in self._confirmed:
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
        self._confirmed.add(target)
        return True

    def block(self, target: Target, count: int) -> list[Sample]:
        """Settle, then take readings in an unbroken, steady row."""
        limits = self.bench.rules.cell
        while True:
            window, overruled = self.settle(target, limits)
            self.operator.tell(Status(self.say("instruments.measuring", target, count=count)))
            # A single reading has no scatter, so it is held against the level that it settled at.
            values = [window.mean_ohm] if count == 1 else []
            with suppress(Disturbed):
                samples = [self.read(target, "measuring", window)[0] for _ in range(count)]
                values += [sample.resistance_ohm for sample in samples]
                scatter_mK = statistics.pstdev(values) / self.gauge(target).ohm_per_mK(values[0])
                if overruled or scatter_mK <= _UNSTEADY * limits.scatter_mK:
                    return samples
                self.operator.tell(Note(self.say("instruments.unsteady", target, scatter=scatter_mK), True))

"""One run on its own thread: connect, do the work, and leave the instruments as they were found."""

import atexit
import threading
from collections.abc import Callable
from functools import partial

from drivers.acquisition import fixed_point
from drivers.acquisition.comparison import Comparison, check_steps
from drivers.acquisition.operator import Cancelled, Doing, Ended, Identified, Logging, Noted, Operator
from drivers.acquisition.plan import Step
from drivers.acquisition.stability import Window
from drivers.acquisition.station import Bench, Disturbed, Station, Target
from drivers.acquisition.thermometers import label, resistor_ohm
from drivers.instruments.bath import HartBath
from drivers.instruments.table import BATHS
from engine.labels import set_point_C
from engine.problems import Problem, message

Work = Callable[[Station], None]
_LONGEST_EXIT_S = 20.0
WHOLE_PLATEAU = "whole plateau at "  # for `Bench.moved`, before the point's name


class Run:
    """Starts at once. All that it has to say comes through `operator`, and the last event is `Ended`."""

    def __init__(self, bench: Bench, work: Work) -> None:
        self.operator = Operator()
        self._thread = threading.Thread(target=self._run, args=(bench, work), name="acquisition", daemon=True)
        # A program that ends in mid-run must still put the instruments' settings back.
        atexit.register(self.stop, _LONGEST_EXIT_S)
        self._thread.start()

    def stop(self, wait_s: float | None = None) -> None:
        self.operator.cancel()
        self._thread.join(wait_s)

    def _run(self, bench: Bench, work: Work) -> None:
        station, problems, cancelled = Station(bench, self.operator), [], False
        try:
            self.operator.tell(Doing(message("instruments.connecting", address=bench.setup.address)))
            station.readout.open()
            self.operator.tell(Identified(station.readout.identity))
            work(station)
        except Cancelled:
            cancelled = True
        except Problem as problem:
            problems.append(problem)
        except Exception as error:
            problems.append(Problem("instruments.unexpected", reason=repr(error)))
            raise
        finally:
            self.operator.tell(Ended((*problems, *_leave(station)), cancelled))
            atexit.unregister(self.stop)


def _leave(station: Station) -> list[Problem]:
    problems = []
    for driver in station.drivers:
        try:
            driver.close()
        except Problem as problem:
            problems.append(problem)
    working_mA = station.bench.setup.current_mA
    for channel, current_mA in station.hand_set_mA.items():
        if current_mA != working_mA:
            problems.append(Problem("instruments.set_current_back", channel=channel, current=working_mA))
    return problems


def _open_bath(station: Station) -> HartBath | None:
    setup = station.bench.setup
    if station.job.method != "comparison" or not setup.bath_address:
        return None
    bath = BATHS["hart"].at(setup.bath_address, setup.bath_line, station.bench.clock)
    bath.link.checkpoint = station.operator.stop_if_cancelled
    station.drivers.append(bath)
    bath.open()
    station.operator.tell(Noted(message("instruments.bath_found", identity=bath.identity)))
    return bath


def identify(station: Station) -> None:
    """The readout has been identified already, as in any run."""
    _open_bath(station)


def sequence(bench: Bench, steps: list[Step]) -> Work:
    """Raises at once if the job or the wiring does not allow these steps."""
    bench.setup.check_for(bench.job, bench.instrument)
    if not steps:
        raise Problem("instruments.nothing_left")
    if bench.job.method == "comparison":
        check_steps(bench.job, steps, driven=bool(bench.setup.bath_address))
    elif bench.job.method == "fixed-points" and not bench.job.subranges:
        raise Problem("instruments.no_subranges")
    return partial(_follow, steps)


def _follow(steps: list[Step], station: Station) -> None:
    measure: Callable[[Step], None] = partial(fixed_point.measure_visits, station)
    if station.job.method == "comparison":
        needs_bath = any(set_point_C(step.point) is not None for step in steps)
        measure = Comparison(station, _open_bath(station) if needs_bath else None).measure
    for step in steps:
        measure(step)


def long_log(bench: Bench, point: str, thermometer: str) -> Work:
    """Read one thermometer into a file until cancelled. `point` may be empty."""
    target = Target(point, thermometer, bench.setup.current_mA)
    if bench.instrument.references:
        resistor_ohm(bench.job)
    return partial(_log, target)


def _log(target: Target, station: Station) -> None:
    bench, gauge = station.bench, station.gauge(target)
    if gauge.rtpw_ohm is None and gauge.expected_C is None:
        raise Problem("instruments.no_nominal", thermometer=label(bench.job, target.thermometer))
    window = Window(bench.rules.cell if set_point_C(target.point) is None else bench.rules.bath, gauge)
    station.select(target)
    bench.moved(target.thermometer, WHOLE_PLATEAU + target.point)
    with station.recording("log"):
        station.operator.tell(
            Doing(station.say("instruments.logging", target, file=station.journal.path.name))
        )
        station.operator.tell(Logging(station.journal.path))
        while True:
            due_s = bench.clock.now_s() + bench.setup.log_interval_s
            try:
                station.read(target, "measuring", window)
            except Disturbed:
                window.clear()
            else:
                station.nap(due_s - bench.clock.now_s())

"""The work that a run can be given. Each function raises at once if the job or the wiring rules it out."""

from drivers.acquisition import commissioning, thermometer_tests
from drivers.acquisition.baths import connect_baths
from drivers.acquisition.bench import WHOLE_PLATEAU, Bench
from drivers.acquisition.methods import procedure_of
from drivers.acquisition.operator import Identified, Logging, Note, Status
from drivers.acquisition.recovery import Disturbed
from drivers.acquisition.run import Work
from drivers.acquisition.stability import Window
from drivers.acquisition.station import Station
from drivers.acquisition.steps import Step
from drivers.acquisition.thermometers import label, resistor_ohm
from drivers.instruments.ambient import AMBIENT_LOGGERS
from engine.labels import set_point_C
from engine.problems import Problem, message


def _connect_readout(station: Station) -> None:
    station.operator.tell(Status(message("instruments.connecting", address=station.bench.setup.address)))
    station.readout.open()
    station.operator.tell(Identified(station.readout.identity))


def _connect(station: Station) -> None:
    """The readout, and the ambient logger if there is one."""
    _connect_readout(station)
    connection = station.bench.setup.ambient
    if connection and connection.address:
        station.room.logger = station.connect(AMBIENT_LOGGERS, connection)
        now = station.room.logger.read()
        station.operator.tell(Note(message("instruments.ambient", t=now.t_C, humidity=now.humidity_percent)))


def _after_connecting(bench: Bench, work: Work) -> Work:
    bench.setup.check_for(bench.job, bench.instrument)

    def connect_and_work(station: Station) -> None:
        _connect(station)
        work(station)

    return connect_and_work


def identify(station: Station) -> None:
    """Ask each instrument of the bench who it is."""
    _connect(station)
    connect_baths(station, list(procedure_of(station.job).baths(station.job)))


def sequence(bench: Bench, steps: list[Step]) -> Work:
    """Measure these steps by the job's method."""
    procedure = procedure_of(bench.job)
    work = _after_connecting(bench, lambda station: procedure.measure(station, steps))
    if not steps:
        raise Problem("instruments.nothing_left")
    procedure.check(bench, steps)
    return work


def hysteresis(bench: Bench, t_C: float) -> Work:
    """The hysteresis cycles, read at this set point in °C."""
    thermometer_tests.check_hysteresis(bench, t_C)
    return _after_connecting(bench, lambda station: thermometer_tests.measure_hysteresis(station, t_C))


def immersion(bench: Bench, t_C: float) -> Work:
    """The immersion test, at this set point in °C."""
    thermometer_tests.check_immersion(bench, t_C)
    return _after_connecting(bench, lambda station: thermometer_tests.measure_immersion(station, t_C))


def commissioning_check(bench: Bench, resistor: commissioning.KnownResistor) -> Work:
    """Read a known resistor, and compare with the display."""
    commissioning.check_resistor(bench, resistor)
    return lambda station: commissioning.commission(station, resistor)


def long_log(bench: Bench, point: str, thermometer: str) -> Work:
    """Read one thermometer into a file until cancelled. `point` may be empty."""
    if bench.instrument.gives_ratio:
        resistor_ohm(bench.job)
    return lambda station: _log(station, point, thermometer)


def _log(station: Station, point: str, thermometer: str) -> None:
    _connect_readout(station)
    bench, target = station.bench, station.target(point, thermometer)
    gauge = station.gauge(target)
    if gauge.rtpw_ohm is None and gauge.expected_C is None:
        raise Problem("instruments.no_nominal", thermometer=label(bench.job, thermometer))
    window = Window(bench.rules.cell if set_point_C(point) is None else bench.rules.bath, gauge)
    station.select(target)
    bench.moved(thermometer, WHOLE_PLATEAU + point)
    with station.recording("log"):
        path = station.journal.path
        station.operator.tell(Status(station.say("instruments.logging", target, file=path.name)))
        station.operator.tell(Logging(path))
        while True:
            due_s = bench.clock.now_s() + bench.setup.log_interval_s
            try:
                station.read(target, "measuring", window)
            except Disturbed:
                window.clear()
            else:
                station.wait(due_s - bench.clock.now_s())

"""The two tests that come before a comparison: hysteresis and immersion (CEM TH-005, 5.3.1)."""

from collections.abc import Iterable
from statistics import fmean

from drivers.acquisition import thermometers
from drivers.acquisition.baths import Baths, check_set_points
from drivers.acquisition.bench import THERE_AND_BACK, Bench
from drivers.acquisition.comparison import order_of, read_in_turn
from drivers.acquisition.journal import Sample
from drivers.acquisition.operator import Note
from drivers.acquisition.station import Station
from engine.comparison.studies import NEAR_ROOM_K, ROOM_C
from engine.comparison.thermometers import references_in_use
from engine.job import UNIT, Cycle, Depth, Job
from engine.methods import uses
from engine.problems import Problem, message
from engine.readout import Readout

DETERMINATIONS = 10  # TH-005 5.3.1, step 3
_SAME_POINT_K = 1.0
_FEWEST_DEPTHS = 3
_DEEPEST_MM = 2000.0
_PAIRS_PER_DEPTH = 3


def _bath_C(job: Job, samples: list[Sample]) -> float:
    """The mean of the references that were read."""
    read = ((each, _ohms(samples, each.reference.id)) for each in references_in_use(job, Readout.of(job)))
    return fmean(each.temperature_C(fmean(ohms)) for each, ohms in read if ohms)


def _ohms(samples: Iterable[Sample], name: str) -> list[float]:
    return [sample.resistance_ohm for sample in samples if sample.thermometer == name]


def _check_references(bench: Bench, set_points_C: list[float]) -> None:
    check_set_points(bench, set_points_C)
    references_in_use(bench.job, Readout.of(bench.job))


def _cycles(job: Job) -> dict[str, tuple[Cycle, ...]]:
    cycles = {UNIT: job.hysteresis_cycles} | {each.id: each.hysteresis_cycles for each in job.companions}
    return {name: cycles[name] for name in thermometers.wired(job, cycles)}


def hysteresis_points(job: Job) -> list[float]:
    """The set points in °C at which the test can be made, nearest the middle of the range first."""
    points = sorted(set(job.set_points_C)) if uses(job, "hysteresis_cycles") and _cycles(job) else []
    return sorted(points[1:-1], key=lambda t_C: abs(t_C - (points[0] + points[-1]) / 2))


def check_hysteresis(bench: Bench, t_C: float) -> None:
    """Raise unless the test can be made, or continued, at this set point in °C."""
    _check_references(bench, [t_C, min(bench.job.set_points_C), max(bench.job.set_points_C)])
    cycles = _cycles(bench.job).values()
    if other := next((each for own in cycles for each in own if abs(each.t90_C - t_C) > _SAME_POINT_K), None):
        raise Problem("instruments.cycles_elsewhere", t=other.t90_C)
    if all(len(own) >= DETERMINATIONS for own in cycles):
        raise Problem("instruments.cycles_done", count=DETERMINATIONS)


def measure_hysteresis(station: Station, t_C: float) -> None:
    """Read the thermometers at `t_C` after the highest set point and after the lowest, in turn."""
    point, order, job = f"{t_C:.10g}", order_of(station.job), station.job
    with station.recording("step"):
        Baths(station, [t_C]).bring_to(station.target(point, order[0]), t_C)
    while (done := min(map(len, _cycles(station.job).values()))) < DETERMINATIONS:
        units = [name for name, own in _cycles(station.job).items() if len(own) == done]
        end_C = (max, min)[done % 2](job.set_points_C)
        station.operator.ask(
            message(
                "instruments.cycle",
                number=done + 1,
                count=DETERMINATIONS,
                thermometers=[thermometers.label(job, name) for name in units],
                end=end_C,
                set_point=t_C,
            )
        )
        for name in units:
            station.bench.moved(name, f"{THERE_AND_BACK}{end_C}")
        with station.recording("step"):
            for name in units:
                station.settle(station.target(point, name), station.bench.rules.bath)
            samples = read_in_turn(
                station, point, [each for each in order if each in units or each not in _cycles(job)]
            )
            bath_C = _bath_C(job, samples)
            found = {name: Cycle(t90_C=bath_C, resistance_ohm=fmean(_ohms(samples, name))) for name in units}
            station.finish_step(cycles=found)
        for name, cycle in found.items():
            result = station.say(
                "instruments.cycle_result", station.target(point, name), ohm=cycle.resistance_ohm, t=bath_C
            )
            station.operator.tell(Note(result))


def immersion_points(job: Job) -> list[float]:
    """The set points in °C far enough from the room's for the test to show anything, farthest first."""
    room_C = fmean(job.conditions.ambient_C or (ROOM_C,))
    points = set(job.set_points_C) if uses(job, "set_points_C") and thermometers.wired(job, [UNIT]) else set()
    far = (t_C for t_C in points if abs(t_C - room_C) > NEAR_ROOM_K)
    return sorted(far, key=lambda t_C: -abs(t_C - room_C))


def check_immersion(bench: Bench, t_C: float) -> None:
    """Raise unless the test can be made at this set point in °C."""
    _check_references(bench, [t_C])


def measure_immersion(station: Station, t_C: float) -> None:
    """The unit's temperature at each depth, less the bath's drift. The first depth reads the bath's."""
    point, reference, operator = f"{t_C:.10g}", station.job.references[0].id, station.operator
    unit = station.target(point, UNIT)
    if station.job.immersion_test:
        operator.ask(message("instruments.replace_immersion"), ("instruments.replace",))
    with station.recording("step"):
        Baths(station, [t_C]).bring_to(station.target(point, reference), t_C)
    depths: list[Depth] = []
    first_error_K = None
    while (depth_mm := _ask_depth(station, point, len(depths))) is not None:
        station.bench.immersed(UNIT, depth_mm)
        with station.recording("step"):
            station.settle(unit, station.bench.rules.bath)
            samples = read_in_turn(station, point, [reference, *[UNIT, reference] * _PAIRS_PER_DEPTH])
            ohm, bath_C = fmean(_ohms(samples, UNIT)), _bath_C(station.job, samples)
            if first_error_K is None:
                ohm_per_K = 1e3 * station.gauge(unit).ohm_per_mK(ohm)
                first_error_K, first_C = ohm / ohm_per_K - bath_C, bath_C
            change_K = ohm / ohm_per_K - bath_C - first_error_K
            depths.append(Depth(depth_mm=depth_mm, t_C=round(first_C + change_K, 6)))
            station.finish_step(immersion_test=tuple(depths))
        operator.tell(Note(message("instruments.depth_result", depth=depth_mm, change=1e3 * change_K)))
    operator.ask(station.say("instruments.immerse_again", unit))
    station.bench.immersed(UNIT, _DEEPEST_MM)


def _ask_depth(station: Station, point: str, done: int) -> float | None:
    question = station.say(
        "instruments.next_depth" if done else "instruments.first_depth", station.target(point, UNIT)
    )
    while True:
        instead = "instruments.finish_test" if done >= _FEWEST_DEPTHS else ""
        depth_mm = station.operator.ask_number(question, "mm", instead)
        if depth_mm is None or 1 <= depth_mm <= _DEEPEST_MM:
            return depth_mm
        station.operator.tell(Note(message("instruments.bad_depth", most=_DEEPEST_MM), is_fault=True))

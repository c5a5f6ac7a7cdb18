"""Bringing the thermometers to a set point, in whichever of the job's baths serves it."""

from contextlib import suppress
from math import inf

from drivers.acquisition import thermometers
from drivers.acquisition.bench import DRIVEN_BATH, Bench, Target
from drivers.acquisition.operator import Note, Status
from drivers.acquisition.recovery import Disturbed, retry
from drivers.acquisition.setup import baths_of
from drivers.acquisition.stability import Window
from drivers.acquisition.station import Station
from drivers.instruments.bath import Bath
from drivers.instruments.bath_table import BATHS
from engine.comparison.sequence import bath_for
from engine.job import Job
from engine.problems import Message, Problem, message

_ARRIVED_K = 0.2
# A reference's range is that of its calibration, whose ends are not round numbers.
_REFERENCE_SLACK_K = 1.0


def _safe_ranges_C(job: Job) -> dict[str, tuple[float, float]]:
    units, ranges = thermometers.units_of(job), {}
    for name, span in thermometers.stated_ranges_C(job).items():
        slack_K = 0.0 if name in units else _REFERENCE_SLACK_K
        if span:
            ranges[name] = (span[0] - slack_K, span[1] + slack_K)
    return ranges


def _key_for(job: Job, t_C: float) -> str:
    baths, serving = baths_of(job), bath_for(job, t_C)
    return next(
        (key for key, bath in baths.items() if (bath.id, bath.range_C) == (serving.id, serving.range_C)),
        next(iter(baths)),
    )


def _allowed_C(job: Job) -> tuple[float, float]:
    """Where a driven bath may go: within the range of everything in it."""
    stated = thermometers.stated_ranges_C(job)
    for name in thermometers.units_of(job):
        if stated[name] is None:
            raise Problem("instruments.no_range", thermometer=thermometers.label(job, name))
    spans = _safe_ranges_C(job).values()
    return max(low for low, _high in spans), min(high for _low, high in spans)


def check_set_points(bench: Bench, set_points_C: list[float]) -> None:
    """Raise unless every thermometer, and each bath that is driven, can take these temperatures in °C."""
    job = bench.job
    if not job.references:
        raise Problem("instruments.no_references")
    for t_C in set_points_C:
        for name, (low, high) in _safe_ranges_C(job).items():
            if not low <= t_C <= high:
                thermometer = thermometers.label(job, name)
                raise Problem("instruments.beyond_range", set_point=t_C, thermometer=thermometer)
        if (key := _key_for(job, t_C)) in bench.setup.driven_baths(job):
            spans = (_allowed_C(job), baths_of(job)[key].range_C or (-inf, inf))
            if not all(low <= t_C <= high for low, high in spans):
                raise Problem("instruments.bath_not_allowed", set_point=t_C)


def connect_baths(station: Station, keys: list[str]) -> dict[str, Bath]:
    """Open those of these baths that are driven from here."""
    baths = {}
    for key, connection in station.bench.setup.driven_baths(station.job).items():
        if key in keys:
            baths[key] = station.connect(BATHS, connection)
            station.operator.tell(Note(message("instruments.bath_found", identity=baths[key].identity)))
    return baths


class Baths:
    """Connects at once to the baths for these set points, so that a bad cable shows before the run begins."""

    def __init__(self, station: Station, set_points_C: list[float]) -> None:
        self._station = station
        self._driven = connect_baths(station, [_key_for(station.job, t_C) for t_C in set_points_C])
        self._holding: str | None = None  # the key of the driven bath that the thermometers are in

    def note_taken_out(self) -> None:
        """The thermometers have gone elsewhere."""
        self._holding = None

    def bring_to(self, watched: Target, t_C: float) -> None:
        """Return once the thermometers are in a bath at about `t_C`. `watched` is read on the way."""
        station, key = self._station, _key_for(self._station.job, t_C)
        name, bath = baths_of(station.job)[key].id, self._driven.get(key)
        if bath is None:
            self._put_in(message("instruments.set_bath", set_point=t_C, bath=name), watched.point)
            self._holding = None
            return
        bath.allowed_C = _allowed_C(station.job)
        retry(station.operator, bath, lambda: bath.drive_to(t_C))
        if self._holding != key:
            self._wait_until_safe(bath, t_C)
            self._put_in(message("instruments.put_in_bath", set_point=t_C, bath=name), DRIVEN_BATH + key)
            self._holding = key
        self._wait_for_arrival(bath, watched, t_C)

    def _put_in(self, question: Message, where: str) -> None:
        self._station.operator.ask(question)
        for name in thermometers.thermometers_of(self._station.job):
            self._station.bench.moved(name, where)

    def _wait_until_safe(self, bath: Bath, set_point_C: float) -> None:
        """The last job may have left the bath too hot or too cold for these thermometers."""
        station = self._station
        while True:
            now_C = retry(station.operator, bath, bath.temperature_C)
            if bath.allows(now_C) or abs(now_C - set_point_C) <= _ARRIVED_K:
                return
            station.operator.tell(Status(message("instruments.bath_unsafe", now=now_C)))
            station.wait(5.0)

    def _wait_for_arrival(self, bath: Bath, target: Target, t_C: float) -> None:
        station, operator = self._station, self._station.operator
        station.select(target)
        window = Window(station.bench.rules.bath, station.gauge(target))
        operator.accepted_as_stable()
        while abs((now_C := retry(operator, bath, bath.temperature_C)) - t_C) > _ARRIVED_K:
            operator.tell(Status(message("instruments.bath_moving", now=now_C, set_point=t_C), settling=True))
            with suppress(Disturbed):
                station.read(target, "settling", window)
            if operator.accepted_as_stable():
                return

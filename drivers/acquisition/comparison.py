"""The sequence of CEM TH-005, 5.3.2: water or ice, then P1, unit, P2, unit, P1 at each set point."""

from contextlib import suppress
from itertools import count
from math import inf

from drivers.acquisition import thermometers
from drivers.acquisition.journal import Sample
from drivers.acquisition.operator import Doing, Noted
from drivers.acquisition.plan import Step
from drivers.acquisition.setup import units_of
from drivers.acquisition.stability import Window
from drivers.acquisition.station import Disturbed, Station, Target
from drivers.instruments.bath import HartBath
from engine.comparison.sequence import Judgement, bath_for, judge
from engine.job import Job
from engine.labels import set_point_C
from engine.problems import Message, Problem, message

DRIVEN_BATH = "driven bath"  # for `Bench.moved`; a bath that is set by hand goes by its set point
_ARRIVED_K = 0.2
# A reference's range is that of its calibration, whose ends are not round numbers.
_REFERENCE_SLACK_K = 1.0


def order_of(job: Job) -> list[str]:
    """Symmetrical in time, so that every thermometer's mean refers to the same instant."""
    first, *others = (reference.id for reference in job.references)
    units = units_of(job)
    return [first, *units, *others, *reversed(units), first]


def _safe_ranges_C(job: Job) -> dict[str, tuple[float, float]]:
    units, ranges = units_of(job), {}
    for name, span in thermometers.stated_ranges_C(job).items():
        slack_K = 0.0 if name in units else _REFERENCE_SLACK_K
        if span:
            ranges[name] = (span[0] - slack_K, span[1] + slack_K)
    return ranges


def allowed_C(job: Job) -> tuple[float, float]:
    """Where the driven bath may go: within its own range and that of everything in it."""
    stated = thermometers.stated_ranges_C(job)
    for name in units_of(job):
        if stated[name] is None:
            raise Problem("instruments.no_range", thermometer=thermometers.label(job, name))
    spans = [*_safe_ranges_C(job).values(), (job.bath and job.bath.range_C) or (-inf, inf)]
    return max(low for low, _high in spans), min(high for _low, high in spans)


def _in_other_bath(job: Job, t_C: float) -> bool:
    """Only the job's first bath is driven."""
    return bath_for(job, t_C) in job.other_baths


def _verdict(point: str, judgement: Judgement) -> Message:
    figures = [
        message(f"instruments.{name}" + ("" if limit is None else "_of"), observed=observed, limit=limit)
        for name, observed, limit in (
            ("stability", judgement.stability_mK, judgement.stability_limit_mK),
            ("uniformity", judgement.uniformity_mK, judgement.uniformity_limit_mK),
        )
        if observed is not None
    ]
    code = "instruments.point_good" if judgement.passed else "instruments.point_bad"
    return message(code, point=point, figures=figures)


def check_steps(job: Job, steps: list[Step], driven: bool) -> None:
    """Refuse before anything moves."""
    if not job.references:
        raise Problem("instruments.no_references")
    if not job.set_points_C:
        raise Problem("instruments.no_set_points")
    # Two sequences in a row at one set point would count as one.
    latest = [set_point_C(reading.point) for reading in job.readings if not reading.excluded][-1:]
    if latest != [None] and latest == [set_point_C(steps[0].point)]:
        raise Problem("instruments.exclude_first", point=steps[0].point)
    for t_C in (set_point_C(step.point) for step in steps):
        if t_C is None:
            continue
        for name, (low, high) in _safe_ranges_C(job).items():
            if not low <= t_C <= high:
                raise Problem(
                    "instruments.beyond_range", set_point=t_C, thermometer=thermometers.label(job, name)
                )
        if driven and not _in_other_bath(job, t_C) and not allowed_C(job)[0] <= t_C <= allowed_C(job)[1]:
            raise Problem("instruments.bath_not_allowed", set_point=t_C)


class Comparison:
    def __init__(self, station: Station, bath: HartBath | None) -> None:
        self._station, self._bath = station, bath
        self._order = order_of(station.job)
        self._in_driven_bath = False

    def measure(self, step: Step) -> None:
        t_C = set_point_C(step.point)
        if t_C is None:
            self._in_driven_bath = False
            for name in dict.fromkeys(name for name in self._order if name in step.thermometers):
                self._at_zero(self._target(step.point, name))
        else:
            with self._station.recording("step"):
                self._bring_to(step.point, t_C)
                self._repeat_until_good(step.point)

    def _target(self, point: str, thermometer: str) -> Target:
        return Target(point, thermometer, self._station.bench.setup.current_mA)

    def _at_zero(self, target: Target) -> None:
        station = self._station
        station.put_in_cell(target)
        with station.recording("step"):
            sample = station.block(target, 1)[0]
            station.hand_over([sample.reading()])
        station.operator.tell(
            Noted(station.say("instruments.one_reading", target, ohm=sample.resistance_ohm))
        )

    def _bring_to(self, point: str, t_C: float) -> None:
        station, bath = self._station, self._bath
        if bath is None or _in_other_bath(station.job, t_C):
            name = bath_for(station.job, t_C).id
            self._put_in(message("instruments.set_bath", set_point=t_C, bath=name), point)
            self._in_driven_bath = False
            return
        bath.allowed_C = allowed_C(station.job)
        station.insist(bath, lambda: bath.drive_to(t_C))
        if not self._in_driven_bath:
            self._wait_until_safe(bath, t_C)
            self._put_in(message("instruments.put_in_bath", set_point=t_C), DRIVEN_BATH)
            self._in_driven_bath = True
        self._wait_for_arrival(bath, self._target(point, self._order[0]), t_C)

    def _put_in(self, question: Message, where: str) -> None:
        self._station.operator.ask(question)
        for name in dict.fromkeys(self._order):
            self._station.bench.moved(name, where)

    def _wait_until_safe(self, bath: HartBath, set_point_C: float) -> None:
        """The last job may have left the bath too hot or too cold for these thermometers."""
        station = self._station
        while True:
            now_C = station.insist(bath, bath.temperature_C)
            if bath.allows(now_C) or abs(now_C - set_point_C) <= _ARRIVED_K:
                return
            station.operator.tell(Doing(message("instruments.bath_unsafe", now=now_C)))
            station.nap(5.0)

    def _wait_for_arrival(self, bath: HartBath, target: Target, t_C: float) -> None:
        station = self._station
        station.select(target)
        window = Window(station.bench.rules.bath, station.gauge(target))
        station.operator.was_satisfied()
        while abs((now_C := station.insist(bath, bath.temperature_C)) - t_C) > _ARRIVED_K:
            station.operator.tell(Doing(message("instruments.bath_moving", now=now_C, set_point=t_C), True))
            with suppress(Disturbed):
                station.read(target, "settling", window)
            if station.operator.was_satisfied():
                return

    def _repeat_until_good(self, point: str) -> None:
        station = self._station
        for attempt in count(1):
            samples = self._sequence(point)
            readings = [sample.reading() for sample in samples]
            judgement = judge(station.job_with(readings), point)
            if judgement is None:
                station.hand_over(readings)
                station.operator.tell(Noted(message("instruments.not_judged", point=point), is_fault=True))
                return
            verdict = _verdict(point, judgement)
            station.operator.tell(Noted(verdict, is_fault=not judgement.passed))
            if judgement.passed:
                station.hand_over(readings)
                return
            # Held before the question, which may stand all night and end in a stop or a power cut.
            station.journal.hold([sample.reading(excluded=station.bench.word(verdict)) for sample in samples])
            if attempt >= station.bench.rules.attempts and self._keep_anyway(verdict):
                station.journal.take_back(len(samples))
                station.hand_over(readings)
                return

    def _keep_anyway(self, verdict: Message) -> bool:
        choices = ("instruments.repeat", "instruments.keep_point")
        return (
            self._station.operator.ask(message("instruments.still_bad", verdict=verdict), choices)
            == choices[1]
        )

    def _sequence(self, point: str) -> list[Sample]:
        station = self._station
        while True:
            station.settle(self._target(point, self._order[0]), station.bench.rules.bath)
            with suppress(Disturbed):
                samples = [self._slot(self._target(point, name)) for name in self._order]
                if all(
                    station.is_in_place(self._target(point, s.thermometer), s.resistance_ohm) for s in samples
                ):
                    return samples

    def _slot(self, target: Target) -> Sample:
        station = self._station
        if station.select(target):
            station.settle(target, station.bench.rules.bath)
        station.operator.tell(Doing(station.say("instruments.in_sequence", target)))
        return station.read(target, "measuring")[0]

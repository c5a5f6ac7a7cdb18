"""Measuring a comparison (CEM TH-005, 5.3.2): at each set point P1, the unit, P2, the unit and P1."""

from contextlib import suppress
from itertools import count

from drivers.acquisition.baths import Baths
from drivers.acquisition.bench import Target
from drivers.acquisition.comparison_plan import set_points_of
from drivers.acquisition.displays import read_display
from drivers.acquisition.journal import Sample
from drivers.acquisition.operator import Note, Status
from drivers.acquisition.recovery import Disturbed
from drivers.acquisition.station import Station
from drivers.acquisition.steps import Step
from drivers.acquisition.thermometers import has_display, units_of, wired
from drivers.acquisition.visits import visit
from engine.comparison.sequence import Judgement, judge
from engine.currents import same_current
from engine.job import Job, Reading
from engine.labels import set_point_C
from engine.problems import Message, message


def order_of(job: Job) -> list[str]:
    """Symmetrical in time, so that every thermometer's mean refers to the same instant."""
    first, *others = (reference.id for reference in job.references)
    units = units_of(job)
    return [first, *units, *others, *reversed(units), first]


def measure(station: Station, steps: list[Step]) -> None:
    """Take each step in turn, and give its readings to the job."""
    baths = Baths(station, set_points_of(steps))
    for step in steps:
        t_C = set_point_C(step.point)
        if t_C is None:
            baths.note_taken_out()
            _at_zero(station, step)
        else:
            with station.recording("step"):
                baths.bring_to(station.target(step.point, station.job.references[0].id), t_C)
                _repeat_until_good(station, step)


def _at_zero(station: Station, step: Step) -> None:
    job, setup = station.job, station.bench.setup
    order = order_of(job) if job.references else step.thermometers
    for name in dict.fromkeys(name for name in order if name in step.thermometers):
        # Once is enough, and water or ice is far steadier than a bath.
        wanted = setup.comparison_self_heating and name in units_of(job) and not step.stage
        second_mA = (
            setup.second_mA if wanted and not _has_second_current(job, name, setup.current_mA) else None
        )
        visit(station, station.target(step.point, name), count=1, second_mA=second_mA, stage=step.stage)


def _has_second_current(job: Job, name: str, working_mA: float) -> bool:
    used = (each for each in job.readings if each.thermometer == name and not (each.excluded or each.stage))
    return any(not same_current(each.current_mA or working_mA, working_mA) for each in used)


def _verdict(point: str, judgement: Judgement) -> Message:
    results = [
        message(f"instruments.{name}" + ("" if limit is None else "_of"), observed=observed, limit=limit)
        for name, observed, limit in (
            ("stability", judgement.stability_mK, judgement.stability_limit_mK),
            ("uniformity", judgement.uniformity_mK, judgement.uniformity_limit_mK),
        )
        if observed is not None
    ]
    code = "instruments.point_good" if judgement.passed else "instruments.point_bad"
    return message(code, point=point, figures=results)


def _repeat_until_good(station: Station, step: Step) -> None:
    operator = station.operator
    for attempt in count(1):
        readings = _sequence(station, step)
        judgement = _judged(station, step, readings)
        if judgement is None:
            station.finish_step(readings)
            operator.tell(Note(message("instruments.not_judged", point=step.point), is_fault=True))
            return
        verdict = _verdict(step.point, judgement)
        operator.tell(Note(verdict, is_fault=not judgement.passed))
        if judgement.passed:
            station.finish_step(readings)
            return
        # Held before the question, which may stand all night and end in a stop or a power cut.
        station.journal.hold([each.changed(excluded=station.bench.describe(verdict)) for each in readings])
        if attempt >= station.bench.rules.attempts and _keep_anyway(station, verdict):
            station.journal.take_back(len(readings))
            station.finish_step(readings)
            return


def _keep_anyway(station: Station, verdict: Message) -> bool:
    choices = ("instruments.repeat", "instruments.keep_point")
    return station.operator.ask(message("instruments.still_bad", verdict=verdict), choices) == choices[1]


def _judged(station: Station, step: Step, readings: list[Reading]) -> Judgement | None:
    """By itself, and as if it belonged to the calibration, whatever its stage."""
    job = station.job
    in_water = [each for each in job.readings if set_point_C(each.point) is None]
    unstaged = [each.changed(stage="") for each in readings]
    return judge(job.model_copy(update={"readings": (*in_water, *unstaged)}), step.point)


def _sequence(station: Station, step: Step) -> list[Reading]:
    order = [name for name in order_of(station.job) if name in step.thermometers]
    return [
        (each.reading() if isinstance(each, Sample) else each).changed(stage=step.stage)
        for each in _in_turn(station, step.point, order)
    ]


def read_in_turn(station: Station, point: str, order: list[str]) -> list[Sample]:
    """Once the first is stable, one reading of each resistance thermometer, with no break between them."""
    return [each for each in _in_turn(station, point, wired(station.job, order)) if isinstance(each, Sample)]


def _in_turn(station: Station, point: str, order: list[str]) -> list[Sample | Reading]:
    targets = [station.target(point, name) for name in order]
    while True:
        station.settle(targets[0], station.bench.rules.bath)
        with suppress(Disturbed):
            taken = [
                read_display(station, each)
                if has_display(station.job, each.thermometer)
                else _read_one(station, each)
                for each in targets
            ]
            samples = [
                (target, each)
                for target, each in zip(targets, taken, strict=True)
                if isinstance(each, Sample)
            ]
            if all(station.is_in_place(target, sample.resistance_ohm) for target, sample in samples):
                return taken


def _read_one(station: Station, target: Target) -> Sample:
    if station.select(target):
        station.settle(target, station.bench.rules.bath)
    station.operator.tell(Status(station.say("instruments.in_sequence", target)))
    return station.read(target, "measuring")[0]

"""One thermometer's visit to a cell or to ice, at one current or at two (CCT Guide, part 5)."""

from dataclasses import replace
from statistics import fmean

from drivers.acquisition import thermometers
from drivers.acquisition.bench import Target
from drivers.acquisition.journal import Sample
from drivers.acquisition.operator import Note
from drivers.acquisition.station import Station
from engine.currents import same_current
from engine.fixed_points.visits import zero_current
from engine.job import Job, Reading, Stage


def visit(station: Station, working: Target, *, count: int, second_mA: float | None, stage: Stage) -> None:
    """Take `count` readings at each current, settling before each, and give them to the job."""
    earlier = _latest_before_calibration(station.job, working)
    labels = {"stage": stage, "anneal": _next_anneal(station.job, working) if stage == "annealed" else None}
    # The working current stands on both sides, so that a steady drift cancels.
    targets = [working, replace(working, current_mA=second_mA), working] if second_mA else [working]
    blocks: list[list[Sample]] = []
    station.put_in_cell(working)
    with station.recording("step"):
        for target in targets:
            blocks.append(station.block(target, count))
            readings = [sample.reading().changed(**labels) for sample in blocks[-1]]
            # With half power beside it, the lowest current is not the working one.
            stated_mA = blocks[0][0].current_mA if second_mA else None
            if len(blocks) < len(targets):
                station.journal.hold(readings, current_mA=stated_mA)
            else:
                station.finish_step(readings, current_mA=stated_mA)
    working_ohm = fmean(sample.resistance_ohm for block in blocks[::2] for sample in block)
    ohm_per_mK = station.gauge(working).ohm_per_mK(working_ohm)
    if second_mA:
        second_ohm = fmean(sample.resistance_ohm for sample in blocks[1])
        zero_ohm = zero_current(working_ohm, blocks[0][0].current_mA, second_ohm, blocks[1][0].current_mA)
        heating_mK = (working_ohm - zero_ohm) / ohm_per_mK
        result = station.say("instruments.zero_current", working, ohm=zero_ohm, heating=heating_mK)
    else:
        result = station.say("instruments.one_reading", working, ohm=working_ohm)
    station.operator.tell(Note(result))
    if stage == "annealed" and earlier:
        change_mK = (working_ohm - earlier) / ohm_per_mK
        station.operator.tell(Note(station.say("instruments.anneal_change", working, change=change_mK)))


def _staged(job: Job, name: str) -> list[Reading]:
    return [each for each in job.readings if each.thermometer == name and each.stage and not each.excluded]


def _next_anneal(job: Job, target: Target) -> int:
    """The number of the anneal that these readings follow: the next, or the last that the job lists."""
    read = [each.anneal or 1 for each in _staged(job, target.thermometer) if each.stage == "annealed"]
    unit = thermometers.unit_named(job, target.thermometer)
    return max(max(read, default=0) + 1, len(unit.anneals) if unit else 0)


def _latest_before_calibration(job: Job, target: Target) -> float | None:
    """In Ω at the working current: as found, or after the anneal before."""
    staged = [each for each in _staged(job, target.thermometer) if each.point == target.point]
    latest = [
        thermometers.reading_ohm(job, each)
        for each in staged
        if (each.stage, each.anneal) == (staged[-1].stage, staged[-1].anneal)
        and same_current(target.current_mA if each.current_mA is None else each.current_mA, target.current_mA)
    ]
    return fmean(values) if (values := [each for each in latest if each]) else None

"""A visit to a fixed point: 1, √2 and 1 mA, settling before each (CCT Guide, part 5)."""

from statistics import fmean

from drivers.acquisition.journal import Sample
from drivers.acquisition.operator import Noted
from drivers.acquisition.plan import Step
from drivers.acquisition.station import Station, Target
from engine.fixed_points.visits import zero_current


def measure_visits(station: Station, step: Step) -> None:
    """A cell holds one thermometer at a time, so those of a run take turns on the plateau."""
    for thermometer in step.thermometers:
        _visit(station, Target(step.point, thermometer, station.bench.setup.current_mA))


def _visit(station: Station, working: Target) -> None:
    second_mA, count = station.bench.setup.second_mA, station.bench.rules.readings_per_current
    station.put_in_cell(working)
    with station.recording("step"):
        low: list[Sample] = []
        high: list[Sample] = []
        if second_mA is not None:
            # The working current stands on both sides, so that a steady drift cancels.
            for target, samples in (
                (working, low),
                (Target(working.point, working.thermometer, second_mA), high),
            ):
                samples += station.block(target, count)
                station.journal.hold([sample.reading() for sample in samples])
        last = station.block(working, count)
        station.hand_over([sample.reading() for sample in last])
    low_ohm = fmean(sample.resistance_ohm for sample in low + last)
    if high:
        high_ohm = fmean(sample.resistance_ohm for sample in high)
        zero_ohm = zero_current(low_ohm, low[0].current_mA, high_ohm, high[0].current_mA)
        heating_mK = (low_ohm - zero_ohm) / station.gauge(working).ohm_per_mK(low_ohm)
        told = station.say("instruments.zero_current", working, ohm=zero_ohm, heating=heating_mK)
    else:
        told = station.say("instruments.one_reading", working, ohm=low_ohm)
    station.operator.tell(Noted(told))

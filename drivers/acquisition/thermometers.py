"""What a job says of each thermometer on the bench, be it under calibration or a reference."""

from drivers.acquisition.plan import points_of, temperature_of
from drivers.acquisition.setup import thermometers_of
from engine import scale
from engine.job import ICE, UNIT, Job, Reading, Thermometer
from engine.model import Inputs
from engine.points import ZERO_C_K
from engine.problems import Message, Problem, message
from engine.readout import standard_ohm

_USUAL_OHM = 100.0
# An industrial thermometer's R(TPW) and W differ from the nominal and the reference ones by a few percent.
_RANGE_MARGIN = 1.05


def _unit(job: Job, name: str) -> Thermometer | None:
    return (
        job.thermometer
        if name == UNIT
        else next((c.thermometer for c in job.companions if c.id == name), None)
    )


def label(job: Job, name: str) -> str | Message:
    """What the operator knows it by."""
    unit = _unit(job, name)
    return (unit and " ".join(filter(None, (unit.model, unit.serial)))) or (
        message("instruments.unit") if name == UNIT else name
    )


def resistor_ohm(job: Job) -> float:
    if not (job.resistor and job.resistor.resistance_ohm):
        raise Problem("instruments.no_resistor")
    return float(standard_ohm(Inputs(), job.resistor))


def latest_in_water(job: Job, name: str) -> Reading | None:
    used = (each for each in reversed(job.readings) if each.thermometer == name and not each.excluded)
    return next((each for each in used if each.point in ("TPW", ICE)), None)


def measured_rtpw_ohm(job: Job, name: str) -> float | None:
    """From its latest reading in water or ice, or else from a reference's certificate."""
    reading = latest_in_water(job, name)
    if reading and reading.resistance_ohm:
        return reading.resistance_ohm
    if reading and reading.ratio and job.resistor and job.resistor.resistance_ohm:
        return reading.ratio * resistor_ohm(job)
    return next((reference.rtpw_ohm for reference in job.references if reference.id == name), None)


def rough_rtpw_ohm(job: Job, name: str) -> float | None:
    unit = _unit(job, name)
    return measured_rtpw_ohm(job, name) or (unit.nominal_ohm if unit else None)


def largest_ohm(job: Job, name: str) -> float:
    """At the job's hottest point, so that both resistances of each W are read on one range."""
    hottest_C = max([30.0, *(temperature_of(job, point) or 0.0 for point in points_of(job))])
    W = float(scale.reference_ratio(min(hottest_C + ZERO_C_K, scale.HIGHEST_K)))
    return (rough_rtpw_ohm(job, name) or _USUAL_OHM) * W * _RANGE_MARGIN


def stated_ranges_C(job: Job) -> dict[str, tuple[float, float] | None]:
    """Of each thermometer that goes into the bath."""
    references = {reference.id: reference.range_C for reference in job.references}
    units = {name: _unit(job, name) for name in thermometers_of(job)}
    return {name: unit.range_C if unit else references[name] for name, unit in units.items()}

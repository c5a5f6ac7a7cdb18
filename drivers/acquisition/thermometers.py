"""What a job says of each thermometer on the bench, whether it is under calibration or a reference."""

from collections.abc import Iterable

from engine import scale
from engine.job import ICE, UNIT, Job, Reading, Thermometer
from engine.labels import temperature_of
from engine.methods import method_of, values_of
from engine.model import Inputs
from engine.points import ZERO_C_K
from engine.problems import Message, Problem, message
from engine.readout import standard_ohm

_USUAL_OHM = 100.0
# An industrial thermometer's R(TPW) and W differ from the nominal and the reference ones by a few percent.
_RANGE_MARGIN = 1.05


def units_of(job: Job) -> list[str]:
    """The thermometers under calibration, by the names that their readings carry."""
    return [UNIT, *(companion.id for companion in job.companions)]


def thermometers_of(job: Job) -> list[str]:
    """Those under calibration, and then the references that are read beside them."""
    return [*units_of(job), *(reference.id for reference in method_of(job).references(job))]


def has_display(job: Job, name: str) -> bool:
    """Whether it has its own indicator, which the operator reads."""
    return "indication_C" in values_of(job, name)


def wired(job: Job, names: Iterable[str]) -> list[str]:
    """Those of these thermometers that the readout measures."""
    return [name for name in names if not has_display(job, name)]


def unit_named(job: Job, name: str) -> Thermometer | None:
    """The thermometer under calibration that has this name; none for a reference."""
    if name == UNIT:
        return job.thermometer
    return next((each.thermometer for each in job.companions if each.id == name), None)


def label(job: Job, name: str) -> str | Message:
    """What the operator knows it by."""
    unit = unit_named(job, name)
    return (unit and " ".join(filter(None, (unit.model, unit.serial)))) or (
        message("instruments.unit") if name == UNIT else name
    )


def resistor_ohm(job: Job) -> float:
    """The standard resistor's value in Ω, which turns a ratio into a resistance."""
    if not (job.resistor and job.resistor.resistance_ohm):
        raise Problem("instruments.no_resistor")
    return float(standard_ohm(Inputs(), job.resistor))


def latest_in_water(job: Job, name: str) -> Reading | None:
    """Its latest reading at the triple point or in ice."""
    used = (each for each in reversed(job.readings) if each.thermometer == name and not each.excluded)
    return next((each for each in used if each.point in ("TPW", ICE) and each.indication_C is None), None)


def reading_ohm(job: Job, reading: Reading) -> float | None:
    """Its resistance in Ω, or none if that cannot be told."""
    if reading.ratio and job.resistor and job.resistor.resistance_ohm:
        return reading.ratio * resistor_ohm(job)
    return reading.resistance_ohm


def _certified_ohm(job: Job, name: str) -> float | None:
    return next((each.rough_rtpw_ohm for each in job.references if each.id == name), None)


def measured_rtpw_ohm(job: Job, name: str) -> float | None:
    """In Ω, from its latest reading in water or ice, or else from a reference's certificate."""
    reading = latest_in_water(job, name)
    return (reading and reading_ohm(job, reading)) or _certified_ohm(job, name)


def rough_rtpw_ohm(job: Job, name: str) -> float | None:
    """In Ω, as measured, or else its nominal resistance."""
    unit = unit_named(job, name)
    return measured_rtpw_ohm(job, name) or (unit.nominal_ohm if unit else None)


def largest_ohm(job: Job, name: str, point: str = "") -> float:
    """In Ω, at `point` or the job's hottest, so that both resistances of each W are read on one range.

    It rests on what the job states. A measured value could choose another range on the job's second day.
    """
    points = (*method_of(job).planned_points(job), *job.cells, *(each.name for each in job.local_points))
    hottest_C = max([30.0, *(temperature_of(job, each) or 0.0 for each in (*points, point))])
    W = float(scale.reference_ratio(min(hottest_C + ZERO_C_K, scale.HIGHEST_K)))
    unit = unit_named(job, name)
    rtpw_ohm = (unit.nominal_ohm if unit else _certified_ohm(job, name)) or _USUAL_OHM
    # Unless what is stated is plainly wrong, and its range could not read the thermometer at all.
    if (measured_ohm := measured_rtpw_ohm(job, name) or 0.0) > rtpw_ohm * _RANGE_MARGIN:
        rtpw_ohm = measured_ohm
    return rtpw_ohm * W * _RANGE_MARGIN


def stated_ranges_C(job: Job) -> dict[str, tuple[float, float] | None]:
    """In °C, of each thermometer that goes into the bath."""
    references = {reference.id: reference.range_C for reference in job.references}
    units = {name: unit_named(job, name) for name in thermometers_of(job)}
    return {name: unit.range_C if unit else references[name] for name, unit in units.items()}

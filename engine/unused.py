"""What a job states and its result takes no account of, so that whoever wrote it can be told."""

from collections.abc import Collection, Iterator

from engine.equipment import Cell, Standard
from engine.job import Job
from engine.points import FIXED_POINTS
from engine.record import Record

_IDENTITY = {*Standard.model_fields, "origins"}
_RESISTOR_VALUE = ("resistance_ohm", "calibrated_at_C", "bath_C", "coefficient_per_K")


def _stated(record: Record, path: str, names: Collection[str]) -> Iterator[str]:
    """The dotted keys of those names that do not have their default."""
    for name in names:
        default = type(record).model_fields[name].get_default(call_default_factory=True)
        if getattr(record, name) != default:
            yield f"{path}.{name}".lstrip(".")


def _figures(standard: Standard | None, path: str, used: Collection[str] = ()) -> Iterator[str]:
    """Its first figure stands for them all. The standard itself still counts for traceability."""
    if standard:
        names = [name for name, _value in standard if name not in _IDENTITY and name not in used]
        yield from list(_stated(standard, path, names))[:1]


def _of_fixed_point_cell(point: str, cell: Cell) -> Iterator[str]:
    state = FIXED_POINTS[point].state if point in FIXED_POINTS else "local"
    names = [] if point == "TPW" else ["delta_D_permil", "delta_18O_permil"]
    names += [] if state == "measured" else ["temperature_K"]
    names += ["impurity_fraction"] if cell.assay else []
    yield from _stated(cell, f"cells.{point}", names)


def _of_equipment(job: Job) -> Iterator[str]:
    for point, cell in job.cells.items():
        if job.method == "fixed-points":
            yield from _of_fixed_point_cell(point, cell)
        else:
            yield from _figures(cell, f"cells.{point}")
    for number, reference in enumerate(job.references):
        if job.method != "comparison":
            yield from _figures(reference, f"references.{number}")
        elif not reference.subrange_below:
            yield from _stated(reference, f"references.{number}", ["coefficients_below"])
    if job.method != "comparison":
        yield from _figures(job.bath, "bath")
        yield from _figures(job.ice_bath, "ice_bath")
    if job.method == "least-squares":
        yield from _figures(job.resistor, "resistor", _RESISTOR_VALUE)
        yield from _figures(job.bridge, "bridge")
    if job.method == "least-squares" or any(reading.ratio for reading in job.readings):
        yield from _figures(job.multimeter, "multimeter")


def unused_keys(job: Job) -> list[str]:
    names = [] if job.fit == "polynomial" else ["degree"]
    names += [] if job.fit == "its90" else ["subranges"]
    names += [] if job.method == "fixed-points" else ["bath_points"]
    keys = [*_stated(job, "", names), *_of_equipment(job)]
    if job.method != "fixed-points":
        keys += _stated(job.options, "options", ["resistor_cancels"])
    if job.method == "least-squares":
        keys += _stated(job, "", ["hysteresis_cycles"])
        keys += _stated(job.thermometer, "thermometer", ["hysteresis_mK", "other_mK"])
    if job.conformity and job.conformity.specification != "customer":
        keys += _stated(job.conformity, "conformity", ["lower_C", "upper_C", "per_degree"])
    return keys

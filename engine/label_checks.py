"""Whether a job's names, and the labels of its readings, mean something to its method."""

from engine.job import ICE, UNIT, Job
from engine.labels import named_points, reported_readings
from engine.method_entry import RESISTANCE_VALUES
from engine.methods import method_of
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.record import unknown_key

_VALUES = (*RESISTANCE_VALUES, "indication_C")
LOWEST_C, HIGHEST_C = -260.0, 1000.0
_NEAR_ITS_POINT_K = 1.0  # for a pair that gives both a point and a temperature


def _check_names(job: Job) -> None:
    points = list(named_points(job))
    for name in job.cells:
        if name not in points:
            fault = unknown_key(name, points)
            raise fault.problem.at(key=f"cells.{fault.key}")
    names = [local.name for local in job.local_points]
    for name in names:
        if name in (*FIXED_POINTS, ICE, "") or names.count(name) > 1:
            raise Problem("job.name_taken", name=name).at(key="local_points")
    names = [row.name for row in job.budget_rows]
    for name in names:
        if not name.strip() or names.count(name) > 1:
            raise Problem("job.name_taken", name=name).at(key="budget_rows")
    references = method_of(job).references(job)
    ids = [each.id for each in references] + [each.id for each in job.companions]
    for name in ids:
        if name in (UNIT, "") or ids.count(name) > 1:
            key = "references" if any(each.id == name for each in references) else "companions"
            raise Problem("job.name_taken", name=name).at(key=key)


def check_labels(job: Job) -> None:
    """Raise unless every reading in use has one value, a known thermometer and a known temperature."""
    _check_names(job)
    method, points = method_of(job), named_points(job)
    thermometers = [UNIT, *(each.id for each in method.references(job))]
    values = {True: method.unit_values, False: RESISTANCE_VALUES}
    for index, reading in reported_readings(job):
        t_C = method.label_C(reading, points)
        given = [name for name in _VALUES if getattr(reading, name) is not None]
        if len(given) != 1 or given[0] not in values[reading.thermometer == UNIT]:
            problem = method.wrong_value(reading)
        elif reading.thermometer not in thermometers:
            problem = Problem("job.unknown_thermometer", given=reading.thermometer, known=thermometers)
        elif t_C is None:
            problem = method.unknown_label(reading, points)
        elif not LOWEST_C <= t_C <= HIGHEST_C:
            problem = Problem("job.beyond_platinum", t_C=t_C)
        elif reading.point in points and abs(t_C - points[reading.point].t90_C) > _NEAR_ITS_POINT_K:
            problem = Problem("job.wrong_temperature", point=reading.point, t_C=t_C)
        else:
            continue
        raise problem.at(reading=index)

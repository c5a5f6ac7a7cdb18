"""What a job states and its result takes no account of, so that whoever wrote it can be told."""

from engine.job import UNIT, Job
from engine.methods import METHOD_KEYS, method_of, uses
from engine.stated import first_number_key, stated_keys

# These describe the work or the thermometer, whether or not a figure comes of them.
_NOT_REPORTED = {"set_points_C", "conditions.current_mA", "thermometer.nominal_ohm", "thermometer.wires"}


def _of_other_methods(job: Job) -> list[str]:
    keys: list[str] = []
    for key in sorted(METHOD_KEYS - _NOT_REPORTED - method_of(job).keys_with_a_check):
        table, _dot, name = key.rpartition(".")
        if not uses(job, key, UNIT if table == "thermometer" else None):
            keys += stated_keys(getattr(job, table) if table else job, table, [name])
    return keys


def unused_keys(job: Job) -> list[str]:
    """The dotted keys whose values do not reach the result."""
    names = [] if job.fit == "polynomial" else ["degree"]
    names += [] if job.fit == "its90" else ["subranges"]
    keys = [*stated_keys(job, "", names), *method_of(job).unused_equipment_keys(job)]
    if any(reading.ratio for reading in job.readings):
        keys += first_number_key(job.multimeter, "multimeter")
    keys += _of_other_methods(job)
    if job.conformity and job.conformity.specification != "customer":
        keys += stated_keys(job.conformity, "conformity", ["lower_C", "upper_C", "per_degree"])
    return list(dict.fromkeys(keys))

"""The table of calibration methods. A new method is a folder with its entry, and one line here."""

from engine.comparison.entry import Comparison
from engine.equipment import Standard
from engine.fixed_points.entry import FixedPoints
from engine.indicator.entry import Indicator
from engine.job import UNIT, Job, Method
from engine.least_squares.entry import LeastSquaresOnPairs
from engine.method_entry import RESISTANCE_VALUES, MethodEntry

METHODS: dict[Method, MethodEntry] = {
    entry.name: entry for entry in (FixedPoints(), Comparison(), LeastSquaresOnPairs(), Indicator())
}
# The job keys that some methods use and others do not.
METHOD_KEYS = frozenset().union(*(entry.job_keys for entry in METHODS.values()))


def method_of(job: Job, thermometer: str = UNIT) -> MethodEntry:
    """The entry of the job's method; given a companion's id, of that thermometer's."""
    own = next((each.method for each in job.companions if each.id == thermometer), None)
    return METHODS[own or job.method]


def values_of(job: Job, thermometer: str) -> tuple[str, ...]:
    """The fields of `Reading` that can hold the value of this reference, unit or companion."""
    if any(each.id == thermometer for each in method_of(job).references(job)):
        return RESISTANCE_VALUES
    return method_of(job, thermometer).unit_values


def uses(job: Job, key: str, thermometer: str | None = None) -> bool:
    """Whether this dotted job key counts, so that a form should show its field.

    It counts if the method of any thermometer in the run uses it; given a thermometer, if its own does.
    """
    ids = [thermometer] if thermometer else [UNIT, *(each.id for each in job.companions)]
    return key not in METHOD_KEYS or any(key in method_of(job, each).job_keys for each in ids)


def standards_of(job: Job) -> list[tuple[str, Standard]]:
    """Each standard that the job's result relies on, with its kind: a cell's is `cell:` and its point."""
    return method_of(job).standards(job)

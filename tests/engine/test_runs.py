import datetime

from engine.job import Job
from engine.runs import split_run


def test_a_companion_keeps_its_own_date_of_receipt():
    first, later = datetime.date(2026, 3, 2), datetime.date(2026, 3, 5)
    run = Job(conditions={"received": first}, companions=[{"id": "B", "received": later}, {"id": "C"}])
    assert [job.conditions.received for job in split_run(run)] == [first, later, first]

"""Readings that already stand behind another thermometer's certificate."""

import pytest

from laboratory.certificates.reused_readings import reused_in
from reports.wording import describe
from tests.laboratory.offices import as_, measured_job, sql


def of_another_thermometer(job):
    return job.changed(thermometer=job.thermometer.changed(serial="166"))


def warned_of(lab, job, job_id=None):
    return [each.values["number"] for each in reused_in(lab.session, job, job_id)]


@pytest.mark.parametrize("issued_by_the_first_release", [False, True])
def test_only_another_thermometers_readings_give_a_warning(stocked, issued_by_the_first_release):
    if issued_by_the_first_release:
        sql(stocked, "DELETE FROM entries WHERE area = 'readings'")
    job = of_another_thermometer(measured_job())
    assert list(map(describe, reused_in(stocked.session, job))) == [
        "10 of the 10 readings of thermometer 166 are the same as those of thermometer 165 on certificate "
        "T/001. Check that the right file was imported."
    ]
    assert warned_of(stocked, measured_job()) == []
    fresh = [each.changed(resistance_ohm=each.resistance_ohm + 1e-7) for each in job.readings]
    assert warned_of(stocked, job.changed(readings=[*fresh[:3], *job.readings[3:]])) == ["T/001"]
    assert warned_of(stocked, job.changed(readings=[job.readings[0], *fresh[1:]])) == []


def test_correcting_a_serial_or_withdrawing_the_certificate_ends_the_warning(stocked):
    job, signer = of_another_thermometer(measured_job()), as_(stocked, "signer")
    replacement = signer.issuing.replace("T/001", "Wrong serial number", "The serial number")
    assert (warned_of(stocked, job), warned_of(stocked, job, replacement.id)) == (["T/001"], [])
    signer.issuing.withdraw("T/001", "Wrong thermometer")
    assert warned_of(stocked, job) == []

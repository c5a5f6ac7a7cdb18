"""Outside the fixed points, every document gives one current: the one in the thermometer."""

import re

import pytest

from engine.compute import compute
from reports.certificate.completeness import missing_details
from reports.wording import describe
from tests.reports.certificate.cases import documents_of, text_of
from tests.reports.workbook.reading import made, values
from tests.support import example_job


def read_at(name, unit_mA, stated_mA=None):
    """The references, where there are any, are read at 2 mA."""
    job = example_job(name)
    readings = [
        each.changed(current_mA=unit_mA if each.thermometer == "unit" else 2.0) for each in job.readings
    ]
    if job.method == "least-squares":
        readings = [each.changed(U_mK=5.0) for each in readings]
    return job.changed(readings=readings, conditions=job.conditions.changed(current_mA=stated_mA))


@pytest.mark.parametrize("stated_mA", [None, 1.0])
@pytest.mark.parametrize("name", ["th005-comparison", "inm-least-squares"])
def test_the_readings_own_current_is_the_only_one_printed(name, stated_mA):
    job = read_at(name, 0.5, stated_mA)
    assert set(re.findall(r"([\d.]+) mA", text_of(documents_of(job)[0]))) == {"0.5"}
    assert values(made(job))["Summary"][2][0] == "This workbook agrees with the certificate."
    cautions = [check.name for check in compute(job).checks if check.caution]
    assert ("readings_current" in cautions) == bool(stated_mA)


@pytest.mark.parametrize("name", ["th005-comparison", "inm-least-squares"])
def test_readings_at_two_currents_fail_a_check_and_the_curve_claims_neither(name):
    job = read_at(name, 1.0)
    readings = list(job.readings)
    # Both readings of a point, since two currents at one point would be a test of self-heating.
    own = [index for index, each in enumerate(readings) if each.thermometer == "unit"]
    for index in own[1:3]:
        readings[index] = readings[index].changed(current_mA=1.414)
    job = job.changed(readings=readings)
    result = compute(job)
    [failed] = result.failed_checks
    assert "(1, 1.414 mA)" in describe(failed.message)
    assert result.fits[0].current_mA is None
    assert values(made(job))["Summary"][2][0] == "This workbook agrees with the certificate."


def test_the_references_current_does_not_stand_for_the_thermometers():
    missing = missing_details(read_at("th005-comparison", None))
    assert "conditions.current_mA" in [each.values["key"] for each in missing]

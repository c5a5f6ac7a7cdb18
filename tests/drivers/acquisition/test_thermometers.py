"""What a job says of the thermometers on the bench."""

import pytest

from drivers.acquisition.thermometers import largest_ohm
from engine.job import Job


def test_a_reference_with_callendar_van_dusen_coefficients_is_read_on_a_range_that_holds_it():
    pt1000 = {"id": "P1", "fit": "cvd", "coefficients": {"R0": 1000.0, "A": 3.9083e-3, "B": -5.775e-7}}
    job = Job.parse({"method": "comparison", "set_points_C": [100.0], "references": [pt1000]})
    # Wr is 1.39277 at 100 °C, and the range has a margin of 5 %.
    assert largest_ohm(job, "P1") == pytest.approx(1000 * 1.39277 * 1.05, rel=1e-5)

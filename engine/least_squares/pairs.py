"""What a pair says of its own temperature."""

from collections.abc import Mapping

from engine.job import ICE, Reading
from engine.points import FixedPoint


def pair_temperature_C(reading: Reading, points: Mapping[str, FixedPoint]) -> float | None:
    """The pair's own t90, or else that of the point that it names."""
    if reading.t90_C is not None:
        return reading.t90_C
    if reading.point in points:
        return points[reading.point].t90_C
    return 0.0 if reading.point == ICE else None

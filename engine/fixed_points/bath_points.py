"""The points of a fixed-point job that were measured in a bath, and the fixed points that they replace."""

from engine import scale
from engine.editions import Rule
from engine.job import BathPoint, Job
from engine.labels import used_readings
from engine.model import Model, rectangular, stated_model
from engine.points import FIXED_POINTS, ZERO_C_K
from engine.problems import Problem
from engine.subranges import points_needed

_FARTHEST_STAND_IN_K = 10.0  # liquid nitrogen boils 6.5 K below the triple point of argon


def stand_ins(job: Job) -> dict[int, str]:
    """By the index of a bath point, the fixed point from argon upwards that it replaces.

    That is one which the subranges need and which was not measured. The nearest bath point serves.
    """
    if not (job.bath_points and job.fit == "its90" and Rule.BATH_POINT_STANDS_IN.holds(job)):
        return {}
    measured = {reading.point for _index, reading in used_readings(job)}
    found = {}
    for name in points_needed(job.subranges):
        t90_C = FIXED_POINTS[name].t90_C
        near = [
            (abs(pair.t90_C - t90_C), number)
            for number, pair in enumerate(job.bath_points)
            if pair.use == "fit"
        ]
        if (
            near
            and min(near)[0] <= _FARTHEST_STAND_IN_K
            and name not in measured
            and t90_C >= FIXED_POINTS["Ar"].t90_C
        ):
            found[min(near)[1]] = name
    return found


def bath_point_W(job: Job, number: int, W: float) -> float:
    """The same W, if platinum can have it at that bath point's temperature."""
    pair = job.bath_points[number]
    T_K = pair.t90_C + ZERO_C_K
    wr, slope_per_K = float(scale.reference_ratio(T_K)), float(scale.reference_slope_per_K(T_K))
    if not abs(W - wr) <= 0.05 * abs(wr - 1) + slope_per_K:
        problem = Problem("job.no_such_temperature", point=pair.t90_C, value=pair.resistance_ohm)
        raise problem.at(key=f"bath_points.{number}")
    return W


def bath_point_model(pair: BathPoint, heating_mK: float | None) -> Model:
    """Its stated U. Where its W also serves at 0 mA, the nearest fixed point's self-heating is a row."""
    model = stated_model(pair.U_mK)
    if heating_mK is None:
        return model
    heating = rectangular(heating_mK)
    return model.with_row(
        "self_heating", lambda inputs: inputs.take("self_heating", "nearest_point", heating, "mK")
    )

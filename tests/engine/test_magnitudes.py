"""A figure in the wrong unit, or of an absurd size, is refused at its key and never becomes a result."""

import json

import pytest

from engine.comparison.sequence import judge
from engine.compute import compute
from engine.problems import Problem
from reports.result_json import result_json
from tests.engine.made_up import check_named, edited, iec_ohm, pairs_job
from tests.support import example_job

SPRT, PT100 = "sprt-ar-to-zn", "th005-comparison"


@pytest.mark.parametrize(
    ("example", "key", "slip"),
    [
        (SPRT, "cells.Zn.depth_m", 205.0),  # mm
        (SPRT, "cells.Zn.depth_m", {"value": 0.205, "u": 5.0}),
        (SPRT, "cells.Sn.pressure_Pa", 101.888),  # kPa
        (SPRT, "cells.Sn.pressure_Pa", 1018.88),  # hPa
        (SPRT, "cells.Sn.stated_mK.plateau", 1e150),
        (SPRT, "resistor.coefficient_per_K", 1.2),  # parts in a million
        (SPRT, "resistor.resistance_ohm", {"value": 100.0, "u": 2.5}),
        (SPRT, "resistor.bath_C", 296.3),  # K
        (SPRT, "bridge.calibration", {"u": 0.03}),
        (SPRT, "bridge.current_relative", {"u": 0.2}),  # per cent
        (PT100, "thermometer.immersion_mm", 0.2),  # m
        (PT100, "references.1.coefficients.a", -2.4674),
        (PT100, "references.0.calibration_mK.k", 95.0),
        (PT100, "bath.stability_mK", {"half_width": 1e-320}),
        (PT100, "conditions.humidity_percent.1", 520.0),
    ],
)
def test_a_slip_of_unit_is_refused_at_its_key(example, key, slip):
    with pytest.raises(Problem, match=r"wrong_size|vanishing") as raised:
        compute(edited(example_job(example), key, slip))
    assert raised.value.place.key == key


def test_water_may_state_its_own_vapour_pressure():
    job = edited(example_job(SPRT), "cells.TPW.pressure_Pa", 611.657)
    assert compute(job).visits[0].corrections_mK["gas_pressure"] == 0


@pytest.mark.parametrize(("column", "factor"), [("ratio", 1e300), ("ratio", 1e-315), ("current_mA", 1e-3)])
def test_a_whole_column_of_the_wrong_size_is_refused_at_its_first_reading(column, factor):
    job = example_job(SPRT)
    scaled = [r.changed(**{column: getattr(r, column) * factor}) for r in job.readings]
    with pytest.raises(Problem, match="wrong_size") as raised:
        compute(job.changed(readings=scaled))
    assert raised.value.place.reading == 0


def test_an_excluded_overload_does_not_count_and_one_in_use_is_not_judged():
    job = example_job(PT100)
    overload = job.readings[3].changed(ratio=1e308)
    assert judge(job.changed(readings=(*job.readings[:8], overload, overload)), "80") is None
    kept = job.changed(readings=(*job.readings, overload.changed(excluded="overload")))
    assert not compute(kept).failed_checks


def figures(data, path=""):
    if isinstance(data, float):
        yield path[1:]
    elif isinstance(data, dict | list):
        for name, part in data.items() if isinstance(data, dict) else enumerate(data[:2]):
            yield from figures(part, f"{path}.{name}")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("example", [SPRT, PT100, "inm-least-squares"])
@pytest.mark.parametrize("absurd", [1e308, -1e308, 1e150, 1e-320])
def test_no_absurd_figure_gives_a_result(example, absurd):
    job, accepted = example_job(example), set()
    for key in figures(job.as_data()):
        try:
            json.dumps(result_json(compute(edited(job, key, absurd))), allow_nan=False)
        except Problem:
            continue
        accepted.add(key.rpartition(".")[2])
    # Infinite degrees of freedom are the normal distribution.
    assert accepted <= {"dof"}


@pytest.mark.parametrize(("factor", "wrong"), [(1.0, False), (0.25, True), (10.0, True)])
def test_resistances_all_scaled_alike_fail_against_the_nominal(factor, wrong):
    pairs = [(t, iec_ohm(t) * factor) for t in (-190, -150, -100, -80, -60)]
    result = compute(pairs_job(pairs, fit="cvd", thermometer={"nominal_ohm": 100.0}))
    assert [check.name for check in result.failed_checks] == ["nominal"] * wrong
    if wrong:
        measured_ohm = check_named(result, "nominal").message.values["measured_ohm"]
        assert measured_ohm == pytest.approx(100 * factor, rel=0.01)

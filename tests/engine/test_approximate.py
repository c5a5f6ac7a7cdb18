"""A reading's approximate temperature, on jobs that are unfinished or hold a slip."""

import pytest

from engine.approximate import approximate
from engine.job import Job
from tests.engine.made_up import TYPICAL, iec_ohm, pairs_job, true_W


def of_pairs(pairs, **keys):
    return approximate(pairs_job(pairs, **keys))


def sprt_ohm(t_C):
    subrange = "ar-tpw" if t_C < 0 else "tpw-zn"
    return 25 * true_W(subrange, TYPICAL[subrange], t_C + 273.15)


@pytest.mark.parametrize("ohm", [iec_ohm, sprt_ohm])
@pytest.mark.parametrize("labels_C", [(0.01, 100, 300), (-150, -80, 0.01)])
def test_the_kind_of_platinum_is_found_on_either_side_of_zero(ohm, labels_C):
    """The two kinds differ by 1.8 K at 100 °C."""
    found = of_pairs([(t, ohm(t)) for t in labels_C])
    assert [each.t90_C for each in found] == pytest.approx(labels_C, abs=0.1)
    assert [each.off_K for each in found] == pytest.approx([0, 0, 0], abs=0.1)


def test_without_a_reading_near_zero_the_nearest_sound_one_gives_the_scale():
    found = of_pairs(
        [
            (-90, iec_ohm(-90)),
            (5, iec_ohm(-12)),
            (-3, iec_ohm(-40)),
            (10, iec_ohm(10)),
            (60, iec_ohm(60)),
            (120, iec_ohm(120)),
        ]
    )
    assert found[3].t90_C == pytest.approx(10, abs=0.3)
    assert [each.suspect for each in found] == [False, True, True, False, False, False]


def test_one_wrong_reading_at_the_water_point_does_not_condemn_the_others():
    pairs = [(0.01, sprt_ohm(30)), (100, sprt_ohm(100)), (200, sprt_ohm(200)), (0.01, sprt_ohm(0.01))]
    assert [each.suspect for each in of_pairs(pairs)] == [True, False, False, False]


def test_a_measured_r_tpw_makes_the_test_stricter_than_a_nominal_one():
    off, far_off = (100, sprt_ohm(110)), (100, sprt_ohm(135))
    nominal = {"thermometer": {"nominal_ohm": 25.0}}
    assert of_pairs([(0.01, 25), off])[1].suspect
    assert [each.suspect for each in of_pairs([off, far_off], **nominal)] == [False, True]
    assert not of_pairs([(-50, sprt_ohm(-55))], **nominal)[0].suspect


def test_a_ratio_is_compared_with_ohms_through_the_resistor():
    readings = [{"t90_C": 0.01, "resistance_ohm": 25.0}, {"t90_C": 100.0, "ratio": sprt_ohm(100) / 10}]
    job = Job.parse({"method": "least-squares", "resistor": {"resistance_ohm": 10.0}, "readings": readings})
    assert approximate(job)[1].t90_C == pytest.approx(100, abs=0.1)


def test_an_indication_far_from_its_set_point_is_suspect_on_either_side():
    readings = [{"point": "50", "indication_C": t} for t in (34.0, 36.0, 64.0, 66.0)]
    found = approximate(Job.parse({"method": "indicator", "readings": readings}))
    assert [(each.off_K, each.suspect) for each in found] == [
        (-16, True),
        (-14, False),
        (14, False),
        (16, True),
    ]

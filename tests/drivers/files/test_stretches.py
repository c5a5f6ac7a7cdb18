import numpy as np
import pytest

from drivers.files.logs import read_logs
from drivers.files.logs.stretches import MOST_READINGS, Stretch, stretch_readings
from tests.drivers.files.forms import cause, columns, notes, refusal, source

UNIT = {0: "unit"}


def channels(header, rows):
    return read_logs(source(header + "\n" + "\n".join(",".join(map(str, row)) for row in rows)))


def test_a_short_stretch_gives_its_rows_as_they_are():
    logs = channels("time_s,ratio", [(second, 0.25 + second) for second in range(10)])
    stretches = [Stretch(7, 8, "Sn", current_mA=1), Stretch(1, 2, "TPW", current_mA=2)]
    found = stretch_readings(logs, UNIT, stretches, "fixed-points")
    assert columns(found, "point", "current_mA", "ratio", "line") == [
        ("TPW", 2, 1.25, 3),
        ("TPW", 2, 2.25, 4),
        ("Sn", 1, 7.25, 9),
        ("Sn", 1, 8.25, 10),
    ]


def test_a_long_stretch_keeps_its_mean_at_each_current_and_flags_its_spike():
    random = np.random.default_rng(3)
    currents = np.repeat([1, 1.414], 600) * (1 + random.normal(0, 1e-4, 1200))
    ohms = np.repeat([41.0, 41.0001], 600) + random.normal(0, 1e-6, 1200)
    ohms[100] += 1e-3
    logs = channels("time_s,R,current_mA", zip(range(1200), ohms, currents, strict=True))
    found = stretch_readings(logs, UNIT, [Stretch(0, 1200, "In")], "fixed-points", "spike")
    assert [(each.line, each.resistance_ohm) for each in found.readings if each.excluded] == [
        (102, ohms[100])
    ]
    low, high = sorted({each.current_mA for each in found.readings})
    for current, rows in ((low, np.delete(ohms[:600], 100)), (high, ohms[600:])):
        used = [
            each.resistance_ohm for each in found.readings if each.current_mA == current and not each.excluded
        ]
        # The parts differ in length by one row, which weighs a tenth of the standard error at most.
        assert (len(used), np.mean(used)) == (MOST_READINGS, pytest.approx(rows.mean(), abs=4e-9))
    assert notes(found) == ["averaged", "spikes"]


def test_a_comparison_keeps_the_order_of_its_channels():
    logs = channels("time,channel,R", [(f"10:00:0{n}", name, 130.5 + n) for n, name in enumerate("ABCBA")])
    found = stretch_readings(logs, {0: "P1", 1: "unit", 2: "P2"}, [Stretch(0, 4, "80")], "comparison")
    assert [each.thermometer for each in found.readings] == ["P1", "unit", "P2", "unit", "P1"]


def test_a_pair_is_the_mean_of_its_stretch():
    logs = channels("time_s,R", [(0, 138.25), (1, 138.75)])
    found = stretch_readings(logs, UNIT, [Stretch(0, 1, t90_C=100.0)], "least-squares")
    assert columns(found, "t90_C", "resistance_ohm") == [(100, 138.5)]


@pytest.mark.parametrize(
    ("thermometers", "stretches", "code"),
    [
        (UNIT, [Stretch(5, 6, "In", current_mA=1)], "empty_stretch"),
        (UNIT, [Stretch(0, 1, "In")], "stretch_needs_current"),
        (UNIT, [Stretch(0, 1)], "stretch_needs_point"),
        (UNIT, [Stretch(0, 1, "In", current_mA=1), Stretch(1, 2, "Sn")], "stretches_overlap"),
        ({0: "unit", 1: "unit"}, [], "channel_twice"),
    ],
)
def test_refusals(thermometers, stretches, code):
    logs = channels("time_s,R1,R2", [(0, 41.1, 41.2), (1, 41.1, 41.2)])
    assert cause(refusal(stretch_readings, logs, thermometers, stretches, "fixed-points")) == code


@pytest.mark.parametrize(
    ("heading", "times"),
    [
        ("Time (mm:ss)", ["10:00", "10:01", "10:02", "10:03", "10:04", "10:05"]),
        ("Time", ["23:59:59", "00:00:00", "00:00:01", "00:00:02", "00:00:03", "00:00:04"]),
    ],
)
def test_the_channels_of_a_log_share_one_clock(heading, times):
    logs = channels(f"{heading},channel,R", [(time, "AB"[n % 2], 130.5 + n) for n, time in enumerate(times)])
    found = stretch_readings(logs, {0: "P1", 1: "unit"}, [Stretch(1.5, 5.5, "80")], "comparison")
    assert columns(found, "thermometer", "resistance_ohm") == [
        ("P1", 132.5),
        ("unit", 133.5),
        ("P1", 134.5),
        ("unit", 135.5),
    ]

"""Filters, currents and ranges: what makes a reading other than it seems."""

import random
from dataclasses import replace
from statistics import stdev

import pytest

from drivers.acquisition.setup import Setup
from drivers.instruments.driver import Request
from drivers.instruments.table import READOUTS
from engine.job import Job
from reports.wording import describe
from tests.drivers.instruments.conftest import simulator_of
from tests.drivers.instruments.test_readouts import REQUEST, fault_of, ohms, request_for

NOISE_OHM = 0.1
FILTERS = [
    ("fluke-1502", "filter_s", 4.0, "time constant 4 s"),
    ("fluke-1595", "filter_count", 5, "moving average of 5"),
    ("fluke-1529", "filter_count", 5, "moving average of 5"),
    ("keithley-2000", "filter_count", 5, "moving average of 5"),
]
METERS = ["keysight-34401", "keysight-3458", "keysight-34970", "keithley-2000"]


def words(measurement):
    return "; ".join(map(describe, measurement.settings))


def noisy():
    noise = random.Random(1)
    return lambda channel, current_mA: noise.gauss(100, NOISE_OHM)


@pytest.mark.parametrize(("key", "name", "size", "filter_words"), FILTERS)
def test_the_scatter_is_the_thermometers_own_because_the_filter_is_off(
    key, name, size, filter_words, connect
):
    simulator = simulator_of(key, noisy())
    setattr(simulator, name, size)
    driver = connect(key, simulator)
    measurements = [driver.measure(REQUEST) for _ in range(30)]
    # These filters would leave 0.45 of the noise at most. The s of 30 values has a standard error of 13 %.
    assert stdev(each.value for each in measurements) == pytest.approx(NOISE_OHM, rel=0.3)
    assert f"filter switched off for the run ({filter_words})" in words(measurements[-1])
    driver.close()
    driver.server.close()
    assert (getattr(simulator, name), getattr(simulator, "filter_state", "ON")) == (size, "ON")


@pytest.mark.parametrize(("key", "name", "size", "filter_words"), FILTERS)
def test_a_locked_filter_is_waited_out_so_no_reading_holds_the_one_before(
    key, name, size, filter_words, connect
):
    level = [100.0]
    simulator = simulator_of(key, lambda *_: level[0])
    setattr(simulator, name, size)
    simulator.locked = (name, "filter_state")
    driver = connect(key, simulator)
    ohms(driver)
    level[0] = 101.0
    measurement = driver.measure(REQUEST)
    assert measurement.value == pytest.approx(101.0, abs=0.01)
    assert f"filter locked on ({filter_words})" in words(measurement)


@pytest.mark.parametrize("reply", ["4", "4.0", "fi:  4.00", "FILTER: 4 sec", "fi=4"])
def test_a_1502s_undocumented_reply_is_understood_in_any_likely_form(reply, connect):
    simulator = simulator_of("fluke-1502")
    answer = simulator.answer
    simulator.answer = lambda line: (
        (reply if simulator.filter_s else "fi: OFF") + "\r" if line == "FI" else answer(line)
    )
    assert "switched off for the run (time constant 4 s)" in words(
        connect("fluke-1502", simulator).measure(REQUEST)
    )


def test_a_1502a_gives_half_a_milliampere_and_is_never_asked_for_more_than_one(connect):
    setup = Setup().fitted_to(Job(), READOUTS["fluke-1502"])
    assert (setup.current_mA, setup.second_mA) == (1.0, 0.5)
    simulator = simulator_of("fluke-1502", lambda channel, current_mA: 100 + current_mA)
    driver = connect("fluke-1502", simulator)
    read = [driver.measure(Request(current_mA=each)) for each in (1.0, 0.5)]
    assert [(each.value, each.current_mA) for each in read] == [(101.0, 1.0), (100.5, 0.5)]
    assert fault_of(driver, Request(current_mA=1.4142)) == "not_taken"
    driver.close()
    driver.server.close()
    assert simulator.current_mA == 1.0


@pytest.mark.parametrize(
    ("key", "wanted", "offered"),
    [
        ("millik", (1.0, 0.7071), (1.0, 1.4142)),
        ("asl-f18", (1.0, 0.7071), (1.0, 0.70711)),
        ("fluke-1529", (1.0, 1.4142), (1.0, None)),
        ("microk", (0.56, 0.396), (0.56, 0.396)),
        ("keithley-2000", (0.5, 1.0), (1.0, None)),
    ],
)
def test_each_instrument_is_given_only_its_own_currents(key, wanted, offered):
    setup = Setup(current_mA=wanted[0], second_mA=wanted[1]).fitted_to(Job(), READOUTS[key])
    assert (setup.current_mA, setup.second_mA) == offered


@pytest.mark.parametrize("key", METERS)
@pytest.mark.parametrize(
    ("ohm", "largest_ohm", "range_ohm", "current_mA"),
    [(100, 260, 1000, 1.0), (1000, 1400, 10000, 0.1), (5, 9, 100, 1.0)],
)
def test_a_multimeter_stays_on_the_range_of_the_hottest_point(
    key, ohm, largest_ohm, range_ohm, current_mA, connect
):
    simulator = simulator_of(key, lambda channel, flowing_mA: ohm + flowing_mA / 1000)
    driver = connect(key, simulator)
    measurement = driver.measure(replace(request_for(driver), largest_ohm=largest_ohm))
    assert (simulator.range_ohm, simulator.automatic) == (range_ohm, 0)
    assert (measurement.value, measurement.current_mA) == (
        pytest.approx(ohm + current_mA / 1000, abs=1e-6),
        current_mA,
    )
    assert words(measurement).startswith(f"range {range_ohm} Ω")


@pytest.mark.parametrize("key", METERS)
def test_a_thermal_voltage_is_compensated_by_the_meters_that_can(key, connect):
    simulator = simulator_of(key, lambda *_: 100.0)
    simulator.thermal_emf_V = 5e-6
    driver = connect(key, simulator)
    measurement = driver.measure(request_for(driver))
    can = key in ("keysight-3458", "keysight-34970")
    # 5 µV at 1 mA is 5 mΩ.
    assert (measurement.value, "offset compensation on" in words(measurement)) == (
        100.0 if can else 100.005,
        can,
    )


def test_a_3458a_that_has_lost_its_settings_is_set_up_again(connect):
    simulator = simulator_of("keysight-3458")
    driver = connect("keysight-3458", simulator)
    ohms(driver)
    simulator.obey("PRESET NORM")
    assert fault_of(driver) == "not_taken"
    assert (ohms(driver), simulator.compensated, simulator.cycles) == (108.401, 1, 100)


def test_a_34970a_reads_each_channel_and_refuses_one_that_it_lacks(connect):
    driver = connect("keysight-34970", simulator_of("keysight-34970", lambda channel, current_mA: channel))
    assert [ohms(driver, Request(channel)) for channel in (101, 107, 101)] == [101, 107, 101]
    assert fault_of(driver, Request(201)) == "no_channel"


def test_an_f18_is_read_only_in_balance_at_the_chosen_current_and_bandwidth(connect):
    simulator = simulator_of("asl-f18", lambda channel, current_mA: 25 + current_mA)
    driver = connect("asl-f18", simulator)
    request = Request(current_mA=0.70711, options={"bandwidth": "B2"})
    first = driver.measure(request)
    before_s = simulator.clock.now_s()
    assert (first.value, driver.measure(request).value) == (0.2570711, 0.2570711)
    assert simulator.clock.now_s() - before_s == pytest.approx(1 / 0.02)
    assert (simulator.codes["C"], simulator.codes["B"], "bandwidth 0.02 Hz" in words(first)) == (12, 2, True)
    assert fault_of(driver, Request(current_mA=10.0)) == "no_such_current"
    simulator.locked, simulator.balance = ("balance",), "MAN"
    assert fault_of(driver, request) == "not_balanced"

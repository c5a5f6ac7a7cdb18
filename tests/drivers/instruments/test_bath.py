from itertools import pairwise

import pytest

from drivers.instruments.bath_table import BATHS
from drivers.simulators import baths
from drivers.simulators.baths import SimulatedHartBath
from drivers.simulators.simulator import SimulatedClock
from engine.problems import Problem


@pytest.mark.parametrize("unit", ["C", "F"])
def test_drives_in_either_unit_through_echo_and_unasked_lines_and_goes_back(unit, connect):
    simulator = SimulatedHartBath(SimulatedClock(), 25.0)
    simulator.unit = unit
    bath = connect("hart", simulator)
    bath.allowed_C = (0, 200)
    bath.drive_to(80)
    bath.drive_to(110)
    simulator.clock.sleep(3600)
    assert simulator.set_point_C == pytest.approx(110)
    assert bath.temperature_C() == pytest.approx(110)
    bath.close()
    assert simulator.set_point_C == pytest.approx(25)
    assert not simulator.unknown


@pytest.mark.parametrize(("allowed_C", "set_point_C"), [(None, 20), ((0, 200), 200.5), ((0, 200), -1)])
def test_is_never_driven_beyond_the_range(allowed_C, set_point_C, connect):
    simulator = SimulatedHartBath(SimulatedClock())
    bath = connect("hart", simulator)
    bath.allowed_C = allowed_C
    with pytest.raises(Problem, match="bath_not_allowed"):
        bath.drive_to(set_point_C)
    assert list(simulator.received) == ["*ver"]


def test_is_not_sent_back_to_a_set_point_beyond_the_range(connect):
    simulator = SimulatedHartBath(SimulatedClock(), 280.0)
    bath = connect("hart", simulator)
    bath.allowed_C = (0, 200)
    bath.drive_to(80)
    with pytest.raises(Problem, match="bath_left"):
        bath.close()
    assert simulator.set_point_C == 80


def test_a_set_point_that_the_bath_ignores_is_reported(connect):
    simulator = SimulatedHartBath(SimulatedClock())
    simulator._set = lambda value: None
    bath = connect("hart", simulator)
    bath.allowed_C = (0, 200)
    with pytest.raises(Problem, match="not_taken"):
        bath.drive_to(80)


def test_goes_back_in_the_unit_that_the_bath_shows_by_then(connect):
    simulator = SimulatedHartBath(SimulatedClock(), 150.0)
    simulator.unit = "F"
    bath = connect("hart", simulator)
    bath.allowed_C = (0, 200)
    bath.drive_to(80)
    simulator.unit = "C"
    bath.close()
    assert [line for line in simulator.received if "=" in line] == ["s=176.00", "s=150.00"]


SIMULATORS = {
    "hart": SimulatedHartBath,
    "fluke-scpi": baths.SimulatedFlukeWell,
    "fluke-917x": baths.SimulatedFluke917x,
    "julabo": baths.SimulatedJulabo,
    "lauda": baths.SimulatedLauda,
    "huber": baths.SimulatedHuber,
}


@pytest.fixture
def open_bath(connect):
    def open_bath(key, **state):
        simulator = SIMULATORS[key](SimulatedClock(), 25.0)
        vars(simulator).update({"_awake": True} | state)
        bath = connect(key, simulator, timeout_s=5.0 if simulator._awake else 0.5)
        bath.allowed_C = (-50, 400)
        return bath, simulator

    return open_bath


@pytest.mark.parametrize(
    ("key", "unit"), [*((key, "C") for key in BATHS), ("fluke-scpi", "F"), ("julabo", "F")]
)
def test_every_make_is_started_driven_and_left_as_it_was_found(key, unit, open_bath):
    bath, simulator = open_bath(key, unit=unit)
    was_running = simulator.running
    for t_C in (-38.83, 350.0):
        bath.drive_to(t_C)
        bath.temperature_C()  # so that the commands have arrived before the clock moves
        simulator.clock.sleep(3600)
        assert [bath.temperature_C() for _ in range(3)] == pytest.approx([t_C] * 3, abs=0.011)
    bath.close()
    bath.server.close()
    assert (simulator.set_point_C, list(simulator.unknown)) == (pytest.approx(25), [])
    assert simulator.running == (was_running or key == "lauda")  # which cannot be asked whether it runs


@pytest.mark.parametrize("key", BATHS)
def test_no_make_is_started_on_a_set_point_that_it_did_not_take(key, open_bath):
    bath, simulator = open_bath(key, locked=("set_point_C",), running=False)
    with pytest.raises(Problem, match="not_taken"):
        bath.drive_to(80)
    assert not simulator.running


@pytest.mark.parametrize(
    ("key", "fault", "code"),
    [
        ("fluke-scpi", {"tripped": 1}, "bath_cut_out"),
        ("fluke-scpi", {"running": False}, "bath_stopped"),
        ("julabo", {"remote": False}, "bath_not_remote"),
        ("julabo", {"active_set_point": 1}, "bath_other_set_point"),
        ("lauda", {"status": -1}, "bath_fault"),
        ("huber", {"status": 0x0101}, "bath_fault"),
        ("huber", {"has_sensor": False}, "bath_fault"),
    ],
)
def test_a_baths_own_fault_is_never_taken_for_a_temperature(key, fault, code, open_bath):
    bath, simulator = open_bath(key)
    bath.drive_to(80)
    vars(simulator).update(fault)
    with pytest.raises(Problem, match=code):
        bath.temperature_C()


def test_a_julabo_is_asked_twice_who_it_is_and_given_time_between_commands(open_bath):
    bath, simulator = open_bath("julabo", _awake=False)
    bath.link.settings = BATHS["julabo"].settings
    sent_s = []
    bath.link.traffic = lambda direction, text: direction == "sent" and sent_s.append(simulator.clock.now_s())
    bath.drive_to(55.5)
    assert "OUT_SP_00 55.50" in simulator.received
    assert min(later - earlier for earlier, later in pairwise(sent_s)) >= 0.25


def test_a_huber_is_sent_the_digits_of_its_manual(open_bath):
    bath, simulator = open_bath("huber")
    bath.drive_to(20)
    bath.drive_to(-23.15)
    assert {"{M0007D0", "{M00F6F5"} <= set(simulator.received)

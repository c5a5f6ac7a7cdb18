import pytest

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

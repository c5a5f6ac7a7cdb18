import pytest

from drivers.instruments.ambient import AMBIENT_LOGGERS, Ambient
from drivers.simulators.ambient import SimulatedFluke1620, SimulatedVaisala
from drivers.simulators.simulator import SimulatedClock
from engine.problems import Problem

SIMULATORS = {"fluke-1620": SimulatedFluke1620, "vaisala": SimulatedVaisala}


@pytest.mark.parametrize("key", AMBIENT_LOGGERS)
@pytest.mark.parametrize(("unit", "echo"), [("C", False), ("F", True)])
def test_reads_the_room_in_either_unit_and_refuses_what_is_no_room(key, unit, echo, connect):
    simulator = SIMULATORS[key](SimulatedClock())
    simulator.unit, simulator.echo = unit, echo
    logger = connect(key, simulator)
    assert [logger.read(), logger.read()] == [Ambient(23.0, 45.0)] * 2
    simulator.mean_C = 80.0
    with pytest.raises(Problem, match="not_a_room"):
        logger.read()
    logger.close()
    logger.server.close()
    assert (getattr(simulator, "stamp", "0"), list(simulator.unknown)) == ("0", [])


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("RH= 98.4 %RH T= 31.1 'C", Ambient(31.1, 98.4)),  # the HMT330's manual
        ("Td= 9.5 'C T= 23.2 'C Tdf= 9.5 'C RH= 41.0 %RH", Ambient(23.2, 41.0)),
        ("RH= 41.0 %RH Td= 9.5 'C", None),
        ("RH= ***.* %RH T= ***.* 'C", None),
    ],
)
def test_a_vaisalas_values_are_found_by_their_labels(form, expected, connect):
    simulator = SimulatedVaisala(SimulatedClock())
    logger = connect("vaisala", simulator)
    simulator.form = form
    if expected:
        assert logger.read() == expected
    else:
        with pytest.raises(Problem, match="garbled"):
            logger.read()

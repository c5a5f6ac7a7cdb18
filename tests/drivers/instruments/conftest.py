import itertools
from contextlib import suppress

import pytest

from drivers.instruments.table import BATHS, READOUTS
from drivers.simulators import fluke, isotech, multimeters
from drivers.simulators.loopback import LoopbackServer
from drivers.simulators.simulator import SimulatedClock
from engine.problems import Problem

SIMULATORS = {
    "microk": isotech.SimulatedMicroK,
    "millik": isotech.SimulatedMilliK,
    "fluke-1595": fluke.SimulatedSuperThermometer,
    "fluke-1502": fluke.SimulatedTweener,
    "fluke-1529": fluke.SimulatedChubE4,
    "fluke-1560": fluke.SimulatedBlackStack,
    "keysight-34401": multimeters.Simulated34401,
    "keithley-2000": multimeters.SimulatedKeithley2000,
}


def simulator_of(key, sensor=lambda channel, current_mA: 108.401):
    return SIMULATORS[key](sensor, SimulatedClock())


def rising():
    """A sensor whose every measurement is 1 mΩ above the last, so that a repeat shows."""
    counter = itertools.count()
    return lambda channel, current_mA: 100.5 + next(counter) / 1000


@pytest.fixture
def connect():
    """Serve a simulator on loopback, and open a driver on it. The server is left on `driver.server`."""
    drivers = []

    def connect(instrument, simulator, timeout_s=5.0):
        instrument = (READOUTS | BATHS).get(instrument) if isinstance(instrument, str) else instrument
        server = LoopbackServer(simulator)
        driver = instrument.at(server.address, instrument.line.changed(timeout_s=timeout_s), simulator.clock)
        driver.server = server
        drivers.append(driver)
        driver.open()
        return driver

    yield connect
    for driver in drivers:
        with suppress(Problem):
            driver.link.close()
        driver.server.close()

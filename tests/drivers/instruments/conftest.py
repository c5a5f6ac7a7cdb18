import itertools
from contextlib import suppress

import pytest

from drivers.instruments.ambient import AMBIENT_LOGGERS
from drivers.instruments.bath_table import BATHS
from drivers.instruments.table import READOUTS
from drivers.simulators import asl, fluke, isotech, multimeters
from drivers.simulators.loopback import LoopbackServer
from drivers.simulators.simulator import SimulatedClock
from engine.problems import Problem
from tests.drivers.instruments.adapter import SimulatedPrologix, gpib_address

SIMULATORS = {
    "microk": isotech.SimulatedMicroK,
    "millik": isotech.SimulatedMilliK,
    "fluke-1595": fluke.SimulatedSuperThermometer,
    "fluke-1502": fluke.SimulatedTweener,
    "fluke-1504": fluke.SimulatedThermistorTweener,
    "fluke-1529": fluke.SimulatedChubE4,
    "fluke-1560": fluke.SimulatedBlackStack,
    "keysight-34401": multimeters.Simulated34401,
    "keysight-3458": multimeters.Simulated3458,
    "keysight-34970": multimeters.Simulated34970,
    "asl-f18": asl.SimulatedF18,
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
        instrument = (
            (READOUTS | BATHS | AMBIENT_LOGGERS).get(instrument)
            if isinstance(instrument, str)
            else instrument
        )
        if isinstance(simulator, asl.SimulatedF18 | multimeters.Simulated3458):  # they have only GPIB
            server = SimulatedPrologix({22: simulator}, simulator.clock).serve()
            address = gpib_address(server, 22)
        else:
            server = LoopbackServer(simulator)
            address = server.address
        driver = instrument.at(address, instrument.settings.changed(timeout_s=timeout_s), simulator.clock)
        driver.server = server
        drivers.append(driver)
        driver.open()
        return driver

    yield connect
    for driver in drivers:
        with suppress(Problem):
            driver.link.close()
        driver.server.close()

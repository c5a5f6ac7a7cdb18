"""VISA, the Prologix adapter and the serial handshake, against stand-ins on this computer."""

import sys
from types import SimpleNamespace

import pytest
import serial
from pyvisa import highlevel
from pyvisa.constants import StatusCode

from drivers.acquisition.setup import Setup
from drivers.instruments import prologix
from drivers.instruments.bath_table import BATHS
from drivers.instruments.ports import SerialSettings
from drivers.instruments.table import READOUTS
from drivers.simulators.baths import SimulatedHartBath
from drivers.simulators.loopback import LoopbackServer, split_lines
from engine.job import Job
from engine.problems import Problem
from tests.drivers.instruments.adapter import SimulatedPrologix, gpib_address
from tests.drivers.instruments.conftest import simulator_of
from tests.drivers.instruments.test_readouts import fault_of, ohms, settings_of

ON_GPIB = [
    "microk",
    "asl-f18",
    "fluke-1529",
    "keysight-34401",
    "keysight-3458",
    "keysight-34970",
    "keithley-2000",
]


class SimulatedVisa(highlevel.VisaLibraryBase):
    """A VISA library under pyvisa's own resource classes. It cannot list resources, and has no network."""

    bus = None

    @staticmethod
    def get_library_paths():
        return ("simulated",)

    def open_default_resource_manager(self):
        return 1, StatusCode.success

    def open(self, session, name, *options):
        return name, self.handle_return_value(
            session, StatusCode.success if name == self.bus.name else StatusCode.error_resource_not_found
        )

    def write(self, session, data):
        assert data.endswith(b"\n")
        if self.bus.plugged_in:
            self.bus.reply = "".join(map(self.bus.simulator.answer, split_lines(data)[0])).rstrip().encode()
        status = StatusCode.success if self.bus.plugged_in else StatusCode.error_no_listeners
        return len(data), self.handle_return_value(session, status)

    def read(self, session, count):
        reply, self.bus.reply = self.bus.reply, b""
        self.bus.empty_reads += not reply
        return reply, self.handle_return_value(
            session, StatusCode.success if reply else StatusCode.error_timeout
        )

    def clear(self, session):
        self.bus.clears += 1
        return StatusCode.success

    def accept(self, *arguments):
        return StatusCode.success

    close = set_attribute = disable_event = discard_events = accept


@pytest.fixture
def visa(monkeypatch):
    bus = SimpleNamespace(name="GPIB0::22::INSTR", reply=b"", empty_reads=0, clears=0, plugged_in=True)
    monkeypatch.setattr(SimulatedVisa, "bus", bus)
    monkeypatch.setitem(sys.modules, "pyvisa_simulated", SimpleNamespace(WRAPPER_CLASS=SimulatedVisa))
    monkeypatch.setenv("PYVISA_LIBRARY", "@simulated")

    def open_driver(key, address=bus.name, timeout_s=5.0):
        bus.simulator = simulator_of(key)
        bus.simulator.on_bus = True
        settings = READOUTS[key].settings.changed(timeout_s=timeout_s)
        driver = READOUTS[key].at(address, settings, bus.simulator.clock)
        driver.open()
        return driver

    bus.open_driver = open_driver
    return bus


@pytest.mark.parametrize("key", ON_GPIB)
def test_any_driver_reads_through_visa_and_never_asks_for_a_reply_that_is_not_due(key, visa):
    driver = visa.open_driver(key)
    assert ohms(driver) == pytest.approx(108.401, abs=1e-9)
    driver.close()
    assert settings_of(visa.simulator) == settings_of(simulator_of(key))
    assert (list(visa.simulator.unknown), visa.empty_reads) == ([], 0)


def test_visas_faults_are_plain_problems_and_the_next_reading_is_right(visa):
    with pytest.raises(Problem, match="cannot_open_visa"):
        visa.open_driver("microk", "GPIB0::9::INSTR")
    driver = visa.open_driver("microk", timeout_s=0.05)
    answer, visa.clears = visa.simulator.answer, 0
    visa.simulator.answer = lambda line: "" if line.startswith("MEAS") else answer(line)
    assert (fault_of(driver), visa.clears > 0) == ("timeout", True)
    visa.simulator.answer, visa.plugged_in = answer, False
    assert fault_of(driver) == "disconnected"
    visa.plugged_in, driver.link.settings = True, READOUTS["microk"].settings
    driver.open()
    assert ohms(driver) == pytest.approx(108.401, abs=1e-9)


def test_a_visa_socket_address_takes_replies_that_end_in_a_carriage_return():
    with LoopbackServer(simulator_of("microk")) as server:
        driver = READOUTS["microk"].at(f"TCPIP0::127.0.0.1::{server.address.rpartition(':')[2]}::SOCKET")
        driver.open()
        assert ohms(driver) == pytest.approx(108.401, abs=1e-9)
        driver.close()


@pytest.fixture
def adapter():
    """A 34401A and a bath on one adapter, which serves one connection as the real one does."""
    meter = simulator_of("keysight-34401")
    bath = SimulatedHartBath(meter.clock)
    bath.echo = False
    adapter = SimulatedPrologix({22: meter, 5: bath}, meter.clock)
    with adapter.serve() as adapter.server:
        adapter.meter = READOUTS["keysight-34401"].at(gpib_address(adapter.server, 22), clock=meter.clock)
        adapter.bath = BATHS["hart"].at(gpib_address(adapter.server, 5), clock=meter.clock)
        adapter.meter.open()
        adapter.bath.open()
        yield adapter
        adapter.meter.link.close()
        adapter.bath.link.close()


def test_two_instruments_share_one_prologix_adapter_without_wearing_its_memory(adapter):
    before = settings_of(simulator_of("keysight-34401"))
    assert [(ohms(adapter.meter), adapter.bath.temperature_C()) for _ in range(2)] == [(108.401, 23.0)] * 2
    adapter.meter.close()
    assert adapter.bath.temperature_C() == 23.0
    assert settings_of(adapter.instruments[22]) == before
    assert "FRES:RANG +1.00000000E+03" in adapter.instruments[22].received  # an unescaped + would be dropped
    assert (adapter.saved, list(adapter.unknown), list(adapter.instruments[22].unknown)) == (0, [], [])


def test_a_reading_slower_than_the_adapters_time_out_is_asked_for_again(adapter, monkeypatch):
    monkeypatch.setattr(prologix, "_ASK_AGAIN_S", 0.1)
    adapter.slow_reads = 2
    assert (ohms(adapter.meter), adapter.slow_reads) == (108.401, 0)


def test_both_instruments_come_back_after_the_adapter_was_pulled_and_reset(adapter):
    adapter.server.plugged_in = False
    assert fault_of(adapter.meter) == "disconnected"
    adapter.settings.update(mode=0, auto=1, addr=0)
    adapter.server.plugged_in = True
    adapter.meter.open()
    with pytest.raises(Problem, match="disconnected"):
        adapter.bath.temperature_C()
    adapter.bath.open()
    assert (ohms(adapter.meter), adapter.bath.temperature_C()) == (108.401, 23.0)


@pytest.mark.parametrize(
    "address", ["prologix://COM3", "prologix://COM3/31", "prologix://spy://x?file=out/4"]
)
def test_a_prologix_address_needs_a_port_and_a_gpib_address(address):
    with pytest.raises(Problem, match="bad_address"):
        READOUTS["microk"].at(address).open()


class Rs232With34401:
    """By its manual, it is mute unless the computer's DTR is true, and takes ten characters once busy."""

    def __init__(self, dsrdtr, **settings):
        self.dtr = not dsrdtr  # on POSIX, pyserial leaves the line alone if it is asked for the handshake
        self.meter, self.wired, self.overrun = simulator_of("keysight-34401"), True, False
        self._in, self._out, self._busy_polls, self._since_busy = b"", b"", 0, 0

    @property
    def dsr(self):
        self._busy_polls = max(self._busy_polls - 1, 0)
        self._since_busy *= bool(self._busy_polls)
        return self.wired and not self._busy_polls

    def write(self, data):
        self._busy_polls, self._since_busy = 2, self._since_busy + len(data)
        self.overrun |= self._since_busy > 10
        lines, self._in = split_lines(self._in + data)
        self._out += "".join(map(self.meter.answer, lines)).encode() * self.dtr

    @property
    def in_waiting(self):
        return len(self._out)

    def read(self, count):
        data, self._out = self._out[:count], self._out[count:]
        return data

    def flush(self):
        pass

    close = flush


def test_a_34401a_gets_its_handshake_on_every_system(monkeypatch):
    ports = []
    monkeypatch.setattr(
        serial, "serial_for_url", lambda url, **keys: ports.append(Rs232With34401(**keys)) or ports[0]
    )
    instrument = READOUTS["keysight-34401"]
    driver = instrument.at("COM3", instrument.settings.changed(timeout_s=0.2))
    driver.open()
    assert (ohms(driver), ports[0].overrun) == (108.401, False)
    ports[0].wired = False
    assert fault_of(driver) == "no_handshake"


@pytest.mark.parametrize(("baud", "flow"), [(9600, "dsrdtr"), (1200, "none")])
def test_a_34401a_that_was_set_up_without_the_handshake_gets_it_above_1200_baud(baud, flow):
    setup = Setup(line=SerialSettings(baud=baud, flow="none"))
    assert setup.fitted_to(Job(), READOUTS["keysight-34401"]).line.flow == flow

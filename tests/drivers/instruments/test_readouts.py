"""Every readout, through pyserial, against a simulator that knows only the documented commands."""

import copy
import os
import select
import threading
from dataclasses import replace

import pytest

from drivers.instruments.driver import Request
from drivers.instruments.table import READOUTS
from drivers.simulators.loopback import split_lines
from drivers.simulators.multimeters import Simulated3458, Simulated34970
from drivers.simulators.selftest import read_simulated_microk
from engine.problems import Problem
from tests.drivers.instruments.conftest import SIMULATORS, rising, simulator_of

REQUEST = Request(channel=1, current_mA=1.0, largest_ohm=110, reference=204)
every_readout = pytest.mark.parametrize("key", READOUTS)


def request_for(driver):
    return replace(REQUEST, channel=101) if "34970A" in driver.name else REQUEST


def ohms(driver, request=None):
    measurement = driver.measure(request or request_for(driver))
    return measurement.value * (100 if measurement.unit == "ratio" else 1)


def fault_of(driver, request=None):
    with pytest.raises(Problem) as caught:
        driver.measure(request or request_for(driver))
    return caught.value.code.removeprefix("instruments.")


def settings_of(simulator):
    """Those that its driver must restore. The manual names the few that it cannot."""
    names = {"mode", "current", "wires", "types", "unit", "stamp", "conversions", "current_mA", "scan_list"}
    names |= {"filter_s", "filter_state", "filter_count", "trigger_arm", "cycles", "compensated"}
    if isinstance(simulator, Simulated34970):
        names -= {"cycles", "compensated"}
    elif not isinstance(simulator, Simulated3458):
        names |= {"function", "automatic", "range_ohm"}
    return copy.deepcopy({name: getattr(simulator, name, None) for name in names})


def spoil(simulator, how):
    """Change each reply that holds the reading, until the returned function is called."""
    answer = simulator.answer

    def spoiled(line):
        reply = answer(line)
        return how(reply) if "8.401" in reply or "08401" in reply else reply

    simulator.answer = spoiled
    return lambda: setattr(simulator, "answer", answer)


def test_each_readout_has_a_simulator():
    assert SIMULATORS.keys() == READOUTS.keys()


@every_readout
def test_reads_with_confirmed_commands_alone_and_restores_the_settings(key, connect):
    simulator = simulator_of(key)
    if key == "millik":
        simulator.current, simulator.wires = "ROOT2", "3"
    before = settings_of(simulator)
    driver = connect(key, simulator)
    assert ohms(driver) == pytest.approx(108.401, abs=1e-9)
    assert (settings_of(simulator) == before) == (key == "microk")
    driver.close()
    driver.server.close()
    assert settings_of(simulator) == before
    assert not simulator.unknown


@every_readout
def test_a_value_is_never_counted_twice(key, connect):
    driver = connect(key, simulator_of(key, rising()))
    values = [ohms(driver) for _ in range(4)]
    assert values == sorted(set(values))


@every_readout
def test_faults_never_become_numbers_and_the_next_reading_is_right(key, connect):
    simulator = simulator_of(key)
    driver = connect(key, simulator)
    ohms(driver)
    patient = driver.link.settings
    for how, expected in [
        (lambda reply: "", "timeout"),
        (lambda reply: reply.replace("4", "\xb4"), "garbled"),
        (lambda reply: reply.replace(".", ""), "garbled" if key != "fluke-1595" else "overload"),
        (lambda reply: reply[: reply.index("401")], "garbled"),
        (lambda reply: "nan\r", "garbled"),
        (lambda reply: "9" * 2000 + "\r", "garbled"),
    ]:
        mend = spoil(simulator, how)
        driver.link.settings = patient.changed(timeout_s=0.15)
        assert fault_of(driver) in (expected, "timeout")
        mend()
        driver.link.settings = patient
        assert ohms(driver) == pytest.approx(108.401, abs=1e-9)


@every_readout
@pytest.mark.parametrize("resistance_ohm", [9.9e37, -0.002])
def test_an_open_or_reversed_probe_is_an_overload(key, resistance_ohm, connect):
    assert fault_of(connect(key, simulator_of(key, lambda *_: resistance_ohm))) == "overload"


@every_readout
def test_after_a_pulled_cable_it_resumes_and_still_restores_the_first_settings(key, connect):
    simulator = simulator_of(key)
    before = settings_of(simulator)
    driver = connect(key, simulator)
    ohms(driver)
    driver.server.plugged_in = False
    assert fault_of(driver) == "disconnected"
    driver.server.plugged_in = True
    driver.open()
    assert ohms(driver) == pytest.approx(108.401, abs=1e-9)
    driver.close()
    driver.server.close()
    assert settings_of(simulator) == before


def test_settings_that_could_not_be_restored_are_reported(connect):
    driver = connect("fluke-1502", simulator_of("fluke-1502"))
    ohms(driver)
    driver.server.plugged_in = False
    with pytest.raises(Problem) as caught:
        driver.close()
    assert (caught.value.code, caught.value.message.values["commands"]) == (
        "instruments.not_restored",
        ["FI=4", "U=C"],
    )


def test_a_late_reply_is_not_taken_for_the_next_channel(connect):
    simulator = simulator_of("microk", lambda channel, current_mA: 25.0 * channel)
    driver = connect("microk", simulator)
    answer, held = simulator.answer, []
    simulator.answer = lambda line: answer(line) if line == "*IDN?" else held.append(answer(line)) or ""
    patient, driver.link.settings = driver.link.settings, driver.link.settings.changed(timeout_s=0.2)
    while not held:
        assert fault_of(driver) in ("timeout", "garbled")
    simulator.answer = lambda line: "".join(held.pop() for _ in held[:]) + answer(line)
    driver.link.settings = patient
    assert ohms(driver, Request(channel=3, reference=204)) == 75.0


@pytest.mark.parametrize("key", ["fluke-1595", "fluke-1529"])
def test_a_readout_that_has_stopped_measuring_is_stale(key, connect):
    simulator = simulator_of(key)
    driver = connect(key, simulator)
    ohms(driver)
    simulator.measuring = False
    assert fault_of(driver) == "stale"


def test_microk_sends_and_takes_the_recorded_bytes(connect):
    simulator = simulator_of("microk")
    driver = connect("microk", simulator)
    replies = {"*IDN?": simulator.identity + "\r", "MEAS:RAT2:REF1? 100,0.56": "2.5040680462E-001\r"}
    simulator.answer = replies.__getitem__
    assert driver.measure(Request(2, 0.56, 100, reference=1)).value == 0.25040680462
    replies["MEAS:RAT1:REF204? 110,1"] = "2.504680462E-001\r"
    assert fault_of(driver) == "garbled"


def test_millik_reports_the_current_that_it_used_and_minds_its_range(connect):
    simulator = simulator_of("millik", lambda channel, current_mA: 100 * current_mA)
    simulator.root2_mA = 1.428
    driver = connect("millik", simulator)
    assert driver.measure(Request(10, 1.4142, 200)).current_mA == 1.428
    assert fault_of(driver, Request(10, 1.4142, 110)) == "overload"
    assert fault_of(driver, Request(10, 0.5, 110)) == "not_taken"


def test_1595_keeps_a_ratio_and_refuses_a_questionable_or_absent_reading(connect):
    simulator = simulator_of("fluke-1595")
    simulator.types["1"] = "RAT"
    driver = connect("fluke-1595", simulator)
    measurement = driver.measure(REQUEST)
    assert (measurement.value, measurement.unit) == (1.08401, "ratio")
    simulator.status = 16
    assert fault_of(driver) == "questionable"
    driver.link.settings = driver.link.settings.changed(timeout_s=0.2)
    assert fault_of(driver, Request(channel=7)) == "timeout"


def test_1529_converts_kilohms_and_refuses_degrees(connect):
    simulator = simulator_of("fluke-1529")
    driver = connect("fluke-1529", simulator)
    simulator.unit = "KO"
    assert ohms(driver) == 108.401
    simulator.unit = "C"
    assert fault_of(driver) == "not_resistance"


@pytest.mark.parametrize(
    ("key", "setting", "value"),
    [
        ("fluke-1502", "unit", "C"),
        ("keithley-2000", "function", "VOLT:DC"),
        ("fluke-1560", "conversions", {"1": "I90"}),
    ],
)
def test_a_change_at_the_front_panel_is_not_read_as_ohms(key, setting, value, connect):
    simulator = simulator_of(key)
    driver = connect(key, simulator)
    ohms(driver)
    setattr(simulator, setting, dict(value) if isinstance(value, dict) else value)
    assert fault_of(driver) == "not_resistance"
    assert ohms(driver) == 108.401


def test_keithley_may_send_its_unit_and_channel(connect):
    simulator = simulator_of("keithley-2000")
    simulator.elements = "OHM4W,0INTCHAN"
    assert ohms(connect("keithley-2000", simulator)) == 108.401


@pytest.mark.parametrize(("key", "really"), [("microk", "millik"), ("fluke-1529", "fluke-1560")])
def test_another_make_is_refused(key, really, connect):
    with pytest.raises(Problem, match="wrong_instrument"):
        connect(key, simulator_of(really))


def test_a_run_does_not_resume_on_another_bridge(connect):
    simulator = simulator_of("microk")
    driver = connect("microk", simulator)
    simulator.identity = "Isothermal Technology,microK,another,1"
    with pytest.raises(Problem, match="other_instrument"):
        driver.open()


@pytest.mark.parametrize("address", ["", "spy://x?file=out", "loop://", "socket://127.0.0.1", "socket://:1"])
def test_only_ports_and_socket_addresses_are_opened(address):
    with pytest.raises(Problem, match="bad_address"):
        READOUTS["microk"].at(address).open()


def test_a_missing_port_is_a_plain_problem(tmp_path):
    with pytest.raises(Problem, match="cannot_open"):
        READOUTS["microk"].at(str(tmp_path / "no-such-port")).open()


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="this system has no pseudo-terminals")
def test_microk_on_a_serial_port_until_its_adapter_is_pulled():
    simulator, (far, near), pulled = simulator_of("microk"), os.openpty(), threading.Event()

    def serve():
        pending = b""
        while not pulled.is_set():
            if select.select([far], [], [], 0.02)[0]:
                lines, pending = split_lines(pending + os.read(far, 100))
                os.write(far, "".join(map(simulator.answer, lines)).encode())
        os.close(far)

    thread = threading.Thread(target=serve)
    thread.start()
    driver = READOUTS["microk"].at(os.ttyname(near))
    try:
        driver.open()
        assert ohms(driver) == pytest.approx(108.401, abs=1e-9)
    finally:
        pulled.set()
        thread.join()
        os.close(near)
    assert fault_of(driver) == "disconnected"


def test_the_self_test_reads_what_was_sent():
    loopback = read_simulated_microk()
    assert loopback.read_ratio == loopback.sent_ratio == 0.25040680462

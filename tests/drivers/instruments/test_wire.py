"""Replies that are doubled, late or spoilt, from scripts of documented bytes rather than the simulators."""

import os
from contextlib import suppress
from types import SimpleNamespace

import pytest

from drivers.instruments.described import Description
from drivers.instruments.driver import Request
from drivers.instruments.link import Link
from drivers.instruments.ports import SerialSettings
from drivers.simulators.simulator import SimulatedClock
from engine.problems import Problem

# The replies recorded from a microK, and the identities that a milliK and a 1502A are known to give.
RATIOS = {"1": "2.5040680462E-001\r", "2": "2.3364160073E-001\r"}
MILLIK = "Isothermal Technology,milliK,21-P2460,4.0.0\r"
SCANNER = "Isothermal Technology,millisKanner,21-P2593,2.01\r"
TWEENER = "HART,1502A,6A1202,1.10\r\n"


def script(answer):
    return SimpleNamespace(answer=answer, clock=SimulatedClock())


def described(**keys):
    return Description.parse({"name": "Readout"} | keys).instrument()


def test_a_reply_that_comes_twice_does_not_shift_the_channels(connect):
    waiting = []

    def answer(line):
        # The copy, and whatever queues behind it, is still on its way when the next command goes out.
        if line == "*IDN?":
            sent, waiting[:] = "".join(waiting), []
            return sent + "Isothermal Technology,microK\r"
        waiting.extend([RATIOS[line[8]]] * (1 if waiting else 2))
        return waiting.pop(0)

    driver = connect("microk", script(answer))
    ratios = [driver.measure(Request(channel, reference=204)).value for channel in (1, 2, 1)]
    assert ratios == [0.25040680462, 0.23364160073, 0.25040680462]


def test_a_late_identity_does_not_let_a_late_reading_through(connect):
    identity, waiting = "Isothermal Technology,microK\r", []
    bridge = script(lambda line: identity)
    driver = connect("microk", bridge)

    def answer(line):
        # It answers in order, but falls one identity behind, and stalls on channel 1.
        waiting.append(identity if line == "*IDN?" else RATIOS[line[8]])
        if len(waiting) == 1 or line.startswith("MEAS:RAT1"):
            return ""
        count = waiting.index(identity) + 1 if line == "*IDN?" else len(waiting)
        return "".join(waiting.pop(0) for _ in range(count))

    def ratio(channel):
        with suppress(Problem):
            return driver.measure(Request(channel, reference=204)).value
        return None

    bridge.answer = answer
    driver.link.settings = driver.link.settings.changed(timeout_s=0.1)
    assert [ratio(1), ratio(1)] == [None, None]
    driver.link.settings = driver.link.settings.changed(timeout_s=5)
    assert ratio(2) == 0.23364160073


def test_a_bridge_swapped_between_two_readings_is_not_read_under_the_first_ones_name(connect):
    bridge = script(lambda line: "Isothermal Technology,microK,1\r")
    driver = connect("microk", bridge)
    bridge.answer = lambda line: "Isothermal Technology,microK,2\r" if line == "*IDN?" else RATIOS["1"]
    driver.link.settings = driver.link.settings.changed(timeout_s=0.1)
    with pytest.raises(Problem):
        driver.measure(Request(reference=204))


def test_a_second_copy_of_the_identity_is_not_a_reading(connect):
    readout = script(lambda line: TWEENER + ("" if line == "*IDN?" else "t:  108.401 O\r\n"))
    assert connect(described(read="T", reply="*{value}*"), readout).measure(Request()).value == 108.401


def test_with_no_identity_a_late_reply_is_waited_out_after_reconnecting_too(connect):
    readout = script(lambda line: "")
    driver = connect(described(identify=""), readout, timeout_s=0.05)
    with pytest.raises(Problem, match="timeout"):
        driver.measure(Request())
    driver.open()
    steps = []
    driver.link.lines_within = lambda duration_s: steps.append("waited")
    driver.link.traffic = lambda direction, text: steps.append(text)
    with pytest.raises(Problem, match="timeout"):
        driver.measure(Request())
    assert steps == ["waited", "READ?"]


@pytest.mark.parametrize(
    ("scanners", "present", "absent"), [(0, 2, 10), (1, 17, 2), (1, 10, 20), (2, 27, 30)]
)
def test_millik_is_not_asked_for_a_channel_that_it_would_ignore(scanners, present, absent, connect):
    replies = {
        "*IDN?": MILLIK,
        "mill:list?": SCANNER * scanners + MILLIK,
        "SENS:CURR?": "0.001\r",
        "SENS:RES:WIR?": "4\r",
        "READ?": "108.4016\r",
    }
    driver = connect("millik", script(lambda line: replies.get(line.split(";")[-1], "")))
    assert driver.measure(Request(present)).value == 108.4016
    with pytest.raises(Problem, match="no_channel"):
        driver.measure(Request(absent))


def test_a_described_instrument_that_was_off_for_a_moment_is_set_up_again(connect):
    state = {"on": True, "ohms": False}

    def answer(line):
        state["ohms"] |= state["on"] and line == "U=O"
        replies = {"*IDN?": TWEENER, "FETC?": "108.401\r\n" if state["ohms"] else "21.560\r\n"}
        return replies.get(line, "") if state["on"] else ""

    driver = connect(described(start=["U=O"], read="FETC?"), script(answer))
    assert driver.measure(Request()).value == 108.401
    state.update(on=False, ohms=False)
    patient, driver.link.settings = driver.link.settings, driver.link.settings.changed(timeout_s=0.1)
    with pytest.raises(Problem, match="timeout"):
        driver.measure(Request())
    state["on"], driver.link.settings = True, patient
    assert driver.measure(Request()).value == 108.401


def test_a_value_begun_on_the_last_channel_is_not_taken_for_the_one_just_selected(connect):
    selected = []

    def hear(direction, text):
        # Timed where it is sent, since the simulated clock does not wait for the wire.
        if text.startswith("CH"):
            selected.append((readout.clock.now_s(), text[2]))

    def answer(line):
        if line != "FETC?":
            return TWEENER if line == "*IDN?" else ""
        # Each value is shown at the end of the two seconds that it took.
        cycle = int(readout.clock.now_s() / 2)
        channel = next((each for since_s, each in reversed(selected) if since_s <= 2 * (cycle - 1)), "9")
        return f"10{channel}.{cycle:03}\r\n"

    readout = script(answer)
    driver = connect(described(select=["CH{channel}"], read="FETC?", channels=2, renewed_s=2), readout)
    driver.link.traffic = hear
    readout.clock.sleep(0.5)
    assert [int(driver.measure(Request(channel)).value) for channel in (1, 2, 1)] == [101, 102, 101]


@pytest.mark.parametrize(
    ("reply", "expected"),
    [
        ("t: 1\xb08.401 O", None),
        ("t: 108.4\xb01 O", None),
        ("t: 108\xae401 O, 23.5 C", None),
        ("21.12.2026 108.401 O", 108.401),
        ("108.401\xea,1", 108.401),
    ],
)
def test_a_wildcard_does_not_swallow_part_of_the_number(reply, expected, connect):
    readout = script(lambda line: TWEENER if line == "*IDN?" else reply + "\r\n")
    driver = connect(described(reply="*{value}*"), readout)
    if expected is None:
        with pytest.raises(Problem, match="garbled"):
            driver.measure(Request())
    else:
        assert driver.measure(Request()).value == expected


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="this system has no pseudo-terminals")
def test_settings_that_the_port_refuses_are_a_plain_problem(monkeypatch):
    import termios

    def refuse(*arguments):
        raise termios.error(22, "Invalid argument")

    monkeypatch.setattr(termios, "tcsetattr", refuse)
    far, near = os.openpty()
    try:
        with pytest.raises(Problem, match="cannot_open"):
            Link(os.ttyname(near), SerialSettings(data_bits=7, parity="E")).open()
    finally:
        os.close(far)
        os.close(near)

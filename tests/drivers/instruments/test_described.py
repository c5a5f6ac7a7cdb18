import pytest

from drivers.instruments.described import Description
from drivers.instruments.driver import Request
from drivers.instruments.guard import check_harmless
from engine.problems import Problem
from tests.drivers.instruments.conftest import rising, simulator_of

HARMFUL = [
    "CAL:REF203 25.01234",
    "CAL:REF203",
    "cal:offs1 0.1",
    "CALibrate:GAIN 1",
    "CAL?",
    "READ?;:CAL:SEC:STAT OFF",
    "MEM:LOG:CLE",
    "LOG:DEM:DEL 1",
    'INP:RS:PAR "R25",RES,25.001',
    "CALC1:CONV:PAR:VAL A,1e-4",
    "*C1=100.001",
    "r=100.578",
    "AL = 0.00385",
    "*SAV 1",
    "alp=0.0038433",
    "a l = 0.0038433",
    "* c0=0",
    "del=1.45",
    "cutout=500",
    "sact=st & *c0=0",
    "rr(1)=10.0001",
    "SOUR:SENS:CAL:PAR1 0.012",
    ":source:sense:calibrate:parameter2 0",
    "SOUR : SENS : CAL : PAR1 0.012",
    "SOUR:SENS:CAL:PAR1?;PAR1 0.012",
    "SOUR:SENS:CAL:PAR1?;*CLS;PAR2 0",
    "SOUR:CAL:TEMP1 100",
    "SOUR:PROT 700",
    "SOUR:PROT:TRIP?;CLE",
    "SOUR:LCON:PBAN 5",
    "SYST:PASS:CEN 1234",
    "ACAL",
    "acal dcv",
    "NPLC 10;ACAL ALL",
    "SYST:ACAL?",
    "CAL:ADC?",
    "*CAL?",
    "CAL 10",
    "CAL,0",
    "SCAL 1E5",
    'CALSTR "x"',
    "SECURE 3458,0",
    "CAL1:PAR:OFFS1 0.1",
    "OUT_PAR_06 1.5",
]


def described(**keys):
    return Description.parse({"name": "Readout"} | keys).instrument()


@pytest.mark.parametrize("command", HARMFUL)
def test_a_harmful_command_cannot_be_described(command):
    with pytest.raises(Problem, match="harmful"):
        described(start=[command])


def test_the_console_cannot_send_one_either(connect):
    simulator = simulator_of("microk")
    link = connect("microk", simulator).link
    for command in [*HARMFUL, "READ?\rCAL:OFFS1 1"]:
        with pytest.raises(Problem):
            link.send(command)
    link.synchronise()
    assert set(simulator.received) == {"*IDN?"}


@pytest.mark.parametrize(
    "command",
    [
        *(
            "CAL:VAL?",
            "CALC1:TYPE RES",
            "s=80",
            "CU=1",
            "C3",
            "FI=0",
            "SOUR:SENS:DAT? TEMP",
            "SOUR:PROT:TRIP?",
        ),
        *("SOUR:SENS:CAL:PAR1?", "CAL:VAL?;:READ?", "READ:SCAL? 1", "CALC:SCAL:STAT OFF", "MILLIK:LOCAL"),
    ],
)
def test_queries_and_ordinary_settings_pass_the_guard(command):
    assert check_harmless(command) is None


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"name": " "}, "no_name"),
        ({"reply": "t: O"}, "bad_reply_form"),
        ({"read": "READ{chanel}?"}, "bad_field"),
        ({"channels": 2}, "channel_not_sent"),
        ({"read": "Ω?"}, "not_plain"),
    ],
)
def test_a_description_that_cannot_work_is_refused(keys, code):
    with pytest.raises(Problem, match=code):
        described(**keys)


def test_a_1502_can_be_described_with_its_start_its_finish_and_its_pace(connect):
    simulator = simulator_of("fluke-1502", rising())
    simulator.filter_s = 0
    driver = connect(
        described(start=["U=O"], read="T", reply="t: {value} O", finish=["U=C"], renewed_s=2), simulator
    )
    assert [driver.measure(Request()).value for _ in range(3)] == [100.501, 100.502, 100.503]
    driver.close()
    driver.server.close()
    assert simulator.unit == "C"


def test_channel_and_current_are_filled_in(connect):
    instrument = described(read="MEAS:RAT{channel}:REF204? 125,{current}", unit="ratio", channels=3)
    driver = connect(
        instrument, simulator_of("microk", lambda channel, current_mA: 10 * channel + current_mA)
    )
    assert instrument.current == "any"
    assert driver.measure(Request(channel=3, current_mA=0.5)).value == 0.305


@pytest.mark.parametrize(
    ("keys", "reply", "expected"),
    [
        ({"reply": "*,{channel},{value},KO*", "unit": "kilohm"}, "1,1,0.1000291,KO,14,5", 100.0291),
        ({"reply": "*{value}*", "decimal_sign": ","}, "R = 25,5012 Ohm", 25.5012),
        ({"reply": "*{value}*"}, "R +2.55012E+01 Ohm", 25.5012),
        ({"reply": "{value}B"}, "0.2504068B", 0.2504068),
        ({"reply": "{value}B"}, "0.2504068H", "garbled"),
        ({"reply": "*{value}*"}, "25,5012", "garbled"),
        ({"reply": "*{value}*", "decimal_sign": ","}, "R = 1.385,055 Ohm", "garbled"),
        ({"reply": "*{value}*"}, "2.55012E+", "garbled"),
        ({"reply": "*{value}*"}, "-25.5012", "overload"),
        ({"reply": "*,{channel},{value},O"}, "1,2,100.0291,O", "garbled"),
        ({}, "+9.90000000E+37", "overload"),
    ],
)
def test_the_reply_form_gives_the_whole_number_or_none(keys, reply, expected, connect):
    simulator = simulator_of("microk")
    driver = connect(described(**keys), simulator)
    simulator.answer = lambda line: (simulator.identity if line == "*IDN?" else reply) + "\r\n"
    if isinstance(expected, str):
        with pytest.raises(Problem, match=expected):
            driver.measure(Request())
    else:
        assert driver.measure(Request()).value == expected


def test_of_unasked_readings_the_one_that_may_be_cut_is_passed_over(connect):
    simulator = simulator_of("microk")
    driver = connect(described(identify="", read=""), simulator)
    simulator.answer = lambda line: "5.5012\r25.5013\r"
    nudges = iter(["go"])
    driver.link.checkpoint = lambda: [driver.link.send(nudge) for nudge in nudges]
    assert driver.measure(Request()).value == 25.5013

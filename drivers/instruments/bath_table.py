"""The baths, dry-wells and circulators that can be driven. To add one, enter a row and a simulator."""

from dataclasses import replace
from functools import partial

from drivers.instruments.bath import Bath, BathCommands, Query
from drivers.instruments.driver import DECIMAL, Instrument
from drivers.instruments.ports import SerialSettings
from engine.problems import Problem

_HART_VALUE = rf" *(?P<value>{DECIMAL}) *(?P<unit>[CFcf])"
_HART = BathCommands(
    identify="*ver",
    identity_is_like=r"(?i)^(?!t:).*[a-z]{3}",
    temperature=Query("t", f"t:{_HART_VALUE}", start="t:"),
    set_point=Query("s", f"set:{_HART_VALUE}", start="set:"),
    write_set_point="s={:.2f}".format,
)
_FLUKE = BathCommands(
    identify="*IDN?",
    temperature=Query("SOUR:SENS:DATA?"),
    set_point=Query("SOUR:SPO?"),
    write_set_point="SOUR:SPO {:.2f}".format,
    unit=Query("UNIT:TEMP?", "C|(?P<fahrenheit>F)"),
    is_running=Query("OUTP:STAT?", "(?P<value>[01])"),
    start="OUTP:STAT 1",
    stop="OUTP:STAT 0",
    conditions={"instruments.bath_cut_out": Query("SOUR:PROT:TRIP?", "0")},
)
_JULABO = BathCommands(
    identify="VERSION",
    identify_twice=True,
    temperature=Query("IN_PV_00"),
    set_point=Query("IN_SP_00"),
    write_set_point="OUT_SP_00 {:.2f}".format,
    unit=Query("IN_SP_06", "0|(?P<fahrenheit>1)"),
    is_running=Query("IN_MODE_05", "(?P<value>[01])"),
    start="OUT_MODE_05 1",
    stop="OUT_MODE_05 0",
    conditions={
        "instruments.bath_not_remote": Query("STATUS", "0[23] .*"),
        "instruments.bath_other_set_point": Query("IN_MODE_01", "0"),
    },
    resolution_K=0.05,
    pause_s=0.25,
)
_LAUDA = BathCommands(
    identify="TYPE",
    identity_is_like="[A-Za-z]",
    temperature=Query("IN_PV_00"),
    set_point=Query("IN_SP_00"),
    write_set_point="OUT_SP_00_{:.2f}".format,
    start="START",
    acknowledgement="OK",
    conditions={"instruments.bath_fault": Query("STATUS", r"\+?0+(\.0+)?")},
)


def _from_huber(digits: str) -> float:
    """Hundredths of a degree, in two's complement from −151.11 °C upwards."""
    if digits in ("7FFF", "C504"):  # "not supported" and "no sensor"
        raise Problem("instruments.bath_fault", name="Huber", reply=digits)
    count = int(digits, 16)
    return (count - 0x10000 if count > 0xC4F8 else count) / 100


def _to_huber(t_C: float) -> str:
    # Beyond these, the four digits would mean another temperature.
    if not -150 <= t_C <= 500:
        raise Problem("instruments.bath_not_allowed", set_point=t_C)
    return f"{{M00{round(t_C * 100) & 0xFFFF:04X}"


def _huber_query(address: str, digits: str = "[0-9A-F]{4}") -> Query:
    return Query(f"{{M{address}****", rf"\{{S{address}(?P<value>{digits})")


_HUBER = BathCommands(
    temperature=_huber_query("01"),
    set_point=_huber_query("00"),
    write_set_point=_to_huber,
    decode=_from_huber,
    is_running=_huber_query("14", "000[01]"),
    start="{M140001",
    stop="{M140000",
    acknowledgement=r"\{S[0-9A-F]{6}",
    conditions={"instruments.bath_fault": _huber_query("0A", ".[02468ACE]..")},  # bit 8 is an error
)


def _bath(name: str, commands: BathCommands, settings: SerialSettings, identity: str) -> Instrument[Bath]:
    return Instrument(name, partial(Bath, commands), settings, identity)


BATHS = {
    "hart": _bath("Hart / Fluke 6xxx, 7xxx, 91xx (s=)", _HART, SerialSettings(baud=2400), r"^ver\.(?!15)"),
    "fluke-scpi": _bath(
        "Fluke 6109A, 7109A, 914x, 9190A", _FLUKE, SerialSettings(), "^(FLUKE|HART).*,[ ]*[679]1"
    ),
    "fluke-917x": _bath(
        "Fluke 9170 – 9173",
        replace(_FLUKE, temperature=Query("SOUR:SENS:DAT? TEMP")),
        SerialSettings(),
        "^(FLUKE|HART).*917",
    ),
    "julabo": _bath(
        "Julabo", _JULABO, SerialSettings(baud=4800, data_bits=7, parity="E", timeout_s=2), "JULABO"
    ),
    "lauda": _bath("Lauda", _LAUDA, SerialSettings(ending="CRLF"), "^(?!ERR_)"),
    "huber": _bath("Huber", _HUBER, SerialSettings(ending="CRLF", timeout_s=2), ""),
}

"""The instruments that have a driver. To add one, write its driver and its simulator and enter it here."""

from drivers.instruments.bath import HartBath
from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.fluke import BlackStack, ChubE4, SuperThermometer, Tweener
from drivers.instruments.isotech import MicroK, MilliK
from drivers.instruments.link import Line
from drivers.instruments.multimeters import Keithley2000, Keysight34401

READOUTS: dict[str, Instrument[Readout]] = {
    "microk": Instrument(
        "Isotech microK",
        MicroK,
        Line(ending="CRLF", timeout_s=15),
        # What it answers is not documented, so anything will do that is not plainly something else.
        identity="^(?!.*(milliK|FLUKE|HART|HEWLETT|AGILENT|KEYSIGHT|KEITHLEY))",
        channels=(1, 2, 3, *range(10, 20)),
        references=(1, 2, 3, 201, 202, 203, 204, 205),
        current="any",
    ),
    "millik": Instrument(
        "Isotech milliK",
        MilliK,
        Line(timeout_s=10),
        identity=",milliK,",
        channels=(1, 2, *(tens + unit for tens in (10, 20, 30, 40) for unit in range(8))),
        current="root2",
    ),
    "fluke-1595": Instrument(
        "Fluke 1594A / 1595A", SuperThermometer, Line(), identity="^FLUKE.*159[45]", channels=(*range(1, 25),)
    ),
    "fluke-1502": Instrument("Fluke 1502A / 1504", Tweener, Line(), identity="^(HART|FLUKE),150[24]"),
    "fluke-1529": Instrument(
        "Fluke 1529", ChubE4, Line(ending="LF"), identity="^(HART|FLUKE),1529", channels=(1, 2, 3, 4)
    ),
    "fluke-1560": Instrument(
        "Fluke 1560",
        BlackStack,
        Line(baud=2400, ending="CRLF", timeout_s=15),
        identity="^(HART|FLUKE),1560",
        channels=(*range(1, 97),),
    ),
    "keysight-34401": Instrument(
        "Keysight 34401A", Keysight34401, Line(stop_bits=2, ending="LF"), identity=",34401A,", current="fixed"
    ),
    "keithley-2000": Instrument(
        "Keithley 2000", Keithley2000, Line(baud=4800), identity="^KEITHLEY.*MODEL 2000", current="fixed"
    ),
}

BATHS = {"hart": Instrument("Hart / Fluke", HartBath, Line(baud=2400), identity=r"^ver\.(?!15)")}

# The microK's own resistors, by channel.
INTERNAL_RESISTORS_OHM = {201: 1, 202: 10, 203: 25, 204: 100, 205: 400}

"""The readouts that have a driver. To add one, write its driver and its simulator and enter it here."""

from drivers.instruments import asl, fluke, isotech, multimeters
from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.ports import SerialSettings

ROOT2_MA = 1.4142

READOUTS: dict[str, Instrument[Readout]] = {
    "microk": Instrument(
        "Isotech microK",
        isotech.MicroK,
        SerialSettings(ending="CRLF", timeout_s=15),
        # What it answers is not documented, so anything will do that is not plainly something else.
        identity="^(?!.*(milliK|FLUKE|HART|HEWLETT|AGILENT|KEYSIGHT|KEITHLEY))",
        channels=(1, 2, 3, *range(10, 20)),
        references=(1, 2, 3, 201, 202, 203, 204, 205),
        gives_ratio=True,
        current="any",
    ),
    "millik": Instrument(
        "Isotech milliK",
        isotech.MilliK,
        SerialSettings(timeout_s=10),
        identity=",milliK,",
        channels=(1, 2, *(tens + unit for tens in (10, 20, 30, 40) for unit in range(8))),
        current="listed",
        currents_mA=(1.0, ROOT2_MA),
    ),
    "asl-f18": Instrument(
        "ASL F18",
        asl.F18,
        SerialSettings(ending="CRLF", timeout_s=15),
        identity="",
        gives_ratio=True,
        current="listed",
        currents_mA=tuple(sorted(asl.CURRENT_CODES)),
        options=asl.OPTIONS,
    ),
    "fluke-1595": Instrument(
        "Fluke 1594A / 1595A",
        fluke.SuperThermometer,
        SerialSettings(),
        identity="^FLUKE.*159[45]",
        channels=(*range(1, 25),),
    ),
    "fluke-1502": Instrument(
        "Fluke 1502A",
        fluke.Tweener1502,
        SerialSettings(),
        identity="^(HART|FLUKE),1502",
        current="listed",
        currents_mA=(0.5, 1.0),
    ),
    "fluke-1504": Instrument(
        "Fluke 1504",
        fluke.Tweener,
        SerialSettings(),
        identity="^(HART|FLUKE),1504",
        current="listed",
        currents_mA=(0.01,),
    ),
    "fluke-1529": Instrument(
        "Fluke 1529",
        fluke.ChubE4,
        SerialSettings(ending="LF"),
        identity="^(HART|FLUKE),1529",
        channels=(1, 2, 3, 4),
        current="listed",
        currents_mA=(1.0,),
    ),
    "fluke-1560": Instrument(
        "Fluke 1560",
        fluke.BlackStack,
        SerialSettings(baud=2400, ending="CRLF", timeout_s=15),
        identity="^(HART|FLUKE),1560",
        channels=(*range(1, 97),),
        filter_by_hand=True,
    ),
    "keysight-34401": Instrument(
        "Keysight 34401A",
        multimeters.Keysight34401,
        SerialSettings(stop_bits=2, flow="dsrdtr", ending="LF"),
        identity=",34401A,",
        current="range",
        ranges=multimeters.RANGES,
        handshake_above_baud=1200,
    ),
    "keysight-3458": Instrument(
        "Keysight 3458A",
        multimeters.Keysight3458,
        SerialSettings(ending="LF", timeout_s=30),
        identity="^HP ?3458",
        current="range",
        ranges=multimeters.RANGES,
    ),
    "keysight-34970": Instrument(
        "Keysight 34970A / 34972A / DAQ970A",
        multimeters.Keysight34970,
        SerialSettings(baud=57600, flow="xonxoff", ending="LF", timeout_s=10),
        identity=",(3497[02]A|DAQ97[03]A),",
        channels=tuple(slot + channel for slot in (100, 200, 300) for channel in range(1, 11)),
        current="range",
        ranges=multimeters.RANGES,
    ),
    "keithley-2000": Instrument(
        "Keithley 2000",
        multimeters.Keithley2000,
        SerialSettings(baud=4800),
        identity="^KEITHLEY.*MODEL 2000",
        current="range",
        ranges=multimeters.RANGES,
    ),
}

# The microK's own resistors, by channel.
INTERNAL_RESISTORS_OHM = {201: 1, 202: 10, 203: 25, 204: 100, 205: 400}

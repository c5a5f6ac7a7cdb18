"""The check that a driver reads its instrument correctly: against a known resistor, and the display."""

import datetime
from collections.abc import Callable
from statistics import fmean, stdev

from drivers.acquisition import thermometers
from drivers.acquisition.bench import Bench
from drivers.acquisition.operator import Commissioned, Status
from drivers.acquisition.station import Station
from drivers.instruments.driver import Measurement, Request
from drivers.instruments.link import Direction
from engine.problems import Message, Problem, message
from engine.quantity import Positive
from engine.record import Record

READINGS = 10


class KnownResistor(Record):
    """The resistor that is read, and how far from its value the instrument may be."""

    name: str = ""
    channel: int
    resistance_ohm: Positive
    tolerance_ohm: Positive


def check_resistor(bench: Bench, resistor: KnownResistor) -> None:
    """Raise unless this resistor can be read on this bench."""
    if bench.instrument.gives_ratio:
        thermometers.resistor_ohm(bench.job)
    if resistor.channel == bench.setup.reference_channel:
        raise Problem("instruments.resistor_shares", channel=resistor.channel)
    if resistor.tolerance_ohm > resistor.resistance_ohm / 100:
        raise Problem("instruments.tolerance_too_wide")


def commission(station: Station, resistor: KnownResistor) -> None:
    """Ends with a `Commissioned` event. A fault of the instrument is a failed check, and is recorded too."""
    traffic: list[str] = []

    def record(direction: Direction, text: str) -> None:
        arrow = "->" if direction == "sent" else "<-"
        traffic.append(f"{datetime.datetime.now():%H:%M:%S.%f}"[:-3] + f" {arrow} {ascii(text)[1:-1]}")

    station.readout.link.traffic = record
    details: list[Message] = []
    try:
        passed, summary = _compare(station, resistor, details.append)
        station.readout.close()  # restoring its settings is part of what is checked
    except Problem as problem:
        passed, summary = False, message("instruments.commissioning_fault", reason=problem)
    bench = station.bench
    heading = message(
        "instruments.commissioning_heading",
        name=bench.instrument.name,
        identity=station.readout.identity,
        address=bench.setup.address,
        time=datetime.datetime.now().astimezone().isoformat(sep=" ", timespec="seconds"),
    )
    report = "\n".join([*map(bench.describe, (heading, summary, *details)), "", *traffic, ""])
    station.operator.tell(Commissioned(passed=passed, summary=bench.describe(summary), report=report))


def _read(station: Station, resistor: KnownResistor) -> list[Measurement]:
    bench, operator = station.bench, station.operator
    setup = bench.setup
    standard_ohm = thermometers.resistor_ohm(bench.job) if bench.instrument.references else 0.0
    request = Request(
        channel=resistor.channel,
        current_mA=setup.current_mA,
        largest_ohm=max(1.05 * resistor.resistance_ohm, standard_ohm),
        reference=setup.reference_channel,
        options=setup.options,
    )
    station.readout.open()
    operator.ask(
        message("instruments.connect_resistor", ohm=resistor.resistance_ohm, channel=resistor.channel)
    )
    bench.resistor_connected(resistor.channel, resistor.resistance_ohm)
    measurements = []
    for number in range(1, READINGS + 1):
        operator.tell(Status(message("instruments.reading_resistor", number=number, count=READINGS)))
        measurements.append(station.readout.measure(request))
    return measurements


def _compare(
    station: Station, resistor: KnownResistor, add_detail: Callable[[Message], None]
) -> tuple[bool, Message]:
    measurements = _read(station, resistor)
    is_ratio = measurements[-1].unit == "ratio"
    to_ohm = thermometers.resistor_ohm(station.job) if is_ratio else 1.0
    ohms = [each.value * to_ohm for each in measurements]
    add_detail(
        message(
            "instruments.commissioning_readings",
            resistor=resistor.name or "–",
            channel=resistor.channel,
            count=len(ohms),
            scatter=stdev(ohms),
            current=measurements[-1].current_mA or station.bench.setup.current_mA,
        )
    )
    for setting in measurements[-1].settings:
        add_detail(setting)
    question = message("instruments.type_ratio" if is_ratio else "instruments.type_resistance")
    display_ohm = (station.operator.ask_number(question, "" if is_ratio else "Ω") or 0.0) * to_ohm
    mean_ohm = fmean(ohms)
    differences_ohm = (mean_ohm - resistor.resistance_ohm, ohms[-1] - display_ohm)
    passed = all(abs(each) <= resistor.tolerance_ohm for each in differences_ohm)
    return passed, message(
        "instruments.commissioning_passed" if passed else "instruments.commissioning_failed",
        mean=mean_ohm,
        known=resistor.resistance_ohm,
        last=ohms[-1],
        display=display_ohm,
        tolerance=resistor.tolerance_ohm,
    )

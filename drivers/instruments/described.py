"""Any other line-based instrument, as a laboratory describes it."""

import re
from decimal import Decimal
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from drivers.instruments.clock import Clock
from drivers.instruments.driver import DECIMAL, Instrument, Measurement, Readout, Request
from drivers.instruments.guard import check_harmless
from drivers.instruments.link import Link
from drivers.instruments.ports import SerialSettings
from engine.problems import Problem
from engine.record import Fault, Record

_MOST_WILDCARDS = 3
_NOISE_IN_NUMBER = re.compile(r"[\x7f-\xff]\.?[0-9]|[0-9.][\x00-\x08\x0b-\x1f]\.?[0-9]")


class Description(Record):
    """Commands may hold {channel} and {current}, in mA. `reply` holds {value}, and * for any text.

    With no `read` command, the instrument is taken to send its readings unasked.
    """

    format: Literal[1] = 1
    name: str
    line: SerialSettings = SerialSettings()
    identify: str = "*IDN?"
    start: tuple[str, ...] = ()
    select: tuple[str, ...] = ()  # sent whenever the channel or the current changes
    read: str = "READ?"
    reply: str = "{value}"
    finish: tuple[str, ...] = ()
    unit: Literal["ohm", "kilohm", "ratio"] = "ohm"
    decimal_sign: Literal[".", ","] = "."
    channels: Annotated[int, Field(ge=1, le=400)] = 1
    # For an instrument that tells its latest value: the time after which a repeated one is new. Else 0.
    renewed_s: Annotated[float, Field(ge=0, le=100)] = 0.0

    @model_validator(mode="after")
    def _be_usable(self) -> Self:
        if not self.name.strip():
            raise Fault(Problem("instruments.no_name"))
        if self.reply.count("{value}") != 1 or self.reply.count("*") > _MOST_WILDCARDS:
            raise Fault(Problem("instruments.bad_reply_form", most=_MOST_WILDCARDS))
        if self.channels > 1 and not self._mentions("{channel}"):
            raise Fault(Problem("instruments.channel_not_sent", channel="{channel}"))
        filled = [_fill(command, Request()) for command in (*self.select, self.read)]
        for command in (self.identify, *self.start, *filled, *self.finish):
            if "{" in command or "}" in command:
                raise Fault(Problem("instruments.bad_field", command=command))
            try:
                check_harmless(command)
            except Problem as problem:
                raise Fault(problem) from None
        return self

    def _mentions(self, field: str) -> bool:
        return any(field in command for command in (*self.select, self.read))

    def instrument(self) -> Instrument[Readout]:
        """Its entry, like those of the table of instruments."""
        return Instrument(
            self.name,
            partial(DescribedReadout, self),
            self.line,
            identity="",
            channels=tuple(range(1, self.channels + 1)),
            current="any" if self._mentions("{current}") else "operator",
            gives_ratio=self.unit == "ratio",
            filter_by_hand=bool(self.renewed_s or not self.read),
        )


def _fill(command: str, request: Request) -> str:
    return command.replace("{channel}", str(request.channel)).replace(
        "{current}", f"{request.current_mA:.6g}"
    )


def _reply_pattern(description: Description, channel: int) -> str:
    def literal(text: str) -> str:
        text = text.replace("{channel}", str(channel))
        return ".*?".join(" *".join(map(re.escape, part.split(" "))) for part in text.split("*"))

    before, after = description.reply.strip().split("{value}")
    sign = re.escape(description.decimal_sign)
    # A wildcard must not bite into the number, which would leave another number.
    value = DECIMAL.replace(re.escape("."), sign)
    number = rf"(?<![0-9+\-{sign}])(?<![0-9]\.)(?P<value>{value})(?![0-9Ee]|\.[0-9])"
    return f"{literal(before)} *{number} *{literal(after)}"


class DescribedReadout(Readout):
    """Follows a `Description`."""

    def __init__(self, description: Description, link: Link, name: str, identity: str, clock: Clock) -> None:
        super().__init__(link, name, identity, clock)
        self._description = description
        self._selected: list[str] = []
        self.identify, self.start_commands, self.end_commands = (
            description.identify,
            description.start,
            description.finish,
        )

    def _prepare(self, request: Request) -> None:
        self._selected = []

    def _fetch(self, request: Request) -> Decimal:
        read = self._description.read
        reply = self.link.ask(_fill(read, request)) if read else self.link.listen()
        # Noise in place of a digit or the point would be left to a wildcard, and the rest read as the number.
        if "*" in self._description.reply and _NOISE_IN_NUMBER.search(reply):
            raise self.link.garbled(reply)
        value = self._match(_reply_pattern(self._description, request.channel), reply)["value"]
        return Decimal(value.replace(",", "."))

    def _measure(self, request: Request) -> Measurement:
        described = self._description
        select = [_fill(command, request) for command in described.select]
        if select != self._selected:
            for command in select:
                self.link.send(command)
            # The value that is under way was begun on the former channel, or at the former current.
            for waited_s in self._polls(request.channel) if described.renewed_s else ():
                if waited_s >= described.renewed_s:
                    break
            self._selected = select
        value = old = self._fetch(request)
        for waited_s in self._polls(request.channel) if described.renewed_s else ():
            value = self._fetch(request)
            if value != old or waited_s >= described.renewed_s:
                break
        if described.unit == "ratio":
            return Measurement(float(value), "ratio")
        return Measurement(float(value * (1000 if described.unit == "kilohm" else 1)), "ohm")

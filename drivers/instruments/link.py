"""One line-based conversation over pyserial, in which a reply always belongs to its own question."""

import re
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated, Literal

import serial
from pydantic import Field

from drivers.instruments.guard import check_harmless
from engine.problems import Problem
from engine.record import Record

if sys.platform == "win32":
    _Refusal = OSError
else:
    from termios import error as _Refusal  # pyserial lets it through when a port refuses its settings

ENDINGS = {"CR": b"\r", "LF": b"\n", "CRLF": b"\r\n"}
_LONGEST_LINE = 512
_LONGEST_LIST = 16
_MOST_OWED = 8
_POLL_S = 0.05
_SOCKET = re.compile(r"socket://(\[[0-9a-f:]+\]|[\w.-]+):\d{1,5}", re.IGNORECASE | re.ASCII)

Direction = Literal["sent", "received"]


class Line(Record):
    """A port's settings. A `socket://` address uses only the last two."""

    baud: Annotated[int, Field(ge=50, le=1_000_000)] = 9600
    data_bits: Literal[7, 8] = 8
    parity: Literal["N", "E", "O"] = "N"
    stop_bits: Literal[1, 2] = 1
    flow: Literal["none", "rtscts", "dsrdtr", "xonxoff"] = "none"
    ending: Literal["CR", "LF", "CRLF"] = "CR"
    timeout_s: Annotated[float, Field(ge=0.05, le=600)] = 5.0


def serial_ports() -> list[tuple[str, str]]:
    """This computer's ports, each with its description. None is opened."""
    from serial.tools.list_ports import comports

    return [(port.device, port.description) for port in sorted(comports())]


class Link:
    """`traffic` hears every line. `checkpoint` is called during each wait, and may raise to end it."""

    def __init__(self, address: str, line: Line) -> None:
        self.address = address.strip()
        self.line = line
        self.traffic: Callable[[Direction, str], None] = lambda direction, text: None
        self.checkpoint: Callable[[], None] = lambda: None
        # A question and its unmistakable answer, by which to find the end of replies that came late.
        self.landmark: tuple[str, str] | None = None
        self._port: serial.Serial | None = None
        self._buffer = bytearray()
        self._in_unasked_line = False
        self._echoes: list[str] = []
        self._in_step = True
        self._owed = 0  # answers to the landmark's question that did not come in time, and yet may

    @property
    def is_open(self) -> bool:
        return self._port is not None

    def open(self) -> None:
        self.close()
        # pyserial knows other schemes too, and one of them writes files.
        if not self.address or ("://" in self.address and not _SOCKET.fullmatch(self.address)):
            raise Problem("instruments.bad_address", address=self.address)
        line = self.line
        try:
            self._port = serial.serial_for_url(
                self.address,
                baudrate=line.baud,
                bytesize=line.data_bits,
                parity=line.parity,
                stopbits=line.stop_bits,
                rtscts=line.flow == "rtscts",
                dsrdtr=line.flow == "dsrdtr",
                xonxoff=line.flow == "xonxoff",
                timeout=_POLL_S,
                write_timeout=line.timeout_s,
                exclusive=True,
            )
        except (OSError, ValueError, _Refusal) as error:
            raise Problem("instruments.cannot_open", address=self.address, reason=str(error)) from None
        self._buffer.clear()
        self._in_unasked_line = False
        # A late reply outlives the connection. Only asking who is there, which comes next, passes over it.
        self._in_step = self._in_step or self.landmark is not None

    def close(self) -> None:
        port, self._port = self._port, None
        if port is not None:
            with suppress(OSError):
                port.close()

    def send(self, command: str) -> None:
        check_harmless(command)
        try:
            self._open_port().write(command.encode("ascii") + ENDINGS[self.line.ending])
        except OSError:
            raise self._lost() from None
        self._echoes = [*self._echoes[-7:], command.lower()]
        self.traffic("sent", command)

    def ask(self, command: str, expected: str = "") -> str:
        """The first line after `command` in which the pattern `expected` is found. Others came unasked."""
        if not self._in_step:
            self.get_in_step()
        self._discard_waiting()
        self._in_step = False
        if self.landmark and command == self.landmark[0]:
            reply = self._ask_landmark(command, expected)
        else:
            self.send(command)
            reply = self._await(command, expected)
        self._in_step = True
        return reply

    def _ask_landmark(self, question: str, expected: str) -> str:
        self.send(question)
        self._owed += 1
        reply = self._await(question, expected)
        self._owed -= 1
        return reply

    def ask_for_list(self, command: str, last: str) -> list[str]:
        """Every line of a reply, up to the one in which the pattern `last` is found."""
        lines = [self.ask(command, ".")]
        while not re.search(last, lines[-1]):
            if len(lines) == _LONGEST_LIST:
                raise self.garbled(lines[-1])
            lines.append(self._await(command, "."))
        return lines

    def listen(self) -> str:
        """The next whole line from an instrument that sends without being asked."""
        self._discard_waiting()
        self._in_unasked_line = True
        return self._await("", "")

    def lines_within(self, duration_s: float) -> None:
        """Let `traffic` hear whatever comes in this time."""
        deadline = time.monotonic() + duration_s
        while self._next_line(deadline) is not None:
            pass

    def get_in_step(self) -> None:
        """Pass over what is left of earlier replies, lest one be taken for another channel's or current's."""
        if self.landmark is None:
            self.lines_within(self.line.timeout_s)
        else:
            question, answer = self.landmark
            # Each answer that is owed could stand in for a new one, with a late reading still behind it.
            # So could a copy, which nobody counted: after a fault, allow for one.
            for _ in range(1 + min(self._owed, _MOST_OWED) + (not self._in_step)):
                self._discard_waiting()
                self._in_unasked_line = False
                self._ask_landmark(question, re.escape(answer) + "$")
        self._in_step = True

    def note_good_reading(self) -> None:
        """Replies come in order, so whatever was owed before this one will never come."""
        self._owed = 0

    def garbled(self, reply: str) -> Problem:
        """The problem to raise for a reply that makes no sense. More of it may be on its way."""
        self._in_step = False
        return Problem("instruments.garbled", reply=ascii(reply[:80]))

    def _await(self, command: str, expected: str) -> str:
        deadline = time.monotonic() + self.line.timeout_s
        other = ""
        while (text := self._next_line(deadline)) is not None:
            # The landmark's answer may come twice, or late, and a version number in it looks like a reading.
            is_landmark = not expected and self.landmark is not None and text == self.landmark[1]
            if is_landmark or text.lower() in self._echoes:
                continue
            if re.search(expected, text):
                return text
            other = text
        if other := other or self._buffer.decode("latin-1"):
            self._buffer.clear()
            raise self.garbled(other)
        raise Problem("instruments.timeout", address=self.address, command=command, wait=self.line.timeout_s)

    def _next_line(self, deadline: float) -> str | None:
        """A reply ends at CR or at LF, since instruments differ and some can be set either way."""
        while True:
            if (text := self._take_line()) is not None:
                return text
            if len(self._buffer) > _LONGEST_LINE:
                endless = self._buffer.decode("latin-1")
                self._buffer.clear()
                self._in_unasked_line = True
                raise self.garbled(endless)
            if time.monotonic() > deadline:
                return None
            self.checkpoint()
            self._buffer += self._read(wait=True)

    def _take_line(self) -> str | None:
        while end := re.search(rb"[\r\n]", self._buffer):
            text = self._buffer[: end.start()].decode("latin-1").strip(" \t")
            del self._buffer[: end.end()]
            unasked, self._in_unasked_line = self._in_unasked_line, False
            if text:
                self.traffic("received", text)
                if not unasked:
                    return text
        return None

    def _discard_waiting(self) -> None:
        deadline = time.monotonic() + self.line.timeout_s
        while time.monotonic() < deadline:
            while self._take_line() is not None:
                pass
            waiting = self._read(wait=False)
            if not waiting:
                break
            self._buffer = self._buffer[-_LONGEST_LINE:] + waiting
        # The tail of a line that began before the question could pass for a number.
        self._in_unasked_line = bool(self._buffer)

    def _read(self, wait: bool) -> bytes:
        port = self._open_port()
        try:
            count = max(port.in_waiting, wait)
            return port.read(count) if count else b""
        except OSError:
            raise self._lost() from None

    def _open_port(self) -> serial.Serial:
        if self._port is None:
            raise Problem("instruments.disconnected", address=self.address)
        return self._port

    def _lost(self) -> Problem:
        self.close()
        return Problem("instruments.disconnected", address=self.address)

"""One line-based conversation with an instrument, in which a reply always belongs to its own question."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Literal

from drivers.instruments import prologix, visa
from drivers.instruments.guard import check_harmless
from drivers.instruments.ports import ENDINGS, Port, SerialPort, SerialSettings
from engine.problems import Problem

_LONGEST_LINE = 512
_LONGEST_LIST = 16
_MOST_OWED = 8

Direction = Literal["sent", "received"]


def _open_port(address: str, settings: SerialSettings) -> Port:
    if address.lower().startswith(prologix.SCHEME):
        return prologix.PrologixPort(address, settings)
    if visa.VISA_ADDRESS.fullmatch(address):
        return visa.open_visa(address, settings)
    return SerialPort(address, settings)


class Link:
    """`traffic` hears every line. `checkpoint` is called during each wait, and may raise to end it."""

    def __init__(self, address: str, settings: SerialSettings) -> None:
        self.address = address.strip()
        self.settings = settings
        self.traffic: Callable[[Direction, str], None] = lambda direction, text: None
        self.checkpoint: Callable[[], None] = lambda: None
        self.before_sending: Callable[[], None] = lambda: None  # for one that needs time between commands
        self.prompt = b""  # what the instrument sends, with no line ending, when it is ready for a command
        # A question and its unmistakable answer, by which to find the end of replies that came late.
        self.sync_exchange: tuple[str, str] | None = None
        self._port: Port | None = None
        self._buffer = bytearray()
        self._in_unasked_line = False
        self._echoes: list[str] = []
        self._synchronised = True
        self._owed = 0  # answers to that question that did not come in time, and yet may

    @property
    def is_open(self) -> bool:
        """False before `open`, and once the connection is lost."""
        return self._port is not None

    @property
    def is_bus(self) -> bool:
        """Whether it is open on GPIB, or on a USB or LAN interface that works like it."""
        return self._port is not None and self._port.is_bus

    def open(self) -> None:
        """Connect, or connect again."""
        self.close()
        self._port = _open_port(self.address, self.settings)
        self._buffer.clear()
        self._in_unasked_line = False
        # A late reply outlives the connection. Only asking who is there, which comes next, passes over it.
        self._synchronised = self._synchronised or self.sync_exchange is not None

    def close(self) -> None:
        """Release the port, if it is open."""
        port, self._port = self._port, None
        if port is not None:
            with suppress(OSError):
                port.close()

    def send(self, command: str) -> None:
        """Send one command, unless the guard refuses it."""
        check_harmless(command)
        self.before_sending()
        # IEEE 488.2 ends a command with a line feed, whatever the instrument's serial port takes.
        ending = "LF" if self.is_bus and self.settings.ending == "CR" else self.settings.ending
        try:
            self._connected().write(command.encode("ascii") + ENDINGS[ending])
        except OSError:
            raise self._lost() from None
        self._echoes = [*self._echoes[-7:], command.lower()]
        self.traffic("sent", command)

    def ask(self, command: str, expected: str = "") -> str:
        """The first line after `command` in which the pattern `expected` is found. Others came unasked."""
        if not self._synchronised:
            self.synchronise()
        self._discard_waiting()
        self._synchronised = False
        if self.sync_exchange and command == self.sync_exchange[0]:
            reply = self._ask_sync(command, expected)
        else:
            self.send(command)
            reply = self._await(command, expected)
        self._synchronised = True
        return reply

    def _ask_sync(self, question: str, expected: str) -> str:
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
        while self._next_line(deadline, reply_due=False) is not None:
            pass

    def synchronise(self) -> None:
        """Discard what is left of earlier replies, so that none is taken for another channel's."""
        if self.sync_exchange is None:
            # On a bus, nothing comes that was not asked for.
            deadline = time.monotonic() + (0.0 if self.is_bus else self.settings.timeout_s)
            while (left_s := deadline - time.monotonic()) > 0:
                try:
                    self.lines_within(left_s)
                except Problem:
                    if not self.is_open:  # otherwise it is an endless line, which is discarded too
                        raise
                else:
                    break
        else:
            question, answer = self.sync_exchange
            # Each answer that is owed could stand in for a new one, with a late reading still behind it.
            # So could a copy, which nobody counted: after a fault, allow for one.
            for _ in range(1 + min(self._owed, _MOST_OWED) + (not self._synchronised)):
                self._discard_waiting()
                self._in_unasked_line = False
                self._ask_sync(question, re.escape(answer) + "$")
        self._synchronised = True

    def note_good_reading(self) -> None:
        """Replies come in order, so whatever was owed before this one will never come."""
        self._owed = 0

    def garbled(self, reply: str) -> Problem:
        """The problem to raise for a reply that makes no sense. More of it may be on its way."""
        self._synchronised = False
        return Problem("instruments.garbled", reply=ascii(reply[:80]))

    def _await(self, command: str, expected: str) -> str:
        deadline = time.monotonic() + self.settings.timeout_s
        other = ""
        while (text := self._next_line(deadline)) is not None:
            # The identity may come twice, or late, and a version number in it looks like a reading.
            is_sync_reply = not expected and self.sync_exchange is not None and text == self.sync_exchange[1]
            if is_sync_reply or text.lower() in self._echoes:
                continue
            if re.search(expected, text):
                return text
            other = text
        if other := other or self._buffer.decode("latin-1"):
            self._buffer.clear()
            raise self.garbled(other)
        raise Problem(
            "instruments.timeout", address=self.address, command=command, wait=self.settings.timeout_s
        )

    def _next_line(self, deadline: float, reply_due: bool = True) -> str | None:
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
            if reply_due:
                self._buffer += self._read(lambda port: port.read_reply(deadline - time.monotonic()))
            else:
                self._buffer += self._read(lambda port: port.read_unasked(wait=True))

    def _take_line(self) -> str | None:
        while end := re.search(rb"[\r\n]", self._buffer):
            text = self._buffer[: end.start()].removeprefix(self.prompt).decode("latin-1").strip(" \t")
            del self._buffer[: end.end()]
            unasked, self._in_unasked_line = self._in_unasked_line, False
            if text:
                self.traffic("received", text)
                if not unasked:
                    return text
        return None

    def _discard_waiting(self) -> None:
        deadline = time.monotonic() + self.settings.timeout_s
        while time.monotonic() < deadline:
            while self._take_line() is not None:
                pass
            waiting = self._read(lambda port: port.read_unasked(wait=False))
            if not waiting:
                break
            self._buffer = self._buffer[-_LONGEST_LINE:] + waiting
        # The tail of a line that began before the question could pass for a number.
        self._in_unasked_line = bool(self._buffer.removeprefix(self.prompt))

    def _read(self, read: Callable[[Port], bytes]) -> bytes:
        try:
            return read(self._connected())
        except OSError:
            raise self._lost() from None

    def _connected(self) -> Port:
        if self._port is None:
            raise Problem("instruments.disconnected", address=self.address)
        return self._port

    def _lost(self) -> Problem:
        self.close()
        return Problem("instruments.disconnected", address=self.address)

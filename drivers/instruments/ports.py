"""What carries the bytes to an instrument, and the simplest kind: a serial port or a TCP socket."""

import re
import sys
import time
from abc import ABC, abstractmethod
from typing import Annotated, Literal

import serial
from pydantic import Field

from engine.problems import Problem
from engine.record import Record

if sys.platform == "win32":
    _Refusal = OSError
else:
    from termios import error as _Refusal  # pyserial lets it through when a port refuses its settings

ENDINGS = {"CR": b"\r", "LF": b"\n", "CRLF": b"\r\n"}
HOST = r"(?:\[[0-9a-f:]+\]|[\w.-]+)"
_POLL_S = 0.05
_SOCKET = re.compile(rf"socket://{HOST}:\d{{1,5}}", re.IGNORECASE | re.ASCII)
# A 34401A takes at most this many characters after it has signalled that its buffer is full.
_AFTER_HOLD_OFF = 10


class SerialSettings(Record):
    """A serial port's settings. Any other kind of connection uses only the last two."""

    baud: Annotated[int, Field(ge=50, le=1_000_000)] = 9600
    data_bits: Literal[7, 8] = 8
    parity: Literal["N", "E", "O"] = "N"
    stop_bits: Literal[1, 2] = 1
    flow: Literal["none", "rtscts", "dsrdtr", "xonxoff"] = "none"
    ending: Literal["CR", "LF", "CRLF"] = "CR"
    timeout_s: Annotated[float, Field(ge=0.05, le=600)] = 5.0


def serial_ports() -> list[tuple[str, str]]:
    """This computer's serial ports, each with its description. None is opened."""
    from serial.tools.list_ports import comports

    return [(port.device, port.description) for port in sorted(comports())]


class Port(ABC):
    """An open connection. Its methods raise `OSError` once it is lost."""

    # On GPIB and its USB and LAN relatives, an instrument sends only when it is told to.
    is_bus = False

    @abstractmethod
    def write(self, data: bytes) -> None:
        """Send one command with its ending."""

    @abstractmethod
    def read_unasked(self, wait: bool) -> bytes:
        """What has arrived by itself. With `wait`, allow a moment for something to come."""

    def read_reply(self, timeout_s: float) -> bytes:
        """The next part of a reply that is due, or nothing if it has not come yet."""
        return self.read_unasked(wait=True)

    @abstractmethod
    def close(self) -> None:
        """Release the connection."""


class SerialPort(Port):
    """A serial port, or a `socket://host:port` address."""

    def __init__(self, address: str, settings: SerialSettings) -> None:
        # pyserial knows other schemes too, and one of them writes files.
        if not address or ("://" in address and not _SOCKET.fullmatch(address)):
            raise Problem("instruments.bad_address", address=address)
        self._address, self._settings = address, settings
        try:
            self._serial = serial.serial_for_url(
                address,
                baudrate=settings.baud,
                bytesize=settings.data_bits,
                parity=settings.parity,
                stopbits=settings.stop_bits,
                rtscts=settings.flow == "rtscts",
                # pyserial does this handshake only on Windows. Off, it holds DTR true on every system.
                dsrdtr=False,
                xonxoff=settings.flow == "xonxoff",
                timeout=_POLL_S,
                write_timeout=settings.timeout_s,
                exclusive=True,
            )
        except (OSError, ValueError, _Refusal) as error:
            raise Problem("instruments.cannot_open", address=address, reason=str(error)) from None

    def write(self, data: bytes) -> None:
        if self._settings.flow != "dsrdtr" or _SOCKET.fullmatch(self._address):
            self._serial.write(data)
            return
        for start in range(0, len(data), _AFTER_HOLD_OFF):
            self._wait_for_dsr()
            self._serial.write(data[start : start + _AFTER_HOLD_OFF])
            try:
                self._serial.flush()
            except _Refusal as error:
                raise OSError(str(error)) from error

    def _wait_for_dsr(self) -> None:
        deadline = time.monotonic() + self._settings.timeout_s
        while not self._serial.dsr:
            if time.monotonic() > deadline:
                raise Problem("instruments.no_handshake", address=self._address)
            time.sleep(0.002)

    def read_unasked(self, wait: bool) -> bytes:
        count = max(self._serial.in_waiting, wait)
        return bytes(self._serial.read(count)) if count else b""

    def close(self) -> None:
        self._serial.close()

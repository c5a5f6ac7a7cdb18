"""GPIB, USB and LAN instruments through pyvisa.

Only the resource that the user names is opened. Nothing here lists resources or searches a network.
"""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from drivers.instruments.ports import HOST, Port, SerialPort, SerialSettings
from engine.problems import Problem

VISA_ADDRESS = re.compile(r"(GPIB|USB|TCPIP)\d*::[!-~]+", re.IGNORECASE | re.ASCII)
_RAW_SOCKET = re.compile(rf"TCPIP\d*::({HOST})::(\d+)::SOCKET", re.IGNORECASE | re.ASCII)


def open_visa(address: str, settings: SerialSettings) -> Port:
    """A VISA raw socket is a plain stream whose replies may end in CR, so it needs no VISA library."""
    if raw := _RAW_SOCKET.fullmatch(address):
        return SerialPort(f"socket://{raw[1]}:{raw[2]}", settings)
    return _VisaPort(address, settings)


@contextmanager
def _as_os_error() -> Iterator[None]:
    # Each backend has exceptions of its own, and pyvisa-py raises bare `Exception` too.
    try:
        yield
    except Exception as error:
        raise OSError(str(error)) from error


class _VisaPort(Port):
    is_bus = True

    def __init__(self, address: str, settings: SerialSettings) -> None:
        self._timeout_ms = round(settings.timeout_s * 1e3)
        self._resource: Any = None
        try:
            with _as_os_error():
                import pyvisa

                # The maker's VISA library if one is installed, and otherwise pyvisa-py.
                manager = pyvisa.ResourceManager()
                self._resource = manager.open_resource(address, open_timeout=self._timeout_ms)
                self._resource.timeout = self._timeout_ms
                self._resource.read_termination = "\n"
        except OSError as error:
            self.close()
            raise Problem("instruments.cannot_open_visa", address=address, reason=str(error)) from None
        self._clear()

    def _clear(self) -> None:
        """Abandon any reply that is under way. Not every interface can."""
        with suppress(OSError), _as_os_error():
            self._resource.clear()

    def write(self, data: bytes) -> None:
        with _as_os_error():
            self._resource.timeout = self._timeout_ms
            self._resource.write_raw(data)

    def read_unasked(self, wait: bool) -> bytes:
        time.sleep(0.02 * wait)
        return b""

    def read_reply(self, timeout_s: float) -> bytes:
        from pyvisa.constants import StatusCode

        # One long read, because a read that times out loses the bytes that it had.
        try:
            with _as_os_error():
                self._resource.timeout = max(round(timeout_s * 1e3), 1)
                # The bus's end signal may take the place of a line ending.
                return bytes(self._resource.read_raw()) + b"\n"
        except OSError as error:
            if getattr(error.__cause__, "error_code", None) != StatusCode.error_timeout:
                raise
        self._clear()
        return b""

    def close(self) -> None:
        # The resource manager stays open: pyvisa shares it between all instruments.
        if self._resource is not None:
            with suppress(OSError), _as_os_error():
                self._resource.close()

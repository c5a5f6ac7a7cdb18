"""GPIB instruments behind a Prologix adapter, on USB or Ethernet. Several may share one adapter."""

import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from drivers.instruments.ports import HOST, Port, SerialPort, SerialSettings
from engine.problems import Problem

SCHEME = "prologix://"
_ADDRESS = re.compile(rf"{SCHEME}(?P<adapter>\S+)/(?P<gpib>[12]?\d|30)", re.IGNORECASE | re.ASCII)
_ETHERNET = re.compile(rf"{HOST}:\d{{1,5}}", re.IGNORECASE | re.ASCII)
_USB_BAUD = 115200
# The adapter gives up after 3 s at most, and says nothing. A slower reading is asked for again.
_ASK_AGAIN_S = 3.3
_SET_UP = (
    "++savecfg 0",  # first, or each setting would wear its memory
    "++mode 1",
    "++auto 0",
    "++eoi 1",
    "++eos 3",  # it adds no ending, so each instrument can have its own
    "++eot_enable 1",  # a reply that ends with the bus's end signal alone gets a line feed
    "++eot_char 10",
    "++read_tmo_ms 3000",
)


class _Adapter:
    def __init__(self, address: str, timeout_s: float) -> None:
        port_address = f"socket://{address}" if _ETHERNET.fullmatch(address) else address
        self.port = SerialPort(port_address, SerialSettings(baud=_USB_BAUD, timeout_s=timeout_s))
        self.users = 0
        self.lost = False
        self.selected: int | None = None

    def command(self, text: str) -> None:
        self.port.write(text.encode("ascii") + b"\n")


class _OpenAdapters(threading.local):
    """By thread, so that two runs can never take each other's replies."""

    def __init__(self) -> None:
        self.by_address: dict[str, _Adapter] = {}


_open = _OpenAdapters()


class PrologixPort(Port):
    """`prologix://COM3/22` or `prologix://192.0.2.10:1234/22`: the adapter, then the GPIB address."""

    is_bus = True

    def __init__(self, address: str, settings: SerialSettings) -> None:
        found = _ADDRESS.fullmatch(address)
        if found is None:
            raise Problem("instruments.bad_address", address=address)
        self._gpib = int(found["gpib"])
        self._asked_s: float | None = None
        self._reply = b""
        adapter = _open.by_address.get(found["adapter"].upper())
        if adapter is None or adapter.lost or not adapter.users:
            adapter = _Adapter(found["adapter"], settings.timeout_s)
            _open.by_address[found["adapter"].upper()] = adapter
        self._adapter = adapter
        adapter.users += 1
        try:
            with self._watching():
                # Again for each instrument, since the adapter may have been without power.
                for command in _SET_UP:
                    adapter.command(command)
                adapter.selected = None
                self._select()
                adapter.command("++clr")
        except OSError as error:
            self.close()
            raise Problem("instruments.cannot_open", address=address, reason=str(error)) from None

    @contextmanager
    def _watching(self) -> Iterator[None]:
        """A lost adapter is released at once, so that whichever instrument reconnects first can open it."""
        if self._adapter.lost:
            raise OSError("the adapter was disconnected")
        try:
            yield
        except OSError:
            self._adapter.lost = True
            with suppress(OSError):
                self._adapter.port.close()
            raise

    def _select(self) -> None:
        if self._adapter.selected != self._gpib:
            self._adapter.command(f"++addr {self._gpib}")
            self._adapter.selected = self._gpib

    def write(self, data: bytes) -> None:
        with self._watching():
            self._select()
            self._adapter.port.write(re.sub(rb"[\r\n\x1b+]", b"\x1b\\g<0>", data) + b"\n")
        self._asked_s = None

    def read_unasked(self, wait: bool) -> bytes:
        with self._watching():
            return self._adapter.port.read_unasked(wait)

    def read_reply(self, timeout_s: float) -> bytes:
        with self._watching():
            if self._asked_s is None or time.monotonic() - self._asked_s > _ASK_AGAIN_S:
                self._select()
                self._adapter.command("++read eoi")
                self._asked_s, self._reply = time.monotonic(), b""
            data = self._adapter.port.read_unasked(wait=True)
        self._reply += data
        # A line feed by itself is the end of the reply before.
        if re.search(rb"\S[ \t]*[\r\n]", self._reply):
            self._asked_s = None
        return data

    def close(self) -> None:
        adapter = self._adapter
        adapter.users -= 1
        if not adapter.lost:
            try:
                self._select()
                adapter.command("++loc")
            finally:
                if not adapter.users:
                    adapter.port.close()

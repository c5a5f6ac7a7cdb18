"""A simulator behind a `socket://` address that only this computer can reach."""

import re
import select
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Self

from drivers.simulators.simulator import Simulator
from engine.problems import Problem

_POLL_S = 0.05


def split_lines(pending: bytes) -> tuple[list[str], bytes]:
    """The whole commands, and what is left of the next."""
    *lines, rest = re.split(rb"[\r\n]", pending)
    return [line.decode("latin-1") for line in lines if line], rest[-1024:]


class LoopbackServer:
    """Serves one client at a time, as a serial port would. Clear `plugged_in` to pull the cable."""

    def __init__(
        self, simulator: Simulator, split: Callable[[bytes], tuple[list[str], bytes]] = split_lines
    ) -> None:
        self.simulator, self._split = simulator, split
        self.plugged_in = True
        try:
            self._listener = socket.create_server(("127.0.0.1", 0))
        except OSError as error:
            raise Problem("instruments.no_simulator", reason=str(error)) from None
        self.address = f"socket://127.0.0.1:{self._listener.getsockname()[1]}"
        self._closed = False
        self._thread = threading.Thread(target=self._serve, name="simulator", daemon=True)
        self._thread.start()

    def close(self) -> None:
        """Stop serving."""
        self._closed = True
        self._thread.join()
        self._listener.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _serve(self) -> None:
        while not self._closed:
            if select.select([self._listener], [], [], _POLL_S)[0]:
                with suppress(OSError), self._listener.accept()[0] as client:
                    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    self._converse(client)

    def _converse(self, client: socket.socket) -> None:
        pending = b""
        while self.plugged_in and not self._closed:
            if not select.select([client], [], [], _POLL_S)[0]:
                continue
            data = client.recv(4096)
            if not data or not self.plugged_in:
                return
            lines, pending = self._split(pending + data)
            for line in lines:
                client.sendall(self.simulator.answer(line).encode("latin-1"))

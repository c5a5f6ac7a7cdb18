"""A port held open on its own thread, so that a description can be tried and its traffic seen."""

import queue
import threading
from collections import deque
from contextlib import suppress

from drivers.acquisition.operator import Cancelled
from drivers.instruments.described import Description
from drivers.instruments.driver import Measurement, Request
from drivers.instruments.link import Direction
from engine.problems import Problem

Heard = tuple[Direction, str] | Measurement | Problem


class Console:
    """It opens the port once `after`, an earlier console, has released it."""

    def __init__(self, description: Description, address: str, after: "Console | None" = None) -> None:
        self.description, self.address = description, address
        self.heard: deque[Heard] = deque(maxlen=1000)
        self._orders: queue.SimpleQueue[str | Request] = queue.SimpleQueue()
        self._closed = False
        self._driver = description.instrument().at(address)
        self._driver.link.traffic = lambda direction, text: self.heard.append((direction, text))
        self._thread = threading.Thread(target=self._serve, args=(after,), name="console", daemon=True)
        self._thread.start()

    def send(self, command: str) -> None:
        """Send one command. Any reply appears in `heard`."""
        self._orders.put(command)

    def try_reading(self, request: Request) -> None:
        """Start, identify, read and finish, as a run would."""
        self._orders.put(request)

    def close(self, wait_s: float | None = 0.0) -> None:
        """Release the port, waiting this many seconds for that; with none, until it is done."""
        self._closed = True
        self._thread.join(wait_s)

    def _stop_if_closed(self) -> None:
        if self._closed:
            raise Cancelled

    def _serve(self, after: "Console | None") -> None:
        if after:
            after.close(None)
        link = self._driver.link
        with suppress(Cancelled):
            while not self._closed:
                link.checkpoint = self._stop_if_closed
                try:
                    self._obey_or_listen()
                except Problem as problem:
                    self.heard.append(problem)
        link.close()

    def _obey_or_listen(self) -> None:
        link = self._driver.link
        try:
            order = self._orders.get(timeout=0.02)
        except queue.Empty:
            if link.is_open:
                link.lines_within(0.05)
            return
        if isinstance(order, str):
            if not link.is_open:
                link.open()
            # On a bus, the reply must be fetched.
            if link.is_bus and "?" in order:
                link.ask(order)
            else:
                link.send(order)
            return
        try:
            self._driver.open()
            self.heard.append(self._driver.measure(order))
        finally:
            self._driver.close()

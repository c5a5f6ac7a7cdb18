"""A Prologix adapter, with simulated instruments on its bus."""

import re

from drivers.instruments.clock import Clock
from drivers.simulators.loopback import LoopbackServer, split_lines
from drivers.simulators.simulator import Simulator, no_sensor

_ENDINGS = ("\r\n", "\r", "\n", "")  # that it adds to a command, by `++eos`


def _split_escaped(pending: bytes) -> tuple[list[str], bytes]:
    lines = []
    while found := re.match(rb"((?:\x1b.|[^\x1b\r\n])*)[\r\n]", pending, re.DOTALL):
        lines.append(found[1].decode("latin-1"))
        pending = pending[found.end() :]
    return [line for line in lines if line], pending


def gpib_address(server, number):
    return f"prologix://{server.address.removeprefix('socket://')}/{number}"


class SimulatedPrologix(Simulator):
    """An instrument's reply waits until the adapter is told to read it, and is lost at its next command."""

    def __init__(self, instruments: dict[int, Simulator], clock: Clock) -> None:
        super().__init__(no_sensor, clock)
        self.instruments = instruments
        self.settings = {"savecfg": 1, "mode": 0, "auto": 1, "addr": 0, "eos": 0, "eot_enable": 0}
        self.saved = 0  # how often it has written its memory
        self.slow_reads = 0  # how many of the next reads time out before the instrument has answered
        self._waiting: dict[int, str] = {}
        for instrument in instruments.values():
            instrument.on_bus = True

    def serve(self) -> LoopbackServer:
        """As its Ethernet model does."""
        return LoopbackServer(self, _split_escaped)

    def answer(self, line: str) -> str:
        self.received.append(line)
        address = self.settings["addr"]
        if line.startswith("++"):
            return self._obey_adapter(*line[2:].split())
        if self.settings["mode"] and address in self.instruments:
            text = re.sub(r"\x1b(.)|\+", lambda found: found[1] or "", line, flags=re.DOTALL)
            commands, _rest = split_lines(f"{text}{_ENDINGS[self.settings['eos']]}\n".encode("latin-1"))
            self._waiting[address] = "".join(map(self.instruments[address].answer, commands))
        return self._read() if self.settings["auto"] else ""

    def _obey_adapter(self, name: str, value: str = "") -> str:
        if name == "read":
            return self._read()
        if name == "clr":
            self._waiting.pop(self.settings["addr"], None)
        elif name in (*self.settings, "eoi", "eot_char", "read_tmo_ms") and value.isdigit():
            self.settings[name] = int(value)
            self.saved += self.settings["savecfg"]
        elif name != "loc":
            self.unknown.append(name)
        return ""

    def _read(self) -> str:
        if self.slow_reads:
            self.slow_reads -= 1
            return ""
        reply = self._waiting.pop(self.settings["addr"], "")
        if not reply:
            self.unknown.append("read with no reply due")  # the instrument would report an error
        return reply + chr(self.settings.get("eot_char", 0)) * bool(reply and self.settings["eot_enable"])

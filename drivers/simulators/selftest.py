"""The self-test's proof that this installation can talk to an instrument."""

from dataclasses import dataclass

from drivers.instruments.driver import Request
from drivers.instruments.table import READOUTS
from drivers.simulators.isotech import SimulatedMicroK
from drivers.simulators.loopback import LoopbackServer
from drivers.simulators.simulator import SimulatedClock

# A reply recorded from a real microK.
_RATIO = 2.5040680462e-1


@dataclass(frozen=True)
class Loopback:
    """What the simulator was given to send, and what the driver made of it."""

    identity: str
    sent_ratio: float
    read_ratio: float


def read_simulated_microk() -> Loopback:
    """Read one ratio through the real driver and a socket on this computer."""
    simulator = SimulatedMicroK(lambda channel, current_mA: _RATIO * 100, SimulatedClock())
    with LoopbackServer(simulator) as server:
        bridge = READOUTS["microk"].at(server.address)
        try:
            bridge.open()
            return Loopback(bridge.identity, _RATIO, bridge.measure(Request(reference=204)).value)
        finally:
            bridge.close()

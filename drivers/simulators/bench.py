"""The demonstration laboratory's bench: a microK, cells, baths and an ambient logger, on a fast clock.

Its thermometers are made up to agree with the job: its resistor, its references' certificates, and any
reading in water that it has already.
"""

import math
import random
from dataclasses import dataclass, replace

from drivers.acquisition import thermometers
from drivers.acquisition.bench import DRIVEN_BATH, THERE_AND_BACK, WHOLE_PLATEAU, Bench
from drivers.acquisition.methods import procedure_of
from drivers.acquisition.setup import Connection, baths_of
from drivers.acquisition.thermometers import thermometers_of
from drivers.simulators.ambient import SimulatedFluke1620
from drivers.simulators.baths import SimulatedHartBath
from drivers.simulators.isotech import SimulatedMicroK
from drivers.simulators.loopback import LoopbackServer
from drivers.simulators.simulator import SimulatedClock, Simulator
from engine.curves import Curve, Its90Curve, iec_60751
from engine.job import Job
from engine.labels import temperature_of
from engine.points import FIXED_POINTS, TPW_C
from engine.scale import TPW_SLOPE_PER_K

ROOM_C = 23.0
SPRT_A = -1.2e-4
SELF_HEATING_K_PER_MA2 = 1.1e-3
HYSTERESIS_K = 0.008  # how much higher it reads after a hot bath, and lower after a cold one
IMMERSION_MM = 25.0  # over which the error by conduction along its stem falls by e
_IEC_A = -0.0199  # gives IEC 60751's W at 100 °C
_OPEN_OHM = 1e9
_LAG_S = 8.0
_NOISE_K = 2e-5
_NUCLEATION_S, _PLATEAU_S = 400.0, 3 * 3600.0


def freeze_K(time_s: float) -> float:
    """A freeze, from the point's temperature: supercool, recalescence, a sinking plateau and the run-off."""
    if time_s < _NUCLEATION_S:
        return 0.5 - 0.8 * time_s / _NUCLEATION_S
    liquid = 1 - (time_s - _NUCLEATION_S) / _PLATEAU_S
    recalescence_K = -0.3 * math.exp((_NUCLEATION_S - time_s) / 15)
    run_off_K = -2 * (1 - math.exp(8 * min(liquid, 0.0)))
    return recalescence_K + 5e-5 * (1 - 1 / max(liquid, 0.01)) + run_off_K


@dataclass
class _Probe:
    above: Curve
    below: Curve
    point: str = ""
    since_s: float = 0.0  # since its cell began to cool
    t_C: float = ROOM_C
    read_s: float = 0.0
    hysteresis_K: float = 0.0
    depth_mm: float = math.inf
    tangent: tuple[float, float, float] = (math.inf, 0.0, 0.0)  # at °C: ohms, and ohms per kelvin

    def resistance_ohm(self, t_C: float) -> float:
        """Solving the curve is slow. Above argon, its tangent is within a few µK of it over 50 mK."""
        if abs(t_C - self.tangent[0]) > 0.05:
            curve = self.above if t_C >= TPW_C else self.below
            self.tangent = t_C, float(curve.resistance_ohm(t_C)), float(curve.sensitivity_ohm_per_K(t_C))
        at_C, ohm, ohm_per_K = self.tangent
        return ohm + (t_C - at_C) * ohm_per_K


def _point_C(job: Job, point: str) -> float:
    """With the head of liquid and the offset that the job states."""
    t_C, fixed, cell = temperature_of(job, point), FIXED_POINTS.get(point), job.cells.get(point)
    if t_C is None:
        return ROOM_C
    if fixed and cell:
        t_C += fixed.depth_mK_per_m * (cell.depth_m.value if cell.depth_m else 0.0) / 1e3
        t_C += (cell.offset_mK.value if cell.offset_mK else 0.0) / 1e3
    return t_C


def _probe(job: Job, name: str, number: int) -> _Probe:
    reference = next((each for each in job.references if each.id == name), None)
    measured_ohm = thermometers.measured_rtpw_ohm(job, name)
    earlier = thermometers.latest_in_water(job, name)
    industrial = procedure_of(job).industrial
    nominal_ohm = thermometers.rough_rtpw_ohm(job, name) or (100.0 if industrial else 25.0)
    rtpw_ohm = measured_ohm or nominal_ohm * (1 + 1.3e-4 * (number + 1))
    if earlier:
        heating_K = SELF_HEATING_K_PER_MA2 * (1.0 if earlier.current_mA is None else earlier.current_mA) ** 2
        rtpw_ohm /= 1 + TPW_SLOPE_PER_K * (_point_C(job, earlier.point) - TPW_C + heating_K)
    above: Curve
    if reference and reference.coefficients:
        above = below = Its90Curve.over_subrange(reference.subrange, rtpw_ohm, reference.coefficients)
        if reference.subrange_below and reference.coefficients_below:
            below = Its90Curve.over_subrange(reference.subrange_below, rtpw_ohm, reference.coefficients_below)
        return _Probe(above, below)
    if industrial and job.fit != "its90" and not reference:
        above = iec_60751(rtpw_ohm / float(iec_60751(1.0).resistance_ohm(TPW_C)))
    else:
        a = 0.0 if reference else _IEC_A if industrial and job.conformity else SPRT_A
        above = Its90Curve.over_subrange("tpw-in", rtpw_ohm, {"a": a})
    return _Probe(above, above)


class SimulatedBench:
    """Call `wire` before each run. `speed` is how much faster than life it runs; none means no limit."""

    def __init__(self, speed: float | None) -> None:
        self.clock = SimulatedClock(speed)
        self.microk = SimulatedMicroK(self._resistance_ohm, self.clock)
        self.bridge_port = LoopbackServer(self.microk)
        self.logger = SimulatedFluke1620(self.clock)
        self.baths: dict[str, SimulatedHartBath] = {}  # by their keys in the setup
        self.gradient_K: dict[str, float] = {}  # how much warmer each thermometer's place in a bath is
        self._ports: dict[Simulator, LoopbackServer] = {self.microk: self.bridge_port}
        self._job = Job()
        self._probes: dict[str, _Probe] = {}
        self._channels: dict[str, int] = {}
        self._connected: dict[int, str | float] = {}  # a thermometer's name, or a resistor's value
        self._random = random.Random(1)

    def close(self) -> None:
        """Stop serving its instruments."""
        for port in self._ports.values():
            port.close()

    def wire(self, bench: Bench) -> Bench:
        """Connect the job's thermometers as the bench's setup says, and return it with these instruments."""
        job, setup = bench.job, bench.setup
        self._job, self._channels = job, setup.channels
        self._probes = {name: _probe(job, name, number) for number, name in enumerate(thermometers_of(job))}
        self._connected = {channel: name for name, channel in setup.channels.items()}
        if setup.reference_channel and job.resistor and job.resistor.resistance_ohm:
            self.microk.resistors_ohm = {setup.reference_channel: thermometers.resistor_ohm(job)}
        for key in baths_of(job):
            self.baths.setdefault(key, SimulatedHartBath(self.clock, ROOM_C))
        has_logger = setup.ambient and setup.ambient.address
        wired = setup.changed(
            address=self.bridge_port.address,
            baths={key: self._served("hart", self.baths[key]) for key in setup.driven_baths(job)},
            bath_address="",
            ambient=self._served("fluke-1620", self.logger) if has_logger else None,
        )
        return replace(
            bench,
            setup=wired,
            clock=self.clock,
            moved=self.move,
            immersed=lambda name, depth_mm: setattr(self._probes[name], "depth_mm", depth_mm),
            resistor_connected=self._connected.__setitem__,
        )

    def _served(self, model: str, simulator: Simulator) -> Connection:
        if simulator not in self._ports:
            self._ports[simulator] = LoopbackServer(simulator)
        return Connection(model=model, address=self._ports[simulator].address)

    def move(self, thermometer: str, point: str) -> None:
        """See `Bench.moved`."""
        probe, now_s = self._probes[thermometer], self.clock.now_s()
        if not point:
            self._connected[self._channels[thermometer]] = thermometer
        elif point.startswith(THERE_AND_BACK):
            probe.t_C, probe.read_s = float(point.removeprefix(THERE_AND_BACK)), now_s
            away_K = probe.t_C - self._surroundings_C(thermometer, probe)
            probe.hysteresis_K = math.copysign(HYSTERESIS_K, away_K)
        else:
            probe.point, probe.read_s, probe.hysteresis_K = point.removeprefix(WHOLE_PLATEAU), now_s, 0.0
            # For a visit the plateau has been prepared; a log sees it form.
            probe.since_s = now_s if point.startswith(WHOLE_PLATEAU) else now_s - 2 * _NUCLEATION_S
            if point.startswith(WHOLE_PLATEAU):
                probe.t_C = self._surroundings_C(thermometer, probe)

    def _surroundings_C(self, name: str, probe: _Probe) -> float:
        if probe.point.startswith(DRIVEN_BATH):
            t_C = self.baths[probe.point.removeprefix(DRIVEN_BATH)].temperature_C()
        else:
            t_C = _point_C(self._job, probe.point)
        fixed = FIXED_POINTS.get(probe.point)
        if fixed is None:
            conducted_K = (ROOM_C - t_C) * math.exp(-probe.depth_mm / IMMERSION_MM)
            return t_C + self.gradient_K.get(name, 0.0) + probe.hysteresis_K + conducted_K
        return t_C + (freeze_K(self.clock.now_s() - probe.since_s) if fixed.state == "freezing" else 0.0)

    def _resistance_ohm(self, channel: int, current_mA: float) -> float:
        name = self._connected.get(channel, _OPEN_OHM)
        if not isinstance(name, str):
            return name
        probe, now_s = self._probes[name], self.clock.now_s()
        final_C = self._surroundings_C(name, probe) + SELF_HEATING_K_PER_MA2 * current_mA**2
        probe.t_C = final_C + (probe.t_C - final_C) * math.exp((probe.read_s - now_s) / _LAG_S)
        probe.read_s = now_s
        t_C = probe.t_C + self._random.gauss(0, _NOISE_K)
        return probe.resistance_ohm(t_C)

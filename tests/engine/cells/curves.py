"""Made-up freezing and melting curves whose plateau is known exactly."""

from dataclasses import dataclass

import numpy as np

from engine.cells.realised import prepare
from engine.points import FIXED_POINTS
from engine.scale import reference_ratio, reference_slope_per_K

RTPW_OHM = 25.5


@dataclass(frozen=True)
class Recipe:
    point: str = "In"
    melt: bool = False
    duration_s: float = 30_000.0
    step_s: float = 20.0
    noise_mK: float = 0.03
    change_mK: float = 0.4
    raoult: bool = False  # the plateau droops as 1/F, down to F = 0.2, and not as a line
    furnace_mK: float = 1500.0
    supercool_mK: float = 1000.0
    recovery_s: float = 50.0
    run_off_s: float = 1000.0
    hold_s: float = 2000.0
    cold_rod: bool = False
    spikes: int = 0
    gap: tuple[float, float] | None = None  # as fractions of the plateau
    resolution_mK: float = 0.0
    ripple_mK: float = 0.0
    seed: int = 0


@dataclass(frozen=True)
class Made:
    point: str
    time_s: np.ndarray
    mK: np.ndarray
    start_s: float
    end_s: float
    ohm_per_mK: float
    mean_ohm: float

    @property
    def ohm(self):
        return self.mean_ohm + self.mK * self.ohm_per_mK

    def curve(self, **more):
        return prepare(self.time_s, self.ohm, self.point, RTPW_OHM, **more)


def as_made(point, time_s, mK, start_s=0.0, end_s=0.0):
    """As a thermometer with a = −3e-4 would log it."""
    T90_K = FIXED_POINTS[point].T90_K
    W = 1 + (float(reference_ratio(T90_K)) - 1) * (1 - 3e-4)
    ohm_per_mK = RTPW_OHM * float(reference_slope_per_K(T90_K)) / 1e3
    return Made(point, time_s, mK, start_s, end_s, ohm_per_mK, RTPW_OHM * W)


def make(recipe):
    """A hold, a ramp, the plateau and its run-off. The plateau's true mean is 0 mK."""
    r, random = recipe, np.random.default_rng(recipe.seed)
    ramp_mK_per_s = 0.7
    turn_mK = 20.0 if r.melt else -r.supercool_mK
    turn_s = r.hold_s + (r.furnace_mK - turn_mK) / ramp_mK_per_s
    rod_s = turn_s + 4 * r.recovery_s
    rod = r.cold_rod and not r.melt
    start_s = (rod_s if rod else turn_s) + r.recovery_s * np.log((3000.0 if rod else abs(turn_mK)) / 0.01)
    end_s = start_s + r.duration_s
    t = np.arange(0, end_s + 4 * r.run_off_s, r.step_s)
    done = (np.clip(t, start_s, end_s) - start_s) / r.duration_s
    level = r.change_mK * ((np.log(5) / 0.8 - 1 / (1 - 0.8 * done)) / 4 if r.raoult else 0.5 - done)
    mK = level + turn_mK * np.exp(-np.maximum(t - turn_s, 0) / r.recovery_s)
    if rod:
        mK -= (t >= rod_s) * 3000.0 * np.exp(-np.maximum(t - rod_s, 0) / r.recovery_s)
    mK = np.where(t < turn_s, r.furnace_mK - ramp_mK_per_s * np.maximum(t - r.hold_s, 0), mK)
    mK -= r.furnace_mK * (1 - np.exp(-((np.maximum(t - end_s, 0) / r.run_off_s) ** 2)))
    mK = -mK if r.melt else mK
    mK += random.normal(0, r.noise_mK, len(t)) + r.ripple_mK * np.sin(2 * np.pi * t / 600)
    spiked = random.choice(len(t), r.spikes, replace=False)
    mK[spiked] += random.choice([-1, 1], r.spikes) * 10 ** random.uniform(0.3, 3, r.spikes)
    if r.resolution_mK:
        mK = np.round(mK / r.resolution_mK) * r.resolution_mK
    if r.gap:
        logged = np.abs((t - start_s) / r.duration_s - np.mean(r.gap)) > np.ptp(r.gap) / 2
        t, mK = t[logged], mK[logged]
    return as_made(r.point, t, mK, start_s, end_s)

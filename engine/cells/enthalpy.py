"""Conduction with freezing in a body of revolution, by the enthalpy method.

Each ring of the grid keeps its heat account, implicitly in time:

    ρc V (T − T_old) + ρL V (f − f_old) = Δt Σ G (T_neighbour − T)

A ring of metal is solid (f = 0), liquid (f = 1), or freezing, when it stands at the liquidus and f is the
unknown. Temperatures are counted from the pure metal's freezing point. The top and the axis pass no heat.
"""

from dataclasses import dataclass

import numpy as np

from engine.cells.trace import Mask
from engine.scale import Array

_MOST_PASSES = 100
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Body:
    """The properties are arrays by height and radius. A surface's coefficient may be 0 or infinite."""

    r_edges_m: Array
    z_edges_m: Array
    conductivity_W_per_m_K: Array
    capacity_J_per_m3_K: Array
    latent_J_per_m3: Array
    side_W_per_m2_K: float
    bottom_W_per_m2_K: float


def _film_m2_K_per_W(coefficient: float) -> float:
    return 1 / coefficient if coefficient else np.inf


def _beside(rings: Mask) -> Mask:
    """These rings, their neighbours, and the rings at the side and the bottom."""
    padded = np.pad(rings, ((1, 1), (1, 1)), constant_values=((True, False), (False, True)))
    return rings | padded[:-2, 1:-1] | padded[2:, 1:-1] | padded[1:-1, :-2] | padded[1:-1, 2:]


class Freezing:
    """A body that starts wholly liquid at one temperature, in a furnace at another."""

    def __init__(self, body: Body, initial_K: float, furnace_K: float) -> None:
        r, k = body.r_edges_m, body.conductivity_W_per_m_K
        dz = np.diff(body.z_edges_m)[:, None]
        middle, ring_m2 = (r[1:] + r[:-1]) / 2, np.pi * np.diff(r**2)
        # Thermal resistances from a ring's middle to its faces, in K/W.
        outward = np.log(r[1:] / middle) / (2 * np.pi * k * dz)
        inward = np.log(middle[1:] / r[1:-1]) / (2 * np.pi * k[:, 1:] * dz)
        axial = dz / 2 / (k * ring_m2)
        self._radial_W_per_K = 1 / (outward[:, :-1] + inward)
        self._axial_W_per_K = 1 / (axial[:-1] + axial[1:])
        self._furnace_W_per_K = np.zeros(k.shape)
        side = _film_m2_K_per_W(body.side_W_per_m2_K) / (2 * np.pi * r[-1] * dz[:, 0])
        self._furnace_W_per_K[:, -1] += 1 / (outward[:, -1] + side)
        self._furnace_W_per_K[0] += 1 / (axial[0] + _film_m2_K_per_W(body.bottom_W_per_m2_K) / ring_m2)
        self._capacity_J_per_K = body.capacity_J_per_m3_K * ring_m2 * dz
        self._latent_J = body.latent_J_per_m3 * ring_m2 * dz
        self._metal = self._latent_J > 0
        self._furnace_K = furnace_K
        self._freezing = np.zeros(k.shape, dtype=bool)
        self.temperature_K = np.full(k.shape, initial_K)
        self.liquid = self._metal.astype(float)
        self.time_s = 0.0
        self.heat_lost_J = 0.0

    @property
    def latent_heat_J(self) -> float:
        """The heat that the whole of the metal gives off as it freezes."""
        return float(self._latent_J.sum())

    @property
    def liquid_fraction(self) -> float:
        """The part of the metal that is still liquid, from 0 to 1."""
        return float((self._latent_J * self.liquid).sum()) / self.latent_heat_J

    @property
    def loss_W(self) -> float:
        """The heat that flows to the furnace now."""
        return float((self._furnace_W_per_K * (self.temperature_K - self._furnace_K)).sum())

    def advance(self, step_s: float, liquidus_K: float = 0.0) -> None:
        """Guess which rings are freezing, solve, and mend the guess until it agrees with the answer."""
        freezing, liquid = self._freezing, self.liquid
        for _ in range(_MOST_PASSES):
            temperature_K = self._solve(step_s, liquidus_K, freezing, liquid)
            stored_J = self._capacity_J_per_K * (temperature_K - self.temperature_K)
            melting_J = step_s * self._inflow_W(temperature_K) - stored_J
            wanted = self.liquid + melting_J / np.where(self._metal, self._latent_J, 1.0)
            liquid = np.where(freezing, np.clip(wanted, 0, 1), liquid)
            above_K = temperature_K - liquidus_K
            starts = ((liquid > 0) & (above_K < -_TOLERANCE)) | ((liquid < 1) & (above_K > _TOLERANCE))
            changes = self._metal & np.where(freezing, np.abs(wanted - liquid) > _TOLERANCE, starts)
            if not changes.any():
                self.temperature_K, self.liquid, self._freezing = temperature_K, liquid, freezing
                self.time_s += step_s
                self.heat_lost_J += step_s * self.loss_W
                return
            # Rings deep in the liquid wait for those at its edge, which usually shield them.
            nearest = changes & (freezing | _beside(liquid < 1))
            freezing = freezing ^ (nearest if nearest.any() else changes)
        # The front moved through too many rings at once.
        self.advance(step_s / 2, liquidus_K)
        self.advance(step_s / 2, liquidus_K)

    def _inflow_W(self, temperature_K: Array) -> Array:
        inflow_W: Array = self._furnace_W_per_K * (self._furnace_K - temperature_K)
        radial_W = self._radial_W_per_K * np.diff(temperature_K, axis=1)
        axial_W = self._axial_W_per_K * np.diff(temperature_K, axis=0)
        inflow_W[:, :-1] += radial_W
        inflow_W[:, 1:] -= radial_W
        inflow_W[:-1] += axial_W
        inflow_W[1:] -= axial_W
        return inflow_W

    def _solve(self, step_s: float, liquidus_K: float, freezing: Mask, liquid: Array) -> Array:
        """The temperatures, with the freezing rings held at the liquidus and the others at their `liquid`."""
        from scipy.linalg import solveh_banded

        rows, columns = freezing.shape
        outward, upward = np.zeros((2, rows, columns))
        outward[:, :-1], upward[:-1] = self._radial_W_per_K, self._axial_W_per_K
        diagonal = self._capacity_J_per_K / step_s + self._furnace_W_per_K + outward + upward
        diagonal[:, 1:] += self._radial_W_per_K
        diagonal[1:] += self._axial_W_per_K
        # The unknown is the departure from the liquidus, which is zero in a freezing ring.
        outward[:, :-1] *= ~(freezing[:, :-1] | freezing[:, 1:])
        upward[:-1] *= ~(freezing[:-1] | freezing[1:])
        released_J = self._capacity_J_per_K * (self.temperature_K - liquidus_K)
        released_J += self._latent_J * (self.liquid - liquid)
        sources_W = released_J / step_s + self._furnace_W_per_K * (self._furnace_K - liquidus_K)
        bands = np.zeros((columns + 1, rows * columns))
        bands[0] = diagonal.ravel()
        bands[1] -= outward.ravel()
        bands[columns] -= upward.ravel()
        departure_K = solveh_banded(bands, (sources_W * ~freezing).ravel(), lower=True, check_finite=False)
        temperature_K: Array = liquidus_K + departure_K.reshape(rows, columns)
        return temperature_K

"""Predict a cell's freezing curve from its dimensions (after INM thesis chapter 5, without convection)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from engine.cells.enthalpy import Body, Freezing
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.record import Record
from engine.scale import Array

Metal = Literal["In", "Sn", "Zn", "Al", "Ag"]


@dataclass(frozen=True)
class Material:
    """The thermal properties of a metal or of graphite, in SI units."""

    density_kg_per_m3: float
    conductivity_W_per_m_K: float
    specific_heat_J_per_kg_K: float
    latent_J_per_kg: float = 0.0


# Indium and graphite are the thesis's table 5-1. Like it, the others take the solid at room temperature.
METALS: dict[Metal, Material] = {
    "In": Material(7310, 86.0, 233.0, 28_470),
    "Sn": Material(7290, 66.6, 227.0, 60_300),
    "Zn": Material(7140, 116.0, 388.0, 108_100),
    "Al": Material(2700, 237.0, 897.0, 399_900),
    "Ag": Material(10_490, 429.0, 235.0, 104_600),
}
GRAPHITE = Material(1800, 121.1, 706.9)
_AIR = Material(1.0, 0.03, 1000.0)

_STEFAN_BOLTZMANN = 5.670374419e-8
_SENSOR_MM = 40.0
_STEPS = 300
# Raoult's law has no end as the liquid runs out, but a real melt's does.
_LEAST_LIQUID = 0.01

_Length = Annotated[float, Field(strict=True, ge=0.5, le=500)]


class Design(Record):
    """A crucible with a graphite well. The defaults are a made-up cell of a usual size."""

    metal: Metal = "In"
    impurity_ppm: Annotated[float, Field(strict=True, ge=0, le=100)] = 0.1  # by mole
    furnace_below_K: Annotated[float, Field(strict=True, ge=0.01, le=20)] = 1.0
    crucible_inner_diameter_mm: _Length = 34.0
    crucible_wall_mm: _Length = 4.0
    well_outer_diameter_mm: _Length = 16.0
    well_wall_mm: _Length = 3.0
    metal_height_mm: _Length = 180.0
    below_well_mm: _Length = 20.0
    # Between the crucible and the furnace. None means `estimated_transfer_W_per_m2_K`.
    transfer_W_per_m2_K: Annotated[float, Field(strict=True, ge=1, le=10_000)] | None = None
    plateau_drop_mK: Annotated[float, Field(strict=True, ge=0.01, le=1000)] = 1.0  # thesis 5.4


@dataclass(frozen=True)
class Prediction:
    """`sensor_mK` is counted from the pure metal's freezing point."""

    design: Design
    time_s: Array
    sensor_mK: Array
    liquid_fraction: Array
    plateau_s: float  # until the sensor has fallen by `plateau_drop_mK`
    freeze_s: float  # until no liquid is left
    start_mK: float
    mass_kg: float
    transfer_W_per_m2_K: float
    heat_lost_J: float  # to the furnace, by the end of the curve


def estimated_transfer_W_per_m2_K(metal: Metal) -> float:
    """Radiation with an effective emissivity of 0.5, and conduction across 3 mm of gas."""
    T_K = FIXED_POINTS[metal].T90_K
    gas_W_per_m_K = 0.026 * math.pow(T_K / 300, 0.75)
    return 4 * 0.5 * _STEFAN_BOLTZMANN * T_K**3 + gas_W_per_m_K / 0.003


def _edges_m(bounds_mm: Sequence[float], counts: Sequence[int], fineness: int) -> Array:
    zones = zip(bounds_mm, bounds_mm[1:], counts, strict=False)
    parts = [np.linspace(low, high, count * fineness + 1)[1:] for low, high, count in zones]
    edges_m: Array = np.concatenate([[0.0], *parts]) / 1e3
    return edges_m


def _body(design: Design, transfer: float, fineness: int) -> tuple[Body, Array]:
    """The cell on a grid whose lines follow its parts, and each ring's weight in what the sensor reads."""
    well, inner = design.well_outer_diameter_mm / 2, design.crucible_inner_diameter_mm / 2
    bore, floor = well - design.well_wall_mm, design.crucible_wall_mm
    tip, top = floor + design.below_well_mm, floor + design.metal_height_mm
    rest = tip + design.well_wall_mm
    if bore < 0.5:
        raise Problem("cells.no_bore").at(key="well_wall_mm")
    if inner - well < 0.5:
        raise Problem("cells.well_too_wide").at(key="well_outer_diameter_mm")
    if top < rest + _SENSOR_MM + 1:
        raise Problem("cells.sensor_uncovered", sensor_mm=_SENSOR_MM).at(key="metal_height_mm")
    r_m = _edges_m((0, bore, well, inner, inner + floor), (3, 2, 14, 2), fineness)
    z_m = _edges_m((0, floor, tip, rest, rest + _SENSOR_MM, top), (2, 10, 2, 10, 10), fineness)
    r, z = np.meshgrid(500 * (r_m[1:] + r_m[:-1]), 500 * (z_m[1:] + z_m[:-1]))
    in_well = (r < well) & (z > tip)
    metal, air = (r < inner) & (z > floor) & ~in_well, (r < bore) & (z > rest)

    def spread(value: Callable[[Material], float]) -> Array:
        return np.where(metal, value(METALS[design.metal]), np.where(air, value(_AIR), value(GRAPHITE)))

    body = Body(
        r_edges_m=r_m,
        z_edges_m=z_m,
        conductivity_W_per_m_K=spread(lambda part: part.conductivity_W_per_m_K),
        capacity_J_per_m3_K=spread(lambda part: part.density_kg_per_m3 * part.specific_heat_J_per_kg_K),
        latent_J_per_m3=spread(lambda part: part.density_kg_per_m3 * part.latent_J_per_kg),
        side_W_per_m2_K=transfer,
        bottom_W_per_m2_K=transfer,
    )
    beside_sensor = in_well & ~air & (z > rest) & (z < rest + _SENSOR_MM)
    return body, beside_sensor / beside_sensor.sum()


def predict(
    design: Design, progress: Callable[[float, float], object] | None = None, fineness: int = 1
) -> Prediction:
    """From the end of recalescence until just after the last liquid is gone.

    The impurities stay in the liquid, evenly mixed, so the liquidus is −c/(A F).
    `fineness` divides the grid and the time step.
    """
    transfer = design.transfer_W_per_m2_K or estimated_transfer_W_per_m2_K(design.metal)
    body, sensor = _body(design, transfer, fineness)
    depression_K = 1e-6 * design.impurity_ppm / (FIXED_POINTS[design.metal].cryoscopic_per_K or math.inf)
    if depression_K > design.furnace_below_K / 4:
        raise Problem("cells.furnace_too_warm", depression_mK=1e3 * depression_K).at(key="furnace_below_K")
    cell = Freezing(body, -depression_K, -design.furnace_below_K)
    history = [(0.0, -1e3 * depression_K, 1.0)]
    liquidus_K, freeze_s = -depression_K, math.inf
    step_s = cell.latent_heat_J / cell.loss_W / (_STEPS * fineness)
    while cell.time_s < 1.03 * freeze_s:
        fraction = cell.liquid_fraction
        if fraction > 0:
            # Equal shares of the metal freeze in each step, and smaller ones as the plateau ends.
            share = min(1 / _STEPS, max(fraction / 10, 0.1 / _STEPS)) / fineness
            frozen = history[-2][2] - fraction if len(history) > 1 else share
            step_s *= share / max(frozen, share / 1.5)
            falling_K = -depression_K / max(fraction - share, _LEAST_LIQUID)
            liquidus_K = min(liquidus_K, max(falling_K, -design.furnace_below_K / 2))
        else:
            freeze_s = min(freeze_s, cell.time_s)
            step_s = freeze_s / _STEPS / 3
        cell.advance(step_s, liquidus_K)
        history.append((cell.time_s, 1e3 * float((sensor * cell.temperature_K).sum()), cell.liquid_fraction))
        if progress:
            progress(1 - fraction, 1.0)
    time_s, sensor_mK, fractions = np.array(history).T
    fallen_mK = np.maximum.accumulate(sensor_mK[0] - sensor_mK)
    return Prediction(
        design=design,
        time_s=time_s,
        sensor_mK=sensor_mK,
        liquid_fraction=fractions,
        plateau_s=min(float(np.interp(design.plateau_drop_mK, fallen_mK, time_s)), freeze_s),
        freeze_s=freeze_s,
        start_mK=float(sensor_mK[0]),
        mass_kg=cell.latent_heat_J / METALS[design.metal].latent_J_per_kg,
        transfer_W_per_m2_K=transfer,
        heat_lost_J=cell.heat_lost_J,
    )

"""The optional parts of a job. Each changes a bench before it is read, so that its own effect is large."""

import math

from tests.simulation import platinum
from tests.simulation.equipment import draw


def _ac_dc(bench, bridge):
    bridge.keys["resistor"]["ac_dc_relative"] = stated = {"half_width": 2e-5}
    bridge.ohm *= 1 + draw(bench.rng, stated)


def _own_row(bench, half_width_mK):
    bench.keys["budget_rows"] = [{"name": "Made-up effect", "uncertainty_mK": {"half_width": half_width_mK}}]
    return bench.keys["budget_rows"][0]["uncertainty_mK"]


def cells_own_row(bench):
    stated = _own_row(bench, 2.0)
    for cell in bench.cells.values():
        cell.mK += draw(bench.rng, stated)


def cell_temperature(bench):
    point = bench.visits[1]
    cell = bench.cells[point]
    cell.keys["temperature_K"] = stated = {"value": platinum.POINTS_C[point] + 273.15 - 0.1, "u": 0.002}
    cell.keys["offset_mK"] = {"U": cell.keys["offset_mK"]["U"], "k": 2}
    cell.mK += 1e3 * (draw(bench.rng, stated) - 273.15 - platinum.POINTS_C[point]) - cell.stated_offset_mK


def resistor_cancels(bench):
    bench.keys["options"] = {"resistor_cancels": True}


def liquid_nitrogen(bench):
    if "Ar" in bench.visits:
        at = bench.visits.index("Ar")
        del bench.visits[at : at + 2], bench.cells["Ar"]
        bench.bath_point_C = -195.8


def cells_as_found(bench):
    ratio = bench.thermometer.rtpw_ohm * (1 + 2e-5) / bench.bridge.ohm
    bench.first_readings = [{"point": "TPW", "current_mA": 1.0, "ratio": ratio, "stage": "as-found"}]


def leads(bench):
    bench.keys["thermometer"] |= {"wires": 2, "leads_ohm": {"value": 0.4, "u": 0.005}}
    bench.leads_ohm = draw(bench.rng, bench.keys["thermometer"]["leads_ohm"])


def _industrial_references(bench, fit, coefficients_of):
    for reference in bench.references:
        reference.certified = true = platinum.industrial(bench.rng)
        true.C *= fit == "cvd"
        kept = {key: reference.keys[key] for key in ("id", "calibration_mK", "drift_mK")}
        reference.keys = kept | {"fit": fit, "coefficients": coefficients_of(true), "range_C": [-100, 420]}


def cvd_references(bench):
    _industrial_references(bench, "cvd", lambda true: {"R0": true.R0, "A": true.A, "B": true.B, "C": true.C})


def polynomial_references(bench):
    _industrial_references(
        bench, "polynomial", lambda true: {"c0": true.R0, "c1": true.R0 * true.A, "c2": true.R0 * true.B}
    )


def reference_table(bench):
    """One reference, whose U grows from 10 mK at −100 °C to 90 mK at 420 °C."""
    del bench.references[1:]
    [reference] = bench.references
    del reference.keys["calibration_mK"]
    rows = ((-100, 10), (420, 90))
    reference.keys["calibration_table"] = [{"t90_C": t, "uncertainty_mK": {"U": U, "k": 2}} for t, U in rows]
    z, reference.place_mK = bench.rng.gauss(0, 1), 0.0
    reference.calibration_mK = lambda t_C: z * (10 + 80 * (t_C + 100) / 520) / 2


def bath_profile(bench):
    """The bath is ten times worse at 420 °C than at −100 °C."""
    stated = {name: bench.bath.pop(name)["half_width"] for name in ("stability_mK", "uniformity_mK")}
    bench.bath["profile"] = [
        {"t_C": t_C, **{name: {"half_width": factor * mK} for name, mK in stated.items()}}
        for t_C, factor in ((-100, 1), (420, 10))
    ]
    bench.bath_factor = lambda t_C: 1 + 9 * (t_C + 100) / 520


def baths_own_row(bench):
    error_mK = draw(bench.rng, _own_row(bench, 40.0))
    bench.unit_mK = lambda t_C: error_mK


def immersion(bench):
    """Heat flows along the stem, so the sensor is nearer to the room's 23 °C than the bath is."""
    rng, tested_C = bench.rng, bench.set_points_C[-1]
    length_mm = rng.uniform(17, 20)

    def loss_K(t_C, depth_mm):
        return (t_C - 23) * math.exp(-depth_mm / length_mm)

    bench.keys["thermometer"]["immersion_mm"] = 200
    bench.keys["immersion_test"] = [
        {"depth_mm": mm, "t_C": tested_C - loss_K(tested_C, mm) + rng.gauss(0, 3e-4)}
        for mm in range(100, 201, 20)
    ]
    bench.unit_mK = lambda t_C: -1e3 * loss_K(t_C, 200)


def baths_as_found(bench):
    row = bench.row(bench.zero, "unit", bench.unit.ohm(0.2))
    bench.first_readings = [row | {"stage": "as-found"}]


def second_current(bench):
    bench.second_current = True


AT_FIXED_POINTS = {
    "AC/DC term": lambda bench: _ac_dc(bench, bench.bridge),
    "own budget row": cells_own_row,
    "cell's own temperature": cell_temperature,
    "resistor cancels": resistor_cancels,
    "liquid nitrogen for argon": liquid_nitrogen,
    "as found": cells_as_found,
}
WITH_AN_INDICATOR = {
    "Callendar-Van Dusen references": cvd_references,
    "polynomial references": polynomial_references,
    "table of the reference's U": reference_table,
    "bath's values by temperature": bath_profile,
    "own budget row": baths_own_row,
}
IN_BATHS = WITH_AN_INDICATOR | {
    "lead resistance": leads,
    "immersion test": immersion,
    "as found": baths_as_found,
    "second current": second_current,
}

"""What a cell adds to a budget: each row's correction ΔT in mK, from the inputs that it takes.

INM article, equation 7; INM thesis 2.6; CCT Guide, parts 2.1 and 2.2.
docs/architecture.md says how to add a row.
"""

from collections.abc import Callable
from typing import Any

from engine.equipment import Cell
from engine.job import Job
from engine.labels import realised_K
from engine.model import Inputs, Model, rectangular
from engine.points import STANDARD_PRESSURE_PA, TPW_K, FixedPoint
from engine.problems import Problem
from engine.quantity import Quantity

Correction = Callable[[Inputs, Cell, FixedPoint], Any]

_DEPTH_COEFFICIENT_RELATIVE = 0.15
_SEALED_RELATIVE = 0.15
_SEALED_AT_K = 296.15
_DEUTERIUM_MK = Quantity(value=0.673, u=0.004)
_OXYGEN_18_MK = Quantity(value=0.630, u=0.010)
_NO_ANALYSIS_MK = Quantity(u=0.035)


def _no_coefficient(point: FixedPoint, key: str) -> Problem:
    return Problem("job.no_coefficient", point=point.name).at(key=f"cells.{point.name}.{key}")


def _hydrostatic(inputs: Inputs, cell: Cell, point: FixedPoint) -> Any:
    """−(dT/dh) × depth."""
    if cell.depth_m is None:
        return 0.0
    if point.state == "measured":
        raise _no_coefficient(point, "depth_m")
    depth = inputs.take("hydrostatic", "depth", cell.depth_m, "m")
    tabled = Quantity(value=point.depth_mK_per_m, u=_DEPTH_COEFFICIENT_RELATIVE * abs(point.depth_mK_per_m))
    return -inputs.take("hydrostatic", "depth_coefficient", tabled, "mK/m") * depth


def _gas_pressure(inputs: Inputs, cell: Cell, point: FixedPoint) -> Any:
    """−(dT/dp)(p − 101 325 Pa). A sealed cell's pressure is uncertain (INM thesis, equation 2.39)."""
    if point.state not in ("melting", "freezing"):
        return 0.0
    mK_per_Pa, correction = 1e3 * point.pressure_K_per_Pa, 0.0
    if cell.pressure_Pa:
        pressure = inputs.take("gas_pressure", "pressure", cell.pressure_Pa, "Pa")
        correction = -mK_per_Pa * (pressure - STANDARD_PRESSURE_PA)
    if cell.sealed:
        unknown_Pa = _SEALED_RELATIVE * abs(point.T90_K / _SEALED_AT_K - 1) * STANDARD_PRESSURE_PA
        correction = correction - mK_per_Pa * inputs.take(
            "gas_pressure", "sealed", Quantity(u=unknown_Pa), "Pa"
        )
    return correction


def _impurities(inputs: Inputs, cell: Cell, point: FixedPoint) -> Any:
    """The sum of individual estimates, −Σ ci mi; or the overall maximum estimate c/A, with no correction."""
    if cell.assay:
        return -1e3 * sum(
            inputs.take("impurities", f"fraction:{each.element}", each.fraction, "mol/mol")
            * inputs.take("impurities", f"liquidus_slope:{each.element}", each.slope_K, "K")
            for each in cell.assay
        )
    if cell.impurity_fraction is None:
        return 0.0
    if point.cryoscopic_per_K is None:
        raise _no_coefficient(point, "impurity_fraction")
    largest_mK = 1e3 * cell.impurity_fraction / point.cryoscopic_per_K
    return inputs.take("impurities", "maximum_estimate", rectangular(largest_mK), "mK")


def _isotopes(inputs: Inputs, cell: Cell, point: FixedPoint) -> Any:
    """−673 µK δD − 630 µK δ¹⁸O, for water alone."""
    if point.name != "TPW":
        return 0.0
    if cell.delta_D_permil is None and cell.delta_18O_permil is None:
        return inputs.take("isotopes", "no_analysis", _NO_ANALYSIS_MK, "mK")
    if cell.delta_D_permil is None or cell.delta_18O_permil is None:
        missing = "delta_D_permil" if cell.delta_D_permil is None else "delta_18O_permil"
        raise Problem("job.both_isotopes").at(key=f"cells.TPW.{missing}")
    delta_D = inputs.take("isotopes", "delta_D", cell.delta_D_permil, "‰") / 1e3
    delta_18O = inputs.take("isotopes", "delta_18O", cell.delta_18O_permil, "‰") / 1e3
    per_D = inputs.take("isotopes", "coefficient_D", _DEUTERIUM_MK, "mK")
    per_18O = inputs.take("isotopes", "coefficient_18O", _OXYGEN_18_MK, "mK")
    return -per_D * delta_D - per_18O * delta_18O


def _cell_certificate(inputs: Inputs, cell: Cell, point: FixedPoint) -> Any:
    """−offset, and the uncertainty of a stated temperature. At TPW that acts as an offset."""
    correction = -inputs.take("cell_certificate", "offset", cell.offset_mK, "mK")
    if cell.temperature_K:
        T_K = inputs.take("cell_certificate", "temperature", cell.temperature_K, "K")
        correction = correction - 1e3 * (T_K - (TPW_K if point.name == "TPW" else cell.temperature_K.value))
    return correction


def _studied(source: str) -> Correction:
    """A row with no correction, whose uncertainty comes from a study of the cell."""
    return lambda inputs, cell, point: inputs.take(source, "estimate", getattr(cell, f"{source}_mK"), "mK")


CORRECTIONS: dict[str, Correction] = {
    "hydrostatic": _hydrostatic,
    "gas_pressure": _gas_pressure,
    "impurities": _impurities,
    "isotopes": _isotopes,
    "cell_certificate": _cell_certificate,
    "plateau": _studied("plateau"),
    "immersion": _studied("immersion"),
    "realisation": _studied("realisation"),
}


def corrections_mK(inputs: Inputs, cell: Cell, point: FixedPoint) -> dict[str, Any]:
    """An effect that the cell's certificate already includes is not applied again."""
    return {
        source: 0.0 if source in cell.certificate_includes else correction(inputs, cell, point) + 0.0
        for source, correction in CORRECTIONS.items()
    }


def cell_model(cell: Cell, point: FixedPoint) -> Model:
    """The sum of a cell's corrections, with the rows that belong to it whatever measures it."""
    return Model(
        equation_mK=lambda inputs: sum(corrections_mK(inputs, cell, point).values()),
        rows=tuple((source, "") for source in CORRECTIONS),
        stated_mK={source: u for source, u in cell.stated_mK.items() if source in CORRECTIONS},
        origins=cell.origins,
    )


def cell_at(job: Job, point: str) -> Cell:
    """The job's cell at a point, or an empty one, with the temperature that counts for it."""
    cell = job.cells.get(point, Cell())
    local = next((each for each in job.local_points if each.name == point), None)
    temperature_K = local.temperature_K if local else cell.temperature_K if realised_K(job, point) else None
    return cell.model_copy(update={"temperature_K": temperature_K})


def states_its_temperature(cell: Cell) -> bool:
    """Whether anything is known of how far the cell lies from its point."""
    figures = (cell.offset_mK, cell.temperature_K, cell.impurity_fraction, cell.assay or None)
    return any(each is not None for each in figures) or bool(
        {"cell_certificate", "impurities"} & set(cell.stated_mK)
    )

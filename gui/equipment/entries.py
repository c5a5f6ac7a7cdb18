"""What is asked about each kind of equipment: its form's tabs, and one entry for each key."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from engine.equipment import (
    FIXED_POINT_SOURCES,
    Bath,
    Bridge,
    Cell,
    IceBath,
    Multimeter,
    Reference,
    Resistor,
    Standard,
)
from engine.points import FIXED_POINTS
from engine.subranges import SUBRANGES
from gui.equipment.coefficients import ALL_NAMES, ITS90_NAMES, offered_names
from gui.equipment.tables import AssayTable, BathTable, CalibrationTable
from gui.kit.fields import CheckField, ChecksField, ChoiceField, DateField, Field, NumberField, TextField
from gui.kit.quantities import QuantityField, SpanField, UncertaintyField
from reports.wording import N_, _
from reports.wording.terms import FITS, SOURCES, subrange_name

_UNITS = {
    "R0": N_("In ohms. R = R0 [1 + At + Bt² + C(t − 100)t³], with t in °C."),
    "C": N_("Only below 0 °C. It can stay empty for higher temperatures."),
    "c0": N_("In ohms. R = c0 + c1 t + c2 t² + …, with t in °C."),
}


def _always(standard: Any, point: str) -> bool:
    return True


@dataclass(frozen=True)
class Entry:
    """`applies` is asked of the record and the cell's point. An entry with a value is always shown."""

    key: str
    name: str
    field: Callable[[], Field]
    hint: str = ""
    applies: Callable[[Any, str], bool] = _always


@dataclass(frozen=True)
class Tab:
    title: str
    entries: tuple[Entry, ...]
    introduction: str = ""


def _at(*states: str) -> Callable[[Any, str], bool]:
    return lambda cell, point: point not in FIXED_POINTS or FIXED_POINTS[point].state in states


def _of_water(cell: Cell, point: str) -> bool:
    return point in ("TPW", "")


def _of_its90(reference: Reference, point: str) -> bool:
    return reference.fit == "its90"


def _coefficients(key: str, names: tuple[str, ...]) -> tuple[Entry, ...]:
    def offered(name: str) -> Callable[[Any, str], bool]:
        return lambda reference, point: name in offered_names(reference, key)

    return tuple(
        Entry(f"{key}.{name}", name, NumberField, _UNITS.get(name, ""), offered(name)) for name in names
    )


def _equations() -> Field:
    return ChoiceField({kind: _(name) for kind, name in FITS.items()})


def _subranges() -> Field:
    return ChoiceField({name: subrange_name(name) for name in SUBRANGES})


def _subranges_below() -> Field:
    below = {name: subrange_name(name) for name, each in SUBRANGES.items() if each.low_C < 0}
    return ChoiceField({None: _("None"), **below})


def _included_effects() -> Field:
    return ChecksField(
        {name: _(SOURCES[name]) for name in ("isotopes", "impurities", "gas_pressure")}, columns=3
    )


_MK = partial(UncertaintyField, "mK")
_OHM = partial(UncertaintyField, "Ω")
_RELATIVE = N_("As a fraction of the reading, such as 2e-6 or 2 ppm.")
_DRIFT = N_("Between two calibrations. If the intermediate checks show more, jobs take that.")
_WHERE_NOT_MEASURED = N_("Used where a job does not measure it.")
_RANGE = Entry("range_C", N_("Range"), partial(SpanField, "°C"))
_CURRENT = Entry(
    "current_relative", N_("Measuring current"), UncertaintyField, N_("As a fraction of the current.")
)
_LEFT_EMPTY = N_("Copy each figure as its source states it. One that is left empty counts as not evaluated.")

IDENTITY = Tab(
    N_("Identity and certificate"),
    (
        Entry(
            "id",
            N_("Code"),
            TextField,
            N_("The laboratory's own name for it, as certificates will print it."),
        ),
        Entry("maker", N_("Maker"), TextField),
        Entry("model", N_("Model"), TextField),
        Entry("serial", N_("Serial number"), TextField),
        Entry("certificate", N_("Certificate number"), TextField),
        Entry("issuer", N_("Issued by"), TextField),
        Entry("calibrated", N_("Calibrated on"), DateField),
        Entry("due", N_("Due on"), DateField),
    ),
)


def _values(*entries: Entry) -> Tab:
    return Tab(N_("Values"), entries, _LEFT_EMPTY)


_CELL = (
    _values(
        Entry("temperature_K", N_("Measured temperature"), partial(QuantityField, "K"), "", _at("measured")),
        Entry(
            "offset_mK",
            N_("Certified offset"),
            partial(QuantityField, "mK"),
            N_("The cell's temperature minus the defined one."),
        ),
        Entry(
            "certificate_includes",
            N_("The offset already includes"),
            _included_effects,
            N_("Tick what the cell's certificate accounts for, so that it is not counted twice."),
        ),
        Entry(
            "depth_m",
            N_("Depth"),
            partial(QuantityField, "m"),
            N_("From the liquid's surface to the middle of the sensor."),
        ),
        Entry("sealed", "", lambda: CheckField(_("Sealed cell")), "", _at("melting", "freezing")),
        Entry(
            "pressure_Pa",
            N_("Pressure in the cell"),
            partial(QuantityField, "Pa"),
            "",
            lambda cell, point: _at("melting", "freezing")(cell, point) and not cell.sealed,
        ),
        Entry("plateau_mK", SOURCES["plateau"], _MK),
        Entry("immersion_mK", SOURCES["immersion"], _MK),
        Entry("realisation_mK", SOURCES["realisation"], _MK),
    ),
    Tab(
        N_("Composition"),
        (
            Entry("delta_D_permil", N_("Deuterium content, δD"), partial(QuantityField, "‰"), "", _of_water),
            Entry(
                "delta_18O_permil", N_("Oxygen-18 content, δ¹⁸O"), partial(QuantityField, "‰"), "", _of_water
            ),
            Entry(
                "impurity_fraction",
                N_("Total impurities"),
                partial(NumberField, "mol/mol"),
                N_("For the overall maximum estimate. A purity of 99.9999 % is 1e-6."),
            ),
            Entry(
                "assay",
                N_("Assay"),
                AssayTable,
                N_(
                    "For the sum of individual estimates. The slope is that of the liquidus, per unit mole "
                    "fraction; u is a standard uncertainty. Rows can be pasted from a spreadsheet."
                ),
            ),
        ),
    ),
    Tab(
        N_("Stated uncertainties"),
        tuple(
            Entry(f"stated_mK.{row}", SOURCES[row], partial(NumberField, "mK")) for row in FIXED_POINT_SOURCES
        ),
        N_("A standard uncertainty given here replaces the modelled one, and the budget marks it as stated."),
    ),
)

_REFERENCE = (
    Tab(
        N_("Coefficients"),
        (
            Entry("fit", N_("Equation"), _equations),
            Entry("rtpw_ohm", N_("R(TPW)"), partial(NumberField, "Ω"), _WHERE_NOT_MEASURED, _of_its90),
            Entry("subrange", N_("Subrange"), _subranges, "", _of_its90),
            *_coefficients("coefficients", ALL_NAMES),
            Entry("subrange_below", N_("Second subrange, below 0.01 °C"), _subranges_below, "", _of_its90),
            *_coefficients("coefficients_below", ITS90_NAMES),
        ),
    ),
    _values(
        _RANGE,
        Entry(
            "calibration_mK",
            N_("Calibration"),
            _MK,
            "",
            lambda reference, _point: not reference.calibration_table,
        ),
        Entry("drift_mK", N_("Drift"), _MK, _DRIFT),
        Entry("other_mK", N_("Other influences"), _MK),
        Entry(
            "calibration_table",
            N_("Calibration, by temperature"),
            CalibrationTable,
            N_(
                "If the certificate's U varies with temperature, list it here. It replaces the single figure."
            ),
        ),
    ),
)

_RESISTOR = _values(
    Entry("resistance_ohm", N_("Certified value"), partial(QuantityField, "Ω")),
    Entry("calibrated_at_C", N_("Calibrated at"), partial(NumberField, "°C")),
    Entry("drift_ohm", N_("Drift"), partial(_OHM, of="resistance_ohm.value"), _DRIFT),
    Entry("bath_C", N_("Temperature of its bath"), partial(QuantityField, "°C")),
    Entry("coefficient_per_K", N_("Temperature coefficient"), partial(QuantityField, "1/K")),
    Entry(
        "ac_dc_relative",
        N_("AC/DC difference"),
        UncertaintyField,
        N_("Only if it is certified in DC and used with an AC bridge. As a fraction, such as 0.2 ppm."),
    ),
)

_BRIDGE = _values(
    Entry(
        "calibration",
        N_("Calibration"),
        UncertaintyField,
        N_("As a ratio, like the drift and the resolution."),
    ),
    Entry("drift", N_("Drift"), UncertaintyField),
    Entry("resolution", N_("Resolution"), NumberField),
    _CURRENT,
)

_MULTIMETER = _values(
    Entry("calibration_ohm", N_("Calibration"), _OHM),
    Entry("calibration_relative", N_("Calibration, relative part"), UncertaintyField, _RELATIVE),
    Entry("drift_ohm", N_("Drift"), _OHM),
    Entry("drift_relative", N_("Drift, relative part"), UncertaintyField),
    Entry("resolution_ohm", N_("Resolution"), partial(NumberField, "Ω")),
    _CURRENT,
)

_BATH = _values(
    _RANGE,
    Entry("stability_mK", SOURCES["stability"], _MK),
    Entry("uniformity_mK", SOURCES["uniformity"], _MK),
    Entry(
        "profile",
        N_("By temperature"),
        BathTable,
        N_("Half-widths. Each point of a job takes its own from these rows. A bath study replaces them."),
    ),
)

# Each kind's record, and the tabs that follow the identity.
FORMS: dict[str, tuple[type[Standard], tuple[Tab, ...]]] = {
    "cell": (Cell, _CELL),
    "reference": (Reference, _REFERENCE),
    "resistor": (Resistor, (_RESISTOR,)),
    "bridge": (Bridge, (_BRIDGE,)),
    "multimeter": (Multimeter, (_MULTIMETER,)),
    "bath": (Bath, (_BATH,)),
    "ice_bath": (IceBath, (_values(Entry("temperature_mK", N_("Uncertainty of its temperature"), _MK)),)),
    "ambient": (Standard, ()),
    "other": (Standard, ()),
}

# The keys of a cell from which each budget row is made, besides the row's stated figure.
# Another standard's origins are under the key itself.
ROW_KEYS = {
    "plateau": ("plateau_mK",),
    "immersion": ("immersion_mK",),
    "realisation": ("realisation_mK",),
    "impurities": ("impurity_fraction", "assay"),
    "cell_certificate": ("offset_mK",),
}

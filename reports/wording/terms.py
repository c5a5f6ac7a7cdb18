"""The names of the things that results are made of, for the window and the documents alike."""

from engine.equipment import Origin
from engine.result import BudgetRow, FitResult, Verdict
from engine.subranges import SUBRANGES
from reports.wording import N_, _

POINTS = {
    "e-H2": N_("Triple point of equilibrium hydrogen"),
    "17K": N_("Point near 17 K"),
    "20K": N_("Point near 20.3 K"),
    "Ne": N_("Triple point of neon"),
    "O2": N_("Triple point of oxygen"),
    "Ar": N_("Triple point of argon"),
    "Hg": N_("Triple point of mercury"),
    "TPW": N_("Triple point of water"),
    "Ga": N_("Melting point of gallium"),
    "In": N_("Freezing point of indium"),
    "Sn": N_("Freezing point of tin"),
    "Zn": N_("Freezing point of zinc"),
    "Al": N_("Freezing point of aluminium"),
    "Ag": N_("Freezing point of silver"),
    "ice": N_("Ice point"),
}

METHODS = {
    "fixed-points": N_("Fixed points of the ITS-90"),
    "comparison": N_("Comparison in baths"),
    "least-squares": N_("Least squares on pairs"),
    "indicator": N_("Thermometer with its own indicator"),
}

FITS = {
    "its90": N_("ITS-90 deviation function"),
    "cvd": N_("Callendar-Van Dusen"),
    "polynomial": N_("Polynomial"),
}

DISTRIBUTIONS = {"normal": N_("Normal"), "rectangular": N_("Rectangular")}

RULES = {
    "simple": N_("Simple acceptance"),
    "guarded": N_("Guarded acceptance"),
    "four-way": N_("Four-way rule"),
}

VERDICTS = {
    "pass": N_("Pass"),
    "conditional-pass": N_("Conditional pass"),
    "conditional-fail": N_("Conditional fail"),
    "fail": N_("Fail"),
}

STAGES = {"as-found": N_("As found"), "annealed": N_("After annealing"), "as-left": N_("As left")}

STANDARDS = {
    "cell": N_("Fixed-point cell"),
    "reference": N_("Reference thermometer"),
    "bath": N_("Bath"),
    "ice_bath": N_("Ice bath"),
    "bridge": N_("Resistance bridge"),
    "resistor": N_("Standard resistor"),
    "multimeter": N_("Multimeter"),
    "other": N_("Auxiliary instrument"),
}

SOURCES = {
    "resistor": N_("Standard resistor"),
    "bridge": N_("Resistance bridge"),
    "self_heating": N_("Self-heating"),
    "hydrostatic": N_("Hydrostatic head"),
    "gas_pressure": N_("Gas pressure"),
    "impurities": N_("Impurities"),
    "isotopes": N_("Isotopic composition"),
    "cell_certificate": N_("Cell certificate"),
    "plateau": N_("Plateau"),
    "immersion": N_("Immersion"),
    "realisation": N_("Repeatability of the realisation"),
    "thermometer_repeatability": N_("Repeatability of the thermometer"),
    "tpw_propagation": N_("Propagation from the water triple point"),
    "reference_calibration": N_("Calibration of reference {id}"),
    "reference_drift": N_("Drift of reference {id}"),
    "reference_other": N_("Other influences on reference {id}"),
    "reference_reading": N_("Reading of the references"),
    "uniformity": N_("Bath uniformity"),
    "stability": N_("Bath stability"),
    "hysteresis": N_("Hysteresis"),
    "unit_reading": N_("Reading of the thermometer"),
    "unit_other": N_("Other influences on the thermometer"),
    "unit_tpw_change": N_("Change at the water triple point"),
    "ice_bath": N_("Ice bath"),
    "pair": N_("Uncertainty stated for the point"),
    "repeats": N_("Repeat visits"),
    "tpw_cell": N_("Water triple point cell"),
    "leads": N_("Lead resistance"),
    "unit_scatter": N_("Scatter of the indications"),
    "unit_resolution": N_("Resolution of the indicator"),
    "own": "{id}",
}

INPUTS = {
    "stated": N_("Stated by the laboratory"),
    "resistor_certificate": N_("Certified value of the resistor"),
    "resistor_drift": N_("Drift of the resistor"),
    "bridge_calibration": N_("Calibration of the bridge"),
    "bridge_drift": N_("Drift of the bridge"),
    "calibration": N_("Calibration"),
    "calibration_relative": N_("Calibration, relative part"),
    "drift": N_("Drift"),
    "drift_relative": N_("Drift, relative part"),
    "drift_in_job": N_("Drift during the calibration"),
    "temperature_coefficient": N_("Temperature coefficient"),
    "bath_temperature": N_("Temperature of the resistor"),
    "mean_zero": N_("Mean at zero current"),
    "resolution_zero": N_("Resolution at zero current"),
    "mean_low": N_("Mean at the working current"),
    "mean_high": N_("Mean at the second current"),
    "resolution_low": N_("Resolution at the working current"),
    "resolution_high": N_("Resolution at the second current"),
    "resolution": N_("Resolution"),
    "current_low": N_("Working current"),
    "current_high": N_("Second current"),
    "depth": N_("Depth below the surface"),
    "depth_coefficient": N_("Depth coefficient"),
    "pressure": N_("Pressure in the cell"),
    "sealed": N_("Unknown pressure of a sealed cell"),
    "maximum_estimate": N_("Overall maximum estimate"),
    "fraction": N_("Mole fraction of {id}"),
    "liquidus_slope": N_("Liquidus slope of {id}"),
    "delta_D": N_("Deuterium content, δD"),
    "delta_18O": N_("Oxygen-18 content, δ¹⁸O"),
    "coefficient_D": N_("Coefficient of deuterium"),
    "coefficient_18O": N_("Coefficient of oxygen-18"),
    "no_analysis": N_("Water with no isotopic analysis"),
    "offset": N_("Offset from the defined temperature"),
    "temperature": N_("Temperature of the point"),
    "estimate": N_("Estimate"),
    "observed": N_("Observed in this calibration"),
    "resistor_ac_dc": N_("AC/DC difference of the resistor"),
    "lead_resistance": N_("Lead resistance"),
    "uncorrected": N_("Corrections that were not applied"),
    "immersion_test": N_("Error from the immersion test"),
    "nearest_point": N_("Self-heating at the nearest fixed point"),
    "stated_resistance": N_("Stated for the resistance"),
    "tpw_resistance": N_("Resistance at the water triple point"),
}

STUDIES = {
    "plateau": N_("Plateau analysis of {date}"),
    "impurity_fit": N_("1/F fit of {date}"),
    "assay": N_("Assay of {date}"),
    "immersion": N_("Immersion profile of {date}"),
    "history": N_("History of realisations to {date}"),
    "comparison": N_("Cell comparison of {date}"),
    "checks": N_("Intermediate checks to {date}"),
    "bath": N_("Bath study of {date}"),
}


def point_symbol(point: str) -> str:
    """In, Sn, and TPW or PTA."""
    return _("{point:point}", point=point)


def subrange_ends(subrange: str) -> tuple[str, str]:
    """The fixed points at its lower and its upper end."""
    low, high = ({"tpw": "TPW", "h2": "e-H2"}.get(end, end.title()) for end in subrange.split("-"))
    return low, high


def subrange_symbol(name: str) -> str:
    """A subrange by the symbols of its ends, such as TPW–Zn."""
    return "–".join(map(point_symbol, subrange_ends(name)))


def point_name(point: str) -> str:
    """A fixed point's full name. Any other point is known by its own label."""
    return _(POINTS[point]) if point in POINTS else point


def standard_name(kind: str) -> str:
    """For a kind from `engine.methods.standards_of`."""
    kind, _colon, point = kind.partition(":")
    return f"{_(STANDARDS[kind])} ({point_symbol(point)})" if point else _(STANDARDS[kind])


def subrange_name(subrange: str) -> str:
    """Its end points and its range: TPW – Sn (0 °C to 231.928 °C)."""
    span, name = SUBRANGES[subrange], " – ".join(map(point_symbol, subrange_ends(subrange)))
    return _("{name} ({low} °C to {high} °C)", name=name, low=span.low_C, high=span.high_C)


def fit_name(fit: FitResult) -> str:
    """Its subrange, or else its kind."""
    return subrange_name(fit.subrange) if fit.subrange else _(FITS[fit.kind])


def source_name(row: BudgetRow) -> str:
    """A budget row's name. A laboratory's own row has the name that it was given."""
    return _(SOURCES[row.source], id=row.of)


def verdict_words(verdict: Verdict | None) -> str:
    """Not yet translated. A point outside the range of its class has no verdict."""
    return VERDICTS[verdict] if verdict else N_("Not assessed")


def verdict_name(verdict: Verdict | None) -> str:
    """In the user's language."""
    return _(verdict_words(verdict))


def origin_name(origin: Origin) -> str:
    """The study and its date."""
    return _(STUDIES[origin.study], date=origin.date.isoformat())

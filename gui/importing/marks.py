"""The words for what became of a cell."""

from drivers.files.readings.account import Mark, Use
from engine.job import Reading
from gui.importing.meanings import point_label, thermometer_name
from reports.wording import N_, _, number

USES: dict[Use, str] = {
    "reading": N_("Reading"),
    "detail": N_("Describes a reading"),
    "heading": N_("Heading"),
    "label": N_("Title or caption"),
    "unused": N_("Not used"),
}
# By a column's role, or a label's kind.
_ROLES = {
    "value": N_("Reading"),
    "point": N_("Point"),
    "set_point": N_("Set point"),
    "thermometer": N_("Thermometer"),
    "current": N_("Current"),
    "temperature": N_("Temperature"),
    "uncertainty": N_("Uncertainty"),
    "uncertainty_ohm": N_("Uncertainty"),
    "time": N_("Date or time"),
    "power": N_("Furnace power"),
    "unit": N_("Unit of the reading"),
    "excluded": N_("Reason for excluding"),
    "stage": N_("Stage"),
    "rtpw": N_("R(TPW)"),
    "r0": N_("R(TPW)"),
    "serial": N_("Serial number"),
    "maker": N_("Maker"),
    "model": N_("Model"),
    "customer": N_("Customer"),
    "order": N_("Order"),
    "date": N_("Date"),
    "received": N_("Date of receipt"),
    "ambient": N_("Ambient temperature / °C"),
    "humidity": N_("Relative humidity / %"),
    "resistor": N_("Standard resistor / Ω"),
    "run": N_("Part of the measurements"),
    "results": N_("Table of results"),
}
_REASONS = {
    "column": N_("Not used: this column is not needed for the readings."),
    "text": N_("Not used: this text says nothing about the readings."),
    "outside": N_("Not used: it is outside the cells that are read."),
    "summary": N_("Not used: this row is a mean or another summary of readings."),
    "no_reading": N_("Not used: this row holds no reading."),
    "asked": N_("Not used: you chose to leave it out."),
    "other_thermometer": N_("Not used: it belongs to another thermometer."),
    "other_table": N_("Not used: you chose another table."),
    "other_subject": N_("Not used: this table holds no readings."),
    "as_found": N_("Not used: it was read before the calibration."),
    "results": N_("Not used: this table sums up other readings."),
    "w_is_one": N_("Not used: W is 1 here by definition."),
    "indicated": N_("Not used: this thermometer is read by its resistance."),
}


def role_text(mark: Mark) -> str:
    """What a used cell holds, in a word or two."""
    base = mark.column.base if mark.column else ""
    kinds = {"ohm": _("Resistance"), "ratio": _("Ratio"), "W": "W", "C": _("Indication")}
    return (
        kinds[base] if mark.use == "reading" and base in kinds else _(_ROLES.get(mark.what, USES[mark.use]))
    )


def _where(reading: Reading) -> list[str]:
    parts = [point_label(reading.point)] if reading.point else []
    parts += [] if reading.t90_C is None else [f"{number(reading.t90_C, '.10g')} °C"]
    parts += [thermometer_name(reading.thermometer)]
    return parts + ([] if reading.current_mA is None else [f"{number(reading.current_mA, '.6g')} mA"])


def mark_text(mark: Mark) -> str:
    """As what a cell was used, or why it was not."""
    if mark.use == "unused":
        return _(_REASONS[mark.what])
    if mark.use == "heading":
        return _("Heading")
    if mark.use == "label":
        return f"{_(USES['label'])}: {role_text(mark)}"
    return " · ".join([role_text(mark), *(_where(mark.reading) if mark.reading else ())])

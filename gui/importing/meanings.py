"""The words for what a column may hold, and for the answers to a question."""

import math

from drivers.files.options import IGNORE, NO_OPTIONS
from drivers.files.readings.names import Names
from drivers.files.tables.headings import Column
from engine.job import UNIT, Job
from reports.wording import N_, _, number
from reports.wording.terms import POINTS, point_name

# By the heading that gives a column this meaning.
_MEANINGS = {
    "point": N_("Point"),
    "thermometer": N_("Thermometer"),
    "channel": N_("Channel"),
    "current_mA": N_("Current / mA"),
    "current_A": N_("Current / A"),
    "resistance_ohm": N_("Resistance / Ω"),
    "resistance_kohm": N_("Resistance / kΩ"),
    "resistance_mohm": N_("Resistance / mΩ"),
    "ratio": N_("Ratio"),
    "t90_C": N_("Temperature / °C"),
    "t90_K": N_("Temperature / K"),
    "U_mK": N_("Expanded uncertainty / mK"),
    "U_K": N_("Expanded uncertainty / K"),
    "standard_u_mK": N_("Standard uncertainty / mK"),
    "standard_u_K": N_("Standard uncertainty / K"),
    "time": N_("Date and time"),
    "time_s": N_("Time / s"),
    "time_min": N_("Time / min"),
    "time_h": N_("Time / h"),
    "power": N_("Furnace power"),
    IGNORE: N_("Not used"),
}
_ROLES = {
    "point": N_("Point"),
    "set_point": N_("Set point"),
    "current": N_("Current"),
    "temperature": N_("Temperature"),
    "uncertainty": N_("Uncertainty"),
    "time": N_("Date or time"),
    "power": N_("Furnace power"),
    "unit": N_("Unit of the reading"),
    "excluded": N_("Reason for excluding"),
}
_VALUES = ("resistance_ohm", "ratio")
_OFFERED = {
    "log": ("time", "time_s", "time_min", "time_h", *_VALUES, "t90_C", "channel", "current_mA", "power"),
    "fixed-points": ("point", "current_mA", "current_A", *_VALUES, "resistance_kohm", "thermometer", "time"),
    "comparison": ("point", "thermometer", *_VALUES, "resistance_kohm", "time"),
    "least-squares": ("t90_C", "t90_K", "point", *_VALUES, "resistance_kohm", "U_mK", "U_K", "thermometer"),
}
ANSWERS = {
    "separator": {
        "tab": N_("Tab character"),
        "semicolon": N_("Semicolon"),
        "comma": N_("Comma"),
        "bar": N_("Vertical bar"),
        "space": N_("Spaces"),
    },
    "decimal": {"point": N_("Decimal point"), "comma": N_("Decimal comma")},
    "dates": {"dmy": N_("Day, month, year"), "mdy": N_("Month, day, year"), "ymd": N_("Year, month, day")},
    "values": {"ohm": N_("Resistances"), "ratio": N_("Bridge ratios")},
    "order": {"time": N_("Sort the rows by time"), "file": N_("Keep the file's order")},
    "time_unit": {
        "ms": N_("Milliseconds"),
        "s": N_("Seconds"),
        "min": N_("Minutes"),
        "h": N_("Hours"),
        "d": N_("Days"),
    },
}


def thermometer_name(thermometer: str) -> str:
    if thermometer == IGNORE:
        return _("Not used")
    return _("Under calibration") if thermometer == UNIT else thermometer


def point_label(point: str) -> str:
    if point == IGNORE:
        return _("Not used")
    try:
        return f"{number(float(point))} °C"
    except ValueError:
        return point_name(point) if point in POINTS else point


def _at(meaning: str, current_mA: float) -> str:
    current = "√2" if math.isclose(current_mA, math.sqrt(2)) else number(current_mA)
    return f"{meaning}, {current} mA"


def offered_meanings(method: str, job: Job | None) -> dict[str, str]:
    offered = {heading: _(_MEANINGS[heading]) for heading in _OFFERED[method]}
    if job and method != "log" and len(ids := Names(job, NO_OPTIONS).ids) > 1:
        offered |= {
            f"{id} {each}": f"{offered[each]}, {thermometer_name(id)}" for id in ids for each in _VALUES
        }
    if method == "fixed-points":
        currents = {"0": 0.0, "1": 1.0, "√2": math.sqrt(2)}
        offered |= {
            f"{each} {text} mA": _at(offered[each], currents[text]) for each in _VALUES for text in currents
        }
    return offered | {IGNORE: _("Not used")}


def found_meaning(column: Column, method: str) -> str:
    if column.role == "thermometer":
        return _("Channel") if method == "log" else _("Thermometer")
    if column.role != "value":
        return _(_ROLES.get(column.role, _MEANINGS[IGNORE]))
    base = column.unit.base if column.unit else ""
    meaning = _("Ratio") if base == "ratio" else _("Resistance") if base else _("Reading")
    meaning += f", {column.label}" if column.label else ""
    return meaning if column.current_mA is None else _at(meaning, column.current_mA)


def answer_text(option: str, choice: str, columns: tuple[Column, ...]) -> str:
    name, _equals, meaning = choice.rpartition("=")
    if option == "column":
        heading = columns[int(name) - 1].heading
        which = f"“{heading}”" if heading else _("Column {number}", number=name)
        return f"{which}: {_(_MEANINGS[meaning.split()[-1]])}"
    if option == "thermometer":
        return thermometer_name(meaning)
    if option == "label":
        return point_label(meaning)
    return _(ANSWERS[option][choice]) if option in ANSWERS else choice

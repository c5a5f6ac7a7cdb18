"""The words for what a column may hold, and for the answers to a question."""

from collections.abc import Sequence

from drivers.files.options import ALL, IGNORE, Question
from drivers.files.tables.headings import Column
from engine.job import UNIT, Job
from engine.methods import method_of, values_of
from reports.wording import N_, _, describe, number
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
    "W": N_("W = R / R(TPW)"),
    "Rtpw": N_("R(TPW)"),
    "indication_C": N_("Indication / °C"),
    "stage": N_("Stage"),
    "anneal": N_("Number of the anneal"),
    "t90": N_("Temperature"),
    "t90_C": N_("Temperature / °C"),
    "t90_F": N_("Temperature / °F"),
    "U_ohm": N_("Expanded uncertainty / Ω"),
    "standard_u_ohm": N_("Standard uncertainty / Ω"),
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
_VALUES = ("resistance_ohm", "ratio")
_OF_A_LOG = ("time", "time_s", "time_min", "time_h", *_VALUES, "t90_C", "channel", "current_mA", "power")
# The meanings to offer for a field of a reading.
_OF_FIELD = {
    "point": ("point",),
    "t90_C": ("t90_C", "t90_K", "t90_F"),
    "current_mA": ("current_mA", "current_A"),
    "U_mK": ("U_mK", "U_K", "standard_u_mK"),
    "U_ohm": ("U_ohm",),
    "ratio": ("ratio",),
    "resistance_ohm": ("resistance_ohm", "resistance_kohm", "W", "Rtpw"),
    "indication_C": ("indication_C",),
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
    "values": {"ohm": N_("Resistances"), "ratio": N_("Bridge ratios"), "W": N_("W = R / R(TPW)")},
    "other_tables": {IGNORE: N_("Pass over this table")},
    "title": {IGNORE: N_("Import it, and keep the job's values")},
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
    """A reading's thermometer in words."""
    if thermometer == IGNORE:
        return _("Not used")
    return _("Under calibration") if thermometer == UNIT else thermometer


def point_label(point: str) -> str:
    """A reading's point in words."""
    if point == IGNORE:
        return _("Not used")
    try:
        return f"{number(float(point))} °C"
    except ValueError:
        return point_name(point) if point in POINTS else point


def meaning_text(heading: str) -> str:
    """The words for the heading that gives a column its meaning."""
    *name, last = heading.split() or [""]
    return ", ".join([_(_MEANINGS[last]), *name]) if last in _MEANINGS else heading


def offered_meanings(job: Job | None) -> dict[str, str]:
    """What a column of the job's readings can hold; with no job, a column of a log."""
    if job is None:
        return {heading: meaning_text(heading) for heading in (*_OF_A_LOG, IGNORE)}
    method = method_of(job)
    values = {id: values_of(job, id) for id in method.thermometers(job)}
    fields = [
        *method.columns,
        *(name for names in values.values() for name in names),
        *method.optional_columns,
    ]
    headings = [
        *(heading for name in fields for heading in _OF_FIELD.get(name, ())),
        "thermometer",
        "stage",
        "anneal",
        "time",
    ]
    offered = {heading: meaning_text(heading) for heading in headings}
    if len(values) > 1:
        offered |= {
            f"{id} {each}": f"{offered[each]}, {thermometer_name(id)}"
            for id, names in values.items()
            for each in names
        }
    if "current_mA" in method.columns:
        offered |= {
            f"{each} {mA} mA": f"{offered[each]}, {mA} mA" for each in _VALUES for mA in ("0", "1", "√2")
        }
    return offered | {IGNORE: _("Not used")}


def answer_text(question: Question, choice: str, columns: Sequence[Column]) -> str:
    """A choice in the user's terms, with the values that it would give."""
    option, (name, _equals, meaning) = question.option, choice.rpartition("=")
    if choice in question.details:
        detail = describe(question.details[choice])
        text = (
            f"{name or choice}: {detail}"
            if option in ("sheet", "thermometer") and ALL not in (name, choice)
            else detail
        )
        return text[:1].upper() + text[1:]
    if option == "column":
        heading = next((each.heading for each in columns if str(each.index + 1) == name), "")
        which = f"“{heading}”" if heading else _("Column {number}", number=name)
        return f"{which}: {meaning_text(meaning)}"
    if option == "thermometer":
        return thermometer_name(meaning)
    if option == "label":
        return point_label(meaning)
    return _(ANSWERS[option][choice]) if option in ANSWERS else choice

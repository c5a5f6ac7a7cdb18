"""Made-up readings are written in random forms. Each must be read exactly, or be refused: never misread."""

import csv
import datetime
import io
from decimal import Decimal

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from drivers.files.options import Question
from engine.problems import Problem
from tests.drivers.files.forms import COMPARISON, FIXED_POINTS, PAIRS, columns, imported, log, workbook

pick = st.sampled_from
POINTS = {
    "TPW": ["TPW", "PTA", "H₂O", "Punto triple del agua", "water triple point"],
    "Sn": ["Sn", "SN", "Estaño", "tin", "FP Sn"],
    "In": ["In", "indio", "Indium (cell 2)"],
    "Ar": ["Ar", "Argón"],
}
HEADINGS = {
    "point": ["point", "Punto fijo", "FIXED POINT"],
    "current": ["current_mA", "I / mA", "Corriente (mA)", "CurrentmA"],
    "value": ["resistance_ohm", "R (Ω)", "Resistencia [ohm]", "RESISTANCE"],
    "t90": ["t90_C", "Temperatura (°C)", "t / ºC"],
    "note": ["Note", "Observaciones"],
}
STAMPS = [
    "%Y-%m-%d %H:%M:%S",
    "%Y-%m-%dT%H:%M:%S.%f",
    "%Y-%m-%dT%H:%M:%S-05:00",
    "%d/%m/%Y %H:%M:%S",
    "%m/%d/%Y %I:%M:%S %p",
    "%d.%m.%Y %H:%M:%S",
    "%d-%b-%y %H:%M:%S",
    "%H:%M:%S",
]


@st.composite
def forms(draw):
    return {
        "separator": draw(pick(",;\t|")),
        "sign": draw(pick(".,")),
        "gap": draw(pick(["", "", " ", "\u00a0"])),
        "thousands": draw(st.booleans()),
        "quoting": draw(pick([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
        "end": draw(pick(["\n", "\r\n", "\r"])),
        "encoding": draw(pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"])),
        "title": draw(pick([[], [["Calibración n.º 12, 2026"], []], [["Serial", "165"], ["Rs", "25.0"]]])),
        "blank_after": draw(st.integers(1, 12)),
        "header_again_after": draw(st.integers(2, 12)),
        "margin": draw(st.integers(0, 1)),
    }


def spelled(number, form):
    whole, _point, fraction = f"{number:,f}".partition(".")
    mark = {".": ",", ",": "."}[form["sign"]] if form["thousands"] else form["gap"]
    groups = [fraction[at : at + 3] for at in range(0, len(fraction), 3)]
    return whole.replace(",", mark) + (form["sign"] + form["gap"].join(groups) if fraction else "")


def written(header, rows, form):
    lines = [*form["title"], header]
    for count, row in enumerate(rows, 1):
        lines.append([spelled(cell, form) if isinstance(cell, Decimal) else cell for cell in row])
        lines += [[""] * len(header)] * (count == form["blank_after"]) + [header] * (
            count == form["header_again_after"]
        )
    text = io.StringIO()
    writer = csv.writer(
        text, delimiter=form["separator"], quoting=form["quoting"], lineterminator=form["end"]
    )
    writer.writerows([""] * form["margin"] + line for line in lines)
    return (
        text.getvalue()
        .replace("₂", "2" if form["encoding"] == "cp1252" else "₂")
        .encode(form["encoding"], "replace")
    )


def ohms(places):
    return places.flatmap(lambda count: st.decimals(2, 3900, places=count))


@st.composite
def fixed_point_tables(draw, places):
    currents = pick([Decimal(0), Decimal(1), Decimal("1.414"), Decimal("0.5")])
    truth = draw(st.lists(st.tuples(pick(list(POINTS)), currents, ohms(places)), min_size=1, max_size=10))
    order = draw(st.permutations(["point", "current", "value", "note"]))
    rows = [
        {
            "point": draw(pick(POINTS[point])),
            "current": current,
            "value": ohm,
            "note": draw(pick(["", 'ok; "2", 3'])),
        }
        for point, current, ohm in truth
    ]
    expected = [(point, float(current), float(ohm)) for point, current, ohm in truth]
    return (
        [draw(pick(HEADINGS[name])) for name in order],
        [[row[name] for name in order] for row in rows],
        expected,
    )


def answering(read, form, *arguments):
    """Only the decimal sign may be asked about, and it is answered truly."""
    try:
        return read(*arguments)
    except Question as question:
        assert question.option == "decimal"
        return read(*arguments, decimal={".": "point", ",": "comma"}[form["sign"]])


@settings(max_examples=150)
@given(fixed_point_tables(st.integers(4, 9)), forms())
def test_fixed_point_readings_are_read_with_no_question(table, form):
    header, rows, expected = table
    assert columns(imported(written(header, rows, form)), "point", "current_mA", "resistance_ohm") == expected


@settings(max_examples=150)
@given(
    st.lists(st.tuples(st.decimals(-190, 960, places=3), ohms(pick([0, 3, 3, 5]))), min_size=1, max_size=6),
    forms(),
    st.data(),
)
def test_pairs_that_look_like_thousands_are_read_or_asked_about(pairs, form, data):
    header = [data.draw(pick(HEADINGS[name])) for name in ("t90", "value")]
    found = answering(imported, form, written(header, pairs, form), PAIRS)
    assert columns(found, "t90_C", "resistance_ohm") == [(float(t), float(ohm)) for t, ohm in pairs]


@given(
    st.lists(
        st.tuples(st.integers(-80, 400), *[st.decimals("0.5", 3, places=6)] * 5), min_size=1, max_size=5
    ),
    forms(),
)
def test_a_wide_comparison_is_read_in_the_order_of_its_sequence(rows, form):
    header = ["Consigna", "P1 ratio", "Ratio TRP", "P2 (razón)", "unit ratio", "P1 ratio"]
    found = imported(written(header, [(f"{t} °C", *ratios) for t, *ratios in rows], form), COMPARISON)
    sequence = ["P1", "unit", "P2", "unit", "P1"]
    expected = [
        (str(t), id, float(ratio)) for t, *ratios in rows for id, ratio in zip(sequence, ratios, strict=True)
    ]
    assert columns(found, "point", "thermometer", "ratio") == expected


@settings(max_examples=150)
@given(fixed_point_tables(st.integers(1, 8)), forms(), pick(", "))
def test_numbers_cut_by_the_separator_are_never_misread(table, form, separator):
    header, rows, expected = table
    lines = [[spelled(cell, form) if isinstance(cell, Decimal) else cell[:3] for cell in row] for row in rows]
    text = "\n".join(separator.join(line) for line in [header, *lines])
    try:
        found = imported(text, FIXED_POINTS)
    except Problem:
        return
    assert columns(found, "point", "current_mA", "resistance_ohm") == expected


@settings(max_examples=12)
@given(fixed_point_tables(st.integers(4, 9)), forms(), st.randoms(use_true_random=False))
def test_a_workbook_may_hold_numbers_or_text(table, form, random):
    header, rows, expected = table
    cells = [
        [random.choice([float(c), spelled(c, form)]) if isinstance(c, Decimal) else c for c in row]
        for row in rows
    ]
    found = imported(workbook({"Cover": [["Made up"]], "Data": [*form["title"], header, *cells]}))
    assert columns(found, "point", "current_mA", "resistance_ohm") == expected


@settings(max_examples=60)
@given(
    forms(),
    pick([*STAMPS, None, None]),
    st.dates(datetime.date(2024, 1, 1), datetime.date(2030, 1, 1)),
    pick([25, 1385]),
    st.integers(0, 299),
)
def test_a_log_gives_every_row_but_its_overload(form, stamp, day, nominal, spoilt):
    start = datetime.datetime.combine(day, datetime.time(23, 20))
    seconds = range(0, 6000, 20)
    values = [nominal + Decimal(second * 7919 % 1000) / 10**6 + Decimal("0.0000001") for second in seconds]
    rows = [
        [(start + datetime.timedelta(seconds=second)).strftime(stamp) if stamp else Decimal(second), value]
        for second, value in zip(seconds, values, strict=True)
    ]
    rows[spoilt][1] = "+9.9E37"
    found = answering(log, form, written(["Tiempo" if stamp else "t (s)", "R (ohm)"], rows, form))
    kept_s = np.delete(seconds, spoilt)
    assert found.values.tolist() == [float(value) for value in np.delete(values, spoilt)]
    assert found.time_s.tolist() == (kept_s - (kept_s[0] if stamp else 0)).tolist()
    assert len(found.notes) == 1


@settings(max_examples=200)
@given(
    st.text('TPWSnR,;\t" \n\r.-#019e:/', max_size=60),
    pick(["", "point,I,R\n", "time,R\n", "LabVIEW Measurement\n"]),
)
def test_rubbish_is_a_problem_and_never_a_crash(rubbish, header):
    for read in (imported, log):
        try:
            found = read(header + rubbish)
        except Problem:
            continue
        assert len(found.readings if read is imported else found.values) > 0

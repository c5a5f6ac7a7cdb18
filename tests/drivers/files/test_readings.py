import datetime
import math

import pytest

from drivers.files.options import ImportOptions
from drivers.files.roles import blocks
from engine.job import Job
from tests.drivers.files.forms import (
    COMPARISON,
    FIXED_POINTS,
    PAIRS,
    cause,
    columns,
    essentials,
    imported,
    notes,
    refusal,
)

HEADER = "point,current_mA,resistance_ohm\n"
VISITS = [
    ("TPW", 1.0, 25.501234),
    ("TPW", 1.414, 25.501345),
    ("Sn", 1.0, 48.265432),
    ("Sn", 1.414, 48.265543),
]
WITH_BRIDGE = Job.parse({"resistor": {"resistance_ohm": 100.0}})
RUN = Job.parse(
    {"thermometer": {"serial": "165"}, "companions": [{"id": "B", "thermometer": {"serial": "166"}}]}
)


@pytest.mark.parametrize(
    "text",
    [
        "Punto;R 1 mA (Ω);R 1,414 mA (Ω)\nPTA;25,501234;25,501345\nEstaño;48,265432;48,265543",
        "Point\tR\tR\n\t1 mA\t1.414 mA\nwater\t25.501234\t25.501345\ntin\t48.265432\t48.265543",
        "Current (mA),TPW (ohm),Sn (ohm)\n1,25.501234,48.265432\n1.414,25.501345,48.265543",
        "Point,I,R\n,uA,kΩ\nTPW,1000,0.025501234\n,1414,0.025501345\nSn,1000,0.048265432\n,1414,0.048265543",
        "Point No.,CurrentMA,R\nTPW1,1,25.501234\n0.01,1.414,25.501345\n"
        "Sn #2,1,48.265432\n231.93 °C,1.414,48.265543",
        '"point,I,R"\n"TPW,1,25.501234"\n"TPW,1.414,25.501345"\n"Sn,1,48.265432"\n"Sn,1.414,48.265543"',
        "TPW 1 25.501234\nTPW 1.414 25.501345\nSn 1 48.265432\nSn 1.414 48.265543",
        "Fixed point  I / mA  R / Ω\nTPW     1   25,501 234\nTPW  1,414  25,501 345\n"
        "FP Sn  1  48,265 432\nFP Sn  1,414  48,265 543",
        "point,Current M A,Resistance K Ohm\nTPW,1,.025501234\nTPW,1.414,.025501345\n"
        "Sn,1,.048265432\nSn,1.414,.048265543",
        'No.,Celda,Corriente,Lectura,Unidad\n#1,TPW,1 mA,="25.501234",O\n#2,TPW,1.414 mA,\'25.501345,O\n'
        "#3,Sn,0.001 A,0.048265432,KO\n#4,Sn,1.414 mA,48.265543,O",
        "Note,Point,I,R,Std dev (ohm),Rs (ohm),W\nmean of 5,TPW,1,25.501234,1e-6,25,1\n"
        ",TPW,1.414,25.501345,1e-6,25,1\n"
        '"two\nlines",Sn,1,48.265432,1e-6,25,1.9\n,Sn,1.414,48.265543,1e-6,25,1.9',
        "Date;Temperature\n2026-03-03;23\n\nPoint;I;R\nTPW;1;25.501234\nTPW;1.414;25.501345\n"
        "POINT;I;R\nSn;1;48.265432\nSn;1.414;48.265543\nMean;;36.9",
    ],
)
def test_layouts_of_fixed_point_readings(text):
    assert columns(imported(text), "point", "current_mA", "resistance_ohm") == VISITS


@pytest.mark.parametrize(
    "text",
    [
        "Set point (°C),Sensor,R\nhielo,Patrón 1,100.01\nhielo,UUT,100.02\n−20.0,a77,92.13\n−20.0,UUT,92.14",
        "t / K;P1 (ohm);IBC (ohm);P2 (ohm);IBC (ohm)\nice;100,01;100,02\n253,15;;;92,13;92,14",
        ";P1;Unit;P2;Unit\nPoint;ohm;ohm;ohm;ohm\nice point;100,01;100,02;-;-\n-4 °F;;;92,13;92,14",
        "Point;P1;Unit;P2;Unit\n;Ω;Ω;Ω;Ω\nice;100,01;100,02\n-20;;;92,13;92,14",
        "No,Point,Consigna,Termómetro,R\n1,ice,0,P1,100.01\n2,ice,0,TRP,100.02\n3,2,-20,P2,92.13\n4,2,-20,TRP,92.14",
        "Point;Temp;P1;PRT;P2;PRT;P1-P2\nice;0;100,01;100,02\n2;-20;;;92,13;92,14;0,01",
        "ice,P1,100.01\nice,unit,100.02\n-20,P2,92.13\n-20,unit,92.14",
    ],
)
def test_layouts_of_a_comparison(text):
    assert columns(imported(text, COMPARISON), "point", "thermometer", "resistance_ohm") == [
        ("ice", "P1", 100.01),
        ("ice", "unit", 100.02),
        ("-20", "P2", 92.13),
        ("-20", "unit", 92.14),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "t90_C,resistance_ohm,U_mK\n0.01,100.004,4\n156.599,159.81,10",
        "Temperatura (K);Resistencia;Incertidumbre típica (mK)\n273,16;100,004;2\n429,749;159,81;5",
        "Point\tT (°C)\tR\tU (°C, k=2)\n1\t0.01\t100.004\t0.004\n2\t156.599\t159.81\t0.01",
        "T90 C,Resistance Ohm,U M K\n0.01,100.004,4\n156.599,159.81,10",
    ],
)
def test_layouts_of_pairs(text):
    assert columns(imported(text, PAIRS), "t90_C", "resistance_ohm", "U_mK") == [
        (0.01, 100.004, 4),
        (156.599, 159.81, 10),
    ]


def test_a_pair_may_name_a_fixed_or_a_local_point():
    job = PAIRS.changed(local_points=[{"name": "CO2", "temperature_K": 216.59}])
    found = imported("t90_C,R\nPTA,100.004\nCO₂,77.7\n300,212.1", job)
    assert columns(found, "point", "t90_C") == [("TPW", None), ("CO2", None), ("", 300)]


@pytest.mark.parametrize(
    "text",
    [
        "Point,I,165,166\nTPW,1,25.51,25.62\nSn,1,48.21,48.42",
        "Point,I,R unit,R B\nTPW,1,25.51,25.62\nSn,1,48.21,48.42",
        "Point,Thermometer,I,R\nTPW,165,1,25.51\nTPW,166,1,25.62\nSn,165,1,48.21\nSn,166,1,48.42",
    ],
)
def test_several_thermometers_go_by_id_or_serial(text):
    expected = [("unit", 25.51), ("B", 25.62), ("unit", 48.21), ("B", 48.42)]
    assert columns(imported(text, RUN), "thermometer", "resistance_ohm") == expected


def test_the_square_root_of_two_is_a_current():
    for text in ("point,R √2 mA\nTPW,25.5", HEADER + "TPW,√2,25.5", HEADER + "TPW,sqrt(2,25.5"):
        assert columns(imported(text), "current_mA") == [(math.sqrt(2),)]


@pytest.mark.parametrize(
    ("text", "job", "asked", "answer", "field", "value"),
    [
        ("point;I;R\nTPW;1;1,385", FIXED_POINTS, "which_decimal", "point", "resistance_ohm", 1385),
        ("point;I;R\nTPW;1;1,385", FIXED_POINTS, "which_decimal", "comma", "resistance_ohm", 1.385),
        ('t90_C,R\n"1,501",1.000', PAIRS, "which_decimal", "comma", "resistance_ohm", 1000),
        ("point,I,Reading\nTPW,1,0.25", WITH_BRIDGE, "which_kind", "ratio", "ratio", 0.25),
        ("point,I,ratio,R\nTPW,1,0.25,25", FIXED_POINTS, "ratio_and_ohm", "ohm", "resistance_ohm", 25),
        ("point,R\nTPW,25.5", FIXED_POINTS, "no_currents", "0", "current_mA", 0),
        ("point,X,R\nTPW,2,25.5", FIXED_POINTS, "no_currents", "2=current_mA", "current_mA", 2),
        ("point,I,R\nTPW,0.001,25.5", FIXED_POINTS, "which_current_unit", "2=current_A", "current_mA", 1),
        ("point,I,Y\nTPW,1,25.5", FIXED_POINTS, "no_values", "3=resistance_ohm", "resistance_ohm", 25.5),
        (
            "point,I,R (kW)\nTPW,1,0.0255",
            FIXED_POINTS,
            "which_unit",
            "3=resistance_kohm",
            "resistance_ohm",
            25.5,
        ),
        ("point,I,I,R\nTPW,1,2,25.5", FIXED_POINTS, "rival_columns", "2=ignore", "current_mA", 2),
        (HEADER + "freezing water,1,25.5", FIXED_POINTS, "which_point", "freezing water=TPW", "point", "TPW"),
        ("point,channel,R\n80,3,130.9", COMPARISON, "which_thermometer", "3=P2", "thermometer", "P2"),
        ("point,I,R\nTPW,1,25.5", RUN, "which_thermometer", "R=B", "thermometer", "B"),
        ("point,I,R ch1,R ch2\nTPW,1,25.5,25.6", RUN, "which_thermometer", None, None, None),
        ("T90,R\n273.16,100.1", PAIRS, "which_temperature_unit", "1=t90_K", "t90_C", 0.01),
        ("t90_C,R,U_mK,k\n0.01,100.1,3,1", PAIRS, "which_uncertainty", "3=standard_u_mK", "U_mK", 6),
        (
            "point,I,R,Serial no.\nTPW,1,25.5,7\nTPW,1,25.6,8",
            FIXED_POINTS,
            "which_thermometer",
            None,
            None,
            None,
        ),
        ("t90_C,R,u_mK\n0.01,100.1,3", PAIRS, "which_uncertainty", "3=standard_u_mK", "U_mK", 6),
        (
            "date,point,I,R\n03/04/2026,TPW,1,25.5",
            FIXED_POINTS,
            "which_dates",
            "mdy",
            "time",
            datetime.datetime(2026, 3, 4),
        ),
        (
            "date,point,I,R\n2026-03-05,Sn,1,48.2\n2026-03-04,TPW,1,25.5",
            FIXED_POINTS,
            "runs_backwards",
            "time",
            "point",
            "TPW",
        ),
        (
            "date,point,I,R\n2026-03-05,Sn,1,48.2\n2026-03-04,TPW,1,25.5",
            FIXED_POINTS,
            "runs_backwards",
            "file",
            "point",
            "Sn",
        ),
    ],
)
def test_what_is_ambiguous_is_asked_and_the_answer_settles_it(text, job, asked, answer, field, value):
    question = refusal(imported, text, job)
    assert cause(question) == asked
    if answer:
        assert answer in question.choices
        options = ImportOptions().answered(question, answer)
        assert columns(imported(text, job, **vars(options)), field)[0] == (value,)


def test_the_jobs_dates_or_the_heading_settle_the_order_of_day_and_month():
    job = Job.parse({"conditions": {"started": "2026-03-02", "finished": "2026-03-09"}})
    assert imported("date,point,I,R\n03/04/2026,TPW,1,25.5", job).readings[0].time.month == 3
    assert imported("Fecha (dd/mm/aaaa),point,I,R\n03/04/2026,TPW,1,25.5").readings[0].time.month == 4


def test_thousands_are_read_where_the_column_shows_them():
    found = imported('t90_C,R\n0,"1,000"\n100,"1,385.055"', PAIRS)
    assert columns(found, "resistance_ohm") == [(1000,), (1385.055,)]


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("Sn,1,OVLD", "overload"),
        ("Sn,1,-9.9E37", "overload"),
        ("Sn,1,1e999", "overload"),
        ("Sn,1,4.826.543.210", "lost_decimal"),
        ("Sn,1,NaN", "bad_cell"),
        ("Sn,1,48.2.6", "bad_cell"),
        ("Sn,1,#DIV/0!", "no_result"),
        ("Sn,1,", "no_reading"),
        ("Sn", "no_reading"),
        ("Sn,,48.26", "no_current"),
        ("Sn,N/A,48.26", "bad_cell"),
        ("Sn,error,48.26", "bad_cell"),
        ("N/A,1,48.26", "which_point"),
        ("n/a,1,48.26", "which_point"),
        ("n.d.,1,48.26", "which_point"),
        ("Sn,1000,48.26", "current_too_high"),
        (",1,48.26", "no_point"),
        ("Sn,1,-48.26", "not_positive"),
        ("Sn,1,231.9 °C", "wrong_unit"),
        ("Sn,1,48,26", "too_many_cells"),
        ("Sn;1;48.26", "other_separator"),
        ('Sn,1,"48.26', "open_quote"),
    ],
)
def test_a_spoilt_row_is_refused_and_never_dropped(row, code):
    text = f"{HEADER}TPW,1,25.51\n{row}\nTPW,1,25.52\nTPW,1,25.53\n"
    problem = refusal(imported, text)
    assert (cause(problem), problem.place.line) == (code, 3)


def test_a_spoilt_row_of_a_comparison_is_not_taken_for_a_header():
    assert cause(refusal(imported, "point,thermometer,R\nTPW,P1,NaN\nTPW,P2,100.1", COMPARISON)) == "bad_cell"


@pytest.mark.parametrize(
    "text",
    [
        "point,I,R,note\nTPW,1,25,501234",
        "point,I,R,note\nTPW,1,414,25.501234",
        "point I R n\nTPW 1 25.501 234",
    ],
)
def test_half_a_number_does_not_slip_into_a_spare_column(text):
    assert cause(refusal(imported, text)) == "cut_number"


def test_all_that_is_passed_over_is_told():
    text = "point,I,R,X,excluded\nTPW,1,25.51,3.2\n# TPW,1,25.9\nTPW,1,OL\nTPW,1,25.52,3.3,door open\nThe end"
    found = imported(text, skip_line=[4])
    assert columns(found, "line", "excluded") == [(2, ""), (5, "door open")]
    assert notes(found) == ["passed_over", "left_out", "unused_columns"]
    assert [list(note.values.values()) for note in found.notes] == [[["3", "6"]], [["4"]], [["X"]]]


def test_a_mean_beside_its_readings_is_not_counted_again():
    found = imported("point,I,Lectura 1 (ohm),Lectura 2 (ohm),Media (ohm)\nTPW,1,25.51,25.53,25.52")
    assert (columns(found, "resistance_ohm"), notes(found)) == ([(25.51,), (25.53,)], ["unused_columns"])


@pytest.mark.parametrize("form", ["{:.4f}", "{:.5E}"])
def test_a_rounded_mean_with_no_label_is_not_one_more_reading(form):
    rows = [f"TPW,1,{number},{form.format(ohm)}" for number, ohm in enumerate((25.5001, 25.5002, 25.5007), 1)]
    found = imported("\n".join(["point,I,No.,R", *rows, f",,,{form.format(25.50033)}"]))
    assert columns(found, "resistance_ohm") == [(25.5001,), (25.5002,), (25.5007,)]


def test_another_serial_and_an_impossible_date_are_told():
    job = Job.parse({"thermometer": {"serial": "165"}})
    assert notes(imported("date,sensor,point,I,R\n31/02/2026,999,TPW,1,25.5", job)) == [
        "other_name",
        "undated",
    ]


def test_a_row_of_totals_is_no_pair_and_a_serial_is_a_date():
    found = imported("Date,t90_C,R\n46094.5,0.01,100.1\n46095,100,138.5\nTotal,100.01,238.6", PAIRS)
    assert [str(each.time) for each in found.readings] == ["2026-03-13 12:00:00", "2026-03-14 00:00:00"]
    assert notes(found) == ["passed_over"]


def test_an_ignored_channel_is_left_out_and_told():
    found = imported(
        "point,channel,I,R\nTPW,1,1,25.51\nTPW,2,1,99.9", thermometer={"1": "unit", "2": "ignore"}
    )
    assert (columns(found, "resistance_ohm"), notes(found)) == ([(25.51,)], ["left_out"])


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac_roman", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings(encoding):
    text = "Punto;Corriente (µA);Resistencia\r\nEstaño;1000;48,265\u00a0432\r\nArgón;1000;5,5\r\n"
    assert essentials(imported(text.encode(encoding))) == essentials(
        imported(HEADER + "Sn,1,48.265432\nAr,1,5.5")
    )


@pytest.mark.parametrize(
    ("content", "options", "code"),
    [
        (b"", {}, "empty"),
        (HEADER, {}, "no_rows"),
        (bytes(range(256)) * 4, {}, "not_a_table"),
        ("x" * 200_000, {}, "not_a_table"),
        ("1," * 2000, {}, "too_many_columns"),
        (HEADER + "TPW,1,25.5", {"encoding": "klingon"}, "unknown_encoding"),
        (HEADER + "TPW,1,25.5", {"header_line": 9}, "no_header_there"),
        (HEADER + "TPW,1,25.5", {"column": {"7": "ratio"}}, "no_such_column"),
        (HEADER + "TPW,1,25.5", {"column": {"3": "colour"}}, "unknown_meaning"),
        (HEADER + "TPW,1,25.5", {"thermometer": {"1": "P9"}}, "no_such_thermometer"),
    ],
    ids=lambda each: str(each)[:20] if not isinstance(each, bytes) else "bytes",
)
def test_other_refusals(content, options, code):
    assert cause(refusal(imported, content, **options)) == code


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(blocks, "ROW_LIMIT", 3)
    assert cause(refusal(imported, HEADER + "TPW,1,25.5\n" * 4)) == "too_many_rows"


@pytest.mark.parametrize(
    ("current", "expected_mA"),
    [
        ("2√2 mA", 2.828427),
        ("0.5*sqrt(2) mA", 0.707107),
        ("2 mA × √2", 2.828427),
        ("√2 × 2 mA", 2.828427),
        ("√2/2 mA", 0.707107),
        ("1/√2 mA", 0.707107),
        ("1 mA/√2", 0.707107),
    ],
)
def test_a_current_with_a_root_keeps_its_factor(current, expected_mA):
    found = imported(f"point,R ({current})\nTPW,25.5")
    assert columns(found, "current_mA") == [(pytest.approx(expected_mA, abs=5e-7),)]


@pytest.mark.parametrize("heading", ["R2 √2 mA", "R 2 √2 mA", "R 3 / √2 mA", "R 3 · √2 mA"])
def test_a_number_that_stands_apart_is_no_factor_of_the_current(heading):
    assert columns(imported(f"point,{heading}\nTPW,25.5"), "current_mA") == [(math.sqrt(2),)]


@pytest.mark.parametrize("unit", ["MΩ", "MOhm"])
def test_megohms_are_not_read_as_milliohms(unit):
    assert cause(refusal(imported, f"{HEADER}TPW,1,25.5 Ω\nTPW,1,120.5 {unit}")) == "lost_decimal"
    assert columns(imported(f"{HEADER}TPW,1,250.5 m{unit[1:]}"), "resistance_ohm") == [(0.2505,)]

import datetime

import numpy as np
import pytest

from drivers.files.cells.timestamps import timestamp_of
from drivers.files.logs import blocks as log_blocks
from drivers.files.logs import read_logs
from drivers.files.options import ImportOptions
from drivers.files.source import read_source
from tests.drivers.files.forms import cause, log, notes, refusal, source, workbook


def rows(count, line):
    return "".join(line(index) + "\n" for index in range(count))


@pytest.mark.parametrize(
    "text",
    [
        "0 25.51\n30 25.52\n60 25.53\n",
        "# time_s R\n0 25.51\n30 25.52\n60 25.53",
        "Tiempo (min);R (kΩ)\n0;0,02551\n0,5;0,02552\n1;0,02553",
        "Fecha;Hora;Lectura\n04/03/2026;23:59:30;25,51\n05/03/2026;00:00:00;25,52\n05/03/2026;00:00:30;25,53",
        "Time,Reading\n11:59:30 p. m.,25.51 O\n12:00:00 a. m.,0.02552 KO\n12:00:30 a. m.,25.53 O",
        "2026-03-04 23:59:30 25.51\n2026-03-05 00:00:00 25.52\n2026-03-05 00:00:30 25.53",
        "time,R\n2026-10-25T02:59:30+02:00,25.51\n2026-10-25T02:00:00+01:00,25.52\n2026-10-25T02:00:30+01:00,25.53",
        "Record #,Time,Ch 101 (VDC),Ch 102 (OHM),Alarm Output\n"
        "1,2020-10-30 12:18:08.365,4.9,25.51,0\n2,2020-10-30 12:18:38.365,4.9,25.52,0\n"
        "3,2020-10-30 12:19:08.365,4.9,25.53,0",
        "timestamp,R,T (°C)\n1772650800,25.51,0.1\n1772650830,25.52,0.2\n1772650860,25.53,0.3",
        "Time (mm:ss),R\n00:00,25.51\n00:30,25.52\n01:00,25.53",
        "time_s,R\n60,25.53\n30,25.52\n0,25.51",
        "Elapsed,R\n47:59:30,25.51\n48:00:00,25.52\n48:00:30,25.53",
    ],
)
def test_forms_of_a_log(text):
    found = log(text)
    assert found.time_s.tolist() == [0, 30, 60]
    assert found.values == pytest.approx([25.51, 25.52, 25.53], rel=1e-15)


def test_a_log_in_a_workbook():
    start = datetime.datetime(2026, 3, 4, 23, 59)
    cells = [[start + datetime.timedelta(minutes=minute), 25.5 + minute] for minute in range(3)]
    found = log(workbook({"Log": [["Time", "Ratio"], *cells]}))
    assert (found.time_s.tolist(), found.unit, found.start) == ([0, 60, 120], "ratio", start)


@pytest.mark.parametrize(
    "text",
    [
        "4 de marzo de 2026, 7:05 p. m.",
        "Wed Mar  4 19:05:00 2026",
        "March 4th, 2026 19:05",
        "04.03.2026 19:05",
        "20260304T190500",
        "2026/3/4 19:05:00,0",
        "04-mar-26 19:05",
    ],
)
def test_spellings_of_a_moment(text):
    assert {timestamp_of(text).on(order) for order in ("dmy", "mdy")} == {
        datetime.datetime(2026, 3, 4, 19, 5)
    }


def test_a_start_that_could_be_two_days_is_not_guessed():
    text = "time,R\n03/04/2026 10:00,25.51\n03/04/2026 10:01,25.52"
    assert log(text).start is None
    assert log(text, dates="mdy").start == datetime.datetime(2026, 3, 4, 10)


INTERLEAVED = rows(
    600,
    lambda n: (
        f"{n / 6:.4f};2026-03-04 19:{n // 60:02}:{n % 60:02};{0.25 + n % 2 + n / 1e6:.6f};"
        f"0.56mA;Channel{2 + n % 2};{n % 250}"
    ),
)


def test_interleaved_channels_are_parted():
    assert refusal(log, INTERLEAVED).choices == ("Channel2", "Channel3")
    third = log(INTERLEAVED, channel="3")
    assert third.values == pytest.approx(1.25 + np.arange(1, 600, 2) / 1e6, abs=1e-12)
    assert third.lines.tolist() == list(range(2, 601, 2))
    assert set(third.current_mA) == {0.56}
    assert third.origin_s - log(INTERLEAVED, channel="Channel2").origin_s == 1
    assert cause(refusal(log, INTERLEAVED, channel="9")) == "no_such_channel"


def test_furnace_power_and_current_come_along():
    found = log("time_s,resistance_ohm,furnace_power,current_A\n0,25.5,40,0.001\n1,25.6,,0.002")
    assert np.array_equal(found.power, [40, np.nan], equal_nan=True)
    assert found.current_mA.tolist() == [1, 2]


@pytest.mark.parametrize(
    ("text", "asked", "answer", "times"),
    [
        ("R\n25,51\nOL\n25,52\n25,53", "no_times", "10", [0, 20, 30]),
        ("time,R\n0,25.51\n0.5,25.52", "which_time_unit", "min", [0, 30]),
        ("x,R\n0,25.51\n2,25.52", "no_time_column", "1=time_min", [0, 120]),
        ("time_s,R\n0,25.1\n10,25.2\n20,25.3\n5,25.4", "runs_backwards", "time", [0, 5, 10, 20]),
        ("time_s,R\n0,25.1\n10,25.2\n20,25.3\n5,25.4", "runs_backwards", "file", [0, 10, 20, 30]),
        ("time_s,R1,R2\n0,25.1,\n10,,25.2", "which_channel", "R2", [10]),
        ('time_s,R\n980,25.51\n"1,000",25.52', "which_decimal", "point", [980, 1000]),
    ],
)
def test_what_is_ambiguous_is_asked_and_the_answer_settles_it(text, asked, answer, times):
    question = refusal(log, text)
    assert cause(question) == asked and answer in question.choices
    assert log(text, **vars(ImportOptions().answered(question, answer))).time_s.tolist() == times


@pytest.mark.parametrize(
    "spoilt", ["700,9.9E37", "700,nan", "700,", "700", "700,25,5", '700,"x', "7\x0000,25.5", "garbled"]
)
def test_a_spoilt_row_deep_in_a_log_is_left_out_and_told(spoilt):
    found = log("time_s,R\n" + rows(1000, lambda n: spoilt if n == 700 else f"{n},{25 + n / 1e4:.4f}"))
    assert found.time_s.tolist() == [n for n in range(1000) if n != 700]
    assert found.values == pytest.approx(25 + found.time_s / 1e4, abs=1e-12)
    assert [note.values["line"] for note in found.notes] == [702]


def test_a_number_cut_short_by_the_end_of_the_file_is_not_a_reading():
    found = log("time_s,ratio\n" + rows(20, lambda n: f"{n},4.0752E-001") + "20,4.07")
    assert (set(found.values), notes(found)) == ({0.40752}, ["row_left_out"])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("time_s,R\n" + rows(900, lambda n: f"{n},41,03237"), "too_many_cells"),
        ("time_s,R,note\n" + rows(900, lambda n: f"{n},41,03237"), "cut_number"),
        ("time_s,R\n0,25.5 O\n1,0.01 C", "unit_changes"),
        ("time,R\n13/03/2026 10:00,25.5\n03/14/2026 10:00,25.5", "mixed_dates"),
        ("time_s\n0\n1", "add_column"),
    ],
    ids=lambda each: each[:16],
)
def test_a_log_that_is_misunderstood_is_refused(text, code):
    assert cause(refusal(log, text)) == code


def test_numpy_reads_nearly_all_of_a_regular_log(monkeypatch):
    by_cell = []
    record = log_blocks._Reader._record
    monkeypatch.setattr(
        log_blocks._Reader, "_record", lambda self, row: by_cell.append(row) or record(self, row)
    )
    text = "Hora;R;Canal;\r\n" + rows(
        20_000, lambda n: f"{n // 3600}:{n // 60 % 60:02}:{n % 60:02},5;25,5;A;\r"
    )
    assert log(text).time_s.tolist() == list(range(20_000))
    assert len(by_cell) < 200


def test_units_and_groups_deep_in_a_log():
    def line(n):
        return f"{n};{'0,025 5 kΩ' if n == 700 else '25,50 1 Ω' if n == 800 else f'25,500 {n:03} Ω'}"

    found = log("time_s;R\n" + rows(1000, line))
    expected = [25.5 if n == 700 else 25.5 + n / 1e6 for n in range(1000) if n != 800]
    assert found.values == pytest.approx(expected, abs=1e-12)
    assert [note.values["line"] for note in found.notes] == [802]


def test_limits(monkeypatch, tmp_path):
    monkeypatch.setattr(log_blocks, "ROW_LIMIT", 100)
    assert cause(refusal(read_logs, source("time_s,R\n" + "1,25.5\n" * 101))) == "too_many_rows"
    (tmp_path / "large.csv").write_bytes(b"0" * 1_000_001)
    assert cause(refusal(read_source, tmp_path / "large.csv", 1)) == "too_large"


@pytest.mark.parametrize("cut", ["4.0752E-00", "4.0752E-0", "4.0752", "4.07"])
def test_a_last_line_that_is_cut_short_is_left_out(cut):
    whole = "time_s,ratio\n" + rows(12, lambda index: f"{index},4.0752E-001")
    found = log(f"{whole}12,{cut}")
    assert (found.values.tolist(), notes(found)) == ([0.40752] * 12, ["row_left_out"])


@pytest.mark.parametrize(
    ("usual", "last"), [("4.0752E-001", "4.0752E-001"), ("4.0752E-01", "4.075E-01"), ("0.40752", "0.4075")]
)
def test_a_whole_last_line_needs_no_line_ending(usual, last):
    found = log("time_s,ratio\n" + rows(12, lambda index: f"{index},{usual}") + f"12,{last}")
    assert (len(found.values), found.values[-1], notes(found)) == (13, float(last), [])

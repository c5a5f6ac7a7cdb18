"""Made-up files in LabVIEW's measurement format."""

import datetime

import pytest

from tests.drivers.files.forms import cause, log, refusal

CELLS = {"No": "|{a}|{b}", "One": "{t}|{a}|{b}", "Multi": "{t}|{a}|{t}|{b}"}


def segment(x_columns, first=0, x0=0.0, clock="10:00:00.5"):
    def both(field, one, other=None):
        return f"{field}|{one}{'||' if x_columns == 'Multi' else '|'}{other or one}|"

    names = "X_Value|Presión|X_Value|SPRT|Comment" if x_columns == "Multi" else "X_Value|Presión|SPRT|Comment"
    data = [CELLS[x_columns].format(t=x0 + 2.0 * n, a=1.234, b=25.5 + first + n) for n in range(3)]
    header = [
        "|",
        "Notes|made up",
        "Channels|2|",
        both("Samples", 3),
        both("Date", "2026/03/04"),
        both("Time", clock),
    ]
    header += [both("Y_Unit_Label", "kPa", "Ohms"), both("X0", f"{x0:.3E}"), both("Delta_X", "2.000")]
    return [*header, "***End_of_Header***|", names, data[0] + "|started", *data[1:]]


def lvm(x_columns, segments, separator="\t", sign=".", declared=True):
    header = [
        "LabVIEW Measurement|",
        "Writer_Version|2",
        f"Separator|{'Tab' if separator == chr(9) else 'Comma'}",
    ]
    header += ["Decimal_Separator|."] * declared + [f"X_Columns|{x_columns}", "***End_of_Header***|"]
    text = "\r\n".join(header + [line for each in segments for line in each]) + "\r\n"
    return text.replace(".", sign).replace("|", separator).encode("cp1252")


@pytest.mark.parametrize(
    "form", [{}, {"sign": ","}, {"separator": ","}, {"declared": False}, {"sign": ",", "declared": False}]
)
@pytest.mark.parametrize("x_columns", CELLS)
def test_every_channel_loads(x_columns, form):
    content = lvm(x_columns, [segment(x_columns)], **form)
    pressure, thermometer = (log(content, channel=name) for name in ("Presión", "SPRT"))
    assert (pressure.channel, pressure.unit, pressure.values.tolist()) == (
        "Presión (kPa)",
        "kPa",
        [1.234] * 3,
    )
    assert (thermometer.unit, thermometer.values.tolist()) == ("ohm", [25.5, 26.5, 27.5])
    assert (thermometer.time_s.tolist(), thermometer.notes) == ([0, 2, 4], ())
    assert thermometer.start == datetime.datetime(2026, 3, 4, 10, 0, 0, 500000)


@pytest.mark.parametrize("x0", [0.0, 60.0])
@pytest.mark.parametrize("x_columns", CELLS)
def test_segments_follow_one_another(x_columns, x0):
    content = lvm(x_columns, [segment(x_columns), segment(x_columns, 3, x0, "10:01:00.5")])
    found = log(content)
    assert (found.time_s.tolist(), found.notes) == ([0, 2, 4, 60, 62, 64], ())
    assert found.values.tolist() == [25.5 + n for n in range(6)]
    assert content.splitlines()[found.lines[-1] - 1].endswith(b"30.5")


def test_a_channel_is_chosen_by_its_name_and_may_have_blanks():
    content = lvm("One", [segment("One")]).replace(b"2.0\t1.234", b"2.0\t")
    assert log(content, channel="presion").time_s.tolist() == [0, 4]


def test_a_file_cut_within_its_header_is_refused():
    assert cause(refusal(log, lvm("One", [segment("One")[:5]]))) == "broken_labview"

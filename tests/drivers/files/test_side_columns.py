"""What a file says beside its readings, where that contradicts the job or the way they are read."""

import pytest

from engine.job import Job
from tests.drivers.files.forms import PAIRS, cause, columns, imported, notes, refusal

JOB = Job.parse({"resistor": {"resistance_ohm": 25.000014}, "thermometer": {"serial": "165"}})


@pytest.mark.parametrize("heading", ["Rs", "Rs (Ω)", "Standard resistor / ohm"])
def test_ratios_to_another_resistor_than_the_jobs_are_asked_about(heading):
    text = f"Point;I (mA);{heading};Ratio\nTPW;1;25;1,020049\nZn;1;100,0003;0,655029"
    problem = refusal(imported, text, JOB)
    assert (cause(problem), problem.place.line, problem.choices) == ("other_resistor", 3, ("3=ignore",))
    assert columns(imported(text, JOB, column={"3": "ignore"}), "ratio") == [(1.020049,), (0.655029,)]


@pytest.mark.parametrize(("resistor", "values"), [("25", "Ratio"), ("RS-100", "Ratio"), ("100", "R (Ω)")])
def test_a_nominal_value_a_name_or_readings_in_ohms_contradict_nothing(resistor, values):
    assert imported(f"Point,I (mA),Rs,{values}\nTPW,1,{resistor},1.020049", JOB).readings


@pytest.mark.parametrize(
    ("numbers", "sorted_rows"), [("1 2 3", False), ("1 2 1", False), ("3 2 1", True), ("2 1 3", True)]
)
def test_rows_out_of_their_numbered_order_are_told_of(numbers, sorted_rows):
    rows = zip(numbers.split(), ["TPW,1,25.501", "Sn,1,48.265", "TPW,1,25.502"], strict=True)
    found = imported("\n".join(["No.,Point,I (mA),R (Ω)", *map(",".join, rows)]))
    assert ("numbered_otherwise" in notes(found)) == sorted_rows


@pytest.mark.parametrize("heading", ["Serial", "Serial no.", "Número de serie"])
@pytest.mark.parametrize(("serial", "told"), [("165", []), ("166", ["other_name"])])
def test_another_thermometers_serial_is_told_of(heading, serial, told):
    assert notes(imported(f"{heading},Point,I (mA),R (Ω)\n{serial},TPW,1,25.501", JOB)) == told


@pytest.mark.parametrize("heading", ["R x 1000 (ohm)", "R*100", "R (1e-3 ohm)", "R/1000", "R (10^-3 Ω)"])
def test_a_factor_in_a_heading_is_not_taken_for_a_name(heading):
    assert cause(refusal(imported, f"Point,I (mA),{heading}\nTPW,1,25501.234")) == "which_unit"


@pytest.mark.parametrize("heading", ["Pt1000 (Ω)", "Ratio Rx/100", "Ratio Rx/1000 Ω", "Rx 100 (Ω)"])
def test_a_number_in_a_name_is_not_a_factor(heading):
    assert imported(f"Point,I (mA),{heading}\nTPW,1,1000.0391").readings


def test_temperatures_on_the_old_scale_are_not_taken_for_t90():
    table = "t68 (°C),R (Ω)\n100.026,138.5055"
    assert cause(refusal(imported, table, PAIRS)) == "add_column"
    both = "t (IPTS-68) / °C,t (°C),R (Ω)\n100.026,100.000,138.5055"
    assert columns(imported(both, PAIRS), "t90_C") == [(100.0,)]

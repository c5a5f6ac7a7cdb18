"""Slips in a job file that would otherwise change a result, or count for nothing, without a word."""

import json
import shutil

import pytest

from cli.main import main
from tests.support import EXAMPLES

SPRT, BATH, PAIRS = "sprt-ar-to-zn", "th005-comparison", "inm-least-squares"
END = "[customer]"


@pytest.fixture
def compute(tmp_path, capsys):
    """The status, the JSON and standard error for an example with one passage changed."""

    def run(example, old="", new="", readings=None):
        path = shutil.copytree(EXAMPLES / example, tmp_path / example) / "job.toml"
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, f"{new}\n{END}" if old == END else new, 1), "utf-8")
        if readings:
            path.with_name("readings.csv").write_text(readings, "utf-8")
        status = main(["compute", str(path), "--json"])
        out, err = capsys.readouterr()
        return status, json.loads(out or "null"), err

    return run


@pytest.mark.parametrize("example", [SPRT, BATH, PAIRS, "inm-in-sn"])
def test_the_examples_have_nothing_to_be_told(compute, example):
    assert compute(example)[2] == ""


def test_limits_with_no_specification_are_the_customers(compute):
    _status, data, err = compute(BATH, END, "[conformity]\nlower_C = -0.05\nupper_C = 9")
    assert {(each["lower_C"], each["upper_C"]) for each in data["conformity"]["points"]} == {(-0.05, 9)}
    assert err == ""


@pytest.mark.parametrize(
    ("example", "old", "new", "told"),
    [
        (BATH, END, '[conformity]\nspecification = "A"\nupper_C = 0.05', "line 18: conformity.upper_C"),
        (BATH, "format = 1", "degree = 3", "line 3: degree"),
        (BATH, '"its90"', '"cvd"', "line 6: subranges"),
        (BATH, END, '[cells.Ga]\nid = "W"\noffset_mK = -3', "line 18: cells.Ga.offset_mK"),
        (
            BATH,
            'id = "P2"',
            'id = "P2"\ncoefficients_below = { a = 1e-4 }',
            "1.coefficients_below",
        ),
        (BATH, END, "[[bath_points]]\nt90_C = 300\nresistance_ohm = 214\nU_mK = 20", "line 16: bath_points"),
        (PAIRS, END, "hysteresis_mK = { u = 50 }", "line 15: thermometer.hysteresis_mK"),
        (PAIRS, END, "[multimeter]\ndrift_ohm = { u = 0.01 }", "multimeter.drift_ohm"),
        (SPRT, "sealed = true", "temperature_K = 419.526", "cells.Zn.temperature_K"),
        (SPRT, "sealed = true", "delta_D_permil = -50", "cells.Zn.delta_D_permil"),
        (SPRT, END, "[bath]\nstability_mK = { u = 3 }", "bath.stability_mK"),
    ],
)
def test_a_figure_that_counts_for_nothing_is_named(compute, example, old, new, told):
    status, _data, err = compute(example, old, new)
    assert (status, len(err.splitlines())) == (0, 1)
    assert f"{told} is not used" in err


@pytest.mark.parametrize("key", ["bath_C", "coefficient_per_K"])
def test_half_of_the_resistors_temperature_correction_is_a_caution(compute, key):
    checks = compute(SPRT, key, f"# {key}")[1]["checks"]
    assert [each["name"] for each in checks if each["caution"]] == ["resistor_uncorrected"]


@pytest.mark.parametrize(
    ("example", "old", "new", "told"),
    [
        (SPRT, "value = 23.15, ", "", "line 28, resistor.bath_C.value: This value is needed"),
        (BATH, END, "weighted = true", "line 16, thermometer.weighted: The key “weighted” is not known in"),
        (BATH, "format = 1", "format = 2\nlater_key = 1", "Open it with a newer SPRTcal"),
        (BATH, "format = 1", "degree = true", "“True” is not a whole number"),
        (SPRT, "u = 0.005", "u = .005", "Write 0.5"),
        (BATH, 'method = "comparison"', "", "job.toml states no method"),
        (PAIRS, 'method = "least-squares"', "", "job.toml states no method"),
    ],
)
def test_a_slip_is_refused_with_its_own_cure(compute, example, old, new, told):
    status, data, err = compute(example, old, new)
    assert (status, data) == (2, None)
    assert told in err


def test_a_pair_cannot_be_named_zinc_at_the_temperature_of_tin(compute):
    readings = "point,t90_C,resistance_ohm\nTPW,0.01,99.96653\nIn,156.599,160.89476\nZn,231.928,189.16982\n"
    status, _data, err = compute(PAIRS, readings=readings)
    assert status == 2
    assert "line 4: The reading labelled Zn is at about 232 °C" in err

import json

import numpy as np
import pytest
from pytest import approx

from cli.main import main
from drivers.jobfile import save_job
from engine.curves import Its90Curve
from tests.support import DATA, EXAMPLES, EXAMPLES_WITH_BUDGET, example_job

IN_SN = str(EXAMPLES / "inm-in-sn" / "job.toml")


def uncertainty(expected):
    return approx(expected, rel=0.02, abs=0.005)


def computed(capsys, *arguments):
    assert main(["compute", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def curve_of(fit):
    return Its90Curve.over_subrange(fit["subrange"], fit["rtpw_ohm"], fit["coefficients"])


@pytest.mark.parametrize("name", [*EXAMPLES_WITH_BUDGET, "inm-least-squares"])
def test_each_example_gives_its_expected_json(name, capsys):
    data = computed(capsys, EXAMPLES / name / "job.toml")
    expected = json.loads((EXAMPLES / name / "expected.json").read_text())
    # A comparison's point at the triple point comes after those that the file holds.
    points = [point for point in data["points"] if point["kind"] != "zero"]
    assert points == data["points"][: len(points)]
    for point, wanted in zip(points, expected["points"], strict=True):
        assert (point["point"], point["current_mA"]) == (wanted["point"], wanted.get("current_mA"))
        assert point["W"] == approx(wanted["W"], abs=2e-8)
        for key in wanted.keys() & {"u_mK", "reference_u_mK"}:
            assert point[key] == uncertainty(wanted[key])
        for key in wanted.keys() & {"t90_C", "resistance_ohm"}:
            assert point[key] == approx(wanted[key], abs=2e-6)
        if "budget" in wanted:
            assert {row["source"]: row["u_mK"] for row in point["budget"]} == uncertainty(wanted["budget"])
        assert point["U_mK"] == approx(point["k"] * point["u_mK"])
    for fit, wanted in zip(data["fits"], expected["fits"], strict=True):
        assert (fit["subrange"], fit["current_mA"]) == (wanted["subrange"], wanted.get("current_mA"))
        t_C = np.linspace(*fit["range_C"], 50)
        assert curve_of(fit).temperature_C(curve_of(wanted).resistance_ohm(t_C)) == approx(t_C, abs=1e-5)
        for key in wanted.keys() & {"max_u_mK", "max_residual_mK"}:
            assert fit[key] == uncertainty(wanted[key])
    assert all(check["passed"] and check["message"] for check in data["checks"])


def test_a_failed_check_still_exits_0(capsys, tmp_path):
    job = example_job("inm-in-sn")
    save_job(job.changed(readings=job.readings[:-2]), tmp_path / "job.toml")
    checks = computed(capsys, tmp_path / "job.toml")["checks"]
    assert [check["name"] for check in checks if not check["passed"]] == ["tpw_follows"]


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("bad-labels-swapped.csv", "line 4: The reading labelled In is at about 232 °C"),
        ("bad-no-indium.csv", "indium"),
    ],
)
def test_bad_readings_exit_2_with_the_place(file, words, capsys):
    assert main(["compute", IN_SN, "--json", "--readings", str(DATA / "files" / file)]) == 2
    printed = capsys.readouterr()
    assert (printed.out, file in printed.err, words in printed.err) == ("", True, True)


def test_the_text_in_spanish(capsys):
    assert main(["compute", IN_SN, "--language", "es", "--monte-carlo", "--trials", "20000"]) == 0
    text = capsys.readouterr().out
    for words in ("PTA", "1,60951800", "−4,656926e−4", "Autocalentamiento", "0,78 mK", "JCGM 101"):
        assert words in text


def test_a_run_gives_each_thermometer(capsys, tmp_path):
    job = example_job("inm-in-sn")
    other = [r.changed(thermometer="B", resistance_ohm=r.resistance_ohm * 4) for r in job.readings]
    save_job(job.changed(readings=(*job.readings, *other), companions=[{"id": "B"}]), tmp_path / "run.toml")
    data = computed(capsys, tmp_path / "run.toml")
    assert data["companions"]["B"]["fits"][0]["rtpw_ohm"] == approx(4 * 24.96515617)


@pytest.mark.parametrize(
    ("stated", "flags", "edition", "hint"),
    [
        (None, [], 2, True),
        (None, ["--edition", "1"], 1, False),
        (1, [], 1, False),
        (1, ["--edition", "2"], 2, False),
    ],
)
def test_it_says_which_edition_it_used(stated, flags, edition, hint, capsys, tmp_path):
    save_job(example_job("th005-comparison").under_edition(stated), tmp_path / "job.json")
    assert main(["compute", str(tmp_path / "job.json"), *flags]) == 0
    printed = capsys.readouterr()
    assert (f"Edition {edition} of" in printed.out, "--edition 1" in printed.err) == (True, hint)
    data = computed(capsys, tmp_path / "job.json", *flags)
    assert (data["edition"], len(data["points"])) == (edition, {1: 5, 2: 6}[edition])

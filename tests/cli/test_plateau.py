import json

import numpy as np
import pytest

from cli.main import main
from engine.scale import temperature_K
from tests.engine.cells.curves import RTPW_OHM, Recipe, make
from tests.support import DATA, EXAMPLES

INDIUM = EXAMPLES / "plateaus" / "indium.csv"
TRUTH = json.loads((EXAMPLES / "plateaus" / "truth.json").read_text(encoding="utf-8"))["indium.csv"]


def run(capsys, log, *more, point="In", rtpw="25.408"):
    status = main(["plateau", str(log), "--point", point, "--rtpw", rtpw, *more])
    return status, *capsys.readouterr()


def written(folder, **columns):
    path = folder / "log.csv"
    np.savetxt(
        path, np.column_stack(list(columns.values())), "%.8f", ",", header=",".join(columns), comments=""
    )
    return path


@pytest.mark.parametrize(
    "source", [(INDIUM,), (DATA / "files" / "indium-bridge-log.txt", "--resistor-ohm", "100")]
)
def test_json(capsys, source):
    status, out, _err = run(capsys, *source, "--json")
    found = json.loads(out)
    assert status == 0
    assert found["mean_ohm"] == pytest.approx(TRUTH["mean_ohm"], abs=0.15 * TRUTH["ohm_per_mK"])
    assert (found["start_s"], found["end_s"]) == pytest.approx((TRUTH["start_s"], TRUTH["end_s"]), abs=945)
    assert found["ohm_per_mK"] == pytest.approx(TRUTH["ohm_per_mK"], rel=1e-4)


def test_in_spanish_with_a_decimal_comma(capsys):
    status, out, _err = run(capsys, INDIUM, "--language", "es", rtpw="25,4081")
    assert status == 0
    assert "40,89715" in out
    assert "Subenfriamiento" in out


def test_limits_by_hand(capsys):
    found = json.loads(run(capsys, INDIUM, "--start-s", "10000", "--end-s", "20000", "--json")[1])
    time_s, ohm = np.loadtxt(INDIUM, delimiter=",", skiprows=1).T
    assert (found["method"], found["duration_s"]) == ("manual", 10_000)
    assert found["mean_ohm"] == pytest.approx(ohm[(time_s >= 1e4) & (time_s <= 2e4)].mean(), abs=1e-7)


def test_power_and_a_second_current(capsys, tmp_path):
    made = make(Recipe(point="Zn"))
    high = np.abs(made.time_s - 20_000) < 4000
    columns = {"time_s": made.time_s, "resistance_ohm": made.ohm + high * 2 * made.ohm_per_mK}
    log = written(
        tmp_path, **columns, current_mA=1 + 0.414 * high, furnace_power=40.0 + (made.time_s > made.end_s)
    )
    found = json.loads(run(capsys, log, "--method", "power", "--json", point="zn", rtpw=str(RTPW_OHM))[1])
    assert found["mean_ohm"] == pytest.approx(made.mean_ohm, abs=0.02 * made.ohm_per_mK)
    assert found["end_s"] == pytest.approx(made.end_s, abs=40)
    assert "1 mA" in found["notes"][0]


def test_a_log_in_celsius(capsys, tmp_path):
    made = make(Recipe(point="Ga", melt=True))
    log = written(tmp_path, time_s=made.time_s, t90_C=temperature_K(made.ohm / RTPW_OHM) - 273.15)
    found = json.loads(run(capsys, log, "--json", point="Ga", rtpw=str(RTPW_OHM))[1])
    assert found["transition"] == "melt"
    assert found["mean_ohm"] == pytest.approx(made.mean_ohm, abs=0.02 * made.ohm_per_mK)


def test_a_local_point(capsys):
    assert run(capsys, INDIUM, "--kelvin", "429.75", point="Ours")[0] == 0


def test_no_plateau(capsys, tmp_path):
    time_s, ohm = np.loadtxt(INDIUM, delimiter=",", skiprows=1)[:225].T
    status, out, err = run(capsys, written(tmp_path, time_s=time_s, resistance_ohm=ohm), "--json")
    assert (status, out) == (2, "")
    assert "log.csv: This log has no plateau" in err


@pytest.mark.parametrize(
    ("log", "changes", "said"),
    [
        (INDIUM, {"point": "Pb"}, "not a known point"),
        (INDIUM, {"rtpw": "0"}, "above zero"),
        (DATA / "files" / "indium-bridge-log.txt", {}, "--resistor-ohm"),
        (EXAMPLES / "absent.csv", {}, "absent.csv"),
    ],
)
def test_bad_input_names_its_cure(capsys, log, changes, said):
    status, _out, err = run(capsys, log, **changes)
    assert status == 2
    assert said in err

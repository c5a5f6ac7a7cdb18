"""The sample files, through the command line as far as it goes."""

import json

import numpy as np
import pytest

from cli.main import main
from drivers.files.logs import load_log
from drivers.files.options import ImportOptions
from drivers.jobfile import load_job
from tests.drivers.files.forms import essentials
from tests.support import DATA, EXAMPLES, example_job

FILES = DATA / "files"


def compute(capsys, readings, *options):
    status = main(
        ["compute", str(EXAMPLES / "inm-in-sn" / "job.toml"), "--readings", str(readings), *options]
    )
    return status, *capsys.readouterr()


@pytest.mark.parametrize(
    ("name", "example"),
    [
        ("in-sn-spanish-excel.csv", "inm-in-sn"),
        ("in-sn-unicode-text.txt", "inm-in-sn"),
        ("in-sn-workbook.xlsx", "inm-in-sn"),
        ("th005-as-printed.csv", "th005-comparison"),
    ],
)
def test_a_file_as_saved_gives_the_clean_files_readings(name, example):
    loaded = load_job(EXAMPLES / example / "job.toml", FILES / name)
    assert essentials(loaded.job) == essentials(example_job(example))
    assert loaded.notes == ()


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("bad-overload.csv", ["line 5", "overload"]),
        ("bad-no-indium.csv", ["In"]),
        ("bad-labels-swapped.csv", ["line 4", "In", "232"]),
        ("bad-comma-both-ways.csv", ["line 2", "4 cells", "decimal commas"]),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(capsys, name, words):
    status, out, err = compute(capsys, FILES / name)
    assert (status, out) == (2, "")
    assert [word for word in [name, *words] if word not in err] == []


def test_the_option_that_a_message_names_settles_it(capsys, tmp_path):
    clean = EXAMPLES / "inm-in-sn" / "readings.csv"
    (tmp_path / "r.csv").write_text(clean.read_text("utf-8").replace("Sn", "Furnace 2") + "Signed\n", "utf-8")
    status, _out, err = compute(capsys, tmp_path / "r.csv")
    assert status == 2 and "line 4" in err and '--label "Furnace 2=Sn"' in err
    status, out, err = compute(capsys, tmp_path / "r.csv", "--label", "Furnace 2=Sn", "--json")
    assert status == 0 and "passed over, as they hold no reading: 12" in err
    assert json.loads(out)["points"] == json.loads(compute(capsys, clean, "--json")[1])["points"]


def test_the_bridge_log_is_the_indium_plateau():
    time_s, ohms = np.loadtxt(EXAMPLES / "plateaus" / "indium.csv", delimiter=",", skiprows=1).T
    log = load_log(FILES / "indium-bridge-log.txt", ImportOptions(resistor_ohm=100))
    assert np.array_equal(log.time_s, time_s)
    assert np.allclose(log.values, ohms, rtol=1e-15, atol=0)
    assert (log.unit, log.channel, str(log.start), log.notes) == (
        "ohm",
        "Channel2",
        "2026-03-04 19:00:00.250000",
        (),
    )
    assert set(log.current_mA) == {1.0}

"""Edition 1 stays what release 1.0.0 computed."""

import gzip
import json

import pytest
from pytest import approx

from drivers.jobfile import load_job
from engine.compute import compute
from engine.editions import CURRENT
from engine.job import Job
from engine.problems import Problem
from reports.result_json import result_json
from tests.support import DATA, ROOT, example_job

RELEASED = json.loads(gzip.decompress((DATA / "cases" / "edition-1.json.gz").read_bytes()))


def flat(data, path=""):
    if not isinstance(data, dict | list):
        return {path: data}
    parts = data.items() if isinstance(data, dict) else enumerate(data)
    return {key: value for name, part in parts for key, value in flat(part, f"{path}/{name}").items()}


@pytest.mark.parametrize("folder", RELEASED)
def test_edition_1_gives_what_release_1_0_0_gave(folder):
    try:
        result = compute(load_job(ROOT / folder / "job.toml").job.under_edition(1))
    except Problem as problem:
        found = {"refused": problem.code}
    else:
        found = result_json(result)
        for shown, check in zip(found["checks"], result.checks, strict=True):
            shown["message"] = check.message.code
        found["curves"] = [fit.uncertainty and list(fit.uncertainty.U_mK[::10]) for fit in result.fits]
    found, released = flat(found), flat(RELEASED[folder])
    assert list(found) == list(released)
    for key, value in released.items():
        if isinstance(value, float):
            # Another processor's linear algebra differs in the last bits, which a residual in mK magnifies.
            assert found[key] == approx(value, rel=1e-8, abs=1e-7 if "_mK" in key else 1e-15), key
        else:
            assert found[key] == value, key


def test_a_job_is_computed_under_its_own_edition_or_else_the_current_one():
    job = example_job("inm-in-sn")
    assert [compute(job.under_edition(each)).edition for each in (1, 2, None)] == [1, 2, CURRENT]
    assert "edition" not in job.as_data()
    assert job.under_edition(2).as_data()["edition"] == 2


def test_a_later_edition_is_refused():
    with pytest.raises(Problem, match="newer_edition"):
        Job.parse({"edition": CURRENT + 1, "a_key_of_that_edition": 1})


@pytest.mark.parametrize("path", sorted(DATA.glob("releases/*/jobs/*.json")), ids=lambda path: path.name)
def test_a_released_job_is_written_again_as_it_was(path):
    """Its digest in a laboratory's log must go on holding."""
    stored = json.loads(path.read_text("utf-8"))
    assert json.dumps(Job.parse(stored).as_data()) == json.dumps(stored)

"""What tests of every package need: the examples, and the outside programs."""

import os
import shutil
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
DATA = ROOT / "tests" / "data"
SHARED = ROOT.parent / "shared"
EXAMPLES_WITH_BUDGET = ["inm-in-sn", "sprt-ar-to-zn", "th005-comparison"]


@cache
def example_job(name):
    from drivers.jobfile import load_job

    return load_job(EXAMPLES / name / "job.toml").job


def require(available, what):
    """Skip with a reason where something outside is missing. CI must have it all, so there it fails."""
    if not available:
        if os.environ.get("CI"):
            pytest.fail(f"CI needs {what}")
        pytest.skip(f"needs {what}")


def require_program(name):
    path = shutil.which(name)
    require(path, f"the program {name}")
    return path

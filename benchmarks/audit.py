"""The full audit and the impact list, for each certificate.

Release 1.0.0 is taken from the git history. It issues the certificates, and its own audit of them is the
baseline. Both commands are timed as whole processes.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from benchmarks.figure import Figure, best_s

CERTIFICATES = int(os.environ.get("SPRTCAL_AUDIT_CERTIFICATES", "1000"))
_ROOT = Path(__file__).parents[1]
_FIRST_RELEASE = "c7ce4481bf207ab5246488190869f836393311e3"
_ISSUE = """
import itertools, pathlib, sys
from drivers.jobfile import load_job
from laboratory.demonstration import create_demonstration, example_jobs
jobs = [load_job(example_jobs()[name]).job for name in ("inm-in-sn", "sprt-ar-to-zn", "th005-comparison")]
with create_demonstration(pathlib.Path(sys.argv[1])) as lab:
    for job in itertools.islice(itertools.cycle(jobs), int(sys.argv[2])):
        lab.issuing.issue_job(job)
"""


def _python(source: Path, *arguments: str) -> None:
    environment = os.environ | {"PYTHONPATH": str(source)}
    subprocess.run([sys.executable, *arguments], cwd=source, env=environment, check=True, capture_output=True)


def _each_ms(source: Path, command: str, lab: Path) -> float:
    return 1e3 * best_s(lambda: _python(source, "-m", "cli", command, "--lab", str(lab)), 2) / CERTIFICATES


def run() -> list[Figure]:
    """Issuing the certificates takes most of the time. `SPRTCAL_AUDIT_CERTIFICATES` changes their number."""
    packed = subprocess.run(["git", "archive", _FIRST_RELEASE], cwd=_ROOT, check=True, capture_output=True)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(packed.stdout)) as archive:
        old, lab = Path(folder) / "release", Path(folder) / "laboratory"
        os.environ["SPRTCAL_HOME"] = str(Path(folder) / "home")
        archive.extractall(old, filter="data")
        _python(old, "-c", _ISSUE, str(lab), str(CERTIFICATES))
        old_ms = _each_ms(old, "audit", lab)
        audit_ms, impact_ms = _each_ms(_ROOT, "audit", lab), _each_ms(_ROOT, "impact", lab)
    return [
        Figure("Full audit, for each certificate", audit_ms, "ms", 0.25, old_ms, "release 1.0.0"),
        Figure("Impact list, for each certificate", impact_ms, "ms", 1, audit_ms, "the full audit"),
    ]

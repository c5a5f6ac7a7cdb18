"""Install SPRTcal into an environment of its own beside this file, and run it. It needs only Python.

python run.py [ARGUMENTS]        the same as `sprtcal [ARGUMENTS]`
python run.py test [ARGUMENTS]   the tests; the arguments go to pytest
python run.py benchmark [NAMES]  the benchmarks
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extras: str) -> None:
    """Once for each version of the dependencies, so that later starts need no network."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extras}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(f"Installing into {ENVIRONMENT}. This takes a few minutes, once.", file=sys.stderr)
    try:
        if not any(PYTHON.parent.glob("pip*")) or not PYTHON.exists():
            venv.create(ENVIRONMENT, clear=True, with_pip=True)
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "--editable", f".[{extras}]"], cwd=ROOT, stdout=sys.stderr, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(
            f"The installation failed: {error}\n"
            "It needs the network, and leave to write in this folder. On Debian it also needs python3-venv."
        ) from None
    stamp.write_text(wanted, encoding="ascii")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python meets first)
        raise SystemExit("SPRTcal needs Python 3.11 or later.")
    try:
        if arguments[:1] == ["test"]:
            install("test")
            return subprocess.call([str(PYTHON), "-m", "pytest", "-n", "auto", *arguments[1:]], cwd=ROOT)
        if arguments[:1] == ["benchmark"]:
            install("benchmark")
            return subprocess.call([str(PYTHON), "-m", "benchmarks", *arguments[1:]], cwd=ROOT)
        install("postgresql,token")
        # -P keeps a folder named `reports` or `cli` in the current directory from hiding ours.
        return subprocess.call([str(PYTHON), "-P", "-m", "cli", *arguments])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

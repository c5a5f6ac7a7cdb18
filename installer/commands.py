"""Running the outside programs that a build needs, and where its files go."""

import hashlib
import os
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD = Path(os.environ.get("SPRTCAL_BUILD", ROOT / "build")).resolve()
DIST = BUILD / "dist"


def run(
    *command: str | Path,
    cwd: Path | None = None,
    variables: Mapping[str, str] | None = None,
    timeout_s: float | None = None,
) -> str:
    """Give the command's output; if it fails, stop with the end of that output."""
    words = " ".join(map(str, command))
    try:
        done = subprocess.run(
            command,
            cwd=cwd,
            env={**os.environ, **(variables or {})},
            timeout=timeout_s,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
    except subprocess.TimeoutExpired:
        raise SystemExit(f"Not finished after {timeout_s} s: {words}") from None
    if done.returncode:
        raise SystemExit(f"{done.stdout[-6000:]}\nExit status {done.returncode}: {words}")
    return done.stdout


def need(*packages: str) -> None:
    """Stop before any work is done, unless these Debian packages are installed."""
    if not shutil.which("dpkg-query"):
        raise SystemExit("The installers are built on Debian.")
    known = run("dpkg-query", "--show", "--showformat", "${Package} ${db:Status-Status}\n").splitlines()
    if missing := [package for package in packages if f"{package} installed" not in known]:
        raise SystemExit(f"First run: apt-get install {' '.join(missing)}")


def fresh(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def files_under(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if not path.is_dir())


def place(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def publish(installer: Path, libraries: Path) -> None:
    """Put the installer in the output folder, with its list of libraries and the checksums of both."""
    made = {DIST / installer.name: installer, DIST / f"{installer.name}.libraries.txt": libraries}
    for target, source in made.items():
        place(source, target)
    checksums = "".join(f"{sha256(path)}  {path.name}\n" for path in made)
    (DIST / f"{installer.name}.sha256").write_text(checksums, encoding="utf-8")
    print(f"{DIST / installer.name}: {installer.stat().st_size / 1e6:.1f} MB")

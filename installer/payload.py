"""What both installers hold: the last commit of SPRTcal, and its pinned libraries in one folder."""

import platform
import shutil
import sys
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import Distribution, distributions
from pathlib import Path

from installer.commands import BUILD, ROOT, files_under, fresh, place, run, sha256
from installer.pinning import PINS, PYTHON_VERSION
from installer.pruning import is_shipped

DEBIAN_PACKAGES = ("git", "librsvg2-bin")
_TOOLS = BUILD / "tools"
_PIP_INSTALL = ("-m", "pip", "install", "--require-hashes", "--only-binary=:all:", "--no-deps")


@dataclass(frozen=True)
class Payload:
    folder: Path
    own_files: tuple[str, ...]
    version: str
    commit: str

    @property
    def icon(self) -> Path:
        return self.folder / "gui" / "icon.svg"

    def draw_icon(self, size_px: int, png: Path) -> Path:
        png.parent.mkdir(parents=True, exist_ok=True)
        run("rsvg-convert", f"--width={size_px}", f"--height={size_px}", f"--output={png}", self.icon)
        return png


def _once_for(pins: Path, folder: Path, install: Callable[[], object]) -> None:
    stamp, wanted = folder.with_suffix(".pinned"), f"{sha256(pins)} {sys.base_prefix} {sys.version}"
    if not (folder.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == wanted):
        print(f"Fetching {pins.name}", flush=True)
        stamp.unlink(missing_ok=True)
        fresh(folder)
        install()
        stamp.write_text(wanted, encoding="utf-8")


def tools_python() -> Path:
    """The interpreter of the build's own environment. Its version decides that of the compiled modules."""
    if not platform.python_version().startswith(f"{PYTHON_VERSION}.") or platform.machine() != "x86_64":
        raise SystemExit(f"Build with Python {PYTHON_VERSION} on x86-64, for which the libraries are pinned.")
    python, pins = _TOOLS / "bin" / "python", PINS / "tools.txt"

    def install() -> None:
        run(sys.executable, "-m", "venv", _TOOLS)
        run(python, *_PIP_INSTALL, "--requirement", pins)

    _once_for(pins, _TOOLS, install)
    return python


def tool(name: str) -> Distribution:
    [found] = distributions(name=name, path=[str(_TOOLS / f"lib/python{PYTHON_VERSION}/site-packages")])
    return found


def _libraries(system: str) -> Path:
    folder, pins = BUILD / "libraries" / system, PINS / f"{system}.txt"
    options = ["--no-compile", f"--target={folder}", f"--requirement={pins}"]
    if system == "windows":
        options.append("--platform=win_amd64")
    _once_for(pins, folder, lambda: run(tools_python(), *_PIP_INSTALL, *options))
    return folder


def _wheel(commit: str, work: Path) -> Path:
    if run("git", "status", "--porcelain", cwd=ROOT):
        print(f"Changes since commit {commit} are left out of the program.", flush=True)
    source = fresh(work / "source")
    run("git", "archive", f"--output={work / 'source.tar'}", commit, cwd=ROOT)
    run("tar", "--extract", "--file", work / "source.tar", cwd=source)
    run(tools_python(), "-m", "hatchling", "build", "--target=wheel", cwd=source)
    [wheel] = source.glob("dist/*.whl")
    return wheel


def gather(system: str, work: Path, folder: Path) -> Payload:
    """`system` is linux or windows."""
    libraries = _libraries(system)
    for path in files_under(libraries):
        if is_shipped(relative := path.relative_to(libraries)):
            place(path, folder / relative)
            shutil.copymode(path, folder / relative)
    commit = run("git", "rev-parse", "--short=12", "HEAD", cwd=ROOT).strip()
    wheel = _wheel(commit, work)
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
        return Payload(folder, tuple(archive.namelist()), wheel.name.split("-")[1], commit)

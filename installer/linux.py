"""`python -m installer.linux`: builds the Debian package."""

import argparse
import os
import platform
import re
import shutil
import sysconfig
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from installer.commands import BUILD, HERE, files_under, fresh, need, place, publish, run
from installer.licences import Library, python_libraries, texts_of, write_licences
from installer.payload import DEBIAN_PACKAGES, Payload, gather, tool, tools_python
from installer.pinning import PYTHON_VERSION

# Every desktop has these, and keeps them up to date.
_DEPENDS = (
    "libbz2-1.0", "libdbus-1-3", "libegl1", "libexpat1", "libffi8", "libfontconfig1", "libfreetype6",
    "libgcc-s1", "libgl1", "libglib2.0-0", "liblzma5", "libsqlite3-0", "libssl3", "libstdc++6", "libuuid1",
    "libx11-6", "libx11-xcb1", "libxcb-randr0", "libxcb-render0", "libxcb-shm0", "libxcb-sync1",
    "libxcb-xfixes0", "libxcb1", "libzstd1", "xkb-data", "zlib1g",
)  # fmt: skip
# Without it there is no printing, and all else works.
_RECOMMENDS = ("libcups2",)
# A desktop with no Qt program may lack these, and may have no network to fetch them. All are under the MIT
# licence. The two of xkbcommon must be of one version.
_BUNDLED = (
    "libxcb-cursor0", "libxcb-icccm4", "libxcb-image0", "libxcb-keysyms1", "libxcb-render-util0",
    "libxcb-shape0", "libxcb-util1", "libxcb-xkb1", "libxkbcommon-x11-0", "libxkbcommon0",
)  # fmt: skip
# The first three would bring in code under the GPL or the like.
_EXCLUDED_MODULES = ("readline", "_gdbm", "_dbm", "curses", "_curses", "tkinter", "setuptools", "distutils")
# Loaded by name, so PyInstaller cannot see them.
_WHOLE_PACKAGES = ("serial.urlhandler", "psycopg", "pkcs11", "pyvisa_py", "reportlab.graphics.barcode")
_LOADED_BY_NAME = ("PySide6.QtSvg", "PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets")


def own_contents(files: tuple[str, ...]) -> tuple[list[str], list[str]]:
    """Of our wheel's files: the modules to freeze, and those that must lie on the disk."""
    paths = [PurePosixPath(file) for file in files if ".dist-info/" not in file]
    modules = [".".join(path.with_suffix("").parts) for path in paths if path.suffix == ".py"]
    # Alembic finds and runs the migrations as files.
    on_disk = [str(path) for path in paths if path.suffix != ".py" or "migrations" in path.parts]
    return [name.removesuffix(".__init__") for name in modules], on_disk


def _freeze(payload: Payload, work: Path) -> Path:
    modules, on_disk = own_contents(payload.own_files)
    options = [
        *(f"--hidden-import={name}" for name in (*modules, *_LOADED_BY_NAME)),
        *(f"--add-data={payload.folder / name}:{PurePosixPath(name).parent}" for name in on_disk),
        *(f"--add-data={path}:{path.name}" for path in payload.folder.glob("*.dist-info/")),
        *(f"--collect-submodules={name}" for name in _WHOLE_PACKAGES),
        *(f"--exclude-module={name}" for name in _EXCLUDED_MODULES),
    ]
    variables = {
        "PYTHONPATH": str(payload.folder),
        "PYTHONUSERBASE": str(work),
        "PYINSTALLER_CONFIG_DIR": str(work / "cache"),
    }
    pyinstaller = (tools_python(), "-m", "PyInstaller", "--name=sprtcal", "--noupx")
    log = run(*pyinstaller, *options, HERE / "debian" / "entry.py", cwd=work, variables=variables)
    (work / "pyinstaller.log").write_text(log, encoding="utf-8")
    return work / "dist" / "sprtcal"


def _shared_libraries(*packages: str) -> set[str]:
    return {
        Path(line).name for line in run("dpkg-query", "--listfiles", *packages).splitlines() if ".so" in line
    }


def _drop_system_libraries(internal: Path) -> None:
    """PyInstaller copies all that it finds on this machine. What came with a wheel is a link here."""
    kept = _shared_libraries(*_BUNDLED)
    for path in internal.glob("lib*.so*"):
        if not (path.is_symlink() or path.name in kept or path.name.startswith("libpython")):
            path.unlink()


def _check_links(program: Path) -> None:
    binaries = [path for path in files_under(program) if re.search(r"\.so(\.\d+)*$", path.name)]
    present = {path.name for path in binaries} | _shared_libraries("libc6", *_DEPENDS, *_RECOMMENDS)
    needed = re.findall(r"\(NEEDED\).*\[(.+)\]", run("readelf", "--dynamic", *binaries))
    if missing := sorted(set(needed) - present):
        raise SystemExit(f"Neither bundled nor among the package's dependencies: {', '.join(missing)}")


def _other_libraries() -> Iterator[Library]:
    python = Path(sysconfig.get_path("stdlib")) / "LICENSE.txt"
    yield Library("Python", platform.python_version(), "PSF-2.0", {python.name: python})
    starter = tool("pyinstaller")
    licence = "GPL-2.0-or-later WITH Bootloader-exception, which sets no terms on the program; Apache-2.0"
    yield Library("PyInstaller-bootloader", starter.version, licence, texts_of(starter))
    for package in _BUNDLED:
        version = run("dpkg-query", "--show", "--showformat=${Version}", f"{package}:amd64")
        yield Library(package, version, "MIT", {"copyright": Path("/usr/share/doc", package, "copyright")})


def _control(payload: Payload, tree: Path) -> str:
    size_KiB = sum(path.lstat().st_size for path in files_under(tree)) // 1024
    return f"""\
Package: sprtcal
Version: {payload.version}
Architecture: amd64
Maintainer: The SPRTcal project
Installed-Size: {size_KiB}
Depends: libc6 (>= {platform.libc_ver()[1]}), {", ".join(_DEPENDS)}
Recommends: {", ".join(_RECOMMENDS)}
Section: science
Priority: optional
Description: calibration of platinum resistance thermometers
 Takes a calibration from the readings to a signed certificate, by fixed
 points or by comparison, with its uncertainty budget and an audit trail.
"""


def _add_desktop_files(payload: Payload, usr: Path) -> None:
    (usr / "bin").mkdir()
    (usr / "bin" / "sprtcal").symlink_to("../lib/sprtcal/sprtcal")
    place(HERE / "debian" / "sprtcal.desktop", usr / "share/applications/sprtcal.desktop")
    place(payload.icon, usr / "share/icons/hicolor/scalable/apps/sprtcal.svg")
    for size_px in (48, 256):
        payload.draw_icon(size_px, usr / f"share/icons/hicolor/{size_px}x{size_px}/apps/sprtcal.png")


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    need(*DEBIAN_PACKAGES, "binutils", *_DEPENDS, *_RECOMMENDS, *_BUNDLED)
    os.umask(0o022)
    work = fresh(BUILD / "linux")
    # PyInstaller keeps a wheel's libraries in their folders only if it takes them from a site-packages.
    payload = gather("linux", work, work / f"lib/python{PYTHON_VERSION}/site-packages")
    tree = work / "tree"
    documents, program = tree / "usr/share/doc/sprtcal", tree / "usr/lib/sprtcal"
    listing = write_licences(payload, [*python_libraries(payload.folder), *_other_libraries()], documents)
    place(listing, documents / "copyright")
    print("Freezing", flush=True)
    program.parent.mkdir()
    shutil.move(_freeze(payload, work), program)
    _drop_system_libraries(program / "_internal")
    # The builder's Python may carry its debugging symbols. The wheels' libraries stay as they were published.
    run("strip", "--strip-debug", *program.glob("_internal/libpython*"), *program.glob("**/lib-dynload/*.so"))
    _check_links(program)
    _add_desktop_files(payload, tree / "usr")
    control = _control(payload, tree)
    # With these, `dpkg --verify sprtcal` shows whether a validated copy has been changed.
    sums = run(
        "md5sum", *(path.relative_to(tree) for path in files_under(tree) if not path.is_symlink()), cwd=tree
    )
    fresh(tree / "DEBIAN")
    (tree / "DEBIAN" / "control").write_text(control, encoding="utf-8")
    (tree / "DEBIAN" / "md5sums").write_text(sums, encoding="utf-8")
    print("Packing", flush=True)
    package = work / f"sprtcal_{payload.version}_amd64.deb"
    run("dpkg-deb", "--root-owner-group", "--build", tree, package)
    publish(package, listing)


if __name__ == "__main__":
    main()

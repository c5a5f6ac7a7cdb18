"""`python -m installer.windows`: builds setup.exe, on Debian."""

import argparse
import io
import re
import shlex
import struct
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath

from installer.authenticode import PASSWORD_VARIABLE, sign
from installer.commands import BUILD, HERE, ROOT, files_under, fresh, need, place, publish, run
from installer.licences import Library, python_libraries, texts_of, write_licences
from installer.payload import DEBIAN_PACKAGES, Payload, gather, tool, tools_python
from installer.runtime import fetch_test_runtime, unpack_runtime

_ICON_SIZES_PX = (16, 24, 32, 48, 64, 256)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    runtime = parser.add_mutually_exclusive_group(required=True)
    runtime.add_argument("--runtime", type=Path, metavar="ZIP", help="python.org's embeddable zip, for amd64")
    runtime.add_argument(
        "--test-runtime", action="store_true", help="fetch an unofficial copy of it; not for a release"
    )
    parser.add_argument(
        "--certificate", type=Path, metavar="FILE.p12", help=f"sign; the password is in {PASSWORD_VARIABLE}"
    )
    parser.add_argument(
        "--time-server", default="", metavar="URL", help="RFC 3161 server, for the signatures"
    )
    arguments = parser.parse_args()
    if arguments.time_server and not arguments.certificate:
        parser.error("--time-server needs --certificate")
    return arguments


def _write_launcher(path: Path) -> Library:
    """distlib's launcher runs the zip that is appended to it, with the interpreter named before the zip."""
    script = io.BytesIO()
    with zipfile.ZipFile(script, "w") as archive:
        archive.writestr(zipfile.ZipInfo("__main__.py"), "import cli.__main__\n")
    distlib = tool("distlib")
    launcher = Path(str(distlib.locate_file("distlib/t64.exe"))).read_bytes()
    path.parent.mkdir()
    path.write_bytes(launcher + b"#!<launcher_dir>\\..\\runtime\\python.exe\r\n" + script.getvalue())
    return Library("distlib-launcher", distlib.version, "PSF-2.0", texts_of(distlib))


def _icon(payload: Payload, work: Path) -> bytes:
    """An ICO file is a directory of pictures, and then the pictures. It writes a size of 256 as 0."""
    pictures = {
        size: payload.draw_icon(size, work / f"icon-{size}.png").read_bytes() for size in _ICON_SIZES_PX
    }
    directory = struct.pack("<3H", 0, 1, len(pictures))
    offset = len(directory) + 16 * len(pictures)
    for size_px, png in pictures.items():
        directory += struct.pack("<4B2H2I", size_px % 256, size_px % 256, 0, 0, 1, 32, len(png), offset)
        offset += len(png)
    return directory + b"".join(pictures.values())


def _compile(folder: Path) -> None:
    """Users cannot write in Program Files, so without this every start would compile everything again."""
    options = ("-q", "-j0", "--invalidation-mode=checked-hash", "-s", folder.parent)
    run(tools_python(), "-m", "compileall", *options, folder)


def removals(tree: Path) -> Iterator[str]:
    """NSIS lines that delete these files alone. A folder goes only if that leaves it empty."""

    def quoted(path: Path) -> str:
        return '"$INSTDIR\\{}"'.format(str(PureWindowsPath(path.relative_to(tree))).replace("$", "$$"))

    yield from (f"Delete {quoted(path)}" for path in files_under(tree))
    yield from (f"RMDir {quoted(path)}" for path in sorted(tree.rglob("*"), reverse=True) if path.is_dir())


def _pack(version: str, work: Path, setup: Path, signing_command: str) -> None:
    (work / "removals.nsh").write_text("\n".join(removals(work / "tree")), encoding="utf-8-sig")
    numeric = ".".join([*re.findall(r"\d+", version)[:3], "0"])
    names = {"VERSION": version, "NUMERIC_VERSION": numeric, "WORK": work, "OUTPUT": setup}
    if signing_command:
        names["SIGN"] = signing_command
    defines = (f"-D{name}={value}" for name, value in names.items())
    options = ("-V2", "-WX", "-NOCD", "-INPUTCHARSET", "UTF8")
    run(
        "makensis", *options, *defines, HERE / "nsis" / "setup.nsi", cwd=ROOT, variables={"LC_ALL": "C.UTF-8"}
    )


def main() -> None:
    arguments = _arguments()
    certificate: Path | None = arguments.certificate and arguments.certificate.resolve()
    need(*DEBIAN_PACKAGES, "nsis", *(["osslsigncode"] if certificate else []))
    tools_python()
    work = fresh(BUILD / "windows")
    tree = work / "tree"
    python = unpack_runtime(arguments.runtime or fetch_test_runtime(work), tree / "runtime")
    launcher = _write_launcher(tree / "bin" / "sprtcal.exe")
    signing_command = ""
    if certificate:
        sign(certificate, arguments.time_server, tree / "bin" / "sprtcal.exe")
        words = (sys.executable, "-m", "installer.authenticode", str(certificate), arguments.time_server)
        signing_command = shlex.join(words)
    payload = gather("windows", work, tree / "lib")
    nsis_version = run("makensis", "-VERSION").strip().removeprefix("v")
    nsis_texts = {"copyright": Path("/usr/share/doc/nsis-common/copyright")}
    nsis = Library("NSIS", nsis_version, "Zlib; CPL-1.0 with a linking exception", nsis_texts)
    listing = write_licences(payload, [*python_libraries(payload.folder), python, launcher, nsis], tree)
    place(HERE / "nsis" / "search_path.py", tree / "runtime" / "search_path.py")
    (tree / "sprtcal.ico").write_bytes(_icon(payload, work))
    print("Compiling", flush=True)
    _compile(payload.folder)
    print("Packing", flush=True)
    setup = work / f"sprtcal-{payload.version}{'-test' if arguments.test_runtime else ''}-setup.exe"
    _pack(payload.version, work, setup, signing_command)
    if certificate:
        sign(certificate, arguments.time_server, setup)
    publish(setup, listing)


if __name__ == "__main__":
    main()

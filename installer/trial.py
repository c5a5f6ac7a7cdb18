"""`python -m installer.trial FILE…`: tries each .deb or setup.exe on a clean system. It needs root."""

import argparse
import os
from collections.abc import Iterator
from pathlib import Path

from installer.commands import BUILD, files_under, fresh, need, place, run, sha256
from installer.computers import Computer, Debian, Wine, expect

_TITLE = "Demonstration Temperature Laboratory"


def _checksums(folder: Path) -> dict[Path, str]:
    return {path: sha256(path) for path in files_under(folder)}


def _last_line(output: str) -> str:
    return output.strip().splitlines()[-1]


def _use(computer: Computer, evidence: Path) -> Iterator[str]:
    output = computer.sprtcal("selftest", "--report", "selftest.pdf")
    expect("[passed] PostgreSQL and tokens (2)" in output, f"psycopg and pkcs11 were not loaded:\n{output}")
    place(computer.document("selftest.pdf"), evidence / "selftest.pdf")
    yield f"self-test: {_last_line(output)} psycopg and pkcs11 load."

    expect("Calibración" in computer.sprtcal("--language", "es", "--help"), "there is no Spanish")
    computer.sprtcal("demo", computer.laboratory)
    issued = sorted(computer.outside(computer.laboratory).glob("certificates/*.pdf"))
    expect(issued, "the demonstration issued nothing")
    computer.sprtcal(
        "verify", f"{computer.laboratory}/certificates/{issued[0].name}", "--lab", computer.laboratory
    )
    yield f"demo: {len(issued)} certificates in the default folder, and {issued[0].name} verifies"

    run("convert", computer.photograph_window(_TITLE), evidence / "window.png")
    yield f"window: opened from the menu entry; look at {evidence / 'window.png'}"


def steps(computer: Computer, evidence: Path) -> Iterator[str]:
    program, data = computer.outside(computer.program), computer.outside(computer.laboratory)
    yield f"install: {computer.install()}"
    installed = _checksums(program)
    yield from _use(computer, evidence)

    audit = _last_line(computer.sprtcal("audit", "--lab", computer.laboratory))
    outcome = computer.install_again(_TITLE)
    expect(_checksums(program) == installed, "the program's files are not those of the first installation")
    expect(_last_line(computer.sprtcal("audit", "--lab", computer.laboratory)) == audit, "the audit changed")
    yield f"install again: {outcome}; the audit gives the same head of the chain"

    records = _checksums(data)
    outcome = computer.uninstall()
    expect(not computer.outside(computer.menu_entry).exists(), "the menu entry is left")
    yield f"uninstall: {outcome}"
    expect(records and _checksums(data) == records, "the laboratory's data changed")
    yield f"data: the laboratory's {len(records)} files are unchanged"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("installers", type=Path, nargs="+", metavar="FILE")
    parser.add_argument("--suite", default="bookworm", help="the Debian release for a .deb")
    arguments = parser.parse_args()
    for path in arguments.installers:
        if not (path.is_file() and path.suffix in (".deb", ".exe")):
            parser.error(f"{path} is not an installer")
    if os.geteuid():
        parser.error("a chroot needs root")
    need("imagemagick")
    for path in arguments.installers:
        print(f"{path.name} ({path.stat().st_size / 1e6:.1f} MB)", flush=True)
        computer = Debian(path, arguments.suite) if path.suffix == ".deb" else Wine(path)
        for line in steps(computer, fresh(BUILD / "trial" / path.stem)):
            print(f"  {line}", flush=True)


if __name__ == "__main__":
    main()

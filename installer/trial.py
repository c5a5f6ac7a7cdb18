"""`python -m installer.trial FILE…`: tries each .deb or setup.exe on a clean system. It needs root."""

import argparse
import os
import shutil
from collections.abc import Iterator
from pathlib import Path

from installer.commands import BUILD, ROOT, files_under, fresh, need, place, run, sha256
from installer.computers import Computer, Debian, Wine, expect

_TITLE = "Demonstration Temperature Laboratory"
_MANUAL_TITLE = "SPRTcal manual"
_FEWEST_COLOURS = 50  # smoothed text alone has more
_EXAMPLE = ROOT / "examples" / "inm-in-sn"
_LONG_RUN = 40  # thermometers: with fewer certificates the audit starts no workers
_WORKERS_SHARE = 0.75  # of the command's processor time: about 1.7 if they work, and 0.4 if they only start
_MANUAL_PAGES = ("manual/technician.md", "manual/es/technician.md")


def _checksums(folder: Path) -> dict[Path, str]:
    return {path: sha256(path) for path in files_under(folder)}


def _last_line(output: str) -> str:
    return output.strip().splitlines()[-1]


def write_run(folder: Path, count: int) -> None:
    """The example's job, with its readings repeated for so many made-up thermometers in all."""
    names = [f"MADE-UP-{number}" for number in range(1, count)]
    companions = "".join(f'\n[[companions]]\nid = "{each}"\nthermometer.serial = "{each}"' for each in names)
    heading, *rows = (_EXAMPLE / "readings.csv").read_text("utf-8").splitlines()
    readings = [f"{heading},thermometer", *(f"{row},{name}" for name in ("unit", *names) for row in rows)]
    (fresh(folder) / "job.toml").write_text((_EXAMPLE / "job.toml").read_text("utf-8") + companions, "utf-8")
    (folder / "readings.csv").write_text("\n".join([*readings, ""]), "utf-8")


def _issue(computer: Computer, count: int) -> list[str]:
    """Gives the names of the new PDFs."""
    write_run(computer.document("run"), count)
    shutil.rmtree(computer.document("issued"), ignore_errors=True)
    computer.sprtcal("issue", "run/job.toml", "--lab", computer.laboratory, "--out", "issued")
    new = sorted(path.name for path in computer.document("issued").glob("*.pdf"))
    expect(len(new) == count, f"a run of {count} thermometers gave {new}")
    return new


def _audit_with_workers(computer: Computer) -> str:
    """A command whose workers fail does their work itself, so only the times show that they did it."""
    _issue(computer, _LONG_RUN)
    output, (own_s, *workers_s) = computer.sprtcal_watched("audit", "--lab", computer.laboratory)
    times = f"{len(workers_s)} workers used {sum(workers_s):.1f} s, and the command {own_s:.1f} s"
    expect(sum(workers_s) > _WORKERS_SHARE * own_s, f"the workers did not do the audit's work: {times}")
    return f"workers: a run of {_LONG_RUN} is issued. {output.strip().splitlines()[-2]} {times}"


def _use(computer: Computer, evidence: Path) -> Iterator[str]:
    output = computer.sprtcal("selftest", "--report", "selftest.pdf")
    expect("[passed] PostgreSQL, tokens and VISA (3)" in output, f"a library was not loaded:\n{output}")
    place(computer.document("selftest.pdf"), evidence / "selftest.pdf")
    yield f"self-test: {_last_line(output)} psycopg, pkcs11 and pyvisa load."
    yield from computer.system_checks()

    expect("Calibración" in computer.sprtcal("--language", "es", "--help"), "there is no Spanish")
    for page in _MANUAL_PAGES:
        expect(any(computer.outside(computer.program).rglob(page)), f"the manual lacks {page}")
    computer.sprtcal("demo", computer.laboratory)
    issued = sorted(computer.outside(computer.laboratory).glob("certificates/*.pdf"))
    expect(issued, "the demonstration issued nothing")
    computer.sprtcal(
        "verify", f"{computer.laboratory}/certificates/{issued[0].name}", "--lab", computer.laboratory
    )
    yield f"demo: {len(issued)} certificates in the default folder, and {issued[0].name} verifies"

    for picture in computer.photograph_window_and_manual(_TITLE, _MANUAL_TITLE):
        run("convert", picture, evidence / f"{picture.stem}.png")
        expect(
            int(run("identify", "-format", "%k", picture)) > _FEWEST_COLOURS, f"the {picture.stem} is blank"
        )
    yield f"window: opened from the menu entry, and F1 opens the manual; look at the pictures in {evidence}"
    yield _audit_with_workers(computer)


def _upgrade(computer: Computer, earlier: Path) -> Iterator[str]:
    """Install over an earlier release that has issued certificates, and go on working in its laboratory."""
    lab = computer.laboratory
    computer.install(computer.copy_in(earlier))
    old_version = _last_line(computer.sprtcal("--version"))
    computer.sprtcal("demo", lab)
    folder = computer.outside(lab) / "certificates"
    issued = _checksums(folder)
    computer.install(computer.installer)
    version = _last_line(computer.sprtcal("--version"))
    expect(version != old_version, f"it is still {version}")
    pdfs = [path.name for path in issued if path.suffix == ".pdf"]
    expect(pdfs, "the earlier release issued nothing")
    for name in pdfs:
        computer.sprtcal("verify", f"{lab}/certificates/{name}", "--lab", lab)
    computer.sprtcal("impact", "--lab", lab)
    [new] = _issue(computer, 1)
    expect(new not in pdfs, f"the next certificate is {new}, after {pdfs}")
    computer.sprtcal("audit", "--lab", lab)
    expect(issued.items() <= _checksums(folder).items(), "a certificate of the earlier release changed")
    yield f"upgrade: {old_version} to {version}; its {len(pdfs)} certificates verify, then {new}"


def steps(computer: Computer, evidence: Path, earlier: Path | None = None) -> Iterator[str]:
    """Try one installer, first over an `earlier` one if that is given. Gives a line for each step passed."""
    program, data = computer.outside(computer.program), computer.outside(computer.laboratory)
    upgraded = None
    if earlier:
        yield from _upgrade(computer, earlier)
        upgraded = _checksums(program)
        computer.uninstall()
        shutil.rmtree(data)
    yield f"install: {computer.install(computer.installer)}"
    installed = _checksums(program)
    expect(upgraded in (None, installed), "the upgrade left other files than a first installation has")
    yield from _use(computer, evidence)

    quick_audit = ("audit", "--quick", "--lab", computer.laboratory)
    audit = _last_line(computer.sprtcal(*quick_audit))
    outcome = computer.install_again(_TITLE)
    expect(_checksums(program) == installed, "the program's files are not those of the first installation")
    expect(_last_line(computer.sprtcal(*quick_audit)) == audit, "the audit changed")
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
    parser.add_argument(
        "--upgrade-from",
        type=Path,
        nargs="+",
        default=[],
        metavar="FILE",
        help="an earlier release's installers",
    )
    arguments = parser.parse_args()
    earlier = {path.suffix: path for path in arguments.upgrade_from}
    for path in (*arguments.installers, *arguments.upgrade_from):
        if not (path.is_file() and path.suffix in (".deb", ".exe")):
            parser.error(f"{path} is not an installer")
    if os.geteuid():
        parser.error("a chroot needs root")
    need("imagemagick")
    for path in arguments.installers:
        print(f"{path.name} ({path.stat().st_size / 1e6:.1f} MB)", flush=True)
        computer = Debian(path, arguments.suite) if path.suffix == ".deb" else Wine(path)
        for line in steps(computer, fresh(BUILD / "trial" / path.stem), earlier.get(path.suffix)):
            print(f"  {line}", flush=True)


if __name__ == "__main__":
    main()

"""The two computers that the installers are tried on. Each step stops the trial if it fails."""

import re
import shlex
import shutil
from abc import ABC, abstractmethod
from pathlib import Path

from installer.chroot import SCREEN, Chroot
from installer.commands import HERE, files_under, place

_USER = "technician"
_HOME = f"/home/{_USER}"


def expect(holds: object, fault: str) -> None:
    if not holds:
        raise SystemExit(f"FAILED: {fault}")


def _wait_for(title: str) -> str:
    return f"timeout 120 xdotool search --sync --onlyvisible --limit 1 --name {shlex.quote(title)}"


def processor_times_s(samples: str, name: str) -> list[float]:
    """The time that each process of this name had used when last seen, the oldest process first.

    `samples` are lines of /proc/PID/stat, whose 14th and 15th fields count hundredths of a second.
    """
    lines = re.findall(rf"(?m)^(\d+) \({re.escape(name)}\)(?: \S+){{11}} (\d+) (\d+) ", samples)
    times_s = {int(process): (int(user) + int(system)) / 100 for process, user, system in lines}
    return [times_s[process] for process in sorted(times_s)]


class Computer(ABC):
    """Its paths are those inside the chroot."""

    program: str
    menu_entry: str
    laboratory: str  # where the window looks when it is told nothing
    start_from_menu: str
    process_name: str

    def __init__(self, chroot: Chroot, installer: Path) -> None:
        self.chroot = chroot
        self.installer = self.copy_in(installer)
        chroot.shell(f"useradd --create-home {_USER}")

    def copy_in(self, file: Path) -> str:
        """Give the copy's path."""
        place(file, self.outside(f"/tmp/{file.name}"))
        return f"/tmp/{file.name}"

    def outside(self, path: str) -> Path:
        return self.chroot.root / path.lstrip("/")

    def at_the_desk(self, script: str) -> str:
        """As an ordinary user, with a screen and no network."""
        screen = "xvfb-run --auto-servernum --server-args '-screen 0 1366x768x24'"
        return self.chroot.shell(f"cd {_HOME}; runuser -u {_USER} -- {screen} bash -ec {shlex.quote(script)}")

    def sprtcal(self, *words: str) -> str:
        return self.at_the_desk(self._command(*words))

    def sprtcal_watched(self, *words: str) -> tuple[str, list[float]]:
        """The output, and the processor time in seconds of the command and then of each of its workers."""
        watch = "while sleep 0.3; do cat /proc/[0-9]*/stat || true; done >processes.txt 2>/dev/null"
        output = self.at_the_desk(f"{watch} & {self._command(*words)}")
        return output, processor_times_s(self.document("processes.txt").read_text("utf-8"), self.process_name)

    def photograph_window_and_manual(self, title: str, manual_title: str) -> tuple[Path, Path]:
        steps = (
            self._with_window(title),
            "sleep 8; xwd -root -silent -out window.xwd",
            # No window manager gives it the keyboard.
            f"xdotool windowfocus $({_wait_for(title)}) sleep 1 key F1",
            f"manual=$({_wait_for(manual_title)}) || {{ echo FAILED: F1 opened no manual; exit 1; }}",
            # In a picture of the whole screen, xwd leaves a second window black.
            "sleep 3; xwd -id $manual -silent -out manual.xwd",
        )
        self.at_the_desk("; ".join(steps))
        return self.document("window.xwd"), self.document("manual.xwd")

    def _with_window(self, title: str) -> str:
        return f"{self.start_from_menu} & {_wait_for(title)}"

    def document(self, name: str) -> Path:
        """A file that a command wrote in its working folder."""
        return self.outside(f"{_HOME}/{name}")

    def system_checks(self) -> list[str]:
        """What was seen of the functions that only this system has."""
        return []

    @abstractmethod
    def _command(self, *words: str) -> str: ...

    @abstractmethod
    def install(self, installer: str) -> str: ...

    @abstractmethod
    def install_again(self, title: str) -> str: ...

    @abstractmethod
    def uninstall(self) -> str: ...


class Debian(Computer):
    program = "/usr/lib/sprtcal"
    menu_entry = "/usr/share/applications/sprtcal.desktop"
    laboratory = f"{_HOME}/.local/share/SPRTcal/laboratory"
    start_from_menu = f"$(sed -n 's/^Exec=//; T; s/%f//p' {menu_entry})"
    process_name = "sprtcal"

    def __init__(self, installer: Path, suite: str) -> None:
        super().__init__(Chroot.made(suite, SCREEN), installer)

    def _command(self, *words: str) -> str:
        return f"sprtcal {shlex.join(words)}"

    def install(self, installer: str) -> str:
        self.chroot.apt_install(installer)
        expect(not self.outside("/usr/bin/python3").is_symlink(), "this Debian has a Python of its own")
        return f"on Debian {self.chroot.shell('cat /etc/debian_version').strip()}, which has no Python"

    def install_again(self, title: str) -> str:
        self.chroot.shell(f"dpkg --install {self.installer}")
        expect(not self.chroot.shell("dpkg --verify sprtcal"), "files differ from the package's checksums")
        return "every file matches its checksum"

    def uninstall(self) -> str:
        self.chroot.shell("dpkg --purge sprtcal")
        expect(not self.outside(self.program).exists(), "the program's folder is left")
        return "nothing of the program is left"


class Wine(Computer):
    _DRIVE = f"{_HOME}/.wine/drive_c"
    _PATH_KEY = r"HKLM\SYSTEM\CurrentControlSet\Control\Session Manager\Environment"
    _BIN = r";C:\Program Files\SPRTcal\bin"
    # Longer than an NSIS string, as on many real computers. Wine gives its programs only the start of it.
    _LONG_PATH = ";".join(rf"C:\Other programs\{number}" for number in range(100))
    program = f"{_DRIVE}/Program Files/SPRTcal"
    menu_entry = f"{_DRIVE}/ProgramData/Microsoft/Windows/Start Menu/Programs/SPRTcal.lnk"
    laboratory = f"{_DRIVE}/users/{_USER}/AppData/Local/SPRTcal/laboratory"
    start_from_menu = f"wine start /unix {shlex.quote(menu_entry)}"
    process_name = "python.exe"

    def __init__(self, installer: Path) -> None:
        packages = (*SCREEN, "wine", "wine64", "fonts-liberation", "fonts-wine")
        super().__init__(Chroot.made("trixie", packages, name="wine"), installer)
        self._wine("wineboot", "--init")
        self._usual_path = self._read_path()

    def at_the_desk(self, script: str) -> str:
        # No offers to fetch Mono or Gecko, and no debugger waiting for a click.
        quiet = "WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=;winedbg.exe,winemenubuilder.exe=d'"
        return super().at_the_desk(f"export {quiet}; {script}")

    @staticmethod
    def _under_wine(*words: str) -> str:
        """The registry is saved only when wine's server ends."""
        return f"wine {shlex.join(words)}; wineserver --wait"

    def _wine(self, *words: str) -> str:
        return self.at_the_desk(self._under_wine(*words))

    def _read_path(self) -> str:
        return self._wine("reg", "query", self._PATH_KEY, "/v", "Path").partition("REG_EXPAND_SZ")[2].strip()

    def _write_path(self, path: str) -> None:
        self._wine("reg", "add", self._PATH_KEY, "/v", "Path", "/t", "REG_EXPAND_SZ", "/d", path, "/f")

    def _command(self, *words: str) -> str:
        """By its bare name, so through the PATH. Wine's drive Z: is the whole chroot."""
        named = ("Z:" + word.replace("/", "\\") if word.startswith("/") else word for word in words)
        return self._under_wine("cmd", "/c", "sprtcal", *named)

    def install(self, installer: str) -> str:
        self._wine(installer, "/S")
        expect(self._read_path() == self._usual_path + self._BIN, "the PATH is wrong")
        return f"silently, under {self.at_the_desk('wine --version').split()[0]}"

    def install_again(self, title: str) -> str:
        status = self.at_the_desk(f"{self._with_window(title)}; wine {self.installer} /S || echo status $?")
        expect("status 3" in status, "it did not refuse while the window was open")
        self._write_path(self._LONG_PATH + self._BIN)
        self._wine(self.installer, "/S")
        expect(self._read_path() == self._LONG_PATH + self._BIN, "a long PATH was damaged")
        self._write_path(self._usual_path + self._BIN)
        return "refused while the window was open, then done; a long PATH is kept whole"

    def uninstall(self) -> str:
        program = self.outside(self.program)
        (program / "lib" / "not ours.txt").touch()
        self._wine(f"{self.program}/uninstall.exe", "/S")
        left = [path.name for path in files_under(program)]
        expect(left == ["not ours.txt"], f"the program's folder holds {left[:10]}")
        expect(self._read_path() == self._usual_path, "the PATH is not as it was")
        expect(
            "Uninstall\\\\SPRTcal" not in self.document(".wine/system.reg").read_text("utf-8"), "still listed"
        )
        shutil.rmtree(program)
        return "only a file that was not ours is left, and the PATH is as it was"

    def system_checks(self) -> list[str]:
        script = self.copy_in(HERE / "windows_checks.py")
        # As the window is started, with no console.
        output = self._wine(f"{self.program}/runtime/pythonw.exe", f"Z:{script}")
        expect(output.count(": True") == 4, f"a Windows function failed:\n{output}")
        return ["Windows: it is kept awake, a key in the certificate store signs, and a worker answers"]

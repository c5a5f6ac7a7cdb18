"""Four people work in one laboratory while they are killed, their clock is changed and backups are restored.

Nothing that was reported as saved may be lost, except to the restore of an earlier backup, and no number may
be given twice. All the data are made up.

`SPRTCAL_SOAK_MISHAPS` changes the number of mishaps from 1000.
"""

import datetime
import multiprocessing
import os
import random
import secrets
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from benchmarks.databases import databases
from benchmarks.figure import Figure, best_s
from benchmarks.soak_users import PASSWORD, USERS, Reports, create, opened, work, work_order
from laboratory import clock
from laboratory.access.timekeeping import confirm_clock
from laboratory.audit.integrity import audit
from laboratory.backup import backup, restore
from laboratory.certificates.holds import holds
from laboratory.reconciling import reconcile
from laboratory.storage import location
from laboratory.storage.copying import copy_records
from laboratory.storage.store import Store

_WEIGHTS = {"kill": 70, "clock change": 25, "restore": 5}
_CLOCK_ERRORS_S = (0, 0, 60, -600, 3600, -86400, 100 * 86400, 400 * 86400)
_PROCESSES: Any = multiprocessing.get_context("spawn" if sys.platform == "win32" else "fork")


def _as_process(task: Callable[..., object], clock_error_s: Any, *arguments: object) -> None:
    with _wrong_clock(clock_error_s):
        task(*arguments)


@contextmanager
def _wrong_clock(error_s: Any) -> Iterator[None]:
    true_now = clock.now

    def now() -> datetime.datetime:
        true = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
        return true + datetime.timedelta(seconds=error_s.value)

    clock.now = now
    try:
        yield
    finally:
        clock.now = true_now


def _reconcile(folder: Path, pdfs: list[Path]) -> None:
    with opened(folder) as lab:
        reconcile(lab, "A backup was restored", pdfs=pdfs)


class Soak:
    """One laboratory and its mishaps. `new_database` gives an empty database's URL, or nothing for SQLite."""

    def __init__(self, root: Path, new_database: Callable[[], str], seed: int) -> None:
        self.root, self.new_database, self.random = root, new_database, random.Random(seed)
        self.folder, self.reports = root / "laboratory", Reports(root / "reports.txt")
        self.clock_error_s = _PROCESSES.RawValue("q", 0)
        self.workers: dict[str, Any] = {}
        self.backups: list[tuple[Path, set[str]]] = []  # each with the readings that it must hold
        self.given_up: set[str] = set()  # readings that were newer than a backup that was restored
        self.lost: set[str] = set()
        self.counts: Counter[str] = Counter()

    def run(self, mishaps: int) -> None:
        """Let the mishaps happen at random intervals."""
        with create(self.folder, self.new_database()) as lab:
            lab.issuing.issue_job(work_order("first"), (), PASSWORD)
            issue_s = best_s(lambda: lab.issuing.issue_job(work_order("second"), (), PASSWORD), 1)
        with _wrong_clock(self.clock_error_s):
            self._back_up()
            try:
                for kind in self.random.choices(list(_WEIGHTS), list(_WEIGHTS.values()), k=mishaps):
                    self._start_users()
                    if self.random.random() < 0.08:
                        self._wait_for_an_outcome()
                    time.sleep(self.random.expovariate(3 / issue_s))
                    {"kill": self._kill, "clock change": self._change_clock, "restore": self._restore}[kind]()
                    self.counts[kind] += 1
                    if self.random.random() < 0.05:
                        self._back_up()
            finally:
                self._stop_users()
        self._look_for_readings()

    def _wait_for_an_outcome(self) -> None:
        """On a busy computer, nobody would otherwise live long enough to finish a certificate."""

        def outcomes() -> int:
            return len(self.reports.read("issued")) + len(self.reports.read("refused"))

        before, deadline = outcomes(), time.monotonic() + 60
        while outcomes() == before and time.monotonic() < deadline:
            time.sleep(0.2)

    def _start(self, task: Callable[..., object], *arguments: object) -> Any:
        process = _PROCESSES.Process(target=_as_process, args=(task, self.clock_error_s, *arguments))
        process.start()
        return process

    def _start_users(self) -> None:
        for login in USERS:
            if login not in self.workers:
                arguments = (
                    self.folder,
                    login,
                    self.reports,
                    self.root / "sent",
                    self.random.getrandbits(32),
                )
                self.workers[login] = self._start(work, *arguments)

    def _kill(self, login: str = "") -> None:
        worker = self.workers.pop(login or self.random.choice(USERS))
        self.counts["crashes"] += worker.exitcode is not None  # a user never ends by itself
        worker.kill()
        worker.join()

    def _stop_users(self) -> None:
        for login in list(self.workers):
            self._kill(login)

    def _change_clock(self) -> None:
        self.clock_error_s.value = self.random.choice(_CLOCK_ERRORS_S)
        if self.random.random() < 0.85:
            with opened(self.folder) as lab:
                confirm_clock(lab.session, "The clock was changed")

    def _saved_readings(self) -> set[str]:
        return {reading for (reading,) in self.reports.read("reading")} - self.given_up

    def _back_up(self) -> None:
        saved = self._saved_readings()
        with opened(self.folder) as lab:
            made = backup(lab, self.root / f"{secrets.token_hex(4)}.sprtcal-backup")
        self.counts["failed audits"] += made.fault is not None
        self.backups.append((made.path, saved))
        while len(self.backups) > 3:
            self.backups.pop(0)[0].unlink()

    def _look_for_readings(self) -> None:
        with opened(self.folder) as lab:
            self.counts["needless holds"] += bool(holds(lab.session))  # each restore was reconciled
            jobs = [lab.jobs.load(entry.id) for entry in lab.jobs.search("bench", limit=10**6)]
        self.lost |= self._saved_readings() - {reading.source for job in jobs for reading in job.readings}

    def _restore(self) -> None:
        self._stop_users()
        self._look_for_readings()
        path, held = self.random.choice(self.backups)
        self.given_up |= self._saved_readings() - held
        if self.random.random() < 0.5:
            self._put_back(path)
        else:
            self.folder = self.root / secrets.token_hex(4)
            restore(path, self.folder, url=self.new_database())
        self._start_users()  # they try to issue while the records await reconciling
        pdfs = [pdf for pdf in sorted((self.root / "sent").glob("*.pdf"))[-12:] if self.random.random() < 0.5]
        interrupted = self._start(_reconcile, self.folder, pdfs)
        interrupted.join(self.random.uniform(0, 2))
        interrupted.kill()
        interrupted.join()
        _reconcile(self.folder, pdfs)

    def _put_back(self, path: Path) -> None:
        """Behind SPRTcal's back, as when somebody copies an older file or reloads a dump."""
        if url := location.server_of(self.folder):
            target = Store.on_postgresql(url)
            with target.transaction(write=True) as connection:
                connection.exec_driver_sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        else:
            for file in self.folder.glob(f"{location.DATABASE}*"):
                file.unlink()
            target = Store.in_file(self.folder / location.DATABASE, create=True)
            target.choose_journal(shared=False)
        with closing(target), closing(Store.in_file(path)) as copy:
            copy_records(copy, target)

    def faults(self) -> dict[str, int]:
        """How often each thing that must never happen did."""
        from reports.documents import read_attachments

        serials = defaultdict(set)
        for number, serial in self.reports.read("issued"):
            serials[number].add(serial)
        for attached in (read_attachments(pdf.read_bytes()) for pdf in (self.root / "sent").glob("*.pdf")):
            serials[attached.issue.number].add(attached.job.thermometer.serial)
        with opened(self.folder) as lab:
            archived = {entry.number: entry for entry in lab.archive.search(limit=None)}
            findings = audit(lab).finding_count
        for number, entry in archived.items():
            serials[number].add(entry.serial)
        withdrawn = [
            archived[number].state for (number,) in self.reports.read("withdrawn") if number in archived
        ]
        self.counts.update(f"{entry.state} certificates" for entry in archived.values())
        self.counts.update(f"refused: {code}" for (code,) in self.reports.read("refused"))
        self.counts.update(
            {"readings kept": len(self._saved_readings()), "readings rolled back": len(self.given_up)}
        )
        return {
            "readings lost": len(self.lost),
            "numbers given twice": sum(len(each) > 1 for each in serials.values()),
            "numbers missing from the archive": len(serials.keys() - archived.keys()),
            "withdrawn certificates that are current again": withdrawn.count("issued"),
            "holds with no cause": self.counts["needless holds"],
            "crashes and audit findings": findings + self.counts["crashes"] + self.counts["failed audits"],
        }


def soak(mishaps: int, new_database: Callable[[], str], seed: int = 1) -> tuple[dict[str, int], Counter[str]]:
    """The faults, and the counts of what happened."""
    with tempfile.TemporaryDirectory() as root:
        os.environ["SPRTCAL_HOME"] = str(Path(root) / "home")
        trial = Soak(Path(root), new_database, seed)
        trial.run(mishaps)
        return trial.faults(), trial.counts


def run() -> list[Figure]:
    """The faults on each database. What happened is printed."""
    mishaps, figures = int(os.environ.get("SPRTCAL_SOAK_MISHAPS", "1000")), []
    with databases() as kinds:
        for name, new_database in kinds.items():
            faults, counts = soak(mishaps, new_database)
            print(
                f"{name}: " + ", ".join(f"{what} {count}" for what, count in sorted(counts.items())),
                flush=True,
            )
            figures += [
                Figure(f"{mishaps} mishaps in {name}, {what}", count, "", 0) for what, count in faults.items()
            ]
    return figures

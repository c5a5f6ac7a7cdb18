"""Readings on disk before anyone sees them.

Every sample goes into a CSV file. Those that are meant for the job also go into a `.pending` file
beside it, which stays until the job has them, so that a kill at any moment loses none.
"""

import csv
import datetime
import itertools
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from drivers.renaming import replace_file
from engine.job import Job, Reading
from engine.problems import Problem
from engine.record import Record

_COLUMNS = ("time_s", "resistance_ohm", "time", "current_mA", "channel", "instrument", "ratio")
_STEP_COLUMNS = ("point", "thermometer", "stage")
_PENDING = ".pending"


@dataclass(frozen=True)
class Sample:
    """`resistance_ohm` is the ratio times the job's resistor, if the instrument gave a ratio."""

    time_s: float
    resistance_ohm: float
    time: datetime.datetime
    current_mA: float
    channel: int
    instrument: str
    ratio: float | None
    point: str
    thermometer: str
    stage: Literal["settling", "measuring"]

    def reading(self, excluded: str = "") -> Reading:
        return Reading(
            point=self.point,
            thermometer=self.thermometer,
            current_mA=self.current_mA,
            ratio=self.ratio,
            resistance_ohm=self.resistance_ohm if self.ratio is None else None,
            time=self.time,
            source=self.instrument,
            excluded=excluded,
        )


class _Stored(Record):
    format: Literal[1] = 1
    complete: bool
    readings: tuple[Reading, ...]


@contextmanager
def _on_disk(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Problem(
            "instruments.cannot_write", path=str(path), reason=error.strerror or str(error)
        ) from None


def _cell(value: object) -> object:
    if isinstance(value, datetime.datetime):
        return value.isoformat(timespec="milliseconds")
    # A spreadsheet would run it.
    return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "@")) else value


class Journal:
    """The file of one step or one long log."""

    def __init__(self, folder: Path, kind: Literal["log", "step"]) -> None:
        self._columns = _COLUMNS if kind == "log" else (*_COLUMNS, *_STEP_COLUMNS)
        stem = f"{kind}-{datetime.datetime.now():%Y%m%d-%H%M%S}"
        with _on_disk(folder):
            folder.mkdir(parents=True, exist_ok=True)
            paths = (folder / f"{stem}-{count:02}.csv" for count in itertools.count(1))
            self.path = next(path for path in paths if not path.exists())
            self._file = self.path.open("x", encoding="utf-8", newline="")
        self.pending_path = self.path.with_suffix(_PENDING)
        self._writer = csv.writer(self._file)
        self._empty = True
        self.held: list[Reading] = []

    def write(self, sample: Sample) -> None:
        with _on_disk(self.path):
            if self._empty:
                self._writer.writerow(self._columns)
            self._empty = False
            self._writer.writerow(_cell(getattr(sample, column)) for column in self._columns)
            self._file.flush()
            os.fsync(self._file.fileno())

    def hold(self, readings: Sequence[Reading], complete: bool = False) -> None:
        """Add to what this step has for the job."""
        self.held += readings
        draft = self.path.with_suffix(".draft")
        with _on_disk(draft):
            with draft.open("w", encoding="utf-8") as file:
                file.write(_Stored(complete=complete, readings=tuple(self.held)).model_dump_json())
                file.flush()
                os.fsync(file.fileno())
            replace_file(draft, self.pending_path)

    def take_back(self, count: int) -> None:
        """Forget the latest readings held. They stay on disk until the next `hold`."""
        del self.held[-count:]

    def close(self) -> None:
        # Whatever could be written has been, and a failure to write has been raised already.
        with suppress(OSError):
            self._file.close()
            if self._empty:
                self.path.unlink()


@dataclass(frozen=True)
class Pending:
    """A step's readings that are on disk. They are not `complete` if its sequence was cut short."""

    path: Path
    complete: bool
    readings: tuple[Reading, ...]

    @classmethod
    def load(cls, path: Path) -> "Pending":
        try:
            stored = _Stored.model_validate_json(path.read_bytes())
        except (OSError, ValueError):
            raise Problem("instruments.bad_journal", path=str(path.with_suffix(".csv"))) from None
        return cls(path, stored.complete, stored.readings)

    @property
    def samples_file(self) -> Path:
        return self.path.with_suffix(".csv")

    def lacking_from(self, job: Job) -> list[Reading]:
        """None, if the program was stopped after the job took them and before this file went."""
        there = {(each.time, each.source, each.ratio, each.resistance_ohm) for each in job.readings}
        return [
            each
            for each in self.readings
            if (each.time, each.source, each.ratio, each.resistance_ohm) not in there
        ]


def pending_files(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(folder.glob(f"*{_PENDING}"))


def has_unkept(folder: Path) -> bool:
    return bool(pending_files(folder))


def release(path: Path) -> None:
    """Forget a pending file. Its readings remain in the CSV file."""
    with _on_disk(path):
        path.unlink(missing_ok=True)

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

from drivers.acquisition.results import StepResult
from drivers.renaming import replace_file
from engine.job import Reading
from engine.problems import Problem

_COLUMNS = ("time_s", "resistance_ohm", "time", "current_mA", "channel", "instrument", "ratio", "settings")
_STEP_COLUMNS = ("point", "thermometer", "stage", "ambient_C", "humidity_percent")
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
    settings: str = ""
    ambient_C: float | None = None  # the ambient logger's latest values
    humidity_percent: float | None = None

    def reading(self) -> Reading:
        """As the job stores it."""
        return Reading(
            point=self.point,
            thermometer=self.thermometer,
            current_mA=self.current_mA,
            ratio=self.ratio,
            resistance_ohm=self.resistance_ohm if self.ratio is None else None,
            time=self.time,
            source=self.instrument,
            settings=self.settings,
        )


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
        self.held = StepResult(complete=False)

    def write(self, sample: Sample) -> None:
        """Add a row, and return once it is on the disk."""
        with _on_disk(self.path):
            if self._empty:
                self._writer.writerow(self._columns)
            self._empty = False
            self._writer.writerow(_cell(getattr(sample, column)) for column in self._columns)
            self._file.flush()
            os.fsync(self._file.fileno())

    def hold(self, readings: Sequence[Reading], **other: object) -> None:
        """Add to what this step has for the job: readings, and any other field of `StepResult`."""
        self.held = self.held.changed(readings=(*self.held.readings, *readings), **other)
        draft = self.path.with_suffix(".draft")
        with _on_disk(draft):
            with draft.open("w", encoding="utf-8") as file:
                file.write(self.held.model_dump_json())
                file.flush()
                os.fsync(file.fileno())
            replace_file(draft, self.pending_path)

    def take_back(self, count: int) -> None:
        """Forget the latest readings held. They stay on disk until the next `hold`."""
        self.held = self.held.changed(readings=self.held.readings[:-count])

    def close(self) -> None:
        """Close the file, and remove it if nothing was written."""
        # Whatever could be written has been, and a failure to write has been raised already.
        with suppress(OSError):
            self._file.close()
            if self._empty:
                self.path.unlink()


def load_pending(path: Path) -> StepResult:
    """What a pending file holds. Its samples are in the CSV file of the same name."""
    try:
        return StepResult.model_validate_json(path.read_bytes())
    except (OSError, ValueError):
        raise Problem("instruments.bad_journal", path=str(path.with_suffix(".csv"))) from None


def pending_files(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(folder.glob(f"*{_PENDING}"))


def has_pending(folder: Path) -> bool:
    """Whether this job's folder holds measurements that the job does not have yet."""
    return bool(pending_files(folder))


def release(path: Path) -> None:
    """Forget a pending file. Its readings remain in the CSV file."""
    with _on_disk(path):
        path.unlink(missing_ok=True)

"""A cell that holds a reading, on its way from the sheet to the job."""

import datetime
from dataclasses import dataclass, field
from typing import Literal

from drivers.files.cells.grid import Cell, Position, Row, text_of
from drivers.files.roles.blocks import Block
from drivers.files.roles.placing import Where
from drivers.files.tables.headings import Column
from engine.job import ICE
from engine.problems import Problem

# Why a row or a cell gives no reading.
Reason = Literal[
    "summary",
    "no_reading",
    "asked",
    "other_thermometer",
    "other_table",
    "as_found",
    "results",
    "w_is_one",
    "indicated",
]
_ZERO_POINTS_K = 0.5


def place_of(where: Where) -> object:
    """What readings at one point, or within about a kelvin of each other, have in common."""
    return where.point or round(where.t90_C or 0.0)


@dataclass(eq=False, slots=True)
class Entry:
    """The first fields say what the file says. The others are filled in as its meaning is settled."""

    block: Block
    row: Row
    column: Column
    where: Where
    label: str  # the point as the file writes it
    name: str  # the thermometer as the file writes it
    current_mA: float | None
    stage: str
    time: datetime.datetime | None = None
    thermometer: str = ""
    value: float = 0.0
    kind: str = ""  # the base of the value's unit, if it is known
    remarks: dict[str, float | str] = field(default_factory=dict)
    rtpw_cells: tuple[Position, ...] = ()  # of the R(TPW) that stands beside it or above it
    is_added: bool = False  # it is that R(TPW)

    @property
    def cell(self) -> Cell:
        """The value as the file has it."""
        return self.row[self.column.index]

    @property
    def position(self) -> Position:
        """Where the value stands on its sheet."""
        return (
            self.rtpw_cells[-1] if self.is_added and self.rtpw_cells else self.row.position(self.column.index)
        )

    @property
    def is_at_zero(self) -> bool:
        """Whether it was taken at the water triple point or in ice."""
        where = self.where
        return where.point in ("TPW", ICE) or (where.t90_C is not None and abs(where.t90_C) < _ZERO_POINTS_K)

    @property
    def example(self) -> str:
        """The point and the value, to show in a question."""
        return f"{self.label[:24]}: {text_of(self.cell)[:24]}"

    def locate(self, problem: Problem) -> Problem:
        """The problem, placed at this reading's line."""
        return self.block.locate(problem, self.position[0])


@dataclass
class Unused:
    """What gives no reading, and why."""

    rows: list[tuple[Block, Row, Reason]] = field(default_factory=list)
    entries: list[tuple[Entry, Reason]] = field(default_factory=list)

    def keep(self, entries: list[Entry], kept: list[Entry], reason: Reason) -> list[Entry]:
        """Gives `kept`, and records the reason for the rest of `entries`."""
        staying = set(kept)
        self.entries += [(each, reason) for each in entries if each not in staying]
        return kept

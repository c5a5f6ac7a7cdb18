"""A log's columns as arrays. numpy reads each regular block of lines; any other is read cell by cell."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from drivers.files.cells.delimited import cleaned, offset_after, split_rows
from drivers.files.cells.grid import Row, numeral_of, text_of
from drivers.files.cells.timestamps import CLOCK, Day, Timestamp, timestamp_of
from drivers.files.cells.units import Unit, unit_named
from drivers.files.logs.layout import LogLayout
from drivers.files.options import ImportOptions, Question
from drivers.files.tables.contents import mostly
from drivers.files.tables.headings import Column
from drivers.files.tables.numbers import NumberReader, largest
from engine.problems import Problem

ROW_LIMIT = 10_000_000
_BLOCK_CHARACTERS = 1 << 20
_FIRST_CHARACTERS = 2000
_FEW_LINES = 64
_SWAP_SIGNS = str.maketrans(",.", ".,")

_HAS_UNIT_OR_GROUPS = re.compile(r"\d\s|[^\d.,eE+-]$")
_NUMBER = re.compile(r"\s*[-+]?1[1\s]*\.[1\s]*1(?:[eE][-+]?1+)?")

Arrays = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class Wanted:
    """The columns to read, by the name of their array. `numbers` has "value"; the others may be blank."""

    numbers: dict[str, Column]
    labels: dict[str, Column]
    clock: Column | None


@dataclass
class LogColumns:
    """`arrays` has those wanted, "line", "unit", and for a clock "clock_s" and "day".

    Labels, units and days are held as indices into the keys of the dictionaries here.
    """

    arrays: Arrays = field(default_factory=dict)
    labels: dict[str, int] = field(default_factory=dict)
    units: dict[Unit | None, int] = field(default_factory=lambda: {None: 0})
    days: dict[Day | None, int] = field(default_factory=lambda: {None: 0})
    faults: list[Problem] = field(default_factory=list)  # one for each row that gave no number


class _Irregular(Exception):
    pass


class _Reader:
    def __init__(self, layout: LogLayout, wanted: Wanted, options: ImportOptions) -> None:
        self.layout, self.wanted, self.skipped = layout, wanted, options.skipped_lines(layout.sheet.name)
        self.numbers = NumberReader(layout.sheet, list(wanted.numbers.values()), layout.sample, options)
        self.found = LogColumns()
        self.value = wanted.numbers["value"]
        self.swaps_signs = self.numbers.signs(self.value) == {","}
        texts = wanted.labels | ({"clock": wanted.clock} if wanted.clock else {})
        widths = {
            name: 4 + max((len(text_of(row[column.index])) for row in layout.sample), default=0)
            for name, column in texts.items()
        }
        self.fields = {column.index: (name, "f8") for name, column in wanted.numbers.items()}
        self.fields |= {column.index: (name, f"S{widths[name]}") for name, column in texts.items()}
        # A reading with a unit or with its digits in groups is taken as text, and converted afterwards.
        texts_of_value = [text_of(row[self.value.index]) for row in layout.sample]
        self.is_text = mostly(
            self.value, layout.sample, lambda cell: _HAS_UNIT_OR_GROUPS.search(text_of(cell))
        )
        if self.is_text:
            self.fields[self.value.index] = ("value", f"U{4 + max(map(len, texts_of_value))}")

    def blocks(self) -> Iterator[Arrays]:
        text, line = self.layout.sheet.text, self.layout.last_header_line + 1
        if not text:
            yield self._by_cell(self.layout.body())
            return
        start, size = offset_after(text, line - 1), _FIRST_CHARACTERS
        while start < len(text):
            end = text.find("\n", start + size)
            end = len(text) - text.endswith("\n") if end < 0 else end
            block = text[start:end]
            lines = (block.translate(_SWAP_SIGNS) if self.swaps_signs else block).split("\n")
            if line + len(lines) > ROW_LIMIT:
                raise Problem("files.too_many_rows", limit=ROW_LIMIT)
            # The first lines go cell by cell, which is where any question about them comes up.
            if size == _FIRST_CHARACTERS:
                yield self._by_cell(self._rows(lines, line))
            else:
                yield from self._halving(lines, line, "#" in block)
            start, line, size = end + 1, line + len(lines), _BLOCK_CHARACTERS

    def _halving(self, lines: list[str], line: int, may_have_comments: bool) -> Iterator[Arrays]:
        """So that one odd line slows only its neighbours."""
        try:
            if may_have_comments and any(each.startswith("#") for each in lines):
                raise _Irregular
            yield self._by_numpy(lines, line)
        except (_Irregular, ValueError):
            if len(lines) <= _FEW_LINES:
                yield self._by_cell(self._rows(lines, line))
            else:
                half = len(lines) // 2
                yield from self._halving(lines[:half], line, may_have_comments)
                yield from self._halving(lines[half:], line + half, may_have_comments)

    def _rows(self, lines: list[str], first_line: int) -> Iterator[Row]:
        """Line by line, so that a stray quote spoils only its own."""
        for line, text in enumerate(lines, first_line):
            text = (text.translate(_SWAP_SIGNS) if self.swaps_signs else text).replace("\r", " ")
            try:
                yield from split_rows([text], self.layout.sheet.separator, line)
            except Problem as problem:
                self.found.faults.append(problem)

    def _by_numpy(self, lines: list[str], line: int) -> Arrays:
        separator, columns = self.layout.sheet.separator, len(self.layout.columns)
        if self.swaps_signs:
            separator = separator.translate(_SWAP_SIGNS)
        delimiter = None if separator == " " else separator
        width = len(lines[0].split(delimiter))
        if not lines[0].strip() or width <= max(self.fields) or (delimiter is None and width != columns):
            raise _Irregular
        if any(line <= each < line + len(lines) for each in self.skipped):
            raise _Irregular
        # With a field for every cell, numpy refuses a row of another length.
        dtype = np.dtype([self.fields.get(index, (str(index), "U1")) for index in range(width)])
        table = np.loadtxt(lines, dtype, None, delimiter, quotechar='"', ndmin=1)
        if any((table[str(index)] != "").any() for index in range(columns, width)):
            raise _Irregular
        if len(table) != len(lines):
            raise _Irregular
        arrays = {name: table[name].copy() for name in self.wanted.numbers}
        arrays["unit"] = np.zeros(len(lines), np.int8)
        if self.is_text:
            arrays |= self._from_texts(arrays["value"])
        elif separator == "," and columns > 2 and (np.rint(arrays["value"]) == arrays["value"]).any():
            raise _Irregular  # it may be half of a number with a decimal comma
        if not all((abs(arrays[name]) < largest(each)).all() for name, each in self.wanted.numbers.items()):
            raise _Irregular
        arrays |= {name: self._label_codes(table[name]) for name in self.wanted.labels}
        if self.wanted.clock:
            arrays |= self._clocks(table["clock"])
        arrays["line"] = np.arange(line, line + len(lines), dtype=np.int32)
        return arrays

    def _from_texts(self, cells: NDArray[Any]) -> Arrays:
        """Cells that differ only in their digits have one shape, and each shape is checked once."""
        characters = cells.view(np.uint32).reshape(len(cells), -1)
        is_digit = characters - np.uint32(ord("0")) < 10
        shapes = np.where(is_digit, np.uint32(ord("1")), characters).view(cells.dtype).ravel()
        values, units = np.empty(len(cells)), np.empty(len(cells), np.int8)
        for shape in set(shapes.tolist()):
            numeral, number = numeral_of(shape), _NUMBER.match(shape)
            if (
                not (numeral and number)
                or characters[:, -1].any()
                or shape[number.end() :].strip() != numeral.rest
            ):
                raise _Irregular
            rows, places = shapes == shape, [at for at, each in enumerate(number[0]) if not each.isspace()]
            bare = np.ascontiguousarray(characters[rows][:, places]).view(f"U{len(places)}")
            values[rows] = bare.ravel().astype(float)
            units[rows] = self.found.units.setdefault(unit_named(numeral.rest), len(self.found.units))
        return {"value": values, "unit": units}

    def _text(self, cell: bytes, width: int) -> str:
        if len(cell) == width:
            raise _Irregular  # numpy may have cut it short
        text = cleaned(cell.decode("latin-1"))
        return text.translate(_SWAP_SIGNS) if self.swaps_signs else text

    def _label_codes(self, cells: NDArray[Any]) -> NDArray[np.int32]:
        labels = self.found.labels
        if cells.tobytes() == cells[:1].tobytes() * len(cells):
            distinct, which = cells[:1], np.zeros(len(cells), np.intp)
        else:
            distinct, which = np.unique(cells, return_inverse=True)
        codes = [labels.setdefault(self._text(cell, cells.itemsize), len(labels)) for cell in distinct]
        return np.array(codes, np.int32)[which]

    def _clocks(self, cells: NDArray[Any]) -> Arrays:
        """Minutes and seconds are read as digits; the rest, in any spelling, only where it changes."""
        clock = CLOCK.search(cells[0].decode("latin-1"))
        if not clock:
            raise _Irregular
        weights = {clock.start("minute"): 600.0, clock.start("minute") + 1: 60.0}
        if clock["second"]:
            weights |= {clock.start("second"): 10.0, clock.start("second") + 1: 1.0}
        weights |= {
            clock.start("fraction") + n: 10.0 ** -(n + 1) for n in range(len(clock["fraction"] or ""))
        }
        characters = np.array(cells).view(np.uint8).reshape(len(cells), -1)
        within_hour_s = np.zeros(len(cells))
        for place, weight in weights.items():
            digits = characters[:, place] - np.uint8(ord("0"))
            if digits.max() > 9:
                raise _Irregular
            within_hour_s += digits * weight
            characters[:, place] = ord("0")
        hours = characters.view(cells.dtype).ravel()
        changes = np.flatnonzero(np.concatenate(([True], _differ(characters[1:], characters[:-1]))))
        starts_s, days = [], []
        for cell in hours[changes]:
            here, stamp = CLOCK.search(cell.decode("latin-1")), timestamp_of(self._text(cell, cells.itemsize))
            if not (stamp and here and here.start("minute") == clock.start("minute")):
                raise _Irregular
            starts_s.append(_universal_s(stamp))
            days.append(self.found.days.setdefault(stamp.day, len(self.found.days)))
        lengths = np.diff(changes, append=len(cells))
        return {
            "clock_s": np.repeat(starts_s, lengths) + within_hour_s,
            "day": np.repeat(np.array(days, np.int32), lengths),
        }

    def _by_cell(self, rows: Iterable[Row]) -> Arrays:
        wanted = self.wanted
        kinds = dict.fromkeys(wanted.numbers, "f8") | dict.fromkeys(wanted.labels, "i4")
        kinds |= ({"clock_s": "f8", "day": "i4"} if wanted.clock else {}) | {"line": "i4", "unit": "i1"}
        records = []
        for row in rows:
            try:
                if row.line not in self.skipped and (record := self._record(row)):
                    records.append(record)
            except Question as question:
                raise question.at(line=row.line) from None
            except Problem as problem:
                if not (row.is_comment or self.layout.repeats_top(row)):
                    self.found.faults.append(problem.with_traceback(None).at(line=row.line))
        table = np.array(records, np.dtype(list(kinds.items())))
        return {name: table[name] for name in kinds}

    def _record(self, row: Row) -> tuple[float, ...] | None:
        found, wanted = self.found, self.wanted
        if row.is_comment:
            return None
        self.layout.check_cells(row, [self.value], self.numbers.is_stated)
        if row[self.value.index] == "" and len(self.layout.columns) > 2 and len(row.cells) > 1:
            return None  # this channel was not read at that time
        plain, unit = self.numbers.written(row[self.value.index], self.value)
        record = [float(plain) if name == "value" else self._number(row, name) for name in wanted.numbers]
        for column in wanted.labels.values():
            record.append(found.labels.setdefault(text_of(row[column.index]), len(found.labels)))
        if wanted.clock:
            stamp = timestamp_of(row[wanted.clock.index])
            if stamp is None:
                raise Problem("files.bad_date", given=text_of(row[wanted.clock.index])[:40])
            record += [_universal_s(stamp), found.days.setdefault(stamp.day, len(found.days))]
        return (*record, row.line, found.units.setdefault(unit, len(found.units)))

    def _number(self, row: Row, name: str) -> float:
        column = self.wanted.numbers[name]
        cell = row[column.index]
        if name != "elapsed" and not numeral_of(cell):
            return math.nan
        return float(self.numbers.written(cell, column)[0])


def _differ(rows: NDArray[np.uint8], others: NDArray[np.uint8]) -> NDArray[np.bool_]:
    """For each row of bytes. Few differ, and numpy compares bytes far more quickly than texts."""
    differ = np.zeros(len(rows), np.bool_)
    differ[np.flatnonzero(rows != others) // rows.shape[1]] = True
    return differ


def _universal_s(stamp: Timestamp) -> float:
    return (stamp.clock_s or 0.0) - (stamp.zone_s or 0)


def read_columns(layout: LogLayout, wanted: Wanted, options: ImportOptions) -> LogColumns:
    reader = _Reader(layout, wanted, options)
    blocks, rows, faults = [], 0, reader.found.faults
    for block in reader.blocks():
        blocks.append(block)
        rows += len(block["line"])
        if len(faults) > max(rows, 50_000):
            break
    # Where most rows fail, the file has been misunderstood, and the few that passed are no safer.
    if len(faults) > rows:
        raise faults[0]
    cut = [fault for fault in faults if fault.code in ("files.too_many_cells", "files.cut_number")]
    if len(cut) > rows / 20:
        raise cut[0]
    if not blocks:
        raise Problem("files.no_rows")
    reader.found.arrays = {
        name: np.concatenate([block.pop(name) for block in blocks]) for name in list(blocks[0])
    }
    return reader.found

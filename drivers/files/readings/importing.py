"""A job's readings from a table: long, with a reading a row, or wide, with several."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import Any

from drivers.files.cells.grid import Row, numeral_of, text_of
from drivers.files.cells.timestamps import timestamp_of
from drivers.files.cells.words import Unit, key, unit_named, words
from drivers.files.options import IGNORE, NO_OPTIONS, VALUE_UNITS, ImportOptions, Question
from drivers.files.readings.columns import reading_columns
from drivers.files.readings.names import Names, set_point_label
from drivers.files.readings.side_columns import check_resistor, numbering_notes
from drivers.files.readings.times import in_order, row_times
from drivers.files.source import MB, READINGS_LIMIT_MB, SourceFile
from drivers.files.tables.contents import mostly
from drivers.files.tables.headings import Column
from drivers.files.tables.layout import Layout, Sought, find_layout, open_sheets
from drivers.files.tables.numbers import NumberReader, converted
from drivers.numerals import parse_number
from engine.job import UNIT, Job, Reading
from engine.points import FIXED_POINTS
from engine.problems import Message, Problem, message

ROW_LIMIT = 100_000
_SUMMARIES = {"total", "totals", "totales", "sum", "suma", "mean", "average", "media", "promedio"}
_SUMMARIES |= {"std", "stdev", "desviacion", "count", "subtotal"}
_NOT_EXCLUDED = {"", "no", "n", "false", "falso", "0"}
_ROOT_TWO = re.compile(r"(√ ?2|sqrt ?\(?2\)?)( ?mA)?", re.I)
_LISTED_LINES = 20
_HIGHEST_MA = 100


@dataclass(frozen=True)
class Imported:
    """`notes` tell of everything that was passed over or presumed."""

    readings: tuple[Reading, ...]
    source: SourceFile
    notes: tuple[Message, ...] = ()


def sought_for(job: Job, options: ImportOptions) -> Sought:
    return Sought(job.method, frozenset(Names(job, options).thermometers))


def read_readings(source: SourceFile, job: Job, options: ImportOptions = NO_OPTIONS) -> Imported:
    """Raises `Question` where the file can be read in several ways, and `Problem` where in none."""
    layout = find_layout(open_sheets(source, options), options, sought_for(job, options))
    return readings_in(layout, source, job, options)


def readings_in(layout: Layout, source: SourceFile, job: Job, options: ImportOptions) -> Imported:
    if len(source.content) > READINGS_LIMIT_MB * MB:
        raise Problem("files.too_large", limit=READINGS_LIMIT_MB)
    return _Importer(layout, source, job, options).run()


def lines_note(code: str, lines: list[int], **values: Any) -> list[Message]:
    listed = [*map(str, lines[:_LISTED_LINES]), *(["…"] if len(lines) > _LISTED_LINES else [])]
    return [message(code, lines=listed, **values)] if lines else []


class _Importer:
    def __init__(self, layout: Layout, source: SourceFile, job: Job, options: ImportOptions) -> None:
        self.layout, self.source, self.job, self.options = layout, source, job, options
        self.names = Names(job, options)
        self.columns = reading_columns(layout, job, self.names, options)
        self.passed_over: list[int] = []
        self.left_out: list[int] = []
        self.carried_down: list[int] = []
        self.rows = list(self._data_rows())
        self.numbers = NumberReader(layout.sheet, self.columns.numeric, self.rows, options)
        self.sole_name = self._sole_name()

    def run(self) -> Imported:
        rows = self._with_points_carried_down()
        times = row_times(rows, self.columns.times, self.job, self.options)
        undated = [
            row.line
            for row in rows
            if any(
                row[c.index] != "" and not (timestamp_of(row[c.index]) or numeral_of(row[c.index]))
                for c in self.columns.times
            )
        ]
        found: list[tuple[int, Reading]] = []
        for row in rows:
            try:
                place = {"source": self.source.name, "line": row.line, "time": times.get(row.line)}
                found += [(index, Reading.parse(data | place)) for index, data in self._readings(row)]
            except Problem as problem:
                raise problem.at(line=row.line) from None
        if not found:
            raise Problem("files.no_rows")
        if len(found) > ROW_LIMIT:
            raise Problem("files.too_many_rows", limit=ROW_LIMIT)
        of_ratios = {reading.line for _column, reading in found if reading.ratio and not reading.excluded}
        check_resistor(self.layout, [row for row in rows if row.line in of_ratios], self.job, self.options)
        if self.columns.by_point:
            found.sort(key=lambda each: each[0])
        readings = [reading for _column, reading in found]
        if self.job.method != "least-squares" and not self.columns.by_point:
            readings = in_order(readings, self.options)
        return Imported(tuple(readings), self.source, (*self._notes(), *lines_note("files.undated", undated)))

    def _data_rows(self) -> Iterator[Row]:
        rows = list(islice(self.layout.body(), ROW_LIMIT + 1))
        if len(rows) > ROW_LIMIT:
            raise Problem("files.too_many_rows", limit=ROW_LIMIT)
        for row in rows:
            if row.line in self.options.skip_line:
                self.left_out.append(row.line)
            elif self.layout.repeats_top(row):
                continue
            elif row.is_comment or not self._is_data(row):
                self.passed_over.append(row.line)
            else:
                yield row

    def _is_data(self, row: Row) -> bool:
        """Anything that may be a reading is, so that a spoilt one is refused and not lost."""
        cells = [row[each.index] for each in (self.columns.point, self.columns.temperature) if each]
        if any(self.names.known_point(text_of(cell)) for cell in cells):
            return True
        first = next(words(text_of(cell)) for cell in row.cells if cell != "")
        # "Total" sums the temperatures too, but "mean of five readings" is a remark on a true row.
        if (
            first
            and first[0].casefold() in _SUMMARIES
            and (len(first) <= 2 or not any(map(numeral_of, cells)))
        ):
            return False
        if any(numeral_of(row[column.index]) for column in self.columns.numeric):
            return True
        if any(row[column.index] != "" for column in self.columns.values) and len(row.cells) > 2:
            return len({cell for cell in row.cells if cell != ""}) > 1
        # A row with another separator than the rest is one long cell.
        return _looks_like_a_row(text_of(row[0]))

    def _sole_name(self) -> bool:
        """Is there one thermometer in the job and one in the file, so that its name does not matter?"""
        column = self.columns.thermometer
        named = {key(text_of(row[column.index])) for row in self.rows} - {""} if column else set()
        labels = set() if self.columns.by_point else {key(each.label) for each in self.columns.values}
        return (
            self.names.ids == [UNIT] and self.job.method != "comparison" and max(len(named), len(labels)) <= 1
        )

    def _with_points_carried_down(self) -> list[Row]:
        """Where each point is written only on its first row, give it to the rows below."""
        column = self.columns.point or self.columns.temperature
        if (
            self.job.method == "least-squares"
            or not column
            or (self.columns.point and self.columns.temperature)
        ):
            return self.rows
        labels = [row[column.index] for row in self.rows]
        if labels.count("") < 2 or any(one == other != "" for one, other in pairwise(labels)):
            return self.rows
        rows, label = [], labels[0]
        for row in self.rows:
            if row[column.index] == "":
                self.carried_down.append(row.line)
            else:
                label = row[column.index]
            cells = (
                label if index == column.index else row[index]
                for index in range(max(len(row.cells), column.index + 1))
            )
            rows.append(replace(row, cells=tuple(cells)))
        return rows

    def _readings(self, row: Row) -> Iterator[tuple[int, dict[str, Any]]]:
        if len(row.cells) == 1 and _looks_like_a_row(text_of(row[0])):
            raise Problem("files.other_separator")
        self.layout.check_cells(row, self.columns.values, self.numbers.is_stated)
        shared = {} if self.columns.by_point else self._point(row)
        filled = [column for column in self.columns.values if row[column.index] not in ("", "-", "—")]
        thermometers = [self._thermometer(row, column) for column in filled]
        if shared.get("point") == IGNORE or (filled and set(thermometers) == {IGNORE}):
            self.left_out.append(row.line)
            return
        if not filled:
            raise Problem("files.no_reading")
        shared |= self._remarks(row)
        for column, thermometer in zip(filled, thermometers, strict=True):
            if thermometer != IGNORE:
                own = {"thermometer": thermometer, "current_mA": self._current_mA(row, column)}
                point = {"point": self.names.known_point(column.label)} if self.columns.by_point else {}
                yield column.index, shared | own | point | self._value(row, column)

    def _point(self, row: Row) -> dict[str, Any]:
        point, t_C, unknown = "", None, ""
        for column in filter(None, (self.columns.point, self.columns.temperature)):
            cell = row[column.index]
            if isinstance(cell, str):
                cell = self.names.relabelled(cell)
            if cell == IGNORE:
                return {"point": IGNORE}
            numeral = numeral_of(cell)
            # 17K and 20K are names at the fixed points, but temperatures anywhere else.
            if numeral and not (self.job.method == "fixed-points" and self.names.known_point(text_of(cell))):
                t_C = self.numbers.read(cell, column, "C")
            elif known := self.names.known_point(text_of(cell)):
                point = known
            elif cell != "" and column is self.columns.temperature and self.job.method == "least-squares":
                self.numbers.read(cell, column, "C")
            else:
                unknown = unknown or text_of(cell)
        if self.job.method == "least-squares" and (point or t_C is not None):
            return {"point": point, "t90_C": t_C}
        if self.job.method == "fixed-points" and t_C is not None:
            point = next((name for name, each in FIXED_POINTS.items() if abs(each.t90_C - t_C) < 0.005), "")
        if point or (self.job.method in ("comparison", "indicator") and t_C is not None):
            return {"point": point or set_point_label(t_C or 0.0)}
        if label := unknown or (self.columns.point and text_of(row[self.columns.point.index])):
            raise self.names.which_point(label[:60])
        raise Problem("files.no_temperature" if self.job.method == "least-squares" else "files.no_point")

    def _thermometer(self, row: Row, column: Column) -> str:
        if self.sole_name:
            return UNIT
        wide = not self.columns.thermometer or len(self.columns.values) > 1
        if column.label and wide and not self.columns.by_point:
            return self.names.thermometer(column.label)
        if not self.columns.thermometer:
            return self.names.thermometer(column.name) if self.job.companions else UNIT
        name = text_of(row[self.columns.thermometer.index])
        if not name:
            raise Problem("files.no_thermometer")
        return self.names.thermometer(name[:60])

    def _current_mA(self, row: Row, column: Column) -> float | None:
        if column.current_mA is not None:
            return column.current_mA
        source, needed = self.columns.current, self.job.method == "fixed-points"
        if source is None:
            if self.options.current_mA:
                return parse_number(self.options.current_mA.replace(",", "."))
            return self.job.conditions.current_mA if needed else None
        cell = row[source.index]
        if cell == "":
            if needed:
                raise Problem("files.no_current")
            return None
        if _ROOT_TWO.fullmatch(text_of(cell)):
            return math.sqrt(2)
        current_mA = self.numbers.read(cell, source, "mA")
        if current_mA > _HIGHEST_MA:
            raise Problem("files.current_too_high", current_mA=current_mA, column=source.name)
        if not source.unit and 0 < current_mA < 0.005:
            choices = [f"{source.index + 1}=current_{unit}" for unit in ("A", "mA")]
            raise Question(message("files.which_current_unit", given=text_of(cell)), "column", choices)
        return current_mA

    def _value(self, row: Row, column: Column) -> dict[str, float]:
        cell = row[column.index]
        plain, unit = self.numbers.written(cell, column)
        if column.unit and column.unit.base == "C":
            return {"indication_C": self.numbers.read(cell, column, "C")}
        if self.columns.unit and (name := text_of(row[self.columns.unit.index])) and not unit:
            unit = unit_named(name) or Unit(name)
        if unit and (unit.base not in VALUE_UNITS or (column.unit and column.unit.base != unit.base)):
            raise Problem("files.wrong_unit", given=text_of(cell), column=column.name)
        unit = unit or column.unit or self._unstated_unit()
        value = converted(plain, unit)
        if value <= 0:
            raise Problem("files.not_positive", given=text_of(cell))
        return {"ratio" if unit.base == "ratio" else "resistance_ohm": value}

    def _unstated_unit(self) -> Unit:
        # Only a job with a standard resistor can have ratios.
        if not self.options.values and (self.job.resistor or self.job.bridge):
            raise Question(message("files.which_values"), "values", VALUE_UNITS)
        return Unit(self.options.values or "ohm")

    def _remarks(self, row: Row) -> dict[str, Any]:
        remarks: dict[str, Any] = {}
        if (column := self.columns.uncertainty) and column.unit and row[column.index] != "":
            plain, own = self.numbers.written(row[column.index], column)
            if own and (own.base != "C" or own.factor * 1000 != column.unit.factor):
                raise Problem("files.wrong_unit", given=text_of(row[column.index]), column=column.name)
            remarks["U_mK"] = converted(plain, column.unit)
        if (column := self.columns.excluded) and key(text_of(row[column.index])) not in _NOT_EXCLUDED:
            remarks["excluded"] = text_of(row[column.index])
        if (column := self.layout.one("uncertainty_ohm")) and row[column.index] != "":
            remarks["U_ohm"] = self.numbers.read(row[column.index], column, "ohm")
        if column := self.layout.one("stage"):
            remarks["stage"] = text_of(row[column.index])
        return remarks

    def _notes(self) -> list[Message]:
        layout, used = self.layout, self.columns.numeric
        above = [row for row in layout.sheet.rows if row.line < layout.header_line]
        passed_over = [row.line for row in above if sum(bool(numeral_of(cell)) for cell in row.cells) > 1]
        notes = lines_note("files.passed_over", passed_over + self.passed_over)
        notes += lines_note("files.left_out", sorted(self.left_out))
        notes += lines_note("files.carried_down", self.carried_down)
        hidden = [row.line for row in self.rows if row.line in layout.sheet.hidden_lines]
        notes += lines_note("files.hidden", hidden)
        if self.job.method != "least-squares" and not self.options.order:
            notes += numbering_notes(layout, self.rows)
        indices = {column.index for column in used}
        unused = [
            column.name
            for column in layout.of("unknown", "value")
            if column.index not in indices and mostly(column, layout.sample, numeral_of)
        ]
        notes += [message("files.unused_columns", names=unused)] if unused else []
        named = self.columns.thermometer
        if self.sole_name and named and (named.is_serial or not named.weak) and self.job.thermometer.serial:
            name, serial = text_of(self.rows[0][named.index]), self.job.thermometer.serial
            if name and key(serial) not in key(name) and not self.names.known_thermometer(name):
                notes.append(message("files.other_name", name=name[:60], serial=serial))
        notes += [] if layout.header_line else [message("files.no_header")]
        return notes


def _looks_like_a_row(text: str) -> bool:
    parts = [part for mark in "\t;," if mark in text for part in text.split(mark)[1:]]
    return not numeral_of(text) and any((each := numeral_of(part)) and each.decimal_sign for part in parts)

"""The entries in a table's rows: for each value, what the file says of its point, thermometer and current."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from drivers.files.cells.grid import Cell, Row, numeral_of, text_of
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, ImportOptions, Question
from drivers.files.readings.data_rows import RowSorter
from drivers.files.readings.entry import Entry, Unused
from drivers.files.readings.times import row_times
from drivers.files.roles.blocks import Block
from drivers.files.roles.columns import missing_column
from drivers.files.roles.names import Names
from drivers.files.roles.placing import Where, placing_of
from drivers.files.tables.contents import anneal_number
from drivers.files.tables.headings import Column, read_heading
from drivers.files.tables.labels import CAPTION, Label, caption_labels
from drivers.files.tables.structure import looks_like_a_row
from drivers.files.tables.summaries import point_of_summary
from drivers.files.tables.terms import concepts, stage_in, stage_of_cell, take_current, take_temperature
from drivers.numerals import parse_number
from engine.job import Job
from engine.methods import method_of
from engine.problems import Problem, message

_HIGHEST_MA = 100
_NOT_READ = ("", "-", "—", "--", "---", "n/a", "N/A")
_DITTO = ('"', "〃", "''", "„", "”")
_ROOT_TWO = re.compile(r"(1 ?/ ?)?(√ ?2|sqrt ?\(?2\)?)( ?mA)?", re.I)


class TableReader:
    """Reads the blocks of one table. `carried_down` lists the lines that take their point from above."""

    def __init__(
        self, blocks: Sequence[Block], job: Job, options: ImportOptions, names: Names, unused: Unused
    ) -> None:
        self.blocks, self.job, self.options, self.names, self.unused = blocks, job, options, names, unused
        self.layout, self.columns, self.numbers = blocks[0].layout, blocks[0].columns, blocks[0].numbers
        self.placing, self.needs = placing_of(job), method_of(job).columns
        self.carried_down: list[int] = []
        self._rows = RowSorter(blocks, job, names).data_rows(unused)
        self._carries_points = self._is_written_once(self.columns.places)
        self._carries_currents = self._is_written_once([self.columns.current] if self.columns.current else [])
        self._above: dict[int, Cell] = {}  # the last filled cell of a column
        self._is_captioned = False

    def entries(self) -> list[Entry]:
        """In reading order."""
        found: list[Entry] = []
        for block in self.blocks:
            self._begin(block)
            own = [entry for row in self._rows[block] for entry in self._located_entries(block, row)]
            found += sorted(own, key=lambda each: each.column.index) if self.columns.by_point else own
        for label in self._point_captions(self.layout.table.footer):
            raise self.blocks[-1].locate(Problem("files.no_reading"), label.positions[0][0])
        rows = [row for rows in self._rows.values() for row in rows]
        times = row_times(rows, self.columns.times, self.job, self.options) if self.columns.times else {}
        for entry in found if times else ():
            entry.time = times.get(entry.row)
        return found

    def _is_written_once(self, columns: Sequence[Column]) -> bool:
        """Whether a point or a current stands only on the first of its rows."""
        if len(columns) != 1 or (columns[0].role != "current" and not self.placing.in_sequence):
            return False
        cells = [row[columns[0].index] for rows in self._rows.values() for row in rows]
        return cells.count("") > 1 and not any(one == other != "" for one, other in pairwise(cells))

    def _point_captions(self, labels: Sequence[Label]) -> list[Label]:
        """The points that stand on rows of their own in the column of points."""
        table, indices = self.layout.table, [each.index for each in self.columns.places]
        return [
            label
            for label in labels
            if label.kind == "point" and not label.name and table.header and not table.header[0].lines
            if label.positions[0][1] in indices and table.header_line < label.positions[0][0]
            if label.positions[0][0] + 1 not in (row.line for row in table.header)
        ]

    def _begin(self, block: Block) -> None:
        """A caption names the point of the rows below it. If they name another, it lacks its reading."""
        rows, places = self._rows[block], self.columns.places
        stated = [row[places[0].index] for row in rows[:1]] if places else []
        captions = self._point_captions(block.own_labels)
        for label in captions:
            point = self.names.known_point(label.text) or label.text
            other = [
                each
                for each in stated
                if each != "" and (self.names.known_point(text_of(each)) or point) != point
            ]
            if label is not captions[-1] or other:
                raise block.locate(Problem("files.no_reading"), label.positions[0][0])
        is_first = block is self.blocks[0]
        above = self._place_label(block)
        if places and above and (is_first or above in block.own_labels) and stated == [""]:
            self._above[places[0].index], self._is_captioned = above.value, True

    def _place_label(self, block: Block) -> Label | None:
        return self.placing.label(block.labels) or block.labels.get(CAPTION)

    def _located_entries(self, block: Block, row: Row) -> list[Entry]:
        try:
            return list(self._entries(block, row))
        except Problem as problem:
            raise block.locate(problem, row.line) from None

    def _entries(self, block: Block, row: Row) -> Iterator[Entry]:
        if len(row.cells) == 1 and looks_like_a_row(text_of(row[0])):
            raise Problem("files.other_separator")
        self.layout.check_cells(row, self.columns.values, self.numbers.is_stated)
        shared = None if self.columns.by_point else self._where(block, self._place_cells(block, row))
        filled = [column for column in self.columns.values if row[column.index] not in _NOT_READ]
        if shared and shared[0].point == IGNORE:
            self.unused.rows.append((block, row, "asked"))
            return
        if not filled:
            raise Problem("files.no_reading")
        for column in filled:
            where, label = shared or self._where(
                block, [(column.point, replace(column, role="point", unit=None))]
            )
            yield Entry(
                block=block,
                row=row,
                column=column,
                where=where,
                label=label,
                name=self._name(block, row, column),
                current_mA=self._current_mA(block, row, column, label),
                stage=self._stage(block, row, column, label),
            )

    def _cell(self, row: Row, column: Column, carries: bool) -> Cell:
        cell = row[column.index]
        if cell in _DITTO or (cell == "" and carries):
            return self._above.get(column.index, "")
        self._above[column.index] = cell
        return cell

    def _place_cells(self, block: Block, row: Row) -> list[tuple[Cell, Column]]:
        if places := self.columns.places:
            if self._carries_points and not self._is_captioned and row[places[0].index] == "":
                self.carried_down.append(row.line)
            return [
                (self._cell(row, each, self._carries_points or self._is_captioned), each) for each in places
            ]
        label = self._place_label(block)
        column = read_heading(-1, label.name if label else "", self.names.sought)
        return [(label.value if label else "", replace(column, role="point"))]

    def _where(self, block: Block, cells: Sequence[tuple[Cell, Column]]) -> tuple[Where, str]:
        """Beside a column of temperatures, a number in the column of points only counts them."""
        point, t_C, unknown = "", None, ""
        for cell, column in cells:
            cell = self.names.relabelled(cell) if isinstance(cell, str) else cell
            text = text_of(cell)
            if cell == IGNORE:
                return Where(IGNORE), text
            if known := self.placing.is_a_name(text) and self._known_point(text):
                point = known
            elif number := self._temperature(cell, column):
                t_C = self.numbers.read(number, column, "C") if column is cells[-1][1] else None
            elif cell != "" and column.role == "temperature" and not self.placing.in_sequence:
                self.numbers.read(cell, column, "C")
            else:
                unknown = unknown or text
        label = " ".join(text_of(cell) for cell, _column in cells).strip()
        if where := self.placing.where(point, t_C):
            return where, label
        raise self.names.which_point((unknown or label)[:60]) if label else Problem(self.placing.no_cell)

    def _known_point(self, text: str) -> str | None:
        return self.names.known_point(text) or point_of_summary(text)

    def _temperature(self, cell: Cell, column: Column) -> str:
        """The number in a cell such as 80 or "Bath 80 °C", as text."""
        if numeral := numeral_of(cell):
            return f"{numeral.plain}e0" if isinstance(cell, float) else text_of(cell)
        is_understood = column.role != "temperature" and "" not in concepts(
            take_temperature(text_of(cell))[1]
        )
        labels = caption_labels(text_of(cell), self.names.sought) if is_understood else []
        return next((each.text for each in labels if each.kind == "point" and numeral_of(each.value)), "")

    def _name(self, block: Block, row: Row, column: Column) -> str:
        """The most particular name that the column's heading, the row or a label above gives."""
        values, listed = self.columns.values, self.columns.thermometer
        label = block.labels["thermometer"].text if "thermometer" in block.labels else ""
        own = column.thermometer or column.label
        if column.thermometer and self.names.is_generic(own) and column.label:
            own = column.label if len({each.label for each in values if each.thermometer == own}) > 1 else own
        if listed and not (
            len(values) > 1 and self.names.known_thermometer(own) and not self.names.is_generic(own)
        ):
            is_sparse = listed.weak and len(self.names.ids) == 1
            if name := text_of(self._cell(row, listed, is_sparse))[:60]:
                return name
            raise Problem("files.no_thermometer")
        alone = len({each.thermometer or each.label for each in values}) == 1
        if label and (
            (alone and len(self.names.ids) == 1) or (self.names.is_generic(own) and (alone or own))
        ):
            return (
                label
                if alone or self.names.known_thermometer(label) not in (None, *self.names.references)
                else own
            )
        return own

    def _stage(self, block: Block, row: Row, column: Column, label: str) -> str:
        if (listed := self.columns.stage) and (text := text_of(row[listed.index])):
            stage = stage_of_cell(text) or ("as-left" if concepts(text) == {"calibration"} else "")
            if not stage and not text.isdigit():
                raise Question(
                    message("files.which_stage", given=text[:40]), "column", [listed.meaning(IGNORE)]
                )
            return stage
        if not listed and self.columns.anneal and anneal_number(row[self.columns.anneal.index]):
            return "annealed"
        above = block.labels["stage"].text if "stage" in block.labels and not listed else ""
        return column.stage or stage_in(label) or above

    def _current_mA(self, block: Block, row: Row, column: Column, label: str) -> float | None:
        if column.current_mA is not None:
            return column.current_mA
        if source := self.columns.current:
            cell = self._cell(row, source, self._carries_currents)
            if cell == "" and "current_mA" in self.needs:
                raise Problem("files.no_current")
            return None if cell == "" else self._read_current(cell, source)
        if self.options.current_mA:
            return parse_number(self.options.current_mA.replace(",", "."))
        if (in_label := take_current(label)[0]) is not None:
            return in_label
        stated = block.labels.get("current")
        if stated and (numeral_of(stated.value) or _ROOT_TWO.fullmatch(stated.text)):
            return self._read_current(stated.value, read_heading(-1, stated.name or "mA", self.names.sought))
        return self._presumed_current_mA() if "current_mA" in self.needs else None

    def _presumed_current_mA(self) -> float:
        problem = missing_column(self.layout, "files.no_currents", ["current_mA"], numeric=True)
        if isinstance(problem, Question):
            raise problem
        working_mA = self.job.conditions.current_mA
        if working_mA is None or any(each.current_mA is not None for each in self.columns.values):
            raise self.layout.at_header(Question(message("files.no_currents"), "current_mA", ("1", "0")))
        return working_mA

    def _read_current(self, cell: Cell, column: Column) -> float:
        if _ROOT_TWO.fullmatch(text_of(cell)) or key(text_of(cell)) in ("zero", "cero"):
            return take_current(text_of(cell))[0] or 0.0
        current_mA = self.numbers.read(cell, column, "mA")
        if current_mA > _HIGHEST_MA:
            raise Problem("files.current_too_high", current_mA=current_mA, column=column.name)
        if not column.unit and 0 < current_mA < 0.005:
            cause = message("files.which_current_unit", given=text_of(cell))
            if column.index < 0:
                raise Question(cause, "current_mA", ("1", "0"))
            raise Question(cause, "column", [column.meaning(f"current_{unit}") for unit in ("A", "mA")])
        return current_mA

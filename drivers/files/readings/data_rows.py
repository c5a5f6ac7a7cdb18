"""Which rows of a table hold readings, and which hold their means, other statistics or remarks."""

import math
from collections.abc import Iterator, Sequence

from drivers.files.cells.grid import Row, numeral_of, rough_number, text_of
from drivers.files.readings.entry import Unused
from drivers.files.roles.blocks import Block
from drivers.files.roles.names import Names
from drivers.files.roles.placing import placing_of
from drivers.files.tables.structure import looks_like_a_row
from drivers.files.tables.summaries import is_unlabelled_mean, point_of_summary, summary_kind
from engine.job import Job

_SAME_POINT_K = 0.25


class RowSorter:
    """Tells apart the rows in the blocks of one table."""

    def __init__(self, blocks: Sequence[Block], job: Job, names: Names) -> None:
        self.blocks, self.names, self.placing = blocks, names, placing_of(job)
        self.layout, self.columns = blocks[0].layout, blocks[0].columns
        self._is_own_form = any("SPRTcal" in each.text for each in blocks[0].own_labels[:1])

    def data_rows(self, unused: Unused) -> dict[Block, list[Row]]:
        """Each block's rows of readings. The others go to `unused`."""
        kinds = {block: list(self._kinds(block)) for block in self.blocks}
        measured = {
            self._place_key(block, row) for block, rows in kinds.items() for row, kind in rows if not kind
        }
        steps = {self._rough_temperature(row) for rows in kinds.values() for row, kind in rows if not kind}
        near = {step + side for step in steps if step is not None for side in (-1, 0, 1)}
        found: dict[Block, list[Row]] = {block: [] for block in self.blocks}
        for block, rows in kinds.items():
            for row, kind in rows:
                # Where a point has nothing but its mean, that is its reading.
                place = self._place_key(block, row) if kind == "mean" else None
                if not kind or (place and place not in measured and self._rough_temperature(row) not in near):
                    found[block].append(row)
                else:
                    unused.rows.append((block, row, "no_reading" if kind == "other" else "summary"))
        return found

    def _rough_temperature(self, row: Row) -> int | None:
        """A measured temperature in steps of `_SAME_POINT_K`. That of a mean need not equal any reading's."""
        column = self.columns.temperature
        t = rough_number(row[column.index]) if column and column.role == "temperature" else None
        return None if t is None or not math.isfinite(t) else round(t / _SAME_POINT_K)

    def _kinds(self, block: Block) -> Iterator[tuple[Row, str]]:
        """Each row, and why it holds no reading of its own, if so."""
        above: list[Row] = []
        for row in block.rows:
            kind: str = summary_kind(row, self.layout.columns, self.names.sought)
            if row.is_comment or not self._may_be_a_reading(row):
                kind = "other"
            elif (
                not kind
                and is_unlabelled_mean(row, above, self.columns.values)
                and self._lacks_its_place(row, above)
            ):
                kind = "statistic"
            above += [] if kind else [row]
            yield row, kind

    def _lacks_its_place(self, row: Row, above: Sequence[Row]) -> bool:
        columns = [*self.columns.places, *self.layout.of("counter", "current")]
        return any(
            row[each.index] == "" != above[-1][each.index] != "" != above[-2][each.index] for each in columns
        )

    def _may_be_a_reading(self, row: Row) -> bool:
        if any(row[column.index] != "" for column in self.columns.values):
            return True
        if self._is_own_form:
            return False  # its rows are there before they are measured
        if any(self.names.known_point(text_of(row[each.index])) for each in self.columns.places):
            return True
        return any(numeral_of(row[each.index]) for each in self.columns.numeric) or looks_like_a_row(
            text_of(row[0])
        )

    def _place_key(self, block: Block, row: Row) -> object:
        for column in self.columns.places:
            cell = row[column.index]
            if (
                place := self.names.known_point(text_of(cell))
                or point_of_summary(text_of(cell))
                or numeral_of(cell)
            ):
                return place
        return None if self.columns.places or self.columns.by_point else self.placing.label(block.labels)

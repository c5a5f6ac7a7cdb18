"""The uncertainty of a mean of readings: `engine.type_a`, as formulas (JCGM 100, 4.2)."""

from collections.abc import Sequence

from engine.type_a import effective_count
from reports.wording import N_
from reports.wording.phrases import say
from reports.workbook import formulas as f
from reports.workbook.book import Book
from reports.workbook.formulas import Formula, Operand
from reports.workbook.readings import Readings
from reports.workbook.sheets import INFINITE, Sheet, places, scientific, span


class TypeA:
    """Readings that a readout has filtered get a sheet, on which they stand next to one another."""

    def __init__(self, book: Book, readings: Readings) -> None:
        self._book, self._readings = book, readings
        self._sheet: Sheet | None = None

    def count(self, indices: Sequence[int], *, filtered: bool) -> Formula:
        """How many independent readings these are worth. Unless they may be `filtered`, that is all."""
        cells, n = self._readings.cells(indices), f.count(*self._readings.ranges(indices))
        if not filtered or effective_count([cell.value for cell in cells]) == len(cells):
            return n
        sheet = self._sheet = self._sheet or self._new_sheet()
        sheet.heading(
            say(N_("Readings {first} to {last}"), first=str(indices[0] + 1), last=str(indices[-1] + 1))
        )
        mean = sheet.line(say(N_("Mean"))).put(self._readings.mean(indices), scientific(10))
        r_line, count_line = sheet.line(say("$r$")), sheet.line(say(N_("Independent readings")))
        sheet.header(say(N_("No.")), say(N_("Reading minus mean")))
        deviations = [
            sheet.line(index + 1).put(cell - mean, scientific(4))
            for index, cell in zip(indices, cells, strict=True)
        ]
        lagged = f.sum_of_products(span(deviations[:-1]), span(deviations[1:]))
        r = r_line.put(lagged / f.sum_of_squares(span(deviations)), places(4), role="total")
        worth = f.choose(r > 2 / f.sqrt(n), f.largest(n * (1 - r) / (1 + r), 2), n)
        return count_line.put(worth, places(2), role="total")

    def _new_sheet(self) -> Sheet:
        sheet = self._book.sheet(say(N_("Autocorrelation")))
        note = N_(
            "A readout's filter makes successive readings alike. If their autocorrelation $r$ is above "
            "2/√$n$, they count as $n$(1 − $r$)/(1 + $r$) independent readings, and as at least 2."
        )
        sheet.title(say(N_("Autocorrelation")), say(note))
        return sheet

    def of_mean(self, indices: Sequence[int], count: Formula) -> tuple[Operand, Operand | str]:
        """The standard deviation of their mean, and its degrees of freedom. One reading has no scatter."""
        if len(indices) == 1:
            return 0.0, INFINITE
        return f.standard_deviation(*self._readings.ranges(indices)) / f.sqrt(count), count - 1

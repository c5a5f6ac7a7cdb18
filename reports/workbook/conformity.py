"""The statement of conformity: `engine.conformity`, as formulas (IEC 60751; ILAC-G8)."""

from typing import get_args

from engine.conformity import CLASSES
from engine.curves import iec_60751
from engine.job import Conformity
from engine.result import ConformityPoint, ConformityResult, PointResult, Verdict
from reports.certificate.conformity import printed_verdict, rule, specification
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import as_stated
from reports.workbook.formulas import Formula, Operand
from reports.workbook.scale import ExplicitCurve
from reports.workbook.sheets import Cell, Line, Sheet, span

_TITLE = say(N_("Conformity"))
_ERROR, _VERDICT = words.ERROR, say(N_("Verdict"))
_WORKING = 9  # the first column after the verdict
_NEWTON_STEPS = 3  # the term in C is 2.4 K at −200 °C


class _Statement:
    def __init__(self, book: Book, asked: Conformity, found: ConformityResult) -> None:
        self.book, self.asked, register = book, asked, book.register
        register.start(_TITLE)
        lower_C, upper_C, per_degree = asked.lower_C, asked.upper_C, asked.per_degree
        if asked.specification in CLASSES:
            upper_C, per_degree = CLASSES[asked.specification]
            lower_C = -upper_C
        self.lower_C, self.upper_C = (
            None if limit is None else register.figure(say(label), limit, "°C")
            for label, limit in ((N_("Lower limit at 0 °C"), lower_C), (N_("Upper limit at 0 °C"), upper_C))
        )
        self.per_degree = register.figure(say(N_("Widening of the limits for each degree")), per_degree, "")
        if found.nominal_ohm:
            coefficients = iec_60751(found.nominal_ohm).coefficients
            self.standard = ExplicitCurve(register.coefficients(coefficients, "IEC 60751"))
        self.names = {
            each: book.certificate.voice.plain(printed_verdict(each)) for each in (*get_args(Verdict), None)
        }

    def _errors_C(self, line: Line, point: LivePoint) -> list[Formula]:
        """The point's, or in ice or at the triple point each visit's. The steps stand to the right."""
        if point.resistance_ohm is None:
            return list(point.errors_C)
        errors_C: list[Formula] = []
        line.column = _WORKING - 1
        for t90_C, R in point.visits or [(point.t90_C, point.resistance_ohm)]:
            t_C = f.literal(t90_C)
            for _step in range(_NEWTON_STEPS):
                t_C = line.put(self.standard.nearer(t_C, R), words.CELSIUS_FORMAT, role="part")
            errors_C.append(t_C - t90_C)
        return errors_C

    def _verdict(self, margin: Formula, U_C: Formula) -> Formula:
        """The guard band is U. A value on a limit is within it."""
        names = self.names
        if self.asked.rule == "simple":
            return f.choose(margin < 0, names["fail"], names["pass"])
        short: Formula | str = names["fail"]
        if self.asked.rule == "four-way":
            near = f.choose(margin < 0, names["conditional-fail"], names["conditional-pass"])
            short = f.choose(margin < -U_C, names["fail"], near)
        return f.choose(margin < U_C, short, names["pass"])

    def point(
        self, sheet: Sheet, label: Text, live: LivePoint, found: ConformityPoint, cmc_mK: float | None
    ) -> list[Cell | None]:
        """Write the point's line, and give its error and its verdict."""
        line = sheet.line(label)
        t90_C = line.put(live.t90_C, words.CELSIUS_FORMAT)
        widening = self.per_degree * abs(t90_C)
        lower = None if self.lower_C is None else self.lower_C - widening
        upper = None if self.upper_C is None else self.upper_C + widening

        def margin(error: Formula, low: Formula | None, high: Formula | None) -> Formula:
            return f.smallest(
                *([] if low is None else [error - low]), *([] if high is None else [high - error])
            )

        errors_C = self._errors_C(line, live)
        least, most = f.smallest(*errors_C), f.largest(*errors_C)
        worse = f.choose(margin(least, lower, upper) < margin(most, lower, upper), least, most)
        error_C = line.put(
            worse if len(errors_C) > 1 else errors_C[0], words.CELSIUS_FORMAT, at=3, role="total"
        )
        stated: Operand = 0.0
        if live.budget and found.U_C:
            stated = as_stated(live.budget.U_mK, None if cmc_mK is None else f.literal(cmc_mK)) / 1000
        U_C = line.put(stated, words.CELSIUS_FORMAT)
        if found.verdict is None:
            line.put(self.names[None], at=_WORKING - 1)
            return [error_C, None]
        cells = [line.put(limit, words.CELSIUS_FORMAT) for limit in (lower, upper)]
        lower, upper = (
            None if limit is None else cell for limit, cell in zip((lower, upper), cells, strict=True)
        )
        inside = line.put(f.rounded(margin(error_C, lower, upper), 12), words.CELSIUS_FORMAT)
        limits = [limit for limit in (lower, upper) if limit is not None]
        tolerance = (limits[1] - limits[0]) / 2 if len(limits) == 2 else abs(limits[0])
        if found.U_C and tolerance.value:
            # U must be smaller than the tolerance, and not equal to it.
            self.book.compare("tolerance", label, U_C, high=f.rounded(tolerance, 12) - 1e-12)
        return [error_C, line.put(self._verdict(inside, U_C), role="total")]

    def overall(self, verdicts: list[Cell]) -> Formula:
        """The worst of the points'."""
        worst = f.literal(self.names["pass"])
        for verdict in get_args(Verdict)[1:]:
            worst = f.choose(f.count_of(span(verdicts), self.names[verdict]) > 0, self.names[verdict], worst)
        return worst


def write_conformity(book: Book, reduced: Reduced) -> Formula | Text | None:
    """The sheet, if the job asks for a statement. Gives the overall verdict."""
    asked, found, printed = book.job.conformity, book.result.conformity, book.certificate.conformity
    if asked is None or found is None or printed is None:
        return None
    sheet, statement = book.sheet(_TITLE), _Statement(book, asked, found)
    notes = [specification(asked), rule(asked)]
    if found.nominal_ohm:
        notes.append(say(N_("The grey columns find the IEC 60751 temperature by Newton's method.")))
    sheet.title(say(N_("Statement of conformity")), *notes)
    labels = (N_("Lower limit, in °C"), N_("Upper limit, in °C"), N_("Inside the limits by, in °C"))
    sheet.header(words.POINT, words.T90, _ERROR, say("$U$/°C"), *map(say, labels), _VERDICT, freeze=True)
    points = list(zip(book.result.points, book.certificate.points, reduced.points, strict=True))
    verdicts = []
    for judged, its in zip(found.points, printed.points, strict=True):
        at = _judged_point([point for point, _printed, _live in points], judged)
        point, shown, live = points.pop(at)
        error_C, verdict = statement.point(sheet, shown.label, live, judged, point.cmc_mK)
        book.agreement.hold(shown.label, _ERROR, error_C, its.error_C, 1e-9)
        if verdict is not None:
            book.agreement.hold_words(shown.label, _VERDICT, verdict, statement.names[its.verdict])
            verdicts.append(verdict)
    return statement.overall(verdicts) if verdicts else printed_verdict(None)


def _judged_point(points: list[PointResult], judged: ConformityPoint) -> int:
    """The first at that temperature and at the working current. The point in ice comes after any bath's."""
    alike = [at for at, point in enumerate(points) if point.t90_C == judged.t90_C]
    return max(alike, key=lambda at: points[at].current_mA or 0.0)

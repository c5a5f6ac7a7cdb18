"""From an indicator's readings to its errors and budgets: `engine.indicator`, as formulas."""

from collections.abc import Sequence
from dataclasses import replace

from engine.comparison.thermometers import ZERO_POINTS_C
from engine.indicator.method import before_adjustment_job
from engine.indicator.visits import IndicatorVisit, indicator_visits
from engine.job import ICE, Job
from engine.labels import set_point_C
from engine.result import PointResult
from reports.certificate.points import point_label
from reports.wording.phrases import Text, say
from reports.wording.terms import INPUTS
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.baths import Baths, ice_mK
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import Terms
from reports.workbook.formulas import Formula
from reports.workbook.immersion import write_immersion
from reports.workbook.inputs import rectangular, scatter
from reports.workbook.sheets import Line
from reports.workbook.type_a import TypeA

_UNIT_LABELS = (words.INDICATION, words.ERROR, say("$n$"))


class _Indicator:
    def __init__(self, book: Book, jobs: Sequence[Job]) -> None:
        self.book, self.baths = book, Baths(book, jobs)
        self.readings, self.type_a = self.baths.readings, TypeA(book, self.baths.readings)
        thermometer, register = book.job.thermometer, book.register
        register.start(words.THERMOMETER, thermometer.serial)
        resolution_C = register.figure(say(INPUTS["resolution"]), thermometer.resolution_C or 0.0, "°C")
        self.unit_mK = (
            rectangular("unit_resolution", "resolution", "mK", 1000 * resolution_C / 2)
            + register.error("hysteresis", "estimate", thermometer.hysteresis_mK, "mK")
            + register.error("unit_other", "estimate", thermometer.other_mK, "mK")
        )
        self.ice_mK, self.immersion = ice_mK(book), write_immersion(book)

    def _point(
        self,
        result: PointResult,
        terms: Terms,
        *,
        line: Line,
        t90_C: Formula,
        read: Sequence[int],
        stage: Text | None,
        change_mK: Formula | None,
    ) -> LivePoint:
        """The error is the indication minus t90, so the inputs of t90, in `terms`, count against it."""
        indication_C = line.put(self.readings.mean(read), words.CELSIUS_FORMAT)
        error_C = line.put(indication_C - t90_C, words.CELSIUS_FORMAT, role="total")
        u_K, dof = self.type_a.of_mean(read, line.put(self.type_a.count(read, filtered=True), "General"))
        terms.inputs = {key: (given, -1 * slope) for key, (given, slope) in terms.inputs.items()}
        terms.add(self.unit_mK + scatter("unit_scatter", "observed", "mK", 1000 * u_K, dof))
        if change_mK is not None:
            terms.add(rectangular("unit_tpw_change", "observed", "mK", change_mK))
        terms.add(self.immersion.error_mK(t90_C))
        label = point_label(result.point)
        assert result.budget is not None
        budget = self.book.budget(
            say("{point} ({stage})", point=label, stage=stage) if stage else label,
            result.budget,
            terms,
            bath_rows=len(result.reference_budget.rows) if result.reference_budget else 0,
        )
        return LivePoint(t90_C=t90_C, indication_C=indication_C, errors_C=[error_C], budget=budget)

    def _zero_point(
        self, job: Job, result: PointResult, stage: Text | None, change_mK: Formula | None
    ) -> LivePoint:
        """From all the visits there. Conformity judges the worse one."""
        line, terms = self.book.corrections.line(point_label(result.point)), Terms()
        t90_C = line.put(result.t90_C, at=4)
        line.column = 7
        if result.point == ICE:
            terms.add(self.ice_mK)
        point = self._point(
            result, terms, line=line, t90_C=t90_C, read=result.readings, stage=stage, change_mK=change_mK
        )
        visits = [each for each in indicator_visits(job) if each.point == result.point]
        return replace(point, errors_C=self._errors_C(visits))

    def _errors_C(self, visits: Sequence[IndicatorVisit]) -> list[Formula]:
        return [self.readings.mean(list(each.indications_C)) - ZERO_POINTS_C[each.point] for each in visits]

    def points(self, job: Job, results: Sequence[PointResult], stage: Text | None = None) -> list[LivePoint]:
        baths = self.baths.measure(job, _UNIT_LABELS, stage)
        errors_C = self._errors_C(indicator_visits(job))
        change_mK = 1000 * abs(errors_C[-1] - errors_C[0]) if len(errors_C) > 1 else None
        points = [
            self._point(
                result,
                self.baths.terms(bath),
                change_mK=change_mK,
                line=bath.line,
                t90_C=bath.t90_C,
                read=bath.unit_readings,
                stage=stage,
            )
            for bath, result in zip(baths, results, strict=False)
        ]
        for values in () if stage else self.book.check_values("indication_scatter"):
            for bath in (each for each in baths if set_point_C(each.sequence.point) == values["t_C"]):
                spread_K = f.rounded(f.spread(*self.readings.ranges(bath.unit_readings)), 9)
                self.book.compare(
                    "indication_scatter", bath.label, spread_K, high=round(values["limit_K"], 9)
                )
        return points + [self._zero_point(job, result, stage, change_mK) for result in results[len(points) :]]


def reduce(book: Book) -> Reduced:
    """The errors of the calibration, and those before an adjustment."""
    before = before_adjustment_job(book.job)
    indicator = _Indicator(book, [book.job, *([before] if before else [])])
    points = indicator.points(book.job, book.result.points)
    earlier = (
        indicator.points(before, book.result.before_adjustment, words.STAGES["as-found"]) if before else []
    )
    return Reduced(readings=indicator.readings, points=points, before_adjustment=earlier)

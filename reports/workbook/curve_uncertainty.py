"""U between the points: `engine.fits`' propagation, as formulas (TH-005 6.1.5; CCT Guide 5, equation 48).

An error of one point moves the curve by some gain at each temperature. The gains carry the points'
uncertainties to the curve.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.budget import shared_parts_mK
from engine.evaluation import FitPoint, Propagation
from engine.fits.least_squares import LeastSquares
from engine.points import TPW_C
from engine.result import CurveUncertainty
from engine.scale import Array
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint
from reports.workbook.budgets import Totals
from reports.workbook.formulas import Formula, Operand
from reports.workbook.inputs import source_label
from reports.workbook.live_fit import LiveFit
from reports.workbook.sheets import Cell, Line, places, scientific, span

MOST_POINTS = 40  # the sheet grows with the square of their number
_MK = words.MILLIKELVIN_FORMAT
_NOTE = N_(
    "An error of one point moves the curve by the gain $g$ at each temperature. The part of a point's "
    "uncertainty that is its own adds in quadrature. A part that the points share adds with its sign."
)


@dataclass(frozen=True)
class _Point:
    label: Text
    t90_C: Formula
    totals: Totals
    engine: FitPoint


class CurveUncertaintySheet:
    """Writes what all the temperatures need. `at` then adds a line for each."""

    def __init__(
        self,
        book: Book,
        points: Sequence[LivePoint],
        *,
        fit: LiveFit,
        spread: CurveUncertainty,
        name: Text,
        rows_C: Sequence[float],
    ) -> None:
        self._book, self._fit, self._spread, self._live = book, fit, spread, points
        self._propagation: Propagation = spread.propagation
        self._solved = self._propagation if isinstance(self._propagation, LeastSquares) else None
        self._from_engine = self._engine_figures(np.array(rows_C))
        self.sheet = book.sheet(say(N_("U of {curve}"), curve=name))
        self.sheet.title(say(N_("Uncertainty of the curve: {curve}"), curve=name), say(_NOTE))
        own = self._solved.fit_points if self._solved else self._propagation.points[1:]
        tpw = [each for each in self._propagation.points if not any(each is one for one in own)]
        self._points = [self._point(each) for each in (*own, *tpw)]
        self._unfitted = [self._point(each) for each in (self._solved.unfitted if self._solved else ())]
        self._write_points()
        self._write_responses()
        self.sheet.heading(say(N_("Along the curve")))
        labels = [words.T90, say(N_("Slope")), *fit.equation.labels]
        labels += [say("$g$({point})", point=each.label) for each in self._points]
        labels += [say(N_("From the points, in mK")), say(N_("At least, in mK"))]
        labels += [say(N_("Non-uniqueness, in mK")), say("$u$/mK"), say("$k$ $u$/mK")]
        self.sheet.header(*labels)

    def _engine_figures(self, at_C: Array) -> dict[float, tuple[float, float]]:
        """At each temperature, in mK: the scale's non-uniqueness, and what the certificate's grid misses."""
        added_mK = self._propagation.added_mK(at_C)
        scale_mK = self._solved.scale_mK(at_C) if self._solved else added_mK
        exact_mK = np.hypot(self._propagation.propagated_mK(at_C), added_mK)
        apart_mK = abs(exact_mK - np.interp(at_C, self._spread.t90_C, self._spread.u_mK))
        return dict(zip(at_C.tolist(), zip(scale_mK.tolist(), apart_mK.tolist(), strict=True), strict=True))

    def _point(self, point: FitPoint) -> _Point:
        book = self._book
        index = next(at for at, each in enumerate(book.result.points) if each.budget is point.budget)
        live = self._live[index]
        assert live.budget is not None, "a curve has an uncertainty only if all its points have"
        return _Point(
            label=book.certificate.points[index].label, t90_C=live.t90_C, totals=live.budget, engine=point
        )

    def _across(self, label: Text, values: Sequence[Operand], number_format: str = _MK) -> list[Cell]:
        line = self.sheet.line(label)
        return [line.put(value, number_format, role="plain") for value in values]

    def _shared_parts(self) -> dict[tuple[str, ...], tuple[Text, list[Operand]]]:
        """Each error that the points share, with its standard uncertainty at each point."""
        parts: dict[tuple[str, ...], tuple[Text, list[Operand]]] = {}
        for at, point in enumerate(self._points):
            budget = point.engine.budget
            assert budget is not None
            for row in budget.rows if self._solved else ():
                for key in shared_parts_mK(replace(budget, rows=(row,))):
                    label = source_label(row.source, row.of)
                    if row.source in budget.correlated:
                        label = say(N_("Readings of the resistances"))
                    sizes = parts.setdefault(key, (label, [0.0] * len(self._points)))[1]
                    sizes[at] = sizes[at] + point.totals.rows[row.source, row.of]
        return parts

    def _write_points(self) -> None:
        self.sheet.heading(say(N_("The points")))
        self.sheet.header(words.POINT, *(each.label for each in self._points))
        self._across(words.T90, [each.t90_C for each in self._points], words.CELSIUS_FORMAT)
        self._u_mK = self._across(say("$u$/mK"), [each.totals.u_mK for each in self._points])
        shared = [
            self._across(say(N_("Shared: {source}, in mK"), source=label), sizes)
            for label, sizes in self._shared_parts().values()
        ]
        if shared and self._solved and self._solved.correlation != "by_row":
            together = [f.sqrt(f.sum_of_squares(span(column))) for column in zip(*shared, strict=True)]
            shared = [self._across(say(N_("Shared in all, in mK")), together)]
        self._shared = shared
        own_mK2 = [
            f.largest(u**2 - f.sum_of_squares(span(parts)), 0) if parts else u**2
            for u, *parts in zip(self._u_mK, *shared, strict=True)
        ]
        self._own_mK2 = span(self._across(say(N_("Own variance, in mK²")), own_mK2))
        counted = [each.totals.k for each in self._points if each.engine.sets_k]
        self._k = self._across(say("$k$"), [f.largest(*counted)], places(2))[0]
        self._residual_mK: Operand = 0.0
        if self._solved:
            residuals = span(each.residual_mK for each in self._fit.residuals if each.fitted)
            largest = f.largest(f.largest(residuals), -f.smallest(residuals))
            self._residual_mK = self._across(say(N_("Largest residual, in mK")), [largest])[0]

    def _write_responses(self) -> None:
        """The fit again, with 1 at one point and 0 at the others."""
        fit = self._fit
        fitted = self._points[: len(fit.weights)]
        self.sheet.heading(say(N_("How the coefficients respond to each point")))
        unit_labels = (say(N_("Only {point}"), point=each.label) for each in fitted)
        self.sheet.header(words.POINT, say(N_("Slope")), *fit.equation.labels, *unit_labels)
        lines, first = [self.sheet.line(each.label) for each in fitted], 3 + len(fit.equation.labels)
        self._slopes, self._responses = [], []
        for at, (point, own) in enumerate(zip(fitted, lines, strict=True)):
            known = [
                line.put(fit.weights[at] if line is own else 0.0, "General", at=first + at, role="part")
                for line in lines
            ]
            self._slopes.append(own.put(self._slope(point.t90_C), words.SLOPE_FORMAT, at=2))
            self._responses.append(
                span([own.put(x, scientific(5)) for x in f.solution(fit.matrix, span(known))])
            )

    def _slope(self, t90_C: Formula) -> Formula:
        """Of the fitted quantity, per kelvin."""
        fit = self._fit
        return (
            self._book.scale.slope_per_K(t90_C)
            if fit.deviation
            else fit.explicit.sensitivity_ohm_per_K(t90_C)
        )

    def _gains(self, line: Line, t90_C: Formula, W: Formula) -> Formula:
        slope = line.put(self._slope(t90_C), words.SLOPE_FORMAT)
        terms = span(
            [line.put(term, scientific(5), role="plain") for term in self._fit.equation.terms_at(t90_C, W)]
        )
        weights = [f.sum_of_products(terms, response) for response in self._responses]
        gains = [weight * own / slope for weight, own in zip(weights, self._slopes, strict=True)]
        if len(self._points) > len(gains):  # the triple point of water divides every W
            rest = 1 - f.total(*weights)
            gains.append(rest * self._book.scale.slope_per_K(f.literal(TPW_C)) / slope)
        return span([line.put(gain, places(4)) for gain in gains])

    def _floor_mK(self, t90_C: Formula, gains: Formula) -> Formula | None:
        """What keeps the curve from being better known than its points."""
        correlation = self._solved and self._solved.correlation
        own: list[tuple[Formula, Formula]] = [
            (each.t90_C, u) for each, u in zip(self._points, self._u_mK, strict=True)
        ]
        if correlation == "by_row":
            own, others = (
                [(each.t90_C, f.largest(each.totals.u_mK, each.totals.U_mK / self._k)) for each in points]
                for points in (self._points, self._unfitted)
            )
            return f.largest(f.between(own, t90_C), *([f.between(own + others, t90_C)] if others else []))
        if correlation == "unknown":
            return f.largest(abs(f.sum_of_products(gains, span(self._u_mK))), f.between(own, t90_C))
        if self._shared:
            return f.between([(t, u) for (t, _u), u in zip(own, self._shared[0], strict=True)], t90_C)
        return None

    def at(self, t90_C: Formula, W: Formula) -> tuple[Formula, float]:
        """k u in mK, and how far the certificate's figure may lie from it, being interpolated on a grid."""
        line = self.sheet.line()
        t90_C = line.put(t90_C, "General")
        gains = self._gains(line, t90_C, W)
        shared_mK2 = sum((f.sum_of_products(gains, span(row)) ** 2 for row in self._shared), 0.0)
        points_mK = line.put(f.sqrt(f.sum_of_products(gains, gains, self._own_mK2) + shared_mK2), _MK)
        floor = self._floor_mK(t90_C, gains)
        floor_mK = line.put(floor, _MK)
        scale_mK, apart_mK = self._from_engine[t90_C.value]
        scale = line.put(scale_mK or None, _MK, role="certified" if scale_mK else None)
        variance = points_mK**2 + self._residual_mK**2
        if self._solved and self._solved.correlation == "by_row":
            variance = f.largest(variance, floor_mK**2)
        elif floor is not None:
            variance += f.largest(floor_mK**2 - (shared_mK2 if self._is_modelled else points_mK**2), 0)
        u_mK = line.put(f.sqrt(variance + (scale**2 if scale_mK else 0.0)), _MK)
        return line.put(self._k * u_mK, _MK, role="total"), self._spread.k * apart_mK

    @property
    def _is_modelled(self) -> bool:
        return bool(self._solved and self._solved.correlation == "modelled")

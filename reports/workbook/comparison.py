"""From a comparison's readings to its points and budgets: `engine.comparison`, as formulas (TH-005)."""

from engine.comparison.method import PURE
from engine.comparison.thermometers import ZERO_POINTS_C, zero_visits
from engine.job import ICE, UNIT
from engine.points import TPW_C
from engine.readout import Readout
from engine.result import PointResult
from reports.certificate.points import point_label
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.baths import Baths, LiveBath, ice_mK
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import Terms
from reports.workbook.formulas import Formula
from reports.workbook.immersion import write_immersion
from reports.workbook.inputs import Varying, rectangular, scatter
from reports.workbook.readings import thermometer_label
from reports.workbook.references import compare_successive
from reports.workbook.sheets import Cell, Line, scientific, span

_UNIT_LABELS = (words.R, words.W, words.SENSITIVITY)


class _Comparison:
    def __init__(self, book: Book) -> None:
        self.book, self.job, self.sheet, self.scale = book, book.job, book.corrections, book.scale
        self.baths = Baths(book, [self.job])
        self.readings = self.baths.readings
        self.points = self.baths.measure(self.job, _UNIT_LABELS)
        self.points_ohm = [
            each.line.put(self.readings.mean(each.unit_readings), words.OHM_FORMAT, role="total")
            for each in self.points
        ]
        self._unit_at_zero()
        self._unit_inputs()
        self.immersion = write_immersion(book)

    def _figure(self, label: Text, value: Formula | float, number_format: str = words.OHM_FORMAT) -> Cell:
        line = self.sheet.line()
        line.put(label, columns=4)
        return line.put(value, number_format)

    def _ohm_per_wr(self, zero: list[tuple[str, Cell]]) -> Formula:
        """dR/dWr of the unit: R(TPW) for pure platinum, and 2 % less for an IEC 60751 sensor."""
        known: list[tuple[float, Formula | float, Formula]] = [
            (each.t90_C.value, each.wr, R) for each, R in zip(self.points, self.points_ohm, strict=True)
        ]
        for point, R in zero[:1]:
            known.append(
                (0.0, self.scale.reference_ratio(f.literal(0)), R) if point == ICE else (TPW_C, 1.0, R)
            )
        known.sort(key=lambda each: (each[0], each[2].value))
        (low_C, low_wr, low_ohm), (high_C, high_wr, high_ohm) = known[0], known[-1]
        if high_C - low_C < 5 or high_ohm.value <= low_ohm.value:
            return low_ohm / low_wr
        label = say(N_("Slope of $R$ against $W_r$ from the coldest to the hottest point, in Ω"))
        slope = self._figure(label, (high_ohm - low_ohm) / (high_wr - low_wr))
        rtpw_ohm = zero[0][1] if zero else low_ohm + slope * (1 - low_wr)
        return f.choose(slope / rtpw_ohm > PURE, rtpw_ohm, slope)

    def _unit_at_zero(self) -> None:
        """A reading in ice is brought to the triple point with 0.01 K × the sensitivity (annex I)."""
        self.sheet.heading(say(N_("The thermometer under calibration at the water triple point")))
        visits = self.book.result.visits
        if visits:
            self.sheet.header(words.POINT, say(N_("Measured, in Ω")), words.RTPW)
        lines = [self.sheet.line(say("{point:point}", point=visit.point)) for visit in visits]
        self.zero = zero = [
            (visit.point, line.put(self.readings.mean(visit.readings), words.OHM_FORMAT))
            for visit, line in zip(visits, lines, strict=True)
        ]
        self.ohm_per_wr = self._figure(say("(d$R$/d$W_r$)/Ω"), self._ohm_per_wr(zero))
        self.s_tpw = self._figure(
            words.SENSITIVITY, self.ohm_per_wr * self.scale.slope_per_K(f.literal(TPW_C))
        )
        self.tpw_ohm = [
            line.put(R + self.s_tpw * TPW_C if point == ICE else R, words.OHM_FORMAT)
            for (point, R), line in zip(zero, lines, strict=True)
        ]
        self.mean_tpw_ohm = None
        if self.tpw_ohm:
            label = say(N_("Mean of the first and the last, which divides $R$, in Ω"))
            self.mean_tpw_ohm = self._figure(label, (self.tpw_ohm[0] + self.tpw_ohm[-1]) / 2)
            name, limit_mK = thermometer_label(UNIT), self.job.limits.unit_change_mK
            self.book.compare(
                "unit_stability", name, 1000 * f.spread(*self.tpw_ohm) / self.s_tpw, high=limit_mK
            )
            own = zero_visits(self.job, Readout.of(self.job), UNIT, list(ZERO_POINTS_C))
            compare_successive(self.book, self.readings, own, check="tpw_agreement", name=name, s=self.s_tpw)

    def _cycles_ohm(self) -> Varying:
        """The standard deviation of the cycles, each referred to their mean temperature (equation 6)."""
        self.sheet.heading(say(N_("Hysteresis cycles")))
        self.sheet.header(say(N_("No.")), words.T90, words.R, say(N_("Referred to the mean, in Ω")))
        cycles = []
        for number, cycle in enumerate(self.job.hysteresis_cycles, 1):
            line = self.sheet.line(number)
            cycles.append((line, line.given(cycle.t90_C), line.given(cycle.resistance_ohm)))
        mean_C = f.mean(span(t for _line, t, _R in cycles))
        mean_C = self._figure(say(N_("Mean temperature, in °C")), mean_C, words.CELSIUS_FORMAT)
        s = self._figure(words.SENSITIVITY, self.ohm_per_wr * self.scale.slope_per_K(mean_C))
        referred = span([line.put(R - s * (t - mean_C), words.OHM_FORMAT) for line, t, R in cycles])
        u = self._figure(say(N_("Standard deviation, in Ω")), f.standard_deviation(referred), scientific(3))
        return scatter("hysteresis", "estimate", "Ω", u, f.count(referred) - 1)

    def _unit_inputs(self) -> None:
        """What is known of the unit at all its points: in mK, in ohms, and in ohms at the triple point."""
        register, thermometer = self.book.register, self.job.thermometer
        budget = self.book.result.points[0].budget
        rows = {row.source: row for row in (budget.rows if budget else ())}
        from_cycles = any(each.unit == "Ω" for each in rows["hysteresis"].inputs)
        register.start(words.THERMOMETER, thermometer.serial)
        self.unit_ohm = self._cycles_ohm() if from_cycles else Varying()
        self.unit_mK = register.error("unit_other", "estimate", thermometer.other_mK, "mK")
        if not from_cycles:
            self.unit_mK += register.error("hysteresis", "estimate", thermometer.hysteresis_mK, "mK")
        self.at_tpw_ohm = Varying()
        if self.tpw_ohm:
            self.at_tpw_ohm = rectangular(
                "unit_tpw_change", "observed", "Ω", abs(self.tpw_ohm[-1] - self.tpw_ohm[0])
            )
        if "ice_bath" in rows:
            self.at_tpw_ohm += ice_mK(self.book) * self.s_tpw / 1000

    def _point(
        self, result: PointResult, terms: Terms, line: Line, t90_C: Formula, R: Formula, slope_per_K: Formula
    ) -> LivePoint:
        """Equation 13: the thermometer's own inputs, after those of the point's temperature in `terms`."""
        divisor = self.ohm_per_wr if self.mean_tpw_ohm is None else self.mean_tpw_ohm
        W = line.put(R / divisor, words.RATIO_FORMAT, role="total")
        s = line.put(self.ohm_per_wr * slope_per_K, words.OHM_FORMAT)
        instrument = self.baths.instrument
        terms.add(
            (instrument.error_ohm(R) + instrument.resolution_ohm("", "resolution")) * 1000 / s, "unit_reading"
        )
        terms.add(
            self.unit_mK + (self.unit_ohm + self.at_tpw_ohm * W) * 1000 / s + self.immersion.error_mK(t90_C)
        )
        assert result.budget is not None
        bath_rows = len(result.reference_budget.rows) if result.reference_budget else 0
        return LivePoint(
            t90_C=t90_C,
            resistance_ohm=R,
            W=W if self.tpw_ohm else None,
            sensitivity_ohm_per_K=s,
            budget=self.book.budget(
                point_label(result.point), result.budget, terms, sensitivity_ohm_per_K=s, bath_rows=bath_rows
            ),
            visits=[(ZERO_POINTS_C[point], ohm) for point, ohm in self.zero] if result.kind == "zero" else (),
        )

    def bath_point(self, result: PointResult, bath: LiveBath, R: Formula) -> LivePoint:
        return self._point(result, self.baths.terms(bath), bath.line, bath.t90_C, R, bath.slope_per_K)

    def zero_point(self, result: PointResult) -> LivePoint:
        """The mean of the first and the last visit. It is at 0 °C only if both were in ice."""
        self.sheet.heading(say(N_("The result in ice or at the water triple point")))
        self.sheet.header(words.POINT, words.T90, *_UNIT_LABELS)
        line = self.sheet.line(point_label(result.point))
        t90_C = line.put(result.t90_C)
        mean_ohm = (self.zero[0][1] + self.zero[-1][1]) / 2 if result.point == ICE else self.mean_tpw_ohm
        R = line.put(mean_ohm, words.OHM_FORMAT, role="total")
        return self._point(result, Terms(), line, t90_C, R, self.scale.slope_per_K(t90_C))


def reduce(book: Book) -> Reduced:
    """The bath points, and then the point in ice or at the triple point of water."""
    comparison, results = _Comparison(book), book.result.points
    points = list(map(comparison.bath_point, results, comparison.points, comparison.points_ohm))
    points += map(comparison.zero_point, results[len(points) :])
    tpw_ohm = comparison.tpw_ohm
    return Reduced(
        readings=comparison.readings,
        points=points,
        rtpw_ohm={results[0].current_mA: tpw_ohm[-1]} if tpw_ohm else {},
        tpw_sensitivity_ohm_per_K=comparison.s_tpw if tpw_ohm else None,
    )

"""From a comparison's readings to its points and budgets: `engine.comparison`, as formulas (TH-005)."""

from dataclasses import dataclass

from engine.comparison.method import PURE
from engine.comparison.sequence import BathSequence, bath_sequences, rejected_readings
from engine.comparison.thermometers import references_in_use, zero_visits
from engine.currents import sole_current_mA
from engine.job import ICE, UNIT
from engine.labels import used_readings
from engine.points import TPW_C
from engine.readout import Readout
from engine.result import Budget
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.wording.terms import STANDARDS
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import Terms, Totals, write_budget
from reports.workbook.formulas import Formula
from reports.workbook.inputs import Given, Varying, rectangular
from reports.workbook.readings import Instrument, Readings, thermometer_label
from reports.workbook.references import LiveReference, Sighting, bath_error_mK
from reports.workbook.sheets import Cell, Line, scientific, span

_READING_ROWS = ("reference_reading", "unit_reading")
_BATH_ROWS = ("uniformity", "stability")


@dataclass(frozen=True)
class _BathPoint:
    sequence: BathSequence
    line: Line
    sightings: list[Sighting]
    wr: Formula
    t90_C: Formula
    slope_per_K: Formula
    observed_mK: dict[str, Formula | None]
    resistance_ohm: Formula


class _Comparison:
    def __init__(self, book: Book) -> None:
        self.book, self.job, self.sheet, self.scale = book, book.job, book.corrections, book.scale
        readout = Readout.of(self.job)
        self.instrument = Instrument(readout, book.register)
        names = [*(each.id for each in self.job.references), UNIT]
        sequences = bath_sequences(self.job, readout)
        groups = {index: names.index(reading.thermometer) for index, reading in used_readings(self.job)}
        for index in rejected_readings(self.job, sequences):
            del groups[index]
        labels = [say("$R$/Ω: {name}", name=thermometer_label(name)) for name in names]
        self.readings = Readings(book.readings, self.job, self.instrument.Rs, groups, labels)
        self.sheet.title(say(N_("From the readings to $W$")))
        self.sheet.heading(say(N_("The references at the water triple point")))
        labels = [say(N_("First, in Ω")), say(N_("Last, in Ω")), words.RTPW, say(N_("Change, in mK"))]
        self.sheet.header(words.THERMOMETER, *labels)
        self.references = [
            LiveReference(
                book, used, self.readings, zero_visits(self.job, readout, used.reference.id, ["TPW"])
            )
            for used in references_in_use(self.job, readout)
        ]
        self.points = self._bath_points(sequences)
        self._unit_at_zero()
        self._unit_inputs()
        self._baths: dict[int, dict[str, Varying]] = {}

    def _bath_points(self, sequences: list[BathSequence]) -> list[_BathPoint]:
        names = [point.label for point in self.book.certificate.points]
        self.sheet.heading(say(N_("The references at each point")))
        labels = [words.R, words.W, words.WR, say("(d$R$/d$W_r$)/Ω"), say(N_("Spread of $W_r$"))]
        self.sheet.header(words.POINT, words.THERMOMETER, *labels)
        sightings = [
            [reference.sighting(sequence, name) for reference in self.references]
            for sequence, name in zip(sequences, names, strict=True)
        ]
        self.sheet.heading(say(N_("The bath's temperature, and the thermometer under calibration")))
        labels = [say(N_("Mean $W_r$")), say(N_("First estimate, in °C")), words.T90, words.WR_SLOPE]
        labels += [say(N_("Stability seen, in mK")), say(N_("Uniformity seen, in mK"))]
        self.sheet.header(words.POINT, *labels, words.R, words.W, words.SENSITIVITY)
        return list(map(self._bath_point, sequences, names, sightings))

    def _bath_point(self, sequence: BathSequence, name: Text, sightings: list[Sighting]) -> _BathPoint:
        """The mean of the references' Wr gives t90 (equation 7). P1 is held against itself and P2."""
        line, first = self.sheet.line(name), sightings[0]
        wr = line.put(f.mean(*(each.wr for each in sightings)), words.RATIO_FORMAT)
        start_C = line.put(self.scale.approximate_C(wr), words.CELSIUS_FORMAT)
        t90_C = line.put(self.scale.refined_C(wr, start_C), words.CELSIUS_FORMAT, role="total")
        slope = line.put(self.scale.slope_per_K(t90_C), words.SLOPE_FORMAT)
        apart = abs(first.wr - sightings[1].wr) if len(sightings) > 1 else None
        observed_mK: dict[str, Formula | None] = {}
        for row, difference in (("stability", first.wr_spread), ("uniformity", apart)):
            cell = line.put(
                None if difference is None else 1000 * difference / slope, words.MILLIKELVIN_FORMAT
            )
            observed_mK[row] = None if difference is None else cell
        own = [index for index in sequence.readings if self.job.readings[index].thermometer == UNIT]
        R = line.put(self.readings.mean_ohm(own), words.OHM_FORMAT, role="total")
        return _BathPoint(sequence, line, sightings, wr, t90_C, slope, observed_mK, R)

    def _figure(self, label: Text, value: Formula | float, number_format: str = words.OHM_FORMAT) -> Cell:
        line = self.sheet.line()
        line.put(label, columns=4)
        return line.put(value, number_format)

    def _ohm_per_wr(self, zero: list[tuple[str, Cell]]) -> Formula:
        """dR/dWr of the unit: R(TPW) for pure platinum, and 2 % less for an IEC 60751 sensor."""
        known: list[tuple[float, Formula | float, Formula]] = [
            (each.t90_C.value, each.wr, each.resistance_ohm) for each in self.points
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
        zero = [
            (visit.point, line.put(self.readings.mean_ohm(visit.readings), words.OHM_FORMAT))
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
        return Given("hysteresis", "estimate", "Ω", 0.0, u, dof=f.count(referred) - 1).varying

    def _unit_inputs(self) -> None:
        """What is known of the unit at all its points: in mK, in ohms, and in ohms at the triple point."""
        register, thermometer = self.book.register, self.job.thermometer
        rows = {row.source: row for row in _budget(self.book.result.points[0].budget).rows}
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
        if "ice_bath" in rows and (ice := self.job.ice_bath):
            register.start(say(STANDARDS["ice_bath"]), ice.id)
            self.at_tpw_ohm += (
                register.error("ice_bath", "temperature", ice.temperature_mK, "mK") * self.s_tpw / 1000
            )

    def _bath(self, sequence: BathSequence) -> dict[str, Varying]:
        bath, register = sequence.bath, self.book.register
        if id(bath) not in self._baths:
            register.start(say(STANDARDS["bath"]), bath.id)
            self._baths[id(bath)] = {
                row: register.error(row, "estimate", getattr(bath, f"{row}_mK"), "mK") for row in _BATH_ROWS
            }
        return self._baths[id(bath)]

    def _terms(self, point: _BathPoint, W: Formula, s: Formula, budget: Budget) -> Terms:
        """Equations 9 and 13. One set of inputs serves both references' readings, so they are correlated."""
        terms, count = Terms.in_order((row.source, row.of) for row in budget.rows), len(self.references)
        resolution = self.instrument.resolution_ohm("", "resolution")
        reading = sum(
            (
                (self.instrument.error_ohm(each.resistance_ohm) + resolution) / each.ohm_per_wr
                for each in point.sightings
            ),
            Varying(),
        )
        terms.add(reading * (1000 / count) / point.slope_per_K, "reference_reading")
        terms.add((self.instrument.error_ohm(point.resistance_ohm) + resolution) * 1000 / s, "unit_reading")
        for reference in self.references:
            terms.add(reference.error_mK / count)
        for row, stated in self._bath(point.sequence).items():
            terms.add(bath_error_mK(self.book, row, stated, point.observed_mK[row]))
        terms.add(self.unit_mK + (self.unit_ohm + self.at_tpw_ohm * W) * 1000 / s)
        return terms

    def point(self, number: int) -> LivePoint:
        point, result = self.points[number], self.book.result.points[number]
        divisor = self.ohm_per_wr if self.mean_tpw_ohm is None else self.mean_tpw_ohm
        W = point.line.put(point.resistance_ohm / divisor, words.RATIO_FORMAT, role="total")
        s = point.line.put(self.ohm_per_wr * point.slope_per_K, words.OHM_FORMAT)
        totals: Totals = write_budget(
            self.book.budget_sheet(self.book.certificate.points[number].label),
            self._terms(point, W, s, _budget(result.budget)),
            s,
            correlated=_READING_ROWS,
            bath_rows=len(_budget(result.reference_budget).rows),
        )
        return LivePoint(point.t90_C, point.resistance_ohm, W if self.tpw_ohm else None, totals)


def _budget(budget: Budget | None) -> Budget:
    assert budget is not None, "every point of a comparison has both budgets"
    return budget


def reduce(book: Book) -> Reduced:
    comparison = _Comparison(book)
    points = [comparison.point(number) for number in range(len(comparison.points))]
    tpw_ohm = comparison.tpw_ohm
    return Reduced(points, {sole_current_mA(book.job): tpw_ohm[-1]} if tpw_ohm else {})

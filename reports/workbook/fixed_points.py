"""From the readings at fixed points to W and the budgets: `engine.fixed_points`, as formulas."""

from dataclasses import dataclass, replace

from engine.fixed_points.corrections import cell_at, corrections_mK
from engine.fixed_points.visits import RawVisit, dividing_tpw, raw_visits, reported_currents_mA, zero_current
from engine.model import STATED
from engine.points import FixedPoint
from engine.quantity import Quantity
from engine.readout import Readout
from engine.result import Budget, PointResult
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import STANDARDS
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import Terms, Totals
from reports.workbook.formulas import Formula
from reports.workbook.inputs import Given, Varying, rectangular, scatter, source_label, varying
from reports.workbook.pairs import bath_points
from reports.workbook.readings import Instrument, Readings
from reports.workbook.sheets import scientific, span
from reports.workbook.type_a import TypeA

_VISIT = say(N_("Visit"))
_HEATING = "self_heating"


@dataclass(frozen=True)
class _LiveCell:
    t90_C: Formula
    wr: Formula
    slope_per_K: Formula
    correction_mK: Varying
    stated_mK: list[Varying]


def _label(point: str) -> Text:
    return say("{point:point}", point=point)


class _Calibration:
    def __init__(self, book: Book) -> None:
        self.book, self.job, self.sheet = book, book.job, book.corrections
        readout = Readout.of(self.job)
        self.visits = raw_visits(self.job, readout)
        self.currents_mA = reported_currents_mA(self.visits)
        self.tpw_of = [dividing_tpw(self.visits, index) for index in range(len(self.visits))]
        self.at_tpw = sorted(set(self.tpw_of))
        self.instrument = Instrument(readout, book.register)
        relative = readout.current_relative
        self.current_error = relative and book.register.given(_HEATING, "current_low", relative, "mA/mA")
        self.readings = self._readings()
        self.type_a = TypeA(book, self.readings)
        self.correcting = book.result.corrections_applied
        self.sheet.title(say(N_("From the readings to the results")))
        self.indicated_ohm = self._means()
        self.cells = self._cells()
        self.s: list[Formula] = []
        self.heating_mK: dict[int, Formula] = {}
        self.ohm: list[dict[float, Formula]] = []
        self.W: list[dict[float, Formula]] = []
        self._correct()
        self.spread_ohm = self._spread()
        self._compare()
        self._tpw_budgets: dict[tuple[int, bool], Totals] = {}

    def _at(self, visit: RawVisit, current_mA: float) -> list[int]:
        """The visit's readings at this current, however each spelt it."""

        def nominal_mA(index: int) -> float:
            stated = self.job.readings[index].current_mA
            read_mA = (self.job.conditions.current_mA or 0.0) if stated is None else stated
            return min(visit.values_ohm, key=lambda each: abs(each - read_mA))

        return [index for index in visit.readings if nominal_mA(index) == current_mA]

    def _readings(self) -> Readings:
        currents = sorted({current for visit in self.visits for current in visit.values_ohm})
        groups = {
            index: currents.index(current)
            for visit in self.visits
            for current in visit.values_ohm
            for index in self._at(visit, current)
        }
        labels = [say(N_("$R$/Ω at {current} mA"), current=current) for current in currents]
        return Readings(
            self.book.readings,
            self.job,
            self.book.result,
            groups,
            labels,
            Rs=self.instrument.Rs,
            leads=self.book.leads_ohm.value,
        )

    def _mean(self, number: int, current_mA: float, name: str) -> tuple[Varying, Varying]:
        """The mean resistance with its scatter (JCGM 100, 4.2) and resolution, and the current."""
        visit = self.visits[number]
        line, indices = self.sheet.line(number + 1, _label(visit.point.name)), self._at(visit, current_mA)
        current = line.given(current_mA) if current_mA and visit.second_mA else line.put(current_mA)
        n = line.put(self.type_a.count(indices, filtered=visit.filtered), "General")
        mean = line.put(self.readings.mean(indices), words.OHM_FORMAT)
        u, dof = self.type_a.of_mean(indices, n)
        ohm = scatter(_HEATING, f"mean_{name}", "Ω", line.put(u, scientific(3)), dof, mean)
        driven = Given(source=_HEATING, name=f"current_{name}", unit="mA", estimate=current, quoted=0.0)
        if error := self.current_error:
            driven = replace(
                error, name=driven.name, unit="mA", estimate=current, quoted=error.quoted * current
            )
        return ohm + self.instrument.resolution_ohm(_HEATING, f"resolution_{name}"), driven.varying

    def _means(self) -> list[dict[float, Varying]]:
        """Each visit's resistance by current, before the corrections."""
        self.sheet.heading(say(N_("Mean of each visit at each current")))
        labels = (say("$n$"), say(N_("Mean, in Ω")), say(N_("Standard deviation of the mean, in Ω")))
        self.sheet.header(_VISIT, words.POINT, words.CURRENT, *labels)
        found = []
        for number, visit in enumerate(self.visits):
            names = {0.0: "zero", visit.working_mA: "low"}
            means = {each: self._mean(number, each, names.get(each, "high")) for each in visit.values_ohm}
            found.append({current: ohm for current, (ohm, _current) in means.items()})
            if visit.working_mA and visit.second_mA:
                found[-1][0.0] = zero_current(*means[visit.working_mA], *means[visit.second_mA])
        return found

    def _cell(self, point: FixedPoint) -> _LiveCell:
        cell, register = cell_at(self.job, point.name), self.book.register
        owner = say("{cell} ({point:point})", cell=say(STANDARDS["cell"]), point=point.name)
        register.start(owner, cell.id, cell.stated_mK)
        applied = {source: varying(each) for source, each in corrections_mK(register, cell, point).items()}
        stated = [register.error(source, STATED, Quantity(u=u), "mK") for source, u in cell.stated_mK.items()]
        line = self.sheet.line(None, _label(point.name))
        t90_C = line.put(point.t90_C)
        wr = line.put(self.book.scale.reference_ratio(t90_C), words.RATIO_FORMAT)
        slope = line.put(self.book.scale.slope_per_K(t90_C), words.SLOPE_FORMAT)
        shown = [line.put(applied[source].value, words.MILLIKELVIN_FORMAT) for source in self.correcting]
        # The others correct nothing, until somebody types an estimate for them.
        rest = (each.value for source, each in applied.items() if source not in self.correcting)
        total = line.put(
            sum(rest, f.total(span(shown)) if shown else 0.0), words.MILLIKELVIN_FORMAT, role="total"
        )
        correction = replace(sum(applied.values(), Varying()), value=total)
        return _LiveCell(t90_C=t90_C, wr=wr, slope_per_K=slope, correction_mK=correction, stated_mK=stated)

    def _cells(self) -> dict[str, _LiveCell]:
        self.sheet.heading(say(N_("Corrections of each cell to the defined temperature, Δ$T$ in mK")))
        scale_labels = (words.T90, words.WR, words.WR_SLOPE)
        self.sheet.header(
            "", words.POINT, *scale_labels, *map(source_label, self.correcting), say("ΣΔ$T$/mK")
        )
        points = {visit.point.name: visit.point for visit in self.visits}
        return {name: self._cell(point) for name, point in points.items()}

    def _correct(self) -> None:
        """R = R(measured) + s ΣΔT, and W = R/R(TPW) (INM article, equations 5 to 7)."""
        self.sheet.heading(say(N_("Corrected resistance and $W$")))
        note = N_(
            "Zero current is extrapolated from the two currents. The sensitivity $s$ is the slope of the "
            "reference function times the resistance at the water triple point, whose next visit divides."
        )
        self.sheet.note(say(note))
        labels = [say(N_("Measured, in Ω")), words.SENSITIVITY, say("ΣΔ$T$/mK"), say(N_("Corrected, in Ω"))]
        labels += [say(N_("Self-heating, in mK")), say(N_("Divided by visit")), words.RTPW, words.W]
        self.sheet.header(_VISIT, words.POINT, words.CURRENT, *labels)
        lines = [
            {each: self.sheet.line(number + 1, _label(visit.point.name), each) for each in self.currents_mA}
            for number, visit in enumerate(self.visits)
        ]
        measured = [
            {each: line.put(indicated[each].value, words.OHM_FORMAT) for each, line in own.items()}
            for own, indicated in zip(lines, self.indicated_ohm, strict=True)
        ]
        first = self.currents_mA[0]
        for number, own in enumerate(lines):
            cell = self.cells[self.visits[number].point.name]
            self.ohm.append({})
            for current, line in own.items():
                s = line.put(measured[self.tpw_of[number]][first] * cell.slope_per_K, words.OHM_FORMAT)
                delta_mK = line.put(cell.correction_mK.value, words.MILLIKELVIN_FORMAT)
                R = measured[number][current]
                self.ohm[number][current] = line.put(R + s * delta_mK / 1000, words.OHM_FORMAT)
                heating = None if current == first else 1000 * (R - measured[number][first]) / s
                heating_mK = line.put(heating, words.MILLIKELVIN_FORMAT)
                if heating is not None:
                    self.heating_mK[number] = heating_mK
            self.s.append(s)
            self.indicated_ohm[number][first] = replace(
                self.indicated_ohm[number][first], value=measured[number][first]
            )
        for number, own in enumerate(lines):
            self.W.append({})
            for current, line in own.items():
                line.put(self.tpw_of[number] + 1)
                rtpw = line.put(self.ohm[self.tpw_of[number]][current], words.OHM_FORMAT)
                self.W[number][current] = line.put(self.ohm[number][current] / rtpw, words.RATIO_FORMAT)

    def _spread(self) -> Formula:
        values = [self.ohm[number][self.currents_mA[0]] for number in self.at_tpw]
        self.sheet.line()
        line = self.sheet.line()
        line.put(say(N_("Largest minus smallest resistance at the water triple point, in Ω")), columns=6)
        return line.put(f.spread(*values), words.OHM_FORMAT)

    def _compare(self) -> None:
        """Give the checks their live figures."""
        book, limits = self.book, self.job.limits
        change_mK = 1000 * self.spread_ohm / self.s[self.at_tpw[-1]]
        book.compare("tpw_stability", _label("TPW"), change_mK, high=limits.tpw_change_mK)
        for values in book.check_values("self_heating"):
            heating_mK = [*self.heating_mK.values()]
            # A visit may have two currents although the result has one.
            if len(heating_mK) == sum(each.self_heating_mK is not None for each in book.result.visits):
                book.compare("self_heating", say(N_("Smallest")), f.smallest(*heating_mK), low=1e-9)
                book.compare(
                    "self_heating", say(N_("Largest")), f.largest(*heating_mK), high=values["limit_mK"]
                )
        for values in book.check_values("scatter"):
            for number, visit in enumerate(self.visits):
                read = (self._at(visit, current) for current in visit.values_ohm)
                if spreads := [f.spread(*self.readings.ranges(each)) for each in read if len(each) > 1]:
                    size_mK = 1000 * f.largest(*spreads) / self.s[number]
                    book.compare("scatter", self._visit_name(number), size_mK, high=values["limit_mK"])

    def _visit_name(self, number: int) -> Text:
        return joined(
            " ", [_label(self.visits[number].point.name), say(N_("visit {number}"), number=number + 1)]
        )

    def _terms(self, number: int, tpw: Totals | None = None) -> Terms:
        """Every input that can count at this visit. `tpw` is the budget of the R(TPW) that divides it."""
        cell, first = self.cells[self.visits[number].point.name], self.currents_mA[0]
        indicated = self.indicated_ohm[number][first]
        ohm = indicated + self.instrument.error_ohm(f.literal(indicated.value))
        ohm += rectangular("thermometer_repeatability", "observed", "Ω", self.spread_ohm)
        if tpw:
            at = self.tpw_of[number]
            u_ohm = tpw.u_mK * self.s[at] / 1000
            ohm -= (
                scatter("tpw_propagation", "tpw_resistance", "Ω", u_ohm, tpw.dof, self.ohm[at][first])
                * cell.wr
            )
        terms = Terms()
        terms.add(sum(cell.stated_mK, ohm * 1000 / self.s[number] + cell.correction_mK))
        return terms

    def _tpw_budget(self, number: int, budget: Budget, *, cancelled: bool) -> Totals:
        """The certificate's is the last visit's. Each other one that divides a point has its own sheet."""
        if (number, cancelled) not in self._tpw_budgets:
            subject = self._visit_name(number) if cancelled or number != self.at_tpw[-1] else _label("TPW")
            self._tpw_budgets[number, cancelled] = self.book.budget(
                subject, budget, self._terms(number), sensitivity_ohm_per_K=self.s[number]
            )
        return self._tpw_budgets[number, cancelled]

    def _repeats_mK(self, numbers: list[int]) -> Varying:
        """The standard deviation of the mean of the visits' W."""
        if len(numbers) < 2:
            return Varying()
        name = self.visits[numbers[0]].point.name
        W, slope = [self.W[number][self.currents_mA[0]] for number in numbers], self.cells[name].slope_per_K
        for values in self.book.check_values("repeat"):
            if values["point"] == name:
                self.book.compare(
                    "repeat", _label(name), 1000 * f.spread(*W) / slope, high=values["limit_mK"]
                )
        u_mK = 1000 * f.standard_deviation(*W) / f.sqrt(len(W)) / slope
        return scatter("repeats", "observed", "mK", u_mK, len(W) - 1.0)

    def _budgets(self, point: PointResult, numbers: list[int]) -> tuple[Totals, Totals | None]:
        """The point's, and that of its resistance if the resistor's value cancels from the first."""
        assert point.budget is not None
        number, tpw = numbers[-1], self.tpw_of[numbers[-1]]
        if point.tpw_budget is None:
            return self._tpw_budget(number, point.budget, cancelled=False), None
        repeats_mK = self._repeats_mK(numbers)

        def written(subject: Text, budget: Budget, of_tpw: Budget, *, cancelled: bool) -> Totals:
            rows = (row for row in budget.rows if row.source == "tpw_propagation" and not row.stated)
            terms = self._terms(
                number, self._tpw_budget(tpw, of_tpw, cancelled=cancelled) if any(rows) else None
            )
            terms.add(repeats_mK)
            return self.book.budget(subject, budget, terms, sensitivity_ohm_per_K=self.s[number])

        label = _label(point.point)
        totals = written(label, point.budget, point.tpw_budget, cancelled=self.job.options.resistor_cancels)
        if point.resistance_budget is None:
            return totals, None
        whole = next(each.budget for each in self.book.result.points if each.point == "TPW" and each.budget)
        resistor = {row.source: row for row in whole.rows if row.source == "resistor"}
        of_tpw = replace(
            point.tpw_budget, rows=tuple(resistor.get(row.source, row) for row in point.tpw_budget.rows)
        )
        return totals, written(
            say("$R$({point})", point=label), point.resistance_budget, of_tpw, cancelled=False
        )

    def points(self, name: str) -> list[LivePoint]:
        """Repeat visits are averaged in W. The budget is the last visit's, as is R(TPW)."""
        numbers = [number for number, visit in enumerate(self.visits) if visit.point.name == name]
        numbers = numbers[-1:] if name == "TPW" else numbers
        budget, of_resistance = self._budgets(
            next(p for p in self.book.result.points if p.point == name), numbers
        )

        def averaged(by_visit: list[dict[float, Formula]], current_mA: float) -> Formula:
            values = [by_visit[number][current_mA] for number in numbers]
            return f.mean(*values) if len(values) > 1 else values[0]

        return [
            LivePoint(
                t90_C=self.cells[name].t90_C,
                resistance_ohm=averaged(self.ohm, each),
                W=averaged(self.W, each),
                sensitivity_ohm_per_K=self.s[numbers[-1]],
                budget=budget,
                resistance_budget=of_resistance,
            )
            for each in self.currents_mA
        ]

    def bath_terms(self, point: PointResult) -> Terms:
        """Where its W also serves at 0 mA, the nearest fixed point's self-heating is a row."""
        terms = Terms()
        nearest = min(range(len(self.visits)), key=lambda at: abs(self.visits[at].point.t90_C - point.t90_C))
        if nearest in self.heating_mK:
            terms.add(rectangular(_HEATING, "nearest_point", "mK", abs(self.heating_mK[nearest])))
        return terms


def reduce(book: Book) -> Reduced:
    """The visits, their corrections and the budgets. A fit takes each W on the last R(TPW)."""
    calibration = _Calibration(book)
    last = calibration.at_tpw[-1]
    rtpw_ohm: dict[float | None, Formula] = dict(calibration.ohm[last].items())
    points = [point for name in calibration.cells for point in calibration.points(name)]
    points += bath_points(book, rtpw_ohm[calibration.currents_mA[-1]], calibration.bath_terms)
    return Reduced(
        readings=calibration.readings,
        points=[
            replace(each, fitted_ohm={at: each.W * R for at, R in rtpw_ohm.items() if each.W is not None})
            for each in points
        ],
        rtpw_ohm=rtpw_ohm,
        tpw_sensitivity_ohm_per_K=calibration.s[last],
        tpw_correction_mK=calibration.cells["TPW"].correction_mK.value,
    )

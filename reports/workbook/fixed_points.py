"""From the readings at fixed points to W and the budgets: `engine.fixed_points`, as formulas."""

from dataclasses import dataclass, replace

from engine.equipment import FIXED_POINT_SOURCES, Cell
from engine.fixed_points.corrections import CORRECTIONS, corrections_mK
from engine.fixed_points.visits import RawVisit, dividing_tpw, raw_visits, reported_currents_mA, zero_current
from engine.model import STATED
from engine.points import FixedPoint
from engine.quantity import Quantity
from engine.readout import RESISTOR_VALUE, Readout
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import INPUTS, STANDARDS, STUDIES
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, LivePoint, Reduced
from reports.workbook.budgets import Terms, Totals, write_budget
from reports.workbook.formulas import Formula
from reports.workbook.inputs import Given, Varying, rectangular, source_label, varying
from reports.workbook.pairs import bath_points
from reports.workbook.readings import Instrument, Readings
from reports.workbook.sheets import Sheet, scientific, span

_VISIT = say(N_("Visit"))
# The other rows of a cell have an uncertainty and no correction.
_CORRECTING = ("hydrostatic", "gas_pressure", "impurities", "isotopes", "cell_certificate")
_HEATING = "self_heating"


@dataclass(frozen=True)
class _LiveCell:
    cell: Cell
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
        self.sheet.title(say(N_("From the readings to $W$")))
        self.indicated_ohm = self._means()
        self.cells = self._cells()
        self.s: list[Formula] = []
        self.ohm: list[dict[float, Formula]] = []
        self.W: list[dict[float, Formula]] = []
        self._correct()
        self.spread_ohm = self._spread()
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
        return Readings(self.book.readings, self.job, self.instrument.Rs, groups, labels)

    def _mean(self, number: int, current_mA: float, name: str) -> tuple[Varying, Varying]:
        """The mean resistance with its scatter (JCGM 100, 4.2) and resolution, and the current."""
        visit = self.visits[number]
        line, indices = self.sheet.line(number + 1, _label(visit.point.name)), self._at(visit, current_mA)
        current = line.given(current_mA) if current_mA and visit.higher_mA else line.put(current_mA)
        ranges = self.readings.ranges(indices)
        n = line.put(f.count(*ranges), "0")
        mean = line.put(f.mean(*ranges), words.OHM_FORMAT)
        u = line.put(f.standard_deviation(*ranges) / f.sqrt(n) if len(indices) > 1 else 0.0, scientific(3))
        scatter = Given(_HEATING, f"mean_{name}", "Ω", mean, u)
        scatter = replace(scatter, dof=n - 1) if len(indices) > 1 else scatter
        driven = Given(_HEATING, f"current_{name}", "mA", current, 0.0)
        if error := self.current_error:
            driven = replace(
                error, name=driven.name, unit="mA", estimate=current, quoted=error.quoted * current
            )
        return scatter.varying + self.instrument.resolution_ohm(
            _HEATING, f"resolution_{name}"
        ), driven.varying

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
            if visit.working_mA and visit.higher_mA:
                found[-1][0.0] = zero_current(*means[visit.working_mA], *means[visit.higher_mA])
        return found

    def _cell(self, point: FixedPoint) -> _LiveCell:
        cell, register = self.job.cells.get(point.name, Cell()), self.book.register
        for local in self.job.local_points:
            if local.name == point.name:
                cell = cell.model_copy(update={"temperature_K": local.temperature_K})
        owner = say("{cell} ({point:point})", cell=say(STANDARDS["cell"]), point=point.name)
        register.start(owner, cell.id, cell.stated_mK)
        applied = {source: varying(each) for source, each in corrections_mK(register, cell, point).items()}
        stated = [register.error(source, STATED, Quantity(u=u), "mK") for source, u in cell.stated_mK.items()]
        line = self.sheet.line(None, _label(point.name))
        t90_C = line.put(point.t90_C)
        wr = line.put(self.book.scale.reference_ratio(t90_C), words.RATIO_FORMAT)
        slope = line.put(self.book.scale.slope_per_K(t90_C), words.SLOPE_FORMAT)
        shown = [line.put(applied[source].value, words.MILLIKELVIN_FORMAT) for source in _CORRECTING]
        rest = sum(applied[source].value for source in CORRECTIONS if source not in _CORRECTING)
        total = line.put(f.total(span(shown)) + rest, words.MILLIKELVIN_FORMAT, role="total")
        correction = replace(sum(applied.values(), Varying()), value=total)
        return _LiveCell(cell, t90_C, wr, slope, correction, stated)

    def _cells(self) -> dict[str, _LiveCell]:
        self.sheet.heading(say(N_("Corrections of each cell to the defined temperature, Δ$T$ in mK")))
        scale_labels = (words.T90, words.WR, words.WR_SLOPE)
        self.sheet.header("", words.POINT, *scale_labels, *map(source_label, _CORRECTING), say("ΣΔ$T$/mK"))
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
                line.put(heating, words.MILLIKELVIN_FORMAT)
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
        return line.put(f.largest(*values) - f.smallest(*values), words.OHM_FORMAT)

    def _terms(self, number: int, cancelled: bool) -> Terms:
        cell, first = self.cells[self.visits[number].point.name], self.currents_mA[0]
        indicated = self.indicated_ohm[number][first]
        ohm = indicated + self.instrument.error_ohm(f.literal(indicated.value))
        ohm += rectangular("thermometer_repeatability", "observed", "Ω", self.spread_ohm)
        tpw = self.tpw_of[number]
        if tpw != number and "tpw_propagation" not in cell.cell.stated_mK:
            totals = self.tpw_budget(tpw, cancelled)
            u_ohm = totals.u_mK * self.s[tpw] / 1000
            rtpw = Given(
                "tpw_propagation", "tpw_resistance", "Ω", self.ohm[tpw][first], u_ohm, dof=totals.dof
            )
            ohm -= rtpw.varying * cell.wr
        modelled = ohm * 1000 / self.s[number] + cell.correction_mK
        counted = {
            given: slope
            for given, slope in modelled.slopes.items()
            if given.source not in cell.cell.stated_mK and not (cancelled and given.name in RESISTOR_VALUE)
        }
        sources = FIXED_POINT_SOURCES[:-1] if tpw == number else FIXED_POINT_SOURCES
        terms = Terms.in_order((source, "") for source in sources)
        terms.add(sum(cell.stated_mK, Varying(0.0, counted)))
        return terms

    def budget(self, sheet: Sheet, number: int, cancelled: bool) -> Totals:
        cell = self.cells[self.visits[number].point.name].cell
        notes: dict[str, Text] = {
            source: say(STUDIES[origin.study], date=origin.date) for source, origin in cell.origins.items()
        }
        notes |= dict.fromkeys(cell.stated_mK, say(INPUTS[STATED]))
        return write_budget(sheet, self._terms(number, cancelled), self.s[number], notes=notes)

    def tpw_budget(self, number: int, cancelled: bool) -> Totals:
        """The certificate's is the last visit's. Each other one that divides a point has its own sheet."""
        if (number, cancelled) not in self._tpw_budgets:
            subject = _label("TPW")
            if cancelled or number != self.at_tpw[-1]:
                subject = joined(" ", [subject, say(N_("visit {number}"), number=number + 1)])
            self._tpw_budgets[number, cancelled] = self.budget(
                self.book.budget_sheet(subject), number, cancelled
            )
        return self._tpw_budgets[number, cancelled]

    def points(self, name: str) -> list[LivePoint]:
        """Repeat visits are averaged in W. The budget is the last visit's, as is R(TPW)."""
        numbers = [number for number, visit in enumerate(self.visits) if visit.point.name == name]
        if name == "TPW":
            numbers, totals = numbers[-1:], self.tpw_budget(numbers[-1], cancelled=False)
        else:
            sheet = self.book.budget_sheet(_label(name))
            totals = self.budget(sheet, numbers[-1], self.job.options.resistor_cancels)

        def averaged(by_visit: list[dict[float, Formula]], current_mA: float) -> Formula:
            values = [by_visit[number][current_mA] for number in numbers]
            return f.mean(*values) if len(values) > 1 else values[0]

        return [
            LivePoint(self.cells[name].t90_C, averaged(self.ohm, each), averaged(self.W, each), totals)
            for each in self.currents_mA
        ]


def reduce(book: Book) -> Reduced:
    calibration = _Calibration(book)
    points = [point for name in calibration.cells for point in calibration.points(name)]
    rtpw_ohm = calibration.ohm[calibration.at_tpw[-1]]
    points += bath_points(book, rtpw_ohm[calibration.currents_mA[-1]])
    return Reduced(points, dict(rtpw_ohm.items()))

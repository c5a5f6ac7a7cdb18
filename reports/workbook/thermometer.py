"""What was found of the thermometer besides its curve: its stages, its self-heating and its drift."""

from collections.abc import Sequence

from engine.comparison.self_heating import two_currents
from engine.curves import Curve, Its90Curve
from engine.drift import old_curves
from engine.findings import Drift
from engine.history import PreviousCertificate
from engine.points import TPW_C
from engine.stages import below_tpw_K
from reports.certificate.points import point_label
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book, Reduced
from reports.workbook.formulas import Formula
from reports.workbook.live_fit import LiveFit
from reports.workbook.scale import Deviation, ExplicitCurve
from reports.workbook.sheets import Cell, Line, Sheet, places

_CHANGE = say(N_("Change, in mK"))
_PREVIOUS = say(N_("Previous certificate"))
_MK = words.MILLIKELVIN_FORMAT


class _Findings:
    def __init__(self, book: Book, sheet: Sheet, reduced: Reduced, fits: Sequence[LiveFit]) -> None:
        self.book, self.sheet, self.reduced, self.fits = book, sheet, reduced, fits
        self.stages_ohm: list[Cell] = []

    def _tpw_sensitivity(self, resistance_ohm: Formula) -> Formula:
        known = self.reduced.tpw_sensitivity_ohm_per_K
        return resistance_ohm * self.book.scale.slope_per_K(f.literal(TPW_C)) if known is None else known

    def stages(self) -> None:
        """At the triple point or in ice, each is brought to 0.01 °C as the calibration's readings are."""
        book, judged = self.book, None
        self.sheet.heading(say(N_("As found, after annealing, and as left")))
        self.sheet.header(
            words.STAGE, words.POINT, say(N_("Measured, in Ω")), say(N_("Corrected, in Ω")), _CHANGE
        )
        before: Formula | None = None
        for stage, printed in zip(book.result.stages, book.certificate.stages, strict=True):
            name, first = words.STAGES[stage.stage], book.job.readings[stage.readings[0]]
            line = self.sheet.line(name, point_label(stage.point))
            read = line.put(self.reduced.readings.mean(stage.readings), words.OHM_FORMAT)
            below_K, cell_mK = (
                below_tpw_K(first),
                self.reduced.tpw_correction_mK if first.point == "TPW" else 0.0,
            )
            shift_K = cell_mK / 1000 + (below_K or 0.0)
            R = line.put(read + self._tpw_sensitivity(read) * shift_K, words.OHM_FORMAT, role="total")
            self.stages_ohm.append(R)
            book.agreement.hold(name, words.R, R, printed.resistance_ohm)
            if before is not None and stage.change_mK is not None:
                change_mK = line.put(1000 * (R - before) / self._tpw_sensitivity(R), _MK)
                book.agreement.hold(name, _CHANGE, change_mK, printed.change_mK, 1e-6)
                judged = (name, change_mK, stage.limit_mK) if stage.limit_mK else judged
            before = before if below_K is None else R
        if judged:
            book.compare("anneal_settled", judged[0], abs(judged[1]), high=judged[2])

    def self_heating(self) -> None:
        """(R2 − R1) i1²/(i2² − i1²), over the sensitivity."""
        book, heating, per_mW = self.book, say(N_("Self-heating, in mK")), say("mK/mW")
        self.sheet.heading(say(N_("Self-heating")))
        labels = map(say, ("$I_1$/mA", "$I_2$/mA", "$R_1$/Ω", "$R_2$/Ω"))
        self.sheet.header(words.POINT, *labels, words.SENSITIVITY, heating, per_mW)
        found = zip(
            two_currents(book.job), book.result.self_heating, book.certificate.self_heating, strict=True
        )
        for stay, result, printed in found:
            label = point_label(result.point)
            line = self.sheet.line(label)
            i1, i2 = line.given(stay.working_mA), line.given(stay.second_mA)
            R1, R2 = (
                line.put(self.reduced.readings.mean(each), words.OHM_FORMAT)
                for each in (stay.working, stay.second)
            )
            s = line.put(self._sensitivity_at(result.t90_C), words.OHM_FORMAT)
            size_mK = line.put(1000 * (R2 - R1) * i1**2 / (i2**2 - i1**2) / s, _MK, role="total")
            book.agreement.hold(label, heating, size_mK, printed.heating_mK, 1e-6)
            book.agreement.hold(
                label, per_mW, line.put(1000 * size_mK / (i1**2 * R1), places(2)), printed.mK_per_mW, 1e-5
            )

    def _sensitivity_at(self, t90_C: float) -> Formula:
        point = self.reduced.points[0]
        assert point.sensitivity_ohm_per_K is not None
        slope = self.book.scale.slope_per_K
        return point.sensitivity_ohm_per_K * slope(f.literal(t90_C)) / slope(point.t90_C)

    def _figure(self, label: Text, value: Formula) -> Cell:
        line = self.sheet.line()
        line.put(label, columns=4)
        return line.put(value, _MK, role="total")

    def drift(self, previous: PreviousCertificate, drift: Drift) -> None:
        """The change of R(TPW), and what the old coefficients read at today's resistances."""
        book, register = self.book, self.book.register
        now = [each for each in self.fits if each.result.current_mA == drift.current_mA]
        now.sort(key=lambda each: each.result.curve.high_C - each.result.curve.low_C)
        span_C = min(each.result.curve.low_C for each in now), max(each.result.curve.high_C for each in now)
        self.sheet.heading(_PREVIOUS)
        register.start(_PREVIOUS, previous.number)
        then_ohm = register.figure(words.RTPW, previous.rtpw_ohm, "Ω") if previous.rtpw_ohm else None
        old = [_OldCurve(book, curve, then_ohm) for curve in old_curves(previous, span_C)]
        if then_ohm is not None or old:
            self._rtpw_change(drift, now[0], old[0].rtpw_ohm if then_ohm is None else then_ohm)
        if drift.t90_C:
            labels = [say(N_("Resistance now, in Ω")), say(N_("The old curve reads, in °C"))]
            labels += [say(N_("Error, in mK")), say("$U$/mK"), say(N_("First step"))]
            self.sheet.header(words.T90, *labels)
        for t90_C, U_mK in zip(drift.t90_C, drift.U_mK, strict=True):
            line = self.sheet.line()
            t_C = line.put(t90_C, places(3))
            fit = next(each for each in now if not each.result.curve.extrapolated(t90_C))
            R = line.put(fit.resistance_near(t_C, book.scale), words.OHM_FORMAT)
            curve = next(each for each in old if not each.curve.extrapolated(t90_C))
            read_C = line.put(curve.temperature_C(line, R, t_C), words.CELSIUS_FORMAT, at=3)
            line.put(1000 * (read_C - t_C), _MK, role="total")
            line.put(U_mK, _MK, role="certified")

    def _rtpw_change(self, drift: Drift, fit: LiveFit, then_ohm: Formula) -> None:
        book, printed, s = self.book, self.book.certificate.drift, self.reduced.tpw_sensitivity_ohm_per_K
        now_ohm = fit.rtpw_ohm if s is None else self.reduced.rtpw_ohm[drift.current_mA]
        s = fit.sensitivity_near(f.literal(TPW_C), book.scale) if s is None else s
        if drift.rtpw_change_mK is not None and printed:
            label = say(N_("Change of $R$(TPW) since then, in mK"))
            change_mK = self._figure(label, 1000 * (now_ohm - then_ohm) / s)
            book.agreement.hold(_PREVIOUS, label, change_mK, printed.change_mK, 1e-4 * abs(change_mK.value))
        for stage, R in zip(book.result.stages, self.stages_ohm, strict=True):
            alike = stage.point in ("TPW", "ice") and stage.current_mA == drift.current_mA
            if stage.stage == "as-found" and alike:
                self._figure(joined(" · ", [words.STAGES[stage.stage], _CHANGE]), 1000 * (R - then_ohm) / s)
                break


class _OldCurve:
    """One of the previous certificate's curves. Its coefficients stand among the inputs."""

    def __init__(self, book: Book, curve: Curve, rtpw_ohm: Formula | None) -> None:
        self.curve, self._scale = curve, book.scale
        subrange = curve.subrange if isinstance(curve, Its90Curve) else ""
        cells = book.register.coefficients(curve.coefficients, subrange)
        self._explicit = ExplicitCurve(cells)
        self._deviation = Deviation(subrange, cells, curve.W_Al) if isinstance(curve, Its90Curve) else None
        if rtpw_ohm is None or self._deviation is None:
            rtpw_ohm = self._explicit.resistance_ohm(f.literal(TPW_C))
        self.rtpw_ohm = rtpw_ohm

    def temperature_C(self, line: Line, resistance_ohm: Formula, near_C: Formula) -> Formula:
        """In two steps of Newton's method. The first stands at the end of the line."""

        def step(t_C: Formula) -> Formula:
            if self._deviation is None:
                return self._explicit.nearer(t_C, resistance_ohm)
            return self._scale.refined_C(self._deviation.reference_ratio(resistance_ohm / self.rtpw_ohm), t_C)

        return step(line.put(step(near_C), words.CELSIUS_FORMAT, at=6, role="part"))


def write_thermometer(book: Book, reduced: Reduced, fits: Sequence[LiveFit]) -> None:
    """A sheet of its own, if the job has any of these."""
    result, previous = book.result, book.job.thermometer.previous
    if not (result.stages or result.self_heating or result.drift):
        return
    sheet = book.sheet(words.THERMOMETER)
    sheet.title(say(N_("Characteristics of the thermometer")))
    findings = _Findings(book, sheet, reduced, fits)
    if result.stages:
        findings.stages()
    if result.self_heating:
        findings.self_heating()
    if previous and result.drift:
        findings.drift(previous, result.drift)

"""A reference thermometer's Wr from its own coefficients, and what it adds to the uncertainty (TH-005)."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from itertools import groupby
from typing import Self

from engine.comparison.baths import DRIFT_FACTOR
from engine.comparison.sequence import BathSequence
from engine.comparison.thermometers import ReferenceInUse, ZeroVisit
from engine.curves import Its90Curve
from engine.job import ICE
from engine.points import TPW_C
from reports.certificate.points import point_label
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import STANDARDS
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book
from reports.workbook.formulas import Formula
from reports.workbook.inputs import Varying, rectangular
from reports.workbook.readings import Readings
from reports.workbook.scale import Deviation, ExplicitCurve
from reports.workbook.sheets import Cell, scientific


@dataclass(frozen=True, kw_only=True)
class Sighting:
    """One reference at one bath point."""

    resistance_ohm: Formula
    wr: Formula
    ohm_per_wr: Formula
    wr_spread: Formula | None  # between its first and its later turns, if it had several


def compare_successive(
    book: Book, readings: Readings, visits: Sequence[ZeroVisit], *, check: str, name: Text, s: Formula
) -> None:
    """For the check that the readings of each visit to ice or TPW agree. `s` is in Ω/K."""
    for visit in (each for each in visits if len(each.readings) > 1):
        size_mK = 1000 * f.spread(*readings.ranges(visit.readings)) / s
        subject = joined(", ", [name, point_label(visit.point)])
        book.compare(check, subject, size_mK, high=book.job.limits.tpw_agreement_mK)


class LiveReference:
    """Writes its figures among the inputs. `in_job` then gives it the R(TPW) of one set of readings."""

    _rtpw_ohm: Formula

    def __init__(self, book: Book, used: ReferenceInUse, readings: Readings) -> None:
        self._book, self._readings, self._used = book, readings, used
        each, register = used.reference, book.register
        self.id = each.id
        register.start(say(STANDARDS["reference"]), each.id)
        self._explicit = self._above = self._below = None
        if used.explicit:
            self._explicit = ExplicitCurve(register.coefficients(used.explicit.coefficients))
        else:
            self._above = self._deviation(each.subrange, each.coefficients)
            if each.subrange_below:
                self._below = self._deviation(each.subrange_below, each.coefficients_below)
        table = [(row.t90_C, row.uncertainty_mK) for row in each.calibration_table]
        self._calibration = register.by_temperature(
            "reference_calibration", "calibration", table, each.calibration_mK, of=each.id
        )
        self._error_mK = register.error("reference_drift", "drift", each.drift_mK, "mK", each.id)
        self._error_mK += register.error("reference_other", "estimate", each.other_mK, "mK", each.id)
        self._certified_ohm: Formula | None = None
        if each.rtpw_ohm:
            self._certified_ohm = register.figure(words.RTPW, each.rtpw_ohm, "Ω")
        elif self._explicit:
            at_tpw = self._explicit.resistance_ohm(f.literal(TPW_C))
            self._certified_ohm = register.figure(words.RTPW, at_tpw, "Ω", words.OHM_FORMAT)

    def in_job(self, visits: Sequence[ZeroVisit]) -> Self:
        """The reference with these visits to ice or TPW. Writes its line of the table at the triple point."""
        other = copy(self)
        other._rtpw_ohm = other._at_tpw([visit for visit in visits if visit.point == "TPW"])
        return other

    def _deviation(self, subrange: str, coefficients: Mapping[str, float]) -> Deviation:
        W_Al = Its90Curve.over_subrange(subrange, 1.0, coefficients).W_Al
        return Deviation(subrange, self._book.register.coefficients(coefficients, subrange), W_Al)

    def _at_tpw(self, visits: Sequence[ZeroVisit]) -> Formula:
        line = self._book.corrections.line(self.id)
        if not visits:
            line.put(say(N_("From its certificate")), columns=2)
            return line.put(self._certified_ohm, words.OHM_FORMAT)
        first, last = (line.put(self._readings.mean(visits[at].readings), words.OHM_FORMAT) for at in (0, -1))
        rtpw_ohm = line.put((first + last) / 2, words.OHM_FORMAT)
        s = rtpw_ohm * self._book.scale.slope_per_K(f.literal(TPW_C))
        change_mK = line.put(1000 * abs(last - first) / s, words.MILLIKELVIN_FORMAT)
        self._error_mK += rectangular(
            "reference_drift", "drift_in_job", "mK", DRIFT_FACTOR * change_mK, self.id
        )
        return rtpw_ohm

    def compare(self, visits: Sequence[ZeroVisit]) -> None:
        """For the checks on its readings in ice or at the triple point."""
        book, at_tpw = self._book, f.literal(TPW_C)
        if self._explicit:
            s = self._explicit.sensitivity_ohm_per_K(at_tpw)
        else:
            assert self._above is not None
            s = self._rtpw_ohm * book.scale.slope_per_K(at_tpw) / self._above.slope(f.literal(1))
        compare_successive(book, self._readings, visits, check="reference_agreement", name=self.id, s=s)
        for values in book.check_values("reference_shift"):
            own = [each for each in visits if (self.id, each.point) == (values["id"], values["point"])]
            for visit in own:
                assert self._certified_ohm is not None
                shift_K = (self._readings.mean(visit.readings) - self._certified_ohm) / s
                size_mK = 1000 * abs(shift_K + (TPW_C if visit.point == ICE else 0.0))
                subject = joined(", ", [self.id, point_label(visit.point)])
                book.compare("reference_shift", subject, size_mK, high=values["limit_mK"])

    def error_mK(self, t90_C: Formula) -> Varying:
        """Its calibration at this temperature, its drift and other influences."""
        calibration = self._calibration(t90_C)
        return self._error_mK + calibration.varying if calibration else self._error_mK

    def _scale(self, R: Cell, W: Formula) -> tuple[Formula, Formula]:
        """Wr through its deviation function (equation 5) or at the temperature that it gives, and dR/dWr."""
        if self._explicit is None:
            deviation = self._below if self._below and W.value < 1 else self._above
            assert deviation is not None
            return deviation.reference_ratio(W), self._rtpw_ohm / deviation.slope(W)
        assert self._certified_ohm is not None
        # In two steps of Newton's method, from the temperature that the certificate had.
        line, t_C = self._book.corrections.line_at(R), f.literal(round(self._used.temperature_C(R.value), 3))
        scaled_ohm = W * self._certified_ohm if self._used.certified_tpw_ohm else R
        for column in (8, 9):
            t_C = self._explicit.nearer(t_C, scaled_ohm)
            t_C = line.put(t_C, words.CELSIUS_FORMAT + ' "°C"', at=column, role="part")
        scale = self._book.scale
        return scale.reference_ratio(t_C), self._explicit.sensitivity_ohm_per_K(t_C) / scale.slope_per_K(t_C)

    def sighting(self, sequence: BathSequence, label: Text) -> Sighting:
        """Write its line at one bath point."""
        job_readings = self._book.job.readings
        turns = [
            list(indices)
            for name, indices in groupby(sequence.readings, key=lambda index: job_readings[index].thermometer)
            if name == self.id
        ]
        line = self._book.corrections.line(label, self.id)
        R = line.put(self._readings.mean([index for turn in turns for index in turn]), words.OHM_FORMAT)
        wr, ohm_per_wr = self._scale(R, line.put(R / self._rtpw_ohm, words.RATIO_FORMAT))
        wr, ohm_per_wr = line.put(wr, words.RATIO_FORMAT), line.put(ohm_per_wr, words.OHM_FORMAT)
        spread = f.spread(*self._readings.turn_means(turns)) / ohm_per_wr if len(turns) > 1 else None
        cell = line.put(spread, scientific(3))
        return Sighting(
            resistance_ohm=R, wr=wr, ohm_per_wr=ohm_per_wr, wr_spread=None if spread is None else cell
        )

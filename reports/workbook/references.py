"""The bath's temperature from the reference thermometers, and what they add to its uncertainty (TH-005)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from engine.comparison.model import DRIFT_FACTOR
from engine.comparison.sequence import BathSequence
from engine.comparison.thermometers import ReferenceInUse, ZeroVisit
from engine.curves import Its90Curve
from engine.points import TPW_C
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.wording.terms import STANDARDS
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book
from reports.workbook.formulas import Formula
from reports.workbook.inputs import Varying, rectangular
from reports.workbook.readings import Readings
from reports.workbook.scale import Deviation
from reports.workbook.sheets import scientific


@dataclass(frozen=True)
class Sighting:
    """One reference at one bath point."""

    resistance_ohm: Formula
    wr: Formula
    ohm_per_wr: Formula
    wr_spread: Formula | None  # between its first and its later turns, if it had several


class LiveReference:
    def __init__(
        self, book: Book, used: ReferenceInUse, readings: Readings, visits: Sequence[ZeroVisit]
    ) -> None:
        """Writes its figures among the inputs, and its line of the table at the water triple point."""
        self._book, self._readings = book, readings
        each, register = used.reference, book.register
        self.id = each.id
        register.start(say(STANDARDS["reference"]), each.id)
        self._above = self._deviation(each.subrange, each.coefficients)
        self._below = (
            self._deviation(each.subrange_below, each.coefficients_below) if each.subrange_below else None
        )
        self.error_mK = (
            register.error("reference_calibration", "calibration", each.calibration_mK, "mK", each.id)
            + register.error("reference_drift", "drift", each.drift_mK, "mK", each.id)
            + register.error("reference_other", "estimate", each.other_mK, "mK", each.id)
        )
        line = book.corrections.line(each.id)
        if not visits:
            certified = register.figure(words.RTPW, used.rtpw_ohm, "Ω")
            line.put(say(N_("From its certificate")), columns=2)
            self._rtpw_ohm = line.put(certified, words.OHM_FORMAT)
            return
        first, last = (line.put(readings.mean_ohm(visits[at].readings), words.OHM_FORMAT) for at in (0, -1))
        self._rtpw_ohm = line.put((first + last) / 2, words.OHM_FORMAT)
        s = self._rtpw_ohm * book.scale.slope_per_K(f.literal(TPW_C))
        change_mK = line.put(1000 * abs(last - first) / s, words.MILLIKELVIN_FORMAT)
        self.error_mK += rectangular(
            "reference_drift", "drift_in_job", "mK", DRIFT_FACTOR * change_mK, each.id
        )

    def _deviation(self, subrange: str, coefficients: dict[str, float]) -> Deviation:
        register = self._book.register
        cells = {
            name: register.figure(say("{name} ({subrange})", name=name, subrange=subrange), value, "")
            for name, value in coefficients.items()
        }
        W_Al = Its90Curve.over_subrange(subrange, 1.0, coefficients).W_Al
        return Deviation(subrange, cells, W_Al)

    def sighting(self, sequence: BathSequence, label: Text) -> Sighting:
        """Wr through the reference's own deviation function (equation 5)."""
        job_readings = self._book.job.readings
        turns = [
            list(indices)
            for name, indices in groupby(sequence.readings, key=lambda index: job_readings[index].thermometer)
            if name == self.id
        ]
        line = self._book.corrections.line(label, self.id)
        R = line.put(self._readings.mean_ohm([index for turn in turns for index in turn]), words.OHM_FORMAT)
        W = line.put(R / self._rtpw_ohm, words.RATIO_FORMAT)
        deviation = self._below if self._below and W.value < 1 else self._above
        wr = line.put(deviation.reference_ratio(W), words.RATIO_FORMAT)
        ohm_per_wr = line.put(self._rtpw_ohm / deviation.slope(W), words.OHM_FORMAT)
        if len(turns) == 1:
            line.put(None)
            return Sighting(R, wr, ohm_per_wr, None)
        means = self._readings.turn_means(turns)
        spread = (f.largest(*means) - f.smallest(*means)) / ohm_per_wr
        return Sighting(R, wr, ohm_per_wr, line.put(spread, scientific(3)))


def bath_error_mK(book: Book, row: str, stated: Varying, observed_mK: Formula | None) -> Varying:
    """What was observed replaces the bath's own figure where it is larger, or the bath has none."""
    if observed_mK is None:
        return stated
    seen = rectangular(row, "observed", "mK", observed_mK)
    if not stated.slopes:
        return seen
    ((own, *_), (other, *_)) = stated.slopes, seen.slopes
    exceeded = observed_mK > f.literal(own.quoted) * (other.divisor / f.literal(own.divisor))
    voice = book.certificate.voice
    names = [
        voice.plain(each.distribution) for each in (other, own) if not isinstance(each.distribution, Formula)
    ]
    return replace(
        own,
        quoted=f.choose(exceeded, other.quoted, own.quoted),
        divisor=f.choose(exceeded, other.divisor, own.divisor),
        distribution=own.distribution if names[0] == names[1] else f.choose(exceeded, *names),
        dof=f.choose(exceeded, other.dof, own.dof),
    ).varying

"""Each bath's temperature and what it adds to a budget: `engine.comparison.baths`, as formulas (TH-005)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from engine.comparison.self_heating import working_readings
from engine.comparison.sequence import BathSequence, bath_sequences, rejected_readings
from engine.comparison.thermometers import references_in_use, zero_visits
from engine.job import ICE, UNIT, Job
from engine.labels import set_point_C
from engine.readout import Readout
from reports.certificate.points import point_label
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.wording.terms import STANDARDS
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book
from reports.workbook.budgets import Terms
from reports.workbook.formulas import Formula
from reports.workbook.inputs import ROOT_3, Given, Varying, rectangular
from reports.workbook.readings import Instrument, Readings, thermometer_label
from reports.workbook.references import LiveReference, Sighting
from reports.workbook.sheets import Line

_BATH_ROWS = ("uniformity", "stability")


@dataclass(frozen=True, kw_only=True)
class LiveBath:
    """One bath point. Its `line` has room on the right for the thermometer under calibration."""

    sequence: BathSequence
    label: Text
    line: Line
    references: list[LiveReference]
    sightings: list[Sighting]
    checked: bool  # whether the checks speak of it; those before an adjustment have none
    wr: Formula
    t90_C: Formula
    slope_per_K: Formula
    observed_mK: dict[str, Formula | None]  # by budget row
    unit_readings: list[int]


def ice_mK(book: Book) -> Varying:
    """Write the ice bath among the inputs, and give the error of its temperature."""
    ice = book.job.ice_bath
    if ice is None:
        return Varying()
    book.register.start(say(STANDARDS["ice_bath"]), ice.id)
    return book.register.error("ice_bath", "temperature", ice.temperature_mK, "mK")


class Baths:
    """Writes the readings and the references. `measure` then writes the bath points.

    `jobs` are the book's job, and any other set of its readings that gives bath points.
    """

    def __init__(self, book: Book, jobs: Sequence[Job]) -> None:
        self._book, self._sheet, job = book, book.corrections, book.job
        self._readout = Readout.of(job)
        self.instrument = Instrument(self._readout, book.register)
        names = [*(each.id for each in job.references), UNIT]
        groups: dict[int, int] = {}
        for each in jobs:
            rejected = set(rejected_readings(each, bath_sequences(each, self._readout)))
            groups |= {i: names.index(r.thermometer) for i, r in working_readings(each) if i not in rejected}
        unit = "$R$/Ω" if book.result.points[0].indication_C is None else "$t$/°C"
        labels = [say("$R$/Ω: {name}", name=name) for name in names[:-1]]
        labels.append(say(unit + ": {name}", name=thermometer_label(UNIT)))
        self.readings = Readings(
            book.readings, job, book.result, groups, labels, Rs=self.instrument.Rs, leads=book.leads_ohm.value
        )
        self._sheet.title(say(N_("From the readings to the results")))
        self._references = [
            LiveReference(book, used, self.readings) for used in references_in_use(job, self._readout)
        ]
        self._stated: dict[tuple[str, object], dict[str, Callable[[Formula], Given | None]]] = {}

    def measure(self, job: Job, unit_labels: Sequence[Text], stage: Text | None = None) -> list[LiveBath]:
        """The bath points of one of the jobs. `unit_labels` head the columns that the caller fills."""

        def heading(text: str) -> None:
            self._sheet.heading(say("{text} ({stage})", text=say(text), stage=stage) if stage else say(text))

        heading(N_("The references at the water triple point"))
        labels = [say(N_("First, in Ω")), say(N_("Last, in Ω")), words.RTPW, say(N_("Change, in mK"))]
        self._sheet.header(words.THERMOMETER, *labels)
        references, checked = [], job is self._book.job
        for each in self._references:
            visits = zero_visits(job, self._readout, each.id, ["TPW", ICE])
            references.append(each.in_job(visits))
            if checked:
                references[-1].compare(visits)
        sequences = bath_sequences(job, self._readout)
        heading(N_("The references at each point"))
        labels = [words.R, words.W, words.WR, say("(d$R$/d$W_r$)/Ω"), say(N_("Spread of $W_r$"))]
        self._sheet.header(words.POINT, words.THERMOMETER, *labels)
        sightings = [
            [reference.sighting(each, point_label(each.point)) for reference in references]
            for each in sequences
        ]
        heading(N_("The bath's temperature, and the thermometer under calibration"))
        labels = [say(N_("Mean $W_r$")), say(N_("First estimate, in °C")), words.T90, words.WR_SLOPE]
        labels += [say(N_("Stability seen, in mK")), say(N_("Uniformity seen, in mK"))]
        self._sheet.header(words.POINT, *labels, *unit_labels)
        return [
            self._bath(*each, references, checked=checked) for each in zip(sequences, sightings, strict=True)
        ]

    def _bath(
        self,
        sequence: BathSequence,
        sightings: list[Sighting],
        references: list[LiveReference],
        *,
        checked: bool,
    ) -> LiveBath:
        """The mean of the references' Wr gives t90 (equation 7). P1 is held against itself and P2."""
        label, scale = point_label(sequence.point), self._book.scale
        line, first = self._sheet.line(label), sightings[0]
        wr = line.put(f.mean(*(each.wr for each in sightings)), words.RATIO_FORMAT)
        start_C = line.put(scale.approximate_C(wr), words.CELSIUS_FORMAT)
        t90_C = line.put(scale.refined_C(wr, start_C), words.CELSIUS_FORMAT, role="total")
        slope = line.put(scale.slope_per_K(t90_C), words.SLOPE_FORMAT)
        apart = abs(first.wr - sightings[1].wr) if len(sightings) > 1 else None
        observed_mK: dict[str, Formula | None] = {}
        for row, difference in (("stability", first.wr_spread), ("uniformity", apart)):
            cell = line.put(
                None if difference is None else 1000 * difference / slope, words.MILLIKELVIN_FORMAT
            )
            observed_mK[row] = None if difference is None else cell
        readings = self._book.job.readings
        return LiveBath(
            sequence=sequence,
            label=label,
            line=line,
            references=references,
            sightings=sightings,
            checked=checked,
            wr=wr,
            t90_C=t90_C,
            slope_per_K=slope,
            observed_mK=observed_mK,
            unit_readings=[index for index in sequence.readings if readings[index].thermometer == UNIT],
        )

    def _stated_mK(self, sequence: BathSequence, row: str) -> Given | None:
        """The bath's own figure at the set point: from its study, if that gives one."""
        job, register, key = self._book.job, self._book.register, (sequence.bath.id, sequence.bath.range_C)
        bath = next(
            (b for b in (job.bath, *job.other_baths) if b and (b.id, b.range_C) == key), sequence.bath
        )
        if key not in self._stated:
            register.start(say(STANDARDS["bath"]), bath.id)
            self._stated[key] = {
                name: register.by_temperature(
                    name,
                    "estimate",
                    [(each.t_C, getattr(each, f"{name}_mK")) for each in bath.profile],
                    getattr(bath, f"{name}_mK"),
                )
                for name in _BATH_ROWS
            }
        return self._stated[key][row](f.literal(set_point_C(sequence.point) or 0.0))

    def _bath_mK(self, bath: LiveBath, row: str) -> Varying:
        """What was observed replaces the bath's own figure where it is larger, or the bath has none."""
        own, observed_mK = self._stated_mK(bath.sequence, row), bath.observed_mK[row]
        if observed_mK is None:
            return own.varying if own else Varying()
        seen = rectangular(row, "observed", "mK", observed_mK)
        if own is None:
            return seen
        (other,), limit_mK = seen.slopes, f.literal(own.quoted) * (ROOT_3 / f.literal(own.divisor))
        if bath.checked:
            self._book.compare(row, bath.label, observed_mK, high=limit_mK)
        exceeded, voice = observed_mK > limit_mK, self._book.certificate.voice
        names = [
            voice.plain(each.distribution)
            for each in (other, own)
            if not isinstance(each.distribution, Formula)
        ]
        larger = replace(
            own,
            quoted=f.choose(exceeded, other.quoted, own.quoted),
            divisor=f.choose(exceeded, other.divisor, own.divisor),
            distribution=own.distribution if names[0] == names[1] else f.choose(exceeded, *names),
            dof=f.choose(exceeded, other.dof, own.dof),
        )
        # The result has one or the other.
        return larger.varying + replace(larger, name=other.name).varying

    def terms(self, bath: LiveBath) -> Terms:
        """Equation 9. One set of inputs serves both references' readings, so they are correlated."""
        terms, count = Terms(), len(self._references)
        resolution = self.instrument.resolution_ohm("", "resolution")
        errors = (
            (self.instrument.error_ohm(each.resistance_ohm) + resolution) / each.ohm_per_wr
            for each in bath.sightings
        )
        terms.add(sum(errors, Varying()) * (1000 / count) / bath.slope_per_K, "reference_reading")
        for reference in bath.references:
            terms.add(reference.error_mK(bath.t90_C) / count)
        for row in _BATH_ROWS:
            terms.add(self._bath_mK(bath, row))
        return terms

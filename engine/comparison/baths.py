"""Each bath's temperature as the references give it, and its model (TH-005 equations 7 and 9, table II)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from engine import scale
from engine.budget import budget_of
from engine.comparison.sequence import BathSequence, Judgement, bath_sequences
from engine.comparison.thermometers import ReferenceInUse, references_in_use
from engine.equipment import Origin
from engine.job import UNIT, Job
from engine.labels import set_point_C
from engine.model import Inputs, Model, rectangular
from engine.points import ZERO_C_K
from engine.problems import Problem
from engine.readout import Readout
from engine.result import PointResult

# A change at the triple point grows to about three times as much by 420 °C (TH-005 6.1.1).
DRIFT_FACTOR = 3.0
_FARTHEST_FROM_SET_POINT_K = 10.0
_BATH_ROWS = ("uniformity", "stability")


@dataclass(frozen=True, kw_only=True)
class MeasuredBath:
    """One sequence of readings, with the temperature that the references give it."""

    sequence: BathSequence
    judgement: Judgement
    references: Sequence[ReferenceInUse]
    readout: Readout
    t90_C: float

    def _within(self, row: str) -> bool:
        """Whether the bath's own figure serves. What was observed replaces a smaller or missing one."""
        passed = self.judgement.uniform if row == "uniformity" else self.judgement.stable
        unobserved = getattr(self.judgement, f"{row}_mK") is None
        return unobserved or (passed and getattr(self.sequence.bath, f"{row}_mK") is not None)

    def _bath_mK(self, inputs: Inputs, row: str) -> Any:
        if self._within(row):
            return inputs.take(row, "estimate", getattr(self.sequence.bath, f"{row}_mK"), "mK")
        return inputs.take(row, "observed", rectangular(getattr(self.judgement, f"{row}_mK")), "mK")

    def temperature_mK(self, inputs: Inputs) -> Any:
        """Equation 9: the error of the bath's temperature, as the references give it."""
        resistances = [self.sequence.mean(each.reference.id) for each in self.references]
        errors_ohm = self.readout.errors_ohm(inputs, "reference_reading", resistances)
        total = 0.0
        for used, R, error_ohm in zip(self.references, resistances, errors_ohm, strict=True):
            reference, of = used.reference, used.reference.id
            in_job = rectangular(DRIFT_FACTOR * used.tpw_change_mK) if used.tpw_values_ohm else None
            total = total + (
                inputs.take("reference_calibration", "calibration", used.calibration_mK(self.t90_C), "mK", of)
                + inputs.take("reference_drift", "drift", reference.drift_mK, "mK", of)
                + inputs.take("reference_drift", "drift_in_job", in_job, "mK", of)
                + inputs.take("reference_other", "estimate", reference.other_mK, "mK", of)
                + 1e3 * error_ohm / used.sensitivity_ohm_per_K(R, self.t90_C)
            )
        return (
            total / len(self.references)
            + self._bath_mK(inputs, "uniformity")
            + self._bath_mK(inputs, "stability")
        )

    def _origins(self) -> dict[Any, Origin]:
        bath = self.sequence.bath.origins
        found = {row: bath.get(f"{row}_mK", bath.get("profile")) for row in _BATH_ROWS if self._within(row)}
        drifts = {
            ("reference_drift", each.reference.id): each.reference.origins.get("drift_mK")
            for each in self.references
        }
        return {row: origin for row, origin in (*found.items(), *drifts.items()) if origin}

    def model(self, *, uniformity_shared: bool) -> Model:
        """Table II. The bath's stability is new at each point; its uniformity belongs to the positions."""
        ids = [each.reference.id for each in self.references]
        rows = [(source, of) for source in ("reference_calibration", "reference_drift") for of in ids]
        rows += [("reference_reading", ""), *(("reference_other", of) for of in ids)]
        shared = {source for source, _of in rows} | ({"uniformity"} if uniformity_shared else set())
        bath = self.sequence.bath
        return Model(
            equation_mK=self.temperature_mK,
            rows=(*rows, *((source, "") for source in _BATH_ROWS)),
            origins=self._origins(),
            shared=frozenset(shared),
            groups={"uniformity": f"{bath.id} {bath.range_C or ''}"},
        )

    def placed(self, point: PointResult, temperature: Model) -> PointResult:
        """The point as one of this bath: with its readings, what they show of it, and table II's budget."""
        return replace(
            point,
            kind="bath",
            readings=self.sequence.readings,
            reference_budget=budget_of(temperature),
            stability_mK=self.judgement.stability_mK,
            uniformity_mK=self.judgement.uniformity_mK,
        )


def _temperature_C(sequence: BathSequence, references: Sequence[ReferenceInUse]) -> float:
    """The mean of the references' Wr gives t90 (equation 7)."""
    for name in (UNIT, *(each.reference.id for each in references)):
        if not sequence.has(name):
            code = "job.unit_not_read" if name == UNIT else "job.reference_not_read"
            raise Problem(code, id=name, point=sequence.point).at(reading=sequence.readings[0])
    wr = fmean(each.reference_ratio(sequence.mean(each.reference.id)) for each in references)
    return float(scale.temperature_K(wr)) - ZERO_C_K


def measured_baths(job: Job, readout: Readout) -> list[MeasuredBath]:
    """Each sequence that counts, in measuring order. Raises if there is none, or one is not whole."""
    references, baths = references_in_use(job, readout), []
    for sequence in bath_sequences(job, readout):
        t90_C, judgement = _temperature_C(sequence, references), sequence.judged(references)
        near = abs(t90_C - (set_point_C(sequence.point) or 0.0)) <= _FARTHEST_FROM_SET_POINT_K
        if not near or math.isnan((judgement.stability_mK or 0) + (judgement.uniformity_mK or 0)):
            raise Problem("job.references_disagree", point=sequence.point).at(reading=sequence.readings[0])
        baths.append(
            MeasuredBath(
                sequence=sequence, judgement=judgement, references=references, readout=readout, t90_C=t90_C
            )
        )
    if not baths:
        raise Problem("job.no_bath_points").at(key="readings")
    return baths

"""The sequence P1, unit, P2, unit, P1 at each bath point, and how it is judged (TH-005 5.3.2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, groupby
from statistics import fmean

from engine.comparison.self_heating import working_readings
from engine.comparison.thermometers import ReferenceInUse, references_in_use
from engine.equipment import Bath
from engine.job import UNIT, Job
from engine.labels import set_point_C
from engine.magnitudes import check_magnitudes
from engine.problems import Problem
from engine.quantity import Quantity, interpolated
from engine.readout import Readout


@dataclass(frozen=True)
class Judgement:
    """An observed value is none until its readings are there; a limit is none if the bath states none."""

    stability_mK: float | None
    stability_limit_mK: float | None
    uniformity_mK: float | None
    uniformity_limit_mK: float | None

    @property
    def stable(self) -> bool:
        """Whether the first reference agrees with itself."""
        return _within(self.stability_mK, self.stability_limit_mK)

    @property
    def uniform(self) -> bool:
        """Whether the two references agree."""
        return _within(self.uniformity_mK, self.uniformity_limit_mK)

    @property
    def passed(self) -> bool:
        """Whether the sequence can stand."""
        return self.stable and self.uniform


def _within(observed_mK: float | None, limit_mK: float | None) -> bool:
    return observed_mK is None or limit_mK is None or observed_mK <= limit_mK


def _half_width_mK(stated: Quantity | None) -> float | None:
    return None if stated is None else stated.half_width or stated.standard_u * math.sqrt(3)


@dataclass(frozen=True)
class BathSequence:
    """The readings that make one bath point. `bath` has its stability and uniformity at that point."""

    point: str
    bath: Bath
    readings: tuple[int, ...]
    # Consecutive readings of one thermometer: in ohms, or an indicator's in °C.
    blocks: tuple[tuple[str, tuple[float, ...]], ...]

    def has(self, thermometer: str) -> bool:
        """Whether the thermometer was read."""
        return any(name == thermometer for name, _values in self.blocks)

    def values(self, thermometer: str) -> list[float]:
        """The thermometer's readings, in order."""
        return [value for name, values in self.blocks if name == thermometer for value in values]

    def mean(self, thermometer: str) -> float:
        """The mean of the thermometer's readings."""
        return fmean(self.values(thermometer))

    def judged(self, references: Sequence[ReferenceInUse]) -> Judgement:
        """Stability is P1 against itself, and uniformity is P1 against P2."""
        first = references[0]
        own_C = [
            first.temperature_C(fmean(values)) for name, values in self.blocks if name == first.reference.id
        ]
        means_C = [
            each.temperature_C(self.mean(each.reference.id))
            for each in references
            if self.has(each.reference.id)
        ]
        return Judgement(
            stability_mK=1e3 * (max(own_C) - min(own_C)) if len(own_C) > 1 else None,
            stability_limit_mK=_half_width_mK(self.bath.stability_mK),
            uniformity_mK=1e3 * abs(means_C[0] - means_C[1]) if len(means_C) > 1 else None,
            uniformity_limit_mK=_half_width_mK(self.bath.uniformity_mK),
        )


def bath_for(job: Job, t_C: float) -> Bath:
    """The first bath whose range holds the set point, or else the job's own, with its figures there."""
    baths = [each for each in (job.bath, *job.other_baths) if each and each.range_C]
    holding = (each for each in baths if each.range_C and each.range_C[0] <= t_C <= each.range_C[1])
    bath = next(holding, job.bath or Bath())
    figures = {
        name: interpolated(((row.t_C, getattr(row, name)) for row in bath.profile), t_C)
        or getattr(bath, name)
        for name in ("stability_mK", "uniformity_mK")
    }
    return bath.model_copy(update=figures)


def _sequence(job: Job, readout: Readout, t_C: float, indices: Sequence[int]) -> BathSequence:
    readings = [job.readings[index] for index in indices]
    blocks = tuple(
        (
            thermometer,
            tuple(readout.ohm(each) if each.indication_C is None else each.indication_C for each in block),
        )
        for thermometer, block in groupby(readings, key=lambda reading: reading.thermometer)
    )
    return BathSequence(
        point=readings[0].point, bath=bath_for(job, t_C), readings=tuple(indices), blocks=blocks
    )


def _whole(job: Job, indices: Sequence[int]) -> bool:
    everyone = {UNIT, *(reference.id for reference in job.references)}
    return {job.readings[index].thermometer for index in indices} >= everyone


def _stays(job: Job) -> list[tuple[float, list[int]]]:
    """A whole sequence at a set point visited before is a stay of its own; part of one joins the earlier."""
    stays: list[tuple[float, list[int]]] = []
    for t_C, run in groupby(working_readings(job), key=lambda pair: set_point_C(pair[1].point)):
        if t_C is not None:
            indices = [index for index, _reading in run]
            earlier = next((each for at_C, each in reversed(stays) if at_C == t_C), None)
            if earlier is None or (_whole(job, earlier) and _whole(job, indices)):
                stays.append((t_C, indices))
            else:
                earlier += indices
    return stays


def _attempts(job: Job, indices: Sequence[int]) -> list[list[int]]:
    """A stay, parted wherever the first reference closes one whole sequence and opens the next."""
    turns = [list(turn) for _name, turn in groupby(indices, lambda index: job.readings[index].thermometer)]
    first, length = job.references[0].id, len(turns[0])
    attempts = [turns[0]]
    for turn in turns[1:]:
        twice = len(turn) == 2 * length and job.readings[turn[0]].thermometer == first
        if twice and job.readings[indices[0]].thermometer == first and _whole(job, attempts[-1]):
            attempts[-1] += turn[:length]
            attempts.append(turn[length:])
        else:
            attempts[-1] += turn
    if len(attempts) > 1 and not _whole(job, attempts[-1]):
        attempts[-2:] = [attempts[-2] + attempts[-1]]
    return attempts


def bath_sequences(job: Job, readout: Readout) -> list[BathSequence]:
    """Those that count. One that fails is rejected if its set point was measured again (TH-005 5.3.2).

    The good ones of one stay make one point, unless the bath moved between them.
    """
    references = references_in_use(job, readout)
    stays = [(t_C, _attempts(job, indices)) for t_C, indices in _stays(job)]
    latest = {t_C: attempts[-1] for t_C, attempts in stays}

    def passes(t_C: float, indices: Sequence[int]) -> bool:
        return _sequence(job, readout, t_C, indices).judged(references).passed

    sequences = []
    for t_C, attempts in stays:
        kept = [each for each in attempts if each is latest[t_C] or passes(t_C, each)]
        if len(kept) > 1 and passes(t_C, together := list(chain(*kept))):
            kept = [together]
        sequences += [_sequence(job, readout, t_C, each) for each in kept]
    return sequences


def rejected_readings(job: Job, sequences: Sequence[BathSequence]) -> list[int]:
    """Those of the sequences that failed and were repeated."""
    kept = {index for sequence in sequences for index in sequence.readings}
    in_bath = (index for index, reading in working_readings(job) if set_point_C(reading.point) is not None)
    return [index for index in in_bath if index not in kept]


def judge(job: Job, point: str) -> Judgement | None:
    """The latest sequence at a set point, while the job is unfinished; none if it cannot be judged yet."""
    try:
        check_magnitudes(job)
        readout = Readout.of(job)
        references = references_in_use(job, readout)
    except Problem:
        return None
    t_C = set_point_C(point)
    found = [each for each in bath_sequences(job, readout) if set_point_C(each.point) == t_C]
    return found[-1].judged(references) if found else None

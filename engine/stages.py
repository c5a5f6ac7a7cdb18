"""As found, after each anneal, and as left (TH-005 5.3.1, steps 2 and 4)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean
from typing import Literal

from engine.currents import current_of, spellings_mA, working_current_mA
from engine.evaluation import caution, verdict
from engine.findings import StageResult
from engine.history import Anneal
from engine.job import ICE, UNIT, Job, Reading
from engine.labels import NEAR_TPW_K, named_points, reported_readings, used_readings
from engine.methods import method_of
from engine.points import TPW_C
from engine.problems import Problem
from engine.readout import Readout
from engine.result import Check
from engine.scale import TPW_SLOPE_PER_K


@dataclass(frozen=True)
class _Determination:
    stage: Literal["as-found", "annealed", "as-left"]
    readings: list[int]


def below_tpw_K(reading: Reading) -> float | None:
    """How far below the triple point a reading in ice or water lies; none for any other reading."""
    if reading.t90_C is not None and abs(reading.t90_C - TPW_C) <= NEAR_TPW_K:
        return TPW_C - reading.t90_C
    return {"TPW": 0.0, ICE: TPW_C}.get(reading.point)


class _Stages:
    def __init__(self, job: Job, sensitivity_ohm_per_K: float | None) -> None:
        self.job, self.readout, self.method = job, Readout.of(job), method_of(job)
        self.own = {
            i: each
            for i, each in reported_readings(job)
            if each.thermometer == UNIT and (each.ratio or each.resistance_ohm)
        }
        names = spellings_mA(current_of(job, each) or 0.0 for each in self.own.values())
        self.current_mA = {index: names[current_of(job, each) or 0.0] for index, each in self.own.items()}
        self.sensitivity_ohm_per_K = sensitivity_ohm_per_K

    def _ohm(self, index: int) -> float:
        return self.readout.ohm(self.own[index])

    def _ohm_per_mK(self, resistance_ohm: float) -> float:
        return (self.sensitivity_ohm_per_K or resistance_ohm * TPW_SLOPE_PER_K) / 1e3

    def _at_jumps(self, run: list[int]) -> list[list[int]]:
        """Parted wherever a reading differs from the last at its current by more than an anneal may."""
        limit_mK = min(self.job.limits.tpw_agreement_mK, self.method.anneal_limit_mK(self.job))
        parts: list[list[int]] = [[]]
        for index in run:
            alike = [each for each in parts[-1] if self.current_mA[each] == self.current_mA[index]]
            limit_ohm = limit_mK * self._ohm_per_mK(self._ohm(index))
            if alike and abs(self._ohm(index) - self._ohm(alike[-1])) > limit_ohm:
                parts.append([])
            parts[-1].append(index)
        return parts

    def _by_anneal(self, run: list[int]) -> list[list[int]]:
        """Readings that do not name their anneal: an equal share for each, unless a share holds a jump."""
        count = len(self.job.thermometer.anneals)
        if count == 1:
            return [run]
        if count and len(run) % count == 0:
            size = len(run) // count
            shares = [run[start : start + size] for start in range(0, len(run), size)]
            alike = len({tuple(self.current_mA[index] for index in share) for share in shares}) == 1
            if alike and all(len(self._at_jumps(share)) == 1 for share in shares):
                return shares
        return self._at_jumps(run)

    def determinations(self) -> Iterator[_Determination]:
        def place(index: int) -> tuple[str, int | None, str, float | None]:
            reading = self.own[index]
            return reading.stage, reading.anneal, reading.point, reading.t90_C

        staged = sorted(
            (i for i, each in self.own.items() if each.stage),
            key=lambda i: (self.own[i].stage == "annealed", self.own[i].anneal or 0),
        )
        for (stage, anneal, _point, _t_C), indices in groupby(staged, key=place):
            run = list(indices)
            if stage == "as-found":
                yield _Determination("as-found", run)
            else:
                yield from (
                    _Determination("annealed", part) for part in ([run] if anneal else self._by_anneal(run))
                )
        runs = groupby(used_readings(self.job), key=lambda pair: (pair[1].point, pair[1].t90_C))
        visits = [[index for index, _reading in run if index in self.own] for _place, run in runs]
        at_tpw = [visit for visit in visits if visit and below_tpw_K(self.own[visit[0]]) is not None]
        if staged and at_tpw:
            yield _Determination("as-left", at_tpw[-1])

    def _resistance_ohm(self, readings: Sequence[int]) -> float:
        R, first = fmean(map(self._ohm, readings)), self.own[readings[0]]
        correction_mK = self.method.tpw_correction_mK(self.job) if first.point == "TPW" else 0.0
        return R + (correction_mK + 1e3 * (below_tpw_K(first) or 0.0)) * self._ohm_per_mK(R)

    def _anneal(self, number: int) -> Anneal | None:
        anneals = self.job.thermometer.anneals
        return anneals[number - 1] if number <= len(anneals) else None

    def results(self) -> Iterator[StageResult]:
        before: dict[float, float] = {}
        count = 0
        for each in self.determinations():
            currents_mA = sorted({self.current_mA[index] for index in each.readings})
            current_mA = working_current_mA(currents_mA, self.job.conditions.current_mA) or 0.0
            readings = [index for index in each.readings if self.current_mA[index] == current_mA]
            R, first, change_mK = self._resistance_ohm(readings), self.own[readings[0]], None
            at_tpw, annealed = below_tpw_K(first) is not None, each.stage == "annealed"
            if at_tpw:
                change_mK = (R - before[current_mA]) / self._ohm_per_mK(R) if current_mA in before else None
                before = {current_mA: R}
                count = first.anneal or count + annealed
            t_C = self.method.label_C(first, named_points(self.job))
            yield StageResult(
                stage=each.stage,
                point=first.point or ("TPW" if at_tpw else f"{t_C or 0.0:.10g}"),
                readings=tuple(readings),
                current_mA=None if current_of(self.job, first) is None else current_mA,
                resistance_ohm=R,
                change_mK=change_mK,
                anneal=self._anneal(count) if annealed and at_tpw else None,
                limit_mK=self.method.anneal_limit_mK(self.job) if annealed else None,
            )


def stages_of(job: Job, sensitivity_ohm_per_K: float | None = None) -> tuple[StageResult, ...]:
    """Each determination in order; none if no reading has a stage, or if ratios have no resistor yet.

    It works on an unfinished job. Without the thermometer's own sensitivity at 0 °C, pure platinum's serves.
    """
    if not any(reading.stage for reading in job.readings):
        return ()
    try:
        return tuple(_Stages(job, sensitivity_ohm_per_K).results())
    except Problem:
        return ()


def anneal_checks(job: Job, stages: Sequence[StageResult]) -> Iterator[Check]:
    """No anneal may exceed the thermometer's range, and the last must have left it nearly unchanged."""
    anneals, range_C = job.thermometer.anneals, job.thermometer.range_C
    if anneals and range_C:
        t_C = max(each.temperature_C for each in anneals)
        yield verdict("anneal_range", t_C <= range_C[1], t_C=t_C, limit_C=range_C[1])
    elif anneals:
        yield caution("anneal_no_range")
    annealed = [each for each in stages if each.stage == "annealed"]
    judged = [each for each in annealed if each.settled is not None]
    if anneals and judged and sum(each.anneal is not None for each in annealed) >= len(anneals):
        size_mK, limit_mK = abs(judged[-1].change_mK or 0.0), judged[-1].limit_mK
        yield verdict("anneal_settled", bool(judged[-1].settled), size_mK=size_mK, limit_mK=limit_mK)
    elif anneals:
        yield caution("anneal_not_judged")
    if annealed and not anneals:
        yield caution("anneal_not_described")
        if judged and not judged[-1].settled:
            size_mK, limit_mK = abs(judged[-1].change_mK or 0.0), judged[-1].limit_mK
            yield caution("anneal_unsettled", size_mK=size_mK, limit_mK=limit_mK)

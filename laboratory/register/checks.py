"""The intermediate checks of a reference or a resistor, and the studies of a bath."""

import datetime
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from engine.cells import bath, checks
from engine.cells.checks import JudgedCheck
from engine.cells.references import temperatures_C
from engine.cells.studies import BathRow, BathStudy, Evidence, IntermediateCheck
from engine.cells.trace import Trace
from engine.equipment import Reference, Standard
from engine.problems import Problem
from laboratory import clock
from laboratory.register.standard_studies import StandardStudies

if TYPE_CHECKING:
    from drivers.files.logs import Log


class Checks(StandardStudies):
    """One reference thermometer or standard resistor of the register."""

    def check(self, evidence: Evidence, date: datetime.date | None) -> None:
        """Raise for a value that cannot be this standard's. One that is out of limits is stored."""
        super().check(evidence, date)
        assert isinstance(evidence, IntermediateCheck) and date is not None
        self.deviation(evidence, date)

    def deviation(self, evidence: IntermediateCheck, date: datetime.date) -> float:
        """From the certificate in force on that day: in mK for a reference, in ppm for a resistor."""
        return checks.deviation(evidence, self.register.certified_on(self.equipment.id)(date))

    def judged(self) -> list[JudgedCheck]:
        """Oldest first."""
        with self.session.reading():
            return checks.judge_checks(self.all(), self.register.certified_on(self.equipment.id))

    def as_used(self) -> Standard:
        """As a job would take it today, with the drift that its checks give."""
        return self.register.copy(self.equipment.id, clock.today())


class BathStudies(StandardStudies):
    """One bath of the register."""

    def check(self, evidence: Evidence, date: datetime.date | None) -> None:
        """Raise for a study that gives no uniformity."""
        super().check(evidence, date)
        assert isinstance(evidence, BathStudy)
        bath.bath_profile(evidence)


def rows_from_logs(logs: Sequence["Log"], references: Sequence[Reference | None]) -> list[BathRow]:
    """The rows of a bath's study. The first log is the fixed thermometer's; one in ohms needs a reference."""
    from drivers.files.logs.stretches import shared_times

    if len(logs) < 2:
        raise Problem("cells.one_thermometer")
    channels = []
    for number, (log, time_s, reference) in enumerate(
        zip(logs, shared_times(logs), references, strict=True), 1
    ):
        name = log.channel or str(number)
        if log.unit == "C":
            t90_C = log.values
        elif reference and log.unit in ("ohm", ""):
            t90_C = temperatures_C(reference, log.values)
        else:
            raise Problem("cells.channel_needs_reference", name=name)
        usable = np.isfinite(t90_C)
        channels.append(bath.Channel(name, Trace(time_s[usable], 1e3 * t90_C[usable])))
    return bath.bath_rows(channels)

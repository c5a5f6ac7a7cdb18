"""The workbook while it is being written, and what each method hands on to the fits and the summary."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from engine.job import Job
from engine.result import Budget, Result
from reports.certificate.model import Certificate
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import words
from reports.workbook.agreement import Agreement
from reports.workbook.budgets import Terms, Totals, start_budgets, write_budget
from reports.workbook.formulas import Formula, Operand
from reports.workbook.inputs import Register, Varying, varying
from reports.workbook.readings import Readings
from reports.workbook.scale import Scale
from reports.workbook.sheets import Sheet

_LONGEST_NAME = 26  # Excel allows 31, and a repeated name gets a number


@dataclass(frozen=True, kw_only=True)
class LivePoint:
    """A `PointResult` as formulas."""

    t90_C: Formula
    budget: Totals | None
    resistance_ohm: Formula | None = None
    W: Formula | None = None
    sensitivity_ohm_per_K: Formula | None = None
    resistance_budget: Totals | None = None  # where the resistor's value cancels from `budget`
    # What a fit takes for its resistance at each current, if that is not `resistance_ohm`.
    fitted_ohm: Mapping[float | None, Formula] = field(default_factory=dict)
    visits: Sequence[tuple[Operand, Formula]] = ()  # t90 in °C and R, of each visit to ice or TPW
    indication_C: Formula | None = None
    errors_C: Sequence[Formula] = ()  # an indicator's: the point's, or each visit's in ice or at TPW


@dataclass(frozen=True, kw_only=True)
class Reduced:
    """What a method makes of its readings."""

    readings: Readings
    points: Sequence[LivePoint]  # in the order of the result's
    # As it stands beside the coefficients, by current in mA.
    rtpw_ohm: Mapping[float | None, Formula] = field(default_factory=dict)
    tpw_sensitivity_ohm_per_K: Formula | None = None
    tpw_correction_mK: Operand = 0.0  # of a reading in the water cell
    before_adjustment: Sequence[LivePoint] = ()


@dataclass(frozen=True, kw_only=True)
class Limited:
    """A figure that a check compares with its limits. A limit that is a plain number becomes an input."""

    subject: Text
    size: Operand
    low: Operand | None = None
    high: Operand | None = None


class Book:
    """The sheets so far, with the job, its result and its certificate."""

    def __init__(self, job: Job, result: Result, certificate: Certificate) -> None:
        self.job, self.result, self.certificate = job, result, certificate
        self.sheets: list[Sheet] = []
        self.summary = self.sheet(say(N_("Summary")))
        self.register = Register(self.sheet(say(N_("Inputs"))))
        self.readings = self.sheet(say(N_("Readings")))
        self.corrections = self.sheet(say(N_("Corrections")))
        self.agreement = Agreement(Sheet(self._name(say(N_("Agreement"))), certificate.voice))
        self.scale_sheet = Sheet(self._name(say(N_("ITS-90"))), certificate.voice)
        self.scale = Scale(self.scale_sheet)
        self.limited: dict[str, list[Limited]] = {}  # by the name of the check
        self.register.start(words.THERMOMETER, job.thermometer.serial)
        self.leads_ohm = varying(
            self.register.take("leads", "lead_resistance", job.thermometer.leads_ohm, "Ω")
        )

    def _name(self, label: Text) -> str:
        """In the first language. It may hold a local point's name, and Excel forbids several characters."""
        voice = self.certificate.voice
        text = re.sub(r"[^\w°.,−–-]|[^\0-\uffff]|_", " ", voice.plain_in(label, voice.languages[0]))
        stem = name = " ".join(text.split())[:_LONGEST_NAME].strip()
        taken, repeat = {sheet.name.casefold() for sheet in self.sheets}, 1
        while name.casefold() in taken:
            repeat += 1
            name = f"{stem} ({repeat})"
        return name

    def sheet(self, label: Text) -> Sheet:
        """A new sheet, after the others."""
        self.sheets.append(Sheet(self._name(label), self.certificate.voice))
        return self.sheets[-1]

    def budget(
        self,
        subject: Text,
        budget: Budget,
        terms: Terms,
        *,
        sensitivity_ohm_per_K: Formula | None = None,
        bath_rows: int = 0,
        sheet: Sheet | None = None,
    ) -> Totals:
        """Write a budget, on a sheet of its own unless one is given."""
        if sheet is None:
            sheet = self.sheet(say(N_("Budget {subject}"), subject=subject))
            start_budgets(sheet, say(N_("Uncertainty budget: {subject}"), subject=subject))
        if sensitivity_ohm_per_K is not None:
            terms.add(Varying(0.0, self.leads_ohm.slopes) * 1000 / sensitivity_ohm_per_K)
        return write_budget(
            sheet,
            budget,
            terms,
            register=self.register,
            subject=subject,
            sensitivity_ohm_per_K=sensitivity_ohm_per_K,
            bath_rows=bath_rows,
        )

    def check_values(self, name: str) -> list[Mapping[str, Any]]:
        """The figures of each of the result's checks of this name."""
        return [check.message.values for check in self.result.checks if check.name == name]

    def compare(
        self,
        name: str,
        subject: Text,
        size: Operand,
        *,
        low: Operand | None = None,
        high: Operand | None = None,
    ) -> None:
        """Give a check of the result its live figure and limits. It is shown if the result has that check."""
        self.limited.setdefault(name, []).append(Limited(subject=subject, size=size, low=low, high=high))

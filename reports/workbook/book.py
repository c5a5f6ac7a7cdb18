"""The workbook while it is being written, and what each method hands on to the fits and the summary."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.job import Job
from engine.result import Result
from reports.certificate.model import Certificate
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook.budgets import Totals, start_budgets
from reports.workbook.formulas import Formula
from reports.workbook.inputs import Register
from reports.workbook.scale import Scale
from reports.workbook.sheets import Sheet

_LONGEST_NAME = 26  # Excel allows 31, and a repeated name gets a number


@dataclass(frozen=True)
class LivePoint:
    t90_C: Formula
    resistance_ohm: Formula
    W: Formula | None
    budget: Totals | None


@dataclass(frozen=True)
class Reduced:
    points: Sequence[LivePoint]  # in the order of the result's
    rtpw_ohm: Mapping[float | None, Formula]  # as it stands beside the coefficients, by current in mA


class Book:
    def __init__(self, job: Job, result: Result, certificate: Certificate) -> None:
        self.job, self.result, self.certificate = job, result, certificate
        self.sheets: list[Sheet] = []
        self.summary = self.sheet(say(N_("Summary")))
        self.register = Register(self.sheet(say(N_("Inputs"))))
        self.readings = self.sheet(say(N_("Readings")))
        self.corrections = self.sheet(say(N_("Corrections")))
        self.scale_sheet = Sheet(self._name(say(N_("ITS-90"))), certificate.voice)
        self.scale = Scale(self.scale_sheet)

    def _name(self, label: Text) -> str:
        """In the first language. It may hold a local point's name, and Excel forbids several characters."""
        voice = self.certificate.voice
        text = voice.plain_in(label, voice.languages[0])
        stem = name = " ".join(re.sub(r"[^\w°.,−–-]|[^\0-\uffff]|_", " ", text).split())[
            :_LONGEST_NAME
        ].strip()
        taken, repeat = {sheet.name.casefold() for sheet in self.sheets}, 1
        while name.casefold() in taken:
            repeat += 1
            name = f"{stem} ({repeat})"
        return name

    def sheet(self, label: Text) -> Sheet:
        self.sheets.append(Sheet(self._name(label), self.certificate.voice))
        return self.sheets[-1]

    def budget_sheet(self, subject: Text) -> Sheet:
        sheet = self.sheet(say(N_("Budget {subject}"), subject=subject))
        start_budgets(sheet, say(N_("Uncertainty budget: {subject}"), subject=subject))
        return sheet

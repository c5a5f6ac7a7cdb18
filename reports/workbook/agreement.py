"""The sheet that holds each of the workbook's results against the certificate's figure."""

from decimal import Decimal

from reports.certificate.digits import places_of
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook.formulas import Formula
from reports.workbook.sheets import Cell, Line, Sheet, as_typed, places, scientific, span

AGREES, DIFFERS = say(N_("agrees")), say(N_("DIFFERS"))
ALL_AGREE = say(N_("This workbook agrees with the certificate."))
SOME_DIFFER = say(N_("This workbook NO LONGER AGREES with the certificate."))
_NOISE = 1e-12  # relative: the last bits, in which two programs' arithmetic differs


class Agreement:
    """Each part of the workbook hands in its results, and the summary shows whether all still agree."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self._voice = sheet, sheet.voice
        note = N_(
            "A figure agrees if it lies within half a unit of the last digit that the certificate prints."
        )
        sheet.title(say(N_("Agreement with the certificate")), say(note))
        labels = (N_("Workbook"), N_("Certificate"), N_("Allowed difference"), N_("Result"))
        sheet.header(say(N_("Point or curve")), say(N_("Quantity")), *map(say, labels), freeze=True)
        self._verdicts: list[Cell] = []

    def _judge(self, line: Line, differs: Formula) -> None:
        agreeing, differing = self._voice.plain(AGREES), self._voice.plain(DIFFERS)
        verdict = f.if_error(f.choose(differs, differing, agreeing), differing)
        self._verdicts.append(line.put(verdict, role="status"))

    def hold(
        self, subject: Text, quantity: Text, live: Formula | None, printed: Decimal | None, slack: float = 0.0
    ) -> None:
        """Compare a figure, if both sides have it. `slack` widens the allowed difference, in its unit."""
        if live is None or printed is None:
            return
        line, digits = self.sheet.line(subject, quantity), places_of(printed)
        small = "E" in as_typed(printed)
        now = line.put(live, scientific(len(printed.as_tuple().digits) + 1) if small else places(digits + 1))
        then = line.put(printed, role="certified")
        half_unit = 0.5 * 10.0**-digits
        allowed = line.put(half_unit + slack + _NOISE * max(abs(float(printed)), half_unit), scientific(2))
        self._judge(line, abs(now - then) > allowed)

    def hold_words(self, subject: Text, quantity: Text, live: Formula, printed: str) -> None:
        """Compare a verdict."""
        line = self.sheet.line(subject, quantity)
        now, then = line.put(live), line.put(printed, role="certified")
        line.put(None)
        self._judge(line, now.differs_from(then))

    def overall(self) -> Formula:
        """The sentence for the top of the summary."""
        agreeing = f.count_of(span(self._verdicts), self._voice.plain(AGREES))
        texts = self._voice.plain(ALL_AGREE), self._voice.plain(SOME_DIFFER)
        return f.choose(agreeing.equals(len(self._verdicts)), *texts)

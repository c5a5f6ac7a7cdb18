"""The immersion test and its budget row: `engine.comparison.studies`, as formulas (TH-005 5.3.1)."""

from dataclasses import dataclass

from engine.comparison.studies import NEAR_ROOM_K
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.workbook import formulas as f
from reports.workbook import words
from reports.workbook.book import Book
from reports.workbook.formulas import Formula, Operand
from reports.workbook.inputs import Varying, rectangular
from reports.workbook.sheets import Cell, places, scientific, span

_TITLE = say(N_("Immersion test"))


@dataclass(frozen=True)
class LiveImmersion:
    """The error at the calibration's depth, per kelvin between the bath and the room. None has no row."""

    mK_per_K: Formula | None = None
    room_C: Operand = 0.0

    def error_mK(self, t90_C: Formula) -> Varying:
        """The budget row at one point."""
        if self.mK_per_K is None:
            return Varying()
        return rectangular("immersion", "immersion_test", "mK", self.mK_per_K * abs(t90_C - self.room_C))


def write_immersion(book: Book) -> LiveImmersion:
    """t = t0 − D exp(−x/x0). For a given x0 that is linear, so only x0 is copied from the certificate."""
    fit, printed, depth_mm = (
        book.result.immersion,
        book.certificate.immersion,
        book.job.thermometer.immersion_mm,
    )
    if fit is None or printed is None:
        return LiveImmersion()
    sheet = book.sheet(_TITLE)

    def figure(label: Text, value: Operand, number_format: str = words.CELSIUS_FORMAT) -> Cell:
        line = sheet.line()
        line.put(label, columns=3)
        return line.put(value, number_format, role="total" if isinstance(value, Formula) else "input")

    sheet.title(_TITLE, say(N_("$x_0$ needs a search, so it keeps the value that SPRTcal found.")))
    x0_mm = figure(say("$x_0$/mm"), fit.x0_mm, places(3))
    sheet.header(say("$x$/mm"), say("$t$/°C"), say(N_("Terms of the fit")), "")
    lines = [sheet.line() for _step in book.job.immersion_test]
    steps = list(zip(lines, book.job.immersion_test, strict=True))
    depths = [line.given(step.depth_mm) for line, step in steps]
    read_C, shallowest_mm = span([line.given(step.t_C) for line, step in steps]), f.smallest(span(depths))
    terms = []
    for line, x in zip(lines, depths, strict=True):
        own: list[Operand] = (
            [1 - f.exp(-(x / x0_mm))] if fit.D_K is None else [1.0, -f.exp((shallowest_mm - x) / x0_mm)]
        )
        terms += [line.put(term, scientific(5)) for term in own]
    solution = f.solution(span(terms), read_C)
    t0_C = D_K = figure(say("$t_0$/°C"), solution[0])
    book.agreement.hold(_TITLE, say("$t_0$/°C"), t0_C, printed.t0_C)
    if fit.D_K is not None:
        D_K = figure(say("$D$/K"), solution[1] * f.exp(shallowest_mm / x0_mm), scientific(5))
    if depth_mm is None:
        return LiveImmersion()
    error_K = abs(D_K) * f.exp(-(figure(say(N_("Depth of the calibration, in mm")), depth_mm, "") / x0_mm))
    label, room_C, span_K = say(N_("Error at that depth, in mK")), None, None
    if fit.room_C is not None:
        room_C = figure(say(N_("Temperature of the room, in °C")), fit.room_C, "")
        book.compare("immersion_temperature", _TITLE, abs(t0_C - room_C), low=NEAR_ROOM_K)
        span_K = f.largest(abs(t0_C - room_C), NEAR_ROOM_K)
        error_K = f.smallest(error_K, span_K)
    error_mK = figure(label, 1000 * error_K, words.MILLIKELVIN_FORMAT)
    book.agreement.hold(_TITLE, label, error_mK, printed.error_mK, 1e-6)
    for values in book.check_values("immersion"):
        book.compare("immersion", _TITLE, error_mK, high=values["limit_mK"])
    if room_C is None or span_K is None:
        return LiveImmersion()
    label = say(N_("The same for each kelvin between the bath and the room"))
    return LiveImmersion(figure(label, error_mK / span_K, scientific(4)), room_C)

"""The results of a thermometer with its own indicator: its error at each point."""

from collections.abc import Iterator, Sequence

from reports.certificate import statements
from reports.certificate.model import Certificate, PrintedPoint
from reports.certificate.results import AT_CMC, EXPANDED, POINTS_CAPTION, T90, scope_notes
from reports.pdf.blocks import Block, Column, Facts, Paragraph, Plot, Series, Table
from reports.wording import N_
from reports.wording.phrases import Text, say

BEFORE, AFTER = say(N_("Before adjustment (as found)")), say(N_("After adjustment (as left)"))
INDICATION, ADJUSTMENT = say(N_("Indication")), say(N_("Adjustment"))
ERROR_MEANING = say(
    N_(
        "The error $E$ is the mean indication minus the reference temperature $t_90$, calculated before "
        "rounding. To correct an indication, subtract $E$ from it."
    )
)


def result_sets(certificate: Certificate) -> list[tuple[Text, Sequence[PrintedPoint]]]:
    """The points before the adjustment, if there are any, and the final ones; each with its caption."""
    if certificate.before_adjustment:
        return [(BEFORE, certificate.before_adjustment), (AFTER, certificate.points)]
    return [(POINTS_CAPTION, certificate.points)]


def adjustment(certificate: Certificate) -> Text:
    """What was done to the indicator (ISO/IEC 17025:2017, 7.8.4.1 d)."""
    done = certificate.job.thermometer.adjustment.strip()
    if certificate.before_adjustment:
        return done or say(N_("The indicator was adjusted between the two sets of results."))
    if done:
        return say(N_("{adjustment} (No results from before the adjustment are available.)"), adjustment=done)
    return say(N_("The indicator was not adjusted."))


def _table(certificate: Certificate, caption: Text, points: Sequence[PrintedPoint]) -> Table:
    notes: list[Text] = [ERROR_MEANING] * (points is certificate.points)
    notes += [AT_CMC] * any(point.at_cmc for point in points)
    notes += scope_notes(certificate, any(point.outside_scope for point in points))
    columns = [
        Column(say(N_("Point"))),
        Column(say(N_("Reference temperature")), T90.symbol),
        Column(INDICATION, say("$t$/°C")),
        Column(say(N_("Error")), say("$E$/°C")),
        Column(EXPANDED, say("$U$/°C")),
        Column(EXPANDED, say("$k$")),
    ]
    rows = [
        [
            statements.marked(certificate, point.label, point.outside_scope),
            point.t90_C,
            point.indication_C,
            point.error_C,
            point.U_C or "—",
            point.k or "—",
        ]
        for point in sorted(points, key=lambda point: point.t90_C)
    ]
    return Table(columns, rows, caption, notes)


def errors(certificate: Certificate) -> Iterator[Block]:
    """A table for each set of results, and what was done between them."""
    for caption, points in result_sets(certificate):
        yield _table(certificate, caption, points)
    yield Facts([(ADJUSTMENT, adjustment(certificate))])


def uncertainty(certificate: Certificate) -> Iterator[Block]:
    """With no curve, the results and their U hold at the points alone."""
    yield Paragraph(statements.COVERAGE)
    largest_C = max((point.U_C for point in certificate.points if point.U_C), default=None)
    if largest_C is None:
        return
    words = N_("The largest $U$ is {U} °C. The results apply at the calibration points only.")
    yield Paragraph(say(words, U=largest_C))
    series = [
        Series(
            [float(point.t90_C) for point in points],
            [float(point.error_C or 0) for point in points],
            "points",
            caption,
            [float(point.U_C or 0) for point in points],
        )
        for caption, points in reversed(result_sets(certificate))
    ]
    caption = say(N_("Error and expanded uncertainty against temperature"))
    yield Plot(T90.symbol, say("$E$/°C"), series, caption, from_zero=True)

"""The statement of conformity in a DCC. As in PTB's example, the verdicts belong to the error."""

from collections.abc import Sequence
from decimal import Decimal

from engine.job import Conformity
from reports.certificate import conformity
from reports.certificate.model import Certificate, JudgedPoint, PrintedConformity
from reports.dcc.elements import CELSIUS, KELVIN, Element, Writer, add
from reports.dcc.tables import T90, flag_outside, open_result
from reports.wording import N_
from reports.wording.phrases import Text, say

_VERDICTS = {
    "pass": "pass",
    "conditional-pass": "conditionalPass",
    "conditional-fail": "conditionalFail",
    "fail": "fail",
}


def _errors(writer: Writer, table: Element, points: Sequence[JudgedPoint]) -> Element | None:
    writer.column(table, T90, [point.t90_C for point in points], CELSIUS, "t90")
    expanded = [(point.U_C, point.k) for point in points]
    return writer.column(
        table, say(N_("Error")), [point.error_C for point in points], KELVIN, "error", expanded
    )


def _acceptance_limits(
    writer: Writer, parent: Element, asked: Conformity, points: Sequence[JudgedPoint]
) -> None:
    """Within these a point passes: the tolerance limits, less the guard band of the rule."""
    bands = [Decimal(0) if asked.rule == "simple" else point.U_C or Decimal(0) for point in points]
    banded = list(zip(points, bands, strict=True))
    lower = [None if point.lower_C is None else point.lower_C + band for point, band in banded]
    upper = [None if point.upper_C is None else point.upper_C - band for point, band in banded]
    data = add(parent, "data")
    writer.column(data, say(N_("Lower acceptance limit")), lower, KELVIN, "lower_acceptance")
    writer.column(data, say(N_("Upper acceptance limit")), upper, KELVIN, "upper_acceptance")


def _declarations(asked: Conformity, judged: PrintedConformity) -> list[Text]:
    texts = [conformity.specification(asked), conformity.class_range(judged), conformity.rule(asked)]
    return [*filter(None, texts), conformity.outcome(judged)]


def add_conformity_statement(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """The overall verdict, among the administrative statements."""
    asked, judged = certificate.job.conformity, certificate.conformity
    if asked and judged:
        statement = add(parent, "statement", ref="conformity")
        writer.words(statement, "declaration", *_declarations(asked, judged))
        if judged.verdict:
            add(statement, "conformity", _VERDICTS[judged.verdict])


def add_conformity(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """The schema has no verdict for a point that was not assessed, so such points stand apart."""
    asked, judged = certificate.job.conformity, certificate.conformity
    if asked is None or judged is None:
        return
    ordered = sorted(judged.points, key=lambda point: point.t90_C)
    if points := [point for point in ordered if point.verdict]:
        table = add(open_result(writer, parent, say(N_("Statement of conformity")), "conformity"), "list")
        if (errors := _errors(writer, table, points)) is not None:
            each = writer.named(
                errors, "measurementMetaData/metaData", say(N_("Conformity at each point")), "conformity"
            )
            writer.words(each, "declaration", conformity.error_meaning(certificate, judged))
            add(
                each,
                "conformityXMLList",
                " ".join(_VERDICTS[point.verdict] for point in points if point.verdict),
            )
            _acceptance_limits(writer, each, asked, points)
        writer.column(
            table, say(N_("Lower limit")), [point.lower_C for point in points], KELVIN, "lower_limit"
        )
        writer.column(
            table, say(N_("Upper limit")), [point.upper_C for point in points], KELVIN, "upper_limit"
        )
        flag_outside(writer, table, [point.outside_scope for point in points])
    if points := [point for point in ordered if not point.verdict]:
        _errors(
            writer,
            add(open_result(writer, parent, conformity.printed_verdict(None), "not_assessed"), "list"),
            points,
        )

"""What the results of a DCC share: a result's opening, and the columns that name its points."""

from collections.abc import Sequence
from decimal import Decimal

from engine.labels import set_point_C
from reports.certificate import procedure, results
from reports.certificate.digits import as_given
from reports.certificate.model import PrintedPoint
from reports.dcc.elements import CELSIUS, MILLIAMPERE, Element, Writer, add
from reports.wording import N_
from reports.wording.phrases import Text, joined, say

T90 = say(N_("Temperature on the ITS-90"))


def open_result(
    writer: Writer, parent: Element, name: Text, ref: str, current_mA: Decimal | None = None
) -> Element:
    """A result's data, which opens with its current."""
    name = name if current_mA is None else joined(", ", [name, results.at_current(current_mA)])
    data = add(writer.named(parent, "result", name, ref), "data")
    if current_mA is not None:
        writer.real(data, procedure.CURRENT, current_mA, MILLIAMPERE, "current")
    return data


def add_words(writer: Writer, table: Element, name: Text, words: Sequence[str]) -> None:
    """A column of single words."""
    add(
        writer.named(table, "quantity", name),
        "charsXMLList",
        " ".join("_".join(each.split()) or "-" for each in words),
    )


def add_points(writer: Writer, table: Element, points: Sequence[PrintedPoint]) -> None:
    """The points' names and t90, with the set points if every point has one."""
    add_words(writer, table, say(N_("Point")), [point.point for point in points])
    quantity = writer.column(table, T90, [point.t90_C for point in points], CELSIUS, "t90")
    planned = [point.t90_C if point.kind == "zero" else set_point_C(point.point) for point in points]
    if quantity is not None and None not in planned:
        name = say(N_("Set point"))
        note = writer.named(quantity, "measurementMetaData/metaData", name, "set_point")
        writer.column(add(note, "data"), name, [as_given(float(t_C or 0)) for t_C in planned], CELSIUS, "")


def flag_outside(writer: Writer, table: Element, outside: Sequence[bool]) -> None:
    """Say which rows lie within the accredited scope, unless all do."""
    if any(outside):
        name = say(N_("Within the scope of accreditation"))
        flags = writer.named(table, "measurementMetaData/metaData", name, "within_scope")
        add(flags, "validXMLList", " ".join("false" if each else "true" for each in outside))

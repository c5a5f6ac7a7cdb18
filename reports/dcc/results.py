"""The measurements of a DCC, with a result for each of the method's sections that has one."""

import re
from collections.abc import Callable
from decimal import Decimal

from reports.certificate import coefficients, indications, results
from reports.certificate.methods import METHOD_DOCUMENTS, Section
from reports.certificate.model import Certificate, PrintedFit, PrintedPoint
from reports.dcc.conditions import add_conditions, add_methods, add_standards
from reports.dcc.conformity import add_conformity
from reports.dcc.elements import CELSIUS, KELVIN, MILLIKELVIN, OHM, ONE, Element, Writer, add
from reports.dcc.findings import add_characteristics, add_drift, add_stages
from reports.dcc.tables import T90, add_points, add_words, flag_outside, open_result
from reports.wording import N_
from reports.wording.phrases import say

_KELVIN_POWERS = {"A": -1, "B": -2, "C": -4, "alpha": -1, "delta": 1, "beta": 1}
_EXPONENTS = {ord(raised): f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}


def _points(writer: Writer, parent: Element, certificate: Certificate, points: list[PrintedPoint]) -> None:
    points = sorted(points, key=lambda point: point.t90_C)
    table = add(open_result(writer, parent, results.POINTS_CAPTION, "points", points[0].current_mA), "list")
    if notes := list(results.point_notes(certificate)):
        writer.words(table, "description", *notes)
    add_points(writer, table, points)
    resistances = [point.resistance_ohm for point in points]
    expanded = [(point.U_ohm, point.k_of_resistance) for point in points]
    writer.column(table, results.RESISTANCE.name, resistances, OHM, "resistance", expanded)
    # At the triple point of water W is 1 by definition, so its U is zero.
    expanded = [(Decimal(0) if point.W == 1 else point.U_W, point.k) for point in points]
    writer.column(table, "W", [point.W for point in points], ONE, "W", expanded)
    writer.column(table, results.EXPANDED, [point.U_mK for point in points], MILLIKELVIN, "U")
    flag_outside(writer, table, [point.outside_scope for point in points])


def _resistances(writer: Writer, parent: Element, certificate: Certificate) -> None:
    for current_mA in dict.fromkeys(point.current_mA for point in certificate.points):
        _points(
            writer,
            parent,
            certificate,
            [each for each in certificate.points if each.current_mA == current_mA],
        )
    visits, zero = certificate.tpw_visits, certificate.zero_point
    for current_mA in dict.fromkeys(current for visit in visits for current in visit.resistance_ohm):
        values = [visit.resistance_ohm[current_mA] for visit in visits if current_mA in visit.resistance_ohm]
        data = open_result(writer, parent, results.VISITS_CAPTION, "visits", current_mA)
        writer.column(
            data, coefficients.RTPW, values, OHM, "rtpw", [(zero.U_ohm, zero.k)] * len(values) if zero else ()
        )


def _errors(writer: Writer, parent: Element, certificate: Certificate) -> None:
    for caption, measured in indications.result_sets(certificate):
        points = sorted(measured, key=lambda point: point.t90_C)
        ref = "points" if measured is certificate.points else "before_adjustment"
        table = add(open_result(writer, parent, caption, ref), "list")
        writer.words(table, "description", indications.ERROR_MEANING, indications.adjustment(certificate))
        add_points(writer, table, points)
        writer.column(
            table, indications.INDICATION, [point.indication_C for point in points], CELSIUS, "indication"
        )
        expanded = [(point.U_C, point.k) for point in points]
        writer.column(table, say(N_("Error")), [point.error_C for point in points], KELVIN, "error", expanded)
        flag_outside(writer, table, [point.outside_scope for point in points])


def _latex(equation: str) -> str:
    latex = equation.replace("−", "-").replace("Wr", r"W_\mathrm{r}").replace("W_Al", r"W_\mathrm{Al}")
    return re.sub(r"(?<=[cR])(\d)", r"_\1", latex).replace("ln", r"\ln").translate(_EXPONENTS)


def _coefficient_unit(fit: PrintedFit, name: str) -> str:
    if fit.kind == "its90":
        return ONE
    if name in ("R0", "c0"):
        return OHM
    ohm, power = (OHM, -int(name[1:])) if fit.kind == "polynomial" else ("", _KELVIN_POWERS[name])
    return KELVIN if power == 1 else rf"{ohm}{KELVIN}\tothe{{{power}}}"


def _curve(writer: Writer, parent: Element, certificate: Certificate, fit: PrintedFit) -> None:
    data = open_result(writer, parent, coefficients.curve_title(fit), "curve", fit.current_mA)
    add(data, "formula/latex", _latex(fit.equation))
    writer.words(data, "text", *coefficients.explanation(fit), *coefficients.curve_notes(certificate, [fit]))
    writer.real(data, say(N_("Lower end")), fit.low_C, CELSIUS, "range_low")
    writer.real(data, say(N_("Upper end")), fit.high_C, CELSIUS, "range_high")
    listed = writer.named(data, "list", fit.subrange or fit.kind, "coefficients")
    if fit.kind == "its90":
        writer.real(listed, coefficients.RTPW, fit.rtpw_ohm, OHM, "rtpw", "RTPW")
    for name, value in (fit.coefficients | fit.callendar).items():
        unit = _coefficient_unit(fit, name)
        writer.real(listed, name, value, unit, "coefficient", fit.readout_names.get(name, name))
    flag_outside(writer, listed, [fit.outside_scope])
    for name, value in fit.readout_below.items():
        writer.real(data, name, value, ONE, "readout_coefficient", name)
    writer.real(
        data,
        say(N_("Largest difference in a readout")),
        fit.readout_departure_mK,
        MILLIKELVIN,
        "readout_departure",
    )
    writer.real(data, say(N_("Largest uncertainty")), fit.max_U_mK, MILLIKELVIN, "max_U")
    writer.real(data, "k", fit.k, ONE, "k")
    if residuals := fit.residuals:
        table = writer.named(data, "list", say(N_("Residuals of the fit")), "residuals")
        writer.column(table, T90, [each.t90_C for each in residuals], CELSIUS, "t90")
        writer.column(
            table, say(N_("Residual")), [each.residual_mK for each in residuals], MILLIKELVIN, "residual"
        )
        add_words(writer, table, say(N_("Use")), ["fitted" if each.fitted else "check" for each in residuals])


def _curves(writer: Writer, parent: Element, certificate: Certificate) -> None:
    for fit in certificate.fits:
        _curve(writer, parent, certificate, fit)


_RESULTS: dict[Section, Callable[[Writer, Element, Certificate], None]] = {
    "resistances": _resistances,
    "errors": _errors,
    "curves": _curves,
    "characteristics": add_characteristics,
    "conformity": add_conformity,
    "as_found": add_stages,
    "previous": add_drift,
}


def add_results(writer: Writer, root: Element, certificate: Certificate) -> None:
    """The whole of `measurementResults`."""
    measurement = writer.named(root, "measurementResults/measurementResult", say(N_("Results")))
    for write in (add_methods, add_standards, add_conditions):
        write(writer, measurement, certificate)
    listed = add(measurement, "results")
    for section, write_result in _RESULTS.items():
        if section in METHOD_DOCUMENTS[certificate.job.method].sections:
            write_result(writer, listed, certificate)

"""The measurements of a DCC: method, standards, conditions, points, curves and conformity."""

import re
from collections.abc import Sequence
from decimal import Decimal

from engine.equipment import Standard
from engine.methods import method_of, standards_of
from reports.certificate import coefficients, conformity, procedure, results, statements
from reports.certificate.digits import aligned, as_given
from reports.certificate.model import Certificate, PrintedFit, PrintedPoint
from reports.dcc.elements import (
    CELSIUS,
    KELVIN,
    MILLIAMPERE,
    MILLIKELVIN,
    MILLIMETRE,
    OHM,
    ONE,
    PERCENT,
    Element,
    Writer,
    add,
    add_if_given,
)
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import METHODS

_VERDICTS = {
    "pass": "pass",
    "conditional-pass": "conditionalPass",
    "conditional-fail": "conditionalFail",
    "fail": "fail",
}
_KELVIN_POWERS = {"A": -1, "B": -2, "C": -4, "alpha": -1, "delta": 1, "beta": 1}
_EXPONENTS = {ord(raised): f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
_T90, _RESISTANCE = say(N_("Temperature on the ITS-90")), say(N_("Resistance"))


def add_results(writer: Writer, root: Element, certificate: Certificate) -> None:
    job = certificate.job
    measurement = writer.named(root, "measurementResults/measurementResult", say(N_("Results")))
    method = writer.named(measurement, "usedMethods/usedMethod", say(METHODS[job.method]))
    writer.words(method, "description", *statements.method(certificate))
    for norm in ("ITS-90", "JCGM 100:2008", *method_of(job).procedures):
        add(method, "norm", norm)
    if standards := standards_of(job):
        equipment = add(measurement, "measuringEquipments")
        for kind, standard in standards:
            _standard(writer, equipment, kind, standard)
    _conditions(writer, measurement, certificate)
    listed = add(measurement, "results")
    for current_mA in dict.fromkeys(point.current_mA for point in certificate.points):
        _points(writer, listed, [point for point in certificate.points if point.current_mA == current_mA])
    _visits(writer, listed, certificate)
    for fit in certificate.fits:
        _curve(writer, listed, fit)
    _tests(writer, listed, certificate)
    _conformity(writer, listed, certificate)


def _standard(writer: Writer, parent: Element, kind: str, standard: Standard) -> None:
    equipment = writer.named(parent, "measuringEquipment", procedure.standard_kind(kind), "standard")
    if standard.certificate.strip():
        its = add(equipment, "certificate")
        writer.words(its, "referral", statements.stated(standard.issuer))
        add(its, "referralID", standard.certificate)
        # PTB's examples write this for a certificate that is known by its number and not by a hash.
        add(its, "procedure", "analogue")
        add(its, "value", "analogue")
        if standard.calibrated:
            writer.words(its, "description", joined(" ", [say(N_("Calibrated on")), standard.calibrated]))
    if standard.maker.strip():
        writer.named(equipment, "manufacturer", standard.maker)
    add_if_given(equipment, "model", standard.model)
    names = {"calibrationLaboratory": standard.id.strip(), "manufacturer": standard.serial.strip()}
    if any(names.values()):
        identifications = add(equipment, "identifications")
        for issuer in filter(names.get, names):
            identification = add(identifications, "identification")
            add(identification, "issuer", issuer)
            add(identification, "value", names[issuer])


def _conditions(writer: Writer, parent: Element, certificate: Certificate) -> None:
    job = certificate.job
    listed = add(parent, "influenceConditions")

    def condition(name: Text, ref: str) -> Element:
        return add(writer.named(listed, "influenceCondition", name, ref), "data")

    for name, ref, span, unit in (
        (procedure.AMBIENT, "ambient", job.conditions.ambient_C, CELSIUS),
        (procedure.HUMIDITY, "humidity", job.conditions.humidity_percent, PERCENT),
    ):
        data = condition(name, ref)
        if span:
            low, high = aligned(span)
            writer.real(data, say(N_("Lower end")), low, unit, f"{ref}_low")
            writer.real(data, say(N_("Upper end")), high, unit, f"{ref}_high")
        else:
            writer.words(data, "text", statements.NOT_STATED)
    if currents := statements.currents_mA(job):
        writer.column(
            condition(procedure.CURRENT, "current"), procedure.CURRENT, currents, MILLIAMPERE, "current"
        )
    if job.thermometer.immersion_mm:
        depth_mm = as_given(job.thermometer.immersion_mm)
        writer.real(
            condition(procedure.IMMERSION, "immersion"),
            procedure.IMMERSION,
            depth_mm,
            MILLIMETRE,
            "immersion",
        )


def _result(
    writer: Writer, parent: Element, name: Text, ref: str, current_mA: Decimal | None = None
) -> Element:
    """A result's data, which opens with its current."""
    name = name if current_mA is None else joined(", ", [name, results.at_current(current_mA)])
    data = add(writer.named(parent, "result", name, ref), "data")
    if current_mA is not None:
        writer.real(data, procedure.CURRENT, current_mA, MILLIAMPERE, "current")
    return data


def _flag_outside(writer: Writer, table: Element, outside: Sequence[bool]) -> None:
    if any(outside):
        name = say(N_("Within the scope of accreditation"))
        flags = writer.named(table, "measurementMetaData/metaData", name, "within_scope")
        add(flags, "validXMLList", " ".join("false" if each else "true" for each in outside))


def _points(writer: Writer, parent: Element, points: list[PrintedPoint]) -> None:
    points = sorted(points, key=lambda point: point.t90_C)
    table = add(_result(writer, parent, results.POINTS_CAPTION, "points", points[0].current_mA), "list")
    names = " ".join("_".join(point.point.split()) or "-" for point in points)
    add(writer.named(table, "quantity", say(N_("Point"))), "charsXMLList", names)
    writer.column(table, _T90, [point.t90_C for point in points], CELSIUS, "t90")
    expanded = [(point.U_ohm, point.k) for point in points]
    writer.column(table, _RESISTANCE, [point.resistance_ohm for point in points], OHM, "resistance", expanded)
    writer.column(table, "W", [point.W for point in points], ONE, "W")
    writer.column(table, say(N_("Expanded uncertainty")), [point.U_mK for point in points], MILLIKELVIN, "U")
    _flag_outside(writer, table, [point.outside_scope for point in points])


def _visits(writer: Writer, parent: Element, certificate: Certificate) -> None:
    visits = certificate.tpw_visits
    for current_mA in dict.fromkeys(current for visit in visits for current in visit.resistance_ohm):
        values = [visit.resistance_ohm[current_mA] for visit in visits if current_mA in visit.resistance_ohm]
        data = _result(writer, parent, results.VISITS_CAPTION, "visits", current_mA)
        writer.column(data, coefficients.RTPW, values, OHM, "rtpw")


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


def _curve(writer: Writer, parent: Element, fit: PrintedFit) -> None:
    data = _result(writer, parent, coefficients.curve_title(fit), "curve", fit.current_mA)
    add(data, "formula/latex", _latex(fit.equation))
    writer.words(data, "text", *coefficients.explanation(fit))
    writer.real(data, say(N_("Lower end")), fit.low_C, CELSIUS, "range_low")
    writer.real(data, say(N_("Upper end")), fit.high_C, CELSIUS, "range_high")
    listed = writer.named(data, "list", fit.subrange or fit.kind, "coefficients")
    if fit.kind == "its90":
        writer.real(listed, coefficients.RTPW, fit.rtpw_ohm, OHM, "rtpw", "RTPW")
    for name, value in (fit.coefficients | fit.callendar).items():
        writer.real(
            listed,
            name,
            value,
            _coefficient_unit(fit, name),
            "coefficient",
            fit.readout_names.get(name, name),
        )
    _flag_outside(writer, listed, [fit.outside_scope])
    if fit.max_U_mK and fit.k:
        writer.real(data, say(N_("Largest uncertainty")), fit.max_U_mK, MILLIKELVIN, "max_U")
        writer.real(data, "k", fit.k, ONE, "k")
    if fit.residuals:
        table = writer.named(data, "list", say(N_("Residuals of the fit")), "residuals")
        writer.column(table, _T90, [each.t90_C for each in fit.residuals], CELSIUS, "t90")
        writer.column(
            table, say(N_("Residual")), [each.residual_mK for each in fit.residuals], MILLIKELVIN, "residual"
        )
        uses = " ".join("fitted" if each.fitted else "check" for each in fit.residuals)
        add(writer.named(table, "quantity", say(N_("Use"))), "charsXMLList", uses)


def _tests(writer: Writer, parent: Element, certificate: Certificate) -> None:
    if certificate.hysteresis_mK:
        data = _result(writer, parent, say(N_("Hysteresis")), "hysteresis")
        writer.real(data, say(N_("Standard uncertainty")), certificate.hysteresis_mK, MILLIKELVIN)
    if fit := certificate.immersion:
        data = _result(writer, parent, say(N_("Immersion test")), "immersion_test")
        add(data, "formula/latex", r"t = t_0 [1 - \exp(-x/x_0)]")
        writer.real(data, "t0", fit.t0_C, CELSIUS)
        writer.real(data, "x0", fit.x0_mm, MILLIMETRE)
        if fit.error_mK is not None:
            writer.real(data, say(N_("Error at the depth used")), fit.error_mK, MILLIKELVIN)


def _conformity(writer: Writer, parent: Element, certificate: Certificate) -> None:
    asked, judged = certificate.job.conformity, certificate.conformity
    if asked is None or judged is None:
        return
    points = sorted(judged.points, key=lambda point: point.t90_C)
    table = add(_result(writer, parent, say(N_("Statement of conformity")), "conformity"), "list")
    writer.column(table, _T90, [point.t90_C for point in points], CELSIUS, "t90")
    writer.column(
        table,
        say(N_("Error")),
        [point.error_C for point in points],
        KELVIN,
        "error",
        [(point.U_C, point.k) for point in points],
    )
    writer.column(table, say(N_("Lower limit")), [point.lower_C for point in points], KELVIN, "lower_limit")
    writer.column(table, say(N_("Upper limit")), [point.upper_C for point in points], KELVIN, "upper_limit")
    notes = add(table, "measurementMetaData")
    each = writer.named(notes, "metaData", say(N_("Conformity at each point")), "conformity")
    writer.words(each, "declaration", conformity.error_meaning(judged))
    add(each, "conformityXMLList", " ".join(_VERDICTS[point.verdict] for point in points))
    whole = writer.named(notes, "metaData", say(N_("Outcome")), "conformity")
    writer.words(
        whole,
        "declaration",
        conformity.specification(asked),
        conformity.rule(asked),
        conformity.outcome(judged),
    )
    add(whole, "conformity", _VERDICTS[judged.verdict])

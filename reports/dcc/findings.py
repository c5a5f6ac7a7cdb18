"""The results of a DCC that describe the thermometer: its stages, its tests and its drift."""

from reports.certificate import characteristics, coefficients, previous, procedure, results
from reports.certificate.digits import as_given, as_given_or_none
from reports.certificate.model import Certificate
from reports.dcc.elements import (
    CELSIUS,
    HOUR,
    KELVIN,
    MILLIKELVIN,
    MILLIMETRE,
    OHM,
    ONE,
    Element,
    Writer,
    add,
)
from reports.dcc.tables import T90, open_result
from reports.wording import N_
from reports.wording.phrases import say


def add_stages(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """One result for each reading as found, after an anneal and as left."""
    for stage in certificate.stages:
        data = open_result(writer, parent, characteristics.stage_name(stage), stage.stage, stage.current_mA)
        if stage.is_rtpw:
            writer.real(data, coefficients.RTPW, stage.resistance_ohm, OHM, "rtpw")
        else:
            writer.real(data, results.RESISTANCE.name, stage.resistance_ohm, OHM, "resistance", stage.point)
        writer.real(data, say(N_("Change")), stage.change_mK, MILLIKELVIN, "change")
        writer.real(data, procedure.ANNEALING, stage.anneal_C, CELSIUS, "anneal_temperature")
        writer.real(data, procedure.ANNEALING, stage.anneal_h, HOUR, "anneal_time")


def add_characteristics(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """The purity criterion, and the tests that the job has."""
    for criterion in certificate.purity:
        data = open_result(writer, parent, characteristics.PURITY, "purity")
        writer.words(data, "text", characteristics.purity_statement(criterion))
        writer.real(data, "W", criterion.W, ONE, "W", criterion.point)
    item = certificate.job.thermometer
    if item.insulation_Mohm and (words := characteristics.insulation_statement(certificate)):
        data = open_result(writer, parent, characteristics.INSULATION, "insulation")
        writer.words(data, "text", words)
        writer.real(
            data, characteristics.INSULATION, as_given(item.insulation_Mohm), r"\mega\ohm", "resistance"
        )
        writer.real(data, say(N_("Test voltage")), as_given_or_none(item.insulation_V), r"\volt", "voltage")
    for each in certificate.self_heating:
        name = characteristics.SELF_HEATING
        data = open_result(writer, parent, name, "self_heating", each.working_mA)
        writer.real(data, T90, each.t90_C, CELSIUS, "t90")
        writer.real(data, name, each.heating_mK, MILLIKELVIN, "self_heating")
        # mK/mW is K/W.
        writer.real(data, name, each.mK_per_mW, rf"{KELVIN}\watt\tothe{{-1}}", "self_heating_per_power")
    if certificate.hysteresis_mK:
        data = open_result(writer, parent, say(N_("Hysteresis")), "hysteresis")
        writer.real(data, say(N_("Standard uncertainty")), certificate.hysteresis_mK, MILLIKELVIN)
    if fit := certificate.immersion:
        data = open_result(writer, parent, say(N_("Immersion test")), "immersion_test")
        add(
            data,
            "formula/latex",
            r"t = t_0 [1 - \exp(-x/x_0)]" if fit.D_K is None else r"t = t_0 - D \exp(-x/x_0)",
        )
        writer.real(data, "t0", fit.t0_C, CELSIUS)
        writer.real(data, "D", fit.D_K, KELVIN)
        writer.real(data, "x0", fit.x0_mm, MILLIMETRE)
        writer.real(data, say(N_("Error at the depth used")), fit.error_mK, MILLIKELVIN)


def add_drift(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """The change since the previous certificate, if the customer asked for it."""
    before, drift = certificate.job.thermometer.previous, certificate.printed_drift
    if before is None or drift is None:
        return
    data = open_result(writer, parent, previous.TITLE, "drift", drift.current_mA)
    writer.words(data, "text", previous.identity(before), previous.uncertainty_meaning(drift))
    writer.real(data, previous.PREVIOUS_RTPW, drift.previous_rtpw_ohm, OHM, "previous_rtpw")
    writer.real(data, previous.PRESENT_RTPW, drift.rtpw_ohm, OHM, "rtpw")
    writer.real(data, previous.CHANGE, drift.change_mK, MILLIKELVIN, "change")
    writer.real(data, previous.CHANGE_ON_RECEIPT, drift.as_found_change_mK, MILLIKELVIN, "change_as_found")
    writer.real(data, results.EXPANDED, drift.U_mK, MILLIKELVIN, "U")
    if drift.rows:
        table = writer.named(data, "list", previous.ERRORS_CAPTION)
        writer.words(table, "description", previous.ERROR_MEANING)
        writer.column(table, T90, [row.t90_C for row in drift.rows], CELSIUS, "t90")
        writer.column(table, say(N_("Error")), [row.error_mK for row in drift.rows], MILLIKELVIN, "error")
        writer.column(table, results.EXPANDED, [row.U_mK for row in drift.rows], MILLIKELVIN, "U")

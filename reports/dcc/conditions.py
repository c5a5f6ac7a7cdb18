"""How the measurements of a DCC were made: the methods, the standards and the conditions."""

from engine.equipment import Standard
from engine.methods import method_of
from reports.certificate import procedure, statements
from reports.certificate.digits import aligned, as_given
from reports.certificate.model import Certificate
from reports.dcc.elements import CELSIUS, MILLIAMPERE, MILLIMETRE, ONE, Element, Writer, add, add_if_given
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import METHODS


def add_methods(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """The calibration's method, and that of its uncertainty."""
    job, listed = certificate.job, add(parent, "usedMethods")
    texts = statements.method(certificate)
    if corrected := procedure.corrections(certificate):
        texts.append(joined(": ", [procedure.CORRECTIONS, corrected]))
    method = writer.named(listed, "usedMethod", say(METHODS[job.method]))
    writer.words(method, "description", *texts, statements.software(certificate))
    for norm in ("ITS-90", "JCGM 100:2008", *method_of(job).procedures):
        add(method, "norm", norm)
    uncertainty = writer.named(listed, "usedMethod", say(N_("Expanded uncertainty")), "coverage")
    writer.words(uncertainty, "description", statements.COVERAGE)
    add(uncertainty, "norm", "JCGM 100:2008")


def add_standards(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """Each standard, with its own certificate."""
    if standards := procedure.standards(certificate):
        equipment = add(parent, "measuringEquipments")
        for kind, standard in standards:
            _standard(writer, equipment, kind, standard)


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


def add_conditions(writer: Writer, parent: Element, certificate: Certificate) -> None:
    """As in PTB's examples, a relative humidity is a fraction of one."""
    job = certificate.job
    listed = add(parent, "influenceConditions")

    def condition(name: Text, ref: str) -> Element:
        return add(writer.named(listed, "influenceCondition", name, ref), "data")

    for name, ref, span, power, unit in (
        (procedure.AMBIENT, "ambient", job.conditions.ambient_C, 0, CELSIUS),
        (procedure.HUMIDITY, "humidity", job.conditions.humidity_percent, -2, ONE),
    ):
        data = condition(name, ref)
        if span:
            low, high = (end.scaleb(power) for end in aligned(span))
            writer.real(data, say(N_("Minimum")), low, unit, f"{ref}_low")
            writer.real(data, say(N_("Maximum")), high, unit, f"{ref}_high")
        else:
            writer.words(data, "text", statements.NOT_STATED)
    if currents := statements.currents_mA(certificate):
        data = condition(procedure.CURRENT, "current")
        writer.column(data, procedure.CURRENT, currents, MILLIAMPERE, "current")
    if depth_mm := job.thermometer.immersion_mm:
        data = condition(procedure.IMMERSION, "immersion")
        writer.real(data, procedure.IMMERSION, as_given(depth_mm), MILLIMETRE, "immersion")
    if job.thermometer.wires or job.thermometer.leads_ohm:
        data = condition(procedure.WIRING, "wires")
        writer.words(data, "text", procedure.wiring(job))
        if job.thermometer.wires:
            writer.real(data, procedure.WIRING, as_given(job.thermometer.wires), ONE, "wires")

"""How the work was done: the method, the conditions and the standards."""

from collections.abc import Iterator

from engine.equipment import Standard
from engine.job import ICE, UNIT, Job
from engine.methods import standards_of, uses
from engine.rounding import significant
from reports.certificate import statements
from reports.certificate.completeness import UNCERTIFIED_KINDS
from reports.certificate.digits import as_given
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.certificate.model import Certificate
from reports.certificate.statements import NOT_STATED, between, stated
from reports.pdf.blocks import Block, Column, Fact, Facts, Paragraph, Row, Table
from reports.wording import N_
from reports.wording.phrases import Text, Value, joined, say
from reports.wording.terms import SOURCES, STANDARDS

DEPARTURES = say(N_("Departures from the method"))
AMBIENT = say(N_("Ambient temperature"))
HUMIDITY = say(N_("Relative humidity"))
CURRENT = say(N_("Measuring current"))
IMMERSION = say(N_("Immersion depth"))
ANNEALING = say(N_("Annealing"))
WIRING = say(N_("Connection"))
CORRECTIONS = say(N_("Corrections applied"))
PLACE = say(N_("Place of calibration"))


def corrections(certificate: Certificate) -> Text:
    """Only those that were applied, each with its points. Empty for a method that has none to apply."""
    applied = [
        say("{name} ({points:point})", name=say(SOURCES[source]), points=list(points))
        for source, points in certificate.corrections.items()
    ]
    otherwise = METHOD_DOCUMENTS[certificate.job.method].no_corrections
    return joined("; ", applied) if applied else otherwise and say(otherwise)


def method(certificate: Certificate) -> Iterator[Block]:
    """The method, its corrections, and any departure from it."""
    yield from (Paragraph(text) for text in statements.method(certificate))
    departures = certificate.job.conditions.departures.strip()
    stated_departures: list[Text] = [departures] if departures else []
    if certificate.failed_checks:
        stated_departures.append(say(N_("The checks that were not passed are listed on the first page.")))
    words = joined("\n", stated_departures) if stated_departures else say(N_("There were none."))
    corrected = corrections(certificate)
    yield Facts([*[(CORRECTIONS, corrected)] * bool(corrected), (DEPARTURES, words)])


def wiring(job: Job) -> Value:
    """How many wires were used, and with 2 or 3 what became of the leads' resistance."""
    wires, leads = job.thermometer.wires, job.thermometer.leads_ohm
    if wires is None and leads is None:
        return NOT_STATED
    count = say(N_("{count} wires"), count=wires) if wires else NOT_STATED
    if wires == 4:
        return count
    if leads is None or not leads.value:
        words = (
            N_("{wires}. The results include the resistance of the leads.")
            if wires == 2
            else N_("{wires}. The results include any difference between the resistances of the leads.")
        )
        return say(words, wires=count)
    ohms = say("{R} Ω", R=as_given(leads.value))
    if leads.standard_u:
        ohms = say("{ohms} ($u$ = {u} Ω)", ohms=ohms, u=significant(leads.standard_u, 2))
    words = N_(
        "{wires}. A lead resistance of {ohms} was subtracted, so the results do not include the leads."
    )
    return say(words, wires=count, ohms=ohms)


def annealing(certificate: Certificate) -> Text:
    """Each anneal, and the laboratory's own words. An SPRT's certificate says so if there was none."""
    item = certificate.job.thermometer
    done: list[Text] = [
        say(N_("{hours} h at {t} °C"), hours=as_given(each.duration_h), t=as_given(each.temperature_C))
        for each in item.anneals
    ]
    done += [item.annealing] if item.annealing.strip() else []
    if done:
        return joined("; ", done)
    if any(stage.stage == "annealed" for stage in certificate.stages):
        return say(N_("The thermometer was annealed. The temperature and the time are not stated."))
    otherwise = METHOD_DOCUMENTS[certificate.job.method].no_annealing
    return otherwise and say(otherwise)


def conditions(certificate: Certificate) -> Iterator[Block]:
    """Where and how the thermometer was measured."""
    job = certificate.job
    currents = [say("{current} mA", current=current) for current in statements.currents_mA(certificate)]
    depth_mm = job.thermometer.immersion_mm
    facts: list[Fact] = [
        (PLACE, stated(job.conditions.location.strip() or certificate.letterhead.address)),
        (AMBIENT, between(job.conditions.ambient_C, "°C")),
        (HUMIDITY, between(job.conditions.humidity_percent, "%")),
    ]
    if currents or uses(job, "conditions.current_mA", UNIT):
        facts.append((CURRENT, joined("; ", currents) if currents else NOT_STATED))
    facts.append((IMMERSION, say("{depth} mm", depth=as_given(depth_mm)) if depth_mm else NOT_STATED))
    if annealed := annealing(certificate):
        facts.append((ANNEALING, annealed))
    if uses(job, "thermometer.wires", UNIT):
        facts.append((WIRING, wiring(job)))
    yield Facts(facts)


def standards(certificate: Certificate) -> list[tuple[str, Standard]]:
    """Each standard with its kind. One that a result relies on is listed even if it is not described."""
    job, zero = certificate.job, certificate.zero_point
    listed = standards_of(job)
    needed = ["ice_bath" if zero.point == ICE else "cell:TPW"] if zero else []
    if any(point.kind == "bath" for point in certificate.points) and not job.other_standards:
        needed.append("reference")
    return [*listed, *((kind, Standard()) for kind in needed if kind not in dict(listed))]


def standard_kind(kind: str) -> Text:
    """For a kind from `engine.methods.standards_of`."""
    kind, _colon, point = kind.partition(":")
    return (
        say("{kind} ({point:point})", kind=say(STANDARDS[kind]), point=point)
        if point
        else say(STANDARDS[kind])
    )


def _standard_row(kind: str, standard: Standard) -> list[Value | None]:
    made = " ".join(part for part in (standard.maker, standard.model) if part)
    identity = ", ".join(filter(None, (standard.id, made, standard.serial)))
    blank = "—" if kind in UNCERTIFIED_KINDS else NOT_STATED
    return [
        standard_kind(kind),
        stated(identity),
        standard.certificate.strip() or blank,
        standard.issuer.strip() or blank,
        standard.calibrated or "—",
    ]


def traceability(certificate: Certificate) -> Iterator[Block]:
    """Each standard, with its own certificate and issuer."""
    yield Paragraph(statements.traceability(certificate), lead_in=certificate.is_short)
    listed = standards(certificate)
    if not listed:
        yield Facts([(say(N_("Standards used")), NOT_STATED)])
        return
    names = [N_("Standard"), N_("Identification"), N_("Certificate"), N_("Issued by"), N_("Calibrated on")]
    shown = len(names) - (not any(standard.calibrated for _kind, standard in listed))
    yield Table(
        [Column(say(name)) for name in names[:shown]],
        [Row(_standard_row(kind, each)[:shown], rule=not certificate.is_short) for kind, each in listed],
        say(N_("Standards used")),
    )

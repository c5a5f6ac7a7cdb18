"""How the work was done: the method, the conditions and the standards."""

from collections.abc import Iterator

from engine.equipment import Standard
from engine.methods import standards_of
from reports.certificate import statements
from reports.certificate.completeness import UNCERTIFIED_KINDS
from reports.certificate.digits import as_given
from reports.certificate.model import Certificate
from reports.certificate.statements import NOT_STATED, between, stated
from reports.pdf.blocks import Block, Column, Facts, Paragraph, Row, Table
from reports.wording import N_
from reports.wording.phrases import Text, Value, joined, say
from reports.wording.terms import STANDARDS

DEPARTURES = say(N_("Departures from the method"))
AMBIENT = say(N_("Ambient temperature"))
HUMIDITY = say(N_("Relative humidity"))
CURRENT = say(N_("Measuring current"))
IMMERSION = say(N_("Immersion depth"))
ANNEALING = say(N_("Annealing"))
PLACE = say(N_("Place of calibration"))


def method(certificate: Certificate) -> Iterator[Block]:
    yield from (Paragraph(text) for text in statements.method(certificate))
    departures = certificate.job.conditions.departures.strip()
    stated_departures: list[Text] = [departures] if departures else []
    if certificate.failed_checks:
        stated_departures.append(say(N_("The checks that were not passed are listed on the first page.")))
    words = joined("\n", stated_departures) if stated_departures else say(N_("There were none."))
    yield Facts([(DEPARTURES, words)])


def conditions(certificate: Certificate) -> Iterator[Block]:
    job = certificate.job
    currents = [say("{current} mA", current=current) for current in statements.currents_mA(job)]
    depth_mm = job.thermometer.immersion_mm
    facts: list[tuple[Text, Value]] = [
        (PLACE, stated(job.conditions.location.strip() or certificate.letterhead.address)),
        (AMBIENT, between(job.conditions.ambient_C, "°C")),
        (HUMIDITY, between(job.conditions.humidity_percent, "%")),
        (CURRENT, joined("; ", currents) if currents else NOT_STATED),
        (IMMERSION, say("{depth} mm", depth=as_given(depth_mm)) if depth_mm else NOT_STATED),
    ]
    if job.thermometer.annealing.strip():
        facts.append((ANNEALING, job.thermometer.annealing))
    yield Facts(facts)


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
    identity = "\n".join(
        part for part in (standard.id, ", ".join(filter(None, (made, standard.serial)))) if part
    )
    blank = "—" if kind in UNCERTIFIED_KINDS else NOT_STATED
    return [
        standard_kind(kind),
        stated(identity),
        standard.certificate.strip() or blank,
        standard.issuer.strip() or blank,
        standard.calibrated or "—",
    ]


def traceability(certificate: Certificate) -> Iterator[Block]:
    yield Paragraph(statements.traceability(certificate))
    standards = standards_of(certificate.job)
    if not standards:
        yield Facts([(say(N_("Standards used")), NOT_STATED)])
        return
    names = [N_("Standard"), N_("Identification"), N_("Certificate"), N_("Issued by"), N_("Calibrated on")]
    shown = len(names) - (not any(standard.calibrated for _kind, standard in standards))
    yield Table(
        [Column(say(name)) for name in names[:shown]],
        [Row(_standard_row(kind, standard)[:shown], rule=True) for kind, standard in standards],
        say(N_("Standards used")),
    )

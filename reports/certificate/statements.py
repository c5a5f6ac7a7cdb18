"""The certificate's sentences. The PDF and the DCC both take them from here."""

from decimal import Decimal

from engine.currents import unit_currents_mA
from engine.job import ICE, Job
from engine.points import TPW_C
from engine.quantity import Span
from engine.version import VERSION
from reports.certificate.digits import aligned, as_given
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.certificate.model import Certificate
from reports.wording import N_
from reports.wording.phrases import Text, Value, joined, own_words, say

NOT_STATED = say(N_("not stated"))
OUTSIDE_MARK = "†"
COVERAGE_PROBABILITY = Decimal("0.9545")

ONLY_THIS_ITEM = say(
    N_(
        "The results relate only to the item identified here, at the time and in the conditions of the "
        "measurements."
    )
)
NO_PARTIAL_COPY = say(
    N_("This certificate may not be reproduced except in full without the laboratory's written approval.")
)
COVERAGE = say(
    N_(
        "The expanded uncertainty $U$ is the combined standard uncertainty multiplied by the coverage "
        "factor $k$. For a $t$-distribution with the effective degrees of freedom, this gives a coverage "
        "probability of {percent} %. The uncertainty was evaluated according to JCGM 100:2008 (GUM). It "
        "does not include the thermometer's drift after the calibration, or the user's own measuring "
        "equipment."
    ),
    percent=Decimal("95.45"),
)
NEXT_CALIBRATION = say(N_("Next calibration, as requested by the customer"))
PARTLY_OUTSIDE = say(
    N_("Results marked {mark} are outside the laboratory's scope of accreditation."), mark=OUTSIDE_MARK
)
WHOLLY_OUTSIDE = say(N_("The results in this certificate are not covered by any accreditation."))

_TRACEABILITY = say(
    N_(
        "Temperatures are stated on the International Temperature Scale of 1990 (ITS-90). The results are "
        "traceable to the International System of Units (SI) through the standards listed in this "
        "certificate."
    )
)
_ICE = N_("The resistance at {t} °C was derived from measurements in an ice bath.")


def stated(value: Value | None) -> Value:
    """The value, or the words "not stated"."""
    if value is None or (isinstance(value, str) and not value.strip()):
        return NOT_STATED
    return value


def method(certificate: Certificate) -> list[Text]:
    """How the work was done, and then the laboratory's own text on its procedure."""
    job = certificate.job
    words = METHOD_DOCUMENTS[job.method]
    sentences: list[Text] = [say(words.description)]
    if words.zero_current and any(point.current_mA == 0 for point in certificate.points):
        sentences.append(say(words.zero_current))
    if words.bath_points and job.bath_points:
        sentences.append(say(words.bath_points))
    if any(visit.point == ICE for visit in certificate.tpw_visits):
        sentences.append(say(_ICE, t=TPW_C))
    procedure = own_words(certificate.letterhead.texts, "procedure")
    return [joined(" ", sentences), *([procedure] if procedure else [])]


def traceability(certificate: Certificate) -> Text:
    """The laboratory's own sentence, or the standard one."""
    return own_words(certificate.letterhead.texts, "traceability") or _TRACEABILITY


def scope(certificate: Certificate) -> list[Text]:
    """What is said of accreditation: nothing, by a laboratory that has none."""
    head = certificate.letterhead
    outside = any(each.outside_scope for part in (certificate.points, certificate.fits) for each in part)
    if not certificate.accredited:
        return [WHOLLY_OUTSIDE] if outside else []
    if head.accreditation_body and head.accreditation_number:
        claim = say(
            N_("The laboratory is accredited by {body}, under number {number}."),
            body=head.accreditation_body,
            number=head.accreditation_number,
        )
    else:
        claim = say(
            N_("Accreditation: {name}."), name=stated(head.accreditation_body or head.accreditation_number)
        )
    return [joined(" ", [claim, PARTLY_OUTSIDE]) if outside else claim]


def marked(certificate: Certificate, label: Text, outside_scope: bool) -> Text:
    """A certificate with no accreditation mark has nothing to set results apart from."""
    return (
        say("{label} {mark}", label=label, mark=OUTSIDE_MARK)
        if outside_scope and certificate.accredited
        else label
    )


def between(span: Span | None, unit: str) -> Value:
    """A range as it was typed, with its unit."""
    if span is None:
        return NOT_STATED
    low, high = (say(f"{{value}} {unit}", value=end) for end in aligned(span))
    return low if span[0] == span[1] else say(N_("{low} to {high}"), low=low, high=high)


def currents_mA(certificate: Certificate) -> list[Decimal]:
    """Every current that flowed in the thermometer, lowest first. An indicator's own is not known."""
    job = certificate.job
    if all(point.resistance_ohm is None for point in certificate.points):
        return []
    flowed = sorted(filter(None, unit_currents_mA(job))) or [job.conditions.current_mA or 0.0]
    return list(certificate.currents_mA) or [as_given(current) for current in flowed if current]


def item_name(job: Job) -> Text:
    """What kind of thermometer it is, and the laboratory's description of it."""
    name, description = say(METHOD_DOCUMENTS[job.method].item), job.thermometer.description.strip()
    return joined(". ", [name, description]) if description else name


def software(certificate: Certificate) -> Text:
    """The release and the edition that computed the results."""
    words = N_("The results were calculated with SPRTcal {version}, using edition {edition} of its methods.")
    return say(words, version=VERSION, edition=certificate.edition)


def chain(certificate: Certificate) -> list[Text]:
    """The log's last hash at approval, which a rewritten history would contradict."""
    issue = certificate.issue
    if not issue.chain_head:
        return []
    entry = stated(None if issue.chain_sequence is None else str(issue.chain_sequence))
    words = N_("Check code (hash) of the laboratory's audit log at approval, entry {entry}:")
    return [say(words, entry=entry), issue.chain_head]

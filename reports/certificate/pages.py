"""The certificate from its first page to its last, as blocks (ISO/IEC 17025:2017, 7.8)."""

from collections.abc import Callable, Iterator

from engine.version import VERSION
from reports.certificate import annexes, conformity, cover, procedure, results, statements
from reports.certificate.coefficients import coefficients, curve_uncertainty
from reports.certificate.methods import METHOD_DOCUMENTS, Section
from reports.certificate.model import Certificate
from reports.pdf.blocks import Block, Facts, Heading, PageBreak, Paragraph
from reports.wording import N_
from reports.wording.phrases import own_words, say

TITLE = say(N_("Calibration certificate"))
END = say(N_("End of the certificate"))


def _remarks(certificate: Certificate) -> Iterator[Block]:
    conditions = certificate.job.conditions
    for text in (conditions.remarks.strip(), own_words(certificate.letterhead.texts, "remarks")):
        if text:
            yield Paragraph(text)
    if conditions.recalibration_due:
        yield Facts([(say(N_("Next calibration, as the customer asked")), conditions.recalibration_due)])


def _authenticity(certificate: Certificate) -> Iterator[Block]:
    original = N_(
        "The original is the digitally signed PDF file, which also holds the readings and a digital "
        "calibration certificate (DCC). Computed with SPRTcal {version}."
    )
    chain = statements.chain(certificate)
    yield Paragraph(say(original, version=VERSION), lead_in=bool(chain))
    if chain:
        yield Paragraph(chain[0], then=chain[1])


def _uncertainty(certificate: Certificate) -> Iterator[Block]:
    yield Paragraph(statements.COVERAGE)
    yield from curve_uncertainty(certificate)


_SECTIONS: dict[Section, tuple[str, Callable[[Certificate], Iterator[Block]]]] = {
    "method": (N_("Method"), procedure.method),
    "conditions": (N_("Conditions of measurement"), procedure.conditions),
    "traceability": (N_("Traceability"), procedure.traceability),
    "results": (N_("Results"), results.results),
    "curves": (N_("Calibration curve"), coefficients),
    "uncertainty": (N_("Uncertainty of measurement"), _uncertainty),
    "characteristics": (N_("Characteristics of the thermometer"), results.tests),
    "conformity": (N_("Statement of conformity"), conformity.statement),
    "remarks": (N_("Remarks"), _remarks),
    "authenticity": (N_("Authenticity"), _authenticity),
}
_TABLE = N_("Interpolation table")
_ANNEXES = ((N_("Uncertainty budgets"), annexes.budgets), (_TABLE, annexes.tables))


def pages(certificate: Certificate) -> list[Block]:
    """A section with nothing to say is left out, and takes no number."""
    blocks: list[Block] = [*cover.cover(certificate), PageBreak(after_cover=True)]
    listed = (_SECTIONS[name] for name in METHOD_DOCUMENTS[certificate.job.method].sections)
    sections = [(title, content) for title, write in listed if (content := list(write(certificate)))]
    for number, (title, content) in enumerate(sections, 1):
        blocks += [Heading(say(title), label=str(number)), *content]
    sections = [(title, content) for title, write in _ANNEXES if (content := list(write(certificate)))]
    for letter, (title, content) in zip("AB", sections, strict=False):
        heading = say(N_("Annex {letter}. {title}"), letter=letter, title=say(title))
        # A customer keeps the table at hand, so it has pages of its own.
        blocks += [*[PageBreak()] * (title == _TABLE), Heading(heading), *content]
    return blocks

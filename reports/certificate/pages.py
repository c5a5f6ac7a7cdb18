"""The certificate from its first page to its last, as blocks (ISO/IEC 17025:2017, 7.8)."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from reports.certificate import (
    annexes,
    characteristics,
    conformity,
    cover,
    indications,
    previous,
    procedure,
    results,
    statements,
)
from reports.certificate.coefficients import coefficients, curve_uncertainty
from reports.certificate.methods import METHOD_DOCUMENTS, Section
from reports.certificate.model import Certificate
from reports.pdf.blocks import Block, Columns, Facts, Heading, PageBreak, Paragraph, Plot
from reports.wording import N_
from reports.wording.phrases import Text, own_words, say

TITLE = say(N_("Calibration certificate"))
END = say(N_("End of the certificate"))
SHORT_FORM_PAGES = 2
_SHORT_PLOT_HEIGHT = 115  # points


def _remarks(certificate: Certificate) -> Iterator[Block]:
    conditions = certificate.job.conditions
    for text in (conditions.remarks.strip(), own_words(certificate.letterhead.texts, "remarks")):
        if text:
            yield Paragraph(text)
    if conditions.recalibration_due:
        yield Facts([(statements.NEXT_CALIBRATION, conditions.recalibration_due)])


def _authenticity(certificate: Certificate) -> Iterator[Block]:
    original = N_(
        "The original is the digitally signed PDF file. It also contains the readings and a digital "
        "calibration certificate (DCC)."
    )
    chain, small = statements.chain(certificate), certificate.is_short
    words = say("{original} {software}", original=say(original), software=statements.software(certificate))
    yield Paragraph(words, small=small, lead_in=bool(chain))
    if chain:
        yield Paragraph(chain[0], small=small, then=chain[1])


_RESULTS, _UNCERTAINTY = say(N_("Results")), say(N_("Uncertainty of measurement"))
_SECTIONS: dict[Section, tuple[Text, Callable[[Certificate], Iterator[Block]]]] = {
    "method": (say(N_("Method")), procedure.method),
    "conditions": (say(N_("Conditions of measurement")), procedure.conditions),
    "traceability": (say(N_("Traceability")), procedure.traceability),
    "as_found": (characteristics.STAGES_TITLE, characteristics.as_found),
    "resistances": (_RESULTS, results.results),
    "errors": (_RESULTS, indications.errors),
    "curves": (say(N_("Calibration curve")), coefficients),
    "curve_uncertainty": (_UNCERTAINTY, curve_uncertainty),
    "error_uncertainty": (_UNCERTAINTY, indications.uncertainty),
    "characteristics": (say(N_("Characteristics of the thermometer")), characteristics.characteristics),
    "previous": (previous.TITLE, previous.drift_since),
    "conformity": (say(N_("Statement of conformity")), conformity.statement),
    "remarks": (say(N_("Remarks")), _remarks),
    "authenticity": (say(N_("Authenticity")), _authenticity),
}
_TABLE = N_("Interpolation table")
_ANNEXES = ((N_("Uncertainty budgets"), annexes.budgets), (_TABLE, annexes.tables))


def _sections(certificate: Certificate) -> Iterator[Block]:
    """A section with nothing to say is left out, and takes no number."""
    listed = (_SECTIONS[name] for name in METHOD_DOCUMENTS[certificate.job.method].sections)
    sections = [(title, content) for title, write in listed if (content := list(write(certificate)))]
    for number, (title, content) in enumerate(sections, 1):
        yield Heading(title, label=str(number))
        yield from content


def _full(certificate: Certificate) -> Iterator[Block]:
    yield from cover.cover(certificate)
    yield PageBreak(after_cover=True)
    yield from _sections(certificate)
    annexed = [(title, content) for title, write in _ANNEXES if (content := list(write(certificate)))]
    for letter, (title, content) in zip("AB", annexed, strict=False):
        if title == _TABLE:
            yield PageBreak()  # a customer keeps the table at hand, so it has pages of its own
        yield Heading(say(N_("Annex {letter}. {title}"), letter=letter, title=say(title)))
        yield from content


def _short(certificate: Certificate) -> Iterator[Block]:
    """The same sections in two columns, with no cover page and no annexes."""
    yield from cover.notices(certificate)
    yield Columns([Facts(facts) for facts in cover.fact_groups(certificate)])
    yield Columns(
        [
            replace(each, height=_SHORT_PLOT_HEIGHT) if isinstance(each, Plot) else each
            for each in _sections(certificate)
        ]
    )
    yield cover.signatures(certificate)
    yield from cover.small_print(certificate)


def pages(certificate: Certificate) -> list[Block]:
    """All that the certificate prints, in its style."""
    return list(_short(certificate) if certificate.is_short else _full(certificate))

"""The self-test's report, for the laboratory's quality file."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from reports.letterhead import Letterhead
from reports.pdf.blocks import (
    Block,
    Column,
    Facts,
    Heading,
    Notice,
    Paragraph,
    Row,
    Signatures,
    Signer,
    Table,
)
from reports.wording import _, decimal_sign, language


@dataclass(frozen=True)
class Figure:
    """A published value, as printed, beside the computed one."""

    name: str
    published: Decimal
    computed: float
    tolerance: Decimal
    reason: str = ""  # why it differs from print by more than half a digit

    @property
    def passed(self) -> bool:
        return abs(self.computed - float(self.published)) <= float(self.tolerance)


@dataclass(frozen=True)
class Trial:
    """Something that the program must be able to do."""

    name: str
    passed: bool
    seen: str


@dataclass(frozen=True)
class Group:
    """The cases under one heading."""

    title: str
    figures: Sequence[Figure] = ()
    trials: Sequence[Trial] = ()

    @property
    def cases(self) -> list[Figure | Trial]:
        return [*self.figures, *self.trials]


@dataclass(frozen=True)
class Validation:
    """One run of the self-test."""

    time: datetime.datetime
    installation: Mapping[str, str]
    groups: Sequence[Group]

    @property
    def failed(self) -> list[Figure | Trial]:
        return [case for group in self.groups for case in group.cases if not case.passed]

    @property
    def summary(self) -> str:
        count = sum(len(group.cases) for group in self.groups)
        if self.failed:
            return _(
                "{failed} of {count} cases failed. Do not issue certificates with this installation.",
                failed=len(self.failed),
                count=count,
            )
        return _("All {count} cases passed.", count=count)


def verdict_word(passed: bool) -> str:
    """A case's verdict in the user's language."""
    return _("passed") if passed else _("FAILED")


def computed_text(figure: Figure) -> Decimal | str:
    """To the last digit of the tolerance, or one beyond the published value's."""
    if not abs(figure.computed) < 1e12:
        return "—"
    places = min(int(figure.tolerance.as_tuple().exponent), int(figure.published.as_tuple().exponent) - 1)
    return Decimal(figure.computed).quantize(Decimal(1).scaleb(places)) + 0


def _figures(figures: Sequence[Figure]) -> Iterator[Block]:
    reasons = list(dict.fromkeys(each.reason for each in figures if each.reason))
    rows = [
        Row(
            [
                each.name + (f"  ({reasons.index(each.reason) + 1})" if each.reason else ""),
                each.published,
                computed_text(each),
                each.tolerance,
                verdict_word(each.passed),
            ],
            strong=not each.passed,
        )
        for each in figures
    ]
    names = (_("Case"), _("Published"), _("Computed"), _("Tolerance"), _("Verdict"))
    yield Table([Column(name) for name in names], rows)
    for number, reason in enumerate(reasons, 1):
        yield Paragraph(f"({number}) {reason}", small=True)


def _blocks(validation: Validation) -> Iterator[Block]:
    if validation.failed:
        yield Notice(_("Not validated"), validation.summary)
    else:
        yield Heading(validation.summary)
    yield Facts([(_("Date"), f"{validation.time:%Y-%m-%d %H:%M %z}"), *validation.installation.items()])
    yield Paragraph(
        _(
            "This installation recomputed published cases and tested its main functions, as evidence for "
            "clause 7.11.2 of ISO/IEC 17025. Each tolerance is half of the last printed digit, unless a "
            "note explains it. The laboratory's own instruments and keys are not tested. Repeat this after "
            "each upgrade."
        )
    )
    for group in validation.groups:
        yield Heading(group.title)
        if group.figures:
            yield from _figures(group.figures)
        if group.trials:
            rows = [Row([t.name, t.seen, verdict_word(t.passed)], strong=not t.passed) for t in group.trials]
            yield Table([Column(_("Case")), Column(_("Observed")), Column(_("Verdict"))], rows)
    yield Signatures([Signer("", _("Performed by"), ""), Signer("", _("Approved by"), "")])


def validation_pdf(validation: Validation) -> bytes:
    """The report in the user's language, with two lines to sign in ink."""
    from reports.pdf.document import render

    letterhead = Letterhead.parse({"name": "SPRTcal", "language": language(), "decimal_sign": decimal_sign()})
    return render(list(_blocks(validation)), letterhead, _("Software validation report")).pdf

"""A cell's report: what its studies found, and its budget (after INM thesis, chapter 4 and table 4-3)."""

import datetime
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from engine.cells import comparison, history
from engine.cells.immersion import FITTED_CM, judge_profile
from engine.cells.purity import effect_mK
from engine.cells.studies import FORMAT, Comparison, Evidence, Profile, Purity, Realisation, Study, of_kind
from engine.equipment import Cell
from engine.points import FixedPoint
from engine.problems import Refusal
from engine.result import Budget, BudgetRow
from engine.rounding import round_uncertainty
from engine.version import VERSION
from reports import cell_facts
from reports.certificate.digits import degrees_of_freedom, to_places
from reports.letterhead import Letterhead, Signatory
from reports.pdf.blocks import (
    Block,
    Column,
    Facts,
    Heading,
    Paragraph,
    Plot,
    Row,
    Series,
    Signatures,
    Signer,
    Table,
)
from reports.pdf.document import render
from reports.signing.model import Attachment
from reports.wording import N_
from reports.wording.phrases import Text, Value, Voice, joined, say
from reports.wording.terms import DISTRIBUTIONS, INPUTS, POINTS, SOURCES, STUDIES

_TITLE = N_("Fixed-point cell report")
_ROLES = {"signer": N_("Approved by"), "technician": N_("Measured by")}


@dataclass(frozen=True)
class CellReport:
    """A draft has no `signatory`. `job_number` names the job whose measuring system is in the budget."""

    cell: Cell
    point: FixedPoint
    studies: Sequence[Study[Evidence]]
    budget: Budget
    job_number: str
    number: str
    date: datetime.date
    signatory: Signatory | None


def _fixed(value: float | None, places: int) -> Decimal | None:
    return None if value is None else to_places(value, places)


def _facts(facts: Iterable[cell_facts.Fact]) -> Facts:
    return Facts([(say(each.name), say(each.text, **each.values)) for each in facts])


def _identity(report: CellReport) -> Iterator[Block]:
    cell, name = report.cell, report.point.name
    rows: list[tuple[str, Value | None]] = [
        (N_("Fixed-point cell"), cell.id),
        (N_("Point"), say(POINTS[name]) if name in POINTS else name),
        (N_("Assigned temperature"), say("{T_K} K", T_K=Decimal(repr(report.point.T90_K)))),
        (N_("Maker"), cell.maker),
        (N_("Model"), cell.model),
        (N_("Serial number"), cell.serial),
        (N_("Certificate"), " · ".join(filter(None, (cell.certificate, cell.issuer)))),
        (N_("Date of the report"), report.date),
    ]
    if report.budget.u_mK:
        U_mK, k = round_uncertainty(report.budget.U_mK), _fixed(report.budget.k, 2)
        rows.append((N_("Expanded uncertainty"), say("{U_mK} mK ($k$ = {k})", U_mK=U_mK, k=k)))
    yield Facts([(say(label), value) for label, value in rows if value])


def _origin(row: BudgetRow) -> Text:
    if row.origin:
        return say(STUDIES[row.origin.study], date=row.origin.date.isoformat())
    return say(INPUTS["stated"]) if row.stated else ""


def _budget_row(row: BudgetRow) -> list[Value | None]:
    shapes = sorted({each.distribution for each in row.inputs if each.quoted})
    return [
        say(SOURCES[row.source]),
        joined(", ", [say(DISTRIBUTIONS[shape]) for shape in shapes]),
        _fixed(row.u_mK, 3),
        _fixed(100 * row.share, 1),
        _origin(row),
    ]


def _budget(report: CellReport) -> Iterator[Block]:
    budget = report.budget
    names = (N_("Source of uncertainty"), N_("Distribution"), "", N_("Share of the variance"), N_("Origin"))
    symbols: tuple[Text, ...] = ("", "", say("$u$/mK"), "%", "")
    coverage = say("$k$ = {k}; $ν$ = {dof}", k=_fixed(budget.k, 2), dof=degrees_of_freedom(budget.dof))
    totals = [
        Row([say(N_("Combined standard uncertainty")), "", _fixed(budget.u_mK, 3), None, ""], rule=True),
        Row([say(N_("Expanded uncertainty")), "", _fixed(budget.U_mK, 2), None, coverage], strong=True),
    ]
    scope = (
        say(
            N_("The rows of the bridge, the resistor and the thermometer are those of job {job}."),
            job=report.job_number,
        )
        if report.job_number
        else say(
            N_("This budget is the cell's alone. It leaves out the bridge, the resistor and the thermometer.")
        )
    )
    yield Heading(say(N_("Uncertainty budget")))
    yield Table(
        [Column(name and say(name), symbol) for name, symbol in zip(names, symbols, strict=True)],
        [*(_budget_row(row) for row in budget.rows), *totals],
        notes=[scope],
        small=True,
    )


def _plateau(report: CellReport) -> Iterator[Block]:
    realisations = history.comparable(report.studies, report.point.name) or of_kind(
        report.studies, Realisation
    )
    for study in [each for each in realisations if each.evidence.analysis][-1:]:
        realisation, found = study.evidence, study.evidence.analysis
        assert found is not None
        change_mK = -realisation.change_mK if realisation.transition == "freeze" else realisation.change_mK
        yield Heading(say(STUDIES["plateau"], date=study.date.isoformat()))
        yield _facts(
            [
                cell_facts.fact(N_("Log file"), "{name}", name=found.log),
                cell_facts.fact(N_("Transition"), cell_facts.TRANSITIONS[realisation.transition]),
                *cell_facts.value_facts(found.value_rule, found.value_ohm or found.mean_ohm, found.rtpw_ohm),
                *cell_facts.level_facts(found.mean_ohm, found.rtpw_ohm, found.slope_mK_per_h, change_mK),
                *cell_facts.limit_facts(found.start_s, found.end_s, found.method),
                *(
                    [cell_facts.fact(N_("Reason for these limits"), "{text}", text=found.reason)]
                    if found.reason
                    else []
                ),
            ]
        )
        reach = [min(found.curve_mK, default=-1.0), max(found.curve_mK, default=1.0)]
        limits = [Series([at_s / 3600] * 2, reach, "dashed") for at_s in (found.start_s, found.end_s)]
        curve = Series(np.array(found.curve_s) / 3600, found.curve_mK)
        caption = say(N_("The plateau, between its dashed limits."))
        yield Plot(say(N_("Time / h")), say(N_("From the mean / mK")), [curve, *limits], caption, height=125)


def _history(report: CellReport) -> Iterator[Block]:
    realisations = history.comparable(report.studies, report.point.name)
    if not realisations:
        return
    has_T90 = any(study.evidence.T90_K for study in realisations)
    yield Heading(say(N_("History of realisations")))
    yield Table(
        [
            Column(say(N_("Date"))),
            Column(say(N_("Duration")), "h"),
            Column(say(N_("Start-to-end change")), "mK"),
            Column("", say("$W$")),
            *[Column("", say("$T_90$/K"))] * has_T90,
        ],
        [
            [
                study.date,
                _fixed(study.evidence.duration_h, 2),
                _fixed(study.evidence.change_mK, 3),
                _fixed(study.evidence.W, 7),
                *[_fixed(study.evidence.T90_K, 6)] * has_T90,
            ]
            for study in realisations
        ],
        notes=[say(N_("The change is the fall of a freeze, or the rise of a melt."))],
        small=True,
    )
    if chart := history.chart(realisations, "change", report.point.T90_K):
        order, ends = np.arange(1, len(chart.values) + 1), [1, len(chart.values)]
        rules = [Series(ends, [mK, mK], "dashed") for mK in chart.limits]
        values = {"mean_mK": chart.mean, "s_mK": chart.deviation}
        caption = say(N_("Control chart. Mean {mean_mK:.3f} mK, standard deviation {s_mK:.3f} mK."), **values)
        series = [Series(order, chart.values, "points"), Series(ends, [chart.mean] * 2), *rules]
        yield Plot(say(N_("Realisation")), say(N_("Change / mK")), series, caption, height=140)
        yield Paragraph(
            joined(" ", [say("{words}", words=words) for _passed, words in history.verdicts(chart)])
        )


def _immersion(report: CellReport) -> Iterator[Block]:
    for study in of_kind(report.studies, Profile)[-1:]:
        found = judge_profile(study.evidence, report.point.name, report.point.T90_K)
        ends_cm = [0.0, FITTED_CM]
        series = [
            Series(found.height_cm, found.mK, "points", say(N_("Measured"))),
            Series(ends_cm, [found.fitted_mK(cm) for cm in ends_cm], "line", say(N_("Fitted line"))),
            Series(
                ends_cm, [found.hydrostatic_mK(cm) for cm in ends_cm], "dashed", say(N_("Hydrostatic line"))
            ),
        ]
        yield Heading(say(STUDIES["immersion"], date=study.date.isoformat()))
        yield _facts(cell_facts.immersion_facts(found))
        caption = say(N_("The immersion profile, and what the hydrostatic head alone would give."))
        axes = say(N_("Height above the bottom / cm")), say(N_("From the bottom / mK"))
        yield Plot(*axes, series, caption, height=140)


def _impurities(report: CellReport) -> Iterator[Block]:
    for study in of_kind(report.studies, Purity)[-1:]:
        purity = study.evidence
        yield Heading(say(SOURCES["impurities"]))
        yield _facts(cell_facts.purity_facts(purity, *effect_mK(purity, report.point)))
        if purity.assay:
            yield Table(
                [
                    Column(say(N_("Element"))),
                    Column(say(N_("Content")), "µmol/mol"),
                    Column(say(N_("Liquidus slope")), "mK/(µmol/mol)"),
                ],
                [
                    [each.element, _fixed(1e6 * each.fraction.value, 4), _fixed(each.slope_K.value / 1e3, 4)]
                    for each in purity.assay
                ],
                small=True,
            )


def _comparisons(report: CellReport) -> Iterator[Block]:
    for study in of_kind(report.studies, Comparison)[-1:]:
        compared = study.evidence
        yield Heading(say(STUDIES["comparison"], date=study.date.isoformat()))
        yield Table(
            [Column(say(N_("Fixed-point cell"))), Column("", say("$T_90$/K")), Column("", say("$U$/mK"))],
            [
                [name, _fixed(T90_K, 6), round_uncertainty(U_mK)]
                for name, T90_K, U_mK in (
                    (report.cell.id, compared.T90_K, compared.U_mK),
                    (compared.reference, compared.reference_T90_K, compared.reference_U_mK),
                )
            ],
        )
        yield Paragraph(say("{words}", words=comparison.verdict(compared)[1]))


def _attachment(report: CellReport) -> Attachment:
    studies = [
        {"kind": type(each.evidence).__name__, "date": each.date.isoformat(), **each.evidence.as_data()}
        for each in report.studies
    ]
    data = {"format": FORMAT, "version": VERSION, "cell": report.cell.as_data(), "studies": studies}
    return Attachment("cell.json", json.dumps(data, indent=1).encode(), "application/json")


def cell_report_pdf(report: CellReport, letterhead: Letterhead) -> bytes:
    """Sealed, with an empty signature field that is named by the signatory's role; or a draft."""
    parts = (_identity, _budget, _plateau, _history, _immersion, _impurities, _comparisons)
    blocks = [block for part in parts for block in part(report)]
    who = report.signatory
    if who is None:
        return render(blocks, letterhead, say(_TITLE), draft=True).pdf
    if not report.budget.u_mK:
        raise Refusal("cells.nothing_to_report")
    from reports.signing.archival import seal

    blocks.append(Signatures([Signer(who.role, say(_ROLES[who.role]), who.name, who.title)]))
    rendered = render(blocks, letterhead, say(_TITLE), report.number)
    voice = Voice.of(letterhead.language, letterhead.decimal_sign)
    title, language = f"{voice.plain(say(_TITLE))} {report.number}", voice.languages[0]
    return seal(
        rendered.pdf, title, letterhead.name, [_attachment(report)], rendered.boxes, language=language
    )

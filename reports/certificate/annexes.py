"""The annexes. Budgets stand side by side as in the INM article's table 6, then one by one as in TH-005's
tables II and III."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from reports.certificate import statements
from reports.certificate.coefficients import curve_title
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.certificate.model import Certificate, PrintedBudget, PrintedFit, PrintedInput, PrintedSource
from reports.certificate.results import AT_CMC, T90, at_current, scope_notes
from reports.pdf.blocks import Block, Column, PageBreak, Paragraph, Row, Table
from reports.wording import N_
from reports.wording.phrases import Scientific, Text, Value, joined, say
from reports.wording.terms import DISTRIBUTIONS

_POINTS_ACROSS = 7
_ROWS_IN_FULL_SIZE = 18
_STATED_MARK = "*"
_STATED_NOTE = say(N_("{mark} Stated by the laboratory from its own evaluation."), mark=_STATED_MARK)
_COMBINED = say(N_("Combined standard uncertainty, $u_c$"))
_CORRELATION = say(N_("Correlation of the readings, in mK²"))
_COLUMNS = (
    Column(say(N_("Quantity")), say("$X_i$")),
    Column(say(N_("Estimate")), say("$x_i$")),
    Column(say(N_("Unit"))),
    Column(say(N_("Distribution"))),
    Column(say(N_("Divisor"))),
    Column("", say("$u(x_i)$")),
    Column("", say("$c_i$")),
    Column("", say("$u_i$/mK")),
    Column("", say("$ν_i$")),
    Column("", "%"),
)
_KEY = say(
    N_(
        "In the following tables, $u(x_i)$ is the standard uncertainty of the estimate: the stated "
        "value divided by the divisor. $c_i$ is the sensitivity coefficient in mK per unit, $u_i$ the "
        "contribution and $ν_i$ the degrees of freedom. The last column is the share of the variance. The "
        "parts of a source are in grey."
    )
)


def _compact(value: Decimal) -> Text:
    """An input's figures span many decades, so they are not aligned on the decimal sign."""
    plain = not value or -4 <= value.adjusted() <= 5
    return say(
        "{value}", value=value if plain else Scientific(value if value.adjusted() < 0 else value.normalize())
    )


def _side_by_side(certificate: Certificate, budgets: Sequence[PrintedBudget]) -> Table:
    by_key = [{each.key: each for each in budget.sources if each.evaluated} for budget in budgets]
    longest_first = sorted((budget.sources for budget in budgets), key=len, reverse=True)
    names = {source.key: source.name for sources in longest_first for source in sources}
    all_stated = all(source.stated for budget in budgets for source in budget.sources if source.u_mK)
    rows: list[Row] = []
    notes: list[Text] = []
    for key, name in names.items():
        found = [sources.get(key) for sources in by_key]
        stated = [each.point.label for each, its in zip(budgets, found, strict=True) if its and its.stated]
        if stated and not all_stated:
            name, notes = joined(" ", [name, _STATED_MARK]), [_STATED_NOTE]
            if len(stated) < sum(map(bool, found)):
                name = say("{name} ({points})", name=name, points=joined(", ", stated))
        rows.append(Row([name, *(source.u_mK if source else "—" for source in found)]))
    correlations = [budget.correlation_mK2 for budget in budgets]
    if any(each is not None for each in correlations):
        rows.append(Row([_CORRELATION, *("—" if each is None else each for each in correlations)]))
    rows += [
        Row([_COMBINED, *(budget.u_mK for budget in budgets)], rule=True),
        Row(
            [
                say(N_("Effective degrees of freedom, $ν_eff$")),
                *(say("{dof}", dof=budget.dof) for budget in budgets),
            ]
        ),
        Row([say(N_("Coverage factor, $k$")), *(budget.point.k for budget in budgets)]),
        Row([say(N_("Expanded uncertainty")), *(budget.point.U_mK for budget in budgets)], strong=True),
    ]
    points = [budget.point for budget in budgets]
    notes += [
        say(N_("All contributions were stated by the laboratory from its own evaluation."))
    ] * all_stated
    if any(len(sources) < len(names) for sources in by_key):
        notes.append(
            say(
                N_(
                    "A dash marks a source that is zero, does not apply at that point, or was not evaluated "
                    "separately."
                )
            )
        )
    notes += [AT_CMC] * any(point.at_cmc for point in points)
    columns = [
        Column(statements.marked(certificate, point.label, point.outside_scope), say("$u$/mK"))
        for point in points
    ]
    return Table(
        [Column(say(N_("Source of uncertainty"))), *columns],
        rows,
        say(N_("Standard uncertainty from each source")),
        [*notes, *scope_notes(certificate, any(point.outside_scope for point in points))],
        small=len(rows) > _ROWS_IN_FULL_SIZE,
    )


def _input_cells(given: PrintedInput) -> list[Value | None]:
    return [
        _compact(given.estimate),
        given.unit or "1",
        say(DISTRIBUTIONS[given.distribution]),
        given.divisor,
        _compact(given.u),
        _compact(given.sensitivity_mK),
    ]


def _total(
    name: Text, u_mK: Value | None, dof: Value | None = None, share: Value | None = None
) -> list[Value | None]:
    return [name, *[None] * 6, u_mK, dof, share]


def _source_rows(source: PrintedSource) -> Iterator[Row]:
    """A source with one input takes one line. What is exact, or does not apply, is left out."""
    inputs = [given for given in source.inputs if given.u]
    if not source.evaluated:
        return
    name = joined(" ", [source.name, _STATED_MARK]) if source.stated else source.name
    cells = _total(name, source.u_mK, source.dof, source.share_percent)
    if len(inputs) == 1:
        cells[1:7] = _input_cells(inputs[0])
    yield Row(cells)
    for given in inputs if len(inputs) > 1 else ():
        yield Row([given.name, *_input_cells(given), given.contribution_mK, given.dof, None], indent=True)


def _detail(budget: PrintedBudget, caption: Text, summary: Sequence[Text] = ()) -> Table:
    bath = budget.of_bath
    sources = [each for each in budget.sources if not bath or each.key not in {s.key for s in bath.sources}]
    rows = [row for source in sources for row in _source_rows(source)]
    if bath:
        rows.insert(
            0, Row(_total(say(N_("Temperature of the bath")), bath.u_mK, bath.dof, budget.bath_percent))
        )
    if budget.correlation_mK2 is not None:
        rows.append(Row(_total(_CORRELATION, budget.correlation_mK2, None, budget.correlation_percent)))
    rows.append(Row(_total(say(N_("Combined")), budget.u_mK, budget.dof), strong=True, rule=True))
    notes = [*summary, *[_STATED_NOTE] * any(source.stated for source in sources)]
    notes += [
        say("{source}: {study}.", source=each.name, study=each.origin) for each in sources if each.origin
    ]
    return Table(_COLUMNS, rows, caption, notes, small=True)


def _summary(budget: PrintedBudget) -> Text:
    point = budget.point
    if point.U_ohm is None:
        template = "$k$ = {k};  $U$ = {U_mK} mK"
    elif point.resistor_cancels:
        template = N_(
            "d$R$/d$t$ = {s} Ω/K;  $k$ = {k};  $U$ = {U_mK} mK. With the standard resistor's value, "
            "$u(R)$ = {u} Ω and $U(R)$ = {U_ohm} Ω."
        )
    else:
        template = "d$R$/d$t$ = {s} Ω/K;  $u_c$ = {u} Ω;  $k$ = {k};  $U$ = {U_ohm} Ω ≙ {U_mK} mK"
    return say(
        template,
        s=budget.sensitivity_ohm_per_K,
        u=budget.u_ohm,
        k=point.k,
        U_ohm=point.U_ohm,
        U_mK=point.U_mK,
    )


def _details(certificate: Certificate, budget: PrintedBudget) -> Iterator[Block]:
    point = budget.point
    if budget.of_bath:
        yield _detail(budget.of_bath, say(N_("Budget of the bath's temperature at {t} °C"), t=point.t90_C))
        caption = say(METHOD_DOCUMENTS[certificate.job.method].budget_caption, t=point.t90_C)
    else:
        caption = say(N_("Uncertainty budget: {subject}"), subject=point.label)
    notes = [_summary(budget), *[AT_CMC] * point.at_cmc, *scope_notes(certificate, point.outside_scope)]
    yield _detail(budget, statements.marked(certificate, caption, point.outside_scope), notes)


def budgets(certificate: Certificate) -> Iterator[Block]:
    """All points side by side, and then each point input by input."""
    if not certificate.annexes_budgets or not certificate.budgets:
        return
    ordered = sorted(certificate.budgets, key=lambda budget: budget.point.t90_C)
    tables = -(-len(ordered) // _POINTS_ACROSS)
    across = -(-len(ordered) // tables)
    for start in range(0, len(ordered), across):
        yield _side_by_side(certificate, ordered[start : start + across])
    # Where every figure was stated, the table above already holds all that there is.
    modelled = [
        budget
        for budget in ordered
        if any(each.u_mK and not each.stated and each.key != "pair" for each in budget.sources)
    ]
    if modelled:
        yield Paragraph(_KEY, small=True, lead_in=True)
    for budget in modelled:
        yield from _details(certificate, budget)


def _table_note(fits: Sequence[PrintedFit]) -> Text:
    """The results rest on another R(TPW), so this says which one the table uses."""
    values = [
        say(
            "{R} Ω ({current})" if len(fits) > 1 else "{R} Ω",
            R=fit.rtpw_ohm,
            current=at_current(fit.current_mA),
        )
        for fit in fits
    ]
    words = (
        N_(
            "$W$ is calculated from the curve. $R$ = $W$ × $R$(TPW) uses the last $R$(TPW), {rtpw}, so it "
            "can differ from the measured $R$ in the results. Between the rows, use the equation."
        )
        if fits[0].kind == "its90"
        else N_(
            "$R$ is calculated from the curve, so it can differ from the measured $R$ in the results. $W$ "
            "uses the curve's own $R$(TPW), {rtpw}. Between the rows, use the equation."
        )
    )
    return say(words, rtpw=joined("; ", values))


def tables(certificate: Certificate) -> Iterator[Block]:
    """R, W, dt/dR and U against t90, on a page for each curve."""
    if not certificate.annexes_tables:
        return
    for index, table in enumerate(certificate.tables):
        if index:
            yield PageBreak()
        several = len(table.fits) > 1
        columns = [T90]
        for fit in table.fits:
            current = fit.current_mA if several else None
            columns.append(Column(at_current(current, say(N_("Resistance"))), say("$R$/Ω")))
            columns.append(Column(at_current(current, say(N_("Ratio"))), say("$W$")))
        columns += [
            Column(say(N_("Slope")), say("(d$t$/d$R$)/(K/Ω)")),
            Column(say(N_("Uncertainty")), say("$U$/mK")),
        ]
        marks = certificate.accredited and any(row.outside_scope for row in table.rows)
        rows = [
            [
                row.t90_C,
                *(value for pair in zip(row.resistance_ohm, row.W, strict=True) for value in pair),
                row.slope_K_per_ohm,
                row.U_mK or "—",
                *[statements.OUTSIDE_MARK if row.outside_scope else None] * marks,
            ]
            for row in table.rows
        ]
        yield Table(
            [*columns, *[Column()] * marks],
            rows,
            curve_title(table.fits[0]),
            [_table_note(table.fits), *scope_notes(certificate, marks)],
        )

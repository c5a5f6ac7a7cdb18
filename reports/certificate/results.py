"""The measured results: each point, the water triple point through the work, and the tests."""

from collections.abc import Iterator
from decimal import Decimal

from engine.job import ICE
from engine.points import TPW_C
from reports.certificate import statements
from reports.certificate.digits import aligned
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.certificate.model import Certificate, TpwVisit
from reports.pdf.blocks import Block, Column, Facts, Formula, Heading, Paragraph, Row, Table
from reports.wording import N_
from reports.wording.phrases import Text, Value, say

T90 = Column(say(N_("Temperature")), say("$t_90$/°C"))
RESISTANCE = Column(say(N_("Resistance")), say("$R$/Ω"))
EXPANDED = say(N_("Expanded uncertainty"))
POINTS_CAPTION = say(N_("Results at the calibration points"))
VISITS_CAPTION = say(N_("Resistance at the triple point of water before, during and after the calibration"))
AT_CMC = say(
    N_("Where the evaluated uncertainty was smaller than the laboratory's capability (CMC), $U$ is the CMC.")
)
_NO_TPW_AFTER = N_("None was measured after {points}, so the one before was used.")
_AVERAGED = N_("At {points}, $R$ and $W$ are the means of several realisations.")


def at_current(current_mA: Decimal | None, otherwise: Text = "") -> Text:
    return otherwise if current_mA is None else say("{current} mA", current=current_mA)


def scope_notes(certificate: Certificate, any_outside: bool) -> list[Text]:
    return [statements.PARTLY_OUTSIDE] if any_outside and certificate.accredited else []


def results(certificate: Certificate) -> Iterator[Block]:
    yield _points(certificate)
    if certificate.tpw_visits:
        yield _visits(certificate)


def _points(certificate: Certificate) -> Table:
    points = sorted(certificate.points, key=lambda point: (point.t90_C, point.current_mA or 0))
    several_currents = len({point.current_mA for point in points}) > 1
    has_W = any(point.W is not None for point in points)
    rows = []
    for index, point in enumerate(points):
        before = points[index - 1]
        again = index > 0 and (before.point, before.t90_C) == (point.point, point.t90_C)
        again = again and before.current_mA != point.current_mA
        label = statements.marked(certificate, point.label, point.outside_scope)
        cells: list[Value | None] = [None, None] if again else [label, point.t90_C]
        cells += [point.current_mA] * several_currents + [point.resistance_ohm] + [point.W] * has_W
        cells += [point.U_ohm or "—", point.U_mK or "—", point.k or "—"]
        rows.append(Row(cells, rule=several_currents and not again))
    columns = [
        Column(say(N_("Point"))),
        T90,
        *[Column(say(N_("Current")), say("$I$/mA"))] * several_currents,
        RESISTANCE,
        *[Column(say(N_("Ratio")), say("$W$"))] * has_W,
        Column(EXPANDED, say("$U$/Ω")),
        Column(EXPANDED, say("$U$/mK")),
        Column(EXPANDED, say("$k$")),
    ]
    notes: list[Text] = [say(METHOD_DOCUMENTS[certificate.job.method].ratio_note)] if has_W else []
    notes += [say(_NO_TPW_AFTER, points=list(late))] if (late := certificate.without_tpw_after) else []
    notes += [say(_AVERAGED, points=list(often))] if (often := certificate.averaged_points) else []
    notes.append(
        say(
            N_(
                "$U$ is the expanded uncertainty, in resistance and in temperature; $k$ is its coverage "
                "factor."
            )
        )
    )
    notes += [AT_CMC] if any(point.at_cmc for point in points) else []
    notes += scope_notes(certificate, any(point.outside_scope for point in points))
    return Table(columns, rows, POINTS_CAPTION, notes)


def visit_name(certificate: Certificate, index: int) -> Text:
    visit = certificate.tpw_visits[index]
    if visit.after not in ("", "TPW", ICE):
        return say(N_("After {point:point}"), point=visit.after)
    if index == 0:
        return say(N_("At the start"))
    return say(N_("At the end") if index == len(certificate.tpw_visits) - 1 else N_("During the work"))


def _visits(certificate: Certificate) -> Table:
    visits: tuple[TpwVisit, ...] = certificate.tpw_visits
    currents = sorted(
        {current for visit in visits for current in visit.resistance_ohm}, key=lambda at: at or 0
    )
    heated = any(visit.self_heating_mK is not None for visit in visits)
    columns = [
        Column(say(N_("Measurement"))),
        *(Column(at_current(current, RESISTANCE.name), say(N_("$R$(TPW)/Ω"))) for current in currents),
        Column(say(N_("Change from the first")), say("Δ$t$/mK")),
        *[Column(say(N_("Self-heating")), say("Δ$t$/mK"))] * heated,
    ]
    rows = [
        [
            visit_name(certificate, index),
            *(visit.resistance_ohm.get(current) for current in currents),
            visit.change_mK if index else None,
            *[visit.self_heating_mK] * heated,
        ]
        for index, visit in enumerate(visits)
    ]
    in_ice = any(visit.point == ICE for visit in visits)
    notes = [say(N_("Measured in an ice bath, and referred to {t} °C."), t=TPW_C)] * in_ice
    return Table(columns, rows, VISITS_CAPTION, notes)


def tests(certificate: Certificate) -> Iterator[Block]:
    yield from _hysteresis(certificate)
    yield from _immersion(certificate)


def _hysteresis(certificate: Certificate) -> Iterator[Block]:
    cycles = certificate.job.hysteresis_cycles
    if certificate.hysteresis_mK is None and not cycles:
        return
    yield Heading(say(N_("Hysteresis")), 2)
    if certificate.hysteresis_mK is not None:
        words = N_("Hysteresis contributes a standard uncertainty of up to {u} mK, which is included in $U$.")
        yield Paragraph(say(words, u=certificate.hysteresis_mK))
    if cycles:
        columns = zip(
            aligned([each.t90_C for each in cycles]),
            aligned([each.resistance_ohm for each in cycles]),
            strict=True,
        )
        yield Table(
            [Column(say(N_("Determination"))), T90, RESISTANCE],
            [[str(number), *values] for number, values in enumerate(columns, 1)],
            say(N_("Readings at one temperature, reached in turn from above and from below")),
        )


def _immersion(certificate: Certificate) -> Iterator[Block]:
    fit, steps = certificate.immersion, certificate.job.immersion_test
    if fit is None:
        return
    yield Heading(say(N_("Immersion")), 2)
    depths, indications = aligned([step.depth_mm for step in steps]), aligned([step.t_C for step in steps])
    yield Table(
        [
            Column(say(N_("Immersion depth")), say("$x$/mm")),
            Column(say(N_("Temperature indicated")), say("$t$/°C")),
        ],
        list(zip(depths, indications, strict=True)),
        say(N_("Readings at increasing depths")),
    )
    yield Formula(say("$t = t_0 [1 − exp(−x/x_0)]$"))
    facts: list[tuple[Text, Value]] = [
        (say(N_("At full immersion, $t_0$")), say("{t} °C", t=fit.t0_C)),
        (say(N_("Characteristic depth, $x_0$")), say("{x} mm", x=fit.x0_mm)),
    ]
    if fit.error_mK is not None:
        facts.append((say(N_("Error at the depth used")), say("{error} mK", error=fit.error_mK)))
    yield Facts(facts)

"""The measured results: each point, and the triple point of water through the work."""

from collections.abc import Iterator
from decimal import Decimal

from engine.job import ICE
from engine.points import TPW_C
from reports.certificate import statements
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.certificate.model import Certificate, TpwVisit
from reports.pdf.blocks import Block, Column, Row, Table
from reports.wording import N_
from reports.wording.phrases import Text, Value, joined, say

T90 = Column(say(N_("Temperature")), say("$t_90$/°C"))
RESISTANCE = Column(say(N_("Resistance")), say("$R$/Ω"))
EXPANDED = say(N_("Expanded uncertainty"))
POINTS_CAPTION = say(N_("Results at the calibration points"))
VISITS_CAPTION = say(N_("Resistance at the triple point of water before, during and after the calibration"))
AT_CMC = say(
    N_("Where the evaluated uncertainty was smaller than the laboratory's capability (CMC), $U$ is the CMC.")
)
_NO_TPW_AFTER = N_("No $R$(TPW) was measured after {points:point}, so the one before it was used.")
_AVERAGED = N_("At {points:point}, $R$ and $W$ are the means of several realisations.")
_REALISED = N_("At {points:point}, $t_90$ is the temperature of the cell that was used, not the defined one.")
_STANDS_IN = N_("The {point:point} point was not measured. The bath point at {t} °C replaces it.")
_ZERO_IS_A_MEAN = N_("The result at {t} °C is the mean of the first and the last measurement there.")
_RESISTOR_CANCELS = say(
    N_(
        "The standard resistor's value cancels in $W$. Its uncertainty is therefore included in $U(R)$ "
        "only, and in the result at TPW."
    )
)


def at_current(current_mA: Decimal | None, otherwise: Text = "") -> Text:
    """A column's name: its current, if that is known."""
    return otherwise if current_mA is None else say("{current} mA", current=current_mA)


def scope_notes(certificate: Certificate, any_outside: bool) -> list[Text]:
    """The note that explains the mark on results outside the accredited scope, if one is needed."""
    return [statements.PARTLY_OUTSIDE] if any_outside and certificate.accredited else []


def results(certificate: Certificate) -> Iterator[Block]:
    """The table of the points, and that of R(TPW)."""
    yield _points(certificate)
    if certificate.tpw_visits:
        yield _visits(certificate)


def point_notes(certificate: Certificate) -> Iterator[Text]:
    """What a reader must know of how the results came about."""
    points = certificate.points
    if any(point.W is not None for point in points):
        yield say(METHOD_DOCUMENTS[certificate.job.method].ratio_note, rtpw=certificate.rtpw_of_results_ohm)
    currents = {point.current_mA for point in points} - {None}
    if len(currents) == 1 and len(certificate.currents_mA) > 1:
        yield say(N_("The results are for a current of {current} mA."), current=currents.pop())
    if late := certificate.without_tpw_after:
        yield say(_NO_TPW_AFTER, points=list(late))
    if often := certificate.averaged_points:
        yield say(_AVERAGED, points=list(often))
    if realised := list(dict.fromkeys(point.point for point in points if point.realised)):
        yield say(_REALISED, points=realised)
    for t90_C, missing in {
        point.t90_C: point.stands_in_for for point in points if point.stands_in_for
    }.items():
        yield say(_STANDS_IN, t=t90_C, point=missing)
    if (zero := certificate.zero_point) and len(certificate.tpw_visits) > 1:
        yield say(_ZERO_IS_A_MEAN, t=zero.t90_C)
    if any(point.resistor_cancels for point in points):
        yield _RESISTOR_CANCELS


def _points(certificate: Certificate) -> Table:
    points = sorted(certificate.points, key=lambda point: (point.t90_C, point.current_mA or 0))
    several_currents = len({point.current_mA for point in points}) > 1
    has_W, has_U_W = any(point.W is not None for point in points), any(point.U_W for point in points)
    two_factors = any(point.k != point.k_of_resistance for point in points)
    rows = []
    for index, point in enumerate(points):
        before = points[index - 1]
        again = index > 0 and (before.point, before.t90_C) == (point.point, point.t90_C)
        again = again and before.current_mA != point.current_mA
        label = statements.marked(certificate, point.label, point.outside_scope)
        cells: list[Value | None] = [None, None] if again else [label, point.t90_C]
        cells += [point.current_mA] * several_currents + [point.resistance_ohm] + [point.W] * has_W
        cells += [point.U_W or "—"] * has_U_W + [point.U_ohm or "—"] + [point.k_of_resistance] * two_factors
        cells += [point.U_mK or "—", point.k or "—"]
        rows.append(Row(cells, rule=several_currents and not again))
    columns = [
        Column(say(N_("Point"))),
        T90,
        *[Column(say(N_("Current")), say("$I$/mA"))] * several_currents,
        RESISTANCE,
        *[Column(say(N_("Ratio")), say("$W$"))] * has_W,
        *[Column(EXPANDED, say("$U(W)$"))] * has_U_W,
        Column(EXPANDED, say("$U(R)$/Ω")),
        *[Column(EXPANDED, say("$k(R)$"))] * two_factors,
        Column(EXPANDED, say("$U(t_90)$/mK")),
        Column(EXPANDED, say("$k$")),
    ]
    notes: list[Text] = [joined(" ", [*point_notes(certificate), say(N_("$k$ is the coverage factor."))])]
    notes += [AT_CMC] if any(point.at_cmc for point in points) else []
    notes += scope_notes(certificate, any(point.outside_scope for point in points))
    return Table(columns, rows, POINTS_CAPTION, notes)


def _visit_name(certificate: Certificate, index: int) -> Text:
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
            _visit_name(certificate, index),
            *(visit.resistance_ohm.get(current) for current in currents),
            visit.change_mK if index else None,
            *[visit.self_heating_mK] * heated,
        ]
        for index, visit in enumerate(visits)
    ]
    in_ice = any(visit.point == ICE for visit in visits)
    notes = [say(N_("Measured in an ice bath, and converted to {t} °C."), t=TPW_C)] * in_ice
    if (zero := certificate.zero_point) and zero.U_ohm:
        words = N_("The expanded uncertainty of $R$(TPW) is {U_ohm} Ω, or {U_mK} mK ($k$ = {k}).")
        notes.append(say(words, U_ohm=zero.U_ohm, U_mK=zero.U_mK, k=zero.k))
    return Table(columns, rows, VISITS_CAPTION, [joined(" ", notes)] if notes else [])

"""What was found of the thermometer besides its calibration: its stability, its purity and its tests."""

from collections.abc import Iterator, Sequence

from engine.job import ICE
from reports.certificate.digits import aligned, as_given
from reports.certificate.model import Certificate
from reports.certificate.points import point_label
from reports.certificate.printed_findings import PrintedPurity, PrintedStage
from reports.certificate.results import RESISTANCE, T90
from reports.pdf.blocks import Block, Column, Fact, Facts, Formula, Heading, Paragraph, Table
from reports.wording import N_
from reports.wording.phrases import Text, Value, joined, say

STAGES_TITLE = say(N_("As found and as left"))
PURITY, INSULATION = say(N_("Purity criterion of the ITS-90")), say(N_("Insulation resistance"))
SELF_HEATING = say(N_("Self-heating"))
_STAGES = {"as-found": N_("As found"), "annealed": N_("After annealing"), "as-left": N_("As left")}


def stage_name(stage: PrintedStage) -> Text:
    """As found, after annealing, or as left."""
    return say(_STAGES[stage.stage])


def _stage_notes(stages: Sequence[PrintedStage]) -> Iterator[Text]:
    yield say(
        N_(
            "Each change is from the previous $R$(TPW) in this table. “As left” is the last reading of the "
            "calibration."
        )
    )
    if any(stage.point == ICE for stage in stages):
        yield say(N_("Readings in ice were converted to the triple point of water."))
    annealed = [stage for stage in stages if stage.settled is not None]
    if annealed:
        words = (
            N_("The last anneal changed $R$(TPW) by less than the laboratory's limit of {limit} mK.")
            if annealed[-1].settled
            else N_("The last anneal changed $R$(TPW) by the laboratory's limit of {limit} mK or more.")
        )
        yield say(words, limit=annealed[-1].limit_mK)


def as_found(certificate: Certificate) -> Iterator[Block]:
    """The resistance on receipt, after each anneal and at the end (TH-005 5.3.1)."""
    stages = certificate.stages
    if not stages:
        return
    elsewhere = not all(stage.is_rtpw for stage in stages)
    annealed = any(stage.anneal_C is not None for stage in stages)
    currents = len({stage.current_mA for stage in stages}) > 1 or len(certificate.currents_mA) > 1
    anneal = say(N_("Annealing"))
    columns = [
        Column(say(N_("Stage"))),
        *[Column(anneal, say("$t$/°C")), Column(anneal, say(N_("Time/h")))] * annealed,
        *[Column(say(N_("Point")))] * elsewhere,
        *[Column(say(N_("Current")), say("$I$/mA"))] * currents,
        RESISTANCE if elsewhere else Column(RESISTANCE.name, say(N_("$R$(TPW)/Ω"))),
        Column(say(N_("Change")), say("Δ$t$/mK")),
    ]
    rows: list[list[Value | None]] = [
        [
            stage_name(stage),
            *[stage.anneal_C, stage.anneal_h] * annealed,
            *[point_label("TPW" if stage.is_rtpw else stage.point)] * elsewhere,
            *[stage.current_mA] * currents,
            stage.resistance_ohm,
            stage.change_mK,
        ]
        for stage in stages
    ]
    yield Table(columns, rows, notes=list(_stage_notes(stages)))


def purity_statement(criterion: PrintedPurity) -> Text:
    """One criterion with its value, and whether it is met."""
    value = say("$W$({point}) = {W}", point=criterion.point, W=criterion.W)
    if criterion.interpolated:
        value = say(N_("{value} (interpolated)"), value=value)
    words = (
        N_("{value}. This meets the criterion $W$ {relation} {limit}.")
        if criterion.met
        else N_("{value}. This does not meet the criterion $W$ {relation} {limit}.")
    )
    return say(words, value=value, relation=criterion.relation, limit=criterion.limit)


def insulation_statement(certificate: Certificate) -> Text | None:
    """The insulation resistance with its voltage and the laboratory's limit, if it was measured."""
    item, limit_Mohm = certificate.job.thermometer, certificate.job.limits.insulation_Mohm
    if item.insulation_Mohm is None or item.insulation_V is None:
        return None
    words = (
        N_("{R} MΩ (test voltage: {voltage}). This meets the laboratory's minimum of {limit} MΩ.")
        if item.insulation_Mohm >= limit_Mohm
        else N_("{R} MΩ (test voltage: {voltage}). This is below the laboratory's minimum of {limit} MΩ.")
    )
    voltage = say("{V} V", V=as_given(item.insulation_V))
    return say(words, R=as_given(item.insulation_Mohm), voltage=voltage, limit=as_given(limit_Mohm))


def _facts(certificate: Certificate) -> Iterator[Fact]:
    if certificate.purity:
        sentences = [purity_statement(each) for each in certificate.purity]
        if len({each.met for each in certificate.purity if each.point != "Ag"}) > 1:
            sentences.append(say(N_("The ITS-90 requires only one of the criteria at Ga and Hg.")))
        yield PURITY, joined("\n", sentences)
    if insulation := insulation_statement(certificate):
        yield INSULATION, insulation
    for each in certificate.self_heating:
        words = N_(
            "{heating} mK at {current} mA, or {per_power} mK/mW. It was measured at {t} °C with a second "
            "current of {second} mA. The results are not corrected for it."
        )
        yield (
            SELF_HEATING,
            say(
                words,
                heating=each.heating_mK,
                current=each.working_mA,
                per_power=each.mK_per_mW,
                t=each.t90_C,
                second=each.second_mA,
            ),
        )
    if certificate.hysteresis_mK is not None:
        words = N_("Hysteresis contributes a standard uncertainty of up to {u} mK, which is included in $U$.")
        yield say(N_("Hysteresis")), say(words, u=certificate.hysteresis_mK)


def characteristics(certificate: Certificate) -> Iterator[Block]:
    """The short form leaves out the tests' readings, which the attached job holds."""
    if facts := list(_facts(certificate)):
        yield Facts(facts)
    cycles = certificate.job.hysteresis_cycles
    if cycles and not certificate.is_short:
        temperatures, resistances = (
            aligned([each.t90_C for each in cycles]),
            aligned([each.resistance_ohm for each in cycles]),
        )
        yield Table(
            [Column(say(N_("Reading"))), T90, RESISTANCE],
            [
                [str(number), *pair]
                for number, pair in enumerate(zip(temperatures, resistances, strict=True), 1)
            ],
            say(
                N_(
                    "Hysteresis test: readings at one temperature, approached alternately from above and "
                    "from below"
                )
            ),
        )
    yield from _immersion(certificate)


def _immersion(certificate: Certificate) -> Iterator[Block]:
    fit, steps = certificate.immersion, certificate.job.immersion_test
    if fit is None:
        return
    yield Heading(say(N_("Immersion test")), 2)
    depths, indications = aligned([step.depth_mm for step in steps]), aligned([step.t_C for step in steps])
    if not certificate.is_short:
        yield Table(
            [
                Column(say(N_("Immersion depth")), say("$x$/mm")),
                Column(say(N_("Temperature indicated")), say("$t$/°C")),
            ],
            list(zip(depths, indications, strict=True)),
            say(N_("Readings at increasing depths")),
        )
    yield Formula(say("$t = t_0 [1 − exp(−x/x_0)]$" if fit.D_K is None else "$t = t_0 − D exp(−x/x_0)$"))
    facts: list[Fact] = [(say(N_("At full immersion, $t_0$")), say("{t} °C", t=fit.t0_C))]
    if fit.D_K is not None:
        facts.append((say(N_("Amplitude, $D$")), say("{D} K", D=fit.D_K)))
    facts.append((say(N_("Characteristic depth, $x_0$")), say("{x} mm", x=fit.x0_mm)))
    if fit.error_mK is not None:
        facts.append((say(N_("Error at the depth used")), say("{error} mK", error=fit.error_mK)))
    yield Facts(facts)
    if fit.in_budget:
        yield Paragraph(
            say(N_("The results are not corrected for the immersion error. It is included in $U$.")),
            small=True,
        )

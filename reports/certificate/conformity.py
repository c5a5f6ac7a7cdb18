"""The statement of conformity: its results, specification and decision rule (ISO/IEC 17025:2017, 7.8.6)."""

from collections.abc import Iterator
from decimal import Decimal

from engine.conformity import CLASSES, limits_C
from engine.job import Conformity
from engine.result import Verdict
from reports.certificate import statements
from reports.certificate.digits import as_given
from reports.certificate.model import Certificate, PrintedConformity
from reports.certificate.results import T90, scope_notes
from reports.pdf.blocks import Block, Column, Fact, Facts, Plot, Series, Table
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import RULES, verdict_words

_RULES = {
    "simple": N_(
        "A point passes if its error is within the limits, with no guard band. At a limit, the risk of a "
        "false acceptance is up to 50 %."
    ),
    "guarded": N_(
        "A point passes if its error is within the limits by at least $U$. The risk of a false acceptance is "
        "then below {risk} %."
    ),
    "four-way": N_(
        "A point passes if its error is inside the limits by at least $U$, and passes conditionally if it "
        "is inside by less. It fails conditionally if its error is outside the limits by up to $U$, and "
        "fails if it is outside by more."
    ),
}
_OUTCOMES: dict[Verdict | None, str] = {
    "pass": N_("Pass: the thermometer meets the specification at every point that was assessed."),
    "conditional-pass": N_(
        "Conditional pass: every assessed error is within the limits, but at least one by less than $U$."
    ),
    "conditional-fail": N_(
        "Conditional fail: at least one error is outside the limits, but none by more than $U$."
    ),
    "fail": N_(
        "Fail: under this rule, the thermometer does not meet the specification at one or more points."
    ),
    None: N_("No point lies within the range of the class, so conformity was not assessed."),
}
_CONSTRUCTIONS = {
    "wire": N_("For a wire-wound sensor, this class applies from {low} °C to {high} °C."),
    "film": N_("For a film sensor, this class applies from {low} °C to {high} °C."),
}
SPECIFICATION, RULE = say(N_("Specification")), say(N_("Decision rule"))


def _limit(name: str, limit_C: float, sign: str, per_degree: float) -> Text:
    limit = say("{limit} °C", limit=as_given(limit_C))
    if per_degree:
        limit = say("{limit} {sign} {slope} |$t$|", limit=limit, sign=sign, slope=as_given(per_degree))
    return say("{name}: {limit}", name=say(name), limit=limit)


def specification(asked: Conformity) -> Text:
    """The class or the customer's limits, as a formula."""
    if asked.specification != "customer":
        at_zero_C, per_degree = CLASSES[asked.specification]
        name = say(N_("IEC 60751, tolerance class {name}"), name=asked.specification)
        return say("{name}: ±({limit} °C + {slope} |$t$|)", name=name, limit=at_zero_C, slope=per_degree)
    sides = ((N_("Lower limit"), asked.lower_C, "−"), (N_("Upper limit"), asked.upper_C, "+"))
    limits = [
        _limit(name, limit_C, sign, asked.per_degree) for name, limit_C, sign in sides if limit_C is not None
    ]
    return joined(". ", [say(N_("The customer's limits on the error")), *limits])


def rule(asked: Conformity) -> Text:
    """The decision rule's name, and how it decides."""
    explanation = say(_RULES[asked.rule], risk=Decimal("2.5"))
    return say("{name} (ILAC-G8). {explanation}", name=say(RULES[asked.rule]), explanation=explanation)


def class_range(judged: PrintedConformity) -> Text | None:
    """Where an IEC 60751 class holds, and for which construction. A customer's limits have no range."""
    if judged.range_C is None or judged.construction is None:
        return None
    sentences = [say(_CONSTRUCTIONS[judged.construction], low=judged.range_C[0], high=judged.range_C[1])]
    if judged.construction_assumed:
        sentences.append(say(N_("The sensor's construction was not stated, so this was assumed.")))
    if any(point.verdict is None for point in judged.points):
        sentences.append(say(N_("Points outside this range were not assessed.")))
    return joined(" ", sentences)


def printed_verdict(verdict: Verdict | None) -> Text:
    """Pass, Fail and so on, in the document's languages; or that the point was not assessed."""
    return say(verdict_words(verdict))


def summary(judged: PrintedConformity) -> Text:
    """The verdict for the first page. If it covers only some of the points, it says which."""
    covered = [point.t90_C for point in judged.points if point.verdict]
    verdict = printed_verdict(judged.verdict)
    if covered and len(covered) < len(judged.points):
        words = N_("{verdict}, assessed from {low} °C to {high} °C only")
        verdict = say(words, verdict=verdict, low=min(covered), high=max(covered))
    return say(N_("{verdict}: see the statement of conformity"), verdict=verdict)


def outcome(judged: PrintedConformity) -> Text:
    """The overall verdict, with what it means."""
    return say(_OUTCOMES[judged.verdict])


def error_meaning(certificate: Certificate, judged: PrintedConformity) -> Text:
    """What was compared with the limits, and what the statement covers."""
    if judged.nominal_ohm is None:
        sentences = [say(N_("The error is the indication minus $t_90$."))]
    else:
        words = N_(
            "The error is the temperature that the IEC 60751 curve with $R_0$ = {R0} Ω gives for the "
            "measured resistance, minus $t_90$."
        )
        sentences = [say(words, R0=judged.nominal_ohm)]
    currents = {point.current_mA for point in certificate.points if point.current_mA is not None}
    if len(currents) > 1:
        sentences.append(say(N_("The results at {current} mA were assessed."), current=max(currents)))
    if certificate.before_adjustment:
        sentences.append(say(N_("The statement applies to the results after adjustment.")))
    zero = certificate.zero_point
    if zero and (len(certificate.tpw_visits) > 1 or zero.error_C is not None):
        words = N_("At {t} °C, each measurement was assessed, and the worst is shown.")
        sentences.append(say(words, t=zero.t90_C))
    words = N_(
        "The statement covers the listed points only. The verdicts use the errors and limits before rounding."
    )
    return joined(" ", [*sentences, say(words)])


def _plot(asked: Conformity, judged: PrintedConformity) -> Plot:
    t_C = [float(point.t90_C) for point in judged.points]
    errors = [float(point.error_C) for point in judged.points]
    bars = [float(point.U_C or 0) for point in judged.points]
    series = [Series(t_C, errors, "points", say(N_("Error, with $U$")), bars)]
    low, high = min(t_C), max(t_C)
    if judged.range_C:
        low, high = max(low, float(judged.range_C[0])), min(high, float(judged.range_C[1]))
    # The limits widen with |t|, so they have a corner at 0 °C.
    corners_C = [low, *[0.0] * (low < 0 < high), high] if low <= high else []
    for limits in zip(*(limits_C(asked, corner) for corner in corners_C), strict=True):
        if None not in limits:
            series.append(Series(corners_C, limits, "dashed", say(N_("Limits")) if len(series) == 1 else ""))
    caption = say(N_("Error, expanded uncertainty and limits against temperature"))
    return Plot(T90.symbol, say("$E$/°C"), series, caption)


def statement(certificate: Certificate) -> Iterator[Block]:
    """The specification, the rule and each point's verdict. The short form leaves out the plot."""
    asked, judged = certificate.job.conformity, certificate.conformity
    if asked is None or judged is None:
        return
    facts: list[Fact] = [(SPECIFICATION, specification(asked))]
    if valid := class_range(judged):
        facts.append((say(N_("Range of the class")), valid))
    yield Facts([*facts, (RULE, rule(asked)), (say(N_("Outcome")), outcome(judged))])
    yield Table(
        [
            T90,
            Column(say(N_("Error")), say("$E$/°C")),
            Column(say(N_("Uncertainty")), say("$U$/°C")),
            Column(say(N_("Lower limit")), "°C"),
            Column(say(N_("Upper limit")), "°C"),
            Column(say(N_("Verdict"))),
        ],
        [
            [
                point.t90_C,
                point.error_C,
                point.U_C or "—",
                *("—" if limit is None else limit for limit in (point.lower_C, point.upper_C)),
                statements.marked(certificate, printed_verdict(point.verdict), point.outside_scope),
            ]
            for point in sorted(judged.points, key=lambda point: point.t90_C)
        ],
        say(N_("Conformity at each point")),
        [
            error_meaning(certificate, judged),
            *scope_notes(certificate, any(point.outside_scope for point in judged.points)),
        ],
    )
    if not certificate.is_short:
        yield _plot(asked, judged)

"""The statement of conformity: its results, specification and decision rule (ISO/IEC 17025:2017, 7.8.6)."""

from collections.abc import Iterator
from decimal import Decimal

from engine.conformity import CLASSES, limits_C
from engine.job import Conformity
from reports.certificate import statements
from reports.certificate.digits import as_given
from reports.certificate.model import Certificate, PrintedConformity
from reports.certificate.results import T90, scope_notes
from reports.pdf.blocks import Block, Column, Facts, Plot, Series, Table
from reports.wording import N_
from reports.wording.phrases import Text, joined, say
from reports.wording.terms import RULES, VERDICTS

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
        "A point passes if its error is within the limits by at least $U$, and passes conditionally if by "
        "less. It fails conditionally if it is outside them by up to $U$, and fails if by more."
    ),
}
_OUTCOMES = {
    "pass": N_("Pass: the thermometer meets the specification at every point listed."),
    "conditional-pass": N_(
        "Conditional pass: every error is within the limits, but at one point or more by less than $U$."
    ),
    "conditional-fail": N_(
        "Conditional fail: at one point or more the error is outside the limits, but by no more than $U$."
    ),
    "fail": N_("Fail: at one point or more the thermometer does not meet the specification under this rule."),
}
SPECIFICATION, RULE = say(N_("Specification")), say(N_("Decision rule"))


def _limit(name: str, limit_C: float, sign: str, per_degree: float) -> Text:
    limit = say("{limit} °C", limit=as_given(limit_C))
    if per_degree:
        limit = say("{limit} {sign} {slope} |$t$|", limit=limit, sign=sign, slope=as_given(per_degree))
    return say("{name}: {limit}", name=say(name), limit=limit)


def specification(asked: Conformity) -> Text:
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
    explanation = say(_RULES[asked.rule], risk=Decimal("2.5"))
    return say("{name} (ILAC-G8). {explanation}", name=say(RULES[asked.rule]), explanation=explanation)


def outcome(judged: PrintedConformity) -> Text:
    return say(_OUTCOMES[judged.verdict])


def error_meaning(judged: PrintedConformity) -> Text:
    words = N_(
        "The error is the temperature that the IEC 60751 curve with $R_0$ = {R0} Ω gives for the measured "
        "resistance, minus $t_90$. The statement covers the points listed only. Each verdict was reached "
        "before the error and the limits were rounded."
    )
    return say(words, R0=judged.nominal_ohm)


def _plot(asked: Conformity, judged: PrintedConformity) -> Plot:
    t_C = [float(point.t90_C) for point in judged.points]
    errors = [float(point.error_C) for point in judged.points]
    bars = [float(point.U_C or 0) for point in judged.points]
    series = [Series(t_C, errors, "points", say(N_("Error, with $U$")), bars)]
    # The limits widen with |t|, so they have a corner at 0 °C.
    corners_C = [min(t_C), *[0.0] * (min(t_C) < 0 < max(t_C)), max(t_C)]
    for limits in zip(*(limits_C(asked, corner) for corner in corners_C), strict=True):
        if None not in limits:
            series.append(Series(corners_C, limits, "dashed", say(N_("Limits")) if len(series) == 1 else ""))
    caption = say(N_("Error, expanded uncertainty and limits against temperature"))
    return Plot(T90.symbol, say("$E$/°C"), series, caption)


def statement(certificate: Certificate) -> Iterator[Block]:
    asked, judged = certificate.job.conformity, certificate.conformity
    if asked is None or judged is None:
        return
    yield Facts(
        [(SPECIFICATION, specification(asked)), (RULE, rule(asked)), (say(N_("Outcome")), outcome(judged))]
    )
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
                statements.marked(certificate, say(VERDICTS[point.verdict]), point.outside_scope),
            ]
            for point in sorted(judged.points, key=lambda point: point.t90_C)
        ],
        say(N_("Conformity at each point")),
        [
            error_meaning(judged),
            *scope_notes(certificate, any(point.outside_scope for point in judged.points)),
        ],
    )
    yield _plot(asked, judged)

"""The checks: each as it was at issue, and below it the figures and limits that decide it, as formulas."""

from collections.abc import Iterator, Sequence

from engine.editions import Rule
from engine.fits.platinum import STANDARD_UNCERTAINTIES
from engine.job import Limits
from engine.result import Check
from reports.certificate.points import point_label
from reports.wording import N_
from reports.wording.phrases import finding, say
from reports.workbook import formulas as f
from reports.workbook.book import Book, Limited, LivePoint, Reduced
from reports.workbook.fits import symbol
from reports.workbook.formulas import Formula, Operand
from reports.workbook.live_fit import LiveFit
from reports.workbook.sheets import Cell, Line, span, to_digits

PASSED, FAILED = say(N_("passed")), say(N_("FAILED"))
_SOME_FAILED = say(N_("Not all checks were passed"))
_ALL_PASSED = say(N_("All checks were passed"))
# Checks on figures that the job states. Each has its message's names for the figure and its two limits.
_STATED: dict[str, list[tuple[str, str, str]]] = {
    "ambient": [("low", "least", "most"), ("high", "least", "most")],
    "humidity": [("low", "least", "most"), ("high", "least", "most")],
    "insulation": [("size_Mohm", "limit_Mohm", "")],
    "point_count": [("count", "least", "")],
    "anneal_range": [("t_C", "", "limit_C")],
}


def _stated(check: Check) -> Iterator[Limited]:
    values = check.message.values
    for size, low, high in _STATED.get(check.name, ()):
        yield Limited(subject="", size=values[size], low=values.get(low), high=values.get(high))


def _compare_points(book: Book, reduced: Reduced) -> None:
    """The purity criteria, and (W − 1)/(Wr − 1) at the points that a check names."""
    first_mA = book.result.points[0].current_mA
    by_name: dict[str, LivePoint] = {}
    for point, live in zip(book.result.points, reduced.points, strict=True):
        if point.current_mA == first_mA or not point.readings:
            by_name.setdefault(point.point, live)

    def ratio(name: str) -> Formula:
        live = by_name[name]
        assert live.W is not None
        return (live.W - 1) / (book.scale.reference_ratio(live.t90_C) - 1)

    for each in book.result.purity:
        W = None if each.interpolated else by_name[each.point].W
        # Either of the criteria at gallium and at mercury is enough.
        others = [
            one for one in book.result.purity if one is not each and "Ag" not in (one.point, each.point)
        ]
        if each.met or not any(one.met for one in others):
            limit = {"high" if each.point == "Hg" else "low": each.limit}
            name, subject = (
                "silver" if each.point == "Ag" else "purity",
                say("$W$({point})", point=each.point),
            )
            book.compare(name, subject, each.W if W is None else W, **limit)
    for values in book.check_values("consistency"):
        one, other = values["points"]
        subject = say("{points}", points=[point_label(one), point_label(other)])
        book.compare("consistency", subject, abs(ratio(one) - ratio(other)), high=values["limit"])
    for values in book.check_values("platinum_ratio"):
        book.compare(
            "platinum_ratio", point_label(values["point"]), ratio(values["point"]), high=values["limit"]
        )


def _residual_limits_mK(book: Book, reduced: Reduced, fit: LiveFit) -> Iterator[Operand]:
    """As in `engine.fits.checks`. The scatter that the budgets explain keeps its certified value."""
    limit_mK, spread = book.job.limits.residual_mK, fit.result.uncertainty
    fitted = [each for each in fit.residuals if each.fitted]
    explained = spread and Rule.RESIDUALS_EXPLAINED.holds(book.job) and limit_mK >= Limits().residual_mK
    scatters_mK = spread.propagation.residual_u_mK() if spread and explained else [0.0] * len(fitted)
    baths = [
        live for point, live in zip(book.result.points, reduced.points, strict=True) if point.kind != "zero"
    ]
    nearest = min(baths, key=lambda live: abs(live.t90_C.value)).budget
    for each, scatter_mK in zip(fitted, scatters_mK, strict=True):
        budget, allowed_mK = each.live.budget, max(limit_mK, STANDARD_UNCERTAINTIES * float(scatter_mK))
        if each.point.kind == "zero" and budget and nearest:
            yield f.sqrt(f.sum_of_squares(budget.U_mK, nearest.U_mK))
        else:
            yield f.smallest(allowed_mK, budget.U_mK) if budget and budget.U_mK.value else allowed_mK


def _compare_fits(book: Book, reduced: Reduced, fits: Sequence[LiveFit]) -> None:
    """The residuals of the fitted points and of the check points, and Callendar's B."""
    for fit in (each for each in fits if each.result.least_squares):
        for each, limit_mK in zip(fit.residuals, _residual_limits_mK(book, reduced, fit), strict=False):
            book.compare("residuals", each.label, abs(each.residual_mK), high=limit_mK)
    first = (
        fit for fit in fits if fit.result.current_mA == fits[0].result.current_mA and fit.result.uncertainty
    )
    checked = (each for fit in first for each in fit.residuals if not each.fitted)
    for each, values in zip(checked, book.check_values("check_point"), strict=False):
        book.compare("check_point", each.label, abs(each.residual_mK), high=values["limit_mK"])
    for values in book.check_values("platinum_B") if fits and fits[-1].result.kind == "cvd" else ():
        book.compare(
            "platinum_B", symbol("B"), fits[-1].coefficients["B"], low=values["low"], high=values["high"]
        )


def _holds(each: Limited) -> bool:
    size, low, high = (
        None if part is None else f.literal(part).value for part in (each.size, each.low, each.high)
    )
    return not ((low is not None and size < low) or (high is not None and size > high))


def _deciding(book: Book, checks: Sequence[Check]) -> list[Limited]:
    """The comparisons behind the checks of one name. At a limit, first order may fall on its other side."""
    limited = book.limited.get(checks[0].name) or [each for check in checks for each in _stated(check)]
    return limited if all(map(_holds, limited)) == all(check.passed for check in checks) else []


def _figure(line: Line, value: Operand | None, digits: int) -> Cell:
    if value is None:
        return line.put(None)
    if isinstance(value, int):
        return line.given(value)
    return line.put(value, to_digits(value, digits), role="plain" if isinstance(value, Formula) else "input")


def write_checks(book: Book, reduced: Reduced, fits: Sequence[LiveFit]) -> Formula:
    """Write the sheet, and give the sentence that says whether every check passes."""
    _compare_points(book, reduced)
    _compare_fits(book, reduced, fits)
    sheet, voice = book.sheet(say(N_("Checks"))), book.certificate.voice
    note = N_(
        "Each check stands here as it was at issue. The lines below it compare its figures with their "
        "limits, and follow a changed input. A check with no such lines keeps its result."
    )
    sheet.title(say(N_("Checks")), say(note))
    labels = (N_("Check"), N_("Figure"), N_("Lower limit"), N_("Upper limit"), N_("Result"))
    sheet.header(*map(say, labels), freeze=True)
    passed, failed, results = voice.plain(PASSED), voice.plain(FAILED), []
    by_name: dict[str, list[Check]] = {}
    for check in book.result.checks:
        by_name.setdefault(check.name, []).append(check)
    for name, checks in by_name.items():
        limited = _deciding(book, checks)
        for check in checks:
            line = sheet.line()
            line.put(finding(check.message), columns=4)
            result = say(N_("remark")) if check.caution else passed if check.passed else failed
            results.append(line.put(None if limited else result, role="status"))
        for each in limited:
            line = sheet.line()
            line.put(each.subject, role="part", indent=True)
            digits = 8 if name in ("purity", "silver", "platinum_ratio") else 4
            size, low, high = (_figure(line, value, digits) for value in (each.size, each.low, each.high))
            outcome = f.literal(passed)
            if each.low is not None:
                outcome = f.choose(size < low, failed, outcome)
            if each.high is not None:
                outcome = f.choose(size > high, failed, outcome)
            results.append(line.put(outcome, role="status"))
    any_failed = f.count_of(span(results), failed) > 0 if results else f.literal(0) > 0
    return f.choose(any_failed, voice.plain(_SOME_FAILED), voice.plain(_ALL_PASSED))

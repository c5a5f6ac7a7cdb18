"""The checks: each as it was at issue, and below it the figures and limits that decide it, as formulas."""

from collections.abc import Iterator, Sequence

from engine.result import Check
from reports.certificate.points import point_label
from reports.wording import N_
from reports.wording.phrases import finding, say
from reports.workbook import formulas as f
from reports.workbook.book import Book, Limited, Reduced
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
    """The purity criteria, and (W − 1)/(Wr − 1) at the two points that agree worst."""
    by_name = {
        point.point: live
        for point, live in reversed(list(zip(book.result.points, reduced.points, strict=True)))
    }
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
        live = [by_name[name] for name in values["points"]]
        ratios = [(p.W - 1) / (book.scale.reference_ratio(p.t90_C) - 1) for p in live if p.W is not None]
        # Two points of one name cannot be told apart here.
        if all(
            sum(
                each.point == name and each.current_mA == book.result.points[0].current_mA
                for each in book.result.points
            )
            <= 1
            for name in values["points"]
        ):
            subject = say("{points}", points=[point_label(name) for name in values["points"]])
            book.compare("consistency", subject, abs(ratios[0] - ratios[1]), high=values["limit"])


def _compare_fits(book: Book, reduced: Reduced, fits: Sequence[LiveFit]) -> None:
    """The residuals against their limits (`engine.fits.checks`), and Callendar's B."""
    limit_mK, checked = book.job.limits.residual_mK, iter(book.check_values("check_point"))
    baths = [
        live for point, live in zip(book.result.points, reduced.points, strict=True) if point.kind != "zero"
    ]
    for fit in fits:
        for each in fit.residuals:
            budget, limit = each.live.budget, None
            if each.fitted and fit.result.least_squares:
                limit = (
                    limit_mK if budget is None or not budget.U_mK.value else f.smallest(limit_mK, budget.U_mK)
                )
                nearest = min(baths, key=lambda live: abs(live.t90_C.value)).budget
                if each.point.kind == "zero" and budget and nearest:
                    limit = f.sqrt(f.sum_of_squares(budget.U_mK, nearest.U_mK))
                book.compare("residuals", each.label, abs(each.residual_mK), high=limit)
            elif (
                not each.fitted
                and fit.result.current_mA == fits[0].result.current_mA
                and fit.result.uncertainty
            ):
                book.compare("check_point", each.label, abs(each.residual_mK), high=next(checked)["limit_mK"])
    for values in book.check_values("platinum_B"):
        book.compare(
            "platinum_B", symbol("B"), fits[-1].coefficients["B"], low=values["low"], high=values["high"]
        )


def _figure(line: Line, value: Operand | None, digits: int) -> Cell:
    if value is None:
        return line.put(None)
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
        limited = book.limited.get(name) or [each for check in checks for each in _stated(check)]
        for check in checks:
            line = sheet.line()
            line.put(finding(check.message), columns=4)
            result = say(N_("remark")) if check.caution else passed if check.passed else failed
            results.append(line.put(None if limited else result, role="status"))
        for each in limited:
            line = sheet.line()
            line.put(each.subject, role="part", indent=True)
            digits = 8 if name in ("purity", "silver") else 4
            size, low, high = (_figure(line, value, digits) for value in (each.size, each.low, each.high))
            outcome = f.literal(passed)
            if each.low is not None:
                outcome = f.choose(size < low, failed, outcome)
            if each.high is not None:
                outcome = f.choose(size > high, failed, outcome)
            results.append(line.put(outcome, role="status"))
    any_failed = f.count_of(span(results), failed) > 0 if results else f.literal(0) > 0
    return f.choose(any_failed, voice.plain(_SOME_FAILED), voice.plain(_ALL_PASSED))

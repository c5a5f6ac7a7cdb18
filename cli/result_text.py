"""A result in plain text, rounded as a certificate would round it."""

from collections.abc import Sequence

from cli.text import print_table
from engine.calibration import readout_coefficients
from engine.curves import CvdCurve
from engine.job import Job
from engine.montecarlo import MonteCarlo
from engine.result import Budget, ConformityResult, FitResult, PointResult, Result
from engine.rounding import printed_coefficients, printed_rtpw_ohm, round_uncertainty, significant
from reports.wording import _, describe, number
from reports.wording.terms import METHODS, STAGES, fit_name, point_symbol, source_name, verdict_name


def _k_and_U(point: PointResult) -> list[str]:
    if not (point.budget and point.budget.u_mK):
        return ["", ""]
    return [number(point.budget.k, ".2f"), number(round_uncertainty(point.budget.U_mK, point.cmc_mK))]


def _point_row(point: PointResult) -> list[str]:
    return [
        point_symbol(point.point),
        "" if point.current_mA is None else number(point.current_mA),
        number(point.t90_C, "z.4f"),
        number(point.resistance_ohm, ".7f"),
        _optional(point.W, ".8f"),
        *_k_and_U(point),
    ]


def _error_row(point: PointResult) -> list[str]:
    figures = (point.t90_C, point.indication_C or 0.0, point.error_C or 0.0)
    return [point_symbol(point.point), *(number(each, "z.4f") for each in figures), *_k_and_U(point)]


def _print_points(points: Sequence[PointResult]) -> None:
    if points[0].indication_C is None:
        print_table([[_("Point"), "I/mA", "t90/°C", "R/Ω", "W", "k", "U/mK"], *map(_point_row, points)])
    else:
        headings = [_("Point"), "t90/°C", _("Indication") + "/°C", _("Error") + "/°C", "k", "U/mK"]
        print_table([headings, *map(_error_row, points)])


def _print_budget(point: PointResult, budget: Budget) -> None:
    print("\n" + _("Uncertainty budget at {point:point}", point=point.point))
    rows = [[_("Source"), "u/mK", _("Share"), ""]]
    for row in budget.rows:
        share = number(100 * row.share, ".1f") + " %"
        rows.append([source_name(row), number(row.u_mK, ".3f"), share, _("stated") if row.stated else ""])
    if budget.correlation_mK2:
        share = number(100 * budget.correlation_mK2 / budget.u_mK**2, ".1f") + " %"
        rows.append([_("Correlation of the readings"), number(budget.correlation_mK2**0.5, ".3f"), share, ""])
    print_table([*rows, [_("Combined standard uncertainty"), number(budget.u_mK, ".3f"), "", ""]])


def _print_fit(fit: FitResult) -> None:
    curve = fit.curve
    print("\n" + fit_name(fit) + ("" if fit.current_mA is None else f", {number(fit.current_mA)} mA"))
    print(f"  {curve.equation}")
    print("  " + _("Valid from {low:.3f} °C to {high:.3f} °C", low=curve.low_C, high=curve.high_C))
    printed = printed_coefficients(curve)
    if fit.subrange:
        names = [name for name, _value in readout_coefficients(curve)[1:]]
        rows = [[_("R(TPW)") + "/Ω", number(printed_rtpw_ohm(curve))]]
        rows += [
            [f"{own} ({name})", number(printed[own], "e")] for own, name in zip(printed, names, strict=True)
        ]
    else:
        rows = [[name, number(value, "e")] for name, value in printed.items()]
    if isinstance(curve, CvdCurve):
        rows += [[name, number(significant(value, 8), "e")] for name, value in curve.alpha_delta_beta.items()]
    if below := fit.readout_below:
        rows += [
            [_("For a readout below 0.01 °C: {name}", name=name), number(value, "e")]
            for name, value in readout_coefficients(below)[1:]
        ]
        rows.append(
            [
                _("Largest departure of the readout's curve") + "/mK",
                number(fit.readout_departure_mK or 0.0, "z.2f"),
            ]
        )
    if fit.uncertainty and fit.uncertainty.max_u_mK:
        cmc_mK = max((each for each in fit.uncertainty.cmc_mK if each), default=None)
        rows.append([_("Largest U") + "/mK", number(round_uncertainty(max(fit.uncertainty.U_mK), cmc_mK))])
    for each in fit.residuals:
        name = _("Residual at {point:point}", point=each.point)
        rows.append([f"{name}/mK", number(each.residual_mK, "z.2f")])
    print_table(rows)


def _print_conformity(conformity: ConformityResult) -> None:
    print("\n" + _("Conformity") + ": " + verdict_name(conformity.verdict))
    rows = [["t90/°C", _("Error") + "/°C", "U/°C", _("Lower limit") + "/°C", _("Upper limit") + "/°C", ""]]
    for each in conformity.points:
        figures = (each.t90_C, each.error_C, each.U_C, each.lower_C, each.upper_C)
        rows.append([*(_optional(one, "z.4f") for one in figures), verdict_name(each.verdict)])
    print_table(rows)


def _optional(value: float | None, format_spec: str) -> str:
    return "" if value is None else number(value, format_spec)


def _print_findings(result: Result) -> None:
    if result.stages:
        print()
        rows = [
            [
                _(STAGES[each.stage]),
                point_symbol(each.point),
                number(each.resistance_ohm, ".7f"),
                _optional(each.change_mK, "z.2f"),
            ]
            for each in result.stages
        ]
        print_table([["", _("Point"), "R/Ω", _("Change") + "/mK"], *rows])
    for each in result.self_heating:
        print(
            "\n"
            + _(
                "Self-heating at {point:point}: {size_mK:.2f} mK at {current_mA} mA, or {per_mW:.1f} mK/mW",
                point=each.point,
                size_mK=each.heating_mK,
                current_mA=each.working_mA,
                per_mW=each.mK_per_mW,
            )
        )
    if drift := result.drift:
        print("\n" + _("Change since the previous certificate"))
        found = (
            [(_("R(TPW)"), drift.rtpw_change_mK, drift.rtpw_U_mK)] if drift.rtpw_change_mK is not None else []
        )
        found += [
            (number(t_C, ".1f") + " °C", error, U)
            for t_C, error, U in zip(drift.t90_C, drift.error_mK, drift.U_mK, strict=True)
        ]
        rows = [[name, _optional(size_mK, "z.2f"), _optional(U_mK, "z.2f")] for name, size_mK, U_mK in found]
        print_table([["", _("Change") + "/mK", "U/mK"], *rows])


def print_result(job: Job, result: Result) -> None:
    """The points, curves, budgets, conformity and checks."""
    thermometer = job.thermometer
    print(" ".join(filter(None, (thermometer.maker, thermometer.model, thermometer.serial))))
    print(_(METHODS[job.method]))
    print(_("Edition {number} of the methods", number=result.edition) + "\n")
    _print_points(result.points)
    if result.before_adjustment:
        print("\n" + _("Before adjustment"))
        _print_points(result.before_adjustment)
    for fit in result.fits:
        _print_fit(fit)
    for point in {id(each.budget): each for each in result.points}.values():
        if point.budget:
            _print_budget(point, point.budget)
    _print_findings(result)
    if result.conformity:
        _print_conformity(result.conformity)
    print("\n" + _("Checks"))
    for check in result.checks:
        state = _("FAILED") if not check.passed else _("note") if check.caution else _("passed")
        print(f"  [{state}] {describe(check.message)}")
    print()


def print_monte_carlo(result: Result, check: MonteCarlo) -> None:
    """Each budget, and each curve where it agrees worst."""
    print(_("Monte Carlo check: {trials} trials, seed {seed}", trials=check.trials, seed=check.seed))
    named = [(point_symbol(name), each) for name, each in check.points]
    named += [(fit_name(result.fits[curve.fit]), curve.worst) for curve in check.curves]
    rows = [["", "U/mK", _("Monte Carlo") + "/mK", _("Within 5 %"), "JCGM 101"]]
    for name, each in named:
        verdicts = (_("yes") if holds else _("no") for holds in (each.agrees, each.validated))
        rows.append([name, number(each.U_mK, ".3f"), number(each.half_width_mK, ".3f"), *verdicts])
    print_table(rows)

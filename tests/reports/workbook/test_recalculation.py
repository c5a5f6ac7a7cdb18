"""LibreOffice, made to recalculate, against the engine."""

import io
import math
import zipfile
from functools import cache

import numpy as np
import pytest
from pytest import approx

from engine.compute import compute
from engine.quantity import Quantity
from engine.rounding import round_uncertainty
from reports.certificate.conformity import printed_verdict
from reports.wording.phrases import Voice
from reports.wording.terms import INPUTS, SOURCES, source_name
from reports.workbook.inputs import Register
from tests.engine.made_up import case
from tests.reports.workbook.jobs import edited, every_job
from tests.reports.workbook.reading import (
    made,
    opened,
    recalculated,
    table_under,
    typed_over,
    values,
    with_parts_changed,
)

AGREES = "This workbook agrees with the certificate."
DIFFERS = "This workbook NO LONGER AGREES with the certificate."
LIVE_CHECKS = {"tpw_stability", "purity", "consistency", "self_heating", "scatter", "repeat", "residuals"}
LIVE_CHECKS |= {"check_point", "stability", "uniformity", "unit_stability", "reference_shift", "tolerance"}
LIVE_CHECKS |= {"tpw_agreement", "immersion", "anneal_settled", "ambient", "insulation", "point_count"}
SPRT, BATH = "sprt-ar-to-zn", "th005-comparison"

# These have no kind of formula that the others lack, so only their stored results are checked.
_ALIKE = {"bath-point-cmc", "cell-temperature", "class-beyond-range", "half-power", "readout-below-zero"}
_ALIKE |= {"u-above-tolerance", "resistor-cancels", "filtered-readings", "indicator", "whole-fixed-points"}
_ALIKE |= {"first-edition", "cvd-reference", "reference-shifted-in-tpw"}
RECALCULATED = [name for name in every_job() if name not in _ALIKE]


def _input(job, key, labels, column="Quoted uncertainty", change=lambda value: value * 30):
    return job, key, ("Inputs", labels, column), change


def _reading(job, index, key, step):
    column = "Bridge ratio" if key == "ratio" else "Resistance as read, in Ω"
    return job, f"readings.{index}.{key}", ("Readings", [index + 1], column), lambda value: value + step


# The job, the key in it, the same figure's place in the workbook, and the change.
CHANGES = {
    "resistor-value": _input(
        SPRT,
        "resistor.resistance_ohm.value",
        ["Certified value of the resistor"],
        "Estimate",
        lambda R: R + 0.01,
    ),
    "depth": _input(
        SPRT,
        "cells.Sn.depth_m.value",
        ["Fixed-point cell (Sn): CELL-Sn", "Hydrostatic head: Depth below the surface"],
        "Estimate",
        lambda depth_m: depth_m * 3,
    ),
    "few-dof": _input(SPRT, "cells.TPW.realisation_mK.u", ["Repeatability of the realisation"]),
    "stated-row": _input("inm-in-sn", "cells.TPW.stated_mK.plateau", ["Plateau: Stated by the laboratory"]),
    "zinc-reading": _reading(SPRT, 22, "ratio", 5e-6),
    "water-reading": _reading("inm-in-sn", 4, "resistance_ohm", 3e-4),
    "cold-reading": _reading("cold", 78, "resistance_ohm", 2e-5),
    "silver-reading": _reading("silver", 27, "resistance_ohm", 2e-5),
    "reference-U": _input(BATH, "references.0.calibration_mK.U", ["Calibration of reference P1"]),
    "reference-a": _input(
        BATH, "references.0.coefficients.a", ["a (tpw-zn)"], "Estimate", lambda a: a + 2e-5
    ),
    "unstable-bath": _reading(BATH, 3, "ratio", 2e-4),
    "unit-reading": _reading(BATH, 4, "ratio", 1e-4),
    "meter-U": _input("industrial", "multimeter.calibration_ohm.U", ["Calibration"]),
    "ice-reading": _reading("industrial-its90", 0, "resistance_ohm", 0.02),
    "leads": _input(
        "whole-comparison", "thermometer.leads_ohm.value", ["Lead resistance"], "Estimate", lambda R: R - 0.03
    ),
    "own-row": _input("whole-comparison", "budget_rows.1.uncertainty_mK.half_width", ["Radiation"]),
    "tabled-U": _input(
        "whole-comparison",
        "references.0.calibration_table.2.uncertainty_mK.U",
        ["Calibration of reference P1 (260 °C)"],
        change=lambda U: U * 5,
    ),
    "as-found": _reading("whole-fixed-points", 0, "ratio", 4e-6),
    "filtered": _reading(
        "filtered-readings", len(case("filtered-readings").readings) - 1, "resistance_ohm", 3e-4
    ),
    "cvd-reference-reading": _reading("cvd-reference", 7, "resistance_ohm", 0.01),
    "resolution": _input(
        "indicator",
        "thermometer.resolution_C",
        ["Thermometer: " + case("indicator").thermometer.serial, "Resolution"],
        "Estimate",
        lambda step: 10 * step,
    ),
    "pair": _reading("inm-least-squares", 2, "resistance_ohm", 0.01),
}


@cache
def issued(name):
    return made(every_job()[name])


@cache
def stored(name):
    return values(issued(name))


def with_a_false_result(content):
    """The stored status is wrong, so only a program that really recalculates gives the right one."""
    changed = with_parts_changed(
        content, lambda _name, xml: xml.replace(f"<v>{AGREES}".encode(), b"<v>stale")
    )
    assert values(changed)["Summary"][2][0] == "stale"
    return changed


@pytest.fixture(scope="module")
def libreoffice(tmp_path_factory):
    books = {name: issued(name) for name in RECALCULATED}
    books |= {
        name: typed_over(issued(job), *place, change) for name, (job, _key, place, change) in CHANGES.items()
    }
    books["stale"] = with_a_false_result(issued("inm-least-squares"))
    books["bilingual"] = made(every_job()["industrial"], language="both", decimal_sign=",")
    return recalculated(books, tmp_path_factory.mktemp("libreoffice"))


_results = {}


def result_of(job):
    if id(job) not in _results:
        _results[id(job)] = job, compute(job)
    return _results[id(job)][1]


def as_dof(shown):
    return math.inf if shown == "∞" else shown


def check_points(sheets, result):
    for row, point in zip(table_under(sheets["Summary"], "Point"), result.points, strict=True):
        assert row["t90/°C"] == approx(point.t90_C, abs=1e-7)
        if point.indication_C is None:
            assert (row["R/Ω"], row["W"] or 0) == approx((point.resistance_ohm, point.W or 0), rel=1e-11)
        else:
            assert row["Error, in °C"] == approx(point.error_C, abs=1e-7)
        if (budget := point.budget) and budget.u_mK:
            # The stability seen in a bath is taken to first order here, which is good to a part in 10⁴.
            assert (row["uc/mK"], row["k uc/mK"]) == approx((budget.u_mK, budget.U_mK), rel=1e-4)
            assert (as_dof(row["νeff"]), row["k"]) == (approx(budget.dof, rel=1e-3), budget.k)
            assert row["U/mK"] == approx(float(round_uncertainty(budget.U_mK, point.cmc_mK)))


def check_budgets(sheets, result):
    own = [rows for name, rows in sheets.items() if name.startswith("Budget ") and "visit" not in name]
    points = [
        point
        for point in (*result.points, *result.before_adjustment)
        if point.readings and point.kind != "pair"
    ]
    modelled = {
        id(each): each for point in points for each in (point.budget, point.resistance_budget) if each
    }
    for rows, budget in zip(own, modelled.values(), strict=True):
        lines = iter(table_under(rows, "Quantity"))
        for row in budget.rows:
            line = next(each for each in lines if each["Quantity"].split(" · ")[0] == source_name(row))
            assert line["Contribution, in mK"] == approx(row.u_mK, rel=1e-4, abs=1e-9), row.source
            assert line["Share of the variance"] == approx(row.share, abs=1e-4)
            parts = [line] if len(row.inputs) == 1 else [next(lines) for _input in row.inputs]
            shown = [each["Sensitivity, in mK per unit"] for each in parts]
            assert shown == approx([each.sensitivity_mK for each in row.inputs], rel=3e-5, abs=1e-9), (
                row.source
            )


def check_checks(sheets, result):
    """Each check, as the formulas decide it."""
    by_name = {}
    for check in result.checks:
        by_name.setdefault(check.name, []).append(check)
    rows = sheets["Checks"][3:]
    starts = [number for number, row in enumerate(rows) if row[1] is None]
    for checks in by_name.values():
        own, starts = rows[starts[0] : (starts[len(checks) :] or [None])[0]], starts[len(checks) :]
        assert ("FAILED" in [row[4] for row in own]) == any(not each.passed for each in checks), checks
        if checks[0].name in LIVE_CHECKS:
            assert len(own) > len(checks), checks


def check_verdicts(sheets, result):
    if found := result.conformity:
        for row, point in zip(table_under(sheets["Conformity"], "Point"), found.points, strict=True):
            assert (row["Error, in °C"], row["U/°C"]) == approx((point.error_C, point.U_C), abs=1e-7)
            assert row["Verdict"] == Voice().plain(printed_verdict(point.verdict))
        assert ("Conformity", Voice().plain(printed_verdict(found.verdict))) in [
            (row[0], row[3]) for row in sheets["Summary"] if row
        ]


def check_findings(sheets, result):
    rows = sheets.get("Thermometer", [])
    if result.stages:
        for row, stage in zip(table_under(rows, "Stage"), result.stages, strict=True):
            assert row["Corrected, in Ω"] == approx(stage.resistance_ohm, rel=1e-11)
            assert (row.get("Change, in mK") or 0) == approx(stage.change_mK or 0, abs=1e-5)
    if result.self_heating:
        shown = [(row["Self-heating, in mK"], row["mK/mW"]) for row in table_under(rows, "Point")]
        assert shown == [approx((each.heating_mK, each.mK_per_mW)) for each in result.self_heating]
    if result.drift:
        errors_mK = [row["Error, in mK"] for row in table_under(rows, "t90/°C")]
        assert errors_mK == approx(result.drift.error_mK, abs=1e-3)


def check_curves(sheets, result):
    if not result.fits:
        return
    curves = {}
    for fit in result.fits:
        curves.setdefault(fit.subrange, []).append(fit)
    tables = [rows for name, rows in sheets.items() if name.startswith("Table")]
    for rows, fits in zip(tables, curves.values(), strict=True):
        for row in table_under(rows, "t90/°C"):
            t_C = row["t90/°C"]
            for fit in fits:
                suffix = f" ({fit.current_mA:g} mA)" if len(fits) > 1 else ""
                slope = float(fit.curve.sensitivity_ohm_per_K(t_C))
                one_microkelvin = approx(float(fit.curve.resistance_ohm(t_C)), abs=1e-6 * slope, rel=0)
                assert row[f"R/Ω{suffix}"] == one_microkelvin
                assert row[f"W{suffix}"] * fit.curve.rtpw_ohm == one_microkelvin
            assert row["(dt/dR)/(K/Ω)"] == approx(1 / slope, rel=1e-6)
            if spread := fit.uncertainty:
                at_C, propagation = np.array([t_C]), spread.propagation
                U_mK = spread.k * math.hypot(
                    propagation.propagated_mK(at_C)[0], propagation.added_mK(at_C)[0]
                )
                cmc_mK = spread.scope.curve_mK(t_C)
                assert row["U/mK"] == approx(
                    max(U_mK, float(round_uncertainty(cmc_mK, cmc_mK)) if cmc_mK else 0), rel=1e-3
                )
    rows = sheets["Coefficients"]
    starts = [
        n for n, row in enumerate(rows) if row and row[0] == "Point" and "readout" not in rows[n - 1][0]
    ]
    for start, fit in zip(starts, result.fits, strict=True):
        shown = [each["Residual, in mK"] for each in table_under(rows[start:], "Point")]
        # First order again. An exact curve's own points come first, with no residual.
        expected = [0.0] * (len(shown) - len(fit.residuals)) + [each.residual_mK for each in fit.residuals]
        assert shown == approx(expected, rel=1e-3, abs=1e-3)


def check_against_the_engine(sheets, job):
    result = result_of(job)
    for check in (check_points, check_budgets, check_curves, check_verdicts, check_findings):
        check(sheets, result)


@pytest.mark.parametrize("name", RECALCULATED)
def test_recalculated_figures_are_the_engines(libreoffice, name):
    check_against_the_engine(libreoffice[name], every_job()[name])
    assert libreoffice[name]["Summary"][2][0] == AGREES


@pytest.mark.parametrize("name", every_job())
def test_stored_results_are_the_engines(name):
    sheets = stored(name)
    check_against_the_engine(sheets, every_job()[name])
    check_checks(sheets, result_of(every_job()[name]))
    assert sheets["Summary"][2][0] == AGREES
    with zipfile.ZipFile(io.BytesIO(issued(name))) as package:
        assert not any(b't="e"' in package.read(part) for part in package.namelist())


@pytest.mark.parametrize("name", RECALCULATED)
def test_every_stored_result_equals_the_recalculated_one(libreoffice, name):
    for title, rows in stored(name).items():
        # What is left of a fit is rounding noise at the least: 1e-5 mK in a residual.
        noise = 1e-5 if title.startswith(("Coefficients", "U of")) else 1e-12
        for number, (kept, fresh) in enumerate(zip(rows, libreoffice[name][title], strict=True), 1):
            numbers = [(a, b) for a, b in zip(kept, fresh, strict=False) if not isinstance(a, str | None)]
            assert [b for _a, b in numbers] == approx([a for a, _b in numbers], rel=1e-6, abs=noise), (
                title,
                number,
            )
            # A cell with an error is read as empty.
            assert [each is None for each in kept] == [each is None for each in fresh][: len(kept)] + [
                True
            ] * (len(kept) - len(fresh)), (title, number)


@pytest.mark.parametrize("name", CHANGES)
def test_a_changed_input_gives_what_the_engine_gives_for_the_changed_job(libreoffice, name):
    job, key, _place, change = CHANGES[name]
    check_against_the_engine(libreoffice[name], edited(every_job()[job], key, change))
    assert libreoffice[name]["Summary"][2][0] == DIFFERS


@pytest.mark.parametrize("name", ["unstable-bath", "water-reading"])
def test_a_changed_input_can_fail_a_check(libreoffice, name):
    job, key, _place, change = CHANGES[name]

    def summary(sheets):
        return next(row[3] for row in sheets["Summary"] if row and row[0] == "Checks")

    assert (
        not result_of(every_job()[job]).failed_checks
        and summary(libreoffice[job]) == "All checks were passed"
    )
    assert compute(edited(every_job()[job], key, change)).failed_checks
    assert summary(libreoffice[name]) == "Not all checks were passed"


def test_a_row_with_no_formula_here_appears_with_its_inputs(monkeypatch):
    """As if the engine had gained a row: 3 mK/K times a half-width of 2 K."""
    import engine.comparison.method as method

    def with_new_row(model, job, t90_C):
        error = Quantity(half_width=2.0)
        return model.with_row(
            "new_row", lambda inputs: 3 * inputs.take("new_row", "new_input", error, "K"), shared=True
        )

    monkeypatch.setattr(method, "with_immersion", with_new_row)
    monkeypatch.setitem(SOURCES, "new_row", "A new row")
    monkeypatch.setitem(INPUTS, "new_input", "A new input")
    content = made(every_job()[BATH])
    (row,) = (
        each
        for each in table_under(values(content)["Budget 80 °C"], "Quantity")
        if each["Quantity"] == "A new row"
    )
    assert row["Contribution, in mK"] == approx(6 / math.sqrt(3))
    (cells,) = (each for each in opened(content)["Budget 200 °C"].iter_rows() if each[0].value == "A new row")
    assert cells[3].value.startswith("=Inputs!") and cells[8].value.startswith("=ABS(")
    assert values(content)["Summary"][2][0] == AGREES


@pytest.mark.parametrize(
    "name",
    [
        "every-option",
        "silver",
        BATH,
        "whole-comparison",
        "whole-fixed-points",
        "liquid-nitrogen",
        "adjusted-indicator",
    ],
)
def test_every_other_input_has_its_own_formula(name, monkeypatch):
    """A renamed input would still appear, but would no longer follow the readings."""
    taken, from_result = set(), Register.from_result

    def noting(register, row, *more, **options):
        taken.add(row.source)
        return from_result(register, row, *more, **options)

    monkeypatch.setattr(Register, "from_result", noting)
    monkeypatch.setattr("reports.workbook.build.xlsx", lambda *_sheets: b"")
    made(every_job()[name])
    assert taken <= {"own", "pair", "tpw_cell"}


def test_libreoffice_did_recalculate(libreoffice):
    assert libreoffice["stale"]["Summary"][2][0] == AGREES


def test_formulas_hold_in_two_languages(libreoffice):
    assert libreoffice["bilingual"]["Resumen"][2][0] == f"Este libro coincide con el certificado. / {AGREES}"

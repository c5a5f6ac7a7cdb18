"""Rounding. Expected values are the examples' `expected.json`, rounded by hand."""

import json
from decimal import Decimal

import pytest

from engine.curves import Its90Curve
from reports.certificate.completeness import missing_details
from reports.certificate.figures import figure_name
from reports.wording import describe, speaking
from tests.reports.certificate.cases import (
    ACCREDITED,
    LETTERHEAD,
    certificate_of,
    iec_ohm,
    pairs_job,
    with_details,
    with_tests,
)
from tests.support import EXAMPLES, EXAMPLES_WITH_BUDGET, example_job


def test_inm_figures_and_their_keys():
    figures = certificate_of(example_job("inm-in-sn")).figures()
    expected = {
        "point/t90_C/0/In": "156.5985",
        "point/W/0/In": "1.609518",
        "point/W/1/Sn": "1.892398",
        "point/U_mK/0/TPW": "1.4",
        "point/U_mK/0/In": "2.8",
        "point/U_mK/1/Sn": "4.4",
        "point/k/0/Sn": "2.00",
        "visit/resistance_ohm/0/2": "24.965233",
        "fit/rtpw_ohm/0/tpw-sn": "24.965156",
        "fit/a/0/tpw-sn": "-0.0005161664",
        "fit/max_U_mK/0/tpw-in": "2.9",
        "budget/immersion//In": "0.87",
        "table/W/0/tpw-sn 231.928 °C": "1.8924030",
    }
    assert {key: figures[key] for key in expected} == expected


def test_figures_depend_on_neither_language_nor_decimal_sign_and_all_have_names():
    job = with_tests(example_job("th005-comparison")).changed(conformity={"specification": "C"})
    figures = certificate_of(job).figures()
    assert certificate_of(job, LETTERHEAD.changed(language="es", decimal_sign=",")).figures() == figures
    names = [figure_name(key) for key in figures]
    assert len(set(names)) == len(names)
    assert not [name for name in names if "_" in name]
    with speaking("es"):
        assert figure_name("point/U_mK/0/TPW") == "Punto PTA, 0 mA: U/mK"
    assert figure_name("from a later release") == "from a later release"


def test_a_repeated_point_keeps_both_its_figures_and_budgets():
    job = pairs_job()
    again = job.readings[2].changed(resistance_ohm=100.0049, U_mK=12)
    certificate = certificate_of(job.changed(readings=[*job.readings, again]))
    assert certificate.figures()["point/U_mK//TPW"] == "30"
    assert certificate.figures()["point/U_mK//TPW #2"] == "12"
    assert len(certificate.budgets) == 8


@pytest.mark.parametrize(
    ("U_mK", "printed"),
    [(99.6, ("100", "0.038", "138.506", "100.00")), (1180, ("1200", "0.45", "138.51", "100.0"))],
)
def test_values_are_rounded_to_the_place_of_their_uncertainty(U_mK, printed):
    """At 100 °C a Pt100 has 138.5055 Ω and 0.379 28 Ω/K."""
    job = pairs_job()
    point = certificate_of(job.changed(readings=[each.changed(U_mK=U_mK) for each in job.readings])).points[4]
    assert (
        tuple(f"{each:f}" for each in (point.U_mK, point.U_ohm, point.resistance_ohm, point.t90_C)) == printed
    )


def test_no_uncertainty_is_printed_below_the_cmc_which_rounds_upward():
    job = example_job("inm-in-sn").changed(cmc=[{"range_C": [0, 232], "U_mK": 3.04}])
    certificate = certificate_of(job, ACCREDITED)
    by_point = {point.point: (str(point.U_mK), point.at_cmc) for point in certificate.points}
    assert by_point == {"TPW": ("3.1", True), "In": ("3.1", True), "Sn": ("4.4", False)}
    assert certificate.fits[0].max_U_mK == Decimal("3.1")
    assert min(row.U_mK for table in certificate.tables for row in table.rows) == Decimal("3.1")
    # 3.04 mK × 0.099 57 Ω/K = 0.000 303 Ω
    assert certificate.points[0].U_ohm == Decimal("0.00031")


@pytest.mark.parametrize("name", EXAMPLES_WITH_BUDGET)
def test_printed_coefficients_give_back_the_expected_curve(name):
    expected = json.loads((EXAMPLES / name / "expected.json").read_text(encoding="utf-8"))["fits"]
    for fit, right in zip(certificate_of(example_job(name)).fits, expected, strict=True):
        printed = {name: float(value) for name, value in fit.coefficients.items()}
        curve = Its90Curve.over_subrange(fit.subrange, float(fit.rtpw_ohm), printed)
        true = Its90Curve.over_subrange(right["subrange"], right["rtpw_ohm"], right["coefficients"])
        for t_C in (float(fit.low_C), float(fit.low_C + fit.high_C) / 2, float(fit.high_C)):
            assert curve.temperature_C(true.resistance_ohm(t_C)) == pytest.approx(t_C, abs=1e-5)


def test_the_table_follows_iec_60751_at_the_step_asked_for():
    (table,) = certificate_of(pairs_job(presentation={"table_step_C": 25})).tables
    assert [float(row.t90_C) for row in table.rows] == [-80, *range(-75, 301, 25)]
    for row in table.rows:
        t_C = float(row.t90_C)
        assert float(row.resistance_ohm[0]) == pytest.approx(iec_ohm(t_C), abs=5.01e-4)
        slope = 0.002 / (iec_ohm(t_C + 0.001) - iec_ohm(t_C - 0.001))
        assert float(row.slope_K_per_ohm) == pytest.approx(slope, abs=5.1e-5)


@pytest.mark.parametrize("name", EXAMPLES_WITH_BUDGET)
def test_printed_budgets_add_up(name):
    for budget in certificate_of(example_job(name)).budgets:
        variance = sum(source.u_mK**2 for source in budget.sources) + (budget.correlation_mK2 or 0)
        # Each of a dozen rows is rounded to 0.01 mK, and each share to 0.1 %.
        assert float(variance.sqrt()) == pytest.approx(float(budget.u_mK), abs=0.015)
        shares = sum(source.share_percent for source in budget.sources) + (budget.correlation_percent or 0)
        assert float(shares) == pytest.approx(100, abs=0.4)


def missing_keys(job, letterhead=None):
    return [each.values["key"] for each in missing_details(job, letterhead)]


@pytest.mark.parametrize("name", EXAMPLES_WITH_BUDGET)
def test_a_complete_job_misses_nothing(name):
    assert missing_keys(with_details(example_job(name)), LETTERHEAD) == []


def test_what_is_missing_is_named():
    job = example_job("th005-comparison")
    assert missing_keys(job)[:3] == ["thermometer.condition", "conditions.current_mA", "references"]
    assert "Standard resistor RS-100: the number of its certificate" in " ".join(
        map(describe, missing_details(job))
    )
    assert "conditions.current_mA" not in missing_keys(example_job("inm-in-sn"))
    assert "cells.In.issuer" in missing_keys(example_job("inm-in-sn"))
    assert missing_keys(with_details(pairs_job()), LETTERHEAD.changed(address=" ")) == [
        "letterhead.address",
        "other_standards",
    ]


def test_dates_must_be_in_order():
    job = with_details(example_job("inm-in-sn"))
    assert missing_keys(job.changed(conditions=job.conditions.changed(finished="2026-03-01"))) == [
        "conditions.finished"
    ]

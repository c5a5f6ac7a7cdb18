import datetime

import pytest

from engine.cells import history
from engine.cells.budget import measured_budget, own_budget
from engine.cells.comparison import normalised_error, verdict
from engine.cells.findings import informed
from engine.cells.immersion import judge_profile
from engine.cells.purity import effect_mK
from engine.cells.studies import Comparison, Height, Profile, Purity, Realisation, Study
from engine.compute import compute
from engine.equipment import Cell, LocalPoint
from engine.job import Job, Reading
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.scale import reference_ratio
from tests.engine.cells import thesis
from tests.support import example_job

INDIUM = FIXED_POINTS["In"]
DAY = datetime.date(2022, 9, 1)
STUDIES = [Study(number, date, each) for number, (date, each) in enumerate(thesis.realisations())]
COMPARED = Comparison(T90_K=429.746493, U_mK=2.7, reference_T90_K=429.747455, reference_U_mK=2.0)


def profile(readings, **more):
    return Profile(
        heights=[Height(height_cm=float(cm), reading=each) for cm, each in readings.items()], **more
    )


def with_studies(cell, *evidence):
    return informed(cell, "In", INDIUM.T90_K, [Study(n, DAY, each) for n, each in enumerate(evidence)])


def test_thesis_table_4_1_mean_temperature():
    chart = history.chart(STUDIES, "T90", INDIUM.T90_K)
    assert INDIUM.T90_K + chart.mean / 1e3 == pytest.approx(429.746493, abs=5e-7)


def test_thesis_table_4_2_normality_and_repeatability():
    chart = history.chart(STUDIES, "change", INDIUM.T90_K)
    W, p = chart.shapiro_wilk()
    assert pytest.approx(0.9134, abs=5e-5) == W
    assert p == pytest.approx(0.305, abs=5e-4)  # the thesis prints 0.3139
    assert chart.deviation * thesis.OHM_PER_MK * 1e3 == pytest.approx(0.0459, abs=5e-5)
    assert [good for good, _words in history.verdicts(chart)] == [True, True, True]
    cell = informed(Cell(), "In", INDIUM.T90_K, STUDIES)
    assert cell.realisation_mK.u == pytest.approx(0.475, abs=5e-4)
    assert cell.realisation_mK.dof == 9


def test_thesis_table_4_3_budget():
    budget = measured_budget(Cell(stated_mK=thesis.BUDGET_MK), "In", example_job("inm-in-sn"))
    assert budget.U_mK == pytest.approx(2.70, abs=0.005)
    assert {row.source: row.share for row in budget.rows}["immersion"] == pytest.approx(0.416, abs=5e-4)


def test_thesis_normalised_error():
    assert normalised_error(COMPARED) == pytest.approx(0.29, abs=0.005)
    assert verdict(COMPARED)[0]
    assert not verdict(COMPARED.changed(T90_K=429.744))[0]


@pytest.mark.parametrize("use", ["check", "fit"])
def test_uam_thesis_triple_point_of_CCl3F_as_a_local_point(use):
    local = LocalPoint(name="CCl3F", temperature_K={"value": 162.698, "U": 0.014, "k": 2.0}, use=use)
    # An ideal thermometer, which reads 5 mK high at the local point.
    read_K = {"TPW": 273.16, "Ar": 83.8058, "Hg": 234.3156, "CCl3F": 162.703}
    readings = [
        Reading(point=name, current_mA=0.0, resistance_ohm=25 * float(reference_ratio(read_K[name])))
        for name in ("TPW", "Ar", "TPW", "CCl3F", "TPW", "Hg", "TPW")
    ]
    result = compute(Job(subranges=["ar-tpw"], local_points=[local], readings=readings))
    residual = next(each for each in result.fits[0].residuals if each.point == "CCl3F")
    assert residual.fitted == (use == "fit")
    assert (
        0 < residual.residual_mK < 4 if use == "fit" else residual.residual_mK == pytest.approx(5, abs=0.01)
    )
    budget = next(each.budget for each in result.points if each.point == "CCl3F")
    assert {row.source: row.u_mK for row in budget.rows}["cell_certificate"] == pytest.approx(7.0)


def test_a_jump_is_out_of_control_and_a_drift_is_correlated():
    dates = tuple(DAY + datetime.timedelta(days=n) for n in range(10))
    jump = history.Chart(dates, (0.4, 0.42, 0.39, 0.41, 0.4, 0.38, 0.41, 0.4, 0.42, 0.9))
    # The moving ranges sum to 0.64, so the limits are 0.453 ± 2.66 × 0.0711.
    assert jump.limits == pytest.approx((0.264, 0.642), abs=5e-4)
    assert jump.out_of_control == dates[-1:]
    assert not history.verdicts(jump)[1][0]
    drift = history.Chart(dates, tuple(float(n) for n in range(10)))
    assert drift.lag_correlation == pytest.approx(57.75 / 82.5)
    assert not drift.independent
    assert history.Chart(dates, (0.4,) * 10).shapiro_wilk() is None


def test_W_is_charted_for_one_thermometer():
    other = Study(99, DAY.replace(year=2020), STUDIES[0].evidence.changed(thermometer="other", W=1.6090))
    chart = history.chart([other, *STUDIES], "W", INDIUM.T90_K)
    assert len(chart.values) == 10
    assert chart.values[1] == pytest.approx(0.263, abs=0.001)  # table 4-1: 429.745 414 K − 429.745 151 K


@pytest.mark.parametrize(("last", "due"), [("2026-01-15", "2026-07-15"), ("2025-08-31", "2026-02-28")])
def test_the_next_check_is_six_calendar_months_on(last, due):
    assert str(history.next_check(datetime.date.fromisoformat(last))) == due


def test_a_profile_on_the_hydrostatic_line_departs_by_nothing():
    found = judge_profile(profile({cm: 7 - 0.033 * cm for cm in range(6)}), "In", INDIUM.T90_K)
    assert found.departure_mK == pytest.approx(0, abs=1e-12)


def test_a_profile_in_ohms_is_fitted_up_to_five_centimetres():
    readings = {cm: 40.9 - 0.2 * cm * thesis.OHM_PER_MK for cm in range(6)} | {8: 40.89}
    found = judge_profile(profile(readings, unit="ohm", rtpw_ohm=25.408), "In", INDIUM.T90_K)
    assert found.departure_mK == pytest.approx(-0.6 + 0.099, abs=1e-4)


@pytest.mark.parametrize("heights", [(), (0, 1), (1, 2, 3), (0, 1, 2), (0, 6, 7)])
def test_a_profile_needs_enough_heights(heights):
    with pytest.raises(Problem, match="few_heights"):
        judge_profile(profile(dict.fromkeys(heights, 0.0)), "In", INDIUM.T90_K)


def test_overall_maximum_estimate_and_sum_of_individual_estimates():
    assert effect_mK(Purity.of_ppm(1.0, method="maximum"), INDIUM) == pytest.approx((0, 1 / 2.143 / 3**0.5))
    assay = [
        {"element": "Sn", "fraction": {"value": 2e-7, "u": 1e-7}, "slope_K": {"value": -200.0, "u": 50.0}},
        {"element": "Pb", "fraction": {"value": 1e-7, "u": 5e-8}, "slope_K": 100.0},
    ]
    expected = 0.04 - 0.01, (0.02**2 + 0.01**2 + 0.005**2) ** 0.5
    assert effect_mK(Purity.parse({"method": "assay", "assay": assay}), INDIUM) == pytest.approx(expected)


def test_findings_replace_stated_rows_and_name_their_origin():
    cell = with_studies(
        Cell(stated_mK={"plateau": 9.0, "immersion": 9.0, "bridge": 0.1}),
        Realisation(transition="freeze", change_mK=0.9),
        Realisation(transition="freeze", change_mK=0.3),
        Realisation(transition="melt", change_mK=5.0),
        profile({0: 0.0, 2: -0.4, 4: -0.8}),
    )
    rows = {row.source: row for row in own_budget(cell, INDIUM)[0].rows}
    assert rows["plateau"].u_mK == pytest.approx(0.3 / 3**0.5)
    assert rows["immersion"].u_mK == pytest.approx(0.501 / 3**0.5)
    assert (rows["plateau"].origin.study, rows["plateau"].origin.record) == ("plateau", "1")
    assert cell.stated_mK == {"bridge": 0.1}
    assert cell.realisation_mK is None


def test_a_total_content_replaces_an_earlier_assay():
    assayed = Cell(assay=[{"element": "Sn", "fraction": 1e-7, "slope_K": -200.0}])
    cell = with_studies(assayed, Purity(method="fit", fraction=2e-7))
    assert (cell.assay, cell.impurity_fraction, cell.origins["impurities"].study) == (
        (),
        2e-7,
        "impurity_fit",
    )


def test_only_an_adopted_comparison_newer_than_the_certificate_sets_the_offset():
    cell, adopted = Cell(offset_mK=0.1, sealed=True), COMPARED.changed(adopted=True)
    assert with_studies(cell, COMPARED) == cell
    assert with_studies(cell.changed(calibrated="2023-01-01"), adopted).offset_mK.value == 0.1
    changed = with_studies(cell, adopted)
    assert (changed.offset_mK.value, changed.offset_mK.U) == (-2.007, 2.7)  # table 4-1
    assert own_budget(changed, INDIUM)[0].U_mK == pytest.approx(2.7)


def test_a_study_from_a_newer_version_is_refused_by_name():
    with pytest.raises(Problem, match="newer_study"):
        Realisation.parse({"format": 2, "transition": "freeze", "change_mK": 1.0, "something_new": 1})

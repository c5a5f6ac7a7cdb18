import json
import threading

import pytest

from engine import montecarlo
from engine.job import Job
from tests.gui.wizard.user import click, field, fill, pick
from tests.support import EXAMPLES, example_job


def value(text):
    return float(text.replace("−", "-").replace("\u202f", "").replace("\u2009", ""))


def test_the_pairs_of_the_inm_note_are_typed_and_fitted_but_cannot_be_issued(demo, sit_down):
    user = sit_down(demo, Job(method="least-squares", subranges=("tpw-zn",)))
    user.go("readings")
    for pair in example_job("inm-least-squares").readings:
        user.add_reading(str(pair.resistance_ohm), point=str(pair.t90_C).replace(".", ","))
    summary = user.go("results", "summary")
    expected = json.loads((EXAMPLES / "inm-least-squares" / "expected.json").read_text(encoding="utf-8"))
    a = summary.coefficients[0].texts()[1]
    assert a[0] == "a (a8)" and a[1].endswith("10⁻⁴")
    assert value(a[1].split("×")[0]) * 1e-4 == pytest.approx(
        expected["fits"][0]["coefficients"]["a"], rel=1e-6
    )
    assert user.status("results")[0] != "good"
    certificate = user.go("certificate")
    assert certificate.preview.page_count and not certificate.buttons["issue"].isEnabled()


def test_the_fits_stand_side_by_side_and_one_is_chosen(demo, sit_down):
    user = sit_down(demo, example_job("inm-least-squares"))
    fits = user.go("results", "fits")
    user.wait(lambda: fits.alternatives)
    names = [texts[0] for texts in fits.table.texts()]
    assert names[:3] == ["ITS-90: TPW – Zn", "Callendar-Van Dusen", "Polynomial of degree 2"]
    assert len(fits.plot.item.listDataItems()) == sum(bool(each.fits) for each in fits.alternatives) >= 3
    # Above 0 °C, Callendar-Van Dusen is a polynomial of degree 2.
    assert fits.table.texts()[1][1:3] == fits.table.texts()[2][1:3]
    fits.table.selectRow(1)
    click(fits.use_button)
    user.wait(lambda: fits.table.texts()[1][-1] == "In use")
    assert user.job.fit == "cvd" and user.job.subranges == ("tpw-zn",)
    assert [texts[0] for texts in user.tab("summary").coefficients[0].texts()][:3] == ["R0 / Ω", "A", "B"]


def test_too_few_points_are_refused_and_the_way_to_mend_it_is_shown(demo, sit_down):
    user = sit_down(demo, example_job("th005-comparison").changed(fit="polynomial"))
    fill(user.go("service"), {"degree": "7"})
    results = user.go("results")
    assert results.empty.isVisible() and "points" in results.empty.text.text()
    assert user.status("service")[0] == "bad"
    click(results.empty.action_button)
    assert user.wizard.step == "service"


def test_conformity_is_judged_against_a_class_or_the_customers_limits(demo, sit_down):
    job = example_job("th005-comparison")
    user = sit_down(demo, job.changed(thermometer=job.thermometer.changed(nominal_ohm=100.0)))
    click(user.go("service").conformity.wanted.editor)
    # On the IEC 60751 curve, 131.539 Ω at 80.106 °C is 1.58 °C high; class B allows 0.70 °C.
    conformity = user.go("results", "conformity")
    _at_tpw, first, *_others = conformity.table.texts()
    assert (value(first[1]), value(first[4])) == pytest.approx((1.58, 0.70), abs=0.005)
    assert conformity.verdict.state == "bad" and len(conformity.plot.item.listDataItems()) == 3

    service = user.go("service")
    pick(field(service, "conformity.specification").editor, "The customer's")
    fill(service, {"conformity.upper_C": "5"})
    for _off_and_on in range(2):
        click(service.conformity.wanted.editor)
    user.go("results")
    assert conformity.verdict.state == "good" and len(conformity.plot.item.listDataItems()) == 2


def test_a_curve_fails_the_stricter_test_wherever_it_does(demo, sit_down, monkeypatch):
    widest = montecarlo.Comparison(0.0, 1.0, 2.0, 1.0, -2.04, 2.04)
    shifted = montecarlo.Comparison(100.0, 1.0, 2.0, 1.0, -1.9, 2.1)
    found = montecarlo.MonteCarlo(1, 1, 0, (), (montecarlo.CurveComparison(0, (widest, shifted)),))
    monkeypatch.setattr(montecarlo, "monte_carlo", lambda *given: found)
    user = sit_down(demo, example_job("inm-in-sn"))
    tab = user.go("results", "monte-carlo")
    click(tab.run_button)
    user.wait(tab.verdict.isVisible)
    assert "not met" in tab.stricter.text() and list(tab.table.texts()[0][-2:]) == ["Yes", "No"]


def test_the_monte_carlo_check_runs_off_the_windows_thread_and_lapses_with_an_edit(
    demo, sit_down, monkeypatch
):
    threads, check = [], montecarlo.monte_carlo
    monkeypatch.setattr(
        montecarlo, "monte_carlo", lambda *given: threads.append(threading.current_thread()) or check(*given)
    )
    user = sit_down(demo, example_job("inm-in-sn").changed(subranges=("tpw-in",)))
    tab = user.go("results", "monte-carlo")
    tab.trials.choose(100_000)
    click(tab.run_button)
    assert tab.busy.isVisible()
    click(tab.busy.cancel_button)
    click(tab.run_button)
    user.wait(tab.verdict.isVisible)
    assert tab.verdict.state == "good" and threads and threading.main_thread() not in threads
    # The sums of table 6 of the INM article.
    assert [texts[2] for texts in tab.table.texts()[:3]] == ["1.42", "4.45", "2.84"]
    again = sit_down(demo, user.wizard.draft.job_id).go("results", "monte-carlo")
    user.wait(again.verdict.isVisible)
    assert again.table.texts() == tab.table.texts() and "Stored with the job" in again.record.text()

    click(field(user.go("service"), "subranges").boxes["tpw-sn"])
    user.go("results")
    assert tab.isVisible() and not tab.verdict.isVisible()
    assert len(user.tab("curves").uncertainty.item.listDataItems()) == 3

"""A step is ticked only when nothing in it blocks the certificate, and only what is wrong is marked."""

from engine.job import Companion
from tests.engine.made_up import case
from tests.gui.wizard.user import click, field, fill
from tests.laboratories import complete
from tests.support import example_job


def test_a_companion_that_lacks_a_detail_keeps_its_step_open(lab, sit_down):
    job = complete(example_job("inm-in-sn"))
    companion = Companion(id="unit2", thermometer=job.thermometer.changed(serial="166", condition=""))
    user = sit_down(lab, job.changed(companions=[companion]))
    user.go("thermometer")
    assert user.status("thermometer") == ("pending", "Details to fill in: 1")
    click(user.wizard.missing_button)
    assert field(user.wizard, "companions.0.thermometer.condition").editor.hasFocus()


def test_steps_that_would_block_later_are_not_ticked_before_any_reading(lab, sit_down):
    job = complete(example_job("th005-comparison"))
    bare = job.references[0].changed(coefficients={})
    job = job.changed(readings=(), references=[bare], conformity={"specification": "customer"})
    user = sit_down(lab, job)
    assert user.status("service") == ("pending", "No limits entered")
    assert user.status("equipment") == ("caution", "A standard lacks data")


def test_of_two_dates_out_of_order_the_one_just_typed_is_marked(lab, sit_down):
    user = sit_down(lab, complete(example_job("inm-in-sn")))
    started = field(user.go("equipment"), "conditions.started")
    fill(user.go("customer"), {"conditions.received": "2026-04-02"})
    assert field(user.wizard, "conditions.received").problem_text and not started.problem_text
    assert [user.status(step)[0] == "bad" for step in ("customer", "readings")] == [
        True,
        False,
    ]


def test_references_with_a_certified_rtpw_need_not_be_read_in_water(demo, sit_down):
    user = sit_down(demo, case("readout-below-zero"))
    summary = user.go("results", "summary")
    assert [user.status(step)[0] for step in ("readings", "results")] == ["good", "good"]
    assert [texts[0][:2] for texts in summary.coefficients[0].texts()[-2:]] == ["a4", "b4"]


def test_points_that_are_not_measured_yet_raise_no_alarm(demo, sit_down):
    job = example_job("th005-comparison")
    so_far = [each for each in job.readings[:-3] if each.point != "200"]
    user = sit_down(demo, job.changed(readings=so_far, set_points_C=(80.0, 110.0, 140.0, 170.0, 200.0)))
    summary = user.go("results", "summary")
    held_back = [check for check in summary.shown.result.checks if check.caution or not check.passed]
    assert {"point_count"} <= {check.name for check in held_back}
    assert user.status("results") == ("pending", "Points still to measure")
    assert "provisional" in summary.verdict.text()
    assert not [each for each in summary.findChildren(type(summary.verdict)) if each.state == "bad"]

"""Customers, procedures, orders, schedules and what a returning thermometer brings with it."""

import datetime
import io
import json

import numpy as np
import openpyxl
import pytest

from engine.compute import compute
from engine.history import StatedCurve
from engine.job import Conditions, Conformity, Customer, Job, Thermometer
from engine.montecarlo import Comparison, CurveComparison, MonteCarlo
from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.audit.integrity import audit
from laboratory.certificates.previous import previous_certificate
from laboratory.certificates.recalibration import agreed_dates, agreed_dates_workbook
from laboratory.checklist import checklist
from laboratory.jobs.monte_carlo import keep_monte_carlo, stored_monte_carlo
from laboratory.jobs.procedures import Procedures
from laboratory.register.customers import Contact, CustomerRecord, Customers, likely_duplicates
from laboratory.register.past_certificates import PastCertificate, store_past
from laboratory.register.thermometers import thermometers_of
from tests.laboratories import as_person, demonstration, empty_laboratory, issued_demonstration
from tests.laboratory.offices import as_
from tests.support import EXAMPLES, example_job


def days(count):
    return clock.today() + datetime.timedelta(days=count)


def job_for(serial, customer="Made-up Foods S.A.", **others):
    thermometer = Thermometer(maker="Maker", model="M1", serial=serial)
    return Job(thermometer=thermometer, customer=Customer(name=customer, address="3 Made-up Lane"), **others)


def add_past(lab, number, date, serial, **others):
    thermometer = Thermometer(model="M1", serial=serial, maker=others.pop("maker", "Maker"))
    with lab.session.writing("equipment", action="past.imported") as ledger:
        store_past(ledger, PastCertificate(number=number, date=date, thermometer=thermometer, **others))


def test_customers_come_from_jobs_and_the_register_and_follow_a_merge(office):
    desk = as_(office, "technician")
    customers = Customers(desk.session)
    desk.jobs.intake(job_for("1", "Peña Foods S.A."))
    desk.jobs.intake(job_for("2", "PENA FOODS, SA"))
    add_past(desk, "OLD-1", datetime.date(2020, 1, 2), "3", customer="Other Ltd")
    contact = Contact(name="Quality manager", email="quality@example.com")
    customers.save(
        CustomerRecord(name="PENA FOODS, SA", tax_id="900-1", contacts=[contact]), "pena foods, sa"
    )
    (pair,) = likely_duplicates(customers.search())
    assert [each.record.name for each in pair] == ["PENA FOODS, SA", "Peña Foods S.A."]

    customers.merge("Peña Foods S.A.", "PENA FOODS, SA")
    customers.save(customers.find("pena foods, sa").record.changed(name="Peña Group"), "Peña Foods S.A.")
    group, other = customers.search()
    assert (group.record.name, group.record.tax_id, other.record.name) == ("Peña Group", "900-1", "Other Ltd")
    assert set(group.former_names) == {"PENA FOODS, SA", "Peña Foods S.A."}
    with desk.session.reading() as connection:
        assert [each.thermometer.serial for each in thermometers_of(connection, group.keys)] == ["2", "1"]
    expected = Customer(name="Peña Group", address="3 Made-up Lane", contact=contact.line)
    assert desk.jobs.customers("foods") == [expected] == [desk.jobs.thermometers("2")[0].customer]
    assert desk.jobs.load(2).customer.name == "PENA FOODS, SA"
    assert desk.jobs.thermometers("3")[0].certificate == "OLD-1"

    with pytest.raises(Problem, match="customer_exists"):
        customers.save(CustomerRecord(name="other ltd"))
    with pytest.raises(Refusal):
        Customers(as_(office, "auditor").session).merge("Peña Group", "Other Ltd")
    customers.separate("PENA FOODS, SA")
    assert len(customers.search()) == 3
    assert audit(office).passed


def test_an_order_is_taken_in_whole_with_its_date_and_assignee(office):
    desk, technician = as_(office, "front-desk"), as_(office, "technician").person
    for order, options, code in [
        ([job_for("1"), job_for("1")], {}, "listed_twice"),
        (
            [job_for("1"), job_for("2", conditions=Conditions(received=days(9)))],
            {"promised": days(5)},
            "before",
        ),
        ([job_for("1")], {"assignee_id": desk.person.id}, "cannot_be_assigned"),
    ]:
        with pytest.raises(Problem, match=code):
            desk.jobs.intake_order(order, **options)
    assert desk.jobs.search() == []

    early = Conditions(received=days(-9))
    order = [job_for("1", conditions=early), job_for("2", conditions=early)]
    first, second = desk.jobs.intake_order(order, promised=days(-1), assignee_id=technician.id)
    assert (second.promised, second.assignee, second.late) == (days(-1), technician.name, True)
    with pytest.raises(Problem, match="in_future"):
        desk.jobs.record_return(first.id, days(1))
    desk.jobs.record_return(first.id, days(0), "By courier")
    back = desk.jobs.board().columns["received"][1]
    assert (back.returned, back.returned_note, back.promised, back.late) == (
        days(0),
        "By courier",
        days(-1),
        False,
    )
    assert audit(office).passed


def test_a_procedure_gives_the_front_desk_a_planned_job_with_todays_equipment(tmp_path):
    with demonstration(tmp_path) as lab:
        done = lab.equipment.recopied(example_job("th005-comparison")).changed(conformity=Conformity())
        Procedures(lab.session).save("Pt100, class B", done)
        bath = lab.equipment.find(done.bath.id)
        lab.equipment.add_calibration(bath.id, bath.standard.changed(certificate="NEW", calibrated=days(0)))
        lab.equipment.retire(lab.equipment.find(done.references[1].id).id, "Dropped")

        desk = as_person(lab, "desk")
        procedures = Procedures(desk.session)
        saved = next(each for each in procedures.all() if each.name == "Pt100, class B")
        job = procedures.apply(saved, job_for("77"))
        assert (job.method, job.subranges, job.conformity) == (done.method, done.subranges, Conformity())
        assert (job.bath.certificate, [each.id for each in job.references]) == (
            "NEW",
            [done.references[0].id],
        )
        assert (job.thermometer.serial, job.readings, job.conditions.started) == ("77", (), None)
        with pytest.raises(Refusal):
            desk.jobs.intake(job.changed(bath=job.bath.changed(stability_mK={"u": 0.001})))
        assert desk.jobs.same_as_last_time(job_for("77")) is None
        desk.jobs.intake(job)
        assert desk.jobs.same_as_last_time(job_for("77")) == job

        Procedures(lab.session).remove("pt100, CLASS b")
        assert saved not in procedures.all()


def test_the_previous_certificate_is_the_latest_issued_or_imported(tmp_path):

    done = example_job("sprt-ar-to-zn")
    expected = json.loads((EXAMPLES / "sprt-ar-to-zn" / "expected.json").read_text())
    with issued_demonstration(tmp_path) as lab:
        assert previous_certificate(lab.session, job_for("unknown")) is None
        assert previous_certificate(lab.session, done.changed(conditions=Conditions())) is None
        previous = previous_certificate(lab.session, Job(thermometer=done.thermometer))
        assert previous.number == lab.archive.search(done.thermometer.serial)[0].number
        fits = [fit for fit in expected["fits"] if fit["current_mA"] == previous.current_mA == 1.0]
        assert [each.subrange for each in previous.curves] == [fit["subrange"] for fit in fits]
        assert previous.curves[1].coefficients == pytest.approx(fits[1]["coefficients"], abs=2e-8)
        rows = previous.uncertainty_table
        for fit in compute(done).fits:
            if fit.current_mA == 1.0:
                U_mK = np.array(fit.uncertainty.U_mK)
                stated = np.interp(
                    fit.uncertainty.t90_C, [row.t90_C for row in rows], [row.uncertainty_mK.U for row in rows]
                )
                assert (stated >= U_mK - 1e-4).all() and stated.max() < 1.1 * max(U_mK.max(), stated[0])

        curve = StatedCurve(fit="cvd", coefficients={"R0": 100.01, "A": 3.9e-3, "B": -5.8e-7, "C": 0.0})
        add_past(lab, "OLD-1", datetime.date(2019, 5, 6), "5", rtpw_ohm=100.0)
        add_past(lab, "OLD-2", datetime.date(2021, 5, 6), "5", curves=[curve], maker="")
        assert previous_certificate(lab.session, job_for("5")).curves == (curve,)
        assert lab.jobs.same_as_last_time(job_for("5")).fit == "cvd"


def test_agreed_dates_leave_out_thermometers_that_came_back(tmp_path):
    job = example_job("inm-in-sn")
    with demonstration(tmp_path) as lab:
        before = agreed_dates(lab.session, 30)
        lab.issuing.issue_job(
            job.changed(conditions=job.conditions.changed(recalibration_due=days(20))), (), "", "Test"
        )
        for serial, due in {"=1+1": -10, "later": 31, "forgotten": -400, "back": 5, "renewed": 5}.items():
            add_past(lab, f"OLD-{serial}", days(-500), serial, due=days(due))
        add_past(lab, "OLD-2", days(-100), "renewed")
        lab.jobs.intake(job_for("back"))
        near = [each for each in agreed_dates(lab.session, 30) if each not in before]
        assert [(each.serial, each.due) for each in near] == [
            ("=1+1", days(-10)),
            (job.thermometer.serial, days(20)),
        ]
        cell = openpyxl.load_workbook(io.BytesIO(agreed_dates_workbook(near))).active["E2"]
        assert (cell.value, cell.data_type) == ("=1+1", "s")
        lab.jobs.intake(Job(thermometer=job.thermometer))
        assert near[1] not in agreed_dates(lab.session, 30)


def test_a_monte_carlo_outcome_holds_until_a_figure_changes(office):
    bench, job = as_(office, "technician"), example_job("inm-in-sn")
    point = Comparison(t90_C=156.6, gum_u_mK=1.0, U_mK=2.0, u_mK=1.01, low_mK=-2.02, high_mK=2.01)
    outcome = MonteCarlo(1000, 100, 90, (("In", point),), (CurveComparison(0, (point,)),))
    job_id = bench.jobs.intake(job).id
    keep_monte_carlo(bench.session, job_id, job, outcome)
    stored = stored_monte_carlo(bench.session, job_id, job.changed(customer=Customer(name="Renamed")))
    assert (stored.outcome, stored.person) == (outcome, bench.person.name)
    assert stored_monte_carlo(bench.session, job_id, job.changed(readings=job.readings[1:])) is None
    assert stored_monte_carlo(bench.session, job_id, job.under_edition(1)) is None


def test_the_checklist_of_a_new_laboratory_and_of_a_working_one(tmp_path):
    with empty_laboratory(tmp_path / "new") as lab:
        assert [step.name for step in checklist(lab) if step.done] == ["details", "people", "key"]
    with issued_demonstration(tmp_path / "working") as lab:
        assert all(step.done or step.optional for step in checklist(lab))

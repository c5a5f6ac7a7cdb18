"""The demonstration's made-up routine: its standards, studies, procedures, customers and open jobs."""

from drivers.jobfile import load_job
from engine.job import Job, Thermometer
from laboratory.certificates.issuing import DEMONSTRATION_TECHNICIAN
from laboratory.demonstration.examples import as_registered, example_jobs
from laboratory.demonstration.jobs import adjusted_indicator, bath_plan, bath_run, day, returning_sprt
from laboratory.demonstration.standards import complete_register
from laboratory.demonstration.studies import add_studies
from laboratory.laboratory import Laboratory
from laboratory.register.customers import Contact, CustomerRecord
from reports.wording import _

_MONTE_CARLO_TRIALS = 100_000  # the fewest that the window offers


def _customers(lab: Laboratory, example: Job) -> CustomerRecord:
    """Stores two, and returns the one whom the examples do not name."""
    quality = Contact(name=_("Quality manager"), email="quality@example.com")
    usual = CustomerRecord(name=example.customer.name, address=example.customer.address, contacts=(quality,))
    lab.customers.save(usual.changed(code="C-001"), usual.name)
    purchasing = Contact(name=_("Purchasing"), email="orders@example.org")
    other = CustomerRecord(
        name=_("Made-up Dairy Ltd"),
        address=_("7 Made-up Lane, Example City"),
        code="C-002",
        contacts=(purchasing,),
    )
    lab.customers.save(other)
    return other


def _store_monte_carlo(lab: Laboratory, job_id: int) -> None:
    from engine.montecarlo import monte_carlo
    from laboratory.jobs.monte_carlo import keep_monte_carlo

    job = lab.jobs.load(job_id)
    keep_monte_carlo(lab.session, job_id, job, monte_carlo(job, _MONTE_CARLO_TRIALS))


def add_routine_work(lab: Laboratory) -> None:
    """Fill a new demonstration as a working laboratory would be. Call it after the examples are issued."""
    sprt, comparison = (
        as_registered(lab, load_job(example_jobs()[name]).job)
        for name in ("sprt-ar-to-zn", "th005-comparison")
    )
    technician = next(each.id for each in lab.people.all() if each.login == DEMONSTRATION_TECHNICIAN)

    def take_in(job: Job, promised_in_days: int) -> int:
        return lab.jobs.intake_order([job], promised=day(promised_in_days), assignee_id=technician)[0].id

    with lab.session.writing("equipment", action="study.added"):
        complete_register(lab, comparison=comparison, sprt=sprt)
        add_studies(lab.session)
        dairy, plan = _customers(lab, sprt), bath_plan(lab)
        lab.procedures.save(_("SPRT, argon to zinc"), sprt)
        procedure = lab.procedures.save(_("Pt100 class A, 0 °C to 250 °C"), plan)
        unit = Thermometer(maker="Example Instruments", model="Pt100", serial="P-4502", condition=_("Good"))
        take_in(returning_sprt(lab, sprt), 4)
        take_in(bath_run(plan, dairy), 6)
        _store_monte_carlo(lab, take_in(adjusted_indicator(lab, dairy), 8))
        take_in(lab.procedures.apply(procedure, Job(customer=dairy.for_job(), thermometer=unit)), 12)

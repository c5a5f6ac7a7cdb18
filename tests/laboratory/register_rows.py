"""One made-up row in each of the register's tables, for tests that go through every table."""

import datetime

from engine.job import Job, Thermometer
from engine.montecarlo import MonteCarlo
from laboratory.jobs.board import Jobs
from laboratory.jobs.monte_carlo import keep_monte_carlo
from laboratory.jobs.procedures import Procedures
from laboratory.register.customers import CustomerRecord, Customers
from laboratory.register.past_certificates import PastCertificate, store_past


def add_register_rows(technician, job_id):
    session = technician.session
    Customers(session).save(CustomerRecord(name="Made-up Dairy Ltd", address="4 Made-up Way"))
    Procedures(session).save("Made-up procedure", Job(subranges=["tpw-zn"]))
    Jobs(session).schedule(job_id, promised=None, assignee_id=session.me.id)
    keep_monte_carlo(session, job_id, Job(), MonteCarlo(1000, 100, 90, (), ()))
    past = PastCertificate(
        number="OLD-1", date=datetime.date(2020, 1, 2), thermometer=Thermometer(serial="OLD"), rtpw_ohm=25.5
    )
    with session.writing("equipment", action="past.imported") as ledger:
        store_past(ledger, past)

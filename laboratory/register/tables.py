"""The tables of customers, past certificates, saved procedures, and what is kept beside each job."""

from sqlalchemy import Index, UniqueConstraint

from laboratory.storage.tables import integer, table, text

# `key` is the folded name, as in `jobs.customer_key`. A former name is a row that is merged into another.
customers = table(
    "customers",
    text("key", logged=False),
    integer("merged_into", optional=True),
    text("data"),
    UniqueConstraint("key", name="customers_one_key"),
)

# Issued before SPRTcal. All but `data` are derived from it, for the search.
past_certificates = table(
    "past_certificates",
    text("number", logged=False),
    text("date", logged=False),
    text("due", logged=False),
    text("customer", logged=False),
    text("customer_key", logged=False),
    text("thermometer", logged=False),
    text("serial", logged=False),
    text("thermometer_key", logged=False),
    text("words", logged=False),
    text("data"),
    UniqueConstraint("number", name="past_certificates_one_number"),
    Index("past_certificates_by_date", "date", "id", "words"),
    Index("past_certificates_by_thermometer", "thermometer_key", "id"),
)

# `data` is empty once the procedure is removed.
procedures = table(
    "procedures", text("key", logged=False), text("data"), UniqueConstraint("key", name="procedures_one_key")
)

# Under the job's id: what the front desk promised, and the thermometer's way back.
job_schedules = table(
    "job_schedules",
    text("promised"),
    integer("assignee_id", optional=True),
    text("assignee"),
    text("returned"),
    text("returned_note"),
)

monte_carlo_checks = table(
    "monte_carlo_checks",
    integer("job_id"),
    text("job_digest", logged=False),
    text("data", logged=False),
    Index("monte_carlo_checks_by_job", "job_id"),
)

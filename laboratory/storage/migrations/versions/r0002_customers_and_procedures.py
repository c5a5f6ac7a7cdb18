"""Customers, past certificates, saved procedures, job schedules and Monte Carlo checks."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def _create(table: str, texts: str, *others: Any) -> None:
    op.create_table(
        table,
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        *(sa.Column(name, sa.Text, nullable=False) for name in texts.split()),
        *others,
    )


def upgrade() -> None:
    _create(
        "customers",
        "key data",
        sa.Column("merged_into", sa.Integer),
        sa.UniqueConstraint("key", name="customers_one_key"),
    )
    _create(
        "past_certificates",
        "number date due customer customer_key thermometer serial thermometer_key words data",
        sa.UniqueConstraint("number", name="past_certificates_one_number"),
    )
    op.create_index("past_certificates_by_date", "past_certificates", ["date", "id", "words"])
    op.create_index("past_certificates_by_thermometer", "past_certificates", ["thermometer_key", "id"])
    _create("procedures", "key data", sa.UniqueConstraint("key", name="procedures_one_key"))
    _create("job_schedules", "promised assignee returned returned_note", sa.Column("assignee_id", sa.Integer))
    _create("monte_carlo_checks", "job_digest data", sa.Column("job_id", sa.Integer, nullable=False))
    op.create_index("monte_carlo_checks_by_job", "monte_carlo_checks", ["job_id"])

"""The first tables."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

# Columns are text unless marked: a whole number, a whole number that may be absent, or bytes.
_MARKS: dict[str, tuple[Any, bool]] = {
    "": (sa.Text, False),
    "whole": (sa.Integer, False),
    "whole?": (sa.Integer, True),
    "bytes": (sa.LargeBinary, False),
}


def _create(table: str, columns: str, **unique: tuple[str, ...]) -> None:
    marked = [column.partition(":")[::2] for column in columns.split()]
    op.create_table(
        table,
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        *(sa.Column(name, _MARKS[mark][0], nullable=_MARKS[mark][1]) for name, mark in marked),
        *(sa.UniqueConstraint(*names, name=name) for name, names in unique.items()),
    )


def upgrade() -> None:
    _create("chain", "sequence:whole head moved_to")
    _create(
        "log",
        "time person action topic subject subject_id:whole reason changes digest_before digest_after hash",
    )
    op.create_index("log_by_subject", "log", ["subject", "subject_id", "id"])
    op.create_index("log_by_topic", "log", ["topic", "id"])
    _create("entries", "area name data", entries_one_name=("area", "name"))
    _create("people", "login name title roles active:whole password_hash", people_one_login=("login",))
    _create(
        "signing_keys",
        "person_id:whole fingerprint certificate:bytes encrypted_key:bytes token retired compromised:whole",
        signing_keys_one_fingerprint=("fingerprint",),
    )
    _create("files", "digest content:bytes", files_one_digest=("digest",))
    _create("attachments", "owner name digest size:whole")
    op.create_index("attachments_by_owner", "attachments", ["owner"])
    _create("equipment", "kind code point retired", equipment_one_code=("code",))
    _create("calibrations", "equipment_id:whole data")
    op.create_index("calibrations_by_equipment", "calibrations", ["equipment_id"])
    _create("studies", "equipment_id:whole kind date person withdrawn data")
    op.create_index("studies_by_equipment", "studies", ["equipment_id"])
    _create(
        "jobs",
        "state method customer thermometer serial received submitter_id:whole? submitted_by note"
        " certificate replaces replacement_changes replacement_reason run_id:whole? rules_digest"
        " customer_key thermometer_key words",
    )
    op.create_index("jobs_by_customer", "jobs", ["customer_key", "id"])
    op.create_index("jobs_by_date", "jobs", ["received", "id", "words"])
    op.create_index("jobs_by_state", "jobs", ["state", "id"])
    op.create_index("jobs_by_thermometer", "jobs", ["thermometer_key", "id"])
    _create("job_contents", "revision:whole changed data")
    _create(
        "certificates",
        "number series position:whole job_id:whole state date work_started work_finished customer"
        " thermometer serial replaces replaced_by reason awaiting standards thermometer_key words",
        certificates_one_number=("number",),
        certificates_one_position=("series", "position"),
    )
    op.create_index("certificates_by_date", "certificates", ["date", "id", "words"])
    op.create_index("certificates_by_thermometer", "certificates", ["thermometer_key", "id"])
    _create("documents", "signatures:whole data pdf:bytes workbook:bytes dcc:bytes")

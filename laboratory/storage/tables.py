"""The tables. A change here needs a migration, and its revision added to `REVISIONS`.

Columns hold only text, whole numbers and bytes, so that a row has the same digest in every database.
Dates are ISO 8601 text; a column named `data` is JSON. No row is ever deleted.
"""

from typing import Any

from sqlalchemy import Column, Index, Integer, LargeBinary, MetaData, Table, Text, UniqueConstraint

REVISIONS: tuple[str, ...] = ("0001",)

metadata = MetaData()


def _text(name: str, *, logged: bool = True) -> Column[Any]:
    """The log shows no old and new value of a column that is secret, bulky or derived from others."""
    return Column(name, Text, nullable=False, default="", info={"logged": logged})


def _whole(name: str, *, optional: bool = False) -> Column[Any]:
    return Column(name, Integer, nullable=optional)


def _bytes(name: str) -> Column[Any]:
    return Column(name, LargeBinary, nullable=False, default=b"", info={"logged": False})


def _table(name: str, *parts: Any) -> Table:
    return Table(name, metadata, Column("id", Integer, primary_key=True, autoincrement=False), *parts)


# One row: the end of the log. Every writer locks it first, which puts all changes in one order.
chain = _table("chain", _whole("sequence"), _text("head"), _text("moved_to"))

log = _table(
    "log",
    _text("time"),
    _text("person"),
    _text("action"),
    _text("topic"),
    _text("subject"),
    _whole("subject_id"),
    _text("reason"),
    _text("changes"),
    _text("digest_before"),
    _text("digest_after"),
    _text("hash"),
    Index("log_by_subject", "subject", "subject_id", "id"),
    Index("log_by_topic", "topic", "id"),
)

entries = _table(
    "entries",
    _text("area"),
    _text("name"),
    _text("data"),
    UniqueConstraint("area", "name", name="entries_one_name"),
)

people = _table(
    "people",
    _text("login"),
    _text("name"),
    _text("title"),
    _text("roles"),
    _whole("active"),
    _text("password_hash", logged=False),
    UniqueConstraint("login", name="people_one_login"),
)

signing_keys = _table(
    "signing_keys",
    _whole("person_id"),
    _text("fingerprint"),
    _bytes("certificate"),
    _bytes("encrypted_key"),
    _text("token"),
    _text("retired"),
    _whole("compromised"),
    UniqueConstraint("fingerprint", name="signing_keys_one_fingerprint"),
)

files = _table(
    "files", _text("digest"), _bytes("content"), UniqueConstraint("digest", name="files_one_digest")
)

attachments = _table(
    "attachments",
    _text("owner"),
    _text("name"),
    _text("digest"),
    _whole("size"),
    Index("attachments_by_owner", "owner"),
)

equipment = _table(
    "equipment",
    _text("kind"),
    _text("code"),
    _text("point"),
    _text("retired"),
    UniqueConstraint("code", name="equipment_one_code"),
)

calibrations = _table(
    "calibrations", _whole("equipment_id"), _text("data"), Index("calibrations_by_equipment", "equipment_id")
)

studies = _table(
    "studies",
    _whole("equipment_id"),
    _text("kind"),
    _text("date"),
    _text("person"),
    _text("withdrawn"),
    _text("data"),
    Index("studies_by_equipment", "equipment_id"),
)

# What the board and the search need, apart from the bulk of each job.
jobs = _table(
    "jobs",
    _text("state"),
    _text("method", logged=False),
    _text("customer", logged=False),
    _text("thermometer", logged=False),
    _text("serial", logged=False),
    _text("received", logged=False),
    _whole("submitter_id", optional=True),
    _text("submitted_by"),
    _text("note"),
    _text("certificate"),
    _text("replaces"),
    _text("replacement_changes"),
    _text("replacement_reason"),
    _whole("run_id", optional=True),
    _text("rules_digest", logged=False),
    _text("customer_key", logged=False),
    _text("thermometer_key", logged=False),
    _text("words", logged=False),
    Index("jobs_by_state", "state", "id"),
    Index("jobs_by_date", "received", "id", "words"),
    Index("jobs_by_customer", "customer_key", "id"),
    Index("jobs_by_thermometer", "thermometer_key", "id"),
)

job_contents = _table("job_contents", _whole("revision"), _text("changed"), _text("data"))

certificates = _table(
    "certificates",
    _text("number"),
    _text("series"),
    _whole("position"),
    _whole("job_id"),
    _text("state"),
    _text("date"),
    _text("work_started", logged=False),
    _text("work_finished", logged=False),
    _text("customer", logged=False),
    _text("thermometer", logged=False),
    _text("serial", logged=False),
    _text("replaces"),
    _text("replaced_by"),
    _text("reason"),
    _text("awaiting"),
    _text("standards", logged=False),
    _text("thermometer_key", logged=False),
    _text("words", logged=False),
    UniqueConstraint("number", name="certificates_one_number"),
    UniqueConstraint("series", "position", name="certificates_one_position"),
    Index("certificates_by_date", "date", "id", "words"),
    Index("certificates_by_thermometer", "thermometer_key", "id"),
)

# A certificate's files, under its id. `data` holds the facts of issue, the signatories and its main figures.
documents = _table(
    "documents",
    _whole("signatures"),
    _text("data", logged=False),
    _bytes("pdf"),
    _bytes("workbook"),
    _bytes("dcc"),
)

RECORDS = tuple(table for table in metadata.tables.values() if table is not chain and table is not log)

"""The tables. Other folders define more with `table`. Any change needs a file in `migrations/versions/`.

Columns hold only text, whole numbers and bytes, so that a row has the same digest in every database.
Dates are ISO 8601 text; a column named `data` is JSON. No row is ever deleted.
A row's digest in the log covers all its columns but the NULL ones, so a column that is added must allow NULL.
"""

from typing import Any

from sqlalchemy import Column, Index, Integer, LargeBinary, MetaData, Table, Text, UniqueConstraint

metadata = MetaData()


def text(name: str, *, logged: bool = True) -> Column[Any]:
    """A text column. With `logged` off (it is secret, bulky or derived) the log shows none of its values."""
    return Column(name, Text, nullable=False, default="", info={"logged": logged})


def integer(name: str, *, optional: bool = False) -> Column[Any]:
    """A column of whole numbers."""
    return Column(name, Integer, nullable=optional)


def binary(name: str) -> Column[Any]:
    """A column of bytes."""
    return Column(name, LargeBinary, nullable=False, default=b"", info={"logged": False})


def table(name: str, *parts: Any) -> Table:
    """A table with an `id` and these columns, indexes and constraints. Audits and backups then cover it."""
    return Table(name, metadata, Column("id", Integer, primary_key=True, autoincrement=False), *parts)


# One row: the end of the log. Every writer locks it first, which puts all changes in one order.
chain = table("chain", integer("sequence"), text("head"), text("moved_to"))

log = table(
    "log",
    text("time"),
    text("person"),
    text("action"),
    text("topic"),
    text("subject"),
    integer("subject_id"),
    text("reason"),
    text("changes"),
    text("digest_before"),
    text("digest_after"),
    text("hash"),
    Index("log_by_subject", "subject", "subject_id", "id"),
    Index("log_by_topic", "topic", "id"),
)

entries = table(
    "entries",
    text("area"),
    text("name"),
    text("data"),
    UniqueConstraint("area", "name", name="entries_one_name"),
)

people = table(
    "people",
    text("login"),
    text("name"),
    text("title"),
    text("roles"),
    integer("active"),
    text("password_hash", logged=False),
    UniqueConstraint("login", name="people_one_login"),
)

signing_keys = table(
    "signing_keys",
    integer("person_id"),
    text("fingerprint"),
    binary("certificate"),
    binary("encrypted_key"),
    text("token"),
    text("retired"),
    integer("compromised"),
    UniqueConstraint("fingerprint", name="signing_keys_one_fingerprint"),
)

files = table("files", text("digest"), binary("content"), UniqueConstraint("digest", name="files_one_digest"))

attachments = table(
    "attachments",
    text("owner"),
    text("name"),
    text("digest"),
    integer("size"),
    Index("attachments_by_owner", "owner"),
)

equipment = table(
    "equipment",
    text("kind"),
    text("code"),
    text("point"),
    text("retired"),
    UniqueConstraint("code", name="equipment_one_code"),
)

calibrations = table(
    "calibrations", integer("equipment_id"), text("data"), Index("calibrations_by_equipment", "equipment_id")
)

studies = table(
    "studies",
    integer("equipment_id"),
    text("kind"),
    text("date"),
    text("person"),
    text("withdrawn"),
    text("data"),
    Index("studies_by_equipment", "equipment_id"),
)

# What the board and the search need, apart from the bulk of each job.
jobs = table(
    "jobs",
    text("state"),
    text("method", logged=False),
    text("customer", logged=False),
    text("thermometer", logged=False),
    text("serial", logged=False),
    text("received", logged=False),
    integer("submitter_id", optional=True),
    text("submitted_by"),
    text("note"),
    text("certificate"),
    text("replaces"),
    text("replacement_changes"),
    text("replacement_reason"),
    integer("run_id", optional=True),
    text("rules_digest", logged=False),
    text("customer_key", logged=False),
    text("thermometer_key", logged=False),
    text("words", logged=False),
    Index("jobs_by_state", "state", "id"),
    Index("jobs_by_date", "received", "id", "words"),
    Index("jobs_by_customer", "customer_key", "id"),
    Index("jobs_by_thermometer", "thermometer_key", "id"),
)

job_contents = table("job_contents", integer("revision"), text("changed"), text("data"))

certificates = table(
    "certificates",
    text("number"),
    text("series"),
    integer("position"),
    integer("job_id"),
    text("state"),
    text("date"),
    text("work_started", logged=False),
    text("work_finished", logged=False),
    text("customer", logged=False),
    text("thermometer", logged=False),
    text("serial", logged=False),
    text("replaces"),
    text("replaced_by"),
    text("reason"),
    text("awaiting"),
    text("standards", logged=False),
    text("thermometer_key", logged=False),
    text("words", logged=False),
    UniqueConstraint("number", name="certificates_one_number"),
    UniqueConstraint("series", "position", name="certificates_one_position"),
    Index("certificates_by_date", "date", "id", "words"),
    Index("certificates_by_thermometer", "thermometer_key", "id"),
)

# A certificate's files, under its id. `data` holds the facts of issue, the signatories and its main figures.
documents = table(
    "documents",
    integer("signatures"),
    text("data", logged=False),
    binary("pdf"),
    binary("workbook"),
    binary("dcc"),
)


def records() -> list[Table]:
    """Every table whose rows the log accounts for."""
    return [each for each in metadata.tables.values() if each is not chain and each is not log]

"""Which revision of the tables a database has, and bringing it up to date with Alembic."""

from pathlib import Path

from sqlalchemy import Connection, inspect

from engine.problems import Problem
from engine.version import VERSION
from laboratory.storage.store import Store

MIGRATIONS = Path(__file__).parent / "migrations"
# From the files' names, such as r0001_first_tables.py, since Alembic is slow to load.
REVISIONS = tuple(sorted(path.name[1:5] for path in MIGRATIONS.glob("versions/r[0-9]*_*.py")))


def revision_of(store: Store) -> str:
    """Only reads, so that a database of a newer release is refused untouched."""
    with store.transaction() as connection:
        found = None
        if inspect(connection).has_table("alembic_version"):
            found = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if found is None:
        raise Problem("laboratory.not_a_laboratory", database=store.name)
    if found not in REVISIONS:
        raise Problem("laboratory.newer_database", database=store.name, version=VERSION)
    return str(found)


def require_empty(store: Store) -> None:
    """Raise a `Problem` if the database has any table."""
    with store.transaction() as connection:
        if inspect(connection).get_table_names():
            raise Problem("laboratory.database_in_use", database=store.name)


def upgrade(connection: Connection, revision: str | None = None) -> None:
    """Within the caller's transaction: both databases roll a failed migration back whole."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, revision or REVISIONS[-1])

"""Empty databases for the benchmarks that run on both kinds."""

import os
import secrets
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from sqlalchemy import NullPool, create_engine

from laboratory.storage.store import PASSWORD_VARIABLE, server_url


@contextmanager
def databases() -> Iterator[dict[str, Callable[[], str]]]:
    """For each kind, what gives the URL of a new database. SQLite needs none.

    `SPRTCAL_BENCHMARK_POSTGRESQL` adds that server, whose account must be allowed to create databases.
    """
    if not (url := os.environ.get("SPRTCAL_BENCHMARK_POSTGRESQL")):
        yield {"SQLite": str}
        return
    address = server_url(url)
    os.environ.setdefault(PASSWORD_VARIABLE, address.password or "")
    driver = address.set(drivername="postgresql+psycopg")
    engine = create_engine(driver, isolation_level="AUTOCOMMIT", poolclass=NullPool)

    def execute(statement: str) -> None:
        with engine.connect() as connection:
            connection.exec_driver_sql(statement)

    with ExitStack() as made:

        def new_database() -> str:
            name = f"sprtcal_benchmark_{secrets.token_hex(6)}"
            execute(f"CREATE DATABASE {name}")
            made.callback(execute, f"DROP DATABASE {name} WITH (FORCE)")
            return address.set(database=name).render_as_string(hide_password=False)

        yield {"SQLite": str, "PostgreSQL": new_database}

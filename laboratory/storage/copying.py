"""Copy a whole database into an empty one, of either kind. Backup, restore and move all do this."""

import hashlib
from collections.abc import Callable, Iterator

from sqlalchemy import Connection, LargeBinary, MetaData, Table, func, select

from engine.problems import Problem
from laboratory.storage import schema
from laboratory.storage.ledger import Row, row_digest
from laboratory.storage.store import Store

Progress = Callable[[int, int], None]
SEAL = "backup_seal"


def batch_size(table: Table) -> int:
    """Few rows at a time where one may be megabytes."""
    bulky = any(isinstance(column.type, LargeBinary) or column.name == "data" for column in table.columns)
    return 8 if bulky else 200


def _tables(connection: Connection) -> list[Table]:
    """As the database has them, which before a migration is not as this release does."""
    found = MetaData()
    found.reflect(connection)
    return [table for name, table in sorted(found.tables.items()) if name not in ("alembic_version", SEAL)]


def _batches(connection: Connection, table: Table) -> Iterator[list[Row]]:
    query = select(table).order_by(table.c.id).execution_options(yield_per=batch_size(table))
    with connection.execute(query) as result:
        for rows in result.mappings().partitions():
            yield [dict(row) for row in rows]


def copy_records(source: Store, target: Store, progress: Progress | None = None) -> str:
    """Copy one moment of the source, read it back, and return a checksum of all its rows."""
    with source.transaction() as reading, target.transaction(write=True) as writing:
        revision = schema.revision_of(source)
        schema.require_empty(target)
        schema.upgrade(writing, revision)
        tables = _tables(writing)
        total = 2 * sum(reading.scalar(select(func.count()).select_from(table)) or 0 for table in tables)
        done = 0
        checksums = []
        for connection in (reading, writing):
            checksum = hashlib.sha256()
            for table in tables:
                for rows in _batches(connection, table):
                    if connection is reading:
                        writing.execute(table.insert(), rows)
                    checksum.update("".join(map(row_digest, rows)).encode())
                    done += len(rows)
                    if progress:
                        progress(done, total)
            checksums.append(checksum.hexdigest())
        if checksums[0] != checksums[1]:
            raise Problem("laboratory.copy_differs", database=target.name)
        return checksums[0]

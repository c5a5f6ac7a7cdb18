"""Whether the log still has the line that a certificate or a checkpoint names."""

from sqlalchemy import Connection, select

from laboratory.storage.tables import log


def chain_holds(connection: Connection, sequence: int | None, head: str) -> bool:
    in_range = isinstance(sequence, int) and 0 < sequence < 2**31
    return in_range and connection.scalar(select(log.c.hash).where(log.c.id == sequence)) == head

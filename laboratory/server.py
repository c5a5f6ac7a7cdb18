"""Moving a laboratory to a PostgreSQL server, and protecting its log there."""

from contextlib import closing
from pathlib import Path

from engine.problems import Problem
from laboratory.access.place import current_place, record_places
from laboratory.access.session import PROGRAM
from laboratory.certificates.holds import check_not_held
from laboratory.laboratory import Laboratory
from laboratory.storage import accounts, location, schema, tables
from laboratory.storage.changes import Change
from laboratory.storage.copying import Progress, copy_records
from laboratory.storage.ledger import Ledger
from laboratory.storage.migrating import migrate
from laboratory.storage.store import Store, server_url, without_password


def move(lab: Laboratory, url: str, database_password: str = "", progress: Progress | None = None) -> None:
    """The old database is kept, but takes no more changes, so no number can be given out in both."""
    session = lab.session
    with (
        closing(Store.on_postgresql(url, database_password)) as server,
        session.writing("administer", action="laboratory.moved") as ledger,
    ):
        check_not_held(session)
        record_places(ledger, [current_place(server, lab.folder)])
        ledger.note([Change("database", session.store.name, server.name)])
        before = location.server_of(lab.folder)
        try:
            with server.transaction(write=True):
                copy_records(session.store, server, progress)
                ledger.connection.execute(tables.chain.update(), {"moved_to": server.name})
                location.point_at_server(lab.folder, url)
        except BaseException:
            if before:
                location.point_at_server(lab.folder, before)
            else:
                (lab.folder / location.SERVER).unlink(missing_ok=True)
            raise


def protect_log(
    folder: Path, *, administrator: str, password: str, account: str = "", account_password: str = ""
) -> str:
    """Take the right to change the log from the account that the computers use, and return their address.

    `administrator` is an account of the server, such as postgres, and is not stored. With `account`, this
    folder switches to that account, which is created if need be. A migration that is due is done too.
    """
    if not location.server_of(folder):
        raise Problem("laboratory.not_on_a_server", folder=str(folder))
    url = server_url(location.server_of(folder))
    if not (account := account or url.username or ""):
        raise Problem("laboratory.bad_url")
    try:
        with closing(
            Store.on_postgresql(without_password(url.set(username=administrator)), password)
        ) as store:
            if schema.revision_of(store) != schema.REVISIONS[-1]:
                migrate(store, folder / location.BACKUPS)
            with store.transaction(write=True) as connection:
                ledger = Ledger(connection, f"{PROGRAM}: {administrator}", "laboratory.protected")
                ledger.lock()
                owner = accounts.separate_accounts(connection, account, account_password)
                ledger.note([Change("owner", None, owner), Change("account", None, account)])
    except Problem as problem:
        if problem.code == "laboratory.database_password":
            raise Problem("laboratory.server_administrator_password", account=administrator) from None
        if problem.code in ("laboratory.read_only", "laboratory.upgrade_needs_owner"):
            raise Problem("laboratory.not_a_server_administrator", account=administrator) from None
        raise
    location.point_at_server(folder, without_password(url.set(username=account)))
    return location.server_of(folder)

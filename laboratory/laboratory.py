"""A laboratory, opened for one person. Everything that the window and the commands do starts here."""

import secrets
from collections.abc import Callable, Iterable, Iterator, MutableMapping
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from engine.problems import Message, Problem, message
from laboratory.access.keys import Keys
from laboratory.access.people import People, insert_person, password_hash
from laboratory.access.roles import ALL_WORKING_ROLES, Permission, Person, Role
from laboratory.access.session import Session
from laboratory.access.settings import AREA, Settings, read_settings, write_settings
from laboratory.access.stored import StoredValues, read_entry, write_entry
from laboratory.certificates.archive import Archive
from laboratory.certificates.issuing import Issuing
from laboratory.jobs.board import Jobs
from laboratory.jobs.history import History
from laboratory.register.equipment import Register
from laboratory.register.studies import Studies
from laboratory.storage import location, schema, tables
from laboratory.storage.checkpoints import FILE as CHECKPOINTS
from laboratory.storage.disk import file_name, replacing, writing_to
from laboratory.storage.ledger import Ledger
from laboratory.storage.store import Store, server_url


class Laboratory:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.folder = session.folder
        self.demonstration = session.demonstration
        self.database = session.store.name
        self.warnings: list[Message] = []
        self.people = People(session)
        self.keys = Keys(session)
        self.jobs = Jobs(session)
        self.equipment = Register(session)
        self.studies = Studies(session)
        self.issuing = Issuing(session)
        self.archive = Archive(session)
        self.history = History(session)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.session.store.close()

    @property
    def person(self) -> Person | None:
        return self.session.person

    def sign_in(self, login: str, password: str = "") -> Person:
        self.session.become(self.people.authenticate(login, password))
        return self.session.me

    def sign_out(self) -> None:
        self.session.become(None)

    def as_person(self, login: str, password: str = "") -> "Laboratory":
        """The same open laboratory, for someone else."""
        return Laboratory(replace(self.session, person=self.people.authenticate(login, password)))

    def may(self, permission: Permission) -> bool:
        return self.person is not None and self.person.may(permission)

    def settings(self) -> Settings:
        """Open to anyone, since the sign-in page shows the laboratory's name."""
        with self.session.store.transaction() as connection:
            return read_settings(connection)

    def save_settings(self, settings: Settings, reason: str = "") -> None:
        with self.session.writing("administer", action="settings.changed", reason=reason) as ledger:
            write_settings(ledger, settings, demonstration=self.demonstration)

    def stored(self, area: str) -> MutableMapping[str, Any]:
        return StoredValues(self.session, area)


@contextmanager
def new_store(folder: Path, url: str = "", database_password: str = "") -> Iterator[Store]:
    """An empty database to fill. The folder holds a laboratory only once that has succeeded."""
    location.require_free(folder)
    # Tries the folder before a server is filled, and clears what an earlier laboratory's chain left there.
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / CHECKPOINTS).write_bytes(b"")
    if url:
        with closing(Store.on_postgresql(url, database_password)) as store:
            schema.require_empty(store)
            yield store
        location.point_at_server(folder, url)
        return
    with replacing(folder / location.DATABASE) as partial:
        with closing(Store.in_file(partial, create=True)) as store:
            yield store
            store.choose_journal(shared=location.on_network_share(folder))
        location.require_free(folder)
        # SQLite would play another database's leftover journal into this one.
        for suffix in ("-wal", "-shm", "-journal"):
            (folder / f"{location.DATABASE}{suffix}").unlink(missing_ok=True)


def create_laboratory(
    folder: Path,
    settings: Settings,
    *,
    login: str,
    name: str,
    password: str,
    title: str = "",
    roles: Iterable[Role] = ALL_WORKING_ROLES,
    url: str = "",
    database_password: str = "",
    furnish: Callable[[Laboratory], None] | None = None,
) -> Laboratory:
    """With its first person, an administrator, signed in. `furnish` adds to it in the same transaction."""
    demonstration = settings.letterhead.demonstration
    hashed = "" if demonstration else password_hash(password)
    identity = secrets.token_hex(6)
    with new_store(folder, url, database_password) as store, store.transaction(write=True) as connection:
        schema.upgrade(connection)
        connection.execute(tables.chain.insert(), {"id": 1, "sequence": 0})
        ledger = Ledger(connection, f"{name.strip()} ({login.strip().casefold()})", "laboratory.created")
        write_entry(ledger, AREA, "identity", {"identity": identity, "demonstration": demonstration})
        write_settings(ledger.about(action="settings.changed"), settings, demonstration=demonstration)
        person = insert_person(
            ledger.about(action="person.added"), login, name, title, {*roles, "administrator"}, hashed
        )
        if furnish:
            furnish(Laboratory(Session(store, folder, identity, demonstration, person)))
    lab = open_laboratory(
        folder, database_password=database_password or (url and server_url(url).password) or ""
    )
    lab.session.person = person
    return lab


def open_store(folder: Path, database_password: str = "") -> Store:
    """Of this release's revision: an older database is backed up and migrated, a newer one refused."""
    if not location.holds_laboratory(folder):
        raise Problem("laboratory.not_here", folder=str(folder))
    url = location.server_of(folder)
    store = Store.on_postgresql(url, database_password) if url else Store.in_file(folder / location.DATABASE)
    try:
        if schema.revision_of(store) != schema.REVISIONS[-1]:
            from laboratory.storage.migrating import migrate

            migrate(store, folder / "backups")
    except BaseException:
        store.close()
        raise
    return store


def open_laboratory(folder: Path, *, database_password: str = "") -> Laboratory:
    """Nobody is signed in, except that a demonstration opens as its first administrator."""
    store = open_store(folder, database_password)
    try:
        with store.transaction() as connection:
            identity = read_entry(connection, AREA, "identity")
        lab = Laboratory(
            Session(store, folder, file_name(identity["identity"]), identity["demonstration"] is True)
        )
    except (KeyError, ValueError, TypeError):
        store.close()
        raise Problem("laboratory.settings_damaged") from None
    if not store.on_server and location.on_network_share(folder):
        lab.warnings.append(message("laboratory.network_share", folder=str(folder)))
        # Never switched back, since the computer that hosts the share takes the folder for a local one.
        with suppress(Problem):
            store.choose_journal(shared=True)
    if lab.demonstration:
        lab.session.person = next((person for person in lab.people.all() if person.may("administer")), None)
    return lab

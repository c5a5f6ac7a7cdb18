"""A laboratory, opened for one person. Everything that the window and the commands do starts here."""

import secrets
from collections.abc import Callable, Iterable, Iterator, MutableMapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from drivers.renaming import replace_file
from engine.problems import Message, Problem, Refusal, message
from laboratory.access.keys import Keys
from laboratory.access.notices import notices
from laboratory.access.passwords import password_hash
from laboratory.access.people import People, insert_person
from laboratory.access.place import current_place, record_places, recorded_places
from laboratory.access.roles import ALL_WORKING_ROLES, Permission, Person, Role
from laboratory.access.session import PROGRAM, Session
from laboratory.access.settings import AREA, Settings, read_settings, write_settings
from laboratory.access.stored import StoredValues, read_entry, read_stored, verify_entry, write_entry
from laboratory.access.timekeeping import clock_doubts
from laboratory.certificates.archive import Archive
from laboratory.certificates.holds import hold_warnings
from laboratory.certificates.issuing import Issuing
from laboratory.certificates.numbering import apply_first_number
from laboratory.jobs.board import Jobs
from laboratory.jobs.history import History
from laboratory.jobs.procedures import Procedures
from laboratory.register.customers import Customers
from laboratory.register.equipment import Register
from laboratory.register.studies import Studies
from laboratory.storage import accounts, evidence, location, schema, tables
from laboratory.storage.disk import (
    file_name,
    make_private,
    make_private_folder,
    replacing,
    require_writable,
    writing_to,
)
from laboratory.storage.ledger import Ledger
from laboratory.storage.store import Store, server_url


class Laboratory:
    """An open laboratory. `warnings` holds what was found on opening it."""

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
        self.customers = Customers(session)
        self.procedures = Procedures(session)
        self.issuing = Issuing(session)
        self.archive = Archive(session)
        self.history = History(session)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Give up the database's connections."""
        self.session.store.close()

    @property
    def person(self) -> Person | None:
        """Whoever is signed in."""
        return self.session.person

    def sign_in(self, login: str, password: str = "") -> Person:
        """Check the password, and log the attempt. A demonstration needs no password."""
        self.session.become(self.people.authenticate(login, password, signing_in=True))
        return self.session.me

    def sign_out(self) -> None:
        """Leave the laboratory open, with nobody signed in."""
        self.session.become(None)

    def may(self, permission: Permission) -> bool:
        """Whether somebody is signed in who has this permission."""
        return self.person is not None and self.person.may(permission)

    def settings(self) -> Settings:
        """Open to anyone, since the sign-in page shows the laboratory's name."""
        with self.session.store.transaction() as connection:
            return read_settings(connection)

    def save_settings(self, settings: Settings, reason: str = "") -> None:
        """Store the settings. A changed first number applies to the next certificate, or is refused."""
        with self.session.writing("administer", action="settings.changed", reason=reason) as ledger:
            if settings.first_number != read_settings(ledger.connection).first_number:
                apply_first_number(ledger, settings)
            write_settings(ledger, settings, demonstration=self.demonstration)

    def stored(self, area: str) -> MutableMapping[str, Any]:
        """Named JSON values that a technician may change, such as instruments and import mappings."""
        return StoredValues(self.session, area)

    def import_mappings(self) -> dict[str, Any]:
        """The saved mappings of columns. Open to anyone, so that a job can be checked before signing in."""
        with self.session.store.transaction() as connection:
            return read_stored(connection, "import-mappings")

    def notices(self) -> list[Message]:
        """What the signed-in person must be told about their account, their key and the server."""
        unprotected = self.may("administer") and not self.demonstration and self.log_is_unprotected()
        return notices(self.session) + [message("laboratory.log_unprotected")] * unprotected

    def log_is_unprotected(self) -> bool:
        """Whether the laboratory is on a server, with an account that could change the log."""
        with self.session.store.transaction() as connection:
            return self.session.store.on_server and accounts.can_change_log(connection)


@contextmanager
def new_store(folder: Path, url: str = "", database_password: str = "") -> Iterator[Store]:
    """An empty database to fill. The folder holds a laboratory only once that has succeeded."""
    location.require_free(folder)
    with writing_to(folder):  # before a server is filled
        make_private_folder(folder)
    require_writable(folder)
    if url:
        with closing(Store.on_postgresql(url, database_password)) as store:
            schema.require_empty(store)
            yield store
        location.point_at_server(folder, url)
        return
    with replacing(folder / location.DATABASE, private=True) as partial:
        with closing(Store.in_file(partial, create=True)) as store:
            yield store
            store.choose_journal(shared=location.on_network_share(folder))
        location.require_free(folder)
        # SQLite would play another database's leftover journal into this one.
        for suffix in ("-wal", "-shm", "-journal"):
            (folder / f"{location.DATABASE}{suffix}").unlink(missing_ok=True)


def _set_earlier_evidence_aside(folder: Path, identity: str) -> None:
    """Another laboratory was once in this folder. Its evidence is kept, under another name."""
    path = folder / evidence.FILE
    with writing_to(path):
        if path.exists():
            replace_file(path, path.with_stem(f"{path.stem}-before-{identity}"))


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
    furnish: Callable[[Laboratory], object] | None = None,
) -> Laboratory:
    """With its first person, an administrator, signed in. `furnish` adds to it in the same transaction."""
    demonstration = settings.letterhead.demonstration
    hashed = "" if demonstration else password_hash(password)
    identity = secrets.token_hex(6)
    with new_store(folder, url, database_password) as store, store.transaction(write=True) as connection:
        _set_earlier_evidence_aside(folder, identity)
        schema.upgrade(connection)
        connection.execute(tables.chain.insert(), {"id": 1, "sequence": 0})
        ledger = Ledger(connection, f"{name.strip()} ({login.strip().casefold()})", "laboratory.created")
        write_entry(ledger, AREA, "identity", {"identity": identity, "demonstration": demonstration})
        write_settings(ledger.about(action="settings.changed"), settings, demonstration=demonstration)
        person = insert_person(
            ledger.about(action="person.added"), login, name, title, {*roles, "administrator"}, hashed
        )
        if furnish:
            furnish(Laboratory(Session(store, folder, identity, demonstration, place="", person=person)))
    lab = open_laboratory(
        folder, database_password=database_password or (url and server_url(url).password) or ""
    )
    lab.session.person = person
    return lab


def _open_store(folder: Path, database_password: str) -> Store:
    """Of this release's revision: an older database is backed up and migrated, a newer one refused."""
    if not location.holds_laboratory(folder):
        raise Problem("laboratory.not_here", folder=str(folder))
    url = location.server_of(folder)
    store = Store.on_postgresql(url, database_password) if url else Store.in_file(folder / location.DATABASE)
    try:
        return store if schema.revision_of(store) == schema.REVISIONS[-1] else _migrated(store, folder)
    except BaseException:
        store.close()
        raise


def _migrated(store: Store, folder: Path) -> Store:
    from laboratory.storage.migrating import migrate, migrated_copy

    try:
        if not store.read_only:
            migrate(store, folder / location.BACKUPS)
            return store
    except Problem as problem:
        if store.on_server or problem.code != "laboratory.read_only":
            raise
    with closing(store):
        return migrated_copy(store)


def _session(store: Store, folder: Path) -> Session:
    try:
        with store.transaction() as connection:
            stated = read_entry(connection, AREA, "identity")
            identity, demonstration = file_name(stated["identity"]), stated["demonstration"] is True
            # A demonstration asks for no password, so a laboratory must not be turned into one by an edit.
            try:
                if demonstration:
                    verify_entry(connection, AREA, "identity")
            except Refusal:
                demonstration = False
    except (KeyError, ValueError, TypeError):
        raise Problem("laboratory.settings_damaged") from None
    return Session(store, folder, identity, demonstration, current_place(store, folder))


def _record_first_place(session: Session) -> None:
    """A new laboratory, or one from release 1.0.0, belongs where it is first opened."""
    with session.store.transaction() as connection:
        if recorded_places(connection):
            return
    with session.writing_as(PROGRAM, action="laboratory.located") as ledger:
        record_places(ledger, recorded_places(ledger.connection) or [session.place])


def _check_on_opening(lab: Laboratory) -> None:
    session, store, folder = lab.session, lab.session.store, lab.folder
    make_private(
        [
            *folder.glob(f"{location.DATABASE}*"),
            folder / evidence.FILE,
            *folder.glob(f"{location.BACKUPS}/*.sprtcal-backup"),
        ]
    )
    if not store.on_server and location.on_network_share(folder):
        lab.warnings.append(message("laboratory.network_share", folder=str(folder)))
        # Never switched back, since the computer that hosts the share takes the folder for a local one.
        with suppress(Problem):
            store.choose_journal(shared=True)
    # A laboratory that is read-only or damaged must still open, to be read and audited.
    with suppress(Problem):
        with store.transaction() as connection:
            lab.warnings += clock_doubts(connection)
        lab.warnings += hold_warnings(session)
        if not store.read_only:
            _record_first_place(session)
            session.evidence.update(store)


def open_laboratory(folder: Path, *, database_password: str = "") -> Laboratory:
    """Open a laboratory.

    Nobody is signed in, except that a demonstration opens as its first administrator.
    """
    store = _open_store(folder, database_password)
    try:
        lab = Laboratory(_session(store, folder))
        _check_on_opening(lab)
        if lab.demonstration:
            lab.session.person = next(
                (person for person in lab.people.all() if person.may("administer")), None
            )
    except BaseException:
        store.close()
        raise
    return lab

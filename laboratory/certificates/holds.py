"""When issuing must wait, because this database may not know every number that was given out."""

from collections.abc import Iterator
from pathlib import Path

from engine.problems import Message, Refusal, message
from laboratory.access.place import folder_of, recorded_places
from laboratory.access.session import Session
from laboratory.certificates.archive import find_certificate
from laboratory.storage import evidence
from laboratory.storage.evidence import Evidence, SeenCertificate
from laboratory.storage.ledger import last_line, noted

RESTORED = "laboratory.restored"


def _doubts(session: Session) -> Iterator[Message]:
    behind = session.evidence.is_ahead_of(session.store)
    with session.store.transaction() as connection:
        line, places = last_line(connection, evidence.RESTORE_TOPIC), recorded_places(connection)
    if line and line["action"] == RESTORED:
        yield message("laboratory.hold_restored", date=str(noted(line).get("backup_made"))[:10])
    elif behind:
        yield message("laboratory.hold_behind")
    elif places and session.place not in places:
        code = "laboratory.demonstration_moved" if session.demonstration else "laboratory.hold_moved"
        yield message(code, before=places[-1], now=session.place)


def holds(session: Session) -> list[Message]:
    """Why issuing waits for an administrator to reconcile the records.

    Call it outside a reading transaction.
    """
    return [doubt for doubt in _doubts(session) if doubt.code != "laboratory.demonstration_moved"]


def hold_warnings(session: Session) -> list[Message]:
    """The same with the cure, for whoever opens the laboratory. A demonstration that was moved only warns."""
    return [
        doubt if doubt.code == "laboratory.demonstration_moved" else message("laboratory.on_hold", why=doubt)
        for doubt in _doubts(session)
    ]


def check_not_held(session: Session) -> None:
    """Refuse while issuing waits."""
    for hold in holds(session):
        raise Refusal("laboratory.on_hold", why=hold)


def files_of_other_places(session: Session) -> list[Path]:
    """The evidence that this computer has of the same laboratory in other folders or on other servers."""
    with session.store.transaction() as connection:
        folders = [folder_of(place) for place in recorded_places(connection)]
    paths = [folder / evidence.FILE for folder in folders if folder and folder != session.folder.resolve()]
    paths += sorted(evidence.home_file(session.identity, "").parent.glob("*.txt"))
    return [path for path in paths if path not in session.evidence.paths]


def all_evidence(session: Session) -> Evidence:
    """Everything that this computer knows of the laboratory, wherever it was."""
    return Evidence(session.identity, (*session.evidence.paths, *files_of_other_places(session)))


def known_elsewhere(session: Session, number: str) -> SeenCertificate | None:
    """A certificate's status, if the database is in doubt and the evidence has a later one."""
    if not holds(session) or not (seen := all_evidence(session).certificates().get(number)):
        return None
    with session.store.transaction() as connection:
        row = find_certificate(connection, number)
    return seen if row is None or (seen.is_ahead_of(row) and not seen.is_other_than(row)) else None

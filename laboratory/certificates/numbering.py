"""Which number the next certificate gets."""

import datetime

from sqlalchemy import Connection, func, select

from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.access.number_pattern import Number, number_on, parse_number
from laboratory.access.settings import Settings
from laboratory.access.stored import write_entry
from laboratory.register.tables import past_certificates
from laboratory.storage.changes import Change
from laboratory.storage.ledger import Ledger, is_as_logged, noted, storable
from laboratory.storage.tables import certificates, entries, log

_TOPIC = "numbering"
_RESERVED = "reserved_numbers"


def last_position(connection: Connection, series: str) -> int:
    """The highest count that was given out in a series, or 0."""
    query = select(func.max(certificates.c.position)).where(certificates.c.series == series)
    return connection.scalar(query) or 0


def logged_jumps(connection: Connection) -> set[tuple[str, int]]:
    """Each series and count to which the numbering was moved forward on purpose. These leave no gap."""
    lines = connection.execute(select(log).where(log.c.topic == _TOPIC)).mappings()
    return {(values["series"], values["position"]) for values in map(noted, lines)}


def note_any_jump(ledger: Ledger, number: Number) -> None:
    """Log that the numbering goes on from this number, if that is not the one after the last."""
    follows = number.position == last_position(ledger.connection, number.series) + 1
    if not follows and (number.series, number.position) not in logged_jumps(ledger.connection):
        changes = [Change("series", None, number.series), Change("position", None, number.position)]
        ledger.about(action="numbering.advanced", topic=_TOPIC).note(changes)


def is_reserved(connection: Connection, number: str) -> bool:
    """Whether `reserve` has this number already."""
    query = select(entries.c.id).where(entries.c.area == _RESERVED, entries.c.name == storable(number))
    return connection.scalar(query) is not None


def reserve(number: str, state: str, ledger: Ledger) -> None:
    """Never give out a number that was void or withdrawn before SPRTcal, and so was not imported."""
    if not is_reserved(ledger.connection, number):
        write_entry(ledger, _RESERVED, number, {"state": state})


def _last_imported(connection: Connection, series: str) -> int:
    """The highest count in a series among the certificates that were issued before SPRTcal."""
    similar = past_certificates.c.number.startswith(series.partition("{number}")[0], autoescape=True)
    reserved = select(entries.c.name).where(entries.c.area == _RESERVED)
    texts = connection.scalars(select(past_certificates.c.number).where(similar).union_all(reserved))
    return max((number.position for text in texts if (number := parse_number(series, text))), default=0)


def _has_certificates(connection: Connection) -> bool:
    return connection.scalar(select(certificates.c.id).limit(1)) is not None


def next_position(connection: Connection, series: str, first_number: int) -> int:
    """The next count in a series. `first_number` is for the laboratory's very first certificate."""
    jumps = [position for each, position in logged_jumps(connection) if each == series]
    used = max(last_position(connection, series), _last_imported(connection, series))
    return max([used + 1, *(jumps if _has_certificates(connection) else [first_number])])


def apply_first_number(ledger: Ledger, settings: Settings) -> None:
    """Make a changed first number the next one, or say why it cannot be."""
    number = number_on(settings.number_pattern, clock.today(), settings.first_number)
    lowest = next_position(ledger.connection, number.series, 1)
    if number.position < lowest:
        problem = Problem("laboratory.first_number_too_low", first=number.position, lowest=lowest)
        raise problem.at(key="first_number")
    if _has_certificates(ledger.connection):
        note_any_jump(ledger, number)


def next_number(connection: Connection, pattern: str, first_number: int, date: datetime.date) -> Number:
    """The number for a certificate of that date. Only under the write lock is it certain to be free."""
    newest = connection.execute(select(certificates).order_by(certificates.c.id.desc()).limit(1))
    row = newest.mappings().first()
    logged_id = connection.scalar(
        select(func.max(log.c.subject_id)).where(log.c.subject == certificates.name)
    )
    # With the newest certificate removed or edited outside SPRTcal, its number could be given out again.
    if (row and row["id"]) != logged_id or (row and not is_as_logged(connection, certificates, row)):
        newest_id = max(logged_id or 0, row["id"] if row else 0)
        raise Refusal("laboratory.record_tampered", table=certificates.name, id=newest_id)
    series = number_on(pattern, date, 1).series
    number = number_on(pattern, date, next_position(connection, series, first_number))
    if connection.scalar(select(certificates.c.id).where(certificates.c.number == number.text)):
        raise Refusal("laboratory.number_taken", number=number.text)
    return number

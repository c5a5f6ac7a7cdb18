"""Certificate numbers. The count starts again whenever the rest of the number changes, as with the year."""

import datetime
import re
from dataclasses import dataclass

from sqlalchemy import Connection, func, select

from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.storage.ledger import is_as_logged
from laboratory.storage.tables import certificates, log

_COUNT = re.compile(r"\{number(?::0([1-9]))?\}")
_DATE_FIELDS = {"{year}": "%Y", "{yy}": "%y", "{month}": "%m"}
_LONGEST = 40


@dataclass(frozen=True)
class Number:
    text: str
    series: str
    position: int


def _dated(pattern: str, date: datetime.date) -> str:
    for field, code in _DATE_FIELDS.items():
        pattern = pattern.replace(field, date.strftime(code))
    return pattern


def _number(pattern: str, date: datetime.date, position: int) -> Number:
    dated = _dated(pattern, date)
    text = _COUNT.sub(lambda field: str(position).zfill(int(field[1] or 1)), dated)
    return Number(text, _COUNT.sub("{number}", dated), position)


def check_pattern(pattern: str) -> None:
    text = _number(pattern, datetime.date(2000, 1, 1), 1).text
    well_formed = text.isprintable() and text == text.strip() and not set(text) & {"{", "}"}
    if len(_COUNT.findall(pattern)) != 1 or not well_formed or len(text) > _LONGEST:
        raise Problem(
            "laboratory.bad_pattern", pattern=pattern, example="{year}-{number:04}", longest=_LONGEST
        )


def example_number(pattern: str) -> str:
    check_pattern(pattern)
    return _number(pattern, clock.today(), 1).text


def next_number(connection: Connection, pattern: str, first_number: int, date: datetime.date) -> Number:
    """Under the write lock. `first_number` lets the very first certificate continue an old count."""
    newest = (
        connection.execute(select(certificates).order_by(certificates.c.id.desc()).limit(1))
        .mappings()
        .first()
    )
    logged_id = connection.scalar(
        select(func.max(log.c.subject_id)).where(log.c.subject == certificates.name)
    )
    # With the newest certificate removed or edited behind our back, its number could be given out again.
    if logged_id and not (
        newest and newest["id"] == logged_id and is_as_logged(connection, certificates, newest)
    ):
        raise Refusal("laboratory.record_tampered", table=certificates.name, id=logged_id)
    series = _number(pattern, date, 1).series
    last = connection.scalar(select(func.max(certificates.c.position)).where(certificates.c.series == series))
    number = _number(pattern, date, (last or 0) + 1 if newest else first_number)
    if connection.scalar(select(certificates.c.id).where(certificates.c.number == number.text)):
        raise Refusal("laboratory.number_taken", number=number.text)
    return number

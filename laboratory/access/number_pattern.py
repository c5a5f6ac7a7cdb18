"""The pattern of certificate numbers. The count starts again whenever the rest of the number changes."""

import datetime
import re
from dataclasses import dataclass

from engine.problems import Problem
from laboratory import clock

_COUNT = re.compile(r"\{number(?::0([1-9]))?\}")
_DATE_FIELDS = {"{year}": ("%Y", r"\d{4}"), "{yy}": ("%y", r"\d\d"), "{month}": ("%m", r"\d\d")}
_LONGEST = 40


@dataclass(frozen=True)
class Number:
    """A certificate's number. `series` is its text with `{number}` in place of the count, `position`."""

    text: str
    series: str
    position: int


def number_on(pattern: str, date: datetime.date, position: int) -> Number:
    """The number that has this count in the series of that date."""
    for field, (code, _digits) in _DATE_FIELDS.items():
        pattern = pattern.replace(field, date.strftime(code))
    return number_in(_COUNT.sub("{number}", pattern), position, digits_of(pattern))


def digits_of(pattern: str) -> int:
    """The least number of digits with which the count is written."""
    count = _COUNT.search(pattern)
    return int(count[1] or 1) if count else 1


def number_in(series: str, position: int, digits: int) -> Number:
    """The number that has this count in a series."""
    return Number(series.replace("{number}", str(position).zfill(digits)), series, position)


def parse_number(pattern: str, text: str) -> Number | None:
    """The series and the count of a number, if it follows the pattern. A series serves as a pattern too."""
    expression = re.escape(_COUNT.sub("{number}", pattern)).replace(r"\{number\}", r"(\d{1,9})")
    for field, (_code, digits) in _DATE_FIELDS.items():
        expression = expression.replace(re.escape(field), digits)
    found = re.fullmatch(expression, text, re.ASCII)
    if not found or not found.groups():
        return None
    return Number(text, f"{text[: found.start(1)]}{{number}}{text[found.end(1) :]}", int(found[1]))


def check_pattern(pattern: str) -> None:
    """Raise a `Problem` unless the pattern has the count once, and no unknown field."""
    text = number_on(pattern, datetime.date(2000, 1, 1), 1).text
    well_formed = text.isprintable() and text == text.strip() and not set(text) & {"{", "}"}
    if len(_COUNT.findall(pattern)) != 1 or not well_formed or len(text) > _LONGEST:
        raise Problem(
            "laboratory.bad_pattern", pattern=pattern, example="{year}-{number:04}", longest=_LONGEST
        )


def example_number(pattern: str, position: int = 1) -> str:
    """The number that has this count today."""
    check_pattern(pattern)
    return number_on(pattern, clock.today(), position).text

"""Dates and times in any usual spelling. A date such as 03/04/2026 keeps each way of reading it."""

import datetime
import re
from dataclasses import dataclass
from functools import lru_cache

from drivers.files.cells.words import words
from drivers.files.options import DATE_ORDERS
from drivers.numerals import plain_text

DAY_S = 86400
# A date's ordinal in each of `DATE_ORDERS`; 0 where that order gives no date.
Day = tuple[int, ...]

CLOCK = re.compile(
    r"(?<![\d:+])(?P<hour>\d{1,3}):(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d)(?:[.,:](?P<fraction>\d+))?)?(?!\d)"
    r"(?: ?(?P<half>[ap])\.? ?m\b\.?| ?h\b)?(?: ?(?P<utc>Z|UTC|GMT))?"
    r"(?: ?(?P<sign>[-+])(?P<zone_h>[01]\d)(?::?(?P<zone_min>[0-5]\d))?(?![\d/.-]))?",
    re.I,
)
_COMPACT = re.compile(r"(20\d\d)(\d\d)(\d\d)[T_ -]?(\d\d)(\d\d)(\d\d)(?=$|[.Z+-])")
_IN_DIGITS = re.compile(r"(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4})\.?")
_MONTH_NAMES = (
    "january enero janeiro janvier januar",
    "february febrero fevereiro fevrier februar",
    "march marzo marco mars marz mrz",
    "april abril avril",
    "may mayo maio mai",
    "june junio junho juin juni",
    "july julio julho juillet juli",
    "august agosto aout",
    "september septiembre setiembre setembro septembre",
    "october octubre outubro octobre oktober",
    "november noviembre novembro novembre",
    "december diciembre dezembro decembre dezember",
)
_OTHER_DATE_WORDS = re.compile(
    r"de|del|of|at|a|as|las|le|um|er|st|nd|rd|th|t"
    r"|(mon|tue|wed|thu|fri|sat|sun|lun|mar|mie|jue|vie|sab|dom|mer|jeu|ven|sam|dim|die|mit|don|fre|son)[a-z]*"
)


@dataclass(frozen=True, slots=True)
class Timestamp:
    day: Day | None
    clock_s: float | None
    zone_s: int | None = None

    def on(self, order: str) -> datetime.datetime | None:
        ordinal = self.day[DATE_ORDERS.index(order)] if self.day else 0
        if not ordinal:
            return None
        zone = None if self.zone_s is None else datetime.timezone(datetime.timedelta(seconds=self.zone_s))
        midnight = datetime.datetime.fromordinal(ordinal).replace(tzinfo=zone)
        return midnight + datetime.timedelta(seconds=self.clock_s or 0)


def _ordinal(year: str, month: str | int, day: str) -> int:
    if len(year) not in (2, 4):
        return 0
    full_year = int(year) if len(year) == 4 else 2000 + int(year) - (100 if int(year) >= 70 else 0)
    try:
        return datetime.date(full_year, int(month), int(day)).toordinal() if 1900 < full_year < 2200 else 0
    except (ValueError, OverflowError):
        return 0


def _month(word: str) -> int:
    numbers = [
        number
        for number, names in enumerate(_MONTH_NAMES, 1)
        if len(word) >= 3 and any(name.startswith(word) for name in names.split())
    ]
    return numbers[0] if len(numbers) == 1 else 0


def _day_in_words(text: str) -> int:
    parts = re.findall(r"\d+|[a-z]+", " ".join(words(text)).casefold())
    numbers = [part for part in parts if part.isdigit()]
    names = [part for part in parts if not part.isdigit()]
    months = [_month(name) for name in names if _month(name)]
    if len(numbers) != 2 or not months or not all(_month(n) or _OTHER_DATE_WORDS.fullmatch(n) for n in names):
        return 0
    day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    return _ordinal(year, months[-1], day)  # the last, since "mar" may be martes


@lru_cache(maxsize=1024)
def _day(text: str) -> Day | None:
    found = _IN_DIGITS.search(text)
    around = words(text.replace(found[0], " ")) if found else ()
    if not found or not all(_OTHER_DATE_WORDS.fullmatch(word.casefold()) for word in around):
        day = (_day_in_words(text),) * 3
    else:
        first, mark, second, third = found.groups()
        if len(first) == 4:
            day = (_ordinal(first, second, third),) * 3
        elif mark == "." and len(third) == 4:
            day = (_ordinal(third, second, first),) * 3
        else:
            year_first = _ordinal(first, second, third) if mark != "/" else 0
            day = (_ordinal(third, second, first), _ordinal(third, first, second), year_first)
    return day if any(day) else None


@lru_cache(maxsize=1024)
def _from_text(text: str) -> Timestamp | None:
    text = _COMPACT.sub(r"\1-\2-\3 \4:\5:\6", plain_text(text))
    clock = CLOCK.search(text)
    if not clock:
        day = _day(text) if len(text) < 60 else None
        return Timestamp(day, None) if day else None
    date = (text[: clock.start()] + " " + text[clock.end() :]).strip(" ,T_-")
    day, hour = _day(date) if date else None, int(clock["hour"])
    if (date and (not day or hour > 24)) or (clock["half"] and not 1 <= hour <= 12):
        return None
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] in "pP" else 0)
    clock_s = (
        hour * 3600 + int(clock["minute"]) * 60 + float(f"{clock['second'] or 0}.{clock['fraction'] or 0}")
    )
    zone_s = 0 if clock["utc"] else None
    if clock["sign"]:
        zone_s = int(clock["sign"] + "1") * (int(clock["zone_h"]) * 3600 + int(clock["zone_min"] or 0) * 60)
    return Timestamp(day, clock_s, zone_s)


def timestamp_of(cell: object) -> Timestamp | None:
    """The date, the time of day or both that a cell holds."""
    if isinstance(cell, str):
        return _from_text(cell) if cell else None
    if isinstance(cell, datetime.timedelta):
        return Timestamp(None, cell.total_seconds())
    day = (cell.toordinal(),) * 3 if isinstance(cell, datetime.date) else None
    if isinstance(cell, datetime.datetime | datetime.time):
        return Timestamp(day, cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6)
    return Timestamp(day, None) if day else None


def spreadsheet_time(days: float) -> datetime.datetime | None:
    """The time that a spreadsheet stores as this number, if it lies in the years 2000 to 2049."""
    if not 36_526 < days < 54_789:
        return None
    return datetime.datetime(1899, 12, 30) + datetime.timedelta(seconds=round(days * DAY_S))


def joined(stamps: list[Timestamp]) -> Timestamp:
    """One stamp from a row's date and time columns."""
    day = next((each.day for each in stamps if each.day), None)
    timed = [each for each in stamps if each.clock_s is not None]
    # Beside a time column, a workbook's date has a midnight that means nothing.
    clock = next((each for each in timed if each.clock_s), timed[0] if timed else Timestamp(None, None))
    return Timestamp(day, clock.clock_s, clock.zone_s)


def possible_orders(days: list[Day]) -> list[str]:
    """The orders in which all these dates exist, leaving out any that reads them as an earlier one does."""
    readings: dict[tuple[int, ...], str] = {}
    for index, order in enumerate(DATE_ORDERS):
        ordinals = tuple(day[index] for day in days)
        if all(ordinals):
            readings.setdefault(ordinals, order)
    return list(readings.values())

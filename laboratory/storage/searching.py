"""Search that minds neither case nor accents, and is the same on both databases."""

import datetime
import unicodedata
from typing import Any

from sqlalchemy import Column, ColumnElement

from engine.job import Job, Thermometer
from laboratory.storage.ledger import storable

# Letters whose stroke Unicode does not count as an accent.
_STROKED = str.maketrans("łøđ", "lod")
_MOST_WORDS = 12


def folded(text: str) -> str:
    """Text in lower case, without accents, and with single spaces."""
    letters = unicodedata.normalize("NFKD", storable(text).casefold()).translate(_STROKED)
    return " ".join("".join(letter for letter in letters if not unicodedata.combining(letter)).split())


def compact(text: str) -> str:
    """So that 670 SH, 670-SH and 670SH are one model."""
    return "".join(filter(str.isalnum, folded(text)))


def thermometer_key(thermometer: Thermometer) -> str:
    """Empty without a serial number, since nothing then tells one thermometer from the next."""
    parts = [compact(part)[:100] for part in (thermometer.serial, thermometer.model, thermometer.maker)]
    return "|".join(parts) if parts[0] else ""


def summary(job: Job, *numbers: str) -> dict[str, str]:
    """The columns by which a job or its certificate is listed and found. An index takes only so much text."""
    unit = job.thermometer
    words = (*numbers, unit.serial[:60], job.customer.name[:200], job.customer.order, unit.maker, unit.model)
    return {
        "customer": job.customer.name,
        "thermometer": f"{unit.maker} {unit.model}".strip(),
        "serial": unit.serial,
        "thermometer_key": thermometer_key(unit),
        "words": folded(" ".join(words))[:500],
    }


def containing(column: Column[Any], text: str) -> list[ColumnElement[bool]]:
    """The conditions that a folded column has each word of the text."""
    return [column.contains(word[:200], autoescape=True) for word in folded(text).split()[:_MOST_WORDS]]


def between(
    column: Column[Any], since: datetime.date | None, until: datetime.date | None
) -> list[ColumnElement[bool]]:
    """The conditions that a column of dates lies in a period, with its ends."""
    return ([column >= since.isoformat()] if since else []) + ([column <= until.isoformat()] if until else [])

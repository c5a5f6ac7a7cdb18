"""The columns of a list, and which of them a heading means, in any of the program's languages."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from drivers.files.cells.words import words
from reports.wording import LANGUAGES, _, speaking

COVERAGE = "k"  # the key of a column that says how the uncertainty beside it is stated
_SMALL_WORDS = {"de", "del", "la", "el", "los", "en", "of", "the", "s", "on", "in"}
_SAME_WORDS = dict.fromkeys(("n", "num", "numero", "number", "nro", "nr"), "no") | {"cert": "certificate"}
_SAME_WORDS |= {"calib": "calibration", "cal": "calibration", "calibracion": "calibration", "fecha": "date"}
_SAME_WORDS |= {"certificado": "certificate", "coeficiente": "coef", "coefficient": "coef", "coeff": "coef"}
_UNIT_WORDS = {"mk", "k", "degc", "c", "ohm", "ohms", "kohm", "mohm", "uohm", "ma", "m", "cm", "mm", "pa"}
_UNIT_WORDS |= {"kpa", "hpa", "ppm", "percent"}
STATED_K = re.compile(r"[(,;]? ?\bk ?= ?(\d+(?:[.,]\d+)?) ?\)?", re.I)
_RECTANGULAR = re.compile(
    r"\b(?:distribuci[oó]n )?(?:rect(?:angular)?|half[- ]width|semiamplitud)\b\.?(?: distribution)?", re.I
)
_DATE_PATTERN = re.compile(r"\(?\b(dd|mm|aaaa|yyyy)[/.-][dm]{2}[/.-][day]{2,4}\b\)?", re.I)
_COVERAGE_NAMES = (
    "k, factor k, k factor, coverage factor, coverage factor k, factor cobertura, factor cobertura k"
)


@dataclass(frozen=True)
class Column:
    """`name` is the heading that an export has. `others` are those of other lists, separated by commas.

    Several columns of one meaning are joined by `joiner`, if there is one; otherwise they must agree.
    """

    key: str
    name: str
    others: str = ""
    kind: Literal["text", "number", "date", "uncertainty"] = "text"
    note: str = ""
    joiner: str = ""
    prefix: str = ""

    def heading(self, unit: str = "") -> str:
        """In the user's language."""
        return self.prefix + _(self.name) + (f" ({unit})" if unit else "")


@dataclass(frozen=True)
class Heading:
    """What a heading says: its column's key, the unit's word, and any k, as in "U / mK (k = 2)"."""

    text: str
    key: str
    unit: str = ""
    k: float | None = None
    rectangular: bool = False  # its figures are half-widths, as under "Drift (rectangular)"


def plain_words(text: str) -> list[str]:
    """In lower case, without accents, and with the usual abbreviations made alike."""
    text = re.sub(r"\b(?:[A-Z]\.)+[A-Z]\b", lambda initials: initials[0].replace(".", ""), text, flags=re.I)
    text = re.sub(r"^(S/No?|N/S)\b", "serial", text, flags=re.I)
    text = re.sub(r"\bN ?[°º]\.?|#", " no ", text, flags=re.I)
    text = re.sub(r"^\s*(±|\+/-)", "plusminus ", text).replace("%", " percent ")
    found = [word.casefold() for word in words(text)]
    return [_SAME_WORDS.get(word, word) for word in found]


def _signature(said: Sequence[str]) -> tuple[str, ...]:
    """Neither the order of the words nor the small ones between them matter."""
    return tuple(sorted(word for word in said if word not in _SMALL_WORDS))


def in_every_language(text: str) -> Iterator[str]:
    """The text, and each of its translations."""
    for code in LANGUAGES:
        with speaking(code):
            yield _(text)


class Vocabulary:
    """Tells which of a list's columns a heading means."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = {column.key: column for column in columns}
        names = [(COVERAGE, name) for name in _COVERAGE_NAMES.split(",")]
        names += [(each.key, name) for each in columns for name in each.others.split(",") if name]
        names += [
            (each.key, each.prefix + name) for each in columns for name in [*in_every_language(each.name)]
        ]
        self._keys = {_signature(plain_words(name)): key for key, name in names}

    def read(self, text: str) -> Heading | None:
        """None for a heading that means none of the columns."""
        if re.match(r"k ?:", text):
            return Heading(text, COVERAGE)
        stated = STATED_K.search(text)
        k = float(stated[1].replace(",", ".")) if stated else None
        bare, rectangular = _RECTANGULAR.subn(" ", STATED_K.sub(" ", text))
        said = plain_words(_DATE_PATTERN.sub(" ", bare))
        unit = said[-1] if len(said) > 1 and said[-1] in _UNIT_WORDS else ""
        for name, its_unit in ((said, ""), (said[:-1], unit)) if unit else ((said, ""),):
            if key := self._keys.get(_signature(name)):
                is_uncertainty = key != COVERAGE and self.columns[key].kind == "uncertainty"
                if rectangular and (k or not is_uncertainty):
                    return None
                return Heading(text, key, its_unit, k, bool(rectangular))
        return None

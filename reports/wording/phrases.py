"""The words and numbers of a document, in one language or two and with the laboratory's decimal sign.

A plain string is always printed as it stands. Only a phrase's own template is read for `$symbols$`, before
its values are put in, so nothing that a user types is ever taken for markup.
"""

import datetime
import re
import string
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from typing import Any, Literal, NamedTuple, Self

from engine.job import Language
from engine.problems import Message
from reports.wording import N_, catalogue, template

THIN_SPACE = "\N{NARROW NO-BREAK SPACE}"
NO_BREAK = "\N{NO-BREAK SPACE}"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_POINT_WORDS = {
    "TPW": N_("TPW"),
    "ice": N_("ice"),
    "e-H2": "e-H$_2$",
    "O2": "O$_2$",
    "17K": "17 K",
    "20K": "20 K",
}
_SYMBOL_PARTS = re.compile(r"_(?P<subscript>[A-Za-z0-9]+)|(?P<upright>ln|exp|[^A-Za-zα-ω])|(?P<italic>.)")
_SPACE_BEFORE_UNIT = re.compile(r"(?<=[}\d]) (?=(?:°C|mK|K|Ω|MΩ|V|h|mA|mm|%)(?!\w))")

Shape = Literal["upright", "italic", "subscript"]


class Run(NamedTuple):
    text: str
    shape: Shape = "upright"


@dataclass(frozen=True)
class Scientific:
    """A number that is printed with a power of ten."""

    value: Decimal


@dataclass(frozen=True)
class Phrase:
    template: str
    values: Mapping[str, Any] = field(default_factory=dict)
    first_sentence_only: bool = False


@dataclass(frozen=True)
class OwnWords:
    """A text that the laboratory wrote in one language or more. Any of them stands in for a missing one."""

    by_language: Mapping[str, str]


Text = str | Phrase | OwnWords
Value = Text | Decimal | Scientific | int | datetime.date


def say(text: str, /, **values: Any) -> Phrase:
    """A phrase to be worded later. Mark its template with `N_` unless it holds only symbols."""
    return Phrase(text, values)


def finding(check: Message) -> Phrase:
    """What a check found, without its advice to the technician."""
    return Phrase(template(check.code), check.values, first_sentence_only=True)


def joined(separator: str, values: Sequence[Value]) -> Phrase:
    named = {f"part{index}": value for index, value in enumerate(values)}
    return say(separator.join(f"{{{name}}}" for name in named), **named)


DEMONSTRATION = say(N_("DEMO: made by a demonstration laboratory. It is no evidence of any calibration."))


def own_words(texts: Mapping[str, Mapping[str, str]], name: str) -> OwnWords | None:
    """One of a letterhead's texts, if the laboratory has written it in any language."""
    written = {language: text for language, named in texts.items() if (text := named.get(name, "").strip())}
    return OwnWords(written) if written else None


@cache
def _template_parts(text: str) -> tuple[Run | tuple[str, str], ...]:
    """Runs of fixed words, and a (name, format) pair for each field."""
    parts: list[Run | tuple[str, str]] = []
    text = _SPACE_BEFORE_UNIT.sub(NO_BREAK, text).replace("$ = ", f"${NO_BREAK}={NO_BREAK}")
    for literal, name, spec, _conversion in string.Formatter().parse(text):
        for index, piece in enumerate(literal.split("$")):
            parts += _symbols(piece) if index % 2 else [Run(piece)]
        if name:
            parts.append((name, spec or ""))
    return tuple(parts)


def _symbols(formula: str) -> Iterator[Run]:
    """Quantities in italics; functions, digits and subscripts upright (ISO 80000-1)."""
    for match in _SYMBOL_PARTS.finditer(formula):
        if match["subscript"]:
            yield Run(match["subscript"], "subscript")
        else:
            yield Run(match[0], "italic" if match["italic"] else "upright")


def _in_threes(digits: str) -> str:
    return THIN_SPACE.join(digits[start : start + 3] for start in range(0, len(digits), 3))


@dataclass(frozen=True)
class Voice:
    """How one document speaks."""

    languages: tuple[str, ...] = ("en",)
    decimal_sign: str = "."

    @classmethod
    def of(cls, language: Language, decimal_sign: str) -> Self:
        return cls(("es", "en") if language == "both" else (language,), decimal_sign)

    def halves(self, number: Decimal | Scientific | int) -> tuple[str, str]:
        """What stands before the decimal sign, and the rest. Digits go in threes (SI Brochure, 5.4.4)."""
        if isinstance(number, Scientific):
            if not number.value:
                return "0", ""
            exponent = number.value.adjusted()
            whole, rest = self.halves(number.value.scaleb(-exponent))
            power = f"{NO_BREAK}×{NO_BREAK}10{str(exponent).translate(_SUPERSCRIPTS)}"
            return whole, rest + (power if exponent else "")
        if Decimal(number).is_infinite():
            return "∞", ""
        whole, _point, fraction = f"{Decimal(number).copy_abs():f}".partition(".")
        whole = ("−" if number < 0 else "") + _in_threes(whole[::-1])[::-1]
        return whole, self.decimal_sign + _in_threes(fraction) if fraction else ""

    def number(self, number: Decimal | Scientific | int) -> str:
        return "".join(self.halves(number))

    def runs(self, value: Any, language: str, spec: str = "") -> list[Run]:
        if isinstance(value, Message):
            value = Phrase(template(value.code), value.values)
        if isinstance(value, Phrase):
            return self._filled(value, language)
        if isinstance(value, list | tuple):
            return [run for each in value for run in (Run(", "), *self.runs(each, language, spec))][1:]
        if isinstance(value, OwnWords):
            return [Run(value.by_language.get(language) or next(iter(value.by_language.values())))]
        if spec == "point":
            return self.runs(say(_POINT_WORDS[value]) if value in _POINT_WORDS else value, language)
        if isinstance(value, float):
            value = Decimal(format(value, spec.lstrip("+") or ".12g"))
        if isinstance(value, Decimal | Scientific | int):
            return [Run(self.number(value))]
        return [Run(str(value))]

    def _filled(self, phrase: Phrase, language: str) -> list[Run]:
        runs: list[Run] = []
        words = catalogue(language).get(phrase.template, phrase.template)
        if phrase.first_sentence_only and ". " in words:
            words = words.partition(". ")[0] + "."
        for part in _template_parts(words):
            runs += [part] if isinstance(part, Run) else self.runs(phrase.values[part[0]], language, part[1])
        return [run for run in runs if run.text]

    def versions(self, value: Value) -> list[list[Run]]:
        """The value in each language, or just once where they agree."""
        first, *others = (self.runs(value, language) for language in self.languages)
        return [first, *(other for other in others if other != first)]

    def plain_in(self, value: Value, language: str) -> str:
        text = "".join(run.text for run in self.runs(value, language))
        return text if isinstance(value, str | OwnWords) else text.replace(NO_BREAK, " ")

    def plain(self, value: Value) -> str:
        """Without italics or subscripts, and with a slash between the languages."""
        return " / ".join(dict.fromkeys(self.plain_in(value, language) for language in self.languages))

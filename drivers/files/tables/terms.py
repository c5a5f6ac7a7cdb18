"""A text as the concepts of the vocabulary, and the points, currents and temperatures that it names."""

import math
import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from drivers.files.cells.units import UNITS
from drivers.files.cells.words import key, words
from drivers.files.tables.vocabulary import (
    ABOUT_A_POINT,
    CONCEPTS,
    PHASE_CHANGES,
    POINTS,
    QUALIFIERS,
    STAGE_CELLS,
    TRIPLE_POINTS,
)
from drivers.numerals import plain_text
from engine.points import FIXED_POINTS

STAGES = {"as_found": "as-found", "annealed": "annealed", "as_left": "as-left"}  # in the order of the work


NUMBERED_R = re.compile(r"r\d", re.I)


class Term(NamedTuple):
    """A word or phrase as it was written, and its concept: also "digits", or empty if it is unknown."""

    concept: str
    text: str


def _entries(lines: Collection[str]) -> list[str]:
    return " ".join(lines).split()


# A phrase is also known when it is written as one word.
_PHRASES = {
    phrase: concept
    for concept, lines in reversed(CONCEPTS.items())
    for entry in _entries(lines)
    for phrase in (tuple(entry.split("-")), (entry.replace("-", ""),))
    if phrase not in (("sn",), ("ns",))  # tin, not S/N
}
_LONGEST_PHRASE = max(map(len, _PHRASES))
_SUBSCRIPTS = (
    "reference",
    "standard",
    "under_test",
    "set_point",
    "indication",
    "bath",
    "ambient",
    "derived",
    "mean",
)
_SHORTEST_PART = 3  # of a compound word
_POINTS = {name: point for point, lines in POINTS.items() for name in _entries(lines)}
_QUALIFIERS = {name: frozenset(_entries(lines)) for name, lines in QUALIFIERS.items()}
_STAGE_CELLS = {word: stage for stage, lines in STAGE_CELLS.items() for word in _entries(lines)}
_PHASE_CHANGES, _TRIPLE = frozenset(_entries(PHASE_CHANGES)), frozenset(_entries(TRIPLE_POINTS))
_ABOUT_A_POINT = _PHASE_CHANGES | _TRIPLE | frozenset(_entries(ABOUT_A_POINT))
_BESIDE_A_POINT = {"point", "cell", "bath", "filler", "sequence", "reading", "data", *STAGES}
_AROUND_A_NAME = re.compile(
    r"^(?:tp|fp|mp)|(?:tp|fp|mp|s|(?:erstarrungs|schmelz|tripel|fix)?punkt|zelle|bad)$"
)

_CAMEL_CASE = re.compile(r"(?<=[a-z]{3})(?=[A-Z][a-z]|[CKS]$|[mM][AK]$)|(?<=t90)(?=C$)")
_PREFIXES = {"k": "k", "kilo": "k", "m": "m", "milli": "m", "mili": "m", "micro": "u"}
_FIGURE = r"\d+(?:[.,]\d+)?"
_ROOT = r"(?:√ ?2|sqrt ?\(?2\)?)"
_OVER_ROOT = rf"[ _]?mA ?/ ?(?!{_ROOT}[ _]?mA)"  # "1 mA / √2 mA" lists two currents
_TIMES = r"(?: ?[×x*] ?|·)"
# As 1/√2, 1 mA/√2, 2√2, 2 mA × √2, √2 × 2 mA, √2/2 or 2 mA. In "Cell 3 / √2 mA", the 3 is no factor.
_CURRENT = re.compile(
    rf"(?:(?:(?P<inverse>1 ?/ ?)"
    rf"|(?<![a-z\d.,])(?P<factor>{_FIGURE})(?:(?P<over>{_OVER_ROOT})|(?:[ _]?mA)?{_TIMES})?)?"
    rf"(?P<root>{_ROOT})(?:{_TIMES}(?P<after>{_FIGURE})(?=[ _]?mA)|(?P<half>/2(?![\d.,])))?(?:[ _]?mA)?"
    rf"|(?<![a-z\d.,])(?P<number>{_FIGURE})[ _]?mA)(?![a-z])",
    re.I,
)
_TEMPERATURE = re.compile(r"(?<![\w.,])[-+]?\d+(?:[.,]\d+)? ?(?:[°º˚] ?[CF]|℃|deg ?C|[CK])(?![A-Za-z])")


def _spelled_words(text: str) -> list[str]:
    """Programs that split words at capitals write mA as "M A", and others join them, as in CurrentMA."""
    joined: list[str] = []
    for word in words(_CAMEL_CASE.sub(" ", text)):
        prefix = _PREFIXES.get(joined[-1].casefold(), "") if joined else ""
        if prefix and word.casefold() in UNITS and prefix + word.casefold() in UNITS:
            joined[-1] = prefix + word
        else:
            joined.append(word)
    return joined


def _compound(word: str) -> list[Term]:
    """The two known words that a word is made of, perhaps with a linking letter."""
    lower = word.casefold()
    if lower[0] in "tr" and _PHRASES.get((lower[1:],)) in _SUBSCRIPTS:
        return [Term(_PHRASES[lower[0],], word[0]), Term(_PHRASES[lower[1:],], word[1:])]
    for cut in range(_SHORTEST_PART, min(len(lower) - _SHORTEST_PART, 30) + 1):
        head, tail = lower[:cut], lower[cut:]
        first = _PHRASES.get((head,)) or _PHRASES.get((head.removesuffix("s").removesuffix("n"),))
        if first and (tail,) in _PHRASES:
            return [Term(first, head), Term(_PHRASES[tail,], tail)]
    return []


def _terms(said: list[str]) -> Iterator[Term]:
    lower, start = tuple(word.casefold() for word in said), 0
    while start < len(said):
        ends = range(min(start + _LONGEST_PHRASE, len(said)), start, -1)
        end = next((end for end in ends if lower[start:end] in _PHRASES), None)
        if end:
            yield Term(_PHRASES[lower[start:end]], " ".join(said[start:end]))
        elif said[start] in ("in", "a"):  # a capital makes them indium and amperes
            yield Term("filler", said[start])
        else:
            yield from _compound(said[start]) or [Term("digits" * said[start].isdigit(), said[start])]
        start = end or start + 1


@lru_cache(maxsize=4096)
def terms(text: str) -> tuple[Term, ...]:
    """The words of a text, with known phrases taken together."""
    return tuple(_terms(_spelled_words(text[:300])))


def concepts(text: str) -> set[str]:
    """The concepts of a text's terms."""
    return {term.concept for term in terms(text)}


def stage_in(text: str) -> str:
    """The stage that a text names: as-found, annealed or as-left; or empty."""
    return next((STAGES[term.concept] for term in terms(text) if term.concept in STAGES), "")


def stage_of_cell(text: str) -> str:
    """The stage that a cell of a column names, where one word such as Found is enough."""
    return stage_in(text) or _STAGE_CELLS.get(key(text), "")


def says(text: str, qualifier: str) -> bool:
    """Whether a text has one of the words of a qualifier of the vocabulary."""
    return any(term.text.casefold() in _QUALIFIERS[qualifier] for term in terms(text))


def take_current(text: str) -> tuple[float | None, str]:
    """The current in mA that a text names, and the text without it."""
    found = _CURRENT.search(text)
    if not found:
        return None, text
    figure = float((found["number"] or found["factor"] or found["after"] or "1").replace(",", "."))
    is_divided = found["inverse"] or found["over"] or found["half"]
    root = math.sqrt(0.5 if is_divided else 2) if found["root"] else 1
    return figure * root, _CURRENT.sub(" ", text)


def take_temperature(text: str) -> tuple[str, str]:
    """The temperature with its unit that a text names, and the text without it."""
    text = plain_text(text)
    found = _TEMPERATURE.search(text)
    return (found[0], text.replace(found[0], " ", 1)) if found else ("", text)


def take_name(text: str, names: Collection[str]) -> tuple[str, str]:
    """The longest run of words that has one of these keys, and the other words.

    A name such as 1 counts only if it stands alone, and a quantity's own word is never a name.
    """
    said = _spelled_words(text[:300]) if names else []
    for length in range(min(len(said), 6), 0, -1):
        for start in range(len(said) - length + 1):
            run = said[start : start + length]
            joined = "".join(run).casefold()
            if joined in names and _can_be_a_name(run, alone=length == len(said)):
                return " ".join(run), " ".join(said[:start] + said[start + length :])
    return "", text


def _can_be_a_name(run: list[str], alone: bool) -> bool:
    text = " ".join(run)
    quantity = terms(text)[0].concept in ("resistance", "ratio") or "ohm" in run or NUMBERED_R.fullmatch(text)
    return not quantity and (alone or not text.isdigit() or len(text) > 2)


def _point(label: str) -> str | None:
    said = terms(label)
    if any(term.concept == "serial" for term in said):
        return None  # S/N is not tin
    ordering = next((at for at, term in enumerate(said) if term.concept in ("after", "before")), len(said))
    lower = [term.text.casefold() for term in said[:ordering]]
    kept = (term.text for term in said[:ordering] if term.concept not in _BESIDE_A_POINT or term.text == "in")
    name = "".join(word.replace(" ", "") for word in map(str.casefold, kept) if word not in _ABOUT_A_POINT)
    point = _POINTS.get(name) or _POINTS.get(_AROUND_A_NAME.sub("", name))
    if not name and _TRIPLE.intersection(lower) - {"pt"}:
        return "TPW"
    not_the_triple_point = _PHASE_CHANGES.intersection(lower) or "bath" in concepts(label)
    return None if point == "TPW" and not_the_triple_point else point


def _is_at(point: str, temperature: str) -> bool:
    t_C = FIXED_POINTS[point].t90_C if point in FIXED_POINTS else 0.0
    number = float(re.sub(r"[^-\d.]", "", temperature.replace(",", ".")))
    return min(abs(number - t_C), abs(number - 273.15 - t_C)) < 1


@lru_cache(maxsize=1024)
def point_named(text: str) -> str | None:
    """The point that a label such as PTA, "TPW after Sn" or "Freezing point of tin (cell 2)" names."""
    temperature, bare = take_temperature(re.sub(r"\(.*?\)", " ", text[:300]))
    unnumbered = re.sub(r"^\W*\d{1,2}[\W_]+|\d{1,2}\W*$", "", bare)
    if point := _point(text):
        return point
    point = _point(bare) or _point(unnumbered)
    return point if point and (not temperature or _is_at(point, temperature)) else None


def point_before(text: str) -> str | None:
    """The point that a label such as "TPW after Sn" says that it follows."""
    said = terms(text)
    after = next((at for at, term in enumerate(said) if term.concept == "after"), len(said))
    return point_named(" ".join(term.text for term in said[after + 1 :]))

"""The words of a text, however they are spelled."""

import re
import unicodedata
from functools import lru_cache

from drivers.numerals import plain_text

_SYMBOLS = (
    (re.compile(r"(?<![a-z])(n)(?:\. ?[º°o]|[º°])(?![a-z])", re.I), r"\1o "),  # N.º, the number
    (
        re.compile(
            r"(?:[°º˚] ?|(?<![a-z])(?:deg|degr[eé]e?s?|grad|grados?|graus?)[ ._]?)([CFK])(?![a-z])", re.I
        ),
        r" deg\1 ",
    ),
    (re.compile(r"(?<![a-z])([kmuµμ]?) ?[ΩΩω]", re.I), r" \1ohm "),
    (re.compile(r"[µμΜ]"), "u"),
    # Windows-1252 has no Ω, so Excel saves a question mark.
    (re.compile(r"(?:^|(?<=[(\[/ _]))([km]?)\?(?=[)\]]|$)"), r" \1ohm "),
)


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words and numbers of a text, with no accents and with its symbols spelled out."""
    text = plain_text(text).replace("℃", "°C").replace("℉", "°F")
    for symbol, spelled in _SYMBOLS:
        text = symbol.sub(spelled, text)
    text = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return tuple(re.findall(r"[^\W_]+", text))


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """What two spellings of one name have in common."""
    return "".join(words(text)).casefold()

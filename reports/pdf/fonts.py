"""DejaVu Sans, which is embedded in every PDF, and the check that it can print a text."""

import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from engine.problems import Problem

REGULAR, BOLD, OBLIQUE = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"
_FOLDER = Path(__file__).resolve().parent.parent / "fonts"
_ONE_AT_A_TIME = threading.Lock()


@cache
def _widths(font: str) -> dict[int, float]:
    """Each character's width in thousandths of the size. The first call registers the font."""
    # Otherwise all of ASCII is embedded, whether it is used or not.
    loaded = TTFont(font, str(_FOLDER / f"{font}.ttf"), asciiReadable=False)
    pdfmetrics.registerFont(loaded)
    return {
        code: width for code, width in loaded.face.charWidths.items() if loaded.face.charToGlyph.get(code)
    }


def register() -> None:
    for font in (REGULAR, BOLD, OBLIQUE):
        _widths(font)


@contextmanager
def in_use() -> Iterator[None]:
    """reportlab's fonts keep state while a document is written, so only one is written at a time."""
    with _ONE_AT_A_TIME:
        register()
        yield


def _can_print(character: str, font: str) -> bool:
    # The files have no Arabic or Hebrew letters, which would come out unjoined and in reverse order.
    return ord(character) in _widths(font)


@lru_cache(maxsize=4096)
def printable(text: str, font: str = REGULAR) -> str:
    """The text as it is drawn: accents composed, one kind of line end, and no invisible marks."""
    if text.isascii() and text.isprintable():
        return text
    tidy = unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ")
    tidy = "".join(character for character in tidy if unicodedata.category(character) != "Cf")
    for character in tidy:
        if character != "\n" and not _can_print(character, font):
            position = tidy.index(character)
            around = tidy[max(0, position - 30) : position + 30]
            raise Problem(
                "certificate.unprintable",
                text="".join(each if each.isprintable() else " " for each in around),
                character=character if character.isprintable() else " ",
                number=f"U+{ord(character):04X}",
            )
    return tidy


@lru_cache(maxsize=16384)
def em_width(text: str, font: str) -> float:
    """The width of printable text at a size of one point."""
    widths = _widths(font)
    return sum(widths[ord(character)] for character in text) / 1000

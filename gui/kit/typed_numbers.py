"""Numbers as they are typed into the window, and as they are shown for editing."""

import re

from drivers.numerals import parse_number, scan
from reports.wording import decimal_sign

# In these units people do type thousands, up to about this much. In any other, one separator is decimal.
_LARGEST_GROUPED = {"Pa": 1e6, "Ω": 5e3, "mm": 2e3, "s": 1e6}


def read_number(text: str, unit: str = "") -> float:
    """A typed number. "101,325" pascals in an English window is asked about, and not guessed at."""
    numeral = scan(text)
    if numeral and numeral.doubtful and abs(float(numeral.plain)) * 1000 > _LARGEST_GROUPED.get(unit, 0):
        return parse_number(text, numeral.decimal_sign)
    return parse_number(text, decimal_sign())


def show_number(value: float | None) -> str:
    """The shortest text that reads back as exactly this number."""
    if value is None:
        return ""
    text = re.sub(r"e\+?(-?)0*", r"e\1", repr(value).removesuffix(".0"))
    return text.replace(".", decimal_sign())

"""Numbers as people write them: a decimal comma or point, digits in groups, a real minus sign."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from engine.problems import Problem

# Spaces of any width group digits (SI Brochure, 5.4.4), and so does the Swiss apostrophe.
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣", "-")
    | dict.fromkeys("\u00a0\u2007\u2008\u2009\u200a\u202f", " ")
    | dict.fromkeys("’ʼ", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", "")
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFF01, 0xFF5F)}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMERAL = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]))*)"
    r"(?: ?[eE](?P<exponent>[-+]?[0-9]{1,4})"
    r"| ?[×x·*] ?10(?P<power>\^[-+]?[0-9]{1,3}|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))?"
)
_WHOLE = re.compile(r"[0-9]*|[1-9][0-9]{0,2}([ '.,])[0-9]{3}(?:\1[0-9]{3})*")
_FRACTION = re.compile(r"[0-9]*|(?:[0-9]{3}[ '])+[0-9]{1,4}")
_MAY_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_OTHER_SIGN = {".": ",", ",": "."}


@dataclass(frozen=True, slots=True)
class Numeral:
    """A number as it was written. `plain` reads a lone comma or point as the decimal sign."""

    plain: str
    decimal_sign: str  # the one that it shows or implies; empty for a bare whole number
    doubtful: bool  # as 1,234 is: the sign may as well mark thousands
    marks_thousands: bool  # as 1,234.5 does, with the other sign
    rest: str  # what follows it, such as a unit


def plain_text(text: str) -> str:
    """Without the invisible characters and look-alikes that word processors and web pages bring."""
    return (text if text.isascii() else text.translate(_SPELLINGS)).strip()


@lru_cache(maxsize=4096)
def scan(text: str) -> Numeral | None:
    """The number with which a text begins, if it is a well-formed one."""
    text = plain_text(text)
    found = _NUMERAL.match(text)
    if not found:
        return None
    digits = found["digits"]
    last = max(digits.rfind("."), digits.rfind(","))
    sign = digits[last] if last >= 0 else ""
    if sign and digits.count(sign) == 1:
        whole, fraction = digits[:last], digits[last + 1 :]
    else:
        whole, fraction, sign = digits, "", _OTHER_SIGN.get(sign, "")
    if not (_WHOLE.fullmatch(whole) and _FRACTION.fullmatch(fraction)):
        return None
    exponent = found["exponent"] or (found["power"] or "").lstrip("^").translate(_SUPERSCRIPTS)
    plain = found["sign"] + (re.sub(r"\D", "", whole) or "0")
    plain += "." + re.sub(r"\D", "", fraction) if fraction else ""
    return Numeral(
        plain=f"{plain}e{exponent}" if exponent else plain,
        decimal_sign=sign,
        doubtful=not exponent and bool(_MAY_BE_THOUSANDS.fullmatch(digits)),
        marks_thousands="." in whole or "," in whole,
        rest=text[found.end() :].strip(),
    )


def parse_number(text: str, decimal_sign: str | None = None) -> float:
    """A typed number, with either decimal sign.

    `decimal_sign` is the one that the writer is known to use; the point, if none is given. It matters only
    for the likes of 1,234: that is a decimal if the comma is the writer's sign, and is refused otherwise.
    """
    numeral = scan(text)
    if numeral is None or numeral.rest:
        raise Problem("files.not_a_number", given=text.strip()[:40])
    if numeral.doubtful and numeral.decimal_sign != (decimal_sign or "."):
        raise Problem(
            "files.doubtful_number",
            given=text.strip(),
            decimal=numeral.plain.replace(".", decimal_sign or "."),
            whole=numeral.plain.replace(".", ""),
        )
    value = float(numeral.plain)
    if not math.isfinite(value):
        raise Problem("files.not_a_number", given=text.strip()[:40])
    return value

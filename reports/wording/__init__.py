"""Every word that a user sees, in English and in the languages of the folders beside this file.

_("Customer")                                   translated into the current language
_("Line {line}: {value:.3f} mK", line=5, ...)   filled in; numbers take the language's decimal sign
N_("Customer")                                  marked in a table, to go through `_` when it is shown
describe(problem_or_message)                    the words for a code from `engine.problems`
"""

import importlib
import json
import os
import re
import string
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from engine.problems import Message, Place, Problem

# Each language's own name for itself, and its decimal sign.
LANGUAGES = {"en": ("English", "."), "es": ("Español", ",")}

# The program's name where a message gives a command, as in "sprtcal demo DIR" or "sprtcal --help".
_COMMAND = re.compile(r"(?<![\w./-])sprtcal(?= [a-z-])")

_ENTRY = re.compile(r'^msgid (".*"(?:\n".*")*)\nmsgstr (".*"(?:\n".*")*)', re.MULTILINE)

_users_language = "en"
_documents_language: ContextVar[str | None] = ContextVar("language", default=None)


def set_language(code: str) -> None:
    """Choose the user's language, for every thread."""
    global _users_language
    _users_language = code if code in LANGUAGES else "en"


def language() -> str:
    return _documents_language.get() or _users_language


def decimal_sign() -> str:
    return LANGUAGES[language()][1]


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Word a document in its own language, on this thread alone."""
    token = _documents_language.set(code)
    try:
        yield
    finally:
        _documents_language.reset(token)


def catalogue_path(code: str) -> Path:
    return Path(__file__).parent / code / "sprtcal.po"


@cache
def catalogue(code: str) -> dict[str, str]:
    """Each English text with its translation into this language."""
    if not catalogue_path(code).exists():
        return {}
    # A library for these files takes ten times as long, and the window waits for it. JSON has their escapes.
    entries = _ENTRY.findall(catalogue_path(code).read_text(encoding="utf-8"))
    texts = json.loads("[" + ",".join(map(",".join, entries)).replace('"\n"', "") + "]", strict=False)
    return {
        english: other for english, other in zip(texts[::2], texts[1::2], strict=True) if english and other
    }


class _Filler(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message | Problem):
            return describe(value)
        if isinstance(value, list | tuple):
            return ", ".join(self.format_field(each, format_spec) for each in value)
        if format_spec == "point" and isinstance(value, str):
            return _("TPW") if value == "TPW" else _("ice") if value == "ice" else value
        format_spec = "" if format_spec == "point" else format_spec
        if isinstance(value, float | Decimal):
            text = format(value, format_spec or (".12g" if isinstance(value, float) else "f"))
            return text.replace(".", decimal_sign()).replace("-", "−")
        return format(value, format_spec)


def command_name() -> str:
    """How the user starts the program. `run.py` sets the variable, for instance to `python3 run.py`."""
    return os.environ.get("SPRTCAL_COMMAND") or "sprtcal"


def N_(text: str) -> str:
    return text


def _(text: str, /, **values: Any) -> str:
    """Translate, and fill in. Lists are joined with commas; `{name:point}` words a point's symbol."""
    translated = catalogue(language()).get(text, text)
    if "sprtcal " in translated:
        name = command_name().replace("{", "{{").replace("}", "}}") if values else command_name()
        translated = _COMMAND.sub(lambda _match: name, translated)
    return _Filler().format(translated, **values) if values else translated


def number(value: float | Decimal, format_spec: str = "") -> str:
    """A number for the screen, with the language's decimal sign and a real minus."""
    return _Filler().format_field(value, format_spec)


def template(code: str) -> str:
    area = importlib.import_module(f"{__name__}.messages.{code.partition('.')[0]}")
    text: str = area.MESSAGES[code]
    return text


def _where(place: Place) -> str:
    parts = [place.file]
    if place.line is not None:
        parts.append(_("line {line}", line=place.line))
    elif place.reading is not None:
        parts.append(_("reading {number}", number=place.reading + 1))
    return ", ".join(part for part in (*parts, place.key) if part)


def describe(what: Message | Problem) -> str:
    """The words for a message; for a problem, with its place in front."""
    if isinstance(what, Message):
        return _(template(what.code), **what.values)
    where = _where(what.place)
    return f"{where}: {describe(what.message)}" if where else describe(what.message)

"""The line on which a key of a TOML file stands, which `tomllib` does not keep."""

import re
from collections import Counter

_PART = r"""(?:[\w-]+|"[^"]*"|'[^']*')"""
_KEY = rf"{_PART}(?:\s*\.\s*{_PART})*"
_TABLE = re.compile(rf"\s*(\[\[?)\s*({_KEY})\s*\]\]?\s*(?:#.*)?$")
_ASSIGNMENT = re.compile(rf"\s*({_KEY})\s*=")


def _dotted(key: str) -> str:
    return ".".join(part.strip("\"'") for part in re.findall(_PART, key))


def _key_lines(text: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    items: Counter[str] = Counter()
    table = key = open_quotes = ""
    for number, line in enumerate(text.split("\n"), 1):
        if open_quotes:
            open_quotes = "" if open_quotes in line else open_quotes
            continue
        if found := _TABLE.match(line):
            *parents, name = _dotted(found[2]).split(".")
            table = ""
            for parent in parents:
                table += parent
                table += f".{items[table] - 1}." if items[table] else "."
            key = table + name
            if found[1] == "[[":
                items[key] += 1
                key += f".{items[key] - 1}"
            table = key + "."
            _note(lines, key, number)
        elif found := _ASSIGNMENT.match(line):
            key = table + _dotted(found[1])
            _note(lines, key, number)
            open_quotes = next((quotes for quotes in ('"""', "'''") if line.count(quotes) == 1), "")
        elif line.lstrip().startswith("{"):
            _note(lines, f"{key}.{items[key]}", number)
            items[key] += 1
    return lines


def _note(lines: dict[str, int], key: str, number: int) -> None:
    while key:
        lines.setdefault(key, number)
        key = key.rpartition(".")[0]


def line_of(text: str, key: str) -> int | None:
    """The line of a dotted key, or of the nearest table that holds or should hold it."""
    lines = _key_lines(text)
    while key and key not in lines:
        key = key.rpartition(".")[0]
    return lines.get(key)

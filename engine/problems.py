"""Errors and findings as data: a code and its values.

The words for a code `area.name` are in `reports/wording/messages/area.py`, and are added where it is shown.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self


@dataclass(frozen=True)
class Message:
    """Something to tell a user. A value may itself be a message, or a list."""

    code: str
    values: Mapping[str, Any] = field(default_factory=dict)


def message(code: str, /, **values: Any) -> Message:
    """A message with this code and these values."""
    return Message(code, values)


@dataclass(frozen=True)
class Place:
    """Where a fault is, as far as is known. `key` is a dotted job key; `reading` an index into the job's."""

    file: str = ""
    line: int | None = None
    key: str = ""
    reading: int | None = None


class Problem(Exception):
    """Bad input, or a fault outside the program, that a user can cure. Exit status 2."""

    def __init__(self, code: str, /, **values: Any) -> None:
        super().__init__(code)
        self.message = Message(code, values)
        self.place = Place()

    @property
    def code(self) -> str:
        """That of its message, such as `job.missing`."""
        return self.message.code

    def at(self, **place: Any) -> Self:
        """Add what the caller knows of the place: any field of `Place`."""
        self.place = replace(self.place, **place)
        return self

    def __str__(self) -> str:
        return f"{self.code} {dict(self.message.values)} {self.place}"


class Refusal(Problem):
    """A well-formed request that the laboratory's rules do not allow. Exit status 1."""

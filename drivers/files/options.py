"""What a user may settle about a file, and the questions that ask for it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Self

from drivers.numerals import parse_number
from engine.problems import Message, Problem

SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
DECIMAL_SIGNS = {"point": ".", "comma": ","}
DATE_ORDERS = ("dmy", "mdy", "ymd")
VALUE_UNITS = ("ohm", "ratio")
SECONDS_IN = {"ms": 0.001, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}
ROW_ORDERS = ("time", "file")
IGNORE = "ignore"
_STORED_FORMAT = 1


@dataclass(frozen=True)
class ImportOptions:
    """Each field is the command line's option of that name. What is left empty is found from the file."""

    encoding: str = ""
    separator: str = ""
    decimal: str = ""
    dates: str = ""
    sheet: str = ""
    header_line: int | None = None  # 0 if the file has no header
    column: Mapping[str, str] = field(default_factory=dict)  # by number or heading: what it holds
    values: str = ""
    order: str = ""
    skip_line: Sequence[int] = ()
    # Readings only.
    label: Mapping[str, str] = field(default_factory=dict)  # the file's name for a point
    thermometer: Mapping[str, str] = field(default_factory=dict)  # the file's name for a thermometer
    current_mA: str = ""
    # Logs only.
    channel: str = ""
    time_unit: str = ""
    interval_s: float | None = None
    resistor_ohm: float | None = None

    def answered(self, question: "Question", answer: str) -> Self:
        settled: Any = answer
        if isinstance(before := getattr(self, question.option), Mapping):
            name, _equals, meaning = answer.rpartition("=")
            settled = {**before, name: meaning}
        elif question.option in ("interval_s", "resistor_ohm"):
            settled = parse_number(answer, "," if "," in answer else ".")
            if settled <= 0:
                raise Problem("job.not_above", given=answer, limit=0)
        return replace(self, **{question.option: settled})

    def as_mapping(self) -> dict[str, Any]:
        """What is worth keeping for the next file of the kind, as JSON values."""
        return {"format": _STORED_FORMAT} | asdict(self) | {"skip_line": [], "order": ""}

    @classmethod
    def from_mapping(cls, stored: Mapping[str, Any]) -> Self:
        return cls(**{each.name: stored[each.name] for each in fields(cls) if each.name in stored})


NO_OPTIONS = ImportOptions()


class Question(Problem):
    """The file can be read in several ways. The window asks; the command line names the option.

    `option` is a field of `ImportOptions`. Where that is a mapping, each choice is `name=meaning`.
    """

    def __init__(self, cause: Message, option: str, choices: Iterable[str]) -> None:
        self.cause, self.option, self.choices = cause, option, tuple(choices)
        flag = "--" + option.replace("_", "-")
        spelled = [
            f'{flag} "{each}"' if re.search(r"[^\w=.-]", each) else f"{flag} {each}" for each in self.choices
        ]
        super().__init__("files.question", cause=cause, options=spelled)

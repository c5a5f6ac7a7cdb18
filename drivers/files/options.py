"""What a user may settle about a file, and the questions that ask for it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Self

from drivers.numerals import parse_number
from engine.problems import Message, Problem, message

SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
DECIMAL_SIGNS = {"point": ".", "comma": ","}
DATE_ORDERS = ("dmy", "mdy", "ymd")
VALUE_UNITS = ("ohm", "ratio")
SECONDS_IN = {"ms": 0.001, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}
ROW_ORDERS = ("time", "file")
VALUE_KINDS = (*VALUE_UNITS, "W")
IGNORE = "ignore"
ALL = "*"  # every sheet, table or name; no sheet can be called so
_STORED_FORMAT = 1
_MOST_LINES = 40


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
    skip_line: Sequence[int | str] = ()  # 5, or "Tin!5" for one sheet only
    # Readings only.
    label: Mapping[str, str] = field(default_factory=dict)  # the file's name for a point
    thermometer: Mapping[str, str] = field(default_factory=dict)  # the file's name for a thermometer
    current_mA: str = ""
    cells: str = ""  # the range to read, such as B5:D20
    table: str = ""  # which of several tables that repeat each other, by number
    rtpw_ohm: float | None = None  # for a table of W
    title: str = ""  # `IGNORE` keeps the job's values where a title block contradicts them
    other_tables: str = ""  # `IGNORE` passes over tables that seem to hold readings, but are not understood
    # Logs only.
    channel: str = ""
    time_unit: str = ""
    interval_s: float | None = None
    resistor_ohm: float | None = None

    def skipped_lines(self, sheet_name: str) -> set[int]:
        """The lines of one sheet that are to be left out."""
        places = (str(each).rpartition("!") for each in self.skip_line)
        return {int(line) for sheet, _mark, line in places if sheet in ("", sheet_name)}

    def answered(self, question: "Question", answer: str) -> Self:
        """These options with the answer to a question."""
        settled: Any = answer
        if isinstance(before := getattr(self, question.option), Mapping):
            name, _equals, meaning = answer.rpartition("=")
            settled = {**before, name: meaning}
        elif question.option in ("interval_s", "resistor_ohm", "rtpw_ohm"):
            settled = parse_number(answer, "," if "," in answer else ".")
            if settled <= 0:
                raise Problem("job.not_above", given=answer, limit=0)
        return replace(self, **{question.option: settled})

    def as_mapping(self) -> dict[str, Any]:
        """What is worth keeping for the next file of the kind, as JSON values."""
        first_cell, colon, last_cell = self.cells.partition(":")
        cells = first_cell + colon + last_cell.rstrip("0123456789")  # the next file may be longer
        kept = replace(self, skip_line=[], order="", table="", rtpw_ohm=None, title="", cells=cells)
        return {"format": _STORED_FORMAT} | asdict(kept)

    @classmethod
    def from_mapping(cls, stored: Mapping[str, Any]) -> Self:
        """The options of a saved mapping."""
        return cls(**{each.name: stored[each.name] for each in fields(cls) if each.name in stored})


NO_OPTIONS = ImportOptions()


def _in_lines(options: Sequence[str | Message]) -> str | Message:
    return message("files.option_line", above=_in_lines(options[:-1]), option=options[-1]) if options else ""


class Question(Problem):
    """The file can be read in several ways. The window asks; the command line names the option.

    `option` is a field of `ImportOptions`. Where that is a mapping, each choice is `name=meaning`.
    `details` describe choices by the values that they would give.
    """

    def __init__(
        self,
        cause: Message,
        option: str,
        choices: Iterable[str],
        details: Mapping[str, Message] | None = None,
    ) -> None:
        self.cause, self.option, self.choices, self.details = cause, option, tuple(choices), details or {}
        spelled = [self._spelled(each) for each in self.choices]
        options = _in_lines(spelled[:_MOST_LINES]) if self.details else spelled
        super().__init__("files.question", cause=cause, options=options)

    def _spelled(self, choice: str) -> str | Message:
        flag = "--" + self.option.replace("_", "-")
        spelled = f'{flag} "{choice}"' if re.search(r"[^\w=.-]", choice) else f"{flag} {choice}"
        detail = self.details.get(choice)
        return message("files.option_detail", option=spelled, detail=detail) if detail else spelled

"""LabVIEW measurement files (.lvm), rewritten line for line as a plain table with a time column."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from drivers.files.cells.delimited import lines_of, text_sheet, with_line_feeds
from drivers.files.cells.grid import Sheet
from drivers.files.cells.timestamps import joined, timestamp_of
from drivers.numerals import parse_number
from engine.problems import Problem

_SIGNATURE = "LabVIEW Measurement"
_END_OF_HEADER = re.compile(r"^\*\*\*End_of_Header\*\*\*.*\n?", re.M)
_SEGMENT = re.compile(r"^Channels[\t,]", re.M)
_SPECIAL = re.compile(r"^\*\*\*Start_Special\*\*\*.*?^\*\*\*End_Special\*\*\*[^\n]*", re.M | re.S)
_BETWEEN_SEGMENTS = re.compile(r"^(?:Notes|Test_\w+|UUT_\S+)[\t,].*", re.M)
_TIME_HEADING = "time_s"


@dataclass(frozen=True)
class _Segment:
    header: dict[str, list[str]]
    header_lines: int  # the row of column names included
    names: list[str]
    body: str

    def number(self, field: str, channel: int) -> float:
        cells = self.header.get(field, [])
        if not cells:
            raise Problem("files.broken_labview", field=field)
        text = cells[channel] if channel < len(cells) and cells[channel] else cells[0]
        return parse_number(text.replace(",", "."))

    @property
    def start(self) -> datetime.datetime | None:
        stamps = [timestamp_of(self.header.get(field, [""])[0]) for field in ("Date", "Time")]
        return joined([stamp for stamp in stamps if stamp]).on("ymd")


def is_labview(text: str) -> bool:
    return text.startswith(_SIGNATURE)


def _fields(text: str, separator: str) -> dict[str, list[str]]:
    rows = (line.split(separator) for line in lines_of(text))
    return {row[0]: [cell.strip() for cell in row[1:]] for row in rows if len(row) > 1}


def _segments(text: str, separator: str) -> Iterator[_Segment]:
    starts = [found.start() for found in _SEGMENT.finditer(text)]
    if not starts:
        raise Problem("files.broken_labview", field="Channels")
    for start, end in zip([0, *starts[1:]], [*starts[1:], len(text)], strict=True):
        closing = _END_OF_HEADER.search(text, start, end)
        if not closing:
            raise Problem("files.broken_labview", field="***End_of_Header***")
        names, _feed, body = text[closing.end() : end].partition("\n")
        if not names.startswith("X_Value"):
            raise Problem("files.broken_labview", field="X_Value")
        header = text[start : closing.end()]
        yield _Segment(
            _fields(header, separator),
            header.count("\n") + 1,
            [name.strip() for name in names.split(separator)],
            _BETWEEN_SEGMENTS.sub("", body) if end < len(text) else body,
        )


def _headings(segment: _Segment, has_times: bool) -> list[str]:
    units = ["", *segment.header.get("Y_Unit_Label", []), *[""] * len(segment.names)]
    headings = []
    for name, unit in zip(segment.names, units, strict=False):
        if name == "X_Value":
            headings += [_TIME_HEADING] if has_times else []
        elif name == "Comment":
            headings.append(name)
        elif name:
            headings += [] if has_times else [_TIME_HEADING]
            headings.append(f"{name} ({unit})" if unit and f"({unit})" not in name else name)
    return headings


def _timed_body(segment: _Segment, separator: str, has_times: bool, shift_s: float, sign: str) -> str:
    """The segment's rows with a time beside each channel, moved on by `shift_s`."""
    if has_times and not shift_s:
        return segment.body
    channels = [index for index, name in enumerate(segment.names) if name not in ("X_Value", "Comment", "")]
    times = [index for index, name in enumerate(segment.names) if name == "X_Value"]
    clocks = (
        []
        if has_times
        else [(segment.number("X0", i - 1), segment.number("Delta_X", i - 1)) for i in channels]
    )
    lines = []
    for sample, line in enumerate(lines_of(segment.body)):
        cells = line.split(separator)
        cells += [""] * (len(segment.names) - len(cells))
        if has_times:
            for index in (index for index in times if cells[index].strip()):
                cells[index] = repr(parse_number(cells[index], sign) + shift_s).replace(".", sign)
        elif line.strip(separator + " "):
            stamps = (repr(first + shift_s + sample * step).replace(".", sign) for first, step in clocks)
            pairs = zip(stamps, (cells[index] for index in channels), strict=True)
            cells = [cell for pair in pairs for cell in pair] + cells[len(channels) + 1 :]
        lines.append(separator.join(cells) + "\n")
    return "".join(lines) if segment.body else ""


def labview_sheet(text: str) -> Sheet:
    text = with_line_feeds(text)
    if "***Start_Special***" in text:
        text = _SPECIAL.sub(lambda block: "\n" * block[0].count("\n"), text)
    closing = _END_OF_HEADER.search(text)
    if not closing:
        raise Problem("files.broken_labview", field="***End_of_Header***")
    head = text[: closing.end()]
    separator = "," if re.search(r"^Separator.Comma", head, re.M | re.I) else "\t"
    header = _fields(head, separator)
    has_times = header.get("X_Columns", ["One"])[0] != "No"
    # Old files declare no sign, and their times may use another than their data.
    declared = header.get("Decimal_Separator", [""])[0]
    first, *others = _segments(text[closing.end() :], separator)
    sign = declared if declared in (".", ",") else "," if "," in "".join(first.header.get("X0", [])) else "."
    header_line = head.count("\n") + first.header_lines
    quoted = ('"' + heading.replace('"', '""') + '"' for heading in _headings(first, has_times))
    parts = ["\n" * (header_line - 1), separator.join(quoted), "\n"]
    parts.append(_timed_body(first, separator, has_times, 0.0, sign))
    for segment in others:
        if segment.names != first.names:
            raise Problem("files.second_table").at(line="".join(parts).count("\n") + segment.header_lines)
        shift_s = 0.0
        # Where each segment counts from the same X0, only its own date and time place it.
        if segment.header.get("X0") == first.header.get("X0") and segment.start and first.start:
            shift_s = (segment.start - first.start).total_seconds()
        parts += ["\n" * segment.header_lines, _timed_body(segment, separator, has_times, shift_s, sign)]
    table = text_sheet("".join(parts), "comma" if separator == "," else "tab")
    return replace(table, decimal_sign=sign, header_line=header_line, start=first.start)

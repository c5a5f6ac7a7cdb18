"""Text split into cells: CSV, TSV, and columns set out with spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from drivers.files.cells.grid import COLUMN_LIMIT, HEAD_LINES, Cell, Row, Sheet, numeral_of, row_of, text_of
from drivers.files.cells.timestamps import timestamp_of
from drivers.files.cells.units import UNITS
from drivers.files.cells.words import key
from drivers.files.options import SEPARATORS
from drivers.numerals import plain_text, scan
from engine.problems import Problem

ONE_COLUMN = "\x1f"  # a separator that no text holds
_LINE_LIMIT = 100_000
_UNPRINTABLE = re.compile(r"(?:\x1b\[[\d;]*m|[\x00-\x1f\x7f-\x9f])+")  # a terminal's colours too
_GUARDED = re.compile(r"""="(.*)"|'(.*?)'?""")  # how spreadsheets are made to keep a cell as text


def cleaned(cell: str, verbatim: bool = False) -> str:
    """A cell's text on one line and with plain characters; or `verbatim`, as for a name to be printed."""
    if verbatim:
        return re.sub(r'^="(.*)"$', r"\1", cell.strip())
    cell = plain_text(cell if cell.isprintable() else _UNPRINTABLE.sub(" ", cell))
    if cell.startswith(("=", "'")) and (guarded := _GUARDED.fullmatch(cell)):
        return (guarded[1] or guarded[2] or "").strip()
    return cell


def _split_at_spaces(line: str) -> list[str]:
    if "  " not in line.strip():
        return _split_words(line)
    cells: list[str] = []
    for piece in re.split(r"\s{2,}", line.strip()):
        whole = numeral_of(piece) or timestamp_of(piece) or not any(map(numeral_of, piece.split()))
        cells += [piece.strip('"')] if whole else _split_words(piece)
    return cells


def _split_words(text: str) -> list[str]:
    cells: list[str] = []
    for word in re.findall(r'"[^"]*"|\S+', text):
        belongs_to_last = cells and (
            word.startswith(("(", "[", "/"))
            or cells[-1].endswith("/")
            or (key(word) in UNITS and word != "ratio" and numeral_of(cells[-1]))
            or ((":" in word or word.upper() in ("AM", "PM")) and timestamp_of(f"{cells[-1]} {word}"))
        )
        if belongs_to_last:
            cells[-1] += " " + word
        else:
            cells.append(word.strip('"'))
    return cells


def split_rows(
    lines: list[str], separator: str, first_line: int = 1, verbatim: bool = False
) -> Iterator[Row]:
    """The rows that are not blank. A quoted cell may run over several lines."""
    split: Iterator[tuple[int, list[str]]]
    if separator == " ":
        split = enumerate(map(_split_at_spaces, lines), first_line)
    else:
        split = _quoted_rows(lines, separator, first_line)
    for line, cells in split:
        texts: list[Cell] = [cleaned(cell, verbatim) for cell in cells]
        if row := row_of(line, texts):
            if len(row.cells) > COLUMN_LIMIT:
                raise Problem("files.too_many_columns", limit=COLUMN_LIMIT).at(line=line)
            yield row


def _quoted_rows(lines: list[str], separator: str, first_line: int) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    read = 0
    try:
        for cells in reader:
            # A stray quote would swallow the rows that follow it.
            if reader.line_num > read + 1 and any(_holds_a_row(cell, separator) for cell in cells):
                raise Problem("files.open_quote").at(line=first_line + read)
            yield first_line + read, cells
            read = reader.line_num
    except csv.Error:
        raise Problem("files.open_quote").at(line=first_line + read) from None


def _holds_a_row(cell: str, separator: str) -> bool:
    later_lines = cell.split("\n")[1:]
    return any(separator in line and any(map(numeral_of, line.split(separator))) for line in later_lines)


def _vote(line: str) -> str:
    """The first separator that splits this line into cells of which one is a number."""
    for separator in "\t;|,":
        if separator not in line:
            continue
        cells = [
            cleaned(cell) for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        ]
        if len(cells) < 2 or not any(map(numeral_of, cells)):
            continue
        if separator == "\t" and any(cell.endswith((",", ";")) for cell in cells):
            continue
        if (
            separator == ","
            and len(line.split()) > 1
            and all(_is_decimal(w) for w in line.split() if "," in w)
        ):
            continue
        return separator
    cells = _split_at_spaces(line)
    return " " if len(cells) > 1 and any(map(numeral_of, cells)) else ""


def _is_decimal(word: str) -> bool:
    numeral = scan(word)
    return bool(numeral and not numeral.rest and numeral.decimal_sign == ",")


def _separator(lines: list[str]) -> str:
    lines = [line for line in lines if line.strip() and not line.startswith("#")]
    votes = Counter(filter(None, map(_vote, lines)))
    whole_numbers = [line for line in lines if numeral_of(line)]
    # Titles hold spaces and numbers too, so a mark that splits several rows wins over them.
    spaces = votes.pop(" ", 0)
    mark, count = votes.most_common(1)[0] if votes else ("", 0)
    if len(whole_numbers) > len(lines) / 2 and not any(
        mark and mark in line for line in lines if not scan(line)
    ):
        return (
            " " if spaces and all(re.search(r"\d +\d+[.,]", line) for line in whole_numbers) else ONE_COLUMN
        )
    if mark and (count * 10 >= spaces):
        return mark
    return " " if spaces else next((each for each in "\t;,|" if lines and each in lines[0]), ONE_COLUMN)


def with_line_feeds(text: str) -> str:
    """Every line ends in a line feed. A carriage return may stay before it, since logs are costly to copy."""
    head = text[:_LINE_LIMIT]
    return (
        re.sub(r"\r+\n|\r", lambda end: "\n" * (1 if "\n" in end[0] else len(end[0])), text)
        if re.search(r"\r[^\n]", head)
        else text
    )


def lines_of(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", " ").removesuffix("\n").split("\n")


def offset_after(text: str, lines: int) -> int:
    """Where the text goes on after so many lines."""
    offset = 0
    for _ in range(lines):
        end = text.find("\n", offset)
        if (len(text) if end < 0 else end) - offset > _LINE_LIMIT:
            raise Problem("files.not_a_table")
        if end < 0:
            return len(text)
        offset = end + 1
    return offset


def text_sheet(text: str, separator_name: str = "") -> Sheet:
    text = with_line_feeds(text)
    lines = lines_of(text[: offset_after(text, HEAD_LINES)])
    separator = SEPARATORS.get(separator_name) or _separator(lines[:200])
    return Sheet(list(split_rows(lines, separator)), text=text, separator=separator)


def split_again(sheet: Sheet, separator_name: str) -> Sheet:
    """A spreadsheet that expects another separator opens a CSV file with each whole line in one cell."""
    if any(len(row.cells) > 1 for row in sheet.rows) or sheet.text[offset_after(sheet.text, HEAD_LINES) :]:
        return sheet
    lines = {row.line: text_of(row[0]) for row in sheet.rows}
    if sum(not numeral_of(line) and _vote(line) in (",", ";") for line in lines.values()) * 2 < len(lines):
        return sheet
    text = "\n".join(lines.get(line, "") for line in range(1, max(lines) + 1))
    return replace(text_sheet(text, separator_name), name=sheet.name)


def all_rows(sheet: Sheet, verbatim: bool = False) -> Iterator[Row]:
    """Every row of a sheet, also beyond the first lines of a text."""
    return (
        split_rows(lines_of(sheet.text), sheet.separator, verbatim=verbatim)
        if sheet.text
        else iter(sheet.rows)
    )

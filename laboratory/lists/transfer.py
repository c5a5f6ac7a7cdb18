"""The table of lists, and what is done with each: preview, import, export and a blank workbook."""

import dataclasses
import hashlib
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from sqlalchemy import Connection, func, select

from drivers.files.options import NO_OPTIONS, SEPARATORS, ImportOptions
from drivers.files.source import READINGS_LIMIT_MB, SourceFile, decode, read_source
from drivers.files.tables.lists import ListTable, read_tables
from engine.problems import Problem, Refusal
from laboratory.access.roles import Permission
from laboratory.access.session import Session
from laboratory.lists import (
    certificates,
    certificates_export,
    customers,
    equipment,
    equipment_columns,
    equipment_export,
    equipment_rows,
)
from laboratory.lists.headings import COVERAGE, Column, Vocabulary, plain_words
from laboratory.lists.plan import Outcome, PlannedRow, Request
from laboratory.lists.rows import ListRow, list_rows
from laboratory.storage import files
from laboratory.storage.changes import Change
from laboratory.storage.copying import Progress
from laboratory.storage.tables import files as file_table
from laboratory.storage.tables import log
from reports.list_workbook import ListColumn, ListSheet, list_workbook
from reports.wording import N_, _

ListName = Literal["customers", "equipment", "certificates"]
_INSTRUCTIONS = ("instruc",)
_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_LIST_SEPARATORS = ("tab", "semicolon", "comma", "bar")
_HEAD_LINES = 30


@dataclass(frozen=True, kw_only=True)
class ListKind:
    """`subjects` are the tables whose changes would make a preview stale."""

    title: str
    columns: Sequence[Column]
    needs: str  # the columns that it must have, in words
    permissions: tuple[Permission, ...]
    subjects: tuple[str, ...]
    sheet_words: tuple[str, ...]  # how words begin in the name of a sheet that holds it
    is_complete: Callable[[set[str], str], bool]
    plan_rows: Callable[[Sequence[ListRow], Request], list[PlannedRow]]
    sheets: Callable[[Session | None, Progress | None], list[ListSheet]]


LISTS: dict[ListName, ListKind] = {
    "customers": ListKind(
        title=N_("Customers"),
        columns=customers.COLUMNS,
        needs=N_("Each row needs the customer's name, under a heading such as Customer or Company."),
        permissions=("intake", "equipment"),
        subjects=("customers",),
        sheet_words=("customer", "client", "compan", "empresa"),
        is_complete=customers.is_complete,
        plan_rows=customers.plan_rows,
        sheets=customers.sheets,
    ),
    "equipment": ListKind(
        title=N_("Equipment"),
        columns=equipment_columns.COLUMNS,
        needs=N_(
            "Each row needs a Code. A column named Kind or Description, or the sheet's name, says what it is."
        ),
        permissions=("equipment",),
        subjects=("equipment", "calibrations"),
        sheet_words=("equip", "standard", "patron", "inventa", "instrumen"),
        is_complete=equipment_rows.is_complete,
        plan_rows=equipment.plan_rows,
        sheets=equipment_export.sheets,
    ),
    "certificates": ListKind(
        title=N_("Certificates"),
        columns=certificates.COLUMNS,
        needs=N_("Each row needs a Certificate number and a Date."),
        permissions=("equipment",),
        subjects=("past_certificates", "certificates"),
        sheet_words=("certific",),
        is_complete=certificates.is_complete,
        plan_rows=certificates.plan_rows,
        sheets=certificates_export.sheets,
    ),
}


@dataclass(frozen=True, kw_only=True)
class Preview:
    """What an import would do. `used` pairs each heading that is read with the name of its column."""

    name: ListName
    source: SourceFile
    rows: list[PlannedRow]
    used: list[tuple[str, str]]
    ignored: list[str]  # headings, and the names of sheets that hold no such list
    last_change: int

    @property
    def counts(self) -> Counter[Outcome]:
        """The number of rows with each outcome."""
        return Counter(row.outcome for row in self.rows)


def _is_named(sheet: str, stems: Sequence[str]) -> bool:
    return any(word.startswith(tuple(stems)) for word in plain_words(sheet))


def _read(source: SourceFile, vocabulary: Vocabulary, options: ImportOptions) -> list[ListTable]:
    """Names and addresses hold spaces and commas, so the headings decide a text file's column separator."""

    def is_known(text: str) -> bool:
        return vocabulary.read(text) is not None

    def known(separator: str) -> int:
        return max((sum(map(is_known, line.split(SEPARATORS[separator]))) for line in head), default=0)

    head: list[str] = []
    if not options.separator and source.name.lower().endswith(_TEXT_SUFFIXES):
        head = decode(source.content, options.encoding).splitlines()[:_HEAD_LINES]
    best = max(_LIST_SEPARATORS, key=known)
    return read_tables(
        source, is_known, dataclasses.replace(options, separator=best) if known(best) else options
    )


def _tables(kind: ListKind, vocabulary: Vocabulary, tables: list[ListTable]) -> list[ListTable]:
    """One workbook may hold all three lists, each on sheets that are named after it."""
    others = [stem for each in LISTS.values() if each is not kind for stem in each.sheet_words]

    def is_ours(table: ListTable) -> bool:
        keys = {heading.key for text in table.headings if (heading := vocabulary.read(text))}
        foreign = _is_named(table.sheet, [*others, *_INSTRUCTIONS]) and not _is_named(
            table.sheet, kind.sheet_words
        )
        return kind.is_complete(keys, table.sheet) and not (foreign and len(tables) > 1)

    return [table for table in tables if is_ours(table)]


def _last_change(connection: Connection, kind: ListKind) -> int:
    return connection.scalar(select(func.max(log.c.id)).where(log.c.subject.in_(kind.subjects))) or 0


def preview(
    session: Session,
    name: ListName,
    path: Path,
    *,
    options: ImportOptions = NO_OPTIONS,
    replace: bool = False,
    pdf_folder: Path | None = None,
    progress: Progress | None = None,
) -> Preview:
    """Read the file and change nothing. Raises `Question` if it can be read in two ways."""
    kind, source = LISTS[name], read_source(path, READINGS_LIMIT_MB)
    vocabulary = Vocabulary(kind.columns)
    if pdf_folder and not pdf_folder.is_dir():
        raise Problem("laboratory.no_such_path", path=str(pdf_folder))
    try:
        found = _read(source, vocabulary, options)
        tables = _tables(kind, vocabulary, found)
        if not tables:
            raise Problem("lists.no_list", needs=_(kind.needs))
        rows = list_rows(tables, vocabulary, options)
    except Problem as problem:
        raise problem.at(file=str(path)) from None
    request = Request(session, replace, [*filter(None, [pdf_folder]), path.parent], progress)
    with session.reading(*kind.permissions) as connection:
        last_change, planned = _last_change(connection, kind), kind.plan_rows(rows, request)
    headings = {text: vocabulary.read(text) for table in tables for text in table.headings if text}
    columns = {key: column.heading() for key, column in vocabulary.columns.items()}
    unread = [
        table.sheet for table in found if table not in tables and not _is_named(table.sheet, _INSTRUCTIONS)
    ]
    return Preview(
        name=name,
        source=source,
        rows=planned,
        used=[
            (text, columns.get(heading.key, heading.key))
            for text, heading in headings.items()
            if heading and heading.key != COVERAGE
        ],
        ignored=[*(text for text, heading in headings.items() if not heading), *unread],
        last_change=last_change,
    )


def carry_out(
    session: Session, found: Preview, *, skip_errors: bool = False, progress: Progress | None = None
) -> int:
    """Store every row in one transaction, or none. Returns how many were new or changed."""
    kind, errors = LISTS[found.name], found.counts["error"]
    if errors and not skip_errors:
        raise Problem("lists.has_errors", count=errors)
    rows = [row for row in found.rows if row.write]
    pdfs = [row.file for row in rows if row.file]
    steps = len(pdfs) + len(rows)
    # The PDFs go first, one at a time, so that others need not wait. None is seen until its row is in.
    for done, (path, stored) in enumerate(pdfs, 1):
        content = certificates.read_pdf(path).content
        if hashlib.sha256(content).hexdigest() != stored.digest:
            raise Refusal("lists.changed_meanwhile")
        with session.writing(*kind.permissions, action="file.stored") as ledger:
            if not ledger.connection.scalar(
                select(file_table.c.id).where(file_table.c.digest == stored.digest)
            ):
                ledger.insert(file_table, digest=stored.digest, content=content)
        if progress:
            progress(done, steps)
    if not rows:
        return 0
    reason = _("Imported from {file}", file=found.source.name)
    with session.writing(*kind.permissions, action="list.imported", reason=reason) as ledger:
        if _last_change(ledger.connection, kind) != found.last_change:
            raise Refusal("lists.changed_meanwhile")
        ledger.note([Change(key, None, count) for key, count in found.counts.items()])
        files.attach(ledger, f"list:{found.name}", [found.source])
        for done, row in enumerate(rows, len(pdfs) + 1):
            assert row.write is not None
            row.write(ledger)
            if progress:
                progress(done, steps)
    return len(rows)


def export(session: Session, name: ListName, progress: Progress | None = None) -> bytes:
    """A workbook of data only, with headings in the user's language."""
    sheets = LISTS[name].sheets(session, progress)
    return list_workbook([sheet for sheet in sheets if sheet.rows] or sheets[:1])


def blank_workbook(name: ListName) -> bytes:
    """The list's columns with their notes, and a sheet of instructions."""
    lines = [
        _(LISTS[name].needs),
        _("The yellow columns are required. Leave out or leave empty any other that you do not need."),
        _("Rest the mouse on a heading with a red corner to see what it holds."),
        _("Write dates as dates, or as 2025-03-31. Keep each figure in the unit of its heading."),
        _("Import the file in SPRTcal. You see a preview first, and importing it twice adds nothing."),
    ]
    instructions = ListSheet(
        _("Instructions"), [ListColumn(_("Instructions"), width=110)], [[line] for line in lines]
    )
    return list_workbook([*LISTS[name].sheets(None, None), instructions])

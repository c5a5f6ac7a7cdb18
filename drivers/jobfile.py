"""Job files: TOML as people write it, or the JSON that a certificate carries."""

import json
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from drivers.files.options import NO_OPTIONS, ImportOptions
from drivers.files.source import (
    MB,
    READINGS_LIMIT_MB,
    SourceFile,
    decode_as,
    marked_encoding,
    read_source,
)
from drivers.renaming import replace_file
from drivers.toml_lines import line_of
from engine.job import Job, Reading
from engine.problems import Message, Problem, message
from engine.unused import unused_keys

if TYPE_CHECKING:
    from drivers.files.readings.importing import Imported

__all__ = ["LoadedJob", "SourceFile", "load_job", "save_job"]

Mappings = Mapping[str, Mapping[str, Any]]  # saved import options, by their names

# Within these limits any job file is answered in seconds. TOML is read ten times more slowly than JSON.
JSON_LIMIT_MB = 50
TOML_LIMIT_MB = 8
READING_LIMIT = 300_000  # about what fills the largest JSON file
VALUE_LIMIT = 100_000  # apart from the readings
TOML_MARK_LIMIT = 500_000  # dots, commas and brackets: each may open a table or a value
JSON_MARK_LIMITS = {"{[": 500_000, ",": 4_000_000}  # likewise
KEY_PART_LIMIT = 16  # tomllib takes time and memory with the square of a key's parts
_LONG_KEY = re.compile(
    rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){{{KEY_PART_LIMIT}}}"""
)
# What most often spoils a line typed by hand, and the code of its cure.
_SLIPS = (
    (re.compile(r"[\u00a0\u2007-\u200f\u202f\ufeff]"), "files.toml_odd_space"),
    (re.compile(r"[“”‘’«»]"), "files.toml_curly_quotes"),
    (re.compile(r'=\s*"[^"]*\\'), "files.toml_backslash"),
    (re.compile(r"=\s*[-+]?\d+,\d"), "files.toml_decimal_comma"),
    (re.compile(r"""^[^"']*[=\[,]\s*[-+]?(?:\.\d|\d+\.(?!\d))"""), "files.toml_bare_point"),
    (re.compile(r"=\s*\d{1,4}[/.]\d{1,2}[/.]\d"), "files.toml_date"),
)
# In TOML these fall into a table if they are written below its heading.
_ABOVE_TABLES = ("format", "method", "subranges", "fit", "degree", "weighted", "set_points_C", "readings")
# What a file lacks for the fixed points, when it was written for another method.
_LACKS = ("files.no_currents", "files.no_points")


@dataclass(frozen=True)
class _JobText:
    path: Path
    text: str = field(repr=False)

    def locate(self, problem: Problem, key: str) -> Problem:
        return problem.at(file=str(self.path), line=None if _is_json(self.text) else line_of(self.text, key))

    def unused_notes(self, job: Job) -> tuple[Message, ...]:
        """JSON is written by the application, which keeps what was entered for another method or fit."""
        keys = [] if _is_json(self.text) else unused_keys(job)
        return tuple(
            message("files.unused_key", file=self.path.name, line=line_of(self.text, key), key=key)
            for key in keys
        )


@dataclass(frozen=True)
class LoadedJob:
    """`sources` are the job file and its readings file. `notes` tell what was passed over."""

    job: Job
    sources: tuple[SourceFile, ...]
    notes: tuple[Message, ...]
    _text: _JobText
    _readings_path: Path | None

    def locate(self, problem: Problem) -> Problem:
        """Add the file and the line to a problem that was raised about this job, and return it."""
        place = problem.place
        if place.file:
            return problem
        top, _dot, rest = place.key.partition(".")
        index = place.reading
        if index is None and top == "readings" and rest.partition(".")[0].isdigit():
            index = int(rest.partition(".")[0])
        if index is not None and 0 <= index < len(self.job.readings):
            if self._readings_path is None:
                return self._text.locate(problem, f"readings.{index}")
            key = "" if top == "readings" else place.key
            return problem.at(file=str(self._readings_path), line=self.job.readings[index].line, key=key)
        if top == "readings" and self._readings_path is not None:
            return problem.at(file=str(self._readings_path), key="")
        return self._text.locate(problem, place.key)


def load_job(
    path: Path,
    readings: Path | None = None,
    options: ImportOptions = NO_OPTIONS,
    mappings: Mappings | None = None,
) -> LoadedJob:
    """Read a job. `readings` stands in for the readings that the job file holds or names.

    With no `options`, the one of a laboratory's saved `mappings` that suits the readings file is applied.
    """
    path = Path(path)
    source = _read(path)
    try:
        text = _JobText(path, _decode(source.content))
        data = _parse_json(text.text) if _is_json(text.text) else _parse_toml(text.text)
        _check_size(data)
    except Problem as problem:
        raise problem.at(file=str(path)) from None
    named = data.pop("readings") if isinstance(data.get("readings"), str) else None
    try:
        job = _job(data)
        if readings is None and named is not None:
            readings = _beside(path, named)
    except Problem as problem:
        raise text.locate(_misplaced(problem) or problem, problem.place.key) from None
    if readings is None:
        return LoadedJob(job, (source,), text.unused_notes(job), text, None)
    readings = Path(readings)
    table = read_source(readings, READINGS_LIMIT_MB)
    try:
        found = _imported(table, job, options, mappings or {})
    except Problem as problem:
        problem.at(file=str(readings))
        cause = problem.message.values.get("cause")
        if "method" not in data and isinstance(cause, Message) and cause.code in _LACKS:
            raise Problem("files.method_presumed", problem=problem, file=path.name) from None
        raise
    job = job.changed(readings=found.readings)
    return LoadedJob(job, (source, table), (*text.unused_notes(job), *found.notes), text, readings)


def _imported(table: SourceFile, job: Job, options: ImportOptions, mappings: Mappings) -> "Imported":
    # The importer takes long to load, and a job that holds its readings does not need it.
    from drivers.files.readings.importing import read_readings

    if options == NO_OPTIONS and (stored := dict(mappings)):
        from drivers.files.preview import mapping_for, preview

        if name := mapping_for(preview(table, options, job, is_log=False), stored, job):
            found = read_readings(table, job, ImportOptions.from_mapping(stored[name]))
            return replace(found, notes=(message("files.mapping_applied", name=name), *found.notes))
    return read_readings(table, job, options)


def _too_large() -> Problem:
    return Problem("files.job_too_large", toml_MB=TOML_LIMIT_MB, json_MB=JSON_LIMIT_MB)


def _read(path: Path) -> SourceFile:
    try:
        return read_source(path, JSON_LIMIT_MB)
    except Problem as problem:
        if problem.code == "files.too_large":
            raise _too_large().at(file=str(path)) from None
        raise


def _check_size(data: dict[str, Any]) -> None:
    """Validation keeps a record of every bad value, so their number is limited before it begins."""
    readings = data.get("readings")
    if isinstance(readings, list) and len(readings) > READING_LIMIT:
        raise Problem("files.too_many_rows", limit=READING_LIMIT)
    values = [value for name, value in data.items() if name != "readings"]
    for value in values:
        if isinstance(value, dict | list):
            values += value.values() if isinstance(value, dict) else value
        if len(values) > VALUE_LIMIT:
            raise Problem("files.too_many_values", limit=VALUE_LIMIT)


def _job(data: dict[str, Any]) -> Job:
    """The readings are checked one by one, so that the first bad one ends the work."""
    if not isinstance(listed := data.get("readings"), list):
        return Job.parse(data)
    job, readings = Job.parse(data | {"readings": []}), []
    for index, each in enumerate(listed):
        try:
            readings.append(Reading.parse(each))
        except Problem as problem:
            raise problem.at(key=f"readings.{index}.{problem.place.key}".rstrip(".")) from None
    return job.changed(readings=readings)


def _misplaced(problem: Problem) -> Problem | None:
    name = problem.message.values.get("unknown")
    if problem.code == "job.unknown_key" and name in _ABOVE_TABLES:
        return Problem("files.key_below_table", name=name).at(key=problem.place.key)
    return None


def save_job(job: Job, path: Path) -> None:
    """Write the whole job to one file: JSON if it is named so, else TOML. A failure leaves the old file."""
    import tomli_w

    if path.suffix.lower() == ".json":
        text = json.dumps(job.as_data(), ensure_ascii=False, indent=1)
    else:
        text = tomli_w.dumps(job.as_data())
    draft = path.with_name(path.name + ".part")
    try:
        try:
            draft.write_bytes(text.encode("utf-8"))
            replace_file(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise Problem("files.unwritable", reason=error.strerror or str(error)).at(file=str(path)) from None


def _beside(job_path: Path, named: str) -> Path:
    # A job written on Windows may part its folders with backslashes.
    path = job_path.parent / named.strip().replace("\\", "/")
    try:
        missing = not path.is_file()
    except OSError:
        missing = True
    if missing:
        raise Problem("files.no_readings_file", name=named).at(key="readings")
    return path


def _decode(content: bytes) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise Problem("files.not_a_job")
    # No code page is guessed, since the names in a job are printed on its certificate.
    text = decode_as(content, marked_encoding(content) or "utf-8").lstrip("\ufeff").rstrip("\x1a")
    if not text.strip():
        raise Problem("files.empty")
    return re.sub(r"\r+\n?", "\n", text)


def _is_json(text: str) -> bool:
    return text.lstrip().startswith("{")


def _parse_toml(text: str) -> dict[str, Any]:
    if len(text) > TOML_LIMIT_MB * MB:
        raise _too_large()
    if long_key := _LONG_KEY.search(text):
        line_number = text.count("\n", 0, long_key.start()) + 1
        raise Problem("files.key_too_long", limit=KEY_PART_LIMIT).at(line=line_number)
    if sum(map(text.count, ".,[{")) > TOML_MARK_LIMIT:
        raise Problem("files.too_many_values", limit=VALUE_LIMIT)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.rstrip().split("\n")
        found = re.search(r"at line (\d+)", str(error))
        number = min(int(found[1]), len(lines)) if found else len(lines)
        line = lines[number - 1].strip(" \t")[:1000]
        if "=" not in text:
            raise Problem("files.not_a_job") from None
        code = next((code for slip, code in _SLIPS if slip.search(line)), "files.toml_syntax")
        if re.search("overwrite|twice|Duplicate", str(error)):
            code = "files.given_twice"
        raise Problem(code, text=line[:80]).at(line=number) from None
    except (RecursionError, ValueError):
        raise Problem("files.not_a_job") from None


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise Problem("files.given_twice", text=key[:80])
        table[key] = value
    return table


def _parse_json(text: str) -> dict[str, Any]:
    if any(sum(map(text.count, marks)) > limit for marks, limit in JSON_MARK_LIMITS.items()):
        raise Problem("files.too_many_values", limit=VALUE_LIMIT)
    try:
        data: dict[str, Any] = json.loads(text, object_pairs_hook=_each_key_once)
    except json.JSONDecodeError as error:
        raise Problem("files.json_syntax", column=error.colno).at(line=error.lineno) from None
    except (RecursionError, ValueError):
        raise Problem("files.not_a_job") from None
    return data

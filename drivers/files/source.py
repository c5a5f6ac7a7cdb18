"""A file's bytes, read once and within limits, and the text that they spell."""

import codecs
import re
import stat
from dataclasses import dataclass, field
from pathlib import Path

from engine.problems import Problem

MB = 1_000_000
READINGS_LIMIT_MB = 20
LOG_LIMIT_MB = 500

# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel writes for its CSV, CSV (MS-DOS) and CSV (Macintosh) in western Europe and the Americas.
_CODE_PAGES = ("cp1252", "cp850", "cp437", "mac_roman")
_EXPECTED = re.compile(r"(?<=[A-Za-z])[áéíóúñ]|[áéíóúñÁÉÍÓÚÑ](?=[A-Za-z])|[°º] ?[CF]|µ[AΩ]|Ω\W|\d\xa0\d")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
_SAMPLE_BYTES = 1 << 16


@dataclass(frozen=True)
class SourceFile:
    """An original file, to be archived with its job."""

    name: str
    content: bytes = field(repr=False)

    def __post_init__(self) -> None:
        # Python spells the bytes of a name in another code page as surrogates, which no document can hold.
        object.__setattr__(self, "name", re.sub(r"[\ud800-\udfff]", "\N{REPLACEMENT CHARACTER}", self.name))


def read_source(path: Path, limit_MB: int) -> SourceFile:
    """A file's name and bytes. One beyond the limit, in megabytes, is refused unread."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise Problem("files.is_a_folder")
        if status.st_size > limit_MB * MB:
            raise Problem("files.too_large", limit=limit_MB)
        with path.open("rb") as stream:
            # A pipe or a device states no size.
            content = stream.read() if stat.S_ISREG(status.st_mode) else stream.read(limit_MB * MB + 1)
        if len(content) > limit_MB * MB:
            raise Problem("files.too_large", limit=limit_MB)
    except Problem as problem:
        raise problem.at(file=str(path)) from None
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise Problem("files.not_found").at(file=str(path)) from None
    except OSError as error:
        raise Problem("files.unreadable", reason=error.strerror or str(error)).at(file=str(path)) from None
    return SourceFile(path.name, content)


def marked_encoding(content: bytes) -> str:
    """The encoding that a byte-order mark declares or that UTF-16's zero bytes betray, if any."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(encoding, "replace").count("\n") + 1
        name = encoding.upper().removesuffix("-SIG")
        raise Problem("files.wrong_encoding", encoding=name).at(line=line) from None
    except (LookupError, ValueError):
        raise Problem("files.unknown_encoding", encoding=encoding) from None


def decode(content: bytes, encoding: str = "") -> str:
    """The text of a table, with its line ends as they are.

    A code page cannot be known, but all of them spell digits alike, and a name that the wrong one garbles
    is then unknown and is asked about.
    """
    if encoding := encoding or marked_encoding(content):
        text = decode_as(content, encoding)
    else:
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            sample = content[:_SAMPLE_BYTES]
            page = max(_CODE_PAGES, key=lambda name: len(_EXPECTED.findall(sample.decode(name, "replace"))))
            # Latin-1 is far quicker, and serves wherever the two agree.
            same = (
                sample.decode(page, "replace") == sample.decode("latin-1")
                and content[_SAMPLE_BYTES:].isascii()
            )
            text = content.decode("latin-1" if same else page, "replace")
    # DOS ends a file with Ctrl-Z, and a power cut can leave zeros after the last line.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    head = text[:2000]
    if (
        len(_CONTROL.findall(head)) > len(head) / 100
        or head.count("\x00") > len(head) / 4
        or text.startswith("%PDF")
    ):
        raise Problem("files.not_a_table")
    return text

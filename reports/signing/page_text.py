"""The text that a PDF's pages show, and where it stands (ISO 32000-1, 9.4).

Certificates hold a digest of what this reads, so the same file must give the same text in every release.
PDF viewers' own extraction guesses at words and lines, and changes between their versions.
"""

# pyHanko's PDF objects have no type hints.
# mypy: allow-untyped-calls

import codecs
import hashlib
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, NamedTuple

from pyhanko.pdf_utils.reader import PdfFileReader

from engine.problems import Problem
from reports.signing.inspection import reading, without_tail

MOST_PAGES = 2000
_MOST_CONTENT_BYTES = 30_000_000
_DEEPEST_FORM = 8
_HIDDEN = 2  # an annotation's flag
_INVISIBLE = (3, 7)  # text rendering modes

_TOKENS = re.compile(
    rb"[-+.\d]+|[A-Za-z'\"][A-Za-z*\d]*|/[^\s/\[\]()<>]*|<[0-9A-Fa-f\s]*>|%[^\r\n]*"
    rb"|\((?:[^\\()]++|\\.|\((?:[^\\()]++|\\.)*+\))*+\)",
    re.DOTALL,
)
_CODE = rb"<([0-9A-Fa-f]+)>\s*"

Matrix = tuple[float, ...]
_IDENTITY: Matrix = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)


class Box(NamedTuple):
    """In points from the bottom left of the page."""

    left: float
    bottom: float
    right: float
    top: float


@dataclass(slots=True)
class Piece:
    """Text that is drawn from one place: a table's cell, or a line of a paragraph."""

    x: float
    y: float  # of the baseline
    size: float
    upright: bool  # false for a watermark, or the label of a plot's vertical axis
    text: str = ""
    width: float = 0.0

    @property
    def box(self) -> Box:
        return Box(self.x, self.y, self.x + self.width, self.y + 0.7 * self.size)


@dataclass(frozen=True)
class Page:
    """`lines` run from the top down, and each from left to right. `annotations` lie over the text."""

    lines: list[list[Piece]]
    annotations: list[Box]

    @property
    def digest(self) -> str:
        """Stored in certificates, so never to be changed."""
        text = "\n".join("\t".join(piece.text for piece in line) for line in self.lines)
        return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]


def _entry(dictionary: Any, key: str, otherwise: Any = None) -> Any:
    return dictionary[key] if key in dictionary else otherwise  # noqa: SIM401 (`get` leaves references unresolved)


class _Font:
    """A font with one byte for each character, as all of ours are."""

    def __init__(self, font: Any) -> None:
        first = int(_entry(font, "/FirstChar", 0))
        self.widths = [0.5] * 256
        for code, width in zip(range(first, 256), _entry(font, "/Widths", ()), strict=False):
            self.widths[code] = float(width.get_object()) / 1000
        self.characters: dict[int, str] = {}
        mapping = font["/ToUnicode"].data if "/ToUnicode" in font else b""
        for section in re.findall(rb"beginbfchar(.*?)endbfchar", mapping, re.DOTALL):
            for code, text in re.findall(_CODE * 2, section):
                self.characters[int(code, 16)] = bytes.fromhex(text.decode()).decode("utf-16-be", "replace")


@dataclass
class _State:
    matrix: Matrix = _IDENTITY
    font: _Font = field(default_factory=lambda: _Font({}))
    size: float = 0.0
    leading: float = 0.0
    visible: bool = True


def _product(m: Matrix, n: Matrix) -> Matrix:
    a, b, c, d, e, f = m
    A, B, C, D, E, F = n
    return a * A + b * C, a * B + b * D, c * A + d * C, c * B + d * D, e * A + f * C + E, e * B + f * D + F


def _string(token: bytes) -> bytes:
    if token[0] == ord("<"):
        digits = b"".join(token[1:-1].split())
        return bytes.fromhex((digits + b"0" * (len(digits) % 2)).decode())
    if b"\\" not in token:
        return token[1:-1]
    # Python's escapes are those of a PDF, except for brackets and characters that need none.
    escaped = re.sub(
        rb"\\([^nrtbf0-7\\\n])|(\\.)", lambda found: found[1] or found[2], token[1:-1], flags=re.S
    )
    return codecs.decode(escaped, "unicode_escape").encode("latin-1", "replace")


class _Reader:
    def __init__(self) -> None:
        self._fonts: dict[int, _Font] = {}
        self._bytes_read = 0

    def _font(self, resources: Any, name: bytes) -> _Font:
        font = resources["/Font"][name.decode("latin-1")]
        if id(font) not in self._fonts:
            self._fonts[id(font)] = _Font(font)
        return self._fonts[id(font)]

    def _operations(self, content: bytes) -> Iterator[tuple[bytes, list[bytes]]]:
        self._bytes_read += len(content) + 1000
        if self._bytes_read > _MOST_CONTENT_BYTES:
            raise Problem("verify.too_much_content")
        operands: list[bytes] = []
        for token in _TOKENS.findall(content):
            if token[0] in b"-+.0123456789/(<":
                operands.append(token)
            elif token[0] != ord("%"):
                yield token, operands
                operands = []

    def _form(self, form: Any, resources: Any, state: _State, depth: int) -> Iterator[Piece]:
        if form["/Subtype"] == "/Form" and depth < _DEEPEST_FORM:
            matrix = _product(tuple(map(float, _entry(form, "/Matrix", _IDENTITY))), state.matrix)
            resources = _entry(form, "/Resources", resources)
            yield from self.pieces(form.data, resources, replace(state, matrix=matrix), depth + 1)

    def pieces(self, content: bytes, resources: Any, state: _State, depth: int = 0) -> Iterator[Piece]:
        """Each is given when it starts, and grows until the next one does."""
        saved: list[_State] = []
        line, piece = _IDENTITY, None
        for operator, operands in self._operations(content):
            if operator in (b"Td", b"TD", b"T*", b"'", b'"'):
                x, y = map(float, operands) if operator in (b"Td", b"TD") else (0.0, -state.leading)
                line, piece = _product((1, 0, 0, 1, x, y), line), None
            if operator in (b"Tj", b"TJ", b"'", b'"') and state.visible:
                if piece is None:
                    scale, slant, _c, height, x, y = _product(line, state.matrix)
                    yield (piece := Piece(x, y, state.size * height, upright=slant == 0 and scale > 0))
                codes = b"".join(_string(each) for each in operands if each[0] in b"(<")
                piece.text += codes.decode("latin-1").translate(state.font.characters)
                piece.width += scale * state.size * sum(map(state.font.widths.__getitem__, codes))
            elif operator in (b"Tm", b"BT"):
                line, piece = tuple(map(float, operands)) or _IDENTITY, None
            elif operator == b"Tf":
                state.font, state.size = self._font(resources, operands[0]), float(operands[1])
            elif operator == b"TL":
                state.leading = float(operands[0])
            elif operator == b"Tr":
                state.visible = int(operands[0]) not in _INVISIBLE
            elif operator == b"cm":
                state.matrix = _product(tuple(map(float, operands)), state.matrix)
            elif operator == b"q":
                saved.append(replace(state))
            elif operator == b"Q" and saved:
                state = saved.pop()
            elif operator == b"Do":
                form = resources["/XObject"][operands[0].decode("latin-1")]
                yield from self._form(form, resources, state, depth)

    def page(self, page: Any, resources: Any) -> Page:
        contents = _entry(page, "/Contents", [])
        streams = contents if isinstance(contents, list) else [contents]
        content = b"\n".join(stream.get_object().data for stream in streams)
        pieces = [piece for piece in list(self.pieces(content, resources, _State())) if piece.text.strip()]
        pieces.sort(key=lambda piece: (-round(piece.y, 2), round(piece.x, 2)))
        lines = [list(line) for _y, line in groupby(pieces, lambda piece: round(piece.y, 2))]
        return Page(lines, list(_annotations(page)))


def _annotations(page: Any) -> Iterator[Box]:
    for annotation in (each.get_object() for each in _entry(page, "/Annots", ())):
        if annotation["/Subtype"] != "/Link" and not int(_entry(annotation, "/F", 0)) & _HIDDEN:
            x1, y1, x2, y2 = (float(each.get_object()) for each in annotation["/Rect"])
            yield Box(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))


def _leaves(node: Any, resources: Any) -> Iterator[tuple[Any, Any]]:
    resources = _entry(node, "/Resources", resources)
    if "/Kids" not in node:
        yield node, resources
    for kid in _entry(node, "/Kids", ()):
        yield from _leaves(kid.get_object(), resources)


def read_pages(pdf: bytes) -> list[Page]:
    """The pages as a viewer shows them, with whatever was appended to the file."""
    with reading():
        reader, pages = _Reader(), []
        for page, resources in _leaves(PdfFileReader(io.BytesIO(without_tail(pdf))).root["/Pages"], {}):
            pages.append(reader.page(page, resources))
            if len(pages) > MOST_PAGES:
                raise Problem("verify.too_much_content")
        return pages


def page_digests(pdf: bytes) -> list[str]:
    """A digest of each page's text, for a certificate to carry."""
    return [page.digest for page in read_pages(pdf)]

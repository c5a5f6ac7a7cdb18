"""What a document is made of. Blocks say what is printed; the other modules here decide where."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

from reports.wording.phrases import Text, Value

Fact = tuple[Text, Value]  # a label and its value


@dataclass(frozen=True)
class Heading:
    text: Text
    level: Literal[1, 2] = 1
    label: str = ""  # its number or letter


@dataclass(frozen=True)
class Paragraph:
    text: Text
    small: bool = False
    lead_in: bool = False  # stays on one page with what follows
    then: Text = ""  # on a line of its own, after both languages


@dataclass(frozen=True)
class Formula:
    text: Text


@dataclass(frozen=True)
class Notice:
    """Something that a reader must not miss."""

    title: Text
    text: Text = ""
    facts: Sequence[Fact] = ()


@dataclass(frozen=True)
class Facts:
    """Labels with their values. `large` is for a cover."""

    rows: Sequence[Fact]
    large: bool = False


@dataclass(frozen=True)
class Column:
    name: Text = ""
    symbol: Text = ""  # with its unit; it stands under the name


@dataclass(frozen=True)
class Row:
    cells: Sequence[Value | None]
    strong: bool = False
    rule: bool = False  # above the row
    indent: bool = False  # a part of the row above


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Row | Sequence[Value | None]]
    caption: Text = ""
    notes: Sequence[Text] = ()
    small: bool = False


@dataclass(frozen=True)
class Series:
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "dashed", "points"] = "line"
    label: Text = ""
    error: ArrayLike | None = None  # the half-length of each point's bar


@dataclass(frozen=True)
class Plot:
    x_label: Text
    y_label: Text
    series: Sequence[Series]
    caption: Text = ""
    from_zero: bool = False
    height: float = 145  # in points


@dataclass(frozen=True)
class Signer:
    field: str  # the signature field's name; empty for a box that is signed in ink
    role: Text
    name: str
    title: str = ""


@dataclass(frozen=True)
class Signatures:
    signers: Sequence[Signer]


@dataclass(frozen=True)
class QrCode:
    content: str
    caption: Text = ""


@dataclass(frozen=True)
class PageBreak:
    after_cover: bool = False  # only if this is still the first page


@dataclass(frozen=True)
class Stretch:
    """Takes a share of what the first page has to spare."""


@dataclass(frozen=True)
class Columns:
    """Blocks in two columns of about equal length. A table that is too wide for one spans both."""

    blocks: Sequence["Block"]


Block = (
    Heading
    | Paragraph
    | Formula
    | Notice
    | Facts
    | Table
    | Plot
    | Signatures
    | QrCode
    | PageBreak
    | Stretch
    | Columns
)


@dataclass(frozen=True, kw_only=True)
class Label:
    """An adhesive label: a QR code that holds `code`, beside a few lines of text."""

    heading: str
    number: str
    lines: Sequence[Value]
    code: str

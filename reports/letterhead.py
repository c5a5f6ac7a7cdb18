"""What a certificate holds besides the job: whose it is, how it is set, and the facts of its issue."""

import base64
import datetime
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from engine.job import Language
from engine.record import Record, added


def _decoded(picture: Any) -> Any:
    return base64.urlsafe_b64decode(picture) if isinstance(picture, str) else picture


# A PNG or JPEG file's bytes; base64 in JSON.
Picture = Annotated[bytes, BeforeValidator(_decoded)]

LabelSize = Literal["50x25", "57x32", "62x29", "89x36", "100x50"]  # width by height, in mm
LABEL_SIZES = {size: f"{size.replace('x', ' × ')} mm" for size in get_args(LabelSize)}


class Letterhead(Record):
    """The laboratory as its documents show it."""

    name: str = ""
    address: str = ""
    contact: str = ""
    country: str = ""  # ISO 3166-1 alpha-2, for the DCC
    logo: Picture | None = None
    accreditation_body: str = ""
    accreditation_number: str = ""
    accreditation_mark: Picture | None = None
    language: Language = "en"
    decimal_sign: Literal[".", ","] = "."
    paper: Literal["A4", "Letter"] = "A4"
    # The laboratory's own texts by language: `procedure`, `traceability`, `remarks` and `footer`.
    texts: dict[str, dict[str, str]] = {}  # noqa: RUF012 (pydantic copies it)
    demonstration: bool = False
    # A laboratory's own letterhead: as pictures, or as space left blank for preprinted paper.
    header_picture: Picture | None = None
    footer_picture: Picture | None = None
    blank_top_mm: Annotated[float, Field(strict=True, ge=0, le=70)] | None = None
    blank_bottom_mm: Annotated[float, Field(strict=True, ge=0, le=40)] | None = None
    label_size: LabelSize = added("62x29")

    @property
    def has_own_header(self) -> bool:
        """Whether the laboratory's own letterhead takes the place of the logo, name and address."""
        return bool(self.header_picture or self.blank_top_mm)

    @property
    def label_size_mm(self) -> tuple[float, float]:
        """A label's width and height."""
        width, height = map(float, self.label_size.split("x"))
        return width, height


class Signatory(Record):
    """Someone who signs a certificate."""

    role: Literal["technician", "signer"]
    name: str
    title: str = ""


class Issue(Record):
    """What approval adds. A draft has no `number`."""

    number: str = ""
    date: datetime.date | None = None
    measured_by: str = ""
    # One signature box each, in signing order: technician then signer, or the signer alone.
    signatories: tuple[Signatory, ...] = ()
    chain_sequence: int | None = None
    chain_head: str = ""
    replaces: str = ""  # the original's number
    replacement_changes: str = ""
    replacement_reason: str = ""
    # Why a signer let it be issued despite a failed check or an overdue standard.
    concession: str = ""

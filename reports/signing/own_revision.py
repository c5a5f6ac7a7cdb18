"""Recognising a second signature as SPRTcal writes it, without parsing every object of the file.

pyHanko's analysis of revisions takes most of an audit's time. This accepts only a small part of what that
accepts, and leaves every other file to it.
"""

# pyHanko's PDF objects have no type hints.
# mypy: allow-untyped-calls

import re
from collections import Counter
from typing import Any

from pyhanko.pdf_utils.generic import DictionaryObject, IndirectObject, Reference, StreamObject
from pyhanko.sign.diff_analysis import MetadataUpdateRule, SuspiciousModification
from pyhanko.sign.fields import MDPPerm
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

# `12 0 R`, backwards: a search that starts at a letter is ten times as fast as one that starts at any digit.
_REVERSED_REFERENCE = re.compile(rb"R\s+\d+\s+(\d{1,20})")
_LISTS_OF_FIELDS = re.compile(rb"/(?:Fields|Annots) \[[^]]*\]")
_SET_BY_SIGNING = ("/V", "/AP")


def _plain(value: Any) -> Any:
    """With numbers for references, which do not compare equal between two revisions."""
    if isinstance(value, IndirectObject):
        return value.idnum, value.generation
    if isinstance(value, dict):
        return type(value), {key: _plain(each) for key, each in dict.items(value)}
    return [_plain(each) for each in list.__iter__(value)] if isinstance(value, list) else value


def _is_direct(value: Any) -> bool:
    """Whether it refers to no other object."""
    if isinstance(value, dict):
        return all(map(_is_direct, dict.values(value)))
    if isinstance(value, list):
        return all(map(_is_direct, list.__iter__(value)))
    return not isinstance(value, IndirectObject)


def _references(content: bytes) -> Counter[int]:
    """How often each object's number is referred to."""
    return Counter(int(digits[::-1]) for digits in _REVERSED_REFERENCE.findall(content[::-1]))


def _fields_agree(empty: Any, filled: Any) -> bool:
    before, after = (
        {key: each for key, each in dict.items(field) if key not in _SET_BY_SIGNING}
        for field in (empty, filled)
    )
    return type(filled) is DictionaryObject and "/V" not in empty and _plain(before) == _plain(after)


def _is_one_new_drawing(appearance: Any, old: Any) -> bool:
    if type(appearance) is not DictionaryObject or set(appearance) != {"/N"}:
        return False
    drawing = dict.get(appearance, "/N")
    return (
        isinstance(drawing, IndirectObject)
        and old.is_ref_unassignable(drawing.reference)
        and isinstance(drawing.get_object(), StreamObject)
    )


def _is_xmp(metadata: Any, revision: Any) -> bool:
    try:
        MetadataUpdateRule.is_well_formed_xml(Reference(metadata.idnum, metadata.generation, revision))
    except SuspiciousModification:
        return False
    return True


def only_fills_its_field(pdf: bytes, first: EmbeddedPdfSignature, second: EmbeddedPdfSignature) -> bool:
    """Whether `second` directly follows `first`, and its revision does no more than fill an empty field.

    It may also rewrite the title and the like, which the caller must compare.
    """
    reader, revision = first.reader, first.signed_revision
    if second.signed_revision != revision + 1 or first.docmdp_level != MDPPerm.FILL_FORMS or first.fieldmdp:
        return False
    old, new = reader.get_historical_resolver(revision), reader.get_historical_resolver(revision + 1)
    if (
        reader.xrefs.hybrid_xrefs_present
        or new.refs_freed_in_revision()
        or any(reader.xrefs.object_streams_used_in(each) for each in range(revision + 2))
    ):
        return False
    field: Any = second.sig_field.get_container_ref()
    described = {"/Info": dict.get(old.trailer_view, "/Info"), "/Metadata": dict.get(old.root, "/Metadata")}
    if not all(isinstance(each, IndirectObject) for each in described.values()):
        return False
    info, metadata = (each.reference for each in described.values())  # type: ignore[union-attr]
    # The part that was signed must not point at an object that is still to come, or have another use
    # for one that is rewritten.
    signed = pdf[: first.byte_range[2] + first.byte_range[3]]
    uses = _references(signed)
    rewritten = {each for each in new.explicit_refs_in_revision() if not old.is_ref_unassignable(each)}
    return (
        rewritten <= {old.root_ref, info, metadata, field}
        and field in rewritten
        and max(uses) < old.trailer_view["/Size"]
        and uses[info.idnum] == signed.count(b"/Info %d 0 R" % info.idnum)
        and uses[metadata.idnum] == signed.count(b"/Metadata %d 0 R" % metadata.idnum)
        and uses[field.idnum] == _references(b" ".join(_LISTS_OF_FIELDS.findall(signed)))[field.idnum]
        and (new.root_ref, _plain(new.root)) == (old.root_ref, _plain(old.root))
        and _plain(dict.get(new.trailer_view, "/Info")) == _plain(described["/Info"])
        and _fields_agree(old(field), new(field))
        # Nothing but the field's appearance may bring other objects into the document.
        and _is_one_new_drawing(dict.get(new(field), "/AP"), old)
        and _is_direct([new(info), new(metadata), second.sig_object])
        and _is_direct([each for key, each in dict.items(new.trailer_view) if key not in ("/Root", "/Info")])
        and _is_xmp(metadata, old)
        and _is_xmp(metadata, new)
    )

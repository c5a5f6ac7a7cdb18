"""Bulky content as the database holds it: compressed with xz.

Release 1.0.0 stored everything as it is. A PDF always is, since it is the signed original.
"""

import io
import lzma
import zipfile
from collections.abc import Callable

_XZ, _ZIP = b"\xfd7zXZ\x00", b"PK\x03\x04"
# The next better mode takes four times as long, to save a sixth.
_FILTERS = [{"id": lzma.FILTER_LZMA2, "preset": 2, "pb": 0, "dict_size": 1 << 20}]
_ROW = b'<row r="'
_OWN_NUMBER = b"\x01"  # which no XML holds


def compressed(content: bytes) -> bytes:
    """An .xz file."""
    return lzma.compress(content, filters=_FILTERS)


def decompressed(stored: bytes) -> bytes:
    """The content of an .xz file. Anything else is returned as it is."""
    return lzma.decompress(stored) if stored.startswith(_XZ) else stored


def _rewritten(workbook: bytes, compression: int, rewrite: Callable[[bytes, bytes], bytes]) -> bytes:
    """The zip file again, with `rewrite` given each row of each sheet, and that row's number."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(buffer, "w") as new:
        for member in old.infolist():
            start, *rows = old.read(member).split(_ROW)
            parts = (row.partition(b'"') for row in rows)
            rows = [number + quote + rewrite(cells, number) for number, quote, cells in parts]
            new.writestr(member, _ROW.join([start, *rows]), compression, compresslevel=1)
    return buffer.getvalue()


def packed(document: bytes) -> bytes:
    """What to store of a workbook or a DCC.

    A workbook's sheets and rows are much alike. xz sees that only if the sheets are not compressed already,
    and if each row has a mark in place of its own number.
    """
    if document.startswith(_ZIP):
        document = _rewritten(document, zipfile.ZIP_STORED, lambda row, own: row.replace(own, _OWN_NUMBER))
    return compressed(document)


def unpacked(stored: bytes) -> bytes:
    """The workbook or the DCC, from what any release stored."""
    document = decompressed(stored)
    if document is stored or not document.startswith(_ZIP):
        return document
    return _rewritten(document, zipfile.ZIP_DEFLATED, lambda row, own: row.replace(_OWN_NUMBER, own))

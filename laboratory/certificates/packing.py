"""The workbook and the DCC as the database holds them: compressed with xz, to a third of their size.

Release 1.0.0 stored them as they are. The PDF always is, since it is the signed original.
"""

import io
import lzma
import zipfile

_XZ, _ZIP = b"\xfd7zXZ\x00", b"PK\x03\x04"


def _zipped_again(content: bytes, compression: int) -> bytes:
    """A workbook is a zip file. Its sheets are much alike, which xz sees only if they are not compressed."""
    if not content.startswith(_ZIP):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(buffer := io.BytesIO(), "w") as new:
        for member in old.infolist():
            new.writestr(member, old.read(member), compression)
    return buffer.getvalue()


def packed(content: bytes) -> bytes:
    """What to store. A higher preset than 1 takes six times as long, to save a fifth."""
    return lzma.compress(_zipped_again(content, zipfile.ZIP_STORED), preset=1)


def unpacked(stored: bytes) -> bytes:
    """The file, from what any release stored."""
    return _zipped_again(lzma.decompress(stored), zipfile.ZIP_DEFLATED) if stored.startswith(_XZ) else stored

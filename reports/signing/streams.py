"""Streams whose last byte a validator could mistake for part of a line end."""

from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.writer import BasePdfFileWriter


def avoid_final_returns(writer: BasePdfFileWriter) -> None:
    """pyHanko writes a line feed after each stream. One compressed stream in 256 ends in a carriage return,
    and a PDF/A validator that reads the two as one line end finds its length wrong. Hexadecimal ends in `>`.
    """
    for each in writer.objects.values():
        if not isinstance(each, StreamObject) or not each.encoded_data.endswith(b"\r"):
            continue
        if "/DCTDecode" not in str(each.get("/Filter")):  # pyHanko cannot encode a JPEG again
            each.apply_filter("/ASCIIHexDecode")

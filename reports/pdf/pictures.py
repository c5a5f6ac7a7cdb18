"""A laboratory's logo and mark, made fit for PDF/A: opaque RGB, and no larger than print needs."""

import io
from functools import lru_cache

from PIL import Image, ImageOps

from engine.problems import Problem

_LONGEST_SIDE_PX = 700  # 400 dots per inch at the largest size that is printed


@lru_cache(maxsize=4)
def printable_picture(content: bytes) -> Image.Image:
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as opened:
            upright = ImageOps.exif_transpose(opened)
            if upright.mode.startswith("I"):
                # Pillow would clip 16-bit grey to white instead of scaling it.
                upright = upright.point(lambda level: level / 257)
            picture = upright.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise Problem("certificate.bad_picture") from None
    picture.thumbnail((_LONGEST_SIDE_PX, _LONGEST_SIDE_PX))
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def check_picture(content: bytes) -> None:
    printable_picture(content)

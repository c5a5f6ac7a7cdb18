"""A laboratory's pictures, made fit for PDF/A: opaque RGB, and no larger than print needs."""

import io
from functools import lru_cache

from PIL import Image, ImageOps

from engine.problems import Problem

LOGO_PX = 700  # 400 dots per inch at the largest size that is printed
BANNER_PX = 2000  # 300 dots per inch across the page


@lru_cache(maxsize=6)
def printable_picture(content: bytes, longest_px: int = LOGO_PX) -> Image.Image:
    """A PNG or JPEG file as it is printed. Anything else is refused."""
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as opened:
            upright = ImageOps.exif_transpose(opened)
            if upright.mode.startswith("I"):
                # Pillow would clip 16-bit grey to white instead of scaling it.
                upright = upright.point(lambda level: level / 257)
            picture = upright.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise Problem("certificate.bad_picture") from None
    picture.thumbnail((longest_px, longest_px))
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def check_picture(content: bytes) -> None:
    """Raise `Problem` unless the picture can be printed."""
    printable_picture(content)

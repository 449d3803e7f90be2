"""Photos of a test."""

from base64 import b64encode
from io import BytesIO

from PIL import Image, ImageOps

from stability.naval.errors import InputError, Problem

ENDINGS = {"JPEG": "jpg", "PNG": "png"}
MOST_PIXELS = 50_000_000
PRINTED_SIZE, LOGO_SIZE = 1200, 800


def _opened(content: bytes, name: str) -> tuple[Image.Image, str]:
    try:
        image = Image.open(BytesIO(content), formats=list(ENDINGS))
        if image.width * image.height > MOST_PIXELS:
            raise InputError(Problem(f"a photo may have {MOST_PIXELS:,} pixels at most", file=name))
        image.load()
    except InputError:
        raise
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise InputError(Problem("this is not a whole JPEG or PNG picture", file=name)) from error
    return image, ENDINGS.get(image.format or "", "jpg")


def photo_ending(content: bytes, name: str) -> str:
    return _opened(content, name)[1]


def for_print(content: bytes, name: str, size: int = PRINTED_SIZE) -> bytes:
    """Upright, and no larger than a page needs."""
    image, output = ImageOps.exif_transpose(_opened(content, name)[0]).convert("RGBA"), BytesIO()
    image.thumbnail((size, size))
    Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB").save(output, "JPEG", quality=85)
    return output.getvalue()


def as_address(jpeg: bytes) -> str:
    return f"data:image/jpeg;base64,{b64encode(jpeg).decode()}"

"""Photos of a test."""

from io import BytesIO

from PIL import Image, ImageOps

from stability.naval.errors import InputError, Problem

ENDINGS = {"JPEG": "jpg", "PNG": "png"}
MOST_PIXELS = 50_000_000
PRINTED_SIZE = 1200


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


def for_print(content: bytes, name: str) -> bytes:
    """Upright, and no larger than a page needs."""
    image, output = ImageOps.exif_transpose(_opened(content, name)[0]).convert("RGB"), BytesIO()
    image.thumbnail((PRINTED_SIZE, PRINTED_SIZE))
    image.save(output, "JPEG", quality=80)
    return output.getvalue()

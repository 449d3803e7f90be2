"""The one place where bytes become text."""

import codecs
import re

from stability.naval.errors import InputError, Problem

# UTF-32's marks begin with UTF-16's, so they come first.
MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def decode(data: bytes, name: str, warnings: list[str]) -> str:
    """Text with plain line ends. An encoding that had to be guessed is added to `warnings`."""
    encoding = next((encoding for mark, encoding in MARKS if data.startswith(mark)), _unmarked(data[:2000]))
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(
                Problem(f"the file starts as {encoding.upper()} text, but is damaged", file=name)
            ) from error
        encoding = _code_page(data)
        text = data.decode(encoding, errors="replace")
        warnings.append(f"{name} is not sound UTF-8, and was read as {encoding}. Check the spelling of its names.")
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        line = len(re.split(r"\r\n?|\n", text.partition("\x00")[0]))
        raise InputError(Problem(f"this is not a text file: line {line} holds a NUL character", file=name))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _unmarked(start: bytes) -> str:
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Western text has an accent or a degree sign here and there; other scripts have whole words of such bytes."""
    sample = data[:200_000]
    lenient = sample.decode("utf-8", errors="replace")
    if lenient.count("\ufffd") < sum(letter > "\x7f" for letter in lenient) / 3:
        return "utf-8"
    if not re.search(rb"[\x80-\xff]{3}", sample):
        return "cp1252"
    words = re.findall(rb"[\x80-\xff]+", sample)
    if all(re.fullmatch(rb"[\xc0-\xdf\xa8]*[\xe0-\xff\xb8]*|[\xb0\xb9]", word) for word in words):
        return "cp1251"
    from charset_normalizer import from_bytes

    best = from_bytes(sample).best()
    return best.encoding if best else "cp1252"

"""Laying one PDF page over another. Neither is parsed, so it is quick, and nothing but its drawing comes with it."""

from io import BytesIO
from typing import cast

from pypdf import PageObject, PdfWriter, Transformation
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    RectangleObject,
)

Frame = tuple[float, float, float, float]  # left, bottom, right and top, in points


def _stream(writer: PdfWriter, data: bytes, **keys: object) -> IndirectObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update({NameObject(f"/{key}"): value for key, value in keys.items()})
    packed = stream.flate_encode()
    packed.indirect_reference = None  # a clone is given a number of its own only if the original has this attribute
    return cast(IndirectObject, packed.clone(writer).indirect_reference)


def as_form(writer: PdfWriter, page: PageObject) -> IndirectObject:
    contents, resources = page.get_contents(), page.get("/Resources", DictionaryObject())
    keys = {"Type": NameObject("/XObject"), "Subtype": NameObject("/Form"), "BBox": RectangleObject(list(page.cropbox))}
    return _stream(writer, b"" if contents is None else contents.get_data(), Resources=resources.clone(writer), **keys)


def fitted(page: PageObject, frame: Frame) -> Transformation:
    """As large as it can be in an upright frame. A wide sheet is turned to read from the right."""
    box, (width, height) = page.cropbox, (frame[2] - frame[0], frame[3] - frame[1])
    sides = sorted((float(box.width), float(box.height)))
    is_wide = (box.width > box.height) != bool(page.rotation % 180)
    return (
        Transformation()
        .translate(-float(box.left + box.right) / 2, -float(box.bottom + box.top) / 2)
        .rotate(90 * is_wide - page.rotation)
        .scale(min(width / sides[0], height / sides[1]))
        .translate((frame[0] + frame[2]) / 2, (frame[1] + frame[3]) / 2)
    )


def lay_over(writer: PdfWriter, page: PageObject, form: IndirectObject, placed: Transformation | None = None) -> None:
    # Pages share their resources, so this one gets its own.
    resources = DictionaryObject(page.get("/Resources", {}).get_object())
    forms = DictionaryObject(resources.get("/XObject", DictionaryObject()).get_object())
    name = NameObject(f"/Overlay{form.idnum}")
    forms[name] = form
    resources[NameObject("/XObject")], page[NameObject("/Resources")] = forms, resources
    own = page.raw_get("/Contents")
    parts = list(own.get_object()) if isinstance(own.get_object(), ArrayObject) else [own]
    matrix = " ".join(f"{each:.6f}" for each in (placed or Transformation()).ctm)
    after = _stream(writer, f"\nQ q {matrix} cm {name} Do Q\n".encode())
    page[NameObject("/Contents")] = ArrayObject([_stream(writer, b"q\n"), *parts, after])


def written(writer: PdfWriter) -> bytes:
    output = BytesIO()
    writer.write(output)
    return output.getvalue()

"""The text in each quantity's field: as it was typed, or else as the trade would write it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from django import forms

from stability.formats.quantities import LENGTHS, UNITS
from stability.naval.units import US, Kind
from stability.web.editing.cells import QuantityField
from stability.web.editing.parts import CellForm, Fields, Grid, Part
from stability.web.vessels.typed import Typed, key_for

POUNDS = 2240  # in a long ton


def _feet_and_inches(sixteenths: int) -> str:
    feet, rest = divmod(abs(sixteenths), 12 * 16)
    whole, part = divmod(Fraction(rest, 16), 1)
    inches = f"{whole} {part}" if part and (whole or feet) else f"{part or whole}"
    return ("-" if sixteenths < 0 else "") + (f"{feet}' " if feet else "") + f'{inches}"'


def usual_text(field: QuantityField, value: float) -> str:
    """A US vessel's long decimals are shown in pounds, in feet and inches, or rounded."""
    is_own_unit = field.unit == US.symbol(field.kind) and field.kind is not Kind.NUMBER
    if field.reader.units != US or not is_own_unit or round(value, 4) == value:
        return str(field.prepare_value(value))
    if field.kind is Kind.WEIGHT:
        pounds = round(value * POUNDS, 1 if abs(value) < 1 else 0)
        if pounds and abs(pounds / POUNDS - value) < 1e-6:
            return f"{pounds:,.1f}".removesuffix(".0") + " lb"
    if UNITS[field.kind] is LENGTHS and (sixteenths := round(value * 192)) and abs(sixteenths / 192 - value) < 1e-5:
        return _feet_and_inches(sixteenths)
    return str(field.prepare_value(round(value, 4) if abs(value) >= 0.1 else float(f"{value:.4g}")))


def reads_as(field: QuantityField, text: str, value: float) -> bool:
    with suppress(forms.ValidationError):
        return field.clean(text) == value
    return False


def _forms(parts: Sequence[Part]) -> Iterator[tuple[CellForm, dict[str, Any], bool]]:
    """Each form, the values that it opened with, and whether it is a row."""
    for part in parts:
        if isinstance(part, Fields):
            yield part.form, dict(part.form.initial), False
        elif isinstance(part, Grid):
            for index, row in enumerate(part.formset.forms):
                yield row, part.opened[index] if index < len(part.opened) else {}, True


def _quantities(form: CellForm, values: dict[str, Any], is_row: bool) -> Iterator[tuple[str, QuantityField, str]]:
    """The name and field of each that has a value, and the key of its text. A share is always a percentage."""
    for cell in form.cells:
        field, value = form.fields.get(cell.name), values.get(cell.name)
        if isinstance(field, QuantityField) and field.kind is not Kind.SHARE and isinstance(value, int | float):
            row = str(values.get("name") or "") if is_row and not cell.stored_in else ""
            yield cell.name, field, key_for(cell.stored_in or (*form.base, *cell.place), row, field.kind, value)


def spell(parts: Sequence[Part], typed: Typed) -> None:
    """A remembered text is used only while it reads as exactly the value, which it may not once frames change."""
    for form, values, is_row in _forms(parts):
        for name, field, key in _quantities(form, values, is_row):
            value, text = values[name], typed.get(key, "")
            if not reads_as(field, text, value):
                text = usual_text(field, value)
            field.opened = text, value
            if not form.is_bound:
                form.initial = {**form.initial, name: text}


def as_typed(parts: Sequence[Part]) -> Typed:
    """From forms that are valid. What would be shown anyway needs no remembering."""
    found: dict[str, str] = {}
    for form, _, is_row in _forms(parts):
        values = getattr(form, "cleaned_data", {})
        for name, field, key in _quantities(form, values, is_row):
            text = str(form[name].data or "").strip()
            found[key] = found.get(key) or ("" if text == usual_text(field, values[name]) else text)
    return found

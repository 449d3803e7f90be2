from django import forms
from django.http import Http404, HttpRequest, JsonResponse

from stability.formats.validation import reader_for
from stability.naval.units import Kind
from stability.web.editing.cells import QuantityField


def read_back(request: HttpRequest) -> JsonResponse:
    """How a field will read what is being typed, in these units and between these perpendiculars."""
    reader = reader_for(request.GET.dict())
    if (kind := Kind.__members__.get(request.GET.get("kind", ""))) is None:
        raise Http404
    try:
        number = QuantityField(reader, kind).clean(request.GET.get("text", ""))
    except forms.ValidationError as error:
        return JsonResponse({"read": False, "text": error.messages[0]})
    shown = f"{(number or 0) * 100:.6g}%" if kind is Kind.SHARE else f"{number:.6g} {reader.units.symbol(kind)}"
    return JsonResponse({"read": True, "text": f"Read as {shown.strip()}"})

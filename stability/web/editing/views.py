from uuid import UUID

from django import forms
from django.http import Http404, HttpRequest, JsonResponse

from stability.formats.validation import reader_for
from stability.naval.units import Kind
from stability.web.editing.cells import QuantityField
from stability.web.vessels.access import STAFF, vessel_for


def read_back(request: HttpRequest, vessel_id: UUID) -> JsonResponse:
    """How a field will read what is being typed."""
    reader = reader_for(vessel_for(request, vessel_id, *STAFF).current().data)
    if (kind := Kind.__members__.get(request.GET.get("kind", ""))) is None:
        raise Http404
    try:
        number = QuantityField(reader, kind).clean(request.GET.get("text", ""))
    except forms.ValidationError as error:
        return JsonResponse({"read": False, "text": error.messages[0]})
    shown = f"{(number or 0) * 100:.6g}%" if kind is Kind.SHARE else f"{number:.6g} {reader.units.symbol(kind)}"
    return JsonResponse({"read": True, "text": f"Read as {shown.strip()}"})

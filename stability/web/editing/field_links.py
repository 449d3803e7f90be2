"""From a key of the vessel file to the field that holds it, so that a result can lead to its cure."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from stability.formats.results import Data
from stability.naval.errors import Place
from stability.web.accounts.models import Role
from stability.web.editing.parts import Fields
from stability.web.editing.sections import SECTIONS
from stability.web.vessels.access import vessel_for


def anchor(data: Data, place: Place) -> tuple[str, str] | None:
    """The section, and the id on its page. An input is the best match, and then the part that holds it."""
    found = []
    for section, (_, parts) in SECTIONS.items():
        for index, part in enumerate(parts(data)):
            for cell in part.cells if isinstance(part, Fields) else ():
                if (*part.place, *cell.place)[: len(place)] == place:
                    found.append((0, section, f"id_p{index}-{cell.name}"))
            if part.place and part.place == place[: len(part.place)]:
                found.append((1 + len(place) - len(part.place), section, f"p{index}"))
    return min(found, key=lambda each: each[0])[1:] if found else None


def field(request: HttpRequest, vessel_id: UUID, key: str) -> HttpResponse:
    data, place = vessel_for(request, vessel_id, Role.ENGINEER).current().data, tuple(key.split("."))
    if place[0] == "conditions":
        numbers = [str(number) for number in range(1, len(data["conditions"]) + 1)]
        return (
            redirect("condition", vessel_id, place[-1]) if place[-1] in numbers else redirect("conditions", vessel_id)
        )
    if place == ("test", "moves"):
        return redirect("test-step", vessel_id, "moves")
    if place[0] == "test" and place[1:] and place[1] in ("proof", "proof_checks", "proof_stations", "proof_weights"):
        return redirect("test-step", vessel_id, place[1])
    if place == ("test", "unsettled"):
        return redirect("test", vessel_id)
    if place == ("hull",):
        return redirect("hull", vessel_id)
    if found := anchor(data, place):
        return redirect(f"{reverse('edit', args=[vessel_id, found[0]])}#{found[1]}")
    return redirect("vessel", vessel_id)

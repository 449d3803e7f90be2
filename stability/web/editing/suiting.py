"""Which fields suit a vessel's type. The others are on the page, but hidden until they are asked for."""

from collections.abc import Sequence

from stability.formats.results import Data
from stability.naval.errors import Place
from stability.web.editing.parts import Fields, Part
from stability.web.editing.places import value_at

PASSENGERS = {"passenger", "sailing-school", "school-ship", "research"}
TANK_VESSELS = {"tank-ship", "tank-barge"}
WORKING = {"offshore-supply", "fishing", "cargo", "deck-barge", "research", "liftboat", "drilling-unit", "other"}
UNDER_SAIL = ("sails", "daylight_only", "usual_rig", "downflooding_angle", "self_bailing")
ONLY_FOR: dict[Place, set[str]] = {
    **{("service", key): PASSENGERS for key in ("ferry", "simplified_test", "wood_in_cold_water", "low_cockpit")},
    **{("service", key): {"deck-barge"} for key in ("watertight_deck", "cargo_height")},
    **{("service", key): {"cargo", "deck-barge"} for key in ("convention_tons", "bulk_grain")},
    ("service", "tank_cargo"): TANK_VESSELS,
    **{("service", key): {"tug"} for key in ("new_vessel", "towline", "existing_basis", "existing_reference")},
    ("service", "load_line"): {"tug", "fishing"},
    ("service", "open_boat"): {"sailing-school"},
    ("service", "hatches_flooded"): {"fishing"},
    ("service", "stern_freeboard"): {"offshore-supply"},
    ("basis", "tank_vessel"): TANK_VESSELS,
    ("fishing",): {"fishing"},
    ("towing",): {"tug", "offshore-supply", "fishing", "other"},
    ("lifting",): WORKING | {"hopper-dredge"},
    ("cargo_deck",): WORKING,
    ("sailing",): PASSENGERS | {"other"},
}


def _unsuited(data: Data) -> list[Place]:
    """What has been filled in always shows, and so does everything while her type is not known."""
    service = data.get("service", {})
    if "type" not in service:
        return []
    types = {service["type"], *(["passenger"] if service.get("passengers") else [])}
    types |= {"cargo"} if service.get("ferry") else set()
    places = [place for place, kinds in ONLY_FOR.items() if not types & kinds]
    places += [] if "sailing" in data else [("sailing", "sails"), ("sailing", "storm_sails")]
    places += [] if "sailing" in data else [("simplified", key) for key in UNDER_SAIL]
    places += [] if service.get("hull_form") == "pontoon" else [("simplified", "pontoon")]
    return [place for place in places if value_at(data, place) in (None, [])]


def mark_unsuited(parts: Sequence[Part], data: Data) -> bool:
    """Marks the bound parts' inputs, which the style sheet hides. Gives whether there are any."""
    places, marked = _unsuited(data), False
    for part in parts:
        for form in [part.form] if isinstance(part, Fields) else part.formset.forms:
            for cell in form.cells:
                if any((*part.place, *cell.place)[: len(place)] == place for place in places):
                    form.fields[cell.name].widget.attrs["data-unsuited"] = marked = True
    return marked

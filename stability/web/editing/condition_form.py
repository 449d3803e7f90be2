"""The parts of a loading condition's form. Their order gives their fields' names, which are released."""

from typing import Any

from stability.formats.results import Data
from stability.naval.ship import Ship
from stability.web.editing import service_sections
from stability.web.editing.cells import CENTERS, NAME, Cell, point
from stability.web.editing.fishing_section import GEAR, ICE
from stability.web.editing.parts import Fields, Grid, OutlineGrid, Part
from stability.web.editing.places import value_at, with_value
from stability.web.editing.sections import fill_cells
from stability.web.editing.tank_fills import TankFills
from stability.web.vessels.typed import Typed

PARTS = ("naming", "weights", "tanks", "passengers", "profile", "hook", "criteria", "common", "carried", "gear", "ice")


class CarriesCommon(Fields):
    """Checked, unless the condition leaves the common loads out."""

    def shown(self, data: Any) -> Any:
        return {"common": value_at(data, (*self.place, "common")) is not False}

    def applied_to(self, data: Any) -> Any:
        carries = self.form.cleaned_data["common"]
        if carries == self.shown(data)["common"]:
            return data
        return with_value(data, (*self.place, "common"), None if carries else False)


def condition_parts(data: Data, index: int, ship: Ship | None = None, typed: Typed | None = None) -> list[Part]:
    """With no `ship`, whose tanks have shapes, a fill can only be a percentage."""
    place = ("conditions", index)
    method = Cell(("free_surface",), "Free surface method", "If blank, the vessel's own method applies.")
    passengers = [Cell(("passengers", deck["name"]), deck["name"]) for deck in data["decks"]]
    hook = [Cell(("hook", "weight"), "Weight"), *point("hook", "at", required=False, label="Crane head ")]
    return [
        Fields("Condition", place, [NAME, method]),
        Grid("Weights", (*place, "weights"), [NAME, *CENTERS]),
        TankFills(place, ship, typed or {}) if ship else Fields("Tanks", place, fill_cells(data, "fills")),
        Fields("Passengers", place, passengers),
        OutlineGrid("Deck cargo's wind profile", (*place, "profile"), "It is added to the vessel's own."),
        Fields("Hook load", place, hook),
        service_sections.criteria((*place, "criteria"), "the vessel's"),
        Grid("Common loads", ("common",), [NAME, *CENTERS], "A change here applies to every condition."),
        CarriesCommon("Common loads", place, [Cell(("common",), "Aboard in this condition", shape=bool)]),
        Grid("Gear", (*place, "gear"), GEAR, "Give the weight of one with its unit, as 750 lb, and the center of all."),
        Fields(
            "Ice", place, [Cell(("ice",), "Ice by 28.550", "It is worked from the decks and profile.", choices=ICE)]
        ),
    ]

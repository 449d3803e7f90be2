from typing import Any
from uuid import uuid4

from django import forms

from stability.formats.results import Data
from stability.formats.validation import reader_for
from stability.naval.units import Kind
from stability.web.accounts.zones import latest_day, viewer_day
from stability.web.editing.cells import QuantityField, day_field
from stability.web.vessels.models import Vessel
from stability.web.weights.models import WeightChange

AXES = {"lcg": Kind.X, "tcg": Kind.Y, "vcg": Kind.LENGTH}
WINDAGE = {
    "wind_from": (Kind.X, "From x"),
    "wind_to": (Kind.X, "To x"),
    "wind_bottom": (Kind.LENGTH, "Bottom above baseline"),
    "wind_top": (Kind.LENGTH, "Top above baseline"),
}
OPENING = {
    "opening_x": (Kind.X, "Its x"),
    "opening_y": (Kind.Y, "Its y"),
    "opening_z": (Kind.LENGTH, "Its height above baseline"),
}


class ChangeForm(forms.Form):
    id = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)
    what = forms.CharField(max_length=200)
    day = day_field("Date", initial=viewer_day)
    place = forms.CharField(label="Where it was done", max_length=200, required=False)
    action = forms.ChoiceField(choices=WeightChange.Action.choices)

    def __init__(self, vessel: Data, *args: Any) -> None:
        super().__init__(*args)
        reader = reader_for(vessel)
        self.openings = {each["name"]: each["at"] for each in vessel.get("openings", ())}
        quantities = {"weight": (Kind.WEIGHT, "Weight")} | {key: (kind, key.upper()) for key, kind in AXES.items()}
        quantities |= {f"to_{key}": (kind, f"Moved to {key.upper()}") for key, kind in AXES.items()}
        for key, (kind, label) in (quantities | WINDAGE | OPENING).items():
            self.fields[key] = QuantityField(reader, kind, label=label, required=False)
        names = forms.TextInput({"list": "openings"})
        self.fields["opening"] = forms.CharField(label="Opening", max_length=120, required=False, widget=names)
        self.fields["place"].required = vessel.get("service", {}).get("subchapter") == "M"  # 144.315(a)
        self._main = ["what", "day", "place", "action", *quantities]

    def groups(self) -> dict[str, list[forms.BoundField]]:
        keys = {"main": self._main, "windage": list(WINDAGE), "opening": ["opening", *OPENING]}
        return {name: [self[key] for key in each] for name, each in keys.items()}

    def _need(self, *keys: str) -> bool:
        for key in keys:
            if key not in self.errors and self.cleaned_data.get(key) in (None, ""):
                self.add_error(key, "This field is required.")
        return not self.errors.keys() & keys

    def _has(self, *keys: str) -> bool:
        return any(self.cleaned_data.get(key) not in (None, "") or key in self.errors for key in keys)

    def clean(self) -> None:
        given = self.cleaned_data
        if "day" in given and given["day"] > latest_day():
            self.add_error("day", "This day is still to come.")
        is_weightless = given.get("action") == "none"
        if not is_weightless and self._need("weight", "lcg", "vcg") and given["weight"] <= 0:
            self.add_error("weight", "Give the weight itself, and choose whether it was added or removed.")
        if is_weightless and self._has("weight", *AXES):
            self.add_error("action", "Choose whether this weight was added, removed or moved.")
        elif is_weightless and not self._has(*WINDAGE, "opening", *OPENING):
            self.add_error("action", "With no change of weight, give the windage or the opening that has changed.")
        elif (given.get("action") == "move") != self._has(*(f"to_{key}" for key in AXES)):
            self.add_error("action", "A weight that was moved needs its new place, and only such a weight has one.")
        if self._has(*WINDAGE) and self._need(*WINDAGE):
            if given["wind_from"] == given["wind_to"]:
                self.add_error("wind_to", "The two ends must differ.")
            if given["wind_top"] <= given["wind_bottom"]:
                self.add_error("wind_top", "The top must be above the bottom.")
        if self._has("opening", *OPENING):
            self._need("opening", *(["opening_z"] if given.get("opening") in self.openings else OPENING))

    def change(self, vessel: Vessel) -> WeightChange:
        given = self.cleaned_data

        def point(keys: Any, otherwise: list[float]) -> list[float]:
            return [was if given[key] is None else given[key] for key, was in zip(keys, otherwise, strict=True)]

        at, name = point(AXES, [0.0] * 3), given["opening"]
        return WeightChange(
            vessel=vessel,
            at=at if given["weight"] else None,
            to=point([f"to_{key}" for key in AXES], at) if given["action"] == "move" else None,
            windage=[given[key] for key in WINDAGE] if self._has(*WINDAGE) else None,
            opening={"name": name, "at": point(OPENING, self.openings.get(name, at))} if name else None,
            **{key: given[key] for key in ("id", "what", "day", "place", "action", "weight")},
        )


class StrikeForm(forms.Form):
    why = forms.CharField(max_length=300)

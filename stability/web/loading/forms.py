"""What the master enters: soundings, passengers and everything else aboard."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import capfirst

from stability.formats.results import Data
from stability.formats.validation import reader_for
from stability.naval.description.base import Item
from stability.naval.description.fishing import SHARES, Ice
from stability.naval.description.vessel import Condition
from stability.naval.errors import InputError
from stability.naval.permit.results import AssumedIce, PermittedWater, Sheet
from stability.naval.permit.worksheet import fill_at, sounding_at
from stability.naval.units import Kind
from stability.web.editing.cells import QuantityField, count_field

SPARE_ROWS, MOST_ROWS = 2, 40
FIGURES = {
    "weight": ("Weight", Kind.WEIGHT),
    "lcg": ("LCG", Kind.X),
    "tcg": ("TCG", Kind.Y),
    "vcg": ("VCG", Kind.LENGTH),
}
ICING = [("", "Choose"), ("no", "No"), ("yes", "Yes")]
KEYS = ("name", *FIGURES)


def as_query(sheet: Sheet, loading: Condition) -> QueryDict:
    query = QueryDict(mutable=True)
    for at, tank in enumerate(sheet.tanks):
        query[f"tank{at}"] = f"{round(sounding_at(tank, loading.fills.get(tank.name, 0.0)), 2):g}"
    query.update({f"deck{at}": str(loading.passengers.get(deck.name, 0)) for at, deck in enumerate(sheet.decks)})
    items = enumerate(loading.weights[:MOST_ROWS])
    query.update({f"{key}{at}": str(getattr(item, key)) for at, item in items for key in KEYS})
    query["ice"] = "yes" if SHARES[loading.ice] else "no"
    return query


class LoadingForm(forms.Form):
    """Nothing is assumed: an empty tank or deck is entered as 0."""

    def __init__(
        self,
        sent: QueryDict | None,
        vessel: Data,
        sheet: Sheet,
        waters: Sequence[PermittedWater],
        ice: AssumedIce | None = None,
    ) -> None:
        super().__init__(sent)
        self.assumed = ice
        if ice:
            self.fields["ice"] = forms.ChoiceField(
                label="In the icing area and season, or may ice form?", choices=ICING
            )
        self.sheet, self.waters, reader = sheet, waters, reader_for(vessel)
        self.unit = reader.units.length
        choices = [(str(at), capfirst(water.name.partition(" (")[0])) for at, water in enumerate(waters)]
        self.fields["water"] = forms.ChoiceField(choices=choices, required=False)
        for at, tank in enumerate(sheet.tanks):
            hint = f"0 is empty, and {tank.rows[-1].sounding:.2f} is full."
            self.fields[f"tank{at}"] = QuantityField(reader, Kind.LENGTH, label=tank.name, help_text=hint)
        for at, deck in enumerate(sheet.decks):
            self.fields[f"deck{at}"] = count_field(label=deck.name, max_value=100_000)
        used = [at for at in range(MOST_ROWS) if any(self.data.get(f"{key}{at}") for key in KEYS)]
        self.count = min(max(used, default=-1) + 1 + SPARE_ROWS, MOST_ROWS)
        for at in range(self.count):
            self.fields[f"name{at}"] = forms.CharField(label="What", required=False, max_length=120)
            for key, (label, kind) in FIGURES.items():
                self.fields[f"{key}{at}"] = QuantityField(
                    reader, kind, label=label, required=at in used and key != "tcg"
                )

    def groups(self) -> dict[str, Any]:
        return {
            "tanks": [self[f"tank{at}"] for at in range(len(self.sheet.tanks))],
            "decks": [self[f"deck{at}"] for at in range(len(self.sheet.decks))],
            "rows": [[self[f"{key}{at}"] for key in KEYS] for at in range(self.count)],
        }

    def clean(self) -> None:
        for at, tank in enumerate(self.sheet.tanks):
            try:
                fill_at(tank, self.cleaned_data.get(f"tank{at}", 0.0), self.unit)
            except InputError as error:
                self.add_error(f"tank{at}", str(error))
        for at in range(self.count):
            if (self.cleaned_data.get(f"weight{at}") or 0) < 0:
                self.add_error(f"weight{at}", "A weight aboard cannot be less than nothing.")
            if (self.cleaned_data.get(f"vcg{at}") or 0) < 0:
                self.add_error(f"vcg{at}", "This is its height above the baseline.")

    def water(self) -> PermittedWater:
        return self.waters[int(self.cleaned_data["water"] or 0)]

    def ice(self) -> Ice | None:
        if not self.assumed:
            return None
        return (self.assumed.amount or "full") if self.cleaned_data["ice"] == "yes" else "none"

    def loading(self) -> Condition:
        found, sheet = self.cleaned_data, self.sheet
        weights = tuple(
            Item.model_construct(
                None, name=found[f"name{at}"] or "Load", **{key: found[f"{key}{at}"] or 0.0 for key in FIGURES}
            )
            for at in range(self.count)
            if found[f"weight{at}"]
        )
        return Condition.model_construct(
            name="Now",
            criteria=(),  # the page does not judge a tow
            weights=weights,
            ice=self.ice(),
            fills={tank.name: fill_at(tank, found[f"tank{at}"], self.unit) for at, tank in enumerate(sheet.tanks)},
            passengers={deck.name: found[f"deck{at}"] for at, deck in enumerate(sheet.decks)},
        )

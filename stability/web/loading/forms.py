"""What the master enters: soundings, passengers and everything else aboard."""

from typing import Any

from django import forms
from django.http import QueryDict

from stability.documents.booklet.worksheet import Loads, tank_line
from stability.formats.results import Data
from stability.formats.validation import reader_for
from stability.naval.errors import InputError
from stability.naval.units import Kind
from stability.web.editing.cells import QuantityField

SPARE_ROWS, MOST_ROWS = 2, 40
FIGURES = {
    "weight": ("Weight", Kind.WEIGHT),
    "lcg": ("LCG", Kind.X),
    "tcg": ("TCG", Kind.Y),
    "vcg": ("VCG", Kind.LENGTH),
}
KEYS = ("name", *FIGURES)


def as_query(vessel: Data, loads: Loads) -> QueryDict:
    query = QueryDict(mutable=True)
    query.update({f"tank{at}": f"{loads.soundings[tank['name']]:g}" for at, tank in enumerate(vessel["tanks"])})
    query.update({f"deck{at}": str(loads.passengers.get(deck["name"], 0)) for at, deck in enumerate(vessel["decks"])})
    query.update({f"{key}{at}": str(item[key]) for at, item in enumerate(loads.cargo[:MOST_ROWS]) for key in KEYS})
    return query


class LoadingForm(forms.Form):
    """Nothing is assumed: an empty tank or deck is entered as 0."""

    def __init__(self, sent: QueryDict | None, vessel: Data, results: Data) -> None:
        super().__init__(sent)
        self.vessel, self.tables, reader = vessel, results["capacities"]["tanks"], reader_for(vessel)
        for at, tank in enumerate(self.tables):
            hint = f"0 is empty, and {tank['rows'][-1]['sounding']:.2f} is full."
            self.fields[f"tank{at}"] = QuantityField(reader, Kind.LENGTH, label=tank["name"], help_text=hint)
        for at, deck in enumerate(vessel["decks"]):
            self.fields[f"deck{at}"] = forms.IntegerField(label=deck["name"], min_value=0, max_value=100_000)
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
            "tanks": [self[f"tank{at}"] for at in range(len(self.tables))],
            "decks": [self[f"deck{at}"] for at in range(len(self.vessel["decks"]))],
            "rows": [[self[f"{key}{at}"] for key in KEYS] for at in range(self.count)],
        }

    def clean(self) -> None:
        for at, tank in enumerate(self.tables):
            try:
                tank_line(tank, self.cleaned_data.get(f"tank{at}", 0.0), self.vessel["units"])
            except InputError as error:
                self.add_error(f"tank{at}", str(error))
        for at in range(self.count):
            if (self.cleaned_data.get(f"weight{at}") or 0) < 0:
                self.add_error(f"weight{at}", "A weight aboard cannot be less than nothing.")
            if (self.cleaned_data.get(f"vcg{at}") or 0) < 0:
                self.add_error(f"vcg{at}", "This is its height above the baseline.")

    def loads(self) -> Loads:
        found = self.cleaned_data
        cargo = [
            {"name": found[f"name{at}"] or "Load", **{key: found[f"{key}{at}"] or 0.0 for key in FIGURES}}
            for at in range(self.count)
            if found[f"weight{at}"]
        ]
        return Loads(
            {tank["name"]: found[f"tank{at}"] for at, tank in enumerate(self.tables)},
            {deck["name"]: found[f"deck{at}"] for at, deck in enumerate(self.vessel["decks"])},
            cargo,
        )

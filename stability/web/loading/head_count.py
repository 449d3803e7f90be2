"""The loading page of a vessel that took the simplified test: head counts and loads, against its letter."""

from django import forms
from django.http import QueryDict

from stability.documents.filters import words
from stability.documents.letter.terms import letter_terms
from stability.formats.results import Data
from stability.formats.validation import reader_for
from stability.naval.permit.tightening import ROUTES
from stability.naval.simplified.aboard import Aboard, faults_of
from stability.naval.simplified.limits import Proved
from stability.naval.units import Kind
from stability.web.editing.cells import QuantityField, count_field
from stability.web.letters.standing import Standing
from stability.web.reviews.models import Submission


class HeadCountForm(forms.Form):
    """Nothing is assumed: an empty deck or a load that is not aboard is entered as 0."""

    def __init__(self, sent: QueryDict | None, vessel: Data, proved: Proved) -> None:
        super().__init__(sent)
        self.proved, reader, fields = proved, reader_for(vessel), self.fields

        def weight(label: str, hint: str, required: bool = True) -> QuantityField:
            unit = proved.scale.weight
            return QuantityField(reader, Kind.WEIGHT, unit, label=label, help_text=hint, required=required)

        routes = [("", ""), *((name, words(name)) for name in ROUTES)]
        fields["route"] = forms.ChoiceField(label="Waters of this trip", choices=routes)
        fields["passengers"] = count_field(label="Passengers in all", max_value=100_000)
        if proved.upper_passengers or vessel["simplified"].get("upper_width"):
            fields["upper_passengers"] = count_field(label="Of those, on the upper deck", max_value=100_000)
        fields["crew"] = count_field(label="Crew", max_value=100_000)
        fields["persons_weight"] = weight("Weight of all persons", "If you know it, with their effects.", False)
        fields |= {f"load{at}": weight(each.name, each.where) for at, each in enumerate(proved.loads)}
        if proved.vehicles is not None:
            fields["vehicles"] = weight("Vehicles", "Count them in the loads above too.")
        fields["other"] = weight("Any other load", "Cargo or gear that is not the vessel’s own equipment.")
        fields["freeboard"] = QuantityField(
            reader, Kind.LENGTH, proved.scale.small, label="Freeboard", help_text="If you measured it.", required=False
        )

    def clean(self) -> None:
        for key, value in list(self.cleaned_data.items()):
            if isinstance(value, float) and value < 0:
                self.add_error(key, "This cannot be negative.")

    def aboard(self) -> Aboard:
        given = {key: value for key, value in self.cleaned_data.items() if value is not None}
        for key in given:
            if getattr(self.fields[key], "kind", None) is Kind.WEIGHT:
                given[key] *= self.proved.scale.per_ton
        loads = tuple(given.pop(f"load{at}") for at in range(len(self.proved.loads)))
        return Aboard(loads=loads, **given)


def head_count(standing: Standing, submission: Submission, sent: QueryDict | None) -> Data:
    if not (proved := standing.proved):
        return {}
    vessel = submission.revision.data
    terms = standing.letter.content["terms"] if standing.letter else letter_terms(vessel, submission.numbers)
    form = HeadCountForm(sent, vessel, proved)
    return {"form": form, "terms": terms, "faults": faults_of(proved, form.aboard()) if form.is_valid() else None}

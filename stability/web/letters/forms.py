from typing import Any

from django import forms
from django.utils import timezone

from stability.documents.filters import words
from stability.documents.letter.instructions import REWORDABLE
from stability.documents.letter.proved import proved_for_a_letter
from stability.documents.letter.terms import letter_terms, permit_for_a_letter
from stability.documents.numbers import at_most
from stability.formats.results import Data
from stability.formats.validation import reader_for
from stability.naval.permit.tightening import ROUTES, ceilings, work_in
from stability.naval.simplified.tightening import editable_limits
from stability.naval.units import Kind
from stability.web.editing.cells import QuantityField, count_field, day_field, prose
from stability.web.reviews.forms import DocumentField, stamped_field
from stability.web.vessels.uploads import UploadField

KINDS = {"deck_weight": Kind.WEIGHT, "hook": Kind.WEIGHT, "sail_area": Kind.AREA}


def _ticks(label: str, choices: list[tuple[str, str]]) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(label=label, choices=choices, required=False, widget=forms.CheckboxSelectMultiple)


class LimitsForm(forms.Form):
    """A field left blank keeps what was approved."""

    def __init__(self, vessel: Data, results: Data, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        routes = [("", ""), *((name, words(name)) for name in ROUTES)]
        self.fields["route"] = forms.ChoiceField(
            choices=routes, required=False, help_text=f"Approved: {words(vessel['route']).lower()}"
        )
        ticks = self._of_a_test(vessel, results) if "simplified" in results else self._of_a_booklet(vessel, results)
        self.limits = [self[name] for name in self.fields]
        self.fields |= ticks | {"extra": prose("More instructions", "One on each line.")}
        self.others = [self[name] for name in (*ticks, "extra")]

    def _of_a_test(self, vessel: Data, results: Data) -> dict[str, forms.Field]:
        """Adds its limits. It has nothing to tick."""
        proved, reader = proved_for_a_letter(vessel, results), reader_for(vessel)
        units = {Kind.WEIGHT: proved.scale.weight, Kind.LENGTH: proved.scale.small}
        for key, limit in editable_limits(proved).items():
            options: Data = {"label": limit.label, "required": False, "help_text": f"Approved: {limit.spelled}"}
            kind = limit.kind
            self.fields[key] = (
                QuantityField(reader, kind, units.get(kind, ""), **options) if kind else count_field(**options)
            )
        return {}

    def _of_a_booklet(self, vessel: Data, results: Data) -> dict[str, forms.Field]:
        """Adds its limits, and gives the lists to tick."""
        approved, reader = permit_for_a_letter(vessel, results), reader_for(vessel)
        for key, (label, most, unit) in ceilings(approved, reader.units).items():
            options: Data = {
                "label": label,
                "required": False,
                "help_text": f"Approved: {at_most(most, 2 * bool(unit))} {unit}",
            }
            kind = KINDS.get(key, Kind.LENGTH)
            self.fields[key] = QuantityField(reader, kind, **options) if unit else count_field(**options)
        names = [(each.condition.name,) * 2 for each in approved.named]
        ticks: dict[str, forms.Field] = {"dropped": _ticks("Conditions to forbid", names)}
        if work := [(key, key.capitalize()) for key in work_in(approved)]:
            ticks["barred"] = _ticks("Work to forbid", work)
        return ticks

    def clean(self) -> None:
        for key, value in list(self.cleaned_data.items()):
            if isinstance(value, float) and value < 0 and not key.startswith("trim"):
                self.add_error(key, "This cannot be less than nothing.")

    def edits(self) -> Data:
        given = {key: value for key, value in self.cleaned_data.items() if value not in (None, "", [])}
        return given | ({"expires": given["expires"].isoformat()} if "expires" in given else {})


class DraftForm(LimitsForm):
    def __init__(self, vessel: Data, results: Data, *args: Any, **kwargs: Any) -> None:
        super().__init__(vessel, results, *args, **kwargs)
        self.fields["expires"] = day_field("Good through", required=False, help_text="For a temporary letter.")
        self.limits.append(self["expires"])
        for each in letter_terms(vessel, results)["instructions"]:
            verb = "Reword" if each["heading"] in REWORDABLE else "Add to"
            self.fields[f"say {each['heading']}"] = forms.CharField(
                label=f"{verb} “{each['heading']}”", required=False, max_length=600
            )
        self.wording = [self[name] for name in self.fields if name.startswith("say ")]

    def clean(self) -> None:
        super().clean()
        if (last := self.cleaned_data.get("expires")) and last < timezone.localdate():
            self.add_error("expires", "This day has passed.")


class FilingForm(forms.Form):
    serial = forms.CharField(max_length=60)
    day = day_field("Dated")
    expires = day_field("Good through", required=False, help_text="Only if it is temporary.")
    signer = forms.CharField(label="Signed by", max_length=120)
    letter = DocumentField(label="The letter", help_text="A PDF, JPEG or PNG.")
    stamped = stamped_field()
    reinstated = forms.BooleanField(label="This letter was recorded as revoked, and is in force again", required=False)


class RevokeForm(forms.Form):
    why = prose(
        "Why it is revoked", "The vessel's owner and master are told. The public page does not show it.", required=True
    )


class LastSerialForm(forms.Form):
    serial = forms.CharField(
        label="Last serial issued",
        max_length=20,
        help_text="As it is on the letter, like 2026-0041, or 0 if there was none. It cannot be lowered afterward.",
    )


class KeyForm(forms.Form):
    file = UploadField(label="Key and certificate", help_text="A PKCS#12 file: .p12 or .pfx.")
    password = forms.CharField(
        label="Its password", required=False, strip=False, widget=forms.PasswordInput({"autocomplete": "off"})
    )

"""What is asked when a vessel is copied as a sister."""

from typing import Any

from django import forms
from django.utils import timezone

from stability.formats.results import Data
from stability.naval.sister_claim import POINTS
from stability.web.editing.cells import day_field
from stability.web.vessels.forms import JobForm

CLAIM = ("delivered", "points", "stated_by", "stated_on")


class SisterForm(JobForm):
    name = forms.CharField(max_length=120)
    official_number = forms.CharField(
        max_length=40, required=False, help_text="Leave it blank until the vessel has one."
    )
    delivered = day_field("Delivery date of the sister", required=False)
    stated_by = forms.CharField(
        label="Stated by", max_length=120, required=False, help_text="Name, and qualification under 46 CFR 144.140."
    )
    stated_on = day_field("Date of the statement", required=False)
    points = forms.MultipleChoiceField(
        label="Points that this person states",
        choices=[(key, f"{text}: 144.155{paragraph}") for key, (paragraph, text) in POINTS.items()],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    field_order = ["name", "official_number"]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.get("points"):
            for key, asked in (("stated_by", "Say who states these points."), ("stated_on", "Give the date.")):
                if key not in self.errors and not given[key]:
                    self.add_error(key, asked)
        elif given.get("stated_by") or given.get("stated_on"):
            self.add_error("points", "Check each point that this person states.")
        if given.get("stated_on") and given["stated_on"] > timezone.localdate():
            self.add_error("stated_on", "This date is still to come.")
        return given

    def particulars(self) -> dict[str, str]:
        return {key: value for key, value in self.cleaned_data.items() if key not in CLAIM}

    def claim(self) -> Data:
        """As `[basis.sister]` holds it."""
        delivered, points, by, day = (self.cleaned_data[key] for key in CLAIM)
        statements = [{"point": point, "by": by, "date": day.isoformat()} for point in points]
        return {"delivered": delivered and delivered.isoformat(), "statements": statements or None}

from typing import Any
from uuid import uuid4

from django import forms

from stability.naval.errors import InputError
from stability.web.editing.parts import CellForm
from stability.web.inclining.folding import Record
from stability.web.inclining.steps import Step


class EntryForm(forms.Form):
    """What goes with the values of any entry."""

    entry_id = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)
    # What the form showed as it opened: only what the user changed from that is recorded.
    shown = forms.JSONField(widget=forms.HiddenInput, required=False)
    reason = forms.CharField(label="Why is it changed?", max_length=300)

    def __init__(self, *args: Any, correcting: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not correcting:
            del self.fields["reason"]

    def clean_shown(self) -> dict[str, Any]:
        return self.cleaned_data["shown"] if isinstance(self.cleaned_data["shown"], dict) else {}

    def renew(self) -> None:
        """After a refusal, sending the form again makes a new entry."""
        self.data = {**{name: self.data.get(name) for name in self.fields}, "entry_id": uuid4()}


def show_problems(error: InputError, form: CellForm, step: Step, record: Record) -> None:
    for problem in error.problems:
        place = problem.place[len(step.place) :]
        if step.key == "moves" and len(place) > 1 and place[0] == "readings":
            place = ("readings", record.standing("pendulums")[int(place[1])].key)
        form.take(place, problem.cause, anywhere=True)

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import uuid4

from django import forms

from stability.formats.plans import plan_pages
from stability.naval.errors import InputError
from stability.web.accounts.models import Organization
from stability.web.editing.cells import day_field, prose
from stability.web.reviews.models import State
from stability.web.vessels.uploads import UploadField


class SubmitForm(forms.Form):
    def __init__(self, sender: Organization, concerns: Mapping[str, str], *args: Any) -> None:
        super().__init__(*args)
        self.authorities = Organization.objects.filter(is_authority=True).exclude(pk=sender.pk)
        for key, concern in concerns.items():
            self.fields[key] = prose(f"{concern} Explain", required=True, rows=2)
        self.fields["authority"] = forms.ModelChoiceField(self.authorities, label="Send to", empty_label=None)
        self.fields["note"] = prose("Note to the reviewer")


class AnswerForm(forms.Form):
    comment = prose("Remarks", "Needed to disapprove, or to return it with no numbered comment.")
    answer = forms.ChoiceField(choices=[("approve", ""), ("return", ""), ("disapprove", "")])
    step = forms.IntegerField(widget=forms.HiddenInput, required=False)


class CommentForm(forms.Form):
    id = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)

    def __init__(self, sections: Sequence[str], sent: Any) -> None:
        super().__init__(sent, prefix="new")
        self.fields["section"] = forms.ChoiceField(choices=[(name[:200], name) for name in ("General", *sections)])
        self.fields["text"] = prose("Comment", required=True)


class ReplyForm(forms.Form):
    answer = prose("Answer", required=True, rows=2)


class PaperForm(forms.Form):
    state = forms.ChoiceField(
        label="Answer",
        choices=[(each.value, each.label) for each in (State.APPROVED, State.RETURNED, State.DISAPPROVED)],
    )
    date = day_field("Dated")
    reference = forms.CharField(max_length=40, label="Its reference")
    signer = forms.CharField(max_length=120, label="Signed by")
    comment = prose("Its comments")
    scan = UploadField(label="Its scan", help_text="A PDF, JPEG or PNG.")

    def clean_scan(self) -> bytes:
        [(name, content)] = self.cleaned_data["scan"].items()
        try:
            plan_pages(content, name)
        except InputError as error:
            raise forms.ValidationError(str(error)) from error
        return content

from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm

from stability.web.accounts.models import Organization, Role, User


class AccountForm(UserCreationForm):
    class Meta:
        model = User
        fields = ["username", "first_name", "last_name"]
        help_texts = {"username": ""}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs["autofocus"] = False
        self.fields["password1"].help_text = "At least 8 characters, and not a common one."
        self.fields["password2"].help_text = ""


class SetupForm(AccountForm):
    organization = forms.CharField(max_length=120, help_text="Your firm or office. You can add others later.")
    code = forms.CharField(label="Setup code", help_text="It is in the address that the server printed as it started.")


def _roles() -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(choices=Role.choices, widget=forms.CheckboxSelectMultiple)


class NewMemberForm(AccountForm):
    roles = _roles()


class GrantForm(forms.Form):
    user = forms.ModelChoiceField(User.objects.order_by("username"), label="Account")
    roles = _roles()


class OrganizationForm(forms.ModelForm):
    class Meta:
        model = Organization
        fields = ["name", "address", "is_authority"]
        widgets = {"address": forms.Textarea({"rows": 3})}

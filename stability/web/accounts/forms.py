from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm

from stability.formats.photos import LOGO_SIZE, for_print
from stability.naval.errors import InputError
from stability.web.accounts.models import Organization, Role, User
from stability.web.vessels import files
from stability.web.vessels.uploads import UploadField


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
    new_logo = UploadField(label="Logo", required=False, help_text="A JPEG or PNG, for its booklets and letters.")
    no_logo = forms.BooleanField(label="Remove its logo", required=False)

    class Meta:
        model = Organization
        fields = ["name", "address", "is_authority"]
        widgets = {"address": forms.Textarea({"rows": 3})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.logo:
            del self.fields["no_logo"]

    def clean_new_logo(self) -> bytes:
        try:
            return b"".join(
                for_print(content, name, LOGO_SIZE) for name, content in self.cleaned_data["new_logo"].items()
            )
        except InputError as error:
            raise forms.ValidationError(str(error)) from error

    def save(self, commit: bool = True) -> Organization:
        if (picture := self.cleaned_data["new_logo"]) or self.cleaned_data.get("no_logo"):
            self.instance.logo = files.store(picture).sha256 if picture else ""
        return super().save(commit)

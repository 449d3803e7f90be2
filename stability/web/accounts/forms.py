from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.db.models import QuerySet

from stability.formats.photos import LOGO_SIZE, for_print
from stability.naval.errors import InputError
from stability.web.accounts.models import Organization, Role, User
from stability.web.vessels import files
from stability.web.vessels.uploads import UploadField


class AccountForm(UserCreationForm):
    class Meta:
        model = User
        fields = ["username", "first_name", "last_name", "email"]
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
    def __init__(self, people: QuerySet[User], sent: Any) -> None:
        super().__init__(sent, prefix="existing")
        self.fields["user"] = forms.ModelChoiceField(people.order_by("username"), label="Account")
        self.fields["roles"] = _roles()


class InviteForm(forms.Form):
    email = forms.EmailField(max_length=254)
    roles = _roles()


class ProfileForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["first_name", "last_name", "email"]
        help_texts = {"email": "For notices, and for a forgotten password."}


class TokenForm(forms.Form):
    name = forms.CharField(max_length=80, label="What it is for")


class OrganizationForm(forms.ModelForm):
    new_logo = UploadField(label="Logo", required=False, help_text="A JPEG or PNG, for its booklets and letters.")
    no_logo = forms.BooleanField(label="Remove its logo", required=False)

    class Meta:
        model = Organization
        fields = ["name", "address", "checks", "is_authority", "review_steps", "review_days", "requires_codes"]
        widgets = {name: forms.Textarea({"rows": 2}) for name in ("address", "checks", "review_steps")}

    def __init__(self, by: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # An organization cannot make itself an authority, or take another's name.
        for name in ("name", "is_authority"):
            self.fields[name].disabled = not by.is_superuser
        self.fields["review_days"].required = False
        if not self.instance.logo:
            del self.fields["no_logo"]

    def clean_review_days(self) -> int:
        return self.cleaned_data["review_days"] or self.instance.review_days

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

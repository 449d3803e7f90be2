"""Asking someone who is signed in to prove again who they are."""

from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.http import HttpRequest

from stability.web.accounts.access import signed_in
from stability.web.accounts.codes import device_for, has_codes

WRONG_CODE = "That code is wrong, or has been used. Wait for the next one."


def code_field() -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "none"})
    return forms.CharField(label="One-time code", max_length=20, widget=widget)


class ConfirmForm(forms.Form):
    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request, self.user = request, signed_in(request)
        if has_codes(self.user):
            self.fields["code"] = code_field()

    def clean(self) -> None:
        if "code" in self.cleaned_data and not self.errors and not device_for(self.user, self.cleaned_data["code"]):
            self.add_error("code", WRONG_CODE)

    def clean_password(self) -> None:
        """A wrong one counts toward the lockout."""
        if not authenticate(self.request, username=self.user.username, password=self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")

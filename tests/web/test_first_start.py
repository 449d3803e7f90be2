import pytest
from django.conf import settings
from django.core.management import call_command

from stability.web.accounts.models import User
from stability.web.accounts.services import setup_code

pytestmark = pytest.mark.django_db
FORM = {"username": "admin", "password1": "three pendulums", "password2": "three pendulums", "organization": "Office"}


def test_it_leads_to_the_setup_page_which_does_not_give_the_code_away(client):
    page = client.get("/", follow=True).text
    assert "Create the administrator" in page
    assert setup_code() not in page


@pytest.mark.parametrize("code", ["", "a guess"])
def test_a_stranger_cannot_claim_it(client, code):
    client.post("/setup/", {**FORM, "code": code})
    assert not User.objects.exists()


def test_the_code_works_once(client):
    for username in ("admin", "second"):
        client.post("/setup/", {**FORM, "username": username, "code": setup_code()})
    assert [(user.username, user.is_superuser) for user in User.objects.all()] == [("admin", True)]


def test_the_secret_key_is_made_and_kept_private():
    file = settings.HOME / "secret-key"
    assert (file.read_text(), file.stat().st_mode & 0o077) == (settings.SECRET_KEY, 0)


def test_the_migrations_match_the_models(capsys):
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes" in capsys.readouterr().out

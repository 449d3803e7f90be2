import re
import time
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.urls import reverse
from django.utils import timezone
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from stability.web.accounts.models import Invitation, Organization, User
from stability.web.accounts.services import new_token
from stability.web.letters.models import Letter
from stability.web.notices.models import Notice
from stability.web.notices.services import send_due
from stability.web.operations.checking import faults
from tests.server import PASSWORD
from tests.web.forms import send

NEW = "a steady wind"


def sign_in(client, name, password=PASSWORD, **options):
    client.logout()
    return client.post(reverse("sign-in"), {"username": name, "password": password}, **options)


def mailed_path(mailoutbox):
    send_due()
    return re.search(r"http://[^/]+(\S+)$", mailoutbox[-1].body)[1]


def invite(cast, as_user, email="new@example.org"):
    given = {"form": "invite", "invite-email": email, "invite-roles": ["recorder"]}
    return as_user(cast.administrator).post(reverse("organization", args=[cast.office.pk]), given).context["link"]


def test_an_invitation_is_mailed_works_once_and_is_not_kept(cast, as_user, client, settings, mailoutbox):
    settings.SENDS_MAIL = True
    assert invite(cast, as_user).endswith(path := mailed_path(mailoutbox))
    assert path.split("/")[2] not in str([list(each.objects.values()) for each in (Invitation, Notice)])
    for name, status in (("first", 302), ("second", 409)):
        client.logout()
        assert client.post(path, {"username": name, "password1": NEW, "password2": NEW}).status_code == status
    assert User.objects.get(username="first").roles_in(cast.office) == {"recorder"}


def test_an_account_that_exists_can_accept_one_that_has_not_expired(cast, as_user):
    link = invite(cast, as_user)
    Invitation.objects.update(expires=timezone.now() - timedelta(seconds=1))
    assert "has expired" in as_user(cast.reviewer).post(link).text
    link = invite(cast, as_user)
    as_user(cast.reviewer).post(link)
    assert cast.reviewer.roles_in(cast.office) == {"recorder"}


def test_an_organizations_administrator_rules_it_alone(cast, as_user):
    client, own = as_user(cast.administrator), reverse("organization", args=[cast.office.pk])
    client.post(own, {"form": "details", "name": "Authority 2", "is_authority": "on", "checks": "Peer check"})
    assert Organization.objects.filter(name="Office", is_authority=False, checks="Peer check").exists()
    client.post(own, {"form": "existing", "existing-user": cast.issuer.pk, "existing-roles": ["engineer"]})
    assert not cast.issuer.roles_in(cast.office)
    assert client.get(reverse("organization", args=[cast.authority.pk])).status_code == 403
    assert client.post(own, {"form": "new"}).status_code == 403


def test_a_removed_member_is_shut_out_and_their_entries_stay(cast, vessel, as_user):
    token = {"Authorization": f"Bearer {new_token(cast.engineer, 'Test')}"}
    as_user(cast.administrator).post(
        reverse("revoke-role", args=[cast.office.pk]), {"username": "engineer", "role": "all"}
    )
    assert as_user(cast.engineer).get(reverse("vessel", args=[vessel.pk])).status_code == 404
    assert as_user(cast.engineer).get(reverse("api:get_vessel", args=[vessel.pk]), headers=token).status_code == 404
    assert (vessel.current().author, list(faults())) == (cast.engineer, [])


def test_five_failures_lock_an_account_until_its_password_is_reset(cast, client, settings, mailoutbox):
    settings.SENDS_MAIL = True
    assert [sign_in(client, "master", "a guess").status_code for _ in range(5)] == [200] * 4 + [429]
    assert "Too many tries" in sign_in(client, "master", headers={"X-Forwarded-For": "192.0.2.9"}).text
    assert (
        sign_in(client, "engineer").status_code == sign_in(client, "master", REMOTE_ADDR="192.0.2.9").status_code == 302
    )
    client.logout()
    asked = [
        client.post(reverse("forgot"), {"email": f"{name}@example.org"}) for name in ("nobody", "MASTER", "master")
    ]
    assert all("If an account has that address" in each.text for each in asked)
    path = mailed_path(mailoutbox)
    client.post(client.get(path).url, {"new_password1": NEW, "new_password2": NEW})
    assert (len(mailoutbox), "has expired" in client.get(path).text) == (1, True)
    assert sign_in(client, "master", NEW).status_code == 302


@pytest.fixture(autouse=True)
def one_time_step(monkeypatch):
    """A code's 30 seconds must not end between its making and its use."""
    now = time.time()
    monkeypatch.setattr("django_otp.oath.time", lambda: now)
    monkeypatch.setattr("django_otp.plugins.otp_totp.models.time", SimpleNamespace(time=lambda: now))


def turn_on_codes(client):
    client.get(reverse("set-up-codes"))
    key = TOTPDevice.objects.get().bin_key
    done = client.post(reverse("set-up-codes"), {"code": f"{totp(key, drift=-1):06d}", "password": PASSWORD})
    return key, done.context["spares"]


def test_a_tablet_signs_in_without_leaving_its_scope(cast, client):
    scope, back = client.get(reverse("deck-manifest")).json()["scope"], "/deck/#vessel/moves"

    def on_deck():
        client.logout()
        sent = {"username": "recorder", "password": PASSWORD, "next": back}
        page = client.post(reverse("deck-sign-in"), sent, follow=True)
        assert all(address.startswith(scope) for address, _ in page.redirect_chain)
        return page.redirect_chain[-1][0]

    assert on_deck() == back
    _, spares = turn_on_codes(client)
    asked = on_deck()
    assert client.get(reverse("deck-vessels")).status_code == 401
    assert client.post(asked, {"code": spares[0]}).url == back
    assert client.get(reverse("deck-vessels")).status_code == 200


def test_an_organization_can_require_one_time_codes(cast, vessel, client):
    token = {"Authorization": f"Bearer {new_token(cast.recorder, 'Test')}"}
    Organization.objects.update(requires_codes=True)
    sign_in(client, "recorder")
    assert client.get("/").url.startswith(reverse("set-up-codes"))
    assert client.get(reverse("api:me"), headers=token).status_code == 401
    key, spares = turn_on_codes(client)
    assert client.get("/").status_code == client.get(reverse("api:me"), headers=token).status_code == 200
    client.post(reverse("account"), {"form": "no_codes", "no_codes-password": PASSWORD, "no_codes-code": spares[1]})

    for code in (f"{totp(key):06d}", spares[0]):
        sign_in(client, "recorder")
        assert all(
            client.get(reverse(name)).url.startswith(reverse("code")) for name in ("fleet", "set-up-codes", "account")
        )
        assert client.get(reverse("deck-vessels")).status_code == 401
        client.post(reverse("code"), {"code": code})
        assert client.get(reverse("deck-vessels")).status_code == 200
    sign_in(client, "recorder")
    assert "has been used" in client.post(reverse("code"), {"code": spares[0]}).text


def test_an_issuer_with_codes_gives_one_to_issue(cast, approved, as_user):
    client, address = as_user(cast.issuer), reverse("issue-letter", args=[approved.pk])
    key, _ = turn_on_codes(client)
    send(client, address, {"password": PASSWORD})
    assert not Letter.objects.exists()
    send(client, address, {"password": PASSWORD, "code": f"{totp(key):06d}"})
    assert Letter.objects.exists()


def test_with_no_mail_server_the_administrator_makes_a_recovery_link(cast, client, as_user):
    turn_on_codes(as_user(cast.master))
    link = (
        as_user(cast.outsider).post(reverse("recover", args=[cast.office.pk]), {"username": "master"}).context["link"]
    )
    client.logout()
    client.post(client.get(link).url, {"new_password1": NEW, "new_password2": NEW})
    sign_in(client, "master", NEW)
    assert client.get("/").status_code == 200

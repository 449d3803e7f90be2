"""The last serial, which an administrator may state at any time, and must after a restore."""

import pytest
from django.urls import reverse

from stability.web.accounts.models import Organization
from stability.web.audit.models import Event
from stability.web.errors import Refused
from stability.web.letters import serials, services
from stability.web.letters.models import LastSerial, Restoration
from stability.web.operations.checking import faults
from stability.web.operations.last_serials import parsed, state_all
from tests.web.steps import issue


def test_it_is_stated_at_any_time_by_the_administrator_and_never_lowered(cast, letter, as_user):
    def state(serial, user=cast.outsider):
        given = {"form": "serial", "serial": serial}
        return as_user(user).post(reverse("organization", args=[cast.authority.pk]), given)

    assert [state("9", user).status_code for user in (cast.issuer, cast.administrator)] == [403, 403]
    assert "already reached 0001" in state("0").text
    for wrong in ("-1", "41.5", "20260041", "2026-", "٤١"):
        assert "as it is on the letter" in state(wrong).text
    assert not LastSerial.objects.exists()
    assert state("2025-0041").status_code == 302
    assert "already reached 0041" in state("40").text
    assert issue(cast, letter.submission).serial.endswith("-0042")
    assert "last serial issued is 0041" in Event.objects.filter(chain=cast.authority.pk).latest("number").what
    assert list(faults()) == []
    LastSerial.objects.update(number=1)
    assert "has been altered" in next(faults())


def test_each_restore_holds_every_authority_until_its_own_is_stated(
    cast, approved, as_user, django_capture_on_commit_callbacks
):
    serials.state_last_serial(cast.outsider, cast.authority, "5")
    serials.restore_mark().touch()  # all that is left by a restore that is cut short once its rows are in
    with django_capture_on_commit_callbacks(execute=True), pytest.raises(Refused, match="restored from a backup"):
        issue(cast, approved)
    assert "No letter can be issued yet" in as_user(cast.issuer).get(reverse("issue-letter", args=[approved.pk])).text
    assert "state its last serial" in as_user(cast.outsider).get(reverse("organizations")).text
    assert "no authority named Office" in next(state_all(parsed(["Office=7"])))
    assert "already reached 0005" in next(state_all(parsed(["Authority=4"])))
    assert list(state_all(parsed(["Elsewhere=0"]))) == []
    assert serials.awaits_last_serial(cast.authority)
    assert serials.awaits_last_serial(Organization.objects.create(name="Added again", is_authority=True))
    assert list(state_all(parsed(["Authority = 2026-0007"]))) == []
    assert issue(cast, approved).number == 8
    Restoration.objects.create()
    assert serials.awaits_last_serial(cast.authority)


def test_a_serial_stated_while_a_letter_renders_is_not_used(cast, approved, monkeypatch):
    def stating(*given, render=services.render_letter):
        serials.state_last_serial(cast.outsider, cast.authority, "3")
        return render(*given)

    monkeypatch.setattr(services, "render_letter", stating)
    assert issue(cast, approved).serial.endswith("-0004")


@pytest.mark.parametrize("flags", [["41"], ["Authority="], ["Authority=1", "Authority=2"]])
def test_a_slip_in_the_flag_is_caught_before_the_restore(flags):
    with pytest.raises(Refused, match="2026-0041"):
        parsed(flags)

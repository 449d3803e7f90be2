import pytest
from django.urls import reverse

from stability.web.errors import Refused
from stability.web.letters import services
from stability.web.letters.models import Letter
from stability.web.reviews.services import approve, submit
from stability.web.vessels import files
from stability.web.vessels.services import revise
from tests.shapes import pdf_pages


def rename(cast, vessel):
    revise(cast.engineer, vessel, lambda data: data.update(name="Renamed"), "")


def test_a_letter_is_stored_and_never_rendered_again(cast, vessel, approved, as_user, monkeypatch):
    letter = services.issue_letter(cast.issuer, approved)
    issued = files.read(letter.file)
    monkeypatch.delattr(services, "render_letter")
    rename(cast, vessel)
    assert services.issue_letter(cast.issuer, approved) == letter
    assert as_user(cast.master).get(reverse("letter-pdf", args=[letter.pk])).getvalue() == issued


def test_there_is_no_letter_without_approval(cast, submission):
    with pytest.raises(Refused, match="approved booklet"):
        services.issue_letter(cast.issuer, submission)


def test_an_edit_never_keeps_an_approval_even_one_made_while_the_letter_renders(cast, vessel, approved, monkeypatch):
    monkeypatch.setattr(services, "render_letter", lambda content: rename(cast, vessel) or b"letter")
    with pytest.raises(Refused, match="has changed"):
        services.issue_letter(cast.issuer, approved)
    assert not Letter.objects.exists()


def test_the_next_letter_takes_the_next_serial_and_supersedes(cast, vessel, approved, make_booklet):
    first = services.issue_letter(cast.issuer, approved)
    rename(cast, vessel)
    again = submit(cast.engineer, make_booklet(vessel), cast.authority)
    approve(cast.reviewer, again)
    second = services.issue_letter(cast.issuer, again)
    assert (first.number, second.number) == (1, 2)
    assert f"supersedes letter {first.serial}" in pdf_pages(files.read(second.file))[0]


def test_an_altered_file_is_not_served(settings):
    stored = files.StoredFile(sha256="0" * 64, file="altered")
    settings.MEDIA_ROOT.mkdir(exist_ok=True)
    (settings.MEDIA_ROOT / "altered").write_bytes(b"other bytes")
    with pytest.raises(Refused, match="damaged or altered"):
        files.pdf_response(stored, "letter")


def test_the_master_sees_her_as_the_letter_describes_her(cast, vessel, approved, as_user):
    services.issue_letter(cast.issuer, approved)
    revise(cast.engineer, vessel, lambda data: data.update(route="protected"), "")
    page = as_user(cast.master).get(reverse("vessel", args=[vessel.pk])).text
    assert "Exposed waters" in page
    assert "The letter does not cover those changes" in page

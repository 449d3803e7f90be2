"""Certificates that may not sign, their expiry, and timestamps from an authority on loopback."""

import os
import subprocess
from dataclasses import replace
from datetime import timedelta

import pytest
from asn1crypto import pkcs12, tsp
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.hazmat.primitives.serialization.pkcs12 import serialize_key_and_certificates
from cryptography.x509 import ObjectIdentifier
from cryptography.x509.oid import ExtendedKeyUsageOID as Purpose
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from stability.documents import signatures, timestamps
from stability.documents.signing_certificates import why_it_may_not_sign
from stability.naval.errors import InputError
from stability.web.environment import read_environment
from stability.web.errors import Refused
from stability.web.letters import keys, services
from stability.web.letters.models import Letter, SigningKey
from stability.web.letters.verifying import verdict_on
from stability.web.operations.scheduler import make_round
from stability.web.vessels import files
from tests.server import PASSWORD, free_port
from tests.signing import ROOT, certified, timestamp_authority, validated
from tests.web.forms import send
from tests.web.steps import issue


@pytest.fixture
def stamps(tmp_path, settings):
    with timestamp_authority(tmp_path) as server:
        settings.TIMESTAMP_URL = server.url
        yield server


def use(cast, key):
    keys.set_key(cast.outsider, cast.authority, key.packed(b"open"), "open")


def issue_page(as_user, cast, approved):
    return as_user(cast.issuer).get(reverse("issue-letter", args=[approved.pk])).text


def go_forward(monkeypatch, days):
    now = timezone.now
    monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(days))


def test_only_a_stamped_letter_outlives_its_certificate(cast, approved, stamps, settings, as_user, tmp_path):
    use(cast, certified("Harbor Authority", ROOT))
    assert "gets a timestamp from 127.0.0.1" in issue_page(as_user, cast, approved)
    stamped = files.read(issue(cast, approved).file)
    settings.TIMESTAMP_URL = ""
    assert "gets no timestamp" in issue_page(as_user, cast, approved)
    plain = files.read(issue(cast, approved).file)
    assert stamps.requests == 1
    assert [validated(stamped, days) for days in (0, 730)] == ["OK", "OK"]
    assert [validated(plain, days) for days in (0, 730)] == ["OK", "OUT_OF_BOUNDS_NO_POE"]
    assert validated(stamped, 4000) != "OK"  # the timestamp authority's own certificate has expired by then
    assert validated(stamped, 0, trusted=()) == "NO_CERTIFICATE_CHAIN_FOUND"
    assert verdict_on(stamped)[0] == "superseded"
    (tmp_path / "letter.pdf").write_bytes(stamped)
    said = subprocess.run(["pdfsig", tmp_path / "letter.pdf"], capture_output=True, text=True).stdout
    assert "Signature is Valid" in said and "Total document signed" in said


def test_with_no_sound_timestamp_no_letter_is_issued_and_no_serial_is_used(
    cast, approved, stamps, settings, as_user, monkeypatch
):
    def asking(change):
        def answer(query):
            change(request := tsp.TimeStampReq.load(query))
            return 200, [stamps.stamp(request.dump(force=True))]

        return answer

    def trickle():
        while not stamps.closing.wait(0.05):
            yield b"0"

    def damaged(query):
        answer = stamps.stamp(query)
        return 200, [answer[:-1] + bytes([answer[-1] ^ 1])]

    def refused(why):
        with pytest.raises(Refused, match=f"{why}.*No letter was issued, and no serial was used"):
            issue(cast, approved)

    pages = services.pages_of(approved, services.draft_of(approved))
    monkeypatch.setattr(services, "pages_of", lambda *_: pages)
    settings.TIMESTAMP_URL = f"http://name:hush@127.0.0.1:{free_port()}/"
    client, address = as_user(cast.issuer), reverse("issue-letter", args=[approved.pk])
    told = client.get(send(client, address, {"password": PASSWORD}).url).text
    assert "The timestamp authority at 127.0.0.1 could not be reached" in told and "hush" not in told

    settings.TIMESTAMP_URL = stamps.url
    for stamps.answer, why in (  # noqa: B020
        (lambda _: (503, []), "HTTP status 503"),
        (lambda _: (302, []), "HTTP status 302"),
        (lambda _: (200, []), "not a timestamp"),
        (lambda _: (200, [b"<html>Sign in to the network</html>"]), "not a timestamp"),
        (lambda query: (200, [stamps.stamp(query)[:-40]]), "not a timestamp"),
        (lambda _: (200, [os.urandom(100_000)]), "too long"),
        (damaged, "signature does not hold"),
        (asking(lambda request: request.__setitem__("nonce", 1)), "for something else"),
        (asking(lambda request: request["message_imprint"].__setitem__("hashed_message", bytes(32))), "something else"),
        (asking(lambda request: request.__setitem__("req_policy", "2.999.2")), "refused the request .*policy"),
    ):
        refused(why)
    settings.TIMESTAMP_SECONDS = 0.2
    for stamps.answer in (lambda _: (stamps.closing.wait(), (200, []))[1], lambda _: (200, trickle())):  # noqa: B020
        refused("did not answer within 0.2 seconds")
    del stamps.answer
    settings.TIMESTAMP_SECONDS = 30
    with monkeypatch.context() as strict:
        strict.setattr(timestamps, "MOST_SKEW", timedelta(0))
        refused("far from this server's clock")
    stamps.certify((-3, -1))
    refused("certificate that has expired")
    assert not Letter.objects.exists()
    stamps.certify((-1, 1))
    assert issue(cast, approved).number == 1


def test_no_timestamp_authority_is_set_by_default_and_a_wrong_address_is_named():
    assert read_environment({}).timestamp_url == ""
    for wrong in ("timestamps.example.org", "http://", "file:///tsr"):
        with pytest.raises(InputError, match="STABILITY_TIMESTAMP_URL is wrong"):
            read_environment({"STABILITY_TIMESTAMP_URL": wrong})


def mismatched():
    """No library will write such a file, so the key is swapped in one that has no password."""
    one, other = certified("One"), certified("Other")
    whole = serialize_key_and_certificates(None, one.private, one.certificate, None, NoEncryption())
    old, new = (key.private.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()) for key in (one, other))
    return pkcs12.Pfx({"version": "v3", "auth_safe": pkcs12.Pfx.load(whole.replace(old, new))["auth_safe"]}).dump()


def test_a_certificate_that_may_not_sign_is_refused_at_upload_and_at_issue(cast, approved, as_user):
    def upload(content, password=""):
        given = {"form": "key", "key-file": SimpleUploadedFile("key.p12", content), "key-password": password}
        return as_user(cast.outsider).post(reverse("organization", args=[cast.authority.pk]), given).text

    assert "key does not match the certificate" in upload(mismatched())
    assert not cast.authority.keys.exists()
    for faults, why in (
        ({"usages": ["key_encipherment"]}, "its key usage"),
        ({"usages": ["key_cert_sign", "crl_sign"]}, "its key usage"),
        ({"purposes": [Purpose.SERVER_AUTH, Purpose.CLIENT_AUTH]}, "its extended key usage"),
        ({"days": (-9, -1)}, "expired on"),
        ({"days": (1, 9)}, "not valid until"),
    ):
        key, before = certified("Unfit", ROOT, **faults), keys.own_key(cast.authority)
        assert why in upload(key.packed(b"open"), "open")
        assert keys.own_key(cast.authority) == before
        keys._store(key, cast.authority)  # as an earlier release would have
        assert why in issue_page(as_user, cast, approved)
        with pytest.raises(Refused, match=f"{why}.*must upload another key"):
            issue(cast, approved)
    assert not Letter.objects.exists()


def test_the_certificates_that_are_sold_for_signing_may_sign():
    signing = ("1.3.6.1.5.5.7.3.36", "1.3.6.1.5.5.7.3.4", "1.3.6.1.4.1.311.10.3.12", "1.2.840.113583.1.1.5")
    kinds = [{"purposes": [Purpose.CLIENT_AUTH, ObjectIdentifier(each)]} for each in signing]
    kinds += [{"usages": each} for each in ([], ["digital_signature"], ["content_commitment"])]
    assert {why_it_may_not_sign(certified("Fit", **kind), timezone.now()) for kind in kinds} == {""}
    assert "does not match" in why_it_may_not_sign(replace(ROOT, private=certified("Other").private), timezone.now())


def test_expiry_is_warned_of_once_and_never_ends_a_letter(cast, approved, as_user, monkeypatch):
    def warned():
        make_round()
        return [
            each.notices.filter(subject__contains="valid only until").count() for each in (cast.issuer, cast.outsider)
        ]

    # The installation's clock is set back, so that the certificate has expired by the real one.
    with monkeypatch.context() as earlier:
        go_forward(earlier, -100)
        use(cast, certified("Harbor Authority", ROOT, days=(-200, -1)))
        assert warned() == [0, 0]
        go_forward(earlier, 90)
        assert warned() == warned() == [1, 1]
        assert "The signing certificate expires on" in issue_page(as_user, cast, approved)
        issued = files.read(issue(cast, approved).file)
    assert validated(issued, 0) == "OUT_OF_BOUNDS_NO_POE"
    assert verdict_on(issued)[0] == "current"
    assert verdict_on(issued + b"\n")[0] == "altered"
    keys.set_key(cast.outsider, cast.authority, b"")
    assert "is self-signed" in issue_page(as_user, cast, approved)


@pytest.mark.parametrize("days", [(-9, -1), (-9, 30), (5, 900)])
def test_the_installations_own_key_is_renewed(cast, days):
    keys._store(certified("Old", days=days), None)
    renewed = keys.key_of(cast.authority).certificate
    assert renewed.not_valid_before_utc < timezone.now() < renewed.not_valid_after_utc - signatures.LIFETIME / 2
    assert (keys.key_of(cast.authority).certificate, SigningKey.objects.count()) == (renewed, 2)

import ssl
from urllib.request import HTTPSHandler, ProxyHandler, build_opener

import pytest
from cryptography import x509

from stability.cli.certificates import issue
from stability.naval.errors import InputError
from tests.server import serving


def test_a_tablet_that_trusts_the_authority_reaches_the_app(tmp_path):
    home = tmp_path / "home"
    with serving(home, "--https") as server:
        authority = (home / "https" / "authority.crt").read_text()
        context = ssl.create_default_context(cadata=authority)
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        opener = build_opener(ProxyHandler({}), HTTPSHandler(context=context))
        assert server.url.startswith("https://127.0.0.1:")
        assert opener.open(f"{server.url}/certificate.crt").read().decode() == authority
        assert b"manifest.json" in opener.open(f"{server.url}/deck/").read()
        assert "Secure" in opener.open(server.first_page).headers["Set-Cookie"]
        assert issue(home, "localhost")[1] in server.log.read_text()


def test_the_authority_is_good_for_local_names_only(tmp_path):
    issue(tmp_path, "192.168.4.20")
    authority = x509.load_pem_x509_certificate((tmp_path / "https" / "authority.crt").read_bytes())
    limits = authority.extensions.get_extension_for_class(x509.NameConstraints)
    assert limits.critical
    assert x509.DNSName("local") in limits.value.permitted_subtrees
    with pytest.raises(InputError, match="not a private address"):
        issue(tmp_path, "example.com")

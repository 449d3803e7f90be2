"""What `serve` offers to tablets, and its advice on each system. Nothing here opens a connection."""

import io
import socket
import sys

import pytest

from stability.cli.addresses import checked_name, invitation, stable_url
from stability.cli.certificates import issue, names_in
from stability.documents import pango
from stability.naval.errors import InputError


@pytest.fixture(autouse=True)
def machine(monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "Drafting-PC.example.org")
    monkeypatch.delenv("STABILITY_URL", raising=False)


@pytest.mark.parametrize(
    ("name", "url", "https", "offered"),
    [
        (None, "", True, "https://drafting-pc.local:8000"),
        (None, "https://office.lan:8000/", True, "https://office.lan:8000"),
        (None, "https://stability.example.org", False, "https://stability.example.org"),
        # The installation's own authority cannot vouch for a public name.
        (None, "https://stability.example.org", True, "https://drafting-pc.local:8000"),
        (None, "http://192.168.1.7:8000", False, "http://drafting-pc.local:8000"),
        ("deck.lan", "https://office.lan", True, "https://deck.lan:8000"),
    ],
)
def test_the_name_that_is_offered(monkeypatch, name, url, https, offered):
    monkeypatch.setenv("STABILITY_URL", url)
    assert stable_url(name, "0.0.0.0", 8000, https, None) == offered


def test_a_certificate_covers_the_name_that_is_offered(tmp_path):
    (certificate, _), _ = issue(tmp_path, "127.0.0.1", "deck.lan")
    assert {"deck.lan", "drafting-pc.local"} <= set(names_in(certificate))
    assert stable_url(None, "0.0.0.0", 443, False, certificate) == "https://deck.lan:443"


def test_a_machine_with_no_usable_name_is_told_what_to_do(monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "DRAFTING_PC")
    assert stable_url(None, "0.0.0.0", 8000, True, None) == ""
    assert "Give --name" in invitation("", ["https://192.168.1.7:8000"])[-1]


@pytest.mark.parametrize("name", ["https://deck.lan", "deck.lan:8000", "192.168.1.7", "two words"])
def test_a_name_is_only_a_name(name):
    with pytest.raises(InputError, match="give a name alone"):
        checked_name(name)


@pytest.mark.parametrize(
    ("encoding", "is_terminal", "mark"), [("utf-8", False, "▀"), ("latin-1", True, "\x1b[7m"), ("cp1252", False, "")]
)
def test_the_name_comes_first_on_any_console(monkeypatch, encoding, is_terminal, mark):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    console.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stdout", console)
    said = "\n".join(invitation("https://deck.lan:8000", ["https://192.168.1.7:8000"]))
    console.write(said)
    assert said.startswith("Tablets open https://deck.lan:8000/deck/\n")
    assert said.endswith("https://192.168.1.7:8000/deck/")
    assert mark in said


def test_each_system_has_its_own_advice_for_pango(monkeypatch, tmp_path):
    assert "MSYS2" in pango.advice("win32")
    assert "brew install pango" in pango.advice("darwin")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "dnf install pango" in pango.advice("linux")
    (tmp_path / "apt-get").touch(0o755)
    assert "apt-get install libpango" in pango.advice("linux")

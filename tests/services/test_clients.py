"""`stability serve --https`, with clients that stall, crawl or stop reading."""

import re
import shutil
import socket
import ssl
import time
from contextlib import ExitStack
from html import unescape
from http.client import HTTPResponse

import pytest
import segno

from tests.clients import connect, form_head, held, stalled, status_of
from tests.paths import ROOT
from tests.server import Visitor, serving, wait_for

SILENCE, NAME = 3, "drawing-office.lan"
FONT = "/static/vendor/ibm-plex-sans/IBMPlexSans-Regular.ttf"
SIGN_IN, FORM = "/sign-in/demo/", b"role=engineer"


@pytest.fixture(scope="module")
def server(upgraded, tmp_path_factory):
    home = shutil.copytree(upgraded, tmp_path_factory.mktemp("clients") / "home")
    with serving(home, "--demo", "--https", "--name", NAME, STABILITY_CLIENT_SILENCE=str(SILENCE)) as server:
        server.port = int(server.url.rpartition(":")[2])
        server.trust = ssl.create_default_context(cafile=home / "https" / "authority.crt")
        Visitor(server.url, server.trust).get("/health/")
        yield server
    assert "Traceback" not in server.log.read_text()


def chunk(data):
    return b"%x\r\n%s\r\n" % (len(data), data)


def test_fifty_stalled_clients_of_each_kind_hold_nobody_up_and_are_dropped(server):
    port, trust = server.port, server.trust
    with ExitStack() as stack:
        # More than the system will buffer, and none of it is read.
        downloads = f"GET {FONT} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode() * 40
        others = stack.enter_context(stalled(9, port, trust, downloads))
        for saying in (b"", b"GET / HT"):
            others += stack.enter_context(stalled(50, port, trust, saying))
        # These never begin TLS, for which Granian has a limit of its own.
        stack.enter_context(stalled(50, port))
        uploads = stack.enter_context(stalled(50, port, trust, form_head(SIGN_IN, 1000) + FORM))
        assert "Recorder" in Visitor(server.url, trust).get("/sign-in/")
        assert {status_of(each) for each in uploads} == {408}
        wait_for(lambda: not held(server.process, uploads + others), "the clients to be dropped", 40)


def test_a_slow_upload_may_take_longer_than_the_silence_allowed(server):
    with connect(server.port, server.trust, form_head(SIGN_IN, len(FORM))) as client:
        for byte in FORM:
            time.sleep(1.2 * SILENCE / len(FORM))
            client.sendall(bytes([byte]))
        assert status_of(client) == 302


def test_a_chunked_upload_arrives_whole_or_not_at_all(server):
    start = form_head(SIGN_IN) + chunk(b"padding=") + chunk(b"x" * 100_000) * 30 + chunk(b"&" + FORM)
    with connect(server.port, server.trust, start + chunk(b"")) as client:
        assert status_of(client) == 302
    with connect(server.port, server.trust, start + b"not a chunk\r\n") as client:
        assert status_of(client) == 400


def test_an_upload_over_the_limit_is_refused_before_it_is_sent(server):
    with connect(server.port, server.trust, form_head(SIGN_IN, 500_000_001)) as client:
        (answer := HTTPResponse(client)).begin()
        assert (answer.status, b"over the limit of 500 MB" in answer.read()) == (413, True)


def test_a_download_arrives_whole(server):
    assert Visitor(server.url, server.trust).fetch(FONT) == (ROOT / FONT[1:]).read_bytes()


def test_the_name_is_certified_answered_printed_and_shown(server):
    url = f"https://{NAME}:{server.port}/deck/"
    with server.trust.wrap_socket(socket.create_connection(("127.0.0.1", server.port)), server_hostname=NAME) as client:
        client.sendall(f"GET /deck/ HTTP/1.1\r\nHost: {NAME}:{server.port}\r\n\r\n".encode())
        assert status_of(client) == 200
    assert f"Tablets open {url}\n█" in server.log.read_text()
    engineer = Visitor(server.url, server.trust)
    engineer.sign_in_as("engineer")
    page = engineer.get(re.search(r"/vessels/[0-9a-f-]{36}/", engineer.get("/"))[0] + "test/")
    assert url in page
    assert segno.make_qr(url).svg_data_uri(scale=5, light="#fff") in unescape(page)

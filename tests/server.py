"""Real processes for the tests: `stability serve`, PostgreSQL and Redis, each on loopback."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from html import unescape
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

STABILITY = [sys.executable, "-P", "-m", "stability"]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(find, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return found


def environment(home, **extra):
    inherited = {key: value for key, value in os.environ.items() if key not in ("DJANGO_SETTINGS_MODULE", "PYTHONPATH")}
    return {**inherited, "STABILITY_HOME": str(home), **extra}


def processes():
    rows = subprocess.run(["ps", "-eww", "-o", "pid=,ppid=,stat=,args="], capture_output=True, text=True).stdout
    return [row.split(None, 3) for row in rows.splitlines() if not row.split()[2].startswith("Z")]


def descendants(pid):
    children = [(int(child), command) for child, parent, _, command in processes() if int(parent) == pid]
    return children + [each for child, _ in children for each in descendants(child)]


@dataclass
class Server:
    process: subprocess.Popen
    first_page: str
    log: Path

    @property
    def url(self):
        return re.match(r"https?://[^/]+", self.first_page)[0]

    def kill(self):
        """As a power cut would: it and every process that it started."""
        family = descendants(self.process.pid)
        self.process.kill()
        for pid, _ in family:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)


@contextmanager
def serving(home, *options, command=STABILITY, port=None, **extra):
    log = home.parent / f"{home.name}.log"
    words = [*command, "serve", "--port", str(port or free_port()), *options]
    with log.open("w") as output:
        process = subprocess.Popen(words, stdout=output, stderr=output, env=environment(home, **extra), cwd=home.parent)

    def greeting():
        assert process.poll() is None, log.read_text()
        return re.search(r"Plumbline is at (\S+)", log.read_text())

    try:
        yield Server(process, wait_for(greeting, "the server")[1], log)
    finally:
        process.terminate()
        process.wait(30)


def released_home(folder):
    """The demo's data folder as the first release left it, with a few corrections made."""
    shutil.unpack_archive(Path(__file__).parent / "releases" / "home-1.zip", folder)
    return folder


class Visitor:
    """Just enough of a browser to follow links and send forms."""

    def __init__(self, url):
        self.url, self.cookies = url, CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))

    def fetch(self, path, data=None):
        with self.opener.open(self.url + path, data, timeout=60) as response:
            return response.read()

    def get(self, path):
        return self.fetch(path).decode()

    def post(self, path, **fields):
        token = next(cookie.value for cookie in self.cookies if cookie.name == "csrftoken")
        return self.fetch(path, urlencode({"csrfmiddlewaretoken": token, **fields}).encode()).decode()

    def sign_in_as(self, role):
        self.get("/sign-in/")
        return self.post("/sign-in/demo/", role=role)

    def link(self, path, text):
        links = re.findall(r'<a [^>]*href="([^"]+)"[^>]*>(.*?)</a>', self.get(path), re.DOTALL)
        return unescape(next(address for address, label in links if text in label))


@contextmanager
def _running(words, ready, **options):
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)
    try:
        wait_for(lambda: subprocess.run(ready, capture_output=True).returncode == 0, words[0], 30)
        yield
    finally:
        process.terminate()
        process.wait(30)


@contextmanager
def redis(folder):
    port = str(free_port())
    words = ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", folder]
    with _running(words, ["redis-cli", "-p", port, "ping"]):
        yield f"redis://127.0.0.1:{port}/0"


@contextmanager
def postgresql():
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None) or Path(shutil.which("initdb")).parent
    # PostgreSQL will not run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        port, options = str(free_port()), {"user": user, "cwd": folder}
        create = [programs / "initdb", "-D", "data", "-U", "plumbline", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(create, check=True, capture_output=True, **options)
        words = [programs / "postgres", "-D", "data", "-p", port, "-h", "127.0.0.1", "-k", folder, "-F"]
        with _running(words, [programs / "pg_isready", "-h", "127.0.0.1", "-p", port], **options):
            yield f"postgres://plumbline@127.0.0.1:{port}/postgres"

"""Real processes for the tests: `stability serve`, PostgreSQL and Redis, each on loopback."""

import json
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
from urllib.request import HTTPCookieProcessor, HTTPSHandler, ProxyHandler, Request, build_opener
from uuid import uuid4

from tests.paths import ROOT

PASSWORD = "three pendulums"
RELEASES = Path(__file__).parent / "releases"
STABILITY = [sys.executable, "-P", "-m", "stability"]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(find, what, seconds=240):
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return found


def environment(home, **extra):
    inherited = {key: value for key, value in os.environ.items() if key not in ("DJANGO_SETTINGS_MODULE", "PYTHONPATH")}
    return {**inherited, "STABILITY_HOME": str(home), **extra}


def run(home, *words, status=0, **extra):
    """All that a command says."""
    done = subprocess.run(
        [*STABILITY, *words], env=environment(home, **extra), capture_output=True, text=True, timeout=240
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def program(home, module, **extra):
    subprocess.run([sys.executable, "-m", module], env=environment(home, **extra), cwd=ROOT, check=True)


def resubmit(home, **extra):
    program(home, "tests.resubmit", **extra)


def processes():
    rows = subprocess.run(["ps", "-eww", "-o", "pid=,ppid=,stat=,args="], capture_output=True, text=True).stdout
    return [row.split(None, 3) for row in rows.splitlines() if not row.split()[2].startswith("Z")]


def descendants(pid):
    children = [(int(child), command) for child, parent, _, command in processes() if int(parent) == pid]
    return children + [each for child, _ in children for each in descendants(child)]


def kill_with_children(process):
    """As a power cut would."""
    family = descendants(process.pid) if process.poll() is None else []
    process.kill()
    for pid, _ in family:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
    process.wait()


@dataclass
class Server:
    process: subprocess.Popen
    first_page: str
    log: Path

    @property
    def url(self):
        return re.match(r"https?://[^/]+", self.first_page)[0]

    def kill(self):
        kill_with_children(self.process)


@contextmanager
def serving(home, *options, command=STABILITY, port=None, **extra):
    log = home.parent / f"{home.name}.log"
    words = [*command, "serve", "--port", str(port or free_port()), "--workers", "1", *options]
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
    shutil.unpack_archive(RELEASES / "home-1.zip", folder)
    return folder


class Visitor:
    """Just enough of a browser to follow links and send forms."""

    def __init__(self, url, trust=None):
        self.url, self.cookies = url, CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies), HTTPSHandler(context=trust))

    def fetch(self, path, data=None, **headers):
        token = next((cookie.value for cookie in self.cookies if cookie.name == "csrftoken"), "")
        request = Request(self.url + path, data, {"X-CSRFToken": token, "Origin": self.url, **headers})
        with self.opener.open(request, timeout=60) as response:
            return response.read()

    def get(self, path):
        return self.fetch(path).decode()

    def post(self, path, **fields):
        return self.fetch(path, urlencode(fields).encode()).decode()

    def send(self, path, data):
        return json.loads(self.fetch(path, json.dumps(data).encode(), **{"Content-Type": "application/json"}))

    def sign_in(self, username):
        self.get("/sign-in/")
        assert "Sign out" in self.post("/sign-in/", username=username, password=PASSWORD)
        return self

    def sign_in_as(self, role):
        self.get("/sign-in/")
        return self.post("/sign-in/demo/", role=role)

    def link(self, path, text):
        links = re.findall(r'<a [^>]*href="([^"]+)"[^>]*>(.*?)</a>', self.get(path), re.DOTALL)
        return unescape(next(address for address, label in links if text in label))


class Tablet:
    """It keeps each entry until the server says that it is stored."""

    def __init__(self, visitor, vessel):
        self.visitor, self.address, self.queue, self.acknowledged = visitor, f"/deck{vessel}sync/", [], []
        self.snapshot = {}
        self.sync()

    def record(self, step="specific_gravity", fields=None, item=None):
        key = str(uuid4())
        own = {"id": key, "test": self.snapshot["test"], "taken": "2027-03-16T14:00:00Z", "item": item or key}
        self.queue.append(own | {"step": step, "fields": fields or {"value": 1.02}})
        return key

    def sync(self):
        reply = self.visitor.send(
            self.address, {"queue": 1, "entries": self.queue, "token": self.snapshot.get("token")}
        )
        assert not reply["refused"], reply["refused"]
        self.snapshot, self.acknowledged = reply["vessel"] or self.snapshot, self.acknowledged + reply["stored"]
        self.queue = [entry for entry in self.queue if entry["id"] not in reply["stored"]]


@dataclass
class Daemon:
    """A server that a test may stop, and start again at the same address."""

    url: str
    words: list
    ready: list
    options: dict
    process: subprocess.Popen = None

    def start(self):
        self.process = subprocess.Popen(
            self.words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **self.options
        )
        wait_for(lambda: subprocess.run(self.ready, capture_output=True).returncode == 0, self.words[0], 30)

    def stop(self, how=signal.SIGINT):
        self.process.send_signal(how)
        self.process.wait(30)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()


def redis(folder):
    port = str(free_port())
    words = ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", folder]
    return Daemon(f"redis://127.0.0.1:{port}/0", words, ["redis-cli", "-p", port, "ping"], {})


@contextmanager
def postgresql(fsync=False):
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None) or Path(shutil.which("initdb")).parent
    # PostgreSQL will not run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        port, options = str(free_port()), {"user": user, "cwd": folder}
        create = [programs / "initdb", "-D", "data", "-U", "plumbline", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(create, check=True, capture_output=True, **options)
        words = [programs / "postgres", "-D", "data", "-p", port, "-h", "127.0.0.1", "-k", folder, f"--fsync={fsync}"]
        ready = [programs / "pg_isready", "-h", "127.0.0.1", "-p", port]
        with Daemon(f"postgres://plumbline@127.0.0.1:{port}/postgres", words, ready, options) as daemon:
            yield daemon

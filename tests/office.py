"""An office's installation, as plain processes on loopback, from the commands and settings in `deploy`."""

import json
import os
import re
import ssl
import subprocess
from contextlib import ExitStack, contextmanager, suppress
from urllib.error import URLError

import psycopg
import yaml

from tests.paths import ROOT
from tests.server import (
    RELEASES,
    STABILITY,
    Visitor,
    environment,
    free_port,
    kill_with_children,
    postgresql,
    redis,
    resubmit,
    run,
    wait_for,
)

DEPLOY, BACKUP = ROOT / "deploy", RELEASES / "backup-2.zip"
SERVICES = {
    name: service
    for name, service in yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"].items()
    if "build" in service
}
SETTINGS = dict(re.findall(r"^(\w+)=(.*)$", (DEPLOY / "plumbline.env").read_text(), re.MULTILINE))


def hidden(page, name):
    return re.search(rf'name="{name}" value="([^"]*)"', page)[1]


class Office:
    def __init__(self, folder, database, broker, settings):
        self.folder, self.home, self.log = folder, folder / "home", folder / "office.log"
        self.database, self.broker, self.web_port = database, broker, free_port()
        self.url, self.running = f"https://localhost:{free_port()}", {}
        self.settings = SETTINGS | {"DATABASE_URL": database.url, "REDIS_URL": broker.url}
        # With the trailing slash that an address has when it is copied from a browser.
        self.settings |= {"STABILITY_URL": f"{self.url}/"} | settings
        # Through a pipe, as to a journal, so that the log is still written when a process cannot write a file.
        with self.log.open("a") as log:
            self.journal = subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=log)

    def run(self, *words, status=0):
        return run(self.home, *words, status=status, **self.settings)

    def start(self, name, count=None, **extra):
        words = SERVICES[name]["command"].replace("0.0.0.0", f"127.0.0.1 --port {self.web_port}").split()[1:]
        options = {"env": environment(self.home, **self.settings | extra), "cwd": self.folder}
        self.running[name] = [
            subprocess.Popen([*STABILITY, *words], stdout=self.journal.stdin, stderr=subprocess.STDOUT, **options)
            for _ in range(count or SERVICES[name].get("deploy", {}).get("replicas", 1))
        ]
        if name == "web":
            wait_for(self.readiness, "the web server")

    def kill(self, name):
        for process in self.running.pop(name, []):
            kill_with_children(process)

    def start_proxy(self):
        """The Caddyfile's own routes, held to loopback, with a certificate that nothing else is told to trust."""
        own = {"STABILITY_URL": self.settings["STABILITY_URL"], "WEB": f"127.0.0.1:{self.web_port}"}
        own["PATH"] = os.environ["PATH"]
        options = {"env": own | {"HOME": str(self.folder)}, "stderr": subprocess.DEVNULL}
        (written := self.folder / "Caddyfile").write_bytes(subprocess.check_output(DEPLOY / "proxy-config", **options))
        config = json.loads(subprocess.check_output(["caddy", "adapt", "--config", written], **options))
        [server] = config["apps"]["http"]["servers"].values()
        server |= {"listen": [f"127.0.0.1{server['listen'][0]}"], "automatic_https": {"disable_redirects": True}}
        config["admin"] = {"disabled": True}
        config["apps"]["pki"] = {"certificate_authorities": {"local": {"install_trust": False}}}
        config["apps"]["tls"] = {"automation": {"policies": [{"issuers": [{"module": "internal"}]}]}}
        (path := self.folder / "caddy.json").write_text(json.dumps(config))
        self.running["proxy"] = [subprocess.Popen(["caddy", "run", "--config", path], **options)]
        root = wait_for(lambda: next(self.folder.glob(".local/share/caddy/pki/*/local/root.key"), None), "the proxy")
        self.trust = ssl.create_default_context(cafile=root.with_suffix(".crt"))

    def visitor(self, username=None):
        visitor = Visitor(self.url, self.trust)
        return visitor.sign_in(username) if username else visitor

    def readiness(self):
        with suppress(URLError):
            return json.loads(self.visitor().get("/ready/"))

    def query(self, sql, *values):
        with psycopg.connect(self.database.url) as connection:
            return connection.execute(sql, values).fetchall()

    def one(self, sql, *values):
        return next((row[0] for row in self.query(sql, *values)), None)

    def vessel(self, name):
        return f"/vessels/{self.one('SELECT id FROM vessels_vessel WHERE name = %s', name)}/"

    def review(self, name):
        sql = "SELECT s.id FROM reviews_submission s JOIN vessels_vessel v ON v.id = vessel_id WHERE v.name = %s"
        return f"/reviews/{self.one(f'{sql} ORDER BY submitted DESC', name)}/"

    def start_job(self, engineer, name, kind):
        engineer.post(f"{self.vessel(name)}jobs/start/{kind}/")
        return self.one("SELECT id FROM calculations_job ORDER BY requested DESC")

    def job(self, key):
        return self.query("SELECT state, attempts, message, worker FROM calculations_job WHERE id = %s", key)[0]

    def ended(self, key):
        wait_for(lambda: self.job(key)[0] not in ("waiting", "running"), "the job to end")
        return self.job(key)[:3]

    def close(self):
        for name in list(self.running):
            self.kill(name)
        self.journal.communicate(timeout=30)


@contextmanager
def office_in(folder, services=("scheduler", "worker", "web"), fsync=False, **settings):
    """It holds the release's backup, which was made on SQLite."""
    with ExitStack() as stack:
        office = Office(folder, stack.enter_context(postgresql(fsync)), stack.enter_context(redis(folder)), settings)
        stack.callback(office.close)
        office.run("restore", BACKUP, "--last-serial", "Review Office=1")
        office.run(*SERVICES["upgrade"]["command"].split()[1:])
        resubmit(office.home, **office.settings, REWORK="1")
        office.start_proxy()
        for name in services:
            office.start(name)
        yield office

"""The commands and settings in `deploy`, as plain processes behind the real proxy."""

import json
import os
import re
import subprocess
import sys
from email import message_from_bytes, policy
from types import SimpleNamespace

import pytest
import yaml
from aiosmtpd.controller import Controller

from tests.office import DEPLOY, SERVICES, SETTINGS, hidden, office_in
from tests.paths import ROOT
from tests.server import PASSWORD, Tablet, environment, free_port, run, wait_for
from tests.shapes import pdf_pages


@pytest.fixture
def mailbox():
    letters = []

    async def keep(server, session, envelope):
        letters.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    server = Controller(SimpleNamespace(handle_DATA=keep), "127.0.0.1", free_port(), server_hostname="localhost")
    server.start()
    yield SimpleNamespace(url=f"smtp://127.0.0.1:{server.port}", letters=letters)
    server.stop()


def test_an_office_works_with_no_calculation_worker_and_then_catches_up(tmp_path, mailbox):
    settings = {
        "EMAIL_URL": mailbox.url,
        "STABILITY_MAIL_FROM": "plumbline@example.org",
        "PYTHONPATH": str(ROOT),
        "STABILITY_STORAGE": "tests.services.storage.Bucket",
        "STABILITY_STORAGE_OPTIONS": json.dumps({"database": str(tmp_path / "bucket")}),
    }
    with office_in(tmp_path, ("scheduler", "mail", "web"), **settings) as office:
        engineer, issuer, review = (
            office.visitor("engineer"),
            office.visitor("issuer"),
            office.review("Submitted barge"),
        )
        job, tablet = office.start_job(engineer, "Workboat", "criteria"), Tablet(engineer, office.vessel("Workboat"))
        key = tablet.record()
        tablet.sync()
        office.visitor("reviewer").post(review, answer="approve")
        issuer.post(f"{review}letter/", password=PASSWORD, seen=hidden(issuer.get(f"{review}letter/"), "seen"))
        letter = issuer.fetch(issuer.link(review, "Letter 2"))
        assert f"{office.url}/verify/" in pdf_pages(letter)[-1]
        assert (tablet.acknowledged, office.job(job)[0]) == ([key], "waiting")

        mail = wait_for(lambda: [each for each in mailbox.letters if each["To"] == "master@example.org"], "the mail")
        assert re.fullmatch(r"Submitted barge: stability letter \d{4}-0002 is issued", mail[0]["Subject"])
        assert office.url in mail[0].get_content()
        assert "Calculations waiting: 1" in office.visitor("administrator").get("/status/")
        office.start("worker")
        assert office.ended(job) == ("done", 1, "")
        assert all(office.readiness().values())

        with engineer.opener.open(office.url) as response:
            assert "max-age" in response.headers["Strict-Transport-Security"]
        assert all(cookie.secure for cookie in engineer.cookies)
        check = [sys.executable, ROOT / "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
        subprocess.run(check, env=environment(office.home, **office.settings), check=True)
        lines = [json.loads(line) for line in office.log.read_text().splitlines()]
        for name in ("web", "worker", "mail", "scheduler"):
            for process in office.running[name]:
                process.terminate()
            assert {process.wait(30) for process in office.running[name]} == {0}, name

    assert not (office.home / "files").exists()
    assert {"deck-sync", "issue-letter"} <= {line.get("route") for line in lines}
    assert [line for line in lines if line["levelname"] != "INFO"] == []


def test_systemd_runs_the_same_commands_as_compose():
    units = "".join(path.read_text() for path in (DEPLOY / "systemd").iterdir())
    commands = {service["command"].replace(" --host 0.0.0.0", "") for service in SERVICES.values()}
    assert set(re.findall(r"ExecStart=/opt/plumbline/bin/(.*)", units)) == commands


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        ({"STABILITY_TIME_ZONE": "Atlantis"}, "STABILITY_TIME_ZONE is wrong"),
        ({"DATABASE_URL": "mysql://user:hunter2@127.0.0.1/x"}, "DATABASE_URL is wrong"),
        ({"STABILITY_URL": "http://stability.example.org"}, "STABILITY_URL is wrong"),
        ({"REDIS_URL": ""}, "REDIS_URL is missing"),
        ({"STABILITY_JOB_MINUTE": "5"}, "STABILITY_JOB_MINUTE is not a setting"),
        ({}, "Check DATABASE_URL"),
    ],
)
def test_a_wrong_setting_is_named_and_no_password_is_printed(tmp_path, wrong, said):
    nobody = f"127.0.0.1:{free_port()}"
    settings = SETTINGS | {"DATABASE_URL": f"postgres://user:hunter2@{nobody}/x", "REDIS_URL": f"redis://{nobody}"}
    output = run(tmp_path, "worker", status=2, **settings | wrong)
    assert (said in output, "hunter2" in output) == (True, False), output


@pytest.mark.parametrize("ending", ["", "/", "//"])
def test_caddy_serves_every_path_however_the_address_ends(tmp_path, ending):
    """As the manual has it done for systemd, and as Compose's own command does it. Offices above run it for real."""
    url, own = f"https://localhost{ending}", {"PATH": os.environ["PATH"], "HOME": str(tmp_path)}
    (tmp_path / "settings").write_text(f'STABILITY_URL="{url}"\n')
    for_systemd = subprocess.check_output([DEPLOY / "proxy-config", tmp_path / "settings"], env=own, text=True)
    (tmp_path / "plumbline").symlink_to(DEPLOY)
    *shell, script = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]["proxy"]["command"]
    words = [*shell, script.replace("caddy run", "caddy adapt")]
    config = json.loads(subprocess.check_output(words, env=own | {"STABILITY_URL": url}, cwd=tmp_path))
    assert config["apps"]["http"]["servers"]["srv0"]["routes"][0]["match"] == [{"host": ["localhost"]}]
    assert (tmp_path / "Caddyfile").read_text() == for_systemd

"""`stability serve` as real processes."""

import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

from tests.paths import ROOT
from tests.server import STABILITY, Visitor, descendants, environment, postgresql, processes, redis, serving, wait_for
from tests.shapes import pdf_pages


def wait_until_gone(family):
    wait_for(lambda: not {pid for pid, _ in family} & {int(row[0]) for row in processes()}, "the children to stop", 20)


def refusal(home, *options):
    done = subprocess.run(
        [*STABILITY, "serve", *options], env=environment(home), capture_output=True, text=True, timeout=60
    )
    assert done.returncode == 2
    return done.stderr


def start_job(server, kind):
    engineer = Visitor(server.url)
    engineer.sign_in_as("engineer")
    vessel = engineer.link("/", "Workboat II<")
    engineer.post(f"{vessel}jobs/start/{kind}/")
    return engineer, f"{vessel}{kind}/"


def finished(visitor, address):
    return wait_for(lambda: "<progress" not in (page := visitor.get(address)) and page, "the job")


def test_the_wheel_serves_the_demo_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "build", "-wn", "-o", tmp_path, ROOT], check=True, capture_output=True)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv"], check=True)
    install = ["--python", tmp_path / "venv/bin/python", "install", "--no-deps", "--no-index", *tmp_path.glob("*.whl")]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    # The dependencies are borrowed. The checkout is not: a folder named in a .pth file has its own .pth files ignored.
    [packages] = tmp_path.glob("venv/lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    where = [tmp_path / "venv/bin/python", "-P", "-c", "import stability.assets as a; print(a.TEMPLATES)"]
    assert Path(subprocess.check_output(where, text=True, env=environment(tmp_path))).is_relative_to(packages)

    with serving(tmp_path / "home", "--demo", command=[tmp_path / "venv/bin/stability"]) as server:
        master = Visitor(server.url)
        assert all(text in master.get("/") for text in ('type="password"', "Issuing authority", "Recorder"))
        assert master.fetch("/static/vendor/ibm-plex-sans/IBMPlexSans-Regular.ttf")[:4] == b"\0\1\0\0"
        fleet = master.sign_in_as("master")
        assert all(stage in fleet for stage in ("Inclining test", "In review", "Letter issued"))
        vessel = master.link("/", "Workboat III")
        for document in ("Letter (PDF)", "Approved booklet"):
            pages = pdf_pages(master.fetch(master.link(vessel, document)))
            assert all("SAMPLE" in page and "Top-heavy" not in page for page in pages)
            assert "153.10 LT" in " ".join(pages)
        assert "All conditions" in finished(*start_job(server, "criteria"))
        assert "already being served" in refusal(tmp_path / "home", "--demo")
        family = descendants(server.process.pid)
    assert server.process.returncode == 0
    wait_until_gone(family)
    assert "holds a demo" in refusal(tmp_path / "home")


def test_a_job_outlives_a_killed_worker_and_a_killed_server(tmp_path):
    with serving(tmp_path / "home", "--demo") as server:
        engineer, booklets = start_job(server, "booklet")
        wait_for(lambda: "Laying out" in engineer.get(booklets), "the job to start")
        for pid, command in descendants(server.process.pid):
            if command.endswith("worker"):
                os.kill(pid, signal.SIGKILL)
        assert "The worker stopped before the job was done" in finished(engineer, booklets)

        start_job(server, "booklet")
        wait_for(lambda: "Laying out" in engineer.get(booklets), "the job to start again")
        family = descendants(server.process.pid)
        server.process.kill()
        wait_until_gone(family)
    with serving(tmp_path / "home", "--demo") as server:
        engineer.url = server.url
        assert "Submit for review" in finished(engineer, booklets)


def test_postgresql_and_redis(tmp_path):
    with postgresql() as database, redis(tmp_path) as broker:
        with serving(tmp_path / "home", "--demo", DATABASE_URL=database, REDIS_URL=broker) as server:
            assert "Submit for review" in finished(*start_job(server, "booklet"))
        keys = subprocess.check_output(["redis-cli", "-u", broker, "keys", "*"], text=True)
        real = subprocess.run(
            [*STABILITY, "serve"],
            env=environment(tmp_path / "real", DATABASE_URL=database),
            capture_output=True,
            timeout=60,
        )
    assert "celery" in keys
    assert not list((tmp_path / "home").glob("*.sqlite3"))
    assert b"both as a demo and for real" in real.stderr


def test_the_demo_is_never_served_to_the_network_or_from_a_real_folder(tmp_path):
    assert "this machine only" in refusal(tmp_path / "home", "--demo", "--host", "0.0.0.0")
    subprocess.run([sys.executable, ROOT / "manage.py", "check"], env=environment(tmp_path / "home"), check=True)
    assert "holds a real installation" in refusal(tmp_path / "home", "--demo")

"""Each fault, done to real processes. Nothing acknowledged is lost, nothing is issued twice, and every job ends."""

import json
import os
import resource
import signal
import subprocess
from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from io import BytesIO
from urllib.error import HTTPError

import psycopg
import pytest
from celery import Celery
from PIL import Image

from tests.clients import burst, form_head, held, stalled
from tests.office import hidden, office_in
from tests.server import PASSWORD, Tablet, descendants, wait_for


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with office_in(tmp_path_factory.mktemp("faults"), STABILITY_JOB_SILENCE="4") as office:
        office.people = {role: office.visitor(role) for role in ("engineer", "recorder", "reviewer", "issuer")}
        yield office
        assert "are whole" in office.run("audit")


@pytest.fixture
def office(shared):
    for name in {"web", "worker"} - set(shared.running):
        shared.start(name)
    return shared


def start_job(office, kind="criteria", vessel="Issued barge"):
    return office.start_job(office.people["engineer"], vessel, kind)


def tablet_of(office):
    return Tablet(office.people["recorder"], office.vessel("Workboat"))


def copies(office, key):
    return office.one("SELECT count(*) FROM inclining_entry WHERE id = %s", key)


def refusal(send):
    with pytest.raises(HTTPError) as caught:
        send()
    return caught.value.code, caught.value.read().decode()


@contextmanager
def caught_writing(office, table, send):
    """Holds a request inside its transaction, as it comes to write that table. It must then fail."""
    with ThreadPoolExecutor(1) as pool:
        blocker = psycopg.connect(office.database.url)
        try:
            blocker.execute(f"LOCK TABLE {table} IN SHARE MODE")
            answer = pool.submit(refusal, send)
            wait_for(lambda: office.one("SELECT 1 FROM pg_locks WHERE NOT granted"), "the request to be held", 60)
            yield answer
        finally:
            blocker.close()
        assert answer.result()[0] in (502, 503)


def kill_the_server_during(office, table, send):
    with caught_writing(office, table, send):
        office.kill("web")
    office.start("web")


@contextmanager
def full_disk(office, name):
    """The kernel refuses their writes past the first few bytes of any file."""
    pids = [pid for each in office.running[name] for pid in (each.pid, *dict(descendants(each.pid)))]
    for pid in pids:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (100, resource.RLIM_INFINITY))
    try:
        yield
    finally:
        for pid in pids:
            resource.prlimit(pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)


def test_a_burst_is_served_past_fifty_stalled_uploads_on_eight_connections_a_process(office):
    with stalled(50, office.web_port, saying=form_head("/sign-in/", 1000)) as uploads:
        assert 0 < burst(office, office.people["engineer"], 40) <= 8
        assert len(held(office.running["web"][0], uploads)) == 50


def test_a_killed_workers_job_is_finished_by_another_and_a_second_delivery_does_nothing(office):
    job = start_job(office, "booklet")
    wait_for(lambda: "Laying out" in office.job(job)[2], "the job to start")
    os.kill(int(office.job(job)[3].rpartition(":")[2]), signal.SIGKILL)
    with Celery(broker=office.broker.url, set_as_current=False, fixups=[]) as app:
        wait_for(lambda: office.job(job)[1] == 2, "the second attempt")
        app.send_task("stability.run_job", [str(job)])
        assert office.ended(job) == ("done", 2, "")
        app.send_task("stability.run_job", [str(job)])
    # The one worker that is left takes its tasks in order.
    assert office.ended(start_job(office))[0] == "done"
    assert office.job(job)[:2] == ("done", 2)
    assert office.one("SELECT count(*) FROM calculations_booklet WHERE job_id = %s", job) == 1


def test_redis_stops_and_comes_back_empty(office):
    living = [each for each in office.running["worker"] if each.poll() is None]
    for worker in living:
        worker.send_signal(signal.SIGSTOP)
    # Each frozen worker has a read under way, which takes one of these. The broker loses the rest.
    sent = [start_job(office, vessel=name) for name in ("Workboat", "Issued barge", "Submitted barge")]
    assert int(subprocess.check_output(["redis-cli", "-u", office.broker.url, "llen", "celery"]))
    office.broker.stop(signal.SIGKILL)
    for worker in living:
        worker.send_signal(signal.SIGCONT)
    try:
        unsent, tablet = start_job(office, "limits"), tablet_of(office)
        key = tablet.record()
        tablet.sync()
        assert office.job(unsent)[::2] == ("waiting", "Waiting for the queue to come back")
        assert office.readiness() == {
            "ready": True,
            "queue": False,
            "database": True,
            "storage": True,
            "scheduler": True,
        }
    finally:
        office.broker.start()
    assert [office.ended(job)[:2] for job in (*sent, unsent)] == [("done", 1)] * 4
    assert copies(office, key) == 1


def test_postgresql_crashes_during_a_sync_and_a_job(office):
    tablet, job = tablet_of(office), start_job(office, "booklet")
    before = tablet.record()
    tablet.sync()
    during = tablet.record()
    wait_for(lambda: "Laying out" in office.job(job)[2], "the job to start")
    with caught_writing(office, "vessels_revision", tablet.sync) as answer:
        office.database.stop(signal.SIGQUIT)
    try:
        assert "database cannot be reached" in json.loads(answer.result()[1])["error"]
        status, page = refusal(lambda: office.people["engineer"].get("/"))
        assert (status, "database cannot be reached" in page) == (503, True)
        assert refusal(lambda: office.visitor().get("/ready/"))[0] == 503
        assert json.loads(office.visitor().get("/health/")) == {"alive": True}
    finally:
        office.database.start()
    assert (copies(office, before), copies(office, during)) == (1, 0)
    tablet.sync()
    assert (copies(office, during), office.ended(job)[0]) == (1, "done")
    assert office.one("SELECT count(*) FROM calculations_booklet WHERE job_id = %s", job) == 1


def test_the_server_is_killed_during_a_sync(office):
    tablet = tablet_of(office)
    key, unsure = tablet.record(), list(tablet.queue)
    kill_the_server_during(office, "vessels_revision", tablet.sync)
    assert copies(office, key) == 0
    tablet.sync()
    # As if its answer had been lost too.
    tablet.queue = unsure
    tablet.sync()
    assert (tablet.queue, copies(office, key)) == ([], 1)


def test_the_server_is_killed_during_an_approval_and_an_issue(office):
    review, reviewer, issuer = office.review("Submitted barge"), office.people["reviewer"], office.people["issuer"]

    def state():
        return office.one("SELECT state FROM reviews_submission WHERE id = %s", review.split("/")[2])

    def serials():
        return [number for (number,) in office.query("SELECT number FROM letters_letter ORDER BY number")]

    def approve():
        return reviewer.post(review, answer="approve", step=0)

    def issue():
        return issuer.post(f"{review}letter/", password=PASSWORD, seen=seen)

    kill_the_server_during(office, "notices_notice", approve)
    assert state() == "open"
    approve()
    assert (state(), "already been answered" in approve()) == ("approved", True)

    seen = hidden(issuer.get(f"{review}letter/"), "seen")
    kill_the_server_during(office, "notices_notice", issue)
    with full_disk(office, "web"):
        assert "could not be stored" in refusal(issue)[1]
    assert serials() == [1]
    assert all("0002 is issued" in issue() for _ in range(2))
    assert serials() == [1, 2]


def test_a_full_disk_refuses_a_photo_and_fails_a_job(office):
    Image.effect_noise((64, 64), 50).save(picture := BytesIO(), "JPEG")
    tablet, booklets = tablet_of(office), "SELECT count(*) FROM calculations_booklet"
    key, before = tablet.record("photos", {"caption": "The pendulum"}), office.one(booklets)
    tablet.queue[0]["photo"] = b64encode(picture.getvalue()).decode()
    with full_disk(office, "web"):
        status, why = refusal(tablet.sync)
    assert (status, "could not be stored (File too large)" in why, copies(office, key)) == (503, True, 0)
    tablet.sync()
    assert copies(office, key) == 1

    office.kill("worker")
    office.start("worker", 1)
    assert office.ended(start_job(office))[0] == "done"
    with full_disk(office, "worker"):
        state, _, why = office.ended(start_job(office, "booklet"))
    assert (state, "File too large" in why, office.one(booklets)) == ("failed", True, before), why
    assert not list(office.home.rglob("*.partial"))


@pytest.mark.parametrize(
    ("limit", "why"),
    [
        ({"STABILITY_JOB_MINUTES": "0.01"}, "It ran past its limit of 0.01 minutes."),
        ({"STABILITY_JOB_MEGABYTES": "60"}, "It needed more than its limit of 60 MB."),
    ],
)
def test_a_job_is_held_to_its_limits(shared, limit, why):
    shared.kill("worker")
    shared.start("worker", 1, STABILITY_JOB_HELPERS="0", **limit)
    try:
        assert shared.ended(start_job(shared, "booklet")) == ("failed", 1, why)
        assert shared.running["worker"][0].wait(30) == 1
    finally:
        shared.kill("worker")

"""Backups, restores and upgrades, through the command; and all that earlier releases stored."""

import json
import re
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from zipfile import ZipFile

import pytest

from tests.office import BACKUP, hidden
from tests.server import (
    PASSWORD,
    RELEASES,
    Tablet,
    Visitor,
    postgresql,
    released_home,
    resubmit,
    run,
    serving,
    wait_for,
)
from tests.shapes import pdf_pages
from tests.signing import timestamp_authority


def rows(backup, table):
    with ZipFile(backup) as archive:
        return [json.loads(line) for line in archive.open(f"tables/{table}.jsonl")]


def stored(backup):
    """Less the signing keys, which each installation locks with its own secret."""
    with ZipFile(backup) as archive:
        manifest = json.loads(archive.read("manifest.json"))
    files = {name: digest for name, digest in manifest["hashes"].items() if name.startswith("files/")}
    return files | {table: rows(backup, table) for table in manifest["rows"] if table != "letters.signingkey"}


def test_a_released_backup_opens_is_copied_while_in_use_and_moves_to_postgresql(tmp_path):
    home, live, moved = tmp_path / "home", tmp_path / "live.zip", tmp_path / "moved.zip"
    said = run(home, "restore", BACKUP)
    assert said.startswith("Restored vessels: 3, letters: 1, files: 8.\n")
    assert "Review Office cannot issue a letter until" in said and "issued or revoked since the backup" in said
    assert "holds data, so nothing was restored" in run(home, "restore", BACKUP, status=2)
    resubmit(home)
    with (
        timestamp_authority(tmp_path) as stamps,
        serving(home, STABILITY_TIMESTAMP_URL=stamps.url) as server,
        ThreadPoolExecutor(1) as pool,
    ):
        engineer, issuer = Visitor(server.url).sign_in("engineer"), Visitor(server.url).sign_in("issuer")
        barge, queue = engineer.link("/", "Issued barge"), json.loads((RELEASES / "queue-2.json").read_text())
        (tmp_path / "letter.pdf").write_bytes(engineer.fetch(engineer.link(barge, "Letter (PDF)")))
        assert "Winch" in engineer.get(f"{barge}weights/")
        tablet = Tablet(engineer, engineer.link("/", "Workboat"))
        tablet.queue = queue["entries"]
        tablet.sync()
        before = list(tablet.acknowledged)
        assert before == [entry["id"] for entry in queue["entries"]]

        # That release did not ask for her type, so the job that works her booklet again finds her incomplete.
        wait_for(lambda: "no longer passes" in issuer.get("/notices/"), "the notice")
        assert "Give the type of vessel" in engineer.get(barge)
        review = issuer.link("/", "Submitted barge")
        Visitor(server.url).sign_in("reviewer").post(review, answer="approve")
        given = {"password": PASSWORD, "seen": hidden(issuer.get(f"{review}letter/"), "seen")}
        assert "restored from a backup" in issuer.post(f"{review}letter/", **given)
        administrator = Visitor(server.url).sign_in("administrator")
        administrator.post(administrator.link("/organizations/", "Review Office"), form="serial", serial="2026-0007")
        assert "-0008 is issued" in issuer.post(f"{review}letter/", **given)
        assert stamps.requests == 1
        copying = pool.submit(run, home, "backup", "-o", live)
        while not copying.done():
            tablet.record()
            tablet.sync()
        assert "letters: 2" in copying.result()
    assert set(before) <= {row["id"] for row in rows(live, "inclining.entry")}
    assert live.stat().st_mode & 0o077 == 0
    # The second letter was signed with the key that came in the backup.
    assert len(rows(live, "letters.signingkey")) == 1

    with postgresql() as database:
        for words, said in (
            (["restore", live, "--last-serial", "Review Office=9"], "letters: 2"),
            (["audit"], "are whole"),
            (["verify", tmp_path / "letter.pdf"], "is unaltered, and is current"),
            (["backup", "-o", moved], "Wrote"),
        ):
            assert said in run(tmp_path / "there", *words, DATABASE_URL=database.url)
    before, after = stored(live), stored(moved)
    # All that is new is the restore, the serial that was stated with it, and the entry of that in one trail.
    added = {}
    for table in ("letters.restoration", "letters.lastserial", "audit.event", "audit.chain"):
        old, new = before.pop(table), after.pop(table)
        [added[table]] = [row for row in new if row not in old]
        assert len([row for row in old if row not in new]) == (table == "audit.chain")
    assert (added["letters.lastserial"]["number"], added["audit.event"]["who"]) == (9, "stability restore")
    assert after == before


def rewritten(path, name, change):
    with ZipFile(BACKUP) as old, ZipFile(path, "w") as new:
        for member in old.namelist():
            content = change(old.read(member)) if member.startswith(name) else old.read(member)
            if content is not None:
                new.writestr(member, content)


@pytest.mark.parametrize(
    ("name", "change", "said"),
    [
        ("tables/letters.letter", lambda text: text.replace(b"Issued", b"Forged"), "is not as it was written"),
        ("files/", lambda _: None, "not a whole backup"),
        ("manifest", lambda text: text.replace(b'"backup": 1', b'"backup": 9'), "A later release made this"),
    ],
)
def test_a_damaged_or_later_backup_is_refused_and_nothing_is_restored(tmp_path, name, change, said):
    rewritten(tmp_path / "bad.zip", name, change)
    assert said in run(tmp_path / "home", "restore", tmp_path / "bad.zip", status=2)
    with closing(sqlite3.connect(tmp_path / "home" / "stability.sqlite3")) as database:
        assert database.execute("SELECT * FROM sqlite_master").fetchall() == []


def test_an_upgrade_first_copies_the_embedded_database(tmp_path):
    def dump(path):
        with closing(sqlite3.connect(path)) as database:
            return list(database.iterdump())

    home = released_home(tmp_path / "home")
    before = dump(home / "stability.sqlite3")
    assert "The database was upgraded" in run(home, "upgrade")
    [copy] = home.glob("backups/*.sqlite3")
    assert dump(copy) == before != dump(home / "stability.sqlite3")
    assert "are whole" in run(home, "audit")


@pytest.mark.parametrize("name", ["vessel-2.zip", "vessel-3.zip"])
def test_a_released_vessel_file_gives_the_reference_lightweight(tmp_path, name):
    found = json.loads(run(tmp_path, "lightship", RELEASES / name, "--json"))["lightship"]
    assert (found["weight"], found["vcg"]) == pytest.approx((153.10, 7.895), abs=0.005)


@pytest.mark.parametrize("kept_as", ["home", "backup"])
def test_the_last_releases_paper_answers_and_tests_open_whole(tmp_path, kept_as):
    home = tmp_path / "home"
    if kept_as == "home":
        shutil.unpack_archive(RELEASES / "home-3.zip", home)
    else:
        run(home, "restore", RELEASES / "backup-3.zip")
    with serving(home) as server:
        engineer, master = (Visitor(server.url).sign_in(name) for name in ("engineer", "master"))
        barge = engineer.link("/", "Paper barge")
        for outcome, reference in (("Returned for revision, on paper", "H1-0001"), ("on paper", "H1-0002")):
            page = engineer.get(f"{barge}reviews/")
            review = re.findall(r'href="(/reviews/[^"]+)"', page)[reference == "H1-0001"]
            assert all(words in engineer.get(review) for words in (outcome, reference, "The branch chief"))
            assert pdf_pages(engineer.fetch(f"{review}scan/")) == [f"Reply {reference}"]
        # She was edited after that approval, which took the booklet from her master in that release.
        assert "APPROVED ON PAPER" in pdf_pages(master.fetch(master.link(barge, "Approved booklet (PDF)")))[0]
        tests = re.findall(r'href="([^"]+/entries/)" aria-label', engineer.get(f"{barge}test/"))
        assert [re.search(r"1\.0(11|22)", engineer.get(each))[0] for each in tests] == ["1.011", "1.022"]
        tablet = Tablet(engineer, barge)
        tablet.queue = json.loads((RELEASES / "queue-3.json").read_text())["entries"]
        tablet.sync()
        assert not tablet.queue
        assert ["1.019" in engineer.get(each) for each in tests] == [False, True]
    assert "are whole" in run(home, "audit")

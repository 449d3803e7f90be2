"""Files are read by the app in a real child process, which is stopped when it overruns."""

import json
import time
from functools import partial
from io import BytesIO

import billiard
import psutil
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import Workbook

from stability.formats import apart, capped, limits
from stability.formats.meshes.topology import BrokenMesh
from stability.naval.errors import Problem
from stability.web.vessels import readings, ships
from stability.web.vessels.models import Vessel
from tests import cad_files as cad
from tests.formats.test_meshes import BOX
from tests.shapes import stl
from tests.web.forms import values_in
from tests.web.test_api import program_of
from tests.web.test_importing import confirm, engineer, preview  # noqa: F401

VESSEL = 'name = "Capped"\nunits = "metric"\naft_perpendicular = 0\nforward_perpendicular = 40\n'


@pytest.fixture(autouse=True)
def children(vessel, monkeypatch, settings, tmp_path):
    """Every file counts as large. Gives the name of each that a child was started for."""
    started = []
    settings.HOME = tmp_path
    monkeypatch.setattr(limits, "IN_PLACE_BYTES", 0)

    def counted(work, name, result):
        started.append(name)
        capped.run_capped(work, name, result)

    monkeypatch.setattr(readings, "run_capped", counted)
    return started


def upload(client, cast, text, **parts):
    sent = [SimpleUploadedFile(name, content) for name, content in {"vessel.toml": text.encode(), **parts}.items()]
    return client.post(reverse("upload-vessel"), {"organization": cast.engineer.organizations()[0].pk, "parts": sent})


def test_a_hull_is_read_once_and_its_progress_is_told(engineer, vessel, children, monkeypatch):  # noqa: F811
    told, run = [], readings.run_capped

    def watched(*args):
        told.extend(json.loads(note.read_text())[:2] for note in readings.folder().glob("*.progress"))
        run(*args)

    monkeypatch.setattr(readings, "run_capped", watched)
    page = preview(engineer, vessel, "hull", file=SimpleUploadedFile("new.stl", stl(BOX)))
    confirm(engineer, page)
    ships._hull.cache_clear()  # as in another process
    assert ships.ship_of(vessel.current()).engine.form(2).volume == pytest.approx(40 * 10 * 2)
    assert children == ["new.stl"] * 2
    assert told == [["new.stl", "Finding the unit and axes of"], ["new.stl", "Reading and closing the hull in"]]
    assert engineer.get(reverse("reading-progress")).json() == {}


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [("READING_SECONDS", 0.05, "longer than the limit of 0.05 seconds"), ("READING_MEGABYTES", 5, "limit of 5 MB")],
)
def test_an_overrun_is_told_and_loses_nothing(engineer, vessel, children, monkeypatch, limit, value, words):  # noqa: F811
    monkeypatch.setattr(limits, limit, value)
    before = set(psutil.Process().children())
    page = preview(engineer, vessel, "hull", file=SimpleUploadedFile("new.stl", stl(BOX)))
    assert words in page.text
    assert values_in(page)["staged"]
    assert (children, vessel.current().number) == (["new.stl"], 1)
    assert set(psutil.Process().children()) <= before


def test_an_overrun_is_not_held_against_the_file(children, monkeypatch):
    monkeypatch.setattr(limits, "READING_SECONDS", 0.05)
    read = partial(readings.read_once, "basis", len, "a.stl", "Reading")
    assert isinstance(read().error, capped.Unfinished)
    read()
    assert len(children) == 1
    monkeypatch.setattr(readings, "KEPT_UNFINISHED", 0)
    read()
    assert len(children) == 2


def test_an_upload_that_overruns_makes_no_vessel(engineer, cast, monkeypatch):  # noqa: F811
    monkeypatch.setattr(limits, "READING_SECONDS", 0.05)
    page = upload(engineer, cast, f'{VESSEL}[hull]\nfile = "new.stl"', **{"new.stl": stl(BOX)})
    assert "new.stl: reading it took longer" in page.text
    assert not Vessel.objects.filter(name="Capped")


def test_an_uploaded_workbook_and_tank_are_read_apart(engineer, cast, children):  # noqa: F811
    book, saved = Workbook(), BytesIO()
    for row in (["Name", "x", "y", "z"], ["Vent", 10, 4, 6]):
        book.active.append(row)
    book.save(saved)
    text = f'{VESSEL}openings = "vents.xlsx"\n[[tanks]]\nname = "Fuel"\nfile = "tank.stl"\nspecific_gravity = 0.85'
    upload(engineer, cast, text, **{"vents.xlsx": saved.getvalue(), "tank.stl": stl(BOX / 10)})
    revision = Vessel.objects.get(name="Capped").current()
    assert revision.data["openings"][0]["at"] == [10, 4, 6]
    assert ships.ship_of(revision).tank("Fuel").capacity == pytest.approx(4 * 1 * 0.5)
    assert children == ["vessel.toml", "tank.stl"]


def test_a_program_sends_a_cad_hull_and_one_that_overruns(cast, children, monkeypatch):
    model = cad.rhino_model("Feet")
    model.Objects.AddMesh(cad.rhino_mesh(BOX / 0.3048), cad.on_layer(model, "Hull"))

    def sent(name):
        parts = {"vessel.toml": f'{VESSEL}[hull]\nfile = "{name}"'.encode(), name: cad.saved(model)}
        files = [SimpleUploadedFile(*part) for part in parts.items()]
        return program_of(cast.engineer).post(f"/api/v1/organizations/{cast.office.pk}/vessels", {"files": files})

    made = Vessel.objects.get(pk=sent("new.3dm").json()["vessel"]["id"])
    assert ships.ship_of(made.current()).engine.form(2).volume == pytest.approx(40 * 10 * 2)
    assert children == ["new.3dm"]
    monkeypatch.setattr(limits, "READING_MEGABYTES", 5)
    assert (refused := sent("large.3dm")).status_code == 422
    assert "large.3dm: reading it needed more than the limit of 5 MB" in refused.json()["detail"]
    assert Vessel.objects.filter(name="Capped").count() == 1


def test_a_daemon_of_celerys_pool_can_start_a_reader(tmp_path):
    """`multiprocessing` would refuse it a child."""
    worker = billiard.Process(target=capped.run_capped, args=(len, "a.step", tmp_path / "kept"), daemon=True)
    worker.start()
    worker.join()
    assert capped.load(tmp_path / "kept") == capped.Outcome(value=0)


def test_a_refusal_keeps_its_places(tmp_path):
    problem = Problem("it is open", ("hull", "file"), "new.stl", 3)
    capped.save(capped.Outcome(error=BrokenMesh(problem, BOX, BOX[:, :2])), tmp_path / "kept")
    error = capped.load(tmp_path / "kept").error
    assert (type(error), error.problems, error.edges.shape) == (BrokenMesh, [problem], (12, 2, 3))


def test_a_reader_that_breaks_is_a_refusal(tmp_path):
    capped.run_capped(time.sleep, "odd.igs", tmp_path / "kept")  # it cannot take a list
    assert "odd.igs: the reader stopped before the end" in str(capped.load(tmp_path / "kept").error)


def test_a_packed_file_is_not_light_whatever_its_name(monkeypatch):
    monkeypatch.setattr(limits, "IN_PLACE_BYTES", 100)
    assert apart.is_light("a.csv", b"1,2")
    for name, content in (("a.csv", b"PK\x03\x04"), ("a.txt", b"%PDF-1.4"), ("a.step", b"1"), ("a.stl", b"1" * 101)):
        assert not apart.is_light(name, content)

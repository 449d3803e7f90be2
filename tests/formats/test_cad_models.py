"""Rhino, IGES and STEP files, against closed forms."""

import ctypes
import re
import time
from functools import cache

import numpy as np
import pytest
import rhino3dm as rhino

from stability.formats import limits
from stability.formats.cad import child, surfaces
from stability.formats.cad.rhino import read_rhino
from stability.formats.meshes import reading
from stability.formats.parts import FileParts
from stability.formats.vessel_file import from_bytes
from stability.naval.errors import InputError
from stability.naval.geometry.clipping import area_vectors, enclosed_volume, wet_faces
from tests import cad_files as cad
from tests.cad_files import BEAM, DEPTH, LENGTH, iges, on_layer, rhino_mesh, rhino_model, saved, step
from tests.shapes import stl

HEAD = 'name = "V"\nunits = "metric"\n'
ENDS = f"aft_perpendicular = 0\nforward_perpendicular = {LENGTH}\nbeam = {BEAM}\ndepth = {DEPTH}\n"
wigley_files = cache(cad.wigley_files)


@pytest.fixture
def in_place(monkeypatch):
    """Without the second that a process takes to start."""
    monkeypatch.setattr(child, "read_apart", lambda reader, *given: reader(*given))
    reading._cad_model.cache_clear()


def hull_of(name, content, keys="", head=HEAD):
    source = from_bytes(f'{head}[hull]\nfile = "{name}"\n{keys}'.encode(), "v.toml", lambda _: content)
    faces = FileParts(source.parse(), source.read, source.warnings).hull().triangles
    return faces, " ".join(source.warnings)


def block(length, beam, depth, x=0):
    import trimesh

    return trimesh.creation.box(bounds=[(x, -beam / 2, 0), (x + length, beam / 2, depth)]).triangles


@pytest.mark.parametrize("name", ["h.3dm", "h.igs", "h.step", "h.stl"])
def test_one_hull_in_four_formats(name, in_place):
    faces, _ = hull_of(name, wigley_files()[name], head=HEAD + ENDS)
    for draft in (1.0, 2.0, 2.9):
        wet = wet_faces(faces, (0, 0, 1), draft)[0] - [0, 0, draft]
        volumes = np.linalg.det(wet) / 6
        volume, breadth = cad.wigley_volume(draft), BEAM * (2 * draft / DEPTH - (draft / DEPTH) ** 2)
        lcb, _, kb = volumes @ wet.sum(axis=1) / 4 / volumes.sum() + [0, 0, draft]
        plan, y = -area_vectors(wet)[:, 2], wet[..., 1]
        inertia = plan @ (y.sum(axis=1) ** 2 + (y**2).sum(axis=1)) / 12
        moment = 2 / 3 * LENGTH * BEAM * (2 * draft**3 / (3 * DEPTH) - draft**4 / (4 * DEPTH**2))
        assert [volumes.sum(), lcb, kb, plan.sum(), inertia / volumes.sum()] == pytest.approx(
            [volume, LENGTH / 2, moment / volume, 2 / 3 * LENGTH * breadth, 4 / 105 * LENGTH * breadth**3 / volume],
            rel=1e-3,
        )


@pytest.mark.parametrize(
    ("name", "write", "unit", "radius", "length"),
    [("c.iges", iges, "m", 4, 100), ("c.stp", step, "ft", 0.05, 0.3), ("c.stp", step, "mm", 0.02, 10)],
)
def test_a_cylinder_keeps_its_volume(name, write, unit, radius, length, in_place):
    faces, said = hull_of(name, write(cad.cylinder(radius, length), unit))
    assert enclosed_volume(faces) == pytest.approx(np.pi * radius**2 * length, rel=1e-3)
    assert faces.max(axis=(0, 1)) == pytest.approx([length, radius, 2 * radius], rel=1e-3)
    assert "meshed to within" in said
    assert "could not be meshed" not in said


@pytest.mark.parametrize(("name", "write"), [("c.igs", iges), ("c.step", step)])
def test_the_user_s_unit_wins_and_is_noted(name, write, in_place):
    faces, said = hull_of(name, write(cad.cylinder(0.001, 0.254), "in"), 'units = "ft"')
    assert faces[..., 0].max() == pytest.approx(3.048)
    assert "it states in, and was read in ft" in said


def test_hidden_iges_surfaces_give_no_buoyancy(in_place):
    with pytest.raises(InputError, match=r"hidden surfaces \(2\)"):
        hull_of("c.igs", iges(cad.cylinder(1, 4), blanked=(0, 1)))


@pytest.mark.parametrize(
    "holder", ["STYLED_ITEM('a;b',(),{})", "PRESENTATION_LAYER_ASSIGNMENT('Old #1','',({}))"], ids=["style", "layer"]
)
def test_hidden_step_surfaces_give_no_buoyancy(holder):
    whole = step(cad.cylinder(1, 4)).decode()

    def hiding(kind):
        item = re.search(rf"(#\d+)={kind}", whole)[1]
        return whole.replace("ENDSEC;END", f"#9001={holder.format(item)};#9002=INVISIBILITY((#9001));ENDSEC;END")

    for kind in ("SHELL_BASED_SURFACE_MODEL", "ADVANCED_FACE", "MANIFOLD_SURFACE_SHAPE_REPRESENTATION"):
        with pytest.raises(InputError, match=r"hidden surfaces \(1\)"):
            surfaces.read_surfaces(hiding(kind).encode(), "c.stp", "step")
    assert surfaces._step(hiding("EDGE_CURVE").encode(), "c.stp").surfaces == 12


def test_a_step_meter_that_is_defined_in_millimeters(in_place):
    feet = step(cad.cylinder(0.01 * 0.3048, 4 * 0.3048), "ft")
    meters = feet.replace(b"'FOOT'", b"'METRE'").replace(b"(0.3048)", b"(1000.)").replace(b"($,.MET", b"(.MILLI.,.MET")
    faces, said = hull_of("c.stp", meters, 'units = "m"')
    assert faces[..., 0].max() == pytest.approx(4)
    assert "it states" not in said


def test_a_surface_that_is_lost_is_not_passed_over():
    damaged = re.sub(rb"\(BOUNDED_SURFACE.*;", b"SURFACE('');", step(cad.cylinder(1, 4)), count=1)
    assert "1 of its 12 surfaces could not be meshed" in surfaces.read_surfaces(damaged, "c.stp", "step").notes[1]


def test_a_hole_that_a_lost_surface_leaves_is_put_down_to_it(in_place):
    damaged = re.sub(rb"\(BOUNDED_SURFACE.*;", b"SURFACE('');", step(cad.cylinder(1, 4)), count=3)
    with pytest.raises(InputError, match="3 of its 12 surfaces could not be meshed"):
        hull_of("c.stp", damaged)


def layered():
    model = rhino_model()
    hull = on_layer(model, "Hull")
    model.Objects.AddMesh(rhino_mesh(block(10, 4, 2)), hull)
    model.Objects.AddLine(rhino.Point3d(0, 0, 0), rhino.Point3d(1, 0, 0), hull)
    model.Objects.AddMesh(rhino_mesh(block(2, 4, 2, 10)), on_layer(model, "Bow", parent=hull))
    model.Objects.AddMesh(rhino_mesh(block(1, 4, 2, -1)), on_layer(model, "Platform"))
    old = on_layer(model, "Old", visible=False)
    model.Objects.AddMesh(rhino_mesh(block(20, 4, 2)), on_layer(model, "Long", parent=old))
    return saved(model)


@pytest.mark.parametrize(
    ("keys", "volume", "words"),
    [
        ("", 104, 'hidden layers were left out: "Old::Long"'),
        ('layers = ["hull"]', 96, 'not chosen, and were left out: "Platform"'),
        ('layers = ["Hull"]', 96, 'curves, points and notes on "Hull" (1)'),
        ('layers = ["Long"]', 160, 'layers were read: "Old::Long"'),
    ],
)
def test_layers(keys, volume, words, in_place):
    faces, said = hull_of("h.3dm", layered(), keys)
    assert enclosed_volume(faces) == pytest.approx(volume)
    assert words in said


def test_a_layer_that_is_not_there(in_place):
    with pytest.raises(InputError, match=r'no layer "Shell"\. Its layers are "Hull", "Hull::Bow"'):
        hull_of("h.3dm", layered(), 'layers = ["Shell"]')
    with pytest.raises(InputError, match="only in a 3DM file"):
        hull_of("h.stl", stl(block(4, 2, 1)), 'layers = ["Hull"]')


def test_a_tank_has_its_own_unit_and_layer(in_place):
    tank = 'tanks = [{name = "T", file = "t.3dm", part = "Bow", specific_gravity = 1}]\n'
    text = f'{HEAD}{tank}hull = {{file = "h.stl", units = "mm"}}'
    files = {"h.stl": stl(block(20, 6, 3) * 1000), "t.3dm": layered()}
    source = from_bytes(text.encode(), "v.toml", files.get)
    with source.opened() as ship:
        assert enclosed_volume(ship.tank("T").solid.triangles) == pytest.approx(16)


def test_render_meshes_and_their_absence():
    def give(owner, faces):
        mesh = rhino_mesh(faces)
        # Its new owner frees it, so Python must not.
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))
        owner.SetMesh(mesh, rhino.MeshType.Render)

    def model_of(meshed):
        model, solid = rhino_model(), rhino.Box(rhino.BoundingBox(0, -2, 0, 10, 2, 2))
        brep, extrusion = rhino.Brep.CreateFromBox(solid), rhino.Extrusion.CreateBoxExtrusion(solid, True)
        for at in range(meshed):
            give(brep.Faces[at], block(10, 4, 2)[2 * at : 2 * at + 2])
        give(extrusion, block(2, 4, 2, 10))
        model.Objects.AddBrep(brep, on_layer(model, "Hull"))
        model.Objects.AddExtrusion(extrusion, on_layer(model, "Bow"))
        return saved(model)

    assert enclosed_volume(read_rhino(model_of(6), "h.3dm", ()).faces) == pytest.approx(96)
    assert enclosed_volume(read_rhino(model_of(0), "h.3dm", ["Bow"]).faces) == pytest.approx(16)
    for meshed in (0, 5):
        with pytest.raises(InputError, match=r'without meshes for the surfaces on "Hull".*Save Small'):
            read_rhino(model_of(meshed), "h.3dm", ())


def test_blocks_are_placed_and_mirrored():
    model = rhino_model()
    hulls, pontoon = on_layer(model, "Hulls"), rhino_mesh(block(10, 1, 2) + np.array([0, 3, 0]))
    at = model.InstanceDefinitions.Add("P", "", "", "", rhino.Point3d(0, 0, 0), (pontoon,), (on_layer(model, "P"),))
    mirror = rhino.Transform.Identity()
    mirror.M11 = -1
    for move in (rhino.Transform.Translation(1, 0, 0), mirror):
        model.Objects.AddInstanceObject(rhino.InstanceReference(model.InstanceDefinitions[at].Id, move), hulls)
    for layers in ((), ["Hulls"], ["P"]):
        faces = read_rhino(saved(model), "h.3dm", layers).faces
        assert enclosed_volume(faces) == pytest.approx(40)
        assert np.ptp(faces, axis=(0, 1)) == pytest.approx([11, 7, 2])


@pytest.mark.parametrize("name", ["h.3dm", "h.igs", "h.step"])
def test_cut_short_or_too_large(name, in_place, monkeypatch):
    whole = wigley_files()[name]
    with pytest.raises(InputError, match="cut short"):
        hull_of(name, whole[:-200])
    monkeypatch.setattr(limits, "FACES", 10)
    with pytest.raises(InputError, match="limit of 10 faces"):
        hull_of(name, whole)


def test_the_absent_extra_is_explained(in_place, monkeypatch):
    monkeypatch.setattr(surfaces, "find_spec", lambda _: None)
    with pytest.raises(InputError, match='"cad" extra'):
        hull_of("h.step", step(cad.wigley()))


def test_the_command_reads_under_the_limit_on_time(monkeypatch):
    reading._cad_model.cache_clear()
    monkeypatch.setattr(limits, "READING_SECONDS", 0.05)
    start = time.monotonic()
    with pytest.raises(InputError, match="longer than the limit"):
        hull_of("h.igs", iges(cad.wigley()))
    assert time.monotonic() - start < 10

"""Hulls with closed forms, and vessels made of them."""

from io import BytesIO

import numpy as np
import trimesh
from pypdf import PdfReader

from stability.formats.parts import FileParts
from stability.formats.validation import validated
from stability.naval.floating.load import Load
from stability.naval.ship import Ship


def box(length, beam, depth, at=(0, 0, 0)):
    """From x = 0, about the centerline, on the baseline; then moved by `at`."""
    mesh = trimesh.creation.box((length, beam, depth))
    return np.array(mesh.triangles) + np.array([length / 2, 0, depth / 2]) + at


def prism(section, length):
    """A convex section of (y, z), counterclockwise, carried from x = 0."""
    aft, forward = (np.array([(x, y, z) for y, z in section], dtype=float) for x in (0, length))
    faces = []
    for i in range(len(section)):
        j = (i + 1) % len(section)
        faces += [(aft[i], aft[j], forward[j]), (aft[i], forward[j], forward[i])]
        if 0 < i < len(section) - 1:
            faces += [(aft[0], aft[j], aft[i]), (forward[0], forward[i], forward[j])]
    return np.array(faces)


def stl(faces):
    """ASCII, which unlike the binary kind keeps every digit."""
    corners = ("".join(f"vertex {x!r} {y!r} {z!r}\n" for x, y, z in face) for face in np.asarray(faces).tolist())
    facets = "".join(f"facet normal 0 0 0\nouter loop\n{text}endloop\nendfacet\n" for text in corners)
    return f"solid hull\n{facets}endsolid hull\n".encode()


def ship_of(data, files):
    vessel = validated(data)
    return Ship(vessel, FileParts(vessel, files.__getitem__))


def vessel_with(faces, files=None, **keys):
    low, high = np.min(faces, axis=(0, 1)), np.max(faces, axis=(0, 1))
    data = {
        "name": "Test hull",
        "units": "metric",
        "route": "exposed",
        "aft_perpendicular": float(low[0]),
        "forward_perpendicular": float(high[0]),
        "hull": {"file": "hull.stl"},
        "openings": [],
        "service": {"type": "other"},
        **keys,
    }
    return ship_of(
        {key: value for key, value in data.items() if value is not None}, {"hull.stl": stl(faces), **(files or {})}
    )


def barge(length=40, beam=10, depth=5, draft=2, kg=3, tcg=0.0, **keys):
    """A metric box in fresh water, whose lightship floats her at `draft`."""
    lightship = {"weight": length * beam * draft, "lcg": length / 2, "tcg": tcg, "vcg": kg}
    defaults = {"specific_gravity": 1.0, "lightship": lightship, "conditions": [{"name": "Light"}]}
    return vessel_with(box(length, beam, depth), **(defaults | keys))


def floating(ship, weight, center):
    return ship.engine.afloat(Load(weight, np.array(center, dtype=float)))


def pdf_pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]

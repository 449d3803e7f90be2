"""Where a mesh is broken."""

from base64 import b64encode
from io import BytesIO

import numpy as np
from django.utils.html import format_html
from django.utils.safestring import SafeString
from PIL import Image, ImageDraw

from stability.formats.meshes.topology import BrokenMesh
from stability.naval.geometry.clipping import area_vectors

MOST_DRAWN, WIDTH, MARGIN = 20_000, 1400, 20


def broken_mesh_figure(broken: BrokenMesh) -> SafeString:
    """As a picture, since a page would be slow with so many shapes."""
    largest = np.argsort(-np.linalg.norm(area_vectors(broken.triangles), axis=1))[:MOST_DRAWN]
    low, high = broken.triangles.min(axis=(0, 1)), broken.triangles.max(axis=(0, 1))
    scale = (WIDTH - 2 * MARGIN) / max((high - low).max(), 1e-9)
    _, beam, depth = (high - low) * scale
    picture = Image.new("RGB", (WIDTH, round(beam + depth) + 4 * MARGIN), "white")
    pen = ImageDraw.Draw(picture)
    for shapes, color in ((broken.triangles[largest], "#d5dce3"), (broken.edges[:MOST_DRAWN], "#c01818")):
        x, y, z = np.moveaxis((shapes - low) * scale + MARGIN, -1, 0)
        for down in (depth + 2 * MARGIN - z, depth + 2 * MARGIN + y):
            for corners in np.stack([x, down], axis=-1).reshape(len(shapes), 2 * shapes.shape[1]).tolist():
                pen.polygon(corners, color) if len(corners) > 4 else pen.line(corners, color, 4)
    picture.save(output := BytesIO(), "PNG")
    return format_html(
        '<img class="figure drawing" src="data:image/png;base64,{}" alt="Where the mesh is broken">'
        '<p class="aside">Profile and plan, with the fault in red.</p>',
        b64encode(output.getvalue()).decode(),
    )

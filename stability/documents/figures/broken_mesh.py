"""Where a mesh is broken."""

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from stability.documents.figures.canvas import svg_address
from stability.formats.meshes.topology import BrokenMesh
from stability.naval.geometry.clipping import area_vectors
from stability.naval.units import Units

MOST_DRAWN = 20_000


def broken_mesh_figure(broken: BrokenMesh, units: Units) -> str:
    largest = np.argsort(-np.linalg.norm(area_vectors(broken.triangles), axis=1))[:MOST_DRAWN]
    faces, edges = broken.triangles[largest] / units.meters, broken.edges[:MOST_DRAWN] / units.meters

    def draw(figure: Figure) -> None:
        for axes, view, title in zip(figure.subplots(2), ([0, 2], [0, 1]), ("Profile", "Plan"), strict=True):
            axes.add_collection(PolyCollection(list(faces[..., view]), color="#d5dce3", linewidth=0.2, rasterized=True))
            axes.add_collection(LineCollection(list(edges[..., view]), colors="#c01818", linewidths=1.5))
            axes.autoscale_view()
            axes.set(aspect="equal", title=f"{title}, {units.length}: the fault is in red")

    return svg_address(draw, 7.4, 4.0)

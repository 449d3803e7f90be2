"""Curves of form from a hull's geometry."""

import numpy as np

from stability.naval.arrays import Floats
from stability.naval.floating.engine import Form, Perpendiculars, SectionArea
from stability.naval.geometry.clipping import area_vectors, outline, wet_faces
from stability.naval.geometry.planes import ACROSS, ALONG, UP, frames
from stability.naval.geometry.sections import section_area
from stability.naval.geometry.solid import Solid


def waterplane(ends: Perpendiculars, draft: float, trim: float, heel: float = 0.0) -> tuple[Floats, Floats]:
    """The frame and the level of the plane that meets the centerline at these drafts."""
    radians = np.radians(heel)
    axes = frames(radians, np.arctan(-ends.rise(trim) * np.cos(radians)))
    return axes, axes[:, UP] @ np.array([ends.middle, 0.0, draft])


def _ratio(above: float, below: float) -> float:
    return float(above / below) if below > 0 else np.nan


def form_of(
    hull: Solid,
    ends: Perpendiculars,
    stations: dict[float, Floats],
    density: float,
    draft: float,
    trim: float,
    heel: float,
) -> Form:
    """`stations` holds an odd number of sections by x, evenly spaced between the perpendiculars."""
    axes, levels = waterplane(ends, draft, trim, heel)
    cut, frame = hull.cut(axes, levels), axes[0]
    volume, area = max(float(cut.volume[0]), 0.0), max(float(cut.area[0]), 0.0)
    buoyancy = cut.center[0] @ frame if volume else np.full(3, np.nan)
    flotation = np.append(cut.area_center[0], levels) @ frame if area else np.full(3, np.nan)
    bml, bmt = _ratio(cut.inertia[0, 0], volume), _ratio(cut.inertia[0, 2], volume)

    faces, edges = wet_faces(hull.triangles, frame[UP], levels[0])
    length, beam = (float(np.ptp(edges @ frame[axis])) if area else 0.0 for axis in (ALONG, ACROSS))
    slope = np.tan(np.radians(heel))
    areas = tuple(
        SectionArea(x, section_area(section, draft + ends.rise(trim) * (x - ends.middle), slope))
        for x, section in stations.items()
    )
    midship = areas[len(areas) // 2].area
    return Form(
        draft=draft,
        trim=trim,
        heel=heel,
        volume=volume,
        displacement=volume * density,
        lcb=buoyancy[0],
        tcb=buoyancy[1],
        vcb=buoyancy[2],
        waterplane_area=area,
        lcf=flotation[0],
        tcf=flotation[1],
        bmt=bmt,
        bml=bml,
        kmt=buoyancy[2] + bmt * frame[UP, 2],
        kml=buoyancy[2] + bml * frame[UP, 2],
        weight_to_immerse=area * density,
        moment_to_trim=cut.inertia[0, 0] * density / ends.length,
        wetted_surface=float(np.linalg.norm(area_vectors(faces), axis=1).sum()),
        waterline_length=length,
        waterline_beam=beam,
        block_coefficient=_ratio(volume, ends.length * beam * draft),
        midship_coefficient=_ratio(midship, beam * draft),
        prismatic_coefficient=_ratio(volume, midship * ends.length),
        waterplane_coefficient=_ratio(area, ends.length * beam),
        sections=areas,
    )


def waterplane_moments(hull: Solid, ends: Perpendiculars, draft: float, trim: float) -> Floats:
    axes, levels = waterplane(ends, draft, trim)
    edges = outline(hull.triangles, axes[0, UP], levels[0])
    # Green's theorem, with three Gauss points an edge: exact up to the fifth power.
    nodes, weights = np.polynomial.legendre.leggauss(3)
    x = edges[:, 0, :1] + (edges[:, 1, :1] - edges[:, 0, :1]) * (nodes + 1) / 2 - ends.middle
    rise = edges[:, 1, 1] - edges[:, 0, 1]
    integrals = np.array([rise @ (x**power @ weights) / power for power in range(1, 5)])
    return integrals / integrals[0] if integrals[0] > 0 else np.full(4, np.nan)

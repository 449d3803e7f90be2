"""The parts of a GHS file as faces, with the axes of a mesh file: right-handed, z up, and x as the vessel's."""

import numpy as np

from stability.formats.ghs.parsing import Component, Part
from stability.formats.meshes.booleans import joined
from stability.formats.meshes.lofting import loft_halves, loft_rings
from stability.naval.arrays import Floats
from stability.naval.errors import InputError, Problem
from stability.naval.geometry.clipping import enclosed_volume

ON_CENTERLINE = 0.01  # feet


def as_mesh_axes(points: Floats, forward: int) -> Floats:
    """L, T and V are right-handed already; for an x that runs forward, they are turned end for end."""
    return points * [-forward, -forward, 1]


def component_bodies(component: Component) -> list[Floats]:
    sections = component.sections
    if component.side == 0 and min(points[:, 0].min() for _, points in sections) <= ON_CENTERLINE:
        if min(points[:, 0].min() for _, points in sections) < -0.1 * max(points[:, 0].max() for _, points in sections):
            # Full sections. GHS would count them twice; their union with their mirror image counts once.
            body = loft_rings(sections)
            bodies = [body, body[:, ::-1] * [1, -1, 1]]
        else:
            bodies = [loft_halves([(station, _keel_to_sheer(points)) for station, points in sections])]
    else:
        body = loft_rings(sections)
        mirror = body[:, ::-1] * [1, -1, 1]
        bodies = {1: [body], -1: [mirror], 0: [body, mirror]}[component.side]
    return [body + component.shift for body in bodies if enclosed_volume(body) > 0]


def _keel_to_sheer(points: Floats) -> Floats:
    """A half section may be closed back down the centerline, which is no surface."""
    points = np.column_stack([np.maximum(points[:, 0], 0), points[:, 1]])
    while len(points) > 2 and points[-1, 0] == points[-2, 0] == 0 and points[-1, 1] <= points[-2, 1]:
        points = points[:-1]
    return points


def part_faces(parts: list[Part], file: str, forward: int, warnings: list[str]) -> Floats:
    components = [component for part in parts for component in part.components]
    bodies = [body for each in components if each.effectiveness > 0 for body in component_bodies(each)]
    cutters = [body for each in components if each.effectiveness < 0 for body in component_bodies(each)]
    names = ", ".join(part.name for part in parts)
    if not bodies:
        raise InputError(Problem(f"{names or 'it has no displacer part, so the hull'} encloses no volume", file=file))
    summed = np.concatenate([*bodies, *(cutter[:, ::-1] for cutter in cutters)])
    solid = joined(bodies, cutters)
    if solid is None:
        warnings.append(f"{file}: the components of {names} were added as GHS adds them, so any overlap counts twice.")
        solid = summed
    elif abs(enclosed_volume(solid) - enclosed_volume(summed)) > 1e-4 * abs(enclosed_volume(summed)):
        change = (
            f"{enclosed_volume(solid):,.1f} ft³, where adding them as GHS does gives {enclosed_volume(summed):,.1f}"
        )
        warnings.append(f"{file}: the components of {names} overlap. As one solid they hold {change}.")
    if enclosed_volume(solid) <= 0:
        raise InputError(Problem(f"the deductions from {names} leave no volume", file=file))
    return as_mesh_axes(solid, forward)


def permeability(part: Part) -> float:
    """The components' effectiveness, weighted by volume where they differ."""
    sizes = [(sum(map(enclosed_volume, component_bodies(each))), each.effectiveness) for each in part.components]
    molded = sum(np.sign(share) * size for size, share in sizes)
    return round(float(np.clip(sum(share * size for size, share in sizes) / molded, 0, 1)), 6) if molded > 0 else 1.0

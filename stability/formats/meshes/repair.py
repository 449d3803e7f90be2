"""Make a mesh a closed solid and say what was repaired; or refuse it and say where it is broken."""

import numpy as np
from manifold3d import CrossSection

from stability.formats import limits
from stability.formats.meshes import closing
from stability.formats.meshes.booleans import joined
from stability.formats.meshes.skin import skins_of
from stability.formats.meshes.topology import BrokenMesh, Mesh, groups
from stability.naval.arrays import Floats
from stability.naval.errors import Problem
from stability.naval.geometry.clipping import area_vectors, enclosed_volume, outline, wet_faces
from stability.naval.geometry.views import loops_of, signed_area
from stability.naval.units import Units

ON_CENTERLINE = 0.01  # of her half-breadth
MOST_LOOSE = 0.02  # of her surface, outside the hull: bilge keels and the like


def is_half(triangles: Floats, beam: float | None) -> bool:
    """It lies to one side of the centerline, and reaches half her beam from it or else is open there."""
    y = triangles[..., 1]
    near, far = sorted([-y.min(), y.max()])
    if beam:
        return bool(near < 0.2 * far and 0.35 * beam < far < 0.65 * beam)
    wall = np.abs(area_vectors(triangles[(np.abs(y) < ON_CENTERLINE * far).all(axis=1)])[:, 1]).sum()
    return bool(abs(near) < ON_CENTERLINE * far and wall < 0.1 * np.abs(area_vectors(triangles)[:, 1]).sum())


def mirrored(half: Floats) -> Floats:
    """What crosses the centerline, such as a whole skeg, is cut off there first."""
    half = half.copy() if half[..., 1].min() + half[..., 1].max() > 0 else half[:, ::-1] * [1, -1, 1]
    y, reach = half[..., 1], half[..., 1].max()
    # An edge that was meant for the centerline may miss it by a little.
    edge = y.min() if abs(y.min()) < ON_CENTERLINE * reach else 0.0
    y[(np.abs(y - edge) < 1e-4 * reach) | (np.abs(y) < 1e-4 * reach)] = 0.0
    half = wet_faces(half, (0, -1, 0), 0.0)[0] if y.min() < 0 else half
    half[np.abs(half[..., 1]) < 1e-9 * reach, 1] = 0.0
    half = half[(half[..., 1] != 0).any(axis=1)]
    return np.concatenate([half, half[:, ::-1] * [1, -1, 1] + 0.0])


class Repair:
    """Of one file's faces, in meters along the vessel's axes. `notes` says what was done."""

    def __init__(self, name: str, units: Units, is_hull: bool) -> None:
        self.name, self.units, self.is_hull = name, units, is_hull
        self.notes: list[str] = []

    def _note(self, count: int, text: str) -> None:
        if count > 0:
            self.notes.append(text.format(f"{count:,}"))

    def _refusal(self, cause: str, triangles: Floats, edges: Floats) -> BrokenMesh:
        if len(edges):
            x, y, z = edges[edges[..., 2].mean(axis=1).argmin()].mean(axis=0) / self.units.meters
            cause += f". The lowest such place is at x = {x:z.2f}, y = {y:z.2f}, z = {z:z.2f} {self.units.length}"
        return BrokenMesh(Problem(cause, file=self.name), triangles, edges)

    def solid(self, triangles: Floats) -> Floats:
        mesh, lids = self._closed(Mesh.of(triangles), closing.SEAM * np.ptp(triangles, axis=(0, 1)).max())
        if len(mesh.faces) < 4:
            raise self._refusal("the mesh encloses no volume", triangles, triangles[:0, :2])
        skins = skins_of(mesh)
        limits.at_most(limits.BODIES, len(skins.bodies), "bodies", self.name)
        bodies = [mesh.points[faces] for faces in skins.bodies]
        solid = joined(bodies) if bodies else triangles[:0]
        if solid is None:
            raise self._refusal(
                "it has bodies that meet and cannot be joined: unite them", triangles, triangles[:0, :2]
            )
        self._check_loose(Mesh(mesh.points, skins.loose), mesh, solid)
        self._check_sections(solid)

        self._note(skins.flipped, "faces turned outward: {}")
        self._note(skins.internal + len(skins.loose), "inner faces, or ones that enclose nothing, left out: {}")
        # A loose deck inside her is given a lid too, but is no part of the skin.
        if len(decks := np.intersect1d(lids, np.concatenate(skins.bodies))):
            lowest = self.units.show(mesh.points[decks, 2].min(), digits=2)
            self.notes.append(f"it was closed at the sheer, from z = {lowest} up, with a deck taken as watertight")
        if sum(map(enclosed_volume, bodies)) > enclosed_volume(solid) * (1 + 1e-9):
            self.notes.append("bodies that overlap or lie inside another counted once")
        return solid

    def _closed(self, mesh: Mesh, seam: float) -> tuple[Mesh, list[int]]:
        count, mesh = len(mesh.faces), mesh.without_repeats()
        self._note(count - len(mesh.faces), "repeated faces left out: {}")
        opened = len(mesh.open_sides)
        # The finer pass first, so that a fine mesh that is merely unwelded loses none of its small faces.
        for tolerance in (seam / 100, seam):
            mesh = closing.welded(mesh, tolerance).without_repeats() if len(mesh.open_sides) else mesh
        mesh = closing.stitched(mesh, seam)
        self._note(opened - len(mesh.open_sides), "edges joined across hairline seams: {}")
        mesh, pinholes, decks = closing.with_holes_closed(mesh, self.is_hull)
        self._note(pinholes, "pinholes closed: {}")
        return mesh, decks

    def _check_loose(self, loose: Mesh, whole: Mesh, solid: Floats) -> None:
        """Sheets inside the hull are structure. A large one outside it is hull that leaks."""
        if not len(loose.faces) and len(solid):
            return
        areas = np.linalg.norm(area_vectors(loose.triangles), axis=1)
        sheets = groups(loose.sides[:, 0], loose.sides[:, 1], len(loose.points))[loose.faces[:, 0]]
        sizes = np.bincount(sheets, areas)
        outside = sizes.sum()
        for sheet in np.argsort(-sizes)[:200] if len(solid) else ():
            if sizes[sheet] > 0:
                own = np.flatnonzero(sheets == sheet)
                samples = loose.points[loose.faces[own[np.argsort(-areas[own])[:3]]]].mean(axis=1)
                outside -= sizes[sheet] * all(_is_inside(solid, point) for point in samples)
        if not len(solid) or outside > MOST_LOOSE * np.linalg.norm(area_vectors(solid), axis=1).sum():
            edges = whole.points[whole.open_sides]
            cause = (
                f"the mesh is open along {len(edges):,} edges, so water would get in"
                if len(edges)
                else "the mesh encloses no volume"
            )
            raise self._refusal(cause, whole.triangles, edges)

    def _check_sections(self, solid: Floats) -> None:
        """A body that passes through itself counts twice, and a shell with thickness floats on its plating alone."""
        low, high = solid[..., 2].min(), solid[..., 2].max()
        for share in (0.137, 0.331, 0.523, 0.719, 0.907):
            edges = outline(solid, (0, 0, 1), low + share * (high - low))
            loops = loops_of(edges[..., :2])
            signed = [signed_area(loop) for loop in loops]
            if sum(signed) > 1.002 * CrossSection.non_zero(loops).area() + 1e-9:
                raise self._refusal("the mesh passes through itself: unite its parts", solid, edges)
            if self.is_hull and share < 0.6 and sum(signed) < 0.3 * sum(area for area in signed if area > 0):
                raise self._refusal("it has an inner and an outer skin: export the outer one alone", solid, edges)


def _is_inside(solid: Floats, point: Floats) -> bool:
    """By the solid angle that the faces fill, which is the whole sphere from inside and nothing from outside."""
    a, b, c = (solid - point).transpose(1, 0, 2)
    la, lb, lc = (np.linalg.norm(corner, axis=1) for corner in (a, b, c))
    below = la * lb * lc + (a * b).sum(axis=1) * lc + (b * c).sum(axis=1) * la + (c * a).sum(axis=1) * lb
    return bool(np.arctan2((a * np.cross(b, c)).sum(axis=1), below).sum() > np.pi / 2)

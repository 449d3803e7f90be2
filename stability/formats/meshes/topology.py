"""Faces that share points, and the edges between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability.naval.arrays import Floats, Indices
from stability.naval.errors import InputError, Problem


class BrokenMesh(InputError):
    """A mesh that cannot be trusted, with what is needed to draw where. Both are in meters."""

    def __init__(self, problem: Problem, triangles: Floats, edges: Floats) -> None:
        super().__init__(problem)
        self.triangles, self.edges = triangles, edges


def groups(first: Indices, second: Indices, count: int) -> Indices:
    """A label for each of `count` things, the same for all that these pairs join."""
    # SciPy has this, but takes longer to import than a hull takes to read. Each group takes its least member's label.
    labels = np.arange(count)
    while len(apart := np.flatnonzero(labels[first] != labels[second])):
        first, second = first[apart], second[apart]
        ends = labels[first], labels[second]
        np.minimum.at(labels, np.maximum(*ends), np.minimum(*ends))
        while ((onward := labels[labels]) != labels).any():
            labels = onward
    return np.unique(labels, return_inverse=True)[1]


def distinct_rows(rows: np.ndarray) -> tuple[Indices, Indices]:
    """The first of each distinct row, and which of those each row is. Faster than `np.unique` on rows."""
    order = np.lexsort(rows.T)
    fresh = np.append(True, (np.diff(rows[order], axis=0) != 0).any(axis=1))[: len(rows)]
    which = np.empty(len(rows), dtype=np.intp)
    which[order] = np.cumsum(fresh) - 1
    return order[fresh], which


@dataclass(frozen=True)
class Mesh:
    points: Floats
    faces: Indices

    @classmethod
    def of(cls, triangles: Floats) -> "Mesh":
        corners = triangles.reshape(-1, 3)
        first, which = distinct_rows(corners)
        return cls(corners[first], which.reshape(-1, 3)).without_collapsed()

    def without_collapsed(self) -> "Mesh":
        return Mesh(self.points, self.faces[(self.faces != np.roll(self.faces, 1, axis=1)).all(axis=1)])

    def without_repeats(self) -> "Mesh":
        first = distinct_rows(np.sort(self.faces, axis=1))[0]
        return self if len(first) == len(self.faces) else Mesh(self.points, self.faces[np.sort(first)])

    def with_faces(self, more: list) -> "Mesh":
        return Mesh(self.points, np.concatenate([self.faces, np.array(more, dtype=np.intp).reshape(-1, 3)]))

    @property
    def triangles(self) -> Floats:
        return self.points[self.faces]

    @cached_property
    def sides(self) -> Indices:
        """Each face's three sides in turn, as (start, end)."""
        return np.column_stack([self.faces.ravel(), np.roll(self.faces, -1, axis=1).ravel()])

    @cached_property
    def edge_of_side(self) -> Indices:
        return np.unique(self.sides.min(axis=1) * len(self.points) + self.sides.max(axis=1), return_inverse=True)[1]

    @cached_property
    def open_sides(self) -> Indices:
        """Those with no other face along them."""
        return self.sides[np.bincount(self.edge_of_side)[self.edge_of_side] == 1]

"""The measurements of a column's bars that the rules for shear and detailing use."""

import math
from dataclasses import dataclass

import numpy as np

from bim_composite.calc import Array, Mask
from bim_composite.makeup.columns import CompositeColumn
from bim_composite.makeup.concrete import ConcreteColumn
from bim_composite.sections import Axis, Circle


@dataclass(frozen=True)
class Web:
    """The rectangle that resists a shear force."""

    width: float
    depth: float  # effective
    tension_area: float


class Cage:
    def __init__(self, column: ConcreteColumn | CompositeColumn) -> None:
        self.outline = column.outline
        self.is_round = isinstance(column.outline, Circle)
        self.places = np.array([(bar.y, bar.z) for bar in column.bars])
        self.diameters = np.array([bar.diameter for bar in column.bars])
        self.areas = np.array([bar.area for bar in column.bars])
        self._slack = float(self.diameters.max())  # bars this near one line count as a row

    def levers(self, axis: Axis) -> Array:
        return self.places[:, 1 if axis == "y" else 0]

    def inertia(self, axis: Axis) -> float:
        return float(self.areas @ self.levers(axis) ** 2)

    @property
    def eccentricity(self) -> float:
        """Of the bars' centroid, as a share of the side."""
        return float(np.abs(self.areas @ self.places / self.areas.sum() / (self.outline.b, self.outline.h)).max())

    @property
    def cover(self) -> float:
        """The least, to the face of a bar."""
        if self.is_round:
            to_face = self.outline.h / 2 - np.hypot(*self.places.T)
        else:
            to_face = (np.array([self.outline.b, self.outline.h]) / 2 - np.abs(self.places)).min(axis=1)
        return float((to_face - self.diameters / 2).min())

    @property
    def least_gap(self) -> float:
        gaps = _distances(self.places, self.places) - (self.diameters[:, None] + self.diameters) / 2
        return float(gaps[np.triu_indices(len(gaps), 1)].min(initial=math.inf))

    @property
    def greatest_pitch(self) -> float:
        """Between the axes of neighbours, round the outside."""
        outer = self.places[self._is_outer()]
        ring = outer[np.argsort(np.arctan2(*(outer - outer.mean(axis=0)).T))]
        return float(np.linalg.norm(ring - np.roll(ring, 1, axis=0), axis=1).max())

    @property
    def corners_held(self) -> int:
        """How many of a rectangle's corners have a bar."""
        corners = self._corners()
        outwards = (corners * np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)]) > 0).all(axis=1)
        return int((outwards & (_distances(corners, self.places).min(axis=1) <= self._slack)).sum())

    def from_corners(self) -> tuple[float, int]:
        """The furthest that a bar lies from a corner bar, and the most bars between two corners."""
        at_corners = self.places[_distances(self._corners(), self.places).argmin(axis=1)]
        on_faces = np.abs(self.places - self._corners()[[0, -1], None]) <= self._slack
        return float(_distances(self.places, at_corners).min(axis=1).max()), int(on_faces.sum(axis=1).max()) - 2

    def web(self, axis: Axis) -> Web:
        """For the shear of bending about an axis, in its worse sense. A circle counts its inscribed square."""
        if self.is_round:
            side, radius = self.outline.h / math.sqrt(2), float(np.hypot(*self.places.T).mean())
            return Web(side, min(side / 2 + 2 * radius / math.pi, side), float(self.areas.sum()) / 4)
        depth, width = (self.outline.h, self.outline.b) if axis == "y" else (self.outline.b, self.outline.h)
        rows = [(levers, levers >= levers.max() - self._slack) for levers in (self.levers(axis), -self.levers(axis))]
        return Web(
            width,
            depth / 2 + min(float(levers[row].mean()) for levers, row in rows),
            min(float(self.areas[row].sum()) for _, row in rows),
        )

    def _corners(self) -> Array:
        low, high = self.places.min(axis=0), self.places.max(axis=0)
        return np.array([(y, z) for y in (low[0], high[0]) for z in (low[1], high[1])])

    def _is_outer(self) -> Mask:
        if self.is_round:
            radii = np.hypot(*self.places.T)
            return np.asarray(radii >= radii.max() - self._slack)
        return np.asarray((np.abs(self.places - self._corners()[[0, -1], None]) <= self._slack).any(axis=(0, 2)))


def _distances(first: Array, second: Array) -> Array:
    return np.asarray(np.linalg.norm(first[:, None] - second, axis=-1))

"""Points, directions and frames."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bim_composite.building.parts import Point
from bim_composite.calc import Array

UP: Array = np.array([0.0, 0.0, 1.0])
NORTH: Array = np.array([0.0, 1.0, 0.0])
LARGEST_PART = 2e6  # mm; the work on a floor grows with its size, and no real part comes near this

_UPRIGHT = math.sin(math.radians(5))


class Unreadable(Exception):
    """A solid that cannot be understood. The message reads after "It"."""


def unit(vector: ArrayLike) -> Array:
    array = np.asarray(vector, dtype=float)
    size = math.hypot(*array.tolist())
    if not size > 1e-12:
        raise Unreadable("has a direction of no length")
    return np.asarray(array / size)


def cross(a: Array, b: Array) -> Array:
    """Ten times faster than `np.cross` for a single pair."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def transformed(matrix: Array, points: Array) -> Array:
    size = points.shape[-1]
    return np.asarray(points @ matrix[:3, :size].T + matrix[:3, 3])


def as_point(vector: Array, decimals: int = 4) -> Point:
    x, y, z = (round(value, decimals) + 0.0 for value in vector.tolist())
    return x, y, z


def is_vertical(axis: Array) -> bool:
    return math.hypot(axis[0], axis[1]) < _UPRIGHT


@dataclass(frozen=True, eq=False)
class Frame:
    """Axes for slicing: two across the section, the second as near to up as it can be, and the third along."""

    origin: Array
    axes: Array  # one to a row, right-handed

    @staticmethod
    def along(axis: Array, origin: Array) -> "Frame":
        across = unit(cross(NORTH if is_vertical(axis) else UP, axis))
        return Frame(origin, np.array([across, cross(axis, across), axis]))

    @property
    def from_world(self) -> Array:
        matrix = np.eye(4)
        matrix[:3, :3] = self.axes
        matrix[:3, 3] = -self.axes @ self.origin
        return matrix

    def to_world(self, points: ArrayLike) -> Array:
        return np.asarray(np.asarray(points) @ self.axes + self.origin)

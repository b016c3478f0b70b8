"""What a model file holds, before any judgement about it.

Coordinates are millimetres along the file's world axes, measured from `Model.origin`.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

import numpy as np
from shapely import MultiPolygon, Polygon

from bim_composite.building.stored import Stored
from bim_composite.calc import Array
from bim_composite.sections import Shape

Point = tuple[float, float, float]
Plan = Polygon | MultiPolygon
ONLY_GROUPS = "has no solid of its own; the parts that it groups are listed separately"  # an unread part's reason


class Category(StrEnum):
    """What the modeller called a part. It is a hint: geometry decides its role."""

    COLUMN = "column"
    BEAM = "beam"
    MEMBER = "member"
    SLAB = "slab"
    GROUND_SLAB = "ground slab"
    WALL = "wall"
    FOUNDATION = "foundation"


@dataclass(frozen=True)
class Property:
    value: str | bool | float  # as written
    measure: str = ""  # such as "IfcLabel" or "IfcPlanarForceMeasure"
    quantity: float | None = None  # in N and mm; None unless it is a measure whose unit the file declares


PropertySets = Mapping[str, Mapping[str, Property]]  # by the names of the set and of the property


@dataclass(frozen=True)
class Identity:
    key: int  # unique in the file, which a GlobalId may not be
    global_id: str
    ifc_class: str
    category: Category
    name: str = ""
    type_name: str = ""
    profile: str = ""
    material: str = ""  # of a layered part, its thickest layer
    storey: str = ""
    load_bearing: bool | None = None
    grade: str = ""  # as a property of the element gives it
    within: str = ""  # the class of the element that it is a piece of, such as "IfcCurtainWall"
    properties: PropertySets = field(
        default_factory=dict, compare=False, repr=False
    )  # the occurrence's over its type's

    @property
    def is_analytical(self) -> bool:
        return self.ifc_class.startswith("IfcStructural")


@dataclass(frozen=True)
class LinearPart:
    """A straight prism. Its axis runs through the centroid of the section, between the ends of the solid."""

    identity: Identity
    start: Point
    end: Point
    depth_axis: Point  # unit vector along the section's z, square to the axis
    shape: Shape
    irregularities: tuple[str, ...] = ()  # how the solid departs from the prism, such as "has 3 openings"
    breaks: tuple[tuple[float, float], ...] = ()  # the gaps between its pieces, as distances from the start
    surround: tuple["LinearPart", ...] = ()  # the core or casing of steel, where one element holds both

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def reversed(self) -> "LinearPart":
        breaks = tuple((self.length - high, self.length - low) for low, high in self.breaks)
        return replace(self, start=self.end, end=self.start, shape=self.shape.mirrored(), breaks=breaks)

    @property
    def direction(self) -> Array:
        return np.asarray(np.subtract(self.end, self.start) / self.length)

    @cached_property
    def axes(self) -> Array:
        """The rows are x along the member, and the section's y and z: a right-handed set."""
        (a, b, c), (x, y, z) = self.depth_axis, self.direction.tolist()
        return np.array([(x, y, z), (b * z - c * y, c * x - a * z, a * y - b * x), (a, b, c)])

    @cached_property
    def bounds(self) -> tuple[Point, Point]:
        """Lowest and highest corner of the upright box round it."""
        (left, low), (right, high) = self.shape.limits
        (x0, x1), (y0, y1), (z0, z1) = (
            (
                min(start, end) + min(left * y, right * y) + min(low * z, high * z),
                max(start, end) + max(left * y, right * y) + max(low * z, high * z),
            )
            for start, end, y, z in zip(self.start, self.end, *self.axes[1:].tolist(), strict=True)
        )
        return (x0, y0, z0), (x1, y1, z1)


@dataclass(frozen=True)
class Layer:
    material: str
    thickness: float  # zero for a deck that is named but not drawn


@dataclass(frozen=True)
class Ribs:
    """The concrete ribs under a slab."""

    height: float
    pitch: float
    top: float  # widths of one rib
    bottom: float
    direction: float  # along the ribs, in radians anticlockwise from x


@dataclass(frozen=True)
class PlatePart:
    """A slab, wall or foundation: a plan outline between two levels."""

    identity: Identity
    plan: Plan  # a slab's openings are holes; a wall's plan is its whole footprint
    bottom: float
    top: float
    volume: float  # net of openings
    layers: tuple[Layer, ...] = ()
    irregularities: tuple[str, ...] = ()  # such as "slopes at 12°"
    ribs: Ribs | None = None  # where they are drawn, and regular
    gradient: tuple[float, float] = (0.0, 0.0)  # dz/dx and dz/dy of a sloping slab

    @property
    def bounds(self) -> tuple[Point, Point]:
        west, south, east, north = self.plan.bounds
        return (west, south, self.bottom), (east, north, self.top)


@dataclass(frozen=True)
class UnreadPart:
    """A part whose solid could not be understood."""

    identity: Identity
    reason: str
    bounds: tuple[Point, Point] | None = None  # lowest and highest corner, where known


@dataclass(frozen=True)
class Sheet:
    """An upright flat plate, long and thin."""

    identity: Identity
    start: Point  # the ends of its lowest edge, at mid-thickness
    end: Point
    thickness: float
    elevation: Polygon  # as (distance from the start, height above it), with its teeth and holes


@dataclass(frozen=True, eq=False)
class BarPart:
    line: Array  # points along its centre
    diameter: float
    names: tuple[str, ...]  # texts that may hold its grade, the likeliest first


@dataclass(frozen=True)
class StudPart:
    """Either end may be its foot."""

    start: Point
    end: Point
    diameter: float
    height: float
    is_named: bool = True  # else only its form suggests a stud


@dataclass(frozen=True)
class MaterialData:
    """What a material's own properties state."""

    yield_strength: float | None = None
    compressive_strength: float | None = None
    density: float | None = None  # in kg/m³, only where it could be that of a concrete


Part = LinearPart | PlatePart | UnreadPart


@dataclass(frozen=True)
class Model:
    file_name: str
    sha256: str
    schema: str
    project_name: str
    origin: Point  # world coordinates of the local origin
    parts: tuple[Part, ...]  # each column, beam, member, slab, wall, footing and pile, once
    unapplied: tuple[str, ...] = ()  # loads in the file that are not read, such as "2 stairs"
    warnings: tuple[str, ...] = ()
    weights: tuple[PlatePart, ...] = ()  # stairs, ramps and roofs
    sheets: tuple[Sheet, ...] = ()  # read only beside lipped channels
    stored: Stored = field(default_factory=Stored)
    decks: tuple[PlatePart, ...] = ()  # plates and proxies that are named as sheeting, by their extent alone
    bars: tuple[BarPart, ...] = ()
    studs: tuple[StudPart, ...] = ()
    unread_bars: int = 0  # elements, each of which may hold many
    unread_studs: int = 0
    materials: Mapping[str, MaterialData] = field(default_factory=dict, hash=False)

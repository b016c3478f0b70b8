"""Round rods as centre lines and diameters, without building their surfaces."""

import numpy as np

from bim_composite.calc import Array
from bim_composite.ifc.entities import Entity
from bim_composite.ifc.geometry.bodies import BodyReader, solid_shapes
from bim_composite.ifc.geometry.curves import from_table
from bim_composite.ifc.geometry.items import MOST_SOLIDS, check_nesting
from bim_composite.ifc.geometry.linear import measure_linear
from bim_composite.ifc.geometry.placements import direction
from bim_composite.ifc.geometry.solids import Solid, stock
from bim_composite.ifc.geometry.space import LARGEST_PART, UP, Unreadable, transformed
from bim_composite.ifc.units import Units
from bim_composite.sections import Circle, Outline

Rod = tuple[Array, float]  # points along its centre line, and its diameter


class Rods:
    def __init__(self, units: Units, bodies: BodyReader) -> None:
        self._units, self._placements, self._items = units, bodies.placements, bodies.items
        self._maps: dict[int, list[Rod]] = {}

    def of(self, element: Entity) -> list[Rod]:
        found = [rod for shape in solid_shapes(element) for rod in self._within(shape, frozenset())]
        if not found:
            raise Unreadable("has no solid")
        placed = _moved(found, self._placements.world(element.ObjectPlacement))
        lines, diameters = zip(*placed, strict=True)
        if max(np.ptp(np.vstack(lines), axis=0).max(), *diameters) > LARGEST_PART:
            raise Unreadable("is over 2 km across")
        return placed

    def _within(self, representation: Entity, above: frozenset[int]) -> list[Rod]:
        rods: list[Rod] = []
        for item in representation.Items:
            check_nesting(item, above)
            if item.is_a("IfcMappedItem"):
                source = item.MappingSource
                if source.id() not in self._maps:
                    self._maps[source.id()] = self._within(source.MappedRepresentation, above | {item.id()})
                rods += _moved(self._maps[source.id()], self._items.mapping(item))
            elif item.is_a("IfcSweptDiskSolid"):
                rods.append((self._line(item.get_argument(0), above), 2 * item.get_argument(1) * self._units.length))
            else:
                rods += cylinders(self._items.item(item, above).solid)
            if len(rods) > MOST_SOLIDS:
                raise Unreadable("is made of too many solids")
        return rods

    def _line(self, curve: Entity, above: frozenset[int]) -> Array:
        """A bend is given by a few of its points: only straight lengths are ever counted on."""
        check_nesting(curve, above)
        match curve.is_a():
            case "IfcPolyline":
                return np.array([self._placements.point(point) for point in curve.Points])
            case "IfcIndexedPolyCurve":
                table = np.array(curve.get_argument(0).get_argument(0), dtype=float) * self._units.length
                indices = [index for segment in curve.get_argument(1) or () for index in segment.get_argument(0)]
                return from_table(table, indices) if indices else table
            case "IfcCompositeCurve":
                pieces = [(self._line(s.ParentCurve, above | {curve.id()}), s.SameSense) for s in curve.Segments]
                if sum(len(points) for points, _ in pieces) > MOST_SOLIDS:
                    raise Unreadable("has a centre line of too many pieces")
                return np.vstack([points if same_sense else points[::-1] for points, same_sense in pieces])
            case "IfcTrimmedCurve":
                return np.array([self._trim(curve.BasisCurve, trim) for trim in (curve.Trim1, curve.Trim2)])
        raise Unreadable(f"has a centre line that is not read ({curve.is_a()})")

    def _trim(self, basis: Entity, trims: tuple[Entity, ...]) -> Array:
        if point := next((trim for trim in trims if trim.is_a("IfcCartesianPoint")), None):
            return self._placements.point(point)
        parameter = float(trims[0].wrappedValue)
        if basis.is_a("IfcLine"):
            step = direction(basis.Dir.Orientation, UP) * basis.Dir.Magnitude * self._units.length
            return np.asarray(self._placements.point(basis.Pnt) + parameter * step)
        angle, radius = parameter * self._units.angle, basis.Radius * self._units.length
        return transformed(self._placements.axes(basis.Position), radius * np.array([np.cos(angle), np.sin(angle)]))


def cylinders(solid: Solid) -> list[Rod]:
    """Each piece as a straight rod. One drawn with few sides counts by its area."""
    prisms = [measure_linear(piece, None) for piece in stock(solid)]
    rods = []
    for prism in prisms:
        shape = prism.shape.as_rod if isinstance(prism.shape, Outline) else prism.shape
        if not isinstance(shape, Circle):
            raise Unreadable("is not round")
        rods.append((np.array([prism.start, prism.end]), shape.d))
    return rods


def _moved(rods: list[Rod], matrix: Array) -> list[Rod]:
    scale = float(np.linalg.norm(matrix[:3, :3], axis=0).min())
    return [(transformed(matrix, line), diameter * scale) for line, diameter in rods]


def counted_diameter(drawn: float, nominal: float) -> float:
    """The nominal one, unless it is plainly the larger, or so small that it is in another unit."""
    return round(nominal if 0.15 * drawn <= nominal <= 1.02 * drawn else drawn, 2)

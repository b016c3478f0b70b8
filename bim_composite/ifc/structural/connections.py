"""Nodes with their supports, and bars with their releases."""

import math
from collections.abc import Iterable
from dataclasses import replace

import ifcopenshell
import numpy as np

from bim_composite.building.stored import Bar, Link, Stiffness, StoredNode, Unsupported
from bim_composite.calc import Array
from bim_composite.ifc.entities import MALFORMED, Entity, is_a, optional, text
from bim_composite.ifc.geometry.space import Unreadable, as_point
from bim_composite.ifc.measures import Measures
from bim_composite.ifc.structural.conventions import DIAPHRAGM, OPEN_POINTS
from bim_composite.ifc.structural.rigidities import finer_stiffness, rigidity, stated_values
from bim_composite.ifc.structural.topology import Topology

_RIGID = (math.inf,) * 6
_PIN_JOINTED = (*(math.inf,) * 4, 0.0, 0.0)
_AS_GOOD_AS_RIGID = (1e9,) * 3 + (1e15,) * 3  # some programs write a great stiffness for a fixed support
_ONE_WAY = {
    "CABLE": "a cable",
    "TENSION_MEMBER": "a member that takes only tension",
    "COMPRESSION_MEMBER": "a member that takes only compression",
}
_SAME_PLACE = 1.0
_GREATEST_OFFSET = 1500.0


class Connections:
    def __init__(self, file: ifcopenshell.file, topology: Topology, measures: Measures, origin: Array) -> None:
        self._topology, self._origin = topology, origin
        self._units = [measures.size("LINEARSTIFFNESSUNIT")] * 3 + [measures.size("ROTATIONALSTIFFNESSUNIT")] * 3
        self._at: dict[tuple[float, ...], int] = {}
        self._numbers: dict[int, int] = {}
        self._diaphragms: dict[int, int] = {}
        self.nodes: list[StoredNode] = []
        self.bars: list[Bar] = []
        self.unsupported: list[Unsupported] = []
        for connection in file.by_type("IfcStructuralConnection"):
            try:
                self._connection(connection)
            except (Unreadable, *MALFORMED):
                self.unsupported.append(Unsupported(None, "a node or support that cannot be read"))
        for member in file.by_type("IfcStructuralCurveMember"):
            try:
                self._bar(member)
            except (Unreadable, *MALFORMED):
                self.unsupported.append(Unsupported(member.id(), "a member whose line or joints cannot be read"))

    def _connection(self, connection: Entity) -> None:
        if not connection.is_a("IfcStructuralPointConnection"):
            members = (link.RelatingStructuralMember for link in connection.ConnectsStructuralMembers)
            if connection.AppliedCondition:
                self.unsupported += [
                    Unsupported(member.id(), "a support along a line or over an area") for member in members
                ]
            return
        position = self._topology.vertex(connection)
        if position is None:
            raise Unreadable("has no vertex")
        number = self._numbers[connection.id()] = self._node(position)
        for group in (optional(link, "RelatingGroup") for link in connection.HasAssignments):
            if group and text(group.ObjectType) == DIAPHRAGM:
                diaphragm = self._diaphragms.setdefault(group.id(), len(self._diaphragms))
                self.nodes[number] = replace(self.nodes[number], diaphragm=diaphragm)
        if connection.AppliedCondition:
            axes = self._topology.turned(connection, optional(connection, "ConditionCoordinateSystem"))
            support = self._turned(self._stiffness(connection.AppliedCondition, 0.0), axes, position)
            # Some programs write a support as a second node in the same place.
            support = tuple(np.add(support, self.nodes[number].support or 0).tolist())
            self.nodes[number] = replace(self.nodes[number], support=support if any(support) else None)

    def _node(self, position: Array) -> int:
        local = position - self._origin
        number = self._at.setdefault(tuple((local / _SAME_PLACE + 0.01).round().tolist()), len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(StoredNode(as_point(local)))
        return number

    def _bar(self, member: Entity) -> None:
        edge = self._topology.edge(member)
        if edge is None:
            raise Unreadable("has no edge")
        if member.PredefinedType in _ONE_WAY:
            self.unsupported.append(Unsupported(member.id(), _ONE_WAY[member.PredefinedType]))
        usual = _PIN_JOINTED if member.PredefinedType in ("PIN_JOINED_MEMBER", *_ONE_WAY) else _RIGID
        links: dict[int, Stiffness] = {}
        for relation in member.ConnectedBy:
            number = self._numbers.get(relation.RelatedStructuralConnection.id())
            if number is None:
                continue
            if relation.AdditionalConditions:
                self.unsupported.append(Unsupported(member.id(), "a joint that slips or fails"))
            stiffness = self._stiffness(relation.AppliedCondition, math.inf) if relation.AppliedCondition else usual
            if relation.ConditionCoordinateSystem:
                axes = self._topology.system(relation.ConditionCoordinateSystem)
                stiffness = self._turned(stiffness, axes, self._origin + self.nodes[number].position)
            if any(0 < value < math.inf for value in stiffness):
                self.unsupported.append(Unsupported(member.id(), "a semi-rigid joint, taken as rigid"))
            if 0 in stiffness[1:3]:
                self.unsupported.append(Unsupported(member.id(), "a joint that passes no shear"))
            links[number] = tuple(map(min, stiffness, links.get(number, _RIGID)))
        axes, length = self._topology.axes(member, edge), math.dist(*edge)
        places = self._places(links, edge[0], axes) / length
        for share, tip in enumerate(edge):
            if not any(abs(place - share) < 0.01 or (place > 1 if share else place < 0) for place in places):
                links.setdefault(self._node(tip), usual)
        start, end = (as_point(point - self._origin) for point in edge)
        joined = tuple(Link(number, stiffness) for number, stiffness in links.items())
        stated = stated_values(member)
        if OPEN_POINTS in stated:
            self.unsupported.append(Unsupported(member.id(), "members whose check was not settled when it was written"))
        z_axis, finer = as_point(axes[2], 9), finer_stiffness(stated, length)
        self.bars.append(Bar(member.id(), start, end, z_axis, joined, rigidity(stated), finer))

    def _places(self, nodes: Iterable[int], start: Array, axes: Array) -> Array:
        """Along a member. Its nodes may lie beside its line, as rigid offsets put them, but not far, nor abreast."""
        positions = np.array([self.nodes[number].position for number in nodes]).reshape(-1, 3)
        along, *across = axes @ (self._origin + positions - start).T
        if (np.hypot(*across) > _GREATEST_OFFSET).any() or (np.diff(np.sort(along)) < _SAME_PLACE / 10).any():
            raise Unreadable("is joined to a node that is not on it")
        return np.asarray(along)

    def _stiffness(self, condition: Entity, unset: float) -> Stiffness:
        """IFC4 writes true for rigid, and IFC2X3 −1."""
        if not is_a(condition, "IfcBoundaryNodeCondition"):
            raise Unreadable("has a condition that is not for a node")
        values = []
        for index, (unit, rigid) in enumerate(zip(self._units, _AS_GOOD_AS_RIGID, strict=True), start=1):
            value = condition[index]
            value = value.wrappedValue if isinstance(value, ifcopenshell.entity_instance) else value
            if value is None or value is True or value <= 0:
                values.append(unset if value is None else math.inf if value else 0.0)
            elif unit is None:
                raise Unreadable("has a stiffness with no unit")
            else:
                values.append(value * unit if value * unit < rigid else math.inf)
        return tuple(values)

    def _turned(self, stiffness: Stiffness, axes: Array, position: Array) -> Stiffness:
        """In the outer axes. That is exact only if the stiffness is the same along all the axes that mix."""
        turned, is_skew = [], False
        for triple in (np.array(stiffness[:3]), np.array(stiffness[3:])):
            for row in np.abs(axes):
                turned.append(float(triple[row.argmax()]))
                is_skew |= bool((triple[row > 1e-3] != turned[-1]).any())
        if is_skew:
            place = as_point(position - self._origin)
            self.unsupported.append(Unsupported(None, "a support or release on skew axes", (place, place)))
        return tuple(turned)

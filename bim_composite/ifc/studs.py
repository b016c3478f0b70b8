"""Shear studs that are drawn as fasteners or accessories. A bolt has the same form, so a name must say so."""

import ifcopenshell
import numpy as np

from bim_composite.building.parts import StudPart
from bim_composite.catalogue.names import is_named
from bim_composite.ifc.entities import Entity, optional, text
from bim_composite.ifc.geometry.bodies import BodyReader
from bim_composite.ifc.geometry.rods import Rod, Rods, counted_diameter
from bim_composite.ifc.geometry.space import as_point
from bim_composite.ifc.identity import Descriptions
from bim_composite.ifc.parts import FAULTS
from bim_composite.ifc.units import Units

_CLASSES = ("IfcMechanicalFastener", "IfcFastener", "IfcDiscreteAccessory", "IfcBuildingElementProxy")
_TOUCHING = 1.0  # mm


def read_studs(
    file: ifcopenshell.file, units: Units, bodies: BodyReader, descriptions: Descriptions
) -> tuple[tuple[StudPart, ...], int]:
    """The studs, and how many elements were not understood."""
    rods, studs, unread = Rods(units, bodies), [], 0
    elements = {element.id(): element for name in _CLASSES for element in file.by_type(name)}
    for element in elements.values():
        kind = descriptions.type_of(element)
        keys = ("Name", "Description", "ObjectType", "PredefinedType")
        if is_named("stud", *(text(optional(one, key)) for one in (element, kind) if one for key in keys)):
            try:
                studs += _studs(element, rods.of(element), units)
            except FAULTS:
                unread += 1
    return tuple(studs), unread


def _studs(element: Entity, rods: list[Rod], units: Units) -> list[StudPart]:
    """One element may hold many. Each shank grows by the head that is on it."""
    nominal, stated = ((optional(element, key) or 0) * units.length for key in ("NominalLength", "NominalDiameter"))
    is_shank = [np.linalg.norm(line[-1] - line[0]) > 1.5 * diameter for line, diameter in rods]
    heads = np.array([line[[0, -1]] for (line, _), shank in zip(rods, is_shank, strict=True) if not shank])
    studs = []
    for line, diameter in (rod for rod, shank in zip(rods, is_shank, strict=True) if shank):
        ends = line[[0, -1]]
        for index in (0, 1) if len(heads) else ():
            apart = np.linalg.norm(heads - ends[index], axis=2)
            head, face = np.unravel_index(apart.argmin(), apart.shape)
            beyond = heads[head, 1 - face]
            is_longer = np.linalg.norm(beyond - ends[1 - index]) > np.linalg.norm(ends[1] - ends[0])
            if apart[head, face] < _TOUCHING and is_longer:
                ends[index] = beyond
        length = float(np.linalg.norm(ends[1] - ends[0]))
        height = min(length, nominal) if nominal > length / 2 else length
        studs.append(
            StudPart(as_point(ends[0]), as_point(ends[1]), counted_diameter(diameter, stated), round(height, 2))
        )
    return studs

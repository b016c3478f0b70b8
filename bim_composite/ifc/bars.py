"""Reinforcing bars as centre lines, whether an element holds one bar or a set."""

import ifcopenshell

from bim_composite.building.parts import BarPart
from bim_composite.ifc.entities import Entity, optional, text
from bim_composite.ifc.geometry.bodies import BodyReader
from bim_composite.ifc.geometry.rods import Rods, counted_diameter
from bim_composite.ifc.identity import Descriptions
from bim_composite.ifc.parts import FAULTS
from bim_composite.ifc.units import Units


def read_bars(
    file: ifcopenshell.file, units: Units, bodies: BodyReader, descriptions: Descriptions
) -> tuple[tuple[BarPart, ...], int]:
    """The bars, and how many elements were not understood."""
    rods, bars, unread = Rods(units, bodies), [], 0
    for element in file.by_type("IfcReinforcingBar"):
        try:
            kind = descriptions.type_of(element)
            nominal = (element.NominalDiameter or (kind and optional(kind, "NominalDiameter")) or 0) * units.length
            names = _grade_names(element, kind, descriptions)
            for line, drawn in rods.of(element):
                bars.append(BarPart(line, counted_diameter(drawn, nominal), names))
        except FAULTS:
            unread += 1
    return tuple(bars), unread


def _grade_names(element: Entity, kind: Entity, descriptions: Descriptions) -> tuple[str, ...]:
    names = (text(element.SteelGrade), *descriptions.materials(element).names, descriptions.grade(element))
    return tuple(filter(None, (*names, text(kind.Name) if kind else "", text(element.Name))))

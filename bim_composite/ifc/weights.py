"""Stairs, ramps, roofs and elements of no stated class, which are not checked but weigh on what is."""

import math
from collections.abc import Sequence

import ifcopenshell

from bim_composite.building.parts import PlatePart
from bim_composite.catalogue.materials import Family, family_of
from bim_composite.ifc.entities import PART_CLASSES, Entity, is_a
from bim_composite.ifc.geometry.bodies import BodyReader
from bim_composite.ifc.identity import Descriptions
from bim_composite.ifc.parts import FAULTS, absurdity, plate_part

_CLASSES = ("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcRoof")
_LARGEST_FITTING = 2000.0


def read_weights(file: ifcopenshell.file, bodies: BodyReader, descriptions: Descriptions) -> tuple[PlatePart, ...]:
    """Those with a body of their own. One that cannot be read is left to the list of loads that are not applied."""
    weights = []
    for element in (element for name in _CLASSES for element in file.by_type(name)):
        if element.Representation is not None and not _is_within_a_body(element):
            try:
                if not absurdity(part := plate_part(element, bodies.body(element), descriptions)):
                    weights.append(part)
            except FAULTS:
                continue
    return tuple(weights)


def count_heavy_proxies(
    file: ifcopenshell.file, decks: Sequence[PlatePart], bodies: BodyReader, descriptions: Descriptions
) -> int:
    """Elements of no stated class that are of steel or concrete, and large enough to be members or floors."""

    def is_heavy(element: Entity) -> bool:
        try:
            families = set(map(family_of, descriptions.materials(element).names))
            is_structural = not families.isdisjoint((Family.STEEL, Family.CONCRETE))
            return is_structural and math.dist(*bodies.body(element).bounds) >= _LARGEST_FITTING
        except FAULTS:
            return False

    laid = {deck.identity.key for deck in decks}
    proxies = (proxy for proxy in file.by_type("IfcBuildingElementProxy") if proxy.id() not in laid)
    return sum(is_heavy(proxy) for proxy in proxies if not _is_within_a_body(proxy))


def _is_within_a_body(element: Entity) -> bool:
    wholes = [link.RelatingObject for link in element.Decomposes]
    return any(is_a(whole, *PART_CLASSES) or (is_a(whole, *_CLASSES) and whole.Representation) for whole in wholes)

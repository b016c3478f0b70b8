"""One element as a part of the model."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely.errors

from bim_composite.building.parts import Category, Identity, Layer, LinearPart, Part, PlatePart, UnreadPart
from bim_composite.calc import Array
from bim_composite.catalogue.materials import Family, family_of, names_a_deck
from bim_composite.ifc.entities import MALFORMED, Entity
from bim_composite.ifc.geometry.bodies import Body, BodyReader
from bim_composite.ifc.geometry.linear import StraightPrism, measure_linear, steel_and_surround
from bim_composite.ifc.geometry.plates import Plate, measure_plate
from bim_composite.ifc.geometry.solids import Prism, Solid, united
from bim_composite.ifc.geometry.space import LARGEST_PART, UP, Unreadable
from bim_composite.ifc.identity import Descriptions, Materials, ranked

FAULTS = (Unreadable, shapely.errors.ShapelyError, *MALFORMED)
_LINEAR = (Category.COLUMN, Category.BEAM, Category.MEMBER)
_FURTHEST = 1e11  # mm; beyond any map grid, and further out a size is lost in rounding


def read_part(element: Entity, bodies: BodyReader, descriptions: Descriptions) -> Part:
    body, materials = None, Materials()
    try:
        materials = descriptions.materials(element)
        body = bodies.body(element)
        if descriptions.category(element) in _LINEAR:
            return _linear(element, body, bodies, descriptions)
        return plate_part(element, body, descriptions)
    except FAULTS as error:
        identity = descriptions.identity(element, body.profile if body else "", materials)
        return UnreadPart(identity, _reason(error), body.bounds if body else None)


def absurdity(part: Part) -> str | None:
    corners = (part.start, part.end) if isinstance(part, LinearPart) else part.bounds
    if corners is None:
        return None
    if math.dist(*corners) > LARGEST_PART:
        return "is over 2 km across"
    return "lies over 100,000 km from the origin" if math.hypot(*corners[0]) > _FURTHEST else None


def within_size(part: Part) -> Part:
    """Such a part has a wrong unit or a stray point, so its bounds mean nothing either."""
    return UnreadPart(part.identity, reason) if (reason := absurdity(part)) else part


def profile_part(
    element: Entity, profile: Entity, matrix: Array, bodies: BodyReader, descriptions: Descriptions
) -> LinearPart | UnreadPart:
    """A member given by a profile and a line. The matrix holds the profile's x and y, the whole line, and its start."""
    try:
        return _linear(element, bodies.swept(profile, matrix), bodies, descriptions)
    except FAULTS as error:
        return UnreadPart(descriptions.identity(element, "", descriptions.materials(element)), _reason(error))


def plate_part(element: Entity, body: Body, descriptions: Descriptions) -> PlatePart:
    is_slab = descriptions.category(element) in (Category.SLAB, Category.GROUND_SLAB)
    plate = measure_plate(body.solid, is_slab)
    materials, irregularities = descriptions.build_up(element, plate.thickness), [*plate.irregularities, *body.notes]
    if body.pieces and not materials.layers:
        materials = _from_pieces(body, plate, is_slab, descriptions) or materials
    if is_slab and not materials.layers:
        materials = _on_named_deck(materials, plate.thickness)
    if len(materials.names) > 1 and not materials.layers:
        irregularities.append(f"is made of several materials ({', '.join(materials.names)}) in no stated layers")
    return PlatePart(
        descriptions.identity(element, body.profile, materials),
        plate.plan,
        plate.bottom,
        plate.top,
        plate.volume,
        materials.layers,
        tuple(irregularities),
        plate.ribs,
        plate.gradient,
    )


def _on_named_deck(materials: Materials, thickness: float) -> Materials:
    """A list of one material and a deck needs no widths."""
    is_deck = [names_a_deck(name) for name in materials.names]
    if sorted(is_deck) != [False, True]:
        return materials
    layers = (
        Layer(name, 0.0 if deck else round(thickness, 2)) for name, deck in zip(materials.names, is_deck, strict=True)
    )
    return ranked(list(materials.names), tuple(layers))


def _reason(error: Exception) -> str:
    return str(error) if isinstance(error, Unreadable) else "has a solid or a material that breaks the IFC schema"


def _linear(element: Entity, body: Body, bodies: BodyReader, descriptions: Descriptions) -> LinearPart:
    found = (name for owner in (element, *body.pieces) for name in descriptions.materials(owner).names)
    names = tuple(dict.fromkeys(found))
    identity = descriptions.identity(element, body.profile, Materials(names))
    stated = UP if body.axis is None and identity.category is Category.COLUMN else body.axis
    steels = [name for name in names if family_of(name) is Family.STEEL]
    solid = _with_profiles(body.solid, descriptions.linked_profiles(element), bodies) if len(names) == 2 else body.solid
    if len(steels) == 1 and len(names) <= 2 and (split := steel_and_surround(solid, stated)):
        steel, *others = split
        around = replace(identity, material=next((name for name in names if name not in steels), ""), grade="")
        surround = tuple(_prism(around, other, ()) for other in others)
        return replace(_prism(replace(identity, material=steels[0]), steel, body.notes), surround=surround)
    mixed = (f"is made of several materials ({', '.join(names)})",) if len(names) > 1 else ()
    return _prism(identity, measure_linear(body.solid, stated), (*body.notes, *mixed))


def _with_profiles(solid: Solid, profiles: Sequence[Entity], bodies: BodyReader) -> Solid:
    """An extrusion of one profile of a material profile set stands for all of them."""
    if not isinstance(solid, Prism) or len(profiles) < 2:
        return solid
    try:
        swept = [bodies.swept(profile, solid.matrix).solid for profile in profiles]
    except FAULTS:
        return solid
    is_drawn = any(isinstance(each, Prism) and each.area.hausdorff_distance(solid.area) < 1 for each in swept)
    return united(swept) if is_drawn else solid


def _prism(identity: Identity, prism: StraightPrism, notes: tuple[str, ...]) -> LinearPart:
    irregularities = (*prism.irregularities, *notes)
    return LinearPart(identity, prism.start, prism.end, prism.depth_axis, prism.shape, irregularities, prism.breaks)


def _from_pieces(body: Body, whole: Plate, is_slab: bool, descriptions: Descriptions) -> Materials | None:
    """Pieces are layers if their thicknesses add up to the part's. None if they have no materials."""
    names = [next(iter(descriptions.materials(piece).names), "") for piece in body.pieces]
    if not any(names):
        return None
    thicknesses = [measure_plate(solid, is_slab).thickness for solid in body.pieces.values()]
    stacked = math.isclose(sum(thicknesses), whole.thickness, rel_tol=0.01)
    layers = tuple(Layer(name, round(thickness, 2)) for name, thickness in zip(names, thicknesses, strict=True))
    return ranked(names, layers if stacked else ())

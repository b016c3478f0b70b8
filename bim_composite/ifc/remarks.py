"""What the user should know about a file as a whole."""

from collections import Counter
from collections.abc import Sequence

import ifcopenshell

from bim_composite.building.parts import Part
from bim_composite.ifc.entities import PART_CLASSES, Entity, children, is_a, text
from bim_composite.ifc.input_sets import unread_inputs
from bim_composite.ifc.wording import counted


def unapplied(file: ifcopenshell.file, weights: Sequence[Part], proxies: int) -> tuple[str, ...]:
    """Loads, weights and inputs in the file that are not read."""
    weighed = {part.identity.key for part in weights}
    counts = {
        "stair": _with_weight(file, weighed, "IfcStair", "IfcStairFlight"),
        "ramp": _with_weight(file, weighed, "IfcRamp", "IfcRampFlight"),
        "roof": _with_weight(file, weighed, "IfcRoof"),
        "curtain wall": len(file.by_type("IfcCurtainWall")),
        "unclassed steel or concrete element": proxies,
        **unread_inputs(file),
    }
    return tuple(counted(count, noun) for noun, count in counts.items() if count)


def warnings(file: ifcopenshell.file, parts: Sequence[Part]) -> tuple[str, ...]:
    found = []
    uses = Counter(part.identity.global_id for part in parts)
    if repeated := [global_id for global_id, count in uses.items() if count > 1]:
        found.append(
            f"{sum(uses[global_id] for global_id in repeated)} parts share a GlobalId with another part, such as "
            f"{repeated[0]}. Each is read, but a rule or a viewer that goes by GlobalId cannot tell them apart."
        )
    elif repeats := _repeated_global_ids(file):
        found.append(f"The file repeats {counted(repeats, 'GlobalId')}, so viewers may not show every result.")
    if not parts:
        found.append("The file has no columns, beams, members, slabs, walls or foundations.")
    if proxies := sum(not proxy.Decomposes for proxy in file.by_type("IfcBuildingElementProxy")):
        found.append(
            f"The file has {counted(proxies, 'element')} of no stated class (IfcBuildingElementProxy), neither "
            "checked nor weighed. Export any that are structural as columns, beams, slabs or walls."
        )
    return tuple(found)


def _repeated_global_ids(file: ifcopenshell.file) -> int:
    uses = Counter(text(entity.get_argument(0)) for entity in file.by_type("IfcRoot"))
    return sum(count > 1 for count in uses.values())


def _with_weight(file: ifcopenshell.file, weighed: set[int], whole: str, piece: str | None = None) -> int:
    """Elements with a body, their own or a child's, that is neither read as a part nor weighed; and lone pieces."""

    def is_unread(entity: Entity) -> bool:
        has_body = is_a(entity, "IfcProduct") and entity.Representation is not None
        return has_body and entity.id() not in weighed and not is_a(entity, *PART_CLASSES, "IfcRailing")

    wholes = (entity for entity in file.by_type(whole) if entity.id() not in weighed)
    pieces = (one for one in (file.by_type(piece) if piece else ()) if one.id() not in weighed)
    alone = sum(not any(is_a(link.RelatingObject, whole) for link in one.Decomposes) for one in pieces)
    return alone + sum(any(map(is_unread, [entity, *children(entity)])) for entity in wholes)


def unread_details(bars: int, studs: int) -> list[str]:
    counts = (counted(count, noun) for count, noun in ((bars, "reinforcing bar"), (studs, "stud element")) if count)
    return [f"The shape of {each} could not be read. No check counts on them." for each in counts]

"""Find what the parser would lose in silence, and decide whether the structure depends on it."""

import re

import ifcopenshell
import numpy as np

from bim_composite.building.stored import INPUT_SET
from bim_composite.errors import InputError
from bim_composite.ifc.entities import PART_CLASSES, Entity, is_a, is_entity, listed, optional, part_entities
from bim_composite.ifc.entities import text as text_of
from bim_composite.ifc.step import StepText

NESTING_LIMIT = 100  # of brackets; IFC needs five
_CHUNK = 1 << 22
_REMEDY = "Export the model again, or repair that line."
_END = re.compile(rb"ENDSEC\s*;\s*END-ISO-10303-21\s*;")
_DATA = re.compile(rb"ENDSEC\s*;\s*DATA\s*(\([^;]*)?(?=;)")
_BROKEN_STRING = re.compile(rb"~(?!~|\s*[,)])")
_NO_RECORD_FOLLOWS = re.compile(rb";\s*+(?!#\d+\s*=|ENDSEC)")
_LONG_NUMBER = re.compile(rb"#\d{10}")  # the parser holds 32 bits, and would link to another entity
_RECORD = re.compile(rb"#(\d+)\s*=\s*\w+\s*\(")
_HAS_GLOBAL_ID = re.compile(rb"#\d+\s*=\s*\w+\s*\(\s*~{24}\s*,\s*[#$]")

# Records that say which parts there are, where they stand, what they are made of and what is cut from them.
_RELATIONS = (
    "IfcRelAggregates",
    "IfcRelAssociatesMaterial",
    "IfcRelContainedInSpatialStructure",
    "IfcRelDefinesByType",
    "IfcRelProjectsElement",
    "IfcRelVoidsElement",
)
# Loads, supports, reinforcement, connector plates and strengths, with whatever they refer to.
_DATA_CLASSES = (
    "IfcStructuralItem",
    "IfcStructuralActivity",
    "IfcStructuralLoadGroup",
    "IfcRelConnectsStructuralActivity",
    "IfcRelConnectsStructuralMember",
    "IfcReinforcingBar",
    "IfcPlate",
    "IfcMaterialProperties",
)
_NEVER_READ = ("IfcOwnerHistory", "IfcPropertySetDefinition", "IfcRepresentationContext", "IfcPostalAddress")


def check_syntax(text: StepText) -> None:
    skeleton = text.skeleton
    if broken := _BROKEN_STRING.search(skeleton.rstrip(b"~")):
        raise InputError(f"line {text.line_at(broken.start())} has a stray or missing apostrophe. {_REMEDY}")
    end = _END.search(skeleton)
    if end is None:
        last = text.line_at(len(text.data.rstrip()))
        raise InputError(f"the file stops at line {last}, before its closing lines. Copy or export it again.")
    if skeleton[end.end() :].strip(b" \t\r\n\0\x1a"):
        line = text.line_at(end.end())
        raise InputError(f"more follows the end of the model at line {line}. Export one model to one file.")
    data = _DATA.search(skeleton)
    if data is None:
        raise InputError("no DATA section follows the header. Export the model again.")
    if stray := _NO_RECORD_FOLLOWS.search(skeleton, data.end(), end.start() + len(b"ENDSEC")):
        raise InputError(f"line {text.line_at(stray.end())} does not start with an entity number. {_REMEDY}")
    if long := _LONG_NUMBER.search(skeleton):
        raise InputError(f"line {text.line_at(long.start())} has an entity number of over nine digits. {_REMEDY}")
    _check_nesting(text)
    seen: dict[int, int] = {}
    for number, offset in text.records:
        if seen.setdefault(number, offset) != offset:
            lines = f"lines {text.line_at(seen[number])} and {text.line_at(offset)}"
            raise InputError(f"{lines} are both entity #{number}. Export the model again.")


def _check_nesting(text: StepText) -> None:
    """The parser recurses into each bracket."""
    content = np.frombuffer(text.skeleton, dtype=np.uint8)
    depth = 0
    for start in range(0, len(content), _CHUNK):
        chunk = content[start : start + _CHUNK]
        places = np.flatnonzero((chunk == ord("(")) | (chunk == ord(")")))
        depths = depth + np.cumsum(np.where(chunk[places] == ord("("), 1, -1))
        if (depths > NESTING_LIMIT).any():
            line = text.line_at(start + int(places[np.argmax(depths > NESTING_LIMIT)]))
            raise InputError(f"brackets are nested deeper than the limit of {NESTING_LIMIT} by line {line}. {_REMEDY}")
        depth = int(depths[-1]) if len(depths) else depth


def refusal(plain: bytes, messages: list[str]) -> InputError:
    """For a file that the parser gave up on."""
    offset = re.search(r"at offset (\d+)", messages[-1]) if messages else None
    if offset is None:
        return InputError("the header cannot be read. Export the model again.")
    return InputError(f"line {StepText(plain).line_at(int(offset[1]))} is not valid IFC. {_REMEDY}")


def check_parsed(file: ifcopenshell.file, text: StepText, plain: bytes, messages: list[str]) -> tuple[str, ...]:
    """Refuse damage to anything that the structure is read from, and warn of the rest."""
    faults: dict[int, str] = {}
    for message in messages:
        if "GlobalId" not in message and (number := _record_of(message, plain)) is not None:
            faults.setdefault(number, re.sub(r" at (offset|attribute index) \d+", "", message))
    parsed = set(file.entity_names())
    lost = {number for number, _ in text.records if number not in parsed}
    if not faults and not lost:
        return ()
    offsets = dict(text.records)
    needed = relied_on(file) | {number for number in lost if _HAS_GLOBAL_ID.match(text.skeleton, offsets[number])}
    damaged = sorted((faults.keys() | lost) & offsets.keys(), key=offsets.__getitem__)
    for number in damaged:
        if number in needed:
            fault = faults.get(number, "it cannot be parsed")
            raise InputError(f"entity #{number} on line {text.line_at(offsets[number])} is damaged: {fault}. {_REMEDY}")
    if not damaged:
        return ()
    first = f"the first is #{damaged[0]} on line {text.line_at(offsets[damaged[0]])}"
    return (f"Damaged entities that the structure does not depend on were skipped: {len(damaged)}; {first}.",)


def _record_of(message: str, plain: bytes) -> int | None:
    """The record that a message of the parser is about; None for the header."""
    if named := re.search(r"(?:by|for) instance #(\d+)", message):
        return int(named[1])
    offset = re.search(r"at offset (\d+)", message)
    if offset is None:
        if "header" in message.lower():
            return None
        raise InputError(f"the parser reports: {message}. Export the model again.")
    position = int(offset[1])
    while (position := plain.rfind(b"#", 0, position)) >= 0:
        if record := _RECORD.match(plain, position):
            return int(record[1])
    return None


def _may_group_loads(relation: Entity, file: ifcopenshell.file) -> bool:
    group = relation.RelatingGroup
    if not is_a(group, "IfcGroup"):
        return bool(file.by_type("IfcStructuralActivity"))
    return is_a(group, "IfcStructuralLoadGroup")


def relied_on(file: ifcopenshell.file) -> set[int]:
    """The numbers of the entities that the structure is read from."""
    found: set[int] = set()
    waiting: list[Entity] = [*part_entities(file), *file.by_type("IfcUnitAssignment"), *file.by_type("IfcGrid")]
    waiting += (entity for name in _DATA_CLASSES for entity in file.by_type(name))
    waiting += (one for one in file.by_type("IfcRelAssignsToGroup") if _may_group_loads(one, file))
    names = (INPUT_SET.casefold(), "")  # damage may have cost a set its name
    inputs = [one for one in file.by_type("IfcPropertySet") if text_of(one.Name).casefold() in names]
    found |= {entity.id() for one in inputs for entity in (one, *listed(one.HasProperties), *file.get_inverse(one))}
    for relation in (relation for name in _RELATIONS for relation in file.by_type(name)):
        found.add(relation.id())  # every one, since damage may have cost it its link to a part
        if is_a(relation, "IfcRelAssociatesMaterial"):
            waiting.append(relation.RelatingMaterial)
        elif not is_a(relation, "IfcRelContainedInSpatialStructure"):
            linked: list[Entity] = list(file.traverse(relation, max_levels=1))
            if any(is_a(entity, *PART_CLASSES) for entity in linked):
                whole = optional(relation, "RelatingObject")
                waiting += linked if whole is None or is_a(whole, *PART_CLASSES) else []
    while waiting:
        entity = waiting.pop()
        if is_entity(entity) and entity.id() not in found and not is_a(entity, *_NEVER_READ):
            found.add(entity.id())
            waiting += file.traverse(entity, max_levels=1)
    return found

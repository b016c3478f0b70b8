"""From the parts of a model and the rules of a project to a building."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from bim_composite.building import cold_formed, drawn_bars, drawn_studs, plates, roles, twin_channels
from bim_composite.building.composites import whole_concrete
from bim_composite.building.grades import Grades
from bim_composite.building.grouping import Group, group
from bim_composite.building.members import members_of
from bim_composite.building.model import AnyRule, Building, Floor, Ignored, Kind
from bim_composite.building.overlays import Overlay, find_overlays
from bim_composite.building.parts import BarPart, Category, LinearPart, Model, StudPart
from bim_composite.building.sorting import Sorter
from bim_composite.building.space import Boxes
from bim_composite.building.stored_inputs import Inputs
from bim_composite.catalogue.materials import Family
from bim_composite.project import Project
from bim_composite.project.reading import known_decks
from bim_composite.project.schema.columns import BraceRule, ColumnRule
from bim_composite.project.schema.floors import BeamRule, SlabRule
from bim_composite.project.schema.load_path import WallRule

_SLABS = (Category.SLAB, Category.GROUND_SLAB)
_CASING = "A casing round a member, which carries its weight; it is not known to be concrete, so it adds no strength"
_OVERLAY = "A finish or a topping, whose weight counts with the floor that it lies on; it adds no strength"
_UNREAD_BARS = "Some bars in the model could not be read, and may be its own: mend them, or give `bars`"
_UNREAD_STUDS = "Some studs in the model could not be read, and may be its own: mend them, or give `studs`"


def assemble(model: Model, project: Project, assumed_imposed: Callable[[str], float]) -> Building:
    inputs, grades = Inputs(model, project), Grades(model, project)
    paired = {part.identity.key for twin in twin_channels.find(model) for part in twin.parts}
    sorter = Sorter(model, grades, inputs, paired)
    ruled: dict[Kind, Sequence[tuple[LinearPart, AnyRule]]] = {
        Kind.COLUMN: sorter.ruled(ColumnRule, "column", project.column, sorter.linear(Kind.COLUMN), Category.COLUMN),
        Kind.BEAM: sorter.ruled(BeamRule, "beam", project.beam, sorter.linear(Kind.BEAM), Category.BEAM),
        Kind.BRACE: sorter.ruled(BraceRule, "brace", project.brace, sorter.linear(Kind.BRACE), Category.MEMBER),
    }
    twins = cold_formed.members(model, ruled[Kind.BEAM], grades) if paired else []
    taken = sorter.take(part for twin in twins for part in twin.parts)
    ruled[Kind.BEAM] = [(part, rule) for part, rule in ruled[Kind.BEAM] if part.identity.key not in taken]
    rules = {part.identity.key: rule for pairs in ruled.values() for part, rule in pairs}
    loose = [each.part for each in sorter.ignored]
    bars, studs = [*model.bars, *drawn_bars.from_parts(loose)], [*model.studs, *drawn_studs.from_parts(loose)]
    groups = [(each, kind) for kind in Kind for each in _groups(kind, ruled[kind], grades, bars, studs)]
    for each, _ in groups:
        _doubt_details(each, model)
    members = members_of(groups, rules, grades, project.profiles) + twins
    walls = [
        plates.wall(part, rule, grades)
        for part, rule in sorter.once(
            sorter.ruled(WallRule, "wall", project.wall, sorter.plates(Category.WALL), Category.WALL)
        )
    ]

    columns, beams = ([each.part for each in members if each.kind is kind] for kind in (Kind.COLUMN, Kind.BEAM))
    lowest = roles.lowest_level(columns, [wall.part for wall in walls])
    slabs, drawn_walls = sorter.plates(*_SLABS), sorter.plates(Category.WALL)
    sorter.propose_ground([slab for slab in slabs if roles.lies_on_ground(slab, lowest, columns, beams, drawn_walls)])
    decks = known_decks(project)
    ruled_slabs = sorter.once(sorter.ruled(SlabRule, "slab", project.slab, slabs, *_SLABS))
    laid, overlays = find_overlays([each for each in ruled_slabs if not inputs.is_faulty(each[0])], grades)
    sorter.ignored += [Ignored(part, _OVERLAY) for part, _ in ruled_slabs if part.identity.key in laid]
    floors = [
        plates.floor(part, rule, overlays.get(part.identity.key, Overlay()), grades, decks, assumed_imposed)
        for part, rule in ruled_slabs
        if part.identity.key not in laid
    ]

    in_members = {part.identity.key for each in members for part in each.parts}
    casings = {part.identity.key: part for each, _ in groups for part, _ in each.casings}
    building = Building(
        model,
        project,
        tuple(members),
        tuple(floors),
        tuple(walls),
        tuple(sorter.ground),
        (*sorter.ignored, *(Ignored(part, _CASING) for key, part in casings.items() if key not in in_members)),
        tuple(sorter.unread),
        (*model.warnings, *_warnings([each for each, _ in groups], floors)),
    )
    return inputs.noted(building)


def _groups(
    kind: Kind,
    ruled: Sequence[tuple[LinearPart, AnyRule]],
    grades: Grades,
    bars: Sequence[BarPart],
    studs: Sequence[StudPart],
) -> list[Group]:
    """A column or a brace runs upwards."""
    parts = [part.reversed() if kind is not Kind.BEAM and part.start[2] > part.end[2] else part for part, _ in ruled]
    # A member's rule is that of its steel, so a rule's steel grade must not turn the concrete round it into steel.
    families = [
        grades.family(part, rule.grade if grades.family(part) is Family.UNKNOWN else None) for part, rule in ruled
    ]
    surrounds = [each for part in parts for each in part.surround]
    families += [grades.named_family(each.identity.material) for each in surrounds]
    kept = {part.identity.key for part, rule in ruled if rule.ignore is False}
    groups = [
        replace(each, concrete=whole_concrete(each.main, each.concrete)) if each.concrete else each
        for each in group([*parts, *surrounds], families, kept)
    ]
    # Concrete beams are not checked, and hold most of a model's bars.
    hosts = [each for each in groups if kind is Kind.COLUMN or each.concrete]
    for each, cage in zip(hosts, drawn_bars.find_bars(hosts, bars), strict=True):
        each.bars = cage
    steel = [each for each in groups if each.family is Family.STEEL]
    for each, found in zip(steel, drawn_studs.find_studs([each.main for each in steel], kind, studs), strict=True):
        each.studs = found
    return groups


def _doubt_details(member: Group, model: Model) -> None:
    """What was not read has no known place, and too many bars or studs can break a rule as too few can."""
    if member.bars and model.unread_bars:
        member.bars = replace(member.bars, doubts=(*member.bars.doubts, _UNREAD_BARS))
    if member.studs and model.unread_studs:
        member.studs = replace(member.studs, doubts=(*member.studs.doubts, _UNREAD_STUDS))


def _warnings(groups: Sequence[Group], floors: Sequence[Floor]) -> list[str]:
    copies = sum(len(each.drawn) - 1 for each in groups)
    warnings = [f"{copies} members overlap another of the same material, and count as one with it."] if copies else []
    examples = {floor.slab.deck.name for floor in floors if floor.slab and floor.slab.deck and floor.slab.deck.example}
    warnings += [
        f"The deck {name!r} is example data: give the maker's figures before design." for name in sorted(examples)
    ]
    boxes = Boxes([floor.part for floor in floors], -1.0)
    for first, second in (
        (floors[one].part, floors[other].part) for one, other in boxes.touching(boxes) if one < other
    ):
        if first.plan.intersection(second.plan).area > 0.1 * min(first.plan.area, second.plan.area):
            names = f"{first.identity.name!r} and {second.identity.name!r}"
            warnings.append(f"The floors {names} overlap, and the loads of both are applied.")
    return warnings

"""What each span of a steel beam in a frame is made of. It needs no forces."""

from bisect import bisect_left
from dataclasses import dataclass, field, replace
from itertools import pairwise

from bim_composite.building.beams import Cover, bare_beam, composite_beam, stated_studs, studs_in_words
from bim_composite.building.drawn import DrawnStuds
from bim_composite.building.facts import Ledger, Origin, Record
from bim_composite.building.model import Member
from bim_composite.codes.contracts.floors import BeamSite, End
from bim_composite.frame import Frame
from bim_composite.frame.model import Flange, Span
from bim_composite.makeup.details import Stud
from bim_composite.makeup.floors import CompositeBeam, Ribs, SteelBeam, StudRows
from bim_composite.makeup.stud_choices import stud_choices
from bim_composite.project.schema.floors import CompositeBeamKeys
from bim_composite.sections import IShape, UnequalI

_UPRIGHT = 0.999
_LOADS = ("finishes", "imposed", "use")


@dataclass(frozen=True)
class SpanMakeup:
    bare: SteelBeam  # as it is checked where it cannot be composite
    record: Record
    composite: CompositeBeam | None = None
    composite_record: Record = field(default_factory=Record)  # what only the composite checks rest on
    studs_known: bool = False  # if not, `composite` has trial studs


def acts_with_slab(member: Member, flange: Flange | None) -> bool:
    """Whether the model shows a composite beam, even if the data to check it as one are missing."""
    upright = isinstance(member.part.shape, IShape | UnequalI) and abs(member.part.depth_axis[2]) > _UPRIGHT
    return flange is not None and upright and member.section is not None and member.beam_rule.composite is not False


def as_bare_steel(why: str) -> str:
    return f"It is checked as bare steel, since {why}"


def span_makeup(frame: Frame, span: Span, member: Member) -> SpanMakeup:
    """`member` is the span's own, or a trial in its place."""
    flange, ledger = span.flange, Ledger()
    if member.section is None:
        raise ValueError("only a steel beam has a make-up")
    rule, with_slab = member.beam_rule, acts_with_slab(member, flange)
    on_deck = flange is not None and frame.building.floors[flange.floor].on_deck
    crosses = flange is not None and flange.ribs is Ribs.TRANSVERSE and on_deck
    known = rule.studs is not None or _drawn_studs(frame, span, member.studs, Ledger()) is not None
    cover = Cover(flange is not None and flange.complete, crosses, known and with_slab, solid=not on_deck)
    bare = bare_beam(member.section, rule, cover, ledger)
    if flange is None or not with_slab:
        has_keys = any(getattr(rule, key) is not None for key in CompositeBeamKeys.model_fields)
        if has_keys and rule.composite is False:
            ledger.note("The beam", "bare steel, as stated, so its studs and bars have no effect", Origin.DEFAULT)
        elif has_keys or rule.composite:
            ledger.note("The beam", "bare steel, as no slab lies on the flange of an upright I section", Origin.DEFAULT)
        return SpanMakeup(bare, ledger.close())
    ends, floor = ends_of(frame, span)[0], frame.building.floors[flange.floor]
    if End.FREE in ends and not any(end.runs_on for end in ends):
        ledger.note(
            "The cantilever",
            "bare steel, as its slab is in tension and does not run on over a back span",
            Origin.DEFAULT,
        )
        return SpanMakeup(bare, ledger.close())
    reasons = _obstacles(frame, span, flange)
    if reasons or floor.slab is None:
        ledger.doubts += map(as_bare_steel, reasons)
        return SpanMakeup(bare, ledger.close())

    own = Ledger([fact for fact in floor.record.facts if fact.key not in _LOADS], list(floor.record.doubts))
    rows = stated_studs(rule.studs, own) if rule.studs else _drawn_studs(frame, span, member.studs, own)
    trial = rows or stud_choices(floor.slab, flange.ribs)[0]
    held = replace(bare, held_in_service=True)
    composite = composite_beam(held, floor.slab, flange.ribs, trial, rule, member.encasement, own)
    return SpanMakeup(bare, ledger.close(), composite, own.close(), rows is not None)


def composite_site(frame: Frame, span: Span) -> tuple[CompositeBeam, BeamSite] | None:
    """All that its stiffness depends on. None for bare steel."""
    member = frame.member_of(span)
    if span.flange is None or not acts_with_slab(member, span.flange):
        return None
    beam = span_makeup(frame, span, member).composite
    return (beam, BeamSite(frame.length_of(span), span.flange.reach, *ends_of(frame, span))) if beam else None


def ends_of(frame: Frame, span: Span) -> tuple[tuple[End, End], tuple[float, float]]:
    """How each end is held, and the length of the span into which beam and slab run on there."""
    (first, before), (last, after) = (_end(frame, span, at) for at in range(2))
    return (first, last), (before, after)


def _end(frame: Frame, span: Span, at: int) -> tuple[End, float]:
    if span.free[at]:
        return End.FREE, 0.0
    if frame.elements[span.elements[-at]].pinned[at]:
        return End.FIXED if span.free[1 - at] else End.PINNED, 0.0
    index = bisect_left(frame.spans, span.elements.start, key=lambda each: each.elements.start) + (1 if at else -1)
    other = frame.spans[index] if 0 <= index < len(frame.spans) else None
    if other is None or other.member != span.member or frame.elements[other.elements[at - 1]].pinned[1 - at]:
        return End.FIXED, 0.0
    if span.flange and not (other.flange and other.flange.complete):
        return End.FIXED, 0.0
    return End.OVERHANG if other.free[at] else End.CONTINUOUS, frame.length_of(other)


def _obstacles(frame: Frame, span: Span, flange: Flange) -> list[str]:
    floor = frame.building.floors[flange.floor]
    elements = [frame.elements[index] for index in span.elements]
    obstacles = (
        (
            floor.on_deck and not (floor.slab and floor.slab.deck),
            "its slab's deck is not known: give `deck` under [[slab]]",
        ),
        (floor.on_deck and flange.ribs is None, "the deck's ribs run askew to it, or differently on its two sides"),
        (not flange.complete or bool(floor.part.irregularities), "no one flat slab covers its whole span"),
        (any(one.pinned[1] or other.pinned[0] for one, other in pairwise(elements)), "it has a hinge within its span"),
    )
    return [why for applies, why in obstacles if applies]


def _drawn_studs(frame: Frame, span: Span, drawn: DrawnStuds | None, ledger: Ledger) -> StudRows | None:
    """As evenly spaced ones that are nowhere more, between an end and the middle, than those drawn."""
    start, end = frame.along(span)
    places = [place[0] for place in drawn.places if start <= place[0] <= end] if drawn else []
    if drawn is None or drawn.spacing is None or not places:
        return None
    half, gap = (end - start) / 2, max(min(places) - start, end - max(places))
    spacing = drawn.spacing * max(half / max(half - gap + drawn.spacing, 1), 1)
    stud = Stud(drawn.diameter, drawn.height)
    rows = StudRows(stud, round(spacing, 1), drawn.per_row, strength_known=False, layout=drawn.layout)
    ledger.note("The studs", studs_in_words(rows), Origin.IFC)
    ledger.doubts += drawn.doubts
    return rows

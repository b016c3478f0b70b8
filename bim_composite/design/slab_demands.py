"""The spans of a floor that can govern its slab, with their loads. It needs no deck."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bim_composite.building.model import Floor
from bim_composite.codes.actions import PERMANENT
from bim_composite.codes.contracts.floors import SPREADING_WIDTH, LocalLoad, SlabDemand
from bim_composite.frame.model import Panel
from bim_composite.frame.shares import Footprint
from bim_composite.loads.model import SlabLoad
from bim_composite.project.schema.floors import ConcentratedLoad

_SAME_SPAN = 500.0  # between skew supports a span changes from strip to strip
_THROUGH_THE_SLAB = 300.0  # what a load gains in width on its way down


def slab_demands(floor: Floor, panel: Panel, local: Sequence[SlabLoad] = ()) -> list[SlabDemand]:
    """The first is the longest span, with the longest overhang. Snow adds in full to the imposed load."""
    if not panel.span:
        return []
    rule, bearing = floor.rule, min(run.bearing for run in panel.runs)
    plain = SlabDemand(
        round(panel.span, 1),
        round(panel.overhang, 1),
        floor.finishes,
        floor.imposed + floor.snow,
        use=floor.use,
        bearing=round(bearing, 1),
        site_load=rule.site_load or 0.0,
        simple_reactions=True,
    )
    spans = _longest_of_each_kind(panel) if rule.continuous_sheet or rule.top_bars else [(plain.span, (0.0, 0.0))]
    first, *others = (replace(plain, span=span, neighbours=beside) for span, beside in spans)
    demands = [first, *(replace(each, overhang=0.0) for each in others)]
    demands += [
        replace(each, loads=loads, formwork=False)
        for each in demands
        for loads in roving(rule.concentrated_load, each.overhang)
    ]
    for group in _sharing_a_strip([load for load in local if load.force > 0], plain.overhang):
        prints = [each.footprint for each in group]
        span = round(max(each.span for each in prints), 1)
        overhang = first.overhang if any(not each.span for each in prints) else _overhang_beside(panel, span)
        side = round(max(each.side_overhang for each in prints), 1)
        for aim in (0, span / 2, span):
            loads = tuple(_local(each, aim) for each in group)
            placed = replace(
                first, span=span or first.span, overhang=overhang, side_overhang=side, loads=loads, formwork=False
            )
            more = roving(rule.concentrated_load, overhang)
            demands += [placed, *(replace(placed, loads=loads + each) for each in more)]
    return list(dict.fromkeys(demands))


def greatest_lift(local: Sequence[SlabLoad]) -> float:
    """Per area, of the upward loads. Those on one rib of one span are taken to overlap."""

    def overlap(one: Footprint, other: Footprint) -> bool:
        is_abreast = min(one.between[1], other.between[1]) > max(one.between[0], other.between[0]) + 1
        return one is other or (
            is_abreast and bool(one.span) == bool(other.span) and abs(one.support - other.support) < _SAME_SPAN
        )

    lifts = [(load.footprint, -load.force / load.footprint.area) for load in local if load.force < 0]
    return max((sum(size for other, size in lifts if overlap(one, other)) for one, _ in lifts), default=0.0)


def roving(load: ConcentratedLoad | None, overhang: float) -> list[tuple[LocalLoad, ...]]:
    """Anywhere on the span, and then at the tip of any overhang."""
    if load is None:
        return []
    on_span = LocalLoad(load.force, False, load.size, load.size, None, finish=load.screed)
    return [(on_span,), *([(replace(on_span, on_overhang=True),)] if overhang else [])]


def _local(load: SlabLoad, aim: float) -> LocalLoad:
    """On the rib that it loads nearest to a place in the span, or farthest out on an overhang."""
    own = load.footprint
    at = min(max(aim, own.at[0]), own.at[1]) if own.span else own.at[1]
    is_permanent = load.case.source in PERMANENT
    return LocalLoad(load.force, is_permanent, *own.size, round(at, 1), on_overhang=not own.span, side_arm=own.side_arm)


def _overhang_beside(panel: Panel, span: float) -> float:
    """The longest that a span of about this length carries."""
    ends = ((run.spans[end], run.overhangs[end]) for run in panel.runs if run.spans for end in (0, -1))
    return round(max((overhang for length, overhang in ends if abs(length - span) < _SAME_SPAN), default=0.0), 1)


def _sharing_a_strip(loads: Sequence[SlabLoad], overhang: float) -> list[tuple[SlabLoad, ...]]:
    """Each load with those whose effective widths may reach its own, on the same span or on that span's overhang."""

    def share(one: Footprint, other: Footprint) -> bool:
        gap = max(one.between[0] - other.between[1], other.between[0] - one.between[1])
        supports = [one.support] if other.span else [one.support, one.support + one.span]
        is_beside = any(abs(each - other.support) < _SAME_SPAN for each in supports) and (one.span or not other.span)
        spreads = min(one.size[1], other.size[1]) <= SPREADING_WIDTH
        return bool(is_beside) and gap < ((one.span or overhang) / 2 + _THROUGH_THE_SLAB if spreads else -1)

    groups = (tuple(other for other in loads if share(one.footprint, other.footprint)) for one in loads)
    return list(dict.fromkeys(groups))


def _longest_of_each_kind(panel: Panel) -> list[tuple[float, tuple[float, float]]]:
    """Of lone spans, end spans and inner spans: the longest, with its longest neighbours and with its shortest."""
    by_kind: dict[int, set[tuple[float, tuple[float, float]]]] = defaultdict(set)
    for run in panel.runs:
        spans = [0.0, *(round(span, 1) for span in run.spans), 0.0]
        for left, span, right in zip(spans, spans[1:], spans[2:], strict=False):
            by_kind[bool(left) + bool(right)].add((span, (min(left, right), max(left, right))))
    chosen = {max(kind) for kind in by_kind.values()}
    chosen |= {max(kind, key=lambda each: (each[0], -sum(each[1]))) for kind in by_kind.values()}
    return sorted(chosen, reverse=True)

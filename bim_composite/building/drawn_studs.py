"""The studs of a steel member, found by where they stand."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial.distance import pdist

from bim_composite.building.classify import is_stud
from bim_composite.building.drawn import DrawnStuds
from bim_composite.building.model import Kind
from bim_composite.building.parts import LinearPart, Part, StudPart
from bim_composite.building.roles import is_called
from bim_composite.building.space import Boxes, area_of, local
from bim_composite.calc import Array
from bim_composite.makeup.floors import StudLayout

_WELDED = 3.0  # how far a stud's foot may miss the steel, as a deck's sheet lies between
_SAME_ROW = 10.0
_SAME_SIZE = 1.0
_SQUARE = 0.99


def from_parts(parts: Sequence[Part]) -> list[StudPart]:
    rods = [part for part in parts if isinstance(part, LinearPart) and is_stud(part)]
    return [StudPart(rod.start, rod.end, rod.shape.h, round(rod.length, 2), is_called(rod, "stud")) for rod in rods]


def find_studs(members: Sequence[LinearPart], kind: Kind, studs: Sequence[StudPart]) -> list[DrawnStuds | None]:
    near = defaultdict(list)
    if studs:
        for index, other in Boxes(members, _WELDED).touching(
            Boxes([np.array([stud.start, stud.end]) for stud in studs])
        ):
            near[index].append(studs[other])
    return [_of_member(part, kind, near[index]) if index in near else None for index, part in enumerate(members)]


def _of_member(part: LinearPart, kind: Kind, studs: Sequence[StudPart]) -> DrawnStuds | None:
    """A stud has one end on the steel and stands clear of it, unlike a bolt. On a beam it points up."""
    section = area_of(part.shape)
    ends = local(part, np.array([(stud.start, stud.end) for stud in studs]))
    clear = shapely.distance(shapely.points(ends[..., 1:]), section)
    rows, is_reversed = np.arange(len(studs)), clear.argmin(axis=1)
    feet, heads = ends[rows, is_reversed], ends[rows, 1 - is_reversed]
    shanks = shapely.linestrings(ends[..., 1:])
    lengths = np.linalg.norm(heads - feet, axis=1)
    buried = shapely.length(shapely.intersection(shanks, section))
    stands = (clear.min(axis=1) <= _WELDED) & (buried <= _WELDED) & (shapely.length(shanks) > _SQUARE * lengths)
    stands &= (feet[:, 0] >= 0) & (feet[:, 0] <= part.length)
    if kind is Kind.BEAM:
        on_top = np.abs(feet[:, 2]) > np.abs(part.shape.limits[int(part.depth_axis[2] > 0)][1]) - _WELDED
        stands &= on_top & (((heads - feet) @ part.axes)[:, 2] > 0.9 * lengths)
    if not stands.any():
        return None
    own = [stud for stud, is_own in zip(studs, stands, strict=True) if is_own]
    thinnest, thickest = min(stud.diameter for stud in own), max(stud.diameter for stud in own)
    places = _distinct(feet[stands], thickest)
    starts = np.flatnonzero(np.diff(places[:, 0], prepend=-np.inf) > _SAME_ROW)
    gaps = np.diff(places[starts, 0])
    spacing = float(gaps.max()) if len(gaps) else None
    doubts = (
        [] if all(stud.is_named for stud in own) else ["Small round parts on it are taken as shear studs: give `studs`"]
    )
    bare = max(places[0, 0], part.length - places[-1, 0])
    if kind is Kind.BEAM and bare > max(spacing or 0, 300):
        doubts.append(f"Its drawn studs stop {bare:.0f} mm short of an end: complete them, or give `studs`")
    if thickest > thinnest + _SAME_SIZE or np.ptp([stud.height for stud in own]) > _SAME_SIZE:
        doubts.append("Its drawn studs differ in size, and only the least is checked: give `studs`")
    return DrawnStuds(
        thinnest,
        min(stud.height for stud in own),
        tuple(map(tuple, places.tolist())),
        int(np.diff(starts, append=len(places)).min()),
        spacing,
        _layout(places, starts) if len(gaps) else None,
        tuple(doubts),
    )


def _layout(places: Array, starts: NDArray[np.intp]) -> StudLayout:
    """`starts` indexes each row's first stud. The densest stretch is any quarter of the rows."""
    rows, run = places[starts, 0], math.ceil((len(starts) - 1) / 4)
    across = [pdist(row[:, 1:]).min() for row in np.split(places, starts[1:]) if len(row) > 1]
    return StudLayout(
        float(np.diff(rows).min()),
        float(min(across)) if across else None,
        float(np.abs(places[:, 1]).max()),
        float(((starts[run:] - starts[:-run]) / (rows[run:] - rows[:-run])).max()),
    )


def _distinct(feet: Array, diameter: float) -> Array:
    """In order along the member. Studs whose shanks overlap are one that is drawn twice."""
    places = np.unique(feet.round(0), axis=0) + 0.0
    overlap = np.linalg.norm(places[:, None] - places, axis=2) < diameter
    return np.asarray(places[~np.tril(overlap, -1).any(axis=1)])

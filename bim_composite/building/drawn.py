"""What the model shows of a member's bars and studs, and of a floor's deck."""

from dataclasses import dataclass

from bim_composite.building.parts import Ribs
from bim_composite.catalogue.materials import Rebar
from bim_composite.makeup.details import Bar, Links
from bim_composite.makeup.floors import StudLayout


@dataclass(frozen=True)
class DrawnBars:
    bars: tuple[Bar, ...]  # at the member's weakest cross-section; lapped bars count once
    links: Links | None  # the thinnest, at the widest spacing
    grade: Rebar | None  # None unless every bar names one; of several, the weakest
    doubts: tuple[str, ...] = ()  # sentences: whatever rests on these bars is provisional


@dataclass(frozen=True)
class DrawnStuds:
    """Of several sizes, the least."""

    diameter: float
    height: float
    places: tuple[tuple[float, float, float], ...]  # of each one's foot: from the member's start, then its y and z
    per_row: int  # the fewest at one station
    spacing: float | None  # the widest between rows; None for a single row
    layout: StudLayout | None  # None for a single row
    doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class DrawnDeck:
    name: str  # the text that shows it, if any does
    height: float | None
    ribs: Ribs | None

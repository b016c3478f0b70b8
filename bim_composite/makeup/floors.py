"""Slabs and beams."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from bim_composite.calc import Array
from bim_composite.catalogue.decks import Deck
from bim_composite.catalogue.materials import B500, Concrete, Rebar
from bim_composite.makeup.details import Bar, Creep, Stud
from bim_composite.makeup.sketch import SketchedArea, box
from bim_composite.makeup.steel import SteelSection
from bim_composite.sections import IShape, Rectangle, UnequalI

_RIBS_SHOWN = 3


class Ribs(StrEnum):
    TRANSVERSE = "transverse"
    PARALLEL = "parallel"


@dataclass(frozen=True)
class StudLayout:
    """The extremes of drawn studs, which even rows on the web do not show."""

    closest: float  # of two rows
    narrowest: float | None  # of two studs in a row
    outermost: float  # from the web's centre
    most_per_length: float


@dataclass(frozen=True)
class StudRows:
    stud: Stud
    spacing: float
    per_row: int = 1
    welded_through: bool = True  # or placed in holes in the sheet
    off_centre: float = 0.0  # in a rib that crosses the beam, towards its weak side
    strength_known: bool = True  # if not, a code may take less than the stud's usual strength
    layout: StudLayout | None = None

    @property
    def densest(self) -> float:
        """The most drawn studs per length, over what these rows give."""
        return round(self.layout.most_per_length * self.spacing / self.per_row, 2) if self.layout else 1.0

    @property
    def is_off_the_web(self) -> bool:
        return self.per_row > 1 or bool(self.layout and self.layout.outermost > self.stud.diameter / 4)


@dataclass(frozen=True)
class TopBars:
    """Bars near the top of a slab, over a support."""

    diameter: float
    spacing: float
    depth: float  # of their centre below the top

    @property
    def area(self) -> float:
        """Per width."""
        return math.pi * self.diameter**2 / 4 / self.spacing


@dataclass(frozen=True)
class EndStuds:
    """One in each rib, welded through the sheet at both ends of each span."""

    stud: Stud
    end_distance: float  # from its centre to the end of the sheet


@dataclass(frozen=True)
class Slab:
    thickness: float
    concrete: Concrete
    deck: Deck | None = None
    mesh: float | None = None  # area per width, each way, near the top
    mesh_depth: float | None = None  # of its centre below the top
    rebar: Rebar = B500
    creep: Creep = Creep()
    props: int = 0  # rows in each span, evenly spaced, under the wet concrete
    continuous_sheet: bool = False  # each sheet runs over two spans or more
    end_studs: EndStuds | None = None
    top_bars: TopBars | None = None  # along the ribs; with them the slab is designed as continuous
    crack_width: float = 0.4

    @property
    def topping(self) -> float:
        return self.thickness - (self.deck.height if self.deck else 0.0)

    @property
    def mean_depth(self) -> float:
        return self.topping + (self.deck.height * self.deck.mean_rib_width / self.deck.pitch if self.deck else 0.0)

    def title(self, kind: str) -> str:
        return "Composite slab"

    def sketch(self) -> tuple[SketchedArea, ...]:
        return (SketchedArea("concrete", (_slab_ring(self, ribbed=True),)),)


@dataclass(frozen=True)
class SteelBeam:
    section: SteelSection
    held_when_wet: bool = False  # the top flange, along its whole length
    held_in_service: bool = False
    propped: bool = False
    camber: float = 0.0
    under_slab: bool = False  # a slab lies along it, which makes it part of a floor

    def title(self, kind: str) -> str:
        return self.section.title(kind)

    def sketch(self) -> tuple[SketchedArea, ...]:
        return self.section.sketch()


@dataclass(frozen=True)
class Plates:
    """An I section, with equal flanges or not."""

    h: float
    t_w: float
    r: float
    b_top: float
    t_top: float
    b_bottom: float
    t_bottom: float
    centroid: float  # below the top

    @staticmethod
    def of(shape: object) -> "Plates":
        if isinstance(shape, IShape):
            return Plates(shape.h, shape.t_w, shape.r, shape.b, shape.t_f, shape.b, shape.t_f, shape.h / 2)
        if isinstance(shape, UnequalI):
            flanges = shape.b_top, shape.t_top, shape.b_bottom, shape.t_bottom
            return Plates(shape.h, shape.t_w, shape.r, *flanges, float(shape.rings[0][:, 1].max()))
        raise ValueError("a composite beam needs an I section")

    @property
    def flat_web(self) -> float:
        return self.h - self.t_top - self.t_bottom - 2 * self.r

    @property
    def flange_ratio(self) -> float:
        """The area of the bottom flange over that of the top."""
        return self.b_bottom * self.t_bottom / (self.b_top * self.t_top)


@dataclass(frozen=True)
class WebBars:
    count: int
    diameter: float
    depth: float  # below the top of the steel

    @property
    def area(self) -> float:
        return self.count * math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class WebConcrete:
    """Concrete between the flanges, tied to the web."""

    concrete: Concrete
    width: float
    bars: tuple[WebBars, ...] = ()
    rebar: Rebar = B500
    creep: Creep = Creep()


@dataclass(frozen=True)
class Vibration:
    damping: float = 0.03  # of the critical
    slab_inertia: float | None = None  # per width, in steel units; found from the deck if not given


class SheetOverBeam(StrEnum):
    """How a deck whose ribs cross a beam ties the slab together over it."""

    CONTINUOUS = "continuous"
    ANCHORED = "anchored"  # it ends there, and the studs are welded through it


@dataclass(frozen=True)
class CompositeBeam:
    bare: SteelBeam
    slab: Slab
    studs: StudRows
    ribs: Ribs | None  # none under a solid slab
    transverse_bars: float = 0.0  # area per length, below the stud heads, besides the mesh
    edge_bars: float | None = None  # diameter of the U-bars round the studs
    cot_theta: float | None = None  # of the slab's struts; the most favourable if not set
    top_bars: TopBars | None = None  # along the beam, where it runs on over a support
    encasement: WebConcrete | None = None
    sheet: SheetOverBeam | None = None
    vibration: Vibration = Vibration()

    @property
    def plates(self) -> Plates:
        return Plates.of(self.bare.section.shape)

    @property
    def crossing_deck(self) -> Deck | None:
        return self.slab.deck if self.ribs is Ribs.TRANSVERSE else None

    def title(self, kind: str) -> str:
        return "Partially encased composite beam" if self.encasement else "Composite beam"

    def sketch(self) -> tuple[SketchedArea, ...]:
        top, stud = self.plates.centroid, self.studs.stud
        slab = _slab_ring(self.slab, ribbed=self.ribs is Ribs.PARALLEL) + np.array([0, top])
        offsets = (np.arange(self.studs.per_row) - (self.studs.per_row - 1) / 2) * 4 * stud.diameter
        shank = Rectangle(stud.height, stud.diameter).rings[0]
        studs = [SketchedArea("bar", (shank + np.array([y, top + stud.height / 2]),)) for y in offsets]
        return SketchedArea("concrete", (slab,)), *self._sketch_encasement(), *self.bare.sketch(), *studs

    def _sketch_encasement(self) -> list[SketchedArea]:
        plates, web = self.plates, self.encasement
        if web is None:
            return []
        outline = Rectangle(plates.h, web.width).rings[0] + np.array([0, plates.centroid - plates.h / 2])
        bars = [
            Bar(side * web.width / 4, plates.centroid - row.depth, row.diameter) for row in web.bars for side in (-1, 1)
        ]
        return [SketchedArea("concrete", (outline,)), *(SketchedArea("bar", (bar.ring,)) for bar in bars)]


def _slab_ring(slab: Slab, *, ribbed: bool) -> Array:
    """A piece of slab with its soffit at zero."""
    deck = slab.deck
    half = _RIBS_SHOWN * (deck.pitch if deck else 300.0) / 2
    if deck is None or not ribbed:
        return box(2 * half, 0, slab.thickness)
    top, bottom = deck.rib_top / 2, deck.rib_bottom / 2
    rib = np.array([(-top, deck.height), (-bottom, 0), (bottom, 0), (top, deck.height)])
    ribs = [rib + np.array([(number - (_RIBS_SHOWN - 1) / 2) * deck.pitch, 0]) for number in range(_RIBS_SHOWN)]
    return np.vstack(
        [[(-half, deck.height)], *ribs, [(half, deck.height), (half, slab.thickness), (-half, slab.thickness)]]
    )

"""Load cases and combinations, in terms that every design code shares."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum

Direction = tuple[int, int]  # along the building's two principal axes
DIRECTIONS: dict[str, Direction] = {"+X": (1, 0), "−X": (-1, 0), "+Y": (0, 1), "−Y": (0, -1)}


class Source(Enum):
    """Where a load comes from, which settles its action and the stage at which it arrives."""

    FRAME = "permanent", "weight of the frame, sheeting and structural walls"
    SLAB = "permanent", "weight of the slabs"
    FINISHES = "permanent", "finishes, cladding and other walls"
    SETTLEMENT = "settlement", "movement of the supports"
    IMPOSED = "imposed", "imposed load"
    SNOW = "snow", "snow"
    WATER = "construction", "extra weight of wet concrete"
    SITE = "construction", "people and equipment during concreting"
    WIND = "wind", "wind"
    OTHER = "variable", "other variable load"

    @property
    def action(self) -> str:
        return str(self.value[0])

    @property
    def title(self) -> str:
        return str(self.value[1])


PERMANENT = (Source.FRAME, Source.SLAB, Source.FINISHES)
VARIABLE = (Source.IMPOSED, Source.SNOW, Source.OTHER)  # without the wind
POURED = (Source.SLAB, Source.WATER, Source.SITE)


@dataclass(frozen=True)
class LoadCase:
    name: str
    source: Source
    use: str = ""  # of an imposed load
    direction: Direction = (0, 0)  # of wind; none if the model stores it
    stored: bool = False  # read from the model


class LimitState(StrEnum):
    ULTIMATE = "ultimate"
    CHARACTERISTIC = "characteristic"  # NBR's rare combination
    FREQUENT = "frequent"
    QUASI_PERMANENT = "quasi-permanent"


@dataclass(frozen=True, eq=False)
class Combination:
    name: str
    factors: Mapping[LoadCase, float]
    lean: Direction = (0, 0)  # of the frame's sway imperfection
    during_construction: bool = False
    state: LimitState = LimitState.ULTIMATE
    twist: int = 0  # the sense of the wind's torsion
    leading: Source | None = None
    favourable: bool = False  # the permanent load is at its least
    where_harmful: Mapping[LoadCase, float] = field(default_factory=dict)  # added only on spans where it does harm


@dataclass(frozen=True)
class Wind:
    speed: float  # the code's basic speed
    terrain: str
    structural_factor: float | None = None
    force_coefficient: float | None = None  # on the face in question
    topography: float = 1.0  # c_o, or S1
    importance: float = 1.0  # c_prob, or S3
    frequency: float | None = None
    damping: float = 0.05  # the logarithmic decrement of a steel building, which is the least

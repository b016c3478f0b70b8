"""Bars and studs, by where they lie."""

import numpy as np
import pytest

from bim_composite.building.parts import BarPart, Category, StudPart
from bim_composite.makeup.details import Bar, Links
from bim_composite.makeup.floors import StudLayout
from bim_composite.sections import Circle, Rectangle
from tests.building.scenery import Assembled
from tests.scenes import LEVEL, Scene

CORNERS = [(-150, -100), (-150, 100), (150, -100), (150, 100)]


def rod(points, diameter=20, grade="B500B"):
    return BarPart(np.array(points, dtype=float), diameter, (grade,))


def uprights(low=30, high=6970, diameter=20, places=CORNERS, **more):
    return [rod([(x, y, low), (x, y, high)], diameter, **more) for x, y in places]


def hoops(levels):
    return [rod([(x * 165, y * 115, z) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1))], 8) for z in levels]


def found(bars, downwards=False):
    ends = [(0, 0, 0), (0, 0, 7000)][:: -1 if downwards else 1]
    scene = Scene().linear(Category.COLUMN, "C", *ends, Rectangle(400, 300), "C30/37", (1, 0, 0))
    return Assembled(scene, bars=tuple(bars))["C"].bars


@pytest.mark.parametrize("downwards", [False, True])
def test_bars_are_placed_in_the_axes_of_the_upright_column(downwards):
    """z is the world's x, and x its z, so y is minus the world's y."""
    assert found(uprights(places=[(150, 100)]), downwards).bars == (Bar(-100, 150, 20),)


def test_lapped_bars_count_once_and_the_lighter_storey_governs():
    upper = uprights(3000, diameter=16, places=[(x * 0.88, y) for x, y in CORNERS])
    bars = found([*uprights(high=3900), *upper, *hoops(range(50, 7000, 200))])
    assert ([bar.diameter for bar in bars.bars], bars.links, bars.doubts) == ([16] * 4, Links(8, 200), ())


def test_bars_that_stop_short_are_in_doubt():
    assert "over 3350 mm" in found(uprights(high=3500)).doubts[0]
    assert "over 60 mm" in found([*uprights(high=3470), *uprights(low=3530)]).doubts[0]


def test_a_bar_that_covers_only_part_of_the_column_is_not_counted():
    assert len(found([*uprights(), *uprights(high=3500, places=[(0, 100), (0, -100)])]).bars) == 4


def test_the_bars_and_links_of_a_crossing_beam_are_not_the_columns():
    hooked = rod([(3000, 50, 3400), (-100, 50, 3400), (-100, 50, 2900)])
    stirrup = rod([(0, y, z) for y, z in ((-90, 2800), (90, 2800), (90, 3450), (-90, 3450), (-90, 2800))], 8)
    bars = found([*uprights(), hooked, stirrup])
    assert (len(bars.bars), bars.links, bars.doubts) == (4, None, ())


def test_links_have_their_widest_spacing_and_may_pause_only_for_a_floor():
    close, wide = range(50, 1000, 100), range(1200, 3300, 250)
    bars = found([*uprights(), *hoops([*close, *wide, *range(3700, 7000, 250)])])
    assert (bars.links, bars.doubts) == (Links(8, 250), ())
    assert "3800 mm of it untied" in found([*uprights(), *hoops([*close, *wide])]).doubts[0]


def test_a_spiral_is_a_link_at_its_pitch():
    turns = np.arange(0, 69, 1 / 12)
    spiral = rod(
        np.column_stack([160 * np.cos(2 * np.pi * turns), 115 * np.sin(2 * np.pi * turns), 50 + 100 * turns]), 8
    )
    assert found([*uprights(), spiral]).links.spacing == pytest.approx(100, abs=0.5)


def test_the_grade_is_the_weakest_and_unknown_if_any_bar_has_none():
    assert found([*uprights(), *uprights(places=[(0, 0)], grade="B400")]).grade.f_sk == 400
    assert found([*uprights(), *uprights(places=[(0, 0)], grade="Rebar")]).grade is None


def studs_on(places, low=LEVEL, high=LEVEL + 100, across=(0,)):
    studs = tuple(StudPart((x, y, high), (x, y, low), 19, high - low) for x in places for y in across)
    return Assembled(Scene().beam("B", (0, 0), (6000, 0)), studs=studs)["B"].studs


def test_studs_count_by_their_fewest_in_a_row_and_their_widest_spacing():
    studs = studs_on([*range(100, 2000, 150), *range(2200, 6000, 300)], across=(-40, 40))
    assert (studs.per_row, studs.spacing, studs.doubts) == (2, 300, ())
    assert studs.layout == StudLayout(150, 80, 40, pytest.approx(2 / 150))


def test_studs_of_several_sizes_are_in_doubt():
    studs = tuple(
        StudPart((x, 0, LEVEL), (x, 0, LEVEL + 100), 25 if x == 500 else 19, 100) for x in range(100, 6000, 200)
    )
    assert "differ in size" in Assembled(Scene().beam("B", (0, 0), (6000, 0)), studs=studs)["B"].studs.doubts[0]


def test_studs_drawn_twice_count_once():
    assert studs_on([*range(100, 6000, 200)] * 2).per_row == 1


def test_studs_that_leave_an_end_bare_are_in_doubt():
    assert "3100 mm short" in studs_on(range(100, 3000, 200)).doubts[0]


@pytest.mark.parametrize(
    ("low", "high"),
    [(LEVEL - 40, LEVEL + 60), (LEVEL - 400, LEVEL - 300), (LEVEL - 289, LEVEL - 189)],
    ids=["through the flange", "hanging", "on the bottom flange"],
)
def test_what_does_not_stand_on_the_top_flange_is_no_connector(low, high):
    assert studs_on(range(100, 6000, 200), low, high, across=(40,)) is None


@pytest.mark.parametrize(("name", "doubts"), [("Shear stud", 0), ("Part", 1)])
def test_small_round_parts_are_studs_but_in_doubt_unless_so_named(name, doubts):
    scene = Scene().beam("B", (0, 0), (6000, 0))
    for x in range(100, 6000, 200):
        scene.column(name, x, 0, LEVEL, LEVEL + 100, Circle(19))
    studs = Assembled(scene)["B"].studs
    assert (len(studs.places), len(studs.doubts)) == (30, doubts)

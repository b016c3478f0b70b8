"""What the loads that are placed on a floor ask of its slab."""

import pytest

from bim_composite.design.slab_demands import slab_demands
from tests.frame.stages import Loaded
from tests.scenes import COMPLETE, bay


def placed(table, key, points, load):
    places = ", ".join(f'["{x} m", "{y} m"]' for x, y in points)
    return f'[[{table}]]\nlevel = "3.63 m"\n{key} = [{places}]\npermanent = "{load}"\n'


def patch(*corners):
    return placed("area_load", "outline", corners, "8 kN/m2")


def line(*points):
    return placed("line_load", "points", points, "8 kN/m")


def loaded_spans(entries, edge=200):
    loaded = Loaded(bay(edge=edge), COMPLETE + entries)
    demands = slab_demands(loaded.frame.building.floors[0], loaded.frame.panels[0], loaded.loading.on_slabs[0])
    return [each for each in demands if each.loads]


def greatest_per_width(demands):
    return max(sum(load.force / load.across for load in each.loads) for each in demands)


@pytest.mark.parametrize(
    "entries",
    [
        patch((0, 0), (6, 0), (6, 0.2), (2.5, 0.2), (2.5, 2.5), (0, 2.5)),
        patch((0, 0), (6, 0), (0, 2.5)),
        patch((0, 0), (3, 2.5)) + patch((3, 0), (6, 2.5)),
    ],
    ids=["an L", "a triangle", "side by side"],
)
def test_a_rib_that_patches_cover_from_beam_to_beam_takes_their_pressure_once(entries):
    assert greatest_per_width(loaded_spans(entries)) == pytest.approx(8 * 2.5, rel=0.02)


def test_a_skew_line_is_tried_where_it_comes_nearest_to_the_support_and_to_the_middle():
    places = [min(load.at, 2500 - load.at) for each in loaded_spans(line((0, 0.2), (6, 1.25))) for load in each.loads]
    assert (min(places), max(places)) == pytest.approx((200, 1250), abs=50)


def test_loads_on_a_span_and_on_its_overhang_act_together():
    demands = loaded_spans(line((0, 1), (6, 1)) + line((0, -0.4), (6, -0.4)), edge=500)
    assert any(len(each.loads) == 2 and each.overhang == 500 for each in demands)


def test_cladding_on_an_overhang_across_the_ribs_rests_on_the_mesh_alone():
    """The mesh lies 49 mm above the ribs' top."""
    checked = bay(edge=600).check(COMPLETE + line((-0.54, 0), (-0.54, 5)))
    weight = (1.35 * (0.13 * 25 + 1) + 1.5 * 3) * 0.6**2 / 2
    pull = 393 * 500 / 1.15 / 1e3
    resistance = pull * (49 - pull / (2 * 0.85 * 20)) / 1e3
    ratio = checked.check("slab", "side_overhang").utilisation
    assert ratio == pytest.approx((weight + 1.35 * 8 * 0.54) / resistance, rel=0.01)
    assert checked["slab"].status == "provisional"


@pytest.mark.parametrize(("lifts", "status"), [((1.9,), "pass"), ((2.3,), "unchecked"), ((1.2, 1.2), "unchecked")])
def test_a_slab_that_an_upward_load_could_lift_is_unchecked(lifts, status):
    """It weighs 3.1 kN/m², and the factor is 1.5."""
    entries = "".join(f'[[area_load]]\nlevel = "3.63 m"\nuplift = "{each} kN/m2"\n' for each in lifts)
    assert bay().check(COMPLETE + entries)["slab"].status == status

"""The bars that tie a slab across its beam. Figures are recomputed from closed forms."""

import math

import pytest

from tests.floors.members import NBR, beam

SOLID = {"slab": {"deck": None, "mesh": "600 mm2/m"}, "propped": True, "restraint": None}
ALONG = {"ribs": "parallel", "propped": True, "restraint": None}
STRUT = 0.6 * (1 - 30 / 250) * 20


def test_a_solid_slab_with_no_bottom_bars_is_told_how_many_it_needs():
    found = beam(**SOLID)
    flow = 30 * 0.8 * 450 * math.pi * 19**2 / 4 / 1.25 / 4500
    assert found.status == "provisional"
    assert found.use("struts_at_studs") == pytest.approx(flow / (2 * 100 + 19) / (STRUT / 2))
    assert found["struts_at_studs"]["A_b_req_mm2_m"] == pytest.approx(1000 * flow / (2 * 2 * 500 / 1.15))  # 313
    assert [beam(**SOLID, transverse_bars=f"{area} mm2/m").status for area in (310, 315)] == ["fail", "pass"]


@pytest.mark.parametrize(("depth", "status"), [("25 mm", "provisional"), (None, "provisional"), ("30 mm", "pass")])
def test_over_a_rib_along_the_beam_the_mesh_ties_the_studs_only_if_it_is_no_higher(depth, status):
    found = beam(**ALONG, slab={"mesh_depth": depth})
    assert found.status == status
    assert found["struts_at_studs"]["h_f_s_mm"] == pytest.approx(2 * math.hypot(100 - 51, (110 - 19) / 2) + 19)


@pytest.mark.parametrize("file", [{}, NBR])
def test_the_area_that_a_failure_asks_for_just_mends_it(file):
    light = {"slab": {"mesh": "160 mm2/m"}, "edge": "400 mm"}
    needed = beam(file, **light)["longitudinal_shear"]["A_b_req_mm2_m"]
    assert beam(file, **light, transverse_bars=f"{needed} mm2/m").use("longitudinal_shear") == pytest.approx(1)

"""Each check of a composite beam can be broken, and the methods that no published example reaches."""

import math
import tomllib
from pathlib import Path

import numpy as np
import pytest

from bim_composite.member.run import check_tables
from tests.floors.members import BEAM, NBR, NBR_2024, TOP_BARS, beam, changed, spans

TWO_SPANS = {"span_count": 2, "top_bars": TOP_BARS, "transverse_bars": "393 mm2/m"}
SOLID = {"slab": {"deck": None, "mesh": "600 mm2/m"}, "propped": True}
GIRDER = {"secondary_beams": 2, "secondary_weight": "0.4 kN/m", "spacing": "6 m", "section": "IPE 600"}
NO_FLOOR = {"loaded_width": "0 m", "finishes": None, "imposed": None}


def welded(depth, width, flange, web):
    sizes = {"depth": depth, "width": width, "flange": flange, "web": web}
    return {"shape": "I", **{key: f"{size} mm" for key, size in sizes.items()}}


@pytest.mark.parametrize(
    ("file", "changes", "expected"),
    [
        ({}, {"camber": "20 mm"}, set()),
        ({}, {"studs": {"spacing": "90 mm"}}, {"stud_least_spacing"}),
        ({}, {"studs": {"spacing": "790 mm"}}, {"stud_greatest_spacing", "shear_connection", "deflection"}),
        ({}, {"studs": {"height": "140 mm"}}, {"stud_within_slab"}),
        ({}, {"studs": {"height": "85 mm"}}, {"stud_above_deck"}),
        (
            {},
            {"studs": {"per_row": 3, "spacing": "450 mm"}, "ribs": "parallel", "propped": True},
            {"stud_flange_width", "stud_rib_width", "longitudinal_shear_at_studs"},
        ),
        ({}, {"slab": {"mesh": "142 mm2/m"}}, {"longitudinal_shear", "crack_control"}),
        ({}, SOLID, {"longitudinal_shear_at_studs"}),
        ({}, {"edge": "100 mm"}, {"stud_edge_distance", "edge_bars"}),
        ({}, {"span_count": 2}, {"crack_bars"}),
        ({}, TWO_SPANS, set()),
        ({}, TWO_SPANS | {"top_bars": TOP_BARS | {"spacing": "250 mm"}}, {"least_top_bars", "crack_width"}),
        ({}, TWO_SPANS | {"slab": {"crack_width": "0.2 mm"}, "use": "storage", "imposed": "5 kN/m2"}, {"crack_width"}),
        ({}, TWO_SPANS | {"imposed": "10 kN/m2", "use": "office"}, {"lateral_torsional_buckling"}),
        ({}, TWO_SPANS | {"span": None, "span_count": None, "spans": ["9 m", "4 m"]}, {"span_ratio"}),
        (
            {},
            {"span": "1 m", "ends": "cantilever", "top_bars": TOP_BARS, "studs": {"spacing": "750 mm"}},
            {"hogging_connection"},
        ),
        (NBR, {"camber": "20 mm"}, set()),
        (NBR, {"camber": "20 mm", "slab": {"mesh": "252 mm2/m"}}, {"longitudinal_shear"}),
        (
            NBR,
            {"studs": {"height": "125 mm", "spacing": "300 mm"}, "span": "7 m"},
            {"stud_within_slab", "shear_connection"},
        ),
    ],
)
def test_each_rule_can_be_broken(file, changes, expected):
    assert beam(file, **changes).unmet == expected


@pytest.mark.parametrize(
    ("file", "changes", "why"),
    [
        ({}, {"slab": {"rebar": "CA-25"}}, "bars of 400 to 600 MPa"),
        ({}, {"studs": {"diameter": "22 mm"}}, "up to 20 mm if welded through"),
        ({}, {"slab": {"grade": "C70/85"}}, "concrete of 20 to 60 MPa"),
        ({}, {"section": welded(1200, 400, 40, 4)}, "too thin to hold the flange"),
        (NBR, {"slab": {"deck": "example-trapezoidal-80", "thickness": "150 mm"}}, "ribs up to 75 mm"),
        (NBR, TWO_SPANS | {"section": welded(400, 250, 10, 8)}, "compact in hogging"),
    ],
)
def test_outside_the_method_a_beam_is_bare_steel_and_says_so(file, changes, why):
    found = beam(file, **changes)
    assert found.element.construction == "steel"
    assert found.status != "pass"
    assert "It is checked as bare steel" in found.reason
    assert why in found.reason


@pytest.mark.parametrize("changes", [{"top_bars": TOP_BARS}, {"composite": False, "studs": None}])
def test_camber_offsets_a_span_but_not_its_overhang(changes):
    straight, cambered = (
        spans({"beam": changed(BEAM, changes | {"overhang": "4 m", "camber": c})}) for c in (None, "9 mm")
    )
    assert cambered[0].use("deflection") < straight[0].use("deflection")
    assert cambered[1].use("deflection") == straight[1].use("deflection")


def test_a_heavy_load_near_a_support_is_served_only_by_the_studs_before_it():
    found = beam(**NO_FLOOR, point_loads=[{"at": "1.5 m", "imposed": "250 kN"}])["bending"]
    assert (found["L_v_mm"], found["n"]) == (1500, 10)


def test_the_studs_of_a_continuous_span_anchor_the_bars_first():
    found = beam(**TWO_SPANS | {"studs": {"spacing": "300 mm"}, "span_count": 3, "ends": "fixed"})["bending"]
    bars = math.pi * 36 / 150 * 2 * (9000 / 2 / 8) * 0.5 / 1.15
    assert found["N_c_kN"] == pytest.approx(found["n"] * found["P_Rd_kN"] - bars)
    assert found["b_eff_mm"] == pytest.approx(2 * 0.7 * 9000 / 8)


def test_a_flange_of_class_3_is_checked_elastically_stage_by_stage():
    loads = [{"at": "4.5 m", "self_weight": "40 kN", "imposed": "120 kN"}]
    changes = {"section": welded(400, 280, 13, 10), "slab": {"shrinkage": 0.0}, "point_loads": loads}
    found = beam(**NO_FLOOR, **changes, studs={"spacing": "300 mm"})
    values, area = found["bending"], 2 * 280 * 13 + 374 * 10
    own, concrete = (280 * 400**3 - 270 * 374**3) / 12, 2250 * 79 * 33 / 210
    axis = (area * 330 + concrete * 39.5) / (area + concrete)
    whole = own + area * (330 - axis) ** 2 + concrete * (79**2 / 12 + (axis - 39.5) ** 2)
    on_steel = 1.35 * (40e3 * 9000 / 4 + area * 78.5e-6 * 9000**2 / 8)
    assert found.outcomes["bending"].title == "Bending, elastic"
    assert values["sigma_a_b_MPa"] == pytest.approx(
        on_steel * 200 / own + 1.5 * 120e3 * 2250 * (530 - axis) / whole, rel=2e-3
    )
    assert found["elastic_connection"]["v_L_el_kN_m"] == pytest.approx(90e3 * area * (330 - axis) / whole, rel=1e-3)
    assert "shear_connection" not in found.outcomes


def test_a_bottom_flange_of_class_3_has_only_its_elastic_resistance_in_hogging():
    found = beam(section=welded(400, 280, 13, 10), propped=True, span="3 m", ends="cantilever", top_bars=TOP_BARS)
    area, own, bars = 2 * 280 * 13 + 374 * 10, (280 * 400**3 - 270 * 374**3) / 12, math.pi * 36 / 150 * 1500
    rise = bars * 290 / (area + bars)
    whole = own + area * rise**2 + bars * (290 - rise) ** 2
    assert found["bending_hogging"]["M_el_Rd_kNm"] == pytest.approx(355 * whole / (200 + rise) / 1e6, rel=1e-3)


def effective_girder(bars=0.0):
    """Area, axis and inertia of a 900 x 250 x 20 x 6 girder in S355 by EN 1993-1-5 4.4, from its compressed face.

    Its 20 mm flanges yield at 345 MPa. The bars lie 90 mm beyond the other face.
    """
    gross = 2 * 250 * 20 + 860 * 6
    compressed = (gross * 450 + bars * 990) / (gross + bars) - 20
    psi = 1 - 860 / compressed
    slenderness = 860 / 6 / (28.4 * math.sqrt(235 / 345 * (7.81 - 6.29 * psi + 9.78 * psi**2)))
    rho = (slenderness - 0.055 * (3 + psi)) / slenderness**2
    hole = (1 - rho) * compressed
    middle, area = 20 + 0.4 * rho * compressed + hole / 2, gross - 6 * hole
    axis = (gross * 450 - 6 * hole * middle) / area
    about_middle = (250 * 900**3 - 244 * 860**3) / 12 - 6 * hole * (hole**2 / 12 + (middle - 450) ** 2)
    return area, axis, about_middle - area * (axis - 450) ** 2


def test_a_web_of_class_4_is_checked_elastically_with_its_effective_width():
    loads = [{"at": "7 m", "self_weight": "100 kN", "imposed": "200 kN"}]
    changes = {"section": welded(900, 250, 20, 6), "span": "14 m", "slab": {"shrinkage": 0.0}, "point_loads": loads}
    found = beam(**NO_FLOOR, **changes, studs={"spacing": "750 mm"})
    (area, depth, own), concrete = effective_girder(), 2500 * 79 * 33 / 210
    axis = (area * (130 + depth) + concrete * 39.5) / (area + concrete)
    whole = own + area * (130 + depth - axis) ** 2 + concrete * (79**2 / 12 + (axis - 39.5) ** 2)
    on_steel = 1.35 * (100e3 * 3500 + 15160 * 78.5e-6 * 14000**2 / 8)
    assert found.element.construction == "composite"
    assert found["bending"]["sigma_a_t_MPa"] == pytest.approx(
        on_steel * depth / own + 1.5 * 200e3 * 3500 * (axis - 130) / whole, rel=2e-3
    )
    assert found["bending"]["sigma_a_b_MPa"] == pytest.approx(
        on_steel * (900 - depth) / own + 1.5 * 200e3 * 3500 * (1030 - axis) / whole, rel=2e-3
    )
    assert "elastic_connection" in found.outcomes


@pytest.mark.parametrize("tip", [100, 280])
def test_top_bars_put_more_of_a_class_4_web_in_compression_and_high_shear_weakens_it(tip):
    changes = {"section": welded(900, 250, 20, 6), "span": "3 m", "ends": "cantilever", "top_bars": TOP_BARS}
    found = beam(**NO_FLOOR, **changes, propped=True, point_loads=[{"at": "3 m", "imposed": f"{tip} kN"}])
    values, bars = found["bending_hogging"], math.pi * 36 / 150 * 1500
    area, depth, own = effective_girder(bars)
    axis = (area * depth + bars * 990) / (area + bars)
    elastic = 345 * (own + area * (axis - depth) ** 2 + bars * (990 - axis) ** 2) / axis / 1e6
    assert values["M_el_Rd_kNm"] == pytest.approx(elastic, rel=1e-3)
    assert (found.use("shear") > 0.5) == (tip > 100)
    assert (found.use("bending_hogging") > 1.01 * values["M_hog_Ed_kNm"] / elastic) == (tip > 100)


def test_a_semi_compact_web_is_checked_elastically_to_nbr():
    found = beam(NBR, section=welded(800, 250, 14, 7), span="12 m")
    assert found.outcomes["bending"].title == "Bending, elastic"
    assert found.use("bending") == pytest.approx(found["bending"]["sigma_td_MPa"] / (355 / 1.1))
    assert found.use("bending") > 1.2 * found.use("bending_along_span")


def test_a_deep_neutral_axis_reduces_the_plastic_moment_of_s460():
    found = beam(grade="S460", section="IPE 400", studs={"per_row": 2})["bending"]
    steel = (8446 * 460 - 0.85 * 20 * 2250 * 79) / (2 * 460 * 180)
    assert found["beta"] == pytest.approx(1 - 0.15 * ((130 + steel) / 530 - 0.15) / 0.25, rel=1e-3)


def test_concrete_between_the_flanges_weighs_and_its_bars_add_strength():
    bars = {"bars": [{"count": 2, "diameter": "20 mm", "depth": "310 mm"}], "rebar": "B500"}
    full = {"section": "IPE 360", "studs": {"per_row": 2}}
    plain, encased = beam(**full)["bending"], beam(**full, encasement=bars)["bending"]
    steel, added = 7273 * 355, 2 * math.pi * 100 * 500 / 1.15
    block = (steel + added) / (17 * 2250)
    assert encased["M_Rd_kNm"] == pytest.approx((steel * (310 - block / 2) + added * (440 - block / 2)) / 1e6, rel=2e-3)
    weight = 162 * (360 - 25.4) * 25e-6
    assert encased["M_Ed_kNm"] - plain["M_Ed_kNm"] == pytest.approx(1.35 * weight * 81 / 8, rel=1e-3)


def test_nbr_longitudinal_shear_adds_the_concrete_and_the_bars():
    found = beam(NBR)["longitudinal_shear"]
    assert found["H_v_Sd_kN_m"] == pytest.approx(found["C_cd_kN"] / 4.5 * (1125 - 170 / 2) / 2250)
    assert found["H_v_Rd_kN_m"] == pytest.approx(0.6 * 79 * 0.21 * 30 ** (2 / 3) / 1.4 + 393 * 0.5 / 1.15)


def test_the_concrete_over_the_flange_needs_no_shear_to_reach_it_to_nbr():
    found = beam(NBR, section="IPE 450", edge="300 mm")["slab_struts"]
    over_the_flange = 0.85 * 30 / 1.4 * 190 / 2 * found["C_cd_kN"] / (0.85 * 30 / 1.4 * 1425)
    assert found["H_v_Sd_kN_m"] == pytest.approx((found["C_cd_kN"] * 1125 / 1425 - over_the_flange) / 4.5)


def test_designed_studs_may_fill_two_ribs_in_three():
    """One in every second rib is short of the least degree, and one in each would only strain the slab."""
    changes = {"section": "IPE 500", "spacing": "3 m", "edge": "300 mm", "span": "9.5 m"}
    assert beam(NBR, **changes, studs={"spacing": "300 mm"}).unmet == {"shear_connection"}
    designed = beam(NBR, **changes, studs=None, transverse_bars="141 mm2/m")
    assert not designed.unmet
    assert 'spacing = "225 mm"' in designed.reason


def test_a_point_load_neither_waives_the_vibration_of_a_floor_nor_adds_to_its_mass():
    changes = {"camber": "20 mm", "vibration": {"damping": 0.015}}
    plain = beam(NBR_2024, **changes)
    loaded = beam(NBR_2024, **changes, point_loads=[{"at": "1.5 m", "permanent": "25 kN"}])
    assert plain.unmet == loaded.unmet == {"vibration"}
    assert loaded["vibration"]["modal_weight_kN"] == pytest.approx(plain["vibration"]["modal_weight_kN"])
    assert "floor_frequency" in beam(point_loads=[{"at": "4 m", "imposed": "40 kN"}]).outcomes


def test_a_bare_floor_beam_has_the_limit_of_20_mm_to_nbr():
    bare = {"composite": False, "studs": None, "section": "IPE 550", "span": "11 m", "use": "office"}
    found = beam(NBR, **bare, camber="20 mm", slab={"props": 1})
    slab = 25 * (79 + 51 * 122.5 / 150) / 1000 + 0.14
    frequent = 2.5 * (slab + 1.5 + 0.6 * 3.5) + 13440 * 78.5e-6
    assert found.unmet == {"vibration"}
    assert found.use("vibration") == pytest.approx(5 * frequent * 11000**4 / (384 * 200e3 * 67120e4) / 20, rel=2e-3)
    bare |= {"slab": None, "restraint": None}
    assert beam(NBR, **bare).use("vibration") == pytest.approx(
        found.use("vibration") * (1 - 2.5 * slab / frequent), rel=2e-3
    )
    assert "vibration" not in beam(NBR, **bare, **NO_FLOOR).outcomes


@pytest.mark.parametrize(
    ("changes", "is_open"),
    [
        (SOLID | GIRDER, True),
        (GIRDER | {"span": "4 m"}, True),
        ({"composite": False, "studs": None}, True),
        ({"composite": False, "studs": None, "span": "4 m"}, False),  # 14 Hz
        ({"ends": "cantilever", "span": "4 m", "top_bars": TOP_BARS}, True),
    ],
)
def test_an_acceleration_that_is_not_found_is_named_if_the_floor_can_resonate(changes, is_open):
    found = beam(NBR_2024, **changes)
    assert "vibration" not in found.outcomes
    assert ("acceleration" in found.unmet) is is_open
    assert "acceleration" not in beam(NBR_2024 | {"limits": {"frequency": "0 Hz"}}, **changes).outcomes


def test_only_the_compressed_part_of_a_thick_slab_shrinks():
    found = beam(NBR, slab={"thickness": "700 mm"}, propped=True)["deflection"]
    width = 2250 / (3 * 200e3 / (4760 * 30**0.5))
    axis = max(np.roots([width / 2, 7273, -7273 * 880]))
    assert found["M_sh_kNm"] == pytest.approx(325e-6 * 200e3 * width * axis**2 / 2 / 1e6, rel=2e-3)


def test_a_span_that_hogs_throughout_has_no_check_in_sagging():
    changes = TWO_SPANS | {"span": None, "span_count": None, "spans": ["9 m", "2 m", "9 m"], "imposed": "0.5 kN/m2"}
    middle = spans({"beam": changed(BEAM, changes)})[1]
    assert "bending" not in middle.outcomes
    assert min(outcome.utilisation for outcome in middle.outcomes.values()) >= 0


def test_an_end_that_hardly_hogs_does_not_buckle_under_its_shrinkage_moment():
    """The critical moment is that of the diagram with shrinkage, so the ratio stays near 1/α_cr however slender."""
    loads = [{"at": "4.5 m", "imposed": "60 kN"}]
    tables = changed(BEAM, NO_FLOOR | TWO_SPANS | {"span_count": 3, "point_loads": loads, "propped": True})
    for span in spans({"beam": tables}):
        values = span["lateral_torsional_buckling"]
        hogging = values["M_hog_Ed_kNm"] + values["M_sh_hog_kNm"]
        assert values["M_cr_kNm"] == pytest.approx(values["alpha_cr"] * hogging)
        assert span.use("lateral_torsional_buckling") < 0.5


def test_a_continuous_sheet_ties_the_slab_but_not_at_its_edge():
    assert beam(sheet="continuous")["slab_struts"]["A_sf_mm2_m"] == 0
    plain, stated = (beam(edge="600 mm", sheet=sheet).use("longitudinal_shear") for sheet in (None, "continuous"))
    assert stated == plain


@pytest.mark.parametrize("file", [{}, NBR, NBR_2024])
def test_designed_studs_are_provisional_and_pass_once_stated(file):
    settled = {
        "camber": "20 mm",
        "transverse_bars": "252 mm2/m",
        "vibration": {"damping": 0.06} if "editions" in file else None,
    }
    designed = beam(file, studs=None, **settled)
    assert designed.status == "provisional"
    (doubt,) = designed.element.open_points
    studs = tomllib.loads("studs = " + doubt[doubt.index("{") : doubt.index("}") + 1])["studs"]
    stated = beam(file, studs=studs, **settled)
    assert (stated.status, stated.element.utilisation) == ("pass", designed.element.utilisation)
    fewer = f"{float(studs['spacing'].split()[0]) + 150} mm"
    assert studs["spacing"] == "450 mm" or beam(file, studs=studs | {"spacing": fewer}, **settled).status == "fail"


@pytest.mark.parametrize("file", [{}, NBR_2024])
def test_more_load_never_lowers_the_use_of_any_span(file):
    tables = (changed(BEAM, TWO_SPANS | {"overhang": "2 m", "imposed": f"{load} kN/m2"}) for load in (1, 5, 15, 60))
    by_load = [spans({"beam": table, **file}) for table in tables]
    for results in zip(*by_load, strict=True):
        for name in ("bending_hogging", "shear", "deflection_imposed"):
            uses = [result.use(name) for result in results]
            assert uses == sorted(uses)
        assert results[-1].status == "fail"


def test_the_drawn_stress_blocks_are_in_equilibrium_with_the_resistance():
    table = changed(BEAM, {"section": welded(400, 160, 12, 10), "studs": {"spacing": "300 mm"}})
    (calculation,) = check_tables({"beam": table}, Path("beam.toml"), printed=True).calculations
    bending = next(check for check in calculation.checks if check.outcome.id == "bending")
    force = moment = 0.0
    for series in bending.chart.series:
        heights = np.linspace(series.y.min(), series.y.max(), 4001)
        middles = (heights[1:] + heights[:-1]) / 2
        widths = np.select([middles > 400, (middles > 388) | (middles < 12)], [2250, 160], 10)
        force += series.x[1] * widths @ np.diff(heights)
        moment += series.x[1] * (widths * middles) @ np.diff(heights)
    assert force == pytest.approx(0, abs=3e3)
    assert moment / 1e6 == pytest.approx(bending.outcome.values["M_Rd_kNm"], rel=3e-3)


@pytest.mark.parametrize("file", [{}, NBR])
def test_the_widest_gap_between_studs_is_a_whole_number_of_ribs(file):
    found = beam(file, studs={"spacing": "760 mm"})
    assert found.use("stud_greatest_spacing") == pytest.approx(900 / (915 if file else 780))


def test_a_beam_with_no_margin_for_the_reaction_of_a_continuous_sheet_is_provisional():
    light = {"section": "IPE 240", "grade": "S235", "span": "6.5 m", "imposed": "2 kN/m2", "camber": "25 mm"}
    simple, continuous = beam(**light), beam(**light, sheet="continuous")
    assert (simple.status, continuous.status) == ("pass", "provisional")
    assert continuous.use("wet_reaction") == pytest.approx(1.25 * simple.use("construction_bending"))
    assert "wet_reaction" not in beam(**light, edge="400 mm", sheet="continuous").outcomes


def test_nbr_2024_limits_what_the_moment_diagram_adds_to_the_critical_moment():
    """IPE 500 under a uniform moment buckles in two half-waves. Fixed ends hog by 2/3 of a simple span's moment."""
    held = {"section": "IPE 500", "ends": "fixed", "imposed": "20 kN/m2"}
    old, new = (beam(file, **held)["lateral_torsional_buckling"] for file in (NBR, NBR_2024))
    warping, wave = 200e3 * 16 * 200**3 / 12 * 484**2, 2 * math.pi / 9000
    uniform = (200e3 / 2.6 * 89.3e4 + warping * wave**2 + 1e3 * new["k_s_kNm_m"] / wave**2) / 484
    assert new["M_cr_0_kNm"] == pytest.approx(uniform / 1e6, rel=0.02)
    assert 1.78 <= new["C_dist"] <= 2
    assert new["M_cr_kNm"] == pytest.approx(new["C_dist"] * new["M_cr_0_kNm"])
    assert old["M_cr_kNm"] > 1.2 * new["M_cr_kNm"]

"""What the published cases do not reach. Figures are recomputed from closed forms."""

import json
import math
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from bim_composite.analysis.single import end_loaded_column
from bim_composite.catalogue.materials import Concrete, Rebar, Steel, concrete_named
from bim_composite.codes.en1994.column_section import ColumnTerms
from bim_composite.codes.nbr import nbr
from bim_composite.codes.nbr8800.column_section import NbrColumnTerms
from bim_composite.design.columns import column_checks
from bim_composite.makeup.columns import CompositeColumn, Encasement, Reinforcement
from bim_composite.makeup.details import Bar, Creep, Links, Stud
from bim_composite.makeup.general import GeneralMethod
from bim_composite.makeup.steel import SteelSection
from bim_composite.sections import CircularTube, IShape, Rectangle, RectangularTube
from tests.codes.outcomes import CODE, NBR, outcomes, unmet
from tests.codes.specimens import COMPOSITES, CORED, CROSSED, ENCASED, FILLED, PARTIAL, corners, filled
from tests.factors import recommended
from tests.validation.capacity import greatest_load

PEREIRA = json.loads((Path(__file__).parents[1] / "validation/cases/partially-encased-columns.json").read_text("utf-8"))
TABLES = {case["id"]: case for case in PEREIRA["cases"] if "rows" in case}
LIGHT = end_loaded_column(3000, 500e3, 300e3)
STUD = Stud(19, 80)


def rows(name):
    return [dict(zip(TABLES[name]["columns"], row, strict=True)) for row in TABLES[name]["rows"]]


def found(column, demand, code=CODE):
    return outcomes(code.columns.composite_column(column, demand))


def introducing(force, demand=LIGHT):
    return replace(demand, introduced_force=np.full((1, 1, 1), force))


@pytest.mark.parametrize(
    ("column", "eurocode", "brazil"),
    [
        (ENCASED, set(), set()),
        (replace(ENCASED, outline=Rectangle(270, 320), bars=corners(120, 95)), {"local_buckling"}, None),
        (replace(ENCASED, outline=Rectangle(400, 270), bars=corners(95, 150)), {"local_buckling"}, None),
        (replace(ENCASED, bars=(), links=None), {"reinforcement"}, None),
        (replace(ENCASED, links=Links(8, 350)), {"link_spacing"}, None),
        (replace(ENCASED, links=Links(8, 250)), set(), {"link_spacing"}),
        (replace(ENCASED, bars=corners(120, 120, 8), links=None), {"least_bars"}, {"least_bars", "bar_size"}),
        (replace(ENCASED, bars=corners(144, 120)), {"bar_cover"}, None),
        (replace(ENCASED, bars=ENCASED.bars[:3]), {"symmetry", "bar_count"}, None),
        (replace(ENCASED, bars=(Bar(120, 120, 20), Bar(-120, -120, 20))), {"symmetry", "bar_count"}, None),
        (replace(ENCASED, bars=(Bar(120, 0, 20), Bar(-120, 0, 20))), {"bar_count"}, None),
        (replace(ENCASED, bars=corners(120, 125) + corners(85, 125)), {"bar_gaps"}, None),
        (replace(ENCASED, bars=corners(120, 125) + corners(80, 125)), set(), None),
        (replace(ENCASED, rebar=Rebar("CA-25", 250)), {"bar_steel"}, set()),
        (
            replace(
                ENCASED, bars=tuple(Bar(b.y, b.z, 20 if b.y == b.z else 12) for b in corners(115, 115)), links=None
            ),
            {"symmetry"},
            None,
        ),
        (replace(ENCASED, offset=(10, 0)), {"symmetry"}, None),
        (replace(PARTIAL, bars=corners(50, 45, 25)), set(), {"greatest_bars"}),
        (replace(PARTIAL, bars=(), links=None, reinforcement=Reinforcement.FIBRES), {"reinforcement"}, None),
        (replace(PARTIAL, bars=corners(60, 45, 6), reinforcement=Reinforcement.MESH), {"anchorage"}, None),
        (replace(ENCASED, concrete=concrete_named("C60/75")), {"materials"}, None),
        (replace(ENCASED, stud=Stud(19, 200), studs_per_floor=4), {"stud_height"}, None),
        (replace(FILLED, stud=STUD, studs_per_floor=40), {"stud_count"}, None),
        (replace(FILLED, stud=STUD, studs_per_row=2, stud_spacing=90), {"stud_rows"}, None),
        (filled(CircularTube(219.1, 3)), {"local_buckling"}, set()),
        (filled(CircularTube(219.1, 2.5)), {"local_buckling"}, None),
        (filled(RectangularTube(300, 300, 5)), {"local_buckling"}, None),
        (filled(CircularTube(219.1, 30)), {"steel_contribution"}, None),
        (CROSSED, set(), {"section_type"}),
        (CORED, set(), {"section_type"}),
        (COMPOSITES["round encasement"], set(), {"bar_count"}),
        (COMPOSITES["tube with a core"], {"section_type"}, None),
        (COMPOSITES["several"], {"section_type"}, None),
    ],
)
def test_each_rule_can_be_broken(column, eurocode, brazil):
    assert unmet(CODE.columns.composite_column(column, LIGHT)) == eurocode
    assert unmet(NBR.columns.composite_column(column, LIGHT)) == (eurocode if brazil is None else brazil)


def test_the_general_method_takes_a_section_that_the_simplified_one_does_not_list():
    column = COMPOSITES["tube with a core"]
    assert 'method = "general"' in found(column, LIGHT)["section_type"].remedy
    checks = column_checks(replace(column, general=GeneralMethod()), LIGHT, CODE)
    assert "general_method" in outcomes(checks)
    assert not unmet(checks)


def test_squash_loads_of_crossed_and_cored_sections():
    steel = 2 * 8446 - 8.6**2
    concrete = 400**2 - 2 * 110**2 - steel - 4 * 64 * math.pi
    crossed, cored = (found(column, LIGHT)["buckling_y"].values for column in (CROSSED, CORED))
    expected = steel * 355 + 0.85 * 20 * concrete + 256 * math.pi * 500 / 1.15
    assert (crossed["N_pl_Rd_kN"] * 1e3, crossed["alpha_y"]) == pytest.approx((expected, 0.34), rel=1e-4)
    expected = math.pi * 397.6 * 8.8 * 355 + 7808 * 235 + 20 * (math.pi * 194.4**2 - 7808)
    assert (cored["N_pl_Rd_kN"] * 1e3, cored["alpha_y"]) == pytest.approx((expected, 0.34), rel=1e-4)


def test_round_encasement_counts_no_more_than_the_allowed_cover():
    def segment(offset, radius=210):
        return radius**2 * math.acos(offset / radius) - offset * math.sqrt(radius**2 - offset**2)

    area = math.pi * 210**2 - 2 * segment(160) - 2 * segment(180) - 7808 - 256 * math.pi
    assert found(COMPOSITES["round encasement"], LIGHT)["buckling_y"].values["A_c_mm2"] == pytest.approx(area, rel=2e-3)


@pytest.mark.parametrize("polygon", [False, True])
def test_high_shear_acts_as_a_thinner_web(polygon):
    def column(web):
        return replace(
            COMPOSITES["welded"], section=SteelSection(IShape(200, 200, web, 16), Steel("", 355)), polygon=polygon
        )

    shear = 0.9 * 1.2 * 168 * 10 * 355 / math.sqrt(3)
    values = found(column(10), end_loaded_column(600, 2500e3, 0, (300 * shear, -300 * shear)))["bending_y"].values
    # Strips of the section, with the web at 1 − ρ = 0.36 of its strength.
    z = np.arange(159.95, -160, -0.1)
    flanges, web = 200.0 * ((abs(z) < 100) & (abs(z) > 84)), 10.0 * (abs(z) < 84)
    bars = 4 * np.sqrt(np.maximum(64 - (abs(z) - 120) ** 2, 0))
    steel, concrete = 355 * (flanges + 0.36 * web) + bars * 500 / 1.15, 17 * (320 - flanges - web - bars)
    N, M = (0.1 * (np.cumsum((2 * steel + concrete) * arm) - np.sum(steel * arm)) for arm in (1, z))
    expected = (
        np.interp(0, N, M) * (N[-1] - 2500e3) / (N[-1] - 0.1 * concrete.sum()) if polygon else np.interp(2500e3, N, M)
    )
    assert (values["rho_z"], values["M_pl_N_Rd_y_kNm"] * 1e6) == pytest.approx((0.64, expected), rel=2e-3)


def test_more_than_the_plastic_moment_needs_a_moment_that_comes_from_the_force():
    demand = end_loaded_column(3000, 800e3, 0, (200e6, 200e6))
    plain, eccentric = (
        found(replace(ENCASED, moment_from_eccentricity=flag), demand)["bending_y"].values for flag in (False, True)
    )
    assert plain["M_N_Rd_y_kNm"] == pytest.approx(plain["M_pl_Rd_y_kNm"])
    assert eccentric["M_N_Rd_y_kNm"] == pytest.approx(plain["M_max_Rd_y_kNm"], rel=1e-3)


@pytest.mark.parametrize(("code", "gamma"), [(CODE, 1), (NBR, 1.1)])
def test_the_steel_alone_carries_tension(code, gamma):
    tension = found(ENCASED, end_loaded_column(3000, -2000e3, 0), code)["tension"]
    assert tension.utilisation == pytest.approx(2000e3 * gamma / (7808 * 355), rel=1e-4)
    assert not found(ENCASED, end_loaded_column(3000, -2000e3, 0, (150e6, 0)), code)["tension"].passed


@pytest.mark.parametrize("code", [CODE, NBR], ids=["eurocode", "nbr"])
def test_a_combination_in_tension_is_drawn_below_the_axis(code):
    checks = code.columns.composite_column(FILLED, end_loaded_column(3000, -300e3, 0, (20e6, 0)))
    assert [check.chart(0, 0, 0).series[-1].y.item() for check in checks if check.chart] == [-300e3] * 2


def test_load_introduction_into_a_tube():
    values = found(FILLED, introducing(500e3))["load_introduction"].values
    steel, core = np.pi * 212.8 * 6.3, np.pi * 206.5**2 / 4
    assert values["V_L_Ed_kN"] == pytest.approx(500 * 33 * core / (33 * core + 210 * steel))
    assert values["V_L_Rd_kN"] == pytest.approx(0.55 * np.pi * 206.5 * 2 * 206.5 / 1e3, rel=2e-3)
    on_concrete = found(replace(FILLED, loaded_on_concrete=True, creep=Creep(2)), introducing(500e3))
    assert on_concrete["load_introduction"].values["V_L_Ed_kN"] == pytest.approx(
        500 * 210 * steel / (11 * core + 210 * steel)
    )


def test_a_moment_comes_in_as_a_couple_on_the_interface():
    values = found(FILLED, introducing(500e3, end_loaded_column(3000, 500e3, 0, (0, 30e6))), NBR)[
        "load_introduction"
    ].values
    moment = 30 * (1 - values["M_pl_a_Rd_y_kNm"] / values["M_pl_Rd_y_kNm"])
    assert values["V_L_Ed_kN"] == pytest.approx(
        500 * (1 - values["delta"]) + moment * 1e3 / (206.5 / math.pi), rel=2e-3
    )


def test_studs_on_a_web_gain_friction_and_need_links():
    column = replace(ENCASED, stud=Stud(19, 100), studs_per_floor=10, studs_per_row=2)
    values = found(column, introducing(1500e3))["load_introduction"].values
    assert values["V_L_Rd_kN"] == pytest.approx(10 * 1.5 * 0.8 * 450 * math.pi * 19**2 / 4 / 1.25e3)
    assert "introduction_links" in unmet(
        CODE.columns.composite_column(replace(column, links=Links(6, 300)), introducing(1500e3))
    )


def test_confinement_counts_only_where_it_is_asked_for():
    N, M, D, t = 2200e3, 5e6, 219.1, 6.3
    demand = end_loaded_column(600, N, 0, (M, M))
    plain, confined = found(FILLED, demand), found(replace(FILLED, confined=True), demand)
    A_c, values = math.pi / 4 * (D - 2 * t) ** 2, plain["buckling_y"].values
    N_a, slenderness, e = 355 * (math.pi / 4 * D**2 - A_c), values["lambda_bar_y"], 10 * M / (N * D)
    eta_a, eta_c = 0.75 + slenderness / 2, 4.9 - 18.5 * slenderness + 17 * slenderness**2
    squash = (eta_a + (1 - eta_a) * e) * N_a + 20 * A_c * (1 + eta_c * (1 - e) * t / D * 355 / 30)
    assert plain["buckling_y"].utilisation == pytest.approx(N / (N_a + 20 * A_c), rel=1e-4)
    assert not plain["bending_y"].passed
    assert confined["buckling_y"].utilisation == pytest.approx(N / squash, rel=1e-4)
    assert confined["bending_y"].values["mu_d_y"] == pytest.approx((squash - N) / (squash - 20 * A_c), rel=1e-3)


@pytest.mark.parametrize(
    "demand",
    [
        end_loaded_column(4000, 1200e3, 0),
        end_loaded_column(2300, 1800e3, 0),
        end_loaded_column(600, 1500e3, 0, (25e6, 25e6), (25e6, 25e6)),
        end_loaded_column(150, 1900e3, 0, (30e6, -30e6)),
    ],
    ids=["slender", "the hoop stress costs more than it gives", "eccentric", "in high shear"],
)
def test_confinement_changes_nothing_beyond_its_limits(demand):
    plain, confined = (
        {name: each.utilisation for name, each in found(replace(FILLED, confined=flag), demand).items()}
        for flag in (False, True)
    )
    assert confined == plain


def test_model_II_gives_a_tube_on_its_side_the_greater_bow_about_y():
    values = found(filled(RectangularTube(150, 250, 8)), LIGHT, NBR)["biaxial_y"].values
    assert values["M_y_i_kNm"] == pytest.approx(500 * 3 / 150 / (1 - 500 / values["N_e2_y_kN"]), rel=1e-4)


def test_a_gusset_bears_on_confined_concrete():
    values = found(replace(FILLED, gusset_area=4000), introducing(500e3))["load_introduction"].values
    stress = 20 * (1 + 4.9 * 6.3 / 219.1 * 355 / 30) * math.sqrt(math.pi * 206.5**2 / 4 / 4000)
    assert values["V_L_Rd_kN"] == pytest.approx(4 * stress)


def test_weak_axis_shear_of_a_partially_encased_section_needs_connectors():
    demand = end_loaded_column(1500, 500e3, 0, M_z=(40e6, -40e6))
    assert unmet(CODE.columns.composite_column(PARTIAL, demand)) == {"bond", "web_connectors"}
    assert not unmet(
        CODE.columns.composite_column(replace(PARTIAL, stud=Stud(16, 70), studs_per_row=2, stud_spacing=150), demand)
    )


def test_a_filled_tube_by_both_brazilian_models():
    steel, core = math.pi * 212.8 * 6.3, math.pi * 206.5**2 / 4
    EI = math.pi / 64 * (200e3 * (219.1**4 - 206.5**4) + 0.6 * 4760 * 30**0.5 * 206.5**4)
    N_e, N_c = math.pi**2 * EI / 4000**2, 0.95 * core * 30 / 1.4
    N_pl = steel * 355 / 1.1 + N_c
    N_Rd = 0.658 ** ((steel * 355 + 0.95 * core * 30) / N_e) * N_pl
    demand, moment = end_loaded_column(4000, 900e3, 900e3, (20e6, 20e6)), 20e6 / (1 - 900e3 / N_e)
    second = found(FILLED, demand, NBR)["biaxial_z"]
    M_pl = second.values["M_pl_Rd_y_kNm"] * 1e6
    bow, mu = 900e3 * 4000 / 150 / (1 - 900e3 / N_e), (N_pl - 900e3) / (N_pl - N_c)
    assert second.utilisation == pytest.approx((moment + bow) / (mu * 0.9 * M_pl), rel=1e-3)
    first = found(replace(FILLED, model="I"), demand, NBR)["interaction"].utilisation
    assert first == pytest.approx(900e3 / N_Rd + 8 / 9 * moment / M_pl, rel=1e-3)
    assert second.values["u_I"] == pytest.approx(first)


def pereira(shape, row, bars=()):
    section = SteelSection(shape, Steel("", row["fy_MPa"], E=200e3))
    concrete, outline = Concrete("", row["fc_MPa"], 30e3), Rectangle(shape.h, shape.b)
    bars = tuple(Bar(*bar) for bar in bars)
    return CompositeColumn(section, Encasement.PARTIALLY_ENCASED, outline, concrete, bars, rebar=Rebar("", 600))


@pytest.mark.parametrize("row", rows("thin-plate-stubs-out-of-scope"), ids=lambda row: row["id"])
def test_thin_plate_stubs_are_outside_both_codes(row):
    column = pereira(IShape(row["bf_mm"], row["bf_mm"], row["t_mm"], row["t_mm"]), row)
    for code, limit in ((CODE, "limit_ec4_value"), (NBR, "limit_nbr_value")):
        ratio = found(column, LIGHT, code)["local_buckling"].utilisation
        assert ratio == pytest.approx(row["bf_over_t_value"] / row[limit], rel=2e-3)
        assert ratio > 1
    terms = ColumnTerms(column, recommended("eurocode", gamma_C=1))
    assert float(terms.N_pl) / 1e3 == pytest.approx(row["N_pl_kN_value"], rel=2e-3)


def test_model_II_over_pereiras_parametric_study():
    rules = nbr(recommended("nbr", gamma_a1=1, gamma_C=1, gamma_S=1)).columns
    for row in rows("parametric-study"):
        bars = TABLES["parametric-study"]["input"]["bars_x_y_dia_mm"][row["reinforcement"]]
        column = pereira(IShape(152, 152, 5.8, 6.6), row, bars)
        offsets = {"about_y" if row["bending_axis"] == "x" else "about_z": (row["e_mm"],) * 2}
        ids = ("buckling_y", "buckling_z", "biaxial_y", "biaxial_z")
        load = greatest_load(partial(rules.composite_column, column), ids, row["L_mm"], 3e6, **offsets)
        assert load / 1e3 == pytest.approx(row["N_nbr_II_kN_value"], rel=0.005), row


def test_a_filled_rectangular_tube_agrees_with_aisc_whose_stress_blocks_are_those_of_nbr_8800():
    """AISC Design Examples I.4 and I.6, in kip and feet. They tabulate the area to three figures, hence 0.5 %."""
    inch, kip = 25.4, 4448.222
    tube = RectangularTube(*(inch * size for size in (10, 6, 0.349, 0.698, 0.349)))
    section, concrete = SteelSection(tube, Steel("", 50 * kip / inch**2)), Concrete("", 5 * kip / inch**2, 0)
    column = CompositeColumn(section, Encasement.FILLED, tube.bore, concrete)
    terms = NbrColumnTerms(column, recommended("nbr", gamma_a1=1, gamma_C=1))
    found = terms.N_pl, terms.N_pm, terms.M_pl("y") / (12 * inch), terms.M_max("y") / (12 * inch)
    assert [float(each) / kip for each in found] == pytest.approx([729, 209, 156, 161], rel=0.005)

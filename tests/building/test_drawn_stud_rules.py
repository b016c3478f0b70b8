"""Detailing rules hold for studs where they are drawn, and not only for the even rows that are counted."""

import pytest

from bim_composite import check
from samples.ifc_composites import HEIGHT, STUD, STUD_HEIGHT, composite_bay
from samples.ifc_manners import TeklaManner
from tests.robustness.originals import original

ROWS = range(150, 5900, 150)


def checked(folder, code, feet, along=(0, 0, 1), kind="beam"):
    model = composite_bay(TeklaManner("Bay"), "encased", "cut out", details=False)
    model.studs(feet, along, STUD, STUD_HEIGHT)
    (folder / "m.toml").write_bytes(f'code = "{code}"\n'.encode() + original("tekla").files["model.toml"])
    return [each for each in check(model.write(folder / "m.ifc")).elements if each.kind == kind]


@pytest.mark.parametrize("code", ["eurocode", "nbr"])
@pytest.mark.parametrize(
    ("places", "rule", "ratios"),
    [
        ([(x, 0) for x in (*ROWS, 3050)], "stud_least_spacing", {"eurocode": 5 * 19 / 50, "nbr": 4 * 19 / 50}),
        ([(x, y) for x in ROWS for y in (-20, 20)], "stud_row_gap", {"eurocode": 4 * 19 / 40, "nbr": 4 * 19 / 40}),
        ([(x, 60) for x in ROWS], "stud_flange_width", {"eurocode": (120 + 19 + 40) / 150, "nbr": (120 + 38) / 150}),
    ],
    ids=["one close row", "a close pair", "at the flange's edge"],
)
def test_a_drawn_stud_that_breaks_a_rule_fails_its_beam(tmp_path, code, places, rule, ratios):
    beams = checked(tmp_path, code, [(x, 2500 + y, HEIGHT) for x, y in places])
    broken = [(each.status, one.utilisation) for each in beams for one in each.checks if one.id == rule]
    assert broken == [("fail", pytest.approx(ratios[code]))]


def test_a_column_with_two_close_studs_is_in_doubt(tmp_path):
    feet = [(4.5, 0, z) for z in (*range(200, 3200, 300), 250)]
    columns = checked(tmp_path, "eurocode", feet, (1, 0, 0), "column")
    assert sum("under 5 diameters apart" in (each.reason or "") for each in columns if not each.part_of) == 1

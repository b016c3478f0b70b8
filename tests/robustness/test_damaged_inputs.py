"""A quick share of the damaged inputs, the faults that they have found, and proof that the oracle can object."""

import re
from dataclasses import replace

import pytest

from bim_composite.errors import InputError
from bim_composite.results import Status
from tests.robustness import oracle
from tests.robustness.damage import Effect
from tests.robustness.originals import original
from tests.robustness.trials import SOUND_ENDINGS, ending, results_of, trial, undamaged

QUICK = ("stored-loads", "analysis-model", "tekla", "composite-beam.toml", "encased-column.toml", "composite-slab.toml")


def edited(name, file, pattern, replacement):
    content, count = re.subn(pattern, replacement, original(name).files[file])
    assert count
    return results_of(original(name), {file: content})


def test_a_damaged_input_ends_in_a_refusal_or_a_sound_result():
    cases = {seed: case for seed in range(40) if (case := trial(seed)).original.name in QUICK}
    endings = {seed: ending(replace(case, with_outputs=seed < 3)) for seed, case in cases.items()}
    assert {seed: found for seed, found in endings.items() if found[0] not in SOUND_ENDINGS} == {}
    assert {how for how, _ in endings.values()} == set(SOUND_ENDINGS)


@pytest.mark.parametrize(
    ("name", "pattern", "replacement"),
    [
        ("stored-loads", rb"#\d+=IFCRELDEFINESBYPROPERTIES\(.*\n(?=.*POLYLOOP|.*PLANARFORCE)", b""),
        ("stored-loads", rb"-90\.", b"-1.E300"),
        ("analysis-model", rb",1\.8\)", b",1.E300)"),
    ],
    ids=["inputs that belong to nothing", "a load that would overflow", "a factor that would overflow"],
)
def test_what_carries_a_load_that_cannot_be_read_does_not_pass(name, pattern, replacement):
    def first_column(results):
        return next(element.status for element in results.elements if element.kind == "column")

    assert first_column(undamaged(name)) is Status.PASS
    assert first_column(edited(name, "model.ifc", pattern, replacement)) is not Status.PASS


@pytest.mark.parametrize(
    ("entity", "kind", "lost"), [(b"MECHANICALFASTENER", "beam", "studs"), (b"REINFORCINGBAR", "column", "bars")]
)
def test_details_that_cannot_be_read_keep_what_relies_on_drawn_ones_from_passing(entity, kind, lost):
    def reliant(results):
        return [
            each for each in results.elements if each.kind == kind and each.construction != "steel" and not each.part_of
        ]

    damaged = edited("tekla", "model.ifc", rb"(?s)\A(.*?IFC%b\((?:[^,]*,){6})#\d+" % entity, rb"\1$")
    assert {each.status for each in reliant(undamaged("tekla"))} == {Status.PASS}
    assert Status.PASS not in {each.status for each in reliant(damaged)}
    assert any(f"Some {lost} in the model could not be read" in each.reason for each in reliant(damaged))
    assert any("No check counts on them" in each for each in damaged.warnings)


def test_a_gap_in_the_studs_lessens_the_connection_but_not_the_shear_in_the_slab():
    def uses(results):
        beam = [each for each in results.elements if each.identity.name == "Secondary"][-1]
        return {check.id: check.utilisation for check in beam.checks}

    whole = uses(undamaged("tekla"))
    gapped = uses(edited("tekla", "model.ifc", rb"\(2550\.,5000\.,3500\.\)", b"(2400.,5000.,3500.)"))
    assert gapped["bending"] > whole["bending"]
    assert gapped["slab_struts"] == pytest.approx(whole["slab_struts"])


def test_the_oracle_objects_to_a_load_that_is_lost_in_silence():
    before, lighter = undamaged("stored-loads"), edited("stored-loads", "model.ifc", rb"-90\.", b"0.")
    assert any(each.startswith("SW passes") for each in oracle.objections(before, lighter, Effect.LOSS))
    assert list(oracle.objections(before, lighter, Effect.NONE))
    assert not list(oracle.objections(before, lighter, Effect.CHANGE))


def test_the_oracle_objects_to_a_lost_member_and_to_a_lost_reaction():
    before = undamaged("stored-loads")
    assert list(oracle.gains(before, replace(before, elements=before.elements[1:])))
    case = replace(before.load_cases[0], reactions=before.load_cases[0].reactions[1:])
    assert list(oracle.unsound(replace(before, load_cases=(case,))))


def test_a_core_of_no_material_is_weighed_and_gives_its_tube_no_strength():
    column = edited("revit", "model.ifc", rb"'Concrete - Cast[^']*'", b"''").elements[0]
    assert (column.construction, column.section.name) == ("steel", "CHS 219.1×6.3")
    assert any("weight of its casing" in each for each in column.assumptions)


def test_a_stray_point_that_makes_a_slab_huge_leaves_it_unread():
    results = edited(
        "stored-loads", "model.ifc", rb"IFCCARTESIANPOINT\(\(0\.,0\.\)\)", b"IFCCARTESIANPOINT((1.E12,0.))"
    )
    assert any("over 2 km" in (each.reason or "") for each in results.elements)
    assert "pass" not in {each.status for each in results.elements}


def test_a_stray_point_that_makes_a_bar_huge_leaves_it_unread():
    results = edited("tekla", "model.ifc", rb"\(5866\.,5134\.,50\.\)", b"(5866.,5134.,1.E300)")
    assert any("1 reinforcing bar could not be read" in each for each in results.warnings)


@pytest.mark.parametrize("foot", [b"#23", b"#48"])
def test_a_beam_that_is_joined_to_a_node_far_from_its_line_does_not_pass(foot):
    results = edited("analysis-model", "model.ifc", rb"#67,#41,", b"#67,%b," % foot)
    beam = next(each for each in results.elements if each.identity.name == "beam")
    assert beam.status is not Status.PASS
    assert "line or joints cannot be read" in beam.reason


def test_a_load_case_that_has_left_the_stored_combinations_is_named():
    results = edited("analysis-model", "model.ifc", rb"#\d+=IFCRELASSIGNSTOGROUPBYFACTOR.*,1\.8\);", b"")
    assert not undamaged("analysis-model").warnings
    assert results.warnings == ("The load case 'Live' is in none of the model's own ultimate combinations.",)


def test_a_part_so_far_away_that_its_size_is_lost_is_unread():
    results = edited("stored-loads", "model.ifc", rb"POINT\(\(0\.,0\.\)\)", b"POINT((0.,1.E300))")
    assert any("over 100,000 km" in (each.reason or "") for each in results.elements)


def test_a_combination_whose_record_has_lost_an_attribute_is_refused():
    with pytest.raises(InputError, match=r"#95 on line \d+ is damaged"):
        edited("analysis-model", "model.ifc", rb",\(#86\),\$,#93", b",$,#93")

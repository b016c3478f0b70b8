"""All the checks of a composite slab."""

from bim_composite.calc import Check, given, maximum
from bim_composite.codes.checks import detailing, scope
from bim_composite.codes.contracts.floors import SlabDemand
from bim_composite.codes.en1991.construction import site_load
from bim_composite.codes.en1992.concrete import ConcreteTerms, least_shear_strength, rebar_scope
from bim_composite.codes.en1994 import studs
from bim_composite.codes.en1994.rules import material_scope, slab_depth
from bim_composite.codes.floors import slab_service, slab_strength
from bim_composite.codes.floors.formwork import FormworkRules, Pour
from bim_composite.codes.floors.notation import Notation
from bim_composite.codes.floors.slab_section import SlabMaterials, SlabSection
from bim_composite.codes.floors.strip import Strip
from bim_composite.codes.parameters import Parameters
from bim_composite.codes.standards import EC0, EC4, NBR8800
from bim_composite.makeup.floors import Ribs, Slab, StudRows

_CLAUSES = {
    "ponding": "9.3.2",
    "slab analysis": "9.4.2",
    "spread": "9.4.3",
    "sheet": "9.5",
    "sheet deflection": "9.6",
    "slab bending": "9.7.2",
    "slab hogging": "9.7.2(7)",
    "m-k": "9.7.3(4)",
    "bond": "9.7.3(8)",
    "anchorage": "9.7.4",
    "slab shear": "9.7.5",
    "punching": "9.7.6",
    "slab deflection": "9.8.2(5)",
}
WORDS = Notation(
    {topic: f"{EC4} {clause}" for topic, clause in _CLAUSES.items()}
    | {"combination": f"{EC0} 6.10", "limits": f"{EC0} A1.4.3", "cross bars": f"{NBR8800} Annex Q"}
)


def formwork_rules(parameters: Parameters) -> FormworkRules:
    return FormworkRules(
        WORDS, parameters, parameters.water_weight, site_load, lambda _, depth: depth / 10, parameters["gamma_M1"]
    )


def slab_checks(slab: Slab, demand: SlabDemand, parameters: Parameters) -> list[Check]:
    if (deck := slab.deck) is None:
        raise ValueError("a composite slab needs a deck")
    concrete = ConcreteTerms.of(slab.concrete, slab.rebar, parameters)
    pour = Pour(slab, deck, demand, formwork_rules(parameters))
    materials = SlabMaterials(
        concrete.f_ck,
        concrete.E_cm,
        0.85 * concrete.f_cd,
        concrete.f_sd,
        parameters["gamma_M0"],
        parameters["gamma_Vs"],
    )
    section = SlabSection(slab, deck, materials, WORDS)
    strip, stud, stud_scope = Strip(section, demand, pour.hardened, parameters), None, []
    if slab.end_studs:
        rows = StudRows(slab.end_studs.stud, deck.pitch)
        stud = studs.resistance(rows, deck, Ribs.TRANSVERSE, concrete, parameters)
        stud_scope = [studs.size_scope(rows.stud, least_slenderness=3), studs.rib_scope(rows, deck)]
    strength = least_shear_strength(concrete.f_ck, section.d_p)
    return [
        material_scope(concrete.f_ck, None, 60, f"{EC4} 3.1"),
        *rebar_scope(slab.rebar),
        *stud_scope,
        *slab_strength.bending(strip),
        *slab_strength.longitudinal_shear(strip, section.A_p, stud),
        slab_strength.vertical_shear(strip, strength),
        *slab_strength.local_loads(strip, strength),
        *slab_service.deflection(strip, parameters.limits),
        *pour.checks(),
        *shape_rules(strip),
        *_detailing(strip),
    ]


def shape_rules(strip: Strip) -> list[Check]:
    section, bearing = strip.section, strip.demand.bearing
    crest = (section.pitch - given("b_top", section.deck.rib_top, "mm")) / section.pitch
    remedy = "the crests may be at most 0.6 of the pitch"
    checks = [scope("narrow_ribs", "Closely spaced ribs", crest / 0.6, f"{EC4} 9.1.1(2)", remedy)]
    if bearing:
        ratio = 75 / given("l_b", bearing, "mm", "the narrowest support")
        checks.append(detailing("bearing", "Bearing of at least 75 mm", ratio, f"{EC4} 9.2.3"))
    if section.slab.end_studs:
        stud = section.slab.end_studs.stud
        d, h_sc = studs.dimensions(stud)
        ratio = maximum((section.h_p + 2 * d) / h_sc, h_sc / section.h)
        checks.append(
            detailing(
                "end_stud_height",
                "End studs 2 diameters above the deck, and within the slab",
                ratio,
                f"{EC4} 6.6.5.8(1)",
            )
        )
    return checks


def _detailing(strip: Strip) -> list[Check]:
    section = strip.section
    t = given("t_p", section.deck.thickness, "mm", "thickness of the sheet")
    return [
        slab_depth(section.h, section.h_c),
        detailing("sheet_thickness", "Sheet at least 0.7 mm thick", 0.7 / t, f"{EC4} 3.5(2)"),
        *slab_service.least_mesh(strip, given("A_least", 0.08, "mm2/m"), f"{EC4} 9.2.1(4), 9.8.1(2)"),
    ]

"""All the checks of a composite beam."""

from bim_composite.calc import Check, Term, found, given, maximum, step
from bim_composite.codes.checks import scope
from bim_composite.codes.contracts.floors import BeamDemand
from bim_composite.codes.contracts.steel import SteelRules
from bim_composite.codes.en1992.concrete import rebar_scope
from bim_composite.codes.en1993.resistance import shear_reduction
from bim_composite.codes.en1994 import beam_connection, beam_elastic, beam_hogging, beam_slab
from bim_composite.codes.en1994.beam_section import WIDTHS, EurocodeSection
from bim_composite.codes.en1994.beam_service import Service
from bim_composite.codes.en1994.rules import material_scope
from bim_composite.codes.floors import strength
from bim_composite.codes.floors.layout import Span
from bim_composite.codes.floors.other_actions import other_actions
from bim_composite.codes.parameters import Parameters
from bim_composite.codes.standards import EC4
from bim_composite.makeup.floors import CompositeBeam


def beam_checks(beam: CompositeBeam, demand: BeamDemand, parameters: Parameters, steel: SteelRules) -> list[Check]:
    section, bare = EurocodeSection(beam, parameters), beam.bare.section
    span = Span(section, demand, WIDTHS)
    service, V_Rd = Service(span, section), steel.shear_resistance(bare)
    rho = shear_reduction("rho", strength.shear_force(span), V_Rd)
    sagging, least_flow = ([], None) if span.is_cantilever else _sagging(span, section, service, rho)
    hogging = beam_hogging.checks(span, section, service, rho)
    return [
        material_scope(section.concrete.f_ck, bare.steel.nominal_strength, 60, f"{EC4} 3.1, 3.3"),
        *rebar_scope(beam.slab.rebar),
        *_encasement_scope(section),
        steel.torsion_scope(bare, span.forces),
        *sagging,
        *hogging,
        strength.shear_check(span, V_Rd),
        *other_actions(span, [*sagging, *hogging], lambda: steel.strut_resistance(bare, span.forces)),
        *beam_slab.checks(span, section, least_flow),
        *beam_connection.stud_rules(section, span.edge_distance),
        *steel.construction_stage(beam.bare, demand),
        *service.checks(),
    ]


def _sagging(span: Span, section: EurocodeSection, service: Service, rho: Term) -> tuple[list[Check], Term | None]:
    """The checks, and the shear flow of any span that must stay elastic."""
    critical, eta, M_pl_a = span.critical, span.degree, section.M_pl_a
    full = section.sagging(critical.b_eff)
    note = "for comparison"
    linear = step("M_Rd,linear", M_pl_a + eta * (full.M_Rd - M_pl_a), f"{EC4} 6.2.1.3(5)", "kNm", note)
    x_pl = section.plastic_axis(critical.b_eff, critical.N_slab, critical.N_cf)
    eta_min = beam_connection.least_degree(span)
    elastic = beam_elastic.is_needed(span, section, service, x_pl)
    flow = beam_elastic.shear_flow(span, service) if elastic.any() else None
    checks = [
        section.plate_limits,
        strength.sagging_check(span, (eta, eta_min, linear, x_pl), ~elastic),
        *([] if flow is None else beam_elastic.checks(span, section, service, rho, flow, elastic)),
        strength.along_span_check(span, rho),
        *strength.degree_checks(span, eta_min, ~elastic),
    ]
    if flow is None:
        return checks, None
    return checks, found(
        "v_L,el", elastic * flow.value.max(axis=-1, keepdims=True), "kN/m", "the greatest elastic flow"
    )


def _encasement_scope(section: EurocodeSection) -> list[Check]:
    web = section.beam.encasement
    if web is None:
        return []
    f_ck, b_c = given("f_ck,w", web.concrete.f_ck, "MPa"), given("b_c", web.width, "mm", "width of the web's concrete")
    slenderness = section.c_web / (124 * section.t_w * section.epsilon["web"])
    ratio = maximum(
        20 / f_ck, f_ck / 60, slenderness, 0.8 * given("b_a", section.beam.bare.section.shape.b, "mm") / b_c
    )
    remedy = "the method covers concrete of 20 to 60 MPa, at least 0.8 of the flange wide, round a web within 124 ε"
    return [scope("encasement", "Concrete between the flanges", ratio, f"{EC4} 5.5.3, 6.3.1", remedy)]

"""All the checks of a composite column, by Annex P."""

from bim_composite.calc import PI, Check, Term, given, maximum, minimum, sqrt, step
from bim_composite.codes import serviceability
from bim_composite.codes.checks import scope
from bim_composite.codes.composite import bond, limits
from bim_composite.codes.composite.actions import ColumnActions
from bim_composite.codes.composite.strength import section_alone, shear_checks
from bim_composite.codes.contracts.columns import ColumnDemand, Rigidity
from bim_composite.codes.nbr6118.column import link_limits
from bim_composite.codes.nbr6118.concrete import standard
from bim_composite.codes.nbr8800.column_bending import bending_checks, tension_check
from bim_composite.codes.nbr8800.column_section import LIMITS, NbrColumnTerms
from bim_composite.codes.nbr8800.edition import edition_proviso
from bim_composite.codes.nbr8800.rules import material_scope
from bim_composite.codes.nbr8800.steel_compression import reduction_factor
from bim_composite.codes.nbr8800.steel_members import torsion_scope
from bim_composite.codes.parameters import Parameters
from bim_composite.codes.standards import NBR8800
from bim_composite.codes.steel.bracing import BETWEEN_FLOORS
from bim_composite.codes.terms import AXES
from bim_composite.makeup.columns import CompositeColumn, Encasement
from bim_composite.makeup.details import Stud
from bim_composite.sections import CircularTube

_INTERFACE = f"{NBR8800} P.2"


def column_checks(column: CompositeColumn, demand: ColumnDemand, parameters: Parameters) -> list[Check]:
    """For the general method, all but those of strength and stability, which it replaces."""
    terms, nbr6118 = NbrColumnTerms(column, parameters), standard(parameters)
    actions = ColumnActions(demand, is_round=isinstance(column.section.shape, CircularTube))
    V_Rd = {along: terms.steel.shear_resistance(along) for along in AXES}
    clauses = f"{nbr6118} 7.4.7", f"{nbr6118} 18.4.2.1", f"{nbr6118} 18.4.3"
    return [
        *_limits_of_any_method(terms),
        *edition_proviso(parameters),
        torsion_scope(terms.steel, actions.forces),
        *([] if column.general else _simplified(terms, actions)),
        *shear_checks(actions, V_Rd, f"{NBR8800} 5.4.3"),
        *_interface_checks(terms, actions),
        *limits.reinforcement_rules(terms, LIMITS),
        *limits.bar_rules(terms, 10, lambda bar: maximum(bar, 25), link_limits, clauses),
        *limits.layout_rules(column, 6, f"{nbr6118} 18.4.2.2", f"{nbr6118} 18.4.2.2"),
        *serviceability.drift_checks(demand, parameters.limits),
    ]


def column_rigidity(column: CompositeColumn, parameters: Parameters) -> Rigidity:
    """For the frame analysis, with all of the load creeping."""
    terms = NbrColumnTerms(column, parameters)
    E_c = terms.reduced_modulus(1)
    return Rigidity(float(terms.axial_stiffness(E_c)), *(float(terms.effective_stiffness(axis, E_c)) for axis in AXES))


def _limits_of_any_method(terms: NbrColumnTerms) -> list[Check]:
    steel, f_ck, form = terms.steel, terms.materials.f_ck, terms.column.form
    if form is Encasement.ENCASED:
        plates = limits.steel_cover(terms, at_the_toes_too=True)
    elif form is Encasement.PARTIALLY_ENCASED:
        plates = limits.flange_slenderness(steel) / (1.49 * steel.root)
    elif isinstance(steel.shape, CircularTube):
        plates = steel.h / steel.t_w / (0.15 * steel.E / steel.f_y)
    else:
        plates = maximum(steel.h, steel.b) / steel.t_w / (2.26 * steel.root)
    return [
        material_scope(f_ck, terms.steel_grade, LIMITS),
        scope("local_buckling", "Local buckling may be ignored", plates, f"{NBR8800} P.1.4", limits.TOO_THIN),
    ]


def _simplified(terms: NbrColumnTerms, actions: ColumnActions) -> list[Check]:
    checks = limits.section_limits(terms, is_listed=terms.is_listed, clause=LIMITS)
    if not terms.geometry.is_symmetric:
        return checks
    if not terms.is_listed:
        return checks + section_alone(terms, actions)
    if not terms.filled:
        checks.append(
            scope("greatest_bars", "Bars of at most 4 % of the concrete", terms.rho_s / 0.04, LIMITS, limits.OUTSIDE)
        )
    ref, E_c = f"{NBR8800} P.3", terms.reduced_modulus(actions.permanent_share)
    stiffness = {axis: terms.effective_stiffness(axis, E_c) for axis in AXES}
    slenderness, N_Rd = {}, {}
    for axis in AXES:
        length = given(f"L_cr,{axis}", actions.demand.buckling_length(axis), "mm")
        N_e = step(f"N_e,{axis}", PI**2 * stiffness[axis] / length**2, ref, "kN")
        slenderness[axis] = step(f"lambda_0m,{axis}", sqrt(terms.N_pl_Rk / N_e), ref)
        N_Rd[axis] = step(f"N_b,Rd,{axis}", reduction_factor(slenderness[axis], f"chi_{axis}") * terms.N_pl, ref, "kN")
        ratio = step("u", actions.N / N_Rd[axis], ref)
        checks.append(
            Check(
                f"buckling_{axis}", f"Buckling about {axis}", ratio, combinations=actions.names, remedy=BETWEEN_FLOORS
            )
        )
    return [
        *checks,
        limits.slenderness_limit(step("lambda_0m", maximum(*slenderness.values()), LIMITS), actions, LIMITS),
        *bending_checks(terms, actions, stiffness, step("N_Rd", minimum(*N_Rd.values()), ref, "kN")),
        *tension_check(terms, actions),
    ]


def _interface_checks(terms: NbrColumnTerms, actions: ColumnActions) -> list[Check]:
    column = terms.column
    loaded = terms.steel.A * terms.steel.f_yd / terms.N_pl if terms.filled and column.others else terms.delta
    P_Rd = _stud(terms, column.stud) if column.stud else None
    share = terms.delta if column.loaded_on_concrete else 1 - loaded
    interface = bond.Interface(bond.bond_strength(column, _INTERFACE), P_Rd, share, _INTERFACE, _INTERFACE)
    checks = [
        *bond.stud_rules(column, _INTERFACE),
        bond.along_the_length(terms, actions, interface),
        *bond.weak_axis_connectors(terms, actions, _INTERFACE),
    ]
    if column.stud:
        stocky = 4 * given("d", column.stud.diameter, "mm") / given("h_sc", column.stud.height, "mm")
        checks.append(
            scope(
                "stud_size",
                "Stud size",
                stocky,
                f"{NBR8800} O.4.1",
                "the method covers studs at least 4 diameters tall",
            )
        )
    if column.loaded_directly:
        return checks
    zone = bond.introduction(terms, actions, interface)
    by_studs = [] if P_Rd is None or zone.studs is None else [zone.studs * P_Rd]
    return [*bond.introduction_checks(terms, actions, zone, by_studs, _INTERFACE), *checks]


def _stud(terms: NbrColumnTerms, stud: Stud) -> Term:
    """Welded straight to the steel, in solid concrete."""
    ref, materials = f"{NBR8800} O.4.2.1", terms.materials
    area = PI * given("d", stud.diameter, "mm", "diameter of a stud") ** 2 / 4
    stress = minimum(0.5 * sqrt(materials.f_ck * materials.E_c), minimum(given("f_u", stud.f_u, "MPa"), 415))
    return step("P_Rd", area * stress / terms.parameters["gamma_cs"], ref, "kN")

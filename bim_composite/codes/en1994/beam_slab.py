"""The slab beside a beam, in longitudinal shear."""

from dataclasses import replace

import numpy as np

from bim_composite.calc import Check, Role, Term, found, given, maximum, minimum, sqrt, step
from bim_composite.codes.checks import detailing
from bim_composite.codes.en1992.concrete import ConcreteTerms
from bim_composite.codes.en1994 import studs
from bim_composite.codes.en1994.beam_section import EurocodeSection
from bim_composite.codes.floors import strength
from bim_composite.codes.floors.layout import Span
from bim_composite.codes.floors.slab_strength import sheet_bearing
from bim_composite.codes.standards import EC2, EC4
from bim_composite.makeup.floors import CompositeBeam, SheetOverBeam, Slab

_STRUTS = f"{EC2} 6.2.4(4)"
_TIES = f"{EC4} 6.6.6.2"


def checks(span: Span, section: EurocodeSection, least_flow: Term | None) -> list[Check]:
    """The wider side of the flange, and the surface round the studs unless ribs cross the beam: 6.6.6.4(2)."""
    beam, flow = section.beam, strength.flange_flow(span)
    flow = flow if least_flow is None else maximum(flow, least_flow)
    flattest = 1.25 if span.has_top_bars else 2.0
    found_checks = flange_shear(
        section.concrete,
        beam.slab,
        section.h_c,
        strength.wider_share(span),
        flow,
        beam.transverse_bars,
        span.names,
        cot_theta=beam.cot_theta,
        flattest=flattest,
        sheet=_sheet(span, section),
    )
    return found_checks + ([] if beam.crossing_deck else _round_the_studs(section, flow, flattest, span.names))


def flange_shear(
    concrete: ConcreteTerms,
    slab: Slab,
    h_f: Term,
    share: Term,
    flow: Term,
    transverse_bars: float,
    names: tuple[str, ...],
    *,
    cot_theta: float | None = None,
    flattest: float = 2.0,
    sheet: Term | None = None,
) -> list[Check]:
    """Through the depth `h_f`, which takes `share` of the flow. `sheet` is a deck's tie force per length."""
    v_Ed = step("v_Ed", share * flow / h_f, f"{EC4} 6.6.6.1", "MPa")
    strut = _strut_strength(concrete)
    cot = given("cotθ", cot_theta) if cot_theta else _flattest_struts(v_Ed, strut, flattest)
    v_Rd = step("v_Rd,max", strut * cot / (1 + cot**2), _STRUTS, "MPa")
    tie = v_Ed * h_f / cot if sheet is None else maximum(v_Ed * h_f / cot - sheet, 0)
    needed = step("A_sf", tie / concrete.f_sd, _STRUTS, "mm2/m", "needed")
    # The angle is chosen to use the struts fully, so what can fail is their strength at 45°.
    most = v_Rd if cot_theta else step("v_Rd,45", strut / 2, _STRUTS, "MPa", "the most that any angle gives")
    title, crushing = "Longitudinal shear, concrete struts", step("u", v_Ed / most, _STRUTS)
    struts = Check("slab_struts", title, crushing, combinations=names, extras=(v_Rd, needed))
    if slab.mesh is None:
        return [struts]
    mesh = given("A_t", slab.mesh, "mm2/m", "mesh")
    provided = mesh + given("A_b", transverse_bars, "mm2/m", "transverse bars")
    least = step("A_sf,min", 0.08 * sqrt(concrete.f_ck) / concrete.f_sk * h_f, f"{EC4} 6.6.6.3", "mm2/m")
    lacking = strength.bars_needed(needed - mesh, _TIES)
    return [
        struts,
        strength.transverse_bars_check(step("u", needed / provided, _TIES), lacking, names),
        detailing("least_transverse_bars", "Least transverse reinforcement", least / provided, f"{EC4} 6.6.6.3"),
    ]


def _strut_strength(concrete: ConcreteTerms) -> Term:
    return step("f_strut", 0.6 * (1 - concrete.f_ck / 250) * concrete.f_cd, _STRUTS, "MPa")


def _flattest_struts(v_Ed: Term, strut: Term, limit: float) -> Term:
    half = strut.value / np.maximum(2 * v_Ed.value, 1e-9)
    flattest = np.clip(half + np.sqrt(np.maximum(half**2 - 1, 0)), 1, limit)
    return found("cotθ", flattest, note=f"the flattest struts, from 1 to {limit:g}, that do not crush").stored_as(
        "cot_theta"
    )


def _sheet(span: Span, section: EurocodeSection) -> Term | None:
    """Anchored, it has the least end distance that is allowed."""
    beam, deck, ref = section.beam, section.beam.crossing_deck, f"{EC4} 6.6.6.4"
    if deck is None or beam.sheet is None:
        return None
    f_yp = given("f_yp", deck.yield_strength, "MPa") / section.parameters["gamma_M0"]
    whole = given("A_pe", deck.effective_area, "mm2/m", "effective area of the sheet") * f_yp
    if beam.sheet is SheetOverBeam.CONTINUOUS:
        return step("F_sheet", strength.sheet_runs_on(span) * whole, f"{ref}(4)", "kN/m")
    d, t = studs.dimensions(beam.studs.stud)[0], given("t_p", deck.thickness, "mm", "thickness of the sheet")
    bearing = step("P_pb,Rd", sheet_bearing(d, 1.65 * d, t, f_yp, f"{EC4} 9.7.4(3)"), f"{EC4} 9.7.4(3)", "kN")
    # Two sheets meet on the beam, and a lone stud goes through each in turn.
    return step("F_sheet", minimum(section.per_row * bearing / (2 * section.row_spacing), whole), f"{ref}(5)", "kN/m")


def _round_the_studs(section: EurocodeSection, flow: Term, flattest: float, names: tuple[str, ...]) -> list[Check]:
    """The whole flow crosses this surface, and each bar below the stud heads crosses it twice."""
    beam, slab, applies = section.beam, section.beam.slab, np.asarray(flow.value != 0)
    v_Ed = step("v_Ed,s", flow / _surface_round_the_studs(beam), f"{EC4} 6.6.6.1", "MPa")
    strut = _strut_strength(section.concrete)
    title, crushing = "Longitudinal shear round the studs, concrete struts", step("u", v_Ed / (strut / 2), _STRUTS)
    struts = Check("struts_at_studs", title, crushing, combinations=names, applies=applies)
    if slab.mesh is None:
        return [struts]
    cot = _flattest_struts(v_Ed, strut, flattest)
    needed = step("A_sf,s", flow / (2 * cot * section.concrete.f_sd), _TIES, "mm2/m", "needed")
    is_low = slab.deck and slab.mesh_depth is not None and slab.thickness - slab.mesh_depth <= beam.studs.stud.height
    mesh = given("A_t,low", slab.mesh if is_low else 0.0, "mm2/m", "mesh on a deck, no higher than the studs")
    lacking = (strength.bars_needed(needed - mesh, _TIES),)
    bars = Check(
        "longitudinal_shear_at_studs",
        "Longitudinal shear round the studs, transverse bars",
        step("u", needed / (mesh + given("A_b", beam.transverse_bars, "mm2/m", "transverse bars")), _TIES),
        Role.RESISTANCE if beam.transverse_bars else Role.PROVISO,
        names,
        applies,
        lacking,
        "give `transverse_bars` of at least A_b,req below the stud heads",
    )
    return [replace(struts, extras=lacking), bars]


def _surface_round_the_studs(beam: CompositeBeam) -> Term:
    """Over their heads, from the flange or from the shoulders of a rib: the depth of a sheet does not count."""
    deck, (d, h_sc) = beam.slab.deck, studs.dimensions(beam.studs.stud)
    heads, side = d + studs.row_width(beam.studs, deck), h_sc
    if deck:
        rise = maximum(h_sc - given("h_p", deck.height, "mm", "height of the deck"), 0)
        side = sqrt(rise**2 + (maximum(given("b_top", deck.rib_top, "mm") - heads, 0) / 2) ** 2)
    return step("h_f,s", 2 * side + heads, f"{EC4} 6.6.6.1", "mm")

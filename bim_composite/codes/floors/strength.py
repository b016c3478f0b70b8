"""A span's checks of strength that every code makes alike."""

from collections.abc import Sequence

import numpy as np

from bim_composite.calc import Check, Mask, Role, Term, found, given, maximum, minimum, step, where
from bim_composite.codes.checks import scope
from bim_composite.codes.contracts.floors import End
from bim_composite.codes.floors import charts
from bim_composite.codes.floors.layout import Span, hogging_at
from bim_composite.codes.floors.section import Hogging
from bim_composite.codes.terms import ANALYSIS


def shear_force(span: Span) -> Term:
    return span.words.found("V_Ed", np.abs(span.forces.V_z), "kN", ANALYSIS)


def shear_check(span: Span, V_Rd: Term) -> Check:
    ratio = span.words.step("u", shear_force(span) / V_Rd, "shear")
    return Check("shear", "Vertical shear", ratio, combinations=span.names)


def sagging_check(span: Span, extras: Sequence[Term], applies: Mask | bool) -> Check:
    ratio = span.words.step("u", span.M_max / span.critical.M_Rd, "partial")
    chart = charts.sagging(span.section, span.critical)
    sags = (span.M_max.value >= 0) & applies
    return Check("bending", "Bending", ratio, combinations=span.names, applies=sags, extras=(*extras,), chart=chart)


def along_span_check(span: Span, rho: Term | None) -> Check:
    """Each section has its own studs, its own width of slab and its own shear."""
    M = span.words.found("M_Ed", span.forces.M_y, "kNm", ANALYSIS)
    resistance = span.along.M_Rd if rho is None else span.section.sagging_with_shear(span.along, rho)
    ratio = span.words.step("u", maximum(M, 0) / resistance, "partial" if rho is None else "shear interaction")
    title = "Bending at every section" if rho is None else "Bending with shear, at every section"
    return Check("bending_along_span", title, ratio, combinations=span.names)


def needs_its_degree(span: Span) -> Mask:
    """A span that hogs may sag so little that its steel alone stays elastic, and then slip is no danger."""
    return np.asarray(span.M_max.value > (0 if span.is_simple else span.section.M_el_a))


def degree_checks(span: Span, least: Term, applies: Mask | bool = True) -> list[Check]:
    ratio, needed = span.words.step("u", least / span.degree, "degree"), needs_its_degree(span) & applies
    checks = [Check("shear_connection", "Degree of shear connection", ratio, Role.DETAILING, span.names, needed)]
    if (flanges := span.section.plates.flange_ratio) > 3:
        remedy = "the rules for the connection cover a bottom flange of up to three times the top one's area"
        checks.append(scope("flange_ratio", "Flanges", flange_ratio(flanges) / 3, span.words["degree"], remedy))
    return checks


def flange_ratio(value: float) -> Term:
    return found("k_f", value, note="the area of the bottom flange over that of the top")


def least_degree(span: Span, grade: Term) -> Term:
    """Between the rules for equal flanges and for a bottom flange of thrice the area. `grade` is 1 for S355."""
    L_e, words = slip_length(span), span.words
    degree = where(L_e <= 25000, maximum(1 - grade * (0.75 - 0.03 * L_e / 1000), 0.4), 1)
    if (flanges := span.section.plates.flange_ratio) > 1:
        unequal = where(L_e <= 20000, maximum(1 - grade * (0.3 - 0.015 * L_e / 1000), 0.4), 1)
        degree = degree + (unequal - degree) * (minimum(flange_ratio(flanges), 3) - 1) / 2
    return words.step("eta_min", degree, "degree")


def slip_length(span: Span) -> Term:
    """The sagging length. A steel joint or a short next span may hardly hold an end, and then it is the whole span."""
    if not span.supports:
        return span.L
    held = np.ones(span.L.value.shape, dtype=bool)
    for at in span.supports:
        held = held & span.ends[at].runs_on & (span.demand.neighbours[at] >= span.L.value / 4)
    return found("L_e,sag", np.where(held, span.L_e.value, span.L.value), "mm", "between points of no moment")


def by_stage(span: Span) -> tuple[Term, Term, Term]:
    """The design moment's parts: on the steel alone, lasting on the composite section, and passing."""
    own, finishes = span.stages.factored_self_weight.M, span.stages.factored_finishes.M
    on_steel = 0 * own if span.section.beam.bare.propped else own
    return (
        found("M_a,Ed", on_steel, "kNm", "on the steel alone"),
        found("M_G,Ed", own + finishes - on_steel, "kNm", "of permanent loads on the composite section"),
        found("M_Q,Ed", span.forces.M_y - own - finishes, "kNm", "of variable loads"),
    )


def hogging_zones(span: Span) -> list[tuple[int, Hogging, Mask]]:
    """Each section that resists hogging, with its end and the places where it does."""
    hogs, zones = span.forces.M_y < -1e-4 * float(span.section.M_pl_a), []
    for at in range(2):
        chosen = hogs & span.nearest_to(at)
        if at in span.supports:
            zones.append((at, span.supports[at], chosen))
        elif span.supports and not span.is_cantilever and chosen.any():
            zones.append((at, hogging_at(span.section, None, span.reach), chosen))
    return zones


def hogging_moment(span: Span) -> Term:
    return span.words.found("M_hog,Ed", np.maximum(-span.forces.M_y, 0), "kNm", ANALYSIS)


def hogging_check(span: Span, hogging: Hogging, resistance: Term, applies: Mask) -> Check:
    ratio = span.words.step("u", hogging_moment(span) / resistance, "hogging")
    chart = charts.hogging(span.section, hogging)
    return Check(
        "bending_hogging",
        "Bending in hogging",
        ratio,
        combinations=span.names,
        applies=applies,
        extras=(hogging.M_Rd,),
        chart=chart,
    )


def greatest_hogging(span: Span, zone: Mask) -> Term:
    greatest = np.where(zone, -span.forces.M_y, 0).max(axis=-1, keepdims=True)
    return span.words.found("M_hog,Ed", greatest, "kNm", f"greatest at the support, {ANALYSIS}")


def spans_proviso(span: Span) -> list[Check]:
    """The analysis cracks 15 % of each span, which holds only for spans of like length."""
    others = [span.demand.neighbours[at] for at, end in enumerate(span.ends) if end is End.CONTINUOUS]
    if span.is_cantilever or not others:
        return []
    shortest = given("L_next", np.min(np.broadcast_arrays(*others), axis=0), "mm", "the shorter of the next spans")
    ratio = span.words.step("u", 0.6 * span.L / shortest, "analysis")
    remedy = "the next span is under 0.6 of this one, so it may crack further and leave this one to sag more"
    return [Check("span_ratio", "Cracked length", ratio, Role.PROVISO, remedy=remedy)]


def anchorage_check(span: Span, hogging: Hogging, length: Term) -> Check:
    """The connection must be full in hogging."""
    ratio = span.words.step("u", hogging.N_s / span.section.stud_force(length), "hogging connection")
    remedy = "the studs must anchor the whole force of the `top_bars`"
    return Check("hogging_connection", "Studs anchor the top bars", ratio, remedy=remedy)


def flange_flow(span: Span) -> Term:
    """The shear per length that the studs put into the slab."""
    words, section = span.words, span.section
    if span.is_cantilever:
        (root,) = span.supports.values()
        return words.step("v_L", root.N_s / span.L, "flange shear", "kN/m")
    # With more studs than full connection needs, a section near a support can draw on a steeper flow than the mean.
    along, steel = span.along, float(section.M_pl_a)
    force = along.N_c.value * np.clip((span.forces.M_y - steel) / np.maximum(along.M_Rd.value - steel, 1), 0, 1)
    steepest = (np.where(force > 0, force + span.bars, 0) / np.maximum(span.distance, 1)).max(axis=-1, keepdims=True)
    note = "the greatest slab force that a section needs, over its distance from the support"
    needed, change = found("v_req", steepest, "kN/m", note), span.critical.N_c
    full, most = span.critical.N_cf, section.stud_flow
    if span.supports:
        bars = found("N_s", span.at_critical(span.bars), "kN", "of the top bars at that support")
        change, full = change + bars, full + bars
    if (densest := section.beam.studs.densest) > 1:
        k_n = given("k_n", densest, note="the closest drawn studs, over those that are counted")
        change, most = minimum(k_n * change, full), k_n * most
    mean = change / maximum(span.shear_span, 1)
    flow = where(needed > mean, needed, mean)
    return words.step("v_L", minimum(flow, most) if span.supports else flow, "flange shear", "kN/m")


def bars_needed(area: Term, clause: str) -> Term:
    return step("A_b,req", maximum(area, 0), clause, "mm2/m", "the least `transverse_bars`")


def transverse_bars_check(ratio: Term, needed: Term, names: tuple[str, ...]) -> Check:
    title = "Longitudinal shear, transverse bars"
    remedy = "give `transverse_bars` of at least A_b,req, or more `mesh`; the sheeting counts only with `sheet`"
    return Check("longitudinal_shear", title, ratio, combinations=names, extras=(needed,), remedy=remedy)


def wider_share(span: Span, plane: Term | None = None) -> Term:
    """Of the flow, on the wider side and beyond any `plane` there. Beside an opening that may be all of it."""
    left, right = span.sides
    beyond = maximum(left, right) if plane is None else maximum(maximum(left, right) - plane, 0)
    share = beyond / maximum(left + right, 1)
    if span.demand.local_reach is None:
        return share
    sides = np.minimum(span.demand.local_reach, span.L_e.value / 8)
    wider = np.maximum(sides.max(axis=0) - (0 if plane is None else plane.value), 0)
    local = (wider / np.maximum(sides.sum(axis=0), 1))[..., 1:] * np.diff(span.x)
    return maximum(
        share, found("k_side", local.sum(axis=-1, keepdims=True) / span.L.value, note="the mean along the span")
    )


def sheet_runs_on(span: Span) -> Term:
    """1 if the slab spans on both sides, else 0."""
    inner = span.edge_distance > np.minimum(*span.reach) + 1
    return found("k_sheet", inner.astype(float), note="0 beside a slab's edge, where the sheet is not anchored")

"""A composite beam's shear connection: its least degree, its detailing and the slab that carries it."""

from bim_composite.calc import Array, Check, Term, given, maximum, minimum, step
from bim_composite.codes.checks import detailing, scope
from bim_composite.codes.en1994.beam_connection import edge_rules, gap_in_a_row, row_in_its_rib
from bim_composite.codes.en1994.studs import dimensions
from bim_composite.codes.floors import strength
from bim_composite.codes.floors.layout import Span
from bim_composite.codes.nbr8800.beam_section import NbrSection
from bim_composite.makeup.floors import SheetOverBeam


def least_degree(span: Span, section: NbrSection) -> Term:
    words, E, f_y = span.words, section.materials.E_a, section.f_y
    if section.edition.year == 2008:
        return strength.least_degree(span, E / (578 * f_y))
    rho = words.step("rho_f", maximum(strength.flange_ratio(section.plates.flange_ratio) - 1, 0) / 2, "degree")
    room = 0.75 - 0.45 * rho - (0.03 - 0.015 * rho) * strength.slip_length(span) / 1000
    eta_0 = words.step("eta_0", 1 - E / (580 * f_y) * room, "degree")
    c_p = given("c_p", 1.0 if section.beam.bare.propped else 0.85, note="1 if propped")
    # A semi-compact web has no plastic moment to measure its use by.
    c_r = words.step("c_r", maximum(span.M_max / span.critical.M_Rd, 0.7) if section.is_compact else 1, "degree")
    return words.step("eta_min", minimum(maximum(c_p * c_r**2 * eta_0, 0.4 * c_r * (1 + 0.8 * rho)), 1), "degree")


def longitudinal_shear(span: Span, section: NbrSection) -> list[Check]:
    """On the wider side, at the edge of the steel. The concrete's own share counts only in a compressed slab."""
    beam, concrete, ref, deck = section.beam, section.concrete, span.words["flange shear"], section.beam.crossing_deck
    plane = given("b_f", section.plates.b_top, "mm", "of the top flange") / 2
    H_Sd = step("H_v,Sd", strength.wider_share(span, plane) * strength.flange_flow(span), ref, "kN/m")
    most, ties = 0.2 * section.h_c * concrete.f_cd, []
    if deck and beam.sheet is SheetOverBeam.CONTINUOUS:
        force = given("A_F", deck.effective_area, "mm2/m", "of the sheet") * given("f_yF", deck.yield_strength, "MPa")
        ties.append(step("F_sheet", strength.sheet_runs_on(span) * force / section.materials.gamma_a, ref, "kN/m"))
        most = most + 0.6 * ties[0]
    title = "Longitudinal shear, concrete struts"
    crushing = step("u", H_Sd / step("H_v,Rd,max", most, ref, "kN/m"), ref)
    struts = Check("slab_struts", title, crushing, combinations=span.names)
    if beam.slab.mesh is None:
        return [struts]
    mesh = given("A_t", beam.slab.mesh, "mm2/m", "mesh")
    bars = mesh + given("A_b", beam.transverse_bars, "mm2/m", "transverse bars")
    if not span.has_top_bars:
        ties.append(0.6 * section.h_c * concrete.f_ctd)
    ratio = step("u", H_Sd / step("H_v,Rd", sum(ties, bars * concrete.f_sd), ref, "kN/m"), ref)
    least = step("A_s,min", maximum(0.002 * section.h_c, given("A_least", 0.15, "mm2/m")), ref, "mm2/m")
    untied = H_Sd - sum(ties[1:], ties[0]) if ties else H_Sd
    return [
        struts,
        strength.transverse_bars_check(ratio, strength.bars_needed(untied / concrete.f_sd - mesh, ref), span.names),
        detailing("least_transverse_bars", "Least transverse reinforcement", least / bars, ref),
    ]


def stud_rules(section: NbrSection, edge_distance: Array) -> list[Check]:
    beam, s, plates, item = section.beam, section.closest_gap, section.plates, section.edition.beams
    deck, (d, h_sc) = beam.slab.deck, dimensions(beam.studs.stud)
    row_width = section.outer_width(step("b_row", (section.per_row - 1) * 4 * d, item("4.3.4"), "mm"))
    b_f, t_f = given("b_f", plates.b_top, "mm", "of the top flange"), given("t_f", plates.t_top, "mm")
    widest = minimum(8 * section.h, 915) if beam.crossing_deck else 8 * section.h
    rules = [
        ("stud_height", "Studs at least 4 diameters tall", 4 * d / h_sc, "4.1"),
        ("stud_within_slab", "Studs covered by 10 mm", (h_sc + 10) / section.h, "4.1"),
        ("stud_least_spacing", "Least spacing of studs", (4 if deck else 6) * d / s, "4.3.4"),
        ("stud_greatest_spacing", "Greatest spacing of studs", section.widest_gap / widest, "4.3.3"),
        ("stud_flange_width", "Studs and their welds fit on the flange", (row_width + 2 * d) / b_f, "4.3.4"),
    ]
    if beam.studs.is_off_the_web:
        rules.append(("stud_flange_thickness", "Flange thick enough for studs off the web", d / (2.5 * t_f), "4.4.1"))
    checks = [*edge_rules(section, edge_distance, row_width), *row_in_its_rib(section, row_width, item("4.3.4"))]
    checks += gap_in_a_row(section, 4, item("4.3.4"))
    if deck:
        h_F, b_F = given("h_F", deck.height, "mm", "height of the deck"), given("b_F", deck.b_0, "mm", "width of a rib")
        rules += [
            ("stud_above_deck", "Studs 40 mm above the deck", (h_F + 40) / h_sc, "2.6.1"),
            ("slab_depth", "At least 50 mm of concrete above the ribs", 50 / section.h_c, "2.6.1"),
        ]
        remedy = "the method covers ribs up to 75 mm deep and at least 50 mm wide, with studs of up to 19 mm"
        checks.append(
            scope("stud_ribs", "Studs in ribs", maximum(h_F / 75, 50 / b_F, d / 19.05), item("2.6.1"), remedy)
        )
    return [*checks, *(detailing(name, title, ratio, item(clause)) for name, title, ratio, clause in rules)]

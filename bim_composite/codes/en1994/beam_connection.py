"""A composite beam's shear connection: its least degree and its detailing."""

import numpy as np

from bim_composite.calc import Array, Check, Role, Term, given, maximum, minimum, step
from bim_composite.codes.checks import detailing
from bim_composite.codes.en1994 import studs
from bim_composite.codes.en1994.rules import NEAR_AN_EDGE, crack_control, slab_depth
from bim_composite.codes.floors import strength
from bim_composite.codes.floors.layout import Span
from bim_composite.codes.floors.section import BeamSection
from bim_composite.codes.standards import EC4


def least_degree(span: Span) -> Term:
    """For ductile studs."""
    return strength.least_degree(
        span, 355 / given("f_y,nom", span.section.beam.bare.section.steel.nominal_strength, "MPa")
    )


def stud_rules(section: BeamSection, edge_distance: Array) -> list[Check]:
    beam, s, plates = section.beam, section.closest_gap, section.plates
    rows, deck, slab = beam.studs, beam.slab.deck, beam.slab
    (d, h_sc), row_width = studs.dimensions(rows.stud), section.outer_width(studs.row_width(rows, deck))
    b_f, t_f = given("b_f", plates.b_top, "mm", "of the top flange"), given("t_f", plates.t_top, "mm")
    rules = [
        ("stud_least_spacing", "Studs at least 5 diameters apart", 5 * d / s, "6.6.5.7(4)"),
        (
            "stud_greatest_spacing",
            "Greatest spacing of studs",
            section.widest_gap / minimum(6 * section.h, 800),
            "6.6.5.5(3)",
        ),
        ("stud_flange_width", "Studs 20 mm clear of the flange edges", (row_width + d + 40) / b_f, "6.6.5.6(2)"),
        ("stud_within_slab", "Studs no taller than the slab", h_sc / section.h, "6.6.5.2"),
    ]
    if rows.is_off_the_web:
        rules.append(
            ("stud_flange_thickness", "Flange thick enough for studs off the web", d / (2.5 * t_f), "6.6.5.7(5)")
        )
    checks = _detailing(rules)
    if slab.mesh is not None:
        checks.append(crack_control(section.h_c, given("A_t", slab.mesh, "mm2/m", "mesh"), propped=beam.bare.propped))
    if deck:
        h_p, b_0 = given("h_p", deck.height, "mm", "height of the deck"), given("b_0", deck.b_0, "mm", "width of a rib")
        in_ribs = [
            ("stud_above_deck", "Studs 2 diameters above the deck", (h_p + 2 * d) / h_sc, "6.6.5.8(1)"),
            ("rib_width", "Ribs at least 50 mm wide", 50 / b_0, "6.6.5.8(2)"),
        ]
        checks += [*_detailing(in_ribs), slab_depth(section.h, section.h_c)]
    return [
        studs.size_scope(rows.stud, least_slenderness=4),
        *([studs.rib_scope(rows, beam.crossing_deck)] if beam.crossing_deck else []),
        *checks,
        *gap_in_a_row(section, 4 if deck else 2.5, f"{EC4} 6.6.5.7(4)"),
        *edge_rules(section, edge_distance, row_width),
        *row_in_its_rib(section, row_width, f"{EC4} 6.6.5.7(4)"),
    ]


def gap_in_a_row(section: BeamSection, diameters: float, clause: str) -> list[Check]:
    """Stated studs are taken at this gap; drawn ones have their own."""
    rows = section.beam.studs
    if rows.layout is None or rows.layout.narrowest is None:
        return []
    gap = given("s_t", rows.layout.narrowest, "mm", "between the closest drawn studs of a row")
    ratio = diameters * studs.dimensions(rows.stud)[0] / gap
    return [detailing("stud_row_gap", "Least spacing of studs across the beam", ratio, clause)]


def row_in_its_rib(section: BeamSection, row_width: Term, clause: str) -> list[Check]:
    """A row across a rib that runs along the beam."""
    beam, deck = section.beam, section.beam.slab.deck
    if deck is None or beam.crossing_deck or not beam.studs.is_off_the_web:
        return []
    rib = given("b_rib", min(deck.rib_top, deck.rib_bottom), "mm")
    ratio = step("u", (row_width + studs.dimensions(beam.studs.stud)[0]) / rib, clause)
    remedy = "a row is wider than a rib, so the sheets must be parted over the beam"
    return [Check("stud_rib_width", "Studs fit in the rib", ratio, Role.PROVISO, remedy=remedy)]


def edge_rules(section: BeamSection, edge_distance: Array, row_width: Term) -> list[Check]:
    beam, ref, (d, _) = section.beam, f"{EC4} 6.6.5.3(2)", studs.dimensions(section.beam.studs.stud)
    edge = maximum(given("b_edge", edge_distance, "mm", "to the nearest slab edge") - row_width / 2, 1)
    near = np.asarray(edge.value < NEAR_AN_EDGE - 0.5)
    if not near.any():
        return []
    distance = detailing("stud_edge_distance", "Studs 6 diameters from the slab edge", 6 * d / edge, ref, near)
    if beam.edge_bars is not None:
        ratio = 0.5 * d / given("d_U", beam.edge_bars, "mm", "diameter of the U-bars")
        return [distance, detailing("edge_bars", "U-bars round studs near the slab edge", ratio, ref, near)]
    ratio = step("u", NEAR_AN_EDGE / edge, ref)
    remedy = "studs within 300 mm of a slab edge need U-bars: give `edge_bars`"
    return [distance, Check("edge_bars", "Slab edge", ratio, Role.PROVISO, applies=near, remedy=remedy)]


def _detailing(rules: list[tuple[str, str, Term, str]]) -> list[Check]:
    return [detailing(name, title, ratio, f"{EC4} {clause}") for name, title, ratio, clause in rules]

"""Checks that both codes word alike, each with its own limits and clauses."""

from dataclasses import replace

import numpy as np

from bim_composite.calc import PI, Check, Mask, Role, Term, found, given, maximum, minimum, sqrt, step, where
from bim_composite.codes.checks import detailing, matters, scope
from bim_composite.codes.forces import Forces, peak
from bim_composite.codes.reinforced.section import SectionTerms
from bim_composite.codes.terms import ANALYSIS, AXES, INTEGRATED
from bim_composite.makeup.cage import Cage, Web
from bim_composite.sections import Axis

_TORSION_IGNORED = 0.1  # of the torque that cracks the section
_OFF_CENTRE = 0.01  # of the side: a drawing's inaccuracy


class BarTerms:
    def __init__(self, section: SectionTerms) -> None:
        links, self.section, self.cage = section.column.links, section, section.cage
        if links is None:
            raise ValueError("the column has no links")
        self.thinnest = given("d_bar,min", self.cage.diameters.min(), "mm")
        self.thickest = given("d_bar,max", self.cage.diameters.max(), "mm")
        self.link, self.spacing = given("d_link", links.diameter, "mm"), given("s_link", links.spacing, "mm")
        self.least_side = minimum(*section.depth.values())
        self.aggregate = given("d_g", section.column.aggregate_size, "mm")

    def gaps(self, for_aggregate: Term, clause: str) -> Check:
        check = bar_gaps(self.cage, maximum(self.thickest, for_aggregate, 20), clause)
        return replace(check, remedy="see `aggregate_size`")

    def cover(self, to_bars: Term, to_links: Term | float, clause: str) -> Check:
        stated = self.section.column.nominal_cover
        if stated is not None:
            to_links = given("c_nom", stated, "mm")
        cover = found("c_bar", max(round(self.cage.cover, 3), 0), "mm", INTEGRATED)
        check = detailing("bar_cover", "Cover", maximum(to_bars, to_links + self.link) / cover, clause)
        return replace(check, remedy="see `nominal_cover`")

    def restraint(self, ratio: Term, clause: str) -> Check:
        """`ratio` is above 1 where the corners of one link cannot hold all the bars."""
        return Check(
            "bar_restraint",
            "Bars held by the corners of the links",
            step("u", ratio, clause),
            Role.PROVISO,
            applies=not (self.cage.is_round or self.section.column.cross_ties),
            remedy="cross-ties must hold the other bars: if they do, give `cross_ties = true`",
        )

    def web(self, along: Axis) -> tuple[Term, Term, Web]:
        web = self.cage.web("y" if along == "z" else "z")
        return found(f"b_w,{along}", web.width, "mm", INTEGRATED), found(f"d_{along}", web.depth, "mm", INTEGRATED), web

    def link_area(self, clause: str) -> Term:
        """Two legs. A hoop is less effective than a straight leg."""
        legs = 2 * PI * self.link**2 / 4
        return step("A_sw", legs * PI / 4 if self.cage.is_round else legs, clause, "mm2")


def bar_count(cage: Cage, in_a_circle: int, clause: str) -> Check:
    if cage.is_round:
        return detailing("bar_count", "Number of bars", in_a_circle / given("n_bars", len(cage.areas)), clause)
    return detailing("bar_count", "A bar in each corner", 4 / found("n_corners", cage.corners_held), clause)


def bar_gaps(cage: Cage, least: Term, clause: str) -> Check:
    gap = found("a_clear", max(cage.least_gap, 0), "mm", INTEGRATED)
    return detailing("bar_gaps", "Clear distance between bars", least / gap, clause)


def shear_checks(forces: Forces, resistances: dict[Axis, Term], clause: str) -> list[Check]:
    """Neither code has a rule for shear along both axes at once, so the two ratios combine as an ellipse."""
    checks, ratios, names = [], [], forces.combinations
    for axis, shear in zip(AXES, (forces.V_y, forces.V_z), strict=True):
        V_Ed = found(f"V_{axis},Ed", peak(shear), "kN", ANALYSIS)
        ratios.append(step(f"u_{axis}", where(V_Ed > 0, V_Ed / resistances[axis], 0), clause))
        ratio, applies = step("u", V_Ed / resistances[axis], clause), matters(V_Ed, resistances[axis])
        title = f"Shear along {axis}"
        checks.append(Check(f"shear_{axis}", title, ratio, combinations=names, applies=applies, remedy="see `links`"))
    both = step("u", sqrt(ratios[0] ** 2 + ratios[1] ** 2), clause, note="an elliptical interaction")
    applies = np.asarray(np.logical_and(checks[0].applies, checks[1].applies))
    return [*checks, Check("shear_biaxial", "Shear along both axes", both, combinations=names, applies=applies)]


def torsion_scope(section: SectionTerms, forces: Forces, f_ctd: Term, clause: str) -> Check:
    h, b = section.depth.values()
    wall = step("t_ef", section.A_c / found("u_c", section.column.outline.perimeter, "mm", INTEGRATED), clause, "mm")
    enclosed = PI * (h - wall) ** 2 / 4 if section.cage.is_round else (h - wall) * (b - wall)
    T_Rd = step("T_Rd,c", 2 * enclosed * wall * f_ctd, clause, "kNm")
    T_Ed = found("T_Ed", peak(forces.T), "kNm", ANALYSIS)
    title, remedy = "Torsion small enough to ignore", "torsion is not covered"
    check = scope("torsion", title, T_Ed / (_TORSION_IGNORED * T_Rd), clause, remedy, matters(T_Ed, T_Rd))
    return replace(check, combinations=forces.combinations)


def wall_scope(section: SectionTerms, limit: int, clause: str) -> Check:
    h, b = section.depth.values()
    title = f"Sides in a ratio of at most {limit}"
    return scope("aspect", title, maximum(h / b, b / h) / limit, clause, "it is a wall, and walls are not covered")


def strength_scope(f_ck: Term, least: int, clause: str) -> Check:
    title = f"Concrete from {least} to 90 MPa"
    return scope("materials", title, maximum(least / f_ck, f_ck / 90), clause, "the standard does not cover it")


def symmetry_scope(section: SectionTerms, slender: Mask, clause: str) -> Check:
    offset = found("e_bars", section.cage.eccentricity, note="of the bars' centroid, over the side")
    remedy = "the simplified methods for second-order effects need symmetrical bars"
    return scope("symmetry", "Symmetrical bars in a slender column", offset / _OFF_CENTRE, clause, remedy, slender)

"""All the checks of a reinforced concrete column."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bim_composite.calc import Check, Term, found, given, maximum, minimum, step
from bim_composite.catalogue.materials import Concrete, Rebar
from bim_composite.codes.checks import detailing
from bim_composite.codes.contracts.concrete import ConcreteDemand
from bim_composite.codes.en1992.column_moments import AxisMoments
from bim_composite.codes.en1992.column_shear import shear_resistance
from bim_composite.codes.en1992.concrete import design_tensile_strength, rebar_scope
from bim_composite.codes.parameters import Parameters
from bim_composite.codes.reinforced import rules
from bim_composite.codes.reinforced.actions import extreme_forces, oriented
from bim_composite.codes.reinforced.section import SectionTerms, Strengths
from bim_composite.codes.standards import EC2
from bim_composite.codes.terms import ANALYSIS, AXES, INTEGRATED, greatest_compression
from bim_composite.makeup.concrete import ConcreteColumn


def strengths(concrete: Concrete, rebar: Rebar, parameters: Parameters) -> Strengths:
    f_ck = given("f_ck", concrete.f_ck, "MPa")
    f_cd = step("f_cd", parameters["alpha_cc"] * f_ck / parameters["gamma_C"], f"{EC2} 3.1.6(1)", "MPa")
    f_yd = step("f_yd", given("f_yk", rebar.f_sk, "MPa") / parameters["gamma_S"], f"{EC2} 3.2.7", "MPa")
    return Strengths(f_ck, f_cd, f_cd, f_yd, given("E_s", rebar.E, "MPa"), f"{EC2} 6.1")


def link_limits(thinnest: Term, thickest: Term, least_side: Term) -> tuple[Term, Term]:
    """The least diameter and the greatest spacing."""
    return maximum(6, thickest / 4), minimum(20 * thinnest, least_side, 400)


class ColumnChecks:
    def __init__(self, column: ConcreteColumn, demand: ConcreteDemand, parameters: Parameters) -> None:
        demand = oriented(column, demand)
        self.parameters, self.forces = parameters, demand.ultimate
        self.section = SectionTerms(column, strengths(column.concrete, column.rebar, parameters))
        self.N = greatest_compression(self.forces)
        self.moments = {axis: AxisMoments(self.section, demand, axis, self.N) for axis in AXES}

    @cached_property
    def least_bar_area(self) -> Term:
        area = maximum(0.1 * self.N / self.section.strengths.f_yd, 0.002 * self.section.A_c)
        return step("A_s,min", area, f"{EC2} 9.5.2(2)", "mm2")

    @cached_property
    def _bars(self) -> rules.BarTerms:
        return rules.BarTerms(self.section)

    def of_size(self) -> list[Check]:
        section, f_ck = self.section, self.section.strengths.f_ck
        slender = np.logical_or(*(each.is_slender.value for each in self.moments.values()))
        return [
            rules.strength_scope(f_ck, 12, f"{EC2} 3.1.2(2)"),
            *rebar_scope(section.column.rebar),
            rules.wall_scope(section, 4, f"{EC2} 9.5.1(1)"),
            rules.symmetry_scope(section, slender, f"{EC2} 5.8.8.3(1)"),
            rules.torsion_scope(section, self.forces, design_tensile_strength(f_ck, self.parameters), f"{EC2} 6.3.2"),
        ]

    def of_strength(self) -> list[Check]:
        """The imperfection acts about one axis at a time: 5.8.9(2)."""
        section, names = self.section, self.forces.combinations
        along, extremes = found("N", self.forces.N, "kN", ANALYSIS), extreme_forces(self.forces)
        checks = section.axial(self.forces)
        for plane in AXES:
            ends = {axis: each.at_stations(imperfect=axis == plane) for axis, each in self.moments.items()}
            middle = {axis: each.at_mid_height(imperfect=axis == plane) for axis, each in self.moments.items()}
            checks += [
                section.bending(f"section_{plane}", f"Cross-section, imperfection about {plane}", along, ends, names),
                section.bending(
                    f"mid_height_{plane}",
                    f"Second order at mid-height, imperfection about {plane}",
                    extremes,
                    middle,
                    names,
                ),
            ]
        return checks

    def of_bars(self) -> list[Check]:
        section, bars, ref = self.section, self._bars, f"{EC2} 9.5.2"
        least = detailing("least_bars", "Least area of bars", self.least_bar_area / section.A_s, f"{ref}(2)")
        return [
            replace(least, combinations=self.forces.combinations),
            detailing("most_bars", "Bars of at most 4 %", section.A_s / (0.04 * section.A_c), f"{ref}(3)"),
            detailing("bar_size", "Bars of at least 8 mm", 8 / bars.thinnest, f"{ref}(1)"),
            rules.bar_count(bars.cage, 4, f"{ref}(4)"),
            bars.gaps(bars.aggregate + 5, f"{EC2} 8.2(2)"),
            bars.cover(maximum(bars.thickest, 10) + 10, maximum(bars.link, 10) + 10, f"{EC2} 4.4.1"),
        ]

    def of_links(self) -> list[Check]:
        bars, ref = self._bars, f"{EC2} 9.5.3"
        diameter, spacing = link_limits(bars.thinnest, bars.thickest, bars.least_side)
        furthest = found("a_corner", bars.cage.from_corners()[0], "mm", INTEGRATED)
        resistances = {axis: shear_resistance(bars, self.forces, axis, self.parameters) for axis in AXES}
        return [
            *rules.shear_checks(self.forces, resistances, f"{EC2} 6.2.1"),
            detailing("link_size", "Size of the links", diameter / bars.link, f"{ref}(1)"),
            detailing("link_spacing", "Spacing of the links", bars.spacing / spacing, f"{ref}(3)"),
            bars.restraint(furthest / 150, f"{ref}(6)"),
        ]

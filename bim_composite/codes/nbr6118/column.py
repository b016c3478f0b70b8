"""All the checks of a reinforced concrete column."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bim_composite.calc import Check, Role, Term, found, given, maximum, minimum, step
from bim_composite.codes.checks import detailing, scope
from bim_composite.codes.contracts.concrete import ConcreteDemand
from bim_composite.codes.forces import Forces
from bim_composite.codes.nbr6118.column_moments import AxisMoments
from bim_composite.codes.nbr6118.column_shear import Shear
from bim_composite.codes.nbr6118.concrete import ConcreteTerms
from bim_composite.codes.reinforced import rules
from bim_composite.codes.reinforced.actions import extreme_forces, oriented
from bim_composite.codes.reinforced.section import SectionTerms
from bim_composite.codes.terms import ANALYSIS, AXES, INTEGRATED, greatest_compression
from bim_composite.makeup.concrete import ConcreteColumn

_ELLIPSE = np.radians(np.linspace(0, 90, 16)).reshape(1, 1, -1)
_MORE_EXACT = "the methods for more slender columns are not covered; see `buckling_length_y` and `buckling_length_z`"


def link_limits(thinnest: Term, thickest: Term, least_side: Term, f_yk: float = 500) -> tuple[Term, Term]:
    """The least diameter and the greatest spacing. Bars of CA-25 yield long before they buckle."""
    return maximum(5, thickest / 4), minimum((24 if f_yk <= 250 else 12) * thinnest, least_side, 200)


class ColumnChecks:
    def __init__(self, column: ConcreteColumn, demand: ConcreteDemand, materials: ConcreteTerms) -> None:
        self.materials, self.standard = materials, materials.standard
        self.section = SectionTerms(column, materials.strengths)
        self.least_side = minimum(*self.section.depth.values())
        note = "it multiplies all the forces"
        self.gamma_n = step("gamma_n", maximum(1.95 - self.least_side / 200, 1), f"{self.standard} 13.2.3", note=note)
        demand = oriented(column, replace(demand, ultimate=_times(demand.ultimate, float(self.gamma_n))))
        self.forces, self.N = demand.ultimate, greatest_compression(demand.ultimate)
        self.moments = {axis: AxisMoments(self.section, demand, axis, self.N, self.standard) for axis in AXES}

    @cached_property
    def least_bar_area(self) -> Term:
        area = maximum(0.15 * self.N / self.section.strengths.f_yd, 0.004 * self.section.A_c)
        return step("A_s,min", area, f"{self.standard} 17.3.5.3.1", "mm2")

    @cached_property
    def _bars(self) -> rules.BarTerms:
        return rules.BarTerms(self.section)

    def of_size(self) -> list[Check]:
        section, standard = self.section, self.standard
        slenderest = maximum(*(each.slenderness for each in self.moments.values()))
        size = maximum(140 / self.least_side, 36_000 / section.A_c)
        by_stiffness = section.cage.is_round and section.column.second_order == "stiffness"
        return [
            rules.strength_scope(section.strengths.f_ck, 20, f"{standard} 8.2.1"),
            rules.wall_scope(section, 5, f"{standard} 14.4.2.4"),
            detailing("least_size", "A side of at least 140 mm, and 360 cm²", size, f"{standard} 13.2.3"),
            scope("slenderness", "Slenderness at most 90", slenderest / 90, f"{standard} 15.8.3.3", _MORE_EXACT),
            scope(
                "approximate_stiffness",
                "No second-order effect in a round column by approximate stiffness",
                slenderest / 35,
                f"{standard} 15.8.3.3.3",
                'that method is for rectangles: give `second_order = "curvature"`',
                by_stiffness,
            ),
            rules.symmetry_scope(section, np.asarray(slenderest.value > 35), f"{standard} 15.8.3.3.2"),
            rules.torsion_scope(section, self.forces, self.materials.f_ctd, f"{standard} 17.5.1.4"),
        ]

    def of_strength(self) -> list[Check]:
        section, names, ref = self.section, self.forces.combinations, f"{self.standard} 15.3.2"
        along, extremes = found("N", self.forces.N, "kN", ANALYSIS), extreme_forces(self.forces)
        ends = {axis: each.at_stations() for axis, each in self.moments.items()}
        middle = {axis: each.at_mid_height() for axis, each in self.moments.items()}
        shares = found("cos_theta", np.cos(_ELLIPSE), note="round the ellipse"), found("sin_theta", np.sin(_ELLIPSE))
        envelope = {
            axis: step(f"M_{axis},Ed", share * each.least_total(), ref, "kNm")
            for share, (axis, each) in zip(shares, self.moments.items(), strict=True)
        }
        factor = (self.gamma_n,) if float(self.gamma_n) > 1 else ()
        return [
            *section.axial(self.forces),
            section.bending("section", "Cross-section", along, ends, names, *factor),
            section.bending("mid_height", "Second order at mid-height", extremes, middle, names, *factor),
            section.bending("least_moments", "Envelope of the least moments", self.N, envelope, names, *factor),
        ]

    def of_bars(self) -> list[Check]:
        section, bars, standard, ref = self.section, self._bars, self.standard, f"{self.standard} 18.4.2"
        least = detailing(
            "least_bars", "Least area of bars", self.least_bar_area / section.A_s, f"{standard} 17.3.5.3.1"
        )
        share, most = section.A_s / (0.08 * section.A_c), f"{standard} 17.3.5.3.2"
        size = maximum(10 / bars.thinnest, 8 * bars.thickest / self.least_side)
        pitch = found("a_max", bars.cage.greatest_pitch, "mm", INTEGRATED) / minimum(2 * self.least_side, 400)
        laps = "the laps must be staggered, or the bars coupled"
        return [
            replace(least, combinations=self.forces.combinations),
            detailing("most_bars", "Bars of at most 8 %", share, most),
            Check(
                "laps",
                "Bars of at most 8 % where all are lapped",
                step("u", 2 * share, most),
                Role.PROVISO,
                remedy=laps,
            ),
            detailing("bar_size", "Bars from 10 mm to an eighth of the side", size, f"{ref}.1"),
            rules.bar_count(bars.cage, 6, f"{ref}.2"),
            bars.gaps(1.2 * bars.aggregate, f"{ref}.2"),
            detailing("bar_pitch", "Greatest distance between bars", pitch, f"{ref}.2"),
            bars.cover(bars.thickest, 25, f"{standard} 7.4.7"),
        ]

    def of_links(self) -> list[Check]:
        bars, ref = self._bars, f"{self.standard} 18.4.3"
        diameter, spacing = link_limits(bars.thinnest, bars.thickest, self.least_side, float(self.materials.f_yk))
        furthest, between = bars.cage.from_corners()
        reach = maximum(
            found("a_corner", furthest, "mm", INTEGRATED) / (20 * bars.link), given("n_between", between) / 4
        )
        return [
            *Shear(bars, self.forces, self.materials, self.gamma_n).checks(),
            detailing("link_size", "Size of the links", diameter / bars.link, ref),
            detailing("link_spacing", "Spacing of the links", bars.spacing / spacing, ref),
            bars.restraint(reach, f"{self.standard} 18.2.4"),
        ]


def _times(forces: Forces, factor: float) -> Forces:
    return replace(forces, **{name: factor * getattr(forces, name) for name in ("N", "V_y", "V_z", "T", "M_y", "M_z")})

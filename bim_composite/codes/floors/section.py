"""A composite beam's cross-section, and its plastic resistance in sagging and in hogging."""

import math
from dataclasses import dataclass

import numpy as np

from bim_composite.calc import Array, Mask, Term, Value, floor, found, given, maximum, minimum, where
from bim_composite.codes.floors.blocks import Blocks, Strengths, blocks_of
from bim_composite.codes.floors.layers import plate_strengths
from bim_composite.codes.floors.notation import Notation
from bim_composite.codes.terms import BLOCKS, INTEGRATED
from bim_composite.makeup.floors import CompositeBeam

_ROUNDING = 0.05  # of a pitch, by which a spacing may pass a whole number of them


@dataclass(frozen=True)
class Materials:
    """As one code sees them."""

    E_a: Term
    E_c: Term
    gamma_a: Term
    f_c: Term  # the stress of the concrete's block
    f_sd: Term
    P_Rd: Term  # of one stud
    below_slab: Strengths
    web_kept: float | None = None  # of a web that is too slender for whole stress blocks


@dataclass(frozen=True)
class Sagging:
    b_eff: Term
    N_slab: Term
    N_cf: Term  # at full connection
    N_c: Term
    depth: Term  # of the concrete's block
    lever: Term  # from the steel's centroid to the concrete's force
    compressed: Term  # the depth of steel in compression, were the web whole
    slender: Mask  # where part of the web is left out
    beta: Term | None
    M_Rd: Term


@dataclass(frozen=True)
class Hogging:
    b_eff: Term
    A_s: Term
    N_s: Term
    lever: Term  # from the steel's centroid to the bars
    compressed: Term
    slender: Mask
    M_Rd: Term


class BeamSection:
    def __init__(self, beam: CompositeBeam, materials: Materials, words: Notation) -> None:
        self.beam, self.materials, self.words = beam, materials, words
        section, slab = beam.bare.section, beam.slab
        self.plates = plates = beam.plates
        self.h = given("h", slab.thickness, "mm", "depth of the slab")
        self.h_c = given("h_c", slab.topping, "mm", "concrete above the ribs")
        self.h_a, self.t_w = given("h_a", plates.h, "mm", "depth of the steel"), given("t_w", plates.t_w, "mm")
        self.z_a = found("z_a", slab.thickness + plates.centroid, "mm", "steel centroid below the top of the slab")
        self.A_a = found("A_a", section.shape.area, "mm2", INTEGRATED)
        self.I_a = found("I_a,y", section.shape.I_y, "cm4", INTEGRATED)
        self.f_y = given("f_y", section.f_y, "MPa")
        self.f_yd = words.step("f_yd", self.f_y / materials.gamma_a, "steel", "MPa")
        self.spacing = given("s", beam.studs.spacing, "mm", "of the rows of studs")
        bare = blocks_of(section, None, materials.below_slab)
        self.M_pl_a = words.found("M_pl,a,Rd", bare.moment(0.0), "kNm", f"of the steel alone, {BLOCKS}")
        self.M_el_a = section.shape.I_y / max(plates.centroid, plates.h - plates.centroid) * float(self.f_yd)
        if len(set(plate_strengths(section))) == 1 and not (beam.encasement and beam.encasement.bars):
            self.N_pl_a = words.step("N_pl,a", self.A_a * self.f_yd, "sagging", "kN")
        else:
            self.N_pl_a = found("N_pl,a", self.blocks().tension, "kN", "each plate and bar at its design strength")

    def blocks(self, *, hogging: bool = False, slender: bool = False) -> Blocks:
        beam, materials = self.beam, self.materials
        kept = materials.web_kept if slender else None
        return blocks_of(beam.bare.section, beam.encasement, materials.below_slab, hogging=hogging, web_kept=kept)

    @property
    def row_spacing(self) -> Term:
        """A rib that crosses the beam holds one row at most."""
        deck = self.beam.crossing_deck
        return maximum(self.spacing, given("b_s", deck.pitch, "mm", "pitch of the ribs")) if deck else self.spacing

    @property
    def widest_gap(self) -> Term:
        """Between rows. In crossing ribs it is a whole number of pitches, whatever the mean."""
        deck = self.beam.crossing_deck
        if deck is None:
            return self.spacing
        pitches = math.ceil(self.beam.studs.spacing / deck.pitch - _ROUNDING)
        return found("s_max", pitches * deck.pitch, "mm", "the widest gap between rows of studs, in whole ribs")

    @property
    def closest_gap(self) -> Term:
        layout = self.beam.studs.layout
        return given("s_min", layout.closest, "mm", "between the closest drawn rows") if layout else self.spacing

    def outer_width(self, row_width: Term) -> Term:
        """Between the outer studs: `row_width`, unless some are drawn further from the web."""
        layout = self.beam.studs.layout
        if layout is None or 2 * layout.outermost <= float(row_width):
            return row_width
        return 2 * given("y_stud", layout.outermost, "mm", "from the web to the outermost drawn stud")

    @property
    def per_row(self) -> Term:
        return given("n_r", self.beam.studs.per_row, "", "studs in a row")

    @property
    def stud_flow(self) -> Term:
        return self.words.step("v_L,Rd", self.per_row * self.materials.P_Rd / self.row_spacing, "studs", "kN/m")

    def stud_force(self, distance: Term) -> Term:
        return self.words.step("n", self.per_row * floor(distance / self.row_spacing), "studs") * self.materials.P_Rd

    def is_slender(self, compressed: Array, *, hogging: bool) -> Mask:
        """Whether the web cannot be fully plastic. A code with an effective web overrides this."""
        return np.zeros(compressed.shape, dtype=bool)

    def reduction(self, b_eff: Term, N_slab: Term, N_cf: Term) -> Term | None:
        """Of the plastic moment, where the concrete crushes before a strong steel yields. A code overrides this."""
        return None

    def plastic_axis(self, b_eff: Term, N_slab: Term, N_cf: Term) -> Term:
        """At full connection, below the top of the slab."""
        in_steel = found("x_a,f", self.blocks().axis(-N_cf.value), "mm", "depth of the steel in compression")
        depth = where(N_slab >= self.N_pl_a, N_cf / (self.materials.f_c * b_eff), self.h + in_steel)
        return self.words.step("x_pl", depth, "sagging", "mm")

    def sagging(self, b_eff: Term, stud_force: Term | None = None) -> Sagging:
        """With no `stud_force`, at full connection."""
        words, block = self.words, self.materials.f_c * b_eff
        N_slab = words.step("N_slab", block * self.h_c, "sagging", "kN")
        N_c = N_cf = words.step("N_cf", minimum(self.N_pl_a, N_slab), "partial", "kN")
        suffix = ",f"
        if stud_force is not None:
            N_c, suffix = words.step("N_c", minimum(stud_force, N_cf), "partial", "kN"), ""
        depth = words.step(
            f"x_c{suffix}", N_c / (block if (block.value > 0).all() else maximum(block, 1)), "partial", "mm"
        )
        lever = words.step(f"z_c{suffix}", self.z_a - depth / 2, "partial", "mm")
        axis = self.blocks().axis(-N_c.value)
        slender = self.is_slender(axis, hogging=False)
        note = f"plastic moment of the steel under a net tension equal to the slab force, {BLOCKS}"
        steel = found(f"M_a{suffix}", self._moment(-N_c.value, slender, hogging=False), "kNm", note)
        moment, beta = steel + N_c * lever, self.reduction(b_eff, N_slab, N_cf)
        M_Rd = words.step("M_pl,Rd" if suffix else "M_Rd", moment if beta is None else beta * moment, "partial", "kNm")
        compressed = words.found(f"x_a{suffix}", axis, "mm", "depth of the steel in compression")
        return Sagging(b_eff, N_slab, N_cf, N_c, depth, lever, compressed, slender, beta, M_Rd)

    def sagging_with_shear(self, whole: Sagging, rho: Term) -> Term:
        words, blocks = self.words, self.blocks()
        if not (rho.value > 0).any():
            return whole.M_Rd
        N_v = found("N_v", blocks.shear_zone_tension, "kN", "the design strength of the shear area")
        N_c = words.step("N_c,V", minimum(whole.N_c, self.N_pl_a - rho * N_v), "shear interaction", "kN")
        steel = self._weakened(-N_c.value, whole.slender, rho, hogging=False)
        reduced = steel + N_c * (self.z_a - whole.depth * N_c / (2 * maximum(whole.N_c, 1)))
        reduced = reduced if whole.beta is None else whole.beta * reduced
        return words.step("M_V,Rd", where(rho > 0, reduced, whole.M_Rd), "shear interaction", "kNm")

    def hogging(self, b_eff: Term) -> Hogging:
        """The bars within `b_eff`, with no concrete and no sheet."""
        words, bars = self.words, self.beam.top_bars
        A_s = words.step("A_s", given("a_s", bars.area if bars else 0, "mm2/m", "top bars") * b_eff, "hogging", "mm2")
        squash = float(self.blocks(hogging=True, slender=True).whole[0, -1])
        N_s = minimum(A_s * self.materials.f_sd, found("N_a,c", squash, "kN", "all the steel in compression"))
        N_s = words.step("N_s", N_s, "hogging", "kN")
        depth = given("d_s", bars.depth if bars else 0, "mm", "depth of the top bars")
        lever = words.step("z_s", self.z_a - depth, "hogging", "mm")
        axis = self.blocks(hogging=True).axis(N_s.value)
        slender = self.is_slender(axis, hogging=True)
        note = f"plastic moment of the steel under a net compression equal to the bars' force, {BLOCKS}"
        steel = found("M_a,hog", self._moment(N_s.value, slender, hogging=True), "kNm", note)
        M_Rd = words.step("M_hog,Rd", steel + N_s * lever, "hogging", "kNm")
        compressed = found("x_a,hog", axis, "mm", "depth of the steel in compression, from its underside")
        return Hogging(b_eff, A_s, N_s, lever, compressed, slender, M_Rd)

    def hogging_with_shear(self, whole: Hogging, rho: Term) -> Term:
        words, blocks = self.words, self.blocks(hogging=True, slender=True)
        if not (rho.value > 0).any():
            return whole.M_Rd
        squash = blocks.whole[0, -1] - rho.value * blocks.shear_zone[0, -1]
        N_s = minimum(whole.N_s, found("N_a,c,V", squash, "kN", "all the weakened steel in compression"))
        reduced = self._weakened(N_s.value, whole.slender, rho, hogging=True) + N_s * whole.lever
        return words.step("M_hog,V,Rd", where(rho > 0, reduced, whole.M_Rd), "shear interaction", "kNm")

    def _weakened(self, compression: Array, slender: Mask, rho: Term, *, hogging: bool) -> Term:
        moment = self._moment(compression, slender, rho.value, hogging=hogging)
        return found("M_a,V", moment, "kNm", "plastic moment of the steel, with its shear area at (1 − ρ)·f_yd")

    def _moment(self, compression: Array, slender: Mask, rho: Value = 0.0, *, hogging: bool) -> Array:
        whole = self.blocks(hogging=hogging).moment(compression, rho)
        if not slender.any():
            return whole
        return np.where(slender, self.blocks(hogging=hogging, slender=True).moment(compression, rho), whole)

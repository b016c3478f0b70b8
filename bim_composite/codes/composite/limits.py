"""Limits that the simplified methods share, and the detailing of bars."""

from collections.abc import Callable
from dataclasses import replace

from bim_composite.calc import Check, Role, Term, found, given, maximum, minimum
from bim_composite.codes.checks import condition, detailing, scope
from bim_composite.codes.composite.actions import ColumnActions
from bim_composite.codes.composite.section import CompositeTerms
from bim_composite.codes.reinforced.rules import bar_count, bar_gaps
from bim_composite.codes.steel.section import SectionTerms
from bim_composite.makeup.cage import Cage
from bim_composite.makeup.columns import Arrangement, CompositeColumn, Encasement, Reinforcement
from bim_composite.sections import CrossedI, IShape, Rectangle

OUTSIDE = 'the simplified method does not apply; give `method = "general"`'
TOO_THIN = "no method here allows for plates that buckle locally; use thicker ones, or more cover"
_FIBRE_STEEL = 380.0  # Pereira 2017, 5.6, finds the codes' curves unsafe for fibres with stronger steel


def section_limits(terms: CompositeTerms, *, is_listed: bool, clause: str) -> list[Check]:
    """`is_listed` says whether the standard has a buckling curve for the section."""
    h, b = outer_size(terms.column)
    share = maximum(0.2 / terms.delta, terms.delta / 0.9)
    return [
        *condition(
            "symmetry", "A doubly symmetric section", is_met=terms.geometry.is_symmetric, clause=clause, remedy=OUTSIDE
        ),
        *condition("section_type", "A section that the method lists", is_met=is_listed, clause=clause, remedy=OUTSIDE),
        scope("steel_contribution", "Steel contribution from 0.2 to 0.9", share, clause, OUTSIDE),
        scope("aspect", "Sides in a ratio of at most 5", maximum(h / b, b / h) / 5, clause, OUTSIDE),
    ]


def slenderness_limit(slenderness: Term, actions: ColumnActions, clause: str) -> Check:
    check = scope("slenderness", "Relative slenderness at most 2", slenderness / 2, clause, OUTSIDE)
    return replace(check, combinations=actions.names)


def outer_size(column: CompositeColumn) -> tuple[Term, Term]:
    return given("h_col", column.size[0], "mm"), given("b_col", column.size[1], "mm")


def steel_cover(terms: CompositeTerms, *, at_the_toes_too: bool) -> Term:
    """The cover that keeps encased steel from buckling, over that which it has."""
    column, shape = terms.column, terms.column.section.shape
    width = given("b_a", max(each.section.shape.b for each in column.profiles), "mm", "width of the steel")
    needed = maximum(40, width / 6)
    is_plain = column.arrangement is Arrangement.SINGLE and not any(column.offset) and isinstance(shape, IShape)
    if not (is_plain and isinstance(column.outline, Rectangle) and not column.outline.r):
        return needed / found("c_a", terms.geometry.steel_cover, "mm", "least cover to the steel")
    h, b = outer_size(column)
    depth = given("h_a", shape.h, "mm", "depth of the steel")
    return maximum(2 * needed / (h - depth), 2 * (needed if at_the_toes_too else 40) / (b - width))


def reinforcement_rules(terms: CompositeTerms, clause: str) -> list[Check]:
    """A filled tube needs none."""
    column, kind = terms.column, terms.column.reinforcement
    if terms.filled:
        return []
    if kind is Reinforcement.FIBRES:
        remedy = (
            "fibres do not stand for the bars and links that the standard requires, so its figures are only a guide"
        )
        if column.section.f_y > _FIBRE_STEEL:
            remedy = "fibres do not stand for bars, and with steel this strong the standard's figures are unsafe"
        return condition("reinforcement", "Bars and links", is_met=False, clause=clause, remedy=remedy)
    if not column.bars:
        return condition(
            "reinforcement", "Bars and links", is_met=False, clause=clause, remedy="give `bars`", role=Role.PROVISO
        )
    area = given("A_s,all", sum(bar.area for bar in column.bars), "mm2")
    anchored = "mesh welded to the flanges is not an anchorage that the standard lists"
    return [
        detailing("least_bars", "Bars of at least 0.3 % of the concrete", 0.003 * terms.A_c / area, clause),
        *condition(
            "anchorage",
            "Links tied to the web",
            is_met=kind is Reinforcement.BARS,
            clause=clause,
            remedy=anchored,
            role=Role.PROVISO,
        ),
    ]


def bar_rules(
    terms: CompositeTerms,
    least_bar: float,
    least_cover: Callable[[Term], Term],
    link_limits: Callable[[Term, Term, Term], tuple[Term, Term]],
    clauses: tuple[str, str, str],
) -> list[Check]:
    """The clauses are those of cover, bars and links. The wires of a mesh are thinner than bars or links may be."""
    column, checks = terms.column, []
    if not column.bars:
        return []
    sizes, are_bars = [bar.diameter for bar in column.bars], column.reinforcement is Reinforcement.BARS
    thinnest, thickest = given("d_bar,min", min(sizes), "mm"), given("d_bar,max", max(sizes), "mm")
    if not terms.filled:
        cover = least_cover(thickest) / found("c_bar", terms.geometry.bar_cover, "mm")
        checks.append(detailing("bar_cover", "Least cover to the bars, in any exposure", cover, clauses[0]))
        if are_bars:
            checks.append(detailing("bar_size", f"Bars of at least {least_bar:g} mm", least_bar / thinnest, clauses[1]))
    if column.links and are_bars:
        size, spacing = link_limits(thinnest, thickest, minimum(*outer_size(column)))
        checks += [
            detailing(
                "link_size", "Size of the links", size / given("d_link", column.links.diameter, "mm"), clauses[2]
            ),
            detailing(
                "link_spacing",
                "Spacing of the links",
                given("s_link", column.links.spacing, "mm") / spacing,
                clauses[2],
            ),
        ]
    return checks


def layout_rules(column: CompositeColumn, in_a_circle: int, count_clause: str, gap_clause: str) -> list[Check]:
    """Only a casing has corners of its own that need a bar. The aggregate is not known."""
    if not column.bars:
        return []
    cage = Cage(column)
    least = maximum(given("d_bar,max", cage.diameters.max(), "mm"), 20)
    return [
        *([bar_count(cage, in_a_circle, count_clause)] if column.form is Encasement.ENCASED else []),
        *([bar_gaps(cage, least, gap_clause)] if len(column.bars) > 1 else []),
    ]


def flange_slenderness(steel: SectionTerms) -> Term:
    """The whole width over the thickness; of crossed sections, the greater."""
    ratio = steel.top.b / steel.top.t
    if isinstance(steel.shape, CrossedI):
        return maximum(ratio, given("b_f,2", steel.shape.cross.b, "mm") / given("t_f,2", steel.shape.cross.t_f, "mm"))
    return ratio

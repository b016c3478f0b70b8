"""The limits of 6.7 for columns, and their detailing."""

from bim_composite.calc import Check, Term, maximum
from bim_composite.codes.checks import scope
from bim_composite.codes.composite import limits
from bim_composite.codes.en1992.column import link_limits
from bim_composite.codes.en1992.concrete import rebar_scope
from bim_composite.codes.en1994.column_section import ColumnTerms
from bim_composite.codes.en1994.rules import material_scope
from bim_composite.codes.standards import EC2, EC4
from bim_composite.makeup.columns import Encasement
from bim_composite.sections import CircularTube


def limits_of_any_method(terms: ColumnTerms) -> list[Check]:
    return [
        material_scope(terms.concrete.f_ck, terms.steel_grade, 50, f"{EC4} 6.7.1(2)"),
        *(rebar_scope(terms.column.rebar) if terms.column.bars else []),
        scope(
            "local_buckling",
            "Local buckling may be ignored",
            _local_buckling(terms),
            f"{EC4} 6.7.1(9)",
            limits.TOO_THIN,
        ),
    ]


def detailing_rules(terms: ColumnTerms) -> list[Check]:
    clauses = f"{EC2} 4.4.1", f"{EC2} 9.5.2(1)", f"{EC2} 9.5.3"
    return [
        *limits.reinforcement_rules(terms, f"{EC4} 6.7.5.2"),
        *limits.bar_rules(terms, 8, lambda bar: maximum(bar, 10) + 10, link_limits, clauses),
        *limits.layout_rules(terms.column, 4, f"{EC2} 9.5.2(4)", f"{EC2} 8.2(2)"),
    ]


def _local_buckling(terms: ColumnTerms) -> Term:
    steel = terms.steel
    if terms.column.form is Encasement.ENCASED:
        return limits.steel_cover(terms, at_the_toes_too=False)
    if terms.column.form is Encasement.PARTIALLY_ENCASED:
        return limits.flange_slenderness(steel) / (44 * steel.epsilon)
    if isinstance(steel.shape, CircularTube):
        return steel.h / steel.t_w / (90 * steel.epsilon**2)
    return maximum(steel.h, steel.b) / steel.t_w / (52 * steel.epsilon)

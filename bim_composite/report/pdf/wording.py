"""Every fixed word of the report, in English."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from bim_composite.report.language import Phrasebook
from bim_composite.results import Status

_STATUSES = {status: status.value for status in Status}
_MEANINGS = {
    Status.PASS: "Every check that applies ran and is met, with no guessed data.",
    Status.PROVISIONAL: "No check fails, but the result rests on a guess. It is not a pass.",
    Status.UNCHECKED: "A check that applies could not run. It is not a pass, whatever utilisation is shown.",
    Status.FAIL: "A resistance, a service limit or a detailing rule is exceeded.",
    Status.IGNORED: "Not part of the frame. Nothing is said of its strength.",
}
_HEADLINES = {
    Status.PASS: "Every member passes",
    Status.PROVISIONAL: "Not a pass: some results rest on guesses",
    Status.UNCHECKED: "Not a pass: some members could not be checked",
    Status.FAIL: "The design fails",
}
_KINDS = {"column": "Columns", "beam": "Beams", "brace": "Braces", "slab": "Slabs", "wall": "Walls", "other": "Others"}
_CONSTRUCTIONS = {
    name: name.replace("_", " ")
    for name in ("steel", "concrete", "composite", "encased", "partially_encased", "filled", "other")
}
_ACTIONS = {name: name for name in ("permanent", "imposed", "construction", "wind", "snow", "other")}


@dataclass(frozen=True)
class Wording:
    """A key that is missing from `kinds`, `constructions` or `actions` prints as it is."""

    language: str = "en"
    statuses: Mapping[Status, str] = field(default_factory=_STATUSES.copy)
    meanings: Mapping[Status, str] = field(default_factory=_MEANINGS.copy)
    headlines: Mapping[Status, str] = field(default_factory=_HEADLINES.copy)
    kinds: Mapping[str, str] = field(default_factory=_KINDS.copy)
    constructions: Mapping[str, str] = field(default_factory=_CONSTRUCTIONS.copy)
    actions: Mapping[str, str] = field(default_factory=_ACTIONS.copy)

    # On every page
    report: str = "Structural calculation report"
    program: str = "bim-composite {version}"
    overall: str = "Overall result: {status}"
    page_of: str = "page {page} of {pages}"
    none: str = "None."

    # Heads of columns
    mark: str = "Mark"
    marks: str = "Marks"
    name: str = "IFC Name"
    section: str = "Section"
    construction: str = "Construction"
    status: str = "Status"
    utilisation: str = "Utilisation"
    governing: str = "Governing check"
    page: str = "Page"
    members: str = "Members"
    reason: str = "Reason"

    # Summary
    summary: str = "Summary"
    unnamed_project: str = "Unnamed project"
    model_file: str = "Model"
    checksum: str = "SHA-256"
    project_file: str = "Project file"
    no_project_file: str = "none given"
    made_by: str = "Program"
    translated: str = "Machine translated: in doubt, the English report holds. The point is the decimal separator."
    prepared_by: str = "Prepared by"
    checked_by: str = "Checked by"
    date: str = "Date"
    standards: str = "Standards"
    nothing_to_check: str = "Not a pass: there was nothing to check"
    no_members: str = "No member of a frame was found in the model."
    tally: str = "Members: {total} in all; {counts}."
    tally_item: str = "{count} {status}"
    within_scope: str = "This holds under the listed assumptions, and says nothing of what is outside the scope."
    load_lost: str = "Some load reaches no support, in {cases}."
    all_kinds: str = "All"
    greatest: str = "Most used"
    failing: str = "Failing members"
    most_used: str = "Most used members"
    more: str = "and {count} more: see page {{page}}"
    open_points: str = "Open points"
    open_point: str = "What stands in the way of a pass"
    warnings: str = "Warnings"
    no_open_points_or_warnings: str = "There are no open points and no warnings."
    outside_scope: str = "Outside the scope: not checked, whatever the status"
    what_statuses_mean: str = "What the statuses mean"

    # Basis and loads
    contents: str = "Contents"
    basis: str = "Basis of design and loads"
    basis_heading: str = "Basis of design"
    equilibrium: str = "Load cases and equilibrium"
    equilibrium_note: str = (
        "Characteristic loads, first order, in kN along the model's world axes; Z is upward. Applied load, reactions "
        "and restraint must add up to zero: what is left has no path to a support. Restraint is taken by a lateral "
        "system that is not in the model. A direction with no load is left out."
    )
    case: str = "Case"
    description: str = "Description"
    action: str = "Action"
    axis: str = "Axis"
    applied: str = "Applied"
    reactions: str = "Reactions"
    restraint: str = "Restraint"
    without_path: str = "No path"
    balance: str = "Equilibrium"
    balanced: str = "balances"
    unbalanced: str = "no balance"
    reactions_along: str = "Reactions along {axis}"
    reactions_note: str = "Characteristic forces of the supports on the structure, in kN. Positions are in metres."
    no_reactions_along: str = "Every reaction along {axis} is less than 0.05 kN."
    support: str = "Support"
    position: str = "X, Y, Z"
    total: str = "Total"
    combinations: str = "Combinations"

    # Assumptions
    assumptions: str = "Assumptions and what is not checked"
    open_points_note: str = "Each is a guess, or a check that could not run. No member that it applies to can pass."
    defaults: str = "Defaults and catalogue data"
    defaults_note: str = "These do not prevent a pass, but the results hold only if they are true of the building."
    assumption: str = "Assumption"

    figures: str = "Take-down, stability and lateral load"

    # Plans
    overview: str = "The frame"
    overview_note: str = (
        "Each member is drawn along its own solid, with its greatest utilisation. Slabs and walls are shown in outline "
        "only: their results are on the plans."
    )
    plans: str = "Floor plans"
    plan_title: str = "{name}, at {level:+.3f} m"
    plan_part: str = "{title}: enlarged part {part}"
    plan_note: str = (
        "Figures are utilisations at this floor; columns and braces are those beneath it. The status is that of the "
        "whole member, which may be governed on another floor or span. Braces are drawn beside their true line."
    )
    plan_enlarged: str = "This plan is too crowded to label. The parts that are named on it follow, enlarged."
    unlabelled: str = "No room for the labels of these members"
    up_to: str = "≤ {limit:.2f}"
    over: str = "> 1.00, or fails"
    column: str = "column"
    beam: str = "beam"
    brace: str = "brace"
    wall: str = "wall"
    opening: str = "opening"
    span_direction: str = "slab span"

    # Schedules
    schedules: str = "Schedules"
    schedules_note: str = (
        "The status here is the member's verdict, from all its spans and all that is open. The page is that of its "
        "calculation, or of the most used member like it. The parts of a composite member share one mark and verdict."
    )
    not_modelled: str = "{stated} (modelled as {modelled})"
    part_of: str = "part of {mark}"
    not_passing: str = "Why members do not pass"
    no_reason: str = "No reason is recorded."
    ignored: str = "Ignored elements"
    elements: str = "Elements"
    classes: str = "IFC classes"

    # Calculations
    member_file: str = "Member file"
    no_calculations: str = "This is a brief report: the calculations are printed with --detail standard or full."
    calculations: str = "Worked calculations"
    calculations_note: tuple[str, ...] = (
        "Like members share one calculation. It shows one span of one member, the most used among them. It does not "
        "give a member's status, which also depends on its other spans and its open points: that is in the schedule.",
        "Each line reads symbol = formula = numbers = result, with its clause at the right. Numbers are rounded for "
        "printing only, and carry their units; formulas are worked in newtons and millimetres. Utilisations are "
        "rounded up.",
        "A line is printed once, and again only where it changes: a symbol has the value in the nearest line above "
        "that defines it. Values that are given once for the whole calculation are gathered before the first check.",
        "Each check is worked at its own governing combination and section. Detailing rules and the limits of the "
        "method follow the resistances. A limit above 1 is no failure: the member is then not covered by the method, "
        "or needs a detail to be confirmed.",
    )
    calculation: str = "Calculation"
    calculation_title: str = "{mark}: {title}"
    shown: str = "Shown"
    one_span: str = "One span of {mark} only ({place}). Each member's own status and utilisation are in the schedule."
    stands_for: str = "Stands for"
    sketch_note: str = "Dimensions in mm"
    checks: str = "Checks of this span"
    check: str = "Check"
    clause: str = "Clause"
    combination: str = "Combination"
    result: str = "Result"
    rules_met: str = "Detailing rules and limits that are met, and are worked after the resistances: {count}."
    beyond_method: str = (
        "This span is not wholly covered, so a check that reads as met does not show it to be adequate."
    )
    exceeded: str = "Checks that are higher in another member or span, or apply only there"
    this_span: str = "This span"
    not_worked: str = "not worked"
    given: str = "Given values"
    resistances: str = "Resistance and serviceability"
    rules: str = "Detailing rules and limits of the method"
    continued: str = "{title}; check {number}, continued"
    under: str = "under {combination}"
    met: str = "met"
    fails: str = "fails"
    not_met: str = "not met"
    not_covered: str = "not covered"
    to_be_confirmed: str = "to be confirmed"
    not_computed: str = "not computed"


def wording(say: Phrasebook) -> Wording:
    def translate(words: Any) -> Any:
        if isinstance(words, Mapping):
            return {key: say(word) for key, word in words.items()}
        return say(words) if isinstance(words, str) else tuple(map(say, words))

    return replace(
        Wording(**{name: translate(words) for name, words in vars(Wording()).items()}), language=say.language
    )

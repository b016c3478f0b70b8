"""python -m tests.validation.column_tests FOLDER prints test/predicted for the column tests in that folder."""

import statistics
import sys
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from bim_composite.analysis.single import end_loaded_column
from bim_composite.calc import Role
from bim_composite.codes.eurocode.columns import EurocodeCompositeColumns
from bim_composite.codes.general.prediction import Prediction
from bim_composite.makeup.columns import Encasement
from tests.factors import recommended
from tests.validation import specimens
from tests.validation.capacity import greatest_load

RULES = EurocodeCompositeColumns(recommended("eurocode", gamma_C=1.0, gamma_S=1.0))


def simplified(specimen):
    """The peak loads by EN 1994-1-1 6.7.3 in the plane of the test, and whether the column is in that method's scope.

    `simplified` is what a design gets. A concentric round tube also has the load with the confinement of 6.7.3.2(6).
    """
    column, (axis,) = specimen.column, specimen.axes
    checks = RULES.composite_column(column, end_loaded_column(specimen.length, 1.0, 0))
    outcomes = {check.id: outcome for check in checks if (outcome := check.outcomes(1)[0])}
    values = outcomes[f"buckling_{axis}"].values
    loads = {"simplified": 1e3 * values[f"N_b_Rd_{axis}_kN"]}
    if any(specimen.about_y + specimen.about_z):
        loads["simplified"] = greatest_load(
            lambda demand: RULES.composite_column(column, demand),
            {f"bending_{axis}"},
            specimen.length,
            1e3 * values["N_pl_Rd_kN"],
            specimen.about_y,
            specimen.about_z,
        )
    elif confined := values.get("N_pl_Rd_confined_kN"):
        loads["simplified, confined"] = loads["simplified"] * max(confined / values["N_pl_Rd_kN"], 1)
    return loads, _is_in_scope(column, outcomes, values[f"lambda_bar_{axis}"])


def _is_in_scope(column, outcomes, slenderness):
    """An encased section's cover and mild bars are not held against it, and only the plane of the test counts."""
    is_encased = column.form is Encasement.ENCASED
    waived = {"slenderness", "local_buckling", "bar_steel"} if is_encased else {"slenderness"}
    has_bars = not is_encased or sum(bar.region.area for bar in column.bars) >= 0.003 * column.concrete_region.area
    within = all(each.passed for each in outcomes.values() if each.role is Role.SCOPE and each.id not in waived)
    return within and has_bars and slenderness <= 2 and column.section.f_y >= 235


def _with_all_cover(specimen):
    """6.7.3.1(2) cuts off thick cover. The rules for partial encasement are the same in all but that."""
    return replace(specimen, column=replace(specimen.column, form=Encasement.PARTIALLY_ENCASED))


def ratios(tests):
    """By family, selection and method."""
    found = defaultdict(list)
    for test in tests:
        methods, in_scope = simplified(test.specimen)
        methods["general"] = Prediction(test.specimen).peak_load
        if test.specimen.column.form is Encasement.ENCASED:
            methods["simplified, all cover"] = simplified(_with_all_cover(test.specimen))[0]["simplified"]
        for method, predicted in methods.items():
            for selection in ("all", "in scope")[: 1 + in_scope]:
                found[test.family, selection, method].append(test.load / predicted)
    return found


def main(arguments):
    if len(arguments) != 1:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        tests = list(specimens.read(Path(arguments[0])))
    except (OSError, KeyError, ValueError) as error:
        print(f"{arguments[0]}: not a folder of column tests ({error})", file=sys.stderr)
        return 2
    print(f"{'Family':26}{'Tests':10}{'Method':23}{'Count':>6}{'Mean':>7}{'CoV':>7}")
    for (family, selection, method), values in sorted(ratios(tests).items()):
        mean = statistics.mean(values)
        scatter = f"{statistics.stdev(values) / mean:7.3f}" if len(values) > 1 else ""
        print(f"{family:26}{selection:10}{method:23}{len(values):6}{mean:7.3f}{scatter}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

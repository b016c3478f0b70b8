"""An opened file to what it stores."""

from collections.abc import Sequence

import ifcopenshell
import numpy as np

from bim_composite.building.parts import Part, Point
from bim_composite.building.stored import Stored, Unsupported
from bim_composite.ifc.entities import MALFORMED, text
from bim_composite.ifc.measures import Measures
from bim_composite.ifc.structural.actions import Actions
from bim_composite.ifc.structural.connections import Connections
from bim_composite.ifc.structural.groups import Groups
from bim_composite.ifc.structural.topology import Topology
from bim_composite.ifc.units import Units

_UNCOMBINED = "The load case '{}' is in none of the model's own ultimate combinations."


def read_stored(file: ifcopenshell.file, units: Units, parts: Sequence[Part], origin: Point) -> Stored:
    """`parts` are measured from `origin`."""
    names = frozenset(text(one.get_argument(0)) for one in file.by_type("IfcSimpleProperty"))
    if not (file.by_type("IfcStructuralItem") or file.by_type("IfcStructuralAction")):
        return Stored(property_names=names)
    topology, measures, offset = Topology(units), Measures(file), np.array(origin)
    frame = Connections(file, topology, measures, offset)
    unsupported = list(dict.fromkeys(frame.unsupported))
    if sum(bool(model.IsGroupedBy) for model in file.by_type("IfcStructuralAnalysisModel")) > 1:
        unsupported.append(Unsupported(None, "several analysis models, which are taken as one"))
    actions = Actions(file, topology, parts, offset)
    warnings = []
    try:
        groups = Groups(file)
        cases, combinations = groups.cases(actions.read), groups.combinations()
        if groups.bypasses_cases():
            unsupported.append(Unsupported(None, "a combination that holds loads outside its load cases"))
        if count := groups.empty_combinations():
            warnings.append(f"Load combinations that name no load case are left out: {count}.")
        if combinations:
            combined = {name for each in combinations for name in each.factors}
            warnings += [_UNCOMBINED.format(each.name) for each in cases if each.name not in combined]
    except MALFORMED:
        cases, combinations = (), ()
        unsupported.append(Unsupported(None, "load cases that break the IFC schema"))
    return Stored(
        tuple(frame.nodes), tuple(frame.bars), tuple(unsupported), cases, combinations, tuple(warnings), names
    )

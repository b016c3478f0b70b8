"""Checks each composite slab on the spans that can govern it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bim_composite.building.facts import Ledger, Origin, Record
from bim_composite.building.model import Floor
from bim_composite.codes.actions import Source
from bim_composite.codes.contracts.floors import SlabDemand
from bim_composite.codes.design_code import DesignCode
from bim_composite.design import batches
from bim_composite.design.batches import Checked
from bim_composite.design.slab_demands import greatest_lift, slab_demands
from bim_composite.frame import Frame
from bim_composite.loads.model import SlabLoad
from bim_composite.makeup.floors import Slab


@dataclass(frozen=True, eq=False)
class SlabJob:
    floor: int
    makeup: Slab
    demand: SlabDemand
    record: Record


def check_slabs(
    frame: Frame,
    code: DesignCode,
    local: Mapping[int, Sequence[SlabLoad]] | None = None,
    trials: Sequence[tuple[int, Floor]] | None = None,
) -> list[Checked[SlabJob]]:
    """`local` holds each floor's local loads. Trials are checked alone, each in place of the floor of its number."""
    jobs = []
    for index, floor in enumerate(frame.building.floors) if trials is None else trials:
        if floor.slab is None or floor.slab.deck is None:
            continue
        panel, loads = frame.panels[index], (local or {}).get(index, ())
        demands = slab_demands(floor, panel, loads)
        record = slab_notes(floor.slab, demands)
        if any(load.case.source in (Source.SLAB, Source.WATER, Source.SITE) for load in loads):
            record += Record(gaps=("A local load acts on it during concreting, and the sheet is not checked for that",))
        held_down = code.parameters.factors["gamma_G_inf"] * code.floors.slab_loads(floor.slab, panel.span).concrete
        if greatest_lift(loads) * max(code.parameters.load_factors().values()) > held_down:
            record += Record(gaps=("An upward load exceeds its own weight, and it is not checked for that",))
        jobs += [SlabJob(panel.floor, floor.slab, demand, record) for demand in demands]
    return batches.run(
        jobs,
        lambda job: (job.makeup, job.demand),
        lambda batch: code.floors.composite_slab(batch[0].makeup, batch[0].demand),
    )


def slab_notes(slab: Slab, demands: Sequence[SlabDemand]) -> Record:
    """What the checks take for granted, and the keys that they have no use for."""
    ledger, runs_on = Ledger(), any(any(demand.neighbours) for demand in demands)
    ledger.note(
        "The deck", "free of end slip in service, and seated on its supports as its maker requires", Origin.DEFAULT
    )
    if not slab.props:
        ledger.note("The sheet", "unpropped", Origin.DEFAULT, "props")
    if slab.continuous_sheet and runs_on:
        ledger.note("Each sheet", "running over two spans or more, wherever the floor has them", Origin.PROJECT)
    else:
        ledger.note("Each sheet", "ending at each beam", Origin.DEFAULT, "continuous_sheet")
    if slab.end_studs and slab.deck and slab.deck.bond_strength is None:
        ledger.note("`end_studs`", "having no effect, as the deck has no `bond_strength`", Origin.DEFAULT)
    if slab.top_bars and not runs_on and not any(demand.overhang for demand in demands):
        ledger.note("`top_bars`", "having no effect, as the slab runs on over no support", Origin.DEFAULT)
    return ledger.close()

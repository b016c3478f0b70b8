"""The bars, links and studs of a composite column: as its keys state them, or as they are drawn."""

from dataclasses import replace

from bim_composite.building.bars import in_concrete, lay_out, places
from bim_composite.building.drawn import DrawnBars, DrawnStuds
from bim_composite.building.facts import Ledger, Origin
from bim_composite.calc.units import show
from bim_composite.catalogue.materials import B500
from bim_composite.makeup.columns import CompositeColumn, Encasement, Reinforcement
from bim_composite.makeup.details import Bar, Links, Stud
from bim_composite.project.reading import ProjectError
from bim_composite.project.schema.columns import CompositeKeys
from bim_composite.sections import IShape

_NO_EFFECT = "having no effect, beside this column's other keys"


def with_bars(
    column: CompositeColumn, keys: CompositeKeys, drawn: DrawnBars | None, name: str, ledger: Ledger
) -> CompositeColumn:
    kind = Reinforcement(keys.reinforcement or "bars")
    if kind is not Reinforcement.BARS and column.form is not Encasement.PARTIALLY_ENCASED:
        raise ProjectError(
            f"`reinforcement = {kind.value!r}` is for partially encased sections, which {name!r} is not."
        )
    if kind is Reinforcement.FIBRES and keys.bars:
        raise ProjectError(f"{name!r} has `bars`, so its fibres change nothing: remove `reinforcement`.")
    bars = () if kind is Reinforcement.FIBRES else _bars(column, keys, drawn, name, ledger)
    if not bars:
        if column.form is not Encasement.FILLED and kind is not Reinforcement.FIBRES:
            ledger.note("The reinforcement", "none, though the concrete needs some", Origin.GUESS, "bars")
        if keys.links:
            ledger.note("The key `links`", _NO_EFFECT, Origin.DEFAULT)
        return replace(column, reinforcement=kind)
    links = Links(keys.links.diameter, keys.links.spacing) if keys.links else drawn.links if drawn else None
    if links is None:
        ledger.note("The tying of the bars", "adequate", Origin.GUESS, "links")
    rebar = ledger.choose(
        "The bar steel",
        "bars.grade",
        lambda grade: grade.name,
        (keys.bars.grade if keys.bars else None, Origin.PROJECT),
        (drawn.grade if drawn else None, Origin.IFC),
        (B500, Origin.GUESS),
    )
    return replace(column, bars=bars, links=links, rebar=rebar, reinforcement=kind)


def with_studs(
    column: CompositeColumn, keys: CompositeKeys, drawn: DrawnStuds | None, length: float, ledger: Ledger
) -> CompositeColumn:
    if studs := keys.studs:
        if column.loaded_directly and not studs.spacing:
            ledger.note("The key `studs`", _NO_EFFECT, Origin.DEFAULT)
        stud = Stud(studs.diameter, studs.height, studs.strength or Stud.f_u)
        return replace(
            column, stud=stud, studs_per_floor=studs.count or 0, studs_per_row=studs.per_row, stud_spacing=studs.spacing
        )
    if drawn is None:
        return column
    along = [place[0] for place in drawn.places]
    spacing = max(drawn.spacing or 0, min(along), length - max(along))
    ledger.note(
        "The studs",
        f"rows of {drawn.per_row}, throughout at their widest gap of {show(spacing, 'mm')}",
        Origin.IFC,
        "studs",
    )
    ledger.doubts += drawn.doubts
    if drawn.layout and drawn.layout.closest < 5 * drawn.diameter:
        ledger.doubts.append("Some of its drawn studs are under 5 diameters apart: move them, or give `studs`")
    return replace(column, stud=Stud(drawn.diameter, drawn.height), studs_per_row=drawn.per_row, stud_spacing=spacing)


def _bars(
    column: CompositeColumn, keys: CompositeKeys, drawn: DrawnBars | None, name: str, ledger: Ledger
) -> tuple[Bar, ...]:
    shape = column.section.shape
    if keys.bars:
        flange = shape.t_f if isinstance(shape, IShape) and column.form is Encasement.PARTIALLY_ENCASED else 0.0
        bars, origin = lay_out(keys.bars, column.outline, name, column.profiles, flange), Origin.PROJECT
    elif drawn:
        bars, origin = in_concrete(drawn.bars, column.outline, column.profiles), Origin.IFC
        ledger.doubts += drawn.doubts
        if len(bars) < len(drawn.bars):
            ledger.doubts.append("Drawn bars that cut the steel or leave the concrete are not counted: give `bars`")
    else:
        return ()
    if bars:
        sizes = ", ".join(show(size, "mm") for size in sorted({bar.diameter for bar in bars}))
        ledger.note("The bars", f"{len(bars)} of {sizes}, at (y, z) = {places(bars)} mm", origin)
    return bars

"""An opened file to a `Model`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
import shapely.affinity
import shapely.errors

from bim_composite.building.parts import BarPart, LinearPart, Model, Part, PlatePart, Point, Sheet, StudPart, UnreadPart
from bim_composite.ifc import conformance, remarks, structural
from bim_composite.ifc.bars import read_bars
from bim_composite.ifc.entities import part_entities, text
from bim_composite.ifc.geometry.bodies import BodyReader
from bim_composite.ifc.geometry.space import as_point
from bim_composite.ifc.identity import Descriptions
from bim_composite.ifc.parts import read_part, within_size
from bim_composite.ifc.sheets import read_decks, read_sheets
from bim_composite.ifc.source import IfcSource
from bim_composite.ifc.studs import read_studs
from bim_composite.ifc.weights import count_heavy_proxies, read_weights

_Placed = TypeVar("_Placed", bound=Part | Sheet | BarPart | StudPart)
_NEAR, _ORIGIN_STEP = 1e6, 1e5  # mm: within a kilometre the world's origin serves; beyond, a multiple of 100 m


def read(source: IfcSource) -> Model:
    """Every column, beam, member, slab, wall, footing and pile, once and in the order of their entity numbers."""
    file = source.file
    bodies, descriptions = BodyReader(source.units), Descriptions(file, source.units)
    with np.errstate(divide="raise", invalid="raise", over="raise"):
        parts = [read_part(element, bodies, descriptions) for element in part_entities(file)]
        parts = [*map(within_size, parts or structural.analytical_parts(file, source.units, bodies, descriptions))]
        bars, unread_bars = read_bars(file, source.units, bodies, descriptions)
        decks = read_decks(file, bodies, descriptions)
        studs, unread_studs = read_studs(file, source.units, bodies, descriptions)
        weights, sheets = read_weights(file, bodies, descriptions), read_sheets(file, parts, bodies, descriptions)
        proxies = count_heavy_proxies(file, decks, bodies, descriptions)
    breaches = conformance.breaches(file, source.text)
    origin = _local_origin(parts)
    local = _from_origin(parts, origin)
    return Model(
        file_name=source.file_name,
        sha256=source.sha256,
        schema=file.schema,
        project_name=text(file.by_type("IfcProject")[0].Name),
        origin=origin,
        parts=local,
        weights=_from_origin(weights, origin),
        sheets=_from_origin(sheets, origin),
        decks=_from_origin(decks, origin),
        bars=_from_origin(bars, origin),
        studs=_from_origin(studs, origin),
        unread_bars=unread_bars,
        unread_studs=unread_studs,
        materials=descriptions.properties.materials(),
        unapplied=(*remarks.unapplied(file, weights, proxies), *conformance.unapplied(breaches)),
        warnings=(
            *source.warnings,
            *remarks.warnings(file, parts),
            *remarks.unread_details(unread_bars, unread_studs),
            *conformance.warnings(breaches),
        ),
        stored=structural.read_stored(file, source.units, local, origin),
    )


def _local_origin(parts: list[Part]) -> Point:
    places = [part.start for part in parts if isinstance(part, LinearPart)]
    places += [(*part.plan.bounds[:2], part.bottom) for part in parts if isinstance(part, PlatePart)]
    middle = np.median(places, axis=0) if places else np.zeros(3)
    return as_point(np.where(np.abs(middle) < _NEAR, 0, np.round(middle / _ORIGIN_STEP) * _ORIGIN_STEP))


def _from_origin(things: Sequence[_Placed], origin: Point) -> tuple[_Placed, ...]:
    if not any(origin):
        return tuple(things)
    return tuple(replace(thing, **_local_fields(thing, origin)) for thing in things)


def _local_fields(thing: Part | Sheet | BarPart | StudPart, origin: Point) -> dict[str, Any]:
    def local(point: Point) -> Point:
        return as_point(np.subtract(point, origin))

    match thing:
        case LinearPart():
            return {
                "start": local(thing.start),
                "end": local(thing.end),
                "surround": _from_origin(thing.surround, origin),
            }
        case Sheet() | StudPart():
            return {"start": local(thing.start), "end": local(thing.end)}
        case BarPart():
            return {"line": thing.line - origin}
        case PlatePart():
            plan = shapely.affinity.translate(thing.plan, -origin[0], -origin[1])
            return {"plan": plan, "bottom": round(thing.bottom - origin[2], 4), "top": round(thing.top - origin[2], 4)}
        case UnreadPart():
            return {"bounds": thing.bounds and (local(thing.bounds[0]), local(thing.bounds[1]))}

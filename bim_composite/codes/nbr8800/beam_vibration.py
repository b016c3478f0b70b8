"""A floor under walking: by its deflection in the 2008 edition, and by its peak acceleration in that of 2024."""

from dataclasses import replace

import numpy as np

from bim_composite.calc import Check, Mask, Role, Term, exp, found, given, maximum, minimum, sqrt, step
from bim_composite.codes import serviceability
from bim_composite.codes.checks import condition
from bim_composite.codes.contracts.floors import BeamDemand
from bim_composite.codes.floors import vibration
from bim_composite.codes.floors.elastic import transformed
from bim_composite.codes.floors.layout import Span, heavy_loads
from bim_composite.codes.nbr8800.beam_section import NbrSection
from bim_composite.codes.nbr8800.beam_service import Service
from bim_composite.codes.nbr8800.edition import Edition
from bim_composite.codes.parameters import Limits, Parameters
from bim_composite.makeup.floors import SteelBeam

DYNAMIC_MODULUS, IMPOSED_SHARE, WALKER = 38e3, 0.1, 750.0
_RESONATES_UP_TO = 9.0  # Hz
_LOADED = 0.1  # mm under imposed load: more than a tie gets from the frame
_GRAVITY = 9810.0


def checks(span: Span, section: NbrSection, service: Service) -> list[Check]:
    return _by_deflection(span, section, service) if section.edition.year == 2008 else _by_acceleration(span, section)


def _by_deflection(span: Span, section: NbrSection, service: Service) -> list[Check]:
    limits = section.parameters.limits
    ref = span.words["vibration"]
    share = limits.imposed_share_in_mass
    beam = vibration.beam_sag(span, service.I_ef, share)
    floor = vibration.floor_sag(span, beam, vibration.slab_between_beams(span, service.n, share))
    frequency = serviceability.frequency_of(beam if floor is None else floor, limits, ref)
    frequent = vibration.beam_sag(span, service.I_ef, span.stages.psi_1)
    return [frequency, *_under_walking(span.demand, beam, frequent, limits, ref)]


def bare_beam_checks(beam: SteelBeam, demand: BeamDemand, EI: float, parameters: Parameters) -> list[Check]:
    """A beam is part of a floor if a slab lies along it, or if it carries imposed load."""
    edition, limits = Edition(parameters), parameters.limits
    if demand.stages is None or not limits.frequency:
        return []
    ref, in_a_floor = edition.annex("vibration"), (demand.flexure.imposed / EI > _LOADED) | beam.under_slab
    if edition.year >= 2024:
        sag, girder = serviceability.vibrating_sag(demand, IMPOSED_SHARE, EI), serviceability.girder_sag(demand)
        return [_acceleration_not_found(demand, sag if girder is None else sag + girder, in_a_floor, ref)]
    vibrating, frequent = (
        serviceability.vibrating_sag(demand, share, EI) for share in (limits.imposed_share_in_mass, demand.stages.psi_1)
    )
    return [replace(check, applies=in_a_floor) for check in _under_walking(demand, vibrating, frequent, limits, ref)]


def _under_walking(demand: BeamDemand, vibrating: Term, frequent: Term, limits: Limits, ref: str) -> list[Check]:
    """20 mm under the frequent combination stands for 4 Hz. A limit of 0 Hz says that nobody walks there."""
    if not limits.frequency:
        return []
    if (girder := serviceability.girder_sag(demand)) is not None:
        note = "from the load that vibrates to the frequent one, taken as the beam's"
        growth = found("k_girder", np.maximum(frequent.value / np.maximum(vibrating.value, 0.001), 1), note=note)
        frequent = step("delta_floor", frequent + growth * girder, ref, "mm")
    ratio = step("u", frequent / 20, ref)
    remedy = 'it is for floors on which people walk; `frequency = "0 Hz"` under [limits] waives it'
    return [Check("vibration", "Vibration under walking", ratio, combinations=("G + ψ1 Q",), remedy=remedy)]


def _by_acceleration(span: Span, section: NbrSection) -> list[Check]:
    limits, ref, name = section.parameters.limits, span.words["vibration"], f"G + {IMPOSED_SHARE} Q"
    n = step("alpha_e,dyn", section.materials.E_a / given("E_c,dyn", DYNAMIC_MODULUS, "MPa"), ref)
    inertia = transformed(section, span.b_eff, n, "dyn").inertia
    beam, slab = vibration.beam_sag(span, inertia, IMPOSED_SHARE), vibration.slab_between_beams(span, n, IMPOSED_SHARE)
    floor = vibration.floor_sag(span, beam, slab)
    floor = beam if floor is None else floor
    lowest = serviceability.least_frequency(_frequency(floor, ref), name, limits, ref)
    if not limits.frequency:
        return [lowest]
    if slab is None:
        return [lowest, _acceleration_not_found(span.demand, floor, True, ref)]
    f_0, b = _frequency(beam + slab.sag, ref), vibration.carried_width(span)
    at_edge = np.minimum(*span.reach) < np.maximum(*span.reach) / 2
    k_b = found("k_b", np.where(at_edge, 1.0, 2.0), note="2 for an inner beam, 1 at an edge")
    width = k_b * span.L * (slab.inertia * b / inertia) ** 0.25
    if span.demand.floor_width is not None:
        width = minimum(width, 2 / 3 * given("B_floor", span.demand.floor_width, "mm", "the floor's width"))
    weight = step("W_modal", 0.5 * slab.load / b * span.L * step("B_b", width, ref, "mm"), ref, "kN").stored_as(
        "modal_weight"
    )
    force = 0.55 * given("P_0", WALKER, "kN") * exp(-0.35 * f_0)
    peak = step("a_p/g", force / (2 * given("beta", section.beam.vibration.damping, note="damping") * weight), ref, "%")
    ratio = step(
        "u", peak.stored_as("peak_acceleration_g") / given("a_lim/g", limits.acceleration / _GRAVITY, "%"), ref
    )
    applies = slab.applies & (f_0.value <= _RESONATES_UP_TO)
    remedy = "see `vibration`, and `acceleration` under [limits]"
    return [
        lowest,
        Check(
            "vibration", "Peak acceleration under walking", ratio, combinations=(name,), applies=applies, remedy=remedy
        ),
        _acceleration_not_found(span.demand, floor, ~slab.applies, ref),
    ]


def _acceleration_not_found(demand: BeamDemand, sag: Term, applies: Mask | bool, ref: str) -> Check:
    """However stiff a girder is, the beams that it carries may bring the floor within the range that resonates."""
    carries = heavy_loads(demand.ultimate).any(axis=(1, 2), keepdims=True)
    resonates = carries | (_frequency(sag, ref).value <= _RESONATES_UP_TO)
    remedy = "it is found only for a composite span that carries the slab itself, so verify this one separately"
    title = "Peak acceleration under walking"
    [unmet] = condition("acceleration", title, is_met=False, clause=ref, remedy=remedy, role=Role.PROVISO)
    return replace(unmet, applies=resonates & applies)


def _frequency(sag: Term, ref: str) -> Term:
    return step("f_0", 18 / sqrt(maximum(sag, 0.001)), ref, "Hz").stored_as("frequency")

"""Bare steel, to the Brazilian standards."""

from bim_composite.calc import Check, Term, minimum
from bim_composite.codes.contracts.floors import BeamDemand
from bim_composite.codes.forces import Forces
from bim_composite.codes.nbr8800 import beam_vibration, steel_compression, steel_members
from bim_composite.codes.nbr8800.steel_bearing import bearing_ratio
from bim_composite.codes.nbr8800.steel_section import NbrSteelTerms, steel_modulus
from bim_composite.codes.standards import NBR8800
from bim_composite.codes.steel.bracing import Bracing
from bim_composite.codes.steel.members import SteelMembers
from bim_composite.codes.steel.patches import Patches
from bim_composite.makeup.floors import SteelBeam
from bim_composite.makeup.steel import SteelSection


class NbrSteel(SteelMembers):
    service_clause = f"{NBR8800} Annex C"

    def modulus(self, section: SteelSection) -> float:
        return steel_modulus(section)

    def strength(self, section: SteelSection, forces: Forces, bracing: Bracing) -> list[Check]:
        return steel_members.strength_checks(self._terms(section), forces, bracing)

    def steel_beam(self, beam: SteelBeam, demand: BeamDemand) -> list[Check]:
        EI = self.modulus(beam.section) * beam.section.shape.I_y
        return [*super().steel_beam(beam, demand), *beam_vibration.bare_beam_checks(beam, demand, EI, self.parameters)]

    def web_ratio(self, section: SteelSection, patches: Patches) -> Term:
        return bearing_ratio(self._terms(section), patches)

    def strut_resistance(self, section: SteelSection, forces: Forces) -> Term:
        steel = self._terms(section)
        loads = steel_compression.elastic_loads(steel, forces, Bracing.under_a_slab(forces))
        return minimum(*(steel_compression.compression_resistance(steel, load, axis) for axis, load in loads.items()))

    def shear_resistance(self, section: SteelSection) -> Term:
        return self._terms(section).shear_resistance()

    def torsion_scope(self, section: SteelSection, forces: Forces) -> Check:
        return steel_members.torsion_scope(self._terms(section), forces)

    def _terms(self, section: SteelSection) -> NbrSteelTerms:
        return NbrSteelTerms(section, self.parameters)

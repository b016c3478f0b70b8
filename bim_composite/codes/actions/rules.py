"""The rules for actions that differ between the codes only in their data."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from bim_composite.calc.printing import greek
from bim_composite.calc.units import show
from bim_composite.codes.actions import Combination, LimitState, LoadCase, Wind, combinations
from bim_composite.codes.parameters import Parameters
from bim_composite.errors import InputError


@dataclass(frozen=True)
class CommonActions:
    parameters: Parameters
    rare_psi: ClassVar[int] = 0  # the ψ of what accompanies in the characteristic combination

    def assumed_imposed_load(self, use: str) -> float:
        return self.parameters.imposed_load(use)

    def combinations(
        self, cases: Sequence[LoadCase], *, sways: bool, greatest_imposed: float = 0.0, twists: bool = False
    ) -> list[Combination]:
        return combinations.ultimate(
            cases, self.parameters, sways=sways, greatest_imposed=greatest_imposed, twists=twists
        )

    def serviceability(self, cases: Sequence[LoadCase], state: LimitState) -> list[Combination]:
        return combinations.serviceability(cases, self.parameters, state, rare_psi=self.rare_psi)

    def _basis(self, combining: str) -> tuple[tuple[str, str], ...]:
        limits = self.parameters.limits
        factors = ", ".join(f"{greek(name)} = {value:g}" for name, value in self.parameters.factors.items())
        return (
            ("National parameters", self.parameters.tables["title"]),
            ("Factors", factors),
            ("Combinations", combining),
            ("Deflection", f"span/{limits.total_deflection:g} in all, span/{limits.imposed_deflection:g} imposed"),
            (
                "Beam frequency",
                f"at least {show(limits.frequency, 'Hz')}, of each beam, and of it with its slab and girders",
            ),
            ("Storey drift", f"height/{limits.drift:g} under characteristic wind"),
        )

    def _terrain(self, wind: Wind) -> dict[str, Any]:
        known: dict[str, dict[str, Any]] = self.parameters.tables["terrain"]
        if wind.terrain not in known:
            raise InputError(
                f"[wind] has the terrain {wind.terrain!r}, which this code has not: give one of {', '.join(known)}."
            )
        return known[wind.terrain]

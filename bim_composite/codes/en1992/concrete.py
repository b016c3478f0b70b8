"""Design strengths and creep."""

from dataclasses import dataclass

import numpy as np

from bim_composite.calc import Array, Check, Term, given, log, minimum, sqrt, step, where
from bim_composite.catalogue.materials import Concrete, Rebar
from bim_composite.codes.checks import condition
from bim_composite.codes.parameters import Parameters
from bim_composite.codes.standards import EC2, EC4
from bim_composite.makeup.details import Creep

GAMMA_CE = 1.2  # on the modulus, 5.8.6(3)


@dataclass(frozen=True)
class ConcreteTerms:
    f_ck: Term
    f_cd: Term
    E_cm: Term
    f_sk: Term
    f_sd: Term

    @staticmethod
    def of(concrete: Concrete, rebar: Rebar, parameters: Parameters) -> "ConcreteTerms":
        f_ck, f_sk = given("f_ck", concrete.f_ck, "MPa"), given("f_sk", rebar.f_sk, "MPa")
        return ConcreteTerms(
            f_ck,
            step("f_cd", f_ck / parameters["gamma_C"], f"{EC4} 2.4.1.2", "MPa"),
            given("E_cm", concrete.E_cm, "MPa"),
            f_sk,
            step("f_sd", f_sk / parameters["gamma_S"], f"{EC2} 3.2.7", "MPa"),
        )


def rebar_scope(rebar: Rebar) -> list[Check]:
    remedy, is_met = "the standard covers bars of 400 to 600 MPa", 400 <= rebar.f_sk <= 600
    return condition("bar_steel", "The bar steel", is_met=is_met, clause=f"{EC2} 3.2.2(3)", remedy=remedy)


def creep_coefficient(creep: Creep, f_ck: Term, notional_size: float, *, from_casting: bool = False) -> Term:
    """Annex B, for cement of class N. Shrinkage counts as a load applied at one day."""
    symbol, t_0 = (
        ("phi_sh", given("t_sh", 1, "days"))
        if from_casting
        else ("phi_t", given("t_0", creep.age_days, "days", "age at loading"))
    )
    if creep.coefficient is not None and not from_casting:
        return given(symbol, creep.coefficient)
    ref = f"{EC2} B.1"
    h_0 = given("h_0", creep.notional_size or notional_size, "mm", "notional size")
    humidity = given("RH", creep.humidity_percent, "", "relative humidity, %")
    t = given("t_life", creep.life_days, "days")
    f_cm = step("f_cm", f_ck + 8, f"{EC2} Table 3.1", "MPa")
    alpha = step("alpha_fcm", minimum(35 / f_cm, 1), ref)
    phi_RH = step("phi_RH", (1 + (1 - humidity / 100) / (0.1 * h_0 ** (1 / 3)) * alpha**0.7) * alpha**0.2, ref)
    beta_H = step(
        "beta_H", minimum(1.5 * (1 + (0.012 * humidity) ** 18) * h_0 + 250 * sqrt(alpha), 1500 * sqrt(alpha)), ref
    )
    return step(symbol, phi_RH * 16.8 / (sqrt(f_cm) * (0.1 + t_0**0.2)) * ((t - t_0) / (beta_H + t - t_0)) ** 0.3, ref)


def least_shear_strength(f_ck: Term, depth: Term) -> Term:
    """Of concrete with no links and no anchored bars."""
    ref = f"{EC2} 6.2.2(1)"
    k = step("k_size", minimum(1 + sqrt(200 / depth), 2), ref)
    return step("v_min", 0.035 * k**1.5 * sqrt(f_ck), ref, "MPa")


def design_tensile_strength(f_ck: Term, parameters: Parameters) -> Term:
    mean = where(f_ck <= 50, 0.3 * f_ck ** (2 / 3), 2.12 * log(1 + (f_ck + 8) / 10))
    f_ctm = step("f_ctm", mean, f"{EC2} Table 3.1", "MPa")
    return step("f_ctd", 0.7 * f_ctm / parameters["gamma_C"], f"{EC2} 3.1.6(2)", "MPa")


def mean_modulus(f_cm: float) -> float:
    """E_cm of Table 3.1, from a mean or a measured strength."""
    return float(22e3 * (f_cm / 10) ** 0.3)


def nonlinear_strains(f_cm: float) -> tuple[float, float]:
    """At the peak of the curve of 3.1.5, and at its end: Table 3.1."""
    return min(0.7 * f_cm**0.31, 2.8) / 1e3, min(2.8 + 27 * (max(98 - f_cm, 0) / 100) ** 4, 3.5) / 1e3


def nonlinear_stress(strength: float, k: float, eta: Array) -> Array:
    """Expression 3.14, at the share `eta` of the strain at the peak."""
    return np.asarray(strength * (k * eta - eta**2) / (1 + (k - 2) * eta))

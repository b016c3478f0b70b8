"""The elastic critical moment of each length between lateral restraints, under its own moment diagram."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np

from bim_composite.calc import Array, Mask
from bim_composite.codes.forces import Forces

_CELLS = 48
_MIDDLES = (np.arange(_CELLS) + 0.5) / _CELLS
_FREE_TERMS, _HELD_TERMS = 6, 16  # twist gathers near the supports when the top flange is held
_CANTILEVER_TERMS = 6
_TIES = 4  # more would need more terms


@dataclass(frozen=True)
class LateralStiffness:
    EI_z: float
    GI_t: float
    EI_w: float
    wagner: float = 0.0  # 2 z_j: positive where the top flange is the larger
    twist_spring: float = 0.0  # moment per length and radian, with which a slab holds the section upright


@dataclass(frozen=True, eq=False)
class _Twists:
    """Shapes of twist over a unit length, whose slopes are orthogonal, as are their curvatures."""

    value: Array  # (shape, cell)
    slope: Array
    tip: Array  # (shape,)
    slope_squared: Array  # integrated
    curvature_squared: Array


@cache
def _on_forks(terms: int) -> _Twists:
    wave = np.pi * np.arange(1, terms + 1)
    angle = np.outer(wave, _MIDDLES)
    return _Twists(np.sin(angle), wave[:, None] * np.cos(angle), 0 * wave, wave**2 / 2, wave**4 / 2)


@cache
def _on_one_fork() -> _Twists:
    """Of a cantilever whose root cannot twist, but may warp."""
    power = np.arange(1.0, _CANTILEVER_TERMS + 1)
    total = power[:, None] + power
    unit = np.linalg.inv(np.linalg.cholesky(np.outer(power, power) / (total - 1)))
    curved = np.outer(power * (power - 1), power * (power - 1)) / np.maximum(total - 3, 1)
    curvature, vectors = np.linalg.eigh(unit @ curved @ unit.T)
    mix = vectors.T @ unit
    value, slope = _MIDDLES ** power[:, None], power[:, None] * _MIDDLES ** (power[:, None] - 1)
    return _Twists(mix @ value, mix @ slope, mix.sum(axis=1), np.ones_like(power), np.maximum(curvature, 0))


@dataclass(frozen=True, eq=False)
class Segments:
    """The lengths between lateral restraints, as (member, combination, segment), padded by repeating the last."""

    length: Array
    sagging: Array  # the greatest moment of each sense, as a magnitude
    hogging: Array
    quarters: Array  # (..., 5): the moment at the ends and the quarter points
    moment: Array  # (..., cell): the moment at the middle of each cell
    load: Array  # (..., cell): the downward force on each cell
    tip_load: Array | None = None  # of a cantilever, whose cells run from its root

    @property
    def peak(self) -> Array:
        return np.maximum(self.sagging, self.hogging)

    @staticmethod
    def of(forces: Forces, restraints: Sequence[Sequence[float]]) -> "Segments":
        count, M = max(map(len, restraints)) + 1, forces.M_y
        x = np.broadcast_to(forces.x, (len(M), 1, M.shape[-1]))
        ends = [list(pairwise([0.0, *points, last])) for points, last in zip(restraints, x[:, 0, -1], strict=True)]
        start, end = np.array([each + each[-1:] * (count - len(each)) for each in ends]).transpose(2, 0, 1)[..., None]
        # Borders lie just inside, so that a point load on a restraint stays out.
        borders = start + 1e-3 + (end - start - 2e-3) * np.linspace(0, 1, _CELLS + 1)
        quarters = _sample(x, M, borders[..., :: _CELLS // 4])
        inside = np.concatenate([M[:, :, None] * ((x >= start) & (x <= end))[:, None], quarters], axis=-1)
        sagging, hogging = np.maximum(inside.max(axis=-1), 0), np.maximum(-inside.min(axis=-1), 0)
        moment = _sample(x, M, start + (end - start) * _MIDDLES)
        load = -np.diff(_sample(x, forces.V_z, borders))
        return Segments((end - start).swapaxes(1, 2), sagging, hogging, quarters, moment, load)

    @staticmethod
    def of_cantilever(forces: Forces) -> "Segments":
        """The root is the end with the greater moments."""
        whole = Segments.of(forces, [()] * len(forces.M_y))
        ends = np.abs(whole.quarters).sum(axis=1, keepdims=True)
        backwards = ends[..., -1:] > ends[..., :1]
        quarters, moment, load = (
            np.where(backwards, each[..., ::-1], each) for each in (whole.quarters, whole.moment, whole.load)
        )
        root_shear = np.where(backwards[..., 0], -forces.V_z[..., -1:], forces.V_z[..., :1])
        return replace(whole, quarters=quarters, moment=moment, load=load, tip_load=root_shear - load.sum(axis=-1))

    def uniform_over(self, length: Array, chosen: Mask, sense: float = 1.0) -> "Segments":
        """For the chosen members, the peak moment held over another length: the worst that a diagram can be."""
        if not chosen.any():
            return self
        level, each = sense * self.peak[..., None], chosen[..., None]
        return replace(
            self,
            length=np.where(chosen, length, self.length),
            quarters=np.where(each, level, self.quarters),
            moment=np.where(each, level, self.moment),
        )

    def critical_moment(self, stiffness: LateralStiffness, load_height: float) -> Array:
        """The peak moment at which a beam buckles, loaded `load_height` above its shear centre (Rayleigh-Ritz).

        The twist is a series; the sideways bending follows from it exactly.
        """
        twists = self._twists(_FREE_TERMS)
        scale = self._scale(twists, stiffness.GI_t, stiffness.EI_w)
        bending = _weighted(self.moment**2 * self.length[..., None] / _CELLS / stiffness.EI_z, twists.value) * scale
        if not load_height and not stiffness.wagner:
            return self._at_buckling(np.sqrt(_greatest_eigenvalue(bending)))
        tipping = self._tipping(twists, stiffness.wagner, load_height) * scale
        # (I − α·tipping − α²·bending)·θ = 0 becomes a symmetric problem in 1/α of twice the size.
        trace = np.einsum("...ii", bending)[..., None, None]
        root = np.linalg.cholesky(np.nan_to_num(bending + (1e-10 * trace + 1e-40) * np.eye(len(twists.tip))))
        matrix = np.block([[tipping, root], [root.swapaxes(-1, -2), np.zeros_like(root)]])
        return self._at_buckling(_greatest_eigenvalue(matrix))

    def critical_moment_held(self, stiffness: LateralStiffness, height: float) -> Array:
        """The same, with the loaded flange held sideways `height` above the shear centre."""
        if not self.hogging.any() and stiffness.wagner + 2 * height >= 0:
            return np.full_like(self.peak, np.inf)
        twists = self._twists(_HELD_TERMS)
        spring = stiffness.twist_spring if self.tip_load is None else 0.0
        scale = self._scale(twists, stiffness.GI_t, stiffness.EI_w + stiffness.EI_z * height**2, spring)
        return self._at_buckling(_greatest_eigenvalue(self._tipping(twists, stiffness.wagner + 2 * height, 0) * scale))

    def critical_moment_tied(
        self, stiffness: LateralStiffness, height: float, member: int, points: Sequence[float]
    ) -> Array:
        """The same for one whole span, with its loaded flange held sideways only at the points."""
        arrays = self.length, self.sagging, self.hogging, self.quarters, self.moment, self.load
        span = Segments(*(each[member, :, :1] for each in arrays))
        twists, L = _on_forks(_HELD_TERMS), span.length.item()
        wave = np.pi * np.arange(1, _HELD_TERMS + 1) / L
        strain = np.concatenate([stiffness.EI_z * wave**4, stiffness.GI_t * wave**2 + stiffness.EI_w * wave**4])
        scale = 1 / np.sqrt(strain * L / 2)
        coupling = wave[:, None] ** 2 * _weighted(span.moment * L / _CELLS, twists.value)
        tipping = span._tipping(twists, stiffness.wagner, height)
        matrix = np.block([[np.zeros_like(coupling), coupling], [coupling.swapaxes(-1, -2), tipping]])
        chosen = np.unique(np.linspace(0, len(points) - 1, _TIES).round().astype(int))
        at_ties = np.sin(np.outer(np.array(points)[chosen], wave))
        free = np.linalg.svd(np.hstack([at_ties, height * at_ties]) * scale)[2][len(chosen) :] * scale
        return span._at_buckling(_greatest_eigenvalue(free @ matrix @ free.T))

    def _twists(self, terms: int) -> _Twists:
        return _on_forks(terms) if self.tip_load is None else _on_one_fork()

    def _tipping(self, twists: _Twists, wagner: float, load_height: float) -> Array:
        """Twice the work that the loads do as the section twists."""
        work = _weighted(-wagner * self.moment / (self.length[..., None] * _CELLS), twists.slope) if wagner else 0.0
        if load_height:
            work = work + _weighted(np.maximum(self.load, 0) * load_height, twists.value)
        if load_height and self.tip_load is not None:
            work = work + _weighted(np.maximum(self.tip_load, 0)[..., None] * load_height, twists.tip[:, None])
        return np.asarray(work)

    def _scale(self, twists: _Twists, GI_t: float, EI_w: float, spring: float = 0.0) -> Array:
        """Makes the elastic stiffness, which is diagonal in the shapes, the identity."""
        L = self.length[..., None]
        root = np.sqrt(GI_t * twists.slope_squared / L + EI_w * twists.curvature_squared / L**3 + spring * L / 2)
        return np.asarray(1 / (root[..., :, None] * root[..., None, :]))

    def _at_buckling(self, inverse_factor: Array) -> Array:
        unbounded = np.full_like(self.peak, np.inf)
        return np.asarray(np.divide(self.peak, inverse_factor, out=unbounded, where=inverse_factor > 1e-12))


def _greatest_eigenvalue(matrix: Array) -> Array:
    return np.asarray(np.maximum(np.linalg.eigvalsh(np.nan_to_num(matrix))[..., -1], 0))


def _weighted(weight: Array, shapes: Array) -> Array:
    terms = len(shapes)
    products = (shapes[:, None, :] * shapes[None, :, :]).reshape(terms * terms, -1)
    return np.asarray((weight @ products.T).reshape(*weight.shape[:-1], terms, terms))


def _sample(x: Array, values: Array, at: Array) -> Array:
    """(member, combination, segment, place), for places of (member, segment, place)."""
    places = at.reshape(len(at), 1, -1)
    after = np.clip((x[..., None, :] < places[..., None]).sum(axis=-1), 1, x.shape[-1] - 1)
    x_0, x_1, first, last = (
        np.take_along_axis(each, index, -1) for each in (x, values) for index in (after - 1, after)
    )
    share = (places - x_0) / np.maximum(x_1 - x_0, 1e-9)
    return np.asarray(first * (1 - share) + last * share).reshape(*values.shape[:2], *at.shape[1:])

"""Factorising the sum of symmetric element matrices, where that sum is positive definite.

A general sparse solver spends most of a small problem on finding an order. Thin walls need none: a
walk along them leaves a narrow band.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from threading import Lock
from typing import Any

import numpy as np

from rodcheck.meshes.triangles.mesh import Mesh
from rodcheck.support.arrays import Floats, Ints
from rodcheck.support.errors import ComputationError
from rodcheck.support.small_arrays import small_arrays

Solver = Callable[[Floats], Floats]  # for loads in rows

_BLOCK = 32
_LOADING = Lock()  # two threads that load SciPy's parts at once may block each other
_SUBSTEPS = 64  # of a walk, to which its means are rounded
_WIDEST_BAND = 125  # beyond it the sparse solver is the faster
_MOST_TO_WALK = 300  # elements; larger meshes seldom have a narrow band
# A plain shape loses milliseconds by dense algebra, but is spared the import of SciPy, which would
# be a third of its whole command.
_PLAIN, _MOST_DENSE = 4, 420  # elements of the first mesh, and equations


def factorised(matrices: Floats, equations: Ints, count: int, mesh: Mesh) -> Solver:
    """`equations` numbers the rows of each of `matrices`. Those numbered `count` are left out."""
    with suppress(np.linalg.LinAlgError):  # round-off left a pivot below zero
        if count <= (_MOST_DENSE if len(mesh.roots.region) <= _PLAIN else _BLOCK):
            return _dense(matrices, equations, count)
        if len(mesh) <= _MOST_TO_WALK and (
            solver := _banded(matrices, equations, count, mesh.walk)
        ):
            return solver
    # Stiffening the diagonal costs accuracy, which the callers measure, and not the whole result.
    for stiffening in (0, 1e-14, 1e-11):
        try:
            return _sparse(matrices, equations, count, stiffening)
        except (RuntimeError, ValueError, MemoryError) as error:
            cause = error
    raise ComputationError(f"the {count} equations could not be solved: {cause}") from cause


def _dense(matrices: Floats, equations: Ints, count: int) -> Solver:
    """By blocks, whose diagonal ones are inverted, since NumPy has no triangular solver."""
    size = count + 1
    places = equations[:, :, None] * size + equations[:, None]
    lower = np.bincount(places.ravel(), matrices.ravel(), size * size).reshape(size, size)
    lower, blocks = lower[:count, :count], [(k, k + _BLOCK) for k in range(0, count, _BLOCK)]
    for i, j in blocks:
        panel = lower[i:, i:j] - lower[i:, :i] @ lower[i:j, :i].T
        inverse = np.linalg.inv(np.linalg.cholesky(panel[:_BLOCK]))
        lower[i:j, i:j], lower[j:, i:j] = inverse, panel[_BLOCK:] @ inverse.T

    def solve(loads: Floats) -> Floats:
        x = loads.T.copy()
        for i, j in blocks:
            x[i:j] = lower[i:j, i:j] @ (x[i:j] - lower[i:j, :i] @ x[:i])
        for i, j in reversed(blocks):
            x[i:j] = lower[i:j, i:j].T @ (x[i:j] - lower[j:, i:j].T @ x[j:])
        return x.T

    return solve


def _banded(matrices: Floats, equations: Ints, count: int, walk: Ints) -> Solver | None:
    """With each equation placed at the mean step at which `walk` reaches its elements."""
    numbers = equations.ravel()
    steps = np.bincount(numbers, walk.repeat(equations.shape[1]))[:count]
    order = _in_order((_SUBSTEPS * steps / np.bincount(numbers)[:count]).astype(np.intp))
    beyond = count * _WIDEST_BAND
    place = np.full(count + 1, beyond)
    place[order] = np.arange(count)
    placed = place[equations]
    width = (placed % beyond - placed.min(axis=1, keepdims=True)).max(initial=1) + 1
    if width > _WIDEST_BAND:
        return None
    dpbtrf, dpbtrs = _band_routines()
    # Mirrored entries share a slot, so with its diagonal doubled the band is twice the matrix.
    slots = (placed * (width - 1))[:, :, None] + placed[:, None]
    slots = np.minimum(np.minimum(slots, slots.mT), count * width)
    band = np.bincount(slots.ravel(), matrices.ravel(), count * width + 1)[:-1].reshape(count, -1)
    band[:, 0] *= 2
    factor, failed = dpbtrf(band.T, lower=True, overwrite_ab=True)
    if failed:
        return None
    return lambda loads: dpbtrs(factor, 2 * loads.take(order, 1).T, True)[0].T.take(place[:-1], 1)


@cache
def _band_routines() -> tuple[Any, Any]:
    with _LOADING:
        from scipy.linalg.lapack import dpbtrf, dpbtrs

        with small_arrays():  # a caller's limit now covers SciPy's threads too
            return dpbtrf, dpbtrs


def _sparse(matrices: Floats, equations: Ints, count: int, stiffening: float) -> Solver:
    with _LOADING:
        import qdldl
        from scipy.sparse import csr_matrix

    # Rows are laid out in order, so that transposing sorts the columns, and no more is needed.
    numbers, size = equations.ravel(), equations.shape[1]
    order = _in_order(numbers)[: np.count_nonzero(numbers < count)]
    rows, columns = numbers[order], equations.astype(np.int32).take(order // size, axis=0)
    kept = ((columns >= rows.astype(np.int32)[:, None]) & (columns < count)).ravel().nonzero()[0]
    entries = matrices.reshape(-1, size).take(order, axis=0).take(kept)
    starts = kept.searchsorted(size * rows.searchsorted(np.arange(count + 1))).astype(np.int32)
    upper = csr_matrix((entries, columns.take(kept), starts), shape=(count, count)).tocsc()
    upper.sum_duplicates()
    if stiffening:
        upper.setdiag(upper.diagonal() * (1 + stiffening))
    solver = qdldl.Solver(upper, upper=True)
    return lambda loads: np.array([solver.solve(load) for load in loads])


def _in_order(keys: Ints) -> Ints:
    """A stable `argsort`, in a fifth of its time."""
    return np.sort(keys << 32 | np.arange(len(keys))) & 0xFFFFFFFF

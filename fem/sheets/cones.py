"""Second-order cone programs, handed to Clarabel."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import clarabel
import numpy as np
from scipy import sparse

from rodcheck.fem.sheets.criteria import Norm
from rodcheck.support.arrays import Floats

MOST_ITERATIONS = 60
ACCURACY = 1e-5  # the relative gap at which the solver stops


@dataclass(frozen=True)
class Constraint:
    """`matrix` @ x + `offset` lies in `cones`. Missing columns on the right are zero."""

    matrix: sparse.sparray
    offset: Floats
    cones: Sequence[Any]


def zero(matrix: sparse.sparray) -> Constraint:
    rows = matrix.shape[0]
    return Constraint(matrix, np.zeros(rows), [clarabel.ZeroConeT(rows)])


def at_most(matrix: sparse.sparray, limit: float) -> Constraint:
    rows = matrix.shape[0]
    return Constraint(-matrix, np.full(rows, limit), [clarabel.NonnegativeConeT(rows)])


def norms_at_most(
    norm: Norm, matrix: sparse.sparray, offset: Floats, limit: float | None
) -> list[Constraint]:
    """Keep the norm of each triple in `matrix` @ x + `offset` under a limit.

    New unknowns follow x: a limit for each triple if `limit` is None, then the norm's auxiliaries.
    """
    count = len(offset) // 3
    each = sparse.eye_array(count)

    def constraint(rows: Floats, cones: Sequence[Any]) -> Constraint:
        on_triples = sparse.kron(each, rows[:, :3], format="csr")
        extras = range(3 if limit is None else 4, rows.shape[1])
        on_extras = [sparse.kron(each, rows[:, [extra]], format="csr") for extra in extras]
        constant = on_triples @ offset + np.tile(rows[:, 3], count) * (limit or 0)
        return Constraint(sparse.hstack([on_triples @ matrix, *on_extras]), constant, cones)

    cone = clarabel.SecondOrderConeT(len(norm.conic))
    constraints = [constraint(np.array(norm.conic, dtype=float), [cone] * count)]
    if norm.linear:
        orthant = clarabel.NonnegativeConeT(len(norm.linear) * count)
        constraints.append(constraint(np.array(norm.linear, dtype=float), [orthant]))
    return constraints


def minimise(
    cost: Floats,
    constraints: Sequence[Constraint],
    iterations: int,
    accuracy: float = ACCURACY,
    on_start: Callable[[], object] | None = None,
) -> Floats:
    """The solver's last iterate, whatever its status, or zeros if it broke down.

    Callers trust nothing about it, and make it admissible for themselves. `on_start` is called when
    the solver is set up, and about to let go of the interpreter.
    """
    return solve(cost, constraints, iterations, accuracy, on_start)[0]


def solve(
    cost: Floats,
    constraints: Sequence[Constraint],
    iterations: int,
    accuracy: float = ACCURACY,
    on_start: Callable[[], object] | None = None,
) -> tuple[Floats, Floats]:
    """What `minimise` gives, and the multiplier of each row of the constraints."""
    size = max(constraint.matrix.shape[1] for constraint in constraints)
    blocks = [sparse.csr_array(constraint.matrix, copy=True) for constraint in constraints]
    for block in blocks:
        block.resize((block.shape[0], size))
        block.eliminate_zeros()
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.max_iter = False, 1, iterations
    settings.tol_gap_abs, settings.tol_gap_rel, settings.tol_feas = (
        accuracy,
        accuracy,
        accuracy / 100,
    )
    # Twice as fast as the defaults, and the last digits are of no use to a bound.
    settings.direct_solve_method, settings.iterative_refinement_enable = "qdldl", False
    solver = clarabel.DefaultSolver(
        sparse.csc_array((size, size)),
        np.pad(cost, (0, size - len(cost))),
        -sparse.vstack(blocks).tocsc(),
        np.concatenate([constraint.offset for constraint in constraints]),
        [cone for constraint in constraints for cone in constraint.cones],
        settings,
    )
    if on_start:
        on_start()
    found = solver.solve()
    x, z = (
        v if np.isfinite(v).all() else np.zeros(len(v)) for v in map(np.array, (found.x, found.z))
    )
    return x, z

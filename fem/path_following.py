"""Newton's method along an equilibrium path r(u, λ) = 0, under load or displacement control.

A state u is whatever the model likes: a vector, or a record with rotations and plastic strains.
The follower never changes one in place, so a failed step is undone by dropping its trial state.
Unknowns and the load λ should be scaled to order 1, since convergence is judged on their
corrections: in a slender body the residual drowns in the rounding of the axial stiffness.
"""

import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rodcheck.meshes.arrays import Floats, Ints
from rodcheck.meshes.errors import ComputationError

State = TypeVar("State")
Matrix = Any  # a NumPy array or a SciPy sparse one

MOST_CUTS = 12
QUICK = 6  # a step that needs no more iterations than this may be doubled


@dataclass(frozen=True)
class Balance:
    """The equations at one state, over all unknowns, the fixed ones included."""

    residual: Floats  # r: internal minus external forces
    tangent: Matrix  # ∂r/∂u
    load_pattern: Floats  # -∂r/∂λ: the external forces at λ = 1


@dataclass(frozen=True)
class Point(Generic[State]):
    state: State
    load: float


@dataclass(frozen=True, kw_only=True)
class Problem(Generic[State]):
    """What to solve, and which quantity leads along the path.

    `control(state)` gives the leading quantity and its gradient; the load is then an unknown,
    which carries the path past limit points. Without it the load itself leads.
    """

    name: str  # for errors: "the strip"
    balance: Callable[[State, float], Balance]
    control: Callable[[State], tuple[float, Floats]] | None = None
    control_name: str = "load"
    fixed: Ints | tuple[int, ...] = ()  # unknowns that keep their starting values
    move: Callable[[State, Floats], State] = operator.add  # must return a new state
    commit: Callable[[State], State] = lambda state: state  # once for each accepted step
    accept: Callable[[Point[State], Point[State]], bool] = lambda before, after: True
    tolerance: float = 1e-10
    most_iterations: int = 20

    def position(self, point: Point[State]) -> float:
        return point.load if self.control is None else self.control(point.state)[0]


class _StepFailed(Exception):
    """One step went wrong; a shorter one may not."""


def linear_control(weights: Floats) -> Callable[[Floats], tuple[float, Floats]]:
    """Lead by `weights @ state`, such as one displacement, where the state is a plain vector."""
    return lambda state: (float(weights @ state), weights)


def follow(
    problem: Problem[State],
    start: Point[State],
    targets: Iterable[float],
    largest_step: float = np.inf,
) -> Iterator[Point[State]]:
    """The committed equilibrium at each target in turn. Steps that fail are halved."""
    point, position, step = start, problem.position(start), largest_step
    for target in targets:
        smallest = min(largest_step, abs(target - position)) / 2**MOST_CUTS
        while True:
            remaining = target - position
            last = abs(remaining) <= step * (1 + 1e-9)
            goal = target if last else position + np.copysign(step, remaining)
            try:
                point, iterations = _step(problem, point, goal)
            except _StepFailed as failure:
                step = abs(goal - position) / 2
                if step <= smallest:
                    raise _stopped(problem, point, target, failure) from None
                continue
            position = goal
            if iterations <= QUICK:
                step = min(2 * step, largest_step)
            if last:
                break
        yield point


def equilibrium(problem: Problem[State], guess: Point[State], target: float) -> Point[State]:
    """One step from a guess that need not be in balance, as when leaving a bifurcation."""
    try:
        return _step(problem, guess, target)[0]
    except _StepFailed as failure:
        raise _stopped(problem, guess, target, failure) from None


def _stopped(
    problem: Problem[State], point: Point[State], target: float, failure: _StepFailed
) -> ComputationError:
    load = "" if problem.control is None else f" (load {point.load:.6g})"
    return ComputationError(
        f"{problem.name} stopped at {problem.control_name} {problem.position(point):.6g}{load} "
        f"on the way to {target:.6g}: {failure}"
    )


def _step(problem: Problem[State], start: Point[State], goal: float) -> tuple[Point[State], int]:
    point = start
    for iteration in range(1, problem.most_iterations + 1):
        # A wild iterate may overflow. That is a failed step, not a matter for warnings.
        with np.errstate(all="ignore"):
            change, load_change = _correction(problem, point, goal)
            size = np.abs(np.append(change, load_change / max(1, abs(point.load)))).max()
            if not np.isfinite(size):
                raise _StepFailed("Newton's method diverged")
            load = goal if problem.control is None else point.load + load_change
            point = Point(problem.move(point.state, change), float(load))
        if size <= problem.tolerance:
            if not problem.accept(start, point):
                raise _StepFailed("the solution left its branch")
            return Point(problem.commit(point.state), point.load), iteration
    raise _StepFailed(f"Newton's method did not converge in {problem.most_iterations} iterations")


def _correction(problem: Problem[State], point: Point[State], goal: float) -> tuple[Floats, float]:
    """Solve K δu - f δλ = -r together with the linearised control equation."""
    balance = problem.balance(point.state, point.load)
    change = np.zeros(len(balance.residual))
    free = np.delete(np.arange(len(change)), np.asarray(problem.fixed, dtype=np.intp))
    tangent = sparse.csr_array(t) if sparse.issparse(t := balance.tangent) else np.asarray(t)
    tangent, residual = tangent[free][:, free], balance.residual[free]
    pattern = balance.load_pattern[free]
    if problem.control is None:
        load_change = goal - point.load
        change[free] = _solve(tangent, load_change * pattern - residual)
        return change, load_change
    value, gradient = problem.control(point.state)
    # The bordered matrix stays regular at a limit point, where K alone does not.
    bordered = _bordered(tangent, -pattern, gradient[free])
    solution = _solve(bordered, np.append(-residual, goal - value))
    change[free] = solution[:-1]
    return change, float(solution[-1])


def _bordered(matrix: Matrix, column: Floats, row: Floats) -> Matrix:
    if sparse.issparse(matrix):
        return sparse.block_array([[matrix, column[:, None]], [row[None, :], None]], format="csc")
    return np.block([[matrix, column[:, None]], [row[None, :], np.zeros((1, 1))]])


def _solve(matrix: Matrix, right: Floats) -> Floats:
    try:
        if sparse.issparse(matrix):
            return splu(matrix.tocsc()).solve(right)
        return np.asarray(np.linalg.solve(matrix, right), dtype=float)
    except (RuntimeError, np.linalg.LinAlgError):
        raise _StepFailed("the tangent matrix is singular") from None

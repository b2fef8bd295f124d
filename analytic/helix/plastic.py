"""The paper's method of finite increments for a wire that yields.

Each step raises the force, solves (9) with the compliances (7), and advances the stresses by
Prager's equations. The paper starts the first step from α = 0, where (9) divides by zero; it
starts from α₀ here. The paper leaves the steps and the quadrature open. Here the force steps
shrink as the section softens, and (5) is taken at the middle of each step, which reaches the same
limit as taking it at the start, in far fewer steps.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple
from math import sin

from rodcheck.analytic.helix import elastic
from rodcheck.analytic.helix.equations import State, Wire, solve_increment, strains
from rodcheck.analytic.helix.stiffness import Misprint, Section, compliance

MOST_STEPS = 8000


class Breakdown(ValueError):
    """The scheme cannot go beyond `force`."""

    def __init__(self, force: float, cause: object) -> None:
        super().__init__(f"the incremental scheme stops at a force of {force:.6g}: {cause}")
        self.force = force


def march(
    wire: Wire,
    forces: Iterable[float],
    keep: Misprint = Misprint.NONE,
    step: float = 0.05,
    rings: int = 24,
) -> Iterator[State]:
    """The states at the rising `forces`. A step strains no point by much over `step`·σ_T/E."""
    section = Section.of(wire, rings)
    onset = elastic.first_yield(wire)
    state = elastic.solve(wire, onset)
    strain = strains(wire, state)
    z, rate = section.elastic_change(strain), strain / onset
    taken = 0
    for target in forces:
        while state.force < target:
            taken += 1
            if taken > MOST_STEPS:
                raise Breakdown(state.force, f"it needs more than {MOST_STEPS} steps")
            rise = step / float(abs(section.elastic_change(rate)).max())
            # Equal steps up to the target: a sliver at the end would spoil the next `rate`.
            force = state.force + (target - state.force) / (1 + (target - state.force) // rise)
            rise = force - state.force
            try:
                middle = section.flow(z, rate * rise / 2)[0]
                G = section.stiffness(middle, section.flow(z, rate * rise)[1], keep)
                state = solve_increment(wire, state, compliance(G, keep), force)
            except ValueError as error:
                raise Breakdown(state.force, error) from error
            change = strains(wire, state) - strain
            z, strain, rate = section.flow(z, change)[0], strain + change, change / rise
        yield state if target > onset else elastic.solve(wire, target)


def solve(
    wire: Wire, forces: Sequence[float], keep: Misprint = Misprint.NONE, step: float = 0.03
) -> Iterator[State]:
    """The limit of small steps, extrapolated from two runs: the scheme is of second order.

    Nothing in the scheme restores equilibrium, so its errors add up. Close to the force that
    yields the straight wire they outgrow what is left of the angle.
    """
    # A soft wire is strained by hundreds of yield strains, and gets longer steps.
    straightening = wire.diameter / 2 * wire.angle * sin(wire.angle) / wire.radius
    step = max(step, min(0.2, straightening / Section.of(wire, 1).yield_strain / 3000))
    runs = march(wire, forces, keep, 2 * step), march(wire, forces, keep, step)
    for coarse, fine in zip(*runs, strict=True):
        if abs(coarse.angle / fine.angle - 1) > 0.05:
            raise Breakdown(fine.force, "halving its steps still changes the angle by over 5%")
        yield State(*(b + (b - a) / 3 for a, b in zip(astuple(coarse), astuple(fine), strict=True)))

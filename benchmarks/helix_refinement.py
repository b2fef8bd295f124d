"""The finite-element helix with its uncertainty, from three separate refinements.

Elements are refined on the coarsest fibres and load steps; fibres on the coarsest elements and
steps; and steps on the coarsest elements and the middle fibres. Each series corrects the value for
its own error, and the three uncertainties add up.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from math import ceil, log2

import numpy as np

from rodcheck.benchmarks.claims import Effort
from rodcheck.benchmarks.convergence import MESHES_NEEDED, extrapolate
from rodcheck.benchmarks.measurement import Measurement, MeshSequence
from rodcheck.fem.spatial_rod.helical_wire import HelicalWire, Reading, WireModel

GUIDED_ELEMENTS = (4, 6, 8, 10)
CLAMPED_ELEMENTS = (16, 32, 64, 128)
SOLVER_NOISE = 1e-8
RESOLUTION = 1e-3


@dataclass(frozen=True)
class Grid:
    elements: int
    rings: int
    splits: int  # load steps in each interval of the schedule


@dataclass(frozen=True)
class Run:
    """One solution. `loaded` has a reading at every force of the schedule."""

    model: WireModel
    loaded: Mapping[float, Reading]
    unloaded: Reading | None


@dataclass(frozen=True)
class Budget:
    """One quantity under each refinement. An elastic wire has no error of steps or fibres."""

    value: float
    parts: Mapping[str, Measurement]

    @property
    def total(self) -> Measurement:
        doubts = [f"{name}: {part.doubt}" for name, part in self.parts.items() if part.doubt]
        ordered = [part for name, part in self.parts.items() if name != "fibres"]
        return Measurement(
            self.value,
            sum(part.uncertainty for part in self.parts.values()),
            doubt="; ".join(doubts) or None,
            sequence=max(ordered, key=lambda part: part.uncertainty).sequence,
        )


@dataclass(frozen=True)
class Refinement:
    """Three series of runs, each from coarse to fine."""

    by_elements: Sequence[Run]
    by_fibres: Sequence[Run]
    by_steps: Mapping[int, Run]

    @property
    def best_path(self) -> Run:
        return self.by_steps[max(self.by_steps)]

    def budget(self, quantity: Callable[[Run], float], scale: float = 0.0) -> Budget:
        """`scale` is the quantity's typical size, if it may pass through zero."""
        coarsest, yields = quantity(self.by_elements[0]), len(self.by_fibres) > 1
        scale = max(abs(coarsest), scale)
        resolution = RESOLUTION * scale if yields else 0.0
        by_count = {run.model.elements: quantity(run) for run in self.by_elements}
        elements = _limit(by_count, 2, scale, resolution)
        if not yields:
            return Budget(elements.value, {"elements": elements})
        fibres = fibre_limit({run.model.rings: quantity(run) for run in self.by_fibres})
        by_splits = {splits: quantity(run) for splits, run in self.by_steps.items()}
        steps = _limit(by_splits, 1, scale, resolution)
        value = steps.value + (fibres.value - by_splits[1]) + (elements.value - coarsest)
        return Budget(value, {"elements": elements, "fibres": fibres, "load steps": steps})

    def measure(self, quantity: Callable[[Run], float], scale: float = 0.0) -> Measurement:
        return self.budget(quantity, scale).total


def _limit(values: Mapping[int, float], order: int, scale: float, resolution: float) -> Measurement:
    """Richardson's limit, or the finest value if all four agree to within `resolution`.

    Fibres yield one by one, which can hide the order in very small changes. The uncertainty is
    then the spread of the whole sequence, seven times what a first-order error would leave.
    """
    sizes = [1 / count for count in values]
    limit = extrapolate(sizes, values.values(), formal_order=order, noise=SOLVER_NOISE, scale=scale)
    if len(values) >= MESHES_NEEDED and limit.uncertainty <= resolution:
        return replace(limit, doubt=None)
    return limit


def fibre_limit(by_rings: Mapping[int, float]) -> Measurement:
    """The stress has a kink, so the error falls as h² on average but with no steady order.

    The rings double, and the finest value is kept. The change before last guards against a last one small by chance.
    """
    values = tuple(by_rings.values())
    changes = [abs(fine - coarse) / 4**k for k, (fine, coarse) in enumerate(pairwise(values[::-1]))]
    sizes = tuple(1 / rings for rings in by_rings)
    return Measurement(values[-1], max(changes), sequence=MeshSequence(sizes, values, ()))


def refine(
    wire: HelicalWire, forces: Sequence[float], effort: Effort = Effort.FULL, unload: bool = False
) -> Refinement:
    """Solve up to the rising `forces`, and with `unload` back to no force."""
    elements = GUIDED_ELEMENTS if wire.clamped_length is None else CLAMPED_ELEMENTS
    rings, splits = [6, 12, 24], [1, 2, 4, 8]
    if effort is not Effort.FULL:
        rings = [4, 8, 16]
    if effort is Effort.STARVED:
        elements, rings, splits = elements[:2], rings[:2], splits[:2]
    if wire.yield_stress is None:
        rings, splits = rings[:1], splits[:1]
    schedule = _schedule(wire, forces)
    base = Grid(elements[0], rings[0], 1)
    solve = cache(lambda grid: _run(wire, grid, schedule, unload))

    def run(**finer: int) -> Run:
        return solve(replace(base, **finer))

    return Refinement(
        [run(elements=count) for count in elements],
        [run(rings=count) for count in rings],
        {count: run(splits=count, rings=rings[len(rings) // 2]) for count in splits},
    )


def first_yield(wire: HelicalWire) -> Measurement:
    """The force at which the surface of the guided wire first meets Mises' condition."""
    if wire.yield_stress is None:
        raise ValueError("first yield needs a yield stress")
    elastic, strain = replace(wire, yield_stress=None), wire.yield_stress / wire.modulus
    forces = [WireModel(elastic, count).force_at_strain(strain) for count in GUIDED_ELEMENTS]
    return extrapolate([1 / count for count in GUIDED_ELEMENTS], forces, noise=SOLVER_NOISE)


def _run(wire: HelicalWire, grid: Grid, schedule: Sequence[float], unload: bool) -> Run:
    model = WireModel(wire, grid.elements, grid.rings)

    def through(stops: Sequence[float], start: Reading | None) -> list[Reading]:
        ends = pairwise([start.force if start else 0.0, *stops])
        steps = np.concatenate([np.linspace(a, b, grid.splits + 1)[1:] for a, b in ends])
        return model.path(steps.tolist(), start)[grid.splits - 1 :: grid.splits]

    loaded = through(schedule, None)
    unloaded = through(_way_down(wire, schedule[-1]), loaded[-1])[-1] if unload else None
    return Run(model, dict(zip(schedule, loaded, strict=True)), unloaded)


def _way_down(wire: HelicalWire, force: float) -> list[float]:
    """Falling forces that end at zero. Most of a slender wire's spring-back comes last."""
    stops = [force / 2, force / 4, force / 8]
    while stops[-1] > wire.force_unit / 4:
        stops.append(stops[-1] / 2)
    return [*stops, 0.0]


def _schedule(wire: HelicalWire, forces: Sequence[float]) -> list[float]:
    """Rising forces that include `forces`, at most √2 apart once the response is nonlinear."""
    guided = replace(wire, clamped_length=None)
    onsets = [wire.force_unit / 4]  # of large deflections, and of yield
    if wire.yield_stress is not None:
        strain = wire.yield_stress / wire.modulus
        onsets.append(WireModel(replace(guided, yield_stress=None), 4).force_at_strain(strain))
    stops = {min(*onsets, forces[0]), *forces}
    for low, high in pairwise(sorted(stops)):
        count = ceil(2 * log2(high / low) - 1e-9)
        stops.update(np.geomspace(low, high, count + 1)[1:-1].tolist())
    if wire.yield_stress is None:
        return sorted(stops)
    return _with_gentle_steps(WireModel(guided, 4, 4), sorted(stops), strain)


def _with_gentle_steps(pilot: WireModel, stops: list[float], yield_strain: float) -> list[float]:
    """Halve the intervals in which a pilot run strains too fast.

    Once a spring yields it opens at a nearly constant force, and backward Euler shows its order
    only when a step is small against the yield strain.
    """
    (reading,) = pilot.path(stops[:1])
    schedule, ahead = stops[:1], stops[:0:-1]
    while ahead:
        (trial,) = pilot.path(ahead[-1:], reading)
        before, after = reading.peak_strain, trial.peak_strain
        too_fast = after - before > max(0.7 * yield_strain, 0.08 * before)
        if (too_fast or trial.angle < 0.8 * reading.angle) and ahead[-1] > 1.00001 * schedule[-1]:
            ahead.append((schedule[-1] + ahead[-1]) / 2)
        else:
            schedule.append(ahead.pop())
            reading = trial
    return schedule

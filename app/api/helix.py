"""A user's own helical wire in tension, by the paper's method and by finite elements."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from math import degrees, pi, radians, sin, sqrt, tan

from rodcheck.analytic.helix import elastic, plastic
from rodcheck.analytic.helix.equations import State, Wire
from rodcheck.benchmarks import helix_refinement
from rodcheck.benchmarks.helix_refinement import Refinement, Run
from rodcheck.benchmarks.measurement import Measurement
from rodcheck.fem.spatial_rod.helical_wire import HelicalWire, Reading
from rodcheck.meshes.errors import InputError, finite, positive

THIN_WIRE = 1 / 5  # the paper's limit on d/R
SMALL_STRAIN = 0.05
WIDE_UNCERTAINTY = 0.01
MOST_SLENDER = 1e4  # wire per radian of winding, in diameters; beyond it rounding takes over


@dataclass(frozen=True)
class HelixState:
    angle: float  # between the wire and the axis, in degrees
    radius: float
    torque: float  # on the ends; positive if it acts to wind the helix further


@dataclass(frozen=True)
class HelixEstimate:
    fem: HelixState
    fem_uncertainty: HelixState


@dataclass(frozen=True)
class FirstYield:
    """The force at which the wire's surface starts to yield."""

    paper: float
    fem: float
    fem_uncertainty: float


@dataclass(frozen=True)
class HelixResult:
    """Uncertainties are absolute, and are estimates over elements, fibres and load steps."""

    paper: HelixState | None  # None, with a warning, if the paper's scheme breaks down
    fem: HelixState
    fem_uncertainty: HelixState
    first_yield: FirstYield | None  # None without a yield stress
    unloaded: HelixEstimate  # with the force removed and the ends still kept from turning
    spring_back: HelixEstimate  # unloaded minus loaded
    warnings: tuple[str, ...]


def helix(
    *,
    radius: float,
    angle: float,
    diameter: float,
    modulus: float,
    force: float,
    yield_stress: float | None = None,
    poisson: float = 0.5,
) -> HelixResult:
    """Pull a helix of round wire along its axis, with its ends kept from turning.

    `radius` is that of the wire's centre line, and `angle` is in degrees from the axis. Without
    `yield_stress` the wire stays elastic. `poisson` reaches the finite elements only, since the
    paper's material is incompressible.
    """
    wire, force = _checked(radius, angle, diameter, modulus, force, yield_stress, poisson)
    theirs = Wire(wire.radius, wire.angle, wire.diameter, wire.modulus, wire.yield_stress)
    runs = helix_refinement.refine(wire, [force], unload=True)
    loaded = _measure(runs, force, lambda run, name: _value(run.loaded[force], name))
    unloaded = _measure(runs, force, lambda run, name: _value(run.unloaded, name))
    spring_back = _measure(
        runs, force, lambda run, name: _value(run.unloaded, name) - _value(run.loaded[force], name)
    )
    warnings = [*_limits_passed(theirs, runs.best_path.loaded[force]), *_doubts(loaded, unloaded)]
    try:
        paper = _by_the_paper(theirs, force)
    except plastic.Breakdown as breakdown:
        paper = None
        warnings.append(f"the paper's method gives no result: {breakdown}")
    first_yield = None
    if wire.yield_stress is not None:
        onset = helix_refinement.first_yield(wire)
        first_yield = FirstYield(elastic.first_yield(theirs), onset.value, onset.uncertainty)
    model = _estimate(loaded)
    return HelixResult(
        paper,
        model.fem,
        model.fem_uncertainty,
        first_yield,
        _estimate(unloaded),
        _estimate(spring_back),
        tuple(warnings),
    )


def measure_helix(
    *,
    radius: float,
    angle: float,
    diameter: float,
    modulus: float,
    force: float,
    yield_stress: float | None = None,
    poisson: float = 0.5,
) -> dict[str, Measurement]:
    """Only the finite-element angle, radius and torque under load, for judging a formula."""
    wire, force = _checked(radius, angle, diameter, modulus, force, yield_stress, poisson)
    runs = helix_refinement.refine(wire, [force])
    return _measure(runs, force, lambda run, name: _value(run.loaded[force], name))


def _value(state: State | Reading | None, name: str) -> float:
    value = getattr(state, name)
    return degrees(value) if name == "angle" else value


def _measure(
    runs: Refinement, force: float, read: Callable[[Run, str], float]
) -> dict[str, Measurement]:
    loaded = runs.best_path.loaded[force]
    wire = loaded.model.wire
    torque = force * wire.radius
    if wire.yield_stress is not None:
        torque = min(torque, wire.yield_stress / sqrt(3) * pi * wire.diameter**3 / 12)
    # Even under no force, the torque carries the rounding of the axial stiffness.
    rounding = 1e-6 * wire.modulus * wire.diameter**2 * wire.radius
    scales = {
        "angle": degrees(loaded.angle),
        "radius": loaded.radius,
        "torque": max(torque, rounding),
    }
    return {
        name: runs.measure(lambda run, name=name: read(run, name), scale)  # type: ignore[misc]
        for name, scale in scales.items()
    }


def _estimate(measured: Mapping[str, Measurement]) -> HelixEstimate:
    return HelixEstimate(
        HelixState(**{name: found.value for name, found in measured.items()}),
        HelixState(**{name: found.uncertainty for name, found in measured.items()}),
    )


def _by_the_paper(wire: Wire, force: float) -> HelixState:
    yields = wire.yield_stress is not None
    state = next(plastic.solve(wire, [force])) if yields else elastic.solve(wire, force)
    return HelixState(degrees(state.angle), state.radius, state.torque)


def _limits_passed(wire: Wire, loaded: Reading) -> Iterator[str]:
    if wire.curvature_ratio >= THIN_WIRE:
        yield (
            f"d/R = {wire.curvature_ratio:.3g} is outside the paper's d/R < 1/5 (R is the radius "
            "of curvature); both methods take the wire to be thin, and the uncertainties leave "
            "that out"
        )
    if loaded.peak_strain > SMALL_STRAIN:
        yield (
            f"the wire's surface is strained by {loaded.peak_strain:.0%}; both methods assume "
            "small strains and no hardening"
        )


def _doubts(*states: Mapping[str, Measurement]) -> Iterator[str]:
    for when, measured in zip(("loaded", "unloaded"), states, strict=True):
        if unsettled := [name for name, found in measured.items() if found.doubt]:
            yield (
                f"refinement showed no steady order for the {when} {', '.join(unsettled)}; the "
                "uncertainty is the spread over all the meshes"
            )
        shape = measured["angle"], measured["radius"]
        share = max(found.uncertainty / abs(found.value) for found in shape)
        if share > WIDE_UNCERTAINTY:
            yield f"the {when} angle and radius are uncertain by up to {share:.1%}"


def _checked(
    radius: float,
    angle: float,
    diameter: float,
    modulus: float,
    force: float,
    yield_stress: float | None,
    poisson: float,
) -> tuple[HelicalWire, float]:
    if not 0 < finite("angle", angle) < 90:
        raise InputError(
            f"angle must lie between 0 and 90 degrees from the helix's axis, not {float(angle):g}"
        )
    if not 0 <= finite("poisson", poisson) <= 0.5:
        raise InputError(f"poisson must lie between 0 and 0.5, not {float(poisson):g}")
    if finite("force", force) < 0:
        raise InputError("force must be zero or positive: the helix is solved in tension only")
    wire = HelicalWire(
        radius=_size("radius", radius),
        angle=radians(angle),
        diameter=_size("diameter", diameter),
        modulus=_size("modulus", modulus),
        poisson=float(poisson),
        yield_stress=None if yield_stress is None else _size("yield stress", yield_stress),
    )
    _check_shape(wire)
    _check_strength(wire, float(force))
    return wire, float(force)


def _size(name: str, value: float) -> float:
    size = positive(name, value)
    if not 1e-15 <= size <= 1e15:
        raise InputError(f"{name} must lie between 1e-15 and 1e15; choose units nearer to 1")
    return size


def _check_shape(wire: HelicalWire) -> None:
    d = wire.diameter
    if d * sin(wire.angle) ** 2 >= 2 * wire.radius:
        raise InputError(
            f"a wire of diameter {d:g} cannot be wound this tightly; "
            "give a larger radius or a thinner wire"
        )
    if wire.radius > MOST_SLENDER * d * sin(wire.angle):
        raise InputError(
            f"the wire is too slender to solve: radius / sin(angle) exceeds {MOST_SLENDER:g} "
            "diameters; check the units, and that the angle is in degrees"
        )
    pitch = 2 * pi * wire.radius / tan(wire.angle)
    if pitch < d:
        raise InputError(
            f"the turns overlap: their pitch {pitch:.4g} is less than the diameter {d:g}; "
            "give a smaller angle (it is measured from the helix's axis)"
        )


def _check_strength(wire: HelicalWire, force: float) -> None:
    area = pi * wire.diameter**2 / 4
    if wire.yield_stress is not None:
        if not 1e-5 <= wire.yield_stress / wire.modulus <= 0.1:
            raise InputError(
                "the yield stress must lie between 1e-5 and 0.1 times the modulus; "
                "give both in the same units"
            )
        if force >= (capacity := wire.yield_stress * area):
            raise InputError(
                f"a force of {force:g} is beyond the wire's capacity: pulled straight, it yields "
                f"right through at {capacity:.6g}; give a smaller force"
            )
    if force > 0.2 * wire.modulus * area:
        raise InputError(
            f"a force of {force:g} would stretch the wire itself by more than 20%; "
            "give a smaller force, or check the units"
        )

"""Stresses under N, Vx, Vy, Mx, My and T: their peaks in each material, and at given points."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from math import degrees
from typing import Any

import numpy as np

from rodcheck.app.section.materials import elastic_moduli, poisson_ratio, regions_by_material
from rodcheck.app.section.properties import unbounded_stress
from rodcheck.app.section.quantities import as_pair, stress_tolerance
from rodcheck.app.section.results import MaterialPeaks, Pair, PointStress
from rodcheck.app.section.shown import Stresses
from rodcheck.app.section.sources import as_section
from rodcheck.fem.sections.stresses.averaged import (
    AveragedPeak,
    averaged_stresses,
    averaging_tolerance,
)
from rodcheck.fem.sections.stresses.field import MEASURES, AxialStrain, Loads, StressField
from rodcheck.fem.sections.stresses.search import Wanted, search_stresses
from rodcheck.fem.sections.stresses.survey import Peak, Probe
from rodcheck.fem.sections.torsion.adaptive import solve_torsion
from rodcheck.fem.sections.two_degrees import TwoDegrees
from rodcheck.meshes.geometry.materials import Material
from rodcheck.meshes.geometry.moments import moments
from rodcheck.meshes.geometry.section import Section
from rodcheck.meshes.geometry.slices import Slices
from rodcheck.support.errors import (
    InputError,
    finite,
    moderate_or_zero,
    positive,
    relative_tolerance,
)
from rodcheck.support.output import plain
from rodcheck.support.protection import remembering_inputs
from rodcheck.support.small_arrays import small_arrays


@remembering_inputs
@small_arrays()
def stresses(
    section: Any,
    *,
    n: float = 0,
    vx: float = 0,
    vy: float = 0,
    mx: float = 0,
    my: float = 0,
    t: float = 0,
    shear_at: Iterable[float] | None = None,
    points: Iterable[Iterable[float]] = (),
    tol: float = 1e-4,
    poisson: float | None = None,
    average_over: float | None = None,
) -> Stresses:
    """The stresses in a section, a Shapely geometry or a file, to about ten times `tol`.

    `n` pulls at the elastic centroid. `mx` stretches the side of +y, `my` that of -x, and `t` turns
    counter-clockwise. The shear forces act at `shear_at`, by default the shear centre.
    `average_over` is as in `properties`.
    """
    given = {"n": n, "vx": vx, "vy": vy, "mx": mx, "my": my, "t": t}
    sizes = {name: finite(name, value) for name, value in given.items()}
    moderate_or_zero(*max(sizes.items(), key=lambda load: abs(load[1])))  # others may be noise
    loads = Loads(**sizes, shear_at=None if shear_at is None else _point("shear_at", shear_at))
    if loads.shear_at:
        moderate_or_zero("shear_at", max(1.0, *map(abs, loads.shear_at)))
    if not isinstance(points, Iterable):
        raise InputError(f"points must be a list of (x, y), not {points!r:.40}")
    places = [_point("each of points", point) for point in points]
    tol = relative_tolerance(tol)
    over = None if average_over is None else positive("average_over", average_over)
    section = as_section(section)
    if loads.force and section.parts > 1:
        raise InputError(
            f"how {section.parts} separate parts share a shear force depends on what joins them; "
            "join them, or leave out vx and vy"
        )
    with np.errstate(all="ignore"):  # `plain` reports an overflow, in one line
        result = _stresses(section, loads, places, tol, over, *poisson_ratio(section, poisson))
    plain(result)
    return result


def _point(name: str, value: Any) -> Pair:
    try:
        x, y = value
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a pair (x, y), not {value!r:.40}") from None
    return finite(f"x in {name}", x), finite(f"y in {name}", y)


def _stresses(
    section: Section,
    loads: Loads,
    places: list[Pair],
    tol: float,
    over: float | None,
    ν: float,
    notes: tuple[str, ...],
) -> Stresses:
    aim = stress_tolerance(tol)
    torsion = solve_torsion(section, aim / 10 if loads.cause_shear else 0.5)
    elastic = elastic_moduli(section) * (1 if section.materials else 2 + 2 * ν)
    strain = AxialStrain.under(loads, moments(section, elastic))
    groups = regions_by_material(section)
    points = [complex(*place) for place in places]
    wanted = Wanted([*groups.values()], [*MEASURES], points)
    found = search_stresses(TwoDegrees.after(torsion, elastic, ν), loads, strain, wanted, aim)
    means, stop = _averaged(found.solution, loads, strain, wanted.groups, tol, over)

    slices = Slices(section, as_pair(strain.centroid), degrees(np.angle(strain.slope)) - 90)
    peaks = tuple(
        _material_peaks(material, _normal_peaks(slices, own, elastic[own[0]], strain), each, mean)
        for (material, own), each, mean in zip(groups.items(), found.peaks, means, strict=True)
    )
    corners = dict.fromkeys(each.shear.place for each in peaks if each.shear.value is None)
    unbounded = [unbounded_stress(corner, torsion.corners, section) for corner in corners]
    stops = {"stresses": found.shortfall, "averaged stresses": stop}
    shortfalls = [f"{subject}: {why}" for subject, why in stops.items() if why]
    return Stresses(
        loads=loads,
        peaks=peaks,
        points=tuple(_point_stress(section, probe) for probe in found.probes),
        poisson_ratio=ν,
        converged=not shortfalls,
        notes=section.notes + notes,
        warnings=(*section.warnings, *unbounded, *shortfalls),
        _section=section,
        _model=found.solution.model,
    )


def _averaged(
    solution: TwoDegrees,
    loads: Loads,
    strain: AxialStrain,
    groups: Sequence[Sequence[int]],
    tol: float,
    over: float | None,
) -> tuple[list[dict[str, AveragedPeak]], str | None]:
    if not loads.cause_shear:
        return [{} for _ in groups], None
    loaded, aim = partial(StressField.under, loads, strain), averaging_tolerance(tol)
    found = averaged_stresses(solution, loaded, groups, aim, over, ("shear", "von_mises"))
    return found.peaks, found.shortfall


def _normal_peaks(
    slices: Slices, regions: list[int], modulus: float, strain: AxialStrain
) -> list[Peak]:
    """The greatest and the least σ, which need no mesh."""
    return [
        Peak(
            float(modulus * strain.at(np.array(z), strain.centroid)),
            0.0,
            as_pair(z + strain.centroid),
        )
        for z in (complex(*point) for point in slices.extremes(regions))
    ]


def _material_peaks(
    material: Material | None,
    normal: list[Peak],
    searched: dict[str, Peak],
    averaged: dict[str, AveragedPeak],
) -> MaterialPeaks:
    def peak(name: str) -> Peak:
        # No measure falls as τ grows, so the extreme fibres alone give a floor, and an exact one.
        floor, place = max((float(MEASURES[name](p.value, 0.0)), p.place) for p in normal)
        found = searched.get(name, Peak(floor, 0.0, place))
        if found.value is None or found.value >= floor:
            return found
        return Peak(floor, found.error, place)

    compression = peak("compression")
    return MaterialPeaks(
        material=material.name if material else None,
        normal_max=normal[0],
        normal_min=normal[1],
        shear=peak("shear"),
        von_mises=peak("von_mises"),
        principal_max=peak("tension"),
        principal_min=replace(compression, value=compression.value and -compression.value),
        averaged_shear=averaged.get("shear"),
        averaged_von_mises=averaged.get("von_mises"),
    )


def _point_stress(section: Section, probe: Probe) -> PointStress:
    material = section.regions[probe.region].material
    shear = von_mises = principal = None
    if probe.shear is not None:
        sizes = {name: float(f(probe.normal, abs(probe.shear))) for name, f in MEASURES.items()}
        shear, von_mises = as_pair(probe.shear), sizes["von_mises"]
        principal = sizes["tension"], 0.0 - sizes["compression"]
    return PointStress(
        point=as_pair(probe.point),
        material=material.name if material else None,
        normal=probe.normal,
        shear=shear,
        von_mises=von_mises,
        principal=principal,
        error=probe.error,
    )

"""Which points lie on which curves."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from rodcheck.meshes.arrays import Floats
from rodcheck.meshes.curves import Curve
from rodcheck.meshes.errors import InputError
from rodcheck.meshes.readers.drawing import Point
from rodcheck.meshes.readers.repair.network import with_end

MAX_CONTACTS = 1_000_000
_BATCH = 200


class Contact(NamedTuple):
    distance: float
    point: Point
    curve: int
    t: float


def nearest(curve: Curve, points: Floats) -> tuple[Floats, Floats]:
    """The parameter of the curve's nearest place to each point, and the distance to it."""
    samples = np.linspace(0, 1, 17)[1:-1]
    t = samples[np.linalg.norm(points[:, None] - curve.at(samples), axis=2).argmin(axis=1)]
    for _ in range(1 if curve.degree == 1 else 30):
        velocity = curve.velocity(t)
        step = ((points - curve.at(t)) * velocity).sum(1) / ((velocity**2).sum(1) + 1e-300)
        t, before = np.clip(t + step, 0, 1), t
        if np.abs(t - before).max() < 1e-12:
            break
    return t, np.linalg.norm(points - curve.at(t), axis=1)


def contacts(curves: Sequence[Curve], points: Sequence[Point], reach: float) -> list[Contact]:
    """Each point within `reach` of a curve, unless it is one of that curve's own ends."""
    if not curves or not points:
        return []
    spots = np.array(points)
    owners = np.repeat(np.arange(len(curves)), [len(curve.points) for curve in curves])
    controls = np.concatenate([curve.points for curve in curves])
    tree = shapely.STRtree(shapely.convex_hull(shapely.linestrings(controls, indices=owners)))
    ends = np.array([(curve.start, curve.end) for curve in curves])
    candidates, total = defaultdict(list), 0
    for first in range(0, len(spots), _BATCH):
        spot, near = tree.query(shapely.points(spots[first : first + _BATCH]), "dwithin", reach)
        spot += first
        foreign = (ends[near] != spots[spot, None]).any(axis=2).all(axis=1)
        total += foreign.sum()
        if total > MAX_CONTACTS:
            raise InputError("too many lines lie on top of each other; save the section alone")
        for i, index in zip(spot[foreign].tolist(), near[foreign].tolist(), strict=True):
            candidates[index].append(i)
    return [
        Contact(float(distance), points[i], index, float(t))
        for index, chosen in candidates.items()
        for i, t, distance in zip(chosen, *nearest(curves[index], spots[chosen]), strict=True)
        if distance <= reach
    ]


def split_at(curves: Sequence[Curve], cuts: Iterable[Contact]) -> list[Curve]:
    """The curves, cut so that each contact's point becomes an end of two pieces."""
    by_curve: dict[int, dict[float, Point]] = defaultdict(dict)
    for cut in cuts:
        if 0 < cut.t < 1:
            by_curve[cut.curve][cut.t] = cut.point
    pieces = []
    for index, curve in enumerate(curves):
        here = sorted(by_curve.get(index, {}).items())
        parts = curve.split(*(t for t, _ in here)) if here else [curve]
        for i, (_, point) in enumerate(here):
            parts[i], parts[i + 1] = with_end(parts[i], -1, point), with_end(parts[i + 1], 0, point)
        pieces.extend(parts)
    return pieces

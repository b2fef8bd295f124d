"""Where the first mesh has its points: close together at small features, sparse elsewhere."""

import numpy as np

from rodcheck.meshes.geometry.disjoint import distinct, firsts
from rodcheck.meshes.triangles.boundary import Boundary, pairs
from rodcheck.meshes.triangles.nearness import clear, close_pairs, feet, neighbours
from rodcheck.support.arrays import Bools, Complexes, Floats, Ints, clip

MAX_TURN = np.radians(46)  # of one curved segment; a quarter circle makes two
MAX_HALVINGS = 24
FEATURE_SPAN = 2.5  # the longest segment beside a feature, in feature sizes
_MANY_ARCS, _BENT = 48, 0.05  # and the rise against the chord from which one counts
_TIGHT = 0.08  # the rise from which an arc's centre is near enough to serve as a point
_CROWNED = 0.5  # halvings of the grid that crowns stand in for
_CLEARED = 1.6  # times the room of a crown: a nearer node would draw long edges to the arc
_ASTRIDE = np.array([-0.3, 0.3])  # a point this near the end of a piece counts for the next one too
_SHIFT = 2 << MAX_HALVINGS  # makes grid coordinates positive
# Of a step: beside lines, and beside curves, where a peak stress may be wanted.
_ON_GRID_LINE = np.array([0.03, 0.35])
_STATIONS = np.linspace(1e-7, 1 - 1e-7, 9)  # short of the ends, where a spline may stand still


def gently_turning(boundary: Boundary) -> Boundary:
    for _ in range(MAX_HALVINGS):
        if not len(boundary.curved):
            break
        tangents = boundary.trace(boundary.curved, _STATIONS)[1]
        turn = np.abs(np.angle(tangents[:, 1:] * tangents[:, :-1].conj())).sum(axis=1)
        if turn.max() <= MAX_TURN:
            break
        boundary = boundary.halved(boundary.curved[turn > MAX_TURN])
    return boundary


def in_the_way(boundary: Boundary) -> Ints:
    """The curved segments that have some other segment between themselves and their chord."""
    curved = boundary.curved
    if not len(curved):
        return curved
    import shapely

    arcs = boundary.trace(curved, _STATIONS)[0]
    slivers = shapely.linestrings(pairs(np.column_stack([arcs, arcs[:, 0]])))
    sliver, other = boundary.chords.query(shapely.convex_hull(slivers), predicate="intersects")
    return distinct(curved[sliver[_apart(boundary.ends[curved[sliver]], boundary.ends[other])]])


def _apart(first: Ints, second: Ints) -> np.ndarray:
    return (first[:, :, None] != second[:, None, :]).all(axis=(1, 2))


def graded(boundary: Boundary) -> Boundary:
    """Halve segments toward each nearby point, down to the size of the feature at that point.

    Lengths then double away from a feature. That suits a thin wall, whose stresses settle within
    a few thicknesses of its ends to a form that long elements hold exactly.
    """
    segment, point = neighbours(boundary, boundary.lengths / FEATURE_SPAN)
    along, distance = feet(boundary, segment, boundary.points[point])
    length, size = boundary.lengths[segment], _shortest_at_points(boundary)
    foreign = (boundary.ends[:, 0][segment] != point) & (boundary.ends[:, 1][segment] != point)
    # Points that only subdivide a curve are no features, however thin the wall is there.
    facing = foreign & _among(boundary.ends[np.abs(boundary.spans) == 1], boundary)[point]
    np.minimum.at(size, point[facing], distance[facing])
    wanted = FEATURE_SPAN * np.maximum(size[point], distance)
    halvings = np.ceil(np.log2(length / np.maximum(wanted, length / 2**MAX_HALVINGS)) - 1e-6)
    pair, level = _levels(halvings.astype(int))
    if not len(pair):
        return boundary
    pieces = 2.0 ** level[:, None]
    piece = clip(np.floor(along[pair, None] * pieces + _ASTRIDE), 0, pieces - 1)
    cuts = distinct(segment[pair, None] + (piece + 0.5) / pieces)
    return boundary.cut(cuts.astype(int), cuts % 1)


def inner_points(boundary: Boundary) -> Complexes:
    """Nodes of nested square grids, each grid used near segments about as short as its step."""
    real, imag = boundary.points.real, boundary.points.imag
    left, right, bottom, top = real.min(), real.max(), imag.min(), imag.max()
    extent = max(right - left, top - bottom)
    depth = np.log2(extent / _shortest_at_points(boundary)) - 0.2
    arcs, rise = _round_arcs(boundary)
    depth[boundary.ends[arcs]] -= _CROWNED
    point, level = _levels(clip(depth, 1, MAX_HALVINGS).astype(int))
    scaled = boundary.points[point] * (2.0 ** (level + 1) / extent)
    margin = _ON_GRID_LINE[_among(boundary.ends[boundary.curved], boundary).astype(int)][point]
    x, y = (_twice_middle(along, margin) for along in (scaled.real, scaled.imag))
    x, y, coarseness = _unpacked(distinct(_packed(x, y, MAX_HALVINGS - 1 - level)))
    # The corners of those cells, in steps of the finest grid there can be.
    x, y = (np.array([(twice - 1) >> 1, (twice >> 1) + 1]) << coarseness for twice in (x, y))
    keys = np.sort(_packed(x, y[:, None], coarseness), axis=None)
    keys = keys[firsts(keys >> 5)]  # each node in its finest grid
    (x, y, coarseness), finest = _unpacked(keys), extent / 2**MAX_HALVINGS
    nodes, clearance = (x + 1j * y) * finest, 0.55 * finest * (1 << coarseness)
    within = (left < nodes.real) & (nodes.real < right) & (bottom < nodes.imag) & (nodes.imag < top)
    nodes, clearance = nodes[within], clearance[within]
    return _with_crowns(nodes[clear(boundary, nodes, clearance)], boundary, arcs, rise)


def _round_arcs(boundary: Boundary) -> tuple[Ints, Floats]:
    """The segments that get crowns, if there are many, and the rise of each over its chord."""
    arcs = boundary.curved
    if len(arcs) < _MANY_ARCS:
        return arcs[:0], np.empty(0)
    middle = boundary.trace(arcs, np.array([0.5]))[0][:, 0]
    rise = ((middle - boundary.starts[arcs]) / boundary.steps[arcs]).imag
    return arcs[np.abs(rise) > _BENT], rise[np.abs(rise) > _BENT]


def _with_crowns(nodes: Complexes, boundary: Boundary, arcs: Ints, rise: Floats) -> Complexes:
    """With a point over each arc and one at its centre, in place of the nodes there.

    Among many bars or holes, a grid meets some badly. The worst sets the error of the peak stress.
    """
    if not len(arcs):
        return nodes
    tight = np.abs(rise) > _TIGHT
    heights = np.concatenate([0.9 * np.sign(rise), (rise / 2 - 1 / (8 * rise))[tight]])
    arcs = np.concatenate([arcs, arcs[tight]])
    crowns = boundary.starts[arcs] + (0.5 + 1j * heights) * boundary.steps[arcs]
    room = 0.65 * boundary.lengths[arcs]
    one, other = close_pairs(crowns, room, crowns)
    kept = clear(boundary, crowns, room)
    kept[np.maximum(one, other)[one != other]] = False
    near = close_pairs(crowns[kept], _CLEARED * room[kept], nodes)
    return np.concatenate([np.delete(nodes, near[1]), crowns[kept]])


def _twice_middle(coordinate: Floats, margin: Floats) -> Ints:
    """The sum of a grid line on either side, one or two steps apart.

    A point all but on a line would have no node on its other side, and the same in many finer
    grids: a fan of slivers, which refinement does not mend.
    """
    return (np.floor(coordinate - margin) + np.floor(coordinate + 1 + margin)).astype(np.int64)


def _packed(x: Ints, y: Ints, coarseness: Ints) -> Ints:
    """As one integer, which sorts far faster than rows."""
    return (x + _SHIFT) << 32 | (y + _SHIFT) << 5 | coarseness


def _unpacked(keys: Ints) -> tuple[Ints, Ints, Ints]:
    return (keys >> 32) - _SHIFT, ((keys & 0xFFFFFFFF) >> 5) - _SHIFT, keys & 31


def _among(chosen: Ints, boundary: Boundary) -> Bools:
    """For each point."""
    return np.bincount(chosen.ravel(), minlength=len(boundary.points)) > 0


def _shortest_at_points(boundary: Boundary) -> Floats:
    shortest = np.full(len(boundary.points), np.inf)
    np.minimum.at(shortest, boundary.ends.ravel(), boundary.lengths.repeat(2))
    return shortest


def _levels(counts: Ints) -> tuple[Ints, Ints]:
    """All pairs (n, level) with level < counts[n]."""
    index, level = np.nonzero(np.arange(counts.max(initial=0)) < counts[:, None])
    return index, level

"""The kinematic theorem: whatever the velocity field, its dissipation bounds the torque from above.

In plane stress the sheet is free to thin, so any field is admissible, and it may both slip and open
along the washer, the mirrors and the rim. Jumps elsewhere would double the cost and gain little.
There is nothing to restore: the dissipation of the solver's field is simply recomputed.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rodcheck.fem.sheets import cones
from rodcheck.fem.sheets.criteria import Criterion
from rodcheck.fem.sheets.space import (
    PAIRING,
    Space,
    block_diagonal,
    componentwise,
    traction_blocks,
    washer_motions,
)
from rodcheck.meshes.geometry.disjoint import components
from rodcheck.meshes.triangles.sheets.mesh import SheetMesh
from rodcheck.support.arrays import Bools, Floats


@dataclass(frozen=True)
class Mechanism:
    """Strain rates are Bernstein coefficients times the area or length that they act on."""

    space: Space
    velocity: Floats  # (coefficient, component)
    centre: tuple[float, float]  # of the washer's rotation
    triangle_strains: Floats  # (triangle, coefficient, component)
    edge_strains: Floats  # (edge, coefficient, component)
    torque: float  # on the whole washer: the upper bound


def upper_bound(
    space: Space,
    criterion: Criterion,
    iterations: int = cones.MOST_ITERATIONS,
    accuracy: float = cones.ACCURACY,
    on_start: Callable[[], object] | None = None,
) -> Mechanism:
    """Minimise the dissipation while the washer turns at unit rate and slides as it likes."""
    mesh, edges = space.mesh, space.mesh.edges
    velocity = _velocities(space)
    strains = _strains(space, velocity)
    counts = [space.per_derivative] * len(mesh.triangles) + [space.per_edge] * len(edges.lengths)
    rigid_edges = mesh.in_doubt[edges.inside // 3] & mesh.in_doubt[edges.outside // 3]
    yielding = np.repeat(~np.r_[mesh.in_doubt, rigid_edges | _within_sheet(mesh)], counts)
    shares = 1 / np.repeat(counts, counts)

    # Strains of order one at unit cost per length suit the solver better than tiny ones.
    lengths = np.repeat(np.r_[np.sqrt(mesh.areas), edges.lengths], counts)[yielding]
    scaled = sparse.diags_array(np.repeat(1 / lengths, 3)) @ strains[np.repeat(yielding, 3)]
    unknowns = scaled.shape[1] - 1
    constraints = cones.norms_at_most(
        criterion.dissipation, scaled[:, 1:], scaled[:, [0]].toarray().ravel(), limit=None
    )
    cost = np.r_[np.zeros(unknowns), mesh.copies * lengths * shares[yielding]]
    x = np.r_[1, cones.minimise(cost, constraints, iterations, accuracy, on_start)[:unknowns]]

    found = (strains @ x).reshape(-1, 3)
    in_triangles, in_edges = np.split(found, [len(mesh.triangles) * space.per_derivative])
    at_origin = washer_motions(np.zeros((1, 2)), mesh.mirrors)[0]
    slide = at_origin @ x[: at_origin.shape[1]]
    return Mechanism(
        space,
        (velocity @ x).reshape(-1, 2),
        (float(-slide[1]), float(slide[0])),
        in_triangles.reshape(-1, space.per_derivative, 3),
        in_edges.reshape(-1, space.per_edge, 3),
        float(mesh.copies * shares @ criterion.dissipation(found)),
    )


def _velocities(space: Space) -> sparse.csr_array:
    """From (washer's motions, free coefficients) to velocity. What may be washer moves with it."""
    rigid, joined = np.repeat(space.mesh.in_doubt, space.per_triangle), _within_sheet(space.mesh)
    motions = washer_motions(space.nodes, space.mesh.mirrors) * rigid[:, None, None]
    links = np.column_stack([space.inside[joined].ravel(), space.outside[joined].ravel()])
    rows = np.flatnonzero(~rigid)
    columns = np.unique(components(space.size, links)[rows], return_inverse=True)[1]
    free = sparse.csr_array((np.ones(len(rows)), (rows, columns)), (space.size, columns.max() + 1))
    washer = sparse.csr_array(motions.reshape(2 * space.size, -1))
    return sparse.hstack([washer, componentwise(free, 2)]).tocsr()


def _within_sheet(mesh: SheetMesh) -> Bools:
    """The edges that surely have sheet on both sides."""
    edges = mesh.edges
    return edges.shared & ~mesh.in_doubt[edges.inside // 3] & ~mesh.in_doubt[edges.outside // 3]


def _strains(space: Space, velocity: sparse.csr_array) -> sparse.csr_array:
    """From the same unknowns to the strain rates in triangles, then those concentrated in edges."""
    mesh, edges = space.mesh, space.mesh.edges
    areas = sparse.diags_array(np.repeat(mesh.areas, space.per_derivative))
    by_x, by_y = (areas @ derivative for derivative in space.derivatives)
    gradient = sparse.kron(by_x, PAIRING[0].T) + sparse.kron(by_y, PAIRING[1].T)

    motions = washer_motions(space.nodes[space.inside.ravel()], mesh.mirrors)
    motions *= space.on_edges(edges.on_washer)[:, None, None]
    beyond = sparse.csr_array(motions.reshape(2 * len(motions), -1))
    beyond.resize((beyond.shape[0], velocity.shape[1]))
    jump = beyond - componentwise(space.jump, 2) @ velocity

    # Across a mirror only the tangential velocity changes, in sign; half of that slip is ours.
    across = edges.normals * edges.on_mirror[:, None]
    kept = np.eye(2) - across[:, :, None] * across[:, None]
    blocks = traction_blocks(edges.normals * edges.lengths[:, None]).transpose(0, 2, 1) @ kept
    return sparse.vstack(
        [gradient @ velocity, block_diagonal(space.on_edges(blocks)) @ jump], format="csr"
    )

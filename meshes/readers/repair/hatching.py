"""Hatching that was exploded into plain lines."""

from collections import defaultdict
from collections.abc import Sequence

from rodcheck.meshes.curves import Curve
from rodcheck.meshes.readers.drawing import Point, Remarks, counted
from rodcheck.meshes.readers.repair.network import loose_ends, slope, tips
from rodcheck.meshes.readers.repair.proximity import contacts

_FAMILY = 5  # parallel lines


def strip_hatch_lines(
    curves: Sequence[Curve], slight: float, remarks: Remarks
) -> tuple[list[Curve], list[Point]]:
    """The curves without families of oblique lines that end on others, and their middles."""
    free = loose_ends(curves).keys()
    if not free:
        return list(curves), []
    oblique = {i: tips([c]) for i, c in enumerate(curves) if c.degree == 1 and slope([c]) % 90}
    ends = list({end for pair in oblique.values() for end in pair})
    landed = {
        contact.point
        for contact in contacts(curves, ends, slight)
        if 1e-3 < contact.t < 1 - 1e-3  # not the neighbours of a short piece in an outline
    }
    families = defaultdict(list)
    for index, pair in oblique.items():
        if not landed.isdisjoint(pair):
            families[slope([curves[index]])].append(index)
    hatching = {index for family in families.values() if len(family) >= _FAMILY for index in family}
    if hatching:
        remarks.notes.append(f"ignored {counted(len(hatching), 'line')} of hatching")
    middles = [curves[i].points.mean(axis=0) for i in hatching if landed.issuperset(oblique[i])]
    return [c for i, c in enumerate(curves) if i not in hatching], [(x, y) for x, y in middles]

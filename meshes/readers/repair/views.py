"""Closed figures that share a sheet with the section: other views, tables, letters and symbols.

Each is dropped only if it stands clear of the section, and always with a warning.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from rodcheck.meshes.readers.drawing import Remarks, counted, place
from rodcheck.meshes.readers.repair.clues import Clues
from rodcheck.meshes.readers.repair.figures import Figure, outermost

# Sizes, as shares of the largest figure's.
_LETTER = 0.1
_BALLOON = 0.2
_LEAST_HATCHED = 0.15  # anything smaller may be a logo
_WORD = 3  # letters
_OVERRULE = "--layer reads all that is on a layer"


def strip_surroundings(
    figures: Sequence[Figure],
    clues: Clues,
    loose: shapely.Geometry,
    remarks: Remarks,
) -> shapely.Geometry:
    """The area that is not the section's. `loose` are the open lines."""
    rest = outermost(figures)
    dropped: list[Figure] = []

    def drop(found: list[Figure], noun: str, reason: str) -> None:
        if 0 < len(found) < len(rest):
            where = place(found[0].silhouette.centroid.coords[0])
            remarks.warnings.append(
                f"ignored {counted(len(found), noun)} {reason}, the first at {where}; {_OVERRULE}"
            )
            dropped.extend(found)
            gone = set(found)
            rest[:] = [figure for figure in rest if figure not in gone]

    if len(rest) > 1 and not clues.chosen:
        drop(_marks(rest, clues, loose), "small figure", "as lettering or symbols")
        drop(_tables(rest, clues), "rectangle", "as a title block or a table")
        drop(_unhatched(rest, clues), "figure", "without hatching, as other views")
        drop(_side_views(rest, clues), "rectangle", "as a side view")
        _voice_doubt(rest, clues, remarks)
    return shapely.union_all([figure.silhouette for figure in dropped])


def _clear_of(candidates: Sequence[Figure], figures: Sequence[Figure]) -> list[Figure]:
    """Those candidates that lie outside the box around all other figures."""
    chosen = set(candidates)
    others = [figure.silhouette for figure in figures if figure not in chosen]
    if not others:
        return []
    box = shapely.box(*shapely.total_bounds(others))
    return [figure for figure in candidates if box.distance(figure.silhouette) > figure.tolerance]


def _marks(figures: Sequence[Figure], clues: Clues, loose: shapely.Geometry) -> list[Figure]:
    largest = max(figure.span for figure in figures)
    beside = _clear_of([f for f in figures if f.span < _BALLOON * largest], figures)
    small = [figure for figure in beside if figure.span < _LETTER * largest]
    # Bars and plates are round or square; letters are not.
    letters = sum(not (figure.is_rectangle or figure.is_round) for figure in small)
    if letters < _WORD and not clues.framed:
        shapely.prepare(loose)
        small = [figure for figure in small if loose.intersects(figure.silhouette)]
    return list(dict.fromkeys([*small, *(f for f in beside if f.count(clues.labels))]))


def _tables(figures: Sequence[Figure], clues: Clues) -> list[Figure]:
    """Boxes with several texts, or with cells and a text. A plate may well bear one label."""
    boxes = [
        figure
        for figure in figures
        if figure.is_rectangle and not figure.count(clues.hatched)
        if figure.count(clues.labels) > (len(figure.cells) == 1)
    ]
    return [box for box in boxes if _stands_alone(box, figures)]


def _stands_alone(figure: Figure, figures: Sequence[Figure]) -> bool:
    shapes = [other.silhouette for other in figures]
    return shapely.dwithin(figure.silhouette, shapes, figure.tolerance).sum() == 1


def _unhatched(figures: Sequence[Figure], clues: Clues) -> list[Figure]:
    spans = [figure.span for figure in figures if figure.count(clues.hatched)]
    if not spans or max(spans) < _LEAST_HATCHED * max(figure.span for figure in figures):
        return []
    return _clear_of([figure for figure in figures if not figure.count(clues.hatched)], figures)


def _side_views(figures: Sequence[Figure], clues: Clues) -> list[Figure]:
    """Rectangles with edges drawn in them, which span the same height or width as the rest."""
    boxes = [
        figure
        for figure in figures
        if figure.is_rectangle and not figure.count(clues.hatched)
        if len(figure.cells) > 1 or _hidden_edges(figure, clues) > 1
    ]
    rest = [figure.silhouette for figure in figures if figure not in boxes]

    def is_projected(box: Figure) -> bool:
        offsets = np.abs(shapely.total_bounds(rest) - box.silhouette.bounds).reshape(2, 2)
        return bool((offsets.max(axis=0) < 10 * box.tolerance).any())

    return list(filter(is_projected, _clear_of(boxes, figures)))


def _hidden_edges(figure: Figure, clues: Clues) -> int:
    """Dashed lines in a figure, but for its centre lines."""
    middle = figure.silhouette.centroid.buffer(0.02 * figure.span)
    return figure.count(clues.dashed) - int(shapely.intersects_xy(middle, clues.dashed).sum())


def _voice_doubt(figures: Sequence[Figure], clues: Clues, remarks: Remarks) -> None:
    if len(figures) < 2:
        return
    if boxes := [f for f in figures if f.is_rectangle and f.count(clues.labels)]:
        remarks.warnings.append(
            f"the {boxes[0].dimensions} rectangle with text in it was taken as material; "
            "if it is a title block, erase it or choose the section with --layer"
        )
    elif clues.framed or len(clues.labels) or len(clues.dimensions):
        remarks.warnings.append(
            f"all {len(figures)} separate figures were taken as one section; "
            "if they are several views or profiles, keep one or choose it with --layer"
        )

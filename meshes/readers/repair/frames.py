"""Recognise a sheet's frame and title block.

A frame around a section and a plate with a cut-out are the same geometry. So a rectangle is dropped
only on further evidence, and every rectangle that could be either is reported.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose

import shapely

from rodcheck.meshes.readers.drawing import Point, Remarks
from rodcheck.meshes.readers.repair.figures import Figure

_ISO_SHEETS = [(297, 210), (420, 297), (594, 420), (841, 594), (1189, 841)]
_ANSI_SHEETS = [(11, 8.5), (17, 11), (22, 17), (34, 22), (44, 34), (36, 24)]
# What margins of 5 or 10 mm, or a filing margin of 20 or 25 mm, take off the two sides.
_MARGINS = [(0, 0), (10, 10), (20, 20), (30, 20), (20, 30), (25, 10), (10, 25), (30, 10), (10, 30)]
_PAPER = [
    *(
        ((long - a) * scale, (short - b) * scale)
        for long, short in _ISO_SHEETS
        for a, b in _MARGINS
        for scale in (0.1, 0.2, 0.5, 1, 2, 5, 10, 20)
        if (a, b) == (0, 0) or scale == 1
    ),
    *((long * unit, short * unit) for long, short in _ANSI_SHEETS for unit in (1, 25.4)),
]
_BORDER_SHARE = 0.7  # of the sheet, for a second border inside the first
_CONTENT_SHARE = 0.5  # a section leaves at least this much of its sheet empty


@dataclass(frozen=True)
class Clues:
    """What the drawing says beside its lines."""

    labels: Sequence[Point] = ()
    hatched: Sequence[Point] = ()  # a point inside each hatched area
    frame_corners: Sequence[Point] = ()  # line ends on layers named like a frame
    chosen: bool = False  # the user picked the layers, so only a title block overrules them


@dataclass(frozen=True)
class _Sheet:
    frame: Figure
    paper: shapely.Geometry
    title_blocks: list[Figure]
    content: list[Figure]
    borders: list[Figure]


def strip_sheet(
    figures: Sequence[Figure], clues: Clues, remarks: Remarks
) -> tuple[list[Figure], shapely.Geometry]:
    """The figures that are not sheet furniture, and the area that the furniture covers."""
    furniture = []
    rectangles = [figure for figure in _outermost(figures) if _is_rectangle(figure)]
    tree = shapely.STRtree([figure.silhouette for figure in figures] if rectangles else [])
    for rectangle in rectangles:
        inside = [figures[i] for i in tree.query(rectangle.silhouette, "contains")]
        sheet = _as_sheet(rectangle, [f for f in inside if f is not rectangle], clues)
        if reason := _frame_evidence(sheet, clues):
            remarks.warnings.append(
                f"ignored the {_size(rectangle)} rectangle as a drawing frame ({reason}); "
                "if it is material, give the section its own layer and choose it with --layer"
            )
            furniture.append(rectangle.silhouette.difference(sheet.paper))
            furniture += [
                rectangle.silhouette.boundary,
                *(b.silhouette for b in sheet.title_blocks),
            ]
        else:
            _voice_doubt(sheet, clues, remarks)
    kept = _outside(figures, furniture)
    if block := _lone_title_block(kept, clues, remarks):
        furniture.append(block.silhouette)
    return _outside(kept, furniture), shapely.union_all(furniture)


def _outside(figures: Sequence[Figure], furniture: list[shapely.Geometry]) -> list[Figure]:
    if not furniture:
        return list(figures)
    covered = shapely.union_all(furniture).buffer(figures[0].tolerance)
    return [figure for figure in figures if not covered.covers(figure.silhouette.boundary)]


def _outermost(figures: Sequence[Figure]) -> list[Figure]:
    shapes = [figure.silhouette for figure in figures]
    outer, inner = shapely.STRtree(shapes).query(shapes, "contains") if shapes else ((), ())
    enclosed = {j for i, j in zip(outer, inner, strict=True) if i != j}
    return [figure for i, figure in enumerate(figures) if i not in enclosed]


def _is_rectangle(figure: Figure) -> bool:
    return figure.silhouette.area > 0.9995 * figure.silhouette.envelope.area


def _sides(figure: Figure) -> tuple[float, float]:
    left, bottom, right, top = figure.silhouette.bounds
    return right - left, top - bottom


def _size(figure: Figure) -> str:
    return "{:.5g} x {:.5g}".format(*_sides(figure))


def _count(points: Sequence[Point], area: shapely.Geometry) -> int:
    return int(shapely.intersects_xy(area, points).sum()) if points else 0


def _as_sheet(frame: Figure, inside: Sequence[Figure], clues: Clues) -> _Sheet:
    """How a rectangle and the figures inside it would divide up, if it were a frame."""
    boxes = sorted(filter(_is_rectangle, inside), key=lambda box: -box.silhouette.area)
    borders = [frame]
    for box in boxes:
        if box.silhouette.area > _BORDER_SHARE * borders[-1].silhouette.area:
            borders.append(box)
    paper = max(map(borders[-1].filled, borders[-1].cells), key=lambda cell: cell.area)
    blocks = [
        box
        for box in boxes
        if box not in borders and _in_corner(box, borders[-1])
        if _count(clues.labels, box.silhouette) or len(box.cells) > 1
    ]
    free = paper.difference(shapely.union_all([block.silhouette for block in blocks]))
    shapely.prepare(free)
    content = [f for f in inside if f not in borders + blocks and free.contains(f.silhouette)]
    return _Sheet(frame, paper, blocks, content, borders)


def _in_corner(box: Figure, frame: Figure) -> bool:
    left, bottom, right, top = (
        abs(a - b) for a, b in zip(box.silhouette.bounds, frame.silhouette.bounds, strict=True)
    )
    return max(min(left, right), min(bottom, top)) <= 0.08 * min(_sides(frame))


def _share(sheet: _Sheet) -> float:
    """How much of the rectangle its content fills."""
    filled = sum(figure.silhouette.area for figure in _outermost(sheet.content))
    return filled / sheet.frame.silhouette.area


def _is_paper_size(figure: Figure) -> bool:
    short, long = sorted(_sides(figure))
    return any(
        isclose(long, a, rel_tol=5e-4) and isclose(short, b, rel_tol=5e-4) for a, b in _PAPER
    )


def _has_title_block(sheet: _Sheet, clues: Clues) -> bool:
    panels = sheet.borders[-1].silhouette.difference(sheet.paper)
    if panels.area > 0.4 * sheet.frame.silhouette.area:
        return False
    texts = _count(clues.labels, panels)
    notched = sheet.paper.area < 0.999 * sheet.paper.envelope.area  # not a plate's mere layers
    return bool(sheet.title_blocks) or texts > 1 or (notched and not panels.is_empty)


def _frame_evidence(sheet: _Sheet, clues: Clues) -> str | None:
    if not sheet.content or _share(sheet) > _CONTENT_SHARE:
        return None
    if _has_title_block(sheet, clues):
        return "it has a title block"
    if clues.chosen:
        return None
    if any(map(_is_paper_size, sheet.borders)):
        return "it has the size of a sheet of paper"
    content = shapely.union_all([figure.silhouette for figure in sheet.content])
    rim = sheet.frame.silhouette.boundary.buffer(sheet.frame.tolerance)
    if _count(clues.frame_corners, rim) and not _count(clues.frame_corners, content):
        return "its layer is named like one"
    if 0 < _count(clues.hatched, content) == _count(clues.hatched, sheet.frame.silhouette):
        return "only what it encloses is hatched"
    return None


def _voice_doubt(sheet: _Sheet, clues: Clues, remarks: Remarks) -> None:
    frame = sheet.frame
    remedy = "if it is a drawing frame, erase it or choose the section with --layer"
    if not sheet.content:
        if _is_paper_size(frame) or _has_title_block(sheet, clues):
            remarks.warnings.append(f"the {_size(frame)} rectangle was taken as material; {remedy}")
        return
    if _share(sheet) > _CONTENT_SHARE:
        return
    short, long = sorted(_sides(frame))
    drilled = all(curve.degree > 1 for figure in sheet.content for curve in figure.rim)
    suspect = (
        _count(clues.labels, frame.silhouette) > 0
        or (1.2 < long / short < 1.65 and _share(sheet) < (0.1 if drilled else 0.3))
        or (_share(sheet) < 0.1 and not drilled)
    )
    (remarks.warnings if suspect else remarks.notes).append(
        f"the {_size(frame)} rectangle was taken as material, with holes in it; {remedy}"
    )


def _lone_title_block(figures: Sequence[Figure], clues: Clues, remarks: Remarks) -> Figure | None:
    """A box of text that stands apart from the rest."""
    outermost = _outermost(figures) if clues.labels else []
    boxes = [figure for figure in outermost if _is_rectangle(figure)]
    if len(outermost) < 2 or not boxes:
        return None
    box = max(boxes, key=lambda figure: _count(clues.labels, figure.silhouette))
    texts = _count(clues.labels, box.silhouette)
    clearance = min(box.silhouette.distance(f.silhouette) for f in outermost if f is not box)
    if not texts or clearance <= box.tolerance:
        return None
    if texts == 1 and len(box.cells) == 1:
        remarks.warnings.append(
            f"the {_size(box)} rectangle with text in it was taken as material; "
            "if it is a title block, erase it or choose the section with --layer"
        )
        return None
    remarks.warnings.append(
        f"ignored the {_size(box)} rectangle as a title block; "
        "if it is material, erase the text in it"
    )
    return box

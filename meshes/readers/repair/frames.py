"""Recognise a sheet's frame and title block.

A frame around a section and a plate with a cut-out are the same geometry. So a rectangle is dropped
only on further evidence, and every rectangle that could be either is reported.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose

import numpy as np
import shapely

from rodcheck.meshes.readers.drawing import Remarks
from rodcheck.meshes.readers.repair.clues import Clues
from rodcheck.meshes.readers.repair.figures import Figure, count_in, outermost

_ISO_SHEETS = [(297, 210), (420, 297), (594, 420), (841, 594), (1189, 841)]
_ANSI_SHEETS = [(11, 8.5), (17, 11), (22, 17), (34, 22), (44, 34)]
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
class _Sheet:
    frame: Figure
    paper: shapely.Geometry
    title_blocks: list[Figure]
    content: list[Figure]
    borders: list[Figure]


def strip_frames(figures: Sequence[Figure], clues: Clues, remarks: Remarks) -> shapely.Geometry:
    """The area that frames, their margins and their title blocks cover."""
    furniture = []
    rectangles = [figure for figure in outermost(figures) if figure.is_rectangle]
    tree = shapely.STRtree([figure.silhouette for figure in figures] if rectangles else [])
    for rectangle in rectangles:
        inside = [figures[i] for i in tree.query(rectangle.silhouette, "contains")]
        sheet = _as_sheet(rectangle, [f for f in inside if f is not rectangle], clues)
        if reason := _frame_evidence(sheet, clues):
            report_frame(*rectangle.sides, reason, remarks)
            furniture.append(rectangle.silhouette.difference(sheet.paper))
            furniture += [
                rectangle.silhouette.boundary,
                *(b.silhouette for b in sheet.title_blocks),
            ]
        else:
            _voice_doubt(sheet, clues, remarks)
    return shapely.union_all(furniture)


def report_frame(width: float, height: float, reason: str, remarks: Remarks) -> None:
    remarks.warnings.append(
        f"ignored the {width:.5g} x {height:.5g} rectangle as a drawing frame ({reason}); "
        "if it is material, give the section its own layer and choose it with --layer"
    )


def _as_sheet(frame: Figure, inside: Sequence[Figure], clues: Clues) -> _Sheet:
    """How a rectangle and the figures inside it would divide up, if it were a frame."""
    boxes = sorted((f for f in inside if f.is_rectangle), key=lambda box: -box.silhouette.area)
    borders = [frame]
    for box in boxes:
        if box.silhouette.area > _BORDER_SHARE * borders[-1].silhouette.area:
            borders.append(box)
    paper = max(map(borders[-1].filled, borders[-1].cells), key=lambda cell: cell.area)
    blocks = [
        box
        for box in boxes
        if box not in borders and _in_corner(box, borders[-1])
        if box.count(clues.labels) or len(box.cells) > 1
    ]
    free = paper.difference(shapely.union_all([block.silhouette for block in blocks]))
    shapely.prepare(free)
    content = [f for f in inside if f not in borders + blocks and free.contains(f.silhouette)]
    return _Sheet(frame, paper, blocks, content, borders)


def _in_corner(box: Figure, frame: Figure) -> bool:
    left, bottom, right, top = (
        abs(a - b) for a, b in zip(box.silhouette.bounds, frame.silhouette.bounds, strict=True)
    )
    return max(min(left, right), min(bottom, top)) <= 0.08 * min(frame.sides)


def _share(sheet: _Sheet) -> float:
    """How much of the rectangle its content fills."""
    filled = sum(figure.silhouette.area for figure in outermost(sheet.content))
    return filled / sheet.frame.silhouette.area


def _holds_a_profile(sheet: _Sheet) -> bool:
    """Holes in a plate are mostly convex, and hold no islands."""
    outer = outermost(sheet.content)
    return len(outer) < len(sheet.content) or not all(figure.is_convex for figure in outer)


def is_paper_size(width: float, height: float) -> bool:
    short, long = sorted((width, height))
    return any(
        isclose(long, a, rel_tol=5e-4) and isclose(short, b, rel_tol=5e-4) for a, b in _PAPER
    )


def _has_title_block(sheet: _Sheet, clues: Clues) -> bool:
    panels = sheet.borders[-1].silhouette.difference(sheet.paper)
    if panels.area > 0.4 * sheet.frame.silhouette.area:
        return False
    texts = count_in(panels, clues.labels)
    notched = sheet.paper.area < 0.999 * sheet.paper.envelope.area  # not a plate's mere layers
    return bool(sheet.title_blocks) or texts > 1 or (notched and not panels.is_empty)


def _frame_evidence(sheet: _Sheet, clues: Clues) -> str | None:
    if not sheet.content or _share(sheet) > _CONTENT_SHARE:
        return None
    if _has_title_block(sheet, clues):
        return "it has a title block"
    if clues.chosen:
        return None
    if any(is_paper_size(*border.sides) for border in sheet.borders):
        return "it has the size of a sheet of paper"
    content = shapely.union_all([figure.silhouette for figure in sheet.content])
    rim = sheet.frame.silhouette.boundary.buffer(sheet.frame.tolerance)
    if count_in(rim, clues.frame_corners) and not count_in(content, clues.frame_corners):
        return "its layer is named like one"
    if 0 < count_in(content, clues.hatched) == sheet.frame.count(clues.hatched):
        return "only what it encloses is hatched"
    writing = np.vstack([clues.labels, clues.dimensions])
    all_inside = count_in(content, writing) < sheet.frame.count(writing) == len(writing)
    if all_inside and _holds_a_profile(sheet) and _share(sheet) < _CONTENT_SHARE / 2:
        return "it encloses a profile with all its text and dimensions"
    return None


def _voice_doubt(sheet: _Sheet, clues: Clues, remarks: Remarks) -> None:
    frame = sheet.frame
    remedy = "if it is a drawing frame, erase it or choose the section with --layer"
    if not sheet.content:
        if is_paper_size(*frame.sides) or _has_title_block(sheet, clues):
            remarks.warnings.append(
                f"the {frame.dimensions} rectangle was taken as material; {remedy}"
            )
        return
    if _share(sheet) > _CONTENT_SHARE:
        return
    short, long = sorted(frame.sides)
    drilled = all(curve.degree > 1 for figure in sheet.content for curve in figure.rim)
    suspect = (
        frame.count(clues.labels) > 0
        or _holds_a_profile(sheet)
        or (1.2 < long / short < 1.65 and _share(sheet) < (0.1 if drilled else 0.3))
        or (_share(sheet) < 0.1 and not drilled)
    )
    (remarks.warnings if suspect else remarks.notes).append(
        f"the {frame.dimensions} rectangle was taken as material, with holes in it; {remedy}"
    )

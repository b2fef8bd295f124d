"""From a drawing to a section."""

from collections.abc import Sequence

from rodcheck.meshes.nesting import nested_section
from rodcheck.meshes.readers.drawing import Drawing, Remarks, Stroke, curves_of
from rodcheck.meshes.readers.hatches import compare_with_hatching, hatch_evidence
from rodcheck.meshes.readers.refusal import carrying
from rodcheck.meshes.readers.repair.frames import Clues
from rodcheck.meshes.readers.repair.network import tips
from rodcheck.meshes.readers.repair.tracing import trace_loops
from rodcheck.meshes.readers.selection import choose, is_frame_layer, note_unchosen
from rodcheck.meshes.section import Section


def assemble(
    drawing: Drawing, layers: Sequence[str], gap: float | None, in_use: Sequence[str] = ()
) -> Section:
    """The section on `layers`, or on all. Those `in_use` elsewhere are not called ignored."""
    remarks = Remarks(list(drawing.notes), list(drawing.warnings))
    strokes = choose(drawing, layers, remarks)
    if layers:
        note_unchosen(drawing, [*layers, *in_use], remarks)
    lines = [stroke for stroke in strokes if not stroke.face]
    with carrying(curves_of(strokes)):
        pieces = [nested_section(trace_loops(s.curves, gap, remarks)) for s in strokes if s.face]
        if lines:
            pieces.append(_from_lines(drawing, lines, bool(layers), gap, remarks))
        section = pieces[0] if len(pieces) == 1 else Section(pieces)
    return section.annotated(remarks.notes, remarks.warnings)


def _from_lines(
    drawing: Drawing, strokes: Sequence[Stroke], chosen: bool, gap: float | None, remarks: Remarks
) -> Section:
    curves, hatched = hatch_evidence(strokes, remarks)
    corners = [tip for curve in curves_of(filter(is_frame_layer, strokes)) for tip in tips([curve])]
    clues = Clues(drawing.labels, hatched, corners, chosen) if drawing.drafted else None
    section = nested_section(trace_loops(curves, gap, remarks, clues))
    compare_with_hatching(section, hatched, remarks)
    return section

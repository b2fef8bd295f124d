from math import pi

import pytest


@pytest.mark.parametrize("size", [(297, 210), (210, 297), (390, 277), (2100, 1485)])
def test_a_frame_of_paper_size(read, sheet, size):
    reading = read("a.dxf", sheet.box(0, 0, *size).angle(50, 50)).check(700)
    assert "drawing frame" in reading.warnings


def test_a_double_border_with_marks_and_a_ruled_title_block(read, sheet):
    sheet.box(0, 0, 500, 300).box(10, 10, 480, 280).lines((250, 0), (250, 10))
    sheet.lines((340, 10), (340, 60), (490, 60)).lines((340, 35), (490, 35))
    sheet.lines((400, 10), (400, 60)).circle(470, 47, 5).text(345, 15).text(345, 40)
    sheet.model.add_arc((420, 20), 5, 0, 300)
    sheet.circle(100, 150, 30).circle(100, 150, 20)
    assert "title block" in read("a.dxf", sheet).check(500 * pi, holes=1).warnings


@pytest.mark.parametrize("inset", [0, 5])
def test_a_title_box_in_the_corner(read, sheet, inset):
    sheet.box(0, 0, 500, 300).box(400 - inset, inset, 100, 40).text(410, 20).box(99, 99, 60, 40)
    read("a.dxf", sheet.text(110, 110)).check(2400)


def test_a_title_block_without_a_frame(read, sheet):
    sheet.angle().box(100, 0, 80, 20).text(105, 5).text(105, 12)
    assert "as a title block" in read("a.dxf", sheet).check(700).warnings


def test_a_frame_known_by_its_layer(read, sheet):
    read("a.dxf", sheet.box(-50, -50, 333, 222, layer="Border").angle()).check(700)


def test_a_window_frame_is_not_a_drawing_frame(read, sheet):
    sheet.box(0, 0, 60, 40, layer="FRAME").box(10, 10, 20, 20, layer="FRAME")
    read("a.dxf", sheet).check(2000, holes=1)


def test_a_frame_known_by_the_hatching_inside_it(read, sheet):
    sheet.model.add_hatch().paths.add_polyline_path([(10, 10), (30, 10), (10, 40)])
    read("a.dxf", sheet.box(0, 0, 123, 99)).check(300)


def test_a_doubtful_frame_is_kept_but_never_in_silence(read, sheet):
    reading = read("a.dxf", sheet.box(-50, -50, 333, 222).angle()).check(333 * 222 - 700, holes=1)
    assert "if it is a drawing frame" in reading.warnings


def test_a_frame_known_by_the_dimensions_inside_it(read, sheet):
    sheet.box(-50, -50, 333, 222).angle().model.add_linear_dim((0, -9), (0, 0), (40, 0)).render()
    assert "drawing frame" in read("a.dxf", sheet).check(700).warnings


def test_a_sheet_whose_rules_cross_and_whose_lettering_is_lines(read, refused, sheet):
    sheet.lines((-1, 0), (421, 0)).lines((420, -1), (420, 297), (0, 297), (0, -1))
    for step in (10, 20, 30):
        sheet.lines((300, step), (420, step)).lines((290 + step, 0), (290 + step, 30))
    sheet.lines((350, 2), (356, 8), (350, 8), (356, 2), (350, 3)).circle(400, 10, 8)
    refused("a.dxf", sheet, "nothing stands clear of its frame")
    assert "420 x 297" in read("a.dxf", sheet.angle(99, 99)).check(700).warnings


def test_a_stiffened_box_girder_is_no_sheet(read, sheet):
    sheet.box(0, 0, 300, 9).box(0, 191, 300, 9).box(0, 9, 9, 182).box(291, 9, 9, 182)
    read("a.dxf", sheet.box(145, 9, 10, 30).text(99, 99)).check(
        300 * 200 - 282 * 182 + 300, holes=1
    )


def test_an_empty_sheet_is_not_taken_in_silence(read, sheet):
    assert "if it is a drawing frame" in read("a.dxf", sheet.box(0, 0, 420, 297)).warnings


def test_a_plate_of_paper_size_can_be_insisted_on(read, sheet):
    sheet.box(0, 0, 297, 210).circle(99, 99, 10)
    read("a.dxf", sheet, layers=["0"]).check(297 * 210 - 100 * pi, holes=1)


def test_ordinary_hollow_sections_raise_no_alarm(read, new_sheet):
    for sheet in (
        new_sheet().box(0, 0, 300, 200).box(8, 8, 284, 184).text(99, 99),
        new_sheet().box(0, 0, 100, 50).circle(50, 25, 5),
    ):
        reading = read("a.dxf", sheet)
        assert (reading.section.holes, reading.warnings) == (1, "")


def test_a_frame_does_not_stand_in_for_an_open_section(refused, sheet):
    sheet.box(0, 0, 420, 297).lines((50, 50), (60, 50), (60, 60), (50, 60), (50, 51))
    refused("a.dxf", sheet, "gap of 1 ")

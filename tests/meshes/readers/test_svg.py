from math import pi

import pytest

INKSCAPE = 'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'
SQUARE = '<rect width="10" height="10"/>'


def page(body, attributes="", before=""):
    return f'{before}<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{body}</svg>'


@pytest.mark.parametrize(
    ("body", "area"),
    [
        ('<rect width="10" height="6" rx="2" ry="1"/>', 60 - 2 * (4 - pi)),
        ('<circle cx="3" r="2"/>', 4 * pi),
        ('<ellipse rx="3" ry="2" transform="skewX(40) rotate(20)"/>', 6 * pi),
        ('<polygon points="0,0 4,0 0,3"/>', 6),
        ('<path d="M0 0Q3 8 6 0z"/>', 16),
        ('<path d="m0 0c2 4 4 4 6 0z"/>', 12),
        ('<path d="M0 0h4a4 4 0 1 0-4 4z"/>', 12 * pi),
        ('<path d="M0 0A4 2 90 0 1 0 8Z"/>', 4 * pi),
        ('<path d="M0 0A1 1 0 0 0 6 0Z"/>', 4.5 * pi),  # too small a radius grows to fit
        ('<g transform="scale(-2 3)"><g transform="rotate(30)"><circle r="1"/></g></g>', 6 * pi),
        ('<g fill="none" stroke="red"><path d="M0 0H4V3"/><line x2="4" y2="3"/></g>', 6),
        ('<defs><circle id="c" r="1"/></defs><use href="#c" x="9"/>', pi),
        (f'<symbol id="s">{SQUARE}</symbol><use href="#s" x="99"/>', 100),
    ],
)
def test_shapes_are_exact(read, body, area):
    read("a.svg", page(body)).check(area, rel=1e-7)


def test_user_units_are_kept_and_y_points_up(read):
    size = 'width="50mm" height="100mm" viewBox="-5 -7 100 200"'
    reading = read("a.svg", page('<rect x="1" y="2" width="10" height="20"/>', size)).check(200)
    assert reading.section.bounds == pytest.approx((1, -22, 11, -2))
    assert "one unit as 0.5 mm" in reading.notes


def test_a_hole_as_a_subpath(read):
    read("a.svg", page('<path d="M0 0h9v9h-9z m3 3h3v3h-3z"/>')).check(72, holes=1)


def test_a_rounded_last_point_makes_no_sliver(read):
    reading = read("a.svg", page('<path d="m0 0 10 0 0 10 -10 0 .0002 -10.0001z"/>')).check(100)
    assert len(reading.section.boundary) == 4


def test_a_filled_path_is_closed_but_a_drawn_one_is_not(read, refused):
    assert "filled open path" in read("a.svg", page('<path d="M0 0H4V3"/>')).check(6).warnings
    refused("a.svg", page('<path d="M0 0H4V3" fill="none" stroke="red"/>'), "gap of 5")


def test_what_is_not_seen_is_not_read(read):
    hole = '<circle cx="5" cy="5" r="1" {}/>'.format
    body = f"""<style>.gone {{ display: none }} .axis {{ stroke-dasharray: 4 1 }}</style>
        <rect width="100%" height="100%" fill="#fff"/>{SQUARE}
        <text x="1" y="1"><tspan>a</tspan></text>
        <marker>{hole("")}</marker><clipPath>{hole("")}</clipPath>{hole('class="gone"')}
        {hole('visibility="hidden"')}{hole('fill="none"')}{hole('style="opacity:0"')}
        {hole('class="axis" fill="none" stroke="red"')}<image href="other.svg"/>
        <g aria-label="O" style="font-size:3px">{hole("")}</g>"""
    notes = read("a.svg", page(body, 'viewBox="0 0 50 50"')).check(100).notes
    assert all(words in notes for words in ("background", "2 text", "1 image", "hidden", "dashed"))


@pytest.mark.parametrize("size", ['viewBox="0 0 50 50"', 'width="50" height="50px"'])
@pytest.mark.parametrize("paint", ['fill="white"', 'fill="#eee"', 'fill="none" stroke="red"'])
def test_a_backdrop_is_not_the_section(read, size, paint):
    body = f'<rect width="50" height="50" {paint}/><circle cx="9" cy="9" r="2" fill="blue"/>'
    reading = read("a.svg", page(body, size)).check(4 * pi)
    assert "background" in reading.notes + reading.warnings


@pytest.mark.parametrize("paint", ['fill="gray"', 'fill="none" stroke="red"'])
def test_a_plate_may_fill_its_page(read, paint):
    body = f'<rect width="50" height="50" {paint}/><circle cx="9" cy="9" r="2" stroke="red"/>'
    read("a.svg", page(body, 'viewBox="0 0 50 50"')).check(2500 - 4 * pi, holes=1)


def test_glyphs_and_empty_shapes(read):
    glyph = '<defs><path id="glyph0-1" d="M2 2h2v2z"/></defs><use href="#glyph0-1"/>'
    body = f'{SQUARE}{glyph}<g id="text_1"><path d="M6 6h2v2z"/></g><path/><polygon points=""/>'
    assert "2 text" in read("a.svg", page(body)).check(100).notes


def test_shapes_without_paint_count_where_nothing_has_any(read):
    read("a.svg", page(SQUARE, 'fill="none"')).check(100)


def test_inkscape_layers_and_ids(read):
    layer = '<g inkscape:groupmode="layer" inkscape:label="{}" style="display:{}">{}</g>'.format
    body = layer("Stahl", "inline", SQUARE) + layer("Kern", "none", '<circle id="c" r="1"/>')
    read("a.svg", page(body, INKSCAPE)).check(100)
    read("a.svg", layers=["kern"]).check(pi)
    read("a.svg", layers=["c"]).check(pi)


def test_illustrators_entities_and_doctype(read, tmp_path):
    (tmp_path / "svg.dtd").write_text("not a DTD, so reading it would fail")
    doctype = f'<!DOCTYPE svg SYSTEM "{tmp_path}/svg.dtd" [<!ENTITY st0 "fill:#231F20;">]>'
    read("a.svg", page('<rect width="2" height="3" style="&st0;"/>', "", doctype)).check(6)


def test_other_files_are_not_read(read, refused, tmp_path):
    other = tmp_path / "other.svg"
    other.write_text(page('<circle id="c" cx="5" cy="5" r="1"/>'))
    reading = read("a.svg", page(f'{SQUARE}<use href="{other}#c"/>')).check(100)
    assert "not in this file" in reading.warnings
    refused("a.svg", page("&e;", "", f'<!DOCTYPE svg [<!ENTITY e SYSTEM "{other}">]>'), "entity")


DOUBLING = "".join(f'<g id="g{i}">' + f'<use href="#g{i + 1}"/>' * 9 + "</g>" for i in range(9))
BAD = {
    "names another file or entity": page("", "", '<!DOCTYPE a [<!ENTITY a "x"><!ENTITY b "&a;">]>'),
    "expands to more": page(DOUBLING),
    "nest deeper": page("<g>" * 5000 + "</g>" * 5000),
    "<use> references nest": page('<g id="g"><use href="#g"/></g>'),
    "cut short": page(SQUARE)[:-9],
    "no paths or shapes": page("<text>a</text>"),
    "is damaged": page('<path d="M0 0 L4 0 4 3 7 L1 9z"/>'),
    "not an SVG": "<table/>",
}


@pytest.mark.parametrize("words", BAD)
def test_bad_files(refused, words):
    refused("a.svg", BAD[words], words)

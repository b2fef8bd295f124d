import json

import pytest

RINGS = [[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]], [[1, 1], [2, 1], [2, 2], [1, 2]]]
POLYGON = {"type": "Polygon", "coordinates": RINGS}
FEATURE = {"type": "Feature", "properties": None, "geometry": POLYGON}
WKT = "((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2))"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.wkt", f"POLYGON {WKT}"),
        ("a.txt", f"SRID=0;POLYGON{WKT}"),
        ("a.wkt", f'id,WKT\n1,"multipolygon ({WKT})"\n'),
        ("a.wkt", f"GEOMETRYCOLLECTION (POINT (9 9), POLYGON {WKT})"),
        ("a.wkt", "LINESTRING (0 0, 5 0, 5 3)\nLINESTRING (0 0, 0 3, 5 3)"),
        ("a.wkt", "POLYGON Z ((0 0 1, 5 0 1, 5 3 1, 0 3 1, 0 0 1))"),
        ("a.geojson", json.dumps(POLYGON)),
        ("a.json", json.dumps({"type": "FeatureCollection", "features": [FEATURE]}, indent=1)),
        ("a.json", json.dumps({"type": "MultiPolygon", "coordinates": [RINGS]})),
        ("a.json", "[[0, 0], [5, 0], [5, 3], [0, 3]]"),
    ],
)
def test_polygons(read, name, text):
    assert read(name, text.encode("utf-8-sig")).area == pytest.approx(15)


def test_features_are_faces_and_their_properties_are_layers(read):
    plug = {"properties": {"Material": "lead"}, "geometry": POLYGON | {"coordinates": RINGS[1:]}}
    read("a.geojson", f"{json.dumps(FEATURE)}\n{json.dumps(plug)}\n").check(16)
    read("a.geojson", layers=["lead"]).check(1)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.wkt", f"POLYGON {WKT}"[:-3], "cut short"),
        ("a.wkt", "POLYGON ((0 0, 1,5 0, 0 1, 0 0))", "not valid WKT"),
        ("a.wkt", "POLYGON EMPTY", "no polygon"),
        ("a.wkt", "CURVEPOLYGON(CIRCULARSTRING(0 0, 2 0, 0 0))", "not supported"),
        ("a.wkt", "GEOMETRYCOLLECTION (" * 999, "nests deeper"),
        ("a.wkt", "POLYGON ((0 0, 1 0, 0 1, 0 0), (5 5, 6 5, 5 6, 5 5))", "outside its polygon"),
        ("a.wkt", "POLYGON Z ((0 0 0, 5 0 1, 5 3 2, 0 0 0))", "z varies"),
        ("a.json", json.dumps(POLYGON)[:-9], "cut short"),
        ("a.json", "[" * 9999, "nests deeper"),
        ("a.json", '{"type": "Polygon", "coordinates": 3}', "not nested"),
        ("a.json", '{"type": "Polygon", "coordinates": [[[0, NaN], [1, 0], [0, 1]]]}', "finite"),
    ],
    ids=range(11),
)
def test_bad_files(refused, name, text, words):
    refused(name, text, words)

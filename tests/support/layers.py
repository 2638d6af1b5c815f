"""Small GIS layers, in metres east and north of one corner."""

import json

CORNER = (500_000, 5_540_000)
AT_CORNER = "@500000,5540000"
# A stem P1, and a ring with P2 on its south side.
RING = {
    "P1": [(0, 0), (100, 0)],
    "P2": [(100, 0), (200, 0)],
    "P3": [(200, 0), (200, 100)],
    "P4": [(200, 100), (100, 100)],
    "P5": [(100, 100), (100, 0)],
}


def layer(features, epsg=32632, corner=CORNER):
    """GeoJSON from pairs of properties and a point, or a list of points."""

    def moved(point):
        return [corner[0] + point[0], corner[1] + point[1]]

    def geometry(place):
        if isinstance(place, list):
            return {"type": "LineString", "coordinates": list(map(moved, place))}
        return {"type": "Point", "coordinates": moved(place)}

    return json.dumps(
        {
            "type": "FeatureCollection",
            "crs": {"type": "name", "properties": {"name": f"EPSG:{epsg}"}},
            "features": [
                {"type": "Feature", "properties": properties, "geometry": geometry(place)}
                for properties, place in features
            ],
        }
    )


def named(places, **options):
    return layer([({"name": name}, place) for name, place in places.items()], **options)

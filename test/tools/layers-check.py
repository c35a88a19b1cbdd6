"""Reads a folder's GeoJSON with GDAL, and prints each layer's feature count and faults as JSON."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from osgeo import gdal, ogr

FLAT_TYPES = (ogr.OFTString, ogr.OFTReal, ogr.OFTInteger, ogr.OFTInteger64)


def is_clockwise(ring: ogr.Geometry) -> bool:
    points = ring.GetPoints()
    x0, y0 = points[0]
    return sum((ax - x0) * (by - y0) - (bx - x0) * (ay - y0) for (ax, ay), (bx, by) in zip(points, points[1:])) < 0


def geometry_faults(geometry: ogr.Geometry) -> Iterator[str]:
    if geometry.IsEmpty() or geometry.Is3D():
        yield "empty or three-dimensional"
    gdal.ErrorReset()
    if not geometry.IsValid():
        yield f"invalid: {gdal.GetLastErrorMsg()}"
    if geometry.GetDimension() == 2:
        for polygon in ogr.ForceToMultiPolygon(geometry.Clone()):
            if any(is_clockwise(ring) != (i > 0) for i, ring in enumerate(polygon)):
                yield "wound the wrong way"


def check(path: Path) -> dict[str, object]:
    source = ogr.Open(str(path))
    layer = source.GetLayer()
    faults = [f"{field.name} is not flat" for field in layer.schema if field.type not in FLAT_TYPES]
    dimensions: set[int] = set()
    for feature in layer:
        geometry = feature.GetGeometryRef()
        dimensions.add(geometry.GetDimension())
        faults += [f"{feature['id']} ({feature['kind']}): {fault}" for fault in geometry_faults(geometry)]
    if len(dimensions) > 1:
        faults.append("mixed geometry families")
    return {"count": layer.GetFeatureCount(), "faults": faults}


ogr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
print(json.dumps({path.stem: check(path) for path in Path(sys.argv[1]).glob("*.geojson")}))

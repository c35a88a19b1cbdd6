"""Prints, as JSON, Esri's own projected systems for the United States, with points that PROJ has projected.

Retired systems are included, because files outlive them. A point is a longitude and latitude, then its x and y.

Usage: crs-esri-cases.py <keep every nth>
"""

import json
import re
import sys

from osgeo import gdal, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")


def describe(info: osr.CRSInfo) -> dict[str, object]:
    srs = osr.SpatialReference()
    srs.SetFromUserInput(f"ESRI:{info.code}")
    base = srs.CloneGeogCS()
    for each in (srs, base):
        each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    project = osr.CoordinateTransformation(base, srs)
    west, south = info.west_lon_degree, info.south_lat_degree
    span_lon, span_lat = (info.east_lon_degree - west) % 360, info.north_lat_degree - south
    shares = ((0.2, 0.1), (0.5, 0.5), (0.8, 0.9))
    places = [((west + u * span_lon + 180) % 360 - 180, south + v * span_lat) for u, v in shares]
    return {
        "code": info.code,
        "name": info.name,
        "semiMajorM": srs.GetSemiMajor(),
        "metresPerUnit": srs.GetLinearUnits(),
        "points": [[*place, *project.TransformPoint(*place)[:2]] for place in places],
        "texts": {
            "code": f"ESRI:{info.code}",
            "PROJ string": srs.ExportToProj4(),
            "Esri WKT": srs.ExportToWkt(["FORMAT=WKT1_ESRI"]),
            "WKT 2": srs.ExportToWkt(["FORMAT=WKT2_2019"]),
        },
        "tiffs": {},
    }


systems = [
    info
    for info in osr.GetCRSInfoListFromDatabase("ESRI")
    if info.type == osr.OSR_CRS_TYPE_PROJECTED and re.search("United States|USA|Puerto Rico|Guam", info.area_name)
]
json.dump([describe(info) for info in systems[:: int(sys.argv[1])]], sys.stdout)

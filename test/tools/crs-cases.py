"""Prints, as JSON, EPSG's projected systems in every spelling, with points that PROJ has projected.

A point is its longitude and latitude on the system's own datum, its x and y, and its longitude and latitude on WGS84.

Usage: crs-cases.py <folder for one GeoTIFF per system and flavour> <us|world> <keep every nth>
"""

import json
import math
import re
import sys

from osgeo import gdal, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def without_codes(wkt: str) -> osr.SpatialReference:
    """The same system as a user-defined one, so that GDAL writes each parameter as a key."""
    wkt = re.sub(r'^PROJCS\["[^"]*"', 'PROJCS["Custom"', wkt)
    return osr.SpatialReference(re.sub(r',AUTHORITY\["EPSG","\d+"\]\]$', "]", wkt))


def write_tiff(path: str, srs: osr.SpatialReference, options: list[str]) -> str:
    dataset = gdal.GetDriverByName("GTiff").Create(path, 1, 1, 1, gdal.GDT_Float32, options)
    dataset.SetGeoTransform([10, 1, 0, 10, 0, -1])
    dataset.SetSpatialRef(srs)
    return path


def describe(info: osr.CRSInfo, folder: str) -> dict[str, object]:
    srs = osr.SpatialReference()
    srs.ImportFromEPSG(int(info.code))
    base = srs.CloneGeogCS()
    wgs84 = osr.SpatialReference()
    wgs84.ImportFromEPSG(4326)
    for each in (srs, base, wgs84):
        each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    project = osr.CoordinateTransformation(base, srs)
    west, south = info.west_lon_degree, info.south_lat_degree
    span_lon, span_lat = (info.east_lon_degree - west) % 360, info.north_lat_degree - south
    shares = ((0.2, 0.1), (0.5, 0.5), (0.8, 0.9))
    places = [((west + u * span_lon + 180) % 360 - 180, south + v * span_lat) for u, v in shares]
    shift = osr.CoordinateTransformation(base, wgs84)
    points = [[*place, *project.TransformPoint(*place)[:2], *shift.TransformPoint(*place)[:2]] for place in places]
    stem = f"{folder}/{info.code}"
    return {
        "code": info.code,
        "name": info.name,
        "semiMajorM": srs.GetSemiMajor(),
        "metresPerUnit": srs.GetLinearUnits(),
        "points": [point for point in points if math.isfinite(sum(point))],
        "texts": {
            "code": f"EPSG:{info.code}",
            "Esri WKT": srs.ExportToWkt(["FORMAT=WKT1_ESRI"]),
            "WKT 1": srs.ExportToWkt(["FORMAT=WKT1"]),
            "WKT 2": srs.ExportToWkt(["FORMAT=WKT2_2019"]),
            "PROJ string": srs.ExportToProj4(),
        },
        "tiffs": {
            "keys by code": write_tiff(f"{stem}.tif", srs, []),
            "user-defined keys": write_tiff(f"{stem}-user.tif", without_codes(srs.ExportToWkt()), []),
            "Esri keys": write_tiff(f"{stem}-esri.tif", srs, ["GEOTIFF_KEYS_FLAVOR=ESRI_PE"]),
        },
    }


def main(folder: str, region: str, step: str) -> None:
    systems = [
        info
        for info in osr.GetCRSInfoListFromDatabase("EPSG")
        if info.type == osr.OSR_CRS_TYPE_PROJECTED
        and not info.deprecated
        and (region == "world") != bool(re.search("United States|USA|Puerto Rico|Guam", info.area_name))
    ]
    # Rare projections are always kept.
    common = re.compile("Transverse Mercator|Lambert Conic")
    kept = [
        info
        for i, info in enumerate(systems)
        if i % int(step) == 0 or not common.match(info.projection_method)
    ]
    cases = []
    for info in kept:
        try:
            cases.append(describe(info, folder))
        except RuntimeError:
            print(f"GDAL cannot write EPSG:{info.code} in every spelling", file=sys.stderr)
    json.dump(cases, sys.stdout)


main(*sys.argv[1:])

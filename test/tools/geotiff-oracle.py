"""Prints, as JSON, what GDAL reads from each raster, and writes its heights as raw float32.

Usage: geotiff-oracle.py <folder for the heights> <raster>...
"""

import json
import sys
from pathlib import Path

import numpy
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def corners(dataset: gdal.Dataset) -> list[list[float]]:
    """Rows of x, y, longitude and latitude, on the raster's own datum."""
    srs = dataset.GetSpatialRef()
    if srs is None:
        return []
    srs.StripVertical()
    base = srs.CloneGeogCS()
    for each in (srs, base):
        each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    unproject = osr.CoordinateTransformation(srs, base)
    cells = ((0, 0), (dataset.RasterXSize, dataset.RasterYSize))
    points = [gdal.ApplyGeoTransform(dataset.GetGeoTransform(), *cell) for cell in cells]
    return [[*point, *unproject.TransformPoint(*point)[:2]] for point in points]


def describe(path: str, folder: str) -> dict[str, object]:
    dataset = gdal.Open(path)
    band = dataset.GetRasterBand(1)
    heights = band.ReadAsArray().astype("f8") * (band.GetScale() or 1) + (band.GetOffset() or 0)
    heights[band.GetMaskBand().ReadAsArray() == 0] = numpy.nan
    heights_path = f"{folder}/{Path(path).name}.f32"
    heights.astype("<f4").tofile(heights_path)
    srs = dataset.GetSpatialRef()
    return {
        "width": dataset.RasterXSize,
        "height": dataset.RasterYSize,
        "geoTransform": dataset.GetGeoTransform(can_return_null=True),
        "datum": srs.GetAttrValue("DATUM") if srs else None,
        "unit": band.GetUnitType(),
        "corners": corners(dataset),
        "heightsPath": heights_path,
    }


json.dump({Path(path).name: describe(path, sys.argv[1]) for path in sys.argv[2:]}, sys.stdout)

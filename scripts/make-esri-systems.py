"""Prints src/geo/crs-esri-systems.json: Esri's codes for projected systems in the United States, as PROJ strings.

The figures are those of Esri's Projection Engine database (Apache License 2.0), as PROJ ships it.

Usage: python3 scripts/make-esri-systems.py > src/geo/crs-esri-systems.json
"""

import json
import re

from osgeo import gdal, osr

LAST_EPSG_CODE = 32767

gdal.UseExceptions()
gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")


def proj_string(code: str) -> str:
    srs = osr.SpatialReference()
    srs.SetFromUserInput(f"ESRI:{code}")
    return re.sub(r" \+(no_defs|towgs84=\S+)", "", srs.ExportToProj4())


systems = {
    info.code: proj_string(info.code)
    for info in osr.GetCRSInfoListFromDatabase("ESRI")
    if info.type == osr.OSR_CRS_TYPE_PROJECTED
    and int(info.code) > LAST_EPSG_CODE
    and re.search("United States|USA|Puerto Rico|Guam", info.area_name)
}
print(json.dumps(systems, indent=2))

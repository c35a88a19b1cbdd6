"""Saves one terrain in many ways, through the function behind gdal_translate.

Usage: geotiff-cases.py <folder>

same-*.tif hold the cells of source.tif, in the same place. other-*.tif differ from it on purpose.
"""

import sys

import numpy
from osgeo import gdal

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")

FOLDER = sys.argv[1]
NODATA = -9999
TILED = "-co TILED=YES -co BLOCKXSIZE=128 -co BLOCKYSIZE=64"
# Heights are eighths of a metre above 900, so that integers hold them exactly.
AS_EIGHTHS = "-scale 900 901 0 8 -a_scale 0.125 -a_offset 900"

SAME = {
    "raw-strips": "",
    "raw-one-strip": "-co BLOCKYSIZE=530",
    "raw-tiles-big-endian": f"{TILED} -co ENDIANNESS=BIG",
    "bigtiff": "-co BIGTIFF=YES -co COMPRESS=LZW",
    "bigtiff-big-endian": f"{TILED} -co BIGTIFF=YES -co ENDIANNESS=BIG -co COMPRESS=DEFLATE",
    "packbits": "-co COMPRESS=PACKBITS",
    "lerc": f"{TILED} -co COMPRESS=LERC",
    "lerc-deflate": "-co COMPRESS=LERC_DEFLATE",
    "lerc-zstd": f"{TILED} -co COMPRESS=LERC_ZSTD",
    "cog": "-of COG -co PREDICTOR=YES -co BLOCKSIZE=128",
    "sparse": f"{TILED} -co SPARSE_OK=YES -co COMPRESS=LZW",
    "sparse-strips": "-co SPARSE_OK=YES",
    "pixel-is-point": "-mo AREA_OR_POINT=Point",
    "geotiff-1.1": "-co GEOTIFF_VERSION=1.1",
    "esri-keys": "-co GEOTIFF_KEYS_FLAVOR=ESRI_PE",
    "aux-xml": "-co PROFILE=BASELINE",
    "float64": "-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3",
    "float64-differences": f"-ot Float64 {TILED} -co COMPRESS=ZSTD -co PREDICTOR=2",
    "int16-scaled": f"-ot Int16 {AS_EIGHTHS} -co COMPRESS=LZW -co PREDICTOR=2",
    "int16-scaled-big-endian": f"-ot Int16 {AS_EIGHTHS} -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG",
    "int16-scaled-lerc": f"-ot Int16 {AS_EIGHTHS} -co COMPRESS=LERC",
    "int16-scaled-aux-xml": f"-ot Int16 {AS_EIGHTHS} -co PROFILE=BASELINE",
    "int32-scaled": f"-ot Int32 {AS_EIGHTHS} {TILED} -co COMPRESS=DEFLATE -co PREDICTOR=2",
    "bands-by-cell": "-b 1 -b 1 -co COMPRESS=LZW -co PREDICTOR=3",
    "bands-by-cell-lerc": "-b 1 -b 1 -co COMPRESS=LERC",
    "bands-by-plane": f"-b 1 -b 1 {TILED} -co INTERLEAVE=BAND -co COMPRESS=DEFLATE",
    **{
        f"{codec.lower()}-{predictor}-{layout}": f"-co COMPRESS={codec} -co PREDICTOR={predictor} {options}"
        for codec in ("LZW", "DEFLATE", "ZSTD")
        for predictor in (1, 2, 3)
        for layout, options in (("strips", "-co BLOCKYSIZE=7"), ("tiles", TILED))
    },
}


def create(path: str, cells: numpy.ndarray, nodata: float | None, options: str = "") -> gdal.Dataset:
    height, width = cells.shape
    dataset = gdal.GetDriverByName("GTiff").Create(path, width, height, 1, gdal.GDT_Float32, options.split())
    dataset.SetGeoTransform([720_000, 2, 0, 5_201_000, 0, -2])
    dataset.SetProjection("EPSG:26911")
    if nodata is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
    dataset.GetRasterBand(1).WriteArray(cells)
    dataset.FlushCache()
    return dataset


def hills(width: int, height: int) -> numpy.ndarray:
    rows, cols = numpy.mgrid[0:height, 0:width]
    noise = numpy.random.default_rng(6750).normal(0, 0.05, rows.shape)
    return 970 + 40 * numpy.sin(cols / 70) * numpy.cos(rows / 90) + noise


def save(name: str, source: gdal.Dataset, options: str) -> None:
    gdal.Translate(f"{FOLDER}/{name}.tif", source, options=options)


def main() -> None:
    heights = numpy.round(hills(601, 530) * 8) / 8
    void = numpy.zeros(heights.shape, bool)
    void[60:130, 100:300] = void[200:210] = void[529, 600] = True

    def marked(value: float) -> numpy.ndarray:
        return numpy.where(void, value, heights)

    source = create(f"{FOLDER}/source.tif", marked(NODATA), NODATA)
    for name, options in SAME.items():
        save(f"same-{name}", source, options)

    lowest = float(numpy.finfo("f4").min)
    for name, stored, tag in (("nan", numpy.nan, numpy.nan), ("lowest", lowest, lowest), ("zero", 0, 0)):
        create(f"{FOLDER}/same-nodata-{name}.tif", marked(stored), tag, "COMPRESS=LZW PREDICTOR=3")
    create(f"{FOLDER}/same-nodata-nan-lerc.tif", marked(numpy.nan), numpy.nan, "COMPRESS=LERC")

    for place, internal in (("inside", "YES"), ("beside", "NO")):
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", internal)
        for layout, options in (("strips", ""), ("tiles", "TILED=YES"), ("odd-tiles", "TILED=YES BLOCKYSIZE=48")):
            masked = create(f"{FOLDER}/same-mask-{place}-{layout}.tif", marked(0), None, options)
            masked.CreateMaskBand(gdal.GMF_PER_DATASET)
            masked.GetRasterBand(1).GetMaskBand().WriteArray(numpy.where(void, 0, 255))
            masked.FlushCache()

    create(f"{FOLDER}/same-overviews.tif", marked(NODATA), NODATA).BuildOverviews("AVERAGE", [2, 4])

    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    create("/vsimem/untagged.tif", marked(numpy.nan), None)
    save("same-world-file", gdal.Open("/vsimem/untagged.tif"), "-co PROFILE=BASELINE -co TFW=YES")
    with open(f"{FOLDER}/same-world-file.prj", "w") as prj:
        prj.write(source.GetSpatialRef().ExportToWkt(["FORMAT=WKT1_ESRI"]))
    gdal.SetConfigOption("GDAL_PAM_ENABLED", None)

    noisy = create("/vsimem/noisy.tif", hills(1500, 1450), None)
    for codec in ("LZW", "DEFLATE"):
        save(f"other-noisy-{codec}", noisy, f"-of COG -co COMPRESS={codec} -co PREDICTOR=YES -co OVERVIEWS=NONE")
    save("other-huge-strip", noisy, "-co COMPRESS=LZW -co PREDICTOR=3 -co BLOCKYSIZE=1450")
    save("other-flat", create("/vsimem/flat.tif", numpy.full((512, 512), 3.0), None), "-of COG")
    save("other-lossy-lerc", source, "-co COMPRESS=LERC -co MAX_Z_ERROR=0.1")
    save("other-uint16", source, "-ot UInt16 -a_nodata 0 -co COMPRESS=DEFLATE -co PREDICTOR=2")
    save("other-int64", source, "-ot Int64 -co COMPRESS=LZW")
    save("other-alpha", source, "-ot UInt16 -b 1 -b mask -a_nodata none -co ALPHA=YES")
    save("other-degrees", source, "-a_srs EPSG:4269 -a_ullr -114.2 47 -114 46.9")
    save("other-south-up", source, "-a_ullr 720000 5200000 721202 5201060")
    save("other-compound-feet", source, "-a_srs EPSG:2256+8228")
    save("other-compound-us-feet", source, "-a_srs EPSG:2229+6360")
    save("other-compound-mixed", source, "-a_srs EPSG:2229+5703")
    for kind in ("Area", "Point"):
        rotated = create(f"{FOLDER}/other-rotated-{kind}.tif", marked(NODATA), NODATA)
        rotated.SetGeoTransform([720_000, 1.6, 1.2, 5_201_000, 1.2, -1.6])
        rotated.SetMetadataItem("AREA_OR_POINT", kind)

    save("refused-lzma", source, "-co COMPRESS=LZMA")
    save("refused-half-float", source, "-co NBITS=16")
    save("refused-picture", source, "-ot Byte -b 1 -b 1 -b 1 -a_nodata none")
    save("refused-nad27", source, "-a_srs EPSG:26711")
    save("refused-control-points", source, "-gcp 0 0 1 1 -gcp 9 0 5 1 -gcp 0 9 1 5")


main()

"""Turns QGIS's layers into files that the command reads."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path

import numpy
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

# Numbers the rows from 1. The layer may have a "fid" field of its own, with repeats, or a "geom".
ROW_FIELD = "exported_row"
SHAPE_FIELD = "exported_shape"
NO_ERROR = QgsVectorFileWriter.WriterError.NoError


def is_plain_geojson(layer: QgsVectorLayer | None) -> bool:
    """QGIS calls any GeoJSON with Z EPSG:4979, though the file says nothing of the ellipsoid."""
    if layer is None or not layer.storageType().startswith("GeoJSON"):
        return False
    path = Path(layer.source().split("|")[0])
    return path.is_file() and not re.search(rb'(4979|CRS:?84h)"', path.read_bytes())


def exported_names(source: QgsProcessingFeatureSource) -> dict[str, str]:
    """A GeoPackage cannot hold both "Name" and "NAME", so the second becomes "NAME_2"."""
    taken = {ROW_FIELD, SHAPE_FIELD}
    names = {}
    for name in source.fields().names():
        choices = chain([name], (f"{name}_{number}" for number in count(2)))
        names[name] = next(each for each in choices if each.lower() not in taken)
        taken.add(names[name].lower())
    return names


@dataclass(frozen=True)
class Features:
    """A vector layer as the dialog picked it."""

    source: QgsProcessingFeatureSource
    crs: QgsCoordinateReferenceSystem

    @staticmethod
    def of(source: QgsProcessingFeatureSource, layer: QgsVectorLayer | None) -> Features:
        crs = source.sourceCrs()
        is_mislabeled = crs.authid() == "EPSG:4979" and is_plain_geojson(layer)
        return Features(source, QgsCoordinateReferenceSystem("EPSG:4326") if is_mislabeled else crs)

    def field(self, name: str) -> str:
        """Its name in the exported file."""
        return exported_names(self.source).get(name, name)


def export_features(features: Features, path: Path, feedback: QgsProcessingFeedback) -> None:
    """Even a file is copied, so that the layer's filter, selection, edits and assigned CRS count."""
    source = features.source
    if not features.crs.isValid():
        raise QgsProcessingException(
            f'"{source.sourceName()}" has no CRS. Assign one in its layer properties.'
        )
    fields = QgsFields()
    for field, name in zip(source.fields(), exported_names(source).values()):
        renamed = QgsField(field)
        renamed.setName(name)
        fields.append(renamed)
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    options.layerOptions = [f"FID={ROW_FIELD}", f"GEOMETRY_NAME={SHAPE_FIELD}", "SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        str(path),
        fields,
        QgsWkbTypes.linearType(source.wkbType()),
        features.crs,
        QgsCoordinateTransformContext(),
        options,
    )
    try:
        # An obstacle with a crossed outline is still an obstacle.
        for feature in source.getFeatures(
            QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        ):
            if writer.hasError() != NO_ERROR or feedback.isCanceled():
                break
            geometry = feature.geometry()
            if QgsWkbTypes.isCurvedType(geometry.wkbType()):
                geometry.convertToStraightSegment()
                feature.setGeometry(geometry)
            writer.addFeature(feature)
        if writer.hasError() != NO_ERROR:
            raise QgsProcessingException(
                f'"{source.sourceName()}" could not be exported: {writer.errorMessage()}'
            )
    finally:
        # Only this closes the file.
        del writer


@dataclass(frozen=True)
class Dem:
    """What is needed of a raster layer, which itself may be touched only on the main thread."""

    name: str
    source: str
    assigned_crs: str | None
    # What the layer's Transparency tab changes. A range is open at an end that is NaN.
    added_voids: list[tuple[float, float]]
    ignores_own_nodata: bool

    @staticmethod
    def of(layer: QgsRasterLayer) -> Dem:
        if layer.providerType() != "gdal":
            raise QgsProcessingException(
                f'"{layer.name()}" is a map service. Save its elevations as a GeoTIFF first.'
            )
        crs, provider = layer.crs(), layer.dataProvider()
        is_assigned = crs.isValid() and crs != provider.crs()
        text = crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt()
        voids = [(each.min(), each.max()) for each in provider.userNoDataValues(1)]
        ignores = provider.sourceHasNoDataValue(1) and not provider.useSourceNoDataValue(1)
        return Dem(layer.name(), layer.source(), text if is_assigned else None, voids, ignores)

    def as_geotiff(self, copy: Path, feedback: QgsProcessingFeedback) -> str:
        """Its own file or URL if that is a GeoTIFF as QGIS shows it, or else `copy`, cell for cell."""
        is_changed = self.added_voids or self.ignores_own_nodata
        if self.source.lower().endswith((".tif", ".tiff")) and not is_changed:
            if Path(self.source).is_file():
                return str(Path(self.source).absolute())
            if self.source.startswith("/vsicurl/http"):
                return self.source[len("/vsicurl/") :]

        def carry_on(fraction: float, _message: str, _data: object) -> int:
            feedback.setProgress(100 * fraction)
            return 0 if feedback.isCanceled() else 1

        feedback.setProgressText(f"Copying {self.name} to a GeoTIFF")
        options = ["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"]
        # QGIS compares the values after it has scaled them.
        changes = ["-ot", "Float32", "-unscale"] if self.added_voids else []
        try:
            dataset = gdal.Open(self.source)
            copied = dataset and gdal.Translate(
                str(copy), dataset, options=changes, creationOptions=options, callback=carry_on
            )
            is_copied = bool(copied)
            # Not by -a_nodata, which can turn those cells into zeros.
            if copied and self.ignores_own_nodata:
                copied.GetRasterBand(1).DeleteNoDataValue()
            if copied and self.added_voids:
                self.add_voids(copied.GetRasterBand(1))
        except RuntimeError:  # Another plugin may have turned GDAL's exceptions on.
            is_copied = False
        if not is_copied and not feedback.isCanceled():
            raise QgsProcessingException(
                f'"{self.name}" could not be copied to a GeoTIFF: {gdal.GetLastErrorMsg()}'
            )
        return copy.name

    def add_voids(self, band: gdal.Band) -> None:
        rows = band.GetBlockSize()[1]
        for top in range(0, band.YSize, rows):
            cells = band.ReadAsArray(0, top, band.XSize, min(rows, band.YSize - top))
            for low, high in self.added_voids:
                cells[~((cells < numpy.float32(low)) | (cells > numpy.float32(high)))] = numpy.nan
            band.WriteArray(cells, 0, top)

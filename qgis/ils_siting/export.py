"""Turns QGIS's layers into files that the command reads."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

# Numbers the rows from 1. The layer may have a "fid" field of its own, with repeats.
ROW_FIELD = "exported_row"


def export_features(source: QgsProcessingFeatureSource, path: Path, feedback: QgsProcessingFeedback) -> None:
    """Even a file is copied, so that the layer's filter, selection, edits and assigned CRS count."""
    if not source.sourceCrs().isValid():
        raise QgsProcessingException(
            f'"{source.sourceName()}" has no CRS. Assign one in its layer properties.'
        )
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    options.layerOptions = [f"FID={ROW_FIELD}", "SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        str(path),
        source.fields(),
        QgsWkbTypes.linearType(source.wkbType()),
        source.sourceCrs(),
        QgsCoordinateTransformContext(),
        options,
    )
    try:
        # An obstacle with a crossed outline is still an obstacle.
        for feature in source.getFeatures(
            QgsFeatureRequest(), QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
        ):
            if writer.hasError() or feedback.isCanceled():
                break
            geometry = feature.geometry()
            if QgsWkbTypes.isCurvedType(geometry.wkbType()):
                geometry.convertToStraightSegment()
                feature.setGeometry(geometry)
            writer.addFeature(feature)
        if writer.hasError():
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

    @staticmethod
    def of(layer: QgsRasterLayer) -> Dem:
        if layer.providerType() != "gdal":
            raise QgsProcessingException(
                f'"{layer.name()}" is a map service. Save its elevations as a GeoTIFF first.'
            )
        crs = layer.crs()
        is_assigned = crs.isValid() and crs != layer.dataProvider().crs()
        text = crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt()
        return Dem(layer.name(), layer.source(), text if is_assigned else None)

    def as_geotiff(self, copy: Path, feedback: QgsProcessingFeedback) -> str:
        """Its own file or URL if that is a GeoTIFF, or else `copy`, cell for cell."""
        if self.source.lower().endswith((".tif", ".tiff")):
            if Path(self.source).is_file():
                return str(Path(self.source).absolute())
            if self.source.startswith("/vsicurl/http"):
                return self.source[len("/vsicurl/") :]

        def carry_on(fraction: float, _message: str, _data: object) -> int:
            feedback.setProgress(100 * fraction)
            return 0 if feedback.isCanceled() else 1

        feedback.setProgressText(f"Copying {self.name} to a GeoTIFF")
        options = ["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"]
        try:
            dataset = gdal.Open(self.source)
            is_copied = bool(
                dataset and gdal.Translate(str(copy), dataset, creationOptions=options, callback=carry_on)
            )
        except RuntimeError:  # Another plugin may have turned GDAL's exceptions on.
            is_copied = False
        if not is_copied and not feedback.isCanceled():
            raise QgsProcessingException(
                f'"{self.name}" could not be copied to a GeoTIFF: {gdal.GetLastErrorMsg()}'
            )
        return copy.name

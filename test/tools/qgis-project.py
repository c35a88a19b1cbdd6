"""Opens an output folder in QGIS, and tells what QGIS makes of it."""

import json
import shutil
import sys
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsLayerTreeModel,
    QgsLayoutExporter,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsRenderContext,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize

scratch, folder, dem_path = map(Path, sys.argv[1:])
application = QgsApplication([], True)
application.initQgis()
project = QgsProject.instance()
canvas = QgsMapCanvas()
canvas.setObjectName("theMapCanvas")
assert project.read(str(folder / "project.qgs")), project.error()
root = project.layerTreeRoot()
panel = QgsLayerTreeModel(root)


def colours_by_kind(layer: QgsVectorLayer) -> dict:
    context = QgsRenderContext()
    renderer = layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    colours: dict = {}
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        colours.setdefault(feature["kind"], set()).add(
            renderer.symbolForFeature(feature, context).color().name()
        )
    renderer.stopRender(context)
    return {kind: sorted(names) for kind, names in colours.items()}


def describe(layer) -> dict:
    node = root.findLayer(layer)
    path = Path(layer.source().split("|")[0])
    facts = {
        "file": path.name,
        "valid": layer.isValid(),
        "group": node.parent().name(),
        "visible": node.isVisible(),
    }
    if isinstance(layer, QgsRasterLayer):
        return facts
    return {
        **facts,
        "geometry": QgsWkbTypes.geometryDisplayString(layer.geometryType()).lower(),
        "count": len(list(layer.getFeatures())),
        "aliases": layer.attributeAliases(),
        "colours": colours_by_kind(layer),
        "coloursAlone": colours_by_kind(QgsVectorLayer(str(path))) if layer.featureCount() else {},
        "legend": [entry.data(0) for entry in panel.layerLegendNodes(node)],
    }


def render(extent: QgsRectangle, layers: list) -> dict:
    settings = QgsMapSettings()
    settings.setDestinationCrs(project.crs())
    settings.setOutputSize(QSize(1201, 801))
    settings.setOutputDpi(96)
    settings.setLayers(layers)
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    labels = job.takeLabelingResults()
    return {
        "errors": [error.message for error in job.errors()],
        "centre": image.pixelColor(600, 400).name(),
        "corner": image.pixelColor(0, 0).name(),
        "labels": sorted(label.labelText for label in labels.labelsWithinRect(settings.visibleExtent())),
    }


def around(centre: QgsPointXY, feet_per_pixel: float) -> QgsRectangle:
    return QgsRectangle.fromCenterAndSize(centre, 1201 * feet_per_pixel, 801 * feet_per_pixel)


def extent_of(layer: QgsRasterLayer) -> list:
    box = QgsCoordinateTransform(layer.crs(), project.crs(), project).transformBoundingBox(layer.extent())
    return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]


threshold = QgsPointXY(0, 0)
hillshade = project.mapLayersByName("Hillshade 1")[0]
sheet = project.layoutManager().layouts()[0]
answer = {
    "title": project.title(),
    "units": [QgsUnitTypes.encodeUnit(unit) for unit in (project.crs().mapUnits(), project.distanceUnits())],
    "layers": [describe(layer) for layer in root.layerOrder()],
    "opening": render(canvas.extent(), root.checkedLayers()),
    "close": render(around(threshold, 1), root.checkedLayers()),
    "far": render(around(threshold, 50), root.checkedLayers()),
    "everything": render(around(threshold, 100), root.layerOrder()),
    "hillshade": render(around(threshold, 100), [hillshade]),
    "hillshadeExtent": extent_of(QgsRasterLayer(str(folder / "hillshade-1.png"))),
    # A copy, because QGIS leaves its statistics beside a raster.
    "demExtent": extent_of(QgsRasterLayer(shutil.copy(dem_path, scratch))),
    "sheetTitle": sheet.itemById("Title").currentText(),
    "sheetExported": QgsLayoutExporter(sheet).exportToPdf(
        str(scratch / "sheet.pdf"), QgsLayoutExporter.PdfExportSettings()
    )
    == QgsLayoutExporter.Success,
}
(scratch / "answer.json").write_text(json.dumps(answer))
del sheet, panel, canvas
application.exitQgis()

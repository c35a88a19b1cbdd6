"""Installs the plugin from its zip, uses it as a user would, and tells what happened."""

import json
import os
import shutil
import sys
import zipfile
from pathlib import Path
from unittest import mock

import numpy
from osgeo import gdal
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsVectorLayer,
)
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt.QtCore import QEventLoop

scratch, repository, node = map(Path, sys.argv[1:])
main_script = repository / "dist/cli/main.js"
example = str(repository / "examples/fable-field/study.json")
application = QgsApplication([], True)
application.initQgis()
project = QgsProject.instance()

zipfile.ZipFile(repository / "dist/ils-siting-qgis.zip").extractall(scratch / "plugins")
utils.plugin_paths = [str(scratch / "plugins")]
sys.path += [*utils.plugin_paths, str(Path(QgsApplication.pkgDataPath(), "python/plugins"))]
utils.updateAvailablePlugins()
assert utils.loadPlugin("ils_siting") and utils.startProcessingPlugin("ils_siting")

from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402


class Log(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.said: dict = {"info": [], "warnings": [], "errors": []}

    def pushInfo(self, text: str) -> None:
        self.said["info"].append(text)

    def pushWarning(self, text: str) -> None:
        self.said["warnings"].append(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.said["errors"].append(text)


def run(name: str, values: dict, command=main_script, node_path=node, cancel_at=None) -> dict:
    """In the background, as the dialog does."""
    ProcessingConfig.setSettingValue("ILS_SITING_COMMAND", str(command))
    ProcessingConfig.setSettingValue("ILS_SITING_NODE", str(node_path))
    algorithm = QgsApplication.processingRegistry().algorithmById(f"ilssiting:{name}")
    context, log, loop, outcome = QgsProcessingContext(), Log(), QEventLoop(), {}
    context.setProject(project)
    values = {"OUTPUT": str(scratch / "unused"), **values}
    is_accepted, why = algorithm.checkParameterValues(values, context)
    if not is_accepted:
        return {"ok": False, "errors": [why]}
    log.progressChanged.connect(lambda percent: percent == cancel_at and log.cancel())
    task = QgsProcessingAlgRunnerTask(algorithm, values, context, log)
    task.executed.connect(lambda ok, outputs: (outcome.update(ok=ok, outputs=outputs), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    return {**outcome, **log.said}


def untouched_dialog(name: str) -> dict:
    """What the real widgets hold before the user fills any in."""
    algorithm = QgsApplication.processingRegistry().algorithmById(f"ilssiting:{name}")
    context, values = QgsProcessingContext(), {}
    for parameter in algorithm.parameterDefinitions():
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            parameter, QgsProcessingGui.Standard
        )
        widget = wrapper.createWrappedWidget(context)
        values[parameter.name()] = wrapper.parameterValue()
        del wrapper, widget
    return values


def memory_layer(definition: str, rows: list) -> QgsVectorLayer:
    layer = QgsVectorLayer(definition, "Scratch layer", "memory")
    for wkt, *attributes in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(attributes)
        layer.dataProvider().addFeature(feature)
    return project.addMapLayer(layer)


def tree() -> list:
    return [
        {
            "name": study.name(),
            "groups": [group.name() for group in study.children()],
            "valid": all(each.layer().isValid() for each in study.findLayers()),
            "shown": [each.name() for each in study.findLayers() if each.isVisible()],
            "renderers": {each.name(): each.layer().renderer().type() for each in study.findLayers()},
            "labelled": [
                each.name() for each in study.findLayers() if getattr(each.layer(), "labelsEnabled", bool)()
            ],
        }
        for study in project.layerTreeRoot().findGroups()
    ]


def write(name: str, text: str) -> Path:
    path = scratch / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)
    return path


answer = {"fromFile": run("runstudy", {"STUDY": example, "OUTPUT": str(scratch / "from file")})}

# Drawn from the stop end, as a curve type.
runway = memory_layer("CompoundCurve?crs=EPSG:4326", [["CompoundCurve((-99.47563 38.602, -99.5 38.6))"]])
obstacles = memory_layer(
    "Point?crs=EPSG:4326&field=fid:integer&field=what:string&field=summit:double",
    [
        ["Point(-99.51 38.599)", 1, "Grúa", 762],
        ["Point(-99.52 38.599)", 1, "Mast", 670.56],
        ["Point(-99.53 38.599)", 1, "Felled", 900],
    ],
)
obstacles.setSubsetString("what <> 'Felled'")
# Copies, because QGIS leaves its statistics beside a raster.
airfield = shutil.copy(repository / "data/fable-field/airfield-3m.tif", scratch)
county = shutil.copy(repository / "data/fable-field/county-30m.tif", scratch)
gdal.Translate(str(scratch / "airfield.vrt"), airfield)
least = {
    **untouched_dialog("checksite"),
    "RUNWAY": runway.id(),
    "RUNWAY_END": "08",
    "OUTPUT": str(scratch / "least"),
    "LOAD": False,
}
answer["least"] = run("checksite", least)
answer["fromLayers"] = run(
    "checksite",
    {
        **least,
        "NAME": "From <layers>",
        "DEM": [str(scratch / "airfield.vrt"), county],
        "VERTICAL_UNIT": "m",
        "OBSTACLES": obstacles.id(),
        "OBSTACLES_TOP": "summit",
        "OBSTACLES_UNIT": "m",
        "OBSTACLES_ID": "what",
        "TAXIWAYS": str(repository / "data/fable-field/taxiways.shp"),
        "LIDAR": str(repository / "data/fable-field/approach.las"),
        "GROWTH": 2,
        "YEARS": 5,
        "PARCELS": str(repository / "data/fable-field/parcels.shp"),
        "PARCELS_ID": "APN",
        "CATEGORY": "II",
        "GLIDE_SLOPE_TYPE": "capture-effect",
        "GLIDE_SLOPE": "-99.4966,38.6014 [EPSG:4326]",
        "DISPLACED": 0,
        "LOAD": True,
        "OUTPUT": str(scratch / "R&D $HOME %PATH% é"),
    },
)

# One cell holds the file's own nodata value, which is switched off, and one a value that the user has made a void.
spiked = gdal.Translate(str(scratch / "spiked.tif"), airfield, noData=600)
spiked.GetRasterBand(1).WriteArray(numpy.array([[600, 999]]))
del spiked
shown = project.addMapLayer(QgsRasterLayer(str(scratch / "spiked.tif")), False)
shown.dataProvider().setUseSourceNoDataValue(1, False)
shown.dataProvider().setUserNoDataValue(1, [QgsRasterRange(999, 999)])
mast = {
    "type": "Feature",
    "properties": {"geom": "pole", "Name": "wrong", "NAME": "Mast", "top": 670.56},
    "geometry": {"type": "Point", "coordinates": [-99.52, 38.599, 610]},
}
masts = project.addMapLayer(QgsVectorLayer(str(write("mast.geojson", json.dumps(mast)))), False)
masts.selectAll()
answer["asShown"] = run(
    "checksite",
    {
        **least,
        "DEM": [shown.id()],
        "VERTICAL_UNIT": "m",
        "OBSTACLES": QgsProcessingFeatureSourceDefinition(masts.id(), True),
        "OBSTACLES_TOP": "top",
        "OBSTACLES_UNIT": "m",
        "OBSTACLES_ID": "NAME",
        "OUTPUT": str(scratch / "shown"),
    },
)
copied = gdal.Open(str(scratch / "shown/qgis-inputs/dem-1.tif"))
band = copied.GetRasterBand(1)
answer["cells"] = [str(each) for each in [*band.ReadAsArray(0, 0, 2, 1)[0], band.GetNoDataValue()]]
answer["badEnd"] = run("checksite", {**least, "RUNWAY_END": "north", "OUTPUT": str(scratch / "bad")})

study = {"STUDY": example, "LOAD": False}
endless = write(
    "endless.js",
    f"require('fs').writeFileSync({json.dumps(str(scratch / 'pid'))}, `${{process.pid}}`);"
    "console.error('Scanning terrain 40%'); setTimeout(() => {}, 60000);",
)
answer["cancelled"] = run("runstudy", study, command=endless, cancel_at=40)
answer["outlivedCancel"] = Path("/proc", (scratch / "pid").read_text()).exists()

write("npm/node_modules/ils-siting/dist/cli/main.js", "console.log('behind the shim');")
shim = write(
    "npm/ils-siting.cmd", r'@ECHO off & "%_prog%"  "%dp0%\node_modules\ils-siting\dist\cli\main.js" %*'
)
answer["shim"] = run("runstudy", study, command=shim)
answer["oldNode"] = run("runstudy", study, node_path=write("old/node", "#!/bin/sh\necho v18.20.1\n"))

(scratch / "bin").mkdir()
with mock.patch.dict(os.environ, PATH=str(scratch / "bin")), mock.patch(
    "ils_siting.locate.usual_folders", list
):
    answer["noNode"] = run("runstudy", study, command="", node_path="")
    (scratch / "bin/node").symlink_to(node)
    answer["noPackage"] = run("runstudy", study, command="", node_path="")
    (scratch / "bin/ils-siting").symlink_to(scratch / "npm/node_modules/ils-siting/dist/cli/main.js")
    answer["onPath"] = run("runstudy", study, command="", node_path="")

answer["tree"] = tree()

# All three stand about 1,900 ft south of the runway, under the horizontal surface.
cranes = memory_layer(
    "Point?crs=EPSG:4326&field=what:string&field=reach:double",
    [
        ["Point(-99.480 38.5965)", "Tower crane", 100],
        ["Point(-99.479 38.5965)", "Grúa", 10],
        ["Point(-99.478 38.5965)", "Undecided", None],
    ],
)
review = {
    **untouched_dialog("review"),
    "PROPOSALS": cranes.id(),
    "ROLE": "obstacle",
    "PROPOSALS_ID": "what",
    "PROPOSALS_HEIGHT": "reach",
    "PROPOSALS_UNIT": "m",
}
lidar = {
    "LIDAR": str(repository / "data/fable-field/approach.las"),
    "YEARS": 5,
    "PARCELS": str(repository / "data/fable-field/parcels.shp"),
    "PARCELS_ID": "APN",
}
answer["review"] = run("review", {**review, **lidar, "AIRPORT_FILE": example, "OUTPUT": str(scratch / "review")})
answer["reviewTree"] = tree()[0]
answer["noAirport"] = run("review", review)
answer["noUnit"] = run("review", {**review, "AIRPORT_FILE": example, "PROPOSALS_UNIT": None})
answer["byCode"] = run(
    "review",
    {
        **review,
        "AIRPORT": "SFO",
        "NASR": str(write("nasr/APT_BASE.csv", "")),
        "DEM": [county],
        "VERTICAL_UNIT": "m",
        "LOAD": False,
        "OUTPUT": str(scratch / "by code"),
    },
    command=write("echo.js", "process.argv.slice(2).forEach((each) => console.log(each));"),
)
answer["roughness"] = run(
    "roughness",
    {
        **untouched_dialog("roughness"),
        "DEM": [airfield],
        "VERTICAL_UNIT": "m",
        "THRESHOLD": "-99.5,38.6 [EPSG:4326]",
        "STOP_END": "-99.47563,38.602 [EPSG:4326]",
        "OUTPUT": str(scratch / "roughness"),
    },
)
answer["roughnessTree"] = tree()[0]
(scratch / "answer.json").write_text(json.dumps(answer))
del runway, obstacles, cranes
utils.plugins["ils_siting"].unload()
application.exitQgis()

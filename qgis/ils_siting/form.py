"""The dialog that stands in for a study file. Whatever is left empty takes the command's default."""

from __future__ import annotations

import json
from pathlib import Path

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterString,
)

CHOICES: dict[str, list[str]] = json.loads(Path(__file__).with_name("choices.json").read_text("utf-8"))
OBSTACLE_LAYERS = ("OBSTACLES", "OBSTACLES_2", "OBSTACLES_3")

Parameter = QgsProcessingParameterDefinition


def choice(name: str, title: str, among: str) -> Parameter:
    return QgsProcessingParameterEnum(name, title, CHOICES[among], optional=True, usesStaticStrings=True)


def number(name: str, title: str) -> Parameter:
    kind = QgsProcessingParameterNumber.Type.Double
    return QgsProcessingParameterNumber(name, title, kind, optional=True)


def advanced(parameters: list[Parameter]) -> list[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return parameters


def obstacles(name: str, title: str) -> list[Parameter]:
    def field(suffix: str, meaning: str) -> Parameter:
        return QgsProcessingParameterField(name + suffix, f"{title}: {meaning}", None, name, optional=True)

    return [
        QgsProcessingParameterFeatureSource(
            name, title, [QgsProcessing.SourceType.TypeVectorAnyGeometry], optional=True
        ),
        field("_TOP", "field with the top above sea level"),
        field("_HEIGHT", "or field with the height above the ground"),
        choice(f"{name}_UNIT", f"{title}: unit of that field, or of Z", "unit"),
        field("_ID", "field with the name"),
    ]


def lidar() -> list[Parameter]:
    return [
        QgsProcessingParameterFile("LIDAR", "Lidar: a LAS, LAZ or COPC file", optional=True),
        QgsProcessingParameterFile(
            "LIDAR_FOLDER",
            "Lidar: or a folder of tiles",
            QgsProcessingParameterFile.Behavior.Folder,
            optional=True,
        ),
        choice("LIDAR_UNIT", "Lidar: vertical unit, if it declares none", "unit"),
        number("GROWTH", "Growth of trees (ft a year)"),
        number("YEARS", "Years for which trees must stay clear"),
        QgsProcessingParameterFeatureSource(
            "PARCELS", "Parcels", [QgsProcessing.SourceType.TypeVectorPolygon], optional=True
        ),
        QgsProcessingParameterField(
            "PARCELS_ID", "Parcels: field with the name", None, "PARCELS", optional=True
        ),
    ]


def parameters() -> list[Parameter]:
    pavement = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPolygon]
    return [
        QgsProcessingParameterMultipleLayers(
            "DEM", "DEMs, finest first", QgsProcessing.SourceType.TypeRaster, optional=True
        ),
        choice("VERTICAL_UNIT", "Vertical unit of the DEMs", "unit"),
        QgsProcessingParameterFeatureSource("RUNWAY", "Runway centerline or pavement", pavement),
        QgsProcessingParameterString("RUNWAY_END", "Landing end, such as 12 or 28R"),
        *obstacles(OBSTACLE_LAYERS[0], "Obstacles"),
        QgsProcessingParameterFeatureSource("TAXIWAYS", "Taxiways", pavement, optional=True),
        choice("CATEGORY", "Category", "category"),
        choice("LOCALIZER_ARRAY", "Localizer array", "array"),
        choice("GLIDE_SLOPE_TYPE", "Glide slope type", "glideSlopeType"),
        QgsProcessingParameterPoint("LOCALIZER", "Localizer position (empty: proposed)", optional=True),
        QgsProcessingParameterPoint("GLIDE_SLOPE", "Glide slope position (empty: proposed)", optional=True),
        *advanced(
            [
                QgsProcessingParameterString("NAME", "Name of the study", optional=True),
                number("WIDTH", "Runway width (ft)"),
                number("DISPLACED", "Pavement before the threshold (ft)"),
                number("THRESHOLD_ELEVATION", "Threshold elevation (ft; empty: from the DEM)"),
                number("STOP_END_ELEVATION", "Stop end elevation (ft; empty: from the DEM)"),
                number("ANGLE", "Glide path angle (°)"),
                choice("AIRCRAFT_SIZE", "Aircraft size", "aircraftSize"),
                choice("DESIGN_GROUP", "Airplane design group", "designGroup"),
                QgsProcessingParameterFile("DOF", "FAA Digital Obstacle File", optional=True),
                *lidar(),
                *obstacles(OBSTACLE_LAYERS[1], "Obstacles 2"),
                *obstacles(OBSTACLE_LAYERS[2], "Obstacles 3"),
            ]
        ),
    ]

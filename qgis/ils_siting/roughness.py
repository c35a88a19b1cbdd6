"""Screens a DEM for roughness, from the two ends of a runway."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingParameterEnum,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterPoint,
)

from . import form
from .algorithm import CommandAlgorithm, Values
from .export import Dem
from .inputs import dem_entries, write_inputs


class ScreenRoughness(CommandAlgorithm):
    progress_text = "Screening the ground"

    def name(self) -> str:
        return "roughness"

    def displayName(self) -> str:
        return "Screen a DEM for roughness"

    def shortHelpString(self) -> str:
        return (
            "Tells whether the ground is smooth enough for a glide slope, on which side of the runway it is "
            "better, and how much earth would have to move. Pick the runway's two ends on the map."
        )

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        image_types = [each for each in form.CHOICES["glideSlopeType"] if each != "end-fire"]
        for parameter in [
            QgsProcessingParameterMultipleLayers("DEM", "DEMs, finest first", QgsProcessing.SourceType.TypeRaster),
            form.choice("VERTICAL_UNIT", "Vertical unit of the DEMs", "unit"),
            QgsProcessingParameterPoint("THRESHOLD", "Landing threshold"),
            QgsProcessingParameterPoint("STOP_END", "Far end of the runway"),
            QgsProcessingParameterEnum(
                "GLIDE_SLOPE_TYPE", "Glide slope type", image_types, optional=True, usesStaticStrings=True
            ),
            form.number("ANGLE", "Glide path angle (°)"),
        ]:
            self.addParameter(parameter)
        self.add_outputs()
        self.addOutput(QgsProcessingOutputFile("ROUGHNESS_FILE", "The answer for each side"))

    def prepareAlgorithm(self, parameters: Values, context: QgsProcessingContext, _feedback: object) -> bool:
        self.dems = [Dem.of(layer) for layer in self.parameterAsLayerList(parameters, "DEM", context)]
        return True

    def command_arguments(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> list[str]:
        def text(name: str) -> str:
            return self.parameterAsString(parameters, name, context)

        def end(name: str) -> Values:
            point = self.parameterAsPoint(parameters, name, context, QgsCoordinateReferenceSystem("EPSG:4326"))
            return {"lat": point.y(), "lon": point.x()}

        def study(inputs: Path) -> Values:
            return {
                "version": 1,
                "runway": {"threshold": end("THRESHOLD"), "stopEnd": end("STOP_END")},
                "glideSlope": {
                    "type": text("GLIDE_SLOPE_TYPE"),
                    "angleDeg": self.parameterAsDouble(parameters, "ANGLE", context) if text("ANGLE") else None,
                },
                "dem": dem_entries(self.dems, text("VERTICAL_UNIT"), inputs, feedback),
            }

        return ["roughness", str(write_inputs(folder, "study.json", study))]

    def own_outputs(self, folder: Path) -> dict[str, Path]:
        return {"ROUGHNESS_FILE": folder / "roughness.json"}

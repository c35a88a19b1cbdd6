"""Writes a study from layers of the project."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingFeedback,
)

from . import form
from .algorithm import StudyAlgorithm, Values
from .export import ROW_FIELD, Dem, export_features
from .inputs import INPUTS_FOLDER, dem_entries, lidar_entries, write_inputs


class FromLayers(StudyAlgorithm):
    def name(self) -> str:
        return "checksite"

    def displayName(self) -> str:
        return "Check an ILS site"

    def shortHelpString(self) -> str:
        return (
            "Checks one runway end against FAA Order 6750.16E, and adds the styled results to the project.\n"
            "Only the runway and its landing end are required. The report lists every default.\n"
            f"The study is saved in the output folder as {INPUTS_FOLDER}/study.json. "
            'For what this dialog does not offer, edit a copy of it and use "Run a study file".'
        )

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        for parameter in form.parameters():
            self.addParameter(parameter)
        self.add_outputs()

    def prepareAlgorithm(self, parameters: Values, context: QgsProcessingContext, _feedback: object) -> bool:
        self.dems = [Dem.of(layer) for layer in self.parameterAsLayerList(parameters, "DEM", context)]
        optional = ["TAXIWAYS", "PARCELS", *form.OBSTACLE_LAYERS]
        self.sources = self.open_sources(parameters, context, "RUNWAY", optional)
        return True

    def study_file(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> Path:
        return write_inputs(
            folder, "study.json", lambda inputs: self.study(parameters, context, inputs, feedback)
        )

    def study(
        self, parameters: Values, context: QgsProcessingContext, inputs: Path, feedback: QgsProcessingFeedback
    ) -> Values:
        def text(name: str) -> str:
            return self.parameterAsString(parameters, name, context)

        def number(name: str) -> float | None:
            return self.parameterAsDouble(parameters, name, context) if text(name) else None

        def position(name: str) -> Values:
            if not parameters.get(name):
                return {}
            point = self.parameterAsPoint(
                parameters, name, context, QgsCoordinateReferenceSystem("EPSG:4326")
            )
            return {"lat": point.y(), "lon": point.x()}

        def exported(name: str) -> str:
            path = inputs / f"{name.lower().replace('_', '-')}.gpkg"
            feedback.setProgressText(f"Exporting {self.sources[name].source.sourceName()} as {path.name}")
            export_features(self.sources[name], path, feedback)
            return path.name

        features = [
            {
                "path": exported(name),
                "role": "obstacle",
                "idField": self.sources[name].field(text(f"{name}_ID")),
                "elevationField": self.sources[name].field(text(f"{name}_TOP")),
                "heightField": self.sources[name].field(text(f"{name}_HEIGHT")),
                "unit": text(f"{name}_UNIT"),
            }
            for name in form.OBSTACLE_LAYERS
            if name in self.sources
        ]
        if text("DOF"):
            features.append({"path": str(Path(text("DOF")).absolute()), "role": "obstacle"})
        if "TAXIWAYS" in self.sources:
            features.append({"path": exported("TAXIWAYS"), "role": "taxiway"})
        if "PARCELS" in self.sources:
            id_field = self.sources["PARCELS"].field(text("PARCELS_ID"))
            features.append({"path": exported("PARCELS"), "role": "parcel", "idField": id_field})
        return {
            "version": 1,
            "name": text("NAME"),
            "category": text("CATEGORY"),
            "runway": {
                "path": exported("RUNWAY"),
                "id": text("RUNWAY_END").strip(),
                "widthFt": number("WIDTH"),
                "displacedFt": number("DISPLACED"),
                "threshold": {"elevationFt": number("THRESHOLD_ELEVATION")},
                "stopEnd": {"elevationFt": number("STOP_END_ELEVATION")},
                # A lone row is the user's own pick, so it may bear the runway's old number.
                "where": {ROW_FIELD: 1} if self.sources["RUNWAY"].source.featureCount() == 1 else None,
            },
            "aircraft": {"size": text("AIRCRAFT_SIZE"), "designGroup": text("DESIGN_GROUP")},
            "localizer": {**position("LOCALIZER"), "array": text("LOCALIZER_ARRAY")},
            "glideSlope": {
                **position("GLIDE_SLOPE"),
                "type": text("GLIDE_SLOPE_TYPE"),
                "angleDeg": number("ANGLE"),
            },
            "dem": dem_entries(self.dems, text("VERTICAL_UNIT"), inputs, feedback),
            "lidar": lidar_entries(self, parameters, context),
            "features": features,
        }

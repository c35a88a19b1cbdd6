"""Reviews a layer of proposals against a whole airport."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterString,
)

from . import form
from .algorithm import CommandAlgorithm, Values
from .export import Dem, export_features
from .inputs import dem_entries, lidar_entries, write_inputs

EXISTING_ROLES = {"TAXIWAYS": "taxiway", "RUNWAY_HOLDS": "runway-holding-position", "ILS_HOLDS": "holding-position"}


def form_parameters() -> list[form.Parameter]:
    def field(name: str, title: str) -> form.Parameter:
        return QgsProcessingParameterField(name, title, None, "PROPOSALS", optional=True)

    pavement = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPolygon]
    return [
        QgsProcessingParameterFeatureSource(
            "PROPOSALS", "Proposals", [QgsProcessing.SourceType.TypeVectorAnyGeometry]
        ),
        QgsProcessingParameterEnum(
            "ROLE",
            "What they are",
            form.CHOICES["proposalRole"],
            defaultValue="building",
            usesStaticStrings=True,
        ),
        field("PROPOSALS_ID", "Field with the name"),
        field("PROPOSALS_HEIGHT", "Field with the height above the ground"),
        field("PROPOSALS_TOP", "Or field with the top above sea level"),
        field("PROPOSALS_RADIUS", "For cranes, field with the swing of the jib"),
        form.choice("PROPOSALS_UNIT", "Unit of those fields, or of Z", "unit"),
        QgsProcessingParameterFile(
            "AIRPORT_FILE",
            "Airport file or study",
            optional=True,
            fileFilter="Airport files and studies (*.json *.jsonc)",
        ),
        QgsProcessingParameterString("AIRPORT", "Or an airport code, such as SFO", optional=True),
        QgsProcessingParameterFile(
            "NASR",
            "FAA's NASR download for that code: its zip, or any CSV in its folder",
            optional=True,
            fileFilter="NASR (*.zip *.csv)",
        ),
        QgsProcessingParameterMultipleLayers(
            "DEM", "DEMs to add, finest first", QgsProcessing.SourceType.TypeRaster, optional=True
        ),
        form.choice("VERTICAL_UNIT", "Vertical unit of those DEMs", "unit"),
        QgsProcessingParameterFeatureSource("TAXIWAYS", "Existing taxiways to add", pavement, optional=True),
        *(
            QgsProcessingParameterFeatureSource(name, title, pavement, optional=True)
            for name, title in [("RUNWAY_HOLDS", "Runway holding positions"), ("ILS_HOLDS", "ILS holding positions")]
        ),
        *form.advanced(form.lidar()),
    ]


class ReviewPlan(CommandAlgorithm):
    progress_text = "Reviewing the plan"

    def name(self) -> str:
        return "review"

    def displayName(self) -> str:
        return "Review a layout plan"

    def shortHelpString(self) -> str:
        return (
            "May this be built here, and how tall? Judges each feature of a layer against every runway "
            "and ILS of an airport, and adds the verdicts and the height limits to the project.\n"
            "Give the airport as an airport file or a study, or as its code with FAA's NASR download.\n"
            "A proposal with no height is not assessed. A height above the ground needs a DEM or lidar."
        )

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        for parameter in form_parameters():
            self.addParameter(parameter)
        self.add_outputs()
        self.addOutput(QgsProcessingOutputVectorLayer("VERDICTS", "Proposals with their verdicts"))
        self.addOutput(QgsProcessingOutputFile("REVIEW_FILE", "review.json"))

    def checkParameterValues(self, parameters: Values, context: QgsProcessingContext) -> tuple[bool, str]:
        def has(name: str) -> bool:
            return bool(self.parameterAsString(parameters, name, context).strip())

        if has("AIRPORT_FILE") == has("AIRPORT"):
            return False, "Give either an airport file or study, or an airport code."
        if has("AIRPORT") and not has("NASR"):
            return False, "An airport code needs FAA's NASR download."
        # Meters taken for feet would clear a building three times too tall.
        if (has("PROPOSALS_HEIGHT") or has("PROPOSALS_TOP")) and not has("PROPOSALS_UNIT"):
            return False, "Choose the unit of the field with the height or the top."
        return super().checkParameterValues(parameters, context)

    def prepareAlgorithm(self, parameters: Values, context: QgsProcessingContext, _feedback: object) -> bool:
        is_accepted, why = self.checkParameterValues(parameters, context)
        if not is_accepted:
            raise QgsProcessingException(why)
        self.dems = [Dem.of(layer) for layer in self.parameterAsLayerList(parameters, "DEM", context)]
        self.sources = self.open_sources(parameters, context, "PROPOSALS", [*EXISTING_ROLES, "PARCELS"])
        return True

    def command_arguments(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> list[str]:
        def text(name: str) -> str:
            return self.parameterAsString(parameters, name, context)

        def additions(inputs: Path) -> Values:
            for name, source in self.sources.items():
                export_features(source, inputs / f"{name.lower()}.gpkg", feedback)
            field = self.sources["PROPOSALS"].field
            proposals = {
                "path": "proposals.gpkg",
                "role": text("ROLE"),
                "status": "proposed",
                "idField": field(text("PROPOSALS_ID")),
                "heightField": field(text("PROPOSALS_HEIGHT")),
                "elevationField": field(text("PROPOSALS_TOP")),
                "radiusField": field(text("PROPOSALS_RADIUS")),
                "unit": text("PROPOSALS_UNIT"),
            }
            existing = [
                {"path": f"{name.lower()}.gpkg", "role": role}
                for name, role in EXISTING_ROLES.items()
                if name in self.sources
            ]
            if "PARCELS" in self.sources:
                id_field = self.sources["PARCELS"].field(text("PARCELS_ID"))
                existing.append({"path": "parcels.gpkg", "role": "parcel", "idField": id_field})
            return {
                "dem": dem_entries(self.dems, text("VERTICAL_UNIT"), inputs, feedback),
                "lidar": lidar_entries(self, parameters, context),
                "features": [*existing, proposals],
            }

        if text("AIRPORT_FILE"):
            airport = [str(Path(text("AIRPORT_FILE")).absolute())]
        else:
            nasr = Path(text("NASR")).absolute()
            download = nasr.parent if nasr.suffix.lower() == ".csv" else nasr
            airport = ["--nasr", str(download), f"--airport={text('AIRPORT').strip()}"]
        return ["review", *airport, "--add", str(write_inputs(folder, "layers.json", additions))]

    def own_outputs(self, folder: Path) -> dict[str, Path]:
        return {"VERDICTS": folder / "proposals.geojson", "REVIEW_FILE": folder / "review.json"}

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingParameterFile

from .algorithm import StudyAlgorithm, Values


class FromFile(StudyAlgorithm):
    def name(self) -> str:
        return "runstudy"

    def displayName(self) -> str:
        return "Run a study file"

    def shortHelpString(self) -> str:
        return "Runs an ils-siting study file, and adds the styled results to the project."

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        self.addParameter(
            QgsProcessingParameterFile("STUDY", "Study file", fileFilter="Studies (*.json *.jsonc)")
        )
        self.add_outputs()

    def study_file(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> Path:
        return Path(self.parameterAsFile(parameters, "STUDY", context))

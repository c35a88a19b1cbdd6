"""What both algorithms do once there is a study file."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Dict

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
)

from . import process
from .locate import find_command
from .results import add_results

Values = Dict[str, Any]


class StudyAlgorithm(QgsProcessingAlgorithm):
    project_to_load: Path | None = None

    def study_file(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> Path:
        raise NotImplementedError

    def createInstance(self) -> StudyAlgorithm:
        return type(self)()

    def add_outputs(self) -> None:
        self.addParameter(QgsProcessingParameterBoolean("LOAD", "Add the results to this project", True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Output folder"))
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        self.addOutput(QgsProcessingOutputFile("PROJECT", "QGIS project"))
        self.addOutput(QgsProcessingOutputFile("STUDY_FILE", "Study file"))

    def processAlgorithm(
        self, parameters: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        command = find_command()
        # Absolute, so that no path can be taken for an option.
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        study = self.study_file(parameters, context, folder, feedback).absolute()
        feedback.setProgressText("Checking the site")
        if feedback.isCanceled() or not process.run(
            [*command, "run", str(study), "--out", str(folder)], feedback
        ):
            return {}
        feedback.setProgress(100)
        if self.parameterAsBoolean(parameters, "LOAD", context):
            self.project_to_load = folder / "project.qgs"
        paths = {"OUTPUT": folder, "REPORT": folder / "report.html", "PROJECT": folder / "project.qgs"}
        return {name: str(path) for name, path in {**paths, "STUDY_FILE": study}.items()}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        # Only this step runs on the main thread, which alone may change the project.
        if self.project_to_load and context.project():
            add_results(self.project_to_load, context.project())
        # To QGIS, an empty answer keeps that of processAlgorithm.
        return {}

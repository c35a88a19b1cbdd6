"""What every algorithm does: it runs the command, and adds the results to the project."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Dict

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
)

from . import process
from .export import Features
from .locate import find_command
from .results import add_results

Values = Dict[str, Any]


class CommandAlgorithm(QgsProcessingAlgorithm):
    progress_text: str
    project_to_load: Path | None = None

    def command_arguments(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> list[str]:
        """All but `--out`, which is `folder`."""
        raise NotImplementedError

    def own_outputs(self, folder: Path) -> dict[str, Path]:
        raise NotImplementedError

    def open_sources(
        self, parameters: Values, context: QgsProcessingContext, required: str, optional: list[str]
    ) -> dict[str, Features]:
        sources = {}
        for name in [required, *(each for each in optional if parameters.get(each))]:
            source = self.parameterAsSource(parameters, name, context)
            if source is None:
                raise QgsProcessingException(self.invalidSourceError(parameters, name))
            # A selection wraps its layer in a definition.
            value = parameters[name]
            picked = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
            sources[name] = Features.of(source, self.parameterAsVectorLayer({name: picked}, name, context))
        return sources

    def createInstance(self) -> CommandAlgorithm:
        return type(self)()

    def add_outputs(self) -> None:
        self.addParameter(QgsProcessingParameterBoolean("LOAD", "Add the results to this project", True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Output folder"))
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        self.addOutput(QgsProcessingOutputFile("PROJECT", "QGIS project"))

    def processAlgorithm(
        self, parameters: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        command = find_command()
        # Absolute, so that no path can be taken for an option.
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        arguments = self.command_arguments(parameters, context, folder, feedback)
        feedback.setProgressText(self.progress_text)
        if feedback.isCanceled() or not process.run([*command, *arguments, "--out", str(folder)], feedback):
            return {}
        feedback.setProgress(100)
        if self.parameterAsBoolean(parameters, "LOAD", context):
            self.project_to_load = folder / "project.qgs"
        paths = {"OUTPUT": folder, "REPORT": folder / "report.html", "PROJECT": folder / "project.qgs"}
        return {name: str(path) for name, path in {**paths, **self.own_outputs(folder)}.items()}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        # Only this step runs on the main thread, which alone may change the project.
        if self.project_to_load and context.project():
            add_results(self.project_to_load, context.project())
        # To QGIS, an empty answer keeps that of processAlgorithm.
        return {}


class StudyAlgorithm(CommandAlgorithm):
    """Runs one study, from a file that it is given or writes."""

    progress_text = "Checking the site"

    def study_file(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> Path:
        raise NotImplementedError

    def add_outputs(self) -> None:
        super().add_outputs()
        self.addOutput(QgsProcessingOutputFile("STUDY_FILE", "Study file"))

    def command_arguments(
        self, parameters: Values, context: QgsProcessingContext, folder: Path, feedback: QgsProcessingFeedback
    ) -> list[str]:
        self.study_path = self.study_file(parameters, context, folder, feedback).absolute()
        return ["run", str(self.study_path)]

    def own_outputs(self, _folder: Path) -> dict[str, Path]:
        return {"STUDY_FILE": self.study_path}

"""The folder, inside the output folder, that holds what the command is given."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback

from .algorithm import Values
from .export import Dem

INPUTS_FOLDER = "qgis-inputs"


def without_blanks(value: Any) -> Any:
    if isinstance(value, list):
        return [without_blanks(each) for each in value]
    if not isinstance(value, dict):
        return value
    cleaned = {key: without_blanks(each) for key, each in value.items()}
    return {key: each for key, each in cleaned.items() if each not in (None, "", [], {})}


def write_inputs(folder: Path, name: str, contents: Callable[[Path], Values]) -> Path:
    """Writes the JSON file `name`. `contents` is given the folder, and may export layers to it."""
    inputs = folder / INPUTS_FOLDER
    try:
        inputs.mkdir(parents=True, exist_ok=True)
        text = json.dumps(without_blanks(contents(inputs)), indent=2, ensure_ascii=False)
        (inputs / name).write_text(text + "\n", "utf-8")
    except OSError as error:
        raise QgsProcessingException(f"Cannot write in {inputs}: {error.strerror}.") from error
    return inputs / name


def dem_entries(dems: list[Dem], unit: str, inputs: Path, feedback: QgsProcessingFeedback) -> list[Values]:
    return [
        {
            "path": dem.as_geotiff(inputs / f"dem-{place}.tif", feedback),
            "verticalUnit": unit,
            "crs": dem.assigned_crs,
        }
        for place, dem in enumerate(dems, 1)
    ]


def lidar_entries(dialog: QgsProcessingAlgorithm, parameters: Values, context: QgsProcessingContext) -> list[Values]:
    def text(name: str) -> str:
        return dialog.parameterAsString(parameters, name, context)

    def number(name: str) -> float | None:
        return dialog.parameterAsDouble(parameters, name, context) if text(name) else None

    return [
        {
            "path": str(Path(text(name)).absolute()),
            "verticalUnit": text("LIDAR_UNIT"),
            "growthFtPerYear": number("GROWTH"),
            "years": number("YEARS"),
        }
        for name in ("LIDAR", "LIDAR_FOLDER")
        if text(name)
    ]

from __future__ import annotations

from qgis.core import QgsProcessingProvider

from . import settings
from .from_file import FromFile
from .from_layers import FromLayers
from .review import ReviewPlan
from .roughness import ScreenRoughness


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "ilssiting"

    def name(self) -> str:
        return "ILS siting"

    def load(self) -> bool:
        settings.register(self.name(), self.icon())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        settings.unregister()

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(FromLayers())
        self.addAlgorithm(FromFile())
        self.addAlgorithm(ReviewPlan())
        self.addAlgorithm(ScreenRoughness())

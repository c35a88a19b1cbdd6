"""Adds an output folder to the open project, as its own project.qgs groups and styles it."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsLayerTree, QgsLayerTreeGroup, QgsProcessingException, QgsProject, QgsRasterLayer


def add_results(project_file: Path, project: QgsProject) -> None:
    written = QgsProject()
    if not written.read(str(project_file), QgsProject.ReadFlag.FlagDontLoadLayouts):
        raise QgsProcessingException(f"{project_file} could not be read: {written.error()}")
    is_empty = project.count() == 0
    if is_empty:
        project.setCrs(written.crs())
    root = project.layerTreeRoot()
    earlier_order = root.customLayerOrder()
    group = root.insertGroup(0, written.title())
    # The hillshade is opaque, and would hide what the user already has.
    copy_tree(written.layerTreeRoot(), group, project, show_rasters=is_empty)
    if root.hasCustomLayerOrder():
        root.setCustomLayerOrder([node.layer() for node in group.findLayers()] + earlier_order)


def copy_tree(
    source: QgsLayerTreeGroup, target: QgsLayerTreeGroup, project: QgsProject, show_rasters: bool
) -> None:
    for node in source.children():
        if QgsLayerTree.isGroup(node):
            copy_tree(node, target.addGroup(node.name()), project, show_rasters)
            continue
        # A clone has an id of its own, so several studies can share a project.
        layer = project.addMapLayer(node.layer().clone(), False)
        copy = target.addLayer(layer)
        for key in node.customProperties():
            copy.setCustomProperty(key, node.customProperty(key))
        copy.setExpanded(node.isExpanded())
        copy.setItemVisibilityChecked(
            node.isVisible() and (show_rasters or not isinstance(layer, QgsRasterLayer))
        )
        # The layer panel reads those properties only when a legend changes.
        layer.legend().itemsChanged.emit()

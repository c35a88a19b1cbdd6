"""Where the command and Node are, for when they are not in a usual place."""

from __future__ import annotations

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.PyQt.QtGui import QIcon

COMMAND = "ILS_SITING_COMMAND"
NODE = "ILS_SITING_NODE"
TITLES = {COMMAND: "Path of the ils-siting command", NODE: "Path of Node.js"}


def register(group: str, icon: QIcon) -> None:
    ProcessingConfig.settingIcons[group] = icon
    for name, title in TITLES.items():
        # Left to itself, the options dialog refuses to close over a path that has since gone.
        setting = Setting(group, name, title, "", valuetype=Setting.FILE, validator=lambda _value: None)
        ProcessingConfig.addSetting(setting)
    ProcessingConfig.readSettings()


def unregister() -> None:
    for name in TITLES:
        ProcessingConfig.removeSetting(name)


def path_of(name: str) -> str:
    # Windows' "Copy as path" adds quotes.
    return str(ProcessingConfig.getSetting(name) or "").strip().strip('"')


def where_to_set(name: str) -> str:
    return f'"{TITLES[name]}" under Settings > Options > Processing > Providers > ILS siting'

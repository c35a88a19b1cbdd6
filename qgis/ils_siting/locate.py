"""Finds Node and the ils-siting command, or says how to get them."""

from __future__ import annotations

import os
import re
import subprocess
from pathlib import Path

from qgis.core import QgsProcessingException

from . import settings
from .process import NO_CONSOLE

OLDEST_NODE = (20, 19)
NEEDS_NODE = "ILS siting needs Node.js {}.{} or later".format(*OLDEST_NODE)
MAIN_SCRIPT = Path("dist", "cli", "main.js")
SHIM_SUFFIXES = (".cmd", ".bat", ".ps1")


def usual_folders() -> list[Path]:
    """QGIS replaces PATH on Windows, and started from a desktop it never sees the shell's."""
    if os.name == "nt":
        places = [
            ("ProgramFiles", "nodejs"),
            ("APPDATA", "npm"),
            ("LOCALAPPDATA", "pnpm"),
            ("NVM_SYMLINK", ""),
        ]
        return [Path(os.environ[variable], name) for variable, name in places if variable in os.environ]
    nvm = Path.home().glob(".nvm/versions/node/*/bin")
    newest_first = sorted(nvm, key=lambda folder: version_in(folder.parent.name), reverse=True)
    return [Path("/opt/homebrew/bin"), Path("/usr/local/bin"), Path.home() / ".volta/bin", *newest_first]


def version_in(text: str) -> tuple[int, ...]:
    match = re.match(r"v(\d+)\.(\d+)", text)
    return tuple(map(int, match.groups())) if match else ()


def installed(name: str, also_in: list[Path]) -> list[Path]:
    # Not shutil.which, which on Windows would take a program from the current folder.
    folders = [*also_in, *map(Path, os.get_exec_path()), *usual_folders()]
    suffixes = (".exe", ".cmd") if os.name == "nt" else ("",)
    paths = [folder / (name + suffix) for folder in folders if folder.is_absolute() for suffix in suffixes]
    return [path for path in paths if os.path.isfile(path)]


def node_version(node: Path) -> tuple[int, ...]:
    """Empty for a program that is not Node, or does not start."""
    try:
        answer = subprocess.run(
            [str(node), "--version"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=30,
            creationflags=NO_CONSOLE,
        )
    except (OSError, subprocess.TimeoutExpired):
        return ()
    return version_in(answer.stdout.decode("ascii", "replace"))


def find_node(also_in: list[Path]) -> Path:
    chosen = settings.path_of(settings.NODE)
    candidates = [Path(chosen).expanduser()] if chosen else installed("node", also_in)
    problem = f"{chosen} is not Node.js" if chosen else "it was not found"
    for node in candidates:
        version = () if node.suffix.lower() in SHIM_SUFFIXES else node_version(node)
        if version >= OLDEST_NODE:
            return node
        if version:
            problem = "{} is version {}.{}".format(node, *version)
    raise QgsProcessingException(
        f"{NEEDS_NODE}, but {problem}. Install it from https://nodejs.org, "
        f"or set {settings.where_to_set(settings.NODE)}."
    )


def script_behind(command: Path) -> Path | None:
    """The JavaScript that a link, a shim or the package's folder stands for."""
    target = command.resolve()
    if target.is_dir():
        target /= MAIN_SCRIPT
    elif target.suffix.lower() in SHIM_SUFFIXES:
        # Windows runs a shim through cmd.exe, which would expand % and & in the user's file names.
        text = target.read_text("utf-8", "replace")
        match = re.search(r'"(?:%~?dp0%?|\$basedir)[\\/]*([^"]+\.js)"', text)
        if match:
            target = target.parent / match[1].replace("\\", "/")
    return target if target.suffix == ".js" and target.is_file() else None


def find_command() -> list[str]:
    """The start of a command line that runs ils-siting with no shell."""
    chosen = settings.path_of(settings.COMMAND)
    given = [Path(chosen).expanduser().absolute()] if chosen else []
    # Version managers keep Node and its packages' commands together.
    node = find_node([command.parent for command in given])
    for command in given or installed("ils-siting", [node.parent]):
        if not command.exists():
            continue
        script = script_behind(command)
        if script:
            return [str(node), str(script)]
        if command.is_file() and command.suffix.lower() not in SHIM_SUFFIXES and os.access(command, os.X_OK):
            return [str(command)]
    problem = f"is not at {chosen}" if chosen else "was not found"
    raise QgsProcessingException(
        f'The ils-siting command {problem}. Run "npm install" and then "npm install --global ." '
        f"in the package's folder, or set {settings.where_to_set(settings.COMMAND)}."
    )

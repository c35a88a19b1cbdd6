"""Runs the command, and passes on what it says."""

from __future__ import annotations

import re
import subprocess
from queue import Empty, Queue
from threading import Thread
from typing import IO

from qgis.core import QgsProcessingException, QgsProcessingFeedback

NO_CONSOLE: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)
PROGRESS = re.compile(r"([A-Z][a-z ]+)(?: (\d+)%|…)")
CANCEL_CHECK_SECONDS = 0.1


def run(arguments: list[str], feedback: QgsProcessingFeedback) -> bool:
    """False if it was canceled."""
    try:
        child = subprocess.Popen(
            arguments,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            creationflags=NO_CONSOLE,
        )
    except OSError as error:
        raise QgsProcessingException(f"{arguments[0]} did not start: {error.strerror}.") from error

    # A read would block a cancel, and Windows cannot poll a pipe, so each gets a thread.
    lines: Queue[tuple[IO[str], str | None]] = Queue()

    def forward(stream: IO[str]) -> None:
        with stream:
            for line in stream:
                lines.put((stream, line.rstrip()))
        lines.put((stream, None))

    for stream in (child.stdout, child.stderr):
        Thread(target=forward, args=(stream,), daemon=True).start()

    complaints: list[str] = []
    open_streams = 2
    while open_streams:
        if feedback.isCanceled():
            child.kill()
            child.wait()
            return False
        try:
            stream, line = lines.get(timeout=CANCEL_CHECK_SECONDS)
        except Empty:
            continue
        if line is None:
            open_streams -= 1
        elif stream is child.stdout:
            feedback.pushInfo(line)
        elif not report(line, feedback):
            complaints.append(line.replace("Error: ", "", 1) if line.startswith("Error: ") else line)

    complaint = "\n".join(complaints)
    if child.wait() != 0:
        raise QgsProcessingException(complaint or f"ils-siting stopped with code {child.returncode}.")
    if complaint:
        feedback.pushWarning(complaint)
    return True


def report(line: str, feedback: QgsProcessingFeedback) -> bool:
    """Shows a line of stderr if it is a warning or progress."""
    if line.startswith("Warning: "):
        feedback.pushWarning(line)
        return True
    progress = PROGRESS.fullmatch(line)
    if progress:
        feedback.setProgressText(progress[1])
        if progress[2]:
            feedback.setProgress(int(progress[2]))
    return progress is not None

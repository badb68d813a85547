"""A launcher to double-click. Its paths are absolute, so it may be moved to the desktop."""

import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from grader.errors import InputError
from grader.files import write_atomically

_NAME = "Open the desk"


def write_shortcut(
    course: Path, platform: str = sys.platform, python: str = sys.executable
) -> Path:
    # -P keeps the folder that it starts in from being searched for modules.
    command = [python, "-P", "-m", "exgen", "desk", str(course.resolve())]
    if any(character < " " for character in "".join(command)):
        raise InputError(f"{course}: a launcher cannot name this folder. Rename it.")
    if platform == "win32":
        suffix, text = ".cmd", _batch_file(command)
    elif platform == "darwin":
        suffix, text = ".command", f"#!/bin/sh\nexec {shlex.join(command)}\n"
    else:
        suffix, text = ".desktop", _desktop_entry(command, course.resolve().name)
    path = course / f"{_NAME}{suffix}"
    try:
        write_atomically(path, text.encode(errors="surrogateescape"))
        path.chmod(0o755)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from error
    return path


def _batch_file(command: Sequence[str]) -> str:
    """cmd reads each line in the code page of the moment. No Windows path holds a `"`."""
    words = (re.sub(r"\\$", r"\\.", word).replace("%", "%%") for word in command)
    lines = (
        *("@echo off", "setlocal DisableDelayedExpansion", "chcp 65001 >nul", "title exgen desk"),
        " ".join(f'"{word}"' for word in words),
        "if errorlevel 1 pause",
    )
    return "".join(f"{line}\r\n" for line in lines)


def _desktop_entry(command: Sequence[str], course_name: str) -> str:
    """`Exec` is escaped twice: as arguments, and then as any string of the file.

    GLib looks for the program before it reads `%%`, so a shell stands in front.
    """
    words = ("/bin/sh", "-c", 'exec "$@"', "sh", *command)
    quoted = " ".join('"' + re.sub(r'(["`$\\])', r"\\\1", word) + '"' for word in words)
    entry = {
        "Type": "Application",
        "Name": f"exgen desk: {course_name}",
        "Exec": quoted.replace("%", "%%"),
        "Icon": "x-office-spreadsheet",
        "Terminal": "true",
    }
    lines = (f"{name}={value}".replace("\\", "\\\\") for name, value in entry.items())
    return "".join(f"{line}\n" for line in ("[Desktop Entry]", *lines))

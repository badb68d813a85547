"""A launcher to double-click. Its paths are absolute, so it may be moved to the desktop."""

import platform
import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from grader.errors import InputError
from grader.files import write_atomically

_NAME = "Open the desk"


def write_shortcut(course: Path) -> Path:
    # -P keeps the folder that it starts in from being searched for modules.
    command = [sys.executable, "-P", "-m", "exgen", "desk", str(course.resolve())]
    if any(character < " " for character in "".join(command)):
        raise InputError(f"{course}: a launcher cannot name this folder. Rename it.")
    try:
        return _write(course.resolve(), command)
    except OSError as error:
        raise InputError(f"{course}: a launcher cannot be written ({error.strerror}).") from error


def _write(course: Path, command: Sequence[str]) -> Path:
    if sys.platform == "win32":
        from exgen.desk.launcher.windows_link import write_link

        path = course / f"{_NAME}.lnk"
        path.unlink(missing_ok=True)
        write_link(path, command)
    else:
        is_mac = platform.system() == "Darwin"
        path = course / f"{_NAME}{'.command' if is_mac else '.desktop'}"
        text = _shell_script(command) if is_mac else _desktop_entry(command, course.name)
        write_atomically(path, text.encode(errors="surrogateescape"))
        path.chmod(0o755)
    return path


def _shell_script(command: Sequence[str]) -> str:
    return f"#!/bin/sh\nexec {shlex.join(command)}\n"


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

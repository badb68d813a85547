"""Installs exgen in the folder .venv, and then runs it.

python3 start.py          opens the desk on the folder my-course
python3 start.py test     runs the tests
python3 start.py demo     runs `exgen demo`, and likewise any other command of exgen
"""

import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
OLDEST_PYTHON = (3, 11)


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("exgen needs Python 3.11 or later. Install it, and run this command again.")
    if arguments[:1] == ["test"]:
        install("test")
        return subprocess.call([PYTHON, "-m", "pytest", "-n", "auto", *arguments[1:]], cwd=ROOT)
    install("scan")
    return subprocess.call([PYTHON, "-m", "exgen", *(arguments or ["desk", "my-course"])])


def install(extra: str) -> None:
    """Does nothing if this extra is installed already, so that later starts need no network."""
    wanted = (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    installed = ENVIRONMENT / f"installed-{extra}.txt"
    if PYTHON.exists() and installed.exists() and installed.read_bytes() == wanted:
        return
    print("Installing exgen. This takes a few minutes, and needs the internet.", file=sys.stderr)
    try:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=sys.platform != "win32")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(
            f"Python cannot make {ENVIRONMENT} ({error}). Close exgen if it is running. "
            "On Debian or Ubuntu, install the package python3-venv."
        )
    if subprocess.call([PYTHON, "-m", "pip", "install", "-q", "-e", f".[{extra}]"], cwd=ROOT):
        sys.exit(
            "The installation failed, for the reason above. Check your connection, and try again. "
            "docs/installing.md shows how to install exgen without the reader of scans."
        )
    installed.write_bytes(wanted)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)

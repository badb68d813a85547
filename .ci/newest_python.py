"""Prints the newest Python on this machine, which may be the one running this."""

import os
import sys
from pathlib import Path

folders = [*map(Path, os.get_exec_path()), *Path.home().glob(".pyenv/versions/*/bin")]
found = [
    (int(python.suffix[1:]), python)
    for folder in folders
    if folder.name != "shims"
    for python in folder.glob("python3.[0-9][0-9]")
]
minor, python = max(found, default=(0, None))
print(python if minor > sys.version_info.minor else sys.executable)

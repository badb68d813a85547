"""Prints pip constraints that hold each dependency at the lowest version that exgen declares."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = project["optional-dependencies"]
for_users = (extras[name] for name in extras if name not in ("test", "validation", "dev"))
for requirement in sum(for_users, project["dependencies"]):
    if lowest := re.match(r"([\w.-]+)(?:\[\w+\])?>=([\d.]+)", requirement):
        print(f"{lowest[1]}=={lowest[2]}")

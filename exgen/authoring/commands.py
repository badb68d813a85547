"""Paths as a user would type them in the commands that we suggest."""

import re
from pathlib import Path


def typed(path: Path) -> str:
    """Double quotes serve in every shell."""
    return str(path) if re.fullmatch(r"[\w./\\:-]+", str(path)) else f'"{path}"'

"""Where the problem bank, the templates and the core translations are."""

from pathlib import Path
from typing import Literal


def data_folder(name: Literal["problem_bank", "templates", "translations"]) -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "data" / name
    return installed if installed.is_dir() else package.parent / name

"""The six-problem homework that the timings use."""

from pathlib import Path

SIX = (
    "t-section-column",
    "holed-plate",
    "masonry-pier",
    "open-link-chain",
    "s-shape-allowable-load",
    "rc-slab",
)

Row = tuple[str, str, str]
"""What was measured, the result, and the target."""


def write_assignment(folder: Path, settings: str = "") -> Path:
    problems = "".join(f'[[problem]]\nid = "{id}"\n' for id in SIX)
    path = folder / "homework.toml"
    path.write_text(f'title = "Homework"\nseed = "bench"\n{settings}\n{problems}', encoding="utf-8")
    return path

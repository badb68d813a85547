"""A finished figure."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Picture:
    """SVG text with its description and its size in points.

    `faults` names each label that touches another, is crossed by a line or is clipped.
    """

    svg: str
    alt: str
    width: float
    height: float
    faults: tuple[str, ...] = ()

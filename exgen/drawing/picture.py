"""A finished figure."""

import re
from dataclasses import dataclass

PHONE_WIDTH = 388
"""Points. The labels of a wider drawing are under 8 px on a screen 360 px wide."""

_PIECE = re.compile(r'<g data-piece="(\d+) (\d+) (\d+) (\d+)"')
_SIZE = re.compile(r'width="\d+pt" height="\d+pt" viewBox="[^"]*"')
_DESCRIPTION = re.compile(r'role="img" aria-label="[^"]*"')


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

    @property
    def pieces(self) -> tuple["Picture", ...]:
        """Its views as pictures of their own, to wrap on a narrow screen, bottoms level.

        The first has the description.
        """
        marks = list(_PIECE.finditer(self.svg))
        if len(marks) < 2:
            return (self,)
        head, pieces = self.svg[: marks[0].start()], []
        ends = [mark.start() for mark in marks[1:]] + [self.svg.rindex("</svg>")]
        for mark, end in zip(marks, ends, strict=True):
            width, height = int(mark[3]), int(mark[4])
            frame = " ".join(str(10 * int(length)) for length in mark.groups())
            size = f'width="{width}pt" height="{height}pt" viewBox="{frame}"'
            svg = f"{_SIZE.sub(size, head, 1)}{self.svg[mark.start() : end]}</svg>"
            alt = self.alt if mark is marks[0] else ""
            pieces.append(Picture(svg, alt, width, height))
            head = _DESCRIPTION.sub('aria-hidden="true"', head, 1)
        return tuple(pieces)


def piece_mark(x: int, y: int, width: int, height: int) -> str:
    """The attribute of a piece's first group. It keeps the frame in the SVG, which is stored."""
    return f' data-piece="{x} {y} {width} {height}"'

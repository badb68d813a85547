"""Students of second-moment-drill."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("by parts", "whole less gaps")
SLIPS = {
    "no Ad²": "omitted",
    "d not squared": "formula",
    "arm to the edge": "face",
    "one part only": "double",
    "cut-outs added": "sign",
    "triangle about its base": "formula",
    "polar moment of the circle": "double",
    "width cubed": "exchange",
    "I_0 miscalculated": "arithmetic",
    "I_1 miscalculated": "arithmetic",
}


def part_of(s: Student) -> tuple[float, float, float]:
    """Its own second moment, its area, and its distance from the axis."""
    shape, (b, h, size) = s.case("shape"), working.lengths(s, "b h s")
    if shape == "points":
        own = b * size**3 / (12 if s.slips("triangle about its base") else 36)
        return own, b * size / 2, h / 2 + (0 if s.slips("arm to the edge") else size / 3)
    (c,) = working.lengths(s, "c")
    if shape == "holes":
        return (
            pi * c**4 / (32 if s.slips("polar moment of the circle") else 64),
            pi * c**2 / 4,
            size,
        )
    own = size * c**3 / 12 if s.slips("width cubed") else c * size**3 / 12
    beyond = 0 if s.slips("arm to the edge") else size / 2
    return own, c * size, h / 2 + (beyond if shape == "flanges" else -beyond)


def work(s: Student) -> None:
    shape, (b, h, size) = s.case("shape"), working.lengths(s, "b h s")
    own, area, arm = part_of(s)
    own = working.answer(s, "I_0", own, 4)
    power = 1 if s.slips("d not squared") else 2
    shift = 0 if s.slips("no Ad²") else s.r(s.r(area) * s.r(arm) ** power)
    moved = working.answer(s, "I_1", own + shift, 4)
    if s.method == "whole less gaps" and shape == "flanges":
        (c,) = working.lengths(s, "c")
        total = s.r(c * (h + 2 * size) ** 3 / 12) - s.r((c - b) * h**3 / 12)
    else:
        sign = 1 if shape in ("flanges", "points") or s.slips("cut-outs added") else -1
        total = s.r(b * h**3 / 12) + sign * (1 if s.slips("one part only") else 2) * moved
    working.answer(s, "I_x", total, 4)

"""Students of centroid-drill."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("from the bottom", "from the top", "another split")
SLIPS = {
    "centroid quoted from the top": "face",
    "plain mean of the heights": "formula",
    "corner counted twice": "formula",
    "hole added": "sign",
    "triangle's centroid from its apex": "face",
    "triangle not halved": "double",
    "diameter as radius": "double",
    "A miscalculated": "arithmetic",
    "y_bar miscalculated": "arithmetic",
}


def pieces_of(s: Student) -> tuple[list[tuple[float, float]], float]:
    """Each piece's area and the height of its centroid, and the whole height."""
    shape, (b, h) = s.case("shape"), working.lengths(s, "b h")
    is_other = s.method == "another split"
    if shape == "gable":
        (rise,) = working.lengths(s, "s")
        third = 2 / 3 if s.slips("triangle's centroid from its apex") else 1 / 3
        area = b * rise / (1 if s.slips("triangle not halved") else 2)
        return [(b * h, h / 2), (area, h + third * rise)], h + rise
    if shape == "arch":
        r = b if s.slips("diameter as radius") else b / 2
        return [(b * h, h / 2), (pi * r**2 / 2, h + s.r(4 * r / (3 * pi)))], h + r
    if shape == "hole":
        d, a = working.lengths(s, "d a")
        hole = pi * (d if s.slips("diameter as radius") else d / 2) ** 2
        return [(b * h, h / 2), (hole if s.slips("hole added") else -hole, a)], h
    (t,) = working.lengths(s, "t")
    if shape == "tee":
        if is_other:
            return [(t * (h + t), (h + t) / 2), ((b - t) * t, h + t / 2)], h + t
        return [(t * h, h / 2), (b * t, h + t / 2)], h + t
    walls = t if shape == "angle" else 2 * t
    if s.slips("corner counted twice"):
        return [(walls * h, h / 2), (b * t, t / 2)], h
    if is_other:
        return [(walls * (h - t), (h + t) / 2), (b * t, t / 2)], h
    return [(walls * h, h / 2), ((b - walls) * t, t / 2)], h


def work(s: Student) -> None:
    exact, height = pieces_of(s)
    pieces = [(s.r(area), s.r(y)) for area, y in exact]
    A = working.answer(s, "A", sum(area for area, _ in pieces), 2)
    if s.slips("plain mean of the heights"):
        y_bar = sum(y for _, y in pieces) / 2
    elif s.method == "from the top":
        y_bar = height - s.r(sum(s.r(area * (height - y)) for area, y in pieces) / A)
    else:
        y_bar = sum(s.r(area * y) for area, y in pieces) / A
    working.answer(s, "y_bar", height - y_bar if s.slips("centroid quoted from the top") else y_bar)

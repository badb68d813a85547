"""Students of built-up-section."""

from math import cos, pi, radians, sin

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("straight to the centroid", "about the edges first")
SLIPS = {
    "hole added": "sign",
    "hole left out": "omitted",
    "diameter as radius": "double",
    "h left out of the top's height": "omitted",
    "no Ad²": "omitted",
    "base I used as centroidal": "formula",
    "triangle's centroid from its point": "face",
    "I not moved to the centroid": "omitted",
    "second moments exchanged": "boxes",
    "x_bar miscalculated": "arithmetic",
}
Piece = tuple[float, float, float, float, float]
"""Area, x and y of the centroid, and I_x and I_y about it."""


def top(s: Student, b: float, r: float) -> Piece:
    shape = s.text("top")
    if shape == "parabola":
        return 2 * b * r / 3, b / 2, 2 * r / 5, 8 * b * r**3 / 175, r * b**3 / 30
    if shape == "spandrel":
        return b * r / 3, 3 * b / 4, 3 * r / 10, 37 * b * r**3 / 2100, r * b**3 / 80
    if shape == "triangle":
        x = 2 * b / 3 if s.slips("triangle's centroid from its point") else b / 3
        k = 12 if s.slips("base I used as centroidal") else 36
        return b * r / 2, x, r / 3, b * r**3 / k, r * b**3 / k
    quarters = 2 if shape == "half circle" else 1
    A, y, base = (
        s.r(quarters * pi * r**2 / 4),
        s.r(4 * r / (3 * pi)),
        s.r(quarters * pi * r**4 / 16),
    )
    own = base if s.slips("base I used as centroidal") else base - s.r(A * y**2)
    return (A, r, y, own, base) if shape == "half circle" else (A, y, y, own, own)


def hole(s: Student, c: float, a: float, y: float) -> Piece:
    if s.text("cut_out") == "circle":
        r = c if s.slips("diameter as radius") else c / 2
        return pi * r**2, a, y, pi * r**4 / 4, pi * r**4 / 4
    alpha = s.r(radians(s.given("alpha", "deg")))
    A, x, both = (
        s.r(alpha * c**2),
        s.r(2 * c * sin(alpha) / (3 * alpha)),
        s.r(sin(alpha) * cos(alpha)),
    )
    return A, a + x, y, c**4 * (alpha - both) / 4, s.r(c**4 * (alpha + both) / 4) - s.r(A * x**2)


def work(s: Student) -> None:
    b, h, r, c, a = working.lengths(s, "b h s c a")
    A, x, y, I_x, I_y = top(s, b, r)
    pieces = [
        (b * h, b / 2, h / 2, b * h**3 / 12, h * b**3 / 12),
        (A, x, y if s.slips("h left out of the top's height") else h + y, I_x, I_y),
    ]
    if not s.slips("hole left out"):
        k = 1 if s.slips("hole added") else -1
        A, x, y, I_x, I_y = hole(s, c, a, h / 2)
        pieces.append((k * A, x, y, k * I_x, k * I_y))
    table = [[s.r(value) for value in piece] for piece in pieces]
    A = working.answer(s, "A", sum(row[0] for row in table), 2)
    for distance, moment, at, own in (("x_bar", "I_y", 1, 4), ("y_bar", "I_x", 2, 3)):
        mean = working.answer(s, distance, sum(s.r(row[0] * row[at]) for row in table) / A)
        I = sum(row[own] for row in table)
        if s.method == "about the edges first":
            I = s.r(I + sum(s.r(row[0] * row[at] ** 2) for row in table))
            I -= 0 if s.slips("I not moved to the centroid") else s.r(A * mean**2)
        elif not s.slips("no Ad²"):
            I += sum(s.r(row[0] * (row[at] - mean) ** 2) for row in table)
        working.answer(s, moment, I, 4)
    if s.slips("second moments exchanged"):
        s.exchange("I_x", "I_y")

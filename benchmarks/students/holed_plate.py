"""Students of holed-plate."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("two strips", "plate less hole", "I about an edge")
SLIPS = {
    "force left in kN": "unit",
    "a to the centre of the hole": "omitted",
    "hole's offset as e": "formula",
    "centroid from the edge as e": "face",
    "no Ad²": "omitted",
    "gross area": "formula",
    "half the width for c": "formula",
    "bending the wrong way": "sign",
    "no P/A": "omitted",
    "centroid miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, t, d, a = working.lengths(s, "b t d a")
    P = working.force(s, "P")
    if a > d / 2 and s.slips("a to the centre of the hole"):
        a -= d / 2
    wide, hole = b - a - d, a + d / 2
    if s.method == "plate less hole":
        pieces = [(t, b, b / 2), (-t, d, hole)]
        A = working.area(s, pieces)
        y = b / 2 + s.r(t * d * (b / 2 - hole) / A)
    else:
        pieces = [(t, a, a / 2), (t, wide, b - wide / 2)]
        A = working.area(s, pieces)
        y = s.r(sum(s.r(width * depth * at) for width, depth, at in pieces) / A)
    y = b / 2 + s.miscalculated("centroid miscalculated", y - b / 2)
    if s.slips("hole's offset as e"):
        e = working.answer(s, "e", b / 2 - hole)
    else:
        e = working.answer(s, "e", y if s.slips("centroid from the edge as e") else y - b / 2)
    I = working.answer(s, "I", working.second_moment(s, pieces, y), 4)
    M = s.r(P * e)
    c = b / 2 if s.slips("half the width for c") else s.r(y)
    direct = P / (b * t if s.slips("gross area") else A)
    lower, upper = working.two_faces(s, direct, M * c / I, -M * (b - c) / I)
    working.stress(s, "sigma_AB", lower)
    working.stress(s, "sigma_CD", upper)

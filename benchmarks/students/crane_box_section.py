"""Students of crane-box-section."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("outer less inner", "four walls", "similar triangles")
SLIPS = {
    "M left in kN·m": "unit",
    "M left in kip·ft": "unit",
    "force left in kN": "unit",
    "wrong axis": "exchange",
    "one wall off each side": "double",
    "no P/A": "omitted",
    "bending the wrong way": "sign",
    "neutral axis from the centroid": "face",
    "neutral axis from the front": "face",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, h, t = working.lengths(s, "b h t")
    P = working.force(s, "P")
    M = working.in_stress_formula(s, s.given("M", working.moment_unit(s)))
    if s.slips("wrong axis"):
        b, h = h, b
    if s.method == "four walls":
        pieces = [(b, t, t / 2), (b, t, h - t / 2), (2 * t, h - 2 * t, h / 2)]
    else:
        walls = t if s.slips("one wall off each side") else 2 * t
        pieces = [(b, h, h / 2), (walls - b, h - walls, h / 2)]
    A = working.answer(s, "A", working.area(s, pieces), 2)
    I = working.answer(s, "I", working.second_moment(s, pieces, h / 2), 4)
    front, back = working.two_faces(s, -P / A, -M * h / 2 / I, M * h / 2 / I)
    front, back = working.stress(s, "sigma_front", front), working.stress(s, "sigma_back", back)
    if s.method == "similar triangles":
        d = h * back / s.r(back - front)
    else:
        d = h / 2 - s.r(s.r(P / A) * I / M)
    if s.slips("neutral axis from the centroid"):
        d = h / 2 - d
    elif s.slips("neutral axis from the front"):
        d = h - d
    working.answer(s, "d", abs(d))

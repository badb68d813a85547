"""Students of bearing-bracket."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = (
    "plate and ribs",
    "rectangle less the gap",
    "I about an edge",
    "from the other face",
    "similar triangles",
)
SLIPS = {
    "M left in kN·m": "unit",
    "one rib only": "omitted",
    "centroid quoted from the other face": "face",
    "no Ad²": "omitted",
    "a as the arm of H": "omitted",
    "moment of H left out": "omitted",
    "moments opposed": "sign",
    "no P/A": "omitted",
    "far fibre for near": "face",
    "y_bar miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, h, t_p, t_r, L, a = working.lengths(s, "b h t_p t_r L a")
    V, H = working.force(s, "V"), working.force(s, "H")
    ribs = t_r if s.slips("one rib only") else 2 * t_r
    if s.method == "rectangle less the gap":
        pieces = [(b, h, h / 2), (ribs - b, h - t_p, (h + t_p) / 2)]
    else:
        pieces = [(b, t_p, t_p / 2), (ribs, h - t_p, (h + t_p) / 2)]
    y = working.centroid(s, "y_bar", pieces, h)
    I = working.answer(s, "I", working.second_moment(s, pieces, y), 4)
    if s.slips("moment of H left out"):
        M = V * L
    else:
        pull = s.r(H * (a if s.slips("a as the arm of H") else a + y))
        M = s.r(V * L) + (-pull if s.slips("moments opposed") else pull)
    M = working.in_stress_formula(s, s.write("M", abs(M), working.moment_unit(s)))
    direct = s.r(H / working.area(s, pieces))
    c = h - y if s.slips("far fibre for near") else y
    top, bottom = working.two_faces(s, direct, M * c / I, -M * (h - c) / I)
    top = working.stress(s, "sigma_t", top)
    if s.method == "similar triangles":
        working.answer(s, "y_0", abs(s.r(h * top / s.r(top - bottom)) - y))
    else:
        working.answer(s, "y_0", direct * I / M)

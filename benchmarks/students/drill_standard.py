"""Students of drill-standard."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("parallel axes", "I about an edge", "from the other face", "bh³/3 from the axis")
SLIPS = {
    "load left in N": "unit",
    "centroid quoted from the other face": "face",
    "centroid at mid-depth": "formula",
    "no Ad²": "omitted",
    "a as the arm": "omitted",
    "fibres exchanged": "exchange",
    "no P/A": "omitted",
    "P/A with the wrong sign": "sign",
    "minus sign dropped": "sign",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    _, force, stress = working.units(s)
    b_in, b_out, t_f, t_w, h_w, a = working.lengths(s, "b_in b_out t_f t_w h_w a")
    depth = h_w + 2 * t_f
    pieces = [(b_in, t_f, t_f / 2), (t_w, h_w, depth / 2), (b_out, t_f, depth - t_f / 2)]
    x = working.centroid(s, "x_bar", pieces, depth)
    I = working.answer(s, "I", working.second_moment(s, pieces, x), 4)
    e = a if s.slips("a as the arm") else s.r(a + x)
    c = depth - x if s.slips("fibres exchanged") else x
    inner, outer = working.two_faces(
        s, 1 / working.area(s, pieces), e * c / I, -e * (depth - c) / I
    )
    if not s.us and s.slips("load left in N"):
        force = "kN"
    P = s.write("P_allow", s.given("sigma_t_allow", stress) / s.r(inner), force)
    working.stress(s, "sigma_outer", P * outer)

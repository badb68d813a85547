"""Students of masonry-pier."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("Mc/I and the sign at the corner", "M/S and the rhombus", "P/A times a bracket")
SLIPS = {
    "stresses in MPa or psi": "unit",
    "arms from the edges": "face",
    "moments named for their arms": "boxes",
    "moduli exchanged": "exchange",
    "whole side for c": "double",
    "no P/A": "omitted",
    "one moment left out": "omitted",
    "compression positive": "convention",
    "middle third each way": "formula",
    "M_x miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    length, force, stress = ("ft", "kip", "ksf") if s.us else ("m", "kN", "kPa")
    b, h, e_x, e_y = (s.given(name, length) for name in ("b", "h", "x_P", "y_P"))
    P = s.given("P", force)
    if not s.slips("arms from the edges"):
        e_x, e_y = abs(e_x - b / 2), abs(e_y - h / 2)
    M_x = s.write("M_x", s.miscalculated("M_x miscalculated", P * e_y), f"{force}*{length}")
    M_y = s.write("M_y", P * e_x, f"{force}*{length}")
    if s.slips("moments named for their arms"):
        s.exchange("M_x", "M_y")
    A = s.r(b * h)
    wide, deep = (h, b) if s.slips("moduli exchanged") else (b, h)
    if s.method == "Mc/I and the sign at the corner":
        share = 1 if s.slips("whole side for c") else 0.5
        about_x = M_x * deep * share / s.r(wide * deep**3 / 12)
        about_y = M_y * wide * share / s.r(deep * wide**3 / 12)
    else:
        about_x, about_y = M_x / s.r(A * deep / 6), M_y / s.r(A * wide / 6)
    bending = s.r(about_y) + (0 if s.slips("one moment left out") else s.r(about_x))
    near, far = working.two_faces(s, -P / A, -bending, bending)
    scale = (1000 / 144 if s.us else 0.001) if s.slips("stresses in MPa or psi") else 1
    if s.slips("compression positive"):
        scale = -scale
    s.write("sigma_near", near * scale, stress)
    s.write("sigma_far", far * scale, stress)
    if s.slips("middle third each way"):
        inside = e_x <= b / 6 and e_y <= h / 6
    elif s.method == "M/S and the rhombus":
        inside = s.r(6 * e_x / b) + s.r(6 * e_y / h) <= 1
    else:
        inside = far <= 0
    s.choose("in_core", "Yes" if inside else "No")

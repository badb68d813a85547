"""Students of inclined-crank."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("stress per unit force", "I/c", "upper edge from the limit")
SLIPS = {
    "force left in N": "unit",
    "M written in kN·m or kip·ft": "unit",
    "wrong axis": "exchange",
    "bh²/12": "formula",
    "sine for cosine": "exchange",
    "calculator in radians": "angle",
    "no P/A": "omitted",
    "P/A with the wrong sign": "sign",
    "tensile edge taken to govern": "sign",
    "F miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    _, force, stress = working.units(s)
    b, h, L = working.lengths(s, "b h L")
    if s.slips("wrong axis"):
        b, h = h, b
    if s.method == "I/c":
        S = working.answer(s, "S", s.r(b * h**3 / 12) / (h / 2), 3)
    else:
        S = working.answer(s, "S", b * h**2 / (12 if s.slips("bh²/12") else 6), 3)
    along, across = working.components(s, 1)
    A, limit = s.r(b * h), s.given("sigma_allow", stress)
    sense = 0 if s.slips("no P/A") else 1 if s.slips("P/A with the wrong sign") else -1
    direct, bending = sense * s.r(along / A), s.r(across * L / S)
    worst = bending + (direct if s.slips("tensile edge taken to govern") else abs(direct))
    if not s.us and s.slips("force left in N"):
        force = "kN"
    F = s.write("F_allow", s.miscalculated("F miscalculated", limit / s.r(worst)), force)
    N = s.write("N", F * along, force)
    scale = (12 if s.us else 1000) if s.slips("M written in kN·m or kip·ft") else 1
    M = s.write("M", F * across * L / scale, working.moment_unit(s)) * scale
    if s.method == "upper edge from the limit" and worst > bending + direct:
        working.stress(s, "sigma_upper", limit - 2 * s.r(N / A))
    else:
        working.stress(s, "sigma_upper", s.r(M / S) + sense * s.r(N / A))

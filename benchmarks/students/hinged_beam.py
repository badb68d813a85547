"""Students of hinged-beam."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("from the right", "from the left", "I about an edge", "from the other face")
SLIPS = {
    "M left in kN·m": "unit",
    "M left in kip·ft": "unit",
    "bracket's couple left out": "omitted",
    "hinge force left off AB": "omitted",
    "wL² not halved": "formula",
    "moment just left of D": "omitted",
    "hogging positive": "sign",
    "no Ad²": "omitted",
    "only the greater moment checked": "formula",
    "R_C miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    span, force = ("ft", "kip") if s.us else ("m", "kN")
    L_AB, L_BC, a, reach = (s.given(name, span) for name in ("L_AB", "L_BC", "a", "s"))
    w, F, unit = s.given("w", f"{force}/{span}"), s.given("F", force), f"{force}*{span}"
    if s.slips("bracket's couple left out"):
        reach = 0
    R_C = s.write("R_C", s.miscalculated("R_C miscalculated", F * (a + reach) / L_BC), force)
    hinge = s.r(F - R_C)
    passed = 0 if s.slips("hinge force left off AB") else hinge
    s.write("R_A", passed + s.r(w * L_AB), force)
    hog = s.r(passed * L_AB) + s.r(w * L_AB**2 / (1 if s.slips("wL² not halved") else 2))
    hog = abs(s.write("M_min", hog if s.slips("hogging positive") else -hog, unit))
    if s.slips("moment just left of D"):
        sag = hinge * a
    elif s.method == "from the left":
        sag = s.r(hinge * a) + s.r(F * reach)
    else:
        sag = R_C * (L_BC - a)
    sag = s.write("M_max", sag, unit)
    pieces, depth = working.tee(s)
    y = working.centroid(s, "y_bar", pieces, depth)
    I = working.answer(s, "I", working.second_moment(s, pieces, y), 4)
    if s.slips("only the greater moment checked"):
        hog, sag = (hog, 0) if hog > sag else (0, sag)
    per_I = working.in_stress_formula(s, 12 if s.us else 1e6) / I
    top = s.r(depth - y)
    working.stress(s, "sigma_t", max(hog * top, sag * y) * per_I)
    working.stress(s, "sigma_c", max(hog * y, sag * top) * per_I)

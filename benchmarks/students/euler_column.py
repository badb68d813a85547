"""Students of euler-column."""

from math import pi, sqrt

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("π²EI/Le²", "critical stress", "end-fixity coefficient", "K = 0.699")
SLIPS = {
    "length left in m or ft": "unit",
    "E left in GPa": "unit",
    "strong axis": "exchange",
    "bh³/3": "formula",
    "no square root": "formula",
    "end conditions ignored": "formula",
    "K inverted": "formula",
    "π not squared": "formula",
    "classed by slenderness": "formula",
    "I miscalculated": "arithmetic",
}
LENGTH_FACTORS = {"fixed-fixed": 0.5, "fixed-pinned": 0.7, "pinned-pinned": 1.0, "fixed-free": 2.0}


def work(s: Student) -> None:
    _, force, stress = working.units(s)
    b, h, L = working.lengths(s, "b h L")
    thin, wide = sorted((b, h), reverse=s.slips("strong axis"))
    I = working.answer(s, "I", wide * thin**3 / (3 if s.slips("bh³/3") else 12), 4)
    A = s.r(b * h)
    r = working.answer(s, "r_min", I / A if s.slips("no square root") else sqrt(I / A))
    K = LENGTH_FACTORS[s.text("ends")]
    if s.text("ends") == "fixed-pinned":
        # Some books give this case as 2π²EI/L², with an effective length of L/√2.
        K = {"end-fixity coefficient": sqrt(0.5), "K = 0.699": 0.699}.get(s.method, K)
    if K != 1 and s.slips("end conditions ignored"):
        K = 1
    elif K != 1 and s.slips("K inverted"):
        K = 1 / K
    effective = s.r(
        K * (s.given("L", "ft" if s.us else "m") if s.slips("length left in m or ft") else L)
    )
    ratio = s.write("slenderness", effective / r)
    E = s.given("E", "GPa" if not s.us and s.slips("E left in GPa") else stress)
    factor = pi if s.slips("π not squared") else pi**2
    if s.method == "critical stress":
        s.write("P_cr", s.r(factor * E / ratio**2) * A, force)
    else:
        s.write("P_cr", factor * E * I / effective**2, force)
    measure = ratio if s.slips("classed by slenderness") else L / min(b, h)
    s.choose("category", "short" if measure < 8 else "long" if measure > 30 else "medium")

"""Students of propped-cantilever."""

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("release the prop", "table", "release the moment")
SLIPS = {
    "as simply supported": "formula",
    "a from the prop": "face",
    "deflection under F as the tip's": "omitted",
    "5wL/8 at the prop": "exchange",
    "uniform load left out of R_B": "omitted",
    "w for wL in the sum of forces": "formula",
    "no half in wL²/2": "double",
    "prop left out of the moment": "omitted",
    "force as if at mid-span": "formula",
    "force as if at the tip": "formula",
    "wL⁴/6": "formula",
    "prop's moment added": "sign",
    "couple of the overhang left out": "omitted",
    "R_B miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    if s.case("prop") == "overhang":
        with_overhang(s)
    else:
        propped_at_the_end(s)


def with_overhang(s: Student) -> None:
    L, w, F, c = member.printed(s, "L w F c")
    couple = 0 if s.slips("couple of the overhang left out") else F * c
    if s.method == "release the moment":
        M_A = s.write("M_A", s.r(w * L**2 / 8) - s.r(couple / 2))
        R_B = (s.r(w * L**2 / 2) + s.r(F * (L + c)) - M_A) / L
    elif s.slips("as simply supported"):
        R_B = w * L / 2 + F * (L + c) / L
    elif s.method == "table":
        R_B = s.r(3 * w * L / 8) + F + s.r(3 * couple / (2 * L))
    else:
        R_B = (s.r(w * L**4 / 8) + s.r(F * L**3 / 3 + couple * L**2 / 2)) / s.r(L**3 / 3)
    R_B = member.answer(s, "R_B", R_B)
    s.write("R_A", abs(s.r(w * L) + F - R_B))
    if s.method != "release the moment":
        prop = 0 if s.slips("prop left out of the moment") else s.r(R_B * L)
        s.write("M_A", abs(s.r(w * L**2 / 2) + s.r(F * (L + c)) - prop))


def propped_at_the_end(s: Student) -> None:
    L, w, F, a = member.printed(s, "L w F a")
    if s.slips("a from the prop"):
        a = L - a
    b = L - a
    if s.method == "release the moment":
        M_A = s.write("M_A", s.r(w * L**2 / 8) + s.r(F * a * b * (L + b) / (2 * L**2)))
        R_B = (s.r(w * L**2 / 2) + s.r(F * a) - M_A) / L
    elif s.slips("as simply supported"):
        R_B = w * L / 2 + F * a / L
    elif s.slips("force as if at mid-span"):
        R_B = s.r(3 * w * L / 8) + s.r(5 * F / 16)
    elif s.slips("force as if at the tip"):
        R_B = s.r(3 * w * L / 8) + F
    elif s.method == "table":
        eighths = 5 if s.slips("5wL/8 at the prop") else 3
        R_B = s.r(eighths * w * L / 8) + s.r(F * a**2 * (3 * L - a) / (2 * L**3))
    else:
        spread = 0 if s.slips("uniform load left out of R_B") else s.r(w * L**4 / 8)
        if s.slips("wL⁴/6"):
            spread *= 8 / 6
        beyond = 0 if s.slips("deflection under F as the tip's") else F * a**2 * b / 2
        R_B = (spread + s.r(F * a**3 / 3 + beyond)) / s.r(L**3 / 3)
    R_B = member.answer(s, "R_B", R_B)
    s.write("R_A", abs((w if s.slips("w for wL in the sum of forces") else s.r(w * L)) + F - R_B))
    if s.method != "release the moment":
        prop = 0 if s.slips("prop left out of the moment") else s.r(R_B * L)
        if s.slips("prop's moment added"):
            prop = -prop
        spread = s.r(w * L**2 / (1 if s.slips("no half in wL²/2") else 2))
        s.write("M_A", abs(spread + s.r(F * a) - prop))

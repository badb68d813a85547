"""Students of prestressed-beam."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("stress diagrams", "moment from P", "lever arm")
SLIPS = {
    "forces left in N or lb": "unit",
    "moments in N·m or kip·in": "unit",
    "wrong axis": "exchange",
    "bh²/12": "formula",
    "limits with the same sign": "sign",
    "tension allowance ignored": "omitted",
    "design 2 prestressed to the limit": "formula",
    "Pe left out": "omitted",
    "S miscalculated": "arithmetic",
    "P miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    _, force, stress = working.units(s)
    b, h = working.lengths(s, "b h")
    push, pull = s.given("sigma_c_allow", stress), s.given("sigma_t_allow", stress)
    if s.slips("tension allowance ignored"):
        pull = 0
    elif s.slips("limits with the same sign"):
        pull = -pull
    A = s.r(b * h)
    S = working.answer(
        s, "S", A * (b if s.slips("wrong axis") else h) / (12 if s.slips("bh²/12") else 6), 3
    )
    big = 1000 if s.slips("forces left in N or lb") else 1
    P_1 = s.miscalculated("P miscalculated", s.r((push - pull) / 2) * A)
    P_1 = s.write("P_axial", P_1 * big, force) / big
    P_2 = push * A / (1 if s.slips("design 2 prestressed to the limit") else 2)
    P_2 = s.write("P_eccentric", P_2 * big, force) / big
    if s.method == "stress diagrams":
        M_1, M_2 = s.r((push + pull) / 2) * S, push * S
    else:
        M_1 = s.r(s.r(P_1 / A) + pull) * S
        arm = 0 if s.slips("Pe left out") else s.r(h / 6)
        M_2 = (
            P_2 * s.r(h / 6 + arm) if s.method == "lever arm" else s.r(P_2 / A) * S + s.r(P_2 * arm)
        )
    scale = (12 if s.us else 1000) if s.slips("moments in N·m or kip·in") else 1
    s.write("M_axial", M_1 * scale, working.moment_unit(s))
    s.write("M_eccentric", M_2 * scale, working.moment_unit(s))

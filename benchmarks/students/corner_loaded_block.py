"""Students of corner-loaded-block."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("stress per unit load", "5P/A and 7P/A", "I/c")
SLIPS = {
    "loads left in N": "unit",
    "moduli exchanged": "exchange",
    "bh²/12": "formula",
    "whole side as the arm": "double",
    "arms exchanged": "exchange",
    "one moment left out": "omitted",
    "no P/A": "omitted",
    "limits exchanged": "exchange",
    "greater load chosen": "formula",
    "S_x miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    _, force, stress = working.units(s)
    b, h = working.lengths(s, "b h")
    A = s.r(b * h)
    deep, wide = (b, h) if s.slips("moduli exchanged") else (h, b)
    if s.method == "I/c":
        S_x, S_y = (s.r(b * h * side**2 / 12) / (side / 2) for side in (deep, wide))
    else:
        S_x, S_y = (b * h * side / (12 if s.slips("bh²/12") else 6) for side in (deep, wide))
    S_x, S_y = working.answer(s, "S_x", S_x, 3), working.answer(s, "S_y", S_y, 3)
    if s.method == "5P/A and 7P/A":
        direct, first, second = 1 / A, 3 / A, 3 / A
    else:
        share = 1 if s.slips("whole side as the arm") else 0.5
        e_x, e_y = (h, b) if s.slips("arms exchanged") else (b, h)
        direct, first, second = s.r(1 / A), s.r(share * e_y / S_x), s.r(share * e_x / S_y)
    bending = first + (0 if s.slips("one moment left out") else second)
    if s.slips("no P/A"):
        direct = 0
    pull, push = s.given("sigma_t_allow", stress), s.given("sigma_c_allow", stress)
    if s.slips("limits exchanged"):
        pull, push = push, pull
    if not s.us and s.slips("loads left in N"):
        force = "kN"
    loads = (
        s.write("P_tension", pull / (bending - direct), force),
        s.write("P_compression", push / (bending + direct), force),
    )
    s.write("P_allow", max(loads) if s.slips("greater load chosen") else min(loads), force)

"""Students of bolt-and-sleeve."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("flexibilities", "strains", "from the bolt")
SLIPS = {
    "diameter as radius": "double",
    "modulus left in GPa": "unit",
    "N written as kN": "unit",
    "sleeve as rigid": "omitted",
    "sleeve as solid": "omitted",
    "bolt not heated": "omitted",
    "thermal part left out": "omitted",
    "minus sign dropped": "sign",
    "compression positive": "convention",
    "F miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    d, d_i, d_o, L = working.lengths(s, "d d_i d_o L")
    E_b, E_s = member.modulus(s, "E_b"), member.modulus(s, "E_s")
    s.choose_picture("body")
    A_b = member.circle(s, d)
    A_s = s.r(member.circle(s, d_o) - (0 if s.slips("sleeve as solid") else member.circle(s, d_i)))
    if s.case("action") == "tightened":
        free_bolt, free_sleeve = -s.given("n") * working.lengths(s, "p")[0], 0.0
    else:
        alpha_b, alpha_s, dT = member.printed(s, "alpha_b alpha_s dT")
        free_bolt = 0 if s.slips("bolt not heated") else s.r(alpha_b * dT * L)
        free_sleeve = s.r(alpha_s * dT * L)
    misfit, share = free_sleeve - free_bolt, 0 if s.slips("sleeve as rigid") else 1
    if s.method == "strains":
        F = s.r(misfit / L) / (s.r(1 / (A_b * E_b)) + share * s.r(1 / (A_s * E_s)))
    else:
        F = misfit / (s.r(L / (A_b * E_b)) + share * s.r(L / (A_s * E_s)))
    F = member.load(s, "F", F)
    in_bolt, in_sleeve = (
        working.stress(s, "sigma_b", F / A_b),
        working.stress(s, "sigma_s", -F / A_s),
    )
    if s.method == "from the bolt":
        change = free_bolt + s.r(in_bolt * L / E_b)
    else:
        thermal = 0 if free_sleeve and s.slips("thermal part left out") else free_sleeve
        change = thermal + s.r(in_sleeve * L / E_s)
    working.answer(s, "delta_s", change)

"""Students of tensile-test."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("strains", "PL/(Aδ)")
SLIPS = {
    "force left in kN": "unit",
    "diameter as radius": "double",
    "strain in per cent": "unit",
    "E written in MPa or psi": "unit",
    "ratio of the changes in size": "formula",
    "Poisson's ratio inverted": "exchange",
    "Poisson's ratio negative": "sign",
    "1 − ν in G": "sign",
    "no 2 in G": "double",
    "sigma miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    d, L, stretch, shrink = working.lengths(s, "d L delta_L delta_d")
    P, A = working.force(s, "P"), member.circle(s, d)
    sigma = working.stress(s, "sigma", P / A)
    scale = 100 if s.slips("strain in per cent") else 1
    strain = s.write("epsilon", scale * stretch / L) / scale
    E = sigma / strain if s.method == "strains" else P * L / (A * stretch)
    unit = working.units(s)[2]
    E = s.write("E", E * (1000 if s.slips("E written in MPa or psi") else 1), unit)
    nu = shrink / stretch if s.slips("ratio of the changes in size") else s.r(shrink / d) / strain
    if s.slips("Poisson's ratio inverted"):
        nu = 1 / nu
    nu = s.write("nu", -nu if s.slips("Poisson's ratio negative") else nu)
    bracket = s.r(1 - nu if s.slips("1 − ν in G") else 1 + nu)
    s.write("G", E / bracket / (1 if s.slips("no 2 in G") else 2), unit)

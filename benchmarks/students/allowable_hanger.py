"""Students of allowable-hanger."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("allowable stresses", "failure loads")
SLIPS = {
    "N written as kN": "unit",
    "no factor of safety": "formula",
    "multiplied by the factor of safety": "formula",
    "factor of safety applied twice": "formula",
    "hole not deducted": "omitted",
    "hole deducted from the shank's width": "exchange",
    "single shear": "double",
    "diameter as radius": "double",
    "the wrong extreme governs": "formula",
    "P_net miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b_1, b_2, t, d = working.lengths(s, "b_1 b_2 t d")
    tension, bearing, shear, n = member.printed(s, "sigma_u sigma_bu tau_u n")
    if s.slips("no factor of safety"):
        n = 1
    elif s.slips("multiplied by the factor of safety"):
        n = 1 / n

    def allowed(part: str, strength: float, area: float) -> float:
        if s.method == "failure loads":
            return member.load(s, part, s.r(strength * s.r(area)) / n)
        return member.load(s, part, s.r(strength / n) * s.r(area))

    head = b_1 if s.slips("hole deducted from the shank's width") else b_2
    hole = 0 if s.slips("hole not deducted") else d
    bolt = member.circle(s, d) * (1 if s.slips("single shear") else 2)
    loads = {
        "tension in the shank": allowed("P_shank", tension, b_1 * t),
        "tension across the hole": allowed("P_net", tension, (head - hole) * t),
        "bearing": allowed("P_bearing", bearing, d * t),
        "shear in the bolt": allowed("P_bolt", shear, bolt),
    }
    P = member.governing(s, "mode", loads, least=True)
    member.load(s, "P_allow", P / n if s.slips("factor of safety applied twice") else P)

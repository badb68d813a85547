"""Students of braced-column."""

from math import pi, sqrt

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("K = 0.7", "K = 0.699", "2.046π²EI/L²", "slenderness")
SLIPS = {
    "length left in m or ft": "unit",
    "modulus left in GPa": "unit",
    "second moments exchanged": "exchange",
    "brace in the wrong plane": "exchange",
    "brace ignored": "formula",
    "K not squared": "formula",
    "π not squared": "formula",
    "yielding not checked": "formula",
    "multiplied by the factor of safety": "formula",
    "brace acts both ways": "formula",
    "pinned ends assumed": "formula",
    "braced top as fixed": "formula",
    "design values of K": "formula",
    "bh³/3": "formula",
    "factor of safety in the yield load": "formula",
    "no factor of safety": "omitted",
    "P_cr_y miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, h, sigma_Y, n = member.printed(s, "b h sigma_Y n")
    L, E, A = member.span(s, "L"), member.modulus(s, "E"), s.r(b * h)
    propped = {"K = 0.699": 0.699, "2.046π²EI/L²": 2.046**-0.5}.get(s.method, 0.7)
    K_x, K_y = (2.0, propped) if s.text("bracing") == "top" else (1.0, 0.5)
    I_x, I_y = s.r(b * h**3 / 12), s.r(h * b**3 / 12)
    if s.slips("second moments exchanged"):
        I_x, I_y = I_y, I_x
    if s.slips("brace in the wrong plane"):
        K_x, K_y = K_y, K_x
    elif s.slips("brace ignored"):
        K_y = K_x
    elif s.slips("brace acts both ways"):
        K_x = K_y
    elif K_x > 1 and s.slips("pinned ends assumed"):
        K_x = K_y = 1.0
    elif K_x > 1 and s.slips("braced top as fixed"):
        K_y = 0.5
    elif K_x > 1 and s.slips("design values of K"):
        K_x, K_y = 2.1, 0.8
    if s.slips("bh³/3"):
        I_x, I_y = 4 * I_x, 4 * I_y
    if s.slips("factor of safety in the yield load"):
        sigma_Y /= n
    if s.slips("no factor of safety"):
        n = 1

    def euler(part: str, I: float, K: float) -> float:
        length = s.r(L * (sqrt(K) if s.slips("K not squared") else K))
        factor = pi if s.slips("π not squared") else pi**2
        if s.method == "slenderness":
            return member.load(s, part, A * s.r(factor * E / s.r(length / s.r(sqrt(I / A))) ** 2))
        return member.load(s, part, factor * E * I / length**2)

    loads = {
        "buckling about x": euler("P_cr_x", I_x, K_x),
        "buckling about y": euler("P_cr_y", I_y, K_y),
        "yielding": member.load(s, "P_yield", sigma_Y * A),
    }
    if s.slips("yielding not checked"):
        del loads["yielding"]
    P = member.load(s, "P_max", member.governing(s, "mode", loads, least=True))
    member.load(s, "P_allow", P * n if s.slips("multiplied by the factor of safety") else P / n)

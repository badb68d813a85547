"""Students of notched-bar."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("least area over K", "scale the load", "each place in turn")
SLIPS = {
    "force left in kN": "unit",
    "hole not deducted": "omitted",
    "hole's radius deducted": "double",
    "factors exchanged": "exchange",
    "wide part at the fillets": "exchange",
    "fillet factor on the hole's average": "exchange",
    "greater factor governs": "formula",
    "no factor in the allowable pull": "formula",
    "hole in the narrow part": "exchange",
    "fillets taken off the width": "formula",
    "divided by the factors": "formula",
    "ratio of stresses upside down": "exchange",
    "sigma_net miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b_1, b_2, t, d = working.lengths(s, "b_1 b_2 t d")
    K_h, K_f, allowed = member.printed(s, "K_h K_f sigma_allow")
    P = working.force(s, "P")
    if s.slips("factors exchanged"):
        K_h, K_f = K_f, K_h
    elif s.slips("divided by the factors"):
        K_h, K_f = 1 / K_h, 1 / K_f
    hole = 0 if s.slips("hole not deducted") else d / 2 if s.slips("hole's radius deducted") else d
    net, narrow = s.r((b_1 - hole) * t), s.r(b_2 * t)
    if b_2 > d and s.slips("hole in the narrow part"):
        net = s.r((b_2 - d) * t)
    if s.slips("fillets taken off the width"):
        narrow = s.r((b_2 - 2 * working.lengths(s, "r")[0]) * t)
    elif s.slips("wide part at the fillets"):
        narrow = s.r(b_1 * t)
    elif s.slips("fillet factor on the hole's average"):
        narrow = net
    at_hole = working.stress(s, "sigma_hole", K_h * working.stress(s, "sigma_net", P / net))
    at_fillets = working.stress(s, "sigma_fillet", K_f * s.r(P / narrow))
    by_factor = s.slips("greater factor governs")
    first = K_h > K_f if by_factor else at_hole > at_fillets
    s.choose("place", "at the hole" if first else "at the fillets")
    peak, A, K = (at_hole, net, K_h) if first else (at_fillets, narrow, K_f)
    if s.slips("no factor in the allowable pull"):
        member.load(s, "P_allow", allowed * A)
    elif s.slips("ratio of stresses upside down"):
        s.write("P_allow", s.given("P") * s.r(peak / allowed))
    elif s.method == "scale the load":
        s.write("P_allow", s.given("P") * s.r(allowed / peak))
    elif s.method == "least area over K" or by_factor:
        member.load(s, "P_allow", s.r(allowed / K) * A)
    else:
        member.load(s, "P_allow", min(allowed * net / K_h, allowed * narrow / K_f))

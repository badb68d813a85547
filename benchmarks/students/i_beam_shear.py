"""Students of i-beam-shear."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("three plates", "whole less gaps")
SLIPS = {
    "whole load as the shear": "double",
    "force left in kN": "unit",
    "no Ad²": "omitted",
    "flange's width at the junction": "exchange",
    "flange's Q at the neutral axis": "omitted",
    "whole arm in Q": "double",
    "V over the web's area": "formula",
    "V miscalculated": "arithmetic",
    "I miscalculated": "arithmetic",
}


def greatest_shear(s: Student) -> float:
    L = s.given("L")
    if s.case("beam") == "cantilever":
        return s.given("F") + s.given("w") * L
    share = 0.5 if s.case("beam") == "uniform" else max(s.given("a"), L - s.given("a")) / L
    load = s.given("w") * L if s.case("beam") == "uniform" else s.given("F")
    return load if s.slips("whole load as the shear") else load * share


def work(s: Student) -> None:
    h, b_f, t_f, t_w = working.lengths(s, "h b_f t_f t_w")
    V = member.answer(s, "V", greatest_shear(s))
    V *= 1 if s.us or s.slips("force left in kN") else 1000
    web, arm = h - 2 * t_f, (h - t_f) / 2
    if s.method == "three plates":
        I = working.second_moment(s, [(t_w, web, 0), (b_f, t_f, arm), (b_f, t_f, -arm)], 0)
    else:
        I = s.r(b_f * h**3 / 12) - s.r((b_f - t_w) * web**3 / 12)
    I = working.answer(s, "I", I, 4)
    s.choose_picture("distribution")
    flange = s.r(b_f * t_f * arm)
    width = b_f if s.slips("flange's width at the junction") else t_w
    s.write("tau_junction", V * flange / (I * width))
    if s.slips("V over the web's area"):
        s.write("tau_max", V / (t_w * web))
        return
    half_web = t_w * web / 2 * (web / 2 if s.slips("whole arm in Q") else web / 4)
    Q = flange if s.slips("flange's Q at the neutral axis") else s.r(flange + s.r(half_web))
    s.write("tau_max", V * Q / (I * t_w))

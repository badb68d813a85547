"""Students of beam-shear-stress."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("Q below", "Q above", "from the other face", "I about an edge", "bh³/3 from the axis")
SLIPS = {
    "force left in kN": "unit",
    "centroid quoted from the other face": "face",
    "h_w as the overall depth": "formula",
    "no Ad²": "omitted",
    "flange's width at the junction": "exchange",
    "flange's Q at the neutral axis": "omitted",
    "whole arm in Q": "double",
    "1.5 V/A": "formula",
    "y_bar miscalculated": "arithmetic",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    pieces, depth = working.tee(s)
    (t_w, h_w, _), (b_f, t_f, centre) = pieces
    V, y = working.force(s, "V"), working.centroid(s, "y_bar", pieces, depth)
    I = working.answer(s, "I", working.second_moment(s, pieces, y), 4)
    flange = s.r(b_f * t_f * s.r(centre - y))
    if s.slips("flange's Q at the neutral axis"):
        Q = flange
    elif s.method in ("Q above", "from the other face"):
        Q = flange + s.r(t_w * (h_w - y) ** 2 / 2)
    else:
        Q = t_w * y**2 / (1 if s.slips("whole arm in Q") else 2)
    greatest = 1.5 * V / working.area(s, pieces) if s.slips("1.5 V/A") else V * s.r(Q) / (I * t_w)
    s.write("tau_max", abs(greatest))
    width = b_f if s.slips("flange's width at the junction") else t_w
    s.write("tau_junction", abs(V * flange / (I * width)))

"""Students of t-section-column."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = (
    "parallel axes",
    "I about an edge",
    "from the other face",
    "bh³/3 from the axis",
    "P/A times a bracket",
)
SLIPS = {
    "force left in kN": "unit",
    "M left in kN·m": "unit",
    "centroid quoted from the other face": "face",
    "no Ad²": "omitted",
    "I not moved to the centroid": "omitted",
    "no P/A": "omitted",
    "bending the wrong way": "sign",
    "half the depth for c": "formula",
    "compression positive": "convention",
    "y_bar miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    pieces, depth = working.tee(s)
    y = working.centroid(s, "y_bar", pieces, depth)
    I = working.answer(s, "I", working.second_moment(s, pieces, y), 4)
    P, (e,) = working.force(s, "P"), working.lengths(s, "e")
    M = working.in_stress_formula(s, s.r(P * e))
    c = depth / 2 if s.slips("half the depth for c") else y
    tip, flange = working.two_faces(
        s, -P / working.area(s, pieces), -M * c / I, M * s.r(depth - c) / I
    )
    working.stress(s, "sigma_tip", tip)
    working.stress(s, "sigma_flange", flange)

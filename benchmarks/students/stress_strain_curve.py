"""Students of stress-strain-curve. They read the graph's values from its grid lines."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("stress over E", "similar triangles", "PL/(AE)")
SLIPS = {
    "secant modulus": "formula",
    "proportional limit as yield": "exchange",
    "diameter as radius": "double",
    "N written as kN": "unit",
    "no recovery": "omitted",
    "recovers the strain at A": "exchange",
    "strain in per cent": "unit",
    "E miscalculated": "arithmetic",
    "P miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    unit, (d, L) = working.units(s)[2], working.lengths(s, "d L")
    at_A, at_offset, at_B = (s.given(f"sigma_{name}", unit) for name in ("A", "offset", "B"))
    strain_A, strain_B = member.printed(s, "epsilon_A epsilon_B")
    E = member.answer(
        s, "E", at_B / strain_B if s.slips("secant modulus") else at_A / strain_A, unit
    )
    s.write("sigma_Y", at_A if s.slips("proportional limit as yield") else at_offset, unit)
    A = member.circle(s, d)
    P = member.load(s, "P", at_B * A)
    s.choose_picture("unloading")
    if s.slips("no recovery"):
        elastic = 0.0
    elif s.slips("recovers the strain at A"):
        elastic = strain_A
    elif s.method == "similar triangles":
        elastic = strain_A * at_B / at_A
    else:
        elastic = at_B / E if s.method == "stress over E" else P / (A * E)
    scale = 100 if s.slips("strain in per cent") else 1
    permanent = s.write("epsilon_p", scale * (strain_B - s.r(elastic))) / scale
    working.answer(s, "delta_p", permanent * L)

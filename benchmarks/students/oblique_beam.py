"""Students of oblique-beam."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students.inclined_couple import biaxial_answers

METHODS = ("Mc/I", "section moduli", "tan φ from tan α")
SLIPS = {
    "M left in kN·m": "unit",
    "span left in feet": "unit",
    "FL/2": "formula",
    "FL/8": "formula",
    "sine for cosine": "exchange",
    "calculator in radians": "angle",
    "second moments exchanged": "exchange",
    "stresses added as vectors": "formula",
    "ratio of I inverted": "exchange",
    "FL": "formula",
    "M_y miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L = s.given("L", "ft" if s.us and s.slips("span left in feet") else working.units(s)[0])
    arm = L / (2 if s.slips("FL/2") else 8 if s.slips("FL/8") else 4)
    if s.slips("FL"):
        arm = L
    down, sideways = working.components(s, working.force(s, "F"))
    biaxial_answers(s, s.r(down) * arm, s.r(sideways) * arm)

"""A lecturer's own beam, and its answers worked out by hand."""

SPAN = """
from exgen import Problem
problem = Problem("bar", "Span")
a = problem.given("a", "4 to 5 by 0.5 m")
b = problem.given("b", "1.5 to 2 by 0.25 m")
w = problem.given("w", "10 to 14 by 1 kN/m")
P = problem.given("P", "8 to 12 by 1 kN")
beam = problem.beam("ABC", [a, b], {"A": "pin", "C": "roller"})
beam.distributed("AB", w)
beam.force("B", P)
beam.reactions()
beam.diagrams(peak="AB")
"""
STATEMENT = "A beam of {{ a }} and {{ b }} carries {{ w }} and {{ P }}."


def right_answers(given, reaction_factor=1.0):
    """By letter. With a factor, those of a student whose first reaction is out by that much."""
    a, b, w, P = (given[name] for name in "abwP")
    R_A = reaction_factor * (w * a * (a / 2 + b) + P * b) / (a + b)
    V_B, M_B = R_A - w * a, R_A * a - w * a**2 / 2
    answers = [R_A, w * a + P - R_A]
    answers += [R_A, V_B, "B", V_B - P, V_B - P, "A"]
    answers += [0, M_B, "C", M_B, 0, "B", R_A / w, R_A**2 / (2 * w)]
    texts = (each if isinstance(each, str) else f"{each:.4g}" for each in answers)
    return dict(zip("abcdefghijklmnop", texts, strict=True))

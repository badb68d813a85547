"""Small problems written into a folder, as a lecturer would."""

import textwrap

from exgen.model.banks.loading import load_problem

BAR = """
from exgen import *
problem = Problem("bar", "Bar", topics=["axial"])
d = problem.given("d", between(10, 40, 1, "mm"), us=between(0.5, 1.5, 0.125, "in"))
P = problem.given("P", between(5, 60, 1, "kN"), us=between(1, 14, 1, "kip"))
A = problem.ask("A", pi * d**2 / 4, "mm^2", "Area")
sigma = problem.ask("sigma", -P / A, "MPa", "Stress")
problem.mistake(A, pi * d**2, "The diameter was used as the radius.")
"""


def write_problem(parent, source=BAR, statement="A bar {{ d }} across carries $P = {{ P }}$."):
    folder = parent / "bar"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "problem.py").write_text(textwrap.dedent(source).lstrip(), encoding="utf-8")
    (folder / "statement.md").write_text(statement, encoding="utf-8")
    return folder


def own_problem(parent, *args, **kwargs):
    return load_problem(write_problem(parent, *args, **kwargs))

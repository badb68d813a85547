"""The cross-section's steps, against sums done by hand, for every way that a section can lie."""

import pytest

from exgen.checking.check import check
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.own_problems import own_problem

START = """
from exgen import *
from exgen.mechanics import *
problem = Problem("bar", "Bar")
b = problem.given("b", "100 to 130 by 10 mm")
h = problem.given("h", "200 to 230 by 10 mm")
t = problem.given("t", "16, 20 mm")
e = problem.given("e", "50, 60 mm")
P = problem.given("P", "100, 120 kN")
"""
LOADED = """
section = problem.cross_section({0}, {1}="first face", {2}="second face")
section.area(ask=True)
section.second_moment(ask=True)
load = section.eccentric_load(-P, e, toward="{1}")
load.stresses({1}="near", {2}="far")
load.neutral_axis("y_0")
load.core_limit("e_max")
load.diagram()
"""
STATEMENT = "{{ b }}, {{ h }}, {{ t }}, {{ e }}, {{ P }}"
DATA = {"b": "100 mm", "h": "200 mm", "t": "20 mm", "e": "50 mm", "P": "100 kN"}

TEE = "t_section(b, t, t, h)"
SECTIONS = [  # with A, I, and the distances to the two faces, in mm
    ("rectangle(b, h)", "bottom", "top", 20_000, 66.667e6, 100, 100),
    ("rectangle(b, h)", "right", "left", 20_000, 16.667e6, 50, 50),
    ("circle(h)", "top", "bottom", 31_416, 78.540e6, 100, 100),
    ("ring(h, b)", "left", "right", 23_562, 73.631e6, 100, 100),
    ("box(b, h, t)", "bottom", "top", 10_400, 46.187e6, 100, 100),
    ("i_section(h, b, t, t)", "top", "bottom", 7200, 39.360e6, 100, 100),
    (TEE, "bottom", "top", 6000, 29.533e6, 136.667, 83.333),
    (TEE, "top", "bottom", 6000, 29.533e6, 83.333, 136.667),
    (TEE + ".turned(pi / 2).moved(x=b)", "left", "right", 6000, 29.533e6, 83.333, 136.667),
    ("triangle(b, h, b / 2)", "bottom", "top", 10_000, 22.222e6, 66.667, 133.333),
    (
        "rectangle(b, h) - circle(2 * t).moved(y=e)",
        "top",
        "bottom",
        18_743,
        63.189e6,
        103.35,
        96.648,
    ),
]


def answers(problem, stress_sign="tension-positive"):
    pinned = {name: pinned_grid(problem, name, typed) for name, typed in DATA.items()}
    variant = Sampler(Exercise(problem, Conventions("si", stress_sign), pinned)).one("")
    return {name: answer.value for name, answer in variant.answers.items()}


@pytest.mark.parametrize(("shape", "first", "second", "A", "I", "c_1", "c_2"), SECTIONS)
def test_an_eccentric_thrust(tmp_path, shape, first, second, A, I, c_1, c_2):
    problem = own_problem(tmp_path, START + LOADED.format(shape, first, second), STATEMENT)
    expected = {
        "A": A,
        "I": I / 1e6,
        "near": -1e5 / A - 5e6 * c_1 / I,
        "far": -1e5 / A + 5e6 * c_2 / I,
        "y_0": I / (A * 50),
        "e_max": I / (A * c_2),
    }
    assert answers(problem) == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("section", SECTIONS[1::2], ids=lambda section: section[0])
def test_its_routes_mistakes_and_figure_pass_check(tmp_path, section):
    problem = own_problem(tmp_path, START + LOADED.format(*section[:3]), STATEMENT)
    report = check(problem, "si", 1, pdf=False)
    assert [f.message for f in report.findings if f.severity == "fault"] == []
    assert len(report.mistakes) >= 3


@pytest.mark.parametrize(("force", "direct"), [("0", 0), ("P", 16.667), ("-P", -16.667)])
@pytest.mark.parametrize(("stress_sign", "sign"), [("tension", 1), ("compression", -1)])
def test_a_moment_stretches_the_face_named(tmp_path, force, direct, stress_sign, sign):
    source = f"""{START}
tee = problem.cross_section({TEE}, bottom="tip", top="flange")
tee.bending(P * e, stretches="top", force={force}).stresses(top="flange", bottom="tip")
"""
    found = answers(own_problem(tmp_path, source, STATEMENT), f"{stress_sign}-positive")
    expected = {"flange": sign * (direct + 14.108), "tip": sign * (direct - 23.138)}
    assert found == pytest.approx(expected, abs=0.002)


def test_a_section_that_would_bend_sideways_is_refused(tmp_path):
    source = START + LOADED.format("angle(b, h, t)", "bottom", "top")
    with pytest.raises(InputError, match="must bend about a principal axis"):
        answers(own_problem(tmp_path, source, STATEMENT))


def test_a_negative_offset_is_refused_since_magnitudes_are_asked(tmp_path):
    source = START + LOADED.format("rectangle(b, h)", "bottom", "top").replace("-P, e", "-P, t - e")
    with pytest.raises(InputError, match="must not be negative"):
        answers(own_problem(tmp_path, source, STATEMENT))


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('problem.cross_section(circle(b), top="a", left="b")', "Name the two faces"),
        ('problem.cross_section(circle(b), ["a", "b"], top="a", bottom="b")', "Name each of them"),
        ('s.eccentric_load(P, e, toward="left")', 'are "top" and "bottom"'),
        ("s.modulus(); s.second_moment(ask=True)", "Move this line above it"),
        ('s.bending(P * e, stretches="top").stresses(top="a")', "stress at both faces"),
        ('s.bending(P * e, stretches="top").neutral_axis("y")', "needs an axial force"),
        ('s.bending(P * e, stretches="top").diagram()', r"Call stresses\(\)"),
        ('s.bending(P, stretches="top").stresses(top="a", bottom="c_2")', "Correct the formula"),
    ],
)
def test_a_slip_is_reported_at_the_authors_line(tmp_path, lines, message):
    source = f'{START}s = problem.cross_section(rectangle(b, h), top="a", bottom="b")\n{lines}'
    with pytest.raises(InputError, match=f"problem.py, line 10: .*{message}"):
        own_problem(tmp_path, source, STATEMENT)

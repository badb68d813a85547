"""Temperatures, rotation and signs: the key is right, or the problem is refused with the cure."""

import pytest

from exgen.checking.check import check
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.exercises.signedness import signedness
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from grader.errors import InputError
from grader.keys.key import Conventions
from tests.own_problems import own_problem

START = """from exgen import *
problem = Problem("bar", "Bar")
given, ask = problem.given, problem.ask
"""
REVERSED = Conventions(stress_sign="compression-positive")


@pytest.fixture
def solve(tmp_path):
    def solve(source, conventions=Conventions(), statement="Text.", shown=False, **pins):  # noqa: B008
        problem = own_problem(tmp_path, START + source, statement)
        pinned = {name: pinned_grid(problem, name, typed) for name, typed in pins.items()}
        exercise = Exercise(problem, conventions, pinned)
        variant = Sampler(exercise, "0").one("test")
        if shown:
            return Presenter(exercise).question(variant)
        return {name: answer.value for name, answer in variant.answers.items()}

    return solve


def close(**values):
    return pytest.approx(values, rel=1e-3)


GAS = """
T = given("T", one_of([20], "UNIT"), us=one_of([68], "abs_degF"))
p = given("p", one_of([100], "kPa"), us=one_of([14.504], "psi"))
m = ask("m", p * quantity("1 m^3") / (quantity("287 J/(kg*K)") * T), "kg", "Mass")
ask("T_2", 2 * T, "abs_degC", "Temperature at twice the pressure")
"""
AIR = GAS.replace("UNIT", "abs_degC")


def test_an_absolute_temperature_on_any_scale(solve):
    assert solve(AIR) == close(m=1.1886, T_2=313.15)
    assert solve(AIR, Conventions("us")) == close(m=1.1886, T_2=595.67)
    assert solve(AIR, T="293.15 K") == solve(AIR, T="68 °F") == close(m=1.1886, T_2=313.15)
    assert solve(AIR, T="-10 degC")["m"] == pytest.approx(1.3241, rel=1e-3)
    with pytest.raises(InputError, match="absolute zero"):
        solve(AIR, T="-300 degC")


def test_the_solution_shows_the_zero_and_functions_get_kelvins(solve):
    assert "273.15" in repr(solve(AIR, shown=True).solution)
    source = (
        AIR + 'ask("x", problem.computed("c", lambda T: T + 5, [T], "abs_degC", "C"), "abs_K", "X")'
    )
    assert solve(source)["x"] == pytest.approx(298.15)


PLAIN = """
a = given("a", one_of([20], "degC"))
b = given("b", one_of([80], "degC"))
k = given("k", one_of([300], "K"))
C = given("C", one_of([2], "kJ/K"))
alpha = given("alpha", one_of([1e-5], "1/degC"))
"""


@pytest.mark.parametrize(
    ("formula", "unit", "title", "expected"),
    [
        ("alpha * a", "", "Strain", 2e-4),
        ("C * (b - a)", "kJ", "Heat", 120),
        ("b - a", "K", "X", 60),
        ("(a + b) / 2", "degC", "Mean", 50),
        ("a + b", "degC", "Final temperature", 100),
        ('C * (b - quantity("30 degC"))', "kJ", "Heat", 100),
        ('C * (a + quantity("273.15 K"))', "kJ", "Energy", 586.3),
        ('quantity("10 kJ") / C', "degC", "Temperature rise", 5),
        ("C * k", "kJ", "Energy", 600),
    ],
)
def test_a_plain_degree_serves_where_its_meaning_cannot_matter(
    solve, formula, unit, title, expected
):
    source = f'{PLAIN}ask("x", {formula}, "{unit}", "{title}")'
    assert solve(source) == close(x=expected)


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        ("C * a", "kJ"),
        ("a / b", ""),
        ("a", "K"),
        ("2 * k", "degC"),
        ("C * (k - a)", "kJ"),
        ('C * quantity("20 degC")', "kJ"),
        ('problem.computed("c", lambda a: 1 / a, [a], "", "C")', ""),
    ],
)
def test_a_plain_degree_is_refused_where_it_matters(solve, formula, unit):
    with pytest.raises(InputError, match=r"problem.py, line \d+.*abs_degC.*delta_degC"):
        solve(f'{PLAIN}ask("x", {formula}, "{unit}", "X")')


def test_wording_marks_a_change_and_a_pin_cannot_hide_one(solve):
    source = PLAIN + 'ask("x", C * a, "kJ", "Heat")'
    assert solve(source, statement="It is heated by {{ a }}.") == close(x=40)
    with pytest.raises(InputError, match="set this value"):
        solve(PLAIN + 'ask("x", C * k, "kJ", "Energy")', k="20 °C")


SHAFT = """
power = given("power", between(10, 50, 5, "kW"))
speed = given("speed", between(500, 1500, 50, "rpm"))
f = given("f", one_of([50], "Hz"))
"""


@pytest.mark.parametrize("speed", ["1500 rpm", "25 Hz", "157.08 rad/s", "1500 1/min"])
def test_torque_from_power(solve, speed):
    source = SHAFT + (
        'ask("T", power / speed, "N*m", "Torque")\n'
        'ask("n", speed / (2 * pi), "Hz", "Frequency")\n'
        'ask("ratio", 2 * pi * f / speed, "", "Ratio")\n'
    )
    assert solve(source, power="30 kW", speed=speed) == close(T=190.99, n=25, ratio=2)


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        ("power / (2 * pi * speed / 60)", "N*m"),
        ("power / (2 * pi * speed)", "N*m"),
        ("speed / 60", "Hz"),
        ("speed", "Hz"),
        ("f / 2", "rpm"),
        ("f / speed", ""),
    ],
)
def test_a_formula_that_is_out_by_two_pi_is_refused(solve, formula, unit):
    with pytest.raises(InputError, match="rad/s"):
        solve(f'{SHAFT}ask("x", {formula}, "{unit}", "X")')


@pytest.mark.parametrize("unit", ["microstrain", "10^-6"])
def test_pins_of_strain_and_expansion(solve, unit):
    source = f"""
e = given("e", between(-900, 900, 10, "{unit}"))
alpha = given("alpha", between(10, 20, 1, "10^-6 1/K"))
dT = given("dT", between(10, 50, 5, "K"))
ask("x", e + alpha * dT, "microstrain", "Strain")
"""
    assert solve(source, e="450e-6", alpha="12e-6 1/K", dT="40 K") == close(x=930)
    assert solve(source, e="450 µε", alpha="6.5e-6 1/degF", dT="100 degF") == close(x=1100)
    with pytest.raises(InputError, match="no unit"):
        solve(source, e="450")


MOHR = """
sigma_x = given("sigma_x", one_of([-20], "MPa"))
sigma_y = given("sigma_y", one_of([90], "MPa"))
tau_xy = given("tau_xy", one_of([60], "MPa"))
p = given("p", one_of([2], "MPa"))
E = given("E", one_of([200], "GPa"))
centre = ask("centre", (sigma_x + sigma_y) / 2, "MPa", "Centre of Mohr's circle")
R = ask("R", sqrt(((sigma_x - sigma_y) / 2) ** 2 + tau_xy**2), "MPa", "Radius of Mohr's circle")
ask("sigma_1", centre + R, "MPa", "Most tensile principal stress")
ask("t", -tau_xy, "MPa", "Shear stress on the other face")
ask("G", E / 2.5, "GPa", "Modulus of rigidity")
ask("burst", 3 * p, "MPa", "Bursting pressure")
ask("sigma_h", 10 * p, "MPa", "Hoop stress due to the pressure")
ask("f", E / 1000, "MPa", "Allowable stress")
ask("sigma_c", 4 * p, "MPa", "Compressive stress in the pad")
"""
UNSIGNED = {"R": 81.39, "t": -60, "G": 80, "burst": 6, "f": 200, "sigma_c": 8}


def test_only_normal_stresses_are_reversed(solve):
    assert solve(MOHR) == close(centre=35, sigma_1=116.39, sigma_h=20, **UNSIGNED)
    expected = close(centre=-35, sigma_1=-116.39, sigma_h=-20, **UNSIGNED)
    assert solve(MOHR, REVERSED) == expected
    assert solve(MOHR, REVERSED, sigma_x="20 MPa", sigma_y="-90 MPa") == expected


def test_givens_are_printed_in_the_courses_convention(solve):
    question = solve(MOHR, REVERSED, "{{ sigma_x }}; {{ sigma_y }}; {{ tau_xy }}", shown=True)
    assert question.statement.replace("\xa0", " ").strip() == "20 MPa; −90 MPa; 60 MPa"
    with pytest.raises(InputError, match="signed=True"):
        solve(MOHR, REVERSED, "{{ sigma_x }} and {{ sigma_y }}, taking tension as positive.")
    with pytest.raises(InputError, match="needs a tensile stress"):
        solve(MOHR, REVERSED, sigma_y="90 MPa")


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ('ask("sigma_2", centre - R, "MPa", "Minor principal stress")', "most compressive"),
        ('ask("w", 5 * p, "MPa", "Value at the edge")', "signed=True"),
        ('ask("e", given("sigma_0", one_of([5], "MPa")) / E, "", "Strain")', "signed=True"),
    ],
)
def test_doubt_stops_only_a_compression_positive_course(solve, tmp_path, line, cure):
    assert solve(MOHR + line)
    with pytest.raises(InputError, match=cure):
        solve(MOHR + line, REVERSED)


def test_check_warns_of_doubt_and_tries_reversed_givens(tmp_path):
    statement = "{{ sigma_x }} {{ sigma_y }} {{ tau_xy }} {{ p }} {{ E }}"
    for line, expected in (("", set()), ('ask("w", 5 * p, "MPa", "Value")', {"unclear-sign"})):
        problem = own_problem(tmp_path, START + MOHR + line, statement)
        kinds = {finding.kind for finding in check(problem, "si", 100, pdf=False).findings}
        assert kinds & {"unclear-sign", "error"} == expected


def test_the_bank_leaves_no_sign_in_doubt():
    assert [doubt for problem in Bank() for doubt in signedness(problem).doubts.values()] == []

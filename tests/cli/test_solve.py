"""What `exgen solve` prints."""

import json

import pytest

from exgen.model.banks.loading import Bank
from tests.cli.running import run
from tests.own_problems import write_problem


@pytest.mark.parametrize("id", Bank().ids)
def test_every_listed_given_can_be_set_or_is_marked_as_derived(id):
    first = json.loads(run("solve", id, "--json").stdout)
    typed = [
        f"{name}={given['value']} {given['unit']}"
        for name, given in first["given"].items()
        if not given.get("derived")
    ]
    again = json.loads(run("solve", id, *typed, "--seed", "1", "--json").stdout)
    values = [[answer["value"] for answer in each["answers"].values()] for each in (first, again)]
    assert values[1] == pytest.approx(values[0])


def test_a_derived_given_says_what_to_set():
    given = json.loads(run("solve", "strain-rosette", "--json").stdout)["given"]["beta"]
    assert given["derived"]
    assert given["from"][0] in run("solve", "strain-rosette", "beta=45 deg", code=1).output


@pytest.mark.parametrize(
    ("a", "b", "formula", "asked", "shown"),
    [
        ("4.7 kohm", "220 uF", "a * b", "ms", "(4700 Ω)(220 × 10⁻⁶ F)"),
        ("220 uF", "12 V", "a * b**2 / 2", "mJ", "0.01584 J"),
        ("15 mH", "20 mA", "a * b**2 / 2", "uJ", "(0.015 H)"),
        ("2 uC", "5 mm", "a / b**2", "mC/m^2", "× 10⁻⁶ C"),
        ("0.017 ohm*mm^2/m", "30 ft", "a * b", "ohm*mm^2", "Ω"),
        ("4.2 kJ/(kg*K)", "500 g", "a * b", "J/K", "(4200 J/kg/K)(0.5 kg)"),
        ("7.8 g/cm^3", "2 L", "a * b", "kg", "kg/m³"),
        ("50 W/(m*K)", "20 mm", "a / b", "W/(m^2*K)", "(0.02 m)"),
        ("2 kW", "3 h", "a * b", "MJ", "J"),
    ],
)
def test_other_subjects_keep_their_own_units(tmp_path, a, b, formula, asked, shown):
    source = f"""
        from exgen import *
        problem = Problem("p", "P")
        a, b = problem.given("a", "{a}"), problem.given("b", "{b}")
        problem.ask("x", {formula}, "{asked}", "Result")
    """
    text = run("solve", write_problem(tmp_path, source, "{{ a }} {{ b }}")).stdout
    assert shown in text.replace("⋅", "·")
    assert "N" not in text

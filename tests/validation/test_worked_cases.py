import json

import pytest
from click.testing import CliRunner

from exgen.cli import main
from grader.keys.key import MarkingRules
from grader.marking.scripts import mark
from grader.quantities.units import unit
from tests.bank.solving import variant_of
from tests.validation.worked_cases import CASES

# That case used an older steel table, whose area differs in the third figure.
LOOSER = {"s-shape-allowable-load": 0.01}


def marks(problem, typed, units="si"):
    variant = variant_of(problem, units, **CASES[problem][0])
    return {m.part.name: m for m in mark(variant, typed, MarkingRules())}


@pytest.mark.parametrize("problem", CASES)
@pytest.mark.parametrize("flags", [[], ["--units", "si"], ["--seed", "7"]])
def test_solve_gives_the_closed_form_results(problem, flags):
    given, answers = CASES[problem]
    values = [f"{name}={value}" for name, value in given.items()]
    result = CliRunner().invoke(main, ["solve", problem, *values, "--json", *flags])
    solved = json.loads(result.stdout)["answers"]
    for name, (exact, _, spelling) in answers.items():
        expected = pytest.approx(exact * unit(spelling).size, rel=LOOSER.get(problem, 1e-5))
        assert solved[name]["si"] == expected, name


@pytest.mark.parametrize("problem", CASES)
def test_printed_values_earn_full_marks(problem):
    typed = {
        name: f"{exact if printed is None else printed} {spelling}"
        for name, (exact, printed, spelling) in CASES[problem][1].items()
    }
    marked = marks(problem, typed)
    assert {name: marked[name].verdict for name in typed} == dict.fromkeys(typed, "correct")


def test_the_flange_stress_in_circulation_is_a_named_mistake():
    flange = marks("t-section-column", {"sigma_flange": "10.51"})["sigma_flange"]
    assert (flange.verdict, flange.points) == ("mistake", 0)
    assert "each face has its own distance" in flange.feedback

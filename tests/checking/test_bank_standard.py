"""Built-in problems may do without nothing. `exgen check` in CI adds their text and figures."""

import ast

import pytest

import exgen
from exgen import mechanics
from exgen.checking.mistakes import Mistakes
from exgen.checking.routes import route_findings
from exgen.checking.shortcuts import shortcut_findings
from exgen.checking.survey import survey_of
from exgen.model.banks.loading import Bank
from exgen.model.declaring.declarations import Illustration
from exgen.model.exercises.exercise import Exercise
from exgen.resources import data_folder
from grader.keys.key import Conventions

TOLERATED = {"hidden-mistake"}


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("id", Bank().ids)
def test_built_in_problem_meets_the_stricter_standard(id, units):
    problem = Bank().by_id(id)
    survey = survey_of(Exercise(problem, Conventions(units)), 1)
    mistakes = Mistakes(survey)
    assert survey.pool.at_least >= 1000
    assert len(mistakes.shares) >= 2
    assert problem.declared.figure
    assert any(isinstance(item, Illustration) for item in problem.declared.working)
    findings = [*shortcut_findings(survey), *mistakes.findings(), *route_findings(survey)]
    assert [finding for finding in findings if finding.kind not in TOLERATED] == []


@pytest.mark.parametrize("id", Bank().ids)
def test_a_copy_would_import_only_promised_names(id):
    promised = {"exgen": exgen.__all__, "exgen.mechanics": mechanics.__all__}
    source = (data_folder("problem_bank") / id / "problem.py").read_text(encoding="utf-8")
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.module.startswith(("exgen", "grader")):
            assert {name.name for name in node.names} <= set(promised.get(node.module, ()))

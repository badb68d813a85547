"""Python's own tests on a picked name give the right key, or a refusal at their line."""

import json

import pytest

from tests.cli.running import run
from tests.own_problems import write_problem

START = """from exgen import *
problem = Problem("beam", "Beam")
ends = problem.pick("ends", ["simple", "cantilever", "fixed"])
other = problem.pick("other", ["fixed", "cantilever"])
n = problem.given("n", "1, 2, 3")
M = problem.given("M", "10 to 60 by 1 kN*m")
"""


def solve(tmp_path, lines, *typed, code=0):
    folder = write_problem(tmp_path, START + lines, "{{ ends }} {{ M }}")
    return run("solve", folder, "M=40 kN*m", "other=fixed", *typed, "--json", code=code)


@pytest.mark.parametrize(
    ("condition", "moments"),
    [
        ('ends == "cantilever"', [10, 40, 10]),
        ('"simple" != ends', [10, 40, 40]),
        ('(ends == "simple") | (ends == "fixed")', [40, 10, 40]),
        ("ends == other", [10, 10, 40]),
    ],
)
def test_a_comparison_is_a_condition(tmp_path, condition, moments):
    lines = f'problem.ask("X", where({condition}, M, M / 4), "kN*m", "Moment")'
    printed = (
        solve(tmp_path, lines, f"ends={e}").stdout for e in ("simple", "cantilever", "fixed")
    )
    assert [json.loads(text)["answers"]["X"]["value"] for text in printed] == moments


@pytest.mark.parametrize(
    "line",
    [
        'if ends == "fixed": k = 2',
        'k = 1 if ends != "fixed" else 2',
        'k = ends in ("fixed", "simple")',
        'k = ends not in {"fixed", "simple"}',
        'k = ends in {"fixed": 1}',
        'k = "fix" in ends',
        'k = {"fixed": 1}[ends]',
        'k = {"fixed": 1}.get(ends, 2)',
        'k = (lambda e: {"fixed": 1}.get(e, 2))(ends)',
        'k = ["fixed"].index(ends)',
        'match ends:  # Line 7 or 8.\n    case "fixed": k = 2',
        "if n == 2: k = 2",
    ],
)
def test_what_would_be_false_for_everyone_is_refused(tmp_path, line):
    output = solve(tmp_path, line, code=1).output
    assert f"problem.py, line {7 + line.count(chr(10))}: " in output
    assert "problem.case" in output


def test_a_misspelled_option_is_refused(tmp_path):
    assert 'Did you mean "fixed"' in solve(tmp_path, 'k = ends == "fxed"', code=1).output

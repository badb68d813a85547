from typing import get_args

import pytest
from click.testing import CliRunner

from exgen.cli import main
from exgen.demo import run_demo
from grader.marking.verdicts import Verdict


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    return run_demo(tmp_path_factory.mktemp("demo"))


def test_the_sample_answers_show_everything(graded):
    marks = [mark for result in graded.results.handed_in for _, _, mark in result.parts()]
    assert {mark.verdict for mark in marks} == set(get_args(Verdict))
    assert {mark.slip for mark in marks} >= {None, "sign", "wrong-kind", "near-miss"}
    assert any(mark.mistakes for mark in marks)
    assert sum(bool(mark.override) for mark in marks) == 1
    assert [(each.student.id, each.classmate.id) for each in graded.lookalikes] == [("S19", "S01")]
    assert graded.results.students[0].score == 60
    assert graded.warnings == []


def test_a_second_run_changes_nothing_and_names_files_that_exist(graded, monkeypatch):
    folder = graded.folder.parent
    before = {path: path.read_bytes() for path in graded.out.rglob("*.*") if path.is_file()}
    monkeypatch.chdir(folder)
    result = CliRunner().invoke(main, ["demo", "."], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    assert {path: path.read_bytes() for path in before} == before
    named = result.stdout.split("Open next:\n")[1].split("\n\n")[0].splitlines()
    assert [(folder / line.split()[-1]).exists() for line in named] == [True] * 5

"""What the manual's pages say, beyond their examples running."""

import inspect
import re

import exgen as api
from exgen.presenting.words import USUAL_WORDS
from grader.quantities.units import unit
from grader.typed.reading import read_number
from tests.test_docs import ROOT, rows, run_examples


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_tutorial_gives_the_output_and_marks_that_it_describes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = run_examples(ROOT / "docs" / "tutorial.md")
    for shown in re.findall(r"```text\n(?!exgen)(.*?)```", page("tutorial.md"), re.DOTALL):
        assert shown.replace("...\n", "") in printed
    verdicts = [row["verdict"] for row in rows("homework/results/details.csv")]
    assert verdicts == ["correct", "correct", "mistake", "follow-through", "correct", "mistake"]


def test_solve_prints_the_answers_that_the_commands_page_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (shown,) = re.findall(r"```text\n\.\.\.\n(.*?)\.\.\.\n```", page("homework.md"), re.DOTALL)
    assert shown in run_examples(ROOT / "docs" / "homework.md")


def test_the_reference_names_the_whole_authoring_api():
    names = list(api.__all__)
    for name, method in inspect.getmembers(api.Problem, inspect.isfunction):
        if not name.startswith("_"):
            names += [f"problem.{name}", *list(inspect.signature(method).parameters)[1:]]
    reference = "".join(map(page, ("authoring.md", "diagrams.md", "picture-choices.md")))
    assert [name for name in names if name not in reference] == []


def test_the_reference_lists_every_word():
    lines = [f"| `{name}` | {text} |" for name, text in USUAL_WORDS.items()]
    assert [line for line in lines if line not in page("assignment.md")] == []


def test_typed_answers_are_read_as_the_first_table_shows():
    opening = page("typed-answers.md").partition("\n## ")[0]
    shown = dict(re.findall(r"^\| `(.+)` \| (.+) \|$", opening, re.MULTILINE))
    assert shown
    assert {typed: read_number(typed, unit("MPa")).text for typed in shown} == shown

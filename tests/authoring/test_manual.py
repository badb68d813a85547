"""What the authoring pages say, beyond their examples running."""

import csv
import inspect
import re
import shlex
from dataclasses import asdict
from pathlib import Path

import exgen as api
from exgen.presenting.words import Words
from tests.test_docs import ROOT, examples


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_tutorial_gives_the_output_and_marks_that_it_describes(exgen):
    printed = ""
    for kind, text in examples(ROOT / "docs" / "tutorial.md"):
        if kind == "sh":
            printed += exgen(*shlex.split(text)[1:]).stdout
        else:
            Path(kind).parent.mkdir(exist_ok=True)
            Path(kind).write_text(text, encoding="utf-8")
    for shown in re.findall(r"```text\n(?!exgen)(.*?)```", page("tutorial.md"), re.DOTALL):
        assert shown.replace("...\n", "") in printed
    with Path("homework/results/details.csv").open(encoding="utf-8-sig", newline="") as file:
        verdicts = [row["verdict"] for row in csv.DictReader(file)]
    assert verdicts == ["correct", "correct", "mistake", "follow-through", "correct", "mistake"]


def test_the_reference_names_the_whole_authoring_api():
    names = list(api.__all__)
    for name, method in inspect.getmembers(api.Problem, inspect.isfunction):
        if not name.startswith("_"):
            names += [f"problem.{name}", *list(inspect.signature(method).parameters)[1:]]
    assert [name for name in names if name not in page("authoring.md")] == []


def test_the_reference_lists_every_word():
    rows = [f"| `{name}` | {text} |" for name, text in asdict(Words()).items()]
    assert [row for row in rows if row not in page("assignment.md")] == []

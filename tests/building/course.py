"""A small assignment with a problem of its own, built as a lecturer builds it."""

import csv
import json
import shutil

from click.testing import CliRunner

from exgen.cli import main
from exgen.resources import data_folder

ASSIGNMENT = """title = "Homework 3"
seed = "build"
[moodle]
variants = 2
[[problem]]
path = "column"
"""
BAR_STATEMENT = "A bar {{ d }} across carries $P = {{ P }}$."


def exgen(*words, exit_code=0):
    result = CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)
    assert result.exit_code == exit_code, result.output
    return result


class Course:
    def __init__(self, folder):
        self.folder, self.out = folder, folder / "sheets für März"
        shutil.copytree(data_folder("problem_bank") / "t-section-column", folder / "column")
        self.write("homework.toml", ASSIGNMENT)
        self.write("class.csv", "student_id,name\n007,Ada Sample\ns2,Bo Sample\n")

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def add_student(self):
        self.edit("class.csv", "Bo Sample\n", "Bo Sample\ns3,Cy Sample\n")

    def arguments(self, *extra):
        roster = [] if "--count" in extra else ["--roster", self.folder / "class.csv"]
        words = ["build", self.folder / "homework.toml", *roster, "-o", self.out, *extra]
        return list(map(str, words))

    def build(self, *extra, exit_code=0):
        return exgen(*self.arguments(*extra), exit_code=exit_code)

    def write_answers(self, answers):
        """For each id, the answers to 1a and 1b."""
        rows = (f"{id},{a},{b}\n" for id, (a, b) in answers.items())
        self.write("typed.csv", "student_id,1a,1b\n" + "".join(rows))

    def grade(self, *extra, exit_code=0):
        typed = self.folder / "typed.csv"
        return json.loads(
            exgen("grade", self.out, typed, "--json", *extra, exit_code=exit_code).stdout
        )

    def files(self):
        paths = (path for path in self.out.rglob("*") if path.is_file())
        named = {path.relative_to(self.out).as_posix(): path for path in paths}
        return {name: p.read_bytes() for name, p in named.items() if not name.startswith(".")}

    def changed_since(self, before):
        now = self.files()
        return {name for name in now | before if now.get(name) != before.get(name)}

    def rows(self, name):
        with (self.out / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

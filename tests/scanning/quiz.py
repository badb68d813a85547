"""A quiz of two pages, with 1a and 1b on the first, and 2a and the choice 2b on the second."""

import csv
import json

import pytest

from exgen.scanning import check_extra
from grader.errors import InputError
from tests.building.course import exgen

ADA, BO, CY = "20264781", "20264782", "20264793"
ASSIGNMENT = """title = "Quiz 1"
seed = "paper"
[sheet]
scan = true
layout = "working"
[moodle]
variants = 1
[[problem]]
id = "t-section-column"
parts = ["a", "c"]
[[problem]]
id = "beam-selection"
parts = ["a", "d"]
"""


def need_the_extra():
    try:
        check_extra()
    except InputError:
        pytest.skip("needs the extra exgen[scan]", allow_module_level=True)


class Quiz:
    def __init__(self, folder):
        self.folder, self.course, self.source = folder, folder.parent, folder.with_suffix(".toml")

    def build(self, *extra):
        if not self.source.exists():
            self.source.write_text(ASSIGNMENT, encoding="utf-8")
        roster = self.course / "roster.csv"
        roster.write_text(f"student_id,name\n{ADA},Ada Sample\n{BO},Bo Sample\n{CY},Cy Sample\n")
        words = ("--roster", roster, "-o", self.folder, "--format", "sheets", *extra)
        return exgen("build", self.source, *words)

    def edit(self, old, new):
        self.source.write_text(self.source.read_text("utf-8").replace(old, new), "utf-8")

    def right(self, owner):
        from benchmarks.scanning.filling import right_answers

        return right_answers(self.folder, owner)

    def pages(self, owner, changes=None, **how):
        """With the right answers, but for `changes`."""
        from benchmarks.scanning.filling import filled_pages

        return filled_pages(self.folder, owner, self.right(owner) | (changes or {}), **how)

    def pdf(self, pages, name="pile.pdf"):
        from benchmarks.scanning.filling import save_pdf

        return save_pdf(pages, self.course / name)

    def scan(self, *files):
        """The JSON, with the readings by student and part, and what went to stderr."""
        result = exgen("scan", self.folder, *files, "--json")
        printed = json.loads(result.stdout)
        readings = printed["readings"]
        printed["boxes"] = {
            (r["student_id"], r["part"]): (r["text"], r["status"]) for r in readings
        }
        return printed | {"said": result.stderr}

    def accepted(self, owner, student_id=None):
        return {
            (student_id or owner, p): (text, "accepted") for p, text in self.right(owner).items()
        }

    def exported(self, exit_code=0):
        """Grades, and returns the marks that are in the file for the gradebook."""
        self.graded = exgen("grade", self.folder, "--csv-only", exit_code=exit_code).output
        with (self.folder / "results/moodle-gradebook.csv").open(encoding="utf-8-sig") as file:
            _, *rows = csv.reader(file)
        return {row[0]: float(row[-2]) for row in rows}

    def override(self, *rows):
        lines = ["student_id,part,points,answer,reason", *rows]
        (self.folder / "instructor/overrides.csv").write_text("\n".join(lines), encoding="utf-8")

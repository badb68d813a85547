"""Exporting a small assignment, and marking its gaps in the way that Moodle does."""

import html
import io
import re
import tarfile
from dataclasses import dataclass
from xml.etree import ElementTree

from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.assignment.settings import Assignment
from exgen.moodle import moodle_files
from exgen.presenting.presenter import Presenter
from grader.keys.key import Key
from tests.own_problems import BAR, write_problem

GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}")
PINNED_BAR = '[[problem]]\npath = "bar"\ngiven = { d = "20 mm", P = "10 kN" }\n'
T_COLUMN = '[moodle]\nvariants = 3\n[[problem]]\nid = "t-section-column"\n'

AWKWARD = r"""
from exgen import *
problem = Problem("bar", "Bar <b> & {#1} a/b")
d = problem.given("d", between(10, 40, 1, "mm"))
P = problem.given("P", between(5, 60, 1, "kN"))
A = problem.ask("A", pi * d**2 / 4, "mm^2", "Area (h) {1:NM:=3} <i>")
problem.mistake(A, pi * d**2, "Not {d} #1 ~ <b>r</b> & &#125; (y) \\")
problem.choose(
    "size",
    "How thick?",
    {"=d < 15 & {thin} #1": d < quantity("15.5 mm"), "%50% ~ (n) \\": d > quantity("15.5 mm")},
)
"""


@dataclass
class Export:
    assignment: Assignment
    key: Key
    files: dict

    def questions(self):
        """Each question's category path and element."""
        found = []
        for name, data in self.files.items():
            path = None
            for question in ElementTree.fromstring(data) if name.endswith(".xml") else ():
                if question.get("type") == "category":
                    path = question.findtext("category/text")
                else:
                    found.append((path, question))
        return found

    def text(self, field="questiontext"):
        return self.questions()[0][1].findtext(f"{field}/text")

    def gaps(self):
        return read_gaps(self.text())

    def members(self):
        with tarfile.open(fileobj=io.BytesIO(self.files["quiz.mbz"]), mode="r:gz") as archive:
            return {member.name: archive.extractfile(member).read() for member in archive}

    def backup(self, name):
        return ElementTree.fromstring(self.members()[name])

    def quiz(self):
        return self.backup("activities/quiz_1/quiz.xml").find("quiz")


def export(folder, toml=PINNED_BAR, source=BAR, people=(), **problem):
    write_problem(folder, source, **problem)
    path = folder / "homework.toml"
    path.write_text(toml, encoding="utf-8")
    assignment = read_assignment(path)
    key = issue(assignment, people).key
    presenters = {use: Presenter(exercise) for use, exercise in assignment.exercises.items()}
    files = moodle_files(key, assignment, lambda v: presenters[v.entry.use].question(v))
    return Export(assignment, key, dict(files))


def read_gaps(text):
    """Each gap's weight and its alternatives, as (credit, answer, feedback)."""
    return [
        (int(weight), [_alternative(source) for source in body.split("~")])
        for weight, _, body in GAP.findall(text)
    ]


def _alternative(source):
    percent, *texts = re.fullmatch(r"(?:=|%([\d.]+)%)(.+?)(?:(?<!\\)#(.*))?", source).groups("")
    decoded = (html.unescape(text).replace(r"\}", "}").replace(r"\#", "#") for text in texts)
    return (float(percent or 100) / 100, *decoded)


def marked(gap, number):
    """The credit and feedback of the first alternative that holds the number."""
    for credit, answer, feedback in gap[1]:
        centre, tolerance = map(float, answer.split(":"))
        if abs(number - centre) <= tolerance + 1e-14 * abs(centre):
            return credit, feedback
    return 0, ""


def as_seen(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))

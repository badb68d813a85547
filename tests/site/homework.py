"""A small built homework whose answers can be worked out by hand, and ways to visit it."""

import math
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime
from importlib.util import find_spec
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

from starlette.testclient import TestClient

from exgen.assignment.reader import read_assignment
from exgen.building import build
from exgen.model.banks.loading import load_problem
from exgen.site.app import create_app
from exgen.storage.links import Links
from grader.intake.students.roster import Person
from tests.own_problems import write_problem

BAR = """
from exgen import *
problem = Problem("bar", "Bar", topics=["axial"])
d = problem.given("d", between(20, 40, 1, "mm"), us=between(0.5, 1.5, 0.125, "in"))
P = problem.given("P", between(5, 60, 1, "kN"), us=between(1, 14, 1, "kip"))
A = problem.ask("A", pi * d**2 / 4, "10^3 mm^2", "Area", us="in^2")
sigma = problem.ask("sigma", -P / A, "MPa", "Stress")
allowed = quantity("40 MPa")
problem.choose("safe", "Is it safe?", {"Yes": abs(sigma) <= allowed, "No": abs(sigma) > allowed})
problem.mistake(A, pi * d**2, "The diameter was used as the radius.")
"""
DEADLINE = '[schedule]\ntimezone = "Europe/Berlin"\ndeadline = "2030-03-15 17:00"\n'
BEFORE = datetime(2030, 3, 15, 15, 59, tzinfo=UTC)
AFTER = datetime(2030, 3, 15, 16, 1, tzinfo=UTC)


class Homework:
    def __init__(
        self, root, settings=DEADLINE, students=("ann", "bob"), source=BAR, problems="", folder=None
    ):
        self.root, self.folder, self.now = root, folder or root / "built", BEFORE
        self.problem = write_problem(root, source)
        self.settings, self._problems = settings, problems or '[[problem]]\npath = "bar"\n'
        self.build(students)

    def build(self, students, seed="one", replace=False, formats=()):
        path = self.root / "homework.toml"
        text = f'title = "Bars"\nseed = "{seed}"\n{self.settings}\n[moodle]\nvariants = 2\n'
        path.write_text(f"{text}{self._problems}points = 6\n", encoding="utf-8")
        people = [Person(id, f"<b>Sample</b> {id}") for id in students]
        built = build(read_assignment(path), people, self.folder, formats, replace=replace)
        self.key, self.links = built.key, Links(self.folder)
        return built

    def client(self, database_url=None, problems=None):
        problems = problems or [load_problem(self.problem)]
        return TestClient(create_app(problems, self.folder, database_url, clock=lambda: self.now))

    def path(self, id):
        return f"/h/{self.links.student_token(id)}"

    @property
    def lecturer(self):
        return f"/l/{self.links.lecturer_token()}/"

    def variant(self, id, number=1):
        return next(s for s in self.key.students if s.id == id).variants[number - 1]

    def form(self, id, **entries):
        return {"code": self.variant(id).code, **entries}

    def answers(self, id, area_factor=1.0):
        """What a student gets whose area is out by this factor, but who then works correctly."""
        given = self.variant(id).inputs
        return bar_answers(given["d"], given["P"], area_factor)


class Term:
    """A course folder, to which homework is added."""

    def __init__(self, root):
        self._root, self.folder, self.now, self.homeworks = root, root / "course", BEFORE, {}

    def add(self, name, settings=DEADLINE, students=("ann", "bob"), **others):
        sources = self._root / name
        homework = Homework(sources, settings, students, folder=self.folder / name, **others)
        self.homeworks[name] = homework
        return homework

    def client(self, database_url=None):
        return TestClient(create_app([], self.folder, database_url, clock=lambda: self.now))

    @property
    def links(self):
        return Links(self.folder)

    def path(self, id):
        return f"/s/{self.links.student_token(id)}/"

    @property
    def lecturer(self):
        return f"/c/{self.links.lecturer_token()}/"


def bar_answers(d, P, area_factor=1.0):
    area = area_factor * math.pi * d**2 / 4
    stress = P * 1000 / area
    return {
        "a": f"{area / 1000:.4g}",
        "b": f"{-stress:.4g}",
        "c": "B) No" if stress > 40 else "A) Yes",
    }


def expected_status(path):
    """Without the `lti` extra, the LMS page only says what to install."""
    return 501 if path.endswith("/lms.html") and not find_spec("pylti1p3") else 200


def text_of(response):
    return " ".join(re.sub(r"<[^>]+>", " ", response.text).split())


@contextmanager
def serving(*arguments):
    """The real command, on a free port. Gives its process and its address."""
    command = [sys.executable, "-m", "exgen", "serve", *map(str, arguments), "--port", "0"]
    environment = {k: v for k, v in os.environ.items() if k != "EXGEN_DATABASE"}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8", env=environment
    ) as server:
        try:
            first = server.stdout.readline()
            assert first, server.stderr.read()
            url = re.search(r"http://127\.0\.0\.1:\d+", first)[0]
            visit(f"{url}/static/site.css")  # The port is open already, so this waits its turn.
            yield server, url
        finally:
            server.terminate()


def visit(url, form=None):
    """The page from a real server. Any failure, or a status other than 200, raises."""
    body = urlencode(form).encode() if form else None
    with build_opener(ProxyHandler({})).open(url, body, timeout=120) as reply:
        return reply.read().decode()

"""A term begun with an earlier release goes on with this one: upgrade.py OLD_EXGEN NEW_EXGEN

Run it in an empty folder. The earlier release makes an own problem, a built folder and a database.
"""

import csv
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urlsplit
from urllib.request import ProxyHandler, build_opener

OLD, NEW = sys.argv[1:]
ASSIGNMENT = """
title = "Begun earlier"
seed = "upgrade"
[moodle]
variants = 2
[[problem]]
path = "own-beam"
[[problem]]
path = "own-column"
[[problem]]
id = "c-clamp"
[[problem]]
id = "beam-selection"
"""
BUILD = ("build", "hw.toml", "--roster", "roster.csv", "-o", "hw")


def run(*command):
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def rows(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def list_class(*ids):
    lines = (f"{id},Sample {id}\n" for id in ids)
    Path("roster.csv").write_text("student_id,name\n" + "".join(lines), encoding="utf-8")


def links():
    return {
        row["student_id"]: urlsplit(row["link"]).path for row in rows("hw/instructor/links.csv")
    }


@contextmanager
def serving(exgen):
    """Gives a function that fetches a path, or posts a form to it."""
    command = [exgen, "serve", "hw", "--port", "0", "--workers", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:

        def visit(path, **form):
            body = urlencode(form).encode() if form else None
            with build_opener(ProxyHandler({})).open(site + path, body, timeout=120) as reply:
                return reply.read().decode()

        try:
            site = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            visit("/")
            yield visit
        finally:
            server.terminate()


def hand_in_first_answer(visit, id):
    """Returns what was typed: the key's own value."""
    first = next(row for row in rows("hw/instructor/answer-key.csv") if row["student_id"] == id)
    code = re.search(r'name="code" value="(\w+)"', visit(links()[id]))[1]
    visit(links()[id], code=code, a=first["value"])
    return first["value"]


def scores(exgen):
    run(exgen, "grade", "hw")
    return {row["student_id"]: float(row["score"] or 0) for row in rows("hw/results/grades.csv")}


run(OLD, "new", "own-beam")
run(OLD, "new", "own-column", "--from", "t-section-column")
Path("hw.toml").write_text(ASSIGNMENT, encoding="utf-8")
list_class("s1", "s2")
run(OLD, *BUILD)
with serving(OLD) as visit:
    typed = hand_in_first_answer(visit, "s1")
old_scores, old_links, old_key = scores(OLD), links(), rows("hw/instructor/answer-key.csv")
assert old_scores["s1"] > 0

run(NEW, "check", "own-beam", "own-column", "--draws", "2000")
assert scores(NEW) == old_scores
list_class("s1", "s2", "late")
run(NEW, *BUILD)
assert rows("hw/instructor/answer-key.csv")[: len(old_key)] == old_key
assert Path("hw/students/late.pdf").exists()
with serving(NEW) as visit:
    assert typed in visit(old_links["s1"])
    hand_in_first_answer(visit, "late")
assert scores(NEW) == old_scores | {"late": old_scores["s1"]}
print("The folder, database and own problems still work, and take a late student.")

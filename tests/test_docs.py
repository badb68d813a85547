"""The manual's examples run, its links lead somewhere, and it names all that is public.

On each page, in order and in an empty folder: a `python` block is run, and an `exgen` line in an
`sh` block must succeed. A block marked `file=NAME` is saved under that name, and one marked
`top-of=NAME` or `end-of=NAME` is added to that file.
"""

import csv
import re
import shlex
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

from exgen.assignment import layout
from exgen.cli import main
from grader.keys.key_file import read_key
from tests.promises.interface import interface

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
CONTRIBUTING = ROOT / "CONTRIBUTING.md"
CHECKED_APART = ("homework.md", "recipes.md", "tutorial.md")
WORKSHEET = """\
Identifier,Full name,Email address,Status,Grade
Participant 71,Ada Sample,ada@example.org,No submission,
Participant 72,Bo Sample,bo@example.org,No submission,
Participant 73,Cy Sample,cy@example.org,No submission,
"""


def examples(page):
    for token in MarkdownIt().parse(page.read_text(encoding="utf-8")):
        if token.type != "fence":
            continue
        language, _, place = token.info.partition(" ")
        if place or language == "python":
            yield place or "python", token.content
        elif language == "sh":
            lines = token.content.splitlines()
            yield from (("sh", line) for line in lines if line.startswith("exgen "))


def run_examples(page):
    """Returns what the commands print."""
    names, printed = {}, ""
    for kind, text in examples(page):
        if kind == "python":
            exec(compile(text, str(page), "exec"), names)
        elif kind == "sh":
            result = CliRunner().invoke(main, shlex.split(text, comments=True)[1:])
            assert result.exit_code == 0, f"{text}\n{result.output}{result.exception!r}"
            printed += result.stdout
        else:
            save(*kind.split("="), text)
    return printed


def save(where, name, text):
    path = Path(name)
    old = "" if where == "file" else path.read_text(encoding="utf-8")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text + old if where == "top-of" else old + text, encoding="utf-8")


def rows(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if any(examples(page)) and page.name not in CHECKED_APART],
    ids=lambda page: page.name,
)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_examples(page)


def test_the_recipes_do_what_they_say(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save("file", "worksheet.csv", WORKSHEET)
    save("file", "hw1/handed-in/form.csv", "student_id,1a\ns1,no idea\ns2,no idea\n")
    run_examples(ROOT / "docs" / "recipes.md")

    *_, late = read_key(Path("hw1")).students
    assert (late.id, late.withdrawn, bool(late.superseded)) == ("s3", True, True)
    details = rows("hw1/results/details.csv")
    earned = {(row["student_id"], row["part"]) for row in details if float(row["points"])}
    assert earned == {("s1", "1b"), ("s2", "1b"), ("s2", "1a")}
    assert [student.id for student in read_key(Path("hw1-resit")).students] == ["s2"]
    exam = [row["student_id"] for row in rows("exam/results/details.csv") if row["typed"]]
    assert exam == ["s1"] * 4 + ["s2"] * 4
    assert [row["student_id"] for row in rows("total.csv")][:2] == ["s1", "s2"]
    made = ["hw1/handout/moodle-sheets.zip", "exam/students/B.pdf", "twelve-weeks/week-12.toml"]
    assert [name for name in made if not Path(name).is_file()] == []


@cache
def anchors(page):
    tokens = MarkdownIt().parse(page.read_text(encoding="utf-8"))
    titles = [tokens[i + 1].content for i, t in enumerate(tokens) if t.type == "heading_open"]
    return {"", *(re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles)}


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", [*PAGES, CONTRIBUTING], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)\s]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_manual_names_every_setting_flag_and_call():
    manual = "".join(p.read_text(encoding="utf-8") for p in PAGES if p.name != "gallery.md")
    written = set(re.findall(r"-*\w[\w-]*", " ".join(re.findall(r"`+([^`]+)`+", manual))))
    public = set(layout.HOMES)
    for name in interface():
        flag = re.fullmatch(r"exgen (\w+) (\S+)", name)
        call = re.fullmatch(r"(?:exgen|exgen\.mechanics|view|cross_section|load)\.(\w+)", name)
        if flag:
            public |= {flag[1], flag[2]} if flag[2].startswith("-") else {flag[1]}
        elif call:
            public.add(call[1])
    assert sorted(public - written) == []

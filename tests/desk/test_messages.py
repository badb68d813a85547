"""The desk's wording of warnings and errors."""

import ast
import re
from functools import cache
from pathlib import Path
from string import Formatter

from exgen.desk.serving.messages import LEVELS, MessagePresenter, message_table
from grader.errors import Message
from tests.desk.driving import ORIGIN, ROSTER, SECRET
from tests.desk.test_tasks import type_answers
from tests.site.homework import text_of

ROOT = Path(__file__).parents[2]
COMMAND = re.compile(r"(?<![\w-])--[a-z]|`exgen |\w\.toml")
ALWAYS_KNOWN = {"students", "title", "work", "id", "student"}


@cache
def made_messages():
    """For each `Message(text, "kind", ...)` in the source: its kind, and its facts if written."""
    found = []
    for path in (*ROOT.glob("exgen/**/*.py"), *ROOT.glob("grader/**/*.py")):
        source = path.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(source)) if "Message(" in source else ():
            is_message = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message"
            if is_message and isinstance(kind := [*node.args, None, None][1], ast.Constant):
                found.append((kind.value, {keyword.arg for keyword in node.keywords}))
    return found


def templates_of(entry):
    buttons = entry.get("buttons", ())
    return [entry.get("text", ""), *(text for button in buttons for text in button.values())]


def test_every_kind_of_message_has_its_wording_and_its_facts():
    table = message_table()
    assert len(made_messages()) > 50
    assert {kind for kind, _ in made_messages()} - table.keys() == set()
    for kind, facts in made_messages():
        used = {f[1] for text in templates_of(table[kind]) for f in Formatter().parse(text) if f[1]}
        assert None in facts or used <= facts | ALWAYS_KNOWN, kind


def test_no_wording_names_a_command_and_every_button_leads_somewhere(lecturer):
    lecturer.do("a/hw1/build")
    for kind, entry in message_table().items():
        assert entry.get("level", "check") in LEVELS, kind
        assert not any(map(COMMAND.search, templates_of(entry))), kind
        for button in entry.get("buttons", ()):
            path = button.get("do", button.get("open")).partition("?")[0].format(work="a/hw1/")
            # No route takes PUT, so nothing is done. An unknown address gives 404.
            response = lecturer.client.put(f"/{SECRET}/{path}", headers={"origin": ORIGIN})
            assert response.status_code == 405, kind


def test_what_needs_action_comes_first_and_students_are_named(lecturer):
    lecturer.write("roster.csv", ROSTER.replace("Cy Sample", "Bo Sample"))
    lecturer.do("a/hw1/build")
    presenter = MessagePresenter(lecturer.desk, "/", lecturer.desk.coursework("hw1"))
    shown = presenter.sorted(
        [
            Message("", "nothing-handed-in", ["s1", "s2"]),
            f"{lecturer.course / 'a.csv'} is odd.",
            Message("", "fits-another-version", ["s1"], marked="A", best="B"),
        ]
    )
    assert [each.level for each in shown] == ["action", "check", "note"]
    assert [(b.label, b.url) for b in shown[0].buttons] == [
        ("Open Ana Sample", "/a/hw1/student?id=s1")
    ]
    assert shown[1].text == "a.csv is odd."
    assert shown[2].text.endswith(": Ana Sample, Bo Sample (s2).")


def test_unread_work_is_shown_with_its_owner_and_before_the_notes(built):
    type_answers(built, "s2", {"1a": "1"})
    built.drop("a/hw1/drop", "a.csv", "student_id,part,answer\ns1,1a,4\ns1,9z,4\nzz,1a,4\n")
    page = text_of(built.get("a/hw1/answers"))
    assert "Action needed. Ana Sample: some of their work could not be read" in page
    assert "Action needed. Some answers were not marked" in page

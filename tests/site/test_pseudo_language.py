"""Every page for students in a made-up language. An English word there cannot be translated."""

import ast
import re
import shutil
from datetime import timedelta
from html.parser import HTMLParser
from json import loads
from pathlib import Path

import jinja2
import pytest
from click.testing import CliRunner
from starlette.testclient import TestClient

import exgen.site
from exgen.cli import main
from exgen.model.banks.loading import Bank
from exgen.model.declaring.topics import TOPICS
from exgen.site.app import create_app
from exgen.site.web.rendering import FOLDER
from tests.site.homework import AFTER, BEFORE, DEADLINE, Term
from tests.translation.pseudo import PSEUDO, english_words, write_pseudo_catalogue

PROBLEMS = ("t-section-column", "beam-diagrams", "stepped-bar", "inclined-plane")
SETTINGS = f"""language = "{PSEUDO}"
{DEADLINE}opens = "2030-03-01 09:00"
[site]
hint_cost = "10%"
step_cost = "50%"
"""
# The sample homework's own title, names and ids, and what is the same in every language.
NOT_MESSAGES = re.compile(r"Bars|<b>Sample</b>|\b(?:ann|course)\b|https?://\S+")
STAFF_TEMPLATES = re.compile(
    r"attempts|course|lecturer|department/(?!front)\w+|lms/(?!new_window)\w+"
)
STUDENT_MODULES = ("access", "homework", "practice", "web", "lms/launches.py", "lms/enrolment.py")


class Readable(HTMLParser):
    """All that a student reads or hears, including what the scripts may show."""

    def __init__(self, html):
        super().__init__()
        self.texts, self._skipped = [], None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if not self._skipped and (
            tag in ("style", "script") or attrs.get("lang", PSEUDO) != PSEUDO
        ):
            self._skipped = tag
        spoken = ("aria-label", "alt", "title", "placeholder", "data-unset")
        self.texts += [attrs[name] for name in spoken if attrs.get(name)]
        if attrs.get("name") == "sentences":
            self.texts += [re.sub(r"\{\w+\}", "", s) for s in loads(attrs["content"]).values()]
        if "data-problems" in attrs:
            self.texts += [title for _, title, *_ in loads(attrs["data-problems"])]
            self.texts += loads(attrs["data-notes"]).values()

    def handle_endtag(self, tag):
        if tag == self._skipped:
            self._skipped = None

    def handle_data(self, data):
        if not self._skipped:
            self.texts.append(data)


def assert_translated(response, status=200):
    assert response.status_code == status, response.text
    if "<html" in response.text:
        assert f'<html lang="{PSEUDO}">' in response.text
        assert " lang=" not in response.text.partition("<main>")[2]
    texts = (NOT_MESSAGES.sub("", text) for text in Readable(response.text).texts)
    assert [text for text in texts if english_words(text)] == [], response.url
    return response


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    root = tmp_path_factory.mktemp("pseudo")
    term = Term(root)
    term.folder.mkdir()
    write_pseudo_catalogue(term.folder, *PROBLEMS)
    for name in ("hw1", "hw2"):  # A build looks beside the assignment file.
        shutil.copytree(term.folder / "translations", root / name / "translations")
    problems = "".join(f'[[problem]]\nid = "{id}"\n' for id in PROBLEMS[:2])
    term.add("hw1", SETTINGS, ["ann"], problems=problems)
    term.add("hw2", DEADLINE, ["ann"], problems='[[problem]]\nid = "stepped-bar"\n')
    return term


@pytest.fixture
def site(term):
    term.now = BEFORE
    app = create_app(list(map(Bank().by_id, PROBLEMS)), term.folder, clock=lambda: term.now)
    site = TestClient(app)
    site.get(f"/notes/torsion?language={PSEUDO}")
    return site


def entries(page, number):
    """The number in every box, and the first option of every choice."""
    boxes = re.findall(r'type="text" id="[^"]*" name="([^"]*)"', page.text)
    options = re.findall(r'type="radio" name="([^"]*)" value="(A\)[^"]*)"', page.text)
    code = re.search(r'name="code" value="([^"]*)"', page.text)[1]
    return {"code": code, **dict.fromkeys(boxes, number), **dict(options)}


def assert_help_is_translated(site, address):
    """Both views, with every hint and every step."""
    mistake = assert_translated(site.get(f"{address}view=mistake"))
    assert_translated(site.post(f"{address}view=mistake", data=entries(mistake, "7")))
    for at in range(1, 20):
        page = assert_translated(site.get(f"{address}view=steps&at={at}"))
        if "data-finished" in page.text:
            return
        form = entries(page, "7") | {"hint": "step:4"}
        assert_translated(site.post(f"{address}view=steps&at={at}", data=form))
    raise AssertionError("the steps do not end")


def test_the_check_finds_english():
    assert Readable('<p>Текст</p><input placeholder="number">').texts == ["Текст", "number"]
    assert english_words("number") == ["number"]


def test_the_front_page_and_the_notes(site):
    for address in ("/", *(f"/notes/{topic}" for topic in TOPICS)):
        assert_translated(site.get(address))


@pytest.mark.parametrize("id", PROBLEMS)
def test_practice(site, id):
    page = assert_translated(site.get(f"/p/{id}"))
    address = page.url.path
    hints = {f"hints-{letter}": "4" for letter in "abcdefghijklmnopqrstuvwxyz"}
    for typed in ("7", "what", "7 kg", "7e9", "7 kN down"):
        assert_translated(site.post(address, data=entries(page, typed)))
        assert_translated(site.post(address, data=entries(page, typed) | {"action": "read"}))
    assert_translated(site.post(address, data=entries(page, "7") | {"action": "solution"}))
    assert_translated(site.post(address, data=hints))
    assert_help_is_translated(site, f"{address}?")


@pytest.mark.parametrize("question", ["hw1?q=1", "hw1?q=2", "hw2?q=1"])
def test_homework_from_before_it_opens_until_its_solutions(site, term, question):
    """hw2 was set in English, so its question follows the switch."""
    address, update = term.path("ann") + question, {"x-update": "1"}
    term.now = BEFORE - timedelta(days=30)
    assert_translated(site.get(address))
    assert_translated(site.get(term.path("ann")))
    term.now = BEFORE
    page = assert_translated(site.get(address))
    for typed in ("what", "7", "7", "8", "9", "10"):
        assert_translated(site.post(address, data=entries(page, typed), headers=update))
    for help in ({"hint": "a:1"}, {"hint": "a:2"}, {"hint": "a:3"}, {"action": "steps"}):
        assert_translated(site.post(address, data=entries(page, "7") | help))
    assert_translated(site.get(term.path("ann")))
    assert_translated(site.post(address, data={"code": "old"}), 409)
    term.now = AFTER
    assert_translated(site.post(address, data=entries(page, "11")), 403)
    assert_translated(site.get(address))
    assert_translated(site.get(term.path("ann")))
    assert_help_is_translated(site, f"{address}&")


def test_error_pages(site, term):
    own = term.path("ann")
    for address in ("/x", "/p/xq", "/p/stepped-bar/si/0", "/notes/x", "/h/x", f"{own}x"):
        assert_translated(site.get(address), 404)
    assert_translated(site.get(f"{own}hw1?q=9"), 404)
    assert_translated(site.get(f"{own}hw2?view=steps"), 403)
    assert_translated(site.post("/"), 405)
    assert_translated(site.post(f"{own}hw1", content="a" * 70_000), 413)


def test_the_pages_of_a_launch(site):
    pytest.importorskip("pylti1p3")
    assert_translated(site.get(f"/lti/onward?state={'0' * 32}-{'0' * 32}"))
    assert_translated(site.post("/lti/launch", data={"state": "x"}), 403)


def test_the_terminal(term, monkeypatch):
    monkeypatch.chdir(term.folder)
    arguments = ["practice", PROBLEMS[0], "--seed", "5", "--language", PSEUDO]
    lines = ["what", "7", *["hint"] * 5, *["skip"] * 4, "solution", "quit"]
    result = CliRunner().invoke(main, arguments, input="\n".join(lines))
    assert result.exit_code == 0, result.output
    assert english_words(result.stdout.replace(PROBLEMS[0], "")) == []


def test_no_template_for_students_has_text_of_its_own():
    """This covers the branches that the visits above do not reach."""
    for path in FOLDER.rglob("*.html"):
        name = path.relative_to(FOLDER).with_suffix("").as_posix()
        if not STAFF_TEMPLATES.fullmatch(name):
            tokens = jinja2.Environment().lex(path.read_text("utf-8"))
            html = "".join(text for _, kind, text in tokens if kind == "data")
            html = re.sub(r' lang=""| name="sentences"| data-(?:problems?|variant)=', " ", html)
            assert english_words(" ".join(Readable(html).texts)) == [], name


def test_no_refusal_for_students_has_a_plain_text():
    site = Path(exgen.site.__path__[0])
    paths = [site / name for name in STUDENT_MODULES]
    for path in (file for each in paths for file in [*each.glob("*.py")] or [each]):
        tree = ast.parse(path.read_text("utf-8"))
        assigned = (node for node in tree.body if isinstance(node, ast.Assign))
        constants = {ast.unparse(node.targets[0]): node.value for node in assigned}
        for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
            if ast.unparse(call.func) == "HTTPException" and len(call.args) > 1:
                message = constants.get(ast.unparse(call.args[1]), call.args[1])
                assert not isinstance(message, ast.Constant | ast.JoinedStr), (path, call.lineno)

"""Choosing a language on the site, and a course's own translations."""

import re
from html import unescape

import pytest
from click.testing import CliRunner
from starlette.testclient import TestClient

from exgen.cli import main
from exgen.model.banks.loading import Bank, load_problem
from exgen.records.store import Store
from exgen.site.app import create_app
from exgen.site.courses import languages
from exgen.site.web.rendering import FOLDER
from exgen.translation import SHIPPED
from tests.department.server import running_server
from tests.own_problems import write_problem
from tests.site.homework import AFTER, BAR, DEADLINE, Term, text_of

# Italian is not shipped, so only these words change.
ITALIAN = {
    "Hand in": "Consegna",
    "Correct.": "Giusto.",
    "Practise until it clicks": "Esercitati",
    "Page not found": "Pagina non trovata",
    "Yes": "Sì",
    "The diameter was used as the radius.": "Il diametro non è il raggio.",
    "Read as {reading}": "Letto come {reading}",
}


def write_catalogue(course, messages=ITALIAN, language="it"):
    (course / "translations").mkdir(parents=True, exist_ok=True)
    entries = (f'msgid "{english}"\nmsgstr "{own}"\n' for english, own in messages.items())
    (course / "translations" / f"{language}.po").write_text("\n".join(entries), encoding="utf-8")


def language_of(response):
    return re.search(r'<html lang="([^"]*)"', response.text)[1]


def stored(term):
    with Store(term.folder) as store:
        return [line.typed for line in store.histories("hw1").get("ann", ())]


@pytest.fixture
def term(tmp_path, monkeypatch):
    monkeypatch.setattr(languages, "_CHECK_SECONDS", 0)
    term = Term(tmp_path)
    write_catalogue(term.folder)
    return term


def test_a_choice_is_kept_in_a_cookie_and_staff_pages_stay_english(term):
    term.add("hw1")
    site, path = term.client(), term.path("ann") + "hw1"
    assert language_of(site.get(path)) == "en"
    assert not site.cookies
    assert "Consegna" in text_of(site.get(f"{path}?language=it"))
    assert "Esercitati" in text_of(site.get("/"))
    assert "Pagina non trovata" in text_of(site.get("/nowhere"))
    for staff in ("", "hw1/", "hw1/student?id=ann", "hw1/student?id=nobody", "nothing/"):
        page = site.get(term.lecturer + staff)
        assert (language_of(page), "Italiano" in page.text) == ("en", False), staff
    assert language_of(site.get(f"{path}?language=en")) == language_of(site.get("/")) == "en"


@pytest.mark.parametrize("code", ["xx", "", "../it", "it;%0d%0aX: y", "pl"])
def test_a_language_that_is_not_offered_is_ignored(term, code):
    term.add("hw1")
    page = term.client().get(f"/?language={code}", headers={"cookie": "exgen-language=zz"})
    assert (page.status_code, language_of(page), "set-cookie" in page.headers) == (200, "en", False)


def test_the_cookie_comes_back_from_a_frame(term):
    term.add("hw1")
    page = term.client().get("/?language=it", headers={"sec-fetch-dest": "iframe"})
    assert page.headers["set-cookie"].endswith("Secure; SameSite=None; Partitioned")


def test_each_assignment_has_its_language_and_practice_has_the_courses(term):
    term.add("hw1", f'language = "de"\n{DEADLINE}')
    term.add("hw2", f'language = "fr"\n{DEADLINE}')
    site = term.client()
    page = site.get(term.path("ann") + "hw1")
    assert (language_of(page), "15.03.2030, 17:00" in page.text) == ("de", True)
    assert language_of(site.get("/")) == language_of(site.get(term.path("ann"))) == "fr"
    (term.folder / "course.toml").write_text('language = "it"\n', encoding="utf-8")
    assert language_of(site.get("/")) == "it"
    assert language_of(site.get(term.path("ann") + "hw2")) == "fr"


def test_a_switch_without_scripts_keeps_what_is_typed_and_hands_nothing_in(term):
    homework = term.add("hw1")
    site, path = term.client(), term.path("ann") + "hw1"
    button = re.search(r'formaction="([^"]*=it)" name="(\w+)" value="(\w+)"', site.get(path).text)
    form = homework.form("ann", a="0.123", c="A) Yes", **{button[2]: button[3]})
    page = site.post(path + unescape(button[1]), data=form)
    assert (page.status_code, language_of(page)) == (200, "it")
    assert 'value="0.123"' in page.text
    assert 'value="A) Yes" checked' in page.text
    assert stored(term) == []


@pytest.mark.parametrize(
    ("language", "other", "reading", "note"),
    [("en", "it", "1234", "decimal point"), ("it", "en", "1,234", "decimal comma")],
)
def test_a_switch_does_not_change_how_a_number_is_read(term, language, other, reading, note):
    homework = term.add("hw1", f'language = "{language}"\n{DEADLINE}')
    site, path = term.client(), term.path("ann") + "hw1"
    form = homework.form("ann", action="read", b="1,234")
    for code in (language, other):
        assert f"{reading} MPa" in text_of(site.post(f"{path}?language={code}", data=form))
        assert (note in text_of(site.get(path))) == (code == other)


def test_marks_stay_and_their_feedback_follows_the_switch(term):
    homework = term.add("hw1")
    site, path = term.client(), term.path("ann") + "hw1"
    english = text_of(site.post(path, data=homework.form("ann", **homework.answers("ann", 4))))
    italian = text_of(site.get(f"{path}?language=it"))
    assert "The diameter was used as the radius." in english
    assert "Il diametro non è il raggio." in italian
    assert "4 of 6 points" in english
    assert "4 of 6 points" in italian


def test_an_own_problem_stays_as_set_and_its_code_is_not_run(term):
    homework = term.add("hw1")
    (homework.problem / "problem.py").write_text("raise SystemExit", encoding="utf-8")
    term.now = AFTER
    page = term.client().get(term.path("ann") + "hw1?language=it")
    assert "shown in the language in which it was set" in page.text
    assert '<div class="statement" lang="en">' in page.text
    assert "Worked solution" in page.text


def test_words_apply_in_the_assignments_language(term):
    words = (
        '[words]\nquestion = "Task <{number}>"\ncorrect = "Well done"\npoints = "{points} marks"'
    )
    homework = term.add("hw1", f"{DEADLINE}{words}")
    site, path = term.client(), term.path("ann") + "hw1"
    page = text_of(site.post(path, data=homework.form("ann", **homework.answers("ann"))))
    assert all(each in page for each in ("Task &lt;1&gt;", "Well done", "6 of 6 marks"))
    page = text_of(site.get(f"{path}?language=it"))
    assert ("Giusto." in page, "Well done" in page) == (True, False)


def test_a_changed_file_is_read_again_and_stays_text(term, caplog):
    term.add("hw1")
    site = term.client()
    assert "Esercitati" in site.get("/?language=it").text
    write_catalogue(term.folder, {"Practise until it clicks": "<script>x</script>"})
    assert "<h1>&lt;script&gt;x&lt;/script&gt;</h1>" in site.get("/").text
    (term.folder / "translations" / "it.po").write_text("nonsense", encoding="utf-8")
    assert "Practise until it clicks" in site.get("/").text
    assert "it.po, line 1" in caplog.text


def test_each_course_of_a_server_has_only_its_own_translations(tmp_path, monkeypatch):
    monkeypatch.setattr(languages, "_CHECK_SECONDS", 0)
    with running_server(tmp_path / "server") as server:
        for name in ("statics", "beams"):
            server.new_course(name)
        write_catalogue(server.root / "statics", {"Practise until it clicks": "Nur hier"}, "de")
        assert "Nur hier" in server.client.get("/statics/?language=de").text
        assert "Nur hier" not in server.client.get("/beams/?language=de").text


def test_a_translated_option_sends_the_keys_own_value(tmp_path):
    folder = write_problem(tmp_path, BAR)
    write_catalogue(folder, {"Yes": "Jawohl"}, "en")
    site = TestClient(create_app([load_problem(folder)]))
    page = site.post("/p/bar/si/5", data={"c": "A) Yes"})
    assert 'value="A) Yes" checked> A) Jawohl' in page.text


def test_the_terminal_takes_commands_and_options_in_its_language(tmp_path, monkeypatch):
    write_catalogue(tmp_path)
    with (tmp_path / "translations" / "it.po").open("a", encoding="utf-8") as file:
        file.write('\nmsgctxt "a command to type"\nmsgid "skip"\nmsgstr "salta"\n')
    monkeypatch.chdir(tmp_path)
    arguments = ["practice", str(write_problem(tmp_path, BAR)), "--seed", "5", "--language"]
    result = CliRunner().invoke(main, [*arguments, "it"], input="1,234\nSalta\nskip\nsì\n")
    output = " ".join(result.stdout.split())
    assert "hint, salta, solution" in output
    assert "Read as 1,234 × 10³ mm²" in output
    assert "Read as A) Sì" in output
    assert 'no translation for "pl"' in CliRunner().invoke(main, [*arguments, "pl"]).output


def test_the_heaviest_page_is_under_150_kB_in_every_language():
    shared = sum(file.stat().st_size for end in ("js", "css") for file in FOLDER.glob(f"*.{end}"))
    site = TestClient(create_app(list(Bank())))
    for code in SHIPPED.languages:
        page = site.post(f"/p/beam-diagrams/si/1?language={code}", data={"action": "solution"})
        assert (page.status_code, language_of(page)) == (200, code)
        assert len(page.content) + shared < 150_000, code

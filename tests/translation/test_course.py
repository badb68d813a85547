"""A course in another language, from the build to the feedback."""

import json
import re
import shutil
from html import unescape

import pytest
from pypdf import PdfReader

from exgen.storage.archive import Archive
from grader.keys.key_file import read_key
from tests.building.course import BAR_STATEMENT, Course, exgen
from tests.own_problems import BAR
from tests.pdf.pages import spaced_text
from tests.translation.pseudo import PSEUDO, english_words, pseudo, write_pseudo_catalogue

HEAD = 'title = "1"\nseed = "languages"\n[moodle]\nvariants = 1\n'


@pytest.fixture
def course(tmp_path):
    course = Course(tmp_path)
    shutil.rmtree(tmp_path / "column")
    course.write("class.csv", "student_id,name\n7,8\n")
    return course


def assign(course, language, *problems, more=""):
    top = f'language = "{language}"\n' if language else ""
    ids = "".join(f'[[problem]]\nid = "{id}"\n' for id in problems)
    course.write("homework.toml", top + HEAD + more + ids)


def translate(course, language, texts, folder=""):
    (course.folder / folder / "translations").mkdir(exist_ok=True)
    entries = (f'msgid "{english}"\nmsgstr "{own}"\n' for english, own in texts.items())
    course.write(f"{folder or '.'}/translations/{language}.po", "\n".join(entries))


def said(result):
    return " ".join(result.output.split())


def first_question(course):
    with Archive(course.out) as archive:
        return archive.question(read_key(course.out).students[0].variants[0].code)


def test_a_new_language_leaves_no_english_on_any_students_page(course):
    problems = "allowable-hanger", "beam-diagrams"
    write_pseudo_catalogue(course.folder, *problems)
    more = '[schedule]\ndeadline = "2030-03-15 17:00+01:00"\n[sheet]\nscan = true\n'
    assign(course, PSEUDO, *problems, more=more)
    assert "have no translation" not in said(course.build())
    shutil.rmtree(course.folder / "translations")  # The built folder has all that marking needs.

    hanger, beam = read_key(course.out).students[0].variants
    typed = {}
    for number, variant in enumerate((hanger, beam), 1):
        for at, part in enumerate(variant.entry.parts):
            answer = variant.answers[part.name]
            wrong = [f"{-answer.value:.4g}", "1 2", "3 m", f"{answer.value * 1000:.4g}", "1 ↓"]
            right_option = answer.options and pseudo(answer.options[int(answer.value)])
            typed[f"{number}{part.letter}"] = right_option or wrong[at % len(wrong)]
    course.write("typed.csv", f"student_id,{','.join(typed)}\n7,{','.join(typed.values())}\n")
    graded = json.dumps(course.grade())
    assert graded.count('"verdict": "correct"') >= sum(
        bool(answer.options) for variant in (hanger, beam) for answer in variant.answers.values()
    )

    pdfs = list(course.out.rglob("7.pdf"))
    assert len(pdfs) == 3
    for path in pdfs:
        assert english_words(spaced_text(path)) == [], path
        assert PdfReader(path).trailer["/Root"]["/Lang"] == PSEUDO
    xml = (course.out / "moodle" / "questions.xml").read_text("utf-8")
    pages = re.findall("<(?:questiontext|generalfeedback).*?<text>(.*?)</text>", xml, re.DOTALL)
    assert len(pages) == 4
    for page in map(unescape, pages):
        shown = re.sub("<.*?>", " ", page) + " ".join(re.findall('alt="(.*?)"', page))
        assert english_words(unescape(shown)) == []


def test_the_language_changes_no_number_and_may_be_changed_after_a_build(course):
    assign(course, "", "t-section-column")
    course.build("--format", "sheets")
    english = (course.out / "instructor" / "key.json").read_bytes()
    course.write("course.toml", 'language = "de"\n')
    course.build("--format", "sheets")
    assert (course.out / "instructor" / "key.json").read_bytes() == english
    assert "Schwerpunkt" in spaced_text(course.out / "students" / "7.pdf")

    (before,) = read_key(course.out).students[0].variants
    course.build("--format", "sheets", "--replace")
    key = read_key(course.out)
    assert key.conventions.decimal == ","
    (after,) = key.students[0].variants
    assert (after.code, after.inputs, after.answers) == (before.code, before.inputs, before.answers)


def test_one_sentence_is_corrected_and_words_still_come_first(course):
    assign(course, "de", "t-section-column", more='[words]\ntotal = "Zusammen"\n')
    course.build("--format", "sheets")
    translate(course, "de", {"T-section column": "Mein Pfosten", "Total": "Alles", "Old": "Alt"})
    assert "translations/de.po are not used" in said(course.build("--format", "sheets"))
    text = spaced_text(course.out / "students" / "7.pdf")
    assert [word in text for word in ("Mein Pfosten", "Zusammen", "Schwerpunkt")] == [True] * 3

    exgen("translate", "de", course.folder)
    written = (course.folder / "translations" / "de.po").read_text("utf-8")
    assert 'msgid "T-section column"\nmsgstr "Mein Pfosten"' in written
    assert '#, fuzzy\nmsgid "Old"\nmsgstr "Alt"' in written
    before = course.files()
    assert "not used" not in said(course.build("--format", "sheets"))
    assert first_question(course).title == "Mein Pfosten"
    assert "instructor/key.json" not in course.changed_since(before)


@pytest.fixture
def own(course):
    (course.folder / "bar").mkdir()
    course.write("bar/problem.py", BAR)
    course.write("bar/statement.md", BAR_STATEMENT)
    course.write("homework.toml", f'language = "de"\n{HEAD}[[problem]]\npath = "bar"\n')
    return course


def test_an_own_problem_falls_back_to_english_until_it_is_translated(own):
    assert "the problem bar have no translation into German" in said(
        own.build("--format", "sheets")
    )
    assert first_question(own).statement.startswith("A bar")
    exgen("translate", "de", own.folder)
    entry = f'msgid "{BAR_STATEMENT}"\nmsgstr "'
    own.edit("bar/translations/de.po", entry, entry + "Ein Stab, {{ d }} dick: $P = {{ P }}$.")
    own.build("--format", "sheets")
    assert re.match(r"Ein Stab, \d+\smm dick", first_question(own).statement)

    own.edit("bar/statement.md", "A bar", "A rod")
    own.build("--format", "sheets")
    assert first_question(own).statement.startswith("A rod")


def test_a_problem_that_is_written_in_the_language_needs_no_translation(own):
    own.write("bar/problem.py", re.sub(r"(= Problem\(.*)\)", r'\1, language="de")', BAR))
    assert "the problem bar" not in said(own.build("--format", "sheets"))


def test_a_translation_that_would_run_code_is_left_out_and_named(own):
    code = "{{ d }} $P = {{ P }}$ {{ d.__class__ }}"
    translate(own, "de", {BAR_STATEMENT: code}, "bar")
    assert "de.po, line 1: this translation is not used" in said(own.build("--format", "sheets"))
    assert first_question(own).statement.startswith("A bar")
    result = exgen("check", own.folder / "bar", "--draws", 50, "--units", "si", exit_code=1)
    assert "this translation is not used" in said(result)


def test_check_finds_a_label_that_no_longer_fits(course, monkeypatch):
    monkeypatch.chdir(course.folder)
    translate(course, "it", {"Side view": "Vista laterale del pilastro " * 6})
    arguments = "check", "t-section-column", "--draws", 50, "--units", "si", "--language", "it"
    assert "in Italian, the figure is" in said(exgen(*arguments, exit_code=1))

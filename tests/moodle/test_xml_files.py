import re

import pytest

from exgen.moodle import xml_files
from grader.errors import InputError
from grader.intake.students.roster import Person
from tests.moodle.exporting import PINNED_BAR, T_COLUMN, export
from tests.own_problems import BAR

TWO_PROBLEMS = 'title = "HW"\nseed = "s"\n' + T_COLUMN + '[[problem]]\npath = "bar"\n'


def revision(done):
    return re.search(r"\(rev\. (\w+)\)", done.questions()[0][0])[1]


def test_each_problem_has_a_category_with_its_variants(tmp_path):
    done = export(tmp_path, TWO_PROBLEMS)
    top = f"top/HW (rev. {revision(done)})"
    assert list(done.files) == ["questions.xml", "quiz.mbz"]
    paths = [path for path, _ in done.questions()]
    assert paths == [f"{top}/01 T-section column"] * 3 + [f"{top}/02 Bar"] * 3
    codes = [variant.code for pool in done.key.pools.values() for variant in pool]
    assert [question.findtext("idnumber") for _, question in done.questions()] == codes


def test_split_files_hold_the_same_questions_and_each_names_its_categories(tmp_path, monkeypatch):
    def contents(done):
        return [(path, question.findtext("name/text")) for path, question in done.questions()]

    whole = export(tmp_path, TWO_PROBLEMS)
    limit = len(whole.files["questions.xml"]) // 2
    monkeypatch.setattr(xml_files, "UPLOAD_LIMIT", limit)
    split = export(tmp_path, TWO_PROBLEMS)
    *names, _ = split.files
    assert names == [f"questions-{n}-of-3.xml" for n in (1, 2, 3)]
    assert all(len(split.files[name]) < limit for name in names)
    assert contents(split) == contents(whole)


def test_a_question_too_large_for_any_file_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(xml_files, "UPLOAD_LIMIT", 1000)
    with pytest.raises(InputError, match=r'"Bar \w{8}" is by itself larger'):
        export(tmp_path)


def test_the_bytes_depend_on_neither_the_folder_nor_the_class(tmp_path):
    people = [Person("1", "Sample One", ""), Person("2", "Sample Two", "")]
    alone = export(tmp_path / "a", TWO_PROBLEMS)
    assert export(tmp_path / "b", TWO_PROBLEMS, people=people).files == alone.files
    assert alone.files["quiz.mbz"][4:8] == bytes(4), "gzip's time stamp"


@pytest.mark.parametrize(
    "change",
    [
        {"toml": PINNED_BAR.replace("10 kN", "11 kN")},
        {"toml": "tolerance = 0.02\n" + PINNED_BAR},
        {"source": BAR.replace("as the radius", "for the radius")},
        {"statement": "A rod {{ d }} across carries {{ P }}."},
    ],
)
def test_a_changed_question_gets_a_new_revision(tmp_path, change):
    assert revision(export(tmp_path / "a")) != revision(export(tmp_path / "b", **change))


def test_a_new_deadline_keeps_the_revision(tmp_path):
    later = export(tmp_path / "b", "[schedule]\ndeadline = 2030-01-01T12:00:00Z\n" + PINNED_BAR)
    assert revision(later) == revision(export(tmp_path / "a"))


def test_a_title_cannot_cut_split_or_overfill_a_category_name(tmp_path):
    done = export(tmp_path, f'title = "1/2 <yield \\u0001{"x" * 180}"\n{PINNED_BAR}')
    _, name, _ = re.split(r"(?<!/)/(?!/)", done.questions()[0][0])
    assert re.fullmatch(r"1//2 ＜yield x+ \(rev\. \w{6}\)", name)
    assert len(name) <= 255

"""What a term asks of a folder that is already handed out."""

import re
import shutil

import pytest

from exgen.building import rebuild
from exgen.building.solutions import solutions_pdf
from exgen.presenting.presenter import Presenter
from exgen.records import opened
from exgen.storage.archive import Archive
from grader.errors import SettingError
from grader.keys.key_file import read_key
from tests.building.course import BAR_STATEMENT, exgen
from tests.own_problems import BAR
from tests.pdf.pages import text_of

SHEETS = ("--format", "sheets")


def add(course, lines):
    """To its one problem."""
    course.edit("homework.toml", 'id = "bar"', f'id = "bar"\n{lines}')


def add_at_top(course, line):
    course.edit("homework.toml", "seed", f"{line}\nseed")


def data(folder):
    return {s.id: s.variants[0].inputs for s in read_key(folder).students}


def scores(course, *extra):
    return {s["id"]: s["score"] for s in course.grade(*extra)["students"]}


def test_a_void_part_gives_its_points_only_to_those_who_handed_in(pinned):
    pinned.add_student()
    pinned.build(*SHEETS)
    pinned.write_answers({"007": (314.2, "what?"), "s2": (314.2, "")})
    add(pinned, 'void = ["sigma"]')
    early = exgen("grade", pinned.out, pinned.folder / "typed.csv", "--csv-only")
    assert "homework.toml has been edited since" in early.stderr
    shutil.rmtree(pinned.out / "results")
    before = pinned.files()
    pinned.build(*SHEETS)
    assert pinned.changed_since(before) == {"instructor/key.json"}
    marked = pinned.grade()["students"]
    assert [(s["score"], s["handed_in"]) for s in marked] == [(10, True), (10, True), (0, False)]
    feedback = text_of(pinned.out / "results/feedback/007.pdf")
    assert ("getsitspoints" in feedback, "Couldnotberead" in feedback) == (True, False)
    assert "to settle" not in exgen("grade", pinned.out, pinned.folder / "typed.csv").stdout


def test_tolerance_may_widen_and_go_back_to_what_was_issued(pinned):
    pinned.write_answers({"007": (314.16 * 1.04, -31.83)})
    key = pinned.files()["instructor/key.json"]
    assert scores(pinned, "--csv-only")["007"] == 5
    add(pinned, 'tolerance = "5%"')
    pinned.build(*SHEETS)
    assert scores(pinned, "--csv-only")["007"] == 10
    pinned.edit("homework.toml", 'tolerance = "5%"', "")
    pinned.build(*SHEETS)
    assert pinned.files()["instructor/key.json"] == key


def test_a_reissue_can_be_undone_and_no_numbers_are_given_twice(bar):
    bar.build(*SHEETS)
    first, sheet = data(bar.out), bar.files()["students/s2.pdf"]
    assert "no earlier sheet" in bar.build(*SHEETS, "--undo-reissue", "s2", exit_code=1).stderr
    bar.build(*SHEETS, "--reissue", "s2")
    second = data(bar.out)
    assert "counts again for s2" in bar.build(*SHEETS, "--undo-reissue", "s2").stderr
    assert (data(bar.out), bar.files()["students/s2.pdf"]) == (first, sheet)
    bar.build(*SHEETS, "--reissue", "s2")
    assert data(bar.out)["s2"] not in (first["s2"], second["s2"])


def test_a_reissue_gives_one_student_fresh_data_and_keeps_the_old_key(bar):
    bar.build(*SHEETS)
    before, files = data(bar.out), bar.files()
    assert "Fresh data for s2" in bar.build(*SHEETS, "--reissue", "s2").stderr
    once = data(bar.out)
    assert (once["007"] == before["007"], once["s2"] == before["s2"]) == (True, False)
    assert {name for name in bar.changed_since(files) if "students/" in name} == {"students/s2.pdf"}
    (old_key,) = bar.out.glob("instructor/replaced/*")
    assert old_key.read_bytes() == files["instructor/key.json"]

    bar.build(*SHEETS)
    assert data(bar.out) == once
    student = rebuild(bar.out, reissue={"s2": None}).key.students[1]
    assert [v.inputs for v in student.superseded] == [before["s2"], once["s2"]]
    assert student.variants[0].inputs not in (before["s2"], once["s2"])
    assert not (bar.out / "moodle").exists()
    assert 'Did you mean "s2"' in bar.build("--reissue", "S2", exit_code=1).stderr


def test_a_reissue_says_when_there_are_no_other_data(pinned):
    assert "numbers left for s2" in pinned.build(*SHEETS, "--reissue", "s2").stderr


@pytest.mark.parametrize("in_file", [True, False])
def test_a_resit_has_data_that_nobody_had(bar, in_file):
    add(bar, 'given = { d = "20 mm", P = ["1 kN", "2 kN", "3 kN"] }')
    bar.build("--format", "moodle")
    first, bar.out = bar.out, bar.folder / "resit"
    bar.edit("class.csv", "007,Ada Sample\n", "")
    if in_file:
        add_at_top(bar, f'resit_of = "{first.name}"')
    bar.build(*SHEETS, *([] if in_file else ["--resit-of", first]))
    resit = data(bar.out)
    assert sorted(each["P"] for each in (*data(first).values(), *resit.values())) == [1, 2, 3]

    bar.out = bar.out.rename(bar.folder / "August")
    bar.build(*SHEETS)
    assert (data(bar.out), read_key(bar.out).resit_of) == (resit, first.name)


def test_a_withdrawn_student_is_left_out_but_their_work_is_kept(pinned):
    pinned.add_student()
    pinned.build(*SHEETS)
    pinned.write_answers({"007": (314.2, -31.83), "s2": (314.2, "")})
    pinned.edit("class.csv", "s2,Bo Sample\n", "")
    add_at_top(pinned, 'withdrawn = ["s2", "s3"]')
    built = pinned.build(*SHEETS)
    assert ("for 1 student." in built.stdout, built.stderr) == (True, "")
    assert "BoSample" not in text_of(pinned.out / "print.pdf")
    assert [row[0] for row in pinned.rows("answers.csv")[1:]] == ["007"]
    assert (pinned.out / "students/s2.pdf").exists()
    graded = pinned.grade("--csv-only")
    assert ([s["id"] for s in graded["students"]], graded["notices"]) == (["007"], [])
    assert [row[0] for row in pinned.rows("results/withdrawn.csv")[1:]] == ["s2", "s2"]

    pinned.edit("homework.toml", '"s2", "s3"', "")
    pinned.build(*SHEETS)
    assert scores(pinned, "--csv-only") == {"007": 10, "s2": 5, "s3": 0}


def test_a_built_in_problem_is_reworded_after_it_was_issued_and_revised(pinned, built_in):
    built_in("bar", BAR.replace("-P / A", "P / A"), "Another text: {{ d }}, {{ P }}.")
    wording = (
        'title = "Stab"\nprompts = { b = "Spannung bei {{ P }}" }\n'
        "statement = 'Ein Stab mit $d = {{ d }}$ trägt {{ P }}.'"
    )
    add(pinned, wording)
    assert pinned.build().stderr == ""
    for name in ("students/007.pdf", "instructor/solutions/007.pdf"):
        text = text_of(pinned.out / name)
        assert ("d=20mmträgt10kN" in text, "Spannungbei10kN" in text) == (True, True)
    assert "−31.8" in text
    assert "Ein Stab" in (pinned.out / "moodle/questions.xml").read_text(encoding="utf-8")
    with Archive(pinned.out) as archive:
        assert archive.question(read_key(pinned.out).variants[0].code).title == "Stab"

    pinned.edit("homework.toml", wording, "")
    pinned.build(*SHEETS)
    assert "acrosscarries" in text_of(pinned.out / "students/007.pdf")


def test_a_statement_that_drops_a_given_is_warned_of(bar):
    add(bar, 'statement = "A bar carries {{ P }}."')
    assert "does not print d" in bar.build(*SHEETS).stderr


@pytest.mark.parametrize(
    ("lines", "setting", "said"),
    [
        ('statement = "It has {{ sigma }}."', "problem.1.statement", "cannot be printed"),
        ("statement = '$\\cancel{x}$'", "problem.1.statement", "cancel"),
        ('prompts = { A = "" }', "problem.1.prompts.A", "empty"),
        ('void = ["sigme"]', "problem.1.void", 'Did you mean "sigma"'),
        ('parts = ["sigma"]\nvoid = ["a"]', "problem.1.void", '"a" is "sigma"'),
        ('parts = ["sigma"]\nvoid = ["A"]', "problem.1.void", "not asked"),
        ('given = { d = "9 kN" }', "problem.1.given.d", "length"),
        ('tolerance = "0.1%"', "problem.1.tolerance", "already issued"),
        ('[sheet]\nlayout = "roomy"', "sheet.layout", '"compact" or "working"'),
    ],
)
def test_an_error_names_its_setting(bar, lines, setting, said):
    bar.build("--format", "moodle")
    add(bar, lines)
    with pytest.raises(SettingError, match=said) as raised:
        rebuild(bar.out)
    assert raised.value.setting == setting


def test_sheets_alone_work_out_no_solution_until_one_is_asked_for(bar, monkeypatch):
    with monkeypatch.context() as patched:
        patched.setattr(Presenter, "_blocks", None)
        bar.build(*SHEETS)
    assert {name for name in bar.files() if name.endswith((".pdf", ".mbz"))} == {
        *("print.pdf", "students/007.pdf", "students/s2.pdf")
    }
    on_demand = solutions_pdf(bar.out, "s2")
    exgen("solutions", bar.out, "s2")
    bar.build(*SHEETS)
    assert [path.read_bytes() for path in bar.out.glob("instructor/solutions/*")] == [on_demand]
    bar.out = bar.folder / "whole"
    bar.build("--format", "pdf")
    assert bar.files()["instructor/solutions/s2.pdf"] == on_demand


def test_a_solution_made_after_a_revision_gives_the_issued_answers(pinned, built_in):
    built_in("bar", BAR.replace("-P / A", "-2 * P / A"), BAR_STATEMENT)
    pinned.write_answers({"007": (1, 1)})
    pinned.grade()
    for pdf in (solutions_pdf(pinned.out, "007"), pinned.out / "results/feedback/007.pdf"):
        text = text_of(pdf)
        assert ("=−31.83" in text, "63.66" in text) == (True, False)


def test_feedback_can_keep_answers_and_solutions_back(pinned):
    schedule = (
        '[schedule]\ndeadline = "2020-01-01 10:00Z"\nextensions = { s2 = "2999-01-01 10:00Z" }'
    )
    pinned.edit("homework.toml", "[moodle]", f"{schedule}\n[moodle]")
    pinned.build(*SHEETS)
    pinned.write_answers({"007": (1256.6, 5)})
    arguments = ("grade", pinned.out, pinned.folder / "typed.csv")
    assert "s2 can still hand in" in exgen(*arguments).stderr
    assert "314.2" in text_of(pinned.out / "results/feedback/007.pdf")
    assert "still hand in" not in exgen(*arguments, "--no-solutions").stderr
    text = text_of(pinned.out / "results/feedback/007.pdf")
    assert ("314" in text, "31.8" in text, "radius" in text) == (False, False, True)


def test_a_build_reports_its_progress_and_can_be_stopped(bar):
    bar.build(*SHEETS)
    seen = []
    rebuild(bar.out, progress=lambda *step: seen.append(step))
    assert seen[:3] == [("Sheets", 0, 2), ("Sheets", 1, 2), ("Sheets", 2, 2)]
    before = bar.files()
    with pytest.raises(ZeroDivisionError):
        rebuild(bar.out, reissue={"s2": None}, progress=lambda stage, done, total: 1 / (done - 1))
    assert bar.changed_since(before) == set()


def test_printed_part_marks_add_up(bar, built_in):
    built_in("bar", BAR + 'problem.ask("twice", 2 * sigma, "MPa", "Twice")', BAR_STATEMENT)
    bar.build()
    quiz = (bar.out / "moodle/questions.xml").read_text(encoding="utf-8")
    for text in (text_of(bar.out / "students/s2.pdf"), quiz):
        assert re.findall(r"(3\.3\d) ?points", text)[:3] == ["3.34", "3.33", "3.33"]


def test_an_extension_reissues_a_question_whose_solution_was_opened(bar, monkeypatch):
    bar.edit("homework.toml", "[moodle]", '[schedule]\ndeadline = "2020-01-01 10:00Z"\n[moodle]')
    bar.build(*SHEETS)
    before = data(bar.out)
    seen = {s.id: {s.variants[0].code} for s in read_key(bar.out).students}
    monkeypatch.setattr(opened, "opened_solutions", lambda folder, url: seen)
    later = '2998-01-01 10:00Z"\nextensions = { s2 = "2999-01-01 10:00Z" }'
    bar.edit("homework.toml", '2020-01-01 10:00Z"', later)
    assert "before the deadline moved: 007." in bar.build(*SHEETS).stderr
    after = data(bar.out)
    assert (after["007"] == before["007"], after["s2"] == before["s2"]) == (True, False)
    assert bar.build(*SHEETS).stderr == ""

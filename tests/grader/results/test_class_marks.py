import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from grader.errors import InputError
from grader.intake.answers.handed_in import Attempt, Submissions, Unread, Work
from grader.results.class_marks import grade_class
from grader.results.lookalikes import lookalikes
from grader.results.overrides import OVERRIDES_PATH, read_overrides
from grader.results.statistics import common_mistakes, part_statistics
from tests.grader.marked import RIGHT, class_key, handed_in

HEADER = "student_id,part,points,answer,reason,format 1\n"


def right_for(variant):
    return {
        n: a.options[int(a.value)] if a.options else repr(a.value)
        for n, a in variant.answers.items()
    }


def overrides(folder, text, encoding="utf-8"):
    (folder / OVERRIDES_PATH).parent.mkdir(exist_ok=True)
    (folder / OVERRIDES_PATH).write_text(text, encoding=encoding)
    return read_overrides(folder)


def scores(results):
    return [result.score for result in results.students]


def test_a_student_who_hands_in_nothing_is_listed(tmp_path):
    key = class_key(tmp_path, ["a", "b"])
    results = grade_class(key, handed_in(key, ("a", RIGHT)))
    assert [(r.score, r.handed_in) for r in results.students] == [(5, True), (0, False)]
    assert results.notices == ("Nothing was handed in by: b.",)


@pytest.mark.parametrize(("rule", "score"), [("first", 3), ("best", 5), ("last", 4)])
def test_the_repeats_rule(tmp_path, rule, score):
    key = class_key(tmp_path, ["a"], repeats=rule)
    rows = [("a", RIGHT | wrong) for wrong in ({"M": "1", "I": "1"}, {}, {"M": "1"})]
    assert scores(grade_class(key, handed_in(key, *rows))) == [score]


@pytest.mark.parametrize("rule", ["first", "best", "last"])
def test_parts_handed_in_separately_are_joined_and_carried(tmp_path, rule):
    key = class_key(tmp_path, ["a"], questions=2, repeats=rule)
    rows = [("a", {"M": "6"}), ("a", None, RIGHT), ("a", {"near": "92"})]
    assert scores(grade_class(key, handed_in(key, *rows))) == [6]


def test_unread_work_in_a_void_part_withholds_no_mark(tmp_path):
    key = class_key(tmp_path, ["a", "b"])
    (entry,) = key.entries
    first, second, *_ = entry.parts
    object.__setattr__(entry, "parts", (replace(first, void=True), *entry.parts[1:]))
    unread = [
        Unread("row", "a formula", (student,), ((1, part.name),))
        for student, part in zip(key.students, (first, second), strict=True)
    ]
    results = grade_class(key, Submissions([], [], unread))
    assert [(result.student.id, result.score) for result in results.handed_in] == [("a", 1)]
    assert [result.student.id for result in results.withheld] == ["b"]


def test_best_is_one_whole_submission(tmp_path):
    key = class_key(tmp_path, ["a"], questions=2, repeats="best")
    worse = RIGHT | {"M": "1"}
    assert scores(grade_class(key, handed_in(key, ("a", RIGHT, worse), ("a", worse, RIGHT)))) == [9]


def test_a_part_blanked_by_a_later_submission_is_pointed_out(tmp_path):
    key = class_key(tmp_path, ["a"])
    results = grade_class(key, handed_in(key, ("a", RIGHT), ("a", RIGHT | {"M": ""})))
    assert scores(results) == [4]
    assert "leaves blank" in results.notices[0]


def test_attempts_at_different_data_are_never_mixed(tmp_path):
    key = class_key(tmp_path, ["a", "b"], pins={})
    student, (first, second) = key.students[0], (s.variants[0] for s in key.students)
    works = (Work(1, first, right_for(first)), Work(1, second, {"M": right_for(second)["M"]}))
    results = grade_class(key, Submissions([Attempt(student, (w,), "") for w in works], []))
    assert (results.students[0].score, results.students[0].questions[0].variant) == (1, second)


def test_the_stored_overrides_format_opens(tmp_path):
    (tmp_path / "instructor").mkdir()
    fixture = Path(__file__).parents[2] / "fixtures" / "overrides-1.csv"
    shutil.copy(fixture, tmp_path / OVERRIDES_PATH)
    key = class_key(tmp_path, ["007", "b"])
    typed = RIGHT | {"M": "six", "I": "1", "near": "92", "far": "?"}
    results = grade_class(key, handed_in(key, ("007", typed)), read_overrides(tmp_path))
    M, I, near, far, _ = results.students[0].questions[0].marks
    assert (M.typed, M.read_as, M.verdict, M.override) == ("six", "6 kN·m", "wrong", "In words.")
    assert (I.points, I.feedback) == (0.5, "Set by the lecturer: Right method, on paper.")
    assert (near.verdict, far.points) == ("follow-through", 1)


def test_overrides_saved_by_a_european_excel(tmp_path):
    key = class_key(tmp_path, ["007"])
    text = "Student_ID;Part;Points;Reason\n7;1A;0,5;Geprüft\n;;;\n"
    results = grade_class(key, handed_in(key), overrides(tmp_path, text, "utf-16"))
    assert (scores(results), results.students[0].handed_in) == ([0.5], True)


def test_overrides_saved_as_a_workbook_count_too(tmp_path):
    from openpyxl import Workbook

    overrides(tmp_path, HEADER)
    book = Workbook()
    book.active.append(["student_id", "part", "points", "reason"])
    book.active.append([7, "1a", 0.25, "Why"])
    book.save((tmp_path / OVERRIDES_PATH).with_suffix(".xlsx"))
    key = class_key(tmp_path, ["007"])
    assert scores(grade_class(key, handed_in(key), read_overrides(tmp_path))) == [0.25]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "z,1a,1,,Why", "row 2.*not in the class list"),
        (HEADER + "a,1z,1,,Why", "row 2.*no part"),
        (HEADER + "a,2a,1,,Why", "row 2.*no part"),
        (HEADER + "a,first,1,,Why", "row 2.*not a part"),
        (HEADER + "a,1a,2,,Why", "row 2.*worth 1"),
        (HEADER + "a,1a,-1,,Why", "row 2.*not a number of points"),
        (HEADER + "a,1a,1,,", "row 2.*reason"),
        (HEADER + "a,1a,,,Why", "row 2.*points"),
        (HEADER + "a,1a,,abc,Why", "row 2.*cannot read"),
        (HEADER + "a,1a,0,5,,Why", "row 2.*comma"),
        (HEADER + "a,1a,1,,Why\na,1.M,0,,Other", "row 3.*row 2"),
        (HEADER.replace("1", "2"), "newer exgen"),
    ],
)
def test_a_faulty_override_is_refused_with_its_row(tmp_path, text, message):
    key = class_key(tmp_path, ["a"])
    with pytest.raises(InputError, match=message):
        grade_class(key, handed_in(key), overrides(tmp_path, text))


def test_facility_discrimination_and_commonest_mistakes(tmp_path):
    key = class_key(tmp_path, list("abcdefg"))
    weak = RIGHT | {"M": "1", "I": "16.67"}
    rows = zip("abcdef", [RIGHT] * 4 + [weak] * 2, strict=True)
    results = grade_class(key, handed_in(key, *rows))
    M, _, near, *_ = part_statistics(results)
    assert (M.label, M.facility, M.discrimination) == ("1a", pytest.approx(2 / 3), pytest.approx(1))
    assert (near.facility, near.discrimination) == (1, None)
    assert [(m.explanation, m.students) for m in common_mistakes(results)] == [("Edge axis.", 2)]


def test_only_the_student_with_a_classmates_answers_is_listed(tmp_path):
    key = class_key(tmp_path, [f"s{n}" for n in range(40)], pins={})
    own = {s.id: right_for(s.variants[0]) for s in key.students}
    for id in list(own)[10:]:
        own[id] |= {name: repr(1.3 * float(own[id][name])) for name in ("M", "I", "near", "far")}
    own["s2"] = own["s0"]
    (found,) = lookalikes(grade_class(key, handed_in(key, *own.items())))
    assert (found.student.id, found.classmate.id) == ("s2", "s0")
    assert found.parts == ("1a", "1b", "1c", "1d")
    assert 0 < found.chance < 0.01


def test_equal_wrong_answers_to_equal_data_match_nobodys_key(tmp_path):
    key = class_key(tmp_path, ["a", "b"])
    wrong = {"M": "6", "I": "3", "near": "1", "far": "2"}
    assert lookalikes(grade_class(key, handed_in(key, ("a", wrong), ("b", wrong)))) == []

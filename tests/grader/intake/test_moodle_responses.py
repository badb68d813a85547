import csv
from dataclasses import replace

import pytest
import xlsxwriter

from grader.errors import InputError
from grader.intake.answers.files import read_submissions
from grader.keys.key import Answer
from grader.typed.reading import read_choice
from tests.grader.sample_key import sample_key, typed

NEW = ["Last name", "First name", "Email address", "Status", "Started", "Completed", "Duration"]
OLD = ["Surname", "First name", "Email address", "State", "Started on", "Completed", "Time taken"]
SLOTS = [f"{kind} {n}" for n in (1, 2) for kind in ("Question", "Response", "Right answer")]
ANA = ["Muñoz", "Ana", "ANA@example.org"]
STRANGER = ["Sample", "Zed", "zed@example.org"]
BOTH = "part 1: 36,2; part 2: 23.5"


def row(person, first=("SECT0002", BOTH), second=("BAR00001", "part 1: ; part 2:"), at="6:20 PM"):
    cells = [*person, "Finished", "-", f"4 May 2026  {at}" if at else "-", "5 mins"]
    for code, response in (first, second):
        cells += [f"A beam \\(b = 5\\)   [figure]   (a) _____ mm   Ref. {code}", response, "-"]
    return cells


@pytest.fixture
def read(tmp_path):
    def read(*rows, header=NEW + SLOTS, key=None):
        path = tmp_path / "responses.csv"
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([header, *rows])
        return read_submissions([path], key or sample_key())

    return read


@pytest.mark.parametrize("header", [NEW, OLD])
def test_the_code_gives_the_variant(read, header):
    found = read(row(ANA, first=("sect0002", BOTH)), header=header + SLOTS)
    assert typed(found) == [("00123", {"y_bar": "36,2", "I": "23.5", "sigma": "", "A": ""})]
    assert [work.variant.code for work in found.attempts[0].work] == ["SECT0002", "BAR00001"]
    assert found.notices == []


def test_xlsx_reads_as_csv_does(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "responses.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, NEW + SLOTS)
        sheet.write_row(1, 0, row(ANA))
    found = read_submissions([tmp_path / "responses.xlsx"], sample_key())
    assert typed(found) == typed(read(row(ANA))) != []


def test_questions_moved_in_the_quiz_keep_their_numbers(read):
    found = read(row(ANA, ("BAR00001", "Teil 1: 4; Teil 2: 5"), ("SECT0001", "-")))
    assert [(work.number, dict(work.typed)) for work in found.attempts[0].work] == [
        (1, {"y_bar": "", "I": ""}),
        (2, {"sigma": "4", "A": "5"}),
    ]


def test_a_typed_separator_stays_within_the_question(read):
    found = read(row(ANA, first=("SECT0001", "part 1: 1; x; part 2: 2; part 2:")))
    assert dict(found.attempts[0].work[0].typed) == {"y_bar": "1; x", "I": "2; part 2:"}


def test_attempts_are_ordered_and_unfinished_ones_do_not_count(read):
    found = read(
        row(ANA, at="1:00 PM"),
        row(ANA, at="11:00 AM"),
        row(ANA, ("SECT0001", "-"), ("BAR00001", "-"), at=None),
        ["Sample", "Bo", "bo@example.org", *["-"] * 10],
    )
    assert [attempt.source[-1] for attempt in found.attempts] == ["3", "2"]
    assert "unfinished" in found.notices[0]
    assert "(row 4)" in found.notices[0]


def test_a_student_outside_the_class_list_is_graded(read):
    found = read(row(STRANGER), row(STRANGER, first=("SECT0001", BOTH), at="7:00 PM"))
    first, second = found.attempts
    assert first.student is second.student
    assert (first.student.id, first.student.name) == ("zed@example.org", "Zed Sample")
    assert [variant.code for variant in first.student.variants] == ["SECT0002", "BAR00001"]
    assert "Not in the class list, but graded" in found.notices[0]


def test_namesakes_with_two_addresses_are_two_students(read):
    found = read(row(["Sample", "Cy", "cy@example.org"]), row(["Sample", "Cy", "c2@example.org"]))
    assert len({attempt.student for attempt in found.attempts}) == 2


@pytest.mark.parametrize(
    ("second", "notice"),
    [
        (("ZZZZZZZZ", BOTH), "row 2, question 2: Ref. ZZZZZZZZ is not in this key"),
        (("", "An essay"), 'no "Ref." code in question 2'),
        (("BAR00001", "part 1: 5"), "does not have the 2 parts"),
        (("SECT0001", BOTH), "repeats a problem"),
    ],
)
def test_a_foreign_question_is_reported_and_the_rest_graded(read, second, notice):
    found = read(row(STRANGER, second=second))
    assert [work.number for work in found.attempts[0].work] == [1]
    assert len(found.attempts[0].student.variants) == 2
    assert notice in found.notices[0]


@pytest.mark.parametrize(
    ("columns", "message"),
    [(["Response 1"], 'tick "question text"'), (["Q. 1 /5.00"], "Grades report")],
)
def test_the_wrong_download_names_the_box_to_tick(read, columns, message):
    with pytest.raises(InputError, match=message):
        read(header=NEW + columns)


def test_a_quiz_from_another_build(read):
    with pytest.raises(InputError, match="the folder that the quiz was built into"):
        read(row(ANA, ("ZZZZZZZZ", BOTH), ("YYYYYYYY", BOTH)))


def test_a_drop_down_whose_options_are_letters(read):
    key, options = sample_key(), ("B", "C", "D")
    (bar,) = key.pools["bar"]
    bar = replace(bar, answers={**bar.answers, "A": Answer(1, 0, options)})
    key = replace(key, pools={**key.pools, "bar": (bar,)})
    ((_, answers),) = typed(read(row(ANA, second=("BAR00001", "part 1: 4; part 2: C")), key=key))
    assert read_choice(answers["A"], options) == 1


def in_swahili(*slots):
    people = ["Ukoo", "Jina", "Barua", "Hali", "Mwanzo", "Mwisho", "Muda"]
    return people + [f"{n}. {kind}" for n in (1, 2) for kind in slots]


@pytest.mark.parametrize(
    "response",
    [
        "partie 1\u00a0: 36,2; partie 2\u00a0: 23.5",
        "子问题 1：36,2; 子问题 2：23.5",
        "1. zatia: 36,2; 2. zatia: 23.5",
        "第1部分: 36,2; 第2部分: 23.5",
        "الجزء ١: 36,2; الجزء ٢: 23.5",
        "\u200fחלק 1: 36,2; \u200fחלק 2: 23.5",
        "osa 1 36,2; osa 2 23.5",
    ],
)
def test_a_download_and_a_response_are_read_by_their_shape(read, response):
    header = in_swahili("swali", "jibu", "jibu sahihi")
    found = read(row(ANA, ("SECT0001", response)), row(STRANGER), header=header)
    assert typed(found)[0] == ("00123", {"y_bar": "36,2", "I": "23.5", "sigma": "", "A": ""})
    assert found.attempts[1].student.name == "Sample Zed"


def test_right_answers_are_not_taken_for_responses(read):
    right = "part 1: 1; part 2: 1"
    cells = row(ANA, ("SECT0001", right), ("BAR00001", right))
    with pytest.raises(InputError, match="lack the students' responses"):
        read(cells[:9] + cells[10:12], header=in_swahili("swali", "jibu sahihi"))


@pytest.mark.parametrize(
    ("response", "read_as"),
    [
        ("Teil 1: 1,002; Teil 2: 1", "1.002"),
        ("part 1: 1,002; part 2: 0,98", "1.002"),
        ("part 1: 1,002; part 2: 0.98", "1,002"),
    ],
)
def test_a_comma_is_read_as_the_students_own_language_has_it(read, response, read_as):
    assert typed(read(row(ANA, ("SECT0001", response))))[0][1]["y_bar"] == read_as


def test_columns_in_another_order(read):
    assert typed(read(row(ANA)[::-1], header=(NEW + SLOTS)[::-1])) == typed(read(row(ANA))) != []

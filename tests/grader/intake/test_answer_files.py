from dataclasses import replace
from datetime import datetime

import pytest
import xlsxwriter

from grader.errors import InputError
from grader.intake.answers.files import read_submissions
from grader.keys.key import Group
from grader.quantities.units import unit
from grader.typed.reading import read_number
from tests.grader.sample_key import BAR, SECTION, entry, sample_key, typed, variant


@pytest.fixture
def read(tmp_path):
    def read(*texts, key=None):
        paths = [tmp_path / f"answers{n}.csv" for n in range(1, len(texts) + 1)]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, encoding="utf-8")
        return read_submissions(paths, key or sample_key())

    return read


@pytest.mark.parametrize(
    "header",
    [
        "student_id,1a,1b,2a",
        "student_id,1a [mm],1b [10⁶ mm⁴],2a [MPa]",
        "Student ID,1A [MM],1B [×10^6 mm4],2A [N/mm2]",
        "ID,1.y_bar,1.I,2.sigma",
        "id,1.Y_BAR,1.i,2.SIGMA [MPa]",
        "What is your student ID?,Q1(a),Question 1b: second moment,2a) Stress (2 points)",
    ],
)
def test_headings(read, header):
    found = read(f"{header}\n00123,36.2,,-40 MPa\n")
    assert typed(found) == [("00123", {"y_bar": "36.2", "I": "", "sigma": "-40 MPa"})]
    assert found.notices == []
    (attempt,) = found.attempts
    assert attempt.source == "answers1.csv, row 2"
    assert [(w.number, w.variant.code) for w in attempt.work] == [(1, "SHEETA00"), (2, "SHEETB00")]


@pytest.mark.parametrize("heading", ["1a (m)", "1a m", "1a in m", "1a / m", "1a: centroid [m]"])
def test_other_ways_to_give_a_unit(read, heading):
    assert typed(read(f"id,{heading}\ns3,2\n")) == [("s3", {"y_bar": "2 m"})]


@pytest.mark.parametrize(
    ("heading", "text"),
    [("1a (100)", "750"), ("1a (10%)", "750"), ("1a [10⁻⁶]", "0.00075"), ("1 [%]", "750 %")],
)
def test_a_remark_on_a_pure_number_is_not_a_multiplier(read, heading, text):
    key, strain = sample_key(), entry("strain", epsilon="")
    student = replace(key.students[2], variants=(variant(strain, "AAAAAAAA"),))
    key = replace(key, groups=(Group((strain,)),), students=(student,))
    assert typed(read(f"id,{heading}\ns3,750\n", key=key)) == [("s3", {"epsilon": text})]


def test_a_quiz_forms_score_columns_are_not_answers(read):
    assert typed(read("id,1a,1a [Score],1a [Feedback]\ns3,2,0 / 1,\n")) == [("s3", {"y_bar": "2"})]


def test_a_name_that_is_also_a_letter(read):
    assert typed(read("id,2A,2.A\ns3,1,2\n")) == [("s3", {"sigma": "1", "A": "2"})]
    with pytest.raises(InputError, match=r'"2\.a" fits more than one part'):
        read("id,2.a\ns3,1\n")


def test_a_heading_in_another_unit_applies_to_bare_numbers_only(read):
    found = read("id,1a [m],1b [mm^4],2a [kPa]\ns3,0.0362,23500000,400 C\n00123,36 mm,x,\n")
    assert typed(found) == [
        ("s3", {"y_bar": "0.0362 m", "I": "23500000 mm^4", "sigma": "400 kPa (compression)"}),
        ("00123", {"y_bar": "36 mm", "I": "x", "sigma": ""}),
    ]
    assert 'bare numbers for 1a were read in "m"' in found.notices[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,1a [kN]\ns3,1\n", "sheet asks for a length"),
        ("id,1a [cubits]\ns3,1\n", '"cubits"'),
        ("id,1a,1.y_bar\ns3,1,2\n", "the same part"),
        ("id,7a\ns3,1\n", "no heading names a part"),
        ("who,1a\nx9,1\n", "no column holds the ids"),
        ("id;1a\ns3;1,234\n", r'row 2: .*"1,234" could be 1.234 or 1234'),
    ],
)
def test_one_message_for_an_ambiguous_file(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [
        ("id;1a;1b\ns3;1,234;87,4\n", ".", 1.234),
        ("id;1a;1b\ns3;1,234;87.4\n", ".", 1234),
        ("id;1a\ns3;1,234\n", ",", 1.234),
        ("id;1a;1b\ns3;1.250;12.480,5\n", ",", 1250),
        ("id;1a;1b\ns3;1.250;87,4\n", ",", 1.25),
        ('id,1a,1b\ns3,"1,234","87,4"\n', ".", 1234),
        ("id\t1a\t1b\t2a\t2b\ns3\t1,234\t87,4\t0,5\t2,25\n", ".", 1.234),
        ("id,1a\ns3,1.234\n", ",", 1.234),
    ],
)
def test_the_decimal_mark_of_a_file(read, text, decimal, number):
    ((_, answers),) = typed(read(text, key=sample_key(decimal=decimal)))
    assert read_number(answers["y_bar"], unit("mm"), decimal).number == number


def test_a_filled_workbook_in_a_comma_course(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "answers.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["student_id", "name", "1a [mm]", "1b [10^6 mm^4]", "2a [MPa]"])
        sheet.write_row(1, 0, [123, "Ana Muñoz", 1.234, 36.2])
        sheet.write_datetime(1, 4, datetime(2026, 5, 12), book.add_format({"num_format": "d-mmm"}))
        sheet.write_row(2, 0, ["s3", "Cy Sample"])
    found = read_submissions([tmp_path / "answers.xlsx"], sample_key(decimal=","))
    ((student, answers),) = typed(found)
    readings = [read_number(text, unit("mm"), ",") for text in answers.values()]
    assert (student, readings[0].number, readings[1].number) == ("00123", 1.234, 36.2)
    assert "date" in readings[2].reason


@pytest.mark.parametrize(
    ("written", "student"),
    [
        ("123", "00123"),
        ("123.0", "00123"),
        ("'00123", "00123"),
        ('"=""00123"""', "00123"),
        ("2.03E+07", "20260017"),
        ('"20,260,017"', "20260017"),
        ("S3", "s3"),
        ("BO@example.org", "20260017"),
    ],
)
def test_reformatted_ids(read, written, student):
    assert typed(read(f"id,1a\n{written},1\n")) == [(student, {"y_bar": "1"})]


def test_an_ambiguous_id_is_settled_by_the_name_or_left_out(read):
    key = sample_key([("20260017", "Bo Sample", ""), ("20260018", "Di Sample", "")])
    found = read("id,name,1a\n2.03E+07,Di Sample,1\n2.03E+07,,2\n", key=key)
    assert typed(found) == [("20260018", {"y_bar": "1"})]
    assert "row 3" in found.notices[0]
    assert "could be 20260017 or 20260018" in found.notices[0]


def test_ids_that_differ_in_case_stay_apart(read):
    key = sample_key([("ab", "One", ""), ("AB", "Two", "")])
    found = read("id,1a\nAB,1\nab,2\nAb,3\n", key=key)
    assert [student for student, _ in typed(found)] == ["AB", "ab"]
    assert "could be ab or AB" in found.notices[0]


def test_a_classmates_id_does_not_overwrite_their_answers(read):
    found = read("id,email,1a\n00123,ana@example.org,1\n00123,bo@example.org,2\n")
    assert typed(found) == [("00123", {"y_bar": "1"})]
    assert "fits both 00123 and 20260017" in found.notices[0]


def test_the_name_tells_a_stripped_id_from_a_classmates(read):
    key = sample_key([("007", "One", ""), ("7", "Two", "")])
    found = read("id,name,1a\n7,One,1\n7,Two,2\n", key=key)
    assert typed(found) == [("007", {"y_bar": "1"}), ("7", {"y_bar": "2"})]


def test_libreoffices_three_digit_exponent(read):
    key = sample_key([("12345678901234567", "One", "")])
    assert typed(read("id,1a\n1.23456789012346E+016,1\n", key=key))[0][0] == "12345678901234567"


def test_rows_without_ids(read):
    found = read('Email,Name,1a\nAna@Example.org,,1\n,"Sample, Bo",2\ncy@example.org,Cy Sample,3\n')
    assert [student for student, _ in typed(found)] == ["00123", "20260017", "s3"]


def test_nothing_is_dropped_in_silence(read):
    found = read("id,name,1a,9z,Comment\nx9,Cy Sample,1,,\ns3,,2,5,hi\ns3,,3,,\n,,4,,\n")
    assert typed(found) == [("s3", {"y_bar": "2"}), ("s3", {"y_bar": "3"})]
    assert found.notices == [
        'answers1.csv: ignored "9z", "Comment".',
        'answers1.csv, row 2: "x9, Cy Sample" is not in the class list (that name has the id s3), '
        "so it was not graded.",
        "answers1.csv, row 5: the row names no student, so it was not graded.",
        "Handed in more than once (the last counts): s3 (2 times).",
    ]


def test_two_markers_each_fill_in_one_question(read):
    found = read("id,1a,2a\ns3,1,\n00123,2,\n", "id,1a,2a\ns3,,3\n00123,,4\n20260017,,\n")
    assert [answers for _, answers in typed(found)] == [
        {"y_bar": "1"},
        {"y_bar": "2"},
        {"sigma": "3"},
        {"sigma": "4"},
    ]
    assert found.notices == []


@pytest.mark.parametrize(
    "text",
    [
        "student_id,part,answer\ns3,1a,1\n00123,1a,5\ns3,2.sigma,2\ns3,1A,3\n",
        "id,question,part,value,unit\ns3,1,a,1,mm\n00123,1,a,5,\ns3,2,sigma,2,MPa\ns3,1,a,3,mm\n",
    ],
)
def test_a_row_per_answer(read, text):
    assert typed(read(text)) == [
        ("s3", {"y_bar": "1", "sigma": "2"}),
        ("00123", {"y_bar": "5"}),
        ("s3", {"y_bar": "3"}),
    ]


def test_a_row_per_answer_reports_unknown_parts(read):
    found = read("id,part,answer,unit\ns3,1z,1,\ns3,9a,1,\ns3,top,1,\ns3,1a,2,cm\n")
    assert typed(found) == [("s3", {"y_bar": "2 cm"})]
    assert [notice.split(":")[0][-5:] for notice in found.notices[:3]] == [
        "row 2",
        "row 3",
        "row 4",
    ]


def test_students_with_different_problems(read):
    key = sample_key()
    ana, bo, _ = key.students
    students = (
        replace(ana, variants=(variant(SECTION, "AAAAAAAA"),)),
        replace(bo, variants=(variant(BAR, "BBBBBBBB"),)),
    )
    key = replace(key, groups=(Group((SECTION, BAR)),), students=students)
    found = read("id,1a\n00123,1\n20260017,2\n", key=key)
    assert typed(found) == [("00123", {"y_bar": "1"}), ("20260017", {"sigma": "2"})]


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2026-03-01T09:00:00Z", "2026-02-28T23:00:00Z"),
        ("2026/03/01 1:05:00 PM GMT+1", "2026/03/01 12:30:00 PM GMT+1"),
        ("3/1/2026 9:00:00", "2/28/2026 23:00:00"),
        ("01/03/2026 09:00", "28/02/2026 23:00"),
        ("46082.375", "46081.958"),
        ("01.03.26 09:00", "02.02.26 23:00"),
        ("1 March 2026  12:10 AM", "28 February 2026  11:50 PM"),
        ("1. März 2026 09:00", "28. Februar 2026 23:00"),
    ],
)
def test_time_stamps_give_the_order(read, later, earlier):
    header = "Timestamp,Student ID,1a\n"
    one_file = read(f"{header}{later},s3,2\n{earlier},s3,1\n")
    assert [answers["y_bar"] for _, answers in typed(one_file)] == ["1", "2"]
    assert len(one_file.notices) == 1


def test_time_stamps_order_several_files(read):
    header = "Timestamp,id,1a\n"
    found = read(f"{header}2026-03-02 09:00,s3,2\n", f"{header}2026-03-01 09:00,s3,1\n")
    assert [answers["y_bar"] for _, answers in typed(found)] == ["1", "2"]


@pytest.mark.parametrize(
    ("stamps", "doubt"),
    [
        (("12/01/2026", "01/02/2026"), "day or month first"),
        (("noon", "dusk"), "row order"),
        (("2026-01-12", "late"), '"late" is not a time'),
    ],
)
def test_doubt_about_the_order_is_reported(read, stamps, doubt):
    found = read("Timestamp,id,1a\n" + "".join(f"{stamp},s3,1\n" for stamp in stamps))
    assert doubt in found.notices[-1]


def test_the_row_counter_of_a_form_is_not_an_id(read):
    key = sample_key([("1", "One", "one@example.org"), ("2", "Two", "two@example.org")])
    text = "ID,Completion time,Email,1a\n1,3/14/26 9:00:00,two@example.org,5\n"
    assert typed(read(text, key=key)) == [("2", {"y_bar": "5"})]

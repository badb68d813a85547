"""Answers as forms and platforms export them, in listed languages and in others."""

from dataclasses import replace

import openpyxl
import pytest
import xlsxwriter

from grader.errors import InputError
from grader.intake.answers.files import read_submissions
from grader.intake.tables.columns import UnclearColumnError
from grader.keys.key import Answer
from tests.grader.sample_key import sample_key, typed

NUMBERED = sample_key([(str(n), name, "") for n, name in enumerate(["Al", "Bea", "Cal"], start=1)])
ANA = [("00123", {"y_bar": "36.2", "I": "23.5"})]


@pytest.fixture
def read(tmp_path):
    def read(text, *named, key=None):
        (tmp_path / "answers.csv").write_text(text, encoding="utf-8")
        return read_submissions([tmp_path / "answers.csv"], key or sample_key(), named)

    return read


LAYOUTS = {
    "an unknown id heading": "Nambari,1a,1b\n00123,36.2,23.5\n",
    "an unknown email heading": 'Muda,Barua,1a - Kitovu,"1b, I"\n'
    "5/1/2030 9:00,ana@example.org,36.2,23.5\n",
    "names alone": "Ukoo,Jina,1a,1b\nMuñoz,Ana,36.2,23.5\n",
    "the sheet's code": "Kode,1a,1b\nRef. sheeta00,36.2,23.5\n",
    "a word before the part": "id,Tehtävä 1a,Question 1 part (b)\n00123,36.2,23.5\n",
    "a part within words": "id,Section 1A,Your answer to 1a,第1题(b),Total points 1b\n"
    "00123,yes,36.2,23.5,1\n",
    "brackets": "id,(1a),1 [b]\n00123,36.2,23.5\n",
    "Google quiz": "Nutzername,1a,1a [Pisteet],1b,1b [Palaute]\n"
    "ana@example.org,36.2,-- / 1,23.5,\n",
    "Microsoft quiz": "ID,Start time,Completion time,Email,Total points,1a,Points - 1a,1b,"
    "Poäng – 1b\n"
    "1,1/5/30 9:00:00,1/5/30 9:05:00,ana@example.org,0,36.2,0,23.5,\n",
    "Canvas quiz": "name,id,sis_id,attempt,50123: 1a Centroid,1.2,50124: 1b Inertia,1.1,score\n"
    "Ana Muñoz,7,00123,1,36.2,0,23.5,0,0\n",
    "Gradescope": "SID,Question 1.1 Score,Question 1.1 Response,Question 1.2 Response\n"
    "00123,1,36.2,23.5\n",
    "a header in two rows": "Student ID,Question 1,\n,a,b\n00123,36.2,23.5\n",
    "a title like a part": "Class 1A,Spring\nid,1a,1b\n00123,36.2,23.5\n",
    "rows of points and means": "id,1a,1b\nMax points,5,5\n00123,36.2,23.5\nAverage,36.2,23.5\n",
    "a row per answer": "Nambari,Swali,Jibu\n00123,1a,36.2\n00123,1b,23.5\n",
    "numbered parts": "id,question,part,answer\n00123,1,1,36.2\n00123,1,2,23.5\n",
    "a partner's id": "Student ID,Partner,1a,1b\n00123,20260017,36.2,23.5\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    found = read(LAYOUTS[layout])
    assert typed(found) == ANA
    assert found.unread == []


@pytest.mark.parametrize(
    "text",
    [
        "id,1a: depth in cm (from the top)\ns3,2\n",
        'id,"1a: depth, cm"\ns3,2\n',
        "id,1a (cm) (2 points)\ns3,2\n",
        "id,1a Tiefe in cm angeben\ns3,2\n",
        "id,1a\n,cm\ns3,2\n",
        "id,1a\nUnits,[cm]\ns3,2\n",
        "id,1a,1a yksikkö\ns3,2,cm\n",
    ],
)
def test_a_unit_beside_the_numbers_counts(read, text):
    assert typed(read(text)) == [("s3", {"y_bar": "2 cm"})]


@pytest.mark.parametrize(
    "heading", ["1a: depth in the web", "1a: distance (from A)", "1a, in full"]
)
def test_words_in_a_heading_are_no_unit(read, heading):
    assert typed(read(f'id,"{heading}"\ns3,2\n')) == [("s3", {"y_bar": "2"})]


@pytest.mark.parametrize("counter", ["ID", "Tunnus", "编号"])
def test_a_forms_counter_is_never_an_id(read, counter):
    text = (
        f"{counter},Alku,Loppu,Posti,Numero,1a\n1,5.1.2030 9.00,5.1.2030 9.05,anonyymi,3,7\n"
        "3,5.1.2030 9.10,5.1.2030 9.15,anonyymi,2,8\n"
    )
    assert [student for student, _ in typed(read(text, key=NUMBERED))] == ["3", "2"]
    with pytest.raises(UnclearColumnError):
        read(f"{counter},Alku,Loppu,1a\n1,5.1.2030 9:00,5.1.2030 9:05,7\n", key=NUMBERED)


def test_two_columns_that_give_different_students_are_a_question(read):
    text = "Kikundi,Nambari,1a\n2,3,7\n1,2,8\n"
    with pytest.raises(UnclearColumnError, match='row 2 belongs to 2 by "Kikundi", but to 3'):
        read(text, key=NUMBERED)
    assert [id for id, _ in typed(read(text, ("id", "Nambari"), key=NUMBERED))] == ["3", "2"]
    named = "Kikundi,Nambari,Jina,1a\n2,3,Cal,7\n1,2,Bea,8\n"
    assert [id for id, _ in typed(read(named, key=NUMBERED))] == ["3", "2"]


def test_a_lone_questions_parts_need_no_number(read):
    key = sample_key()
    assert (
        typed(read("id,(a),b\n00123,36.2,23.5\n", key=replace(key, groups=key.groups[:1]))) == ANA
    )


def test_ids_with_other_separators(read):
    key = sample_key([("21/ME/034", "One", ""), ("2026-0017", "Two", "")])
    found = read("id,1a\n21 me 034,1\n20260017,2\n", key=key)
    assert [student for student, _ in typed(found)] == ["21/ME/034", "2026-0017"]


def test_answers_under_a_heading_of_their_own_are_not_passed_over(read):
    key = sample_key()
    ana = key.students[0]
    section = replace(ana.variants[0], answers={"y_bar": Answer(36, 1), "I": Answer(23.5, 1)})
    key = replace(key, students=(replace(ana, variants=(section, ana.variants[1])),))
    text = "id,1a,Inertia\n00123,36.2,23.5\n"
    with pytest.raises(UnclearColumnError, match='--column "1b=Inertia"'):
        read(text, key=key)
    assert typed(read(text, ("1b", "Inertia"), key=key)) == ANA
    assert typed(read(text, ("1b", "none"), key=key)) == [("00123", {"y_bar": "36.2"})]
    assert typed(read("Wer,Lage,Inertia\n00123,36.2,23.5\n", ("1a", "B"), ("1b", "C"))) == ANA
    with pytest.raises(InputError, match='No column is for "7z"'):
        read(text, ("7z", "Inertia"))


def test_rows_that_cannot_be_given_to_anybody_are_unread(read):
    found = read("id,name,1a\n00123,Bo Sample,1\n999,Cy Sample,2\n998,,3\n")
    owners = [[student.id for student in each.students] for each in found.unread]
    assert owners == [["00123", "20260017"], ["s3"], []]


def test_formulas_without_a_value_are_unread(tmp_path):
    book = openpyxl.Workbook()
    for row in (["id", "1a", "1b"], ["s3", "=1+2", 4]):
        book.active.append(row)
    book.save(tmp_path / "none.xlsx")
    with xlsxwriter.Workbook(tmp_path / "zero.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "1a", "1b"])
        sheet.write_row(1, 0, ["s3", "=1+2"])
        sheet.write_formula(1, 2, "=2+2", None, 4)
    for name in ("none.xlsx", "zero.xlsx"):
        found = read_submissions([tmp_path / name], sample_key())
        (unread,) = found.unread
        assert (unread.source, unread.parts) == (f'{name}, row 2, "1a"', ((1, "y_bar"),))
        assert typed(found)[0][1]["I"] == "4"


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("1 декабря 2030  09:14", "30 ноября 2030  22:14"),
        ("1. joulukuuta 2030, 9.14", "30. marraskuuta 2030, 22.14"),
        ("1 listopada 2030, 09:14", "30 października 2030, 22:14"),
        ("1. studenoga 2030. 09:14", "30. listopada 2030. 22:14"),
        ("1 de marzo de 2030, 1:05 p. m.", "1 de marzo de 2030, 11:05 a. m."),
        ("2030. május 1., 09:14", "2030. április 30., 22:14"),
        ("2030(e)ko abenduaren 1(a), 09:14", "2030(e)ko azaroaren 30(a), 22:14"),
        ("2030年3月1日 下午1:05", "2030年3月1日 上午11:05"),
        ("2030년 3월 1일 오후 1시 05분", "2030년 3월 1일 오전 11시 05분"),
        ("١ مارس ٢٠٣٠، ١:٠٥ م", "٢٨ فبراير ٢٠٣٠، ١١:٠٥ ص"),
        ("09:14 1 tháng 12 2030", "22:14 30 tháng 11 2030"),
        ("mardi 1 janvier 2030 à 9h14", "lundi 31 décembre 2029 à 22h14"),
        ("20 Qwerty 2030 09:14", "19 Qwerty 2030 22:14"),
    ],
)
def test_times_in_any_language_give_the_order(read, later, earlier):
    found = read(f'Wakati,id,1a\n"{later}",s3,2\n"{earlier}",s3,1\n')
    assert [answers["y_bar"] for _, answers in typed(found)] == ["1", "2"]
    assert found.notices == ["Handed in more than once (the last counts): s3 (2 times)."]


@pytest.mark.parametrize(
    ("stamps", "doubt"),
    [
        (("1 Qwerty 2030 09:14", "30 Uiop 2030 22:14"), "language that exgen does not know"),
        (("2030-03-01 1:05 xx", "2030-03-01 11:05 yy"), "was taken to come before"),
        (("2030-03-01", "2030-03-01"), "equal times"),
    ],
)
def test_an_order_that_cannot_be_known_is_reported(read, stamps, doubt):
    found = read("Wakati,id,1a\n" + "".join(f"{stamp},s3,1\n" for stamp in stamps))
    assert doubt in found.notices[-1]


@pytest.mark.parametrize(
    ("later", "earlier"), [("Oct 12, 2030", "Oct 9, 2030"), ("2 novembre 2030", "30 octobre 2030")]
)
def test_dates_with_no_clock_order_a_file_that_has_the_newest_first(read, later, earlier):
    found = read(f'Siku,id,1a\n"{later}",00123,2\n"{earlier}",00123,1\n')
    assert [attempt.work[0].typed["y_bar"] for attempt in found.attempts] == ["1", "2"]

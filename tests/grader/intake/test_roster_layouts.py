"""Class lists as platforms and offices export them, in listed languages and in others."""

import locale

import openpyxl
import pytest
import xlsxwriter

from grader.errors import InputError
from grader.intake.students.changed_ids import with_issued_ids
from grader.intake.students.roster import Person, read_roster
from grader.intake.tables.columns import UnclearColumnError
from tests.grader.sample_key import sample_key

BOTH = [("4711", "Ana Vale"), ("4712", "Bo Lind")]
HASH = "3fa9" * 10


@pytest.fixture
def read(tmp_path):
    def read(text, *named, encoding="utf-8"):
        (tmp_path / "class.csv").write_bytes(text.encode(encoding))
        return read_roster(tmp_path / "class.csv", named)

    return read


def listed(roster):
    return [(person.id, person.name) for person in roster.people]


LAYOUTS = {
    "rows of dates and points": "Last Name,First Name,ID,HW 1\nDate,,,12 Oct 2030\nPoints,,,100\n"
    "Class average,,,85\nVale,Ana,4711,80\nLind,Bo,4712,90\n",
    "Swahili": "Nambari,Jina\n4711,Ana Vale\n4712,Bo Lind\n",
    "Georgian, with a counter": "№,სახელი,გვარი,კოდი\n1,Ana,Vale,4711\n2,Bo,Lind,4712\n",
    "Welsh, under a title": "Mecaneg ME201\n\nRhif;Enw;Grŵp\n4711;Ana Vale;A\n4712;Bo Lind;A\n",
    "half known": "Nome,Cognomi,Tessera\nAna,Vale,4711\nBo,Lind,4712\n",
    "pasted": "```\nID,Name\n4711,Ana Vale\n4712,Bo Lind\n```\n",
    "no header": "4711,Ana Vale\n4712,Bo Lind\n",
    "a preamble": "Course,ME201\nName,Mechanics\n\nID,Name,Phone\n4711,Ana Vale,5550101\n"
    "4712,Bo Lind,5550102\n",
    "marks and birthdays": "Kod,Isim,Tarih,Puan\n4711,Ana Vale,2004-05-06,71.5\n"
    "4712,Bo Lind,2005-01-02,80.5\n",
    "Brightspace": "OrgDefinedId,First Name,Last Name,End-of-Line Indicator\n#4711,Ana,Vale,#\n"
    "#4712,Bo,Lind,#\n",
    "Blackboard": "Last Name\tFirst Name\tUsername\tStudent ID\nVale\tAna\t4711\t\n"
    "Lind\tBo\t4712\t\nT\tP\tt_previewuser\t\n",
    "Canvas in Spanish": "Student,ID,SIS User ID,SIS Login ID,Section,T1 (5)\n"
    ",,,,,Publicación manual\n"
    "Puntos posibles,,,,,10\nAna Vale,1,4711,av,A,\nBo Lind,2,4712,bl,A,\n"
    f"de prueba,9,,{HASH},A,\n",
    "Canvas without SIS": "Student,ID,Section\nPoints Possible,,\nAna Vale,4711,A\n"
    "Bo Lind,4712,A\nTest Student,9,A\n",
    "staff": "ID,Name,Role\n4711,Ana Vale,Student\n1,Dr Who,Instructor\n4712,Bo Lind,Student\n",
    "groups and footers": "ID,Name\nGroup A,\n4711,Ana Vale\n4712,Bo Lind\nYhteensä,2\n"
    ",Printed 5 Jan 2030\n2 students,\n",
    "a form": "Id,Alku,Loppu,Tunnus,Nimi\n1,5.1.2030 9:00,5.1.2030 9:01,4711,Ana Vale\n"
    "2,5.1.2030 9:02,5.1.2030 9:03,4712,Bo Lind\n",
    "HTML": "<table><tr><td rowspan=2>ID<td colspan=2>Name<tr><td>First<td>Last"
    "<tr><td>4711<td><b>Ana</b><td>Vale&nbsp;<tr><td>4712<td>Bo<td>Lind</table>",
    "Excel 2003": "<?xml version='1.0'?><Workbook><Table>"
    + "".join(
        f"<Row><Cell><Data>{a}</Data></Cell><Cell ss:Index='3'><Data>{b}</Data></Cell></Row>"
        for a, b in [("ID", "Name"), *BOTH]
    )
    + "</Table></Workbook>",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    assert listed(read(LAYOUTS[layout])) == BOTH


def test_the_reading_says_what_was_taken_and_skipped(read):
    roster = read("Jina,Barua,Nambari\nAna Vale,a@x.org,4711\nBo Lind,b@x.org,4712\nJumla: 2,,\n")
    assert [(use.role, use.column, use.basis) for use in roster.reading.columns] == [
        *(("id", 2, "content"), ("name", 0, "content"), ("email", 1, "content"))
    ]
    assert roster.reading.skipped_rows == (4,)
    assert 'row 4 ("Jumla: 2")' in roster.warnings[0]
    assert 'id from "Nambari", name from "Jina", email from "Barua"' in str(roster.reading)


def test_a_student_called_like_a_heading_is_no_header(read):
    assert len(read("Nambari,Jina\n4711,Ana\n4712,Adi\n4713,Bo\n").people) == 3


def test_a_canvas_student_without_an_id_goes_by_their_login(read):
    roster = read("Student,ID,SIS User ID,SIS Login ID\nAna Vale,1,4711,av\nBo Lind,2,,bl\n")
    assert listed(roster) == [("4711", "Ana Vale"), ("bl", "Bo Lind")]
    assert "username serves as the id of Bo Lind" in roster.warnings[0]


def test_two_likely_columns_are_a_question(read):
    text = "Simu,Nambari,Jina\n5550101,4711,Ana Vale\n5550102,4712,Bo Lind\n"
    with pytest.raises(
        UnclearColumnError, match='--column "id=Simu" or --column "id=Nambari"'
    ) as e:
        read(text)
    assert (e.value.role, e.value.choices) == ("id", (0, 1))
    for name in ("nambari", "B", "2"):
        assert listed(read(text, ("id", name))) == BOTH
    with pytest.raises(InputError, match='Did you mean "Nambari"'):
        read(text, ("id", "Nambary"))


def test_a_named_heading_finds_a_header_that_nothing_else_would(read):
    roster = read("Jina,Mtumiaji\nAna Vale,avale\n", ("id", "Mtumiaji"))
    assert listed(roster) == [("avale", "Ana Vale")]


def test_a_row_counter_is_an_id_only_when_named(read):
    text = "Sl. No,Name\n1,Ana Vale\n2,Bo Lind\n"
    with pytest.raises(UnclearColumnError):
        read(text)
    assert [person.id for person in read(text, ("id", "Sl. No")).people] == ["1", "2"]


@pytest.mark.parametrize(
    ("names", "page"),
    [
        ("Gülşen Karataş, Uğur Bıçakçı", "cp1254"),
        ("Vojtěch Šafařík, Zbyněk Říha", "cp1250"),
        ("Szilágyi Győző, Bőhm Ernő", "cp1250"),
        ("Rūta Šimkutė, Mindaugas Vaičiulis", "cp1257"),
        ("Māris Liepiņš, Inguna Sīmane", "cp1257"),
        ("אביגיל שפירא, עומר רוזן", "cp1255"),
        ("سلمى الحداد, ياسر النجار", "cp1256"),
        ("Σπύρος Λάμπρου, Άννα Βλάχου", "cp1253"),
        ("Глеб Орлов, Зоя Белова", "cp1251"),
        ("孙悦, 何俊峰", "gbk"),
        ("許家瑜, 鄭文彬", "cp950"),
        ("中島 翼, 小川 葵", "cp932"),
        ("오세린, 한도윤", "cp949"),
        ("Íñigo Ordóñez, Maëlle Größe", "cp1252"),
    ],
)
def test_two_names_are_enough_to_tell_the_code_page(read, monkeypatch, names, page):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp1252")
    text = "id,name\n" + "".join(f"{n},{name}\n" for n, name in enumerate(names.split(", ")))
    assert ", ".join(person.name for person in read(text, encoding=page).people) == names


@pytest.mark.parametrize(("page", "name"), [("cp1252", "Mõ"), ("cp1250", "Mő")])
def test_the_machines_own_page_settles_a_doubt(read, monkeypatch, page, name):
    monkeypatch.setattr(locale, "getencoding", lambda: page)
    assert listed(read("id,name\n1,Mõ\n", encoding="cp1252"))[0][1] == name


def test_ids_are_as_the_cells_show_them(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "class.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "ID")
        for row, code in enumerate(["00000", '"S"00\\-000', "00", "0.00"], start=1):
            sheet.write(row, 0, 730 + row, book.add_format({"num_format": code}))
    ids = [person.id for person in read_roster(tmp_path / "class.xlsx").people]
    assert ids == ["00731", "S00-732", "733", "734"]


def test_a_formula_without_a_value_is_reported(tmp_path):
    book = openpyxl.Workbook()
    for row in (["ID", "Name"], [4711, "Ana Vale"], ["=A2+1", "Bo Lind"]):
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    with pytest.raises(InputError, match="row 3: a formula has no stored value"):
        read_roster(tmp_path / "class.xlsx")


def test_sheets_issued_under_an_older_reading_keep_their_ids():
    issued = sample_key([("#11", "", ""), ("731", "", ""), ("a@x.org", "", ""), ("7", "", "")])
    now = [("11", ""), ("00731", ""), ("55", "a@x.org"), ("7", ""), ("007", "")]
    people = with_issued_ids([Person(id, "", email) for id, email in now], issued.students)
    assert [person.id for person in people] == ["#11", "731", "a@x.org", "7", "007"]

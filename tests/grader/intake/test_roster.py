import pytest
import xlsxwriter

from grader.errors import InputError
from grader.intake.students.roster import Person, Roster, read_roster


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "class.csv").write_text(text, encoding="utf-8")
        return read_roster(tmp_path / "class.csv")

    return read


@pytest.mark.parametrize(
    "text",
    [
        "student_id,name\n007,Ana Muñoz\n",
        "Class list\n\nGroup;NAME;Student No.\nA;Ana  Muñoz;007\n",
        "Surname\tGiven name\tID\nMuñoz\tAna\t007\n",
        "Name;Vorname;Matrikelnummer\nMuñoz;Ana;007\n",
        "Nombre,Apellido(s),Número de ID\nAna,Muñoz,007\n",
        "ID,Student,SIS User ID\n1,Ana Muñoz,007\n",
    ],
)
def test_headings(read, text):
    assert read(text) == Roster((Person("007", "Ana Muñoz"),), ())


def test_moodles_participants_list(read):
    roster = read(
        '\ufeff"First name","Last name","Email address",Groups\nBo,"Sample, Jr.",b@x.org,\n'
    )
    assert roster == Roster((Person("b@x.org", "Bo Sample, Jr.", "b@x.org"),), ())


def test_moodles_gradebook_export(read):
    roster = read(
        '"First name","Last name","ID number",Institution,"Email address","Course total (Real)"\n'
        "Ana,Muñoz,0042,,a@x.org,-\nBo,Sample,,,b@x.org,7.00\n"
    )
    assert [person.id for person in roster.people] == ["0042", "b@x.org"]
    assert "Bo Sample" in roster.warnings[0]


def test_awkward_ids_are_kept(read):
    ids = ["../x", "CON", "ab", "AB", "007", "7", "12E45", "1.10"]
    roster = read("id,name\n" + "".join(f"{each},Sample\n" for each in ids))
    assert [person.id for person in roster.people] == ids


def test_ids_that_became_numbers(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "class.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["student_id", 20260017, "007"])
    assert [p.id for p in read_roster(tmp_path / "class.xlsx").people] == ["20260017", "007"]
    assert [p.id for p in read("id\n1234.0\n1.2345678E+07\n").people] == ["1234", "12345678"]


def test_a_shared_email_is_a_warning(read):
    assert "share the email" in read("id,name,email\n1,A,a@x.org\n2,B,A@x.org\n").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n1,A\n2,B\n1,C\n", '"1" is in both row 2 and row 4'),
        ("id,name\n,Ana\n", 'row 2: "Ana" has no id'),
        ("id,name\n1.23E+07,Ana\n", "rounded the id"),
        ("id,name\n", "lists nobody"),
        ("name\nAna\n", 'Add a column "student_id"'),
        (f"id,name\n1,{'x' * 201}\n", "over 200 characters"),
    ],
)
def test_faults(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)

"""Class lists that name a student more than once, or say who has left."""

import pytest

from grader.errors import InputError
from grader.intake.students.roster import Person, read_roster

HEADER = "Name,SIS ID,Email,Section,Enrollment Status\n"
BO = "Bo Sample,1002,bo@example.org,Lecture 1,Enrolled\n"


@pytest.fixture
def read(tmp_path):
    def roster(text):
        (tmp_path / "class.csv").write_text(text, encoding="utf-8")
        return read_roster(tmp_path / "class.csv")

    return roster


@pytest.mark.parametrize(
    ("second", "sections"),
    [
        ("Ada Sample,1001,ada@example.org,Lab 2,", "Lecture 1 and Lab 2"),
        ('"SAMPLE, Ada",1001,,Lab 2,', "Lecture 1 and Lab 2"),
        ("Ada B. Sample,1001,ADA@example.org,Lecture 1,", "Lecture 1"),
        ("Ada Sample,1001,ada@example.org,Lab 2,Dropped", "Lecture 1"),
    ],
)
def test_a_row_for_each_section_is_one_student(read, second, sections):
    roster = read(f"{HEADER}Ada Sample,1001,ada@example.org,Lecture 1,\n{BO}{second}\n")
    assert roster.people[0] == Person("1001", "Ada Sample", "ada@example.org")
    assert (len(roster.people), roster.accounts["1001"].section) == (2, sections)


def test_two_people_with_one_id_are_still_refused(read):
    with pytest.raises(InputError, match="in both row 2 and row 3"):
        read(f"{HEADER}{BO}Cy Other,1002,cy@example.org,Lab 2,\n")


@pytest.mark.parametrize(
    ("heading", "cell", "has_left"),
    [
        *(("Status", cell, True) for cell in ("Dropped", "W", "Withdrawn 3/12", "Not enrolled")),
        *(("Status", cell, False) for cell in ("Active", "Waitlisted", "", "Not withdrawn")),
        *(("Dropped", cell, True) for cell in ("yes", "x", "2026-03-12")),
        *(("Dropped", cell, False) for cell in ("no", "0", "")),
        ("Section", "W", False),
    ],
)
def test_who_has_left(read, heading, cell, has_left):
    roster = read(f"student_id,name,{heading}\ns1,Ada Sample,\ns2,Bo Sample,{cell}\n")
    assert [person.id for person in roster.dropped] == ["s2"] * has_left
    assert len(roster.people) == 2 - has_left

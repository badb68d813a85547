"""A term on the desk, from a class list that changes to the gradebook files."""

import re

from tests.cli.running import rows_of
from tests.site.homework import text_of

# M = 700 N x 16 mm = 11.2 N·m. P/A = 6.19 MPa and M/S = 66.02 MPa, so the faces are at
# +72.2 and -59.8 MPa. Each of the three parts is worth four points.
HOMEWORK = """title = "{title}"
seed = "{title}"
[[problem]]
id = "open-link-chain"
points = 12
parts = ["M", "sigma_inner", "sigma_outer"]
weights = {{ M = 1, sigma_inner = 1, sigma_outer = 1 }}
given = {{ d = "12 mm", e = "16 mm", P = "700 N" }}
"""
CLASS = "student_id,name,email\n{},Ada Sample,ada@example.org\n1002,Bo Sample,bo@example.org\n"
CY = "1003,Cy Sample,cy@example.org\n"
FORM = "Timestamp,Email Address,1a,1b,1c\n"
RIGHT = "11.2,72.2 MPa (tension),59.8 MPa compression"


def enrol(lecturer, text):
    reading = lecturer.drop("class/drop", "list.csv", text)["go"].split("/", 2)[2]
    page = text_of(lecturer.get(reading))
    name = max((lecturer.course / "class-lists").glob("*list.csv")).name
    lecturer.do("class/use", list=name)
    return page


def set_homework(lecturer, name, rows, **settings):
    lecturer.write(f"{name}.toml", HOMEWORK.format(title=name.upper()))
    for setting, value in settings.items():
        assert "error" not in lecturer.set(name, f"schedule.{setting}", value)
    lecturer.do(f"a/{name}/build")
    assert "error" not in lecturer.drop(f"a/{name}/drop", "form.csv", FORM + rows)
    lecturer.do(f"a/{name}/mark", feedback="none")


def totals(lecturer):
    lecturer.do("totals/write")
    return {row["student_id"]: row["total (%)"] for row in rows_of(lecturer.course / "total.csv")}


def test_a_changed_id_late_rows_direction_words_and_an_excuse_reach_the_gradebooks(lecturer):
    enrol(lecturer, CLASS.format("T900") + CY)
    first = (
        f"3/9/2026 10:00:00,ada@example.org,{RIGHT}\n"
        "3/10/2026 23:59:30,bo@example.org,11.2,,\n"
        f"3/12/2026 8:00:00,bo@example.org,{RIGHT}\n"
        f"3/11/2026 8:00:00,cy@example.org,{RIGHT}\n"
    )
    set_homework(lecturer, "hw1", first, deadline="2026-03-10T23:59", late="penalty")
    assert "for each day: Cy Sample, Bo Sample." in text_of(lecturer.get("a/hw1/marks"))
    assert "One student has a new id" in enrol(lecturer, CLASS.format("1001") + CY)
    assert "no sheet yet" not in lecturer.get("class").text
    second = f"3/16/2026 9:00:00,ada@example.org,11.2,,\n3/16/2026 9:00:00,bo@example.org,{RIGHT}\n"
    set_homework(lecturer, "hw2", second)
    lecturer.do("totals/excuse", id="1003", assignment="hw2", revision=lecturer.revision("course"))
    # Bo's extension leaves one late day, and the marks are not made again by hand.
    lecturer.do("a/hw1/extend", id="1002", until="2026-03-11T23:59", zone="Europe/Oslo")
    assert "Mark again and write" in lecturer.get("totals").text

    # Ada: 12 + 4 of 24. Bo: 4 + 0.9 x 8, and 12, of 24. Cy: 0.9 x 12 of 12.
    assert totals(lecturer) == {"1001": "66.67", "1002": "96.67", "1003": "90"}
    assert lecturer.text("gradebooks/canvas.csv").splitlines()[2:] == [
        "Ada Sample,,1001,ada@example.org,,12,4,66.67",
        "Bo Sample,,1002,bo@example.org,,11.2,12,96.67",
        "Cy Sample,,1003,cy@example.org,,10.8,EX,90",
    ]
    assert lecturer.text("gradebooks/moodle-total-only.csv").splitlines() == [
        "ID number,Email address,Total (out of 100)",
        "1001,ada@example.org,66.67",
        "1002,bo@example.org,96.67",
        "1003,cy@example.org,90",
    ]
    assert "moodle-total-only.csv" in lecturer.get("totals").text
    lecturer.do("totals/group", revision=lecturer.revision("course"))
    assert "error" not in lecturer.set("course", "group.1.drop", "1")
    assert totals(lecturer) == {"1001": "100", "1002": "100", "1003": "90"}


def test_a_student_is_edited_and_keeps_their_sheet_and_marks(lecturer):
    enrol(lecturer, CLASS.format("T900") + CY)
    set_homework(lecturer, "hw1", f",ada@example.org,{RIGHT}\n")
    details = {"name": "Ada Married", "email": "am@example.org", "section": "Lab 2"}
    assert "already has" in lecturer.post("class/edit", was="T900", id="1002", **details)["error"]
    lecturer.do("class/edit", was="T900", id="1010", **details)
    lecturer.do("class/edit", was="1010", id="1001", **details)
    assert lecturer.text("course.toml").split() == ["[same_student]", "T900", "=", '"1001"']
    assert "no sheet yet" not in lecturer.get("class").text
    assert "Earlier id T900" in text_of(lecturer.get("class/student?id=1001"))
    lecturer.do("a/hw1/build")  # Her sheet now has the new email, and the form has the old one.
    lecturer.do("a/hw1/mark", feedback="none")
    assert totals(lecturer) == {"1001": "100", "1002": "0", "1003": "0"}
    assert "Ada Married,,1001,am@example.org,Lab 2,12" in lecturer.text("gradebooks/canvas.csv")
    lecturer.do("class/withdraw", id="1001")
    assert totals(lecturer)["1001"] == ""


def test_two_records_are_joined_and_separated(lecturer):
    enrol(lecturer, CLASS.format("T900"))
    set_homework(lecturer, "hw1", f",ada@example.org,{RIGHT}\n")
    enrol(lecturer, CLASS.format("1001").replace("ada@", "a2@"))
    set_homework(lecturer, "hw2", f",a2@example.org,{RIGHT}\n")
    assert totals(lecturer) == {"T900": "", "1001": "", "1002": "0"}
    for page in ("class", "totals"):
        (join,) = re.findall(r"class/join\?[^\"]+", lecturer.get(page).text)
    lecturer.do(join.replace("&amp;", "&"))
    assert totals(lecturer) == {"1001": "100", "1002": "0"}
    lecturer.do("class/separate", id="T900")
    assert totals(lecturer) == {"T900": "50", "1001": "50", "1002": "0"}
    assert "class/join" not in lecturer.get("class").text


def test_the_desk_keeps_who_has_dropped_and_can_reinstate_them(lecturer):
    enrol(lecturer, "id,name,Section,Status\ns1,Ada Sample,A,Enrolled\ns2,Bo Sample,B,Dropped\n")
    lecturer.do("class/add", id="s3", name="Cy Sample")
    assert lecturer.text("roster.csv").splitlines()[-1] == "s2,Bo Sample,,B,dropped"
    lecturer.do("class/withdraw", id="s2", undo="1")
    assert [person.id for person in lecturer.desk.class_file.people] == ["s1", "s3", "s2"]

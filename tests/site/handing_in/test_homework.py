import csv
import io
import json
import re
from datetime import UTC, datetime

import pytest
from click.testing import CliRunner

from exgen.cli import main
from exgen.records.handed_in import stored_submissions
from exgen.records.store import DatabaseError, Store
from tests.site.homework import AFTER, DEADLINE, Homework, text_of

EXTENDED = DEADLINE + 'extensions = { bob = "2030-03-20 17:00" }\n'
AFTER_EXTENSION = datetime(2030, 3, 21, tzinfo=UTC)


@pytest.fixture
def site(homework):
    with homework.client() as client:
        yield client


def hand_in(site, homework, id="ann", **entries):
    return site.post(homework.path(id), data=homework.form(id, **entries))


def stored(homework):
    with Store(homework.folder) as store:
        return [(r.student, r.part, r.typed) for own in store.histories().values() for r in own]


def test_a_link_shows_its_students_own_data_as_text(site, homework):
    page, variant = site.get(homework.path("ann")), homework.variant("ann")
    assert f"A bar {variant.inputs['d']:g} mm across" in text_of(page)
    assert f"Ref. {variant.code}" in page.text
    assert "&lt;b&gt;Sample&lt;/b&gt; ann" in page.text
    assert "Due Fri 15 Mar 2030, 17:00 UTC+01:00" in text_of(page)


def test_one_link_opens_nothing_of_anothers(homework, database_url):
    token = homework.links.student_token("ann")
    with homework.client(database_url) as site:
        hand_in(site, homework, "bob", a="123.456")
        page = site.get(homework.path("ann")).text
        assert not re.search(rf"123\.456|bob|{homework.variant('bob').code}|{token}", page)
        assert site.post(homework.path("ann"), data=homework.form("bob", a="1")).status_code == 409
        for path in (f"/l/{token}/", f"/l/{token}/grades.csv", f"/l/{token}/report", "/h/ann"):
            assert site.get(path).status_code == 404
        assert site.get(homework.path("ann")[:-1]).status_code == 404


def test_exgen_grade_gives_the_marks_that_the_site_showed(homework, database_url):
    with homework.client(database_url) as site:
        hand_in(site, homework, a="9")
        ann = hand_in(site, homework, **homework.answers("ann", area_factor=1.2))
        bob = hand_in(site, homework, "bob", b=homework.answers("bob")["b"].lstrip("-"))
        grades = site.get(homework.lecturer + "grades.csv")
    assert "4 of 6 points" in text_of(ann)
    assert "Right for your earlier value" in ann.text
    assert "1 of 6 points" in text_of(bob)
    options = ["--database", database_url] if database_url else []
    result = CliRunner().invoke(
        main, ["grade", str(homework.folder), "--json", "--csv-only", *options]
    )
    scores = {s["id"]: s["score"] for s in json.loads(result.stdout)["students"]}
    assert scores == {"ann": 4, "bob": 1}
    assert grades.content == (homework.folder / "results" / "grades.csv").read_bytes()


@pytest.mark.parametrize("entry", ["12 5", "9**9**9", "<script>", "1\0", "1" * 201])
def test_an_unreadable_entry_costs_no_attempt(site, homework, entry):
    page = hand_in(site, homework, a=entry, b="-1")
    assert "No attempt was used" in page.text
    assert "<script>" not in page.text
    assert stored(homework) == [("ann", "sigma", "-1")]


def test_attempts_run_out(site, homework):
    for entry in "567":
        hand_in(site, homework, a=entry)
    page = hand_in(site, homework, a=homework.answers("ann")["a"])
    assert "no attempts left" in page.text
    assert [typed for _, _, typed in stored(homework)] == ["5", "6", "7"]


def test_a_choice_cannot_be_tried_until_it_is_right(site, homework):
    right = homework.answers("ann")["c"]
    hand_in(site, homework, c="A) Yes" if right == "B) No" else "B) No")
    assert "0 of 6 points" in text_of(hand_in(site, homework, c=right))


def test_a_correct_answer_cannot_be_lost(site, homework):
    hand_in(site, homework, a=homework.answers("ann")["a"])
    assert "2 of 6 points" in text_of(hand_in(site, homework, a="5"))


def test_a_resent_form_or_an_old_tab_uses_no_attempt(site, homework):
    first = {"a": "5", "seen-a": "0"}
    hand_in(site, homework, **first)
    hand_in(site, homework, **{"a": "5.00", "seen-a": "1"})
    hand_in(site, homework, **{"a": "6", "seen-a": "1"})
    hand_in(site, homework, **first)
    hand_in(site, homework, **{"a": "5", "seen-a": "1", "b": "-1"})
    assert [typed for _, part, typed in stored(homework) if part == "A"] == ["5", "6"]
    hand_in(site, homework, **{"a": "5", "seen-a": "2"})
    assert [typed for _, part, typed in stored(homework) if part == "A"] == ["5", "6", "5"]


def test_changing_an_earlier_part_marks_the_later_again_and_says_so(site, homework):
    slipped = homework.answers("ann", area_factor=1.2)
    page = hand_in(site, homework, a=slipped["a"], b=slipped["b"])
    assert "Your marks for (b) rest on this answer" in page.text
    page = hand_in(site, homework, a=homework.answers("ann")["a"], b=slipped["b"])
    assert "Marked again because an earlier answer changed. It had 2 of 2." in page.text
    assert "Right for your earlier value" not in page.text
    assert "2 of 6 points" in text_of(page)


@pytest.mark.parametrize("headers", [{}, {"X-Update": "1"}])
def test_deferred_feedback_is_the_same_for_right_and_wrong(tmp_path, headers):
    pages = []
    for name, factor in (("right", 1), ("wrong", 3)):
        homework = Homework(tmp_path / name, DEADLINE + 'feedback = "deferred"\n')
        entry = f"{float(homework.answers('ann')['a']) * factor:.3f}1"
        with homework.client() as site:
            sent = [homework.form("ann", a=entry), homework.form("ann", a="7")]
            replies = [site.post(homework.path("ann"), data=s, headers=headers) for s in sent]
            pages.append([(r.status_code, r.text.replace(entry, "X")) for r in replies])
            assert "verdict" not in replies[0].text
            homework.now = AFTER
            assert "Incorrect" in site.get(homework.path("ann")).text
    assert pages[0] == pages[1]


def test_a_free_reading_does_not_depend_on_the_answer(tmp_path):
    homework = Homework(tmp_path, DEADLINE + 'feedback = "deferred"\n')
    # Marking takes a bare number above this for one with its multiplier written out.
    turning_point = float(homework.answers("ann")["a"]) * 1000**0.5
    entries = [f"{turning_point * factor:.3f}1" for factor in (0.99, 1.01)]
    with homework.client() as site:
        for action in ("read", "hand in"):
            pages = [hand_in(site, homework, action=action, a=entry) for entry in entries]
            below, above = (
                re.search(r"(?:Read as|Handed in:) <b>(.*?)</b>", page.text)[1].replace(entry, "X")
                for page, entry in zip(pages, entries, strict=True)
            )
            assert below == above
    assert len(stored(homework)) == 2


def test_deadlines_extensions_and_solutions(tmp_path):
    homework = Homework(tmp_path, EXTENDED)
    with homework.client() as site:
        homework.now = AFTER
        late = hand_in(site, homework, a="5")
        assert (late.status_code, "deadline has passed" in late.text) == (403, True)
        assert hand_in(site, homework, "bob", a="5").status_code == 200
        assert stored(homework) == [("bob", "A", "5")]
        assert "Worked solution" not in hand_in(site, homework, action="solution").text
        homework.now = AFTER_EXTENSION
        page = site.get(homework.path("ann"))
    assert "Worked solution" in page.text
    assert homework.answers("ann")["b"].lstrip("-") in page.text


def test_a_named_time_opens_solutions_only_to_those_who_cannot_hand_in(tmp_path):
    homework = Homework(tmp_path, EXTENDED + 'solutions = "2030-03-15 17:00"\n')
    homework.now = AFTER
    with homework.client() as site:
        assert "Worked solution" in site.get(homework.path("ann")).text
        assert "Worked solution" not in site.get(homework.path("bob")).text


def test_without_a_deadline_solutions_never_open(tmp_path):
    homework = Homework(tmp_path, "")
    homework.now = AFTER_EXTENSION
    with homework.client() as site:
        page = hand_in(site, homework, a="5")
    assert "Stored: (a)" in page.text
    assert "Worked solution" not in page.text


def test_nothing_shows_or_is_taken_before_it_opens(tmp_path):
    homework = Homework(tmp_path, DEADLINE + 'opens = "2030-03-15 16:59:30"\n')
    with homework.client() as site:
        assert "A bar" not in site.get(homework.path("ann")).text
        assert hand_in(site, homework, a="5").status_code == 403
    assert stored(homework) == []


def test_a_late_student_gets_in_without_a_restart(site, homework):
    hand_in(site, homework, a="5")
    assert site.get(homework.path("cy")).status_code == 404
    homework.build(["ann", "bob", "cy"])
    assert site.get(homework.path("cy")).status_code == 200
    assert "Handed in: 5 " in text_of(site.get(homework.path("ann")))


def test_old_answers_are_never_marked_against_replaced_data(site, homework):
    old_form = homework.form("ann", a="6")
    hand_in(site, homework, a="5")
    homework.build(["ann", "bob"], seed="two", replace=True)
    assert "Handed in" not in site.get(homework.path("ann")).text
    assert site.post(homework.path("ann"), data=old_form).status_code == 409
    submissions = stored_submissions(homework.folder, homework.key, None)
    assert submissions.attempts == []
    assert "ann" in submissions.notices[0]


def test_a_damaged_key_does_not_stop_a_running_site(site, homework):
    (homework.folder / "instructor" / "key.json").write_text("{", encoding="utf-8")
    assert "Stored: (a)" in hand_in(site, homework, a="5").text


def test_what_could_not_be_stored_is_not_acknowledged(site, homework, monkeypatch):
    def fail(*_):
        raise DatabaseError("/private/path: the disk is full")

    with monkeypatch.context() as patched:
        patched.setattr(Store, "apply", fail)
        page = hand_in(site, homework, a="5")
    assert page.status_code == 503
    assert not re.search("Stored|/private", page.text)
    assert "Stored: (a)" in hand_in(site, homework, a="5").text


def test_the_lecturer_sees_progress_the_report_and_overridden_grades(site, homework):
    hand_in(site, homework, **homework.answers("ann"))
    progress = site.get(homework.lecturer.rstrip("/"))
    assert "1 of 2 have begun" in text_of(progress)
    assert re.search(r"ann 3 of 3 6 Fri 15 Mar 2030, 15:59 UTC bob", text_of(progress))
    assert "<b>Sample" not in progress.text
    report = site.get(homework.lecturer + "report")
    assert "style-src 'sha256-" in report.headers["content-security-policy"]
    overrides = "student_id,part,points,reason\nann,1a,0,Copied\n"
    (homework.folder / "instructor" / "overrides.csv").write_text(overrides, encoding="utf-8")
    table = site.get(homework.lecturer + "grades.csv").content.decode("utf-8-sig")
    assert next(csv.DictReader(io.StringIO(table)))["score"] == "4"


def override(homework, rows):
    file = homework.folder / "instructor" / "overrides.csv"
    file.write_text(f"student_id,part,points,answer,reason\n{rows}\n", encoding="utf-8")


def test_a_student_sees_their_own_overrides_once_solutions_open(site, homework):
    hand_in(site, homework, a="5")
    meant = homework.answers("ann")["a"]
    override(homework, f"ann,1a,,{meant},A slip\nann,1b,1.5,,<i>On paper\nbob,1a,full,,Ill")
    early = text_of(site.get(homework.path("ann")))
    assert "0 of 6 points" in early
    assert not re.search("A slip|On paper", early)
    homework.now = AFTER
    page = text_of(site.get(homework.path("ann")))
    assert "3.5 of 6 points" in page
    assert "Handed in: 5 × 10³ mm² Set by the lecturer: A slip 2 of 2 points" in page
    assert "Set by the lecturer: &lt;i&gt;On paper 1.5 of 2 points" in page
    assert "Ill" not in page
    assert "2 of 6 points" in text_of(site.get(homework.path("bob")))


def test_a_faulty_override_is_the_lecturers_to_see_and_not_the_students(site, homework):
    hand_in(site, homework, **homework.answers("ann"))
    override(homework, "ann,1a,9,,Generous")
    homework.now = AFTER
    assert "6 of 6 points" in text_of(site.get(homework.path("ann")))
    assert "cannot get 9" in site.get(homework.lecturer).text

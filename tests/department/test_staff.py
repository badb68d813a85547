"""Invitations, sessions, roles, and the record of changes."""

import shutil
from pathlib import Path

from exgen.desk.folder.toml_file import TomlFile, revision_of
from exgen.records.changes import recorded_changes
from exgen.records.staff import BY_INVITATION, BY_LAUNCH, StaffList
from exgen.records.store import Store
from exgen.storage.links import Links
from tests.department.server import LINK, OPEN_CHAIN, Browser
from tests.desk.driving import ROSTER, Lecturer
from tests.site.homework import Term, text_of

DAY = 86400


def test_an_invitation_works_once_and_a_mail_program_does_not_use_it_up(sqlite_server):
    lecturer = sqlite_server.new_course("mechanics")
    lecturer.do("staff/invite", name="Asha <b>", role="assistant")
    link = LINK.search(lecturer.get("staff").text)[0]
    assert link not in lecturer.get("staff").text
    assert "Asha &lt;b&gt;" in Browser(sqlite_server).get(link).text
    response = Browser(sqlite_server).request("POST", link, data={"next": "//example.org"})
    assert response.headers["location"] == "/mechanics/desk/"
    cookie = response.headers["set-cookie"]
    assert all(term in cookie for term in ("__Host-", "HttpOnly", "Secure", "SameSite=lax"))
    assert Browser(sqlite_server).request("POST", link).status_code == 404
    stored = b"".join(path.read_bytes() for path in sqlite_server.root.glob(".server/*.sqlite*"))
    assert next(iter(response.cookies.values())).encode() not in stored


def test_links_and_sessions_expire(tmp_path, database_url):
    now = [0]
    with Store(tmp_path, database_url, "server.sqlite") as store:
        store.prepare()
        staff = StaffList(store, lambda: now[0])
        member = staff.add("c", "Lena", "lecturer")
        for terms, link_life, session_life in (
            (BY_INVITATION, 7 * DAY, 30 * DAY),
            (BY_LAUNCH, 600, 12 * 3600),
        ):
            late = staff.new_link(member, terms)
            now[0] += link_life
            assert staff.sign_in(late) is None
            link = staff.new_link(member, terms)
            assert staff.signed_in("c", link) is None
            now[0] += link_life - 1
            token = staff.sign_in(link).token
            assert staff.sign_in(token) is None
            now[0] += session_life - 1
            assert staff.signed_in("c", token) == member
            now[0] += 1
            assert staff.signed_in("c", token) is None


def test_sessions_can_be_ended_and_a_role_counts_at_once(server):
    lecturer = server.new_course("mechanics")
    assistant, id = lecturer.invite("Asha"), server.member_id("mechanics", "Asha")
    assistant.get("staff", 403)
    lecturer.do("staff/role", member=id, role="lecturer")
    assistant.get("staff")
    lecturer.do("staff/link", member=id)
    unused = LINK.search(lecturer.get("staff").text)[0]
    lecturer.do("staff/sign-out", member=id)
    assistant.get("", 403)
    assistant.get(unused, 404)
    own = server.member_id("mechanics", "Lena")
    assert "your own role" in lecturer.post("staff/remove", member=own)["error"]
    lecturer.do("sign-out")
    lecturer.get("", 403)


def test_a_lecturer_cannot_touch_another_courses_staff(sqlite_server):
    one, other = sqlite_server.new_course("one"), sqlite_server.new_course("other", "Otto")
    for action in ("link", "remove", "role", "sign-out"):
        values = {"member": sqlite_server.member_id("other", "Otto"), "role": "assistant"}
        assert "not on this course" in one.post(f"staff/{action}", **values)["error"]
    other.get("staff")


def test_the_record_says_who_changed_each_mark_deadline_and_setting(server):
    lecturer = server.built_course("mechanics")
    assistant, source = lecturer.invite("Asha"), server.root / "mechanics/hw1.toml"
    server.hand_in("mechanics", "s1")
    assistant.do("a/hw1/mark", feedback="none")
    assert "1 of 3 students handed in" in assistant.get("a/hw1/marks").text
    server.hand_in("mechanics", "s2")
    assert "Needs marking again" in lecturer.get("").text
    assistant.do("a/hw1/settle", id="s1", part="1b", points="0.25", reason="Right method")
    assistant.do("a/hw1/extend", id="s2", until="2999-02-01T09:00", zone="UTC")
    revision = revision_of(TomlFile(source).saved)
    lecturer.do(
        "a/hw1/set", setting="schedule.deadline", value="2999-01-05T10:00", revision=revision
    )
    refusal = assistant.post("a/hw1/extend", id="s3", until="2999-02-01T09:00")
    assert "has not built it yet" in refusal["error"]

    record = text_of(lecturer.get("changes"))
    for line in (
        "Asha assistant hw1 Ana Sample s1 Changed the mark of 1b from 0.00 to 0.25. Reason: Right",
        "Asha assistant hw1 Bo Sample s2 Gave an extension until 2999-02-01T09:00.",
        "Lena lecturer hw1 Changed schedule.deadline from “2999-01-01T12:00Z” to “2999-01-05",
        "Lena lecturer Invited Asha, with the role assistant.",
    ):
        assert line in record
    assert "s3" not in record
    assert "extension" not in text_of(lecturer.get("changes?search=asha+s1"))


def test_a_notice_is_only_for_the_person_who_acted(sqlite_server):
    lecturer = sqlite_server.new_course("mechanics")
    assistant = lecturer.invite("Asha")
    lecturer.do("class/add", id="s9", name="Nina")
    assert "Added Nina" not in assistant.get("").text
    assert "Added Nina" in lecturer.get("").text


def test_the_permanent_link_of_a_course_that_was_served_alone_can_be_turned_off(server, tmp_path):
    laptop = Lecturer(tmp_path / "mechanics")
    laptop.write("roster.csv", ROSTER)
    laptop.write("hw1.toml", OPEN_CHAIN)
    laptop.do("a/hw1/build")
    folders = {"c": laptop.course, "l": laptop.course / "hw1"}
    links = [f"/mechanics/{kind}/{Links(f).lecturer_token()}/" for kind, f in folders.items()]
    shutil.copytree(laptop.course, server.root / "mechanics")
    visitor, lecturer = Browser(server), server.lecturer_of("mechanics")
    server.hand_in("mechanics", "s1")
    assert all("1 of 3 have begun" in text_of(visitor.get(link)) for link in links)

    assert "still has the lecturer's permanent link" in lecturer.get("staff").text
    assert visitor.request("POST", links[0], data={"action": "link"}).status_code == 303
    assert "still has" not in lecturer.get("staff").text
    successor = f"/mechanics/c/{Links(laptop.course).lecturer_token(1)}/"
    for link in (*links, f"{links[0]}hw1/grades.csv", f"{links[0]}lms.html", successor):
        visitor.get(link, 404)
    server.hand_in("mechanics", "s2")


def test_a_course_that_was_made_on_the_server_has_no_permanent_link(sqlite_server):
    sqlite_server.new_course("mechanics")
    token = Links(sqlite_server.root / "mechanics").lecturer_token()
    Browser(sqlite_server).get(f"/mechanics/c/{token}/", 404)


def test_a_single_courses_permanent_link_can_be_replaced(tmp_path):
    term = Term(tmp_path)
    homework = term.add("hw1")
    with term.client() as client:
        new = client.post(term.lecturer, data={"action": "link"})
        assert (new.status_code, new.url.path != term.lecturer) == (200, True)
        paths = (term.lecturer, homework.lecturer, term.path("ann"))
        assert [client.get(path).status_code for path in paths] == [404, 404, 200]


def test_the_fourth_format_keeps_staff_sessions_and_changes(tmp_path):
    shutil.copy(Path(__file__).parents[1] / "fixtures/submissions-4.sqlite", tmp_path / "db")
    with Store(tmp_path, file_name="db") as store:
        store.prepare()
        member = StaffList(store, lambda: 1_900_000_000).signed_in("c1", "token")
        (change,) = recorded_changes(store)
    assert (member.name, member.role) == (change.person, "lecturer")
    assert (change.student, change.text) == ("s1", "Gave an extension.")


def test_a_setting_is_recorded_though_its_action_then_fails(sqlite_server, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    lecturer, save = sqlite_server.built_course("mechanics"), TomlFile.save
    revision = revision_of(TomlFile(sqlite_server.root / "mechanics/hw1.toml").saved)
    monkeypatch.setattr(TomlFile, "save", lambda *given: fail(save(*given)))
    values = {"setting": "schedule.deadline", "value": "2999-01-05T10:00", "revision": revision}
    assert "No space left" in lecturer.post("a/hw1/set", **values)["error"]
    assert "Lena lecturer hw1 Changed schedule.deadline" in text_of(lecturer.get("changes"))

"""The real command, killed while a lecturer builds and students hand in."""

from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from itertools import count
from threading import Event

from exgen.records.store import Store
from exgen.records.submission import submissions_in
from exgen.storage.links import Links
from grader.keys.key_file import read_key
from tests.department.process import Person, serving_courses
from tests.department.server import CHAIN, first_answer
from tests.desk.driving import ROSTER
from tests.lti.waiting import eventually
from tests.site.homework import visit

OPEN_ENDED = CHAIN + '[schedule]\nattempts = 100\nfeedback = "deferred"\n'


def test_a_kill_during_a_build_and_hand_ins_loses_nothing_shown_as_saved(tmp_path, database_url):
    root, course = tmp_path / "server", tmp_path / "server/mechanics"
    acknowledged, stop = [], Event()
    with serving_courses(root, database_url, workers=2) as (process, url, link):
        lecturer = Person(Person(link).new_course("mechanics"))
        (course / "roster.csv").write_text(ROSTER, encoding="utf-8")
        for name in ("hw1", "hw2"):
            (course / f"{name}.toml").write_text(OPEN_ENDED, encoding="utf-8")
        lecturer.do("a/hw1/build")
        lecturer.do("class/add", id="s4", name="Dee")

        def hand_in_until_it_dies(id):
            address = f"{url}/mechanics/s/{Links(course).student_token(id)}/hw1"
            form = first_answer(course / "hw1", id)
            for entry in map(str, count(1)):
                try:
                    if "Stored: (a)" not in visit(address, form | {"a": entry}):
                        return
                except (OSError, HTTPException):
                    return
                acknowledged.append((id, entry))
                stop.wait(0.1)

        lecturer.send("a/hw2/build", {"kind": "numbered", "count": 5000})
        eventually(lambda: lecturer.job()["done"] > 0)
        with ThreadPoolExecutor(3) as pool:
            students = pool.map(hand_in_until_it_dies, ["s1", "s2", "s3"])
            try:
                eventually(lambda: len(acknowledged) >= 15)
                assert lecturer.job()["is_running"]
            finally:
                process.kill()
            list(students)
        output, log = process.communicate(timeout=120)  # Every process holds these pipes open.
    assert "Traceback" not in log and "/sign-in/" not in output + log
    assert not (course / "hw2/instructor/key.json").exists()

    with Store(course, database_url) as store:
        histories = store.histories("hw1").values()
    assert {(s.student, s.typed) for own in histories for s in submissions_in(own)} >= {
        *acknowledged
    }
    with serving_courses(root, database_url) as (_, new_url, _):
        lecturer.home = lecturer.home.replace(url, new_url)  # The session has lasted too.
        assert "Added the student" in lecturer.send("changes")
        lecturer.do("a/hw2/build")
    assert [student.id for student in read_key(course / "hw2").students] == ["s1", "s2", "s3", "s4"]

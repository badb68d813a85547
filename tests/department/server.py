"""A department's server in this process, and the people who use it."""

import re
import time
from contextlib import contextmanager
from urllib.parse import quote

from starlette.testclient import TestClient

from exgen.department.app import DepartmentApp
from exgen.department.folder import Department, set_up
from exgen.department.staff_app import StaffApp
from exgen.records.staff import WHOLE_SERVER
from exgen.storage.links import Links
from grader.keys.key_file import read_key
from tests.desk.driving import CHAIN, ROSTER, right_answers

URL = "https://example.edu"
OPEN_CHAIN = CHAIN + '[schedule]\ndeadline = "2999-01-01T12:00Z"\n'
LINK = re.compile(r"https?://[^\"]+/sign-in/[\w-]+")


class Browser:
    """One person's cookies. Paths are counted from `home`."""

    def __init__(self, server, home=""):
        self.server, self.home, self.cookies = server, home, {}

    def copy_of(self, other):
        self.home, self.cookies = other.home, dict(other.cookies)
        return self

    def request(self, method, path, headers=None, **options):
        cookie = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        headers = {"origin": URL} if headers is None else headers
        address = path if path.startswith(("/", "https:")) else self.home + path
        response = self.server.client.request(
            method, address, headers={"cookie": cookie, **headers}, **options
        )
        self.cookies |= dict(response.cookies)
        self.server.client.cookies.clear()
        return response

    def get(self, path="", status=200):
        response = self.request("GET", path, {"accept": "text/html"})
        assert response.status_code == status, response.text[-2000:]
        return response

    def sign_in(self, link):
        response = self.request("POST", link)
        assert response.status_code == 303, response.text
        self.home = response.headers["location"].removeprefix("..")
        return self

    def post(self, path, **values):
        """The desk's reply or, for long work, how that ended."""
        return self._reply(self.request("POST", path, data=values))

    def do(self, path, **values):
        reply = self.post(path, **values)
        assert "error" not in reply, reply
        return reply

    def drop(self, path, name, data):
        return self._reply(self.request("POST", f"{path}?file={quote(name)}", content=data))

    def invite(self, name, role="assistant"):
        self.do("staff/invite", name=name, role=role)
        return Browser(self.server).sign_in(LINK.search(self.get("staff").text)[0])

    def _reply(self, response):
        assert response.status_code in (200, 400, 409), response.text
        reply = response.json()
        while reply.get("job") or reply.get("is_running"):
            time.sleep(0.02)
            reply = self.get("job").json()
        return reply


class Server:
    def __init__(self, department, staff_app, client):
        self.department, self.staff_app, self.client = department, staff_app, client
        self.root = department.root
        member = department.staff.add(WHOLE_SERVER, "Administrator", "administrator")
        self.administrator = Browser(self).sign_in(department.invitation(member))

    def new_course(self, name, lecturer="Lena"):
        """Its lecturer."""
        form = {"action": "create", "name": name, "person": lecturer}
        page = self.administrator.request("POST", "", data=form)
        return Browser(self).sign_in(LINK.search(page.text)[0])

    def lecturer_of(self, name):
        """For a folder that was put on the server."""
        form = {"action": "invite", "course": name, "person": "Lena"}
        page = self.administrator.request("POST", "", data=form)
        return Browser(self).sign_in(LINK.search(page.text)[0])

    def built_course(self, name, lecturer="Lena", assignment=OPEN_CHAIN):
        """With three students, and hw1 open."""
        browser = self.new_course(name, lecturer)
        (self.root / name / "roster.csv").write_text(ROSTER, encoding="utf-8")
        (self.root / name / "hw1.toml").write_text(assignment, encoding="utf-8")
        browser.do("a/hw1/build")
        return browser

    def student_path(self, course, id):
        return f"/{course}/s/{Links(self.root / course).student_token(id)}/hw1"

    def hand_in(self, course, id, status=200):
        """The right answer to the first part."""
        response = self.client.post(
            self.student_path(course, id), data=first_answer(self.root / course / "hw1", id)
        )
        assert (response.status_code, "Stored:" in response.text) == (status, status == 200)

    def member_id(self, course, name):
        members = self.department.staff.members(self.department.course(course).id)
        return next(member.id for member in members if member.name == name)


def first_answer(folder, id):
    (student,) = (each for each in read_key(folder).students if each.id == id)
    return {"code": student.variants[0].code, "a": right_answers(folder, id)["1a"]}


@contextmanager
def running_server(root, database_url=None):
    set_up(root, URL)
    department = Department(root, database_url)
    staff_app = StaffApp(department)
    app = DepartmentApp(department, [], staff_app)
    try:
        with TestClient(app, base_url=URL, follow_redirects=False) as client:
            yield Server(department, staff_app, client)
    finally:
        staff_app.desks.close()

"""A desk to test: in this process, or as the command runs it."""

import re
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import quote

from starlette.testclient import TestClient

from exgen.desk.app import create_app
from exgen.desk.folder.toml_file import TomlFile, revision_of
from exgen.desk.serving.state import Desk
from grader.keys.key_file import read_key

SECRET, PORT = "the-secret", 8123
ORIGIN = f"http://127.0.0.1:{PORT}"
ROSTER = "student_id,name,email\n" + "".join(
    f"s{n},{name} Sample,s{n}@example.org\n" for n, name in enumerate(("Ana", "Bo", "Cy"), 1)
)
CHAIN = (
    'title = "Chains"\nseed = "x"\n[moodle]\nvariants = 2\n[[problem]]\nid = "open-link-chain"\n'
)


class Lecturer:
    def __init__(self, course):
        course.mkdir(exist_ok=True)
        self.course, self.desk = course, Desk(course)
        self.client = TestClient(create_app(self.desk, SECRET, PORT), base_url=ORIGIN)

    def write(self, name, text):
        (self.course / name).parent.mkdir(parents=True, exist_ok=True)
        (self.course / name).write_bytes(text.encode())

    def text(self, name):
        return (self.course / name).read_text(encoding="utf-8-sig")

    def get(self, path, status=200):
        response = self.client.get(f"/{SECRET}/{path}")
        assert response.status_code == status, response.text[-2000:]
        return response

    def post(self, path, **values):
        """The reply or, for long work, how that ended."""
        return self._reply(path, data=values)

    def do(self, path, **values):
        reply = self.post(path, **values)
        assert "error" not in reply, reply
        return reply

    def drop(self, path, name, data):
        data = data.encode() if isinstance(data, str) else data
        return self._reply(f"{path}?file={quote(name, safe='')}", content=data)

    def revision(self, name):
        return revision_of(TomlFile(self.course / f"{name}.toml").saved)

    def set(self, name, setting, *values):
        path = "totals/set" if name == "course" else f"a/{name}/set"
        fields = {"setting": setting, "value": list(values), "zone": "Europe/Oslo"}
        return self.post(path, revision=self.revision(name), **fields)

    def _reply(self, path, **request):
        response = self.client.post(f"/{SECRET}/{path}", headers={"origin": ORIGIN}, **request)
        assert response.status_code < 500, response.text
        reply = response.json()
        while reply.get("job") or reply.get("is_running"):
            time.sleep(0.02)
            reply = self.get("job").json()
        return reply


def right_answers(folder, id):
    """By label, as the key has them."""
    (student,) = (s for s in read_key(folder).students if s.id == id)
    return {
        f"{number}{part.letter}": "ABCDEFGH"[int(answer.value)]
        if answer.options
        else f"{answer.value:.5g}"
        for number, variant in enumerate(student.variants, 1)
        for part in variant.entry.parts
        for answer in [variant.answers[part.name]]
    }


@contextmanager
def running(course):
    """The process, and the address that it prints."""
    command = [sys.executable, "-m", "exgen", "desk", str(course), "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        try:
            first = process.stdout.readline()
            assert first, process.stderr.read()
            yield process, re.search(r"http://\S+", first)[0]
        finally:
            process.kill()

"""The quiz of tests/scanning on a desk, with its scans dropped as a browser drops them."""

import shutil
from functools import cache
from urllib.parse import urlencode

from exgen.scanning import read_scans
from tests.desk.driving import ORIGIN, SECRET, Lecturer
from tests.scanning.quiz import Quiz

BATCH = "0123456789abcdef"


@cache
def _built(home):
    (course := home / "paper").mkdir()
    Quiz(course / "quiz").build()
    Quiz(course / "exam").build("--versions", 2)
    return course


class PaperDesk(Lecturer):
    def __init__(self, course, shared_home):
        super().__init__(shutil.copytree(_built(shared_home), course))
        self.quiz, self.exam = Quiz(course / "quiz"), Quiz(course / "exam")

    def piece(self, work, name, data, size, offset=0):
        query = {"batch": BATCH, "index": 0, "file": name, "size": size, "offset": offset}
        address = f"/{SECRET}/a/{work}/scans/upload?{urlencode(query)}"
        return self.client.post(address, content=data, headers={"origin": ORIGIN}).json()

    def scan(self, work, pages, name="pile.pdf"):
        data = self.quiz.pdf(pages).read_bytes()
        half = len(data) // 2
        assert self.piece(work, name, data[:half], len(data)) == {}
        assert self.piece(work, name, data[half:], len(data), half) == {}
        self.do(f"a/{work}/scans/read", batch=BATCH)

    def to_review(self, work):
        return read_scans(self.course / work).to_review()

    def confirm(self, work, page, part, text, was=""):
        return self.post(f"a/{work}/review/confirm", page=page.id, part=part, text=text, was=was)

import subprocess
import sys

from tests.site.homework import Homework

VISIT = """
import sys
sys.modules.update(dict.fromkeys(["pylti1p3", "jwt", "jwcrypto", "requests", "cryptography"]))
from pathlib import Path
from starlette.testclient import TestClient
from exgen.site.app import create_app
with TestClient(create_app([], Path(sys.argv[1]))) as site:
    for path in sys.argv[2:]:
        reply = site.get(path)
        print(reply.status_code, "installed without LTI" in reply.text)
"""


def test_the_site_works_and_lti_says_what_to_install(tmp_path):
    homework = Homework(tmp_path)
    paths = [homework.path("ann"), f"{homework.lecturer}lms.html", "/lti/login", "/l/x/lms.html"]
    command = [sys.executable, "-c", VISIT, str(homework.folder), *paths]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.stdout.splitlines() == ["200 False", "501 True", "501 True", "404 False"], (
        done.stderr
    )

"""Each launcher is moved, and started as its system starts it. A stand-in notes its arguments."""

import json
import os
import shutil
import subprocess
import sys
import time

import pytest

from tests.cli.running import run

IS_WINDOWS = os.name == "nt"
AWKWARD = "Übung's 力学 100%u & $HOME !x! (1)" + ("" if IS_WINDOWS else ' "a" `b` \\c')
STAND_IN = """\
import json, pathlib, sys
draft = pathlib.Path(__file__).with_name("draft")
draft.write_text(json.dumps(sys.argv[1:]))
draft.rename(draft.with_name("arguments"))
"""


@pytest.mark.parametrize("system", ["Windows"] if IS_WINDOWS else ["Darwin", "Linux"])
def test_a_launcher_opens_its_course(system, tmp_path, monkeypatch):
    if system == "Linux" and not shutil.which("gio"):
        pytest.skip("This needs GLib's gio on PATH.")
    course, package = tmp_path / AWKWARD, tmp_path / "stand-in" / "exgen"
    package.mkdir(parents=True)
    (package / "__init__.py").touch()
    (package / "__main__.py").write_text(STAND_IN, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(package.parent))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setattr("platform.system", lambda: system)
    if not IS_WINDOWS:
        python = tmp_path / f"{AWKWARD} python"
        python.symlink_to(sys.executable)
        monkeypatch.setattr("sys.executable", str(python))

    printed = run("desk", course, "--shortcut").stdout
    (launcher,) = course.iterdir()
    assert launcher.name in printed
    launcher = launcher.rename(tmp_path / launcher.name)
    if IS_WINDOWS:
        os.startfile(launcher)
    else:
        launcher.write_bytes(launcher.read_bytes().replace(b"Terminal=true", b"Terminal=false"))
        subprocess.run([*(["gio", "launch"] if system == "Linux" else []), launcher], check=True)

    record, end = package / "arguments", time.monotonic() + 60
    while not record.exists() and time.monotonic() < end:
        time.sleep(0.05)
    assert json.loads(record.read_bytes()) == ["desk", str(course.resolve())]

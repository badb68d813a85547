"""Each launcher is started as its system starts it, with a stand-in that records its arguments."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from exgen.desk.shortcut import write_shortcut
from tests.cli.running import run

AWKWARD = "Übung's 力学 100%u & $HOME !x! (1)" + ("" if os.name == "nt" else ' "a" `b` \\c')


@pytest.fixture
def course(tmp_path):
    (tmp_path / AWKWARD).mkdir()
    return tmp_path / AWKWARD


def recorded_by(course, platform, opener):
    python, record = course / "python", course.parent / "arguments"
    python.write_text(f'#!/bin/sh\nprintf "%s\\n" "$@" >"{record}~" && mv "{record}~" "{record}"\n')
    python.chmod(0o755)
    launcher = write_shortcut(course, platform, str(python)).rename(course.parent / "moved.desktop")
    launcher.write_bytes(launcher.read_bytes().replace(b"Terminal=true", b"Terminal=false"))
    subprocess.run([*opener, launcher], check=True, env=os.environ | {"LC_ALL": "C.UTF-8"})
    for _ in range(1000):
        if not record.exists():
            time.sleep(0.02)
    return record.read_text(encoding="utf-8").splitlines()


@pytest.mark.skipif(os.name == "nt", reason="This needs a POSIX shell.")
def test_for_macos(course):
    assert recorded_by(course, "darwin", []) == ["-P", "-m", "exgen", "desk", str(course.resolve())]


@pytest.mark.skipif(not shutil.which("gio"), reason="This needs GLib's gio on PATH.")
def test_for_linux(course):
    arguments = recorded_by(course, "linux", ["gio", "launch"])
    assert arguments == ["-P", "-m", "exgen", "desk", str(course.resolve())]


def test_for_windows(tmp_path):
    launcher = write_shortcut(tmp_path, "win32", r"C:\Zoë & 100%\python.exe")
    lines = launcher.read_bytes().decode().split("\r\n")
    command = rf'"C:\Zoë & 100%%\python.exe" "-P" "-m" "exgen" "desk" "{tmp_path.resolve()}"'
    assert lines.index("chcp 65001 >nul") < lines.index(command)


def test_the_command_makes_the_folder_and_the_launcher(tmp_path):
    printed = run("desk", tmp_path / "new course", "--shortcut").stdout
    (launcher,) = (tmp_path / "new course").iterdir()
    assert launcher.name in printed
    assert Path(sys.executable).name in launcher.read_text(encoding="utf-8")

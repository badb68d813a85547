"""The files of `exgen service`, checked by the programs that read them."""

import shutil
import socket
import subprocess
import sys

import pytest

from tests.cli.running import run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="The files are for Linux.")
URL = "https://example.edu/exgen"


def program(name):
    return (
        shutil.which(name)
        or shutil.which(name, path="/usr/sbin")
        or pytest.skip(f"This needs {name}.")
    )


@pytest.fixture
def etc(tmp_path):
    run("service", "--url", URL, "--install", tmp_path)
    return tmp_path / "etc"


def test_what_is_printed_is_what_is_installed(etc):
    printed = run("service", "--url", URL).stdout
    files = [path for path in etc.rglob("*") if path.is_file()]
    assert len(files) == 6
    for path in files:
        assert f"### /{path.relative_to(etc.parent)}\n{path.read_text()}" in printed


def test_a_file_that_certbot_has_edited_is_kept(etc):
    (edited := etc / "nginx/conf.d/exgen.conf").write_text("edited")
    assert f"Kept {edited}" in run("service", "--url", URL, "--install", etc.parent).stdout
    assert edited.read_text() == "edited"


@pytest.mark.parametrize(
    "arguments",
    [
        ["--url", "http://example.edu"],
        ["--url", "https://example.edu; root /"],
        ["/srv/my courses", "--url", URL],
        ["--url", URL, "--backups", "/srv/exgen/backups"],
    ],
)
def test_what_would_make_a_broken_file_is_refused(arguments):
    assert run("service", *arguments, code=1).stdout == ""


def test_systemd_accepts_the_units(etc):
    command = [program("systemd-analyze"), "verify", *(etc / "systemd/system").iterdir()]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (result.returncode, "exgen" in result.stderr) == (0, False), result.stderr


def test_nginx_accepts_the_proxy(etc, tmp_path):
    """Its test opens the port and the logs, so only those are moved."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    text = (etc / "nginx/conf.d/exgen.conf").read_text()
    text = text.replace("listen 80", f"listen 127.0.0.1:{port}").replace(
        "/var/log/nginx", str(tmp_path)
    )
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    temporary = "".join(f"{kind}_temp_path {tmp_path}/{kind};" for kind in kinds)
    whole = f"pid {tmp_path}/pid; events {{}} http {{ access_log off; {temporary}\n{text} }}"
    (tmp_path / "nginx.conf").write_text(whole)
    command = [program("nginx"), "-t", "-e", "stderr", "-c", tmp_path / "nginx.conf"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (result.returncode, "warn" in result.stderr) == (0, False), result.stderr

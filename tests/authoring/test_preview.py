import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from starlette.testclient import TestClient

from exgen.authoring.preview import listen_locally, preview_app
from tests.own_problems import BAR, write_problem
from tests.script_errors import CheckedBrowser
from tests.site.test_browser import OFFLINE_FLAGS


@pytest.fixture
def client(tmp_path):
    return TestClient(preview_app(write_problem(tmp_path)), base_url="http://127.0.0.1")


def words(response):
    return " ".join(re.sub(r"<[^>]+>", " ", response.text).split())


def test_an_extreme_variant_with_its_band_mistake_and_report(client):
    page = words(client.get("/", params={"variant": "least A"}))
    assert "A bar 10 mm across" in page
    assert "78.54 mm² 77.75 to 79.33 ± 1.0 %" in page
    assert "used as the radius. (a) 314.2 mm²" in page
    assert "Worked solution" in page
    assert "1,736 variants" in page
    assert "0.5 in across" in words(client.get("/", params={"variant": "least A", "units": "us"}))


@pytest.mark.parametrize(
    "slip", ["<b>", 'problem.require(d < 0, "<b>")', 'problem.remark("<b>{{ x }}")']
)
def test_an_error_is_shown_until_it_is_mended(client, tmp_path, slip):
    working = client.get("/version").text
    write_problem(tmp_path, BAR + slip)
    broken = client.get("/")
    assert words(broken).count("problem.py, line 8: ") == 1
    assert "Worked solution" not in broken.text
    assert client.get("/version").text != working
    write_problem(tmp_path)
    assert "Worked solution" in client.get("/").text


def test_only_this_computer_is_served(client):
    assert client.get("/", headers={"Host": "other.example"}).status_code == 400
    assert client.get("/version", headers={"Host": "localhost:1234"}).status_code == 200
    assert client.get("/static/preview.html").status_code == 404
    with listen_locally(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_taken_port_and_a_whole_bank_are_refused(exgen):
    write_problem(Path("bank")).rename("bank/other")
    write_problem(Path("bank"))
    assert "Name one" in exgen("preview", "bank", "--no-browser", exit_code=1).stderr
    with listen_locally(0) as taken:
        port = taken.getsockname()[1]
        result = exgen("preview", "bank/bar", "--port", port, "--no-browser", exit_code=1)
    assert f"Port {port} cannot be used" in result.stderr


@pytest.fixture
def tab(tmp_path):
    chromium = shutil.which("chromium")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        chromium = None
    if not chromium:
        pytest.skip('This needs chromium on PATH, and pip install ".[dev]".')
    command = [sys.executable, "-m", "exgen", "preview", write_problem(tmp_path), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE_FLAGS)
                with CheckedBrowser(browser).new_context() as context:
                    page = context.new_page()
                    page.goto(server.stdout.readline().split()[-1])
                    yield page
        finally:
            server.terminate()


def test_the_browser_steps_through_variants_and_reloads_on_save(tab, tmp_path):
    tab.keyboard.press("ArrowRight")
    tab.wait_for_url("**variant=draw+2")
    tab.select_option("select", "greatest A")
    tab.get_by_text("A bar 40 mm across").wait_for()
    write_problem(tmp_path, BAR + "P + d")
    assert "line 8: Cannot add" in tab.get_by_role("alert").inner_text()
    write_problem(tmp_path, statement="A rod {{ d }} thick carries {{ P }}.")
    assert "A rod 40\u00a0mm thick" in tab.locator(".statement").inner_text()

"""A term in Chromium. Name a folder in EXGEN_TEST_PICTURES to get a picture of every screen."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.cli.running import rows_of, run, scores, write_csv
from tests.desk.driving import CHAIN, ROSTER, Lecturer, right_answers, running
from tests.site.test_browser import assert_usable, browser, shows, tab  # noqa: F401

CLASS_LIST = (
    "Simu,Nambari,Name,Email\n"
    "5550101,4711,Ana Sample,ana@example.org\n"
    "5550102,4712,Bø Example,bo@example.org\n"
    "5550103,4713,Cy <b>Specimen</b>,cy@example.org\n"
)


@pytest.fixture
def opened(browser):  # noqa: F811
    @contextmanager
    def desk(course):
        with running(course) as (process, address), tab(browser, "desktop") as page:
            page.set_default_timeout(120_000)
            page.on("dialog", lambda dialog: dialog.accept())
            page.goto(address)
            yield page, process

    return desk


def look(page, name):
    if folder := os.environ.get("EXGEN_TEST_PICTURES"):
        page.screenshot(path=Path(folder, f"{name}.png"), full_page=name != "problems")
    assert_usable(page)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def go(page, *names):
    for name in names:
        with page.expect_navigation():
            press(page, name, "link")


def drop(page, name, text):
    page.set_input_files(
        "[type=file]:not(#scan-files)",
        {"name": name, "mimeType": "text/csv", "buffer": text.encode()},
    )


def fill(page, selector, text, outcome="Saved"):
    page.fill(selector, text)
    page.locator(selector).blur()
    page.wait_for_selector(f'#saved[data-state="{outcome}"]')


def compose(page, title, *problems):
    page.get_by_label("Title of a new assignment").fill(title)
    press(page, "New assignment")
    page.wait_for_selector(".composer")
    look(page, "composer-empty")
    go(page, "Add problems")
    for problem in problems:
        page.fill("#find", problem)
        page.click(f"#add-{problem}")
        shows(page, f"#add-{problem}", "Add again")
    page.fill("#find", "")
    look(page, "problems")
    go(page, "Done")
    page.wait_for_selector(".pages img")


def type_answers(page, name, answers):
    page.keyboard.type(name)
    for text in ("", *answers):
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and ".exgen" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_from_an_empty_folder_to_a_terms_totals(opened, tmp_path):
    course = tmp_path / "Mécanique 1"
    first, second = course / "homework-1", course / "homework-2"
    with opened(course) as (page, _):
        look(page, "empty")
        drop(page, "notes.pdf", "%PDF")
        shows(page, ".error", "notes.pdf is not a table")
        drop(page, "class.csv", CLASS_LIST)
        shows(page, ".error", "ids could be in")
        look(page, "reading-unclear")
        page.select_option("#id", "Nambari")
        shows(page, "tbody", "Cy <b>Specimen</b>")
        look(page, "reading")
        press(page, "Use this class list")
        shows(page, "#students", "4712")
        go(page, "Totals")
        look(page, "totals-empty")

        go(page, "Assignments")
        compose(page, "Homework 1: eccentric loads", "open-link-chain", "rectangular-column")
        before = page.get_attribute(".pages img", "src")
        fill(page, "[id='schedule.deadline']", "2999-03-15T17:00")
        fill(page, "[id='problem.1.points']", "6")
        page.click("[id='problem.1.ranges'] summary")
        fill(page, "[id='problem.1.given.d']", "12 kN", "Not saved")
        shows(page, "[data-setting='problem.1.given.d'] .error", '"12 kN" is a force')
        page.click("[id='problem.1.part-list'] summary")
        look(page, "composer-error")
        fill(page, "[id='problem.1.given.d']", "10 to 14 by 2 mm")
        shows(page, "[data-summary]", "16 points")
        assert page.get_attribute(".pages img", "src") != before
        for fold in page.locator(".composer details:not([open]) > summary").all()[::-1]:
            fold.click()
        look(page, "composer-open")
        press(page, "Build")
        shows(page, "h2", "On paper")
        look(page, "hand-out")
        issued = files_in(first / "students")

        go(page, "Class")
        for label, text in {
            "Name": "Di Latecomer",
            "Id": "4714",
            "Email": "di@example.org",
        }.items():
            page.get_by_label(label, exact=True).fill(text)
        press(page, "Add")
        shows(page, ".banner", "no sheet yet for Di Latecomer")
        look(page, "class")
        press(page, "Give them a sheet for Homework 1: eccentric loads")
        shows(page, "#notice", "for 4 students")
        assert files_in(first / "students").items() > issued.items()

        go(page, "Assignments", "Homework 1: eccentric loads", "Marks")
        look(page, "marks-empty")
        go(page, "Answers")
        look(page, "answers-empty")
        go(page, "Type answers")
        ana, bo, di = (list(right_answers(first, id).values()) for id in ("4711", "4712", "4714"))
        type_answers(page, "ana", ana)
        type_answers(page, "latecomer", ["1", *di[1:]])
        type_answers(page, "4712", [*bo[:-1], f"{bo[-1]} or 7"])
        shows(page, "#read", "cannot be read")
        page.fill("#find", "")
        page.click("#grid tbody td >> nth=1")
        look(page, "grid")
        go(page, "Done")
        press(page, "Mark")
        shows(page, ".unreadable-answer", f"{bo[-1]} or 7")
        look(page, "marks")
        page.get_by_label("What the student meant").fill(bo[-1])
        press(page, "Save override")
        shows(page, ".unreadable-answer .field .error", "Type a reason")
        page.get_by_label("Reason").fill("The second value was crossed out.")
        press(page, "Save override")
        shows(page, ".banner", "Some marks have changed")
        go(page, "Di Latecomer")
        shows(page, "#part-1a", "Not correct")
        page.click("#part-1a summary")
        look(page, "student")
        go(page, "Marks")
        press(page, "Void 1a")
        shows(page, ".part-summary", "Restore")
        assert page.input_value("[name=feedback]") == "marks"  # The deadline has not passed.
        page.select_option("[name=feedback]", "solutions")
        press(page, "Mark again")
        shows(page, "a", "Feedback (zip)")
        page.click("#resit summary")
        look(page, "marks-settled")
        with page.expect_popup() as report:
            press(page, "Class report", "link")
        shows(report.value, "main", "crossed out")

        go(page, "Assignments")
        compose(page, "Homework 2", "open-link-chain")
        press(page, "Build")
        shows(page, "h2", "On paper")
        go(page, "Answers")
        rows = {id: right_answers(second, id) for id in ("4711", "4713")}
        lines = [["id", *rows["4711"]], *([id, *own.values()] for id, own in rows.items())]
        drop(page, "form.csv", "".join(",".join(line) + "\n" for line in lines))
        shows(page, "h2", "Answers from 2 of 4")
        look(page, "answers")
        press(page, "Mark")
        shows(page, "h2", "Downloads")
        go(page, "Assignments")
        look(page, "course")

        go(page, "Totals")
        press(page, "Add a group")
        page.get_by_label("homework-2").uncheck()
        shows(page, "#sums", "do not count: homework-2")
        press(page, "Add a group")
        fill(page, "[id='group.2.weight']", "150")
        press(page, "Write the files")
        shows(page, "a", "Brightspace")
        look(page, "totals")
        with page.expect_download() as download:
            press(page, "total.csv", "link")
        totals = {row["student_id"]: row["total (%)"] for row in rows_of(download.value.path())}
        # Homework 1 is not due yet, so it does not count against 4713.
        assert totals == {"4711": "100", "4712": "25", "4713": "100", "4714": "25"}

        go(page, "Problems")
        page.select_option("#level", "challenging")
        assert set(page.locator(".problem-card:visible .level").all_inner_texts()) == {
            "Challenging"
        }
        page.click(".problem-card:visible a >> nth=0")
        shows(page, "h2", "Worked solution")
        look(page, "problem")

    by_hand = tmp_path / "by hand"
    kept = shutil.ignore_patterns("homework-?", "total.*", "gradebooks", ".exgen")
    shutil.copytree(course, by_hand, ignore=kept)
    for folder in (first, second):
        own = by_hand / folder.name
        run(
            "build",
            f"{own}.toml",
            "--roster",
            by_hand / "roster.csv",
            "-o",
            own,
            "--format",
            "sheets",
        )
        shutil.copytree(folder / "handed-in", own / "handed-in")
        shutil.copy(folder / "instructor/overrides.csv", own / "instructor")
        run("grade", own)
    run("total", by_hand)
    made, expected = files_in(course), files_in(by_hand)
    assert made.pop("homework-1/results/changes.csv")  # Only a second grading has changes.
    assert made.keys() == expected.keys()
    assert [name for name in made if made[name] != expected[name]] == []


def test_a_file_is_dragged_in_and_a_block_is_pasted(opened, tmp_path):
    course, form = tmp_path / "course", tmp_path / "form.csv"
    lecturer = Lecturer(course)
    lecturer.write("roster.csv", ROSTER)
    lecturer.write("hw1.toml", CHAIN)
    lecturer.do("a/hw1/build", kind="exam", versions=2)
    a, b = (right_answers(course / "hw1", version) for version in "AB")
    write_csv(form, [["id", "version", *a], ["s3", "A", *a.values()]])
    with opened(course) as (page, _):
        go(page, "Chains", "Answers")
        mouse = page.context.new_cdp_session(page)
        dragged = {"items": [], "files": [str(form)], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            mouse.send("Input.dispatchDragEvent", {"type": kind, "x": 9, "y": 400, "data": dragged})
        shows(page, "h2", "Answers from 1 of 3")
        go(page, "Type answers")
        page.context.grant_permissions(["clipboard-write"])
        block = "".join("\t".join(row) + "\r\n" for row in (["b", *b.values()], ["A", "", a["1b"]]))
        page.click("#grid tbody td")
        page.evaluate("text => navigator.clipboard.writeText(text)", block)
        page.keyboard.press("ControlOrMeta+V")
        page.wait_for_selector("#grid tbody tr:nth-child(2) td:nth-of-type(3).saved")
    assert scores(course / "hw1") == [10, 2.5, 10]


def test_edits_elsewhere_and_a_kill_lose_nothing(opened, tmp_path):
    source = tmp_path / "hw1.toml"
    source.write_text(CHAIN, encoding="utf-8")
    (tmp_path / "roster.csv").write_text(ROSTER, encoding="utf-8")
    (tmp_path / "hw2.toml").write_text("title = Torsion\n", encoding="utf-8")
    with opened(tmp_path) as (page, process):
        look(page, "course-fault")
        go(page, "hw2")
        shows(page, ".error", "Put the value in quotes")
        look(page, "fault")
        go(page, "Assignments", "Chains")
        source.write_text(f"# Mine\n{CHAIN}", encoding="utf-8")
        fill(page, "#title", "Links", "Not saved")
        shows(page, ".error", "changed in another tab")
        go(page, "Reload")
        fill(page, "#title", "Links")
        go(page, "Add an alternative")
        page.click("#add-c-clamp")
        shows(page, "h3", "Chosen at random")
        page.select_option("[name=kind]", "exam")
        page.wait_for_selector(".preview:not([aria-busy]) img")
        look(page, "composer-exam")
        press(page, "Build")
        shows(page, "th", "Version D")
        look(page, "hand-out-exam")
        go(page, "Compose")
        page.click("#sheet-settings summary")
        page.select_option("#units", "us")
        shows(page, ".sheet-error", "would alter sheets that are already built")
        look(page, "composer-issued")
        press(page, "Undo")
        page.wait_for_selector(".sheet-messages:empty", state="attached")
        go(page, "Answers", "Type answers")
        type_answers(page, "bo", ["c", "12.5"])
        shows(page, "#read", "1a is saved")
        process.kill()
        process.wait()
        page.keyboard.type("7\n")
        shows(page, "#read", "1b is not saved")
        look(page, "grid-unsaved")
    assert source.read_text(encoding="utf-8").startswith('# Mine\ntitle = "Links"')
    with opened(tmp_path) as (page, process):
        go(page, "Links", "Answers", "Type answers")
        assert page.locator("tr[data-id=s2] td").all_inner_texts()[:3] == ["C", "12.5", ""]
        press(page, "Close the desk")
        shows(page, "h1", "The desk is closed")
        assert process.wait(30) == 0

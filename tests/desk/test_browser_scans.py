"""A quiz on paper in Chromium, from composing it to the students' returned pages."""

from base64 import b64encode
from zipfile import ZipFile

from tests.desk.test_browser import browser, go, look, opened, press, shows  # noqa: F401
from tests.desk.test_scans import pdf_contents
from tests.scanning.quiz import ADA, BO, CY, Quiz, need_the_extra

need_the_extra()

ROSTER = f"student_id,name\n{ADA},Ada Sample\n{BO},Bø <b>Example</b>\n{CY},Cy Sample\n"
DROP = """([name, encoded]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def drop_on_the_page(page, path):
    page.evaluate(DROP, [path.name, b64encode(path.read_bytes()).decode()])


def confirm(page, text=""):
    """From the keyboard, once the picture can be seen."""
    page.wait_for_function("document.querySelector('.reading-card:focus-within img')?.complete")
    page.keyboard.type(text)
    page.keyboard.press("Enter")


def test_from_a_new_quiz_through_a_scan_to_returned_pages(opened, tmp_path):  # noqa: F811
    from benchmarks.scanning.filling import Untidy

    (course := tmp_path / "Mécanique 1").mkdir()
    (course / "roster.csv").write_text(ROSTER, encoding="utf-8")
    quiz = Quiz(course / "quiz-1")
    with opened(course) as (page, _):
        page.set_default_timeout(45_000)
        page.get_by_label("Title of a new assignment").fill("Quiz 1")
        look(page, "scan-new")
        press(page, "New assignment")
        page.wait_for_selector(".composer")
        assert page.input_value("[id='sheet.scan']") == "true"
        go(page, "Add problems")
        for problem in ("t-section-column", "beam-selection"):
            page.fill("#find", problem)
            page.click(f"#add-{problem}")
            shows(page, f"#add-{problem}", "Add again")
        # The same numbers in every run, so that the same readings go to review.
        seed = next(line for line in quiz.source.read_text().splitlines() if "seed" in line)
        quiz.edit(seed, 'seed = "paper"')
        go(page, "Done")
        with page.expect_navigation():
            press(page, "Build")
        go(page, "Answers")
        look(page, "scan-answers")

        right = quiz.right(ADA)
        corrected = Untidy("corrected", "7", right["1a"])
        ada = quiz.pages(ADA, {"1a": corrected, "2a": "7654", "2d": "AB"})
        bo, cy = quiz.pages(BO), quiz.pages(CY)
        with page.expect_navigation():
            drop_on_the_page(page, quiz.pdf([bo[0].rotate(180), *ada, *bo[1:], *cy[:-1]]))
        shows(page, "#missing", "of Cy Sample")
        look(page, "scan-list")

        with page.expect_navigation():
            page.click("a.primary[href$=review]")
        cards = page.locator(".reading-card")
        parts = [card.get_attribute("data-part") for card in cards.all()]
        assert parts == ["1a", "2a", "2d"]
        assert right["2a"] not in page.inner_text("main")
        page.keyboard.press("Space")
        page.wait_for_selector("#whole-page[open]")
        look(page, "scan-whole-page")
        page.keyboard.press("Space")
        confirm(page, right["1a"])
        page.wait_for_selector('#saved[data-state="Saved"]')
        look(page, "scan-review")
        page.reload()
        assert cards.count() == 2
        confirm(page)
        confirm(page, "Z")
        shows(page, ".reading-card:focus-within", "Type the letter")
        confirm(page, right["2d"])
        shows(page, "h2", "No reading is left to check")

        with page.expect_navigation():
            press(page, "Mark")
        shows(page, "#students tr:has-text('Cy Sample')", "Waiting for scans")
        look(page, "scan-marks")
        go(page, "Open the scans")
        page.set_input_files("#scan-files", quiz.pdf(cy[-1:], "found later.pdf"))
        shows(page, "#notice", "Pages: 1 read.")
        go(page, "Marks", "Ada Sample")
        page.fill("#method-2a", "1,5")
        page.keyboard.press("Enter")
        shows(page, "#part-2a", "Your override")
        look(page, "scan-student")
        go(page, "Marks")
        press(page, "Mark again")
        with page.expect_download() as download:
            press(page, "Feedback (zip)", "link")
        with ZipFile(download.value.path()) as zip:
            returned = {name: pdf_contents(zip.read(name)) for name in zip.namelist()}

    assert [pictures for _, pictures in returned.values()] == [len(ada), len(bo), len(cy)]
    assert "19 of 20" in returned[f"{ADA}.pdf"][0]
    assert "Marks for your method." in returned[f"{ADA}.pdf"][0]
    assert all("20 of 20" in returned[f"{id}.pdf"][0] for id in (BO, CY))

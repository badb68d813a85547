"""A sample course, taken from its class list to its marks."""

from pathlib import Path

from exgen.assignment.reader import read_assignment
from exgen.building import build
from exgen.resources import data_folder
from exgen.results.folder import Graded, grade_folder
from exgen.results.sample_answers import sample_answers_csv, sample_overrides_csv
from exgen.storage.output_folder import writing_to
from grader.files import write_atomically
from grader.intake.answers.files import read_submissions
from grader.intake.students.roster import read_roster
from grader.results.overrides import OVERRIDES_PATH

ASSIGNMENT_NAME = "assignment.toml"
ROSTER_NAME = "roster.csv"
ANSWERS_NAME = "sample-answers.csv"
BUILT_NAME = "homework"


def run_demo(folder: Path) -> Graded:
    """A file that the user has edited stops a second run, except for the overrides, which count."""
    with writing_to(folder) as output:
        for name in (ASSIGNMENT_NAME, ROSTER_NAME):
            output.write(name, (data_folder("templates") / "demo" / name).read_bytes())
    homework = folder / BUILT_NAME
    people = read_roster(folder / ROSTER_NAME).people
    built = build(read_assignment(folder / ASSIGNMENT_NAME), people, homework)
    with writing_to(folder) as output:
        output.write(ANSWERS_NAME, sample_answers_csv(built.key))
        if not (homework / OVERRIDES_PATH).exists():
            write_atomically(homework / OVERRIDES_PATH, sample_overrides_csv(built.key))
    submissions = read_submissions([folder / ANSWERS_NAME], built.key)
    graded = grade_folder(homework, built.key, submissions, homework / "results")
    # The notices are about the sample answers, which leave a student out on purpose.
    graded.warnings = [*built.warnings, *graded.warnings[len(graded.results.notices) :]]
    return graded

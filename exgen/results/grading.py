"""Grading from the command line's options, and grading again with the same ones."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from exgen.records.handed_in import also_on_site, missing_from_key
from exgen.results.basis import GradingOptions, basis_of, recorded_options
from exgen.results.folder import Graded, grade_folder
from exgen.results.misplaced import (
    answer_files,
    assignments_beside,
    explaining_misplaced,
    misplaced_files,
)
from exgen.results.sources import built_folder, found_submissions, named_submissions, passed_over
from exgen.storage.course_folder import RESULTS_NAME
from exgen.storage.origin import unbuilt_edits
from exgen.storage.progress import Progress, unwatched
from grader.errors import InputError, Message
from grader.intake.answers.handed_in import Submissions
from grader.keys.key_file import read_key


def grade(
    source: Path,
    options: GradingOptions,
    out: Path | None = None,
    database_url: str | None = None,
    progress: Progress = unwatched,
) -> tuple[Graded, Submissions]:
    """`source` is a built folder or a key file."""
    folder = built_folder(source)
    key = stored = read_key(source)
    warnings = unbuilt_edits(folder)
    if options.repeats:
        key = replace(key, marking=replace(key.marking, repeats=options.repeats))
    files, others = options.files or answer_files(folder), partial(assignments_beside, folder)
    with explaining_misplaced(files, key, others):
        if options.files:
            submissions = named_submissions(options.files, key, options.columns, folder)
            submissions.notices.extend(missing_from_key(folder, key, database_url))
            warnings += passed_over(folder, options.files)
            warnings += also_on_site(folder, key, database_url, submissions)
        else:
            submissions = found_submissions(folder, key, database_url, options.columns)
    warnings += misplaced_files(files, key, submissions, others)
    graded = grade_folder(
        folder,
        key,
        submissions,
        out or folder / RESULTS_NAME,
        csv_only=options.csv_only,
        solutions=options.solutions,
        basis=basis_of(folder, stored, submissions.attempts),
        options=options,
        progress=progress,
    )
    graded.warnings += warnings
    return graded, submissions


def grade_again(
    folder: Path, database_url: str | None = None, progress: Progress = unwatched
) -> Graded:
    """As the last time. Raises InputError if exgen cannot be sure which answers to mark."""
    options = recorded_options(folder, read_key(folder), folder / RESULTS_NAME)
    if options is None:
        text = (
            f"The marks of {folder.name} are out of date, and exgen cannot be sure which answers "
            f"to mark. Run `exgen grade` on {folder} with its answers, and then try again."
        )
        raise InputError(Message(text, "cannot-mark-again", name=folder.name))
    return grade(folder, options, None, database_url, progress)[0]

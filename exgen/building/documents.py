"""All that a build writes from the questions: PDFs, Moodle files, links and the archive."""

from collections.abc import Collection, Iterator
from pathlib import Path

from exgen.assignment.issuing import Issue
from exgen.assignment.settings import Assignment
from exgen.building.digests import Digests
from exgen.building.questions import Questions, about, archive_writer
from exgen.building.sheets import PDF_PATTERNS, Keep, Sheets, pdf_files
from exgen.building.tables import links_csv
from exgen.records.replaced_links import replaced_links
from exgen.storage.archive import Archive
from exgen.storage.links import LINKS_NAME, Links
from exgen.storage.output_folder import OutputFolder
from exgen.storage.progress import Progress, reported
from grader.errors import Message
from grader.keys.key import Key

_PATTERNS = {"pdf": PDF_PATTERNS, "moodle": ("moodle/*",)}


class Documents:
    def __init__(
        self,
        folder: OutputFolder,
        assignment: Assignment,
        issue: Issue,
        earlier: Key | None,
        archive: Archive | None,
    ) -> None:
        self._folder, self._assignment, self._issue, self._key = (
            folder,
            assignment,
            issue,
            issue.key,
        )
        self._earlier, self._archive = earlier, archive
        self._about = about(assignment, issue.key)
        self._digests = Digests(issue.key, self._about)
        self._left_out: dict[str, list[Path]] = {}
        self.rendered = 0

    def write(
        self, formats: Collection[str], progress: Progress, database_url: str | None = None
    ) -> list[str]:
        """Returns warnings. A format that is not asked for keeps its files that are current."""
        folder, key = self._folder, self._key
        solved = "pdf" in formats or "sheets" not in formats
        warnings = list(self._wording_warnings())
        links = self._write_links(database_url)
        keep = self._keeper(links)
        sheets = Sheets(folder, self._about, key, self._digests, links, keep)

        def write_pools() -> None:
            input_digest = self._digests.moodle(self._assignment.moodle)
            if "moodle" in formats:
                warnings.extend(self._write_moodle(questions, input_digest))
            else:
                for path in self._files("moodle"):
                    keep(f"moodle/{path.name}", input_digest)
            questions.archive(v for pool in key.pools.values() for v in pool)

        with archive_writer(folder, self._about) as writer:
            questions = Questions(self._assignment, self._issue, self._archive, writer, solved)
            if key.enrolled and not {"pdf", "sheets"}.isdisjoint(formats):
                warnings += sheets.write(questions, "pdf" in formats, write_pools, progress)
            else:
                write_pools()
            sheets.keep_current()
            for student in reported(key.students, "Questions", len(key.students), progress):
                questions.archive((*student.variants, *student.superseded))
        folder.retire(*_PATTERNS["pdf"], *_PATTERNS["moodle"], LINKS_NAME)
        self._left_out = {name: self._files(name) for name in _PATTERNS if name not in formats}
        self.rendered = sheets.rendered
        return warnings

    def removal_warnings(self) -> list[str]:
        """Once the folder has been written."""
        return [
            Message(
                f"Some {name} files of an earlier build were out of date, and are removed. "
                "Build without --format to make them again.",
                "outdated-files-removed",
            )
            for name, files in self._left_out.items()
            if not all(path.exists() for path in files)
        ]

    def _files(self, format: str) -> list[Path]:
        return [path for pattern in _PATTERNS[format] for path in self._folder.root.glob(pattern)]

    def _keeper(self, links: dict[str, str]) -> Keep:
        folder, earlier = self._folder, self._earlier
        if earlier is None:
            return lambda name, input_digest: False
        if earlier.format > 1 or self._archive is None:
            return folder.keep
        # Release 1.0's digests covered its own code. Work out those its files would have now.
        digests = Digests(earlier, self._archive.about)
        current = {file.name: file.input_digest for file in pdf_files(earlier, digests, links)}
        moodle = digests.moodle(self._assignment.moodle)
        current |= {f"moodle/{path.name}": moodle for path in self._files("moodle")}

        def adopt(name: str, input_digest: str) -> bool:
            path = folder.root / name
            if current.get(name) != input_digest or not path.exists() or folder.is_foreign(name):
                return folder.keep(name, input_digest)
            folder.write(name, path.read_bytes(), input_digest)
            return True

        return adopt

    def _wording_warnings(self) -> Iterator[str]:
        latest = {entry.use: entry for entry in self._key.entries}
        for use, choices in self._assignment.choices.items():
            problem = self._assignment.exercises[use].problem
            if names := choices.wording.unprinted(problem, latest[use]):
                yield (
                    f"{use}: your statement does not print {', '.join(names)}, as the problem's "
                    f"own does. Unless the figure shows it, add {{{{ {names[0]} }}}}."
                )

    def _write_links(self, database_url: str | None) -> dict[str, str]:
        site_url, key = self._assignment.site_url, self._key
        if not key.schedule.on_site:
            return {}
        if not site_url or key.has_versions:
            self._folder.keep(
                LINKS_NAME, ""
            )  # The list that `exgen serve` writes has no input digest.
            return {}
        links = Links(self._folder.root)
        counts = replaced_links(self._folder.root, database_url)
        urls = {s.id: links.student_url(site_url, s.id, counts.get(s.id, 0)) for s in key.students}
        self._folder.write(LINKS_NAME, links_csv(key, urls), input_digest="sheets")
        return urls

    def _write_moodle(self, questions: Questions, input_digest: str) -> list[str]:
        from exgen.moodle import moodle_files, moodle_warnings

        sizes = {}
        for name, data in moodle_files(self._key, self._assignment, questions.solved):
            self._folder.write(f"moodle/{name}", data, input_digest)
            sizes[name] = len(data)
        return moodle_warnings(self._key, self._assignment, sizes["quiz.mbz"])

from pathlib import Path
from typing import TYPE_CHECKING

import click

from exgen.cli.console import json_option, print_json, warn

if TYPE_CHECKING:
    from exgen.scanning import ScanRecord, ScanReport


@click.command("scan")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@json_option
def command(folder: Path, files: tuple[Path, ...], as_json: bool) -> None:
    """Read the handwritten answers on scanned sheets.

    DIR is the folder that `exgen build` wrote, with `scan = true` under [sheet]. Each FILE is a
    PDF, a TIFF, a photograph, or a folder of them. Pages may be in any order, and scanning a page
    twice does no harm.

    The answers go to DIR/handed-in/scanned.csv, which `exgen grade DIR` marks. A student gets no
    mark while one of their pages is missing, or one of their readings awaits review.
    """
    from exgen.scanning import scan_files

    report = scan_files(folder, files)
    warn(report.warnings)
    if as_json:
        print_json(_json(report))
    for line in _summary(folder, report):
        click.echo(line, err=as_json)


def _summary(folder: Path, report: "ScanReport") -> list[str]:
    record = report.record
    statuses: list[str] = [box.status for page in record.pages for box in page.boxes]
    accepted, review, blank = map(statuses.count, ("accepted", "review", "blank"))
    lines = [
        f"Pages: {report.read} read, {report.blank} blank, {len(report.rejected)} not used.",
        f"Boxes so far: {accepted} accepted, {review} to review, {blank} blank.",
    ]
    if unknown := sum(not page.student_id for page in record.pages):
        lines.append(f"Pages whose student's id is to review: {unknown}.")
    if record.to_review():
        lines.append(f'Next, review them on the desk: exgen desk "{folder.resolve().parent}"')
    elif record.pages:
        lines.append(f'Next: exgen grade "{folder}"')
    return lines


def _json(report: "ScanReport") -> dict[str, object]:
    return {
        "readings": _readings(report.record),
        "missing": [{"student_id": p.student_id, "page": p.number} for p in report.record.missing],
        "rejected": [
            {"source": page.source, "kind": page.kind, "message": page.message}
            for page in report.rejected
        ],
    }


def _readings(record: "ScanRecord") -> list[dict[str, str | None]]:
    """A page whose student is not certain is nobody's, and all its boxes await review."""
    return [
        {
            "student_id": page.student_id or None,
            "part": box.part,
            "text": box.text,
            "status": box.status if page.student_id else "review",
        }
        for page in sorted(record.pages, key=lambda page: (page.student_id, page.number))
        for box in page.boxes
    ]

"""Running the command, and the tables that go in and come out."""

import csv
import io
import json

from click.testing import CliRunner

from exgen.cli import main


def run(*args, code=0):
    result = CliRunner().invoke(main, list(map(str, args)), catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result


def scores(*args):
    printed = json.loads(run("grade", *args, "--json", "--csv-only").stdout)
    return [student["score"] for student in printed["students"]]


def write_csv(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def rows_of(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))

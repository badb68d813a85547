"""Fills in a class's sheets, spoils them, runs `exgen scan`, and compares."""

import subprocess
import sys
import time
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from tempfile import TemporaryDirectory

import click

from benchmarks.scanning import hands
from benchmarks.scanning.piles import TABLET, built_quiz, save_scans, scripts_of
from benchmarks.scanning.scoring import Outcome, counts, outcomes
from benchmarks.scanning.spoiling import DEVICES
from exgen.scanning import read_scans

_HANDS: dict[str, hands.Glyphs] = {
    "mnist": hands.mnist_digits,
    "uci": hands.uci_digits,
    "pen": hands.pen_strokes,
    "continental": hands.continental_strokes,
}


@click.command(help=__doc__)
@click.option("--students", default=300, show_default=True)
@click.option("--hand", type=click.Choice(list(_HANDS)), default="mnist", show_default=True)
@click.option("--font", "fonts", multiple=True, type=Path, help="Write in these fonts instead.")
@click.option("--versions", default=0, help="Make it an exam, with ids written by hand.")
@click.option("--untidy", is_flag=True, help="Cross out or misplace every answer.")
@click.option("--seed", default=0)
@click.option("--keep", type=Path, help="A new folder in which to leave the files.")
def main(
    students: int,
    hand: str,
    fonts: tuple[Path, ...],
    versions: int,
    untidy: bool,
    seed: int,
    keep: Path | None,
) -> None:
    with TemporaryDirectory() as name:
        root = keep or Path(name)
        root.mkdir(exist_ok=True)
        folder, scans = root / "quiz", root / "scans"
        key = built_quiz(folder, students, versions)
        glyphs = hands.font_glyphs(list(fonts)) if fonts else _HANDS[hand]
        scripts = list(scripts_of(key, glyphs, [*DEVICES, TABLET], untidy, seed))
        owners = save_scans(folder, scripts, scans, seed)
        print(_timed_scan(folder, scans))
        record = read_scans(folder)
    found = list(outcomes(key, scripts, record, owners))
    print("| Scan | Boxes | Read exactly | Marks changed | To review | Right answers to review |")
    print("|---|---|---|---|---|---|")
    for device in dict.fromkeys(script.device for script in scripts):
        print(_row(device, [each for each in found if each.script.device == device]))
    print(_row("All", found))
    astray = sum(page.student_id not in ("", owners[page.source]) for page in record.pages)
    print(
        f"Pages: {len(record.pages)} read, {len(record.rejected)} rejected, {astray} given to the "
        f"wrong student, {sum(not page.student_id for page in record.pages)} with an id to review."
    )
    for each in found:
        if each.changes_mark:
            print(
                f'{each.page.source}, {each.box.part}: "{each.written}" read as "{each.box.text}"'
            )


def _timed_scan(folder: Path, scans: Path) -> str:
    # A child counts its parent's memory until it starts its own program, so it reports its own.
    program = (
        "import sys; from exgen.cli import main; main(sys.argv[1:], standalone_mode=False); "
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    start, before = time.perf_counter(), getrusage(RUSAGE_CHILDREN)
    output = subprocess.check_output([sys.executable, "-c", program, "scan", folder, scans])
    seconds, after = time.perf_counter() - start, getrusage(RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    peak = int(output.split()[-1]) / 1024
    return f"Read in {seconds:.0f} s, with {cpu:.0f} s of CPU and at most {peak:.0f} MB."


def _row(name: str, found: list[Outcome]) -> str:
    total = counts(found)
    exact, review = (total[each] / max(total["boxes"], 1) for each in ("exact", "review"))
    right = total["right in review"] / max(total["right"], 1)
    cells = (
        name,
        total["boxes"],
        f"{exact:.1%}",
        total["changed"],
        f"{review:.1%}",
        f"{right:.1%}",
    )
    return f"| {' | '.join(map(str, cells))} |"


if __name__ == "__main__":
    main()

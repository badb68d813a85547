from pathlib import Path

import click

from exgen.cli.console import warn


@click.command("demo")
@click.argument("folder", metavar="[DIR]", default="exgen-demo", type=click.Path(path_type=Path))
def command(folder: Path) -> None:
    """Build and grade a sample homework, to see what exgen makes.

    Everything goes in DIR, which is exgen-demo by default.
    """
    from exgen.demo import ANSWERS_NAME, ASSIGNMENT_NAME, ROSTER_NAME, run_demo
    from exgen.results.folder import REPORT_NAME
    from exgen.results.summary import summary_lines

    click.echo("Building and grading a sample homework...", err=True)
    graded = run_demo(folder)
    warn(graded.warnings)
    for line in summary_lines(graded):
        click.echo(line)
    handed_in = graded.results.handed_in
    pdf = f"{handed_in[len(handed_in) // 2].student.file_stem}.pdf"
    built = graded.folder
    click.echo(
        "\nOpen next:\n"
        f"  A student's sheet  {built / 'students' / pdf}\n"
        f"  Its solutions      {built / 'instructor' / 'solutions' / pdf}\n"
        f"  Their feedback     {graded.out / 'feedback' / pdf}\n"
        f"  The class report   {graded.out / REPORT_NAME}\n"
        f"  For Moodle         {built / 'moodle'}\n"
        f"\nTo do the same by hand, in {folder}:\n"
        f"  exgen build {ASSIGNMENT_NAME} --roster {ROSTER_NAME} -o {built.name}\n"
        f"  exgen grade {built.name} {ANSWERS_NAME}\n"
        "To start your own: exgen init"
    )

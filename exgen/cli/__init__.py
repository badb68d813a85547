"""The `exgen` command. Each subcommand is a module here, and imports its work only when run."""

import os
from importlib import import_module
from typing import Any

import click

from exgen.cli.respelling import respell_output
from exgen.garbage_collection import collect_rarely
from grader.errors import InputError, suggestion

_MODULES = {
    "desk": "desk",
    "demo": "demo",
    "init": "init",
    "list": "listing",
    "solve": "solve",
    "build": "build",
    "solutions": "solutions",
    "handout": "handout",
    "scan": "scan",
    "grade": "grade",
    "explain": "explain",
    "total": "total",
    "next-term": "next_term",
    "export-student": "export_student",
    "erase-student": "erase_student",
    "serve": "serve",
    "service": "service",
    "backup": "backup",
    "restore": "restore",
    "practice": "practice",
    "new": "new",
    "preview": "preview",
    "check": "check",
    "gallery": "gallery",
    "translate": "translate",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            if ctx.resilient_parsing or cmd_name.startswith("-"):
                return None
            ctx.fail(f'There is no command "{cmd_name}". {suggestion(cmd_name, _MODULES)}')
        command: click.Command = import_module(f"{__name__}.{_MODULES[cmd_name]}").command
        return command

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # Before NumPy loads: OpenBLAS's idle threads spin, and no matrix here is large.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        collect_rarely()
        respell_output()
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="exgen")
def main() -> None:
    """Set and mark mechanics of materials homework, with different numbers for each student.

    To run a course in your browser: exgen desk my-course

    To see a sample of what exgen makes: exgen demo
    """

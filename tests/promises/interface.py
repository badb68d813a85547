"""The public interface as data. At a release, record it with

python -m tests.promises.interface tests/fixtures/interface-VERSION.json
"""

import dataclasses
import inspect
import json
import sys
from pathlib import Path

import click

import exgen
from exgen import mechanics
from exgen.cli import main
from exgen.drawing.view import View
from exgen.model.pieces.cross_section import CrossSection
from exgen.model.pieces.diagrams.beam import Beam
from exgen.model.pieces.loading import Loading


def interface():
    """Each name's parameters, marked `name=` if optional and `*` before those given by keyword."""
    found = {}
    for module in (exgen, mechanics):
        for name in module.__all__:
            found |= _members(f"{module.__name__}.{name}", getattr(module, name))
    handed = {"view": View, "cross_section": CrossSection, "load": Loading, "beam": Beam}
    for name, kind in handed.items():
        found |= _members(name, kind)
    for name in (*handed, "exgen.Values", "exgen.InputError"):
        found[name] = []  # Users are handed these, or make them as any exception.
    context = click.Context(main)
    for name in main.list_commands(context):
        for parameter in main.get_command(context, name).params:
            found |= {f"exgen {name} {flag}": [] for flag in parameter.opts}
    return found


def _members(name, value):
    is_ours = getattr(value, "__module__", "").startswith(("exgen", "grader"))
    is_error = inspect.isclass(value) and issubclass(value, Exception)
    found = {name: _parameters(value) if is_ours and callable(value) and not is_error else []}
    if inspect.isclass(value) and not is_error:
        fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
        members = {field.name: None for field in fields}
        for base in reversed(value.__mro__):
            if base is value or base.__module__.startswith(("exgen", "grader")):
                members |= vars(base)
        for member, item in members.items():
            if not member.startswith("_"):
                found[f"{name}.{member}"] = _parameters(item)[1:] if callable(item) else []
    return found


def _parameters(function):
    written = []
    for p in inspect.signature(function).parameters.values():
        if p.kind is p.VAR_POSITIONAL or (p.kind is p.KEYWORD_ONLY and "*" not in written):
            written.append("*")
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            written.append(p.name if p.default is p.empty else f"{p.name}=")
    return written


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(each)}" for name, each in interface().items())
    Path(sys.argv[1]).write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")

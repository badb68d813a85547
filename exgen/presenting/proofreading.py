"""Finding LaTeX that cannot be shown, while its place in the author's file is still known."""

import re
from collections.abc import Iterator

from exgen.markup import to_plain
from exgen.markup.latex import parse
from exgen.markup.vocabulary import COMMANDS
from exgen.translation.segments import MATHS
from grader.errors import InputError

_JINJA = re.compile(r"\{\{.*?\}\}|\{%.*?%\}|<!--.*?-->", re.DOTALL)
_CODE = re.compile("`[^`\n]+`")
_STRAY_LATEX = re.compile(r"(?<!\\)(?:\\[A-Za-z]{2,}|\\\(|\\\[(?=[^\]]*[=^_])|\$(?!\d))")
_SINGLE_BRACES = re.compile(r"=\s*(\{\s*([A-Za-z]\w*)\s*\})\s*$")
_IMAGE = re.compile(r"!\[.*?\]\(.*?\)")
_ESCAPES = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}
_EATEN_COMMAND = re.compile(f"([{''.join(_ESCAPES)}])([a-z]+)")


def without_jinja(source: str) -> str:
    """The text of every branch, on its own lines, with a stand-in for each value."""
    return _JINJA.sub(
        lambda found: "…" * found[0].startswith("{{") + "\n" * found[0].count("\n"), source
    )


def slips(text: str, *, in_python: bool) -> Iterator[tuple[int, str]]:
    """The line of each slip in this Markdown, with its cause and cure."""
    line = 1
    for position, piece in enumerate(MATHS.split(_CODE.sub("", text))):
        if position % 2:
            marks = 2 if piece.startswith("$$") else 1
            if slip := maths_slip(piece[marks:-marks], in_python=in_python):
                command = re.search(r"the command (\S+) is not", slip)
                yield line + piece.count("\n", 0, piece.find(command[1]) if command else 0), slip
        else:
            yield from ((line + piece.count("\n", 0, at), slip) for at, slip in _in_words(piece))
        line += piece.count("\n")


def maths_slip(latex: str, *, in_python: bool) -> str:
    """Empty if there is none."""
    for control, rest in _EATEN_COMMAND.findall(latex) if in_python else ():
        if (command := f"\\{_ESCAPES[control]}{rest}") in COMMANDS:
            return f'Python garbles {command} in plain quotes. Put r before them: r"...".'
    if lone := _SINGLE_BRACES.search(latex):
        return f"{lone[1]} prints a letter. For its value, write {{{{ {lone[2]} }}}}."
    try:
        parse(latex)
    except InputError as error:
        return str(error)
    return ""


def _in_words(text: str) -> Iterator[tuple[int, str]]:
    for found in _STRAY_LATEX.finditer(text):
        if found[0] == "$":
            yield found.start(), r"a $ here or above has no partner. Add one, or write \$."
        else:
            cure = "Put maths between dollar signs, and use Markdown for the rest: *italic*."
            yield found.start(), f"{found[0]} is LaTeX outside a formula. {cure}"
    for found in _IMAGE.finditer(text):
        try:
            to_plain(found[0])
        except InputError as error:
            yield found.start(), str(error)

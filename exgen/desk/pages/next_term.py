"""The end of a term. On a server, `exgen.department` makes the new course and deletes the old."""

import re

from starlette.responses import Response

from exgen.desk.launcher.shortcut import write_shortcut
from exgen.desk.next_term import USUAL_SHIFT, NextTerm, new_folder
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from grader.errors import SettingError

routes = Routes()
_FOLDER_NAME = re.compile(r"\w([\w ()+.-]{0,78}[\w)])?")


@routes.page("/next-term")
def page(request: DeskRequest) -> Response:
    term = NextTerm(request.desk)
    return request.page(
        "next_term.html",
        term=term,
        name=_next_name(request.desk.root.name),
        first_deadline=term.first_deadline and term.first_deadline + USUAL_SHIFT,
        code=request["code"],
    )


@routes.action("/next-term/copy", access="laptop")
def copy(request: DeskRequest) -> Reply:
    """The one thing that the desk writes outside its course: a new folder beside it."""
    term, name = NextTerm(request.desk), request["name"]
    if not _FOLDER_NAME.fullmatch(name):
        raise SettingError("Give the new folder a plain name, such as mechanics-2028.", "name")
    shift, target = term.shift_to(request["first_deadline"]), request.desk.root.with_name(name)
    with new_folder(target) as draft:
        notes = term.write(draft, shift)
    text = (
        f"Next term is in the folder {target}. To open it, double-click "
        f"“{write_shortcut(target).name}” in that folder."
    )
    return request.done(Notice(text, notes))


def _next_name(name: str) -> str:
    """mechanics-2028 after mechanics-2027."""
    later = re.sub(r"(?<!\d)20\d\d(?!\d)", lambda year: str(int(year[0]) + 1), name)
    return later if later != name else f"{name}-next"

"""The record of who changed what."""

from starlette.responses import Response

from exgen.department.pages.hosted import store_of
from exgen.desk.serving.messages import student_names
from exgen.desk.serving.request import DeskRequest, Routes
from exgen.records.changes import recorded_changes

routes = Routes()
_ON_A_PAGE = 100


@routes.page("/changes")
def listing(request: DeskRequest) -> Response:
    number = request.integer("page", 1, 10**6) if request["page"] else 1
    search = request["search"].replace("\0", " ")[:200]
    skip = (number - 1) * _ON_A_PAGE
    changes = recorded_changes(store_of(request), search.split()[:10], skip, _ON_A_PAGE + 1)
    return request.page(
        "changes.html",
        changes=changes[:_ON_A_PAGE],
        has_older=len(changes) > _ON_A_PAGE,
        number=number,
        search=search,
        names=student_names(request.desk, None),
    )

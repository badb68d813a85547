"""The page for a refusal or a fault."""

from http import HTTPStatus

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from exgen.site.web.responses import DESK_PATH, page, student_page
from exgen.translation import Sentence, translatable

_STAFF_PATHS = (b"/c/", b"/l/")
_NO_PAGE = translatable("There is no such page or action here.")
_REFUSED = translatable("That did not work")
_FAULT = translatable("The site has a problem")
_TITLES = {
    HTTPStatus.FORBIDDEN: translatable("Not available"),
    HTTPStatus.NOT_FOUND: translatable("Page not found"),
    HTTPStatus.TOO_MANY_REQUESTS: translatable("Please wait"),
}


def refusal_page(request: Request, refusal: HTTPException) -> Response:
    """A message for students is a `Sentence`. Any other is for staff, and its page is English."""
    status = HTTPStatus(refusal.status_code)
    title = _TITLES.get(status, _FAULT if status >= HTTPStatus.INTERNAL_SERVER_ERROR else _REFUSED)
    message = _NO_PAGE if refusal.detail == status.phrase else refusal.detail
    is_for_staff = DESK_PATH in request.scope or request.scope["raw_path"].startswith(_STAFF_PATHS)
    respond = student_page if isinstance(message, Sentence) and not is_for_staff else page
    response = respond(request, "error.html", status, title=title, message=message)
    response.headers.update(refusal.headers or {})
    return response

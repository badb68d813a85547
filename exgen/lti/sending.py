"""Taking scores from the queue to the platforms' gradebooks."""

import logging
import time
from collections.abc import Callable, Sequence
from datetime import UTC, datetime

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.service_connector import ServiceConnector

from exgen.lti.fetching import Fetcher, UnreachableError
from exgen.lti.launch import SCORE_SCOPE
from exgen.lti.platforms import LtiError, Platform, origin_of
from exgen.lti.refusals import ScoreRefusedError, score_error, token_error
from exgen.lti.registry import Registry
from exgen.lti.score_queue import Delivery, ScoreQueue
from exgen.lti.tool import Tool

_TOKEN_MARGIN_SECONDS = 60
_CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
_log = logging.getLogger(__name__)


class Sender:
    def __init__(self, registry: Registry, tool: Tool, owner: str = "") -> None:
        self._registry, self._tool, self._queue = registry, tool, ScoreQueue(registry, owner)
        self._connectors: dict[Platform, _Connector] = {}

    def send_due(self, should_stop: Callable[[], bool]) -> None:
        """A platform that is down is tried once, however many scores wait for it."""
        down: set[str] = set()
        while not should_stop() and (delivery := self._queue.claim(down)):
            failure = ""
            try:
                self._send(delivery)
            except LtiError as error:
                failure = str(error)
                if isinstance(error, UnreachableError):
                    down.add(delivery.platform)
                if not delivery.failures:
                    _log.warning("A score will be sent again later. %s", failure)
            self._queue.record_result(delivery, failure)

    def _send(self, delivery: Delivery) -> None:
        try:
            self._post(delivery)
        except ScoreRefusedError as error:
            if not (delivery.is_new_submission and error.status == 422):
                raise
            # Canvas refuses a submission once the attempts are used, but still takes its score.
            self._post(delivery._replace(is_new_submission=False))

    def _post(self, delivery: Delivery) -> None:
        platform = next((p for p in self._registry.platforms() if p.id == delivery.platform), None)
        if platform is None:
            raise LtiError("The platform is no longer registered.")
        if platform not in self._connectors:
            self._connectors[platform] = _Connector(self._tool.registration(platform), Fetcher())
        line_item = delivery.cell.line_item
        gradebook = AssignmentsGradesService(
            self._connectors[platform], {"scope": [SCORE_SCOPE], "lineitem": line_item}
        )
        try:
            gradebook.put_grade(_grade(delivery))
        except LtiError:
            raise
        except LtiServiceException as error:
            if error.response.status_code == 401:  # The next try asks for a new access token.
                del self._connectors[platform]
            raise score_error(error.response) from error
        except (ValueError, TypeError, LookupError) as error:
            raise UnreachableError(
                f"{origin_of(line_item)} did not reply as LTI 1.3 does. It may be down."
            ) from error


def _grade(delivery: Delivery) -> Grade:
    grade = (
        Grade()
        .set_user_id(delivery.cell.account)
        .set_score_given(delivery.score.given)
        .set_score_maximum(delivery.score.maximum)
        .set_timestamp(_iso_time(delivery.stamp))
        .set_activity_progress("Completed")
        .set_grading_progress("FullyGraded")  # Anything else erases the mark in Moodle.
    )
    # Unless it is told otherwise, Canvas counts each score as an attempt, made when it arrives.
    for_canvas: dict[str, object] = {"new_submission": delivery.is_new_submission}
    if delivery.score.submitted_at is not None:
        submitted_at = _iso_time(min(delivery.score.submitted_at, delivery.stamp))
        grade.set_submitted_at(submitted_at)
        for_canvas["submitted_at"] = submitted_at  # The only field that an older Canvas reads.
    return grade.set_extra_claims({_CANVAS_SUBMISSION: for_canvas})


def _iso_time(seconds: int) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat("T", "milliseconds")


class _Connector(ServiceConnector):
    """Keeps its access token until that is about to expire."""

    _token, _expires = "", 0.0

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except LtiServiceException as error:
            raise token_error(error.response) from error

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        return self._token if time.monotonic() < self._expires else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._token = access_token
        self._expires = time.monotonic() + float(expires_in) - _TOKEN_MARGIN_SECONDS

"""The mock platform with Canvas's rules for placements, submissions and attempts.

The rules were read in instructure/canvas-lms: app/controllers/lti/ims/scores_controller.rb and
app/models/lti/ims/registration.rb.
"""

from collections import Counter
from datetime import UTC, datetime, timedelta

from tests.lti.mock_platform import LTI, ROLE, TOOL, MockPlatform, person

SUBMISSION = "https://canvas.instructure.com/lti/submission"
TEST_STUDENT = person("preview", name="Test Student") | {
    LTI + "roles": [ROLE + "Learner", "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"]
}


class MockCanvas(MockPlatform):
    def __init__(self):
        super().__init__()
        self.allowed_attempts, self.is_published = 1, True
        self.attempts, self.submitted_at = Counter(), {}

    @property
    def placements(self):
        """The type of message that each placement sends. The first message to ask gets it."""
        found = {}
        for message in self.tool[TOOL]["messages"]:
            for placement in message.get("placements") or ["link_selection"]:
                found.setdefault(placement, message["type"])
        return found

    def _take_score(self, column, score):
        cell, now = (column, score["userId"]), datetime.now(UTC)
        extension = score.get(SUBMISSION, {})
        stated = score.get("submission", {}).get("submittedAt") or extension.get("submitted_at")
        submitted_at = datetime.fromisoformat(stated) if stated else now
        timestamp = datetime.fromisoformat(score["timestamp"])
        self.scores.append(score)
        if not self.is_published:
            return _error(422, "This assignment is still unpublished")
        if timestamp < self._stamps.get(cell, timestamp):
            return _error(400, "The timestamp is before the last one")
        if submitted_at > now + timedelta(minutes=1):
            return _error(400, "The submission is in the future")
        if extension.get("new_submission", True):
            if self.attempts[cell] >= self.allowed_attempts:
                return _error(422, "The maximum number of allowed attempts has been reached")
            self.attempts[cell] += 1
            self.submitted_at[cell] = submitted_at
        self._stamps[cell] = timestamp
        self.gradebook[cell] = (score["scoreGiven"], score["scoreMaximum"])
        return 200, {"resultUrl": f"{self.url}/results/1"}


def _error(status, message):
    kind = {400: "bad_request", 422: "unprocessable_entity"}[status]
    return status, {"errors": {"type": kind, "message": message}}

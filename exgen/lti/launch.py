"""What a platform says of a person who opens exgen."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Final

from exgen.lti.platforms import LtiError, Platform

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
SCORE_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
_GRADEBOOK = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
_TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
_LONGEST_TEXT = 1000


@dataclass(frozen=True)
class Launch:
    platform: Platform
    deployment: str
    course: str
    course_title: str
    account: str
    name: str
    email: str
    ids: tuple[str, ...]
    """The ID number and the user name, where they are given."""
    is_teacher: bool
    is_assistant: bool
    """A teacher whom the platform calls a teaching assistant. Not every platform tells."""
    is_student: bool
    is_test_student: bool
    """A teacher who previews the course as a student, as in Canvas's Student View."""
    custom: Mapping[str, Any]
    line_item: str
    """The address of this activity's column in the gradebook, if scores may be sent there."""
    deep_linking: Mapping[str, Any] | None
    return_url: str


def read_launch(platform: Platform, claims: Mapping[str, Any]) -> Launch:
    """`claims` have been verified."""
    context, gradebook = _group(claims, CLAIM + "context"), _group(claims, _GRADEBOOK)
    kind = claims[CLAIM + "message_type"]
    if kind not in ("LtiResourceLinkRequest", "LtiDeepLinkingRequest"):
        raise LtiError("This kind of launch is not one that exgen takes.")
    deep_linking = _group(claims, _DEEP_LINKING) if kind == "LtiDeepLinkingRequest" else None
    names = (_text(claims, "given_name"), _text(claims, "family_name"))
    ids = (
        _text(_group(claims, CLAIM + "lis"), "person_sourcedid"),
        _text(_group(claims, CLAIM + "ext"), "user_username"),
    )
    launch = Launch(
        platform=platform,
        deployment=_text(claims, CLAIM + "deployment_id"),
        course=_text(context, "id"),
        course_title=_text(context, "title") or _text(context, "label") or _text(context, "id"),
        account=_text(claims, "sub"),
        name=_text(claims, "name") or " ".join(filter(None, names)),
        email=_text(claims, "email"),
        # Canvas sends the name of a value that it withholds, such as $Person.sourcedId.
        ids=tuple(id for id in ids if id and not id.startswith("$")),
        is_teacher=_has_role(claims, "Instructor"),
        is_assistant=any("#TeachingAssistant" in str(r) for r in _list(claims, CLAIM + "roles")),
        is_student=_has_role(claims, "Learner"),
        is_test_student=_TEST_USER in _list(claims, CLAIM + "roles"),
        custom=_group(claims, CLAIM + "custom"),
        line_item=_text(gradebook, "lineitem") if SCORE_SCOPE in _list(gradebook, "scope") else "",
        deep_linking=deep_linking,
        return_url=_text(deep_linking, "deep_link_return_url")
        if deep_linking
        else _text(_group(claims, CLAIM + "launch_presentation"), "return_url"),
    )
    if not (launch.deployment and launch.course and launch.account):
        raise LtiError("The launch names no deployment, course or person.")
    return launch


def _has_role(claims: Mapping[str, Any], name: str) -> bool:
    """In this course. Someone who teaches elsewhere in the institution may be a student here."""
    return any(
        role in (name, f"{_MEMBERSHIP}#{name}") or str(role).startswith(f"{_MEMBERSHIP}/{name}#")
        for role in _list(claims, CLAIM + "roles")
    )


def _group(claims: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    return value if isinstance(value := claims.get(name), dict) else {}


def _list(claims: Mapping[str, Any], name: str) -> list[object]:
    return value if isinstance(value := claims.get(name), list) else []


def _text(claims: Mapping[str, Any], name: str) -> str:
    value = claims.get(name)
    text = str(value) if isinstance(value, str | int) else ""
    if len(text) > _LONGEST_TEXT and not name.endswith("_url"):
        raise LtiError(f'The launch\'s "{name}" is longer than {_LONGEST_TEXT} characters.')
    # No database or file takes a NUL or half of a surrogate pair.
    return " ".join(text.replace("\0", " ").encode(errors="replace").decode().split())

"""The two halves of a launch: sending a browser to its platform, and checking what comes back."""

import secrets
import time
from collections.abc import Mapping
from threading import Lock
from typing import Any, cast
from urllib.parse import urlencode

import jwt
from jwcrypto.common import JWException
from pylti1p3.exception import LtiException
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.registration import Registration

from exgen.lti.fetching import Fetcher
from exgen.lti.launch import Launch, read_launch
from exgen.lti.platforms import LtiError, Platform
from exgen.lti.registry import Registry

LOGIN_SECONDS = 600
_SKEW_SECONDS = 5
_EARLY_SECONDS = 300
_KEYS_SECONDS, _KEYS_RETRY_SECONDS = 3600, 5


class Logins:
    """A login's state starts with its platform's id. Each state and nonce allow one launch."""

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._key_sets: dict[str, tuple[float, Any]] = {}
        self._fetching = Lock()

    def new_state(self, asked: Mapping[str, str]) -> str:
        found = [
            platform
            for platform in self._registry.platforms()
            if platform.issuer == asked.get("iss")
            and platform.client_id == asked.get("client_id", platform.client_id)
        ]
        if len(found) != 1 or not asked.get("login_hint"):
            raise LtiError("The login names no single registered platform, or no person.")
        return f"{found[0].id}-{secrets.token_hex(16)}"

    def begin(self, state: str, asked: Mapping[str, str], launch_url: str) -> str:
        """Returns the address on the platform to which the browser must go."""
        platform, nonce = self._platform(state), secrets.token_hex(16)
        self._registry.add_one_time_token("login", state, nonce, seconds=LOGIN_SECONDS)
        query = {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
            "client_id": platform.client_id,
            "redirect_uri": launch_url,
            "state": state,
            "nonce": nonce,
            **{name: asked[name] for name in ("login_hint", "lti_message_hint") if name in asked},
        }
        return platform.login_url + ("&" if "?" in platform.login_url else "?") + urlencode(query)

    def finish(self, state: str, token: str) -> Launch:
        """The caller must have checked, by its cookie, that this browser was given the state."""
        platform = self._platform(state)
        try:
            key_set = self._key_set(platform, jwt.get_unverified_header(token).get("kid"))
            claims = _SignedMessage(token, key_set).claims()
            _check_addressee_and_time(platform, claims)
        except LtiError:
            raise
        except (LtiException, jwt.PyJWTError, JWException) as error:
            raise LtiError(f"The launch is not sound: {error}") from error
        except (ValueError, TypeError, LookupError, AttributeError) as error:
            raise LtiError("The launch, or the platform's key set, is malformed.") from error
        if not self._registry.use_one_time_token("login", state, str(claims.get("nonce"))):
            raise LtiError("The launch was used before, took too long, or was never asked for.")
        return read_launch(platform, claims)

    def _platform(self, state: str) -> Platform:
        for platform in self._registry.platforms():
            if state.startswith(f"{platform.id}-"):
                return platform
        raise LtiError("The launch is from no registered platform.")

    def _key_set(self, platform: Platform, key_id: object) -> Any:
        """Cached. It is fetched again if it lacks this key, since platforms change their keys."""
        with self._fetching:
            fetched, key_set = self._key_sets.get(platform.keys_url, (None, {"keys": []}))
            has_key = any(key.get("kid") == key_id for key in key_set["keys"])
            life = _KEYS_SECONDS if has_key else _KEYS_RETRY_SECONDS
            if fetched is None or time.monotonic() > fetched + life:
                self._key_sets[platform.keys_url] = (time.monotonic(), key_set)
                keys = Fetcher().get(platform.keys_url).json()["keys"]
                key_set = {"keys": [key for key in keys if key.get("kty") == "RSA"]}
                self._key_sets[platform.keys_url] = (time.monotonic(), key_set)
            return key_set


class _SignedMessage(MessageLaunch[Any, Any, Any, Any]):
    """The library's checks of signature and content, without its sessions, which allow replay."""

    def __init__(self, token: str, key_set: Any) -> None:
        super().__init__(None, None, session_service=(), cookie_service=())
        self._token, self._registration = token, Registration().set_key_set(key_set)
        self.set_auto_validation(False)
        # It allows nothing for two machines' clocks differing, so times are checked below.
        unchecked = {f"verify_{name}": False for name in ("aud", "exp", "iat", "nbf")}
        self.set_jwt_verify_options(cast(Any, unchecked))

    def _get_request_param(self, key: str) -> str:
        return self._token

    def claims(self) -> Mapping[str, Any]:
        return (
            self.validate_jwt_format().validate_jwt_signature().validate_message().get_launch_data()
        )


def _check_addressee_and_time(platform: Platform, claims: Mapping[str, Any]) -> None:
    audience = claims["aud"] if isinstance(claims["aud"], list) else [claims["aud"]]
    party = claims.get("azp") or (audience[0] if len(audience) == 1 else None)
    is_ours = platform.client_id in audience and party == platform.client_id
    if claims["iss"] != platform.issuer or not is_ours:
        raise LtiError("The launch is from another platform, or for another tool.")
    start = max(claims["iat"], claims.get("nbf", 0))
    if not start - _EARLY_SECONDS <= time.time() <= claims["exp"] + _SKEW_SECONDS:
        raise LtiError("The launch has expired, or this server's clock is wrong.")

"""Registering a platform: by a one-time link, or from details that are typed in."""

import secrets
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

from pylti1p3.dynamic_registration import DynamicRegistration
from pylti1p3.exception import LtiException

from exgen.lti.fetching import Fetcher
from exgen.lti.launch import SCORE_SCOPE
from exgen.lti.platforms import LtiError, Platform, origin_of
from exgen.lti.registry import Registry
from exgen.lti.tool import Addresses

LINK_DAYS = 7
_ENDPOINTS = {
    "login_url": "authorization_endpoint",
    "token_url": "token_endpoint",
    "keys_url": "jwks_uri",
}


class UnknownLinkError(LtiError):
    """The registration link was used, has expired or never existed. No request was made."""


def new_link(registry: Registry, site_url: str) -> str:
    secret = secrets.token_hex(16)
    registry.add_one_time_token("register", secret, seconds=LINK_DAYS * 86400)
    return f"{site_url}/lti/register/{secret}"


def register_by_hand(registry: Registry, details: Mapping[str, str]) -> None:
    issuer, client_id = details.get("issuer", ""), details.get("client_id", "")
    if not client_id or not client_id.isprintable():
        raise LtiError("The platform's client ID is missing.")
    urls = {name: details.get(name, "") for name in _ENDPOINTS}
    for url in (issuer, *urls.values()):
        origin_of(url)
    origins = " ".join(map(origin_of, details.get("address", "").split() or [issuer]))
    id, audience = registry.id_of(issuer, client_id), details.get("audience", "")
    registry.save(Platform(id, issuer, client_id, **urls, audience=audience, origins=origins))


def register_by_link(
    registry: Registry, secret: str, asked: Mapping[str, str], name: str, site_url: str
) -> None:
    """A link that fails may be tried again."""
    seconds = registry.use_one_time_token("register", secret)
    if not seconds:
        raise UnknownLinkError(
            f"This link has been used, or is over {LINK_DAYS} days old. Ask the lecturer for "
            "another."
        )
    try:
        register_by_hand(registry, _PlatformRegistration(asked, name, site_url).details())
    except BaseException:
        registry.add_one_time_token("register", secret, seconds=seconds)
        raise


class _PlatformRegistration(DynamicRegistration):
    description = "Mechanics of materials homework and practice"

    def __init__(self, asked: Mapping[str, str], name: str, site_url: str) -> None:
        self._asked, self._site_url, self.client_name = asked, site_url, name
        self._addresses = Addresses.under(site_url)

    def details(self) -> dict[str, str]:
        try:
            return self.register()
        except LtiError:
            raise
        except LtiException as error:
            raise LtiError(f"The platform refused the registration. {error}") from error
        except (AssertionError, ValueError, TypeError, LookupError, AttributeError) as error:
            raise LtiError("The platform's reply is not that of LTI 1.3.") from error

    def get_request_session(self) -> Fetcher:
        return Fetcher()

    def get_openid_configuration_endpoint(self) -> str:
        return self._asked["openid_configuration"]

    def get_registration_token(self) -> Any:
        return self._asked.get("registration_token")

    def get_openid_configuration(self) -> dict[str, Any]:
        """Refuses a configuration that does not come from under its issuer's own address."""
        address = self.get_openid_configuration_endpoint()
        configuration: dict[str, Any] = Fetcher().get(address).json()
        issuer = configuration["issuer"]
        is_below = urlsplit(address).path.startswith(urlsplit(issuer).path.rstrip("/") + "/")
        if origin_of(issuer) != origin_of(address) or not is_below:
            raise LtiError(
                f"{origin_of(address)} claims to be another platform, {issuer}. If that is right, "
                "register it by hand."
            )
        for endpoint in _ENDPOINTS.values():
            origin_of(configuration[endpoint])
        return configuration

    def lti_registration_data(self) -> dict[str, Any]:
        launch = self._addresses.launch
        return {
            "application_type": "web",
            "response_types": self.response_types,
            "grant_types": self.grant_types,
            "token_endpoint_auth_method": "private_key_jwt",
            "client_name": self.client_name,
            "initiate_login_uri": self._addresses.login,
            "redirect_uris": [launch],
            "jwks_uri": self._addresses.keys,
            "logo_uri": f"{self._site_url}/static/icon.svg",
            "scope": SCORE_SCOPE,
            "https://purl.imsglobal.org/spec/lti-tool-configuration": {
                "domain": urlsplit(launch).netloc,
                "target_link_uri": launch,
                "description": self.description,
                "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
                # Canvas gives each placement to the first message that asks for it, and one
                # without placements asks for link_selection. So deep linking must come first.
                "messages": [
                    {
                        "type": "LtiDeepLinkingRequest",
                        "target_link_uri": launch,
                        "placements": ["assignment_selection", "link_selection"],
                    },
                    {"type": "LtiResourceLinkRequest", "target_link_uri": launch},
                ],
                # Canvas sends no name or email unless it is asked in its own way.
                "https://canvas.instructure.com/lti/privacy_level": "public",
            },
        }

    def complete_registration(
        self, openid_configuration: dict[str, Any], openid_registration: dict[str, Any]
    ) -> dict[str, str]:
        return {
            "issuer": openid_configuration["issuer"],
            "client_id": str(openid_registration["client_id"] or ""),
            "audience": str(openid_configuration.get("authorization_server") or ""),
            **{name: openid_configuration[endpoint] for name, endpoint in _ENDPOINTS.items()},
        }

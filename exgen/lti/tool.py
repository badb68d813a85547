"""exgen as an LTI tool: its addresses, its key, and what it signs."""

import secrets
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple, cast

from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    PublicFormat,
    load_pem_private_key,
)
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.lineitem import LineItem
from pylti1p3.registration import Registration

from exgen.lti.launch import Launch
from exgen.lti.platforms import Platform
from exgen.lti.registry import Registry


class Addresses(NamedTuple):
    login: str
    launch: str
    keys: str

    @classmethod
    def under(cls, site_url: str) -> "Addresses":
        return cls(*(f"{site_url}/lti/{name}" for name in cls._fields))


class DeepLinkChoice(NamedTuple):
    """Something that a teacher may add to their course."""

    title: str
    custom: Mapping[str, str]
    points: float | None


class Tool:
    def __init__(self, registry: Registry) -> None:
        self._registry = registry

    @cached_property
    def _key(self) -> RSAPrivateKey:
        """Kept parsed, since checking a key costs far more than signing."""
        pem = self._registry.private_key(lambda: generate_key_pair(2048)[0])
        return cast(RSAPrivateKey, load_pem_private_key(pem.encode(), None))

    @property
    def public_key(self) -> str:
        public = self._key.public_key()
        return public.public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo).decode()

    def key_set(self) -> dict[str, Any]:
        return {"keys": [Registration.get_jwk(self.public_key)]}

    def registration(self, platform: Platform) -> Registration:
        return (
            Registration()
            .set_issuer(platform.issuer)
            .set_client_id(platform.client_id)
            .set_auth_token_url(platform.token_url)
            .set_auth_audience(platform.audience)
            .set_tool_private_key(cast(str, self._key))  # PyJWT takes either.
            .set_tool_public_key(self.public_key)
        )

    def choice(self, launch: Launch, offer: DeepLinkChoice, launch_url: str) -> str:
        """The signed reply that adds this to the teacher's course."""
        item = DeepLinkResource().set_title(offer.title).set_url(launch_url)
        item.set_custom_params(offer.custom)
        if offer.points:
            item.set_lineitem(LineItem().set_score_maximum(offer.points).set_label(offer.title))
        settings = cast(Any, launch.deep_linking)
        link = DeepLink(self.registration(launch.platform), launch.deployment, settings)
        message = {k: v for k, v in link.get_message_jwt([item]).items() if v is not None}
        # The library's own nonce holds this machine's network address.
        message["nonce"] = secrets.token_hex(16)
        return str(link.encode_jwt(message))  # type: ignore[no-untyped-call]

"""Passing a request from a web worker to the process that runs the desks, and its reply back.

Each request has a loopback connection of its own, which begins with a secret. Then the two ends
exchange ASGI's own messages, so a body of any size passes in pieces.
"""

import asyncio
import logging
import pickle
import secrets
import socket
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_PASSED = (
    *("type", "asgi", "http_version", "scheme", "client", "server"),
    *("method", "path", "raw_path", "query_string", "headers"),
)
_WANTS_MESSAGE = "exgen.receive"
_SECRET_SECONDS = 10
_DOWN = "The desk is starting again. Wait a moment, and reload the page."
_CLOSED = (asyncio.IncompleteReadError, ConnectionError)
_log = logging.getLogger(__name__)


class _Channel(NamedTuple):
    reader: asyncio.StreamReader
    writer: asyncio.StreamWriter

    async def put(self, message: Message) -> None:
        data = pickle.dumps(message)
        self.writer.write(len(data).to_bytes(4) + data)
        await self.writer.drain()

    async def get(self) -> dict[str, Any]:
        size = int.from_bytes(await self.reader.readexactly(4))
        message: dict[str, Any] = pickle.loads(await self.reader.readexactly(size))
        return message


@dataclass(frozen=True)
class Forwarder:
    """The worker's end, which is an ASGI application."""

    address: tuple[str, int]
    secret: bytes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        channel = _Channel(*await asyncio.open_connection(*self.address))
        has_begun, reading = False, []

        async def pass_message() -> None:
            with suppress(*_CLOSED):
                await channel.put(await receive())

        try:
            channel.writer.write(self.secret)
            await channel.put({name: scope.get(name) for name in _PASSED})
            while True:
                message = await channel.get()
                if message["type"] == _WANTS_MESSAGE:
                    reading.append(asyncio.create_task(pass_message()))
                    continue
                has_begun = True
                await send(message)
                if message["type"] == "http.response.body" and not message.get("more_body"):
                    return
        except _CLOSED:
            if not has_begun:
                await PlainTextResponse(_DOWN, 503)(scope, receive, send)
        finally:
            for task in reading:
                task.cancel()
            channel.writer.close()


async def answer_forwarded(app: ASGIApp, listener: socket.socket, secret: bytes) -> None:
    """The other end. It runs until it is cancelled."""

    async def answer(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        channel = _Channel(reader, writer)

        async def receive() -> Message:
            try:
                await channel.put({"type": _WANTS_MESSAGE})
                return await channel.get()
            except _CLOSED:
                return {"type": "http.disconnect"}

        try:
            offered = await asyncio.wait_for(reader.readexactly(len(secret)), _SECRET_SECONDS)
            if secrets.compare_digest(offered, secret):  # Only then is anything unpickled.
                await app(await channel.get(), receive, channel.put)
        except (*_CLOSED, TimeoutError):
            pass
        except Exception:
            _log.exception("The desk met a fault.")
        finally:
            writer.close()

    async with await asyncio.start_server(answer, sock=listener) as server:
        await server.serve_forever()

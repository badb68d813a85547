"""What uvicorn lacks: a limit on the size of headers, and a listener that survives a reset."""

import asyncio
import socket
from typing import Any

import uvicorn
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

LARGEST_HEAD = 64_000
_CHUNK_BYTES = 4000
_TOO_LARGE = (
    b"HTTP/1.1 431 Request Header Fields Too Large\r\n"
    b"content-type: text/plain\r\nconnection: close\r\n\r\n"
    b"The address or the headers are too long. Clear this site's cookies, and try again."
)
_PAUSE_SECONDS = 0.01
_RESET_CODES = (59, 64, 10057)  # Unexpected network error, network name deleted, not connected.


class HeaderLimitedHttp(HttpToolsProtocol):
    """Limits the bytes of a request outside its body: its address and headers, or its trailers."""

    _head_bytes = 0

    def data_received(self, data: bytes) -> None:
        for start in range(0, len(data), _CHUNK_BYTES):
            if self.transport.is_closing():
                return
            piece = data[start : start + _CHUNK_BYTES]
            self._head_bytes += len(piece)
            super().data_received(piece)
            if self._head_bytes > LARGEST_HEAD:
                self.transport.write(_TOO_LARGE)
                self.transport.close()

    def on_headers_complete(self) -> None:
        self._head_bytes = 0
        super().on_headers_complete()

    def on_body(self, body: bytes) -> None:
        self._head_bytes = 0
        super().on_body(body)


class WindowsServer(uvicorn.Server):
    """Accepts connections itself, for Windows.

    There asyncio closes the listener if a visitor resets before being accepted (python/cpython
    #93821), and the other event loop holds only 512 connections.
    """

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup([])
        asyncio.get_running_loop().set_exception_handler(_log_all_but_resets)
        self._accepting = [asyncio.create_task(self._accept(each)) for each in sockets or ()]

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        for task in self._accepting:
            task.cancel()
        await asyncio.gather(*self._accepting, return_exceptions=True)
        await super().shutdown(sockets)

    async def _accept(self, listener: socket.socket) -> None:
        loop = asyncio.get_running_loop()
        listener.setblocking(False)
        while True:
            try:
                connection, _ = await loop.sock_accept(listener)
                await loop.connect_accepted_socket(self._protocol, connection)
            except OSError as error:
                # Any other cause, such as a lack of handles, would recur at once.
                await asyncio.sleep(0 if _is_reset(error) else _PAUSE_SECONDS)

    def _protocol(self) -> HeaderLimitedHttp:
        return HeaderLimitedHttp(self.config, self.server_state, self.lifespan.state)


def _is_reset(error: object) -> bool:
    return isinstance(error, ConnectionError) or getattr(error, "winerror", 0) in _RESET_CODES


def _log_all_but_resets(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    if not _is_reset(context.get("exception")):
        loop.default_exception_handler(context)

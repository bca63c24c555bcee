"""Lets the application answer a request that is too large.

Waitress stores a whole body before the application sees it. One over its own limit it answers in plain text, and then
hangs up while the browser is still sending, so that the browser may show only that the connection was reset.
"""

from collections.abc import Callable, Mapping
from copy import copy
from io import BytesIO
from typing import Any

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.receiver import FixedStreamReceiver

BodyLimit = Callable[[str, Mapping[str, str]], int | None]
"""Gives the most bytes that the application reads for a path and headers, or None to leave it to waitress."""


class _Discarded:
    """A buffer that keeps nothing."""

    def append(self, data: bytes) -> None:
        pass

    def getfile(self) -> BytesIO:
        return BytesIO()

    def close(self) -> None:
        pass


def channel_with(limit_of: BodyLimit) -> type[HTTPChannel]:
    """A connection that reads a body over its limit to the end, keeps none of it, and passes the request on."""

    class Parser(HTTPRequestParser):
        path: str

        def parse_header(self, header_plus: bytes) -> None:
            super().parse_header(header_plus)
            if self.content_length > 0 and (limit := limit_of(self.path, self.headers)) is not None:
                self.adj = copy(self.adj)
                self.adj.max_request_body_size = self.content_length + 1
                if self.content_length > limit:
                    nowhere: Any = _Discarded()
                    self.body_rcv = FixedStreamReceiver(self.content_length, nowhere)

    class Channel(HTTPChannel):
        parser_class = Parser

    return Channel

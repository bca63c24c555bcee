"""One line for each request, in the combined log format, with the seconds until the reply was ready."""

import logging
import sys
import time
from collections.abc import Iterable
from datetime import UTC, datetime
from email.utils import format_datetime
from logging.handlers import WatchedFileHandler
from pathlib import Path
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


def with_access_log(app: WSGIApplication, path: Path) -> WSGIApplication:
    """The application, wrapped so that it logs each request.

    The path `-` is standard output. A file is opened again when it has been rotated.
    """
    log = logging.Logger("jinshi.access")
    log.addHandler(
        logging.StreamHandler(sys.stdout) if str(path) == "-" else WatchedFileHandler(path, encoding="ascii")
    )

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = time.perf_counter()

        # Wrapping the body instead would stop the server from sending a file without holding a thread.
        def start(status: str, headers: list[tuple[str, str]], *error: Any) -> Any:
            size = next((value for name, value in headers if name.lower() == "content-length"), "-")
            log.info(_line(environ, status[:3], size, time.perf_counter() - started))
            return start_response(status, headers, *error)

        return app(environ, start)

    return answer


def _line(environ: WSGIEnvironment, status: str, size: str, seconds: float) -> str:
    # strftime would name the month in the locale's language.
    _, day, month, year, clock, zone = format_datetime(datetime.now(UTC)).split()
    request = " ".join(environ.get(name, "-") for name in ("REQUEST_METHOD", "REQUEST_URI", "SERVER_PROTOCOL"))
    client, referrer, agent = (environ.get(name, "-") for name in ("REMOTE_ADDR", "HTTP_REFERER", "HTTP_USER_AGENT"))
    return (
        f'{_escaped(client)} - - [{day}/{month}/{year}:{clock} {zone}] "{_escaped(request)}" {status} {size}'
        f' "{_escaped(referrer)}" "{_escaped(agent)}" {seconds:.3f}'
    )


def _escaped(text: str) -> str:
    """The text in escaped ASCII, so that a request cannot forge a field or a line."""
    return text.encode("unicode_escape").decode("ascii").replace('"', r"\x22")

"""The sessions that have logged out, as files in the site's logged-out/.

The cookie is the whole session, so a copy of it would otherwise log in again. Every server process sees the files, they
outlast a restart, and writing one does not wait for a load.
"""

import time
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from jinshi.web.desk.context import site

# A cookie ends 8 hours after its last answer, and that may have been on its way for long, behind a load.
KEPT_SECONDS = 7 * 24 * 60 * 60


def has_logged_out(session_id: str) -> bool:
    return _mark_of(session_id).exists()


def record_log_out(session_id: str) -> None:
    """Ends a session, and forgets those whose cookies have expired. Raises OSError."""
    mark = _mark_of(session_id)
    mark.parent.mkdir(exist_ok=True)
    mark.touch()
    for path in mark.parent.iterdir():
        # Another process may be clearing it too.
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - KEPT_SECONDS:
                path.unlink()


def _mark_of(session_id: str) -> Path:
    return site().folder / "logged-out" / sha256(session_id.encode()).hexdigest()[:32]

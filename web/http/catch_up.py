"""Publishes a change whose writer was killed, or ran out of disk, after its commit.

A request only looks for the writer's mark. The work is done by a thread of its own, as any writer would do it.
"""

import logging
import threading
import time

from jinshi.store.errors import Refusal
from jinshi.store.site import Site

# The mark is also there all through a load that is going well.
_SECONDS_BETWEEN_TRIES = 0.5
_SECONDS_AFTER_FAILURE = 30
_SECONDS_THAT_A_REQUEST_WAITS = 2

log = logging.getLogger(__name__)


class CatchUp:
    """Starts the publishing when a request finds that the public folder may be behind."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._busy = threading.Lock()
        self._not_before = 0.0

    def before_request(self) -> None:
        if time.monotonic() >= self._not_before and self._site.may_be_behind() and self._busy.acquire(blocking=False):
            thread = threading.Thread(target=self._try, name="catching-up", daemon=True)
            thread.start()
            thread.join(_SECONDS_THAT_A_REQUEST_WAITS)

    def _try(self) -> None:
        pause = _SECONDS_AFTER_FAILURE
        try:
            self._site.catch_up()
            pause = _SECONDS_BETWEEN_TRIES
        except (Refusal, OSError) as error:
            log.error("%s", error)
        finally:
            self._not_before = time.monotonic() + pause
            self._busy.release()

"""Runs `jinshi`, and crashes it at a moment: `crashing_jinshi.py kill|fill|nothing STEP SECONDS ARGUMENT...`.

It prints each stage that it leaves, with the processor time that the stage took.
"""

import json
import sys
import threading
import time
from contextlib import nullcontext

import psutil

from jinshi import cli
from jinshi.cli.commands import load_validate
from jinshi.loader.intake.load_files import FileLoader  # noqa: F401 (so that the first stage is not spent on imports)

_POLL_SECONDS = 0.001


class Stages:
    def __init__(self, crash: str, step: int, seconds: float) -> None:
        self._crash, self._wanted, self._seconds = crash, step, seconds
        self._stage, self._step, self._began = "", -1, 0.0

    def note(self, stage: str, done: int = 0, total: int | None = None) -> None:
        if stage == self._stage:
            return
        if self._stage:
            print(json.dumps([self._stage, self._step, time.process_time() - self._began]), flush=True)
            if self._step == self._wanted:
                self._crash_now()
        self._stage, self._step, self._began = stage, self._step + 1, time.process_time()
        if self._step == self._wanted:
            threading.Thread(target=self._wait, args=(self._began + self._seconds,), daemon=True).start()

    def _wait(self, until: float) -> None:
        """Crashes once the processor time is up.

        SQLite, Oxigraph and libvips let go of the GIL, so the crash can come in the midst of their writing.
        """
        sys.setswitchinterval(_POLL_SECONDS)
        while time.process_time() < until:
            time.sleep(_POLL_SECONDS)
        self._crash_now()

    def _crash_now(self) -> None:
        if self._crash == "kill":
            psutil.Process().kill()
        elif sys.platform != "win32":
            import resource

            # From now on, no write to any file succeeds.
            resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))


def main() -> None:
    crash, step, seconds = sys.argv[1:4]
    del sys.argv[1:4]
    stages = Stages(crash, int(step), float(seconds))
    load_validate.progress_bar = lambda: nullcontext(stages.note)
    stages.note("Reading")
    try:
        cli.main()
    finally:
        stages.note("Done")


if __name__ == "__main__":
    main()

"""The desk's working files, in the site's scratch/. All server processes share them, and none is kept beyond a day."""

import shutil
import time
from contextlib import suppress
from pathlib import Path

from jinshi.web.desk.context import site

KEPT_SECONDS = 24 * 60 * 60


def scratch_folder(purpose: str) -> Path:
    """The folder for one purpose, cleared of what has grown old. Whoever first writes there makes it."""
    folder = site().folder / "scratch" / purpose
    for path in folder.glob("*"):
        # Another process may be clearing it too.
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - KEPT_SECONDS:
                shutil.rmtree(path) if path.is_dir() else path.unlink()
    return folder

"""The change in which a command edits a site."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from jinshi.cli.processes import process_count
from jinshi.cli.terminal import progress_bar

if TYPE_CHECKING:
    from jinshi.store.change.change import Change


@contextmanager
def change_with_progress(folder: Path, keep: bool = True) -> Iterator["Change"]:
    from jinshi.loader.editing.command_change import command_change
    from jinshi.store.site import Site

    with progress_bar() as progress, command_change(Site(folder), process_count(), progress, keep) as change:
        yield change

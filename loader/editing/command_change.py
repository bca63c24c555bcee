"""The change that a command makes in the name of the system's user."""

from collections.abc import Iterator
from contextlib import contextmanager

from jinshi.loader.editing.automatic_fields import operator
from jinshi.store.change.change import Change
from jinshi.store.progress import Progress, no_progress
from jinshi.store.site import Site


@contextmanager
def command_change(
    site: Site, processes: int = 1, progress: Progress = no_progress, keep: bool = True
) -> Iterator[Change]:
    """A change by the system's user, which is committed unless it is refused or is a dry run."""
    site.must_exist()
    with site.changing(operator(), processes, progress) as change:
        yield change
        if keep:
            change.commit()

"""The command that keeps an external store equal to the public graph."""

import signal
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jinshi.cli.options import SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import for_terminal, print_message, progress_bar
from jinshi.ontology.messages import Message, sentences
from jinshi.store.errors import Refusal
from jinshi.store.gc_tuning import collect_as_usual

if TYPE_CHECKING:
    from jinshi.store.external.push import PushCounts, Pusher

# Counting reads the whole store, so a watch does it only this often.
_SECONDS_BETWEEN_COUNTS = 600


def push(
    site: SiteFolder,
    watch: Annotated[bool, typer.Option("--watch", help="Goes on, and sends each change as it is published.")] = False,
    interval: Annotated[
        float, typer.Option(min=0.05, max=86_400, metavar="SECONDS", help="How often --watch looks for changes.")
    ] = 2,
    resend: Annotated[bool, typer.Option("--all", help="Sends every graph, even those that the store has.")] = False,
) -> None:
    """Makes an external SPARQL store equal to the public graph."""
    from jinshi.store.external.client import StoreFailed

    pusher = _pusher(site)
    if watch:
        _watch(site, pusher, interval, resend)
    try:
        with progress_bar() as progress:
            pushed = pusher.push(progress, resend)
    except StoreFailed as failure:
        raise Refusal(sentences(str(failure), Message("The next push will go on from here."))) from None
    _report(pushed)


def _pusher(site: Path) -> "Pusher":
    from jinshi.store.external.push import Pusher
    from jinshi.store.site import Site

    with progress_bar() as progress:
        opened = Site.open(site, process_count(), progress)
    return Pusher(site, opened.public_folder, opened.settings, opened.model)


def _watch(site: Path, pusher: "Pusher", interval: float, resend: bool) -> None:
    """Pushes each change until the process is stopped. It outlasts a store that is down, and says each thing once."""
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, lambda *_: sys.exit(0))
    collect_as_usual()
    settings, count_at, last_warning = (site / "jinshi.toml").read_bytes(), 0.0, None
    while True:
        try:
            # With a new base, the graphs have new names.
            if (edited := (site / "jinshi.toml").read_bytes()) != settings:
                pusher, settings = _pusher(site), edited
            if time.monotonic() >= count_at:
                pushed = pusher.push(resend=resend)
                count_at, resend = time.monotonic() + _SECONDS_BETWEEN_COUNTS, False
            else:
                pushed = pusher.push_changes()
            if pushed.sent or pushed.dropped or pushed.unused_because != last_warning:
                _report(pushed)
            last_warning = pushed.unused_because
        except Refusal as refusal:
            if str(refusal) != last_warning:
                print(for_terminal(str(refusal)), file=sys.stderr, flush=True)
            last_warning = str(refusal)
        time.sleep(interval)


def _report(pushed: "PushCounts") -> None:
    if pushed.repaired:
        print_message(Message("Graphs that the store had lost or altered: {count:,}.", count=pushed.repaired))
    print_message(
        Message(
            "Graphs: {sent:,} sent, {dropped:,} dropped, {unchanged:,} unchanged.",
            sent=pushed.sent,
            dropped=pushed.dropped,
            unchanged=pushed.unchanged,
        )
    )
    sys.stdout.flush()
    if pushed.unused_because:
        print(for_terminal(pushed.unused_because), file=sys.stderr, flush=True)

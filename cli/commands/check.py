"""The command that verifies a site."""

from typing import Annotated

import typer

from jinshi.cli.options import SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import count_of_errors, print_message, progress_bar
from jinshi.ontology.messages import Message, located
from jinshi.store.errors import Refusal


def check(
    site: SiteFolder,
    masters: Annotated[bool, typer.Option("--masters", help="Also reads every master, to find silent damage.")] = False,
) -> None:
    """Verifies that records, graph, indexes and images agree. Lists dead links and incomplete records."""
    from jinshi.store.operations.checks import altered_masters, dead_links, lost_masters, stored_errors
    from jinshi.store.operations.consistency import find_inconsistencies
    from jinshi.store.site import Site

    with progress_bar() as progress:
        opened = Site.open(site, process_count(), progress)
        errors, links = find_inconsistencies(opened, progress), []
    # A finding with no place is of the catalogue itself, in which nothing more can then be trusted.
    if all(finding.place for finding in errors):
        with opened.reading() as catalogue:
            links = list(dead_links(catalogue))
            errors += [*stored_errors(catalogue), *lost_masters(catalogue), *altered_masters(catalogue, masters)]
    for severity, place, message in (*links, *errors):
        print_message(located(severity.message_name, located(place, message) if place else message))
    dead = Message("1 dead link" if len(links) == 1 else "{count:,} dead links", count=len(links))
    summary = Message("{errors}, {links}.", errors=count_of_errors(len(errors)), links=dead)
    if errors:
        raise Refusal(summary)
    print_message(summary)

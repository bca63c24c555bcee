"""The command that lists a site's changes and takes one back."""

from typing import TYPE_CHECKING, Annotated

import typer

from jinshi.cli.options import SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.site_change import change_with_progress
from jinshi.cli.terminal import print_message, print_outcome, print_table
from jinshi.ontology.messages import Message, sentences

if TYPE_CHECKING:
    from jinshi.store.catalogue.catalogue import LoggedChange


_ACTIONS: dict[str, str] = {
    action: action
    for action in (
        *(Message("load"), Message("delete"), Message("rename"), Message("merge"), Message("undo")),
        *(Message("images"), Message("codes"), Message("account"), Message("bulk")),
    )
}


def undo(
    site: SiteFolder,
    number: Annotated[int | None, typer.Argument(help="The change to take back, if not the latest load.")] = None,
    only_list: Annotated[bool, typer.Option("--list", help="Lists the changes, and undoes none.")] = False,
    rest: Annotated[bool, typer.Option("--rest", help="Leaves what has changed since, and undoes the rest.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Shows what it would do, and changes nothing.")] = False,
) -> None:
    """Takes back a load or a deletion, as new revisions."""
    from jinshi.loader.undo.undo_change import PartlyUndoable, undo_change
    from jinshi.store.errors import Refusal
    from jinshi.store.site import Site

    if only_list:
        with Site.open(site, process_count()).reading() as catalogue:
            rows = [
                (str(c.number), c.made_at, c.made_by, str(c.rows), _describe_change(c, c.undone))
                for c in catalogue.changes()
            ]
        print_table(
            (Message("number", "of a change"), Message("when"), Message("who"), Message("rows"), Message("what")), rows
        )
        return
    try:
        with change_with_progress(site, keep=not dry_run) as change:
            logged, removed, restored, _ = undo_change(change, number, rest)
            effects = change.verdict().effects
    except PartlyUndoable as refusal:
        raise Refusal(sentences(str(refusal), Message("With --rest, the rest is undone."))) from None
    print_message(
        Message(
            "Undoing change {number}, {deed}, would remove {removed:,} and restore {restored:,}."
            if dry_run
            else "Undid change {number}, {deed}: {removed:,} removed, {restored:,} restored.",
            number=logged.number,
            deed=_describe_change(logged, False),
            removed=removed,
            restored=restored,
        )
    )
    print_outcome(change.model, change.notices, effects, dry_run)
    if dry_run:
        print_message(Message("That was a dry run. Nothing was changed."))


def _describe_change(logged: "LoggedChange", undone: bool) -> str:
    action = _ACTIONS.get(logged.action, logged.action)
    return Message(
        "{action} {subject} (undone)" if undone else "{action} {subject}", action=action, subject=logged.subject
    )

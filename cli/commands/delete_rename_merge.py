"""The commands that delete, rename and merge records."""

from typing import Annotated

import typer

from jinshi.cli.options import SiteFolder, check_kind
from jinshi.cli.site_change import change_with_progress
from jinshi.cli.terminal import print_lines, print_message
from jinshi.ontology.messages import Message, sentences

Kind = Annotated[str, typer.Argument(metavar="KIND", callback=check_kind, help="The kind of record.")]
Key = Annotated[str, typer.Argument(help="Its key, or the end of its URI.")]


def delete(site: SiteFolder, kind: Kind, key: Key) -> None:
    """Withdraws a record. Its history stays."""
    from jinshi.loader.editing.delete import delete_record
    from jinshi.store.site import Site

    with change_with_progress(site) as change:
        ref = delete_record(change, change.model.kinds[kind], key)
    with Site(site).public() as view:
        remains = Message("Other rows name it, so what they say of it stays public.") if view.summary(ref) else ""
    print_message(
        sentences(Message("Deleted the {kind} {key}.", kind=change.model.kinds[kind].message_name, key=key), remains)
    )
    print_lines(change.outcome(routine=False))


def rename(
    site: SiteFolder,
    kind: Kind,
    old: Key,
    new: Annotated[str, typer.Argument(help="The key that it should have.")],
) -> None:
    """Corrects a key. The old one still leads to the record."""
    from jinshi.loader.editing.rename_merge import rename_record

    with change_with_progress(site) as change:
        ref = rename_record(change, change.model.kinds[kind], old, new)
    print_message(
        Message(
            "The {kind} {old} is now {new}, at /id/{ref}.",
            kind=change.model.kinds[kind].message_name,
            old=old,
            new=new,
            ref=ref,
        )
    )
    print_lines(change.outcome(routine=False))


def merge(
    site: SiteFolder,
    kind: Kind,
    duplicate: Annotated[str, typer.Argument(metavar="FROM", help="The record that goes.")],
    kept: Annotated[str, typer.Argument(metavar="INTO", help="The record that stays.")],
) -> None:
    """Joins two records of one thing."""
    from jinshi.loader.editing.rename_merge import merge_records

    with change_with_progress(site) as change:
        ref = merge_records(change, change.model.kinds[kind], duplicate, kept)
    print_message(
        Message(
            "Merged the {kind} {duplicate} into {kept}, at /id/{ref}.",
            kind=change.model.kinds[kind].message_name,
            duplicate=duplicate,
            kept=kept,
            ref=ref,
        )
    )
    print_lines(change.outcome())

"""The commands that correct records and code tables."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jinshi.cli.language import Command
from jinshi.cli.options import SiteFolder, known_kind, model_of
from jinshi.cli.terminal import print_table, processes, progress_bar, tell
from jinshi.ontology.messages import Message, bilingual, sentences

if TYPE_CHECKING:
    from jinshi.store.catalogue.catalogue import LoggedChange
    from jinshi.store.change.change import Change

Kind = Annotated[str, typer.Argument(metavar="KIND", callback=known_kind, help="The kind of record.")]
Table = Annotated[str, typer.Argument(metavar="TABLE", help="The table's name, such as br-period.")]
Key = Annotated[str, typer.Argument(help="Its key, or the end of its URI.")]
_ACTIONS: dict[str, str] = {
    action: action
    for action in (Message("load"), Message("delete"), Message("rename"), Message("merge"), Message("undo"))
}

codes = typer.Typer(help="Lists the code tables, and adds and removes a site's own terms.", no_args_is_help=True)


def delete(site: SiteFolder, kind: Kind, key: Key) -> None:
    """Withdraws a record. Its history stays."""
    from jinshi.loader.editing.delete import delete_record
    from jinshi.store.site import Site

    with changing(site) as change:
        ref = delete_record(change, change.model.kinds[kind], key)
    with Site(site).public() as view:
        remains = Message("Other rows name it, so what they say of it stays public.") if view.listed(ref) else ""
    tell(sentences(Message("Deleted the {kind} {key}.", kind=change.model.kinds[kind].named, key=key), remains))


def rename(
    site: SiteFolder,
    kind: Kind,
    old: Key,
    new: Annotated[str, typer.Argument(help="The key that it should have.")],
) -> None:
    """Corrects a key. The old one still leads to the record."""
    from jinshi.loader.editing.rename_merge import rename_record

    with changing(site) as change:
        ref = rename_record(change, change.model.kinds[kind], old, new)
    tell(
        Message(
            "The {kind} {old} is now {new}, at /id/{ref}.",
            kind=change.model.kinds[kind].named,
            old=old,
            new=new,
            ref=ref,
        )
    )


def merge(
    site: SiteFolder,
    kind: Kind,
    duplicate: Annotated[str, typer.Argument(metavar="FROM", help="The record that goes.")],
    kept: Annotated[str, typer.Argument(metavar="INTO", help="The record that stays.")],
) -> None:
    """Joins two records of one thing."""
    from jinshi.loader.editing.rename_merge import merge_records

    with changing(site) as change:
        ref = merge_records(change, change.model.kinds[kind], duplicate, kept)
    tell(
        Message(
            "Merged the {kind} {duplicate} into {kept}, at /id/{ref}.",
            kind=change.model.kinds[kind].named,
            duplicate=duplicate,
            kept=kept,
            ref=ref,
        )
    )


def undo(
    site: SiteFolder,
    number: Annotated[int | None, typer.Argument(help="The change to take back, if not the latest load.")] = None,
    only_list: Annotated[bool, typer.Option("--list", help="Lists the changes, and undoes none.")] = False,
) -> None:
    """Takes back a load or a deletion, as new revisions."""
    from jinshi.loader.editing.undo import undo_change
    from jinshi.store.site import Site

    if only_list:
        with Site.open(site, processes()).reading() as catalogue:
            rows = [(str(c.number), c.made_at, c.made_by, str(c.rows), _deed(c, c.undone)) for c in catalogue.changes()]
        print_table(
            (bilingual("number", "編號"), Message("when"), Message("who"), Message("rows"), Message("what")), rows
        )
        return
    with changing(site) as change:
        logged, removed, restored = undo_change(change, number)
    tell(
        Message(
            "Undid change {number}, {deed}: {removed:,} removed, {restored:,} restored.",
            number=logged.number,
            deed=_deed(logged, False),
            removed=removed,
            restored=restored,
        )
    )


def _deed(logged: "LoggedChange", undone: bool) -> str:
    action = _ACTIONS.get(logged.action, logged.action)
    return Message(
        "{action} {subject} (undone)" if undone else "{action} {subject}", action=action, subject=logged.subject
    )


@codes.command("list", cls=Command)
def list_codes(
    table: Annotated[str | None, typer.Argument(help="Lists this table's terms.")] = None,
    site: Annotated[Path | None, typer.Option(metavar="SITE", help="With the terms that this site added.")] = None,
) -> None:
    """Lists the tables, or the terms of one."""
    from jinshi.loader.editing.code_tables import table_named

    model = model_of(site)
    if table:
        terms = table_named(model, table).terms.values()
        print_table(
            ("id", Message("code"), Message("label"), Message("English"), Message("aliases")),
            ((t.id, t.code, t.zh, t.en, "、".join(t.aliases)) for t in terms),
        )
    else:
        rows = (
            (t.name, t.zh, t.en, str(len(t.terms)), Message("warning" if t.other or t.grows else "error"))
            for t in model.tables.values()
        )
        print_table(
            (Message("table"), Message("label"), Message("English"), Message("terms"), Message("unlisted value")), rows
        )


@codes.command(cls=Command)
def add(
    site: SiteFolder,
    table: Table,
    label: Annotated[str, typer.Argument(help="The term, in Chinese.")],
    code: Annotated[str, typer.Option(help="Its code, if the table has codes.")] = "",
    english: Annotated[str, typer.Option(help="Its English label.")] = "",
    broader: Annotated[str, typer.Option(metavar="TERM", help="The term that it stands under.")] = "",
) -> None:
    """Adds a term. Records that use its wording are linked to it at once."""
    from jinshi.loader.editing.code_tables import add_term

    with changing(site) as change:
        term = add_term(change, table, label, code, english, broader)
    tell(Message("Added {term}, at /id/code/{table}/{id}.", term=term, table=table, id=term.id))


@codes.command(cls=Command)
def alias(
    site: SiteFolder,
    table: Table,
    term: Annotated[str, typer.Argument(help="The term's code or label.")],
    alias: Annotated[str, typer.Argument(help="Another way to write it.")],
) -> None:
    """Lets a term be written in another way."""
    from jinshi.loader.editing.code_tables import add_alias

    with changing(site) as change:
        found = add_alias(change, table, term, alias)
    tell(Message("{alias} now means {found}.", alias=alias, found=found))


@codes.command("remove", cls=Command)
def remove_code(
    site: SiteFolder,
    table: Table,
    wording: Annotated[str, typer.Argument(metavar="TERM_OR_ALIAS", help="An alias, or a term's code or label.")],
) -> None:
    """Removes a term or an alias that the site added, unless a row uses it."""
    from jinshi.loader.editing.code_tables import remove

    with changing(site) as change:
        meant = remove(change, table, wording)
    tell(
        Message(
            "{wording} no longer means {meant}." if meant else "Removed the term {wording}.",
            wording=wording,
            meant=meant,
        )
    )


@contextmanager
def changing(folder: Path) -> Iterator["Change"]:
    from jinshi.loader.editing.command_change import command_change
    from jinshi.store.site import Site

    with progress_bar() as progress, command_change(Site(folder), processes(), progress) as change:
        yield change

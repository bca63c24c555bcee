"""The commands that correct records and code tables, and look for faults in them."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..store.errors import Refusal
from .options import SiteFolder, known_kind
from .terminal import counted, harmless, print_table, processes, progress_bar

if TYPE_CHECKING:
    from ..store.change import Change

Kind = Annotated[str, typer.Argument(metavar="KIND", callback=known_kind, help="The kind of record.")]
Table = Annotated[str, typer.Argument(metavar="TABLE", help="The table's name, such as br-period.")]
_KEY = "Its key, or the end of its URI."

codes = typer.Typer(help="Lists the code tables, and adds a site's own terms.", no_args_is_help=True)


def delete(site: SiteFolder, kind: Kind, key: Annotated[str, typer.Argument(help=_KEY)]) -> None:
    """Withdraws a record. Its history stays."""
    from ..loader import upkeep
    from ..store.site import Site

    with _changing(site) as change:
        ref = upkeep.delete(change, change.model.kinds[kind], key)
    with Site(site).public() as view:
        remains = " Other rows name it, so what they say of it stays public." if view.listed(ref) else ""
    print(f"Deleted the {kind} {key}.{remains}")


def rename(
    site: SiteFolder,
    kind: Kind,
    old: Annotated[str, typer.Argument(help=_KEY)],
    new: Annotated[str, typer.Argument(help="The key that it should have.")],
) -> None:
    """Corrects a key. The old one still leads to the record."""
    from ..loader import upkeep

    with _changing(site) as change:
        ref = upkeep.rename(change, change.model.kinds[kind], old, new)
    print(f"The {kind} {old} is now {new}, at /id/{ref}.")


def merge(
    site: SiteFolder,
    kind: Kind,
    duplicate: Annotated[str, typer.Argument(metavar="FROM", help="The record that goes.")],
    kept: Annotated[str, typer.Argument(metavar="INTO", help="The record that stays.")],
) -> None:
    """Joins two records of one thing."""
    from ..loader import upkeep

    with _changing(site) as change:
        ref = upkeep.merge(change, change.model.kinds[kind], duplicate, kept)
    print(f"Merged the {kind} {duplicate} into {kept}, at /id/{ref}.")


def undo(
    site: SiteFolder,
    number: Annotated[int | None, typer.Argument(help="The change to take back, if not the latest load.")] = None,
    only_list: Annotated[bool, typer.Option("--list", help="Lists the changes, and undoes none.")] = False,
) -> None:
    """Takes back a load or a deletion, as new revisions."""
    from ..loader import undoing
    from ..store.site import Site

    if only_list:
        with Site.open(site, processes()).reading() as catalogue:
            rows = [
                (str(c.number), c.made_at, c.made_by, str(c.rows), f"{c.action} {c.subject}" + " (undone)" * c.undone)
                for c in catalogue.changes()
            ]
        print_table(("number", "when", "who", "rows", "what"), rows)
        return
    with _changing(site) as change:
        logged, removed, restored = undoing.undo(change, number)
    what = f"change {logged.number}, {logged.action} {logged.subject}"
    print(harmless(f"Undid {what}: {removed:,} removed, {restored:,} restored."))


def check(site: SiteFolder) -> None:
    """Lists links that lead nowhere, and records that lack what they require."""
    from ..store.checks import dead_links, lost_masters, stored_errors
    from ..store.site import Site

    with Site.open(site, processes()).reading() as catalogue:
        links, errors = list(dead_links(catalogue)), [*stored_errors(catalogue), *lost_masters(catalogue)]
    for severity, row, message in (*links, *errors):
        print(harmless(f"{severity}: {row}: {message}"))
    tally = f"{counted(len(errors), 'error')}, {counted(len(links), 'dead link')}."
    if errors:
        raise Refusal(tally)
    print(tally)


@codes.command("list")
def list_codes(
    table: Annotated[str | None, typer.Argument(help="Lists this table's terms.")] = None,
    site: Annotated[Path | None, typer.Option(metavar="SITE", help="With the terms that this site added.")] = None,
) -> None:
    """Lists the tables, or the terms of one."""
    from ..loader.codes import table_named
    from ..mappings.model import packaged_model, site_model
    from ..store.site import Site

    model = packaged_model()
    if site:
        with Site(site).reading() as catalogue:
            model = site_model(catalogue.additions())
    if table:
        terms = table_named(model, table).terms.values()
        print_table(
            ("id", "code", "label", "English", "aliases"),
            ((t.id, t.code, t.zh, t.en, "、".join(t.aliases)) for t in terms),
        )
    else:
        rows = (
            (t.name, t.zh, t.en, str(len(t.terms)), "warning" if t.other or t.grows else "error")
            for t in model.tables.values()
        )
        print_table(("table", "label", "English", "terms", "unlisted value"), rows)


@codes.command()
def add(
    site: SiteFolder,
    table: Table,
    label: Annotated[str, typer.Argument(help="The term, in Chinese.")],
    code: Annotated[str, typer.Option(help="Its code, if the table has codes.")] = "",
    english: Annotated[str, typer.Option(help="Its English label.")] = "",
    broader: Annotated[str, typer.Option(metavar="TERM", help="The term that it stands under.")] = "",
) -> None:
    """Adds a term. Records that use its wording are linked to it at once."""
    from ..loader.codes import add_term

    with _changing(site) as change:
        term = add_term(change, table, label, code, english, broader)
    print(f"Added {term}, at /id/code/{table}/{term.id}.")


@codes.command()
def alias(
    site: SiteFolder,
    table: Table,
    term: Annotated[str, typer.Argument(help="The term's code or label.")],
    alias: Annotated[str, typer.Argument(help="Another way to write it.")],
) -> None:
    """Lets a term be written in another way."""
    from ..loader.codes import add_alias

    with _changing(site) as change:
        found = add_alias(change, table, term, alias)
    print(f"{alias} now means {found}.")


@contextmanager
def _changing(folder: Path) -> Iterator["Change"]:
    from ..loader.upkeep import correcting
    from ..store.site import Site

    with progress_bar() as progress, correcting(Site(folder), processes(), progress) as change:
        yield change

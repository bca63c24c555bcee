"""The `jinshi` command, whose contract is docs/operator/commands.md.

No other package imports it. Its entry point is `main`.
"""

import io
import os
import sys
from typing import Annotated

import typer

from jinshi.cli.commands.backup_restore import backup, restore
from jinshi.cli.commands.check import check
from jinshi.cli.commands.codes import codes
from jinshi.cli.commands.delete_rename_merge import delete, merge, rename
from jinshi.cli.commands.export import export
from jinshi.cli.commands.fields_template import fields, template
from jinshi.cli.commands.images import images
from jinshi.cli.commands.init_rebuild import init, rebuild
from jinshi.cli.commands.load_validate import load, validate
from jinshi.cli.commands.push import push
from jinshi.cli.commands.query import query
from jinshi.cli.commands.serve_demo import demo, serve
from jinshi.cli.commands.undo import undo
from jinshi.cli.commands.users import user
from jinshi.cli.language import Command, in_user_language
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal
from jinshi.store.gc_tuning import collect_seldom

app = typer.Typer(
    help="Publishes catalogues of Chinese bronzes and rubbings as linked data.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
# In the order of `jinshi --help`.
for command in (
    *(demo, init, load, validate, serve, query, export, fields, template),
    *(delete, rename, merge, undo, check, rebuild, backup, restore, push),
):
    app.command(cls=Command)(command)
app.add_typer(images, name="images")
app.add_typer(codes, name="codes")
app.add_typer(user, name="user")


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        from jinshi.store.catalogue.migrations import FORMAT_VERSION

        print(f"jinshi {version('jinshi')} (site format {FORMAT_VERSION})")
        raise typer.Exit


_VERSION = typer.Option("--version", help="Shows the release, and exits.", callback=_print_version, is_eager=True)


@app.callback()
def _before_command(version: Annotated[bool, _VERSION] = False) -> None:
    pass


def main() -> None:
    collect_seldom()
    # pypinyin would spend 0.3 s on a dictionary of phrases, and only single characters are looked up.
    os.environ.setdefault("PYPINYIN_NO_PHRASES", "yes")
    for stream in (sys.stdout, sys.stderr):
        # Output sent to a file on Windows would otherwise be in the system's code page, which lacks most characters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="jinshi")
    except Refusal as refusal:
        sys.exit(in_user_language(str(refusal)))
    except UnicodeEncodeError as error:
        # Python keeps the bytes of an argument or a file name that it cannot decode, and nothing can store them.
        name = repr(error.object[:100])
        sys.exit(
            in_user_language(
                Message("{name} is not in UTF-8. Rename the file, or set the terminal to UTF-8.", name=name)
            )
        )
    except OSError as error:
        sys.exit(f"{error.filename}: {error.strerror}." if error.filename else f"{error}.")

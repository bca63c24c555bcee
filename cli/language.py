"""The language that the commands speak: that of --lang, or else of the locale."""

import locale
import os
import re
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperCommand
from typer.main import get_command

from jinshi.ontology.messages import Language, Message, comma_list, translated
from jinshi.ontology.translations import CHINESE, ENGLISH, closest_language, languages

_given: list[Language] = []


def language() -> Language:
    return _given[-1] if _given else _of_locale()


def in_user_language(text: str) -> str:
    return translated(text, language())


class Command(TyperCommand):
    """Gives every command --lang, which is read first so that the other arguments are refused in its language."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        # Typer makes options only from a function's signature.
        holder = typer.Typer(add_completion=False)
        holder.command()(_with_lang)
        self.params += get_command(holder).params


def _choose(name: str | None) -> None:
    if name is not None:
        if not (found := _named(name)):
            *others, last = languages()
            known = Message("the languages are {others} and {last}.", others=comma_list(others), last=last)
            raise typer.BadParameter(in_user_language(known))
        _given.append(found)


_LANG = typer.Option(
    "--lang",
    metavar="|".join(languages()),
    help="The language of messages, if not the locale's.",
    callback=_choose,
    is_eager=True,
    expose_value=False,
)


def _with_lang(lang: Annotated[str | None, _LANG] = None) -> None:
    """Never called."""


def _of_locale() -> Language:
    """The variables are those of gettext, in its order. Windows sets none of them."""
    names = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not names and sys.platform == "win32":
        names = locale.getlocale()[0] or ""
    for name in names.split(":"):
        if found := _named(name):
            return found
    return ENGLISH


def _named(name: str) -> Language | None:
    """The language that a name means, such as zh, zh-Hant, zh_TW.UTF-8, or Windows' `Chinese (Traditional)_Taiwan`."""
    word = re.split("[^a-z]", name.lower())[0]
    return closest_language(name) or closest_language(CHINESE if word == "chinese" else locale.normalize(word))

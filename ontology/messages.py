"""What Jinshi says, written in English and translated when it is shown. The catalogues are in translations/."""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

from jinshi.ontology.translations import CHINESE, ENGLISH, closest_language, translation

Language = str
"""One of `translations.languages()`."""

_BILINGUAL = "{en}"


class Message(str):
    """English text that keeps its wording and arguments, so that the language can be chosen when it is shown.

    An f-string or `+` makes plain English of it, so put one message into another as an argument. `str()` keeps it, and
    so does `str()` of an exception that holds it, or of an object whose `__str__` returns it.

    A context, which is gettext's msgctxt, tells apart wordings that are the same only in English.
    """

    wording: str
    context: str
    arguments: dict[str, str | int | float]

    def __new__(cls, wording: str, context: str = "", /, **arguments: object) -> Self:
        kept = {name: given if isinstance(given, int | float) else str(given) for name, given in arguments.items()}
        message = super().__new__(cls, wording.format_map(kept))
        message.wording, message.context, message.arguments = wording, context, kept
        return message

    def __str__(self) -> str:
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[str, str], dict[str, Any]]:
        return (self.wording, self.context), self.arguments


def translated(text: str, language: Language) -> str:
    """The message as plain text in a language. What is not a message, such as a cell's value, stays as it is."""
    if not isinstance(text, Message):
        return text
    if language == ENGLISH:
        return str.__str__(text)
    if text.wording == _BILINGUAL:
        return label_in(language, str(text.arguments[CHINESE]), str(text.arguments[ENGLISH]))
    arguments = {name: translated(v, language) if isinstance(v, str) else v for name, v in text.arguments.items()}
    return translation(language).wording(text.wording, text.context).format_map(arguments)


def label_in(language: Language, zh: str, en: str) -> str:
    """Picks from what a data file gives. A third language gets the English, through its catalogue."""
    return zh if closest_language(language) == CHINESE else translation(language).label(en)


def bilingual(en: str, zh: str) -> Message:
    """A message for what a data file gives in both languages, such as the name of a field."""
    return Message(_BILINGUAL, en=en, zh=zh)


def joined(separator: str, parts: Iterable[object]) -> str:
    """Joins like `separator.join(parts)`, for parts or a separator that may be messages."""
    named = {f"part{number}": part for number, part in enumerate(parts)}
    if len(named) < 2:
        return str(named.get("part0", ""))
    return Message("{separator}".join(f"{{{name}}}" for name in named), separator=separator, **named)


def or_list(choices: Iterable[object]) -> str:
    return joined(Message(" or "), choices)


def comma_list(names: Iterable[object]) -> str:
    return joined(Message(", ", "between the items of a list"), names)


def sentences(*parts: str) -> str:
    """Joins sentences, between which Chinese puts no space. Empty ones are left out."""
    kept = [part for part in parts if part]
    if len(kept) < 2:
        return str(kept[0]) if kept else ""
    # In halves, so that many sentences do not nest deeply.
    half = len(kept) // 2
    return Message("{first} {second}", "two sentences", first=sentences(*kept[:half]), second=sentences(*kept[half:]))


def within(*places: object) -> str:
    """Joins the parts of a place from the widest, as in `rubbings.csv, row 2`. Empty ones are left out."""
    return joined(Message(", ", "between the parts of a place"), filter(None, places))


def located(place: object, message: object) -> Message:
    return Message("{place}: {message}", place=place, message=message)


def first_few(names: Sequence[object], most: int) -> str:
    shown = comma_list(names[:most])
    return Message("{names} and {count} more", names=shown, count=len(names) - most) if len(names) > most else shown


def did_you_mean(suggestion: str | None) -> str:
    return Message("Did you mean {suggestion}?", suggestion=suggestion) if suggestion else ""


def with_arguments(text: str, changed: Callable[[str, str], str | None]) -> str:
    """A message with other arguments, at any depth. `changed` is given each name and text, and None keeps it."""
    if not isinstance(text, Message):
        return text
    arguments = {
        name: changed(name, given) or with_arguments(given, changed) if isinstance(given, str) else given
        for name, given in text.arguments.items()
    }
    return Message(text.wording, text.context, **arguments)


def packed(text: str) -> str:
    """A message as JSON, which keeps its wording and arguments in a database."""
    return json.dumps(_nested(text), ensure_ascii=False)


def unpacked(stored: str) -> str:
    return _rebuilt(json.loads(stored))


def _nested(given: object) -> object:
    if isinstance(given, Message):
        arguments = {name: _nested(argument) for name, argument in given.arguments.items()}
        return [given.wording, arguments, given.context] if given.context else [given.wording, arguments]
    return given


def _rebuilt(nested: Any) -> Any:
    if isinstance(nested, list):
        wording, arguments, *context = nested
        return Message(wording, *context, **{name: _rebuilt(argument) for name, argument in arguments.items()})
    return nested

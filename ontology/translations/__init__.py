"""The gettext catalogues: one .po file for each language but English. docs/contributor/translating.md describes them.

Others use what this module defines. `extraction` is for `make generate`.
"""

import logging
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter

CHINESE, ENGLISH = "zh", "en"
LABEL = "label"
"""The context of what a data file gives in Chinese and English, such as the name of a field."""
FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Translation:
    """What one catalogue says. Where it has nothing usable, the answer is the English."""

    tag: str
    """The language's tag in BCP 47, such as zh-Hant."""
    entries: Mapping[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
    """The plural forms, or the one form, by context and English wording."""
    plural_form: Callable[[int], int] = bool

    def wording(self, english: str, context: str = "") -> str:
        forms = self.entries.get((context, english))
        return forms[0] if forms and fits(forms[0], english) else english

    def plural_wording(self, singular: str, plural: str, count: int, context: str = "") -> str:
        try:
            form = self.entries[context, singular][self.plural_form(count)]
        except (LookupError, ArithmeticError):
            form = ""
        return form if fits(form, plural, optional="count") else singular if count == 1 else plural

    def label(self, english: str) -> str:
        return self.wording(english, LABEL if (LABEL, english) in self.entries else "")


@cache
def languages() -> tuple[str, ...]:
    """Chinese, English, and then the name of each other catalogue."""
    return tuple(dict.fromkeys((CHINESE, ENGLISH, *sorted(path.stem for path in FOLDER.glob("[a-z]*.po")))))


@lru_cache(maxsize=256)
def closest_language(name: str) -> str | None:
    """The language for a tag or a locale, such as zh-Hant or pt_BR.UTF-8: the most exact that there is."""
    wanted = _subtags(name)
    alike = {one: subtags for one in languages() if (subtags := _subtags(one))[0] == wanted[0]}
    return max(alike, key=lambda one: len(alike[one]) if {*alike[one]} <= {*wanted} else 0, default=None)


@lru_cache(maxsize=64)
def translation(language: str) -> Translation:
    found = closest_language(language) or ENGLISH
    return Translation(ENGLISH) if found == ENGLISH else _read(found)


@cache
def own_name(language: str) -> str:
    """What a language calls itself, such as 日本語."""
    from babel import Locale, UnknownLocaleError

    try:
        return Locale.parse(language.replace("-", "_")).get_display_name() or language
    except (UnknownLocaleError, ValueError):
        return language


@lru_cache(maxsize=8192)
def fits(translated: str, english: str, optional: str = "") -> bool:
    """Whether a translation can stand for the English: it has the same placeholders, and adds no control character."""
    try:
        given, needed = placeholders(translated), placeholders(english)
    except ValueError:
        return False
    has_control = any(unicodedata.category(character) == "Cc" for character in {*translated} - {*english})
    return bool(translated) and not has_control and given <= needed and all(p[0] == optional for p in needed - given)


def placeholders(wording: str) -> set[tuple[str, str | None, str | None]]:
    """The placeholders of a wording, each with its format and its conversion."""
    return {(name, spec, conversion) for _, name, spec, conversion in Formatter().parse(wording) if name is not None}


def language_tag(language: str, declared: str | None) -> str:
    """A file's header may be more exact than its name, but may also be left over from the file that was copied."""
    return (declared if declared and _subtags(declared)[0] == _subtags(language)[0] else language).replace("_", "-")


def _subtags(name: str) -> list[str]:
    return re.split("[^a-z0-9]", name.lower())


def _read(language: str) -> Translation:
    # Imported here, so that a command in English does not wait for them.
    from gettext import c2py

    from babel.messages.pofile import PoFileError, read_po

    path = FOLDER / f"{language}.po"
    try:
        with path.open(encoding="utf-8-sig") as file:
            catalogue = read_po(file, abort_invalid=True)
        plural_form = c2py(catalogue.plural_expr)
    except (OSError, PoFileError, ValueError, LookupError) as error:
        logging.getLogger(__name__).warning("%s cannot be read, so English stands in for it: %s", path, error)
        return Translation(language_tag(language, None))
    entries = {}
    for entry in catalogue:
        english = entry.id if isinstance(entry.id, str) else entry.id[0]
        forms = (entry.string,) if isinstance(entry.string, str) else tuple(entry.string or ())
        if english and any(forms) and not entry.fuzzy:
            entries[entry.context or "", english] = forms
    return Translation(language_tag(language, catalogue.locale_identifier), entries, plural_form)

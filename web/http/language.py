"""The language of a page: as the address asks, else as last asked, else as the browser prefers. And its wording."""

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import urlencode

from flask import Response, g, request
from markupsafe import Markup, escape

from jinshi.ontology.messages import Language, label_in, translated
from jinshi.ontology.translations import CHINESE, closest_language, languages, own_name, translation

_NAME = "lang"
_YEAR_IN_SECONDS = 365 * 24 * 60 * 60


class OtherLanguage(NamedTuple):
    """One choice of the language switch."""

    code: Language
    tag: str
    name: str
    address: str
    """The address of this page in that language, relative to itself."""


def lang() -> Language:
    if "language" not in g:
        preferred = (closest_language(tag) for tag, quality in request.accept_languages if quality)
        wishes = (request.args.get(_NAME), request.cookies.get(_NAME), *preferred)
        g.language = next((wish for wish in wishes if wish in languages()), CHINESE)
    return g.language


def lang_tag() -> str:
    return translation(lang()).tag


def other_languages() -> list[OtherLanguage]:
    kept = [(name, value) for name, value in request.args.items(multi=True) if name != _NAME]
    return [
        OtherLanguage(code, translation(code).tag, own_name(code), "?" + urlencode([*kept, (_NAME, code)]))
        for code in languages()
        if code != lang()
    ]


def add_language_headers(response: Response) -> Response:
    """Adds the headers that name a response's language, and the cookie that keeps a choice of one."""
    if "language" in g:
        response.content_language = lang_tag()
        response.vary.update(("Accept-Language", "Cookie"))
        if request.args.get(_NAME) == g.language:
            path, secure = request.script_root or "/", request.is_secure
            response.set_cookie(_NAME, g.language, _YEAR_IN_SECONDS, path=path, secure=secure, samesite="Lax")
    return response


def pick_label(zh: str, en: str) -> str:
    """The label for the page's language, of two that a data file or a setting gives.

    The Chinese stands in where there is no English.
    """
    language = lang()
    return label_in(language, zh, en) if en else zh


def gettext(wording: str, /, **arguments: object) -> str:
    """The wording in the page's language, filled in. Templates call it `_`, which in Python is too often a variable."""
    return _filled(translation(lang()).wording(wording), arguments)


def pgettext(context: str, wording: str, /, **arguments: object) -> str:
    return _filled(translation(lang()).wording(wording, context), arguments)


def ngettext(singular: str, plural: str, count: int, /, **arguments: object) -> str:
    """The singular or plural wording in the page's language. The number fills the placeholder `count`."""
    return _filled(translation(lang()).plural_wording(singular, plural, count), {"count": count, **arguments})


def npgettext(context: str, singular: str, plural: str, count: int, /, **arguments: object) -> str:
    return _filled(translation(lang()).plural_wording(singular, plural, count, context), {"count": count, **arguments})


def comma() -> str:
    return pgettext("between the items of a list", ", ")


def _filled(wording: str, arguments: Mapping[str, object]) -> str:
    """The wording with its placeholders filled.

    It is plain text, which a template escapes. If an argument is markup, such as a link, all else is escaped here.
    """
    shown = {name: translated(one, lang()) if isinstance(one, str) else one for name, one in arguments.items()}
    has_markup = any(isinstance(one, Markup) for one in shown.values())
    return (escape(wording) if has_markup else wording).format(**shown)


def localized(message: object) -> str:
    """A message or a refusal, in the language of the page."""
    return translated(str(message), lang())

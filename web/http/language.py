"""The language of a page: as the address asks, else as last asked, else as the browser prefers."""

from urllib.parse import urlencode

from flask import Response, g, request

CHINESE, ENGLISH = "zh", "en"
_NAME = "lang"
_YEAR_IN_SECONDS = 365 * 24 * 60 * 60


def lang() -> str:
    if "language" not in g:
        preferred = (tag.lower().partition("-")[0] for tag, quality in request.accept_languages if quality)
        wishes = (request.args.get(_NAME), request.cookies.get(_NAME), *preferred)
        g.language = next((wish for wish in wishes if wish in (CHINESE, ENGLISH)), CHINESE)
    return g.language


def t(zh: str, en: str) -> str:
    """The Chinese stands in where there is no English."""
    return en if en and lang() == ENGLISH else zh


def in_other_language() -> str:
    """The address of this page, relative to itself."""
    kept = [(name, value) for name, value in request.args.items(multi=True) if name != _NAME]
    return "?" + urlencode([*kept, (_NAME, ENGLISH if lang() == CHINESE else CHINESE)])


def note_language(response: Response) -> Response:
    if "language" in g:
        response.content_language = "zh-Hant" if g.language == CHINESE else ENGLISH
        response.vary.update(("Accept-Language", "Cookie"))
        if request.args.get(_NAME) == g.language:
            response.set_cookie(_NAME, g.language, _YEAR_IN_SECONDS, path=request.script_root or "/", samesite="Lax")
    return response

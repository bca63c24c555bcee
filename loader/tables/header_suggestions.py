"""Suggests a header in place of one that names no field."""

import re
from collections.abc import Iterator

from jinshi.loader.tables.header_lookup import Fillable, Headers, bare_header
from jinshi.mappings.readers.registry import READERS
from jinshi.ontology.messages import or_list
from jinshi.ontology.text import nearest_spelling
from jinshi.ontology.variants import unify_variants

_MOST = 3
_WORDING = (READERS["text"], READERS["name"])
_NUMBERED = re.compile(r"(.+?)[(_-]?([1-9][0-9]{0,2})\)?")
_BRACKETED_END = re.compile(r"(?<=.)\([^()]*\)$")


def suggested_header(headers: Headers, header: str) -> str:
    spelling = bare_header(header)
    if numbered := _NUMBERED.fullmatch(spelling):
        guesses = _best_guesses(headers, numbered[1])
        if repeating := [one for one in guesses if any(field.repeatable for field in one.chain)]:
            return or_list(f"{headers.shortest(one)}[{numbered[2]}]" for one in repeating[:_MOST])
    return or_list(map(headers.shortest, _best_guesses(headers, spelling)[:_MOST]))


def _best_guesses(headers: Headers, spelling: str) -> list[Fillable]:
    return next(filter(None, _guesses(headers, unify_variants(_BRACKETED_END.sub("", spelling)))), [])


def _guesses(headers: Headers, spelling: str) -> Iterator[list[Fillable]]:
    """Lists of the fields that a spelling may mean, the surest first.

    Likeness of spelling comes last, since it finds 銘文 nearest to 銘文/行數.
    """
    unified = {unify_variants(other): headers.meanings(other) for other in headers.spellings}
    paths = {one: unify_variants(bare_header(one.paths[0])).split("/") for one in headers.fillables}
    yield unified.get(spelling, [])
    yield [one for one in paths if spelling in (bare_header(one.field.english), one.field.name)]
    # 出土時間 is the 時間 of something that has 出土 in its name.
    yield [
        one
        for one, (*outer, last) in paths.items()
        if spelling.endswith(last) and any(spelling.removesuffix(last) in level for level in outer)
    ]
    # A column that is named for a whole group most likely holds its wording, and not a code or a count.
    grouped = (one for one, levels in paths.items() if spelling in (*levels, *one.key.split(".")))
    yield sorted(grouped, key=lambda one: bool(one.field.codes) or one.field.parsing.reader not in _WORDING)
    # Under a parent header of the cataloguer's own, the last level may be right as it stands.
    yield unified.get(nearest_spelling(spelling, unified) or spelling.rpartition("/")[2], [])
